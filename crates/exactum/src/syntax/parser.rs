//! The parser's state, and the steps that all its rules share.

use rustc_hash::FxHashSet;

use super::lexer::{Lexer, Token};
use super::{Expr, MAX_NESTING, MAX_TOKENS, Name, Node, Span};
use crate::{Error, Result, limits};

pub(super) struct Parser<'a> {
    pub(super) source: &'a str,
    pub(super) lexer: Lexer<'a>,
    pub(super) token: Token<'a>,
    pub(super) span: Span,
    pub(super) previous: Token<'a>,
    pub(super) previous_span: Span,
    /// The places of the brackets that are open.
    pub(super) brackets: Vec<Span>,
    /// The place of an exponent or a radicand without brackets that was read last.
    pub(super) loose_operand: Option<Span>,
    pub(super) depth: usize,
    tokens: usize,
    names: FxHashSet<Name>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(source: &'a str, offset: usize) -> Result<Parser<'a>> {
        let mut lexer = Lexer::new(source, offset);
        let (token, span) = lexer.next_token()?;
        Ok(Parser {
            source,
            lexer,
            token,
            span,
            previous: Token::LineEnd,
            previous_span: Span::new(offset, offset),
            brackets: Vec::new(),
            loose_operand: None,
            depth: 0,
            tokens: 0,
            names: FxHashSet::default(),
        })
    }

    pub(super) fn advance(&mut self) -> Result<()> {
        limits::tick(1);
        self.tokens += 1;
        if self.tokens > MAX_TOKENS {
            let message = format!("the statement is past the limit of {MAX_TOKENS} tokens");
            return Err(Error::limit(message).at(self.span.range()));
        }
        let (token, span) = self.lexer.next_token()?;
        self.previous = std::mem::replace(&mut self.token, token);
        self.previous_span = std::mem::replace(&mut self.span, span);
        Ok(())
    }

    /// The tokens after the current one, up to the end or a fault.
    pub(super) fn lookahead(&self) -> impl Iterator<Item = Token<'a>> + use<'a> {
        let mut lexer = self.lexer.clone();
        std::iter::from_fn(move || Some(lexer.next_token().ok()?.0).filter(|t| *t != Token::End))
    }

    pub(super) fn at(&self, spelling: &str) -> bool {
        matches!(self.token, Token::Mark(found) | Token::Keyword(found) if found == spelling)
    }

    pub(super) fn eat(&mut self, spelling: &str) -> Result<bool> {
        let found = self.at(spelling);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    pub(super) fn expect(&mut self, spelling: &str) -> Result<()> {
        if self.eat(spelling)? { Ok(()) } else { Err(self.unexpected(&format!("`{spelling}`"))) }
    }

    /// Passes the opening bracket that is the current token.
    pub(super) fn open(&mut self) -> Result<()> {
        self.brackets.push(self.span);
        self.advance()
    }

    pub(super) fn close(&mut self, bracket: &str) -> Result<()> {
        self.expect(bracket)?;
        self.brackets.pop();
        Ok(())
    }

    pub(super) fn name(&mut self) -> Result<Name> {
        let text: &str = match &self.token {
            Token::Name(text) => text,
            Token::Constant(text) | Token::Radical(text) => text,
            _ => return Err(self.unexpected("a name")),
        };
        let name = self.names.get(text).cloned().unwrap_or_else(|| {
            let name = Name::from(text);
            self.names.insert(name.clone());
            name
        });
        self.advance()?;
        Ok(name)
    }

    /// An expression that runs from `start` to the last token read.
    pub(super) fn finish(&self, start: Span, node: Node) -> Expr {
        Expr { node, span: start.to(self.previous_span) }
    }

    pub(super) fn descend(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            let message =
                format!("the expression is past the limit of {MAX_NESTING} levels of nesting");
            return Err(Error::limit(message).at(self.span.range()));
        }
        Ok(())
    }

    pub(super) fn nested(&mut self, rule: fn(&mut Self) -> Result<Expr>) -> Result<Expr> {
        self.descend()?;
        let expr = limits::deeper(|| rule(self));
        self.depth -= 1;
        expr
    }
}
