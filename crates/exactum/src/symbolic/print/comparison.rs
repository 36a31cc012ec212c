//! The two sides of a printed comparison.

use super::remainder;
use crate::form::{Form, Relation};
use crate::number::Number;
use crate::symbolic::polynomial::Poly;
use crate::symbolic::{Context, Expr, Kernel, Predicate, Signs, Symbol};

/// The unknown that is to stand alone, if there is one, and what is known of the other symbols.
pub(super) type Subject<'a> = Option<(&'a Symbol, &'a Context)>;

/// `left - right` has one of `signs`, and `right` is real wherever `left` need not be.
pub(super) struct Comparison {
    pub(super) left: Expr,
    signs: Signs,
    pub(super) right: Expr,
    /// Whether both sides have real values everywhere.
    is_real: bool,
}

impl Comparison {
    /// `None` for a congruence, and for what is best written with `is_integer`.
    pub(super) fn of(atom: &Predicate, subject: Subject) -> Option<Comparison> {
        match atom {
            Predicate::Sign(e, signs) => {
                let is_real = e.conceivable_signs() == Signs::REAL;
                let left = e.with_remainders().unwrap_or_else(|| e.clone());
                let whole = Comparison { left, signs: *signs, right: Expr::zero(), is_real };
                let solved = subject.and_then(|(unknown, _)| whole.solved_for(unknown));
                Some(solved.or_else(|| whole.against_constant()).unwrap_or(whole))
            }
            Predicate::Integer(e, holds) if !atom.is_congruence() => {
                let solved = subject.and_then(|(x, context)| remainder::class_of(x, e, context));
                let [left, right] = solved.or_else(|| remainder::class(e))?;
                let signs = if *holds { Signs::ZERO } else { Signs::NONZERO };
                Some(Comparison { left, signs, right, is_real: false })
            }
            _ => None,
        }
    }

    fn has_relation(&self) -> bool {
        self.signs.relation().is_some() || (!self.signs).relation().is_some()
    }

    /// `left` against `-rest/scale`, for the difference `scale*left + rest`.
    fn divided(&self, left: Expr, scale: &Number, rest: &Expr) -> Option<Comparison> {
        let signs = if scale.sign().ok()?.is_lt() { -self.signs } else { self.signs };
        let right = (-rest / Expr::from(scale.clone())).ok()?;
        Some(Comparison { left, signs, right, is_real: self.is_real })
    }

    fn solved_for(&self, unknown: &Symbol) -> Option<Comparison> {
        let mut varying = self.left.kernels().into_iter().filter(|k| k.depends_on(unknown));
        let kernel = varying.next().filter(Kernel::is_plainly_real)?;
        let [rest, slope] = &self.left.coefficients_of(&kernel)?[..] else { return None };
        let slope = slope.as_constant().filter(|_| varying.next().is_none() && self.has_relation());
        self.divided(kernel.into(), slope?, rest)
    }

    fn against_constant(&self) -> Option<Comparison> {
        let (varying, constant) = self.left.split_constant();
        if varying.is_zero() || !constant.is_real().is_true() {
            return None;
        }
        let constant = Expr::from(constant);
        let alone = match varying.terms() {
            [(monomial, scale)] if varying.is_polynomial() => {
                self.divided(monomial.clone().into(), scale, &constant)
            }
            _ => None,
        };
        alone.or_else(|| self.divided(varying, &Number::one(), &constant))
    }

    /// What it is about, and roughly where on the line.
    pub(super) fn place(&self) -> (Expr, f64) {
        let constant = self.right.split_constant().1;
        (self.left.clone(), constant.enclosure(64).re().midpoint_f64())
    }

    /// The relation, if it bounds a real value from the side of `side`.
    pub(super) fn bound(&self, side: Signs) -> Option<Relation> {
        (self.signs & Signs::NONZERO == side).then(|| self.signs.relation())?
    }

    /// With the negative terms of each side taken to the other. An order is false where a side is
    /// not real, so that one of the new sides must be.
    fn balanced(&self) -> Option<Comparison> {
        let is_positive = |e: &Expr| !e.looks_negative();
        let stands_alone = self.left.as_kernel().is_some()
            || (self.left.terms().len() == 1 && is_positive(&self.right));
        if stands_alone || !self.left.is_polynomial() || !self.has_relation() {
            return None;
        }
        let (_, sign, difference) = (&self.left - &self.right).split_content();
        let signs = if sign.is_lt() { -self.signs } else { self.signs };
        let terms = difference.terms().iter().cloned();
        let (plus, minus): (Vec<_>, Vec<_>) =
            terms.partition(|(_, c)| is_positive(&c.clone().into()));
        let (left, right) = (Expr::from(Poly::new(plus)), -Expr::from(Poly::new(minus)));
        let is_equation = signs == Signs::ZERO || signs == Signs::NONZERO;
        if !is_equation && !left.is_plainly_real() && !right.is_plainly_real() {
            return None;
        }
        let is_real = self.is_real;
        Some(match reads_better_first(&right, &left, is_equation || signs == -signs) {
            true => Comparison { left: right, signs: -signs, right: left, is_real },
            false => Comparison { left, signs, right, is_real },
        })
    }

    /// The shorter of its two sides, and of the factors of their difference against zero.
    pub(super) fn form(&self) -> Form {
        let plain = self.balanced().as_ref().unwrap_or(self).written();
        let factored = self.factored();
        factored.filter(|factored| factored.text().len() < plain.text().len()).unwrap_or(plain)
    }

    fn factored(&self) -> Option<Form> {
        let count = self.left.terms().len() + self.right.terms().len();
        let relation = self.signs.relation().filter(|_| self.is_real && count > 2)?;
        let factors = self.left.as_kernel().is_none().then(|| (&self.left - &self.right).factors());
        let factors = factors.filter(|factors| !matches!(factors.powers[..], [(_, 1)]))?;
        let is_one = factors.constant.as_rational()?.is_one();
        is_one.then(|| Form::comparison(factors.form(), relation, Form::integer(0)))
    }

    fn written(&self) -> Form {
        let compared = |relation| Form::comparison(self.left.form(), relation, self.right.form());
        let affirmed = |signs: Signs| match signs.relation() {
            Some(Relation::NotEqual) if !self.is_real => {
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

/// Whether `side` goes before the one with the leading term: `y == x^2`, `b^2 > 4*a*c`.
fn reads_better_first(side: &Expr, leading: &Expr, is_equation: bool) -> bool {
    let ([(own, scale)], Some((other, other_scale))) = (side.terms(), leading.terms().first())
    else {
        return false;
    };
    let is_one = |c: &Number| c.as_rational().is_some_and(|c| c.is_one());
    let is_defined = side.as_symbol().is_some_and(|symbol| !leading.depends_on(symbol));
    (is_equation && is_defined && leading.as_symbol().is_none())
        || (own.degree() == other.degree() && is_one(scale) && !is_one(other_scale))
}
