//! Lowest terms: by gcds of the factors, and by moving roots out of the denominator.

use std::rc::Rc;

use exactum_flint::{Integer, MultiPoly};

use super::factored::Polynomials;
use super::tower::{Factored, Rule, Tower};
use crate::ring::Rational;

/// The most words that a denominator free of roots may be estimated to take on the way.
const HEAVIEST_NORM: u64 = 1 << 13;
/// The same for a result that is kept.
const HEAVIEST_LAST_NORM: u64 = 1 << 19;

impl Tower {
    /// An equal fraction that is no heavier.
    pub(super) fn in_lowest_terms(&self, value: Factored, is_last: bool) -> Factored {
        let has_variables =
            |(factor, _): &(Rc<MultiPoly>, i64)| self.free_degrees(factor).any(|d| d > 0);
        let value = match value.factors.iter().any(has_variables) {
            true => cancelled(value.clone()).unwrap_or(value),
            false => value,
        };
        let most = if is_last { HEAVIEST_LAST_NORM } else { HEAVIEST_NORM };
        match self.rationalised(&value, most) {
            Some(other) if Tower::weight_of(&other) < Tower::weight_of(&value) => other,
            _ => value,
        }
    }

    fn free_degrees(&self, polynomial: &MultiPoly) -> impl Iterator<Item = u64> {
        let degrees = polynomial.degrees().into_iter().enumerate();
        degrees.filter(|(k, _)| self.rules.iter().all(|rule| rule.variable != *k)).map(|(_, d)| d)
    }

    /// With no root in the denominator, where a gcd sees every common factor.
    fn rationalised(&self, value: &Factored, most: u64) -> Option<Factored> {
        let below = || value.factors.iter().filter(|(_, exponent)| *exponent < 0);
        let occurs =
            |rule: &Rule| below().any(|(factor, _)| factor.degree(rule.variable) > Some(0));
        let highest = self.rules.iter().rposition(occurs)?;
        let degree =
            self.rules[..=highest].iter().fold(1, |all: u64, rule| all.saturating_mul(rule.degree));
        if degree.saturating_mul(Tower::weight_of(value)) > most {
            return None;
        }
        let [top, mut bottom] = self.sides(value)?;
        let spread = self.free_degrees(&bottom).map(|d| d.saturating_mul(degree).saturating_add(1));
        let words = degree.saturating_mul(1 + degree * bottom.height() / 64);
        if spread.fold(words, u64::saturating_mul) > most {
            return None;
        }
        let mut cofactors = Vec::new();
        for rule in self.rules.iter().rev() {
            if bottom.degree(rule.variable) > Some(0) {
                let (cofactor, norm) = self.norm(&bottom, rule)?;
                cofactors.push(cofactor);
                bottom = Rc::new(norm);
            }
        }
        // Where the rules are not all the relations, a conjugate can be zero.
        if !self.is_nonzero(&bottom) {
            return None;
        }
        let top =
            cofactors.iter().try_fold(MultiPoly::clone(&top), |top, c| self.multiply(&top, c))?;
        let bottom = Factored::new(MultiPoly::clone(&bottom), Rational::ONE);
        cancelled(Factored::new(top, value.scale.clone()).times(&bottom, -1)?)
    }

    /// A cofactor of `x`, and their product, which is free of the root: from the characteristic
    /// polynomial of `x`, by the recurrence of Faddeev and Le Verrier.
    fn norm(&self, x: &MultiPoly, rule: &Rule) -> Option<(MultiPoly, MultiPoly)> {
        let Rule { variable, degree, polynomial } = rule;
        // The traces of the powers of the root, by Newton's identities.
        let mut traces = vec![self.constant(&Integer::from(*degree))];
        for k in 1..*degree {
            let mut sum = polynomial.coefficient(*variable, degree - k).scaled(&k.into());
            for j in 1..k {
                let coefficient = polynomial.coefficient(*variable, degree - j);
                sum = &sum + &self.multiply(&coefficient, &traces[(k - j) as usize])?;
            }
            traces.push(-&sum);
        }
        let (mut cofactor, mut product) = (self.constant(&Integer::one()), x.clone());
        for k in 1..*degree {
            let mut trace = self.constant(&Integer::zero());
            for (power, own) in (0..).zip(&traces).filter(|(_, own)| !own.is_empty()) {
                trace = &trace + &self.multiply(&product.coefficient(*variable, power), own)?;
            }
            cofactor = &product - &trace.div_exact(&self.constant(&k.into()))?;
            product = self.multiply(x, &cofactor)?;
        }
        Some((cofactor, product))
    }
}

/// With no factor above that shares a divisor, as a polynomial, with one below.
fn cancelled(mut value: Factored) -> Option<Factored> {
    let mut coprime: Vec<[Rc<MultiPoly>; 2]> = Vec::new();
    loop {
        let side = |sign: i64| value.factors.iter().filter(move |(_, e)| e.signum() == sign);
        let mut pairs =
            side(1).flat_map(|above| side(-1).map(move |below| [above.clone(), below.clone()]));
        let is_new = |[(f, _), (g, _)]: &[(Rc<MultiPoly>, i64); 2]| {
            !coprime.iter().any(|[a, b]| Rc::ptr_eq(a, f) && Rc::ptr_eq(b, g))
        };
        let Some(pair) = pairs.find(is_new) else { return Some(value) };
        let common = pair[0].0.gcd(&pair[1].0)?;
        if common.is_constant() {
            coprime.push(pair.map(|(factor, _)| factor));
            continue;
        }
        // It divides a denominator, so its value is not zero.
        let shared = Factored::new(common.clone(), Rational::ONE);
        value.factors.retain(|(factor, _)| pair.iter().all(|(own, _)| !Rc::ptr_eq(own, factor)));
        for (factor, exponent) in pair {
            let rest = Factored::new(factor.div_exact(&common)?, Rational::ONE);
            value = value.times(&rest, exponent)?.times(&shared, exponent)?;
        }
    }
}
