//! The zeta functions, polylogarithms, and the two sequences.

use exactum_flint::{Ball as RealBall, Fraction, Integer};

use super::record::{records, words::*};

records! {
    ZETA { ball: Of(zeta), regularity: Analytic(&[], At(&[1])), at_poles: Unsigned,
        real_on: On(LINE), values: LINE, monotony: Neither, symmetry: Asymmetric, is_special: true,
        derivative: Some("zeta_derivative(1, x, 1)"), inverse: Unnamed, definition: None, on_cut: None }
    HURWITZ { ball: WithOrder(hurwitz), regularity: Analytic(NEGATIVE_AXIS, IntegersUpTo(0)), at_poles: Unsigned,
        real_on: On(Stretch::from(0)), values: LINE, monotony: Neither, symmetry: Asymmetric, is_special: true,
        derivative: Some("-n*zeta(n + 1, x)"), inverse: Unnamed, definition: None, on_cut: None }
    /// Hurwitz's function, differentiated `k` times by its order.
    ZETA_DERIVATIVE { ball: WithOrders(zeta_derivative), regularity: Analytic(NEGATIVE_AXIS, IntegersUpTo(0)),
        at_poles: Unsigned, real_on: On(Stretch::from(0)), values: LINE, monotony: Neither, symmetry: Asymmetric,
        derivative: Some("-n*zeta_derivative(k, n + 1, x) - k*zeta_derivative(k - 1, n + 1, x)"), is_special: true,
        inverse: Unnamed, definition: None, on_cut: None }
    POLYLOG { ball: WithOrder(polylog), regularity: Analytic(&[Real(Stretch::from(1))], At(&[1])), at_poles: Unsigned,
        real_on: On(Stretch::up_to(1)), values: LINE, monotony: Neither, symmetry: Asymmetric, is_special: true,
        derivative: Some("polylog(n - 1, x)/x"), inverse: Unnamed, definition: None, on_cut: None }
    BERNOULLI { ball: Of(bernoulli), regularity: Sequence(Stretch::from(0)), at_poles: Never,
        real_on: On(LINE), values: LINE, monotony: Neither, symmetry: Asymmetric, is_special: true,
        derivative: None, inverse: Unnamed, definition: None, on_cut: None }
    FIBONACCI { ball: Of(fibonacci), regularity: Sequence(LINE), at_poles: Never,
        real_on: On(LINE), values: LINE, monotony: Neither, symmetry: Asymmetric, is_special: true,
        derivative: None, inverse: Unnamed, on_cut: None,
        definition: Some("(((1 + sqrt(5))/2)^x - (-1)^x/((1 + sqrt(5))/2)^x)/sqrt(5)") }
}

/// High on the critical strip FLINT would sum for hours, and it cannot be interrupted.
fn zeta(s: &Ball, bits: u64) -> Ball {
    if s.im().magnitude() > 20 { Ball::everything() } else { s.zeta(bits) }
}

/// Euler-Maclaurin summation takes a term for each unit of the order, and of the way to `a > 0`.
pub(super) fn is_summable(s: &Ball, a: &Ball) -> bool {
    s.magnitude() <= 14 && (a.re().is_nonnegative() || a.re().magnitude() <= 14)
}

fn hurwitz(s: &Ball, a: &Ball, bits: u64) -> Ball {
    if is_summable(s, a) { s.hurwitz_zeta(a, bits) } else { Ball::everything() }
}

fn zeta_derivative(times: &Ball, s: &Ball, a: &Ball, bits: u64) -> Ball {
    match whole(times, 8).and_then(|k| u16::try_from(k).ok()).filter(|_| is_summable(s, a)) {
        Some(k) => s
            .zeta_coefficient(a, k, bits)
            .mul_real(&RealBall::from_integer(&Integer::factorial(k.into())), bits),
        None => Ball::everything(),
    }
}

fn polylog(s: &Ball, z: &Ball, bits: u64) -> Ball {
    if s.magnitude() > 12 { Ball::everything() } else { s.polylog(z, bits) }
}

/// The integer below `2^bits` that the ball is.
pub(super) fn whole(z: &Ball, bits: u64) -> Option<i64> {
    z.re().nearest_integer(bits).filter(|_| z.is_exact() && z.contains_integer())?.to_i64()
}

fn bernoulli(n: &Ball, bits: u64) -> Ball {
    let value = whole(n, 12).and_then(|n| u64::try_from(n).ok()).map(Fraction::bernoulli);
    value.map_or_else(Ball::everything, |value| RealBall::from_fraction(&value, bits).into())
}

fn fibonacci(n: &Ball, bits: u64) -> Ball {
    whole(n, 20).map_or_else(Ball::everything, |n| {
        let size = RealBall::from_integer(&Integer::fibonacci(n.unsigned_abs() as u32));
        Ball::from(if n < 0 && n % 2 == 0 { -size } else { size }).rounded(bits)
    })
}
