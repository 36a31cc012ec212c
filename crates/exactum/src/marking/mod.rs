//! Marking: whether an answer in LaTeX is the same as a reference, with a proof either way.
//!
//! [`readings`] reads both texts, in each way if there are several. [`shape`] brings what is read to
//! a few forms, and [`compare`] takes those apart, down to values, sets and equations. Every question
//! is a tree that the [`judge`] hands to an interpreter of its own, so no pair affects another.

mod compare;
mod equations;
mod extract;
mod families;
mod judge;
mod marker;
mod members;
mod readings;
mod sets;
mod shape;
mod signs;
mod steps;
mod values;
mod vectors;
mod verdict;

pub use marker::{Marker, mark};
pub use verdict::{Mark, Verdict};
