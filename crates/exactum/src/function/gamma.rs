//! Gamma and its relatives.

use super::record::{records, words::*};
use super::small_order;

records! {
    GAMMA { ball: Of(Ball::gamma), regularity: Analytic(&[], IntegersUpTo(0)), at_poles: RightOfZero(1),
        real_on: On(LINE), values: LINE, monotony: Neither, symmetry: Asymmetric, is_special: true,
        derivative: Some("f*digamma(x)"), inverse: Unnamed, definition: None, on_cut: None }
    LOG_GAMMA { ball: Of(Ball::log_gamma), regularity: Analytic(NEGATIVE_AXIS, IntegersUpTo(0)),
        at_poles: Toward("1"), real_on: On(Stretch::from(0)), values: Stretch::from(-1), monotony: Neither,
        symmetry: Asymmetric, is_special: true, derivative: Some("digamma(x)"), inverse: Unnamed, definition: None,
        on_cut: Some("log(pi/abs(sin(pi*x))) - log_gamma(1 - x) + i*pi*floor(x)") }
    DIGAMMA { ball: Of(Ball::digamma), regularity: Analytic(&[], IntegersUpTo(0)), at_poles: RightOfZero(-1),
        real_on: On(LINE), values: LINE, monotony: Neither, symmetry: Asymmetric, is_special: true,
        derivative: Some("polygamma(1, x)"), inverse: Unnamed, definition: None, on_cut: None }
    HARMONIC { ball: Of(harmonic), regularity: Analytic(&[], IntegersUpTo(-1)), at_poles: Unsigned,
        real_on: On(LINE), values: LINE, monotony: Neither, symmetry: Asymmetric, is_special: true,
        derivative: Some("polygamma(1, x + 1)"), inverse: Unnamed,
        definition: Some("digamma(x + 1) + euler_gamma"), on_cut: None }
    POLYGAMMA { ball: WithOrder(polygamma), regularity: Analytic(&[], IntegersUpTo(0)), at_poles: Unsigned,
        real_on: On(LINE), values: LINE, monotony: Neither, symmetry: Asymmetric, is_special: true,
        derivative: Some("polygamma(n + 1, x)"), inverse: Unnamed, definition: None, on_cut: None }
    GAMMA_UPPER { ball: WithOrder(gamma_upper), regularity: Analytic(NEGATIVE_AXIS, At(&[0])), at_poles: Unsigned,
        real_on: On(Stretch::from(0)), values: LINE, monotony: Neither, symmetry: Asymmetric, is_special: true,
        derivative: Some("-x^(n - 1)*exp(-x)"), inverse: Unnamed, definition: None, on_cut: None }
}

fn harmonic(z: &Ball, bits: u64) -> Ball {
    z.add(&1.into(), bits).digamma(bits).add(&EulerGamma.ball(bits), bits)
}

/// FLINT goes on to other orders, which the language does not have.
fn polygamma(n: &Ball, z: &Ball, bits: u64) -> Ball {
    let is_natural = n.is_exact() && n.contains_integer() && n.re().is_nonnegative();
    let is_quick = super::zeta::is_summable(n, z);
    if is_natural && is_quick { n.polygamma(z, bits) } else { Ball::everything() }
}

fn gamma_upper(s: &Ball, z: &Ball, bits: u64) -> Ball {
    small_order(s, || s.gamma_upper(z, bits))
}
