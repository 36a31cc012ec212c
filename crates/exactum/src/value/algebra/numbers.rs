//! Minimal polynomials, roots, and the generators in which a number is written.

use std::sync::Arc;

use super::polynomials::numeric;

use crate::Result;
use crate::algebra::Polynomial;
use crate::symbolic::Expr;
use crate::value::Evaluator;
use crate::value::Value;

pub(crate) fn minpoly(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    if let Value::Matrix(_) = arguments[0] {
        return super::spectral::minimal_polynomial(this, arguments);
    }
    let variable = arguments[1].symbol("the variable")?.into();
    let minimal = arguments[0].number("the argument of `minpoly`")?.minimal_polynomial()?;
    let coefficients = Polynomial::from_integers(&minimal).coefficients().to_vec();
    Ok(Expr::from_coefficients(coefficients.into_iter().map(Expr::from), &variable).into())
}

pub(crate) fn root(_: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let number =
        arguments[1].integer("the root number")?.to_u64().and_then(|k| usize::try_from(k).ok());
    numeric(&arguments[0])?.root(number.unwrap_or(0)).map(Value::from)
}

pub(crate) fn root_near(_: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    numeric(&arguments[0])?.root_near(&arguments[1].number("the point")?).map(Value::from)
}

/// A number that is printed as it is held, since simplifying could undo what was asked for.
pub(crate) fn as_written(number: crate::number::Number) -> Value {
    let form = number.form();
    Value::Decimal(Arc::new((number, form)))
}

pub(crate) fn generators(_: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    Value::list(
        arguments[0]
            .number("the argument of `generators`")?
            .generators()
            .into_iter()
            .map(as_written),
    )
}
