//! Definite integrals that have a closed form though the antiderivative has none.

use super::{Share, by_cutting, euler, fourier};
use crate::Result;
use crate::calculus::Limit;
use crate::calculus::dependence::{all_functions_of, ratio};
use crate::calculus::line::{Range, Smooth};
use crate::symbolic::{Branch, Cases, Expr, Symbol};

/// `converges` says that the integral is known to converge absolutely.
pub(super) fn closed_form(
    f: &Expr,
    x: &Symbol,
    range: &Range,
    converges: bool,
    branch: &Branch,
) -> Result<Option<Expr>> {
    let (context, variable) = (branch.context(), Expr::from(x.clone()));
    if let Some(value) = tabulated(f, x, range, branch)? {
        return Ok(Some(value));
    } else if !converges {
        return Ok(None);
    }
    // A reflection of the range leaves the integral as it is, and so does the mean with its image.
    let image = match (&range.low, &range.high) {
        (Some(low), Some(high)) => f.at(x, &(low + high - variable), &context)?,
        (None, None) => f.at(x, &-variable, &context)?,
        (Some(low), None) if low.is_zero() => {
            (f.at(x, &variable.recip()?, &range.context(x, branch))? / variable.square())?
        }
        _ => return Ok(None),
    };
    let mean = (f + &image) * ratio(1, 2);
    if image == *f {
        return Ok(None);
    } else if mean.is_identically_zero(&context) {
        return Ok(Some(Expr::zero()));
    } else if all_functions_of(&mean, x).len() > all_functions_of(f, x).len() + 1 {
        return Ok(None);
    }
    match by_cutting(&Cases::total(mean.clone()), x, range, branch) {
        Ok(Share::Known(Limit::Finite(value))) => Ok(Some(value)),
        _ => tabulated(&mean, x, range, branch),
    }
}

fn tabulated(f: &Expr, x: &Symbol, range: &Range, branch: &Branch) -> Result<Option<Expr>> {
    let (context, variable) = (branch.context(), Expr::from(x.clone()));
    let mirrored = f.at(x, &-&variable, &context)?;
    let from_zero = |high| Range { low: Some(Expr::zero()), high };
    let (f, range) = match (&range.low, &range.high) {
        (None, None) => match fourier::by_residues(f, x, branch)? {
            Some(value) => return Ok(Some(value)),
            None if mirrored == *f => (f * Expr::from(2), from_zero(None)),
            None => return Ok(None),
        },
        (None, Some(high)) => (f.at(x, &(high - variable), &context)?, from_zero(None)),
        (Some(low), high) => {
            (f.at(x, &(low + variable), &context)?, from_zero(high.as_ref().map(|high| high - low)))
        }
    };
    if range.high.is_none()
        && f.at(x, &-Expr::from(x.clone()), &context)? == f
        && let Some(value) = fourier::by_residues(&f, x, branch)?
    {
        return Ok(Some(value * ratio(1, 2)));
    }
    let f = f.refined(&range.context(x, branch))?;
    if Smooth::on(&f, x, &range, branch)?.is_none_or(|piece| *piece.formula() != f) {
        return Ok(None);
    }
    euler::by_gamma(&f, x, &range, branch)
}
