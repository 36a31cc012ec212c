//! Minimal polynomials, roots, and the generators in which a number is written.

use std::sync::Arc;

use super::polynomials::{numeric, roots};

use crate::Result;
use crate::algebra::Polynomial;
use crate::interpreter::builtins::{Builtin, Run, Topic, option};
use crate::interpreter::{Interpreter, Value};
use crate::number::Basis;
use crate::symbolic::Expr;
use crate::syntax::Expr as Syntax;

pub(in crate::interpreter) static TOPIC: Topic = Topic {
    title: "Algebraic numbers",
    builtins: &[
        Builtin::new(
            "minpoly(a, x)",
            Run::Eager(minpoly),
            "The minimal polynomial of `a`, with coprime integer coefficients.",
            ("minpoly(1/sqrt(2), x)", "2*x^2 - 1"),
        ),
        Builtin::new(
            "roots(p, [x])",
            Run::Eager(roots),
            "The distinct roots with their multiplicities: the real ones rising, then the others by real and by imaginary part.",
            ("roots(x^3 - 3*x + 2)", "[[-2, 1], [1, 2]]"),
        ),
        Builtin::new(
            "root(p, k)",
            Run::Eager(root),
            "The `k`th of the distinct roots, in the order of `roots`.",
            ("root(x^2 - x - 6, 2)", "3"),
        ),
        Builtin::new(
            "root_near(p, z)",
            Run::Eager(root_near),
            "The root that is nearest to `z`. A tie is an error.",
            ("root_near(x^2 - 2, 1)", "sqrt(2)"),
        ),
        Builtin::new(
            "generators(x)",
            Run::Eager(generators),
            "The numbers in which `x` is written as a rational function.",
            ("generators(pi^2 + 1/pi)", "[pi]"),
        ),
        Builtin::new(
            "rewrite(x, form)",
            Run::Lazy(rewrite),
            "The same number in `exponential`, `rectangular` or `primitive` form.",
            ("len(generators(rewrite(sqrt(2) + sqrt(3), primitive)))", "1"),
        ),
    ],
};

fn minpoly(_: &mut Interpreter, arguments: &[Value]) -> Result<Value> {
    let variable = arguments[1].symbol("the variable")?.into();
    let minimal = arguments[0].number("the argument of `minpoly`")?.minimal_polynomial()?;
    let coefficients = Polynomial::from_integers(&minimal).coefficients().to_vec();
    Ok(Expr::from_coefficients(coefficients.into_iter().map(Expr::from), &variable).into())
}

fn root(_: &mut Interpreter, arguments: &[Value]) -> Result<Value> {
    let number =
        arguments[1].integer("the root number")?.to_u64().and_then(|k| usize::try_from(k).ok());
    numeric(&arguments[0])?.root(number.unwrap_or(0)).map(Value::from)
}

fn root_near(_: &mut Interpreter, arguments: &[Value]) -> Result<Value> {
    numeric(&arguments[0])?.root_near(&arguments[1].number("the point")?).map(Value::from)
}

/// A number that is printed as it is held, since simplifying could undo what was asked for.
fn as_written(number: crate::number::Number) -> Value {
    let form = number.form();
    Value::Decimal(Arc::new((number, form)))
}

fn generators(_: &mut Interpreter, arguments: &[Value]) -> Result<Value> {
    Value::list(
        arguments[0]
            .number("the argument of `generators`")?
            .generators()
            .into_iter()
            .map(as_written),
    )
}

fn rewrite(this: &mut Interpreter, arguments: &[Syntax]) -> Result<Value> {
    let forms = [
        ("exponential", Basis::Exponential),
        ("rectangular", Basis::Rectangular),
        ("primitive", Basis::Primitive),
    ];
    let basis = option(&arguments[1], &forms)?;
    match this.eval(&arguments[0])? {
        special @ Value::Special(_) => Ok(special),
        value => value.number("the argument of `rewrite`")?.rewrite(basis).map(as_written),
    }
}
