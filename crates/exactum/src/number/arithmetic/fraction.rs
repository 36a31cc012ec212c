//! Numbers as fractions of polynomials in their atoms.

use crate::effort::FACTORED_DEGREE;
use crate::number::atom::{Atom, Kind};
use crate::number::{Number, Sum};
use crate::ring::{Packing, Rational};
use crate::{Result, limits};

/// FLINT cannot be interrupted, so it factors nothing longer than this.
const MOST_FACTORED_TERMS: usize = 2000;

/// The factors of a polynomial that hold whatever values the atoms have, with their multiplicities.
/// Each polynomial is given by its coefficients, constant term first. The product of the factors
/// is the polynomial divided by one term; factors of degree 0 are listed too.
pub(crate) fn factor_formally(coefficients: &[Number]) -> Option<Vec<(Vec<Number>, u64)>> {
    let sums: Vec<_> = coefficients.iter().map(Number::sum).collect();
    let sums: Vec<&Sum> = sums.iter().map(|sum| &**sum).collect();
    let packing = Packing::new(sums.iter().copied())?;
    let polynomial = packing.pack(&sums).polynomial;
    let is_low =
        |variable| polynomial.degree(variable).is_some_and(|degree| degree <= FACTORED_DEGREE);
    if polynomial.len() > MOST_FACTORED_TERMS || !(0..polynomial.variables()).all(is_low) {
        return None;
    }
    limits::checkpoint();
    let unpack = |factor| packing.unpack_polynomial(factor).into_iter().map(Number::from).collect();
    Some(
        polynomial.factor()?.1.into_iter().map(|(factor, times)| (unpack(factor), times)).collect(),
    )
}

/// The numbers divided by a common factor that is proved not to be zero, where one is found.
pub(crate) fn remove_common_factor(numbers: &[Number]) -> Vec<Number> {
    let content =
        numbers.iter().fold(Rational::ZERO, |content, number| content.gcd(&number.sum().content()));
    if content.is_zero() {
        return numbers.to_vec();
    }
    let primitive: Vec<_> = numbers.iter().map(|number| number.scaled(&content.recip())).collect();
    without_polynomial_factor(&primitive).unwrap_or(primitive)
}

fn without_polynomial_factor(numbers: &[Number]) -> Option<Vec<Number>> {
    if numbers.iter().any(|number| number.sum().terms().len() == 1) {
        return None;
    }
    let sums: Vec<_> = numbers.iter().map(Number::sum).collect();
    let sums: Vec<&Sum> = sums.iter().map(|sum| &**sum).collect();
    let packing = Packing::new(sums.iter().copied())?;
    let packed = packing.pack(&sums);
    let last = packed.polynomial.variables() - 1;
    limits::checkpoint();
    if (0..last).any(|variable| {
        packed.polynomial.degree(variable).is_none_or(|degree| degree > 16 * FACTORED_DEGREE)
    }) {
        return None;
    }
    let mut parts = (0..numbers.len() as u64).map(|k| packed.polynomial.coefficient(last, k));
    let first = parts.next()?;
    let common = parts
        .try_fold(first, |common, part| common.gcd(&part))
        .filter(|common| common.len() > 1)?;
    let quotient = packed.polynomial.div_exact(&common)?;
    let factor = Number::from(packing.unpack_polynomial(common).pop()?);
    if factor.enclosure(128 + 2 * factor.height()).contains_zero() {
        return None;
    }
    let mut quotients: Vec<_> =
        packing.unpack(&packed.with(quotient)).into_iter().map(Number::from).collect();
    quotients.resize(numbers.len(), Number::zero());
    Some(quotients)
}

impl Number {
    /// A numerator and a denominator that is not zero, with no atom in a denominator of either,
    /// unless that grows too long.
    pub(in crate::number) fn as_fraction(&self) -> Option<(Number, Number)> {
        let (mut top, mut bottom) = (self.clone(), Number::one());
        loop {
            let (top_sum, bottom_sum) = (top.sum(), bottom.sum());
            let inverses = top_sum.powers().chain(bottom_sum.powers());
            let inverses = inverses.filter(|(atom, exponent)| {
                exponent.is_negative() && !matches!(atom.kind(), Kind::Radicand(_))
            });
            let deepest = |a: &&(Atom, Rational), b: &&(Atom, Rational)| {
                a.0.tower_order(&b.0).then_with(|| b.1.cmp(&a.1))
            };
            let Some(power) = inverses.max_by(deepest).cloned() else {
                drop((top_sum, bottom_sum));
                return Some((top, bottom));
            };
            let power = [power];
            let cleared = (top_sum.divided_by_powers(&power), bottom_sum.divided_by_powers(&power));
            if (cleared.0.size() + cleared.1.size()) as u64 > limits::expansion() {
                return None;
            }
            drop((top_sum, bottom_sum));
            (top, bottom) = (Number::from(cleared.0).tidied(), Number::from(cleared.1).tidied());
        }
    }

    /// Over one denominator, with common factors cancelled.
    pub(in crate::number) fn cancelled(&self) -> Result<Option<Number>> {
        let Some((top, bottom)) =
            self.as_fraction().filter(|(_, bottom)| bottom.as_rational().is_none())
        else {
            return Ok(None);
        };
        let parts = remove_common_factor(&[top, bottom]);
        (&parts[0] / &parts[1]).map(Some)
    }
}
