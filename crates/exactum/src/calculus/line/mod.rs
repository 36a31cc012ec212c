//! A function along the real line: its pieces, the points between them, and its ends.

pub(crate) mod breaks;
pub(crate) mod ends;
pub(crate) mod pieces;
pub(crate) mod realness;
