//! `solve`.

use crate::calculus::solve::{Solved, solve as solutions};
use crate::form::{Form, Relation};
use crate::symbolic::{Arm, Condition, Symbol};
use crate::value::Evaluator;
use crate::value::Value;
use crate::{ErrorKind, Result};

impl Evaluator {
    /// Each value is a list, a condition, `true` or `unknown`.
    pub(crate) fn solution_arms(
        &mut self,
        condition: &Condition,
        symbol: &Symbol,
    ) -> Result<Vec<Arm<Value>>> {
        let mut arms = Vec::new();
        for Arm { guard, value } in
            self.context.explore(|branch| solutions(condition, symbol, branch))?.into_arms()
        {
            let value = match value {
                Ok(Solved::Finite(points)) => {
                    Value::list(points.into_iter().map(Value::from))?.closed_form()?
                }
                Ok(Solved::Where(Condition::True, _)) => Value::Bool(true),
                Ok(Solved::Where(condition, form)) => Value::from(condition).shown_as(form),
                // A formula that fails is no proof that there are no solutions.
                Err(error) if error.kind() == ErrorKind::Singular => self.unknown(error.message()),
                Err(error) => self.recover(error)?,
            };
            arms.push(Arm { guard, value });
        }
        Ok(arms)
    }
}

/// Arms that are all conditions join into one, which must keep the unknown on its own side.
pub(crate) fn joined(this: &mut Evaluator, mut arms: Vec<Arm<Value>>) -> Result<Value> {
    if arms.len() == 1 {
        return Ok(arms.swap_remove(0).value);
    }
    let whole = this.join_cases(arms.clone())?;
    if !whole.is_condition() {
        return Ok(whole);
    }
    let mut choices = Vec::new();
    this.spread_borders(&mut arms);
    while let Some(Arm { value, .. }) = arms.first().cloned() {
        let alike = arms.extract_if(.., |arm| arm.value.identical(&value));
        let guard = this.context.shortened(&Condition::any(alike.map(|arm| arm.guard)));
        match (guard, value) {
            (Condition::False, _) => {}
            (Condition::True, value) => return Ok(value),
            (guard, Value::Bool(_)) => choices.push(guard.form()),
            (guard, value) => choices.push(Form::And(vec![guard.form(), value.form()])),
        }
    }
    Ok(whole.shown_as(Form::Or(choices)))
}

/// An expression stands for its being zero, and a list for all its entries together.
pub(crate) fn as_condition(this: &mut Evaluator, problem: &Value) -> Result<Condition> {
    match problem {
        Value::List(parts) => {
            let parts = parts.iter().map(|part| crate::limits::deeper(|| as_condition(this, part)));
            Ok(Condition::all(parts.collect::<Result<Vec<_>>>()?))
        }
        Value::Cases(cases) => {
            let arms =
                cases.arms().iter().map(|arm| Ok(arm.guard.and(&as_condition(this, &arm.value)?)));
            Ok(Condition::any(arms.collect::<Result<Vec<_>>>()?))
        }
        _ if problem.to_expr().is_some() => {
            this.compare(Relation::Equal, problem, &0i64.into())?.condition("the equation")
        }
        _ => problem.condition("the first argument of `solve`"),
    }
}
