//! The functions with an order, at their poles and at infinities.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::Extended::{self, Finite, Infinite, Undefined};
use super::{Direction, is_zero, unless_singular};
use crate::function::Family::{self, *};
use crate::function::Function;
use crate::number::Number;
use crate::{Error, Result};

impl Family {
    pub(super) fn at_extended(self, order: &Extended, x: &Extended) -> Result<Extended> {
        match (order.finite(), x.finite(), x) {
            (Some(n), Some(x), _) => match unless_singular(self.of(&[n.clone(), x]))? {
                Some(value) => Ok(Finite(value)),
                None => self.at_pole(&n),
            },
            (Some(n), _, Infinite(direction, _)) => {
                // Any argument will do to check the order.
                unless_singular(self.of(&[n.clone(), Number::from(2)]))?;
                self.at_infinity(&n, direction)
            }
            (None, Some(x), _) if matches!(order, Infinite(Direction::Positive, _)) => {
                self.of_endless_order(x)
            }
            _ => Ok(Undefined),
        }
    }

    /// Near its pole each is a multiple of a power, or at one order of a logarithm.
    fn at_pole(self, order: &Number) -> Result<Extended> {
        let exponent = if self == Polylog { order - Number::one() } else { order.clone() };
        Ok(match (self, exponent.re()?.sign()?) {
            (LambertBranch, _) => Extended::NEGATIVE_INFINITY,
            (Polygamma | ZetaDerivative, _) | (_, Less | Greater) => Extended::UNSIGNED_INFINITY,
            (BesselY | BesselK | GammaUpper | Polylog, Equal) if is_zero(&exponent)? => {
                Extended::infinity(self == BesselY)
            }
            // An imaginary power circles.
            (BesselJ | BesselY | BesselI | BesselK | GammaUpper | Hurwitz | Polylog, Equal) => {
                Undefined
            }
        })
    }

    fn at_infinity(self, order: &Number, direction: &Direction) -> Result<Extended> {
        let Some(unit) = direction.unit() else {
            return Ok(if self == LambertBranch { Extended::INFINITY } else { Undefined });
        };
        let (across, up) = (unit.re()?.sign()?, unit.im()?.sign()?);
        let is_above =
            |level: i64| Ok::<_, Error>((order.re()? - Number::from(level)).sign()?.is_gt());
        Ok(match self {
            // Off the real axis they grow like `exp(|im(x)|)`, and `J(n, d*t) = d^n*I(n, t)` on the other.
            BesselJ | BesselY if up == Equal => Extended::zero(false),
            BesselJ if across == Equal => Direction::of(&unit.pow(order)?)?.into(),
            BesselY if across == Equal => Direction::of(&(unit.pow(order)? * unit))?.into(),
            BesselI if across == Equal => Extended::zero(false),
            BesselI if up == Equal => Direction::of(&unit.pow(order)?)?.into(),
            BesselK if across != Less => Extended::zero(false),
            BesselK if up == Equal => Direction::of(&-Number::i())?.into(),
            BesselJ | BesselY | BesselI | BesselK => Extended::UNSIGNED_INFINITY,
            GammaUpper if across == Greater => Extended::zero(false),
            Polygamma if is_zero(order)? => Function::Digamma.at_infinity(direction)?,
            Polygamma if up == Equal && across == Less => Undefined,
            Polygamma => Extended::zero(false),
            // It is about `x^(1 - s)/(s - 1)`.
            Hurwitz if across == Greater && is_above(1)? => Extended::zero(false),
            Hurwitz
                if across == Greater
                    && up == Equal
                    && order.is_real().is_true()
                    && !is_zero(&(order - Number::one()))? =>
            {
                Extended::NEGATIVE_INFINITY
            }
            // It is about `-log(-x)^s/gamma(s + 1)`.
            Polylog if order.is_real().is_true() && is_above(0)? => Extended::NEGATIVE_INFINITY,
            Polylog if is_zero(order)? => Finite((-1).into()),
            Polylog if is_above(0).is_ok_and(|above| !above) && order.is_real().is_true() => {
                Extended::zero(false)
            }
            LambertBranch => Extended::INFINITY,
            GammaUpper | Hurwitz | ZetaDerivative | Polylog => return Err(self.unsettled()),
        })
    }

    fn of_endless_order(self, x: Number) -> Result<Extended> {
        let side = |level: i64| (&x - Number::from(level)).sign().ok();
        Ok(match self {
            BesselJ | BesselI => Extended::zero(false),
            BesselY | BesselK | GammaUpper if side(0) == Some(Greater) => {
                Extended::infinity(self == BesselY)
            }
            Hurwitz if side(1) == Some(Greater) => Extended::zero(false),
            Hurwitz if side(1) == Some(Equal) => Finite(Number::one()),
            Hurwitz if side(0) == Some(Greater) => Extended::INFINITY,
            Polylog => Finite(x),
            Polygamma | LambertBranch | ZetaDerivative => Undefined,
            BesselY | BesselK | GammaUpper | Hurwitz => return Err(self.unsettled()),
        })
    }

    fn unsettled(self) -> Error {
        Error::undecided(&format!("the value of `{}` at this infinity", self.name()))
    }
}
