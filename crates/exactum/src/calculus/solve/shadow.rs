//! Removes quantifiers: all at once where the condition is algebraic, and else by solving it.

use super::image::Image;
use super::{Solved, solve};
use crate::calculus::undecided_as_none;
use crate::number::Number;
use crate::symbolic::{
    Arm, Bindings, Branch, Condition, Context, Cycle, Expr, Kernel, Kind, Operation, Predicate,
    Quantifier, Signs, Symbol, too_hard,
};
use crate::{Error, ErrorKind, Result, limits};

/// The same with no quantifier. The outermost come first, and nothing is assumed of their symbols.
pub(crate) fn eliminated(
    prefix: &[Quantifier],
    matrix: &Condition,
    context: &Context,
) -> Result<Condition> {
    // A symbol belongs to the innermost quantifier that names it.
    let (mut unbound, mut blocks) = (matrix.symbols(), Vec::<Quantifier>::new());
    for Quantifier { exists, symbols } in prefix.iter().rev() {
        for symbol in symbols.iter().filter(|symbol| unbound.remove(symbol)).cloned() {
            match blocks.first_mut().filter(|inner| inner.exists == *exists) {
                Some(inner) => inner.symbols.push(symbol),
                None => blocks.insert(0, Quantifier { exists: *exists, symbols: vec![symbol] }),
            }
        }
    }
    if blocks.len() > 1
        && let Some(whole) = context.eliminated(&blocks, matrix)?
    {
        return Ok(whole);
    }
    blocks.iter().rev().try_fold(matrix.clone(), |inner, block| match block.exists {
        true => shadow(&inner, &block.symbols, context),
        false => Ok(!shadow(&!inner, &block.symbols, context)?),
    })
}

/// Where some values of `symbols` satisfy the condition.
pub(super) fn shadow(
    condition: &Condition,
    symbols: &[Symbol],
    context: &Context,
) -> Result<Condition> {
    let all = condition.symbols();
    let symbols: Vec<Symbol> = symbols.iter().filter(|s| all.contains(s)).cloned().collect();
    let block = [Quantifier { exists: true, symbols: symbols.clone() }];
    if symbols.is_empty() {
        return Ok(condition.clone());
    } else if symbols.len() == all.len() && !has_declared_function(condition) {
        if let Some(truth) = context.is_possible(condition).known() {
            return Ok(truth.into());
        } else if condition.atoms().iter().all(|atom| atom.expr().is_rational_function()) {
            return Err(too_hard());
        }
    } else if let Some(free) = context.eliminated(&block, condition)? {
        return Ok(free);
    } else if let Some((plainer, symbols)) = condition.in_function_values(&symbols) {
        return limits::deeper(|| shadow(&plainer, &symbols, context));
    } else if context.is_impossible(condition) {
        return Ok(Condition::False);
    }
    let again = |part: &Condition| limits::deeper(|| shadow(part, &symbols, context));
    let (inside, outside): (Vec<_>, Vec<_>) = condition
        .conjuncts()
        .iter()
        .cloned()
        .partition(|p| symbols.iter().any(|s| p.depends_on(s)));
    if !outside.is_empty() {
        return Ok(again(&Condition::all(inside))?.and(&Condition::all(outside)));
    } else if let Condition::Or(parts) = condition {
        return Ok(Condition::any(parts.iter().map(again).collect::<Result<Vec<_>>>()?));
    }
    if let [x] = &symbols[..]
        && let Some(Some(free)) = undecided_as_none(by_image(condition, x, context))?
    {
        return Ok(free);
    }
    for symbol in &symbols {
        let rest = by_solving(condition, symbol, context).and_then(|rest| again(&rest));
        if let Some(free) = undecided_as_none(rest)? {
            return Ok(free);
        }
    }
    context.is_possible(condition).is_false().then_some(Condition::False).ok_or_else(out_of_reach)
}

/// For a condition with one parameter, in which one comparison is linear: that compares the
/// parameter with a function of `x`, whose values are then all that matters.
fn by_image(condition: &Condition, x: &Symbol, context: &Context) -> Result<Option<Condition>> {
    let parameters: Vec<_> = condition.symbols().into_iter().filter(|symbol| symbol != x).collect();
    let [a] = &parameters[..] else { return Ok(None) };
    let (linking, region): (Vec<_>, Vec<_>) =
        condition.conjuncts().iter().cloned().partition(|p| p.depends_on(a));
    let (region, level) = (Condition::all(region), Expr::from(a.clone()));
    let [Condition::Atom(Predicate::Sign(e, signs))] = &linking[..] else { return Ok(None) };
    let Some(Ok([rest, slope])) = e.coefficients_in(a).map(<[Expr; 2]>::try_from) else {
        return Ok(None);
    };
    let region = region.and(e.domain());
    let is_real = |part: &Expr| context.with(&region).is_real(part);
    if signs.meets(Signs::OTHER) || region.depends_on(a) || !is_real(&rest) || !is_real(&slope) {
        return Ok(None);
    }
    let flat = Condition::all([
        region.clone(),
        Condition::vanishes(&slope),
        Condition::sign(&rest, *signs),
    ]);
    let (g, mut parts) =
        ((-rest / &slope)?, vec![shadow(&flat, std::slice::from_ref(x), context)?]);
    for (side, signs) in [(Signs::POSITIVE, *signs), (Signs::NEGATIVE, -*signs)] {
        let inside = region.and(&Condition::sign(&slope, side));
        let reached =
            |branch: &Branch| Image::new(&g, x, &inside, branch)?.compared(&level, signs, branch);
        for Arm { guard, value } in context.explore(reached)?.into_arms() {
            parts.push(guard.and(&value?));
        }
    }
    Ok(Some(Condition::any(parts)))
}

/// A function of which nothing is known is not for the search to choose.
fn has_declared_function(condition: &Condition) -> bool {
    let kernels = Expr::all_kernels_of(condition.atoms().into_iter().map(Predicate::expr));
    kernels.iter().any(|kernel| matches!(kernel.kind(), Kind::Apply(Operation::Declared(..), _)))
}

fn out_of_reach() -> Error {
    let reason = "a quantifier was not removed: the condition is not polynomial in its symbols, and was not solved for them";
    Error::new(ErrorKind::Undecided, reason)
}

fn by_solving(condition: &Condition, x: &Symbol, context: &Context) -> Result<Condition> {
    let condition = condition.and(&one_period(condition, &Expr::zero(), x));
    let is_bound_on_x = |atom: &&Predicate| {
        matches!(atom, Predicate::Sign(e, _) if e.coefficients_in(x).is_some()) && !x.is_integer()
    };
    let part = |Arm { guard, value }: Arm<Result<Solved>>| match value {
        Ok(Solved::Finite(points)) => Ok(guard.and(&(!points.is_empty()).into())),
        Ok(Solved::Where(set, _)) if set.atoms().iter().all(is_bound_on_x) => Ok(guard),
        // What repeats, or speaks of integers, may yet have no point.
        Ok(Solved::Where(set, _)) if set.symbols().iter().all(|symbol| symbol == x) => {
            Ok(guard.and(&context.is_possible(&set).known().ok_or_else(out_of_reach)?.into()))
        }
        Err(error) if error.kind() != ErrorKind::Singular => Err(error),
        _ => Err(out_of_reach()),
    };
    let arms = context.explore(|branch| solve(&condition, x, branch))?.into_arms();
    Ok(Condition::any(arms.into_iter().map(part).collect::<Result<Vec<_>>>()?))
}

/// Bounds on `x` that leave one period, if the condition and `e` have one that is a number.
pub(super) fn one_period(condition: &Condition, e: &Expr, x: &Symbol) -> Condition {
    let bounds = || {
        let all = || condition.atoms().into_iter().map(Predicate::expr).chain([e]);
        let kernels = Expr::all_kernels_of(all());
        let cycles = kernels.iter().filter(|kernel| kernel.depends_on(x)).filter_map(Kernel::cycle);
        let (frequency, _) = Cycle::common(&cycles.collect::<Vec<_>>(), x)?;
        let frequency =
            frequency.as_constant().filter(|f| f.is_real().is_true() && !x.is_integer());
        let period = Expr::from(Number::abs(&frequency?.recip().ok()?).ok()?);
        let (variable, blind) = (Expr::from(x.clone()), Context::blind());
        let shift = Bindings::from([(x.clone(), &variable + &period)]);
        let repeats =
            all().all(|e| e.substitute(&shift, &blind).is_ok_and(|shifted| shifted == *e));
        let low = Condition::sign(&variable, Signs::NONNEGATIVE);
        repeats.then(|| low.and(&Condition::sign(&(variable - period), Signs::NEGATIVE)))
    };
    bounds().unwrap_or(Condition::True)
}
