//! The values that the answers of a branch force, also through functions of the parameters.

use std::collections::BTreeSet;

use super::dependence::replaced;
use crate::Result;
use crate::function::{Algebra, Inverse, Symmetry};
use crate::symbolic::{Bindings, Condition, Context, Expr, Kernel, Predicate, Signs, Symbol};

/// `e` with what the equations of the context force put in, such as `a = 1` from `sqrt(a) = 1`.
pub(super) fn with_equations(e: &Expr, context: &Context) -> Result<Expr> {
    if e.as_constant().is_some() {
        return Ok(e.clone());
    }
    let is_equation = |atom: &&Predicate| matches!(atom, Predicate::Sign(_, Signs::ZERO));
    let equations = context.assumed().required().filter(is_equation);
    let values: Vec<_> = equations.filter_map(|atom| solved(atom.expr())).collect();
    let implied = values.iter().filter_map(|(kernel, value)| inverted(kernel, value, context));
    let mut e =
        e.refined(&implied.fold(context.clone(), |known, e| known.with(&Condition::vanishes(&e))))?;
    for (kernel, value) in &values {
        e = replaced(&e, kernel, value, context)?;
    }
    Ok(e)
}

/// A function in the equation, and the value that it must have.
fn solved(equation: &Expr) -> Option<(Kernel, Expr)> {
    equation.kernels().into_iter().rev().find_map(|kernel| {
        let [constant, slope] = &equation.coefficients_of(&kernel)?[..] else { return None };
        let value = (-constant / slope).ok().filter(|_| slope.as_constant().is_some())?;
        (kernel.as_symbol().is_none() && !value.all_kernels().contains(&kernel))
            .then_some((kernel, value))
    })
}

/// What vanishes where a function that has an inverse takes this value.
fn inverted(kernel: &Kernel, value: &Expr, context: &Context) -> Option<Expr> {
    if let Some((base, exponent)) = kernel.as_radical() {
        return Some(base - value.pow(&exponent.recip().to_i64()?.into(), context).ok()?);
    }
    let (record, u) = kernel.kind().record()?;
    let has_one_zero = record.symmetry == Symmetry::Odd && record.is_rising().is_some();
    let inverse = match record.inverse {
        Inverse::Everywhere(inverse) => inverse,
        Inverse::OnReals(inverse) if context.is_real(u) => inverse,
        _ => return (has_one_zero && value.is_zero() && context.is_real(u)).then(|| u.clone()),
    };
    Some(u - context.algebra().at(inverse, value).ok()?)
}

/// The values of those symbols that have just one in the context. It may take a search.
pub(super) fn forced_among(symbols: &BTreeSet<Symbol>, context: &Context) -> Bindings {
    let mut forced = context.forced_values().clone();
    forced.retain(|symbol, _| symbols.contains(symbol));
    if forced.is_empty()
        && context.assumes_something()
        && let Ok(Some(point)) = context.witness(context.assumed())
    {
        let is_forced = |symbol: &Symbol, value: &Expr| {
            let gap = Expr::from(symbol.clone()) - value;
            symbols.contains(symbol) && context.decide(&Condition::vanishes(&gap)).is_true()
        };
        let values = point.into_iter().map(|(symbol, value)| (symbol, Expr::from(value)));
        forced.extend(values.filter(|(symbol, value)| is_forced(symbol, value)));
    }
    forced
}
