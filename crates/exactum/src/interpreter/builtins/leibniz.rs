//! Derivatives of expressions that hold definite integrals with no known value.

use super::bound_name;
use crate::Result;
use crate::form::Operator;
use crate::interpreter::Interpreter;
use crate::symbolic::{Expr, Symbol};
use crate::syntax::{Expr as Syntax, Node};
use crate::value::Value;

fn is_open(value: &Value) -> bool {
    value.arms().iter().any(|arm| arm.value.is_unknown())
}

/// The operands of a chain, each with its operator. The first gets `how`.
fn operands<'a>(
    how: Operator,
    first: &'a Syntax,
    rest: &'a [(Operator, Syntax)],
) -> impl Iterator<Item = (Operator, &'a Syntax)> {
    [(how, first)].into_iter().chain(rest.iter().map(|(how, operand)| (*how, operand)))
}

impl Interpreter {
    /// The derivative of `e`. Where that has no known value, Leibniz's rule serves for the definite
    /// integrals that are written in it as terms, multiples or the bodies of functions.
    pub(super) fn derivative_as_written(
        &mut self,
        e: &Syntax,
        x: &Symbol,
        order: usize,
    ) -> Result<Value> {
        let value = self.eval(e)?;
        if order > 0
            && is_open(&value)
            && let Some(slope) = self.derivative_by_operands(e, x, order)?
        {
            return Ok(slope);
        }
        self.derivative_of_order(&value, x, order)
    }

    fn derivative_by_operands(
        &mut self,
        e: &Syntax,
        x: &Symbol,
        order: usize,
    ) -> Result<Option<Value>> {
        match &e.node {
            Node::Negative(operand) => {
                let slope = self.derivative_as_written(operand, x, order)?;
                self.negate(slope).map(Some)
            }
            Node::Chain(first, rest)
                if rest
                    .iter()
                    .all(|(how, _)| matches!(how, Operator::Add | Operator::Subtract)) =>
            {
                let mut slope = Value::from(0i64);
                for (how, term) in operands(Operator::Add, first, rest) {
                    let (value, own) =
                        (self.eval(term)?, self.derivative_as_written(term, x, order)?);
                    // A sum may be smooth where its terms are not.
                    let [before, after] =
                        [&value, &own].map(|e| e.to_expr().map(|e| e.domain().clone()));
                    if !is_open(&value) && (after.is_none() || before != after) {
                        return Ok(None);
                    }
                    slope = self.binary(how, slope, own)?;
                }
                Ok(Some(slope))
            }
            Node::Chain(first, rest) => {
                let (mut product, mut open) = (Value::from(1i64), Vec::new());
                for (how, factor) in operands(Operator::Multiply, first, rest) {
                    let value = self.eval(factor)?;
                    match value.to_expr() {
                        _ if how == Operator::Power => return Ok(None),
                        Some(constant) if !constant.depends_on(x) => {
                            product = self.binary(how, product, value)?
                        }
                        _ => open.push((how, factor)),
                    }
                }
                let [(Operator::Multiply, factor)] = open[..] else { return Ok(None) };
                let slope = self.derivative_as_written(factor, x, order)?;
                self.binary(Operator::Multiply, product, slope).map(Some)
            }
            Node::Call(name, arguments) if self.is_defined(name) => {
                self.in_only_clause(name, arguments, |this, body| {
                    this.derivative_as_written(body, x, order)
                })
            }
            _ => self.derivative_of_call(e, x, order),
        }
    }

    /// `None` unless `e` is written as a definite integral.
    fn derivative_of_call(
        &mut self,
        e: &Syntax,
        x: &Symbol,
        order: usize,
    ) -> Result<Option<Value>> {
        let Node::Call(name, arguments) = &e.node else { return Ok(None) };
        let ([integrand, variable, from, to], "integrate") = (&arguments[..], &**name) else {
            return Ok(None);
        };
        let bounds = [self.eval_bound(from)?, self.eval_bound(to)?];
        let outer = [bounds[0].clone(), bounds[1].clone(), Expr::from(x.clone()).into()];
        let (f, t) = self.function_of(bound_name(variable)?, false, integrand, &outer)?;
        self.derivative_of_integral(&f, &t, &bounds, x, order)
    }
}
