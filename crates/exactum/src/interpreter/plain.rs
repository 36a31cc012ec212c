//! A quick walk over plain arithmetic, for the inner loops of scripts.
//!
//! Inside an operand it takes literals, stored values, indices, and `+`, `-`, `*` and `mod` of machine
//! words; between operands, `+`, `-` and `*` of any numbers. It borrows values and has no effect, and
//! gives `None` for anything else, which the general walk then evaluates or refuses.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::Interpreter;
use super::scope::Local;
use crate::form::Operator;
use crate::number::Number;
use crate::syntax::{Expr, Node};
use crate::value::Value;

/// An attempt that fails is repeated at each level above, so attempts look only this deep and wide.
const REACH: usize = 6;

#[derive(Clone, Copy)]
enum Plain<'a> {
    Word(i64),
    Stored(&'a Value),
}

impl<'a> Plain<'a> {
    #[inline(always)]
    fn word(self) -> Option<i64> {
        match self {
            Plain::Word(word) => Some(word),
            Plain::Stored(Value::Number(number)) => number.as_known_rational()?.to_i64(),
            Plain::Stored(_) => None,
        }
    }

    #[inline]
    fn number(self) -> Option<Cow<'a, Number>> {
        match self {
            Plain::Word(word) => Some(Cow::Owned(word.into())),
            Plain::Stored(Value::Number(number)) => Some(Cow::Borrowed(number)),
            Plain::Stored(_) => None,
        }
    }
}

/// Whether these are few, and have a value for all numbers.
fn are_total(steps: &[(Operator, Expr)]) -> bool {
    let is_total = |operator| !matches!(operator, Operator::Divide | Operator::Power);
    steps.len() <= REACH && steps.iter().all(|(operator, _)| is_total(*operator))
}

impl Interpreter {
    #[inline]
    pub(super) fn plain_number(&self, expr: &Expr) -> Option<Number> {
        let Node::Chain(first, rest) = &expr.node else {
            return self.plain_operand(expr).map(Cow::into_owned);
        };
        let first = are_total(rest).then(|| self.plain_operand(first))??;
        let operands: SmallVec<[_; 2]> =
            rest.iter().map(|(_, operand)| self.plain_operand(operand)).collect::<Option<_>>()?;
        let step = |total: Number, ((operator, _), operand): (&(Operator, Expr), &Cow<Number>)| {
            match operator {
                Operator::Add => total + &**operand,
                Operator::Subtract => total - &**operand,
                _ => total * &**operand,
            }
        };
        Some(rest.iter().zip(&operands).fold(first.into_owned(), step))
    }

    /// The factors of a plain product of two, which a sum can take in one step.
    #[inline]
    pub(super) fn plain_factors(&self, expr: &Expr) -> Option<[Cow<'_, Number>; 2]> {
        let Node::Chain(first, rest) = &expr.node else { return None };
        let [(Operator::Multiply, second)] = &rest[..] else { return None };
        Some([self.plain_operand(first)?, self.plain_operand(second)?])
    }

    #[inline]
    fn plain_operand(&self, expr: &Expr) -> Option<Cow<'_, Number>> {
        // There a zero has a sign.
        if self.environment.is_affine() { None } else { self.plain(expr, REACH)?.number() }
    }

    #[inline(always)]
    fn plain(&self, expr: &Expr, reach: usize) -> Option<Plain<'_>> {
        match &expr.node {
            Node::Number(value) => value.to_i64().map(Plain::Word),
            Node::Name(name) => self.stored(name).map(Plain::Stored),
            Node::Index(target, indices) => {
                self.entry(target, indices, reach.checked_sub(1)?).map(Plain::Stored)
            }
            node => self.computed_word(node, reach.checked_sub(1)?).map(Plain::Word),
        }
    }

    fn entry(&self, target: &Expr, indices: &[Expr], reach: usize) -> Option<&Value> {
        let Plain::Stored(whole) = self.plain(target, reach)? else { return None };
        indices.iter().try_fold(whole, |outer, index| {
            let Value::List(list) = outer else { return None };
            list.get(usize::try_from(self.plain(index, reach)?.word()?).ok()?.checked_sub(1)?)
        })
    }

    fn computed_word(&self, node: &Node, reach: usize) -> Option<i64> {
        match node {
            Node::Negative(operand) => self.plain(operand, reach)?.word()?.checked_neg(),
            Node::Chain(first, rest) => {
                let mut total = self.plain(first, reach)?.word()?;
                for (operator, operand) in rest {
                    let operand = self.plain(operand, reach)?.word()?;
                    total = match operator {
                        Operator::Add => total.checked_add(operand),
                        Operator::Subtract => total.checked_sub(operand),
                        Operator::Multiply => total.checked_mul(operand),
                        Operator::Divide | Operator::Power => None,
                    }?;
                }
                Some(total)
            }
            Node::Call(name, arguments) if &**name == "mod" && !self.is_defined(name) => {
                let [dividend, modulus] = &arguments[..] else { return None };
                let modulus = self.plain(modulus, reach)?.word().filter(|&modulus| modulus > 0)?;
                Some(self.plain(dividend, reach)?.word()?.rem_euclid(modulus))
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
