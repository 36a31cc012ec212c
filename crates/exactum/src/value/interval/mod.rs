//! What the operators and functions do to intervals.

mod comparison;
mod containment;
mod infinite;
pub(crate) mod sets;

pub(crate) use comparison::classify;

use std::cmp::Ordering;

use super::Value;
use crate::extended::PairFunction;
use crate::form::Operator;
use crate::interval::{Binary, End, Fit, Interval};
use crate::number::Number;
use crate::value::Evaluator;
use crate::{Error, Result, limits};

/// An operator or a function of two arguments.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Pair {
    Operator(Operator),
    Function(PairFunction),
}

impl Pair {
    fn name(self) -> &'static str {
        match self {
            Pair::Operator(operator) => operator.symbol(),
            Pair::Function(function) => function.name(),
        }
    }
}

impl From<Interval> for Value {
    fn from(interval: Interval) -> Value {
        Value::Interval(interval)
    }
}

impl Value {
    pub(crate) fn is_interval(&self) -> bool {
        matches!(self, Value::Interval(_))
    }

    /// An interval as it is, or a real number as the set of it alone.
    fn to_interval(&self) -> Option<Result<Interval>> {
        match self {
            Value::Interval(interval) => Some(Ok(interval.clone())),
            other => other.to_number().map(Interval::point),
        }
    }
}

/// Whether one is an interval, and the other an interval, a number or a special value.
pub(crate) fn are_operands(left: &Value, right: &Value) -> bool {
    let is_scalar = |value: &Value| value.is_interval() || value.to_extended().is_some();
    left.is_interval() && is_scalar(right) || right.is_interval() && is_scalar(left)
}

impl Evaluator {
    /// The two must pass [`are_operands`].
    pub(crate) fn interval_pair(&mut self, pair: Pair, left: Value, right: Value) -> Result<Value> {
        let (Some(a), Some(b)) = (left.to_interval(), right.to_interval()) else {
            return self.with_infinite_operand(pair, left, right);
        };
        let (a, b) = (a?, b?);
        if let Some(set) = self.containment_of_sets(pair, &a, &b)? {
            return Ok(set);
        }
        let image = match pair {
            Pair::Operator(Operator::Add) => a + b,
            Pair::Operator(Operator::Subtract) => a - b,
            Pair::Operator(Operator::Multiply) => a * b,
            Pair::Operator(Operator::Divide) => a / b,
            Pair::Operator(Operator::Power) => {
                self.interval_power(&a, &b, [left.to_number(), right.to_number()])?
            }
            Pair::Function(PairFunction::RealRoot) => {
                a.real_root(&right.integer("the degree of `real_root`")?)?
            }
            Pair::Function(PairFunction::Atan2) => a.atan2(&b),
            Pair::Function(PairFunction::Min) => a.min(&b),
            Pair::Function(PairFunction::Max) => a.max(&b),
            Pair::Function(PairFunction::Mod) => a.binary(Binary::Modulo, &b),
            Pair::Function(PairFunction::Remainder) => a.binary(Binary::Remainder, &b),
            // The half makes the sign of zero positive.
            Pair::Function(PairFunction::Copysign) => {
                a.abs() * (b.sgn() + Interval::point(Number::fraction(1, 2)?)?).sgn()
            }
            Pair::Function(PairFunction::Family(family)) => {
                let refusal = || {
                    Error::domain(format!(
                        "the order of `{}` must be a number, not an interval",
                        pair.name()
                    ))
                };
                b.image_in_family(family, &left.to_number().ok_or_else(refusal)?)?
            }
        };
        Ok(image.into())
    }

    /// With each operand as a number too, if it is one.
    fn interval_power(
        &mut self,
        base: &Interval,
        exponent: &Interval,
        numbers: [Option<Number>; 2],
    ) -> Result<Interval> {
        match numbers {
            [_, Some(exponent)] => return base.pow_number(&exponent),
            [Some(base), _] if base.identical(&Number::e()) => return Ok(exponent.exp()),
            _ => {}
        }
        let least_sign = |x: &Interval| x.lower().map_or(Ok(Ordering::Greater), End::sign);
        if least_sign(base)?.is_lt() || least_sign(base)?.is_eq() && least_sign(exponent)?.is_le() {
            self.note("a power with an interval exponent leaves out negative bases, and 0 unless the exponent is positive");
        }
        Ok(base.pow(exponent))
    }

    /// Adds notes on the intervals in an answer.
    pub(crate) fn note_enclosures(&mut self, answer: &Value) {
        match answer {
            Value::Interval(interval) => self.note_enclosure(interval),
            Value::Matrix(matrix) => matrix.entries().iter().for_each(|x| self.note_enclosures(x)),
            Value::List(list) => {
                limits::deeper(|| list.iter().for_each(|x| self.note_enclosures(x)))
            }
            _ => {}
        }
    }

    /// Says so if the set that is shown or measured may be wider than the values.
    fn note_enclosure(&mut self, interval: &Interval) {
        match interval.fit() {
            Fit::Exact => {}
            Fit::Enclosure => self.note("an interval holds every value, but may be wider than the exact range"),
            Fit::Outgrown => self.note(
                "an expression or an end outgrew its limit on size, and was replaced by an enclosure",
            ),
        }
    }
}
