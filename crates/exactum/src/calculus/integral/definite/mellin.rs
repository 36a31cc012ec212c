//! Integrals from 0 to infinity, as values of Mellin transforms.
//!
//! The transform of a term is continued from its two halves, below and above 1, so it exists even if
//! the term diverges at an end; that of a power is zero. Where the whole integral converges, the
//! poles of the terms cancel, and it is the limit of their sum.

use super::products::Product;
use crate::Result;
use crate::calculus::dependence::{angle_of, functions_of, grouped};
use crate::calculus::fractions::partial_fractions;
use crate::calculus::limit::{Tail, tail};
use crate::calculus::line::ends::limit_of_continuous;
use crate::calculus::line::{Range, Smooth};
use crate::calculus::{Approach, Limit, undecided_as_none};
use crate::function::Function::*;
use crate::symbolic::{Branch, Condition, Context, Expr, Kernel, Kind, Symbol};

/// Protects the time of the limit, which expands every term.
const MOST_TERMS: usize = 64;

/// With the circular and hyperbolic functions of `x` in exponentials.
pub(super) fn in_exponentials(e: &Expr, x: &Symbol, context: &Context) -> Result<Expr> {
    let mut lowering = context.lowering(|f| matches!(f, Sin | Cos | Tan) || f.is_hyperbolic());
    e.transform(context, |kernel, arguments| {
        if kernel.depends_on(x) { lowering.kernel(kernel, arguments) } else { Ok(None) }
    })
}

/// The value of an integral of `f`, with no `i` if that is real and such a form is found.
pub(super) fn real_if_so(value: Expr, f: &Expr, context: &Context) -> Result<Expr> {
    if value.is_plainly_real() || !context.is_real(f) {
        return Ok(value);
    }
    let real = value.call(Re, context)?;
    let is_opaque =
        real.all_kernels().iter().any(|kernel| matches!(kernel.kind(), Kind::Call(Re | Im, _)));
    Ok(if is_opaque { value } else { real })
}

/// The terms of `f` as products, by partial fractions if its denominator needs that.
fn products<'a>(f: &Expr, x: &'a Symbol, branch: &'a Branch) -> Result<Option<Vec<Product<'a>>>> {
    let (mut all, variable) = (Vec::new(), Expr::from(x.clone()));
    for (functions, top) in
        grouped(f, |kernel| kernel.as_symbol().is_none() && kernel.depends_on(x))?
    {
        let terms = grouped(&top, |kernel| kernel.depends_on(x))?;
        let each = terms.into_iter().map(|(power, factor)| {
            Product::of(&(&functions * power * factor / f.denominator())?, x, branch)
        });
        if let Some(found) = each.collect::<Result<Option<Vec<_>>>>()? {
            all.extend(found);
            continue;
        }
        let rational = (top / f.denominator())?;
        if !functions_of(&rational, x).is_empty() {
            return Ok(None);
        }
        let (polynomial, poles) = partial_fractions(&rational, x, branch)?;
        let mut terms = polynomial.at(&variable).summands();
        for pole in poles {
            for (coefficient, order) in
                pole.coefficients.iter().zip(1..).filter(|(c, _)| !c.is_zero())
            {
                terms.push((coefficient / (&variable - &pole.point).powi(order)?)?);
            }
        }
        for term in terms {
            let Some(product) = Product::of(&(&functions * term), x, branch)? else {
                return Ok(None);
            };
            all.push(product);
        }
    }
    Ok(Some(all).filter(|all| all.len() <= MOST_TERMS))
}

/// `converges` says that the integral is known to converge absolutely.
pub(super) fn by_transforms(
    f: &Expr,
    x: &Symbol,
    converges: bool,
    branch: &Branch,
) -> Result<Option<Expr>> {
    // No product has a wave inside another function.
    let inner = Expr::all_kernels_of(functions_of(f, x).iter().flat_map(Kernel::arguments));
    if inner.iter().any(|kernel| kernel.depends_on(x) && angle_of(kernel).is_some()) {
        return Ok(None);
    }
    let range = Range { low: Some(Expr::zero()), high: None };
    let context = range.context(x, branch);
    let g = in_exponentials(f, x, &context)?.replace_kernels(|kernel| {
        let Some(u) = kernel.argument_of(Log).filter(|u| u.depends_on(x)) else { return Ok(None) };
        Ok(Product::of(u, x, branch)?.map(|product| product.logarithm()).transpose()?.flatten())
    })?;
    let Some(products) = products(&g, x, branch)? else { return Ok(None) };
    let (s, mut transforms, mut conditions) = (Symbol::fresh("shift"), Vec::new(), Vec::new());
    for product in products {
        let Some(transform) = product.transform(&s)? else { return Ok(None) };
        transforms.push(transform.value);
        conditions.push(transform.settles);
    }
    if !converges {
        let [low, high] = range.approaches();
        let is_finite = |approach: &Approach| {
            Ok::<_, crate::Error>(matches!(
                undecided_as_none(tail(f, x, approach, branch))?,
                Some(Tail::Converges)
            ))
        };
        let is_smooth = Smooth::on(f, x, &range, branch)?.is_some();
        if !(is_smooth
            && is_finite(&low)?
            && (is_finite(&high)? || branch.holds(&Condition::all(conditions))?))
        {
            return Ok(None);
        }
    }
    let (mut total, mut singular) = (Expr::zero(), Expr::zero());
    for transform in transforms {
        match crate::calculus::line::ends::value_at(&transform, &s, &Expr::zero(), branch)? {
            Some(value) => total = total + value,
            None => singular = singular + transform,
        }
    }
    match limit_of_continuous(&singular, &s, &Approach::Right(Expr::zero()), branch)? {
        Limit::Finite(rest) => real_if_so(total + rest, f, &context).map(Some),
        _ => Ok(None),
    }
}
