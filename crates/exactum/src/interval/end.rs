//! The ends of intervals: real numbers and the two infinities.

use std::cmp::Ordering;
use std::fmt;

use exactum_flint::Ball;

use crate::Result;
use crate::form::Form;
use crate::number::Number;
use crate::ring::Rational;

/// The significant bits of an end that has been rounded.
pub(super) const ROUNDED_BITS: u64 = 128;
/// A rounded end beyond `2^±LARGEST_EXPONENT` is written as an exponential, which stays short.
const LARGEST_EXPONENT: i64 = 4096;

/// An end of an [`Interval`](super::Interval). An infinite end is not a member.
#[derive(Clone, Debug)]
pub enum End {
    /// No bound below.
    NegativeInfinity,
    /// A real number.
    Finite(Number),
    /// No bound above.
    Infinity,
}

use End::{Finite, Infinity, NegativeInfinity};

impl End {
    /// The number, unless the end is infinite.
    pub fn finite(&self) -> Option<&Number> {
        if let Finite(value) = self { Some(value) } else { None }
    }

    /// The infinity of that sign, or 0.
    pub(super) fn infinity(sign: Ordering) -> End {
        match sign {
            Ordering::Less => NegativeInfinity,
            Ordering::Equal => 0.into(),
            Ordering::Greater => Infinity,
        }
    }

    pub(crate) fn compare(&self, other: &End) -> Result<Ordering> {
        Ok(match (self, other) {
            (Finite(a), Finite(b)) => return a.compare(b),
            (NegativeInfinity, NegativeInfinity) | (Infinity, Infinity) => Ordering::Equal,
            (NegativeInfinity, _) | (_, Infinity) => Ordering::Less,
            (Infinity, _) | (_, NegativeInfinity) => Ordering::Greater,
        })
    }

    pub(crate) fn sign(&self) -> Result<Ordering> {
        match self {
            NegativeInfinity => Ok(Ordering::Less),
            Finite(value) => value.sign(),
            Infinity => Ok(Ordering::Greater),
        }
    }

    pub(super) fn min(&self, other: &End) -> Result<End> {
        Ok(if self.compare(other)?.is_le() { self } else { other }.clone())
    }

    pub(super) fn max(&self, other: &End) -> Result<End> {
        Ok(if self.compare(other)?.is_ge() { self } else { other }.clone())
    }

    pub(super) fn negated(&self) -> End {
        match self {
            NegativeInfinity => Infinity,
            Finite(value) => Finite(-value),
            Infinity => NegativeInfinity,
        }
    }

    /// The two must not be opposite infinities.
    pub(super) fn plus(&self, other: &End) -> End {
        match (self, other) {
            (Finite(a), Finite(b)) => Finite(a + b),
            (Finite(_), infinite) | (infinite, _) => infinite.clone(),
        }
    }

    /// Zero times an infinite end is zero, since the members near that end are finite.
    pub(super) fn times(&self, other: &End) -> Result<End> {
        if let (Finite(a), Finite(b)) = (self, other) {
            return Ok(Finite(a * b));
        }
        Ok(End::infinity((self.sign()? as i8 * other.sign()? as i8).cmp(&0)))
    }

    /// Applies `function` to a finite end, and leaves an infinite one.
    pub(super) fn map(&self, function: impl FnOnce(&Number) -> Result<Number>) -> Result<End> {
        self.finite().map_or_else(|| Ok(self.clone()), |value| function(value).map(Finite))
    }

    /// A short end at or just below this one.
    pub(super) fn rounded_down(&self) -> End {
        match self {
            Finite(value) if value.as_rational().is_none_or(|r| r.bits() > 2 * ROUNDED_BITS) => {
                End::below(&ball_of(value))
            }
            short => short.clone(),
        }
    }

    pub(super) fn rounded_up(&self) -> End {
        self.negated().rounded_down().negated()
    }

    /// The greatest decimal of that many significant digits that is not above this end.
    pub(super) fn decimal_below(&self, digits: usize) -> Result<End> {
        self.map(|x| {
            let nearest = x.approx(digits)?.to_number();
            if nearest.compare(x)?.is_le() {
                return Ok(nearest);
            }
            let ten = Number::from(10);
            let leading = (x.abs()?.log()? / ten.log()?)?.floor()?;
            let unit = ten.pow(&(leading + Number::from(1 - digits as i64)))?;
            Ok(nearest - unit)
        })
    }

    /// A short end at or below every point of the ball.
    pub(super) fn below(ball: &Ball) -> End {
        if !ball.is_finite() {
            return NegativeInfinity;
        }
        let bound = ball.lower_bound(ROUNDED_BITS);
        if let Some(value) = short_value(&bound) {
            return Finite(value);
        }
        let (logarithm, positive) = (bound.abs().log(2 * ROUNDED_BITS), bound.is_positive());
        let exponent = if positive {
            logarithm.lower_bound(ROUNDED_BITS)
        } else {
            logarithm.upper_bound(ROUNDED_BITS)
        };
        let power = short_value(&exponent).filter(|_| exponent.magnitude() < 64);
        match (power.and_then(|exponent| exponent.exp().ok()), positive) {
            (Some(power), _) => Finite(if positive { power } else { -power }),
            (None, true) if logarithm.is_positive() => End::below(&largest()),
            (None, true) => 0.into(),
            (None, false) if logarithm.is_positive() => NegativeInfinity,
            (None, false) => End::below(&-largest().recip(ROUNDED_BITS)),
        }
    }

    pub(super) fn above(ball: &Ball) -> End {
        End::below(&-ball).negated()
    }

    pub(crate) fn form(&self) -> Form {
        match self {
            NegativeInfinity => Form::Negative(Box::new(Infinity.form())),
            Finite(value) => value.simplify().form(),
            Infinity => Form::Name("inf".into()),
        }
    }
}

fn largest() -> Ball {
    Ball::from(1).scaled(LARGEST_EXPONENT / 2)
}

/// The value of an exact ball, unless it is very large or very small.
fn short_value(ball: &Ball) -> Option<Number> {
    Some(Rational::from(ball.midpoint_fraction(LARGEST_EXPONENT as u64)?).into())
}

/// A ball around a real number, with `ROUNDED_BITS` right unless that takes very long.
pub(super) fn ball_of(value: &Number) -> Ball {
    let mut bits = 2 * ROUNDED_BITS;
    loop {
        let ball = value.enclosure(bits).into_real();
        if ball.accuracy() >= ROUNDED_BITS as i64 || bits >= 32 * ROUNDED_BITS {
            return ball;
        }
        bits *= 4;
    }
}

impl From<Number> for End {
    fn from(value: Number) -> End {
        Finite(value)
    }
}

impl From<i64> for End {
    fn from(value: i64) -> End {
        Finite(value.into())
    }
}

impl fmt::Display for End {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.form().text())
    }
}
