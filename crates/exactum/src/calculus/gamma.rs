//! The recurrence of the gamma function, as a way to simplify.

use crate::Result;
use crate::function::Function::Gamma;
use crate::symbolic::{Context, Expr, Kernel};

/// The longest run of the recurrence.
pub(super) const LONGEST_SHIFT: i64 = 256;

/// `a - b`, if it is written as an integer that is not huge.
pub(super) fn whole_gap(a: &Expr, b: &Expr) -> Option<i64> {
    (a - b).as_rational()?.to_i64().filter(|gap| (-LONGEST_SHIFT..=LONGEST_SHIFT).contains(gap))
}

/// `gamma(u + steps)/gamma(u)`.
pub(super) fn rising(u: &Expr, steps: i64) -> Result<Expr> {
    let product: Expr = (steps.min(0)..steps.max(0)).map(|step| u + Expr::from(step)).product();
    if steps < 0 { product.recip() } else { Ok(product) }
}

/// With each gamma written by the lowest that differs from it by an integer. Where that one has a
/// value the others have too, so the result has a value wherever `e` has.
pub(super) fn with_gammas_aligned(e: &Expr, context: &Context) -> Result<Expr> {
    let kernels = e.all_kernels();
    let arguments: Vec<&Expr> =
        kernels.iter().filter_map(|kernel| kernel.argument_of(Gamma)).collect();
    if arguments.len() < 2 {
        return Ok(e.clone());
    }
    e.transform(context, |kernel: &Kernel, _| {
        let Some(u) = kernel.argument_of(Gamma) else { return Ok(None) };
        let lower =
            arguments.iter().filter_map(|v| Some((whole_gap(u, v).filter(|gap| *gap > 0)?, *v)));
        lower
            .max()
            .map(|(gap, lowest)| Ok(lowest.call(Gamma, context)? * rising(lowest, gap)?))
            .transpose()
    })
}
