//! The check by differentiation, and the normal form that it and the methods work in.

use super::algebraic::without_roots_below;
use super::integrator::Integrator;
use super::shorten::on_unit_circle;
use crate::calculus::BITS_OF_CHECK;
use crate::calculus::dense::Dense;
use crate::calculus::dependence::{
    all_functions_of, functions_of, grouped, replaced, unknown, with_fewer_functions,
};
use crate::function::Function::*;
use crate::ring::Rational;
use crate::symbolic::{Condition, Context, Expr, Kind, Signs, Symbol};
use crate::{Number, Result};

/// Where a finished formula is tried, in units of 1/64.
const SAMPLES: [i64; 8] = [23, -41, 85, -109, 157, -181, 263, 347];
/// A difference quotient has a step of 2 to minus this power, and may be off by its square root.
const STEP_BITS: i64 = 28;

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

/// `exp(u)`, with the powers taken out that a quotient `u` hides as multiples of logarithms.
fn without_whole_logarithms(u: &Expr, x: &Symbol, context: &Context) -> Result<Expr> {
    let mut whole = Expr::zero();
    for log in functions_of(u, x).into_iter().filter(|kernel| kernel.argument_of(Log).is_some()) {
        let [top, bottom] = Dense::fraction(u, &log)?;
        let multiple = top.quotient(&bottom)?.coefficient(1);
        whole = whole
            + if multiple.as_rational().is_some() {
                multiple * Expr::from(log)
            } else {
                Expr::zero()
            };
    }
    Ok((u - &whole).call(Exp, context)? * whole.call(Exp, context)?)
}

/// With each arctangent written as the logarithms that define it.
pub(super) fn in_logarithms(e: &Expr, context: &Context) -> Result<Expr> {
    let mut lowering = context.lowering(|function| function == Atan);
    e.transform(context, |kernel, arguments| lowering.kernel(kernel, arguments))
}

/// The integer by which a symbolic exponent exceeds a standard one.
fn whole_part(exponent: &Expr) -> Option<i64> {
    let bottom = exponent.denominator();
    let (model, scale) = bottom.terms().first()?;
    let (_, own) = exponent.terms().iter().find(|(monomial, _)| monomial == model)?;
    let whole = (own / scale).ok()?.as_rational()?.floor().to_i64()?;
    ((1..100).contains(&whole.abs()) && exponent.as_constant().is_none()).then_some(whole)
}

impl Integrator<'_> {
    /// With no `tan` and no hyperbolic function, with `exp` for a power whose exponent varies, and
    /// with no whole part in other exponents. It is equal but at the zeros of the bases.
    pub(super) fn normal(&self, e: &Expr, x: &Symbol) -> Result<Expr> {
        let is_abnormal = |kernel: &crate::symbolic::Kernel| match kernel.kind() {
            Kind::Power([_, exponent]) => exponent.as_rational().is_none(),
            Kind::Call(Exp, u) => {
                u.each_kernel().any(|k| k.argument_of(Log).is_some()) && !u.is_polynomial()
            }
            kind => matches!(kind, Kind::Call(Tan | Sinh | Cosh | Tanh, _)),
        };
        if !all_functions_of(e, x).iter().any(is_abnormal) {
            return Ok(e.clone());
        }
        let context = self.context();
        e.transform(&context, |kernel, arguments| {
            let (Kind::Power([given, _]), [base, exponent]) = (kernel.kind(), arguments) else {
                if !kernel.depends_on(x) || !is_abnormal(kernel) {
                    return Ok(None);
                } else if kernel.argument_of(Exp).is_some() {
                    return without_whole_logarithms(&arguments[0], x, &context).map(Some);
                }
                return with_fewer_functions(
                    &kernel.with_arguments(arguments, &context)?,
                    x,
                    &context,
                )
                .map(Some);
            };
            if base != given && base.depends_on(x) && kernel.as_radical().is_some() {
                // Taken apart by factors, a root would not turn back into the one that was given.
                return Ok(Some(Expr::raw_power(Some(base), exponent)));
            } else if exponent.depends_on(x) {
                if !base.depends_on(x)
                    && !self.is_zero(&(base - Expr::one()))?
                    && self.is_zero(base)?
                {
                    return Err(unknown("the base of a power is zero at these parameters"));
                }
                return (exponent * base.call(Log, &context)?).call(Exp, &context).map(Some);
            }
            match whole_part(exponent).filter(|_| base.depends_on(x)) {
                Some(whole) => Ok(Some(
                    base.powi(whole)? * base.pow(&(exponent - Expr::from(whole)), &context)?,
                )),
                None => Ok(None),
            }
        })
    }

    /// Whether the derivative of `candidate` is proved to be `f`, but at isolated points.
    pub(super) fn differentiates_to(&self, candidate: &Expr, f: &Expr, x: &Symbol) -> Result<bool> {
        let (slope, f) = (self.slope_by_terms(candidate, x)?, self.normal(f, x)?);
        if slope == f {
            return Ok(true);
        }
        let gap = slope.numerator() * f.denominator() - f.numerator() * slope.denominator();
        // The derivative of an inverse function takes a divisor out of its root, which the same root in
        // the integrand may still hold.
        let roots = Vec::from_iter(
            functions_of(&gap, x).iter().filter_map(|k| Some(k.as_radical()?.0.is_polynomial())),
        );
        let is_mixed = roots.contains(&true) && roots.contains(&false);
        Ok(is_mixed && self.vanishes(&gap.rebuilt(&self.context())?, x)?
            || self.vanishes(&gap, x)?)
    }

    /// With the roots taken out of the denominator of each logarithm's derivative before they are
    /// added, since their common denominator would be large.
    fn slope_by_terms(&self, e: &Expr, x: &Symbol) -> Result<Expr> {
        let (mut rest, mut slope) = (e.clone(), Expr::zero());
        for kernel in functions_of(e, x) {
            let [u] = kernel.arguments() else { continue };
            if functions_of(u, x).iter().any(|inner| inner.as_radical().is_some())
                && let Some([without, factor]) = rest.coefficients_of(&kernel).as_deref()
                && !factor.depends_on(x)
                && let Ok(Some(own)) =
                    without_roots_below(&self.derivative(&kernel.clone().into(), x)?, x)
            {
                (rest, slope) = (without.clone(), slope + factor * on_unit_circle(&own, x)?);
            }
        }
        Ok(slope + self.derivative(&rest, x)?)
    }

    /// A second check, which shares no step with the first and proves nothing: whether at some point
    /// the formula has another slope than `f`, or is not real though `f` is.
    pub(super) fn is_refuted(&self, formula: &Expr, f: &Expr, x: &Symbol) -> bool {
        let (context, mut parameters) = (self.context(), f.symbols());
        if f.is_plainly_real() && formula.is_plainly_real() {
            return false;
        }
        parameters.extend(formula.symbols());
        parameters.remove(x);
        let found = match parameters.is_empty() {
            true => Ok(Some(Default::default())),
            false => self.branch.context().witness_for(&Condition::True, &parameters),
        };
        let Ok(Some(point)) = found else { return false };
        let step = Rational::half().pow(STEP_BITS);
        SAMPLES.into_iter().map(|sample| Rational::new(sample, 64)).any(|sample| {
            let at = |e: &Expr, value: Rational| {
                let mut point = point.clone();
                point.insert(x.clone(), Number::from(value));
                e.enclosure_at(&point)
            };
            let mut bindings: crate::symbolic::Bindings = point
                .iter()
                .map(|(symbol, value)| (symbol.clone(), value.clone().into()))
                .collect();
            bindings.insert(x.clone(), sample.clone().into());
            if !context
                .assumed()
                .substitute(&bindings, &Context::blind())
                .is_ok_and(|c| c.is_true())
            {
                return false;
            }
            let [below, above] = [&sample - &step, &sample + &step].map(|x| at(formula, x));
            let height = at(f, sample);
            let error = above
                .sub(&below, BITS_OF_CHECK)
                .mul(&(1 << (STEP_BITS - 1)).into(), BITS_OF_CHECK)
                .sub(&height, BITS_OF_CHECK)
                .abs(BITS_OF_CHECK);
            let slack =
                height.abs(BITS_OF_CHECK).add(&1.into(), BITS_OF_CHECK).scaled(-STEP_BITS / 2);
            error.sub(&slack, BITS_OF_CHECK).is_positive()
                || (height.is_finite() && height.is_real() && !above.im().contains_zero())
        })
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
        if e.is_zero() || in_logarithms(&e, &context)?.is_zero() {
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
