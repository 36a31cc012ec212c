//! Algebraic numbers, polynomials and matrices as values.

pub(crate) mod linear;
mod matrix;
pub(crate) mod numbers;
pub(crate) mod polynomials;
pub(crate) mod spectral;

pub(super) use matrix::{MatrixValue, are_operands};

use super::Value;
use crate::Result;
use crate::symbolic::{Branch, Expr};

/// `[[value, multiplicity], ...]`.
fn with_multiplicities(pairs: Vec<(impl Into<Value>, usize)>) -> Result<Value> {
    let pair = |(value, count): (_, usize)| Value::list([Into::into(value), count.into()]);
    Value::list(pairs.into_iter().map(pair).collect::<Result<Vec<_>>>()?)
}

/// Fails, with the error that stands for `undefined`, on a branch where an input has no value.
fn require_values<'a>(inputs: impl IntoIterator<Item = &'a Expr>, branch: &Branch) -> Result<()> {
    let domain = crate::symbolic::Condition::all(inputs.into_iter().map(|e| e.domain().clone()));
    branch
        .holds(&domain)?
        .then_some(())
        .ok_or_else(|| crate::Error::singular("an entry has no value"))
}
