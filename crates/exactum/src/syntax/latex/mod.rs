//! LaTeX as people and language models write it, read into the trees of the language.
//!
//! What is no value of the language, such as a half-open interval or a unit, stays a [`Phrase`].
//! Where a text has two readings the parser takes the one that its [`Reading`] names, and reports
//! the [`Choice`], so that a caller can read the text again in the other way.

mod arithmetic;
mod atoms;
mod brackets;
mod clauses;
mod environments;
mod functions;
mod lexer;
mod names;
mod numerals;
mod operators;
mod parser;
mod phrase;
mod reading;
#[cfg(test)]
mod tests;
mod units;
mod vocabulary;

pub(crate) use names::is_constant;
pub(crate) use phrase::{Label, Phrase, SetOperation};
pub(crate) use reading::{Choice, Choices, Findings, Reading};
pub(crate) use units::Unit;

use super::Expr;
use crate::Result;
use parser::Parser;

/// TeX itself stops at 255 levels of groups.
const MAX_NESTING: usize = 255;

/// Each character is a token, so this keeps the tokens of one formula within half a gigabyte.
const MAX_BYTES: usize = 8 << 20;

pub(crate) fn read(text: &str, reading: Reading) -> (Result<Phrase>, Findings) {
    match Parser::new(text, reading) {
        Ok(mut parser) => (parser.whole(), parser.findings),
        Err(error) => (Err(error), Findings::default()),
    }
}

/// One formula, to be evaluated.
pub(crate) fn formula(text: &str) -> Result<Expr> {
    let phrase = read(text, Reading::default()).0?;
    phrase.to_expr().map_err(|error| error.at(0..text.len()))
}
