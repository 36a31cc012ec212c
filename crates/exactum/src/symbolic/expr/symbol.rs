//! Symbols, and the names of symbols and of declared functions.

use std::ops::Deref;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Name {
    /// An algorithm's own, by its role. It equals no name that a user wrote, and no answer holds it.
    Fresh(Arc<str>),
    Written(Arc<str>),
}

impl Name {
    pub(crate) fn is_fresh(&self) -> bool {
        matches!(self, Name::Fresh(_))
    }
}

impl Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        let (Name::Fresh(text) | Name::Written(text)) = self;
        text
    }
}

/// An unknown finite real number, or integer.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Symbol {
    name: Name,
    integer: bool,
}

impl Symbol {
    pub(crate) fn new(name: impl Into<Arc<str>>) -> Symbol {
        Symbol { name: Name::Written(name.into()), integer: false }
    }

    /// An integer whatever is assumed. It differs from the real symbol of the same name.
    pub(crate) fn integer(name: impl Into<Arc<str>>) -> Symbol {
        Symbol { name: Name::Written(name.into()), integer: true }
    }

    /// A real symbol of an algorithm's own. Two with one role are the same.
    pub(crate) fn fresh(role: impl Into<Arc<str>>) -> Symbol {
        Symbol { name: Name::Fresh(role.into()), integer: false }
    }

    pub(crate) fn fresh_integer(role: impl Into<Arc<str>>) -> Symbol {
        Symbol { name: Name::Fresh(role.into()), integer: true }
    }

    /// A fresh real symbol to take the place of this one, with nothing assumed of it.
    pub(crate) fn stand_in(&self) -> Symbol {
        Symbol::fresh(format!("{} anew", self.name()))
    }

    /// A bound variable renamed, as it may be shown in a message. It cannot be typed.
    pub(crate) fn primed(&self, integer: bool) -> Symbol {
        Symbol { name: Name::Written(format!("{}'", self.name()).into()), integer }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// Whether the two differ at most in being integers.
    pub(crate) fn has_name_of(&self, other: &Symbol) -> bool {
        self.name == other.name
    }

    pub(crate) fn is_integer(&self) -> bool {
        self.integer
    }
}
