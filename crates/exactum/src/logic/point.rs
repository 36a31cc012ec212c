//! Points with exact real coordinates, and the signs of polynomials there.
//!
//! A coordinate is a given constant, a rational, or a root of a polynomial in the coordinates
//! before it. A ball settles a sign that is not zero. Zero is proved by a gcd with the polynomial
//! of the last coordinate, so nothing is factored over an extension.

use std::cmp::Ordering;
use std::rc::Rc;

use exactum_flint::{Ball, Integer, MultiPoly};

use super::polynomial::{
    degree, leading, pseudo_divide, shifted, subresultants, substituted, variables_of, words,
};
use super::roots::Roots;
use super::{Attempt, Budget, Constraint, GaveUp, System};
use crate::effort::GLANCE_BITS;
use crate::limits;
use crate::number::Number;
use crate::ring::Rational;

/// The precisions to try, in turn.
pub(super) fn precisions() -> impl Iterator<Item = u64> {
    std::iter::successors(Some(GLANCE_BITS), |bits| Some(bits * 2))
        .take_while(|&bits| bits <= limits::precision().max(GLANCE_BITS))
}

#[derive(Clone)]
pub(super) enum Coordinate {
    Constant(Number),
    Rational(Rational),
    /// One of the real roots, counted from the least.
    Root(Rc<Roots>, usize),
}

impl Coordinate {
    pub(super) fn enclosure(&self, bits: u64, budget: &Budget) -> Attempt<Ball> {
        Ok(match self {
            Coordinate::Constant(number) => number.enclosure(bits).into_real(),
            Coordinate::Rational(rational) => rational.enclosure(bits),
            Coordinate::Root(roots, index) => roots.enclosures(bits, budget)?[*index].clone(),
        })
    }
}

/// Values for some of the variables.
#[derive(Clone)]
pub(crate) struct Point {
    coordinates: Vec<Option<Coordinate>>,
    /// The variables with irrational values, each after those that its value depends on.
    tower: Vec<usize>,
}

impl Point {
    pub(super) fn origin(variables: usize, constants: &[Number]) -> Point {
        let constant = |k: usize| constants.get(k).cloned().map(Coordinate::Constant);
        Point {
            coordinates: (0..variables).map(constant).collect(),
            tower: (0..constants.len()).collect(),
        }
    }

    pub(super) fn with(&self, variable: usize, coordinate: Coordinate) -> Point {
        let mut point = self.clone();
        if !matches!(coordinate, Coordinate::Rational(_)) {
            point.tower.push(variable);
        }
        point.coordinates[variable] = Some(coordinate);
        point
    }

    /// With zero for those of `variables` that have no value.
    pub(super) fn filled(mut self, variables: impl IntoIterator<Item = usize>) -> Point {
        for variable in variables {
            self.coordinates[variable].get_or_insert(Coordinate::Rational(Rational::zero()));
        }
        self
    }

    pub(super) fn has(&self, variable: usize) -> bool {
        self.coordinates[variable].is_some()
    }

    pub(super) fn rational(&self, variable: usize) -> Option<&Rational> {
        match &self.coordinates[variable] {
            Some(Coordinate::Rational(rational)) => Some(rational),
            _ => None,
        }
    }

    pub(crate) fn number(&self, variable: usize) -> Attempt<Number> {
        match self.coordinates[variable].as_ref().ok_or(GaveUp)? {
            Coordinate::Constant(number) => Ok(number.clone()),
            Coordinate::Rational(rational) => Ok(rational.clone().into()),
            Coordinate::Root(roots, index) => roots.number(*index),
        }
    }

    pub(super) fn value(&self, p: &MultiPoly) -> Attempt<Number> {
        let mut values = vec![Number::zero(); p.variables()];
        for variable in variables_of(p) {
            values[variable] = self.number(variable)?;
        }
        let mut sum = Number::zero();
        for (exponents, coefficient) in p.terms() {
            let mut term = Number::from(coefficient.clone());
            for (value, exponent) in values.iter().zip(exponents).filter(|(_, e)| *e > 0) {
                term *= value.powi(exponent as i64)?;
            }
            sum += term;
        }
        Ok(sum)
    }

    pub(crate) fn enclose(&self, p: &MultiPoly, bits: u64, budget: &Budget) -> Attempt<Ball> {
        budget.spend(2 + p.len() as u64 * (bits / 128 + 1) / 2)?;
        let mut balls = vec![Ball::zero(); p.variables()];
        for variable in variables_of(p) {
            let coordinate = self.coordinates[variable].as_ref().ok_or(GaveUp)?;
            balls[variable] = coordinate.enclosure(bits, budget)?;
        }
        Ok(p.enclose(|variable| &balls[variable], bits))
    }

    /// A positive multiple of `p` with the rational coordinates put in.
    pub(super) fn specialised(&self, p: &MultiPoly, budget: &Budget) -> Attempt<MultiPoly> {
        let mut result = p.clone();
        for variable in variables_of(p) {
            if let Some(value) = self.rational(variable) {
                let numerator = MultiPoly::constant(p.variables(), &value.numerator());
                result = substituted(&result, variable, &numerator, &value.denominator(), budget)?;
            }
        }
        Ok(result)
    }

    /// Every variable of `p` has a value.
    pub(super) fn sign(&self, p: &MultiPoly, budget: &Budget) -> Attempt<Ordering> {
        if let Some(sign) = sign_of(&self.enclose(p, GLANCE_BITS, budget)?) {
            return Ok(sign);
        }
        let p = self.specialised(p, budget)?;
        if let Some(constant) = p.to_constant() {
            return Ok(constant.signum().cmp(&0));
        }
        let last = *self.tower.iter().rfind(|&&variable| degree(&p, variable) > 0).ok_or(GaveUp)?;
        let Some(Coordinate::Root(roots, _)) = &self.coordinates[last] else {
            budget.spend(20 * p.len() as u64)?;
            return Ok(self.value(&p)?.sign()?);
        };
        let enough = GLANCE_BITS * (2 + words(&p));
        let mut proved_nonzero = false;
        for bits in precisions().skip(1) {
            // The cheap proof of zero comes before more precision, and the dear one after.
            if bits == 2 * GLANCE_BITS && self.remainder(&p, roots, budget)?.is_empty() {
                return Ok(Ordering::Equal);
            }
            if let Some(sign) = sign_of(&self.enclose(&p, bits, budget)?) {
                return Ok(sign);
            }
            if bits >= enough && !proved_nonzero {
                if limits::deeper(|| self.vanishes(&p, roots, budget))? {
                    return Ok(Ordering::Equal);
                }
                proved_nonzero = true;
            }
        }
        Err(GaveUp)
    }

    /// `p` modulo the polynomial of `roots`, up to a factor that is not zero here.
    fn remainder(&self, p: &MultiPoly, roots: &Roots, budget: &Budget) -> Attempt<MultiPoly> {
        Ok(pseudo_divide(p, &roots.polynomial, roots.variable, budget)?.1.primitive_part())
    }

    /// Whether `p` is zero here, where the last of its variables is one of `roots`.
    fn vanishes(&self, p: &MultiPoly, roots: &Roots, budget: &Budget) -> Attempt<bool> {
        let variable = roots.variable;
        let remainder = self.trimmed(&self.remainder(p, roots, budget)?, variable, budget)?;
        if degree(&remainder, variable) == 0 {
            return Ok(remainder.is_empty());
        }
        let common = self.gcd(&roots.polynomial, &remainder, variable, budget)?;
        // The coordinate is a simple root, so exactly one of the two factors is zero here.
        let rest = pseudo_divide(&roots.polynomial, &common, variable, budget)?.0;
        for bits in precisions() {
            for (factor, vanishes) in [(&common, false), (&rest, true)] {
                if !self.enclose(factor, bits, budget)?.contains_zero() {
                    return Ok(vanishes);
                }
            }
        }
        Err(GaveUp)
    }

    /// `p` without the leading terms in `variable` whose coefficients are zero here.
    pub(super) fn trimmed(
        &self,
        p: &MultiPoly,
        variable: usize,
        budget: &Budget,
    ) -> Attempt<MultiPoly> {
        let mut p = p.clone();
        while !p.is_empty() {
            let lead = leading(&p, variable);
            if lead.is_constant() || self.sign(&lead, budget)?.is_ne() {
                break;
            }
            p = &p - &shifted(&lead, variable, degree(&p, variable));
        }
        Ok(p)
    }

    /// A gcd here of two trimmed polynomials in `variable`, with `deg a >= deg b > 0`.
    pub(super) fn gcd(
        &self,
        a: &MultiPoly,
        b: &MultiPoly,
        variable: usize,
        budget: &Budget,
    ) -> Attempt<MultiPoly> {
        for candidate in subresultants(a, b, variable, budget)?.iter().rev() {
            if self.sign(&leading(candidate, variable), budget)?.is_ne() {
                return Ok(candidate.primitive_part());
            }
        }
        Err(GaveUp)
    }

    /// `system` with each constraint decided whose variables all have values.
    pub(crate) fn restrict(&self, system: &System, budget: &Budget) -> Attempt<System> {
        system.try_map(&mut |atom| {
            if !variables_of(atom.polynomial()).all(|variable| self.has(variable)) {
                return Ok(System::Atom(atom.clone()));
            }
            Ok(match atom {
                Constraint::Sign(p, signs) => signs.meets(self.sign(p, budget)?.into()).into(),
                Constraint::Congruence { polynomial, modulus, holds } => {
                    (self.residue(polynomial, modulus, budget)?.is_zero() == *holds).into()
                }
            })
        })
    }

    fn residue(&self, p: &MultiPoly, modulus: &Integer, budget: &Budget) -> Attempt<Integer> {
        budget.spend(1 + p.len() as u64 * (1 + modulus.bits() / 256))?;
        let mut sum = Integer::zero();
        for (exponents, coefficient) in p.terms() {
            let mut term = coefficient.clone();
            for (variable, exponent) in exponents.into_iter().enumerate().filter(|(_, e)| *e > 0) {
                let value = self.rational(variable).and_then(Rational::to_integer).ok_or(GaveUp)?;
                term = term * value.pow_mod(&exponent.into(), modulus);
            }
            sum += &term;
        }
        Ok(sum.mod_floor(modulus))
    }

    /// The value of `p`, if all its variables have values that are plainly integers.
    pub(super) fn integer(&self, p: &MultiPoly, budget: &Budget) -> Attempt<Integer> {
        if !variables_of(p).all(|k| self.rational(k).is_some_and(Rational::is_integer)) {
            return Err(GaveUp);
        }
        self.specialised(p, budget)?.to_constant().ok_or(GaveUp)
    }
}

fn sign_of(ball: &Ball) -> Option<Ordering> {
    if ball.is_zero() {
        return Some(Ordering::Equal);
    }
    ball.is_positive().then_some(Ordering::Greater).or(ball.is_negative().then_some(Ordering::Less))
}
