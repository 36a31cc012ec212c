//! Statements, and the text that holds them.

use std::ops::Range;
use std::sync::Arc;

use super::characters::plain;
use super::lexer::Token;
use super::parser::Parser;
use super::{Clause, Expr, MAX_INPUT_BYTES, Name, Span};
use crate::{Error, Limits, Result};

/// The statements of a text, parsed one at a time. It ends after the first error.
///
/// A clone is cheap, and goes on from the same place.
///
/// ```
/// let lines: Vec<usize> = exactum::Script::new("a = 1; a\n\na + 1")
///     .map(|statement| statement.map(|statement| statement.line()))
///     .collect::<Result<_, _>>()?;
/// assert_eq!(lines, [1, 1, 3]);
/// # Ok::<(), exactum::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Script {
    source: Arc<str>,
    /// Where the next statement is looked for, until the end or an error.
    offset: Option<usize>,
    /// An offset, and the line that it is on.
    counted: (usize, usize),
    is_latex: bool,
}

/// An expression, an assignment or a definition, ready for [`Session::execute`](crate::Session::execute).
#[derive(Clone, Debug)]
pub struct Statement {
    pub(crate) action: Arc<Action>,
    span: Span,
    line: usize,
}

#[derive(Debug)]
pub(crate) enum Action {
    Evaluate(Expr),
    Assign(Name, Expr),
    Define(Name, Arc<Clause>),
}

impl Statement {
    /// The line on which it starts, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Its bytes in the text.
    pub fn span(&self) -> Range<usize> {
        self.span.range()
    }
}

impl Script {
    /// A script that has not been read yet.
    pub fn new(text: impl Into<Arc<str>>) -> Script {
        Script { source: text.into(), offset: Some(0), counted: (0, 1), is_latex: false }
    }

    /// A script whose one statement is a formula in LaTeX. A blank text has none.
    pub fn from_latex(text: impl Into<Arc<str>>) -> Script {
        Script { is_latex: true, ..Script::new(text) }
    }

    fn formula(&self) -> Result<Option<Statement>> {
        if self.source.trim().is_empty() {
            return Ok(None);
        }
        let action = Arc::new(Action::Evaluate(super::latex::formula(&self.source)?));
        Ok(Some(Statement { action, span: Span::new(0, self.source.len()), line: 1 }))
    }

    /// As [`Iterator::next`], but a statement that cannot be read within `limits` is an error.
    pub fn next_within(&mut self, limits: &Limits) -> Option<Result<Statement>> {
        let start = self.offset?;
        limits.run(|| self.next()).unwrap_or_else(|stop| {
            let error = Error::new(stop.kind(), format!("the statement was not read: {stop}"));
            Some(Err(error.at(start..start)))
        })
    }

    fn statement_at(&mut self, offset: usize) -> Result<Option<Statement>> {
        if self.source.len() > MAX_INPUT_BYTES {
            let message = format!("the input is past the limit of {} MiB", MAX_INPUT_BYTES >> 20);
            return Err(Error::limit(message).at(0..0));
        }
        let mut parser = Parser::new(&self.source, offset)?;
        while parser.at(";") || parser.token == Token::LineEnd {
            parser.advance()?;
        }
        if parser.token == Token::End {
            return Ok(None);
        }
        let start = parser.span;
        let action = Arc::new(parser.action()?);
        if !parser.at(";") && !matches!(parser.token, Token::LineEnd | Token::End) {
            return Err(parser.unexpected("an operator or the end of the statement"));
        }
        let span = start.to(parser.previous_span);
        self.offset = Some(parser.lexer.offset);
        let (from, line) = self.counted;
        let passed = &self.source[from..span.range().start];
        let ends = passed.chars().filter(|&c| plain(c) == Some('\n')).count();
        self.counted = (span.range().start, line + ends - passed.matches("\r\n").count());
        Ok(Some(Statement { action, span, line: self.counted.1 }))
    }
}

impl Iterator for Script {
    type Item = Result<Statement>;

    fn next(&mut self) -> Option<Result<Statement>> {
        let offset = self.offset.take()?;
        if self.is_latex { self.formula() } else { self.statement_at(offset) }.transpose()
    }
}

impl Parser<'_> {
    fn action(&mut self) -> Result<Action> {
        if !matches!(self.token, Token::Name(_) | Token::Constant(_)) {
            return Ok(Action::Evaluate(self.expression()?));
        }
        if self.lookahead().next() == Some(Token::Mark("=")) {
            let name = self.name()?;
            self.advance()?;
            return Ok(Action::Assign(name, self.expression()?));
        }
        if self.at_definition() {
            self.definition()
        } else {
            Ok(Action::Evaluate(self.expression()?))
        }
    }

    /// Whether the current name is followed by `(a, b, ...) =`.
    fn at_definition(&self) -> bool {
        let mut ahead = self.lookahead();
        if ahead.next() != Some(Token::Mark("(")) {
            return false;
        }
        let mut token = ahead.next();
        while let Some(Token::Name(_)) = token {
            token = ahead.next();
            if token != Some(Token::Mark(",")) {
                break;
            }
            token = ahead.next();
        }
        token == Some(Token::Mark(")")) && ahead.next() == Some(Token::Mark("="))
    }

    fn definition(&mut self) -> Result<Action> {
        let name = self.name()?;
        self.open()?;
        let mut parameters = Vec::new();
        let mut seen = rustc_hash::FxHashSet::default();
        while !self.at(")") {
            let parameter = self.name()?;
            if !seen.insert(parameter.clone()) {
                let message =
                    format!("the parameter `{parameter}` stands twice; to compare, write `==`");
                return Err(self.previous_span.error(message));
            }
            parameters.push(parameter);
            self.eat(",")?;
        }
        self.close(")")?;
        self.expect("=")?;
        let body = self.expression()?;
        let guard = if self.eat("if")? { Some(self.expression()?) } else { None };
        Ok(Action::Define(name, Arc::new(Clause { parameters, guard, body })))
    }
}
