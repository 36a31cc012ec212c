//! Equal forms of expressions and conditions: for the zero test, for decisions and for printing.

mod branches;
pub(crate) mod equations;
pub(crate) mod guess;
pub(crate) mod identity;
pub(crate) mod inversion;
pub(crate) mod lattice;
pub(crate) mod lower;
pub(crate) mod parameters;
pub(crate) mod period;
pub(crate) mod shorten;
