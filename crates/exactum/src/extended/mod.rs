//! Numbers with infinities, a signed zero and `undefined`, in three models, with flags and traps.

mod arithmetic;
mod at_infinity;
mod binary64;
mod compare;
mod environment;
mod family;
mod function;
mod infinity;
mod power;
mod rational;

pub(crate) use environment::{Environment, Flag};
pub use environment::{Flags, Model};
pub(crate) use function::PairFunction;
pub(crate) use infinity::{Direction, Index};
pub use rational::ExtendedRational;

use std::cmp::Ordering;

use crate::form::Form;
use crate::number::Number;
use crate::{Error, Result, Truth};

#[derive(Clone, Debug)]
pub(crate) enum Extended {
    /// A zero here is the positive one.
    Finite(Number),
    /// Only in the affine model.
    NegativeZero,
    Infinite(Direction, Option<Index>),
    /// No value exists.
    Undefined,
    /// Any of the others, but it was not found which.
    Unknown,
}

impl Extended {
    pub(crate) const INFINITY: Extended = Extended::Infinite(Direction::Positive, None);
    pub(crate) const NEGATIVE_INFINITY: Extended = Extended::Infinite(Direction::Negative, None);
    pub(crate) const UNSIGNED_INFINITY: Extended = Extended::Infinite(Direction::Unsigned, None);

    fn zero(negative: bool) -> Extended {
        if negative { Extended::NegativeZero } else { Extended::Finite(Number::zero()) }
    }

    fn infinity(negative: bool) -> Extended {
        if negative { Extended::NEGATIVE_INFINITY } else { Extended::INFINITY }
    }

    /// The value if it is finite, with no sign on zero.
    pub(crate) fn finite(&self) -> Option<Number> {
        match self {
            Extended::Finite(number) => Some(number.clone()),
            Extended::NegativeZero => Some(Number::zero()),
            _ => None,
        }
    }

    fn index(&self) -> Option<Index> {
        if let Extended::Infinite(_, index) = self { *index } else { None }
    }

    pub(crate) fn is_zero(&self) -> Result<bool> {
        match self {
            Extended::Finite(number) => is_zero(number),
            other => Ok(matches!(other, Extended::NegativeZero)),
        }
    }

    /// Whether a real value is negative or `-0`, and `None` for any other.
    pub(crate) fn sign_bit(&self) -> Result<Option<bool>> {
        Ok(match self {
            Extended::Finite(number) => real_sign(number)?.map(Ordering::is_lt),
            Extended::NegativeZero | Extended::Infinite(Direction::Negative, _) => Some(true),
            Extended::Infinite(Direction::Positive, _) => Some(false),
            _ => None,
        })
    }

    /// Whether this is a real number or a real infinity.
    pub(crate) fn is_ordered(&self) -> Truth {
        match self {
            Extended::Finite(number) => number.is_real(),
            Extended::NegativeZero => Truth::True,
            Extended::Infinite(direction, _) => direction.is_real().into(),
            Extended::Undefined => Truth::False,
            Extended::Unknown => Truth::Unknown,
        }
    }

    pub(crate) fn form(&self) -> Form {
        match self {
            Extended::Finite(number) => number.simplify().form(),
            Extended::NegativeZero => Form::negative(Form::integer(0)),
            Extended::Infinite(direction, _) => direction.form(),
            Extended::Undefined => Form::name("undefined"),
            Extended::Unknown => Form::name("unknown"),
        }
    }
}

impl From<Number> for Extended {
    fn from(number: Number) -> Extended {
        Extended::Finite(number)
    }
}

impl From<Direction> for Extended {
    fn from(direction: Direction) -> Extended {
        Extended::Infinite(direction, None)
    }
}

fn is_zero(number: &Number) -> Result<bool> {
    number.is_zero().known().ok_or_else(|| Error::undecided("whether an operand is zero"))
}

/// The sign, or `None` for a number that is proved not to be real.
fn real_sign(number: &Number) -> Result<Option<Ordering>> {
    match number.sign() {
        Err(error) if error.kind() == crate::ErrorKind::Domain => Ok(None),
        sign => sign.map(Some),
    }
}

/// The value of any operation on these operands, if one of them settles it.
fn absorbing(operands: &[&Extended]) -> Option<Extended> {
    if operands.iter().any(|operand| matches!(operand, Extended::Undefined)) {
        return Some(Extended::Undefined);
    }
    operands.iter().any(|operand| matches!(operand, Extended::Unknown)).then_some(Extended::Unknown)
}

/// The result, or `None` where it is proved that no finite one exists.
fn unless_singular(result: Result<Number>) -> Result<Option<Number>> {
    match result {
        Err(error) if error.kind() == crate::ErrorKind::Singular => Ok(None),
        other => other.map(Some),
    }
}
