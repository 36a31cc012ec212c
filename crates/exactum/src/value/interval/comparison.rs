//! Questions about intervals, which are `true` or `false` only if they are so at every point.

use std::cmp::Ordering;

use crate::form::Relation;
use crate::interval::Interval;
use crate::value::Evaluator;
use crate::value::Property;
use crate::value::Value;
use crate::{Error, ErrorKind, Result, Truth};

fn varies() -> Error {
    Error::new(
        ErrorKind::Undecided,
        "the answer was not found to be the same at every point of the interval",
    )
}

fn settled(truth: Truth) -> Result<Value> {
    truth.known().map(Value::Bool).ok_or_else(varies)
}

fn is_real_operand(value: &Value) -> bool {
    value.is_interval() || value.to_number().is_some_and(|number| !number.is_real().is_false())
}

/// Both sides as intervals, unless one is not a real number.
fn real_sides(left: &Value, right: &Value) -> Result<Option<(Interval, Interval)>> {
    let side =
        |value: &Value| is_real_operand(value).then(|| value.to_interval()).flatten().transpose();
    Ok(side(left)?.zip(side(right)?))
}

/// What is not a real number compares with every real number as it does with 0.
fn stand_in(value: &Value) -> Value {
    if value.is_interval() { 0i64.into() } else { value.clone() }
}

fn is_empty(value: &Value) -> bool {
    matches!(value, Value::Interval(interval) if interval.is_empty())
}

impl Evaluator {
    /// One side is an interval, and the other an interval, a number or a special value.
    pub(crate) fn compare_intervals(
        &mut self,
        relation: Relation,
        left: &Value,
        right: &Value,
    ) -> Result<Value> {
        if is_empty(left) || is_empty(right) {
            return Ok(Value::Bool(relation == Relation::NotEqual));
        }
        let Some((a, b)) = real_sides(left, right)? else {
            return self.compare(relation, &stand_in(left), &stand_in(right));
        };
        settled(match relation {
            Relation::Equal => a.equals(&b),
            Relation::NotEqual => !a.equals(&b),
            Relation::Less => a.is_less_than(&b),
            Relation::LessEqual => a.is_at_most(&b),
            Relation::Greater => b.is_less_than(&a),
            Relation::GreaterEqual => b.is_at_most(&a),
        })
    }

    /// As [`Evaluator::order`], for the sides of [`Evaluator::compare_intervals`].
    pub(crate) fn order_intervals(
        &mut self,
        left: &Value,
        right: &Value,
    ) -> Result<Option<Ordering>> {
        if is_empty(left) || is_empty(right) {
            return Ok(None);
        }
        let Some((a, b)) = real_sides(left, right)? else {
            return self.order(&stand_in(left), &stand_in(right));
        };
        if a.is_less_than(&b).is_true() {
            Ok(Some(Ordering::Less))
        } else if b.is_less_than(&a).is_true() {
            Ok(Some(Ordering::Greater))
        } else if a.equals(&b).is_true() {
            Ok(Some(Ordering::Equal))
        } else {
            Err(varies())
        }
    }
}

impl Property {
    pub(crate) fn of_interval(self, x: &Interval) -> Result<Value> {
        let is_dense = match self {
            Property::Real | Property::Finite => return Ok(Value::Bool(!x.is_empty())),
            Property::Infinite | Property::Undefined => return Ok(Value::Bool(false)),
            Property::Integer => false,
            Property::Rational | Property::Algebraic => true,
        };
        let mut truths = Vec::new();
        for piece in x.set().pieces() {
            let (Some(lower), Some(upper)) = (piece.lower.finite(), piece.upper.finite()) else {
                return Err(varies());
            };
            truths.push(match piece.is_point()? {
                true => self.of(&lower.clone().into())?,
                false if !is_dense && lower.ceil()?.compare(upper)?.is_gt() => false,
                false => return Err(varies()),
            });
        }
        truths.dedup();
        if truths.len() > 1 { Err(varies()) } else { Ok(Value::Bool(truths == [true])) }
    }
}

impl Value {
    /// Whether two intervals, or an interval and another value, are the same set.
    pub(crate) fn is_same_set_as(&self, other: &Value) -> Result<Value> {
        if self.is_unknown() || other.is_unknown() {
            return Ok(Value::UNKNOWN);
        }
        let Some((a, b)) = real_sides(self, other)? else { return Ok(Value::Bool(false)) };
        // A set that reaches beyond an enclosure differs from the range in it, but only if it is exact.
        let exceeds = |a: &Interval, b: &Interval| a.is_exact() && b.includes(a).is_false();
        match a.equivalent(&b) {
            Truth::True => Ok(Value::Bool(true)),
            _ if exceeds(&a, &b) || exceeds(&b, &a) => Ok(Value::Bool(false)),
            Truth::False => Err(Error::new(
                ErrorKind::Undecided,
                "the sets differ, but one is an enclosure that may be wider than its exact range",
            )),
            Truth::Unknown => Err(Error::undecided("whether two ends are equal")),
        }
    }
}

/// The word for `classify`.
pub(crate) fn classify(x: &Interval) -> Result<Value> {
    let is_zero = x.equals(&Interval::point(0)?).known().ok_or_else(varies)?;
    Ok(Value::word(if x.is_empty() {
        "undefined"
    } else if is_zero {
        "zero"
    } else {
        "finite"
    }))
}
