//! Definite integrals that have a closed form though the antiderivative has none.

use std::collections::BTreeSet;

use super::{Purpose, Share, by_cutting, elliptic, euler, fourier, gaussian, mellin, period};
use crate::Result;
use crate::calculus::Limit;
use crate::calculus::dependence::{
    all_functions_of, angle_of, has_bare, ratio, slope_of, with_common_angles,
};
use crate::calculus::line::{Range, Smooth};
use crate::calculus::pi;
use crate::function::Function::{Cos, Cosh, Exp, Log, Sin, Sinh, Tan};
use crate::ring::Rational;
use crate::symbolic::{Branch, Cases, Expr, Kernel, Kind, Signs, Symbol};

/// Protects against the sum of the images of many quarters of a turn.
const MOST_QUARTERS: i64 = 8;

/// `converges` says that the integral is known to converge absolutely.
pub(super) fn closed_form(
    f: &Expr,
    x: &Symbol,
    range: &Range,
    converges: bool,
    branch: &Branch,
) -> Result<Option<Expr>> {
    let (context, variable) = (branch.context(), Expr::from(x.clone()));
    if let Some(value) = tabulated(f, x, range, branch)? {
        return Ok(Some(value));
    }
    for g in on_half_line(f, x, range, branch)? {
        if let Ok(Some(value)) = mellin::by_transforms(&g, x, converges, branch) {
            return Ok(Some(value));
        }
    }
    if !converges {
        return Ok(None);
    } else if let Ok(Some(value)) = by_poisson(f, x, range, branch) {
        return Ok(Some(value));
    } else if let Some(g) = on_quarter_turn(f, x, range, true, branch)?
        && let Ok(Some(value)) = elliptic::complete(&g, x, branch)
    {
        return Ok(Some(value));
    }
    // A reflection of the range leaves the integral as it is, and so does the mean with its image.
    let image = match (&range.low, &range.high) {
        (Some(low), Some(high)) => f.at(x, &(low + high - variable), &context)?,
        (None, None) => f.at(x, &-variable, &context)?,
        (Some(low), None) if low.is_zero() => {
            (f.at(x, &variable.recip()?, &range.context(x, branch))? / variable.square())?
        }
        _ => return Ok(None),
    };
    let angles = |e: &Expr| {
        all_functions_of(e, x).iter().filter_map(angle_of).cloned().collect::<BTreeSet<_>>()
    };
    if !angles(&image).is_subset(&angles(f)) {
        return Ok(None);
    }
    let mean = (f + &image) * ratio(1, 2);
    if image == *f {
        return Ok(None);
    } else if mean.is_identically_zero(&context) {
        return Ok(Some(Expr::zero()));
    } else if all_functions_of(&mean, x).len() > all_functions_of(f, x).len() + 1 {
        return Ok(None);
    }
    match by_cutting(&Cases::total(mean.clone()), x, range, Purpose::PlainLimits, branch) {
        Ok(Share::Known(Limit::Finite(value))) => Ok(Some(value)),
        _ => tabulated(&mean, x, range, branch),
    }
}

fn tabulated(f: &Expr, x: &Symbol, range: &Range, branch: &Branch) -> Result<Option<Expr>> {
    let (context, variable) = (branch.context(), Expr::from(x.clone()));
    let mirrored = f.at(x, &-&variable, &context)?;
    let from_zero = |high| Range { low: Some(Expr::zero()), high };
    let (f, range) = match (&range.low, &range.high) {
        (None, None) => match over_line(f, x, branch)? {
            Some(value) => return Ok(Some(value)),
            None if mirrored == *f => (f * Expr::from(2), from_zero(None)),
            None => return Ok(None),
        },
        (None, Some(high)) => (f.at(x, &(high - variable), &context)?, from_zero(None)),
        (Some(low), high) => {
            (f.at(x, &(low + variable), &context)?, from_zero(high.as_ref().map(|high| high - low)))
        }
    };
    if range.high.is_none()
        && f.at(x, &-Expr::from(x.clone()), &context)? == f
        && let Some(value) = over_line(&f, x, branch)?
    {
        return Ok(Some(value * ratio(1, 2)));
    }
    let f = f.refined(&range.context(x, branch))?;
    if Smooth::on(&f, x, &range, branch)?.is_none_or(|piece| *piece.formula() != f) {
        return Ok(None);
    }
    euler::by_gamma(&f, x, &range, branch)
}

/// Exponentials and sines beside a root that vanishes at both ends. With a cosine for the variable,
/// these are Poisson's integrals for the Bessel functions.
fn by_poisson(f: &Expr, x: &Symbol, range: &Range, branch: &Branch) -> Result<Option<Expr>> {
    let (Some(low), Some(high), context) = (&range.low, &range.high, branch.context()) else {
        return Ok(None);
    };
    let (variable, functions) = (Expr::from(x.clone()), all_functions_of(f, x));
    let (roots, others): (Vec<_>, Vec<_>) =
        functions.iter().partition(|k| k.as_radical().is_some());
    let is_linear = |kernel: &&Kernel| matches!(kernel.kind(), Kind::Call(Exp | Sin | Cos | Sinh | Cosh, u) if slope_of(u, x).is_some());
    if roots.is_empty() || others.is_empty() || !others.iter().all(is_linear) {
        return Ok(None);
    }
    let is_half = low.is_zero() && f.at(x, &-&variable, &context)? == *f;
    let (low, share) = if is_half { (-high, ratio(1, 2)) } else { (low.clone(), Expr::one()) };
    let half_turn = Range { low: Some(Expr::zero()), high: Some(pi()) };
    let (inside, radius) = (half_turn.context(x, branch), (high - &low) * ratio(1, 2));
    let (sine, cosine) = (variable.call(Sin, &inside)?, variable.call(Cos, &inside)?);
    let (square, image) = (Expr::one() - cosine.square(), low + &radius * (Expr::one() - cosine));
    let g = f.transform(&context, |kernel, arguments| match kernel.as_radical() {
        _ if kernel.as_symbol() == Some(x) => Ok(Some(image.clone())),
        Some((_, exponent)) if *exponent == Rational::half() => {
            // So written, the sine cancels against that in the slope.
            let scale = (&arguments[0] / &square)?;
            (!scale.depends_on(x)).then(|| scale.sqrt(&context)? * &square / &sine).transpose()
        }
        _ => Ok(None),
    })?;
    period::over_periods(&(g * radius * sine * share), x, &half_turn, branch)
}

fn over_line(f: &Expr, x: &Symbol, branch: &Branch) -> Result<Option<Expr>> {
    match fourier::by_residues(f, x, branch)? {
        None => gaussian::over_line(f, x, branch),
        value => Ok(value),
    }
}

fn positive() -> Range {
    Range { low: Some(Expr::zero()), high: None }
}

/// The integrand after the change to `image`, which rises or falls with a variable in `range`.
fn changed(
    f: &Expr,
    x: &Symbol,
    image: &Expr,
    rises: bool,
    range: &Range,
    branch: &Branch,
) -> Result<Expr> {
    let context = range.context(x, branch);
    let slope = image.derivative(x, &context)? * Expr::from(if rises { 1 } else { -1 });
    Ok(f.at(x, image, &context)?.rebuilt(&context)? * slope)
}

/// Functions whose integrals from 0 to infinity are that of `f`.
fn on_half_line(f: &Expr, x: &Symbol, range: &Range, branch: &Branch) -> Result<Vec<Expr>> {
    let (context, variable) = (positive().context(x, branch), Expr::from(x.clone()));
    let by = |image: Expr, rises| changed(f, x, &image, rises, &positive(), branch);
    let (growth, decay) = (variable.call(Exp, &context)?, (-&variable).call(Exp, &context)?);
    let mut all = Vec::new();
    match (&range.low, &range.high) {
        (None, None) => {
            all.push(by(variable.call(Log, &context)?, true)?);
            all.push(by(variable.clone(), true)? + by(-variable, false)?);
        }
        (None, Some(high)) => all.push(by(high - variable, false)?),
        (Some(low), None) => {
            all.push(by(low + variable, true)?);
            let has_cosh = all_functions_of(f, x).iter().any(|k| k.argument_of(Cosh).is_some());
            if has_cosh
                && low.is_zero()
                && f.at(x, &-Expr::from(x.clone()), &branch.context())? == *f
            {
                all.push(by(Expr::from(x.clone()).call(Log, &context)?, true)? * ratio(1, 2));
            } else if context.proves(low, Signs::POSITIVE) {
                all.push(by(low * growth, true)?);
            }
        }
        (Some(low), Some(high)) => match on_quarter_turn(f, x, range, false, branch)? {
            Some(g) => {
                let secant = (Expr::one() + variable.square()).sqrt(&context)?;
                let by_tangent = g.transform(&context, |kernel, _| match kernel.kind() {
                    Kind::Call(Tan, u) if *u == variable => Ok(Some(variable.clone())),
                    Kind::Call(Sin, u) if *u == variable => (&variable / &secant).map(Some),
                    Kind::Call(Cos, u) if *u == variable => secant.recip().map(Some),
                    _ => Ok(None),
                })?;
                all.push((by_tangent / secant.square())?);
            }
            None => {
                all.push(by(low + (high - low) * &decay, false)?);
                if (low + high).is_zero() {
                    all.push(by(high * &decay, false)? + by(low * decay, true)?);
                }
            }
        },
    }
    Ok(all)
}

/// A function of `sin(x)` and `cos(x)` alone whose integral from 0 to `pi/2` is that of `f`. With
/// `takes_roots`, an algebraic `f` is given the sine for its variable.
fn on_quarter_turn(
    f: &Expr,
    x: &Symbol,
    range: &Range,
    takes_roots: bool,
    branch: &Branch,
) -> Result<Option<Expr>> {
    let (Some(low), Some(high)) = (&range.low, &range.high) else { return Ok(None) };
    let (variable, functions) = (Expr::from(x.clone()), all_functions_of(f, x));
    let quarter = Range { low: Some(Expr::zero()), high: Some(pi() * ratio(1, 2)) };
    let (context, outer) = (quarter.context(x, branch), branch.context());
    let by = |image: Expr, rises| changed(f, x, &image, rises, &quarter, branch);
    if functions.iter().all(|kernel| kernel.as_radical().is_some()) {
        let sine = variable.call(Sin, &context)?;
        let is_even = f.at(x, &-variable, &outer)? == *f;
        return Ok(Some(match (takes_roots, is_even) {
            (false, _) => return Ok(None),
            (_, true) if low.is_zero() => by(high * sine, true)?,
            (_, true) if (low + high).is_zero() => by(high * sine, true)? * Expr::from(2),
            _ => by(low + (high - low) * sine.square(), true)?,
        }));
    }
    let is_bare =
        |kernel| angle_of(kernel).is_none() && kernel.arguments().iter().any(|u| has_bare(u, x));
    let [angle] = &with_common_angles(f, x, &outer)?.0[..] else { return Ok(None) };
    let Some(slope) = slope_of(angle, x).filter(|slope| outer.proves(slope, Signs::POSITIVE))
    else {
        return Ok(None);
    };
    if has_bare(f, x) || functions.iter().any(is_bare) {
        return Ok(None);
    }
    // In the half angle, a function of the cosine is one of the square of a sine.
    let halves = takes_roots && f.at(x, &(&variable + (pi() / &slope)?), &outer)? != *f;
    let unit = pi() * ratio(1, if halves { 1 } else { 2 });
    let count = |end: &Expr| (angle.at(x, end, &outer).ok()? / &unit).ok()?.as_rational()?.to_i64();
    let (Some(first), Some(last)) = (count(low), count(high)) else { return Ok(None) };
    if last - first > MOST_QUARTERS {
        return Ok(None);
    }
    let (step, mut total) = (&variable * Expr::from(if halves { 2 } else { 1 }), Expr::zero());
    for k in first..last {
        let rises = k % 2 == 0;
        let turn =
            if rises { &unit * Expr::from(k) + &step } else { &unit * Expr::from(k + 1) - &step };
        total = total + by(((turn - angle + &slope * &variable) / &slope)?, rises)?;
    }
    let model = &total + variable.call(Sin, &context)? * Expr::from(Symbol::fresh("marker"));
    Ok(Some(crate::calculus::dependence::with_angles_of(&total, &model, x, &context)?.1))
}
