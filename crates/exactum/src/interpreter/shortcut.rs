//! Quick ways through the inner loops of scripts, such as `v[k + 1]*w[mod(j*k, n) + 1]`.
//!
//! They borrow values and count in machine words. Each has no effect and gives `None` for whatever
//! is not plain, which the general walk then evaluates or refuses.

use super::Interpreter;
use super::scope::Local;
use crate::form::Operator;
use crate::number::Number;
use crate::syntax::{Expr, Node};
use crate::value::Value;

/// An attempt that fails is repeated at each level below, so attempts look only this deep.
const REACH: u8 = 6;

impl Interpreter {
    /// The value of an entry of a named list, or of a product of two stored numbers.
    #[inline]
    pub(super) fn by_shortcut(&self, expr: &Expr) -> Option<Number> {
        match &expr.node {
            Node::Index(..) => self.stored_number(expr).cloned(),
            _ => self.stored_factors(expr).map(|(a, b)| a * b),
        }
    }

    /// The factors of a product of two stored numbers.
    #[inline]
    pub(super) fn stored_factors(&self, expr: &Expr) -> Option<(&Number, &Number)> {
        let Node::Chain(first, rest) = &expr.node else { return None };
        match &rest[..] {
            // Only the affine model gives a sign to a zero product.
            [(Operator::Multiply, second)] if !self.environment.is_affine() => {
                Some((self.stored_number(first)?, self.stored_number(second)?))
            }
            _ => None,
        }
    }

    #[inline]
    fn stored_number(&self, expr: &Expr) -> Option<&Number> {
        if let Value::Number(number) = self.place(expr, REACH)? { Some(number) } else { None }
    }

    fn place(&self, expr: &Expr, reach: u8) -> Option<&Value> {
        match &expr.node {
            Node::Name(name) => self.stored(name),
            Node::Index(target, indices) => {
                let reach = reach.checked_sub(1)?;
                indices.iter().try_fold(self.place(target, reach)?, |outer, index| {
                    let Value::List(list) = outer else { return None };
                    list.get(usize::try_from(self.word(index, reach)?).ok()?.checked_sub(1)?)
                })
            }
            _ => None,
        }
    }

    /// The value if it is a small integer. The sign of a zero is lost, which no index shows.
    #[inline(always)]
    fn word(&self, expr: &Expr, reach: u8) -> Option<i64> {
        let value = match &expr.node {
            Node::Number(value) => return value.to_i64(),
            Node::Name(name) => self.stored(name)?,
            Node::Index(..) => self.place(expr, reach)?,
            node => return self.computed_word(node, reach.checked_sub(1)?),
        };
        if let Value::Number(number) = value { number.as_rational()?.to_i64() } else { None }
    }

    fn computed_word(&self, node: &Node, reach: u8) -> Option<i64> {
        match node {
            Node::Negative(operand) => self.word(operand, reach)?.checked_neg(),
            Node::Chain(first, rest) => {
                let mut total = self.word(first, reach)?;
                for (operator, operand) in rest {
                    let operand = self.word(operand, reach)?;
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
                let modulus = self.word(modulus, reach).filter(|&modulus| modulus > 0)?;
                Some(self.word(dividend, reach)?.rem_euclid(modulus))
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
