//! Powers, circular functions, and the parts of a number.

use super::{Builtin, Run, Topic};
use crate::extended::PairFunction::{self, Atan2, Max, Min, RealRoot};
use crate::form::Operator;
use crate::function::Derived;
use crate::function::Function::{self, *};
use crate::value::Evaluator;
use crate::value::Value;
use crate::{Error, Result};

pub(super) const fn function(
    usage: &'static str,
    function: Function,
    help: &'static str,
    example: (&'static str, &'static str),
) -> Builtin {
    Builtin::new(usage, Run::Function(function), help, example)
}

macro_rules! derived {
    ($usage:literal, $function:ident, $help:literal, $example:expr) => {
        Builtin::new(
            $usage,
            Run::Eager(|this, x| this.derived(&Derived::$function, &x[0])),
            $help,
            $example,
        )
    };
}

pub(super) static POWERS: Topic = Topic {
    title: "Powers and logarithms",
    builtins: &[
        function("sqrt(x)", Sqrt, "The principal square root.", ("sqrt(8)", "2*sqrt(2)")),
        function(
            "cbrt(x)",
            Cbrt,
            "The principal cube root, which for a negative number is not real; see `real_root`.",
            ("cbrt(-8) == 1 + sqrt(3)*i", "true"),
        ),
        Builtin::new(
            "real_root(x, n)",
            Run::Pair(RealRoot),
            "The real `n`th root of a real number.",
            ("real_root(-8, 3)", "-2"),
        ),
        function("exp(x)", Exp, "The exponential function.", ("exp(pi*i)", "-1")),
        Builtin::new(
            "log(x, [base])",
            Run::Eager(log),
            "The principal logarithm, natural unless a base is given.",
            ("log(8, 2)", "3"),
        )
        .or(&["ln"]),
        Builtin::new(
            "log2(x)",
            Run::Eager(|this, x| log(this, &[x[0].clone(), 2i64.into()])),
            "The logarithm to base 2.",
            ("log2(1/32)", "-5"),
        ),
        Builtin::new(
            "log10(x)",
            Run::Eager(|this, x| log(this, &[x[0].clone(), 10i64.into()])),
            "The logarithm to base 10.",
            ("log10(1000)", "3"),
        ),
    ],
};

pub(super) static CIRCULAR: Topic = Topic {
    title: "Circular and hyperbolic functions",
    builtins: &[
        function("sin(x)", Sin, "The sine, of an angle in radians.", ("sin(pi/6)", "1/2")),
        function("cos(x)", Cos, "The cosine.", ("cos(pi/3)", "1/2")),
        function("tan(x)", Tan, "The tangent.", ("tan(pi/4)", "1")),
        function("cot(x)", Cot, "The cotangent.", ("cot(pi/2)", "0")),
        function("sec(x)", Sec, "The secant, `1/cos(x)`.", ("sec(pi/3)", "2")),
        function("csc(x)", Csc, "The cosecant, `1/sin(x)`.", ("csc(pi/6)", "2")),
        function(
            "asin(x)",
            Asin,
            "The inverse sine, `-i*log(i*x + sqrt(1 - x^2))`.",
            ("asin(1/2)", "pi/6"),
        )
        .or(&["arcsin"]),
        function("acos(x)", Acos, "The inverse cosine, `pi/2 - asin(x)`.", ("acos(-1)", "pi"))
            .or(&["arccos"]),
        function(
            "atan(x)",
            Atan,
            "The inverse tangent, `i/2*(log(1 - i*x) - log(1 + i*x))`.",
            ("atan(1)", "pi/4"),
        )
        .or(&["arctan"]),
        Builtin::new(
            "atan2(y, x)",
            Run::Pair(Atan2),
            "The angle of the point `(x, y)`, above `-pi` and at most `pi`.",
            ("atan2(-1, -1)", "-3*pi/4"),
        )
        .or(&["arctan2"]),
        function("sinh(x)", Sinh, "The hyperbolic sine.", ("sinh(log(2))", "3/4")),
        function("cosh(x)", Cosh, "The hyperbolic cosine.", ("cosh(log(2))", "5/4")),
        function("tanh(x)", Tanh, "The hyperbolic tangent.", ("tanh(log(2))", "3/5")),
        function(
            "asinh(x)",
            Asinh,
            "The inverse hyperbolic sine, `log(x + sqrt(x^2 + 1))`.",
            ("asinh(3/4) == log(2)", "true"),
        )
        .or(&["arcsinh", "arsinh"]),
        function(
            "acosh(x)",
            Acosh,
            "The inverse hyperbolic cosine, `log(x + sqrt(x + 1)*sqrt(x - 1))`.",
            ("acosh(5/4) == log(2)", "true"),
        )
        .or(&["arccosh", "arcosh"]),
        function(
            "atanh(x)",
            Atanh,
            "The inverse hyperbolic tangent, `(log(1 + x) - log(1 - x))/2`.",
            ("atanh(3/5) == log(2)", "true"),
        )
        .or(&["arctanh", "artanh"]),
        derived!("coth(x)", COTH, "The hyperbolic cotangent.", ("coth(log(2))", "5/3")),
        derived!("sech(x)", SECH, "The hyperbolic secant, `1/cosh(x)`.", ("sech(log(2))", "4/5")),
        derived!("csch(x)", CSCH, "The hyperbolic cosecant, `1/sinh(x)`.", ("csch(log(2))", "4/3")),
        derived!("acot(x)", ACOT, "`atan(1/x)`; `acot(0)` is `pi/2`.", ("acot(1)", "pi/4"))
            .or(&["arccot"]),
        derived!("asec(x)", ASEC, "`acos(1/x)`.", ("asec(2)", "pi/3")).or(&["arcsec"]),
        derived!("acsc(x)", ACSC, "`asin(1/x)`.", ("acsc(2)", "pi/6")).or(&["arccsc"]),
        derived!(
            "acoth(x)",
            ACOTH,
            "`atanh(1/x)`; `acoth(0)` is `i*pi/2`.",
            ("acoth(3) == log(2)/2", "true")
        )
        .or(&["arccoth", "arcoth"]),
        derived!("asech(x)", ASECH, "`acosh(1/x)`.", ("asech(1)", "0")).or(&["arcsech", "arsech"]),
        derived!("acsch(x)", ACSCH, "`asinh(1/x)`.", ("acsch(4/3) == log(2)", "true"))
            .or(&["arccsch", "arcsch"]),
    ],
};

pub(super) static PARTS: Topic = Topic {
    title: "Parts and rounding",
    builtins: &[
        function("re(x)", Re, "The real part.", ("re((1 + 2i)^2)", "-3")),
        function("im(x)", Im, "The imaginary part.", ("im((1 + 2i)^2)", "4")),
        function("conj(x)", Conj, "The complex conjugate.", ("conj(2 + i)*(2 + i)", "5"))
            .or(&["conjugate"]),
        function("abs(x)", Abs, "The absolute value.", ("abs(3 + 4i)", "5")),
        function(
            "arg(x)",
            Arg,
            "The argument, above `-pi` and at most `pi`; `arg(0)` is 0.",
            ("arg(-1)", "pi"),
        ),
        function("sgn(x)", Sgn, "The sign, `x/abs(x)`; `sgn(0)` is 0.", ("sgn(pi - 22/7)", "-1"))
            .or(&["sign"]),
        function(
            "floor(x)",
            Floor,
            "Rounds down to an integer; a complex number part by part.",
            ("floor(exp(pi*sqrt(163)))", "262537412640768743"),
        ),
        function("ceil(x)", Ceil, "Rounds up to an integer.", ("ceil(pi)", "4")).or(&["ceiling"]),
        function("trunc(x)", Trunc, "Rounds toward zero.", ("trunc(-5/2)", "-2")),
        function(
            "round(x)",
            Round,
            "Rounds to the nearest integer, and a tie to the even one.",
            ("round(5/2)", "2"),
        ),
        Builtin::new(
            "min(x, ...)",
            Run::Eager(|this, all| extreme(this, Min, all)),
            "The least of real numbers, or of a list of them.",
            ("min(pi, 22/7)", "pi"),
        ),
        Builtin::new(
            "max(x, ...)",
            Run::Eager(|this, all| extreme(this, Max, all)),
            "The greatest of real numbers, or of a list of them.",
            ("max([1, 3, e])", "3"),
        ),
    ],
};

fn log(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let logarithm = this.apply(Log, arguments[0].clone())?;
    let Some(base) = arguments.get(1) else { return Ok(logarithm) };
    let unit = this.apply(Log, base.clone())?;
    this.binary(Operator::Divide, logarithm, unit)
}

fn extreme(this: &mut Evaluator, function: PairFunction, arguments: &[Value]) -> Result<Value> {
    let values = if let [Value::List(list)] = arguments { list } else { arguments };
    let mut values = values.iter().map(|value| value.clone().plain());
    let first = values
        .next()
        .ok_or_else(|| Error::domain(format!("an empty list has no `{}`", function.name())))?;
    // A single value meets itself, so that its kind is checked.
    let second = values.next().unwrap_or_else(|| first.clone());
    std::iter::once(second).chain(values).try_fold(first, |best, value| {
        crate::limits::tick(1);
        this.apply_pair(function, best, value)
    })
}
