//! Conversion to and from IEEE 754 binary64.

use super::Extended::{self, Finite, Infinite, NegativeZero, Undefined, Unknown};
use super::{Direction, Environment};
use crate::number::{Number, Rounding};
use crate::ring::Rational;
use crate::{Error, Result};

impl Extended {
    /// The exact value, with `undefined` for a NaN.
    pub(crate) fn from_f64(value: f64) -> Extended {
        if value == 0.0 {
            return Extended::zero(value.is_sign_negative());
        }
        match Number::from_f64(value) {
            Ok(number) => Finite(number),
            Err(_) if value.is_nan() => Undefined,
            Err(_) => Extended::infinity(value < 0.0),
        }
    }

    pub(crate) fn to_f64(&self, rounding: Rounding) -> Result<f64> {
        match self {
            Finite(number) => match number.to_f64(rounding)? {
                0.0 if number.sign()?.is_lt() => Ok(-0.0),
                0.0 => Ok(0.0),
                rounded => Ok(rounded),
            },
            NegativeZero => Ok(-0.0),
            Infinite(Direction::Positive, _) => Ok(f64::INFINITY),
            Infinite(Direction::Negative, _) => Ok(f64::NEG_INFINITY),
            Infinite(..) => Err(Error::domain("binary64 has only the two real infinities")),
            Undefined => Ok(f64::NAN),
            Unknown => Err(Error::undecided("the value to be rounded")),
        }
    }
}

impl Environment {
    /// Rounds to binary64; a number that is not real, part by part.
    pub(crate) fn float(&mut self, x: &Extended, rounding: Rounding) -> Result<Extended> {
        let result = match x {
            Finite(number) if number.is_real().is_true() => Extended::from_f64(x.to_f64(rounding)?),
            Finite(number) => {
                match [number.re()?.to_f64(rounding)?, number.im()?.to_f64(rounding)?] {
                    [re, im] if re.is_finite() && im.is_finite() => {
                        Finite(Number::from_f64(re)? + Number::from_f64(im)? * Number::i())
                    }
                    _ => Direction::of(number)?.into(),
                }
            }
            other => other.clone(),
        };
        self.conclude_call("float", &[x], result)
    }

    /// The simplest rational that rounds to the same binary64 number as `x`.
    pub(crate) fn rationalize(&mut self, x: &Extended) -> Result<Extended> {
        super::arithmetic::require_real("rationalize", &[x])?;
        let result = match x {
            Finite(_) => match x.to_f64(Rounding::Nearest)? {
                rounded if rounded == 0.0 || rounded.is_infinite() => Extended::from_f64(rounded),
                rounded if rounded < 0.0 => Finite((-simplest_rounding_to(-rounded)?).into()),
                rounded => Finite(simplest_rounding_to(rounded)?.into()),
            },
            other => other.clone(),
        };
        self.conclude_call("rationalize", &[x], result)
    }
}

/// The rational with the least denominator, then numerator, that rounds to a positive `target`.
fn simplest_rounding_to(target: f64) -> Result<Rational> {
    let exact = |value: f64| -> Result<Rational> {
        let number = Number::from_f64(value)?;
        number.to_rational().ok_or_else(|| Error::domain("a binary64 number is rational"))
    };
    let (middle, below) = (exact(target)?, exact(target - target.next_down())?);
    let above = if target == f64::MAX { below.clone() } else { exact(target.next_up() - target)? };
    let half = Rational::half();
    let (low, high) = (&middle - &(below * &half), &middle + &(above * &half));
    // An end is a tie, which rounds to an even target. It is never the simplest unless it is an integer.
    let ties_here = target.to_bits().is_multiple_of(2);
    let first = Rational::from(low.floor()) + Rational::one();
    Ok(if low.is_integer() && ties_here {
        low
    } else if first < high {
        first
    } else {
        low.to_fraction().simplest_between(&high.to_fraction()).into()
    })
}
