//! Series, limits, sums and integrals, each as a complete set of cases over its parameters.

mod dense;
mod dependence;
mod forced;
mod fractions;
mod gamma;
pub(crate) mod integral;
pub(crate) mod limit;
mod line;
pub(crate) mod numeric;
pub(crate) mod partial_fractions;
mod roots;
mod shorthand;
pub(crate) mod solve;
mod span;
pub(crate) mod spectrum;
pub(crate) mod sum;

use dependence::ratio;
use forced::with_equations;
pub(crate) use limit::series::{Expansion, series};
pub(crate) use limit::{Approach, Limit};
use shorthand::{
    as_member, factorial, is_private, member, not_found, pi, private_call, refuse_private,
    undecided_as_none,
};

/// Of a root, or a root of unity, that integrals and sums work with. It protects against formulas with
/// a term for each conjugate, and against high powers of radicands.
const HIGHEST_INDEX: i64 = 24;
/// The precision of a second check, which proves nothing and should cost little.
pub(crate) const BITS_OF_CHECK: u64 = 96;
