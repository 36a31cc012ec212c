//! Closed intervals of doubles, rounded outward. Unlike balls they can be wide or unbounded.

use std::cell::Cell;

use exactum_flint::Ball;

use super::arithmetic::{Arithmetic, Balls};
use crate::function::Function::{self, *};
use crate::function::{Monotony, Reals, Stretch};
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::Signs;

const BALLS: Balls = Balls(64);
/// Below this the error of a product may underflow, and look like none.
const TINY: f64 = 1e-290;

/// The low end is never `inf`, nor the high one `-inf`.
#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) struct Span(pub(super) f64, pub(super) f64);

/// A double at or below `a + b`.
fn sum_below(a: f64, b: f64) -> f64 {
    let sum = a + b;
    let error = (a - (sum - (sum - a))) + (b - (sum - a));
    if error >= 0.0 { sum } else { sum.next_down() }
}

/// A double at or below `a*b`, where zero times an infinite end is zero.
fn product_below(a: f64, b: f64) -> f64 {
    let product = a * b;
    if a == 0.0 || b == 0.0 || (product == 0.0 && product.is_sign_positive()) {
        0.0
    } else if product.is_finite()
        && product.abs() > TINY
        && (is_short(a) && is_short(b) || a.abs() == 1.0 || b.abs() == 1.0)
    {
        product
    } else {
        product.next_down()
    }
}

/// Whether it has so few bits that its product with another such is exact.
fn is_short(x: f64) -> bool {
    x.to_bits().trailing_zeros() >= 27
}

/// Doubles around `1/x`, for an `x` that is not negative.
fn inverse(x: f64) -> Span {
    let is_exact = x == 0.0 || x.is_infinite() || (x.is_normal() && x.to_bits() << 12 == 0);
    let inverse = 1.0 / x.abs();
    if is_exact { Span::point(inverse) } else { Span(inverse.next_down(), inverse.next_up()) }
}

impl Span {
    pub(super) const LINE: Span = Span(f64::NEG_INFINITY, f64::INFINITY);
    pub(super) const NONNEGATIVE: Span = Span(0.0, f64::INFINITY);

    pub(super) fn point(x: f64) -> Span {
        Span(x, x)
    }

    pub(super) fn of_ball(ball: &Ball) -> Span {
        let (low, high) = ball.f64_bounds();
        Span(low.min(f64::MAX), high.max(f64::MIN))
    }

    /// The closure of the reals with these signs.
    pub(super) fn of_signs(signs: Signs) -> Span {
        let end = |sign, far: f64| if signs.meets(sign) { far } else { 0.0 };
        Span(end(Signs::NEGATIVE, f64::NEG_INFINITY), end(Signs::POSITIVE, f64::INFINITY))
    }

    /// It holds the stretch.
    pub(super) fn of_stretch(stretch: Stretch) -> Span {
        stretch.ends().fold(Span::LINE, |span, (at, side, _)| {
            let at = Span::of_ball(at.ball(BALLS.0).re());
            if side.is_gt() { Span(at.0, span.1) } else { Span(span.0, at.1) }
        })
    }

    pub(super) fn ball(self) -> Option<Ball> {
        self.is_bounded().then(|| Ball::from_f64(self.0).union(&Ball::from_f64(self.1), BALLS.0))
    }

    pub(super) fn is_bounded(self) -> bool {
        self.0.is_finite() && self.1.is_finite()
    }

    pub(super) fn signs(self) -> Signs {
        let has = [self.0 < 0.0, self.0 <= 0.0 && 0.0 <= self.1, self.1 > 0.0];
        let signs = Signs::REAL.orderings().zip(has).filter(|(_, has)| *has);
        signs.fold(Signs::NONE, |all, (sign, _)| all | sign.into())
    }

    pub(super) fn has_zero(self) -> bool {
        self.0 <= 0.0 && 0.0 <= self.1
    }

    pub(super) fn meet(self, other: Span) -> Option<Span> {
        Some(Span(self.0.max(other.0), self.1.min(other.1))).filter(|span| span.0 <= span.1)
    }

    pub(super) fn hull(self, other: Span) -> Span {
        Span(self.0.min(other.0), self.1.max(other.1))
    }

    pub(super) fn negated(self) -> Span {
        Span(-self.1, -self.0)
    }

    pub(super) fn abs(self) -> Span {
        Span(self.0.max(-self.1).max(0.0), self.1.max(-self.0))
    }

    pub(super) fn plus(self, other: Span) -> Span {
        Span(sum_below(self.0, other.0), -sum_below(-self.1, -other.1))
    }

    pub(super) fn minus(self, other: Span) -> Span {
        self.plus(other.negated())
    }

    pub(super) fn times(self, other: Span) -> Span {
        let least = |Span(a, b), Span(c, d)| {
            product_below(a, c)
                .min(product_below(a, d))
                .min(product_below(b, c).min(product_below(b, d)))
        };
        Span(least(self, other), -least(self.negated(), other))
    }

    /// Of the members other than zero.
    pub(super) fn recip(self) -> Option<Span> {
        if self.1 <= 0.0 {
            return (self.0 < 0.0).then(|| self.negated().recip())?.map(Span::negated);
        } else if self.0 < 0.0 {
            return Some(Span::LINE);
        }
        Some(Span(inverse(self.1).0, inverse(self.0).1))
    }

    fn power(self, exponent: u64) -> Span {
        let of = |x: Span| {
            (0..64 - exponent.leading_zeros()).rev().fold(Span::point(1.0), |power, bit| {
                let square = power.times(power);
                if exponent >> bit & 1 == 1 { square.times(x) } else { square }
            })
        };
        if exponent.is_multiple_of(2) || !self.has_zero() {
            return of(if exponent.is_multiple_of(2) { self.abs() } else { self });
        }
        Span(-of(Span(0.0, -self.0)).1, of(Span(0.0, self.1)).1)
    }

    /// The image under a function that never falls.
    fn rising(self, function: impl Fn(&Ball) -> Option<Ball>) -> Span {
        let at = |x: f64| {
            x.is_finite().then(|| function(&Ball::from_f64(x)))?.map(|y| Span::of_ball(&y))
        };
        let low = at(self.0).unwrap_or(Span::LINE);
        Span(low.0, if self.0 == self.1 { low } else { at(self.1).unwrap_or(Span::LINE) }.1)
    }

    /// A sine or a cosine, which is greatest at `peak` quarter turns.
    fn wave(self, function: Function, peak: i64) -> Span {
        // The double for `2/pi` is the nearest one.
        let scale = std::f64::consts::FRAC_2_PI;
        let quarters = self.times(Span(scale.next_down(), scale.next_up()));
        if quarters.abs().1 > 1e15 || quarters.1 - quarters.0 > 4.0 {
            return Span(-1.0, 1.0);
        }
        let at = |x: f64| Span::point(x).rising(|x| BALLS.call(function, x));
        let ends = if self.0 == self.1 { at(self.0) } else { at(self.0).hull(at(self.1)) };
        let turns = (quarters.0.ceil() as i64..=quarters.1.floor() as i64)
            .map(|k| (k - peak).rem_euclid(4));
        turns.filter(|k| k % 2 == 0).fold(ends, |span, k| span.hull(Span::point(1.0 - k as f64)))
    }
}

/// A span holds the values at the points where there is a real one; `None` if there are no such points.
pub(super) struct Spans {
    /// Whether every function so far was proved to be real and continuous at all points.
    pub(super) is_continuous: Cell<bool>,
}

impl Spans {
    pub(super) fn new() -> Spans {
        Spans { is_continuous: Cell::new(true) }
    }

    fn require(&self, is_continuous: bool) {
        self.is_continuous.set(self.is_continuous.get() && is_continuous);
    }
}

impl Arithmetic for Spans {
    type Value = Span;

    fn number(&self, number: &Number) -> Span {
        Span::of_ball(&BALLS.number(number))
    }

    fn add(&self, a: &Span, b: &Span) -> Option<Span> {
        Some(a.plus(*b))
    }

    fn mul(&self, a: &Span, b: &Span) -> Option<Span> {
        Some(a.times(*b))
    }

    fn raised(&self, base: &Span, exponent: &Rational) -> Option<Span> {
        if exponent.is_negative() {
            self.require(!base.has_zero());
            return self.raised(base, &-exponent)?.recip();
        } else if exponent.is_integer() {
            return Some(exponent.to_i64().map_or(Span::LINE, |n| base.power(n as u64)));
        }
        self.require(base.0 >= 0.0);
        base.meet(Span::NONNEGATIVE)?.rising(|x| BALLS.raised(x, exponent)).meet(Span::NONNEGATIVE)
    }

    fn call(&self, function: Function, x: &Span) -> Option<Span> {
        let (record, of) = (function.record(), |x: &Ball| BALLS.call(function, x));
        let inside = match record.real_on {
            Reals::On(stretch) => x.meet(Span::of_stretch(stretch))?,
            _ => *x,
        };
        let on_ball =
            || inside.ball().and_then(|x| of(&x)).map_or(Span::LINE, |y| Span::of_ball(&y));
        let image = match (function, record.monotony) {
            (Abs, _) => x.abs(),
            (Sin, _) => x.wave(Sin, 1),
            (Cos, _) => x.wave(Cos, 0),
            (Tan, _) if x.wave(Cos, 0).has_zero() => Span::LINE,
            (Sgn | Floor | Ceil | Trunc | Round, _) => {
                let image = x.rising(of);
                self.require(image.0 == image.1);
                image
            }
            (Tan, _) | (_, Monotony::Rising) => inside.rising(of),
            (_, Monotony::Falling) => inside.negated().rising(|x| of(&-x)),
            (_, Monotony::RisingFromZero) => inside.abs().rising(of),
            (_, Monotony::Neither) => on_ball(),
        };
        let is_entire =
            matches!(function, Abs | Sin | Cos | Exp | Sinh | Cosh | Tanh | Atan | Asinh | Sgn);
        let is_open_log = function == Log && x.0 > 0.0;
        self.require(
            is_entire || is_open_log || (inside == *x && x.is_bounded() && image.is_bounded()),
        );
        image.meet(Span::of_stretch(record.values))
    }
}
