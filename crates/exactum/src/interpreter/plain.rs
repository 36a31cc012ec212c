//! A quick walk over plain arithmetic, for the inner loops of scripts.
//!
//! It takes literals, stored numbers and lists, indices, `+`, `-`, `*` and `mod`. It borrows values
//! and counts in machine words. It has no effect, and gives `None` for anything else, which the
//! general walk then evaluates or refuses.

use std::borrow::Cow;

use super::Interpreter;
use super::scope::Local;
use crate::form::Operator;
use crate::number::Number;
use crate::syntax::{Expr, Node};
use crate::value::Value;

/// An attempt that fails is repeated at each level above, so attempts look only this deep and wide.
const REACH: usize = 6;

enum Plain<'a> {
    Word(i64),
    Stored(&'a Value),
    Made(Number),
}

impl<'a> Plain<'a> {
    #[inline(always)]
    fn word(&self) -> Option<i64> {
        match self {
            Plain::Word(word) => Some(*word),
            Plain::Stored(Value::Number(number)) | Plain::Made(number) => {
                number.as_known_rational()?.to_i64()
            }
            Plain::Stored(_) => None,
        }
    }

    #[inline]
    fn number(self) -> Option<Cow<'a, Number>> {
        match self {
            Plain::Word(word) => Some(Cow::Owned(word.into())),
            Plain::Stored(Value::Number(number)) => Some(Cow::Borrowed(number)),
            Plain::Stored(_) => None,
            Plain::Made(number) => Some(Cow::Owned(number)),
        }
    }

    #[inline(always)]
    fn operate(self, operator: Operator, other: Plain<'a>) -> Option<Plain<'a>> {
        let in_words = || match operator {
            Operator::Add => self.word()?.checked_add(other.word()?),
            Operator::Subtract => self.word()?.checked_sub(other.word()?),
            _ => self.word()?.checked_mul(other.word()?),
        };
        if let Some(word) = in_words() {
            return Some(Plain::Word(word));
        }
        let (a, b) = (self.number()?, other.number()?);
        Some(Plain::Made(match operator {
            Operator::Add => a.into_owned() + &*b,
            Operator::Subtract => a.into_owned() - &*b,
            _ => &*a * &*b,
        }))
    }
}

impl Interpreter {
    #[inline]
    pub(super) fn plain_number(&self, expr: &Expr) -> Option<Cow<'_, Number>> {
        // There a zero has a sign.
        if self.environment.is_affine() { None } else { self.plain(expr, REACH)?.number() }
    }

    /// The factors of a plain product of two, which a sum can take in one step.
    #[inline]
    pub(super) fn plain_factors(&self, expr: &Expr) -> Option<[Cow<'_, Number>; 2]> {
        let Node::Chain(first, rest) = &expr.node else { return None };
        let [(Operator::Multiply, second)] = &rest[..] else { return None };
        Some([self.plain_number(first)?, self.plain_number(second)?])
    }

    #[inline(always)]
    fn plain(&self, expr: &Expr, reach: usize) -> Option<Plain<'_>> {
        match &expr.node {
            Node::Number(value) => {
                Some(value.to_i64().map_or_else(|| Plain::Made(value.clone().into()), Plain::Word))
            }
            Node::Name(name) => self.stored(name).map(Plain::Stored),
            node => self.plain_operation(node, reach.checked_sub(1)?),
        }
    }

    fn plain_operation(&self, node: &Node, reach: usize) -> Option<Plain<'_>> {
        match node {
            Node::Index(target, indices) => {
                indices.iter().try_fold(self.plain(target, reach)?, |outer, index| {
                    let Plain::Stored(Value::List(list)) = outer else { return None };
                    let place =
                        usize::try_from(self.plain(index, reach)?.word()?).ok()?.checked_sub(1)?;
                    list.get(place).map(Plain::Stored)
                })
            }
            Node::Negative(operand) => {
                Plain::Word(0).operate(Operator::Subtract, self.plain(operand, reach)?)
            }
            Node::Chain(first, rest) => {
                let is_total = |(operator, _): &(Operator, Expr)| {
                    !matches!(operator, Operator::Divide | Operator::Power)
                };
                (rest.len() <= REACH && rest.iter().all(is_total)).then_some(())?;
                rest.iter().try_fold(self.plain(first, reach)?, |total, (operator, operand)| {
                    total.operate(*operator, self.plain(operand, reach)?)
                })
            }
            Node::Call(name, arguments) if &**name == "mod" && !self.is_defined(name) => {
                let [dividend, modulus] = &arguments[..] else { return None };
                let modulus = self.plain(modulus, reach)?.word().filter(|&modulus| modulus > 0)?;
                Some(Plain::Word(self.plain(dividend, reach)?.word()?.rem_euclid(modulus)))
            }
            _ => None,
        }
    }

    /// Does `work` with the numbers and lists that `body` names held as locals, which are found
    /// without hashing. No variable changes while a statement runs.
    pub(super) fn with_variables_near<T>(
        &mut self,
        body: &Expr,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        /// Locals are searched one by one.
        const MOST_LOCALS: usize = 12;
        let outer = self.locals.len();
        for name in body.walk().filter_map(Expr::as_name) {
            if self.locals.len() - self.frame < MOST_LOCALS
                && self.local(name).is_none()
                && let Some(value @ (Value::Number(_) | Value::List(_))) = self.variables.get(name)
            {
                self.locals.push(Local {
                    name: name.clone(),
                    value: value.clone(),
                    captures: false,
                });
            }
        }
        let result = work(self);
        self.locals.truncate(outer);
        result
    }
}
