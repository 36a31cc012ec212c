//! The derivative of an integral by a symbol in its bounds or in its integrand.

use super::{Bound, integral};
use crate::Result;
use crate::calculus::Limit;
use crate::calculus::dependence::unknown;
use crate::calculus::line::{Range, Smooth};
use crate::symbolic::{Branch, Cases, Condition, Context, Expr, Symbol};

/// Whether it is analytic in the symbols, or as smooth as a declared function, at all real points.
fn is_smooth(e: &Expr, symbols: [&Symbol; 2], context: &Context) -> bool {
    let trouble = Condition::any(symbols.map(|symbol| e.joints(symbol)));
    context.is_real(e) && context.decide(&e.domain().and(&!trouble)).is_true()
}

/// Leibniz's rule, so many times. It holds where the integrand is smooth around the whole range.
pub(crate) fn derivative_of_integral(
    f: &Expr,
    t: &Symbol,
    ends: &[Expr; 2],
    x: &Symbol,
    order: usize,
    branch: &Branch,
) -> Result<Expr> {
    let refusal =
        || unknown("the integrand is not proved to be smooth over the range of the integral");
    let context = branch.context();
    let mut is_inside = is_smooth(f, [t, x], &context.forgetting(x));
    if !is_inside && !f.depends_on(x) {
        for piece in Smooth::pieces(&Cases::total(f.clone()), t, &Range::default(), branch)?
            .into_iter()
            .flatten()
        {
            is_inside = is_inside
                || branch
                    .holds(&Condition::all(ends.iter().map(|end| piece.range().contains(end))))?;
        }
    }
    if !is_inside
        || !branch
            .holds(&Condition::all(ends.iter().map(|end| end.domain().and(&!end.joints(x)))))?
    {
        return Err(refusal());
    }
    // The branch may fix `x`, which must still vary.
    let context = context.forgetting(x);
    let (mut inner, mut total) = (f.clone(), Expr::zero());
    for _ in 0..order {
        let [low, high] = ends.each_ref().map(|end| {
            Ok::<_, crate::Error>(inner.at(t, end, &context)? * end.derivative(x, &context)?)
        });
        total = total.derivative(x, &context)? + high? - low?;
        inner = inner.derivative(x, &context)?;
    }
    match integral(&Cases::total(inner), t, &ends.clone().map(Bound::Finite), branch)? {
        Limit::Finite(rest) if branch.holds(total.domain())? => Ok(total + rest),
        _ => Err(refusal()),
    }
}
