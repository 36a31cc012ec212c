//! What an expression tends to at the ends of a range.

use crate::Result;
use crate::calculus::{Approach, Limit, limit};
use crate::symbolic::{Branch, Expr, Symbol, guarded};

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
