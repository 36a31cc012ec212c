//! Series, limits, sums and integrals, each as a complete set of cases over its parameters.

pub(crate) mod antiderivative;
mod breaks;
pub(crate) mod definite;
mod dense;
mod ends;
mod forced;
mod gamma;
mod germ;
pub(crate) mod limit;
mod pieces;
mod polygamma;
mod realness;
mod roots;
mod series;
mod shape;
mod shorthand;
pub(crate) mod solve;
pub(crate) mod sum;

use forced::with_equations;
pub(crate) use limit::{Approach, Limit};
pub(crate) use series::series;
use shape::ratio;
use shorthand::{
    factorial, is_private, not_found, pi, private_call, refuse_private, undecided_as_none,
};
