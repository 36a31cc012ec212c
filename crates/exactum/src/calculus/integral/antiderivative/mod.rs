//! Antiderivatives, with complete cases over the parameters.
//!
//! The integrand is cut into pieces with one formula each. An [`Integrator`] finds a formula for
//! each piece, which is checked by differentiation, and the formulas are joined without jumps.

mod algebraic;
mod check;
mod circular;
mod exponential;
mod finish;
mod hermite;
mod hyperbolic;
mod integrator;
mod joining;
mod parallel;
mod parts;
mod periodic;
pub(crate) mod placeholders;
mod rational;
mod shorten;
mod special;
mod special_values;
mod steps;
mod substitution;

pub(crate) use joining::{Stretch, stretches};

pub(crate) use special_values::specialised;

use crate::calculus::dependence::{all_functions_of, as_unknown, slope_of, unknown};
use crate::calculus::line::Range;
use crate::calculus::undecided_as_none;
use crate::function::Function::{Abs, Arg, Conj, Im, Re};
use crate::symbolic::{
    Arm, Branch, Cases, Condition, Context, Expr, Kernel, Kind, Predicate, Signs, Symbol,
};
use crate::{ErrorKind, Result};
use integrator::Integrator;
use special_values::{coefficients, fix_parameters};

/// The coefficients that are tried for zero where the general integrand has no antiderivative. Each
/// may double the count of the arms.
const MOST_DEGENERACIES: usize = 6;
/// Protects the methods that compute with each pole against the roots of polynomials of high degree.
const MOST_POLES: usize = 6;

/// What a formula is for. The shortest form is not the one whose limits are the easiest to take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Answer,
    /// Limits, with no special function that the integrand lacks but the error functions.
    PlainLimits,
    Limits,
}

/// An arm is `Singular` where the integrand has no value, and `Undecided` where nothing was found.
pub(crate) fn antiderivative(
    f: &Cases<Expr>,
    x: &Symbol,
    context: &Context,
) -> Result<Cases<Result<Expr>>> {
    let (range, mut arms) = (assumed_range(x, context), Vec::new());
    let f = &with_real_moduli(f, x, &context.forgetting(x))?;
    for Arm { guard, value } in context
        .forgetting(x)
        .explore(|branch| on_range(f, x, &range, Purpose::Answer, branch))?
        .into_arms()
    {
        match value {
            Ok(inner) => arms
                .extend(inner.into_iter().map(|arm| Arm { guard: guard.and(&arm.guard), ..arm })),
            Err(error) => arms.push(Arm { guard, value: Err(as_unknown(error)) }),
        }
    }
    Ok(Cases::new(arms))
}

/// With `abs` of what is written with `i` as the root of the squares of its parts.
pub(crate) fn with_real_moduli(
    f: &Cases<Expr>,
    x: &Symbol,
    context: &Context,
) -> Result<Cases<Expr>> {
    let modulus = |kernel: &Kernel, arguments: &[Expr]| {
        let [u] = arguments else { return Ok(None) };
        let is_complex = || {
            u.all_kernels()
                .iter()
                .flat_map(Kernel::arguments)
                .chain([u])
                .any(|e| !e.has_real_coefficients())
        };
        if kernel.argument_of(Abs).is_none() || !kernel.depends_on(x) || !is_complex() {
            return Ok(None);
        }
        let Some([re, im]) = u.plain_parts(context) else { return Ok(None) };
        shorten::on_unit_circle(&(re.square() + im.square()), x)?.sqrt(context).map(Some)
    };
    let rewritten = |arm: &Arm<Expr>| {
        let value = arm.value.transform(context, modulus)?;
        let guard =
            if value == arm.value { arm.guard.clone() } else { arm.guard.and(arm.value.domain()) };
        Ok(Arm { guard, value })
    };
    f.arms().iter().map(rewritten).collect::<Result<_>>().map(Cases::new)
}

/// A range outside which the assumptions rule `x` out, but for its ends.
fn assumed_range(x: &Symbol, context: &Context) -> Range {
    let mut range = Range::default();
    for atom in context.assumed().required() {
        let Predicate::Sign(e, signs) = atom else { continue };
        let Some(slope) =
            slope_of(e, x).filter(|slope| slope.as_rational().is_some() && e.is_plainly_real())
        else {
            continue;
        };
        let Ok(end) = (e / &slope).map(|distance| Expr::from(x.clone()) - distance) else {
            continue;
        };
        let signs = if slope.looks_negative() { -*signs } else { *signs };
        if signs.within(Signs::NONNEGATIVE) {
            range.low = Some(end);
        } else if signs.within(Signs::NONPOSITIVE) {
            range.high = Some(end);
        }
    }
    let is_wide = context.forgetting(x).decide(&range.contains(&range.sample())).is_true();
    if is_wide { range } else { Range::default() }
}

/// The arms in `x` for the parameters of one branch.
pub(crate) fn on_range(
    f: &Cases<Expr>,
    x: &Symbol,
    range: &Range,
    purpose: Purpose,
    branch: &Branch,
) -> Result<Vec<Arm<Result<Expr>>>> {
    let mut parts = match stretches(f, x, range, purpose, branch) {
        Err(error) if error.kind() == ErrorKind::Undecided => {
            if let Some(arms) =
                undecided_as_none(steps::with_steps(f, x, purpose, branch))?.flatten()
            {
                return Ok(arms);
            } else if let Some(arms) = periodic::by_periods(f, x, branch)? {
                return Ok(arms);
            }
            let simpler = f.arms().iter().map(|arm| {
                Ok(Arm { guard: arm.guard.clone(), value: specialised(&arm.value, branch)? })
            });
            let simpler = Cases::new(simpler.collect::<Result<_>>()?);
            let changed = simpler.arms().iter().zip(f.arms()).any(|(a, b)| a.value != b.value);
            return if changed {
                on_range(&simpler, x, range, purpose, branch)
            } else {
                Err(error)
            };
        }
        parts => parts?,
    };

    let joints = joining::join(&mut parts, x, branch)?;
    if f.arms().len() == 1
        && let Some(whole) = joining::compact(&parts, &joints, x, branch)?
    {
        return Ok(vec![Arm { guard: Condition::True, value: Ok(whole) }]);
    }
    if let [Arm { value, .. }] = f.arms()
        && purpose == Purpose::Answer
        && let Some(whole) = joining::as_multiple(value, &parts, &joints, x, branch)?
    {
        return Ok(vec![Arm { guard: Condition::True, value: Ok(whole) }]);
    }
    match joining::with_signs(&parts, &joints, x, branch)? {
        Some(arms) => Ok(arms),
        None => joining::arms(&parts, &joints, x, branch),
    }
}

/// A formula whose derivative is the integrand, but at isolated points.
struct Primitive {
    /// With the values that the branch forces.
    integrand: Expr,
    formula: Expr,
    /// Whether the formula may jump, or lack a value, where the integrand is continuous.
    doubtful: bool,
}

fn primitive(
    f: &Expr,
    x: &Symbol,
    range: &Range,
    purpose: Purpose,
    branch: &Branch,
) -> Result<Primitive> {
    let known = range.contains(&x.clone().into());
    let mut first = Integrator::new(f, &known, purpose, branch);
    let found = search(f, x, &known, &mut first);
    let has_roots = || all_functions_of(f, x).iter().any(|kernel| kernel.as_radical().is_some());
    if found.is_ok() || !has_roots() || specialised(f, branch)? != *f {
        return found;
    }
    // What the range lets one take out of a root can hide a substitution.
    let mut second = Integrator::new(f, &Condition::True, purpose, branch);
    second.is_cautious = first.was_rejected;
    if known.is_true() && !first.was_rejected {
        found
    } else {
        search(f, x, &Condition::True, &mut second)
    }
}

fn search(
    f: &Expr,
    x: &Symbol,
    known: &Condition,
    integrator: &mut Integrator,
) -> Result<Primitive> {
    let branch = integrator.branch;
    let integrand = if known.is_true() { f.clone() } else { f.refined(&integrator.context())? };
    for kernel in all_functions_of(f, x) {
        // The power 0 makes real what was not, and then the integral must be real too.
        if let Kind::Power([base, exponent]) = kernel.kind()
            && !exponent.depends_on(x)
            && !integrator.context().is_real(base)
        {
            integrator.is_zero(exponent)?;
        }
    }
    let is_rough = |kernel: &Kernel| matches!(kernel.kind(), Kind::Call(Re | Im | Conj | Arg, _));
    let found = if all_functions_of(&integrand, x).iter().any(is_rough) {
        None
    } else {
        integrator.integrate_whole(&integrand, x)?
    };
    let Some(formula) = found else {
        fix_parameters(branch)?;
        for coefficient in coefficients(f, x)?.iter().take(MOST_DEGENERACIES) {
            integrator.is_zero(coefficient)?;
        }
        return Err(unknown(match integrator.obstruction {
            Some(reason) => format!("{f} has no elementary antiderivative: {reason}"),
            None => format!(
                "no antiderivative of {f} was found; there may be none in the functions of the language"
            ),
        }));
    };
    let is_confirmed = integrator.differentiates_to(&formula, &integrand, x)?;
    let finished =
        is_confirmed.then(|| integrator.finished(&formula, &integrand, x)).transpose()?;
    let Some(finished) =
        finished.filter(|finished| !integrator.is_refuted(finished, &integrand, x))
    else {
        integrator.is_degenerate(&formula, &integrand, x)?;
        fix_parameters(branch)?;
        integrator.was_rejected = true;
        return Err(unknown(format!(
            "the antiderivative that was found for {f} could not be confirmed by differentiation"
        )));
    };
    if integrator.is_degenerate(&finished, &integrand, x)? {
        return Err(unknown(format!(
            "the antiderivative that was found for {f} has no value at these parameters"
        )));
    }
    Ok(Primitive { integrand, formula: finished, doubtful: integrator.doubtful })
}
