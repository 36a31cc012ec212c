//! The operators, from the loosest to the tightest.

use super::lexer::Token;
use super::parser::Parser;
use super::{Connective, Expr, Node, Span};
use crate::Result;
use crate::form::Operator;
use crate::form::Relation;

/// In tokens, for a modulus that stands in brackets of its own.
const LONGEST_MODULUS: usize = 500;

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Result<Expr> {
        self.nested(|parser| parser.joined("or", Connective::Or, Self::conjunction))
    }

    fn conjunction(&mut self) -> Result<Expr> {
        self.joined("and", Connective::And, Self::negation)
    }

    fn joined(
        &mut self,
        keyword: &str,
        connective: Connective,
        part: fn(&mut Self) -> Result<Expr>,
    ) -> Result<Expr> {
        let start = self.span;
        let first = part(self)?;
        if !self.at(keyword) {
            return Ok(first);
        }
        let mut parts = vec![first];
        while self.eat(keyword)? {
            parts.push(part(self)?);
        }
        Ok(self.finish(start, Node::Logic(connective, parts.into())))
    }

    fn negation(&mut self) -> Result<Expr> {
        let start = self.span;
        if !self.eat("not")? {
            return self.comparison();
        }
        let operand = self.nested(Self::negation)?;
        Ok(self.finish(start, Node::Not(Box::new(operand))))
    }

    fn comparison(&mut self) -> Result<Expr> {
        let start = self.span;
        let first = self.range()?;
        let mut rest = Vec::new();
        loop {
            let relation = match self.token {
                Token::Relation(relation) => relation,
                Token::Mark("=") => Relation::Equal,
                _ => break,
            };
            self.advance()?;
            rest.push((relation, self.range()?));
        }
        if self.at_modulus() {
            return self.congruence(start, first, rest);
        }
        if rest.is_empty() {
            return Ok(first);
        }
        Ok(self.finish(start, Node::Comparison(Box::new(first), rest.into())))
    }

    fn congruence(
        &mut self,
        start: Span,
        left: Expr,
        mut rest: Vec<(Relation, Expr)>,
    ) -> Result<Expr> {
        let only = rest.pop().filter(|(relation, _)| rest.is_empty() && !relation.is_order());
        let Some((relation, right)) = only else {
            let message = "`(mod m)` follows one `==` or `!=`; the remainder is `mod(a, m)`";
            return Err(self.span.error(message));
        };
        self.open()?;
        self.advance()?;
        let modulus = self.expression()?;
        self.close(")")?;
        let congruence = self.finish(start, Node::Congruence(Box::new([left, right, modulus])));
        Ok(match relation {
            Relation::Equal => congruence,
            _ => self.finish(start, Node::Not(Box::new(congruence))),
        })
    }

    /// Whether `(mod m)` starts here, and not a bracket around a call of `mod`, which has a comma.
    pub(super) fn at_modulus(&self) -> bool {
        if !self.at("(") {
            return false;
        }
        let mut ahead = self.lookahead();
        if !matches!(ahead.next(), Some(Token::Name(name)) if name == "mod") {
            return false;
        }
        let mut depth = 0;
        for (position, token) in ahead.enumerate() {
            match token {
                // Unbounded looks ahead from nested brackets would take quadratic time.
                _ if position > LONGEST_MODULUS => return false,
                Token::Mark("(" | "[") => depth += 1,
                Token::Mark(")" | "]") => depth -= 1,
                Token::Mark(",") if depth == 1 => return false,
                _ => {}
            }
            if depth <= 0 {
                break;
            }
        }
        true
    }

    fn range(&mut self) -> Result<Expr> {
        let start = self.span;
        let first = self.sum()?;
        if !self.eat("..")? {
            return Ok(first);
        }
        let last = self.sum()?;
        Ok(self.finish(start, Node::Range(Box::new([first, last]))))
    }

    fn sum(&mut self) -> Result<Expr> {
        let start = self.span;
        let first = self.product()?;
        let mut rest = Vec::new();
        loop {
            let operator = match self.token {
                Token::Mark("+") => Operator::Add,
                Token::Mark("-") => Operator::Subtract,
                _ => return Ok(self.chain(start, first, rest)),
            };
            self.advance()?;
            rest.push((operator, self.product()?));
        }
    }

    fn product(&mut self) -> Result<Expr> {
        let start = self.span;
        let first = self.signed()?;
        let mut rest = Vec::new();
        let mut divisor = None;
        loop {
            let operator = if self.eat("*")? {
                Operator::Multiply
            } else if self.eat("/")? {
                Operator::Divide
            } else if self.at_juxtaposed_factor() {
                let last = rest.last().map_or(&first, |(_, factor)| factor);
                if let Some((name, power)) = self.raised_word(last).filter(|_| self.at("(")) {
                    self.signed()?;
                    return Err(self.raised_function(name, power));
                }
                let loose = self.loose_operand.filter(|span| span.end == self.previous_span.end);
                if let Some(operand) = divisor.or(loose) {
                    self.signed()?;
                    return Err(self.two_readings(start, operand));
                }
                Operator::Multiply
            } else {
                return Ok(self.chain(start, first, rest));
            };
            let factor_start = self.span;
            rest.push((operator, self.signed()?));
            divisor = (operator == Operator::Divide).then(|| factor_start.to(self.previous_span));
        }
    }

    /// The name and the place of a power of a bare name that is long enough to be a function's.
    fn raised_word<'e>(&self, factor: &'e Expr) -> Option<(&'e str, Span)> {
        let power = if let Node::Negative(operand) = &factor.node { &**operand } else { factor };
        let Node::Chain(base, rest) = &power.node else { return None };
        let name = base.as_name().filter(|name| name.chars().count() > 1 && &***name != "pi")?;
        let is_bare = self.source[power.span.range()].starts_with(&**name);
        (is_bare && matches!(rest[..], [(Operator::Power, _)])).then_some((&**name, power.span))
    }

    /// Whether a factor follows with no `*`, as in `2x`, `(a)(b)`, `x√2` and `iπ`.
    fn at_juxtaposed_factor(&self) -> bool {
        match &self.token {
            Token::Radical(_) | Token::Constant(_) => true,
            Token::Name(name) => name != "mod" && !matches!(self.previous, Token::Name(_)),
            Token::Mark("(") => !self.at_modulus(),
            _ => false,
        }
    }

    pub(super) fn chain(&self, start: Span, first: Expr, rest: Vec<(Operator, Expr)>) -> Expr {
        if rest.is_empty() {
            first
        } else {
            self.finish(start, Node::Chain(Box::new(first), rest.into()))
        }
    }

    pub(super) fn signed(&mut self) -> Result<Expr> {
        let start = self.span;
        if self.eat("+")? {
            return self.nested(Self::signed);
        }
        if !self.eat("-")? {
            return self.power();
        }
        let operand = self.nested(Self::signed)?;
        Ok(self.finish(start, Node::Negative(Box::new(operand))))
    }

    fn power(&mut self) -> Result<Expr> {
        let start = self.span;
        let base = self.postfixed()?;
        if matches!(self.previous, Token::Superscript(_)) && self.at("^") {
            return Err(self.span.error("a power of a raised exponent needs brackets"));
        }
        if !self.eat("^")? {
            return Ok(base);
        }
        let exponent_start = self.span;
        let exponent = self.nested(Self::signed)?;
        // In `x^(n + 1)y` the brackets show where the exponent ends.
        let bracketed =
            self.source[exponent_start.range()] == *"(" && self.previous == Token::Mark(")");
        if !bracketed {
            self.loose_operand = Some(exponent_start.to(self.previous_span));
        }
        Ok(self.chain(start, base, vec![(Operator::Power, exponent)]))
    }
}
