//! Questions about one value.

use super::{Builtin, Run, Topic};
use crate::extended::Extended;
use crate::interpreter::Value;
use crate::{Error, ErrorKind, Result, Truth};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::interpreter) enum Property {
    Real,
    Integer,
    Rational,
    Algebraic,
    Finite,
    Infinite,
    Undefined,
}

pub(super) static TOPIC: Topic = Topic {
    title: "Tests",
    builtins: &[
        Builtin::new(
            "is_real(x)",
            Run::Test(Property::Real),
            "Whether `x` is a finite real number.",
            ("is_real(exp(i) + exp(-i))", "true"),
        ),
        Builtin::new(
            "is_integer(x)",
            Run::Test(Property::Integer),
            "Whether `x` is an integer.",
            ("is_integer(sqrt(2)*sqrt(8))", "true"),
        ),
        Builtin::new(
            "is_rational(x)",
            Run::Test(Property::Rational),
            "Whether `x` is rational.",
            ("is_rational(e + pi)", "unknown"),
        ),
        Builtin::new(
            "is_algebraic(x)",
            Run::Test(Property::Algebraic),
            "Whether `x` is a root of a polynomial with rational coefficients.",
            ("is_algebraic(cos(pi/7))", "true"),
        ),
        Builtin::new(
            "is_finite(x)",
            Run::Test(Property::Finite),
            "Whether `x` is a number.",
            ("is_finite(tan(pi/2))", "false"),
        ),
        Builtin::new(
            "is_infinite(x)",
            Run::Test(Property::Infinite),
            "Whether `x` is an infinity, with a direction or without.",
            ("is_infinite(1/0)", "true"),
        ),
        Builtin::new(
            "is_undefined(x)",
            Run::Test(Property::Undefined),
            "Whether `x` is `undefined`.",
            ("is_undefined(0/0)", "true"),
        ),
        Builtin::new(
            "identical(a, b)",
            Run::Lazy(|this, all| {
                this.eval_all(all).map(|pair| Value::Bool(pair[0].identical(&pair[1])))
            }),
            "Whether the two are held alike, which is quick and never `unknown`; equal values need not be.",
            ("identical(1 + pi, pi + 1)", "true"),
        ),
    ],
};

impl Property {
    pub(in crate::interpreter) fn name(self) -> &'static str {
        match self {
            Property::Real => "is_real",
            Property::Integer => "is_integer",
            Property::Rational => "is_rational",
            Property::Algebraic => "is_algebraic",
            Property::Finite => "is_finite",
            Property::Infinite => "is_infinite",
            Property::Undefined => "is_undefined",
        }
    }

    pub(in crate::interpreter) fn of(self, x: &Extended) -> Result<bool> {
        let truth = match (self, x.finite()) {
            _ if matches!(x, Extended::Unknown) => {
                return Err(Error::new(
                    ErrorKind::Undecided,
                    format!("the argument of `{}` is unknown", self.name()),
                ));
            }
            (Property::Infinite, _) => matches!(x, Extended::Infinite(..)).into(),
            (Property::Undefined, _) => matches!(x, Extended::Undefined).into(),
            (_, None) => Truth::False,
            (Property::Finite, _) => Truth::True,
            (Property::Real, Some(number)) => number.is_real(),
            (Property::Integer, Some(number)) => number.is_integer(),
            (Property::Rational, Some(number)) => number.is_rational(),
            (Property::Algebraic, Some(number)) => number.is_algebraic(),
        };
        truth.known().ok_or_else(|| match self {
            Property::Real => Error::undecided("whether the number is real"),
            Property::Integer => Error::undecided("whether the number is an integer"),
            _ => {
                let adjective = &self.name()["is_".len()..];
                let message = format!("no proof was found that the number is {adjective}, or that it is not; a higher precision limit helps only if it is");
                Error::new(ErrorKind::Undecided, message)
            }
        })
    }
}
