//! Functions with endlessly many pieces, such as `abs(sin(x))` and `x*floor(x)`.
//!
//! The variable is written as a count of periods plus a remainder. The pieces of one period are
//! joined for a symbolic count, and the steps from one period to the next are summed over it.

use super::Purpose;
use super::joining::{arms, join, stretches};
use crate::Result;
use crate::calculus::dense::Dense;
use crate::calculus::dependence::{all_functions_of, grouped, ratio, slope_of, unknown};
use crate::calculus::line::Range;
use crate::calculus::line::ends::value_at;
use crate::calculus::line::pieces::is_piecewise;
use crate::function::Function::*;
use crate::symbolic::{
    Arm, Branch, Cases, Condition, Context, Cycle, Expr, Kernel, Kind, Signs, Symbol,
};

const COUNT: &str = "periods";

/// A positive period of the angles and the roundings in `f`, or one of each set of them.
fn period(f: &Cases<Expr>, x: &Symbol, branch: &Branch) -> Result<Option<Expr>> {
    let guards = f.arms().iter().flat_map(|arm| arm.guard.atoms()).map(|atom| atom.expr());
    let functions: Vec<Kernel> = guards
        .chain(f.arms().iter().map(|arm| &arm.value))
        .flat_map(|e| all_functions_of(e, x))
        .collect();
    let mut cycles: Vec<Cycle> = functions.iter().filter_map(Kernel::cycle).collect();
    cycles.retain(|cycle| slope_of(&cycle.argument, x).is_some());
    let has_steps = cycles.iter().any(|cycle| cycle.is_step);
    cycles.retain(|cycle| cycle.is_step == has_steps);
    let Some((frequency, _)) = Cycle::common(&cycles, x) else { return Ok(None) };
    let sign = branch.sign(&frequency)?;
    if sign.is_eq() {
        return Ok(None);
    }
    let period = (Expr::from(sign as i64) / frequency)?;
    let (context, shift) = (branch.context(), Expr::from(x.clone()) + &period * ratio(1, 2));
    let repeats = |kernel: &Kernel| {
        Expr::from(kernel.clone())
            .at(x, &shift, &context)
            .is_ok_and(|e| e.as_kernel() == Some(kernel))
    };
    let halves =
        f.arms().len() == 1 && functions.iter().filter(|kernel| is_piecewise(kernel)).all(repeats);
    Ok(Some(if halves && functions.iter().any(is_piecewise) {
        period * ratio(1, 2)
    } else {
        period
    }))
}

/// `None` if `f` has no period.
pub(super) fn by_periods(
    f: &Cases<Expr>,
    x: &Symbol,
    branch: &Branch,
) -> Result<Option<Vec<Arm<Result<Expr>>>>> {
    let Some(period) = period(f, x, branch)? else { return Ok(None) };
    let (context, count, variable) =
        (branch.context(), Symbol::fresh_integer(COUNT), Expr::from(x.clone()));
    let shift = [(x.clone(), &variable + Expr::from(count.clone()) * &period)].into();
    let shifted = |arm: &Arm<Expr>| {
        Ok(Arm {
            guard: arm.guard.substitute(&shift, &context)?,
            value: with_period_taken_out(&arm.value.substitute(&shift, &context)?, &context)?,
        })
    };
    let shifted = Cases::new(f.arms().iter().map(shifted).collect::<Result<_>>()?);
    let joined = context.explore(|branch| one_period(&shifted, x, &period, &count, branch))?;
    if joined.arms().iter().any(|arm| arm.guard.depends_on(&count)) {
        return Err(unknown("the pieces of the integrand differ from one period to the next"));
    }
    let Some(joined) = branch.choose(&joined)? else { return Ok(None) };
    let periods = (&variable / &period)?.call(Floor, &context)?;
    let back = [(x.clone(), variable - &periods * period), (count, periods)].into();
    let unshifted = |arm: Arm<Result<Expr>>| {
        Ok(Arm {
            guard: arm.guard.substitute(&back, &context)?,
            value: arm.value.and_then(|value| value.substitute(&back, &context)?.rebuilt(&context)),
        })
    };
    joined.clone()?.into_iter().map(unshifted).collect::<Result<_>>().map(Some)
}

/// `abs((-1)^n)` is 1 for a real `n`, and `round(u)` is `floor(u + 1/2)` but at its steps.
fn with_period_taken_out(e: &Expr, context: &Context) -> Result<Expr> {
    let is_sign = |u: &Expr| matches!(u.as_kernel().map(Kernel::kind), Some(Kind::Power([base, n])) if (-base).is_one() && n.is_plainly_real());
    e.transform(context, |kernel, arguments| match kernel.kind() {
        Kind::Call(Abs, u) if is_sign(u) => Ok(Some(Expr::one())),
        Kind::Call(Round, u) if u.depends_on(&Symbol::fresh_integer(COUNT)) => {
            (&arguments[0] + ratio(1, 2)).call(Floor, context).map(Some)
        }
        _ => Ok(None),
    })
}

/// The arms for `0 <= x < period`, with the constants that join each period to the next.
fn one_period(
    f: &Cases<Expr>,
    x: &Symbol,
    period: &Expr,
    count: &Symbol,
    branch: &Branch,
) -> Result<Vec<Arm<Result<Expr>>>> {
    let (context, zero) = (branch.context(), Expr::zero());
    let mut parts = stretches(
        f,
        x,
        &Range { low: Some(zero.clone()), high: Some(period.clone()) },
        Purpose::PlainLimits,
        branch,
    )?;
    let joints = join(&mut parts, x, branch)?;
    let (first, last) = (parts[0].end(0, x, branch)?, parts[parts.len() - 1].end(1, x, branch)?);
    let mut found = arms(&parts, &joints, x, branch)?;
    let (Some(first), Some(last)) = (first, last) else {
        return Ok(found);
    };
    if value_at(&parts[0].formula.clone()?, x, &zero, branch)?.is_none() {
        let at_start = Condition::sign(&x.clone().into(), Signs::ZERO);
        found[0].guard = found[0].guard.and(&!&at_start);
        found.push(Arm { guard: at_start, value: Ok(first.clone()) });
    }
    let step = last - first.at(count, &(Expr::from(count.clone()) + Expr::one()), &context)?;
    // As between stretches, a formula that may be real somewhere takes only a real constant.
    let is_complex = f.arms().iter().any(|arm| !arm.value.has_real_coefficients());
    let step = if is_complex || context.is_real(&step) { step } else { step.call(Re, &context)? };
    let total = sum_below(&step, count, branch)?;
    Ok(found
        .into_iter()
        .map(|arm| Arm { value: arm.value.map(|value| value + &total), ..arm })
        .collect())
}

/// A sequence that grows by `step` from each count to the next, for polynomials times powers.
fn sum_below(step: &Expr, count: &Symbol, branch: &Branch) -> Result<Expr> {
    let (context, n) = (branch.context(), Expr::from(count.clone()));
    let next = |e: &Expr| e.at(count, &(&n + Expr::one()), &context);
    let failure =
        || unknown("the steps between the periods of the integrand have no sum in closed form");
    let mut total = Expr::zero();
    for (power, coefficient) in
        grouped(step, |kernel| kernel.as_symbol().is_none() && kernel.depends_on(count))?
    {
        let growth = (next(&power)? / &power)?;
        let polynomial = Dense::of(&(coefficient / step.denominator())?, count)?;
        let mut rest = polynomial.filter(|_| !growth.depends_on(count)).ok_or_else(failure)?;
        let is_level = branch.is_zero(&(&growth - Expr::one()))?;
        while !rest.is_zero() {
            let trial = Dense::term(Expr::one(), rest.written_degree() + usize::from(is_level));
            let raised = trial.composed(&Dense::from_iter([Expr::one(), Expr::one()]));
            let difference = &if is_level { raised } else { raised.scaled(&growth) } - &trial;
            let factor = (rest.lead() / difference.lead())?;
            rest = &rest.without_leading() - &difference.without_leading().scaled(&factor);
            total = total + trial.at(&n) * factor * &power;
        }
    }
    Ok(total)
}
