//! The value of each function at an infinity: its limit along the ray in that direction, and at
//! the unsigned infinity the limit common to all rays.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::Direction;
use super::Extended::{self, Finite, Infinite, Undefined};
use crate::Result;
use crate::function::{Constant, Function};
use crate::number::Number;
use crate::ring::Rational;

impl Function {
    pub(crate) fn at_infinity(self, direction: &Direction) -> Result<Extended> {
        use Function::*;
        match (self, direction.unit()) {
            (Log | Acosh | Abs | LambertW, _) => Ok(Extended::INFINITY),
            (EllipticK, _) => Ok(Extended::zero(false)),
            (EllipticE, _) => Ok(direction.map(|unit| (-unit).sqrt())?.into()),
            (Floor | Ceil | Trunc | Round | Li, _) => Ok(direction.clone().into()),
            (Sqrt | Cbrt | Conj, _) => Ok(direction.map(|unit| self.of(&unit))?.into()),
            (Asin | Acos | Asinh, None) => Ok(Extended::UNSIGNED_INFINITY),
            (_, None) => Ok(Undefined),
            (_, Some(unit)) => self.along(&unit),
        }
    }

    fn along(self, unit: &Number) -> Result<Extended> {
        use Function::*;
        let (across, up) = (unit.re()?.sign()?, unit.im()?.sign()?);
        let turned = |function: Function| function.along(&(unit * &Number::i()));
        let real = up == Equal;
        Ok(match self {
            Exp | Sinh | Cosh | Tanh | Zeta if across == Equal => Undefined,
            Exp if across == Less => Extended::zero(false),
            Exp | Cosh if real => Extended::INFINITY,
            Sinh if real => signed_infinity(across),
            // The modulus grows while the argument turns.
            Exp | Sinh | Cosh => Extended::UNSIGNED_INFINITY,
            Tanh => Finite(sign(across)),
            // On the cuts, the signs are those of the definitions by logarithms.
            Asinh => signed_infinity(across.then(up)),
            Atanh => {
                let quarter_turn = Number::pi() * Number::from(Rational::half());
                Finite(sign(up.then(across.reverse())) * Number::i() * quarter_turn)
            }
            // Each circular function is a hyperbolic one of `i*z`.
            Cos => turned(Cosh)?,
            Sin => scaled(turned(Sinh)?, &-Number::i())?,
            Tan => scaled(turned(Tanh)?, &-Number::i())?,
            Asin => scaled(turned(Asinh)?, &-Number::i())?,
            Acos => scaled(turned(Asinh)?, &Number::i())?,
            Atan => scaled(turned(Atanh)?, &-Number::i())?,
            Cot | Sec | Csc if real => Undefined,
            Cot => Finite(-sign(up) * Number::i()),
            Sec | Csc => Extended::zero(false),
            Re => signed_infinity(across),
            Im => signed_infinity(up),
            Arg => Finite(unit.arg()?),
            Sgn => Finite(unit.clone()),
            // By Stirling's formula; on the negative axis lie the poles and the zeros of zeta.
            Gamma | Zeta if real && across == Less => Undefined,
            Gamma if real => Extended::INFINITY,
            Gamma if across == Greater => Extended::UNSIGNED_INFINITY,
            Gamma => Extended::zero(false),
            Zeta if across == Greater => Finite(Number::one()),
            Zeta => Extended::UNSIGNED_INFINITY,
            // `erfc(z)` is about `exp(-z^2)/(z*sqrt(pi))` in the right half-plane.
            Erf if (unit * unit).re()?.sign()? != Less => Finite(sign(across)),
            Erf if across == Equal => Direction::of(unit)?.into(),
            Erf => Extended::UNSIGNED_INFINITY,
            Erfc => match scaled(Erf.along(unit)?, &-Number::one())? {
                Finite(negated) => Finite(negated + Number::one()),
                infinite => infinite,
            },
            Erfi => scaled(turned(Erf)?, &-Number::i())?,
            LogGamma | Digamma | Harmonic if real && across == Less => Undefined,
            LogGamma => Direction::of(unit)?.into(),
            Digamma | Harmonic => Extended::INFINITY,
            // `ei(z)` is about `exp(z)/z`, plus `pi*i` above the axis and less that below it.
            Ei if across != Greater => Finite(sign(up) * Number::pi() * Number::i()),
            Ei | Chi if real => Extended::INFINITY,
            Shi if real => signed_infinity(across),
            Shi | Chi if across == Equal => {
                Finite(sign(up) * Number::i() * Constant::Quarters(1).number())
            }
            Ei | Shi | Chi => Extended::UNSIGNED_INFINITY,
            Si => scaled(turned(Shi)?, &-Number::i())?,
            Ci if real => Finite(unit.log()?),
            Ci => turned(Chi)?,
            // Each is `z^3` or `z` times a series in `z^4`, whose terms are positive on the diagonals.
            FresnelS | FresnelC => {
                let first = unit.powi(if self == FresnelS { 3 } else { 1 })?;
                match (unit * unit).re()?.sign()? {
                    _ if real || across == Equal => Finite(first * Number::from(Rational::half())),
                    Equal => Direction::of(&first)?.into(),
                    _ => Extended::UNSIGNED_INFINITY,
                }
            }
            Fibonacci if real && across == Greater => Extended::INFINITY,
            Bernoulli | Fibonacci => Undefined,
            LambertW | EllipticK | EllipticE | Li | Log | Acosh | Abs | Floor | Ceil | Trunc
            | Round | Sqrt | Cbrt | Conj => self.at_infinity(&Direction::of(unit)?)?,
        })
    }
}

fn sign(ordering: Ordering) -> Number {
    Number::from(ordering as i64)
}

fn signed_infinity(sign: Ordering) -> Extended {
    if sign == Equal { Extended::zero(false) } else { Extended::infinity(sign == Less) }
}

fn scaled(value: Extended, factor: &Number) -> Result<Extended> {
    Ok(match value {
        Finite(number) => Finite(&number * factor),
        Infinite(direction, _) => direction.map(|unit| Ok(&unit * factor))?.into(),
        other => other,
    })
}
