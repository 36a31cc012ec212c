//! An interval with an infinite operand: the value that is common to all its points.

use super::Pair;
use crate::extended::{Direction, Environment, Extended, PairFunction};
use crate::form::{Form, Operator};
use crate::interval::{End, Interval, Piece, Set};
use crate::number::Number;
use crate::value::Evaluator;
use crate::value::Value;
use crate::value::dispatch::refuse;
use crate::{Error, Result};

impl Pair {
    pub(crate) fn of(
        self,
        environment: &mut Environment,
        a: &Extended,
        b: &Extended,
    ) -> Result<Extended> {
        match self {
            Pair::Operator(operator) => environment.binary(operator, a, b),
            Pair::Function(function) => environment.apply_pair(function, a, b),
        }
    }
}

impl Evaluator {
    /// One operand is an interval, and the other is no finite number.
    pub(crate) fn with_infinite_operand(
        &mut self,
        pair: Pair,
        left: Value,
        right: Value,
    ) -> Result<Value> {
        let (interval, other) = if left.is_interval() { (&left, &right) } else { (&right, &left) };
        let (Value::Interval(set), Some(infinity @ Extended::Infinite(..))) =
            (interval, self.extended(other))
        else {
            return refuse(pair.name(), &[left, right]);
        };
        if pair == Pair::Function(PairFunction::RealRoot) && right.is_interval() {
            return Err(right.mismatch("the degree of `real_root`", "an integer"));
        }
        if pair == Pair::Operator(Operator::Power)
            && matches!(infinity, Extended::Infinite(Direction::Along(_), _))
        {
            return Err(Error::domain("a power of an interval, or to one, takes real operands"));
        }

        let mut points: Vec<Extended> =
            representatives(set.set())?.into_iter().map(Extended::from).collect();
        if self.in_containment_sets {
            points.extend(infinite_ends(set).map(|end| self.environment.adapt(end)));
        }
        let mut values = Vec::new();
        let mut is_identity = true;
        for point in &points {
            let (a, b) = if left.is_interval() { (point, &infinity) } else { (&infinity, point) };
            // A flag belongs to the operation as a whole, not to a point of it.
            let value = pair.of(&mut Environment::new(self.environment.model), a, b)?;
            is_identity &= are_equal(&value, point)?;
            values.push(match self.containment_of_pair(pair, a, b)? {
                Some(set) => set,
                None => value.into(),
            });
        }

        let Some(first) = values.first().cloned() else { return Ok(Interval::empty().into()) };
        // As in `min(X, inf)`.
        if is_identity
            && matches!(
                pair,
                Pair::Function(
                    PairFunction::Min
                        | PairFunction::Max
                        | PairFunction::Mod
                        | PairFunction::Remainder
                )
            )
        {
            return Ok(interval.clone());
        }
        if let Some(common) =
            common_value(&values)?.filter(|_| !turns(pair, &infinity, &first, &right))
        {
            let operation = || call_form(pair, &left, &right);
            return Ok(self.environment.conclude(common, &[&infinity], operation)?.into());
        }
        if self.in_containment_sets {
            return super::containment::union(&values);
        }
        self.invalid(|| call_form(pair, &left, &right))
    }
}

/// Whether this is `(-inf)^X`, whose direction turns with the exponent.
fn turns(pair: Pair, infinity: &Extended, value: &Value, exponent: &Value) -> bool {
    let is_wide =
        |x: &Interval| x.pieces().any(|(a, b)| a.compare(b).map_or(true, |order| order.is_ne()));
    pair == Pair::Operator(Operator::Power)
        && matches!(infinity, Extended::Infinite(Direction::Negative, _))
        && value.to_number().is_none()
        && matches!(exponent, Value::Interval(x) if is_wide(x))
}

fn call_form(pair: Pair, left: &Value, right: &Value) -> Form {
    match pair {
        Pair::Operator(operator) => operator.form(left.form(), right.form()),
        Pair::Function(function) => Form::call(function.name(), [left.form(), right.form()]),
    }
}

/// The finite ends, and a member from each of the parts into which -1, 0 and 1 cut the set. With an
/// infinite operand, every operation is constant on those parts or leaves them as they are.
fn representatives(set: &Set) -> Result<Vec<Number>> {
    let parts = [
        Piece::new(End::NegativeInfinity, -1),
        Piece::new(-1, 0),
        Piece::new(0, 1),
        Piece::new(1, End::Infinity),
    ];
    let mut points = Vec::new();
    for part in parts {
        for piece in set.intersection(&part.into())?.pieces() {
            points.push(piece.inner_point());
            points.extend(
                [&piece.lower, &piece.upper].into_iter().filter_map(|end| end.finite().cloned()),
            );
        }
    }
    Ok(points)
}

fn infinite_ends(interval: &Interval) -> impl Iterator<Item = Extended> {
    let ends = interval.lower().into_iter().chain(interval.upper());
    ends.filter(|end| end.finite().is_none()).map(super::sets::extended)
}

fn are_equal(a: &Extended, b: &Extended) -> Result<bool> {
    let equal = Environment::default().equals(a, b).known();
    equal.ok_or_else(|| Error::undecided("whether an operation has one value on an interval"))
}

fn common_value(values: &[Value]) -> Result<Option<Extended>> {
    let Some(values) = values.iter().map(Value::to_extended).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    for pair in values.windows(2) {
        if !are_equal(&pair[0], &pair[1])? {
            return Ok(None);
        }
    }
    // Zeros of both signs have the plain zero in common.
    Ok(values.into_iter().min_by_key(|value| matches!(value, Extended::NegativeZero)))
}
