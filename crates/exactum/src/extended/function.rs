//! The functions of numbers, at their poles, at signed zeros and at infinities.

use std::cmp::Ordering;

use super::Extended::{self, Finite, Infinite, NegativeZero, Undefined};
use super::arithmetic::{modulo, require_real};
use super::power::is_odd;
use super::{Direction, Environment, absorbing, is_zero, unless_singular};
use crate::function::{Algebra, Family, Function, Infinity, Symmetry};
use crate::number::{Number, Numbers};
use crate::{Error, Result};

impl Function {
    /// Whether `f(-0)` is `-f(0)`: the function is odd near zero, or IEEE 754 says so.
    fn keeps_sign_of_zero(self) -> bool {
        use Function::*;
        (self.record().symmetry == Symmetry::Odd && !matches!(self, Im | Sgn))
            || matches!(self, Sqrt | Cbrt | Floor | Ceil | Gamma | Digamma | LambertW)
    }
}

/// A function of two numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum PairFunction {
    RealRoot,
    Atan2,
    Family(Family),
    Min,
    Max,
    Mod,
    Remainder,
    Copysign,
}

impl PairFunction {
    pub(crate) fn name(self) -> &'static str {
        match self {
            PairFunction::RealRoot => "real_root",
            PairFunction::Atan2 => "atan2",
            PairFunction::Family(family) => family.name(),
            PairFunction::Min => "min",
            PairFunction::Max => "max",
            PairFunction::Mod => "mod",
            PairFunction::Remainder => "remainder",
            PairFunction::Copysign => "copysign",
        }
    }
}

impl Environment {
    pub(crate) fn apply_pair(
        &mut self,
        function: PairFunction,
        a: &Extended,
        b: &Extended,
    ) -> Result<Extended> {
        let result = match (absorbing(&[a, b]), function) {
            (Some(result), _) => result,
            (_, PairFunction::RealRoot) => self.real_root(a, b)?,
            (_, PairFunction::Atan2) => angle(a, b)?,
            (_, PairFunction::Family(family)) => family.at_extended(a, b)?,
            (_, PairFunction::Min) => a.extreme(Ordering::Less, b)?,
            (_, PairFunction::Max) => a.extreme(Ordering::Greater, b)?,
            (_, PairFunction::Mod) => modulo(a, b)?,
            (_, PairFunction::Remainder) => self.remainder(a, b)?,
            (_, PairFunction::Copysign) => self.copysign(a, b)?,
        };
        self.conclude_call(function.name(), &[a, b], result)
    }

    pub(crate) fn apply(&mut self, function: Function, x: &Extended) -> Result<Extended> {
        let result = match x {
            Finite(number) => self.at_number(function, number)?,
            NegativeZero if function.keeps_sign_of_zero() => {
                self.opposite(&self.at_number(function, &Number::zero())?)?
            }
            NegativeZero => self.at_number(function, &Number::zero())?,
            Infinite(direction, _) => function.at_infinity(direction)?,
            other => other.clone(),
        };
        self.conclude_call(function.name(), &[x], result)
    }

    fn at_number(&self, function: Function, x: &Number) -> Result<Extended> {
        use Function::*;
        Ok(match (unless_singular(function.of(x))?, function.record().at_poles) {
            (Some(whole), _)
                if matches!(function, Ceil | Trunc | Round)
                    && self.is_affine()
                    && whole.is_zero().is_true() =>
            {
                Extended::zero(Finite(x.clone()).sign_bit()? == Some(true))
            }
            (Some(value), _) => Finite(value),
            (None, Infinity::Toward(direction)) => {
                Direction::of(&Numbers.at(direction, x)?)?.into()
            }
            (None, Infinity::RightOfZero(sign)) if self.is_affine() && is_zero(x)? => {
                Extended::infinity(sign < 0)
            }
            (None, Infinity::Unsigned | Infinity::RightOfZero(_)) => Extended::UNSIGNED_INFINITY,
            (None, Infinity::Never) => Undefined,
        })
    }

    fn real_root(&self, x: &Extended, degree: &Extended) -> Result<Extended> {
        let n = &degree
            .finite()
            .ok_or_else(|| Error::domain("the degree of `real_root` must be an integer"))?;
        let (stand_in, large) = match x {
            Finite(number) => match unless_singular(number.real_root(n))? {
                Some(root) => return Ok(Finite(root)),
                None if is_zero(number)? => (Number::one(), false),
                None => return Ok(Undefined),
            },
            NegativeZero => (Number::from(if is_odd(n)? { -1 } else { 1 }), false),
            Infinite(direction, _) => (direction.unit().unwrap_or_else(Number::one), true),
            other => return Ok(other.clone()),
        };
        // The root of a unit checks the degree and gives the sign.
        let Some(unit) = unless_singular(stand_in.real_root(n))? else { return Ok(Undefined) };
        let negative = unit.sign()?.is_lt();
        let root = match x {
            Infinite(Direction::Unsigned, _) => x.clone(),
            _ if large => Extended::infinity(negative),
            _ => Extended::zero(negative),
        };
        if n.sign()?.is_lt() { self.quotient(&Finite(Number::one()), &root) } else { Ok(root) }
    }
}

/// The angle lies in `(-pi, pi]`, so the sign of a zero `y` shows only in a zero angle.
fn angle(y: &Extended, x: &Extended) -> Result<Extended> {
    if let (Some(rise), Some(run)) = (y.finite(), x.finite()) {
        return Ok(match unless_singular(rise.atan2(&run))? {
            Some(angle) if matches!(y, NegativeZero) && angle.is_zero().is_true() => NegativeZero,
            Some(angle) => Finite(angle),
            None => Undefined,
        });
    }
    require_real("atan2", &[y, x])?;
    let (Some(down), Some(left)) = (y.sign_bit()?, x.sign_bit()?) else { return Ok(Undefined) };
    let half_turn = if down && !y.is_zero()? { -Number::pi() } else { Number::pi() };
    Ok(match (y, x) {
        (Infinite(..), Infinite(..)) => Undefined,
        (Infinite(..), _) => Finite((&half_turn / &Number::from(2))?),
        _ if left => Finite(half_turn),
        _ => Extended::zero(down),
    })
}
