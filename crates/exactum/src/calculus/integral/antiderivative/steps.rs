//! One formula for a periodic integrand, and a staircase that takes out its jumps.

use super::joining::new_hazards;
use super::{Purpose, primitive, specialised};
use crate::Result;
use crate::calculus::dependence::{all_functions_of, ratio, slope_of, vanishing_factors};
use crate::calculus::limit::one_sided;
use crate::calculus::line::ends::value_at;
use crate::calculus::line::pieces::is_piecewise;
use crate::calculus::line::{Range, zeros};
use crate::calculus::{Approach, Limit};
use crate::function::Function::{Abs, Floor, Sgn};
use crate::symbolic::{
    Arm, Branch, Cases, Condition, Cycle, Expr, Kernel, Predicate, Signs, Symbol,
};

/// `None` unless the formula grows by a constant from each period to the next.
pub(super) fn with_steps(
    f: &Cases<Expr>,
    x: &Symbol,
    purpose: Purpose,
    branch: &Branch,
) -> Result<Option<Vec<Arm<Result<Expr>>>>> {
    let [Arm { guard, value }] = f.arms() else { return Ok(None) };
    let f = specialised(value, branch)?;
    let corner = |kernel: &Kernel| kernel.argument_of(Abs).or(kernel.argument_of(Sgn)).cloned();
    // What cancelled in the integrand excludes only isolated points.
    let is_isolated = |atom: &&Predicate| {
        matches!(atom, Predicate::Sign(e, Signs::NONZERO) if e.as_kernel().is_some_and(|k| k.cycle().is_some_and(|c| !c.is_step)))
            || value.domain().atoms().contains(atom)
    };
    let is_tame = |kernel: &Kernel| {
        !is_piecewise(kernel) || corner(kernel).is_some_and(|u| u.is_plainly_real())
    };
    let functions = all_functions_of(&f, x);
    if !guard.atoms().iter().all(is_isolated)
        || !functions.iter().all(is_tame)
        // With no roots, the pieces of one period give a shorter answer.
        || (functions.iter().any(is_piecewise) && functions.iter().all(|kernel| kernel.as_radical().is_none()))
        || functions.iter().all(|kernel| kernel.cycle().is_none())
    {
        return Ok(None);
    }
    let formula = primitive(&f, x, &Range::default(), purpose, branch)?.formula;
    let Some((period, drift)) = period(&formula, x, branch)? else { return Ok(None) };
    let (context, variable) = (branch.context(), Expr::from(x.clone()));
    let mut suspects = new_hazards(&formula, &f, x, &context)?;
    for u in all_functions_of(&formula, x).iter().filter_map(|kernel| kernel.argument_of(Sgn)) {
        suspects.extend(vanishing_factors(&u.numerator(), x));
    }
    let range = Range { low: Some(&period * ratio(-1, 4)), high: Some(period.clone()) };
    let is_real = |e: &Expr| branch.holds(&Condition::sign(e, Signs::REAL));
    let (mut stairs, mut holes) = (Expr::zero(), Vec::new());
    for point in zeros(&suspects, x, &range, branch)? {
        if branch.sign(&point)?.is_lt() || value_at(&f, x, &point, branch)?.is_none() {
            continue;
        }
        let side = |approach: Approach| one_sided(&formula, x, &approach, branch);
        let (Limit::Finite(left), Limit::Finite(right)) =
            (side(Approach::Left(point.clone()))?, side(Approach::Right(point.clone()))?)
        else {
            continue;
        };
        let (step, periods) = (&left - &right, ((&variable - &point) / &period)?);
        // A step that is not real has no real integrand on both its sides.
        let is_joined = is_real(&step)?;
        if is_joined {
            stairs = stairs + step * periods.call(Floor, &context)?;
        }
        let wanted = if is_joined || !is_real(&left)? { right } else { left };
        let given = value_at(&formula, x, &point, branch)?;
        if !given.is_some_and(|given| context.proves(&(given - &wanted), Signs::ZERO)) {
            holes.push((point, periods, wanted));
        }
    }
    let (count, mut arms) = (Symbol::fresh_integer("periods"), Vec::new());
    for (point, periods, wanted) in holes {
        let height = stairs.at(x, &(point + &period * Expr::from(count.clone())), &context)?;
        let value = height.at(&count, &periods, &context)? + wanted + &drift * &periods;
        arms.push(Arm { guard: Condition::integer(&periods), value: Ok(value) });
    }
    let guard = Condition::all(arms.iter().map(|arm| !&arm.guard));
    arms.insert(0, Arm { guard, value: Ok(formula + stairs) });
    Ok(Some(arms))
}

/// A positive period of the derivative, and what the formula gains in it.
fn period(formula: &Expr, x: &Symbol, branch: &Branch) -> Result<Option<(Expr, Expr)>> {
    let mut cycles: Vec<Cycle> =
        all_functions_of(formula, x).iter().filter_map(Kernel::cycle).collect();
    cycles.retain(|cycle| slope_of(&cycle.argument, x).is_some());
    let Some((frequency, _)) = Cycle::common(&cycles, x) else { return Ok(None) };
    let sign = branch.sign(&frequency)?;
    for share in [ratio(sign as i64, 2), ratio(sign as i64, 1)].into_iter().filter(|_| sign.is_ne())
    {
        let period = (share / &frequency)?;
        let context = branch.context();
        let [here, later] = [Expr::zero(), period.clone()].map(|shift| {
            formula.at(x, &(Expr::from(x.clone()) + shift), &context)?.rebuilt(&context)
        });
        let drift = later? - here?;
        if !drift.depends_on(x) {
            return Ok(Some((period, drift)));
        }
    }
    Ok(None)
}
