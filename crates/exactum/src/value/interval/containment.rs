//! Containment sets: an indeterminate form stands for every value that it has as a limit, as its
//! real operands are approached through real numbers.

use super::Pair;
use crate::extended::{Direction, Environment, Extended, PairFunction};
use crate::form::Operator;
use crate::function::Function;
use crate::interval::{End, Interval};
use crate::number::Number;
use crate::value::Evaluator;
use crate::value::Value;
use crate::{Result, Truth};

/// What a real operand is near: the numbers beyond 1 on the side of an infinity, or the number itself.
fn neighbourhood(x: &Extended) -> Result<Option<Interval>> {
    match x {
        Extended::Infinite(Direction::Positive, _) => Interval::new(1, End::Infinity).map(Some),
        Extended::Infinite(Direction::Negative, _) => {
            Interval::new(End::NegativeInfinity, -1).map(Some)
        }
        Extended::Infinite(Direction::Unsigned, _) => Interval::exterior(-1, 1).map(Some),
        _ => x.finite().filter(|x| x.is_real() == Truth::True).map(Interval::point).transpose(),
    }
}

/// A new unknown in the set, so that two indeterminate forms never cancel.
fn fresh(interval: Interval) -> Option<Value> {
    Some(Interval::in_set(interval.set().clone()).into())
}

impl Evaluator {
    /// The containment set, if those are in use and this is an indeterminate form.
    pub(crate) fn containment_of_pair(
        &self,
        pair: Pair,
        a: &Extended,
        b: &Extended,
    ) -> Result<Option<Value>> {
        if !self.in_containment_sets {
            return Ok(None);
        }
        let (Some(x), Some(y)) = (neighbourhood(a)?, neighbourhood(b)?) else { return Ok(None) };
        let non_negative = || Interval::new(0, End::Infinity);
        // The language gives `0^0` a value, but as a limit it has none.
        if pair == Pair::Operator(Operator::Power) && a.is_zero()? && b.is_zero()? {
            return Ok(fresh(non_negative()?));
        }
        if !matches!(
            pair.of(&mut Environment::new(self.environment.model), a, b)?,
            Extended::Undefined
        ) {
            return Ok(None);
        }
        let both_infinite = a.finite().is_none() && b.finite().is_none();
        Ok(fresh(match pair {
            Pair::Operator(Operator::Divide) if both_infinite => x / y,
            Pair::Operator(Operator::Power)
                if x.lower().is_some_and(|end| end.sign().is_ok_and(|sign| sign.is_ge())) =>
            {
                non_negative()?
            }
            Pair::Operator(_) => Interval::whole(),
            Pair::Function(PairFunction::Atan2) if a.is_zero()? && b.is_zero()? => {
                Interval::new(-Number::pi(), Number::pi())?
            }
            Pair::Function(PairFunction::Atan2) if both_infinite => x.atan2(&y),
            Pair::Function(PairFunction::Mod) => y.hull().union(&Interval::point(0)?)?.hull(),
            Pair::Function(PairFunction::Remainder) => {
                y * Interval::new(Number::fraction(-1, 2)?, Number::fraction(1, 2)?)?
            }
            Pair::Function(_) => return Ok(None),
        }))
    }

    /// As [`Evaluator::containment_of_pair`], for sets with points that make an indeterminate
    /// form. Their infinite ends count as points.
    pub(crate) fn containment_of_sets(
        &self,
        pair: Pair,
        a: &Interval,
        b: &Interval,
    ) -> Result<Option<Value>> {
        if !self.in_containment_sets || a.is_empty() || b.is_empty() {
            return Ok(None);
        }
        let (a_has_zero, b_has_zero) = (a.set().contains_zero()?, b.set().contains_zero()?);
        Ok(match pair {
            Pair::Operator(Operator::Divide) if a_has_zero && b_has_zero => {
                Some(Interval::whole().into())
            }
            Pair::Operator(Operator::Divide) if b.recip().is_empty() => {
                Some(Extended::UNSIGNED_INFINITY.into())
            }
            Pair::Operator(Operator::Multiply)
                if a_has_zero && !b.set().is_bounded() || b_has_zero && !a.set().is_bounded() =>
            {
                Some(Interval::whole().into())
            }
            _ => None,
        })
    }

    /// As [`Evaluator::containment_of_pair`], for the functions that oscillate toward infinity, and
    /// those with a limit at each of its sides.
    pub(crate) fn containment_of_call(
        &self,
        function: Function,
        x: &Extended,
    ) -> Result<Option<Value>> {
        use Function::*;
        let (true, Extended::Infinite(direction, _)) = (self.in_containment_sets, x) else {
            return Ok(None);
        };
        let at = |x: &Extended| Environment::default().apply(function, x);
        match (neighbourhood(x)?, function) {
            (Some(near), Sin | Cos | Tan | Cot | Sec | Csc) => Value::from(near.image(function)?)
                .to_interval()
                .transpose()
                .map(|set| set.and_then(fresh)),
            _ if matches!(direction, Direction::Unsigned)
                && matches!(at(x)?, Extended::Undefined) =>
            {
                let sides =
                    [at(&Extended::NEGATIVE_INFINITY)?.into(), at(&Extended::INFINITY)?.into()];
                union(&sides).map(Some)
            }
            _ => Ok(None),
        }
    }
}

/// The least set that has all the values as members or as infinite ends.
pub(crate) fn union(values: &[Value]) -> Result<Value> {
    let (mut all, mut below, mut above) = (Interval::empty(), false, false);
    for value in values {
        match (value.to_interval(), value.to_extended()) {
            (Some(Ok(set)), _) => all = all.union(&set)?,
            (_, Some(Extended::Infinite(direction, _)))
                if !matches!(direction, Direction::Along(_)) =>
            {
                below |= !matches!(direction, Direction::Positive);
                above |= !matches!(direction, Direction::Negative);
            }
            _ => return Ok(Value::UNDEFINED),
        }
    }
    let (Some(lower), Some(upper)) = (all.lower(), all.upper()) else {
        return Ok(Extended::UNSIGNED_INFINITY.into());
    };
    let mut whole = all.clone();
    if below && lower.finite().is_some() {
        whole = whole.union(&Interval::new(End::NegativeInfinity, lower.clone())?)?;
    }
    if above && upper.finite().is_some() {
        whole = whole.union(&Interval::new(upper.clone(), End::Infinity)?)?;
    }
    Ok(whole.into())
}
