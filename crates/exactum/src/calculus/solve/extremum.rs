//! The greatest lower bound of a function on a region.

use super::image::{Image, runs};
use super::set::Run;
use super::shadow::shadow;
use super::unsolved;
use crate::calculus::{Limit, undecided_as_none};
use crate::form::Relation;
use crate::number::Number;
use crate::symbolic::{Arm, Branch, Cases, Condition, Context, Expr, Symbol};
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
    let is_closed =
        below.symbols().iter().all(|symbol| *symbol == level || symbols.contains(symbol));
    let least = |below: &Condition| {
        let end = if is_closed {
            undecided_as_none(context.least(below, &level))?.flatten()
        } else {
            None
        };
        let limit = |end: std::result::Result<Number, bool>| {
            end.map_or_else(|always| infinite(!always), |end| Limit::Finite(end.into()))
        };
        Ok::<_, crate::Error>(end.map(|end| Cases::total(Ok(limit(end)))))
    };
    if let Some(bound) = least(&below)? {
        return Ok(bound);
    } else if let Some((plainer, _)) = below.in_function_values(symbols).filter(|_| is_closed)
        && let Some(bound) = least(&plainer)?
    {
        return Ok(bound);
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
        let (region, whole) = (region.and(guard), Condition::integer(&x.clone().into()));
        let candidates = match Image::new(e, x, &region, branch) {
            Err(error)
                if error.kind() == ErrorKind::Undecided
                    && !x.is_integer()
                    && region.conjuncts().contains(&whole) =>
            {
                let rest = region.conjuncts().iter().filter(|part| **part != whole);
                Image::on_integers(e, x, &Condition::all(rest.cloned()), branch)?
            }
            found => {
                let image = found?;
                image
                    .values
                    .into_iter()
                    .map(Limit::Finite)
                    .chain(image.spans.into_iter().flatten())
                    .collect()
            }
        };
        for candidate in candidates {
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
