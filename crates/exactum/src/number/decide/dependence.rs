//! Quotients of logarithms of algebraic numbers, which are rational or transcendental by the theorem
//! of Gelfond and Schneider.

use crate::number::atom::Kind;
use crate::number::print::simplify::simplest_rational;
use crate::number::{Monomial, Number};

/// Whether the quotient of two linear forms in logarithms is proved transcendental.
pub(super) fn has_transcendental_ratio(
    top: &[(Monomial, Number)],
    bottom: &[(Monomial, Number)],
) -> bool {
    as_logarithm(top)
        .zip(as_logarithm(bottom))
        .and_then(|(a, b)| has_irrational_ratio(&a, &b))
        .unwrap_or(false)
}

/// An algebraic multiple of the form that is the logarithm of an algebraic number, and is not zero.
fn as_logarithm(terms: &[(Monomial, Number)]) -> Option<Number> {
    let terms: Vec<_> = terms
        .iter()
        .map(|(monomial, coefficient)| match monomial.factors()[0].0.kind() {
            Kind::Pi => (Number::pi_i(), -coefficient * Number::i()),
            _ => (monomial.clone().into(), coefficient.clone()),
        })
        .collect();
    let first = &terms.first()?.1;
    let scaled = terms
        .iter()
        .map(|(logarithm, scale)| Some(logarithm.scaled(&(scale / first).ok()?.to_rational()?)));
    let sum: Number = scaled.sum::<Option<Number>>()?;
    sum.is_zero().is_false().then(|| sum.scaled(&sum.sum().content().recip()))
}

/// Let `a/b = p/q` in lowest terms, and let the field of `exp(a)` and `exp(b)` have degree at most `D`.
/// Then `exp(b)` is the `q`th power of the element `exp(b/q)` of that field. If that is no root of unity,
/// its height is above `2/(D*log(3*D)^3)` by Voutier's theorem; if it is one, its order is at most
/// `2*D^2`, so that `|b/q| >= pi/D^2`. Either way `q` is bounded, and a ball settles the rest.
fn has_irrational_ratio(a: &Number, b: &Number) -> Option<bool> {
    let (of_a, of_b) =
        (a.exp().ok()?.minimal_polynomial().ok()?, b.exp().ok()?.minimal_polynomial().ok()?);
    let degree = (of_a.degree()? * of_b.degree()?).max(2) as u64;
    let height = of_b.coefficients().iter().map(|c| c.bits()).max()? + degree;
    let size = u64::try_from(b.enclosure(64).magnitude().max(0)).ok().filter(|&size| size < 64)?;
    let denominator_bits = size + u64::from(height.ilog2() + 4 * degree.ilog2() + 16);
    let bits = 2 * denominator_bits + 192;
    let ratio = a.enclosure(bits).div(&b.enclosure(bits), bits);
    let is_sharp = ratio.re().radius().magnitude() < -2 * denominator_bits as i64 - 40
        && ratio.magnitude().abs() < 64;
    Some(!ratio.im().contains_zero() || (is_sharp && simplest_rational(ratio.re(), bits).is_none()))
}
