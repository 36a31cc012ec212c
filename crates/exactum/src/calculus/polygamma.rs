//! The derivatives of the logarithm of gamma, in closed form where they have one.
//!
//! The language has no name for them. So arguments are brought to a standard place by the recurrence
//! and the reflection formula, in the hope that the calls which remain cancel.

use super::gamma::LONGEST_SHIFT;
use super::{factorial, pi, private_call, ratio};
use crate::function::Function::{self, *};
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::{Context, Expr};
use crate::{Result, limits};

/// The largest denominator for which Gauss's formula is written out.
const LARGEST_DENOMINATOR: i64 = 120;

/// The derivative of digamma of this order, at a point that is not a pole. With symbols, the result
/// may have more poles than that.
pub(super) fn polygamma(order: usize, z: &Expr, context: &Context) -> Result<Expr> {
    let (varying, constant) = z.split_constant();
    // The real part of the constant term is brought into (0, 1].
    let steps =
        (constant.re()?.ceil()? - Number::one()).to_rational().and_then(|steps| steps.to_i64());
    let Some(steps) = steps.filter(|steps| steps.abs() <= 64 * LONGEST_SHIFT) else {
        return Ok(opaque(order, z));
    };
    if steps != 0 {
        let base = z - Expr::from(steps);
        let term = |step: i64| (&base + Expr::from(step)).powi(-1 - order as i64);
        let sum = (steps.min(0)..steps.max(0)).map(term).sum::<Result<Expr>>()?;
        return Ok(polygamma(order, &base, context)?
            + sum * factorial(order) * Expr::from(parity(order) * steps.signum()));
    }
    if let Some(value) =
        z.as_rational().map(|z| at_fraction(order, z, context)).transpose()?.flatten()
    {
        return Ok(value);
    }
    let real = constant.re()?.to_rational();
    let is_on_mirror = real.is_some_and(|real| real.is_one() || real == Rational::half());
    let reflects = match varying.is_zero() {
        false => varying.looks_negative(),
        true if is_on_mirror => constant.im()?.sign()?.is_lt(),
        true => constant.re()?.compare(&Rational::half().into())?.is_gt(),
    };
    if !reflects {
        return Ok(opaque(order, z));
    }
    let mirrored = limits::deeper(|| polygamma(order, &(Expr::one() - z), context))?;
    Ok(mirrored * Expr::from(parity(order)) - cotangent_derivative(order, z, context)?)
}

fn opaque(order: usize, z: &Expr) -> Expr {
    private_call("digamma", order, vec![z.clone()])
}

fn parity(order: usize) -> i64 {
    if order.is_multiple_of(2) { 1 } else { -1 }
}

/// For `0 < z <= 1`.
fn at_fraction(order: usize, z: &Rational, context: &Context) -> Result<Option<Expr>> {
    let Some(q) = z.denominator().to_i64().filter(|q| *q <= LARGEST_DENOMINATOR) else {
        return Ok(None);
    };
    let z = Expr::from(z.clone());
    let call = |function: Function, u: Expr| u.call(function, context);
    let odd_part =
        || if q <= 2 { Ok(Expr::zero()) } else { cotangent_derivative(order, &z, context) };
    if order == 0 {
        let mut sum = -Expr::from(Number::euler_gamma()) - odd_part()? * ratio(1, 2);
        for n in 1..=(q - 1) / 2 {
            let log = call(Log, call(Sin, pi() * ratio(n, q))?)?;
            sum = sum + call(Cos, pi() * &z * Expr::from(2 * n))? * log * Expr::from(2);
        }
        return Ok(Some(if q == 1 { sum } else { sum - call(Log, Expr::from(2 * q))? }));
    } else if q > 2 && (parity(order) < 0 || ![3, 4, 6].contains(&q)) {
        return Ok(None);
    }
    // The values at the one or two fractions with this denominator add up to a multiple of zeta.
    let s = order as i64 + 1;
    let mut total = call(Zeta, s.into())?
        * Expr::from(q).powi(s)?
        * factorial(order)
        * Expr::from(-parity(order));
    for prime in [2, 3].into_iter().filter(|prime| q % prime == 0) {
        total = total * (Expr::one() - ratio(1, prime).powi(s)?);
    }
    Ok(Some(if q <= 2 { total } else { (total - odd_part()?) * ratio(1, 2) }))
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
