//! The functions that make intervals and take them apart.

use crate::extended::{Direction, Extended};
use crate::form::Relation;
use crate::interpreter::builtins::{Builtin, Property, Run, Topic};
use crate::interpreter::dispatch::absorbing;
use crate::interpreter::{Interpreter, Value};
use crate::interval::{End, Interval, Piece};
use crate::syntax::{Connective, Expr};
use crate::{Error, Result};

pub(in crate::interpreter) static TOPIC: Topic = Topic {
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

pub(super) fn extended(end: &End) -> Extended {
    match end {
        End::NegativeInfinity => Extended::NEGATIVE_INFINITY,
        End::Finite(number) => number.clone().into(),
        End::Infinity => Extended::INFINITY,
    }
}

fn end(value: &Value) -> Result<End> {
    match value.to_extended() {
        Some(Extended::Infinite(Direction::Positive, _)) => Ok(End::Infinity),
        Some(Extended::Infinite(Direction::Negative, _)) => Ok(End::NegativeInfinity),
        _ => value
            .to_number()
            .map(End::from)
            .ok_or_else(|| value.mismatch("an end", "a real number, `inf` or `-inf`")),
    }
}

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

/// An argument whose set is looked at.
fn set(this: &mut Interpreter, value: &Value) -> Result<Interval> {
    let interval = value
        .to_interval()
        .ok_or_else(|| value.mismatch("the argument", "an interval or a real number"))??;
    this.note_enclosure(&interval);
    Ok(interval)
}

fn combined(
    this: &mut Interpreter,
    arguments: &[Value],
    join: fn(&Interval, &Interval) -> Result<Interval>,
) -> Result<Interval> {
    let values = if let [Value::List(list)] = arguments { list } else { arguments };
    let mut sets = values.iter().map(|value| set(this, value)).collect::<Result<Vec<_>>>()?;
    // In pairs, so that a long list does not take quadratic time. A set on its own meets itself.
    loop {
        sets = sets
            .chunks(2)
            .map(|pair| join(&pair[0], &pair[pair.len() - 1]))
            .collect::<Result<_>>()?;
        if sets.len() < 2 {
            return sets.pop().ok_or_else(|| Error::domain("the list must have at least one set"));
        }
    }
}

fn combine(
    this: &mut Interpreter,
    arguments: &[Value],
    join: fn(&Interval, &Interval) -> Result<Interval>,
) -> Result<Value> {
    combined(this, arguments, join).map(Value::from)
}

fn hull(this: &mut Interpreter, arguments: &[Value]) -> Result<Value> {
    Ok(combined(this, arguments, Interval::union)?.hull().into())
}

fn measure(
    this: &mut Interpreter,
    value: &Value,
    of_hull: fn(&Piece) -> Extended,
) -> Result<Value> {
    // As `interval(inf, inf)` is `inf`.
    let hull = match end(value) {
        Ok(infinite) if infinite.finite().is_none() => Some(Piece::point(infinite)),
        _ => set(this, value)?.set().hull(),
    };
    match hull.as_ref().map_or(Extended::Undefined, of_hull) {
        Extended::Undefined => this.invalid(|| value.form()),
        measured => Ok(measured.into()),
    }
}

fn midpoint(hull: &Piece) -> Extended {
    match (&hull.lower, &hull.upper) {
        (End::Finite(_), End::Finite(_)) => hull.inner_point().into(),
        (End::NegativeInfinity, End::Infinity) => Extended::Undefined,
        (End::Finite(_), infinite) | (infinite, _) => extended(infinite),
    }
}

fn contains(this: &mut Interpreter, pair: &[Value]) -> Result<Value> {
    let outer = set(this, &pair[0])?;
    let truth = match (&pair[1], pair[1].to_number()) {
        (_, Some(number)) => outer.contains(&number),
        (Value::Special(Extended::Infinite(..) | Extended::Undefined), _) => false.into(),
        (member, _) if member.is_symbolic() => return membership(this, &outer, member),
        (inner, _) => outer.includes(&set(this, inner)?),
    };
    truth
        .known()
        .map(Value::Bool)
        .ok_or_else(|| Error::undecided("on which side of an end a number lies"))
}

/// The condition that a value with symbols is in the set.
fn membership(this: &mut Interpreter, set: &Interval, member: &Value) -> Result<Value> {
    let in_piece = |(lower, upper): (&End, &End)| {
        let mut bounds = vec![this.test(Property::Real, member.clone())?];
        for (relation, end) in [(Relation::GreaterEqual, lower), (Relation::LessEqual, upper)] {
            if let Some(end) = end.finite() {
                bounds.push(this.compare(relation, member, &end.clone().into())?);
            }
        }
        this.connect(Connective::And, bounds)
    };
    let pieces = set.pieces().map(in_piece).collect::<Result<_>>()?;
    this.connect(Connective::Or, pieces)
}

fn cset(this: &mut Interpreter, arguments: &[Expr]) -> Result<Value> {
    let outer = std::mem::replace(&mut this.in_containment_sets, true);
    let value = this.eval_bound(&arguments[0]);
    this.in_containment_sets = outer;
    value
}
