//! Exact numbers as entries, and their enclosures, which prove most things that are not zero.

use exactum_flint::{ComplexBall, RatPoly};

use super::matrix::{for_flint, from_flint};
use super::{Dense, Grid, Oracle, Scalar};
use crate::effort::FIELD_DEGREE;
use crate::number::{Number, factor_formally};
use crate::ring::Rational;
use crate::{Error, Result, limits};

/// The zero test of numbers.
pub(crate) struct Exact;

impl Oracle<Number> for Exact {
    fn is_zero(&mut self, entry: &Number) -> Result<bool> {
        entry.decide_zero("whether a pivot or a leading coefficient is zero")
    }

    fn is_evidently_nonzero(&mut self, entry: &Number) -> bool {
        match entry.as_rational() {
            Some(value) => !value.is_zero(),
            None => !entry.enclosure(64).contains_zero(),
        }
    }
}

impl Scalar for Number {
    fn integer(value: i64) -> Number {
        value.into()
    }

    fn plus(&self, other: &Number) -> Number {
        self + other
    }

    fn minus(&self, other: &Number) -> Number {
        self - other
    }

    fn times(&self, other: &Number) -> Number {
        limits::at_once(|| self * other)
    }

    fn over(&self, divisor: &Number) -> Result<Number> {
        limits::at_once(|| self / divisor)
    }

    fn is_written_zero(&self) -> bool {
        self.is_plainly_zero()
    }

    fn weight(&self) -> usize {
        match self.as_rational() {
            Some(value) => 1 + (value.bits() / 64) as usize,
            None => 4 * self.size(),
        }
    }

    /// A combination of the entries generates their field, so its inverse shows what theirs cost.
    fn divide_cheaply<'a>(entries: impl Iterator<Item = &'a Number>) -> bool {
        let mut combination = Number::one();
        for (entry, factor) in entries.filter(|entry| entry.as_rational().is_none()).zip(2i64..) {
            combination += entry.scaled(&factor.into());
            if !entry.is_plainly_algebraic() || combination.size() > FIELD_DEGREE as usize {
                return false;
            }
        }
        Exact.is_evidently_nonzero(&combination) && combination.cheap_inverse().is_some()
    }

    fn quick_gcd(a: &Dense<Number>, b: &Dense<Number>) -> Option<Dense<Number>> {
        if let (Some(a), Some(b)) = (a.to_rational(), b.to_rational()) {
            return Some(Dense::from(&a.gcd(&b)));
        }
        let of_balls = a.map(Enclosure::of).gcd(&b.map(Enclosure::of), &mut Enclosures);
        of_balls.is_ok_and(|gcd| gcd.degree() == Some(0)).then(|| Dense::constant(Number::one()))
    }

    fn quick_rref(matrix: &Grid<Number>) -> Option<Grid<Number>> {
        from_flint(&for_flint(matrix, matrix.rows().min(matrix.columns()))?.rref().0).ok()
    }

    fn quick_product(a: &Grid<Number>, b: &Grid<Number>) -> Option<Grid<Number>> {
        // A thin matrix can have a product that is far larger than itself.
        let is_thick = a.rows().max(b.columns()) <= 2 * a.columns();
        from_flint(&is_thick.then(|| for_flint(a, 2)?.mul(&for_flint(b, 2)?))??).ok()
    }

    /// Those that hold with the constants taken as independent.
    fn evident_factors(whole: &Dense<Number>) -> Option<Vec<(Dense<Number>, usize)>> {
        let degree =
            whole.degree().filter(|&degree| degree > 1 && whole.to_rational().is_none())?;
        let formal = factor_formally(whole.coefficients())?
            .into_iter()
            .filter(|(factor, _)| factor.len() > 1);
        let factors: Vec<_> =
            formal.map(|(factor, count)| (Dense::new(factor), count as usize)).collect();
        let total: usize =
            factors.iter().map(|(factor, count)| factor.degree().unwrap_or(0) * count).sum();
        (total == degree && !matches!(factors[..], [(_, 1)])).then_some(factors)
    }

    fn total(terms: impl Iterator<Item = Number>) -> Number {
        terms.sum::<Number>().tidied()
    }

    fn convolution(a: &[Number], b: &[Number]) -> Vec<Number> {
        match (rational_polynomial(a), rational_polynomial(b)) {
            (Some(a), Some(b)) => Dense::from(&(a * b)).into_coefficients(),
            _ => Number::multiply_polynomials(a, b),
        }
    }
}

fn rational_polynomial(coefficients: &[Number]) -> Option<RatPoly> {
    let fraction = |c: &Number| Some(c.as_rational()?.to_fraction().into_owned());
    Some(RatPoly::new(&coefficients.iter().map(fraction).collect::<Option<Vec<_>>>()?))
}

impl Dense<Number> {
    /// FLINT's polynomial, if every coefficient is written as a rational.
    pub(super) fn to_rational(&self) -> Option<RatPoly> {
        rational_polynomial(self.coefficients())
    }
}

impl From<&RatPoly> for Dense<Number> {
    fn from(polynomial: &RatPoly) -> Dense<Number> {
        polynomial.coefficients().into_iter().map(|c| Rational::from(c).into()).collect()
    }
}

/// A ball around an entry. An algorithm that succeeds on these takes the same steps on the entries.
#[derive(Clone)]
pub(super) struct Enclosure(ComplexBall);

impl Enclosure {
    /// Leaves right bits after an elimination, which loses some at each pivot.
    const BITS: u64 = 320;

    pub(super) fn of(number: &Number) -> Enclosure {
        Enclosure(number.enclosure(Enclosure::BITS))
    }
}

impl Scalar for Enclosure {
    fn integer(value: i64) -> Enclosure {
        Enclosure(value.into())
    }

    fn plus(&self, other: &Enclosure) -> Enclosure {
        Enclosure(self.0.add(&other.0, Enclosure::BITS))
    }

    fn minus(&self, other: &Enclosure) -> Enclosure {
        Enclosure(self.0.sub(&other.0, Enclosure::BITS))
    }

    fn times(&self, other: &Enclosure) -> Enclosure {
        Enclosure(self.0.mul(&other.0, Enclosure::BITS))
    }

    fn over(&self, divisor: &Enclosure) -> Result<Enclosure> {
        Ok(Enclosure(self.0.div(&divisor.0, Enclosure::BITS)))
    }

    fn is_written_zero(&self) -> bool {
        self.0.is_exact() && self.0.contains_zero()
    }

    /// A ball weighs the bits that it has lost, so that the sharpest becomes the pivot.
    fn weight(&self) -> usize {
        let bits = Enclosure::BITS as i64;
        1 + (bits - self.0.accuracy().clamp(0, bits)) as usize / 16
    }

    fn divide_cheaply<'a>(_: impl Iterator<Item = &'a Enclosure>) -> bool {
        true
    }
}

/// The zero test of balls.
pub(super) struct Enclosures;

impl Oracle<Enclosure> for Enclosures {
    fn is_zero(&mut self, entry: &Enclosure) -> Result<bool> {
        if entry.is_written_zero() || self.is_evidently_nonzero(entry) {
            return Ok(entry.is_written_zero());
        }
        Err(Error::undecided("whether a ball holds zero"))
    }

    fn is_evidently_nonzero(&mut self, entry: &Enclosure) -> bool {
        entry.0.is_finite() && !entry.0.contains_zero()
    }
}
