//! Decimal and binary approximations, which are exact rationals themselves.

use super::{Builtin, Run, Topic, option};
use crate::Result;
use crate::interpreter::Interpreter;
use crate::number::Rounding;
use crate::syntax::Expr;
use crate::value::Evaluator;
use crate::value::Value;

pub(super) static TOPIC: Topic = Topic {
    title: "Approximations",
    builtins: &[
        Builtin::new(
            "approx(x, [digits])",
            Run::Eager(approx),
            "The nearest decimal with that many significant digits: an exact rational that prints as a decimal.",
            ("approx(pi, 5)", "3.1416"),
        ),
        Builtin::new(
            "float(x, [direction])",
            Run::Lazy(float),
            "The exact value of the nearest binary64 number, or of the next one `down` or `up`.",
            ("float(1/10)", "3602879701896397/36028797018963968"),
        ),
    ],
};

fn approx(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let digits = arguments
        .get(1)
        .map_or(Ok(this.digits), |digits| digits.count("the number of digits", usize::MAX))?;
    this.approx(arguments[0].clone(), digits)
}

fn float(this: &mut Interpreter, arguments: &[Expr]) -> Result<Value> {
    let directions =
        [("nearest", Rounding::Nearest), ("down", Rounding::Down), ("up", Rounding::Up)];
    let rounding =
        arguments.get(1).map_or(Ok(Rounding::Nearest), |word| option(word, &directions))?;
    let value = this.eval(&arguments[0])?;
    this.float(value, rounding)
}
