//! Sets of reals with exact ends, and the ranges of expressions in them.
//!
//! `end`, `piece` and `set` are the sets; `operation`, `function` and `power` give the image of
//! independent operands. `graph` records how a value was made, and where an unknown recurs it finds
//! the range by `rational`, `expansion` or `search`.

mod arithmetic;
mod end;
mod expansion;
mod function;
mod graph;
mod operation;
mod piece;
mod power;
mod range;
mod rational;
mod remainder;
mod rewriting;
mod search;
mod set;
mod slope;
mod special;
mod storage;
mod tape;
#[cfg(test)]
mod tests;

use std::fmt;

pub use self::end::End;
use self::graph::Node;
pub(crate) use self::operation::{Binary, Unary};
pub(crate) use self::piece::Piece;
pub(crate) use self::range::Fit;
use self::range::Range;
pub(crate) use self::set::Set;
pub(crate) use self::storage::Record;
use crate::form::Form;
use crate::number::Number;
use crate::{Error, Result, Truth};

/// An unnamed real number in a closed set: an interval, the outside of one, or any finite union.
///
/// Each constructor makes a new unknown. A clone is the same unknown, and a result remembers the
/// unknowns that it came from. Operations give the closure of the values at the points where they
/// are real and finite, so they cannot fail: at worst the result is empty.
///
/// ```
/// use exactum::Interval;
/// let x = Interval::new(0, 1)?;
/// assert_eq!((&x - &x * &x).to_string(), "interval(0, 1/4)");
/// assert_eq!((&x - Interval::new(0, 1)?).to_string(), "interval(-1, 1)");
/// assert_eq!(Interval::new(-2, 4)?.recip().to_string(), "exterior(-1/2, 1/4)");
/// assert!(x.is_less_than(&x.exp()).is_true());
/// # Ok::<(), exactum::Error>(())
/// ```
///
/// An operation only records itself. The set is worked out when it is first looked at, and kept.
#[derive(Clone)]
pub struct Interval {
    node: Node,
    /// The significant digits with which the ends print, if they were rounded to decimals.
    digits: Option<usize>,
}

fn real(end: impl Into<End>) -> Result<End> {
    let end = end.into();
    match end.finite().map_or(Truth::True, Number::is_real) {
        Truth::True => Ok(end),
        Truth::False => {
            Err(Error::domain(format!("intervals hold real numbers, and {end} is not real")))
        }
        Truth::Unknown => Err(Error::undecided("whether a number in an interval is real")),
    }
}

impl Interval {
    /// A new unknown with `lower <= x <= upper`. Two equal infinities give the empty set.
    ///
    /// # Errors
    /// [`Domain`](crate::ErrorKind::Domain) if an end is not real or the ends are reversed.
    pub fn new(lower: impl Into<End>, upper: impl Into<End>) -> Result<Interval> {
        let (lower, upper) = (real(lower)?, real(upper)?);
        let order = lower.compare(&upper)?;
        if order.is_gt() {
            return Err(Error::domain(format!(
                "the lower end {lower} is above the upper end {upper}; \
                 for the numbers outside them, write exterior({upper}, {lower})"
            )));
        }
        let piece = if order.is_eq() { Piece::point(lower) } else { Piece { lower, upper } };
        Ok(Interval::in_set(piece.into()))
    }

    /// A new unknown with `x <= below` or `x >= above`.
    ///
    /// # Errors
    /// [`Domain`](crate::ErrorKind::Domain) if an end is not real.
    pub fn exterior(below: impl Into<End>, above: impl Into<End>) -> Result<Interval> {
        let left = Piece::new(End::NegativeInfinity, real(below)?);
        let right = Piece::new(real(above)?, End::Infinity);
        Ok(Interval::in_set(Set::union_of(vec![left, right])?))
    }

    /// The set of one number, as an operand for other intervals.
    ///
    /// # Errors
    /// [`Domain`](crate::ErrorKind::Domain) if the number is not real.
    pub fn point(value: impl Into<Number>) -> Result<Interval> {
        Ok(Interval::in_set(Piece::point(real(value.into())?).into()))
    }

    /// The set with no members.
    pub fn empty() -> Interval {
        Interval::in_set(Set::EMPTY)
    }

    /// A new unknown that may be any real number.
    pub fn whole() -> Interval {
        Interval::in_set(Piece::WHOLE.into())
    }

    /// A new unknown in a set whose ends are known to be real.
    pub(crate) fn in_set(set: Set) -> Interval {
        Interval::in_range(Range::exact(set))
    }

    fn in_range(range: Range) -> Interval {
        Interval::of(Node::leaf(range))
    }

    fn of(node: Node) -> Interval {
        Interval { node: node.limited(), digits: None }
    }

    pub(crate) fn set(&self) -> &Set {
        &self.node.range().set
    }

    pub(crate) fn fit(&self) -> Fit {
        self.node.range().fit
    }

    /// Whether the set is proved to be no larger than the closure of the values. If not, it is an
    /// enclosure, and the methods that look at the set describe that enclosure.
    pub fn is_exact(&self) -> bool {
        self.fit() == Fit::Exact
    }

    /// The ends of the connected pieces of the set, rising.
    pub fn pieces(&self) -> impl ExactSizeIterator<Item = (&End, &End)> {
        self.set().pieces().iter().map(|piece| (&piece.lower, &piece.upper))
    }

    /// Whether the set has no members.
    pub fn is_empty(&self) -> bool {
        self.set().is_empty()
    }

    /// The greatest lower bound, unless the set is empty.
    pub fn lower(&self) -> Option<&End> {
        Some(&self.set().pieces().first()?.lower)
    }

    /// The least upper bound, unless the set is empty.
    pub fn upper(&self) -> Option<&End> {
        Some(&self.set().pieces().last()?.upper)
    }

    /// A new unknown between the bounds of this one.
    pub fn hull(&self) -> Interval {
        Interval::in_range(Range { set: self.set().hull().into(), fit: self.fit() })
    }

    /// A new unknown in either set.
    ///
    /// # Errors
    /// [`Undecided`](crate::ErrorKind::Undecided) if two ends cannot be compared.
    pub fn union(&self, other: &Interval) -> Result<Interval> {
        let union = |a: &Set, b: &Set| a.clone().union(b.clone());
        self.node.range().combined(other.node.range(), union).map(Interval::in_range)
    }

    /// A new unknown in both sets.
    ///
    /// # Errors
    /// [`Undecided`](crate::ErrorKind::Undecided) if two ends cannot be compared.
    pub fn intersection(&self, other: &Interval) -> Result<Interval> {
        self.node.range().combined(other.node.range(), Set::intersection).map(Interval::in_range)
    }

    /// A new unknown in this set with each piece rounded outward to binary64 numbers.
    ///
    /// # Errors
    /// [`Undecided`](crate::ErrorKind::Undecided) if an end cannot be told from such a number.
    pub fn to_binary64(&self) -> Result<Interval> {
        Ok(Interval::in_range(Range { set: self.set().to_binary64()?, fit: self.fit() }))
    }

    /// A new unknown in this set with each piece rounded outward to that many significant digits.
    /// Its ends print as decimals.
    ///
    /// # Errors
    /// As [`Number::approx`].
    pub fn approx(&self, digits: usize) -> Result<Interval> {
        let range = Range { set: self.set().to_decimals(digits)?, fit: self.fit() };
        Ok(Interval { node: Node::leaf(range), digits: Some(digits) })
    }

    /// Whether the number is in the set.
    pub fn contains(&self, value: &Number) -> Truth {
        match value.is_real() {
            Truth::True => self.set().includes(&Piece::point(value.clone()).into()).ok().into(),
            not_proved => not_proved,
        }
    }

    /// Whether the other's set is part of this one's.
    pub fn includes(&self, other: &Interval) -> Truth {
        self.set().includes(other.set()).ok().into()
    }

    /// Whether the two sets are the same.
    pub fn equivalent(&self, other: &Interval) -> Truth {
        self.includes(other) & other.includes(self)
    }

    /// Whether `self < other`: `True` or `False` if so at every point, and `False` if there is none.
    pub fn is_less_than(&self, other: &Interval) -> Truth {
        self.relation(other, |gap| {
            let Some(hull) = gap.hull() else { return Ok(Some(false)) };
            Ok(verdict(hull.upper.sign()?.is_lt(), hull.lower.sign()?.is_ge()))
        })
    }

    /// Whether `self <= other`, in the manner of [`Interval::is_less_than`].
    pub fn is_at_most(&self, other: &Interval) -> Truth {
        self.relation(other, |gap| {
            let Some(hull) = gap.hull() else { return Ok(Some(false)) };
            Ok(verdict(hull.upper.sign()?.is_le(), hull.lower.sign()?.is_gt()))
        })
    }

    /// Whether `self == other`, in the manner of [`Interval::is_less_than`].
    pub fn equals(&self, other: &Interval) -> Truth {
        self.relation(other, |gap| {
            let meets = gap.contains_zero()?;
            Ok(verdict(meets && Set::from(Piece::point(0)).includes(gap)?, !meets))
        })
    }

    /// What `judge` says of the set of differences.
    fn relation(&self, other: &Interval, judge: impl Fn(&Set) -> Result<Option<bool>>) -> Truth {
        let of = |a: &Interval, b: &Interval| judge(a.minus(b).set()).ok().flatten();
        let apart = |x: &Interval| Interval::in_range(x.node.range().clone());
        // Exact ranges of the two sides may settle what an enclosure of their difference leaves open.
        of(self, other).or_else(|| of(&apart(self), &apart(other))).into()
    }

    /// Whether the two are the same unknown, or the same single number.
    pub(crate) fn identical(&self, other: &Interval) -> bool {
        let is_settled = |x: &Interval| x.node.as_call().is_none();
        self.node.id() == other.node.id()
            || is_settled(self)
                && is_settled(other)
                && match (self.set().as_point(), other.set().as_point()) {
                    (Some(a), Some(b)) => a.identical(b),
                    _ => self.is_empty() && other.is_empty(),
                }
    }

    pub(crate) fn form(&self) -> Form {
        self.set().form(self.digits)
    }
}

fn verdict(always: bool, never: bool) -> Option<bool> {
    (always || never).then_some(always)
}

impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.form().text())
    }
}

impl fmt::Debug for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
