//! Polynomials, roots and matrices.
//!
//! [`Dense`] polynomials and [`Grid`] matrices take any [`Scalar`] as entries. Their algorithms ask
//! an [`Oracle`] whether an entry is zero, so the same code decides with numbers, bounds with balls
//! and splits into cases with parameters. [`Polynomial`] and [`Matrix`] are the public forms.

mod algebraic;
mod dense;
mod division_free;
mod elimination;
mod euclid;
mod grid;
mod linear;
mod matrix;
mod numbers;
mod polynomial;
mod recognition;
mod resultant;
mod roots;
mod scalar;
mod spectral;
#[cfg(test)]
mod tests;

pub use algebraic::Algebraic;
pub(crate) use dense::Dense;
pub(crate) use grid::Grid;
pub use matrix::Matrix;
pub(crate) use numbers::Exact;
pub use polynomial::Polynomial;
pub(crate) use scalar::{Oracle, Scalar};
pub(crate) use spectral::{Eigenspace, Powers};
