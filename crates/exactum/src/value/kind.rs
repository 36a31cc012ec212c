//! The sorts of value.

use std::fmt;

/// What sort of thing an [`Answer`](crate::Answer) is. It prints as in the command's JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A finite number.
    Number,
    /// `true` or `false`.
    Truth,
    /// An infinity or `undefined`.
    Special,
    /// A value or a truth that was not found.
    Unknown,
    /// A value with symbols.
    Expression,
    /// A truth that depends on symbols.
    Condition,
    /// Values under conditions.
    Cases,
    /// A set of real numbers.
    Interval,
    /// A list.
    List,
    /// A matrix.
    Matrix,
    /// A word, such as `less`.
    Word,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}
