//! The functions that are formulas in others, on values of every kind.

use super::{Arms, Evaluator, Value};
use crate::extended::PairFunction;
use crate::form::Operator;
use crate::function::{Algebra, Constant, Derived, Family, Function, Poles};
use crate::interval::Interval;
use crate::number::{Number, Numbers};
use crate::symbolic::{Condition, Operation, guarded};
use crate::{ErrorKind, Result};

struct Values<'a>(&'a mut Evaluator);

impl Algebra for Values<'_> {
    type Value = Value;

    fn constant(&mut self, constant: Constant) -> Result<Value> {
        Ok(constant.number().into())
    }

    fn operate(&mut self, operator: Operator, a: &Value, b: &Value) -> Result<Value> {
        match (operator, a, b) {
            (Operator::Divide, _, Value::Matrix(_)) => {
                let inverse = self.0.binary(Operator::Power, b.clone(), (-1i64).into())?;
                self.0.binary(Operator::Multiply, a.clone(), inverse)
            }
            _ => self.0.binary(operator, a.clone(), b.clone()),
        }
    }

    fn call(&mut self, function: Function, x: &Value) -> Result<Value> {
        self.0.apply(function, x.clone())
    }

    fn apply(&mut self, family: Family, arguments: &[Value]) -> Result<Value> {
        self.0.apply_pair(PairFunction::Family(family), arguments[0].clone(), arguments[1].clone())
    }
}

impl Evaluator {
    pub(crate) fn derived(&mut self, function: &Derived, x: &Value) -> Result<Value> {
        let at_zero =
            function.at_zero.map(|formula| Numbers.at(formula, &Number::zero())).transpose()?;
        match (x, x.to_number(), at_zero) {
            (Value::Cases(_), ..) => self
                .through_outer_cases(std::slice::from_ref(x), |this, one| {
                    this.derived(function, &one[0])
                }),
            (_, Some(x), Some(value)) if x.decide_zero("whether an argument is zero")? => {
                Ok(value.into())
            }
            (_, Some(number), _) => match Numbers.at(function.finite, &number) {
                Err(error) if error.kind() == ErrorKind::Singular => {
                    Values(self).at(function.formula, x)
                }
                value => value.map(Value::from),
            },
            (Value::Expr(e), _, Some(value)) => {
                self.explore(|this, branch| match branch.holds(&Condition::vanishes(e))? {
                    true => Ok(value.clone().into()),
                    false => Values(this).at(function.finite, x),
                })
            }
            (Value::Interval(set), _, Some(value))
                if value.is_plainly_real() && set.set().contains_zero()? =>
            {
                let Value::Interval(image) = Values(self).at(function.formula, x)? else {
                    return Ok(Value::UNKNOWN);
                };
                Ok(image.union(&Interval::point(value)?)?.into())
            }
            (Value::Expr(_) | Value::Matrix(_), ..) => Values(self).at(function.finite, x),
            _ => Values(self).at(function.formula, x),
        }
    }

    pub(crate) fn beta(&mut self, a: &Value, b: &Value) -> Result<Value> {
        let quotient = |this: &mut Self, formula| Values(this).evaluate(formula, "ab", &[a, b]);
        let sum = a.to_expr().zip(b.to_expr()).map(|(a, b)| a + b);
        let Some(sum) = sum.filter(|_| a.is_symbolic() || b.is_symbolic()) else {
            return quotient(self, "gamma(a)*gamma(b)/gamma(a + b)");
        };
        self.explore(|this, branch| match branch.holds(&Poles::IntegersUpTo(0).hold(&sum))? {
            true => quotient(this, "0*gamma(a)*gamma(b)"),
            false => quotient(this, "gamma(a)*gamma(b)/gamma(a + b)"),
        })
    }

    /// `zeta(s)` or `zeta(s, a)`.
    pub(crate) fn zeta(&mut self, arguments: &[Value]) -> Result<Value> {
        match arguments {
            [s] => self.apply(Function::Zeta, s.clone()),
            _ => Values(self).apply(Family::Hurwitz, arguments),
        }
    }

    /// `zeta_derivative(s, a, n)`.
    pub(crate) fn zeta_derivative(&mut self, arguments: &[Value]) -> Result<Value> {
        let times = Number::from(arguments[2].integer("the count of derivatives")?);
        let finite = |value: &Value| {
            value
                .to_expr()
                .ok_or_else(|| value.mismatch("an argument of this derivative", "finite"))
        };
        let all = [times.into(), finite(&arguments[0])?, finite(&arguments[1])?];
        self.guarded(guarded::apply(
            &Operation::Family(Family::ZetaDerivative),
            &all,
            &self.context,
        ))
    }
}
