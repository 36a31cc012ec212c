//! The values that the answers of a branch force, also through functions of the parameters.

use std::collections::BTreeSet;

use super::dependence::replaced;
use crate::Result;
use crate::extended::Function::*;
use crate::symbolic::{Bindings, Condition, Context, Expr, Kernel, Kind, Predicate, Signs, Symbol};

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
    let u = kernel.arguments().first()?;
    let inverse = match kernel.kind() {
        Kind::Power(_) => {
            return Some(
                u - value.pow(&kernel.as_radical()?.1.recip().to_i64()?.into(), context).ok()?,
            );
        }
        Kind::Call(Log, _) => Exp,
        Kind::Call(Atan, _) => Tan,
        Kind::Call(Asin, _) => Sin,
        Kind::Call(Acos, _) => Cos,
        Kind::Call(Asinh, _) => Sinh,
        Kind::Call(Acosh, _) => Cosh,
        Kind::Call(Atanh, _) => Tanh,
        Kind::Call(Exp, _) if context.is_real(u) => Log,
        Kind::Call(Erf | Erfi, _) if context.is_real(u) && value.is_zero() => {
            return Some(u.clone());
        }
        _ => return None,
    };
    Some(u - value.call(inverse, context).ok()?)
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
