//! The printed form of a condition: the order of its parts, and chains such as `a < x < b`.

use std::cmp::Ordering;

use super::comparison::{Comparison, Subject};
use crate::form::{Form, Relation};
use crate::limits;
use crate::symbolic::{Condition, Context, Expr, Predicate, Signs, Symbol};

/// An operand of `and` or `or`.
struct Part<'a> {
    condition: &'a Condition,
    /// If it is one.
    comparison: Option<Comparison>,
    /// What it is about, and where along the line it starts.
    place: Option<(Expr, f64)>,
}

impl<'a> Part<'a> {
    fn new(condition: &'a Condition, subject: Subject) -> Part<'a> {
        let atoms = condition.atoms().into_iter();
        let mut all: Vec<_> = atoms.filter_map(|atom| Comparison::of(atom, subject)).collect();
        let place = all.iter().map(Comparison::place).min_by(by_place);
        Part { condition, comparison: condition.as_atom().and_then(|_| all.pop()), place }
    }

    /// Comparisons come first, and then congruences.
    fn order(&self, other: &Part) -> Ordering {
        let class = |part: &Part| {
            let class = part.condition.as_atom().and_then(Predicate::as_class);
            class.map(|(e, residue, modulus)| (e, modulus.clone(), residue))
        };
        match (&self.place, &other.place) {
            (Some(a), Some(b)) => by_place(a, b),
            (None, None) => class(self).cmp(&class(other)),
            (this, that) => this.is_none().cmp(&that.is_none()),
        }
    }

    fn form(&self, subject: Subject) -> Form {
        let whole = || limits::deeper(|| self.condition.form_about(subject));
        self.comparison.as_ref().map_or_else(whole, Comparison::form)
    }
}

fn by_place(a: &(Expr, f64), b: &(Expr, f64)) -> Ordering {
    a.0.cmp(&b.0).then(a.1.total_cmp(&b.1))
}

fn atom_form(atom: &Predicate, subject: Subject) -> Form {
    let affirmed = match (Comparison::of(atom, subject), atom.as_class()) {
        (Some(comparison), _) => return comparison.form(),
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

impl Condition {
    pub(crate) fn form(&self) -> Form {
        self.form_about(None)
    }

    /// With `unknown`, or its remainder by a period, alone on one side wherever that can be. The
    /// form is right where `context` holds.
    pub(crate) fn form_solved_for(&self, unknown: &Symbol, context: &Context) -> Form {
        self.form_about(Some((unknown, context)))
    }

    fn form_about(&self, subject: Subject) -> Form {
        let parts = match self {
            Condition::Atom(atom) => return atom_form(atom, subject),
            Condition::And(parts) | Condition::Or(parts) => parts,
            constant => return Form::name(constant.is_true().to_string()),
        };
        let mut parts: Vec<_> = parts.iter().map(|part| Part::new(part, subject)).collect();
        parts.sort_by(Part::order);
        if matches!(self, Condition::Or(_)) {
            return Form::Or(parts.iter().map(|part| part.form(subject)).collect());
        }
        parts.reverse();
        let mut forms = Vec::new();
        while let Some(part) = parts.pop() {
            forms.push(between(&part, &mut parts).unwrap_or_else(|| part.form(subject)));
        }
        let mut forms = chained(forms);
        if forms.len() == 1 { forms.remove(0) } else { Form::And(forms) }
    }
}

/// `low < e < high`, if `part` is one bound and the other can be taken from `rest`.
fn between(part: &Part, rest: &mut Vec<Part>) -> Option<Form> {
    let this = part.comparison.as_ref()?;
    let chain = |low: &Comparison, high: &Comparison| {
        let relations = [low.bound(Signs::POSITIVE)?.mirrored(), high.bound(Signs::NEGATIVE)?];
        let links = relations.into_iter().zip([low.left.form(), high.right.form()]);
        Some(Form::Comparison(Box::new(low.right.form()), links.collect()))
    };
    let (index, form) = rest.iter().enumerate().find_map(|(index, other)| {
        let that = other.comparison.as_ref().filter(|that| that.left == this.left)?;
        Some((index, chain(this, that).or_else(|| chain(that, this))?))
    })?;
    rest.remove(index);
    Some(form)
}

/// The least side of a chain of order comparisons, and the links to the greater ones.
type Rising<'a> = (&'a Form, Vec<(Relation, &'a Form)>);

fn rising(form: &Form) -> Option<Rising<'_>> {
    let Form::Comparison(first, links) = form else { return None };
    match links[..] {
        [(Relation::Less | Relation::LessEqual, _), ..] => {
            Some((first, links.iter().map(|(relation, side)| (*relation, side)).collect()))
        }
        [(relation, ref right)] if relation.is_order() => {
            Some((right, vec![(relation.mirrored(), &**first)]))
        }
        _ => None,
    }
}

/// With `a < x and x < b` as `a < x < b`, where `x` is a symbol.
fn chained(forms: Vec<Form>) -> Vec<Form> {
    let chain = |lower: &Form, upper: &Form| {
        let ((least, below), (middle, above)) = (rising(lower)?, rising(upper)?);
        let is_symbol = matches!(middle, Form::Name(name) if name != "pi" && name != "e");
        let links = below.iter().chain(&above).map(|&(relation, side)| (relation, side.clone()));
        (is_symbol && below.last()?.1 == middle)
            .then(|| Form::Comparison(Box::new(least.clone()), links.collect()))
    };
    let mut kept: Vec<Form> = Vec::new();
    for mut form in forms {
        let mut place = kept.len();
        limits::tick(place);
        while let Some((index, longer)) = kept.iter().enumerate().find_map(|(index, other)| {
            Some((index, chain(other, &form).or_else(|| chain(&form, other))?))
        }) {
            kept.remove(index);
            (form, place) = (longer, index.min(place));
        }
        kept.insert(place.min(kept.len()), form);
    }
    kept
}
