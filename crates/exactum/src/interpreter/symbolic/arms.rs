//! Evaluation arm by arm, and the joining of the results.

use std::sync::Arc;

use crate::interpreter::dispatch::Branch as Choice;
use crate::interpreter::{Interpreter, Value};
use crate::symbolic::guarded::Guarded;
use crate::symbolic::{Arm, Branch, Cases, Condition, Context, MOST_ARMS, too_many_arms};
use crate::{Error, Result, Truth, limits};

/// A definition that calls itself under this many open guards is taken never to end.
const MOST_OPEN_GUARDS: usize = 100;

/// A step of an evaluation on values that are no longer cases.
type Work<'a> = &'a mut dyn FnMut(&mut Interpreter, &[Value]) -> Result<Value>;

impl Interpreter {
    pub(in crate::interpreter) fn in_context<T>(
        &mut self,
        context: Context,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = std::mem::replace(&mut self.context, context);
        let result = limits::deeper(|| work(self));
        self.context = outer;
        result
    }

    /// Does `work` under one more assumption.
    pub(in crate::interpreter) fn supposing<T>(
        &mut self,
        condition: &Condition,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let result = self.in_context(self.context.with(condition), work);
        if self.environment.sprung.is_some() {
            self.sprung_where.push(condition.clone());
        }
        result
    }

    /// An error that stands for `unknown` or `undefined`, as that value. It raises no flag, since it
    /// concerns only some values of the symbols.
    pub(in crate::interpreter) fn value_of_arm(&mut self, result: Result<Value>) -> Result<Value> {
        match result {
            Err(error) if error.kind() == crate::ErrorKind::Singular => Ok(Value::UNDEFINED),
            result => result.or_else(|error| self.recover(error)),
        }
    }

    /// The cases of `run`, which is repeated for each way in which its questions can be answered.
    pub(in crate::interpreter) fn explore(
        &mut self,
        mut run: impl FnMut(&mut Self, &Branch) -> Result<Value>,
    ) -> Result<Value> {
        let mut failure = None;
        let cases = self.context.clone().explore(|branch| {
            // After a failure nothing more is asked, so that the exploration ends.
            let result = failure
                .is_none()
                .then(|| run(self, branch))
                .map(|result| self.value_of_arm(result));
            result
                .and_then(|result| result.map_err(|error| failure = Some(error)).ok())
                .unwrap_or(Value::UNDEFINED)
        })?;
        failure.map_or_else(|| self.join_cases(cases.into_arms()), Err)
    }

    /// One value from arms that exclude each other. Arms of truths make a condition.
    pub(in crate::interpreter) fn join_cases(&mut self, arms: Vec<Arm<Value>>) -> Result<Value> {
        let mut joined: Vec<(Vec<Condition>, Value)> = Vec::new();
        for outer in arms.into_iter().filter(|arm| !arm.guard.is_false()) {
            for Arm { guard, value } in outer.value.arms() {
                let guard = outer.guard.and(&guard).without_weaker_bounds();
                match joined.iter_mut().find(|(_, known)| known.identical(&value)) {
                    _ if guard.is_false() => {}
                    Some((guards, _)) => guards.push(guard),
                    None => joined.push((vec![guard], value)),
                }
            }
            if joined.len() > MOST_ARMS {
                return Err(too_many_arms());
            }
        }
        let mut arms: Vec<_> = joined
            .into_iter()
            .map(|(guards, value)| Arm { guard: Condition::any(guards), value })
            .collect();
        let truths: Option<Vec<_>> =
            arms.iter().map(|arm| Some(arm.guard.and(&arm.value.to_condition()?))).collect();
        if arms.iter().any(|arm| matches!(arm.value, Value::Nothing)) {
            return Err(Error::domain("a call that gives no value cannot depend on a condition"));
        }
        Ok(match (&arms[..], truths) {
            ([], _) => Value::UNDEFINED,
            (_, Some(truths)) => Condition::any(truths).into(),
            ([only], _) if self.covers_values(only) => arms.remove(0).value,
            _ => Value::Cases(Arc::new(Cases::new(arms))),
        })
    }

    /// Whether the guard holds wherever the value is defined.
    fn covers_values(&self, arm: &Arm<Value>) -> bool {
        let domain =
            if let Value::Expr(e) = &arm.value { e.domain().clone() } else { Condition::True };
        self.context.is_impossible(&domain.and(&!&arm.guard))
    }

    /// A value that is right only under its guard.
    pub(super) fn guarded(&mut self, result: Guarded) -> Result<Value> {
        match result? {
            Some(Arm { guard, value }) if guard.is_true() => Ok(value.into()),
            Some(Arm { guard, value }) => {
                Ok(Value::Cases(Arc::new(Cases::new(vec![Arm { guard, value: value.into() }]))))
            }
            None => Ok(Value::UNDEFINED),
        }
    }

    /// Does `work` for each possible choice of arms of the values that are cases.
    pub(in crate::interpreter) fn through_outer_cases(
        &mut self,
        values: &[Value],
        mut work: impl FnMut(&mut Self, &[Value]) -> Result<Value>,
    ) -> Result<Value> {
        self.each_choice(values, false, &mut work)
    }

    /// The same, for cases inside lists too.
    pub(in crate::interpreter) fn through_cases(
        &mut self,
        values: &[Value],
        mut work: impl FnMut(&mut Self, &[Value]) -> Result<Value>,
    ) -> Result<Value> {
        self.each_choice(values, true, &mut work)
    }

    fn each_choice(&mut self, values: &[Value], inside: bool, work: Work) -> Result<Value> {
        let Some((path, cases)) = find_cases(values, inside) else { return work(self, values) };
        let mut arms = Vec::new();
        for arm in cases.possible(&self.context.clone()) {
            let chosen = replaced(values, &path, &arm.value)?;
            let result = self.supposing(&arm.guard, |this| this.each_choice(&chosen, inside, work));
            arms.push(Arm { guard: arm.guard.clone(), value: self.value_of_arm(result)? });
        }
        self.join_cases(arms)
    }

    /// The choice that a guard with symbols makes.
    pub(in crate::interpreter) fn branch_on(
        &mut self,
        condition: &Condition,
        then: Choice,
        otherwise: Choice,
    ) -> Result<Value> {
        match self.context.decide(condition) {
            Truth::True => return then(self),
            Truth::False => return limits::deeper(|| otherwise(self)),
            Truth::Unknown if condition.has_undecided_number() => {
                return Err(Error::undecided("a guard"));
            }
            Truth::Unknown
                if self.symbols.open_guards >= MOST_OPEN_GUARDS
                    && self.calls >= MOST_OPEN_GUARDS / 2 =>
            {
                return Err(Error::limit(format!(
                    "the recursion is past the limit of {MOST_OPEN_GUARDS} guards that depend on symbols"
                )));
            }
            Truth::Unknown => {}
        }
        self.symbols.open_guards += 1;
        let mut side = |guard: Condition, choice: Choice| {
            let result = self.supposing(&guard, choice);
            Ok::<_, Error>(Arm { value: self.value_of_arm(result)?, guard })
        };
        let arms = side(condition.clone(), then)
            .and_then(|first| Ok(vec![first, side(!condition, otherwise)?]));
        self.symbols.open_guards -= 1;
        self.join_cases(arms?)
    }
}

/// The first cases among `values`, and the indices that lead to them, the last first.
fn find_cases(values: &[Value], inside: bool) -> Option<(Vec<usize>, Arc<Cases<Value>>)> {
    values.iter().enumerate().find_map(|(index, value)| {
        let (mut path, cases) = match value {
            Value::Cases(cases) => (Vec::new(), cases.clone()),
            _ if inside && value.may_have_symbols() => {
                limits::deeper(|| find_cases(value.parts()?, inside))?
            }
            _ => return None,
        };
        path.push(index);
        Some((path, cases))
    })
}

fn replaced(values: &[Value], path: &[usize], value: &Value) -> Result<Vec<Value>> {
    let mut values = values.to_vec();
    if let Some((&index, rest)) = path.split_last() {
        values[index] = match values[index].parts() {
            Some(parts) => {
                values[index].with_parts(limits::deeper(|| replaced(parts, rest, value))?)?
            }
            None => value.clone().plain(),
        };
    }
    Ok(values)
}
