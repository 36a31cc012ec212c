//! Sums of polygamma functions that the recurrence and the reflection formula make elementary.

use crate::calculus::gamma::LONGEST_SHIFT;
use crate::calculus::{as_member, factorial, member, pi};
use crate::function::Family::Polygamma;
use crate::function::Function::{self, *};
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::{Context, Expr, Kernel};
use crate::{Result, limits};

pub(super) fn polygamma(order: usize, z: &Expr, context: &Context) -> Result<Expr> {
    member(Polygamma, &(order as i64).into(), z, context)
}

/// The order and the argument.
pub(super) fn as_polygamma(kernel: &Kernel) -> Option<(usize, &Expr)> {
    let member = || {
        let (order, z) = as_member(kernel, Polygamma)?;
        Some((usize::try_from(order.as_rational()?.to_i64()?).ok()?, z))
    };
    kernel.argument_of(Digamma).map(|z| (0, z)).or_else(member)
}

/// The sum of multiples of values, each with its order and its argument. If the calls cancel once
/// their arguments are in a standard place, what is left may have more poles than they had.
pub(super) fn sum_of_polygammas(terms: &[(Expr, usize, Expr)], context: &Context) -> Result<Expr> {
    let mut calls = Vec::new();
    let standard = terms
        .iter()
        .map(|(factor, order, z)| Ok(factor * standard(*order, z, factor, &mut calls, context)?));
    let standard = standard.sum::<Result<Expr>>();
    match standard {
        Ok(sum)
            if calls.iter().all(|(factor, _, z)| factor.is_zero() || z.as_rational().is_some()) =>
        {
            let left = calls.iter().map(|(factor, order, z)| {
                if factor.is_zero() {
                    Ok(Expr::zero())
                } else {
                    Ok(factor * polygamma(*order, z, context)?)
                }
            });
            Ok(sum + left.sum::<Result<Expr>>()?)
        }
        _ => {
            terms.iter().map(|(factor, order, z)| Ok(factor * polygamma(*order, z, context)?)).sum()
        }
    }
}

/// The elementary part of a value. The rest, times `factor`, is added to `calls`.
fn standard(
    order: usize,
    z: &Expr,
    factor: &Expr,
    calls: &mut Vec<(Expr, usize, Expr)>,
    context: &Context,
) -> Result<Expr> {
    let mut call = || {
        match calls.iter_mut().find(|(_, own, known)| *own == order && known == z) {
            Some((total, ..)) => *total = &*total + factor,
            None => calls.push((factor.clone(), order, z.clone())),
        }
        Ok(Expr::zero())
    };
    let (varying, constant) = z.split_constant();
    // The real part of the constant term is brought into (0, 1].
    let steps =
        (constant.re()?.ceil()? - Number::one()).to_rational().and_then(|steps| steps.to_i64());
    let Some(steps) = steps.filter(|steps| steps.abs() <= 64 * LONGEST_SHIFT) else {
        return call();
    };
    if steps != 0 {
        let base = z - Expr::from(steps);
        let term = |step: i64| (&base + Expr::from(step)).powi(-1 - order as i64);
        let sum = (steps.min(0)..steps.max(0)).map(term).sum::<Result<Expr>>()?;
        return Ok(standard(order, &base, factor, calls, context)?
            + sum * factorial(order) * Expr::from(parity(order) * steps.signum()));
    }
    let real = constant.re()?.to_rational();
    let is_on_mirror = real.is_some_and(|real| real.is_one() || real == Rational::half());
    let reflects = match varying.is_zero() {
        false => varying.looks_negative(),
        true if is_on_mirror => constant.im()?.sign()?.is_lt(),
        true => constant.re()?.compare(&Rational::half().into())?.is_gt(),
    };
    if !reflects {
        return call();
    }
    let mirrored = limits::deeper(|| {
        standard(order, &(Expr::one() - z), &(factor * Expr::from(parity(order))), calls, context)
    })?;
    Ok(mirrored * Expr::from(parity(order)) - cotangent_derivative(order, z, context)?)
}

fn parity(order: usize) -> i64 {
    if order.is_multiple_of(2) { 1 } else { -1 }
}

/// The derivative of `pi*cot(pi*z)` of this order.
fn cotangent_derivative(order: usize, z: &Expr, context: &Context) -> Result<Expr> {
    // A polynomial in the cotangent, whose own derivative is `-(1 + cot^2)`.
    let mut polynomial = vec![Expr::zero(), Expr::one()];
    for _ in 0..order {
        let mut next = vec![Expr::zero(); polynomial.len() + 1];
        for (degree, coefficient) in polynomial.iter().enumerate().skip(1) {
            let slope = coefficient * Expr::from(degree as i64);
            next[degree - 1] = &next[degree - 1] - &slope;
            next[degree + 1] = &next[degree + 1] - slope;
        }
        polynomial = next;
    }
    let cotangent = cotangent(&(z * pi()), context)?;
    Ok(Expr::from_coefficients(polynomial, &cotangent) * pi().powi(order as i64 + 1)?)
}

/// In rectangular form, so that conjugate terms add up to what looks real.
fn cotangent(u: &Expr, context: &Context) -> Result<Expr> {
    let call = |function: Function, u: &Expr| u.call(function, context);
    let (x, y) = (call(Re, u)?, call(Im, u)?);
    if y.is_zero() {
        return call(Cot, u);
    }
    let [sine, cosine] = [call(Sin, &x)?, call(Cos, &x)?];
    if sine.is_zero() || cosine.is_zero() {
        let tanh = call(Tanh, &y)?;
        return Ok(if sine.is_zero() { tanh.recip()? } else { tanh }.scaled(&-Number::i()));
    }
    let (x, y) = (x * Expr::from(2), y * Expr::from(2));
    (call(Sin, &x)? - call(Sinh, &y)?.scaled(&Number::i())) / (call(Cosh, &y)? - call(Cos, &x)?)
}
