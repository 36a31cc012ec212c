//! Writing a product of roots of integers as one root of a fraction.

use crate::number::Monomial;
use crate::number::atom::Kind;
use crate::ring::{Rational, word_lcm};

/// `scale*monomial` as `outside*fraction^(1/degree)`, where roots of high degree came from a denominator.
pub(super) fn as_root_of_fraction(
    scale: &Rational,
    monomial: &Monomial,
) -> Option<(Rational, Rational, u64)> {
    let degree = monomial
        .factors()
        .iter()
        .try_fold(1, |degree, (_, exponent)| word_lcm(degree, exponent.as_words()?.1))?;
    let (mut outside, mut inside) = (scale.clone(), Rational::ONE);
    for (atom, exponent) in monomial.factors() {
        let Kind::Radicand(value) = atom.kind() else { return None };
        let mut exponent = exponent.clone();
        if exponent > Rational::half() && scale.denominator().is_divisible_by(value) {
            outside *= &value.clone().into();
            exponent -= &Rational::ONE;
        }
        let times = (exponent * Rational::from(i64::try_from(degree).ok()?)).to_i64()?;
        inside *= &Rational::from(value.clone()).pow(
            Some(times).filter(|times| times.unsigned_abs().saturating_mul(value.bits()) <= 40)?,
        );
    }
    (degree > 3 && !inside.is_integer() && inside.bits() <= 40).then_some((outside, inside, degree))
}
