//! The functions that make intervals and take them apart.

use crate::extended::{Direction, Extended};
use crate::form::Relation;
use crate::interval::{End, Interval, Piece};
use crate::syntax::Connective;
use crate::value::Evaluator;
use crate::value::Property;
use crate::value::Value;
use crate::{Error, Result};

pub(crate) fn extended(end: &End) -> Extended {
    match end {
        End::NegativeInfinity => Extended::NEGATIVE_INFINITY,
        End::Finite(number) => number.clone().into(),
        End::Infinity => Extended::INFINITY,
    }
}

pub(crate) fn end(value: &Value) -> Result<End> {
    match value.to_extended() {
        Some(Extended::Infinite(Direction::Positive, _)) => Ok(End::Infinity),
        Some(Extended::Infinite(Direction::Negative, _)) => Ok(End::NegativeInfinity),
        _ => value
            .to_number()
            .map(End::from)
            .ok_or_else(|| value.mismatch("an end", "a real number, `inf` or `-inf`")),
    }
}

/// An argument whose set is looked at.
pub(crate) fn set(this: &mut Evaluator, value: &Value) -> Result<Interval> {
    let interval = value
        .to_interval()
        .ok_or_else(|| value.mismatch("the argument", "an interval or a real number"))??;
    this.note_enclosure(&interval);
    Ok(interval)
}

pub(crate) fn combined(
    this: &mut Evaluator,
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

pub(crate) fn combine(
    this: &mut Evaluator,
    arguments: &[Value],
    join: fn(&Interval, &Interval) -> Result<Interval>,
) -> Result<Value> {
    combined(this, arguments, join).map(Value::from)
}

pub(crate) fn hull(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    Ok(combined(this, arguments, Interval::union)?.hull().into())
}

pub(crate) fn measure(
    this: &mut Evaluator,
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

pub(crate) fn midpoint(hull: &Piece) -> Extended {
    match (&hull.lower, &hull.upper) {
        (End::Finite(_), End::Finite(_)) => hull.inner_point().into(),
        (End::NegativeInfinity, End::Infinity) => Extended::Undefined,
        (End::Finite(_), infinite) | (infinite, _) => extended(infinite),
    }
}

pub(crate) fn contains(this: &mut Evaluator, pair: &[Value]) -> Result<Value> {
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
fn membership(this: &mut Evaluator, set: &Interval, member: &Value) -> Result<Value> {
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
