//! A set together with how well it fits the values that it stands for.

use super::end::{End, ROUNDED_BITS};
use super::function::Ends;
use super::operation::Call;
use super::piece::Piece;
use super::set::Set;
use crate::Result;
use crate::number::Number;

/// The largest exact end, in bits; past it the end is rounded outward.
pub(super) const LARGEST_END: u64 = 1 << 15;
/// Where the ends are not the true ones anyway, long ones are of no use.
const LARGEST_INEXACT_END: u64 = 8 * ROUNDED_BITS;
/// An operation pairs all the pieces, so gaps are filled past this.
const MOST_PIECES: usize = 256;

/// From better to worse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    /// The set is the closure of the values.
    Exact,
    /// The set includes the values, and may be larger.
    Enclosure,
    /// As `Enclosure`, because something outgrew its limit on size.
    Outgrown,
}

#[derive(Clone, Debug)]
pub(crate) struct Range {
    pub(crate) set: Set,
    pub(crate) fit: Fit,
}

impl Range {
    pub(super) fn exact(set: impl Into<Set>) -> Range {
        Range { set: set.into(), fit: Fit::Exact }
    }

    pub(super) fn point(value: &Number) -> Range {
        Range::exact(Piece::point(value.clone()))
    }

    /// Holds a computed set to the limits on size.
    pub(super) fn limited(mut set: Set, mut fit: Fit) -> Range {
        if set.is_empty() {
            return Range::exact(set);
        }
        if set.pieces().len() > MOST_PIECES {
            (set, fit) = (set.coarsened(MOST_PIECES), Fit::Outgrown);
        }
        let largest = if fit == Fit::Outgrown { LARGEST_INEXACT_END } else { LARGEST_END };
        let is_long = |end: &End| end.finite().is_some_and(|x| x.is_longer_than(largest));
        if set.pieces().iter().any(|piece| is_long(&piece.lower) || is_long(&piece.upper)) {
            let shorten = |Piece { lower, upper }: &Piece| {
                let lower = if is_long(lower) { lower.rounded_down() } else { lower.clone() };
                let upper = if is_long(upper) { upper.rounded_up() } else { upper.clone() };
                Ok([Piece { lower, upper }])
            };
            (set, fit) = (set.map(shorten).unwrap_or_else(|_| set.rounded()), Fit::Outgrown);
        }
        Range { set, fit }
    }

    /// The range of an operation whose operands are independent.
    pub(super) fn of_call(call: &Call<&Range>) -> Range {
        let sets = call.map(|operand| &operand.set);
        let fit = call.operands().map(|operand| operand.fit).max().unwrap_or(Fit::Exact);
        let exact = (fit != Fit::Outgrown).then(|| sets.image(Ends::Exact).ok()).flatten();
        match exact {
            Some(set) if sets.overestimates() => Range::limited(set, Fit::Enclosure),
            Some(set) => Range::limited(set, fit),
            None => {
                let rounded = sets.map(|set| set.rounded());
                Range::limited(rounded.map(|set| set).enclosure(), Fit::Outgrown)
            }
        }
    }

    /// Applies an operation on whole sets.
    pub(super) fn combined(
        &self,
        other: &Range,
        operation: impl FnOnce(&Set, &Set) -> Result<Set>,
    ) -> Result<Range> {
        Ok(Range { set: operation(&self.set, &other.set)?, fit: self.fit.max(other.fit) })
    }

    /// What two enclosures of the same values say together.
    pub(super) fn narrowed_by(self, other: Range) -> Range {
        match (self.fit, other.fit) {
            (Fit::Exact, _) => self,
            (_, Fit::Exact) => other,
            _ => match self.combined(&other, Set::intersection) {
                Ok(both) => Range::limited(both.set, both.fit),
                Err(_) => self,
            },
        }
    }
}
