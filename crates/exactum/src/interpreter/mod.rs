//! Gives names and statements their meaning, and leaves the mathematics to [`crate::value`].
//!
//! [`eval`] walks the tree and knows no kinds of value. [`builtins`] is the one table of functions;
//! their examples are run by the tests.

mod advice;
mod builtins;
mod calls;
mod comprehension;
mod eval;
mod plain;
mod scope;
mod substitution;
mod symbols;

pub(crate) use builtins::is_reserved;
pub use builtins::{Builtin, Topic};
pub(crate) use scope::{CONSTANTS, Local};

use std::collections::BTreeSet;
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use crate::syntax::{Clause, Name};
use crate::value::{Arms, Evaluator, Value};
use scope::Table;

/// All that a session remembers. A clone takes constant time, so a statement works on one, and a
/// statement that is stopped leaves nothing behind.
#[derive(Clone, Default)]
pub(crate) struct Interpreter {
    evaluator: Evaluator,
    pub(crate) variables: Table<Value>,
    pub(crate) functions: Table<Vec<Arc<Clause>>>,
    pub(crate) last_answer: Option<Value>,
    /// Parameters and bound names, the innermost last.
    pub(crate) locals: Vec<Local>,
    /// Where the locals of the running function begin.
    frame: usize,
    depth: usize,
    /// Names that were found to be integers too late.
    late_integers: BTreeSet<Name>,
    /// Bound names that were used as integers.
    bound_integers: BTreeSet<Name>,
}

impl Deref for Interpreter {
    type Target = Evaluator;

    #[inline]
    fn deref(&self) -> &Evaluator {
        &self.evaluator
    }
}

impl DerefMut for Interpreter {
    #[inline]
    fn deref_mut(&mut self) -> &mut Evaluator {
        &mut self.evaluator
    }
}

impl Arms for Interpreter {
    #[inline]
    fn evaluator(&mut self) -> &mut Evaluator {
        &mut self.evaluator
    }
}
