//! Transcendence of algebraic functions of transcendental numbers. A derivation is zero on every
//! algebraic number, so a ball that shows a derivative not to be zero proves transcendence.

use exactum_flint::ComplexBall;

use crate::effort::GUESSING_BITS;
use crate::limits;
use crate::number::Number;
use crate::number::atom::{Atom, Kind};
use crate::number::enclosure::monomial_enclosure;

/// The atoms that a number is an algebraic function of.
pub(super) fn variables(number: &Number) -> Vec<Atom> {
    let (mut pending, mut seen) = (number.sum().generators(), Vec::new());
    while let Some(atom) = pending.pop() {
        limits::tick(seen.len());
        if !atom.is_algebraic() && !seen.contains(&atom) {
            if atom.is_root() {
                pending.extend(
                    atom.kind().arguments().iter().flat_map(|argument| argument.sum().generators()),
                );
            }
            seen.push(atom);
        }
    }
    seen.retain(|atom| !atom.is_root());
    seen
}

/// `rate` gives `D(v)/v` for each variable `v`; the caller knows that such a derivation `D` exists.
pub(super) fn has_nonzero_derivative(number: &Number, rate: &dyn Fn(&Atom) -> ComplexBall) -> bool {
    !derivative(number, rate).contains_zero()
}

fn derivative(number: &Number, rate: &dyn Fn(&Atom) -> ComplexBall) -> ComplexBall {
    let mut total = ComplexBall::zero();
    for (monomial, coefficient) in number.sum().terms() {
        limits::tick(16);
        let value = monomial_enclosure(monomial, GUESSING_BITS)
            .mul(&coefficient.enclosure(GUESSING_BITS), GUESSING_BITS);
        for (atom, exponent) in monomial.factors().iter().filter(|(atom, _)| !atom.is_algebraic()) {
            let own = limits::deeper(|| logarithmic_derivative(atom, rate));
            total.add_product(
                &value,
                &own.mul_real(&exponent.enclosure(GUESSING_BITS), GUESSING_BITS),
                GUESSING_BITS,
            );
        }
    }
    total
}

fn logarithmic_derivative(atom: &Atom, rate: &dyn Fn(&Atom) -> ComplexBall) -> ComplexBall {
    let value = atom.enclosure(GUESSING_BITS);
    match atom.kind() {
        Kind::Base(base) => derivative(base, rate).div(&value, GUESSING_BITS),
        Kind::Root(set, _) => {
            let changes: Vec<_> = set.coefficients().iter().map(|c| derivative(c, rate)).collect();
            let slope = value
                .evaluate_with_derivative(&set.coefficient_enclosures(GUESSING_BITS), GUESSING_BITS)
                .1;
            -value
                .evaluate_with_derivative(&changes, GUESSING_BITS)
                .0
                .div(&slope.mul(&value, GUESSING_BITS), GUESSING_BITS)
        }
        _ => rate(atom),
    }
}
