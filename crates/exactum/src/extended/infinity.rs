//! The direction and the identity of an infinity.

use std::cmp::Ordering;
use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;
use std::sync::atomic::{self, AtomicU64};
use std::time::SystemTime;

use super::real_sign;
use crate::form::Form;
use crate::number::Number;
use crate::{Result, Truth};

#[derive(Clone, Debug)]
pub(crate) enum Direction {
    Positive,
    Negative,
    /// A number of modulus 1 that is proved not to be real.
    Along(Arc<Number>),
    Unsigned,
}

/// What tells one indexed infinity from every other, in this process or another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Index {
    pub(crate) origin: u64,
    pub(crate) serial: u64,
}

impl Index {
    /// The origin is drawn anew each time, since a forked process inherits the counter.
    pub(crate) fn fresh() -> Index {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        let origin = RandomState::new().hash_one((std::process::id(), SystemTime::now()));
        Index { origin, serial: SERIAL.fetch_add(1, atomic::Ordering::Relaxed) }
    }
}

impl Direction {
    /// The direction of a number, which is none for zero.
    pub(crate) fn of(number: &Number) -> Result<Direction> {
        Ok(match real_sign(number)? {
            Some(Ordering::Greater) => Direction::Positive,
            Some(Ordering::Less) => Direction::Negative,
            Some(Ordering::Equal) => Direction::Unsigned,
            None => Direction::Along(Arc::new(number.sgn()?)),
        })
    }

    pub(crate) fn unit(&self) -> Option<Number> {
        match self {
            Direction::Positive => Some(Number::one()),
            Direction::Negative => Some(-Number::one()),
            Direction::Along(unit) => Some(Number::clone(unit)),
            Direction::Unsigned => None,
        }
    }

    pub(crate) fn is_real(&self) -> bool {
        matches!(self, Direction::Positive | Direction::Negative)
    }

    pub(super) fn opposite(&self) -> Direction {
        match self {
            Direction::Positive => Direction::Negative,
            Direction::Negative => Direction::Positive,
            Direction::Along(unit) => Direction::Along(Arc::new(-&**unit)),
            Direction::Unsigned => Direction::Unsigned,
        }
    }

    /// The direction of the image of the unit. No direction stays none.
    pub(super) fn map(&self, turn: impl FnOnce(Number) -> Result<Number>) -> Result<Direction> {
        self.unit().map_or(Ok(Direction::Unsigned), |unit| Direction::of(&turn(unit)?))
    }

    pub(super) fn equals(&self, other: &Direction) -> Truth {
        match (self, other) {
            (Direction::Along(a), Direction::Along(b)) => a.equals(b),
            _ => (std::mem::discriminant(self) == std::mem::discriminant(other)).into(),
        }
    }

    pub(super) fn form(&self) -> Form {
        let infinity = Form::name("inf");
        match self {
            Direction::Positive => infinity,
            Direction::Negative => Form::negative(infinity),
            Direction::Along(unit) => Form::Product(vec![unit.simplify().form(), infinity]),
            Direction::Unsigned => Form::name("uinf"),
        }
    }
}
