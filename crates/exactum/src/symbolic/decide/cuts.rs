//! Guesses where a condition in one symbol changes its truth. Nothing rests on the guess.

use crate::number::Number;
use crate::symbolic::{Condition, Context, Effort, Expr, Signs, Symbol};

const MOST_CUTS: usize = 12;
const MOST_ATOMS: usize = 8;
/// Simple points at which an expression is often zero.
const GUESSES: [i64; 5] = [0, 1, -1, 2, -2];

fn value_at(e: &Expr, symbol: &Symbol, point: &Number) -> Option<Number> {
    let (blind, bindings) = (Context::blind(), [(symbol.clone(), point.clone().into())].into());
    let is_regular =
        e.domain().and(&!e.discontinuities(symbol)).substitute(&bindings, &blind).ok()?.is_true();
    is_regular.then(|| e.substitute(&bindings, &blind).ok())??.as_constant().cloned()
}

/// A point between two ends, of which either may be missing.
pub(in crate::symbolic) fn between(ends: [Option<&Number>; 2]) -> Number {
    match ends {
        [Some(low), Some(high)] => (low + high).scaled(&crate::ring::Rational::half()),
        [Some(low), None] => low + Number::one(),
        [None, high] => high.map_or_else(Number::zero, |high| high - Number::one()),
    }
}

/// Points, rising, at which the truth of `condition` may well change.
pub(in crate::symbolic) fn cuts(condition: &Condition, symbol: &Symbol) -> Option<Vec<Number>> {
    if condition.atoms().len() > MOST_ATOMS || symbol.is_integer() {
        return None;
    }
    let mut found = Vec::new();
    for atom in condition.atoms() {
        let e = atom.expr();
        let slope = e.derivative(symbol, &Context::blind()).ok();
        let turns =
            slope.iter().flat_map(|slope| [Condition::vanishes(slope), slope.domain().clone()]);
        let changes = [Condition::vanishes(e), Condition::sign(e, Signs::REAL), e.joints(symbol)]
            .into_iter()
            .chain(turns);
        found.extend(
            changes
                .filter_map(|change| change.line_within(symbol, Effort::Routine))
                .flat_map(|line| line.ends),
        );
        let is_zero = |point: &Number| {
            value_at(e, symbol, point).is_some_and(|value| value.is_zero().is_true())
        };
        found.extend(
            GUESSES.map(Number::from).into_iter().chain([Number::e()]).filter(is_zero).take(2),
        );
    }
    let mut cuts: Vec<Number> = Vec::new();
    for point in found {
        let orders = cuts.iter().map(|cut| cut.compare(&point).ok()).collect::<Option<Vec<_>>>()?;
        if orders.iter().all(|order| order.is_ne()) {
            cuts.insert(orders.partition_point(|order| order.is_lt()), point);
        }
        if cuts.len() > MOST_CUTS {
            return None;
        }
    }
    Some(cuts)
}
