//! The functions of numbers, each on its principal branch.

pub(crate) mod call;
pub(crate) mod circular;
pub(crate) mod denest;
pub(crate) mod exponential;
pub(crate) mod inverse_circular;
pub(crate) mod parts;
pub(crate) mod power;
pub(crate) mod rectangular;
pub(crate) mod rounding;
