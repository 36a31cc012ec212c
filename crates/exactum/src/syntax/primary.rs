//! Operands: numerals, names, calls, brackets, lists and radicals, and what may follow them.

use super::lexer::Token;
use super::parser::Parser;
use super::{Expr, Node, Qualifier};
use crate::Result;
use crate::form::Operator;

impl Parser<'_> {
    pub(super) fn postfixed(&mut self) -> Result<Expr> {
        let (start, depth) = (self.span, self.depth);
        let mut expr = self.primary()?;
        loop {
            expr = match &self.token {
                Token::Mark("!") if self.previous == Token::Mark("!") => {
                    let message = "`!!` has two readings; write `(n!)!`, or a `product` for the double factorial";
                    return Err(self.previous_span.to(self.span).error(message));
                }
                Token::Mark("!") => {
                    self.advance()?;
                    self.finish(start, Node::Call("factorial".into(), Box::new([expr])))
                }
                Token::Superscript(literal) => {
                    let exponent = literal.clone().into_expr(self.span);
                    self.advance()?;
                    self.chain(start, expr, vec![(Operator::Power, exponent)])
                }
                Token::Mark("[") => {
                    self.open()?;
                    let first = self.expression()?;
                    let indices = self.rest_of_sequence(first, Self::expression, "]")?;
                    self.finish(start, Node::Index(Box::new(expr), indices))
                }
                _ => break,
            };
            self.descend()?;
        }
        self.depth = depth;
        Ok(expr)
    }

    fn primary(&mut self) -> Result<Expr> {
        let start = self.span;
        let node = match &self.token {
            Token::Number(literal) => {
                let expr = literal.clone().into_expr(start);
                self.advance()?;
                return Ok(expr);
            }
            Token::Mark("(") => {
                self.open()?;
                let mut inner = self.expression()?;
                self.close(")")?;
                inner.span = start.to(self.previous_span);
                return Ok(inner);
            }
            Token::Constant(_) => Node::Name(self.name()?),
            Token::Name(_) => {
                let name = self.name()?;
                if self.at("(") && !self.at_modulus() {
                    Node::Call(name, self.arguments()?)
                } else {
                    Node::Name(name)
                }
            }
            Token::Radical(_) => Node::Call(self.name()?, Box::new([self.nested(Self::radicand)?])),
            Token::Mark("[") => self.list()?,
            _ => return Err(self.unexpected("an expression")),
        };
        Ok(self.finish(start, node))
    }

    fn radicand(&mut self) -> Result<Expr> {
        let (sign, start) = (self.previous_span, self.span);
        if self.at("(") {
            return self.primary();
        }
        let plain_number = matches!(self.token, Token::Number(_));
        let radicand = if self.eat("-")? {
            let magnitude = self.primary()?;
            self.finish(start, Node::Negative(Box::new(magnitude)))
        } else {
            self.primary()?
        };
        // For a numeral, which is not negative, the root of a real power is the power of the root.
        let raised = self.at("^") || matches!(self.token, Token::Superscript(_));
        if (raised && !plain_number) || self.at("!") || self.at("[") {
            let message = "this has two readings; show with brackets where the radical ends, as in `√(x^2)` or `(√x)^2`";
            return Err(sign.to(self.span).error(message));
        }
        if !matches!(self.token, Token::Radical(_)) {
            self.loose_operand = Some(radicand.span);
        }
        Ok(radicand)
    }

    fn arguments(&mut self) -> Result<Box<[Expr]>> {
        self.open()?;
        if self.at(")") {
            self.close(")")?;
            return Ok(Box::default());
        }
        let first = self.argument()?;
        self.rest_of_sequence(first, Self::argument, ")")
    }

    fn argument(&mut self) -> Result<Expr> {
        let start = self.span;
        let condition = if self.eat("else")? {
            None
        } else {
            let expr = self.expression()?;
            if !self.at(":") {
                return Ok(expr);
            }
            Some(Box::new(expr))
        };
        self.expect(":")?;
        let value = self.expression()?;
        Ok(self.finish(start, Node::Arm(condition, Box::new(value))))
    }

    /// Reads on to the closing bracket. A comma may follow the last part.
    fn rest_of_sequence(
        &mut self,
        first: Expr,
        part: fn(&mut Self) -> Result<Expr>,
        bracket: &str,
    ) -> Result<Box<[Expr]>> {
        let mut parts = vec![first];
        while self.eat(",")? && !self.at(bracket) {
            parts.push(part(self)?);
        }
        if !self.at(bracket) {
            return Err(self.unexpected(&format!("`,` or `{bracket}`")));
        }
        self.close(bracket)?;
        Ok(parts.into())
    }

    fn list(&mut self) -> Result<Node> {
        self.open()?;
        if self.at("]") {
            self.close("]")?;
            return Ok(Node::List(Box::default()));
        }
        let first = self.expression()?;
        if !self.at("for") {
            return Ok(Node::List(self.rest_of_sequence(first, Self::expression, "]")?));
        }
        let depth = self.depth;
        let mut qualifiers = Vec::new();
        loop {
            if self.eat("for")? {
                let name = self.name()?;
                self.expect("in")?;
                qualifiers.push(Qualifier::For(name, self.expression()?));
            } else if self.eat("if")? {
                qualifiers.push(Qualifier::If(self.expression()?));
            } else {
                break;
            }
            self.descend()?;
        }
        self.depth = depth;
        self.close("]")?;
        Ok(Node::Comprehension(Box::new(first), qualifiers.into()))
    }
}
