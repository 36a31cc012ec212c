//! Three-valued logic.

use std::fmt;
use std::ops::{BitAnd, BitOr, Not};

/// The answer to a yes-or-no question. `True` and `False` are proved.
///
/// `&`, `|` and `!` follow Kleene's logic.
///
/// ```
/// use exactum::Truth;
/// assert_eq!(Truth::Unknown | Truth::True, Truth::True);
/// assert_eq!(Truth::Unknown & Truth::True, Truth::Unknown);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub enum Truth {
    /// Proved to hold.
    True,
    /// Proved not to hold.
    False,
    /// Not settled within the limits.
    Unknown,
}

impl Truth {
    /// Whether this is proved to hold.
    pub fn is_true(self) -> bool {
        self == Truth::True
    }

    /// Whether this is proved not to hold.
    pub fn is_false(self) -> bool {
        self == Truth::False
    }

    /// The proved answer, if there is one.
    pub fn known(self) -> Option<bool> {
        (self != Truth::Unknown).then_some(self.is_true())
    }

    /// The conjunction, which reads no further than the first `False`.
    pub fn all(truths: impl IntoIterator<Item = Truth>) -> Truth {
        let mut result = Truth::True;
        for truth in truths {
            result = result & truth;
            if result.is_false() {
                break;
            }
        }
        result
    }

    /// The disjunction, which reads no further than the first `True`.
    pub fn any(truths: impl IntoIterator<Item = Truth>) -> Truth {
        !Truth::all(truths.into_iter().map(Not::not))
    }
}

impl From<bool> for Truth {
    fn from(proved: bool) -> Truth {
        if proved { Truth::True } else { Truth::False }
    }
}

impl From<Option<bool>> for Truth {
    fn from(proved: Option<bool>) -> Truth {
        proved.map_or(Truth::Unknown, Truth::from)
    }
}

impl Not for Truth {
    type Output = Truth;

    fn not(self) -> Truth {
        self.known().map(Not::not).into()
    }
}

impl BitAnd for Truth {
    type Output = Truth;

    fn bitand(self, other: Truth) -> Truth {
        match (self, other) {
            (Truth::False, _) | (_, Truth::False) => Truth::False,
            (Truth::True, Truth::True) => Truth::True,
            _ => Truth::Unknown,
        }
    }
}

impl BitOr for Truth {
    type Output = Truth;

    fn bitor(self, other: Truth) -> Truth {
        !(!self & !other)
    }
}

impl fmt::Display for Truth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Truth::True => "true",
            Truth::False => "false",
            Truth::Unknown => "unknown",
        })
    }
}
