//! Operations that also give the condition under which their result is right.
//!
//! The guard says only what the domain of the result does not say already.

use crate::form::Operator;
use crate::function::{Algebra, Function};
use crate::symbolic::{Arm, Bindings, Condition, Context, Expr, Kind, Operation, Predicate, Signs};
use crate::{ErrorKind, Result};

/// A value with its guard, or `None` if there is no value anywhere.
pub(crate) type Guarded = Result<Option<Arm<Expr>>>;

/// Whether `part` says only that a factor of the denominator of `value` is not zero.
fn is_pole_of(part: &Condition, value: &Expr) -> bool {
    let Some(Predicate::Sign(e, signs)) = part.as_atom() else { return false };
    let is_plain = e.is_polynomial() && e.is_rational_function() && !value.is_polynomial();
    is_plain
        && *signs == Signs::NONZERO & e.conceivable_signs()
        && (value.denominator() / e).is_ok_and(|rest| rest.is_polynomial())
}

/// What `compute` gives, for use only where `domain` holds.
pub(crate) fn restrict(
    domain: &Condition,
    context: &Context,
    compute: impl FnOnce() -> Result<Expr>,
) -> Guarded {
    if domain.is_false() {
        return Ok(None);
    }
    let value = match compute() {
        Err(error) if error.kind() == ErrorKind::Singular => return Ok(None),
        value => value?,
    };
    let mut lost = Vec::new();
    for part in domain
        .conjuncts()
        .iter()
        .filter(|part| value.domain().conjuncts().binary_search(part).is_err())
    {
        if is_pole_of(part, &value) || context.is_impossible(&value.domain().and(&!part)) {
            continue;
        } else if context.is_impossible(part) {
            return Ok(None);
        }
        lost.push(part.clone());
    }
    Ok(Some(Arm { guard: Condition::all(lost), value }))
}

pub(crate) fn operate(operator: Operator, a: &Expr, b: &Expr, context: &Context) -> Guarded {
    let domain = match operator {
        Operator::Power => Kind::Power([a.clone(), b.clone()]).domain(),
        Operator::Divide => {
            Condition::all([a.domain().clone(), b.domain().clone(), !Condition::vanishes(b)])
        }
        _ => a.domain().and(b.domain()),
    };
    restrict(&domain, context, || context.algebra().operate(operator, a, b))
}

pub(crate) fn call(function: Function, argument: &Expr, context: &Context) -> Guarded {
    let domain = Kind::Call(function, argument.clone()).domain();
    restrict(&domain, context, || argument.call(function, context))
}

pub(crate) fn apply(operation: &Operation, arguments: &[Expr], context: &Context) -> Guarded {
    let value = Expr::apply(operation, arguments, context);
    if let Err(error) = &value
        && error.kind() != ErrorKind::Singular
    {
        return Err(error.clone());
    }
    restrict(&Kind::Apply(operation.clone(), arguments.to_vec()).domain(), context, || value)
}

pub(crate) fn substitute(e: &Expr, bindings: &Bindings, context: &Context) -> Guarded {
    let used = bindings.iter().filter(|(symbol, _)| e.depends_on(symbol));
    let inputs = Condition::all(used.map(|(_, value)| value.domain().clone()));
    let domain = e.domain().substitute(bindings, context)?.and(&inputs);
    restrict(&domain, context, || e.substitute(bindings, context))
}

/// `e` as it can be written under the assumptions.
pub(crate) fn refine(e: &Expr, context: &Context) -> Guarded {
    restrict(&context.glance(e.domain()), context, || e.refined(context))
}
