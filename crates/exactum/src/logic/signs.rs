//! Sets of signs.

use std::cmp::Ordering;
use std::ops::{BitAnd, BitOr, Mul, Neg, Not};

use crate::form::Relation;

/// A subset of negative, zero, positive and *other*, which is anything but a real number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Signs(u8);

impl Signs {
    pub(crate) const NONE: Signs = Signs(0);
    pub(crate) const NEGATIVE: Signs = Signs(1);
    pub(crate) const ZERO: Signs = Signs(2);
    pub(crate) const POSITIVE: Signs = Signs(4);
    pub(crate) const OTHER: Signs = Signs(8);
    pub(crate) const NONPOSITIVE: Signs = Signs(1 | 2);
    pub(crate) const NONNEGATIVE: Signs = Signs(2 | 4);
    pub(crate) const NONZERO: Signs = Signs(1 | 4 | 8);
    pub(crate) const REAL: Signs = Signs(1 | 2 | 4);
    pub(crate) const ALL: Signs = Signs(15);

    /// Whether every sign here is among `others`.
    pub(crate) fn within(self, others: Signs) -> bool {
        self & others == self
    }

    pub(crate) fn meets(self, others: Signs) -> bool {
        self & others != Signs::NONE
    }

    /// The sign, if this is just one real sign.
    pub(crate) fn single(self) -> Option<Ordering> {
        self.orderings().next().filter(|&sign| self == sign.into())
    }

    /// The real signs, rising.
    pub(crate) fn orderings(self) -> impl DoubleEndedIterator<Item = Ordering> {
        [Ordering::Less, Ordering::Equal, Ordering::Greater]
            .into_iter()
            .filter(move |&sign| self.meets(sign.into()))
    }

    /// The comparison with zero that holds at just the real signs among these.
    pub(crate) fn relation(self) -> Option<Relation> {
        use Relation::{Equal, Greater, GreaterEqual, Less, LessEqual, NotEqual};
        [Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual]
            .into_iter()
            .find(|&relation| Signs::from(relation) & Signs::REAL == self & Signs::REAL)
    }
}

impl From<Ordering> for Signs {
    fn from(sign: Ordering) -> Signs {
        match sign {
            Ordering::Less => Signs::NEGATIVE,
            Ordering::Equal => Signs::ZERO,
            Ordering::Greater => Signs::POSITIVE,
        }
    }
}

impl From<Relation> for Signs {
    fn from(relation: Relation) -> Signs {
        match relation {
            Relation::Equal => Signs::ZERO,
            Relation::NotEqual => Signs::NONZERO,
            Relation::Less => Signs::NEGATIVE,
            Relation::LessEqual => Signs::NONPOSITIVE,
            Relation::Greater => Signs::POSITIVE,
            Relation::GreaterEqual => Signs::NONNEGATIVE,
        }
    }
}

impl BitAnd for Signs {
    type Output = Signs;

    fn bitand(self, other: Signs) -> Signs {
        Signs(self.0 & other.0)
    }
}

impl BitOr for Signs {
    type Output = Signs;

    fn bitor(self, other: Signs) -> Signs {
        Signs(self.0 | other.0)
    }
}

/// The complement.
impl Not for Signs {
    type Output = Signs;

    fn not(self) -> Signs {
        Signs(!self.0 & Signs::ALL.0)
    }
}

/// The signs of the negated values.
impl Neg for Signs {
    type Output = Signs;

    fn neg(self) -> Signs {
        self.orderings().fold(self & Signs::OTHER, |signs, sign| signs | sign.reverse().into())
    }
}

/// The signs that a product can have.
impl Mul for Signs {
    type Output = Signs;

    fn mul(self, other: Signs) -> Signs {
        if (self | other).meets(Signs::OTHER) {
            return if (self | other).meets(Signs::ZERO) { Signs::ALL } else { Signs::NONZERO };
        }
        let times = |sign| match sign {
            Ordering::Less => -other,
            Ordering::Equal => Signs::ZERO,
            Ordering::Greater => other,
        };
        self.orderings().map(times).fold(Signs::NONE, BitOr::bitor)
    }
}
