//! Evaluation arm by arm, and the joining of the results.

use std::sync::Arc;

use crate::symbolic::guarded::Guarded;
use crate::symbolic::{Arm, Branch, Cases, Condition, Context, MOST_ARMS, too_many_arms};
use crate::syntax::Connective;
use crate::value::Evaluator;
use crate::value::Value;
use crate::{Error, Result, Truth, limits};

/// A definition that calls itself under this many open guards is taken never to end.
const MOST_OPEN_GUARDS: usize = 100;

/// A step of an evaluation on values that are no longer cases.
type Work<'a, Host> = &'a mut dyn FnMut(&mut Host, &[Value]) -> Result<Value>;

/// One side of a choice, which is evaluated only if it can be taken.
pub(crate) type Choice<'a, Host> = &'a mut dyn FnMut(&mut Host) -> Result<Value>;

/// The steps that call back into whoever holds the evaluator, such as the interpreter.
pub(crate) trait Arms: Sized {
    fn evaluator(&mut self) -> &mut Evaluator;

    fn in_context<T>(&mut self, context: Context, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.evaluator().context, context);
        let result = limits::deeper(|| work(self));
        self.evaluator().context = outer;
        result
    }

    /// Does `work` under one more assumption.
    fn supposing<T>(&mut self, condition: &Condition, work: impl FnOnce(&mut Self) -> T) -> T {
        let context = self.evaluator().context.with(condition);
        let result = self.in_context(context, work);
        if self.evaluator().environment.sprung.is_some() {
            self.evaluator().sprung_where.push(condition.clone());
        }
        result
    }

    /// Does `work` for each possible choice of arms of the values that are cases.
    fn through_outer_cases(
        &mut self,
        values: &[Value],
        mut work: impl FnMut(&mut Self, &[Value]) -> Result<Value>,
    ) -> Result<Value> {
        self.each_choice(values, false, &mut work)
    }

    /// The same, for cases inside lists too.
    fn through_cases(
        &mut self,
        values: &[Value],
        mut work: impl FnMut(&mut Self, &[Value]) -> Result<Value>,
    ) -> Result<Value> {
        self.each_choice(values, true, &mut work)
    }

    fn each_choice(&mut self, values: &[Value], inside: bool, work: Work<Self>) -> Result<Value> {
        let Some((path, cases)) = find_cases(values, inside) else { return work(self, values) };
        let mut arms = Vec::new();
        for arm in cases.possible(&self.evaluator().context.clone()) {
            let chosen = replaced(values, &path, &arm.value)?;
            let result = self.supposing(&arm.guard, |this| this.each_choice(&chosen, inside, work));
            arms.push(Arm {
                guard: arm.guard.clone(),
                value: self.evaluator().value_of_arm(result)?,
            });
        }
        self.evaluator().join_cases(arms)
    }

    /// The choice that a guard with symbols makes.
    fn branch_on(
        &mut self,
        condition: &Condition,
        then: Choice<Self>,
        otherwise: Choice<Self>,
    ) -> Result<Value> {
        match self.evaluator().context.decide(condition) {
            Truth::True => return then(self),
            Truth::False => return limits::deeper(|| otherwise(self)),
            Truth::Unknown if condition.has_undecided_number() => {
                return Err(Error::undecided("a guard"));
            }
            Truth::Unknown
                if self.evaluator().symbols.open_guards >= MOST_OPEN_GUARDS
                    && self.evaluator().calls >= MOST_OPEN_GUARDS / 2 =>
            {
                return Err(Error::limit(format!(
                    "the recursion is past the limit of {MOST_OPEN_GUARDS} guards that depend on symbols"
                )));
            }
            Truth::Unknown => {}
        }
        self.evaluator().symbols.open_guards += 1;
        let mut side = |guard: Condition, choice: Choice<Self>| {
            let result = self.supposing(&guard, choice);
            Ok::<_, Error>(Arm { value: self.evaluator().value_of_arm(result)?, guard })
        };
        let arms = side(condition.clone(), then)
            .and_then(|first| Ok(vec![first, side(!condition, otherwise)?]));
        self.evaluator().symbols.open_guards -= 1;
        self.evaluator().join_cases(arms?)
    }

    /// The choice that a guard or an arm of `cases` makes.
    fn branch(
        &mut self,
        condition: Value,
        then: Choice<Self>,
        otherwise: Choice<Self>,
    ) -> Result<Value> {
        match condition {
            Value::Bool(true) => then(self),
            Value::Bool(false) => limits::deeper(|| otherwise(self)),
            Value::Condition(condition) => self.branch_on(&condition, then, otherwise),
            Value::Cases(_) => self.through_outer_cases(&[condition], |this, one| {
                this.branch(one[0].clone(), then, otherwise)
            }),
            _ if condition.is_unknown() => Ok(condition),
            other => Err(other.mismatch("a guard", "true, false or a condition")),
        }
    }

    /// Joins truths, and evaluates none after the first that settles the result.
    fn connect_lazily<T>(
        &mut self,
        connective: Connective,
        parts: impl IntoIterator<Item = T>,
        mut truth_of: impl FnMut(&mut Self, T) -> Result<Value>,
    ) -> Result<Value> {
        let decisive = connective == Connective::Or;
        let mut open = Vec::new();
        for part in parts {
            limits::tick(1);
            match truth_of(self, part)? {
                Value::Bool(truth) if truth == decisive => {
                    open.push(Value::Bool(truth));
                    break;
                }
                Value::Bool(_) => {}
                other => open.push(other),
            }
        }
        self.evaluator().connect(connective, open)
    }
}

impl Arms for Evaluator {
    #[inline]
    fn evaluator(&mut self) -> &mut Evaluator {
        self
    }
}

impl Evaluator {
    /// An error that stands for `unknown` or `undefined`, as that value. It raises no flag, since it
    /// concerns only some values of the symbols.
    pub(crate) fn value_of_arm(&mut self, result: Result<Value>) -> Result<Value> {
        match result {
            Err(error) if error.kind() == crate::ErrorKind::Singular => Ok(Value::UNDEFINED),
            result => result.or_else(|error| self.recover(error)),
        }
    }

    /// The cases of `run`, which is repeated for each way in which its questions can be answered.
    pub(crate) fn explore(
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
    pub(crate) fn join_cases(&mut self, arms: Vec<Arm<Value>>) -> Result<Value> {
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
    pub(crate) fn guarded(&mut self, result: Guarded) -> Result<Value> {
        match result? {
            Some(Arm { guard, value }) if guard.is_true() => Ok(value.into()),
            Some(Arm { guard, value }) => {
                Ok(Value::Cases(Arc::new(Cases::new(vec![Arm { guard, value: value.into() }]))))
            }
            None => Ok(Value::UNDEFINED),
        }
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
