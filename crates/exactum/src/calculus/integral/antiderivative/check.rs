//! The check by differentiation, and the normal form that it and the methods work in.

use super::integrator::Integrator;
use crate::Result;
use crate::calculus::dependence::{all_functions_of, grouped, replaced, with_fewer_functions};
use crate::function::Function::*;
use crate::symbolic::{Context, Expr, Kind, Signs, Symbol};

/// `sgn(u)` for an `abs(u)` or `sgn(u)` in `e`, and `e` for a negative and a positive `u`.
pub(super) fn for_each_sign(
    e: &Expr,
    x: &Symbol,
    context: &Context,
) -> Result<Option<(Expr, [Expr; 2])>> {
    let functions = all_functions_of(e, x);
    let mut arguments =
        functions.iter().filter_map(|kernel| kernel.argument_of(Abs).or(kernel.argument_of(Sgn)));
    let Some(u) = arguments.find(|u| context.is_real(u)) else { return Ok(None) };
    let side = |sign: i64| {
        functions.iter().try_fold(e.clone(), |e, kernel| match kernel.kind() {
            Kind::Call(Abs, v) if v == u => replaced(&e, kernel, &(u * Expr::from(sign)), context),
            Kind::Call(Sgn, v) if v == u => replaced(&e, kernel, &sign.into(), context),
            _ => Ok(e),
        })
    };
    Ok(Some((u.call(Sgn, context)?, [side(-1)?, side(1)?])))
}

impl Integrator<'_> {
    /// With no `tan` and no hyperbolic function, with `exp` for a power whose exponent varies, and
    /// with no whole part in other exponents. It is equal but at the zeros of the bases.
    pub(super) fn normal(&self, e: &Expr, x: &Symbol) -> Result<Expr> {
        let is_abnormal = |kernel: &crate::symbolic::Kernel| match kernel.kind() {
            Kind::Power([_, exponent]) => exponent.as_rational().is_none(),
            kind => matches!(kind, Kind::Call(Tan | Sinh | Cosh | Tanh, _)),
        };
        if !all_functions_of(e, x).iter().any(is_abnormal) {
            return Ok(e.clone());
        }
        let context = self.context();
        with_fewer_functions(e, x, &context)?.transform(&context, |kernel, arguments| {
            let (Kind::Power(_), [base, exponent]) = (kernel.kind(), arguments) else {
                return Ok(None);
            };
            if exponent.depends_on(x) {
                if !base.depends_on(x)
                    && !self.is_zero(&(base - Expr::one()))?
                    && self.is_zero(base)?
                {
                    return Ok(Some(Expr::zero()));
                }
                return (exponent * base.call(Log, &context)?).call(Exp, &context).map(Some);
            }
            let (varying, constant) = exponent.split_constant();
            let whole = constant.as_rational().and_then(|constant| constant.floor().to_i64());
            match whole.filter(|whole| {
                (1..100).contains(&whole.abs()) && base.depends_on(x) && !varying.is_zero()
            }) {
                Some(whole) => Ok(Some(
                    base.powi(whole)? * base.pow(&(exponent - Expr::from(whole)), &context)?,
                )),
                None => Ok(None),
            }
        })
    }

    /// Whether the derivative of `candidate` is proved to be `f`, but at isolated points.
    pub(super) fn differentiates_to(&self, candidate: &Expr, f: &Expr, x: &Symbol) -> Result<bool> {
        let (slope, f) = (self.derivative(candidate, x)?, self.normal(f, x)?);
        if slope == f {
            return Ok(true);
        }
        self.vanishes(
            &(slope.numerator() * f.denominator() - f.numerator() * slope.denominator()),
            x,
        )
    }

    fn vanishes(&self, e: &Expr, x: &Symbol) -> Result<bool> {
        if e.is_zero() {
            return Ok(true);
        }
        let context = self.context();
        if let Some((_, [below, above])) = for_each_sign(e, x, &context)? {
            return Ok(self.vanishes(&below, x)? && self.vanishes(&above, x)?);
        }
        let e = self.normal(e, x)?.numerator().in_exponentials(&context)?;
        if e.is_zero() {
            return Ok(true);
        }
        // What is left may vanish by an equation between the parameters.
        for coefficient in grouped(&e, |kernel| kernel.depends_on(x))?.into_values() {
            let parts = [coefficient.call(Re, &context)?, coefficient.call(Im, &context)?];
            if !parts.iter().all(|part| context.proves(part, Signs::ZERO)) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
