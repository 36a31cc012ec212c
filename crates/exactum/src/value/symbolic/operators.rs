//! Operators and functions on expressions and cases.

use crate::extended::{Extended, PairFunction};
use crate::form::Operator;
use crate::function::Function;
use crate::symbolic::guarded;
use crate::symbolic::{Condition, Expr, Operation, Signs};
use crate::syntax::Name;
use crate::value::Arms;
use crate::value::Evaluator;
use crate::value::Value;
use crate::value::dispatch::refuse;
use crate::{Error, Result};

impl Evaluator {
    /// At least one operand is symbolic.
    pub(crate) fn symbolic_binary(
        &mut self,
        operator: Operator,
        left: Value,
        right: Value,
    ) -> Result<Value> {
        if left.is_cases() || right.is_cases() {
            return self.through_outer_cases(&[left, right], |this, pair| {
                this.binary(operator, pair[0].clone(), pair[1].clone())
            });
        } else if matches!(left, Value::Formal(_)) || matches!(right, Value::Formal(_)) {
            return self.formal_binary(operator, left, right);
        }
        let operands = (left.to_expr(), right.to_expr());
        if let (Some(a), Some(b)) = &operands {
            self.check_divisor(operator, a, b)?;
        }
        if let Some(zero) = self.signed_zero_product(operator, &left, &right) {
            return zero;
        }
        match operands {
            (Some(_), Some(b)) if operator == Operator::Divide && b.is_zero() => {
                self.beside_infinity(operator, left, right)
            }
            (Some(a), Some(b)) => self.guarded(guarded::operate(operator, &a, &b, &self.context)),
            _ if left.is_never_finite() || right.is_never_finite() => {
                self.beside_infinity(operator, left, right)
            }
            _ => refuse(operator.symbol(), &[left, right]),
        }
    }

    pub(crate) fn symbolic_apply(&mut self, function: Function, argument: Value) -> Result<Value> {
        match &argument {
            Value::Expr(e) => self.guarded(guarded::call(function, e, &self.context)),
            Value::Formal(formal) => {
                let image = self.apply(function, formal.value())?;
                self.formal(image)
            }
            _ => self
                .through_outer_cases(&[argument], |this, one| this.apply(function, one[0].clone())),
        }
    }

    pub(crate) fn symbolic_negate(&mut self, operand: Value) -> Result<Value> {
        match operand {
            Value::Expr(e) => Ok((-e).into()),
            Value::Cases(_) => {
                self.through_outer_cases(&[operand], |this, one| this.negate(one[0].clone()))
            }
            formal => self.formal_binary(Operator::Multiply, (-1i64).into(), formal),
        }
    }

    pub(crate) fn symbolic_pair(
        &mut self,
        function: PairFunction,
        left: Value,
        right: Value,
    ) -> Result<Value> {
        if left.is_cases() || right.is_cases() {
            return self.through_outer_cases(&[left, right], |this, pair| {
                this.apply_pair(function, pair[0].clone(), pair[1].clone())
            });
        } else if matches!(left, Value::Formal(_)) || matches!(right, Value::Formal(_)) {
            let image = self.apply_pair(function, left.informal(), right.informal())?;
            return self.formal(image);
        }
        let is_negative_zero = matches!(self.extended(&right), Some(Extended::NegativeZero));
        let right = if function == PairFunction::Copysign && is_negative_zero {
            (-1i64).into()
        } else {
            right
        };
        let (Some(a), Some(b)) = (left.to_expr(), right.to_expr()) else {
            return self.pair_with_infinity(function, left, right);
        };
        let operation = match function {
            PairFunction::RealRoot => Operation::RealRoot,
            PairFunction::Atan2 => Operation::Atan2,
            PairFunction::Family(family) => Operation::Family(family),
            PairFunction::Min => Operation::Min,
            PairFunction::Max => Operation::Max,
            PairFunction::Mod | PairFunction::Remainder | PairFunction::Copysign => {
                return self.of_reals(function, &a, &b);
            }
        };
        self.guarded(guarded::apply(&operation, &[a, b], &self.context))
    }

    /// The functions of two reals that are written in other functions.
    fn of_reals(&mut self, function: PairFunction, a: &Expr, b: &Expr) -> Result<Value> {
        if [a, b]
            .iter()
            .any(|e| e.as_constant().is_some_and(|constant| constant.is_real().is_false()))
        {
            return Err(Error::domain(format!("`{}` takes real arguments", function.name())));
        }
        let real = Condition::sign(a, Signs::REAL).and(&Condition::sign(b, Signs::REAL));
        if function == PairFunction::Copysign {
            return self.explore(|this, branch| {
                let size = if branch.holds(&real)? {
                    a.call(Function::Abs, &branch.context())?
                } else {
                    return Ok(Value::UNDEFINED);
                };
                let may_hide_sign = this.environment.is_affine() && b.as_symbol().is_none();
                if may_hide_sign && b.as_constant().is_none() && branch.is_zero(b)? {
                    return Ok(this.unknown("an expression does not keep the sign of its zero"));
                }
                Ok(if branch.holds(&Condition::sign(b, Signs::NONNEGATIVE))? {
                    size
                } else {
                    -size
                }
                .into())
            });
        }
        let rounding =
            if function == PairFunction::Mod { Function::Floor } else { Function::Round };
        let rest = || Ok(a - b * (a / b)?.call(rounding, &self.context)?);
        self.guarded(guarded::restrict(&real.and(&!Condition::vanishes(b)), &self.context, rest))
    }

    /// A call of a function of which nothing is known there, if its arguments are finite.
    pub(crate) fn unknown_call(
        &mut self,
        name: &Name,
        arguments: &[Value],
    ) -> Option<Result<Value>> {
        if arguments.iter().any(Value::is_cases) {
            return Some(self.through_outer_cases(arguments, |this, arguments| {
                this.unmatched_call(name, arguments)
            }));
        }
        let arguments: Vec<_> = arguments.iter().map(Value::to_expr).collect::<Option<_>>()?;
        Some(self.guarded(guarded::apply(
            &Operation::Declared(crate::symbolic::Name::Written(name.clone()), Vec::new()),
            &arguments,
            &self.context,
        )))
    }
}
