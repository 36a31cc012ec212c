//! Numerals, which are exact.

use exactum_flint::Integer;

use super::lexer::Lexer;
use super::{Expr, Node, Span};
use crate::Result;
use crate::form::Operator;
use crate::ring::Rational;

/// A larger exponent is left to the evaluator, which knows the limits on size.
const MAX_FOLDED_EXPONENT: u64 = 60;

/// `digits * base^exponent`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Literal {
    digits: Integer,
    base: i64,
    exponent: Integer,
}

impl Literal {
    pub(super) fn integer(text: &str) -> Option<Literal> {
        Some(Literal { digits: Integer::parse(text, 10)?, base: 10, exponent: Integer::zero() })
    }

    pub(super) fn into_expr(self, span: Span) -> Expr {
        let number = |value: Rational| Expr { node: Node::Number(value), span };
        let chain = |left, operator, right| Expr {
            node: Node::Chain(Box::new(left), Box::new([(operator, right)])),
            span,
        };
        let (digits, base) = (Rational::from(self.digits), Rational::from(self.base));
        if self.exponent.is_zero() || digits.is_zero() {
            return number(digits);
        }
        match self.exponent.to_i64().filter(|small| small.unsigned_abs() <= MAX_FOLDED_EXPONENT) {
            Some(exponent) => number(digits * base.pow(exponent)),
            None => {
                let scale = chain(number(base), Operator::Power, number(self.exponent.into()));
                chain(number(digits), Operator::Multiply, scale)
            }
        }
    }
}

impl Lexer<'_> {
    /// The commonest numeral: a few digits, and then an operator, a bracket or a space.
    fn short_integer(&mut self) -> Option<Literal> {
        let bytes = self.bytes();
        let length = bytes.iter().take(18).take_while(|byte| byte.is_ascii_digit()).count();
        if bytes.get(length).is_some_and(|next| !b" +-*/^()[],;=<>".contains(next)) {
            return None;
        }
        self.offset += length;
        let value =
            bytes[..length].iter().fold(0, |value, digit| 10 * value + i64::from(digit - b'0'));
        Some(Literal { digits: value.into(), base: 10, exponent: Integer::zero() })
    }

    pub(super) fn literal(&mut self) -> Result<Literal> {
        if let Some(literal) = self.short_integer() {
            return Ok(literal);
        }
        let start = self.offset;
        let radix = self.radix();
        let mut digits = String::new();
        self.digits(radix, &mut digits);
        let whole = digits.len();
        if self.peek() == Some('.') && self.peek_at(1) != Some('.') {
            self.bump();
            self.digits(radix, &mut digits);
        }
        let (marker, base, places_per_digit) =
            if radix == 10 { ('e', 10, 1) } else { ('p', 2, radix.ilog2() as usize) };
        let places = ((digits.len() - whole) * places_per_digit) as u64;
        let exponent = self.exponent(marker) - Integer::from(places);
        let problem = match (self.peek(), self.peek_at(1)) {
            (Some('.'), Some('.')) if self.peek_at(2) != Some('.') => None,
            (Some('.'), Some('.')) => Some("a range has two points, as in `1..4`"),
            (Some('.'), _) => Some("a number has at most one point, before its exponent"),
            (Some('_'), _) => Some("in a number, `_` stands between two digits"),
            (Some('0'..='9'), _) => Some("this digit is too large for the base of the number"),
            _ => None,
        };
        if let Some(problem) = problem {
            let place = self.offset;
            self.bump();
            return Err(self.since(place).error(problem));
        }
        let digits = Integer::parse(&digits, radix);
        let digits = digits.ok_or_else(|| self.since(start).error("expected digits"))?;
        Ok(Literal { digits, base, exponent })
    }

    /// Reads a prefix such as `0x`, if a digit follows: `0x + 1` has the symbol `x`.
    fn radix(&mut self) -> u32 {
        if self.peek() != Some('0') {
            return 10;
        }
        let radix = match self.peek_at(1) {
            Some('x' | 'X') => 16,
            Some('o' | 'O') => 8,
            Some('b' | 'B') => 2,
            _ => return 10,
        };
        let first = if self.peek_at(2) == Some('.') { 3 } else { 2 };
        if !self.digit_at(first, radix) {
            return 10;
        }
        self.bump();
        self.bump();
        radix
    }

    fn digit_at(&self, ahead: usize, radix: u32) -> bool {
        self.peek_at(ahead).is_some_and(|c| c.is_digit(radix))
    }

    fn digits(&mut self, radix: u32, digits: &mut String) {
        while let Some(digit) = self.peek().filter(|c| c.is_digit(radix)) {
            digits.push(digit);
            self.bump();
            if self.peek() == Some('_') && self.digit_at(1, radix) {
                self.bump();
            }
        }
    }

    /// Reads an exponent, if digits follow the marker: `2e - 1` has the constant `e`.
    fn exponent(&mut self, marker: char) -> Integer {
        if !self.peek().is_some_and(|c| c.eq_ignore_ascii_case(&marker)) {
            return Integer::zero();
        }
        let signed = matches!(self.peek_at(1), Some('+' | '-'));
        let mut digits = String::new();
        if self.digit_at(1 + usize::from(signed), 10) {
            self.bump();
            if signed && self.bump() == Some('-') {
                digits.push('-');
            }
            self.digits(10, &mut digits);
        }
        Integer::parse(&digits, 10).unwrap_or(Integer::zero())
    }
}
