//! The public face of the interpreter.

use std::sync::Arc;

use super::Answer;
use crate::extended::{Flags, Model};
use crate::interpreter::CONSTANTS;
use crate::interpreter::{Builtin, Interpreter};
use crate::syntax::{Action, Node, Script, Statement};
use crate::value::Value;
use crate::{Error, ErrorKind, Limits, Result};

/// Evaluates the language, and remembers names, assumptions and flags between calls.
///
/// A statement that fails or is stopped changes nothing. A clone takes constant time, and goes its
/// own way, except that both answer to the same [`Canceller`](crate::Canceller).
///
/// ```
/// let mut session = exactum::Session::new();
/// session.evaluate("a = sqrt(2); f(t) = t^2 - 2")?;
/// assert_eq!(session.value("f(a) == 0")?.to_string(), "true");
///
/// let error = session.value("1 + sqr(a)").unwrap_err();
/// assert_eq!((error.kind(), error.span()), (exactum::ErrorKind::Name, Some(4..10)));
/// # Ok::<(), exactum::Error>(())
/// ```
#[derive(Clone)]
pub struct Session {
    pub(super) interpreter: Interpreter,
    limits: Limits,
    notes: Vec<String>,
    /// Why the latest variable that is `unknown` is so.
    stored_doubt: Option<Arc<str>>,
}

impl Default for Session {
    fn default() -> Session {
        Session::new()
    }
}

impl std::fmt::Debug for Session {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Session")
            .field("model", &self.model())
            .field("limits", &self.limits)
            .finish_non_exhaustive()
    }
}

impl Session {
    /// A session in the complex model, with no traps and the default limits.
    pub fn new() -> Session {
        let mut interpreter = Interpreter::default();
        interpreter.digits = 15;
        Session { interpreter, limits: Limits::default(), notes: Vec::new(), stored_doubt: None }
    }

    /// Runs the statements of `text`, and gives the answers of those that have one.
    ///
    /// # Errors
    /// The first error, with its span in `text`. The statements before it keep their effect.
    pub fn evaluate(&mut self, text: &str) -> Result<Vec<Answer>> {
        Script::new(text)
            .filter_map(|statement| statement.and_then(|s| self.execute(&s)).transpose())
            .collect()
    }

    /// Runs the statements of `text`, and gives the last answer.
    ///
    /// # Errors
    /// As [`Session::evaluate`], and if no statement has an answer.
    pub fn value(&mut self, text: &str) -> Result<Answer> {
        self.evaluate(text)?
            .pop()
            .ok_or_else(|| Error::domain("no statement has an answer").at(0..text.len()))
    }

    /// The value of one formula in LaTeX.
    ///
    /// ```
    /// let answer = exactum::Session::new().latex_value(r"\frac12 + \sin^2 30^\circ")?;
    /// assert_eq!(answer.to_string(), "3/4");
    /// # Ok::<(), exactum::Error>(())
    /// ```
    ///
    /// # Errors
    /// One of the kind `Syntax` for what cannot be read, and otherwise as [`Session::execute`].
    pub fn latex_value(&mut self, text: &str) -> Result<Answer> {
        let missing = || Error::new(ErrorKind::Syntax, "expected a formula").at(0..text.len());
        let statement =
            Script::from_latex(text).next_within(&self.limits).ok_or_else(missing)??;
        self.execute(&statement)?.ok_or_else(missing)
    }

    /// Runs one statement. Past the time limit its value is `unknown`, with a note.
    ///
    /// # Errors
    /// One of the kinds `Name`, `Domain`, `Trap`, `Limit` and `Cancelled`, with its span.
    pub fn execute(&mut self, statement: &Statement) -> Result<Option<Answer>> {
        match self.attempt(statement, |interpreter, limits| {
            interpreter.perform(&statement.action, limits)
        }) {
            Ok(answer) => Ok(self.conclude(statement, answer)),
            Err(error) if error.kind() == ErrorKind::TimedOut => {
                self.abandon(statement, &format!("{error}; a higher time limit may help"))
            }
            Err(error) => Err(error),
        }
    }

    /// Does `work` under the limits, and keeps what it changed only if it succeeds.
    pub(super) fn attempt<T>(
        &mut self,
        statement: &Statement,
        work: impl FnOnce(&mut Interpreter, &Limits) -> Result<T>,
    ) -> Result<T> {
        self.notes.clear();
        let mut interpreter = self.interpreter.clone();
        let outcome = self.limits.run(|| work(&mut interpreter, &self.limits));
        let result =
            outcome.and_then(|result| result).map_err(|error| error.at(statement.span()))?;
        self.interpreter = interpreter;
        Ok(result)
    }

    /// Takes the value of a statement to be `unknown`, for the given reason, without running it.
    ///
    /// A single call into FLINT cannot be interrupted. A caller that must not wait runs the
    /// statement on a clone in another thread, and calls this if that takes too long.
    ///
    /// # Errors
    /// If the statement calls `require` or `assume`, since what follows relies on those.
    pub fn abandon(&mut self, statement: &Statement, reason: &str) -> Result<Option<Answer>> {
        let (Action::Evaluate(expr) | Action::Assign(_, expr)) = &*statement.action else {
            return self.execute(statement);
        };
        for part in expr.walk() {
            let Node::Call(name, _) = &part.node else { continue };
            let error = match Builtin::find(name).map(Builtin::name) {
                Some("require") => {
                    Error::domain(format!("the requirement was not proved: {reason}"))
                }
                Some("assume") => Error::limit(format!("the assumption was not made: {reason}")),
                _ => continue,
            };
            return Err(error.at(part.span.range()));
        }
        self.interpreter.note(reason);
        self.interpreter.environment.in_doubt = true;
        let answer = self.interpreter.deliver(&statement.action, Value::UNKNOWN, &self.limits);
        Ok(self.conclude(statement, answer))
    }

    /// Takes the notes on a statement, with its doubts if they are why something is `unknown`.
    pub(super) fn collect_notes(&mut self, has_unknown: impl FnOnce() -> bool) {
        self.notes = std::mem::take(&mut self.interpreter.notes);
        let doubts = std::mem::take(&mut self.interpreter.doubts);
        if !doubts.is_empty() && has_unknown() {
            self.notes.extend(doubts);
        }
    }

    fn conclude(&mut self, statement: &Statement, mut answer: Option<Answer>) -> Option<Answer> {
        let stored_unknown = matches!(&*statement.action, Action::Assign(name, _)
            if self.interpreter.variables.get(name).is_some_and(Value::is_unknown));
        self.collect_notes(|| answer.as_ref().map_or(stored_unknown, Answer::has_unknown));
        if let (Action::Assign(name, _), Some(note)) = (&*statement.action, self.notes.last())
            && stored_unknown
        {
            self.stored_doubt = Some(format!("for `{name}`, {note}").into());
        }
        if let Some(answer) = &mut answer {
            if answer.value.is_unknown() && self.notes.is_empty() {
                let cause = self.stored_doubt.as_ref().map(|doubt| format!("; {doubt}"));
                let cause = cause.unwrap_or_default();
                self.notes.push(format!("the answer depends on a value that is unknown{cause}"));
            }
            answer.notes.clone_from(&self.notes);
            answer.line = statement.line();
        }
        answer
    }

    /// The notes on the latest statement, even if it had no answer.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The limits that each statement runs under.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// The limits, to be changed.
    pub fn limits_mut(&mut self) -> &mut Limits {
        &mut self.limits
    }

    /// The model of infinities.
    pub fn model(&self) -> Model {
        self.interpreter.environment.model
    }

    /// Does what the statement `model(M)` does.
    pub fn set_model(&mut self, model: Model) {
        self.interpreter.environment.model = model;
    }

    /// The flags that were raised since the start or the statement `clear_flags()`.
    pub fn flags(&self) -> Flags {
        self.interpreter.environment.raised
    }

    /// Makes it an error to raise one of these flags.
    pub fn set_traps(&mut self, traps: Flags) {
        self.interpreter.environment.trapped = traps;
    }

    /// Sets the digits of `approx(x)`, which are 15 at first.
    pub fn set_digits(&mut self, digits: usize) {
        self.interpreter.digits = digits;
    }

    /// The names of the constants, variables and defined functions, in order.
    pub fn names(&self) -> Vec<String> {
        let own = self.interpreter.variables.keys().chain(self.interpreter.functions.keys());
        let mut names: Vec<String> =
            own.map(|name| name.to_string()).chain(CONSTANTS.map(String::from)).collect();
        names.sort();
        names.dedup();
        names
    }
}

impl Interpreter {
    fn perform(&mut self, action: &Action, limits: &Limits) -> Result<Option<Answer>> {
        let value = match action {
            Action::Define(name, clause) => return self.define(name, clause).map(|()| None),
            Action::Evaluate(expr) => {
                let start = std::time::Instant::now();
                let value = self.eval_statement(expr).inspect(|x| self.note_enclosures(x))?;
                self.finished_in_time(value, limits, start)?
            }
            Action::Assign(name, expr) => {
                Interpreter::check_assignable(name)?;
                match self.eval_statement(expr)? {
                    Value::Nothing => {
                        return Err(Error::domain("this call gives no value").at(expr.span.range()));
                    }
                    value => value,
                }
            }
        };
        let value =
            if matches!(action, Action::Evaluate(_)) { self.adapted(&value)? } else { value };
        Ok(self.deliver(action, value, limits))
    }

    fn deliver(&mut self, action: &Action, value: Value, limits: &Limits) -> Option<Answer> {
        match (action, value) {
            (Action::Assign(name, _), value) => self.variables.insert_mut(name.clone(), value),
            (_, Value::Nothing) => {}
            (_, value) => {
                self.last_answer = Some(value.clone());
                return Some(Answer::new(value, limits));
            }
        }
        None
    }
}
