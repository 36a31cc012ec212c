//! Long sums and products.
//!
//! Adding `n` distinct terms one by one takes time `n^2`. Where the values allow it, they are
//! joined in groups, and groups of one size with each other, which takes time `n log n`.

use super::Value;
use crate::form::Operator;
use crate::number::Number;
use crate::value::Evaluator;
use crate::{Result, limits};

/// So many operands are joined in place, from left to right.
const GROUP: usize = 128;

pub(crate) struct Fold {
    open: Value,
    length: usize,
    /// Earlier groups, each with the operator that joins it to the next and its length.
    closed: Vec<(Value, Operator, usize)>,
}

impl Fold {
    #[inline]
    pub(crate) fn new(first: Value) -> Fold {
        Fold { open: first, length: 1, closed: Vec::new() }
    }

    /// The operators of one fold are all `+` and `-`, or all `*` and `/`, or one `^`.
    #[inline]
    pub(crate) fn push(
        &mut self,
        evaluator: &mut Evaluator,
        operator: Operator,
        operand: Value,
    ) -> Result<()> {
        if self.length >= GROUP || !self.closed.is_empty() {
            if operator == Operator::Divide || !operand.regroups() || !self.open.regroups() {
                self.merge(evaluator, true)?;
            } else if self.length >= GROUP {
                self.close(evaluator, operator)?;
            }
        }
        self.length += 1;
        evaluator.assign_operator(&mut self.open, operator, operand)
    }

    /// Adds `a*b` to a sum of numbers in one step, and says whether that could be done.
    #[inline]
    pub(crate) fn add_product(&mut self, a: &Number, b: &Number) -> bool {
        match &mut self.open {
            Value::Number(total) if self.length < GROUP => {
                limits::tick(8);
                total.add_product(a, b);
                self.length += 1;
                true
            }
            _ => false,
        }
    }

    fn close(&mut self, evaluator: &mut Evaluator, operator: Operator) -> Result<()> {
        self.merge(evaluator, false)?;
        let (join, neutral) =
            if operator == Operator::Multiply { (operator, 1i64) } else { (Operator::Add, 0) };
        self.closed.push((std::mem::replace(&mut self.open, neutral.into()), join, self.length));
        self.length = 0;
        Ok(())
    }

    /// Joins to the open group all earlier ones, or those that are no longer than it.
    fn merge(&mut self, evaluator: &mut Evaluator, all: bool) -> Result<()> {
        while let Some((earlier, join, length)) =
            self.closed.pop_if(|group| all || group.2 <= self.length)
        {
            let later = std::mem::replace(&mut self.open, earlier);
            evaluator.assign_operator(&mut self.open, join, later)?;
            self.length += length;
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn finish(mut self, evaluator: &mut Evaluator) -> Result<Value> {
        if !self.closed.is_empty() {
            self.merge(evaluator, true)?;
        }
        Ok(self.open)
    }
}
