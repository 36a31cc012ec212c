//! Writes a checked formula in the functions that the integrand was given in.

mod arctangents;
mod logarithms;
mod parts;
mod unit_circle;

use super::Purpose;
use super::integrator::Integrator;
use super::placeholders::{as_plain_log, plain_log};
use super::shorten::{on_unit_circle, size, with_best_constant, with_double_angles};
use crate::calculus::dense::Dense;
use crate::calculus::dependence::{
    all_functions_of, functions_of, grouped, ratio, slope_of, varying_part,
};
use crate::function::Function::{self, *};
use crate::symbolic::{Context, Expr, Kernel, Kind, Signs, Symbol};
use crate::{Result, limits};

/// The checkpoints for one step that only shortens. They protect against exact tests on long numbers,
/// and against searches for signs that fail.
const SHORTENING: u64 = 3000;

/// The result of `step`, or the formula as it is if that is dear. With parameters a step is never cut
/// short, since each run of the cases must ask the same questions.
fn if_cheap(formula: Expr, step: impl FnOnce(Expr) -> Result<Expr>) -> Result<Expr> {
    if formula.symbols().len() > 1 {
        return step(formula);
    }
    limits::within_budget(SHORTENING, || step(formula.clone())).unwrap_or(Ok(formula))
}

impl Integrator<'_> {
    pub(super) fn finished(&self, formula: &Expr, f: &Expr, x: &Symbol) -> Result<Expr> {
        let mut formula = self.unhidden(&rationalised(formula, x, &self.context())?)?;
        if self.purpose == Purpose::Answer {
            formula = with_angles_tidied(&formula, x, &self.context())?;
            if all_functions_of(f, x)
                .iter()
                .any(|k| matches!(k.kind(), Kind::Call(Sinh | Cosh | Tanh, _)))
            {
                formula = centred(&formula, x, &self.context())?;
            }
            formula = if_cheap(formula, |e| self.with_logarithms_joined(e, f, x))?;
        }
        let formula = self.with_real_special_functions(&self.revealed(&formula, f, x)?, f, x)?;
        let (context, given) = (self.context(), all_functions_of(f, x));
        let mut formula =
            with_whole_powers_absorbed(&with_powers(&formula, &given, x, &context)?, x, &context)?;
        let has = |wanted: &[Function]| {
            given.iter().any(|kernel| matches!(kernel.kind(), Kind::Call(function, _) if wanted.contains(function)))
        };
        if has(&[Sinh, Cosh, Tanh]) {
            formula = shorter(with_hyperbolic_functions(&formula, x, &context)?, formula);
        }
        if self.doubtful && self.purpose == Purpose::Answer {
            formula = if_cheap(formula, |e| self.with_arctangents_joined(e, f, x))?;
        }
        if self.doubtful {
            formula = self.with_continuous_arctangents(formula, f, x)?;
        }
        formula = self.with_given_roots(&formula, &given, x)?;
        formula = with_double_angles(&formula, f, x)?;
        if self.purpose == Purpose::Answer {
            formula = if_cheap(formula, |e| self.with_short_polylogarithms(e, f, x))?;
            if formula.symbols().len() == 1 {
                formula = if_cheap(formula, |e| self.with_short_parts(&e, f, x))?;
            }
        }
        with_tangents(with_best_constant(&formula, f, x)?, x, &context)
    }

    /// With the radicands that [`Integrator::normal`] changed written as they were.
    fn with_given_roots(&self, e: &Expr, given: &[Kernel], x: &Symbol) -> Result<Expr> {
        let mut changed = Vec::new();
        for (base, _) in given.iter().filter_map(Kernel::as_radical) {
            let normal = self.normal(base, x)?;
            changed.extend((normal != *base).then_some((normal, base)));
        }
        if changed.is_empty() {
            return Ok(e.clone());
        }
        e.transform(&self.context(), |kernel, arguments| {
            let Some((own, _)) = kernel.as_radical() else { return Ok(None) };
            let known = changed.iter().find(|(normal, _)| normal == own);
            Ok(known.map(|(_, base)| Expr::raw_power(Some(base), &arguments[1])))
        })
    }
}

/// Without the square roots in the denominator that can be removed with no new pole.
fn rationalised(e: &Expr, x: &Symbol, context: &Context) -> Result<Expr> {
    let mut e = e.clone();
    let is_square_root =
        |kernel: &Kernel| kernel.as_radical().is_some_and(|(_, q)| q.recip() == 2.into());
    for root in functions_of(&e.denominator(), x).into_iter().filter(is_square_root) {
        let conjugate = e
            .denominator()
            .replace_kernels(|kernel| Ok((*kernel == root).then(|| -Expr::from(root.clone()))))?;
        let norm = e.denominator() * &conjugate;
        if !norm.depends_on(x) && context.proves(&norm, Signs::NONZERO) {
            e = (e.numerator() * conjugate / norm)?;
        }
    }
    Ok(e)
}

fn shorter(a: Expr, b: Expr) -> Expr {
    if a.form().text().len() <= b.form().text().len() { a } else { b }
}

/// `exp(u*log(b))` is `b^u` by definition.
fn with_powers(e: &Expr, given: &[Kernel], x: &Symbol, context: &Context) -> Result<Expr> {
    let mut e = e.clone();
    for power in given {
        let Kind::Power([base, exponent]) = power.kind() else { continue };
        if !exponent.depends_on(x) || base.is_zero() {
            continue;
        }
        let (log, model) = (base.call(Log, context)?, varying_part(exponent, x));
        e = e.transform(context, |kernel, arguments| {
            let (Kind::Call(Exp, _), [u]) = (kernel.kind(), arguments) else { return Ok(None) };
            let has_log = |term: &Expr| {
                (term / &log)
                    .and_then(|rest| rest / &model)
                    .is_ok_and(|multiple| multiple.as_rational().is_some())
            };
            let taken: Expr =
                if has_log(u) { u.clone() } else { u.summands().into_iter().filter(has_log).sum() };
            if taken.is_zero() {
                return Ok(None);
            }
            Ok(Some(base.pow(&(&taken / &log)?, context)? * (u - taken).call(Exp, context)?))
        })?;
    }
    Ok(e)
}

/// `b^k*b^u` as `b^(u + k)`, which has a value at `b = 0` for more exponents.
fn with_whole_powers_absorbed(e: &Expr, x: &Symbol, context: &Context) -> Result<Expr> {
    let is_symbolic = |kernel: &Kernel| matches!(kernel.kind(), Kind::Power([base, exponent]) if base.depends_on(x) && exponent.as_rational().is_none());
    if !e.numerator().each_kernel().any(is_symbolic) {
        return Ok(e.clone());
    }
    let mut terms = Vec::new();
    for (powers, coefficient) in grouped(e, is_symbolic)? {
        let mut term = (coefficient / e.denominator())?;
        for power in powers.kernels() {
            let [base, exponent] = power.arguments() else { continue };
            let own = term.factors().powers;
            let times = |(factor, count): (Expr, i64)| {
                own.iter().find(|(other, _)| *other == factor).map_or(0, |(_, own)| own / count)
            };
            let varying =
                base.factors().powers.into_iter().filter(|(factor, _)| factor.depends_on(x));
            let whole = varying
                .map(times)
                .min_by_key(|times| times.abs())
                .filter(|_| !exponent.depends_on(x))
                .unwrap_or(0);
            term =
                (term / base.powi(whole)?)? * base.pow(&(exponent + Expr::from(whole)), context)?;
        }
        terms.push(term);
    }
    Ok(terms.into_iter().sum())
}

/// Arctangents that were hidden when their variable was turned back have not been shortened yet.
fn with_angles_tidied(e: &Expr, x: &Symbol, context: &Context) -> Result<Expr> {
    e.replace_kernels(|kernel| {
        kernel.argument_of(Atan).map(|u| on_unit_circle(u, x)?.call(Atan, context)).transpose()
    })
}

/// A polynomial in exponentials as `exp(middle)` times one in hyperbolic functions.
fn about_middle(p: &Expr, x: &Symbol, context: &Context) -> Result<Option<(Expr, Expr)>> {
    let mut rates = Vec::new();
    for wave in grouped(p, |kernel| kernel.argument_of(Exp).is_some())?.into_keys() {
        let exponent = wave.argument_of(Exp).cloned().unwrap_or_else(Expr::zero);
        let slope = slope_of(&exponent, x).unwrap_or_else(Expr::zero);
        let Some(rate) = slope.as_rational().filter(|_| exponent == &slope * Expr::from(x.clone()))
        else {
            return Ok(None);
        };
        rates.push(Expr::from(rate.clone()));
    }
    rates.sort_by_key(|rate| rate.as_rational().cloned());
    let ([low, .., high], true) = (&rates[..], p.is_polynomial()) else { return Ok(None) };
    let middle = (low + high) * ratio(1, 2) * Expr::from(x.clone());
    let rest = with_hyperbolic_functions(&(p * (-&middle).call(Exp, context)?), x, context)?;
    Ok(Some((middle, rest)))
}

/// With hyperbolic functions in the added logarithms, and in the denominator, where that is shorter.
fn centred(e: &Expr, x: &Symbol, context: &Context) -> Result<Expr> {
    let (mut rest, mut logs) = (e.clone(), Expr::zero());
    for kernel in functions_of(e, x) {
        if let Some(u) = as_plain_log(&kernel)
            && let Some([without, factor]) = rest.coefficients_of(&kernel).as_deref()
            && !factor.depends_on(x)
        {
            let log = match about_middle(u, x, context)? {
                Some((middle, rest)) => (middle, plain_log(&rest)?),
                None => (Expr::zero(), kernel.into()),
            };
            (rest, logs) = (without + factor * log.0, logs + factor * log.1);
        }
    }
    let (mut top, mut bottom) = (rest.numerator(), Expr::one());
    let factors = rest.denominator().factors();
    let mut by_count = std::collections::BTreeMap::<i64, Expr>::new();
    for (factor, count) in factors.powers {
        let product = by_count.entry(count).or_insert_with(Expr::one);
        *product = &*product * factor;
    }
    for (count, factor) in by_count {
        let (middle, factor) = about_middle(&factor, x, context)?.unwrap_or((Expr::zero(), factor));
        (top, bottom) =
            (top * (middle * Expr::from(-count)).call(Exp, context)?, bottom * factor.powi(count)?);
    }
    let turned = (with_hyperbolic_functions(&top, x, context)? / bottom.scaled(&factors.constant))?;
    let forms = [e.clone(), &rest + &logs, turned + logs];
    Ok(forms
        .into_iter()
        .rev()
        .min_by_key(|form| {
            size(form)
                + 2 * form.all_kernels().iter().filter(|k| k.argument_of(Exp).is_some()).count()
        })
        .unwrap_or(rest))
}

fn with_hyperbolic_functions(e: &Expr, x: &Symbol, context: &Context) -> Result<Expr> {
    e.replace_kernels(|kernel| match kernel.argument_of(Exp) {
        Some(u) if u.depends_on(x) && !e.denominator().depends_on(x) => {
            Ok(Some(u.call(Cosh, context)? + u.call(Sinh, context)?))
        }
        _ => Ok(None),
    })
}

/// With a tangent for a sine over a cosine, where that is shorter. The poles stay the same.
fn with_tangents(e: Expr, x: &Symbol, context: &Context) -> Result<Expr> {
    let below = functions_of(&e.denominator(), x);
    if let ([cosine, sine], 1) = (&below[..], e.denominator().terms().len())
        && let Some(angle) =
            cosine.argument_of(Cos).filter(|angle| sine.argument_of(Sin) == Some(angle))
    {
        let (tangent, c) = (angle.call(Tan, context)?, Expr::from(cosine.clone()));
        let turned = e.replace_kernels(|kernel| Ok((kernel == sine).then(|| &tangent * &c)))?;
        let (sides, square) =
            (Dense::fraction(&turned, cosine)?, (Expr::one() + tangent.square()).recip()?);
        if sides.iter().all(|p| p.coefficients().iter().skip(1).step_by(2).all(Expr::is_zero)) {
            let [top, bottom] = sides.map(|p| {
                Expr::from_coefficients(p.into_coefficients().into_iter().step_by(2), &square)
            });
            return Ok(shorter((top / bottom)?, e));
        }
    }
    let [cosine] = &below[..] else { return Ok(e) };
    let Some(angle) = cosine.argument_of(Cos).filter(|_| e.denominator().terms().len() == 1) else {
        return Ok(e);
    };
    let product = angle.call(Tan, context)? * Expr::from(cosine.clone());
    let tangents = e.replace_kernels(|kernel| {
        Ok((kernel.argument_of(Sin) == Some(angle)).then(|| product.clone()))
    })?;
    Ok(shorter(tangents, e))
}
