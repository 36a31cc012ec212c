//! The built-in tests of one value.

use super::{Builtin, Run, Topic};
use crate::value::Property;
use crate::value::Value;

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
