//! Small things that all of calculus uses.

use exactum_flint::Integer;

use super::dependence::unknown;
use crate::function::Family;
use crate::number::Number;
use crate::symbolic::{Context, Expr, Kernel, Kind, Name, Operation};
use crate::{Error, ErrorKind, Result};

pub(super) fn factorial(n: usize) -> Expr {
    Number::from(Integer::factorial(n as u64)).into()
}

pub(super) fn pi() -> Expr {
    Number::pi().into()
}

/// The `unknown` of a problem that is outside the methods.
pub(super) fn not_found(what: &str) -> Error {
    unknown(format!("could not find {what}"))
}

pub(super) fn undecided_as_none<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.kind() == ErrorKind::Undecided => Ok(None),
        other => other.map(Some),
    }
}

/// A derivative, by its first argument, of a function that the language has no name for.
pub(super) fn private_call(name: &str, order: usize, arguments: Vec<Expr>) -> Expr {
    Kind::Apply(Operation::Declared(Name::Fresh(name.into()), vec![0; order]), arguments)
        .unevaluated()
}

pub(super) fn is_private(kernel: &Kernel) -> bool {
    matches!(kernel.kind(), Kind::Apply(Operation::Declared(name, _), _) if name.is_fresh())
}

/// Keeps such functions out of answers and out of their conditions.
pub(super) fn refuse_private(e: &Expr) -> Result<&Expr> {
    if e.is_rational_function() || !e.all_kernels().iter().any(is_private) {
        return Ok(e);
    }
    Err(not_found("a closed form: it needs a function that the language lacks"))
}

/// A function with an order.
pub(super) fn member(family: Family, order: &Expr, z: &Expr, context: &Context) -> Result<Expr> {
    Expr::apply(&Operation::Family(family), &[order.clone(), z.clone()], context)
}

/// The order and the argument, if this is such a function.
pub(super) fn as_member(kernel: &Kernel, family: Family) -> Option<(&Expr, &Expr)> {
    match kernel.kind() {
        Kind::Apply(Operation::Family(own), arguments) if *own == family => {
            Some((arguments.first()?, arguments.last()?))
        }
        _ => None,
    }
}
