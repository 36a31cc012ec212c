//! `limit`, `limit_set` and `series`.

use super::Place;
use crate::calculus::{self, Approach, Limit, limit};
use crate::extended::Extended;
use crate::interpreter::builtins::{bound_name, option};
use crate::interpreter::{Interpreter, Value};
use crate::symbolic::{Arm, Branch, Symbol};
use crate::syntax::Expr as Syntax;
use crate::{Error, Result};

const USUAL_ORDER: i64 = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
}

fn approaches(point: &Value, side: Option<Side>, branch: &Branch) -> Result<Vec<Approach>> {
    Ok(match (point.place("the point", branch)?, side) {
        (Place::Infinity, Some(Side::Right)) | (Place::NegativeInfinity, Some(Side::Left)) => {
            return Err(Error::domain("an infinity can be approached only from the side of the finite numbers"));
        }
        (Place::Infinity, _) => vec![Approach::Infinity],
        (Place::NegativeInfinity, _) => vec![Approach::NegativeInfinity],
        (Place::Real(point), Some(Side::Left)) => vec![Approach::Left(point)],
        (Place::Real(point), Some(Side::Right)) => vec![Approach::Right(point)],
        (Place::Real(point), None) => vec![Approach::Left(point.clone()), Approach::Right(point)],
    })
}

/// As [`limit::limit`], for a function whose arms may be infinite or unknown too.
fn limit_of(function: &Value, x: &Symbol, approach: &Approach, branch: &Branch) -> Result<Limit> {
    let (finite, special): (Vec<_>, Vec<_>) = function.arms().into_iter().partition(|arm| arm.value.to_expr().is_some());
    for Arm { guard, value } in special {
        if limit::eventually(&guard, x, approach, branch)? {
            return match value.to_extended() {
                Some(Extended::Infinite(direction, _)) => Ok(direction.unit().map_or(Limit::Undefined, |unit| Limit::Infinite(unit.into()))),
                _ => Err(value.mismatch("the function", "a number or an expression")),
            };
        }
    }
    let arm = |Arm { guard, value }: Arm<Value>| Some(Arm { guard, value: value.to_expr()? });
    let finite = crate::symbolic::Cases::new(finite.into_iter().filter_map(arm).collect());
    limit::from_one_side(&finite, x, approach, branch)
}

impl Interpreter {
    /// Reads the arguments `e, x, p, side`, and gives the cases of `work`.
    fn approaching(
        &mut self,
        arguments: &[Syntax],
        work: impl Fn(&mut Self, &Value, &Symbol, &[Approach], &Branch) -> Result<Value>,
    ) -> Result<Value> {
        let name = bound_name(&arguments[1])?;
        let point = [self.eval_bound(&arguments[2])?];
        let side = arguments.get(3).map(|side| option(side, &[("left", Side::Left), ("right", Side::Right)])).transpose()?;
        let (function, x) = self.with_signed_infinities(|this| this.function_of(name, false, &arguments[0], &point))?;
        self.through_cases(&point, |this, point| {
            this.explore(|this, branch| {
                let approaches = approaches(&point[0], side, branch).map_err(|error| error.at(arguments[2].span.range()))?;
                work(this, &function, &x, &approaches, branch)
            })
        })
    }

    pub(super) fn limit(&mut self, arguments: &[Syntax]) -> Result<Value> {
        self.approaching(arguments, |this, function, x, approaches, branch| {
            let sides = approaches.iter().map(|approach| limit_of(function, x, approach, branch));
            this.limit_value(limit::common(sides, branch)?)
        })
    }

    pub(super) fn limit_set(&mut self, arguments: &[Syntax]) -> Result<Value> {
        self.approaching(arguments, |_, function, x, approaches, branch| {
            Ok(Value::Interval(limit::cluster_set(&function.expr_cases("the function")?, x, approaches, branch)?))
        })
    }

    pub(super) fn series(&mut self, arguments: &[Syntax]) -> Result<Value> {
        let function = self.eval(&arguments[0])?.expr_cases("the function")?;
        let x = self.eval(&arguments[1])?.symbol("the variable")?;
        let point = [arguments.get(2).map_or(Ok(Value::from(0_i64)), |point| self.eval_bound(point))?];
        if point[0].symbols().contains(&x) {
            return Err(Error::domain("the point of a series cannot depend on its variable"));
        }
        let order = match arguments.get(3) {
            Some(order) => self.eval(order)?.integer("the order")?.to_i64().ok_or_else(|| Error::limit("the order is too large"))?,
            None => USUAL_ORDER,
        };
        self.through_cases(&point, |this, point| {
            this.explore(|this, branch| {
                let sides = calculus::series(&function, &x, &approaches(&point[0], None, branch)?, order, branch)?;
                let arm = |Arm { guard, value }: Arm<Result<_>>| Ok(Arm { guard, value: this.value_of_arm(value.map(|e: crate::symbolic::Expr| e.into()))? });
                let arms = sides.into_arms().into_iter().map(arm).collect::<Result<_>>()?;
                this.join_cases(arms)
            })
        })
    }
}
