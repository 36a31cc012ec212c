//! What is assumed of symbols, and which of them are integers.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::symbolic::{Condition, Context, Effort, Symbol};
use crate::syntax::Name;
use crate::value::Evaluator;
use crate::{Error, Result};

#[derive(Clone, Default)]
pub(crate) struct Symbols {
    /// As they were given.
    pub(crate) assumptions: Arc<Vec<Condition>>,
    /// The names that are integers in this statement.
    pub(crate) integers: Arc<BTreeSet<Name>>,
    /// Whether no symbol is made an integer, as for the values of programs.
    pub(crate) keeps_kinds: bool,
    pub(crate) open_guards: usize,
}

impl Evaluator {
    /// The symbol that a name stands for in this statement.
    pub(crate) fn symbol_named(&self, name: &str) -> Symbol {
        if self.symbols.integers.contains(name) { Symbol::integer(name) } else { Symbol::new(name) }
    }

    /// A condition from another statement, in the symbols of this one.
    pub(crate) fn in_present_symbols(&self, condition: &Condition) -> Result<Condition> {
        if self.symbols.keeps_kinds {
            return Ok(condition.clone());
        }
        let present = |symbol: Symbol| (symbol.clone(), self.symbol_named(symbol.name()));
        let changed = condition.symbols().into_iter().map(present).filter(|(old, new)| old != new);
        condition
            .substitute(&changed.map(|(old, new)| (old, new.into())).collect(), &Context::blind())
    }

    /// The assumptions alone, with no guard of an arm.
    pub(crate) fn assumed(&self) -> Result<Context> {
        Ok(Context::default().with(
            &self.in_present_symbols(&Condition::all(self.symbols.assumptions.iter().cloned()))?,
        ))
    }

    /// Adds an assumption, unless it is impossible.
    pub(crate) fn assume(&mut self, condition: &Condition) -> Result<()> {
        if self.context.at(Effort::Thorough).is_impossible(condition) {
            return Err(self.conflict(condition)?);
        } else if !condition.is_true() && !self.symbols.assumptions.contains(condition) {
            Arc::make_mut(&mut self.symbols.assumptions).push(condition.clone());
            self.context = self.context.with(condition);
        }
        Ok(())
    }

    /// Names the assumptions without any of which `condition` would not be seen to be impossible.
    fn conflict(&self, condition: &Condition) -> Result<Error> {
        let mut needed = self
            .symbols
            .assumptions
            .iter()
            .map(|c| self.in_present_symbols(c))
            .collect::<Result<Vec<_>>>()?;
        for index in (0..needed.len()).rev() {
            let dropped = needed.remove(index);
            if !Context::default()
                .at(Effort::Thorough)
                .is_impossible(&Condition::all(needed.iter().chain([condition]).cloned()))
            {
                needed.insert(index, dropped);
            }
        }
        let quoted: Vec<_> =
            needed.iter().map(|other| format!("`{}`", other.form().text())).collect();
        Ok(Error::domain(match quoted.is_empty() {
            true => "this assumption never holds".into(),
            false => format!(
                "the assumption `{}` conflicts with {}",
                condition.form().text(),
                quoted.join(" and ")
            ),
        }))
    }
}
