//! From text to trees: characters, tokens, expressions and statements, each with its place.

mod ast;
mod build;
mod characters;
mod expression;
mod hints;
pub(crate) mod latex;
mod lexer;
mod literal;
mod parser;
mod primary;
mod script;
#[cfg(test)]
mod tests;

pub(crate) use ast::{Clause, Connective, Expr, Name, Node, Qualifier};
pub use characters::bracket_balance;
pub(crate) use script::Action;
pub use script::{Script, Statement};

use std::ops::Range;

use crate::{Error, ErrorKind};

/// The most bytes in one [`Script`].
pub const MAX_INPUT_BYTES: usize = 64 << 20;

/// The most levels of brackets, signs and exponents in one expression.
pub(crate) const MAX_NESTING: usize = 10_000;

/// The most tokens in one statement, which keeps its tree within about a gigabyte.
const MAX_TOKENS: usize = 12_000_000;

/// A range of bytes in the source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// The limit on input keeps offsets within 32 bits.
    fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    pub(crate) fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    fn error(self, message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Syntax, message).at(self.range())
    }
}
