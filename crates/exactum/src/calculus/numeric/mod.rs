//! Proofs by balls about a function of one variable with no parameters, and the numbers that they
//! define: roots of equations and integrals.

mod isolation;
mod quadrature;
mod root;
mod size;
mod tape;

pub(super) use isolation::zeros;
pub(crate) use quadrature::{Integral, rounding_like_integral};
pub(super) use root::root_in;
pub(crate) use root::simple_root;

use crate::symbolic::Symbol;

/// What the variable is called in a defined number, so that its text does not depend on a name.
pub(crate) fn printed_variable() -> Symbol {
    Symbol::new("x")
}
