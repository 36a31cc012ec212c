//! The printed form of a condition, with its symbols on the left.

use std::cmp::Ordering;

use crate::form::{Form, Relation};
use crate::limits;
use crate::number::Number;
use crate::symbolic::{Condition, Expr, Predicate, Signs};

/// `left` has one of `signs` against `right`.
struct Comparison {
    left: Expr,
    signs: Signs,
    right: Number,
}

impl Comparison {
    fn of(atom: &Predicate) -> Option<Comparison> {
        let Predicate::Sign(e, signs) = atom else { return None };
        let (varying, constant) = e.split_constant();
        if varying.is_zero() || !constant.is_real().is_true() {
            return Some(Comparison { left: e.clone(), signs: *signs, right: Number::zero() });
        }
        let alone = || {
            let [(monomial, scale)] = varying.terms() else { return None };
            let signs = if scale.sign().ok()?.is_lt() { -*signs } else { *signs };
            let right = (-&constant / scale).ok().filter(|_| varying.is_polynomial())?;
            Some(Comparison { left: monomial.clone().into(), signs, right })
        };
        alone().or_else(|| {
            Some(Comparison { left: varying.clone(), signs: *signs, right: -&constant })
        })
    }

    /// The relation, if it bounds a real value from the side of `side`.
    fn bound(&self, side: Signs) -> Option<Relation> {
        (self.signs & Signs::NONZERO == side).then(|| self.signs.relation())?
    }

    /// The form of this comparison, or of the factors of its `difference` with zero.
    fn shortest_form(&self, difference: &Expr) -> Form {
        let plain = self.form();
        let factors = (difference.terms().len() > 2
            && difference.conceivable_signs() == Signs::REAL)
            .then(|| difference.factors());
        let factored = factors
            .filter(|factors| factors.constant.as_rational().is_some_and(|c| c.is_one()))
            .zip(self.signs.relation());
        let factored = factored.map(|(factors, relation)| {
            Form::comparison(factors.form(), relation, Form::integer(0))
        });
        factored.filter(|factored| factored.text().len() < plain.text().len()).unwrap_or(plain)
    }

    fn form(&self) -> Form {
        let compared =
            |relation| Form::comparison(self.left.form(), relation, self.right.simplify().form());
        let affirmed = |signs: Signs| match signs.relation() {
            Some(Relation::NotEqual) if self.left.conceivable_signs() != Signs::REAL => {
                Form::Or(vec![compared(Relation::Less), compared(Relation::Greater)])
            }
            Some(relation) => compared(relation),
            None => Form::call("is_real", [self.left.form()]),
        };
        match self.signs {
            Signs::NONZERO => compared(Relation::NotEqual),
            signs if signs.meets(Signs::OTHER) => Form::Not(Box::new(affirmed(!signs))),
            signs => affirmed(signs),
        }
    }
}

fn atom_form(atom: &Predicate) -> Form {
    let affirmed = match (Comparison::of(atom), atom.as_class()) {
        (Some(comparison), _) => return comparison.shortest_form(atom.expr()),
        (_, Some((e, residue, modulus))) => {
            Form::Congruence(Box::new([e.form(), Form::integer(residue), Form::integer(modulus)]))
        }
        _ if atom.is_congruence() => {
            let e = atom.expr();
            let modulus = if e.is_polynomial() { e.as_quotient().1 } else { Expr::one() };
            let (varying, constant) = (e * &modulus).split_constant();
            Form::Congruence(Box::new([varying.form(), (-constant).form(), modulus.form()]))
        }
        _ => Form::call("is_integer", [atom.expr().form()]),
    };
    if atom.holds_off_the_reals() { Form::Not(Box::new(affirmed)) } else { affirmed }
}

/// Orders parts by what they are about, and then along the line.
fn place(part: &Condition) -> (usize, Option<(Expr, f64)>) {
    let comparisons = part.atoms().into_iter().filter_map(Comparison::of);
    let places = comparisons.map(|c| (c.left, c.right.enclosure(64).re().midpoint_f64()));
    let first = places.min_by(by_place);
    (usize::from(first.is_none()), first)
}

fn by_place(a: &(Expr, f64), b: &(Expr, f64)) -> Ordering {
    a.0.cmp(&b.0).then(a.1.total_cmp(&b.1))
}

impl Condition {
    pub(crate) fn form(&self) -> Form {
        let parts = match self {
            Condition::Atom(atom) => return atom_form(atom),
            Condition::And(parts) | Condition::Or(parts) => parts,
            constant => return Form::name(constant.is_true().to_string()),
        };
        let mut placed: Vec<_> = parts.iter().map(|part| (place(part), part)).collect();
        let residue = |part: &Condition| {
            part.as_atom().and_then(Predicate::as_class).map(|(e, r, m)| (e, m.clone(), r))
        };
        placed.sort_by(|((i, a), this), ((j, b), that)| {
            let along = a
                .as_ref()
                .zip(b.as_ref())
                .map_or_else(|| residue(this).cmp(&residue(that)), |(a, b)| by_place(a, b));
            i.cmp(j).then(along)
        });
        let mut parts: Vec<&Condition> = placed.into_iter().rev().map(|(_, part)| part).collect();
        let mut forms = Vec::new();
        while let Some(part) = parts.pop() {
            let chained =
                matches!(self, Condition::And(_)).then(|| chain(part, &mut parts)).flatten();
            forms.push(chained.unwrap_or_else(|| limits::deeper(|| part.form())));
        }
        match self {
            _ if forms.len() == 1 => forms.remove(0),
            Condition::And(_) => Form::And(forms),
            _ => Form::Or(forms),
        }
    }
}

/// `low < e < high`, if `part` is a lower bound and an upper one can be taken from `rest`.
fn chain(part: &Condition, rest: &mut Vec<&Condition>) -> Option<Form> {
    let low = Comparison::of(part.as_atom()?)?;
    let from_below = if low.bound(Signs::POSITIVE)? == Relation::Greater {
        Relation::Less
    } else {
        Relation::LessEqual
    };
    let (index, from_above, high) = rest.iter().enumerate().find_map(|(index, other)| {
        let high = Comparison::of(other.as_atom()?).filter(|high| high.left == low.left)?;
        Some((index, high.bound(Signs::NEGATIVE)?, high.right))
    })?;
    rest.remove(index);
    let links = vec![(from_below, low.left.form()), (from_above, high.simplify().form())];
    Some(Form::Comparison(Box::new(low.right.simplify().form()), links))
}
