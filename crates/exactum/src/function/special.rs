//! Gamma, zeta, the error functions and Bessel's function.

use super::record::{records, words::*};

records! {
    GAMMA { ball: Of(Ball::gamma), regularity: Analytic(&[], IntegersUpTo(0)), at_poles: RightOfZero(1),
        real_on: On(LINE), values: LINE, monotony: Neither, symmetry: Asymmetric,
        derivative: None, inverse: Unnamed, definition: None, is_special: true }
    ZETA { ball: Of(zeta), regularity: Analytic(&[], At(&[1])), at_poles: Unsigned,
        real_on: On(LINE), values: LINE, monotony: Neither, symmetry: Asymmetric,
        derivative: None, inverse: Unnamed, definition: None, is_special: true }
    ERF { ball: Of(Ball::erf), regularity: ENTIRE, at_poles: Never,
        real_on: On(LINE), values: Stretch::open(-1, 1), monotony: Rising, symmetry: Odd,
        derivative: Some("2/sqrt(pi)*exp(-x^2)"), inverse: Unnamed, definition: None, is_special: true }
    ERFC { ball: Of(Ball::erfc), regularity: ENTIRE, at_poles: Never,
        real_on: On(LINE), values: Stretch::open(0, 2), monotony: Falling, symmetry: Asymmetric,
        derivative: Some("-2/sqrt(pi)*exp(-x^2)"), inverse: Unnamed, definition: Some("1 - erf(x)"), is_special: true }
    ERFI { ball: Of(Ball::erfi), regularity: ENTIRE, at_poles: Never,
        real_on: On(LINE), values: LINE, monotony: Rising, symmetry: Odd,
        derivative: Some("2/sqrt(pi)*exp(x^2)"), inverse: Unnamed, definition: None, is_special: true }
    BESSEL_J { ball: WithOrder(bessel_j), regularity: Analytic(NEGATIVE_AXIS, At(&[0])), at_poles: Unsigned,
        real_on: On(Stretch::from(0)), values: LINE, monotony: Neither, symmetry: Asymmetric, is_special: true,
        derivative: Some("(bessel_j(n - 1, x) - bessel_j(n + 1, x))/2"), inverse: Unnamed, definition: None }
}

/// High on the critical strip FLINT would sum for hours, and it cannot be interrupted.
fn zeta(s: &Ball, bits: u64) -> Ball {
    if s.im().magnitude() > 20 { Ball::everything() } else { s.zeta(bits) }
}

/// FLINT's series take time in proportion to the order.
fn bessel_j(order: &Ball, z: &Ball, bits: u64) -> Ball {
    if order.magnitude() > 17 { Ball::everything() } else { order.bessel_j(z, bits) }
}
