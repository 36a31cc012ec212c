//! The built-in functions that make intervals and take them apart.

use super::{Builtin, Run, Topic};
use crate::Result;
use crate::interpreter::Interpreter;
use crate::interval::{End, Interval};
use crate::syntax::Expr;
use crate::value::Value;
use crate::value::dispatch::absorbing;
use crate::value::interval::sets::{
    combine, contains, end, extended, hull, measure, midpoint, set,
};

pub(super) static TOPIC: Topic = Topic {
    title: "Intervals",
    builtins: &[
        Builtin::new(
            "interval(a, b)",
            Run::Lazy(interval),
            "A new unknown real number with `a <= x <= b`.",
            ("1/interval(2, 4)", "interval(1/4, 1/2)"),
        ),
        Builtin::new(
            "exterior(a, b)",
            Run::Lazy(exterior),
            "A new unknown real number with `x <= a or x >= b`.",
            ("1/exterior(-1, 2)", "interval(-1, 1/2)"),
        ),
        Builtin::new(
            "union(X, ...)",
            Run::Eager(|this, all| combine(this, all, Interval::union)),
            "A new unknown in any of the sets.",
            ("union(interval(0, 2), interval(1, 3))", "interval(0, 3)"),
        ),
        Builtin::new(
            "intersect(X, ...)",
            Run::Eager(|this, all| combine(this, all, Interval::intersection)),
            "A new unknown in all of the sets.",
            ("intersect(interval(0, 2), interval(1, 3))", "interval(1, 2)"),
        )
        .or(&["intersection"]),
        Builtin::new(
            "hull(X, ...)",
            Run::Eager(hull),
            "A new unknown in the least interval that includes the sets.",
            ("hull(interval(0, 1), 3)", "interval(0, 3)"),
        ),
        Builtin::new(
            "lower(X)",
            Run::Eager(|this, x| measure(this, &x[0], |hull| extended(&hull.lower))),
            "The greatest lower bound; `undefined` for `empty`.",
            ("lower(cos(interval(0, 4)))", "-1"),
        ),
        Builtin::new(
            "upper(X)",
            Run::Eager(|this, x| measure(this, &x[0], |hull| extended(&hull.upper))),
            "The least upper bound; `undefined` for `empty`.",
            ("upper(exp(interval(0, 1)))", "e"),
        ),
        Builtin::new(
            "width(X)",
            Run::Eager(|this, x| measure(this, &x[0], |hull| extended(&hull.width()))),
            "`upper(X) - lower(X)`.",
            ("width(interval(1, 3))", "2"),
        ),
        Builtin::new(
            "midpoint(X)",
            Run::Eager(|this, x| measure(this, &x[0], midpoint)),
            "`(lower(X) + upper(X))/2`.",
            ("midpoint(interval(1, 2))", "3/2"),
        ),
        Builtin::new(
            "contains(X, v)",
            Run::Eager(contains),
            "Whether the number `v`, or all of the set `v`, is in the set `X`.",
            ("contains(interval(3, 22/7), pi)", "true"),
        ),
        Builtin::new(
            "is_empty(X)",
            Run::Eager(|this, x| Ok(Value::Bool(set(this, &x[0])?.is_empty()))),
            "Whether the set has no members.",
            ("is_empty(log(interval(-2, -1)))", "true"),
        ),
        Builtin::new(
            "cset(e)",
            Run::Lazy(cset),
            "`e`, with each indeterminate form taken as the set of its possible limits.",
            ("cset(inf/inf)", "interval(0, inf)"),
        ),
    ],
};

fn with_ends(
    this: &mut Interpreter,
    ends: &[Expr],
    make: fn(End, End) -> Result<Value>,
) -> Result<Value> {
    let values = [this.eval_bound(&ends[0])?, this.eval_bound(&ends[1])?];
    if let Some(absorbing) = absorbing(&values) {
        return Ok(absorbing);
    }
    let placed = |k: usize| end(&values[k]).map_err(|error| error.at(ends[k].span.range()));
    make(placed(0)?, placed(1)?)
}

fn interval(this: &mut Interpreter, ends: &[Expr]) -> Result<Value> {
    with_ends(this, ends, |lower, upper| match (&lower, &upper) {
        (End::Infinity, End::Infinity) | (End::NegativeInfinity, End::NegativeInfinity) => {
            Ok(extended(&lower).into())
        }
        _ => Interval::new(lower, upper).map(Value::from),
    })
}

fn exterior(this: &mut Interpreter, ends: &[Expr]) -> Result<Value> {
    with_ends(this, ends, |below, above| Interval::exterior(below, above).map(Value::from))
}

fn cset(this: &mut Interpreter, arguments: &[Expr]) -> Result<Value> {
    let outer = std::mem::replace(&mut this.in_containment_sets, true);
    let value = this.eval_bound(&arguments[0]);
    this.in_containment_sets = outer;
    value
}
