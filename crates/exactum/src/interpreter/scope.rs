//! What a name stands for: a local, a variable, a constant, a word or a symbol, in that order.

use rustc_hash::FxBuildHasher;

use super::Interpreter;
use crate::extended::Extended;
use crate::interval::Interval;
use crate::number::Number;
use crate::symbolic::Expr;
use crate::syntax::Name;
use crate::value::Value;
use crate::{Error, ErrorKind, Result};

/// A map whose clones share their memory.
pub(crate) type Table<T> = rpds::HashTrieMap<Name, T, archery::ArcTK, FxBuildHasher>;

#[derive(Clone)]
pub(crate) struct Local {
    pub(crate) name: Name,
    pub(crate) value: Value,
    /// Whether it also stands for the symbol of that name in stored values.
    pub(crate) captures: bool,
}

/// The names that cannot be assigned to.
pub(crate) const CONSTANTS: [&str; 14] = [
    "pi",
    "e",
    "i",
    "euler_gamma",
    "inf",
    "uinf",
    "undefined",
    "unknown",
    "empty",
    "true",
    "false",
    "ans",
    "Pi",
    "oo",
];

/// The words that built-in functions give, which stand for themselves until they are assigned to.
const WORDS: [&str; 9] = [
    "less",
    "equal",
    "greater",
    "unordered",
    "zero",
    "finite",
    "infinite",
    "zero_division",
    "invalid",
];

impl Interpreter {
    #[inline]
    pub(super) fn local(&self, name: &Name) -> Option<&Value> {
        // A statement shares its equal names, and most others differ in their first letter.
        let is_same = |other: &Name| {
            Name::ptr_eq(name, other)
                || (name.as_bytes().first() == other.as_bytes().first() && name == other)
        };
        let mut in_sight = self.locals[self.frame..].iter().rev();
        in_sight.find(|local| is_same(&local.name)).map(|local| &local.value)
    }

    /// The value of a local or a variable, as it was stored.
    #[inline]
    pub(super) fn stored(&self, name: &Name) -> Option<&Value> {
        self.local(name).or_else(|| self.variables.get(name))
    }

    pub(super) fn look_up(&mut self, name: &Name) -> Result<Value> {
        let value = match self.stored(name) {
            Some(value) => value.clone(),
            None if &**name == "ans" => self.last_answer.clone().ok_or_else(no_answer_yet)?,
            None => match self.constant(name) {
                Some(constant) => return Ok(constant),
                None => Expr::from(self.symbol_named(name)).into(),
            },
        };
        if value.may_have_symbols() { self.refresh_symbols(value) } else { Ok(value) }
    }

    fn constant(&self, name: &Name) -> Option<Value> {
        Some(match &**name {
            "pi" | "Pi" | "PI" => Number::pi().into(),
            "e" | "E" => Number::e().into(),
            "i" | "I" => Number::i().into(),
            "euler_gamma" => Number::euler_gamma().into(),
            "inf" | "oo" | "Inf" | "infinity" | "Infinity" => {
                self.environment.adapt(Extended::INFINITY).into()
            }
            "uinf" => Extended::UNSIGNED_INFINITY.into(),
            "undefined" => Value::UNDEFINED,
            "unknown" => Value::UNKNOWN,
            "empty" => Interval::empty().into(),
            "true" | "True" => Value::Bool(true),
            "false" | "False" => Value::Bool(false),
            word if WORDS.contains(&word) => Value::Word(name.clone()),
            _ => return None,
        })
    }

    /// Whether the name would evaluate to something other than its own symbol.
    pub(crate) fn has_value(&self, name: &Name) -> bool {
        self.stored(name).is_some() || self.constant(name).is_some()
    }

    pub(crate) fn check_assignable(name: &str) -> Result<()> {
        if CONSTANTS.contains(&name) {
            let message = format!(
                "`{name}` is a built-in constant; to compare write `==`, or choose another name"
            );
            return Err(Error::new(ErrorKind::Name, message));
        }
        Ok(())
    }

    /// Does `work` with `name` hiding whatever else it stands for.
    pub(super) fn with_local<T>(
        &mut self,
        name: &Name,
        value: Value,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.scoped(Local { name: name.clone(), value, captures: false }, work)
    }

    /// As [`Interpreter::with_local`], for the bound name of a sum, product, limit or integral.
    pub(super) fn with_bound<T>(
        &mut self,
        name: &Name,
        value: Value,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.scoped(Local { name: name.clone(), value, captures: true }, work)
    }

    fn scoped<T>(&mut self, local: Local, work: impl FnOnce(&mut Self) -> T) -> T {
        self.locals.push(local);
        let result = work(self);
        self.locals.pop();
        result
    }

    /// Gives the innermost local its next value.
    pub(super) fn rebind(&mut self, value: Value) {
        if let Some(local) = self.locals.last_mut() {
            local.value = value;
        }
    }
}

fn no_answer_yet() -> Error {
    Error::new(ErrorKind::Name, "`ans` has no value before the first answer")
}
