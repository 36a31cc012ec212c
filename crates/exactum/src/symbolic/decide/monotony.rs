//! Refutes a condition in one symbol by the signs of derivatives.
//!
//! The line is cut at whatever points suggest themselves. Nothing rests on their choice: on each
//! stretch it is proved that an expression is smooth and that its derivative keeps one sign.

use super::bounds::signs_of_number;
use crate::effort::MONOTONY_DERIVATIVES;
use crate::limits;
use crate::number::Number;
use crate::symbolic::{Condition, Context, Effort, Expr, Predicate, Signs, Symbol};

/// These two bound the questions, of which each atom asks one on each stretch.
const MOST_CUTS: usize = 12;
const MOST_ATOMS: usize = 8;
/// Simple points at which an expression is often zero.
const GUESSES: [i64; 5] = [0, 1, -1, 2, -2];

/// An open interval.
struct Stretch<'a> {
    symbol: &'a Symbol,
    ends: [Option<&'a Number>; 2],
    context: Context,
}

fn value_at(e: &Expr, symbol: &Symbol, point: &Number) -> Option<Number> {
    let (blind, bindings) = (Context::blind(), [(symbol.clone(), point.clone().into())].into());
    let is_regular =
        e.domain().and(&!e.discontinuities(symbol)).substitute(&bindings, &blind).ok()?.is_true();
    is_regular.then(|| e.substitute(&bindings, &blind).ok())??.as_constant().cloned()
}

impl Stretch<'_> {
    /// The signs that `e` may have here.
    fn signs(&self, e: &Expr, depth: usize) -> Signs {
        if !self.context.is_impossible(&!e.domain()) {
            return Signs::ALL;
        }
        let signs = self.context.signs(e);
        let is_open = signs.single().is_none() && depth > 0 && !e.is_rational_function();
        is_open.then(|| self.by_slope(e, depth)).flatten().unwrap_or(Signs::ALL) & signs
    }

    fn by_slope(&self, e: &Expr, depth: usize) -> Option<Signs> {
        if !self.context.is_real(e) || !self.context.is_impossible(&e.joints(self.symbol)) {
            return None;
        }
        let slope = self.signs(&e.derivative(self.symbol, &self.context).ok()?, depth - 1);
        let sign_at = |point: &Number| Some(signs_of_number(&value_at(e, self.symbol, point)?));
        if slope == Signs::ZERO {
            return sign_at(&between(self.ends));
        } else if !slope.within(Signs::NONNEGATIVE) && !slope.within(Signs::NONPOSITIVE) {
            return None;
        }
        // Away from each end the value moves toward `toward`, from a value at which it is continuous.
        let from = |(end, toward): (Option<&Number>, Signs)| match end.and_then(sign_at)? {
            Signs::ZERO => Some(toward),
            start => start.within(toward).then_some(start),
        };
        self.ends.into_iter().zip([slope, -slope]).filter_map(from).reduce(|a, b| a & b)
    }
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

/// Whether `condition`, whose only symbol is `symbol`, is proved never to hold.
pub(super) fn refutes(condition: &Condition, symbol: &Symbol) -> bool {
    let refuted = || {
        let cuts = cuts(condition, symbol)?;
        let x = Expr::from(symbol.clone());
        let on_stretch = |index: usize| {
            let ends = [index.checked_sub(1).map(|below| &cuts[below]), cuts.get(index)];
            let bound = |(end, signs): (Option<&Number>, Signs)| {
                Some(Condition::sign(&(&x - Expr::from(end?.clone())), signs))
            };
            let inside = Condition::all(
                ends.into_iter().zip([Signs::POSITIVE, Signs::NEGATIVE]).filter_map(bound),
            );
            let stretch = Stretch { symbol, ends, context: Context::default().with(&inside) };
            let narrowed = |atom: &Predicate| {
                let Predicate::Sign(e, signs) = atom else { return Condition::Atom(atom.clone()) };
                let possible = stretch.signs(e, MONOTONY_DERIVATIVES);
                if possible.within(*signs) || !possible.meets(*signs) {
                    possible.within(*signs).into()
                } else {
                    Condition::Atom(atom.clone())
                }
            };
            stretch.context.is_impossible(condition)
                || stretch.context.is_impossible(&condition.map(narrowed))
        };
        let at_cut = |cut: &Number| {
            let bindings = [(symbol.clone(), cut.clone().into())].into();
            condition.substitute(&bindings, &Context::blind()).is_ok_and(|truth| truth.is_false())
        };
        Some(cuts.iter().all(at_cut) && (0..=cuts.len()).all(on_stretch))
    };
    limits::with_precision_cap(1 << 10, refuted) == Some(true)
}
