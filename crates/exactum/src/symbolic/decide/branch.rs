//! Runs an algorithm once for each way in which its questions about symbols can be answered.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;

use crate::symbolic::{Arm, Cases, Condition, Context, Expr, Kernel, Signs};
use crate::{Error, ErrorKind, Result, Truth, limits};

/// The most arms that cases may have.
pub(crate) const MOST_ARMS: usize = 4096;

pub(crate) fn too_many_arms() -> Error {
    Error::limit(format!("the cases are past the limit of {MOST_ARMS} arms"))
}

/// One run. It repeats the answers of the run before it, up to the last that could be different.
pub(crate) struct Branch {
    start: Context,
    steps: RefCell<Vec<Step>>,
    position: Cell<usize>,
}

struct Step {
    question: Condition,
    answer: bool,
    /// Whether the other answer is possible too.
    splits: bool,
    /// What is known with this answer.
    context: Context,
}

impl Context {
    /// The results of `run`, each under the answers that it got. `run` is deterministic.
    pub(crate) fn explore<T>(&self, mut run: impl FnMut(&Branch) -> T) -> Result<Cases<T>> {
        let branch =
            Branch { start: self.clone(), steps: RefCell::default(), position: Cell::new(0) };
        let mut arms = Vec::new();
        while arms.len() < MOST_ARMS {
            limits::tick(1);
            let value = run(&branch);
            let mut steps = branch.steps.borrow_mut();
            steps.truncate(branch.position.replace(0));
            let said =
                |step: &Step| if step.answer { step.question.clone() } else { !&step.question };
            arms.push(Arm {
                guard: Condition::all(steps.iter().filter(|step| step.splits).map(said)),
                value,
            });
            let Some(last) = steps.iter().rposition(|step| step.splits && step.answer) else {
                return Ok(Cases::new(arms));
            };
            steps.truncate(last + 1);
            let before = last.checked_sub(1).map_or(self, |earlier| &steps[earlier].context);
            (steps[last].context, steps[last].answer) =
                (before.with(&!&steps[last].question), false);
        }
        Err(too_many_arms())
    }
}

impl Branch {
    /// The assumptions, and the answers so far.
    pub(crate) fn context(&self) -> Context {
        let last = self.position.get().checked_sub(1);
        last.map_or_else(|| self.start.clone(), |last| self.steps.borrow()[last].context.clone())
    }

    /// `Undecided` if it hangs on a number whose sign is not found.
    pub(crate) fn holds(&self, question: &Condition) -> Result<bool> {
        if question.is_true() || question.is_false() {
            return Ok(question.is_true());
        }
        let position = self.position.get();
        if let Some(step) =
            self.steps.borrow().get(position).filter(|step| step.question == *question)
        {
            self.position.set(position + 1);
            return Ok(step.answer);
        }
        let context = self.context();
        let truth = context.decide(question);
        let splits = truth == Truth::Unknown;
        if splits && question.has_undecided_number() {
            return Err(Error::undecided("a condition on a number"));
        }
        let context = if splits { context.with(question) } else { context };
        let mut steps = self.steps.borrow_mut();
        steps.truncate(position);
        steps.push(Step { question: question.clone(), answer: !truth.is_false(), splits, context });
        self.position.set(position + 1);
        Ok(!truth.is_false())
    }

    pub(crate) fn is_zero(&self, e: &Expr) -> Result<bool> {
        Ok(!self.holds(&!Condition::vanishes(e))?)
    }

    /// `Undecided` where it is not real.
    pub(crate) fn sign(&self, e: &Expr) -> Result<Ordering> {
        for sign in [Ordering::Greater, Ordering::Less, Ordering::Equal] {
            if self.holds(&Condition::sign(e, Signs::from(sign)))? {
                return Ok(sign);
            }
        }
        Err(Error::new(
            ErrorKind::Undecided,
            format!("no method is known where `{e}` is not a real number"),
        ))
    }

    /// With the values that the answers force put in.
    pub(crate) fn refined(&self, e: &Expr) -> Result<Expr> {
        e.refined(&self.context())
    }

    /// The value of the arm that holds.
    pub(crate) fn choose<'a, T>(&self, cases: &'a Cases<T>) -> Result<Option<&'a T>> {
        for arm in cases.arms() {
            if self.holds(&arm.guard)? {
                return Ok(Some(&arm.value));
            }
        }
        Ok(None)
    }

    /// With a piece in the place of each `abs`, `sgn`, `min` and `max` of reals that is `wanted`.
    pub(crate) fn unfolded(&self, e: &Expr, wanted: impl Fn(&Kernel) -> bool) -> Result<Expr> {
        let mut e = e.clone();
        while let Some((kernel, pieces)) = e.next_pieces(&self.context(), &wanted) {
            let value = self
                .choose(&pieces)?
                .ok_or_else(|| Error::singular("the expression has no value"))?;
            e = e.on_piece(&kernel, value, &self.context())?;
        }
        Ok(e)
    }
}
