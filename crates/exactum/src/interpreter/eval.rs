//! The walk over an expression.

use super::{Builtin, Interpreter};
use crate::extended::Model;
use crate::form::Relation;
use crate::syntax::{Connective, Expr, Node};
use crate::value::Arms;
use crate::value::Value;
use crate::value::fold::Fold;
use crate::value::list::List;
use crate::{Error, Result, limits};

/// The most expressions that may be under evaluation at once, across all calls.
const MAX_DEPTH: usize = 200_000;

impl Interpreter {
    /// The value of an operand or an argument.
    #[inline]
    pub(super) fn eval(&mut self, expr: &Expr) -> Result<Value> {
        match self.eval_shown(expr) {
            Ok(Value::Nothing) => {
                Err(Error::domain("this call gives no value").at(expr.span.range()))
            }
            Ok(shown @ (Value::Decimal(_) | Value::Shown(_))) => Ok(shown.plain()),
            other => other,
        }
    }

    /// The value as it is stored or printed, where a decimal stays one.
    pub(super) fn eval_shown(&mut self, expr: &Expr) -> Result<Value> {
        let result = match &expr.node {
            Node::Number(value) => return Ok(value.clone().into()),
            Node::Name(name) => self.look_up(name),
            _ if self.depth >= MAX_DEPTH => {
                Err(Error::limit(format!("the evaluation is past the limit of {MAX_DEPTH} levels")))
            }
            node => {
                limits::tick(1);
                if let Some(number) = self.plain_number(expr) {
                    return Ok(number.into());
                }
                self.depth += 1;
                let result = limits::deeper(|| self.eval_node(node));
                self.depth -= 1;
                result
            }
        };
        result.or_else(|error| self.recover(error).map_err(|error| error.at(expr.span.range())))
    }

    /// The value of a bound of a sum, an integral, a limit or an interval.
    pub(super) fn eval_bound(&mut self, expr: &Expr) -> Result<Value> {
        self.with_signed_infinities(|this| this.eval(expr))
    }

    pub(super) fn eval_settled(&mut self, expr: &Expr) -> Result<Value> {
        self.eval(expr).map(|value| self.settled(value))
    }

    pub(super) fn eval_all(&mut self, exprs: &[Expr]) -> Result<smallvec::SmallVec<[Value; 2]>> {
        let mut values = smallvec::SmallVec::new();
        for expr in exprs {
            values.push(self.eval(expr)?);
        }
        Ok(values)
    }

    fn eval_node(&mut self, node: &Node) -> Result<Value> {
        match node {
            Node::Number(value) => Ok(value.clone().into()),
            Node::Name(name) => self.look_up(name),
            Node::Call(name, arguments) => self.call(name, arguments),
            Node::Negative(operand) => {
                let operand = self.eval(operand)?;
                self.negate(operand)
            }
            Node::Chain(first, rest) => {
                let mut fold = Fold::new(self.eval(first)?);
                for (operator, expr) in rest {
                    let operand = self.eval(expr)?;
                    fold.push(self, *operator, operand)
                        .map_err(|e| e.at(first.span.to(expr.span).range()))?;
                }
                fold.finish(self)
            }
            Node::Comparison(first, rest) => self.comparisons(first, rest),
            Node::Congruence(parts) => {
                let [left, right, modulus] = &**parts;
                self.eval_congruence(left, right, modulus)
            }
            Node::Not(operand) => {
                let operand = self.eval(operand)?;
                self.not(operand)
            }
            Node::Logic(connective, parts) => {
                self.connect_lazily(*connective, parts, |this, part| this.eval(part))
            }
            Node::Range(ends) => Value::list(self.range(ends)?),
            Node::List(entries) => {
                List::collect(entries.iter().map(|entry| self.eval_shown(entry))).map(Value::List)
            }
            Node::Comprehension(entry, qualifiers) => self.comprehension(entry, qualifiers),
            Node::Index(target, indices) => {
                if let Some(name) = target.as_name().filter(|name| !self.has_value(name))
                    && Builtin::find(name).is_some()
                {
                    let message = format!("`{name}` is a function; call it as `{name}( )`");
                    return Err(Error::domain(message));
                }
                let (target, indices) = (self.eval(target)?, self.eval_all(indices)?);
                self.index(&target, &indices)
            }
            Node::Arm(..) => Err(Error::domain("`condition: value` belongs in `cases( )`")),
        }
    }

    pub(super) fn eval_congruence(
        &mut self,
        left: &Expr,
        right: &Expr,
        modulus: &Expr,
    ) -> Result<Value> {
        let (left, right, divisor) =
            (self.eval_over_integers(left)?, self.eval_over_integers(right)?, self.eval(modulus)?);
        let integer = divisor.modulus().map_err(|error| error.at(modulus.span.range()))?;
        self.congruent(left, right, &integer)
    }

    fn comparisons(&mut self, first: &Expr, rest: &[(Relation, Expr)]) -> Result<Value> {
        let mut left = self.eval(first)?;
        self.connect_lazily(Connective::And, rest, |this, (relation, expr)| {
            let right = this.eval(expr)?;
            let truth = this.compare(*relation, &left, &right);
            left = right;
            truth.or_else(|error| this.recover(error))
        })
    }

    /// Does `work` with signed infinities, as for the bounds of a sum, integral, limit or interval.
    pub(super) fn with_signed_infinities<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let model = self.environment.model;
        if model == Model::Projective {
            self.environment.model = Model::Complex;
        }
        let result = work(self);
        self.environment.model = model;
        result
    }
}
