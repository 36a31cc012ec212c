//! Equality and order.

use std::cmp::Ordering;

use super::Extended::{self, Finite, Infinite, NegativeZero, Undefined, Unknown};
use super::arithmetic::require_real;
use super::{Direction, Environment, Model};
use crate::number::Number;
use crate::ring::Rational;
use crate::{Error, ErrorKind, Result, Truth};

impl Extended {
    /// The order of two real numbers or real infinities, and `None` if one is neither.
    pub(crate) fn order(&self, other: &Extended) -> Result<Option<Ordering>> {
        match (self.is_ordered() & other.is_ordered()).known() {
            Some(true) => {}
            Some(false) => return Ok(None),
            None => return Err(Error::undecided("whether both sides of a comparison are real")),
        }
        let reach = |value: &Extended| match value {
            Infinite(Direction::Negative, _) => -1,
            Infinite(..) => 1,
            _ => 0,
        };
        Ok(Some(match (self, other) {
            (Finite(a), Finite(b)) => a.compare(b)?,
            (Finite(a), NegativeZero) => a.sign()?,
            (NegativeZero, Finite(b)) => b.sign()?.reverse(),
            _ => reach(self).cmp(&reach(other)),
        }))
    }

    /// As [`Extended::order`], but with `-0` before `0`, and `undefined` after all else.
    pub(crate) fn total_order(&self, other: &Extended) -> Result<Option<Ordering>> {
        Ok(match (self, other) {
            (Undefined, Undefined) => Some(Ordering::Equal),
            (Undefined, _) => other.order(other)?.map(|_| Ordering::Greater),
            (_, Undefined) => self.order(self)?.map(|_| Ordering::Less),
            _ => {
                let signs = matches!(other, NegativeZero).cmp(&matches!(self, NegativeZero));
                self.order(other)?.map(|order| order.then(signs))
            }
        })
    }

    /// The minimum if `wanted` is `Less`, else the maximum.
    pub(super) fn extreme(&self, wanted: Ordering, other: &Extended) -> Result<Extended> {
        require_real(if wanted == Ordering::Less { "min" } else { "max" }, &[self, other])?;
        match (other.total_order(self), self, other) {
            (Ok(Some(order)), ..) => Ok(if order == wanted { other } else { self }.clone()),
            (Ok(None), ..) => Ok(Undefined),
            // Valid for real numbers in either order.
            (Err(error), Finite(x), Finite(y)) if error.kind() == ErrorKind::Undecided => {
                let gap = (x - y).abs()? * Number::from(wanted as i64);
                Ok(Finite((x + y + gap) * Number::from(Rational::half())))
            }
            (Err(error), ..) => Err(error),
        }
    }

    pub(crate) fn identical(&self, other: &Extended) -> bool {
        match (self, other) {
            (Finite(a), Finite(b)) => a.identical(b),
            (Infinite(Direction::Along(a), i), Infinite(Direction::Along(b), j)) => {
                i == j && a.identical(b)
            }
            (Infinite(d, i), Infinite(e, j)) => i == j && d.equals(e).is_true(),
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}

impl Environment {
    pub(crate) fn equals(&self, a: &Extended, b: &Extended) -> Truth {
        match (a, b) {
            (Finite(a), Finite(b)) => a.equals(b),
            (Undefined, _) | (_, Undefined) if self.model != Model::Complex => Truth::False,
            (Unknown, _) | (_, Unknown) => Truth::Unknown,
            (Undefined, Undefined) | (NegativeZero, NegativeZero) => Truth::True,
            (Finite(number), NegativeZero) | (NegativeZero, Finite(number)) => number.is_zero(),
            (Infinite(d, _), Infinite(e, _)) => d.equals(e),
            _ => Truth::False,
        }
    }
}
