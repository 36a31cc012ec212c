//! Lists, ranges and comprehensions, within a limit on size.

use std::ops::Deref;
use std::sync::Arc;

use exactum_flint::Integer;

use super::{Interpreter, Value};
use crate::ring::Rational;
use crate::syntax::{Expr, Node, Qualifier};
use crate::{Error, Result, limits};

/// The most entries in a list and the lists inside it. A long number counts as several.
pub(super) const MAX_LIST_WEIGHT: usize = 5_000_000;

#[derive(Clone)]
pub(super) struct List(Arc<Entries>);

#[derive(Default)]
struct Entries {
    values: Vec<Value>,
    weight: usize,
    may_have_symbols: bool,
}

impl Entries {
    fn push(&mut self, value: Value) -> Result<()> {
        limits::tick(1);
        if matches!(value, Value::Nothing) {
            return Err(Error::domain("a call that gives no value cannot be an entry of a list"));
        }
        self.weight += value.weight();
        if self.weight > MAX_LIST_WEIGHT {
            return Err(too_long());
        }
        self.may_have_symbols |= value.may_have_symbols();
        self.values.push(value);
        Ok(())
    }
}

impl Drop for Entries {
    fn drop(&mut self) {
        limits::deeper(|| self.values.clear());
    }
}

fn too_long() -> Error {
    Error::limit(format!("the list is past the limit of {MAX_LIST_WEIGHT} entries"))
}

impl List {
    pub(super) fn collect(values: impl IntoIterator<Item = Result<Value>>) -> Result<List> {
        let mut entries = Entries::default();
        values.into_iter().try_for_each(|value| entries.push(value?))?;
        Ok(List(Arc::new(entries)))
    }

    pub(super) fn weight(&self) -> usize {
        self.0.weight
    }

    pub(super) fn may_have_symbols(&self) -> bool {
        self.0.may_have_symbols
    }
}

impl Deref for List {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.0.values
    }
}

/// The integers from `first` to `last`, or `None` if they are more than `most`.
pub(super) fn integers(
    first: Integer,
    last: &Integer,
    most: u64,
) -> Option<impl Iterator<Item = Value> + use<>> {
    let count = (last - &first + Integer::one())
        .max(Integer::zero())
        .to_u64()
        .filter(|&count| count <= most)?;
    let first = Rational::from(first);
    Some((0..count as i64).map(move |step| (&first + &Rational::from(step)).into()))
}

impl Interpreter {
    pub(super) fn range(
        &mut self,
        [first, last]: &[Expr; 2],
    ) -> Result<impl Iterator<Item = Value> + use<>> {
        let mut end = |expr: &Expr| {
            self.eval(expr)?.integer("an end of a range").map_err(|e| e.at(expr.span.range()))
        };
        integers(end(first)?, &end(last)?, MAX_LIST_WEIGHT as u64).ok_or_else(too_long)
    }

    pub(super) fn comprehension(
        &mut self,
        entry: &Expr,
        qualifiers: &[Qualifier],
    ) -> Result<Value> {
        let mut entries = Entries::default();
        self.gather(entry, qualifiers, &mut entries)?;
        Ok(Value::List(List(Arc::new(entries))))
    }

    fn gather(
        &mut self,
        entry: &Expr,
        qualifiers: &[Qualifier],
        entries: &mut Entries,
    ) -> Result<()> {
        limits::tick(1);
        match qualifiers {
            [] => entries.push(self.eval_shown(entry)?),
            [Qualifier::If(filter), rest @ ..] => match self.eval_settled(filter)? {
                Value::Bool(true) => limits::deeper(|| self.gather(entry, rest, entries)),
                Value::Bool(false) => Ok(()),
                other => Err(other
                    .mismatch("the filter of a list", "true or false")
                    .at(filter.span.range())),
            },
            [Qualifier::For(name, source), rest @ ..] => {
                let list;
                let mut values: Box<dyn Iterator<Item = Value>> = match &source.node {
                    Node::Range(ends) => Box::new(self.range(ends)?),
                    _ => {
                        list = self.eval(source)?;
                        let values = list
                            .entries("what follows `in`")
                            .map_err(|e| e.at(source.span.range()))?;
                        Box::new(values.iter().cloned())
                    }
                };
                self.with_local(name, Value::Nothing, |this| {
                    values.try_for_each(|value| {
                        this.rebind(value);
                        limits::deeper(|| this.gather(entry, rest, entries))
                    })
                })
            }
        }
    }
}
