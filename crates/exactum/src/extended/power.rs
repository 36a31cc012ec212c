//! Powers. At an infinity, the value is the limit along its direction.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::Extended::{self, Finite, Infinite, NegativeZero, Undefined};
use super::{Direction, Environment, is_zero, real_sign, unless_singular};
use crate::function::Function;
use crate::number::Number;
use crate::{Error, Result};

impl Environment {
    /// Neither operand is `undefined` or `unknown`.
    pub(super) fn power(&self, base: &Extended, exponent: &Extended) -> Result<Extended> {
        match (base, exponent) {
            (_, Infinite(direction, _)) => self.to_infinite_power(base, direction),
            (_, NegativeZero) => self.power(base, &Extended::zero(false)),
            (Finite(x), Finite(y)) => match unless_singular(x.pow(y))? {
                Some(power) => Ok(Finite(power)),
                None => self.power_of_zero(false, y),
            },
            (NegativeZero, Finite(y)) => self.power_of_zero(true, y),
            (Infinite(direction, _), Finite(y)) => self.power_of_infinity(direction, y),
            _ => Ok(Undefined),
        }
    }

    fn power_of_zero(&self, negative: bool, exponent: &Number) -> Result<Extended> {
        let negative = negative && is_odd(exponent)?;
        Ok(match exponent.re()?.sign()? {
            Greater => Extended::zero(negative),
            Equal if is_zero(exponent)? => Finite(Number::one()),
            Equal => Undefined,
            Less if self.is_affine() && real_sign(exponent)?.is_some() => {
                Extended::infinity(negative)
            }
            Less => Extended::UNSIGNED_INFINITY,
        })
    }

    fn power_of_infinity(&self, direction: &Direction, exponent: &Number) -> Result<Extended> {
        Ok(match exponent.re()?.sign()? {
            Greater if real_sign(exponent)?.is_some() => {
                direction.map(|unit| unit.pow(exponent))?.into()
            }
            // The modulus grows while the argument turns.
            Greater => Extended::UNSIGNED_INFINITY,
            Equal => Undefined,
            Less => Extended::zero(
                self.is_affine() && matches!(direction, Direction::Negative) && is_odd(exponent)?,
            ),
        })
    }

    fn to_infinite_power(&self, base: &Extended, direction: &Direction) -> Result<Extended> {
        let Some(unit) = direction.unit() else { return Ok(Undefined) };
        let (growth, positive_base) = match base {
            Finite(x) if !is_zero(x)? => {
                // For the base 1 this is `exp(uinf)`, which is undefined.
                return Function::Exp.at_infinity(&Direction::of(&(unit * x.log()?))?);
            }
            Infinite(base, _) => (unit.re()?.sign()?, matches!(base, Direction::Positive)),
            _ => (unit.re()?.sign()?.reverse(), self.is_affine()),
        };
        Ok(match growth {
            Less => Extended::zero(false),
            Equal => Undefined,
            Greater if positive_base && direction.is_real() => Extended::INFINITY,
            Greater => Extended::UNSIGNED_INFINITY,
        })
    }
}

pub(super) fn is_odd(number: &Number) -> Result<bool> {
    if let Some(residue) = number.residue(&2.into()) {
        return Ok(residue.is_one());
    }
    let half = (&(number + &Number::one()) / &Number::from(2))?;
    half.is_integer()
        .known()
        .ok_or_else(|| Error::undecided("whether an exponent is an odd integer"))
}
