//! What an expression tends to at the ends of a range.

use std::cmp::Ordering;

use super::breaks::Range;
use crate::Result;
use crate::calculus::dependence::unknown;
use crate::calculus::{Approach, Limit, limit};
use crate::symbolic::guarded;
use crate::symbolic::{Branch, Expr, Symbol};

impl Range {
    /// The approaches to its low and its high end, from inside.
    pub(crate) fn approaches(&self) -> [Approach; 2] {
        let low = self.low.clone().map_or(Approach::NegativeInfinity, Approach::Right);
        [low, self.high.clone().map_or(Approach::Infinity, Approach::Left)]
    }
}

/// The value of `e` at a point, if it has one.
pub(crate) fn value_at(
    e: &Expr,
    x: &Symbol,
    point: &Expr,
    branch: &Branch,
) -> Result<Option<Expr>> {
    let bindings = [(x.clone(), point.clone())].into();
    let Some(arm) = guarded::substitute(e, &bindings, &branch.context())? else { return Ok(None) };
    Ok(branch.holds(&arm.guard.and(arm.value.domain()))?.then_some(arm.value))
}

/// The limit of an expression that is continuous wherever it has a value.
pub(crate) fn limit_of_continuous(
    e: &Expr,
    x: &Symbol,
    approach: &Approach,
    branch: &Branch,
) -> Result<Limit> {
    if let Approach::Left(point) | Approach::Right(point) = approach
        && let Some(value) = value_at(e, x, point, branch)?
    {
        return Ok(Limit::Finite(value));
    }
    limit::one_sided(e, x, approach, branch)
}

/// The signs of the limits at the low and the high end.
pub(crate) fn signs_at_ends(
    e: &Expr,
    x: &Symbol,
    range: &Range,
    branch: &Branch,
) -> Result<[Ordering; 2]> {
    let [low, high] =
        range.approaches().map(|approach| match limit_of_continuous(e, x, &approach, branch)? {
            Limit::Finite(value) | Limit::Infinite(value) => branch.sign(&value),
            Limit::Undefined => Err(unknown(format!("{e} has no limit"))),
        });
    Ok([low?, high?])
}
