//! What operations on values run under, and what they report beside their results.

use super::Value;
use super::symbolic::Symbols;
use crate::extended::{Environment, Extended, Flag};
use crate::form::Form;
use crate::symbolic::{Condition, Context};
use crate::{Error, ErrorKind, Result};

/// Further notes on one statement would be noise.
const MAX_NOTES: usize = 10;

/// The model, flags, assumptions and notes. It knows no names, and a clone takes constant time.
#[derive(Clone, Default)]
pub(crate) struct Evaluator {
    pub(crate) environment: Environment,
    pub(crate) symbols: Symbols,
    /// The assumptions, and the guards of the arm that is being evaluated.
    pub(crate) context: Context,
    /// While the error of a flag is on its way to a fallback, the guards that it has left.
    pub(crate) sprung_where: Vec<Condition>,
    /// The digits of `approx(x)`.
    pub(crate) digits: usize,
    /// The calls of defined functions that are under way.
    pub(crate) calls: usize,
    /// Whether this is within `cset( )`.
    pub(crate) in_containment_sets: bool,
    pub(crate) notes: Vec<String>,
    /// Why values were `unknown`. These become notes if the answer still has an `unknown`.
    pub(crate) doubts: Vec<String>,
}

/// A function of arguments that are evaluated first.
pub(crate) type Eager = fn(&mut Evaluator, &[Value]) -> Result<Value>;

impl Evaluator {
    /// Adds a remark to the answer.
    pub(crate) fn note(&mut self, note: &str) {
        push_new(&mut self.notes, note);
    }

    /// `unknown`, with the reason for it.
    pub(crate) fn unknown(&mut self, reason: &str) -> Value {
        push_new(&mut self.doubts, reason);
        Value::UNKNOWN
    }

    /// `undefined`, as the result of an invalid operation.
    pub(crate) fn invalid(&mut self, operation: impl FnOnce() -> Form) -> Result<Value> {
        self.environment.raise(Flag::Invalid, operation)?;
        Ok(Value::UNDEFINED)
    }

    /// Turns the errors that stand for `unknown` and `undefined` into those values.
    pub(crate) fn recover(&mut self, error: Error) -> Result<Value> {
        match error.kind() {
            ErrorKind::Undecided => Ok(self.unknown(error.message())),
            ErrorKind::Singular => self.invalid(|| Form::name(format!("({})", error.message()))),
            _ => Err(error),
        }
    }

    /// The value with its zeros and infinities as the present model has them.
    pub(crate) fn adapted(&self, value: &Value) -> Result<Value> {
        match value {
            Value::Special(special) => Ok(self.environment.adapt(special.clone()).into()),
            Value::List(_) | Value::Matrix(_) if !self.environment.is_affine() => {
                value.map_parts(|entry| self.adapted(entry))
            }
            other => Ok(other.clone()),
        }
    }

    /// A number or special value as the present model has it.
    pub(crate) fn extended(&self, value: &Value) -> Option<Extended> {
        value.to_extended().map(|value| self.environment.adapt(value))
    }
}

fn push_new(notes: &mut Vec<String>, note: &str) {
    if notes.len() < MAX_NOTES && !notes.iter().any(|known| known == note) {
        notes.push(note.into());
    }
}
