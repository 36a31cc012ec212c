//! Ranges and comprehensions.

use super::Interpreter;
use crate::syntax::{Expr, Node, Qualifier};
use crate::value::Value;
use crate::value::list::{Entries, MAX_LIST_WEIGHT, integers, too_long};
use crate::{Result, limits};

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
        Ok(Value::List(entries.into()))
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
