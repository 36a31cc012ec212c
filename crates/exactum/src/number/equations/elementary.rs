//! The orders at which a family is a simpler function.

use exactum_flint::{Fraction, Integer};

use super::Term;
use crate::effort::RECURRENCE_STEPS;
use crate::function::Algebra;
use crate::function::Family::{self, *};
use crate::ring::Rational;
use crate::{Result, limits};

/// Right wherever the call has a value.
pub(crate) fn elementary<A: Algebra<Value: Term>>(
    algebra: &mut A,
    family: Family,
    arguments: &[A::Value],
) -> Result<Option<A::Value>> {
    let (order, x) = (arguments[0].written_integer(), &arguments[arguments.len() - 1]);
    let formula = match (family, order, x.written_integer()) {
        (Polygamma, Some(0), _) => "digamma(x)",
        (LambertBranch, Some(0), _) => "lambert_w(x)",
        (ZetaDerivative, Some(0), _) => "zeta(n, x)",
        (Hurwitz, _, Some(1)) | (Polylog, None, Some(1)) => "zeta(n)",
        (GammaUpper, _, Some(0)) => "gamma(n)",
        (Polylog, _, Some(0)) => "0",
        (Polylog, Some(1), _) => "-log(1 - x)",
        (BesselJ, Some(..0), _) => "(-1)^n*bessel_j(-n, x)",
        (BesselY, Some(..0), _) => "(-1)^n*bessel_y(-n, x)",
        (BesselI, Some(..0), _) => "bessel_i(-n, x)",
        (BesselK, Some(..0), _) => "bessel_k(-n, x)",
        (Hurwitz, Some(s @ ..=0), _) if s >= -RECURRENCE_STEPS => {
            return Ok(Some(bernoulli_polynomial(1 - s, x) * Rational::new(1, s - 1).into()));
        }
        (Polylog, Some(s @ ..=0), _) if s >= -RECURRENCE_STEPS => {
            // `x*d/dx` takes `t = x/(1 - x)` to `t + t^2`.
            let coefficients = derivatives(vec![Rational::ZERO, Rational::ONE], [0, 1, 1], -s);
            return Ok(Some(polynomial(coefficients, &algebra.at("x/(1 - x)", x)?)));
        }
        (GammaUpper, Some(s @ 1..=RECURRENCE_STEPS), _) => {
            let coefficients = (0..s).map(|k| factorial(s - 1) / factorial(k)).collect();
            return Ok(Some(polynomial(coefficients, x) * algebra.at("exp(-x)", x)?));
        }
        _ => return Ok(None),
    };
    algebra.in_call(formula, arguments).map(Some)
}

pub(super) fn factorial(n: i64) -> Rational {
    Integer::factorial(n as u64).into()
}

/// The constant comes first.
pub(super) fn polynomial<V: Term>(coefficients: Vec<Rational>, x: &V) -> V {
    coefficients.into_iter().rev().fold(0.into(), |sum: V, c| sum * x.clone() + c.into())
}

pub(crate) fn bernoulli_polynomial<V: Term>(n: i64, x: &V) -> V {
    let coefficient = |k: i64| {
        Rational::from(Fraction::bernoulli((n - k) as u64)) * factorial(n)
            / (factorial(k) * factorial(n - k))
    };
    polynomial((0..=n).map(coefficient).collect(), x)
}

/// A polynomial in `t` differentiated so many times, where the derivative of `t` is `slope` in `t`.
pub(super) fn derivatives(mut p: Vec<Rational>, slope: [i64; 3], times: i64) -> Vec<Rational> {
    for _ in 0..times {
        limits::tick(p.len());
        let mut next = vec![Rational::ZERO; p.len() + 1];
        for (degree, coefficient) in p.iter().enumerate().skip(1) {
            for (step, weight) in slope.into_iter().enumerate() {
                next[degree - 1 + step] += &(coefficient * Rational::from(weight * degree as i64));
            }
        }
        p = next;
    }
    p
}
