//! An expression beside an infinity. The result depends only on where the expression lies among a
//! few points, so one number from each stretch stands for all the others.

use crate::extended::{Direction, Environment, Extended, PairFunction};
use crate::form::Operator;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::{Branch, Condition, Expr, Signs};
use crate::value::Evaluator;
use crate::value::Value;
use crate::value::dispatch::refuse;
use crate::{Error, ErrorKind, Result};

fn no_direction() -> Error {
    Error::new(ErrorKind::Undecided, "the direction of an infinity cannot depend on a symbol")
}

/// A real number that lies as `e` does among `points`, which are consecutive.
fn stand_in(e: &Expr, points: &[i64], branch: &Branch) -> Result<Option<Number>> {
    if !branch.holds(&Condition::sign(e, Signs::REAL))? {
        return Ok(None);
    }
    for &point in points.iter().rev() {
        for (signs, offset) in
            [(Signs::POSITIVE, Rational::half()), (Signs::ZERO, Rational::zero())]
        {
            if branch.holds(&Condition::sign(&(e - Expr::from(point)), signs))? {
                return Ok(Some((Rational::from(point) + offset).into()));
            }
        }
    }
    Ok(Some((points.first().map_or(0, |least| least - 1)).into()))
}

impl Evaluator {
    /// One operand is an expression. The other is an infinity, `undefined` or a zero divisor.
    pub(crate) fn beside_infinity(
        &mut self,
        operator: Operator,
        left: Value,
        right: Value,
    ) -> Result<Value> {
        let on_left = matches!(left, Value::Expr(_));
        let (Value::Expr(e), other) = (if on_left { (&left, &right) } else { (&right, &left) })
        else {
            return refuse(operator.symbol(), &[left, right]);
        };
        let Some(other) = self.extended(other).filter(|_| !other.is_undefined()) else {
            return Ok(Value::UNDEFINED);
        };
        let unsigned = matches!(other, Extended::Infinite(Direction::Unsigned, _))
            || (other.finite().is_some() && !self.environment.is_affine());
        let points: &[i64] = match (operator, on_left) {
            (Operator::Add | Operator::Subtract, _) => &[],
            (Operator::Power, true) => &[-1, 0, 1],
            _ => &[0],
        };
        let is_indifferent = points.is_empty()
            || (operator == Operator::Divide && on_left && other.finite().is_none());
        self.explore(|this, branch| {
            if !branch.holds(e.domain())? {
                return Ok(Value::UNDEFINED);
            }
            let number = if is_indifferent {
                Number::one()
            } else if unsigned && operator != Operator::Power {
                i64::from(!branch.is_zero(e)?).into()
            } else {
                stand_in(e, points, branch)?.ok_or_else(no_direction)?
            };
            let turns =
                !matches!(other, Extended::Infinite(Direction::Positive | Direction::Unsigned, _));
            if operator == Operator::Power && !on_left && turns && number.sign()?.is_gt() {
                return Err(no_direction());
            }
            let oblique = matches!(other, Extended::Infinite(Direction::Along(_), _));
            if operator == Operator::Power && on_left && oblique {
                return Err(no_direction());
            }
            // The flags are about numbers, not about some values of a symbol.
            let (mut environment, number) =
                (Environment::new(this.environment.model), Extended::from(number));
            let (a, b) = if on_left { (&number, &other) } else { (&other, &number) };
            Ok(environment.binary(operator, a, b)?.into())
        })
    }

    pub(crate) fn pair_with_infinity(
        &mut self,
        function: PairFunction,
        left: Value,
        right: Value,
    ) -> Result<Value> {
        let (e, other) = if left.is_symbolic() { (&left, &right) } else { (&right, &left) };
        let (Value::Expr(e), Some(Extended::Infinite(direction, _))) = (e, self.extended(other))
        else {
            return refuse(function.name(), &[left, right]);
        };
        let value =
            match (function, direction) {
                (PairFunction::Max, Direction::Positive)
                | (PairFunction::Min, Direction::Negative) => other.clone(),
                (PairFunction::Max, Direction::Negative)
                | (PairFunction::Min, Direction::Positive) => e.clone().into(),
                (PairFunction::Max | PairFunction::Min, _) => Value::UNDEFINED,
                _ => self.unknown(&format!(
                    "no rule is known for `{}` of an infinity and a symbol",
                    function.name()
                )),
            };
        self.explore(|_, branch| {
            Ok(if branch.holds(&Condition::sign(e, Signs::REAL))? {
                value.clone()
            } else {
                Value::UNDEFINED
            })
        })
    }
}
