//! Gives statements their meaning.
//!
//! [`eval`] walks the tree and knows no kinds of value. [`dispatch`] is the one place that says
//! what each operator and function does to each kind. [`builtins`] is the one table of functions.
//!
//! A new kind of value takes a variant of [`Value`], with its `kind`, `form` and `identical`, and
//! one line in each method of [`dispatch`] that applies to it. New functions take a [`Topic`] in the
//! folder of their area, listed in [`builtins`]; their examples are run by the tests.

mod advice;
mod algebra;
mod answer;
mod builtins;
mod calculus;
mod calls;
mod dispatch;
mod embedding;
mod eval;
mod exceptions;
mod fold;
mod interval;
mod list;
mod scope;
mod session;
mod shortcut;
mod storage;
mod symbolic;
mod value;

pub use algebra::{Solutions, SymbolicMatrix};
pub use answer::{Answer, Kind};
pub use builtins::{Builtin, Topic};
pub use calculus::Side;
pub use embedding::Value as PublicValue;
pub use session::Session;
pub use symbolic::{Assumptions, Expression, PublicCondition};

use std::sync::Arc;

use crate::extended::{Environment, Extended, Flag, Model};
use crate::form::Form;
use crate::syntax::Clause;
use crate::{Error, ErrorKind, Result};
use scope::{Local, Table};
use value::Value;

/// Further notes on one statement would be noise.
const MAX_NOTES: usize = 10;

/// All that a session remembers. A clone takes constant time, so a statement works on one, and a
/// statement that is stopped leaves nothing behind.
#[derive(Clone, Default)]
struct Interpreter {
    environment: Environment,
    variables: Table<Value>,
    functions: Table<Vec<Arc<Clause>>>,
    last_answer: Option<Value>,
    symbols: symbolic::Symbols,
    /// The assumptions, and the guards of the arm that is being evaluated.
    context: crate::symbolic::Context,
    /// While the error of a flag is on its way to a fallback, the guards that it has left.
    sprung_where: Vec<crate::symbolic::Condition>,
    /// The digits of `approx(x)`.
    digits: usize,
    /// Parameters and bound names, the innermost last.
    locals: Vec<Local>,
    /// Where the locals of the running function begin.
    frame: usize,
    calls: usize,
    depth: usize,
    /// Whether this is within `cset( )`.
    in_containment_sets: bool,
    notes: Vec<String>,
    /// Why values were `unknown`. These become notes if the answer still has an `unknown`.
    doubts: Vec<String>,
}

impl Interpreter {
    /// Adds a remark to the answer.
    fn note(&mut self, note: &str) {
        push_new(&mut self.notes, note);
    }

    /// `unknown`, with the reason for it.
    fn unknown(&mut self, reason: &str) -> Value {
        push_new(&mut self.doubts, reason);
        Value::UNKNOWN
    }

    /// `undefined`, as the result of an invalid operation.
    fn invalid(&mut self, operation: impl FnOnce() -> Form) -> Result<Value> {
        self.environment.raise(Flag::Invalid, operation)?;
        Ok(Value::UNDEFINED)
    }

    /// Turns the errors that stand for `unknown` and `undefined` into those values.
    fn recover(&mut self, error: Error) -> Result<Value> {
        match error.kind() {
            ErrorKind::Undecided => Ok(self.unknown(error.message())),
            ErrorKind::Singular => self.invalid(|| Form::name(format!("({})", error.message()))),
            _ => Err(error),
        }
    }

    /// A number or special value as the present model has it.
    fn extended(&self, value: &Value) -> Option<Extended> {
        value.to_extended().map(|value| self.environment.adapt(value))
    }

    /// Does `work` with signed infinities, as for the bounds of a sum, integral, limit or interval.
    fn with_signed_infinities<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let model = self.environment.model;
        if model == Model::Projective {
            self.environment.model = Model::Complex;
        }
        let result = work(self);
        self.environment.model = model;
        result
    }
}

fn push_new(notes: &mut Vec<String>, note: &str) {
    if notes.len() < MAX_NOTES && !notes.iter().any(|known| known == note) {
        notes.push(note.into());
    }
}
