//! The greatest lower bound of a function on a region.

use super::set::Run;
use super::shadow::{one_period, shadow};
use super::{Problem, Solved, solve, unsolved};
use crate::calculus::line::ends::value_at;
use crate::calculus::line::{Range, Smooth, zeros};
use crate::calculus::{Limit, undecided_as_none};
use crate::form::Relation;
use crate::symbolic::{Arm, Branch, Cases, Condition, Context, Expr, Signs, Symbol};
use crate::{ErrorKind, Result};

/// Over the points of `region` at which `f` is real. Nothing is assumed of `symbols`.
pub(crate) fn infimum(
    f: &Cases<Expr>,
    symbols: &[Symbol],
    region: &Condition,
    context: &Context,
) -> Result<Cases<Result<Limit>>> {
    let level = Symbol::fresh("level");
    let under = |arm: &Arm<Expr>| {
        arm.guard.and(&Condition::compare(&arm.value, Relation::Less, &level.clone().into()))
    };
    // The levels that `f` gets below are an open ray, which starts at the bound.
    let below = region.and(&Condition::any(f.arms().iter().map(under)));
    if below.symbols().iter().all(|symbol| *symbol == level || symbols.contains(symbol))
        && let Some(Some(end)) = undecided_as_none(context.least(&below, &level))?
    {
        let limit = end.map_or_else(|always| infinite(!always), |end| Limit::Finite(end.into()));
        return Ok(Cases::total(Ok(limit)));
    }
    let by_levels = || {
        let levels = shadow(&below, symbols, context)?;
        context.explore(|branch| lower_end(&levels, &level, branch))
    };
    let [x] = symbols else { return by_levels() };
    let failures = |cases: &Cases<Result<Limit>>| cases.arms().iter().any(|arm| arm.value.is_err());
    let direct = context.explore(|branch| on_line(f, x, region, branch))?;
    if !failures(&direct) {
        return Ok(direct);
    }
    Ok(undecided_as_none(by_levels())?.filter(|cases| !failures(cases)).unwrap_or(direct))
}

fn infinite(is_positive: bool) -> Limit {
    Limit::Infinite(Expr::from(if is_positive { 1 } else { -1 }))
}

fn runs(condition: &Condition, x: &Symbol, branch: &Branch) -> Result<Vec<Run>> {
    let problem = Problem::new(x, branch);
    let condition = problem.prepared(condition)?;
    problem.runs(&condition, problem.sweep(&condition, &Range::default())?)
}

fn lower_end(levels: &Condition, level: &Symbol, branch: &Branch) -> Result<Limit> {
    match runs(levels, level, branch)?.first() {
        None => Ok(infinite(true)),
        Some(run) if !run.rest.is_true() => Err(unsolved("the bound has no closed form")),
        Some(Run { low: Some((end, _)), .. }) => Ok(Limit::Finite(branch.refined(end)?)),
        Some(_) => Ok(infinite(false)),
    }
}

/// The least of the values and the limits at the ends of the stretches on which `f` is monotone.
fn on_line(f: &Cases<Expr>, x: &Symbol, region: &Condition, branch: &Branch) -> Result<Limit> {
    let mut least: Option<Expr> = None;
    for Arm { guard, value: e } in f.arms() {
        let inside =
            Condition::all([region.clone(), guard.clone(), Condition::sign(e, Signs::REAL)]);
        let candidates = candidates(e, x, &inside.and(&one_period(&inside, e, x)), branch);
        // A formula that fails is no proof that there is no bound.
        let refusal = |error: crate::Error| match error.kind() {
            ErrorKind::Singular => unsolved(error.message()),
            _ => error,
        };
        for candidate in candidates.map_err(refusal)? {
            match (candidate, &least) {
                (Limit::Undefined, _) => {
                    return Err(unsolved("the function has no limit at an end"));
                }
                (Limit::Infinite(side), _) if branch.sign(&side)?.is_lt() => {
                    return Ok(infinite(false));
                }
                (Limit::Infinite(_), _) => {}
                (Limit::Finite(value), Some(best)) if branch.sign(&(&value - best))?.is_ge() => {}
                (Limit::Finite(value), _) => least = Some(value),
            }
        }
    }
    least.map_or(Ok(infinite(true)), |least| branch.refined(&least).map(Limit::Finite))
}

fn candidates(e: &Expr, x: &Symbol, inside: &Condition, branch: &Branch) -> Result<Vec<Limit>> {
    let (mut points, mut limits) = (Vec::new(), Vec::new());
    let mut runs = runs(inside, x, branch)?;
    if x.is_integer() || runs.iter().any(|run| !run.rest.is_true()) {
        let Solved::Finite(all) = solve(inside, x, branch)? else {
            return Err(unsolved("the region is not a finite union of intervals"));
        };
        (points, runs) = (all, Vec::new());
    }
    for Run { low, high, holes, .. } in runs {
        points.extend(low.iter().chain(&high).filter(|end| end.1).map(|end| end.0.clone()));
        if low.is_some() && low == high {
            continue;
        }
        for range in (Range { low: low.map(|end| end.0), high: high.map(|end| end.0) }).cut(holes) {
            let pieces = Smooth::pieces(&Cases::total(e.clone()), x, &range, branch)?;
            for (place, piece) in pieces.into_iter().enumerate() {
                let piece = piece.filter(Smooth::is_real);
                let piece =
                    piece.ok_or_else(|| unsolved("the function is not written in real terms"))?;
                let slope = piece.formula().derivative(x, &piece.range().context(x, branch))?;
                points.extend(piece.range().low.clone().filter(|_| place > 0));
                points.extend(zeros([&slope], x, piece.range(), branch)?);
                limits.extend([piece.end(0, branch)?, piece.end(1, branch)?]);
            }
        }
    }
    for point in points {
        limits.push(value_at(e, x, &point, branch)?.map_or(Limit::Undefined, Limit::Finite));
    }
    Ok(limits)
}
