//! The flags and signed zeros that depend on symbols.

use crate::extended::{Extended, Flag};
use crate::form::{Form, Operator};
use crate::symbolic::{self, Condition, Signs};
use crate::value::Evaluator;
use crate::value::Value;
use crate::{Result, Truth};

impl Evaluator {
    /// Raises the flags of a quotient or a negative power of expressions: where there is a fallback,
    /// for the values of the symbols at which they are due, and else only if they always are.
    pub(crate) fn check_divisor(
        &mut self,
        operator: Operator,
        left: &symbolic::Expr,
        right: &symbolic::Expr,
    ) -> Result<()> {
        let one = symbolic::Expr::from(crate::Number::one());
        let is_negative =
            || right.as_constant().is_some_and(|n| n.sign().is_ok_and(|sign| sign.is_lt()));
        let (dividend, divisor) = match operator {
            Operator::Divide => (left, right),
            Operator::Power if is_negative() => (&one, left),
            _ => return Ok(()),
        };
        for (flag, signs) in [(Flag::ZeroDivision, Signs::NONZERO), (Flag::Invalid, Signs::ZERO)] {
            let is_handled = *self.environment.handled.entry(flag);
            if !is_handled && !divisor.is_zero() {
                continue;
            }
            let due = Condition::vanishes(divisor)
                .and(&Condition::sign(dividend, signs))
                .and(dividend.domain());
            match self.context.decide(&due) {
                Truth::True => {}
                Truth::Unknown if is_handled => self.sprung_where.push(due),
                _ => continue,
            }
            self.environment.raise(flag, || Form::quotient(dividend.form(), divisor.form()))?;
        }
        Ok(())
    }

    /// In the affine model, a zero times or over an expression, which takes its sign.
    pub(crate) fn signed_zero_product(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Option<Result<Value>> {
        let (zero, factor) = match (operator, left, right) {
            _ if !self.environment.is_affine() => return None,
            (Operator::Multiply | Operator::Divide, zero, Value::Expr(factor))
            | (Operator::Multiply, Value::Expr(factor), zero) => (zero, factor),
            _ => return None,
        };
        zero.to_number().filter(|number| number.is_zero().is_true())?;
        let negative = matches!(zero, Value::Special(Extended::NegativeZero));
        Some(self.explore(|_, branch| {
            if !branch.holds(factor.domain())?
                || (operator == Operator::Divide && branch.is_zero(factor)?)
            {
                return Ok(Value::UNDEFINED);
            }
            let opposite = if negative { Signs::NONNEGATIVE } else { Signs::NEGATIVE };
            let is_negative = branch.holds(&Condition::sign(factor, opposite))?;
            Ok(if is_negative { Extended::NegativeZero.into() } else { 0i64.into() })
        }))
    }
}
