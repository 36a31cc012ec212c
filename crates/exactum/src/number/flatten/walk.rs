//! The walk from the bottom of a chain to its top, in either kind of polynomials.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::factored::{Factored, Polynomials, Power};
use super::survey::Survey;
use crate::limits;
use crate::number::atom::{Atom, Kind};
use crate::number::deferred::{Line, Operation};
use crate::number::{Monomial, Number};
use crate::ring::Rational;

/// No common factor is looked for in a fraction of fewer words.
const LEAST_REDUCED_WEIGHT: u64 = 48;
/// So many factors of earlier denominators are tried as divisors of each new one.
const MOST_DIVISORS: usize = 256;
/// Trying a divisor of so many words costs no more than a step does.
const SHORT_FACTOR: u64 = 3;

pub(super) struct Walk<R: Polynomials> {
    pub ring: R,
    /// What stands inside each denominator, root or held factor.
    arguments: FxHashMap<Atom, Factored<R::Factor>>,
    /// Products of such atoms. A step of a chain uses one several times, and must find it each
    /// time with the same denominator.
    products: FxHashMap<Monomial, Factored<R::Factor>>,
    /// The factors of the denominators that hold no other.
    divisors: Vec<Rc<R::Factor>>,
    /// A fraction is reduced when its weight passes this, which takes a fixed share of the work.
    threshold: u64,
}

impl<R: Polynomials> Walk<R> {
    pub fn through(survey: &Survey, ring: R) -> Option<Walk<R>> {
        let (arguments, products, divisors) = Default::default();
        let mut walk =
            Walk { ring, arguments, products, divisors, threshold: LEAST_REDUCED_WEIGHT };
        survey.atoms.iter().try_for_each(|found| walk.enter(&found.atom, found.inside.as_ref()))?;
        Some(walk)
    }

    /// The atoms of its arguments were entered before.
    fn enter(&mut self, atom: &Atom, opened: Option<&Number>) -> Option<()> {
        limits::tick(16);
        let lower = match (opened, atom.kind()) {
            (Some(argument), _) => {
                let mut value = self.value(argument)?;
                if !argument.is_nested() && !argument.has_denominator() {
                    value = self.split(value)?;
                }
                self.arguments.insert(atom.clone(), value.clone());
                vec![value.negated()]
            }
            (_, Kind::Radicand(value)) => vec![Factored::constant((-value).into())],
            (_, Kind::Root(set, _)) => {
                set.coefficients().iter().map(|c| self.value(c)).collect::<Option<_>>()?
            }
            _ => return Some(()),
        };
        self.ring.add_rule(atom, lower)
    }

    /// With the divisors taken out that earlier denominators have, so that `a*b` beside `a` and `b`
    /// adds nothing to the common one.
    fn split(&mut self, mut value: Factored<R::Factor>) -> Option<Factored<R::Factor>> {
        let [(whole, 1)] = &value.factors[..] else { return Some(value) };
        let mut rest = whole.clone();
        value.factors.clear();
        for divisor in &self.divisors {
            while let Some(quotient) = self.ring.proper_quotient(&rest, divisor) {
                value = value.times(&Factored::of_factor(divisor.clone()), 1)?;
                rest = Rc::new(quotient);
            }
        }
        if self.divisors.len() < MOST_DIVISORS && !self.divisors.contains(&rest) {
            self.divisors.push(rest.clone());
        }
        value.times(&Factored::of_factor(rest), 1)
    }

    /// The value of the last line. Each other one is let go after its last use.
    pub fn value_of_lines(&mut self, lines: &[Line]) -> Option<Factored<R::Factor>> {
        let mut last_uses = vec![0; lines.len()];
        for (place, line) in lines.iter().enumerate() {
            if let Line::Step(_, [a, b]) = *line {
                (last_uses[a], last_uses[b]) = (place, place);
            }
        }
        let mut values: Vec<Option<Box<_>>> = Vec::with_capacity(lines.len());
        for (place, line) in lines.iter().enumerate() {
            let value = match *line {
                Line::Written(ref number) => self.value(number),
                Line::Step(operation, [a, b]) => {
                    let mut operand = |k: usize| match last_uses[k] == place && a != b {
                        true => values[k].take().map(|value| *value),
                        false => values[k].as_deref().cloned(),
                    };
                    self.step(operation, operand(a)?, operand(b)?)
                }
            };
            values.push(Some(Box::new(value?)));
        }
        values.pop()?.map(|value| *value)
    }

    fn step(
        &self,
        operation: Operation,
        a: Factored<R::Factor>,
        b: Factored<R::Factor>,
    ) -> Option<Factored<R::Factor>> {
        let count = match operation {
            Operation::Sum => return self.ring.sum(&[a, b]),
            Operation::Difference => return self.ring.sum(&[a, b.negated()]),
            Operation::Product => 1,
            Operation::Quotient { .. } => -1,
        };
        let a = self.without_short_factors(a, &b, count)?;
        let b = self.without_short_factors(b, &a, count)?;
        a.times(&b, count)
    }

    /// Brings out the short factors that would cancel against those of `other^count`. A sum can
    /// hide one, as where a step is undone.
    fn without_short_factors(
        &self,
        mut value: Factored<R::Factor>,
        other: &Factored<R::Factor>,
        count: i64,
    ) -> Option<Factored<R::Factor>> {
        for (short, theirs) in other.factors.iter().filter(|(f, _)| R::weight(f) <= SHORT_FACTOR) {
            let split = |(k, (whole, own)): (usize, &Power<R::Factor>)| {
                let is_opposite = own * theirs * count < 0 && R::weight(whole) > SHORT_FACTOR;
                Some((k, is_opposite.then(|| self.ring.proper_quotient(whole, short))??))
            };
            if let Some((k, rest)) = value.factors.iter().enumerate().find_map(split) {
                let (_, exponent) = value.factors.remove(k);
                for factor in [Rc::new(rest), short.clone()] {
                    value = value.times(&Factored::of_factor(factor), exponent)?;
                }
            }
        }
        Some(value)
    }

    pub fn value(&mut self, number: &Number) -> Option<Factored<R::Factor>> {
        if let Some(value) = number.as_rational() {
            return Some(Factored::constant(value.clone()));
        }
        let sum = number.sum();
        let is_outer = |atom: &Atom, exponent: &Rational| !self.ring.is_plain(atom, exponent);
        if !sum.powers().any(|(atom, exponent)| is_outer(atom, exponent)) {
            return self.ring.polynomial(&sum);
        }
        let groups = sum.collect_by(is_outer);
        let mut terms = Vec::new();
        for (outer, inner) in groups {
            terms.push(self.ring.polynomial(&inner)?.times(&self.product(&outer)?, 1)?);
        }
        self.ring.sum(&terms)
    }

    fn product(&mut self, monomial: &Monomial) -> Option<Factored<R::Factor>> {
        if let Some(known) = self.products.get(monomial) {
            return Some(known.clone());
        }
        let mut product = Factored::constant(Rational::ONE);
        for (atom, exponent) in monomial.factors() {
            let (whole, rest) = match self.arguments.get(atom) {
                Some(argument) => {
                    let (whole, rest) = exponent.split();
                    (Some((argument, whole.to_i64()?)), rest)
                }
                None => (None, exponent.clone()),
            };
            if let Some((argument, count)) = whole {
                product = product.times(argument, count)?;
            }
            if !rest.is_zero() {
                product = product.times(&self.ring.power(atom, &rest)?, 1)?;
            }
        }
        if R::weight_of(&product) > self.threshold {
            product = self.ring.reduced(product);
            self.threshold = LEAST_REDUCED_WEIGHT.max(4 * R::weight_of(&product));
        }
        self.products.insert(monomial.clone(), product.clone());
        Some(product)
    }
}
