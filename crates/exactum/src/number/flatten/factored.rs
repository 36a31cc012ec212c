//! Fractions as products of powers of polynomials, in which equal factors cancel with no gcd.

use std::rc::Rc;

use exactum_flint::{Integer, MultiPoly};

use super::tower::Tower;
use super::weight;
use crate::number::arithmetic::expansion::MOST_EXPANDED_BITS;
use crate::ring::Rational;

pub(super) type Power = (Rc<MultiPoly>, i64);

/// The factors are distinct, primitive, not constant, and reduced by the rules of a tower. One with
/// a negative exponent does not have the value zero.
#[derive(Clone)]
pub(super) struct Factored {
    pub scale: Rational,
    pub factors: Vec<Power>,
}

impl Factored {
    pub fn constant(scale: Rational) -> Factored {
        Factored { scale, factors: Vec::new() }
    }

    pub fn new(polynomial: MultiPoly, scale: Rational) -> Factored {
        if let Some(constant) = polynomial.to_constant() {
            return Factored::constant(scale * Rational::from(constant));
        }
        let primitive = polynomial.primitive_part();
        let content = polynomial.coefficients()[0].div_floor(&primitive.coefficients()[0]);
        Factored { scale: scale * Rational::from(content), factors: vec![(Rc::new(primitive), 1)] }
    }

    pub fn of_factor(factor: Rc<MultiPoly>) -> Factored {
        Factored { scale: Rational::ONE, factors: vec![(factor, 1)] }
    }

    pub fn is_zero(&self) -> bool {
        self.scale.is_zero()
    }

    pub fn negated(self) -> Factored {
        Factored { scale: -self.scale, ..self }
    }

    pub fn weight(&self) -> u64 {
        self.factors.iter().map(|(factor, _)| weight(factor)).sum()
    }

    fn exponent(&self, factor: &Rc<MultiPoly>) -> i64 {
        self.factors.iter().find(|(own, _)| own == factor).map_or(0, |(_, exponent)| *exponent)
    }

    /// `self*other^count`.
    pub fn times(mut self, other: &Factored, count: i64) -> Option<Factored> {
        if count == 0 {
            return Some(self);
        } else if self.is_zero() || other.is_zero() {
            return (count > 0 || !other.is_zero()).then(|| Factored::constant(Rational::ZERO));
        } else if count.unsigned_abs().saturating_mul(other.scale.bits()) > MOST_EXPANDED_BITS {
            return None;
        }
        self.scale *= &other.scale.pow(count);
        for (factor, exponent) in &other.factors {
            let exponent = exponent.checked_mul(count).filter(|e| e.unsigned_abs() < 1 << 24)?;
            match self.factors.iter_mut().find(|(own, _)| own == factor) {
                Some((_, own)) => *own += exponent,
                None => self.factors.push((factor.clone(), exponent)),
            }
        }
        self.factors.retain(|(_, exponent)| *exponent != 0);
        Some(self)
    }
}

/// The quotient of two factors, if it is one too.
pub(super) fn proper_quotient(whole: &MultiPoly, divisor: &MultiPoly) -> Option<MultiPoly> {
    let (these, those) = (whole.coefficients(), divisor.coefficients());
    let ends_divide =
        these[0].is_divisible_by(&those[0]) && these.last()?.is_divisible_by(those.last()?);
    let quotient = (ends_divide && whole != divisor)
        .then(|| whole.short_quotient(divisor, 2 * whole.len() as u64))??;
    (!quotient.is_constant()).then_some(quotient)
}

impl Tower {
    /// The product of positive powers. Factors in the same variables meet first, since that is
    /// where conjugates cancel.
    pub(super) fn expanded(&self, powers: impl Iterator<Item = Power>) -> Option<Rc<MultiPoly>> {
        let mut factors = Vec::new();
        for (factor, exponent) in powers.filter(|(_, exponent)| *exponent > 0) {
            let mut power = factor.clone();
            for bit in (0..exponent.ilog2()).rev() {
                let square = self.multiply(&power, &power)?;
                let is_odd = exponent >> bit & 1 == 1;
                power = Rc::new(if is_odd { self.multiply(&square, &factor)? } else { square });
            }
            factors.push(power);
        }
        if factors.len() > 2 {
            let support =
                |p: &MultiPoly| p.degrees().into_iter().map(|d| d > 0).collect::<Vec<_>>();
            factors.sort_by_cached_key(|factor| (support(factor), factor.len()));
            let alike = factors.chunk_by(|a, b| support(a) == support(b));
            factors = alike.map(|run| self.product_of(run)).collect::<Option<_>>()?;
            factors.sort_by_key(|factor| factor.len());
        }
        self.product_of(&factors)
    }

    fn product_of(&self, factors: &[Rc<MultiPoly>]) -> Option<Rc<MultiPoly>> {
        let Some((first, rest)) = factors.split_first() else {
            return Some(Rc::new(self.constant(&Integer::one())));
        };
        rest.iter().try_fold(first.clone(), |all, next| self.multiply(&all, next).map(Rc::new))
    }

    /// The numerator and the denominator, without the scale.
    pub(super) fn sides(&self, value: &Factored) -> Option<[Rc<MultiPoly>; 2]> {
        let side =
            |sign: i64| self.expanded(value.factors.iter().map(|(f, e)| (f.clone(), sign * e)));
        Some([side(1)?, side(-1)?])
    }

    /// The lowest power of each factor, and what is left of each term, which is a polynomial.
    pub(super) fn over_common(&self, terms: &[Factored]) -> Option<(Factored, Vec<MultiPoly>)> {
        let present = || terms.iter().filter(|term| !term.is_zero());
        let mut lowest: Vec<Power> = Vec::new();
        for (factor, _) in present().flat_map(|term| &term.factors) {
            if lowest.iter().all(|(known, _)| known != factor) {
                lowest.push((factor.clone(), present().map(|term| term.exponent(factor)).min()?));
            }
        }
        let scale = terms.iter().fold(Rational::ZERO, |common, term| common.gcd(&term.scale));
        let rest = |term: &Factored| {
            if term.is_zero() {
                return Some(self.constant(&Integer::zero()));
            }
            let powers = lowest.iter().map(|(f, least)| (f.clone(), term.exponent(f) - least));
            Some(self.expanded(powers)?.scaled(&(&term.scale / &scale).numerator()))
        };
        let rests = terms.iter().map(rest).collect::<Option<_>>()?;
        lowest.retain(|(_, exponent)| *exponent != 0);
        Some((Factored { scale, factors: lowest }, rests))
    }

    /// In halves, so that each denominator is multiplied into few terms.
    pub(super) fn sum(&self, mut terms: Vec<Factored>) -> Option<Factored> {
        if terms.len() == 1 {
            return terms.pop();
        } else if terms.len() > 2 {
            let later = terms.split_off(terms.len() / 2);
            terms = vec![self.sum(terms)?, self.sum(later)?];
        }
        let (mut common, rests) = self.over_common(&terms)?;
        let total = rests.into_iter().reduce(|total, rest| &total + &rest)?;
        let mut total = Factored::new(total, Rational::ONE);
        // Only a denominator that both terms have can divide the sum, as it does in an elimination.
        let is_shared = |factor: &Rc<MultiPoly>| terms.iter().all(|term| term.exponent(factor) < 0);
        for (factor, exponent) in common.factors.iter_mut().filter(|(factor, _)| is_shared(factor))
        {
            while *exponent < 0
                && let [(rest, _)] = &mut total.factors[..]
                && let Some(quotient) = proper_quotient(rest, factor)
            {
                (*rest, *exponent) = (Rc::new(quotient), *exponent + 1);
            }
        }
        common.factors.retain(|(_, exponent)| *exponent != 0);
        common.times(&total, 1)
    }
}
