//! Enclosures of integrals, by Boole's rule with Cauchy's bound on the sixth derivative.

use exactum_flint::{Ball, ComplexBall};

use crate::formula::BITS;

/// The analytic bound is taken this many steps of the rule around a panel.
const REACH: i64 = 16;
const DEEPEST: u32 = 26;
/// The error that a panel may have, over its width.
const TOLERANCE: f64 = 1e-6;

pub type Integrand<'a> = &'a dyn Fn(ComplexBall) -> Option<ComplexBall>;

/// `None` unless the integrand is proved to be real and continuous from `low` to `high`.
pub fn integral(f: Integrand, low: &Ball, high: &Ball) -> Option<Ball> {
    refined(f, low, high, 0)
}

fn refined(f: Integrand, low: &Ball, high: &Ball, depth: u32) -> Option<Ball> {
    let (width, middle) = (high.sub(low, BITS), low.add(high, BITS).scaled(-1));
    f(middle.clone().into())?;
    let is_tight = |value: &Ball| {
        value.radius().midpoint_f64()
            < TOLERANCE * (width.midpoint_f64() + value.midpoint_f64().abs())
    };
    if let Some(value) = boole(f, low, &width).filter(is_tight) {
        Some(value)
    } else if depth == DEEPEST {
        // At a corner, the width times the range of values.
        Some(f(low.union(high, BITS).into())?.re().mul(&width, BITS))
    } else {
        Some(refined(f, low, &middle, depth + 1)?.add(&refined(f, &middle, high, depth + 1)?, BITS))
    }
}

/// The error is at most `8/945*h^7` times the sixth derivative, which is at most `720*M/r^6` if
/// the function is bounded by `M` within the distance `r`.
fn boole(f: Integrand, low: &Ball, width: &Ball) -> Option<Ball> {
    let step = width.scaled(-2);
    let times = |ball: &Ball, factor: i64| ball.mul(&Ball::from(factor), BITS);
    let around =
        ComplexBall::from(low.union(&low.add(width, BITS), BITS)).widened(&times(&step, REACH));
    let bound = f(around)?.abs(BITS).upper_bound(BITS);
    let error = times(&bound.mul(&step, BITS), 7).div(&Ball::from(REACH.pow(6)), BITS);
    let mut sum = Ball::zero();
    for (k, weight) in (0..).zip([14, 64, 24, 64, 14]) {
        sum = sum.add(&times(f(low.add(&times(&step, k), BITS).into())?.re(), weight), BITS);
    }
    Some(sum.mul(&step, BITS).div(&Ball::from(45), BITS).widened(&error))
}
