//! Symbols, under names that the language can read back.

use super::lexer::{Gap, Token};
use super::parser::Parser;
use super::vocabulary as words;
use crate::Result;
use crate::syntax::{Expr, Name};

/// Whether a name from this reader stands for a constant.
pub(crate) fn is_constant(name: &str) -> bool {
    matches!(name, "pi" | "e" | "i" | "euler_gamma" | "inf" | "uinf" | "true" | "false")
}

/// Whether plain letters are far more likely a word than a product.
pub(super) fn is_wordlike(run: &str) -> bool {
    if run.len() < 5 || !run.bytes().skip(1).all(|letter| letter.is_ascii_lowercase()) {
        return false;
    }
    let vowels = run.bytes().filter(|letter| b"aeiouAEIOU".contains(letter)).count();
    // As in `xsinx` and `arctanx`.
    let is_call = (0..2).any(|start| {
        (0..2).any(|cut| words::elementary_function(&run[start..run.len() - cut]).is_some())
    }) || (3..5).any(|end| {
        words::elementary_function(&run[..end]).is_some() && run[end..].starts_with('x')
    });
    let is_product = run.as_bytes().is_sorted() || run.contains("xy");
    5 * vowels >= run.len() && !is_call && !is_product && words::greek_letter(run).is_none()
}

pub(super) fn of_letter(letter: char) -> String {
    match words::greek_name(letter) {
        Some("Pi") => "Pi_".into(),
        Some(name) => name.into(),
        None => of_word(letter.encode_utf8(&mut [0; 4])),
    }
}

/// The language takes `E` and `I` for constants, which in a formula they are not.
pub(super) fn of_word(word: &str) -> String {
    if word == "E" || word == "I" { format!("{word}_") } else { word.into() }
}

/// The tokens as a part of a name.
pub(super) fn spelling(tokens: &[Token]) -> String {
    let mut text = String::new();
    for token in tokens {
        match *token {
            Token::Digit(c) => text.push(c),
            Token::Letter(c) => text += words::greek_name(c).unwrap_or(c.encode_utf8(&mut [0; 4])),
            Token::Word(word) | Token::Function(word) | Token::Command(word) => {
                text.extend(word.chars().filter(|c| c.is_alphanumeric()));
            }
            Token::Sign('{' | '}') | Token::Begin(_) | Token::Finish(_) | Token::End => {}
            Token::Sign('+') => text += "_plus_",
            Token::Sign('-') => text += "_minus_",
            Token::Sign(',' | '_') => text.push('_'),
            Token::Sign(other) => text += &format!("_{:x}_", u32::from(other)),
        }
    }
    text
}

impl<'a> Parser<'a> {
    /// The letter at hand, with its index and primes.
    pub(super) fn symbol(&mut self) -> Result<Name> {
        let Token::Letter(letter) = self.token() else { return Err(self.unexpected("a letter")) };
        self.position += 1;
        self.with_index(of_letter(letter))
    }

    pub(super) fn with_index(&mut self, mut name: String) -> Result<Name> {
        let start = self.position - 1;
        if self.eat('_') {
            let mut index = self.index()?;
            let is_bound = |token: &Token| matches!(token, Token::Letter(c) if self.bound.iter().any(|name| **name == of_letter(*c)));
            if index.iter().any(is_bound) {
                return Err(self.since(start).error("a symbol cannot have an index that varies"));
            }
            // `a_{1+n}` is `a_{n+1}`.
            if let [Token::Digit(_), Token::Sign('+'), Token::Letter(_)] = index[..] {
                index.reverse();
            }
            name = format!("{}_{}", name.trim_end_matches('_'), spelling(&index));
        }
        while self.eat('\'') || self.eat_all("^'") || self.eat_all("^{'}") {
            name += "_prime";
        }
        Ok(if name == "gamma_E" && self.previous() != Token::Word(r"gamma\_E") {
            "euler_gamma".into()
        } else {
            name.into()
        })
    }

    /// The tokens of a group, or of a numeral, or one other.
    fn index(&mut self) -> Result<Vec<Token<'a>>> {
        let is_tight_digit = |count: &usize| {
            matches!(self.ahead(*count), Token::Digit(_)) && self.gap(*count) == Gap::None
        };
        let (skipped, length) = match self.token() {
            Token::Sign('{') => (1, self.bracket_length().unwrap_or_default().saturating_sub(2)),
            Token::Digit(_) => (0, 1 + (1..).take_while(is_tight_digit).count()),
            Token::Letter(_) | Token::Word(_) | Token::Function(_) | Token::Sign('∞') => (0, 1),
            _ => (0, 0),
        };
        if length == 0 {
            return Err(self.unexpected("an index"));
        }
        let tokens = (skipped..skipped + length).map(|count| self.ahead(count)).collect();
        self.position += length + 2 * skipped;
        Ok(tokens)
    }

    /// After `\hat` or its like, a symbol of its own.
    pub(super) fn accented(&mut self, accent: &str) -> Result<Expr> {
        let start = self.position;
        let letters = self.index()?;
        let accent = match accent {
            "overline" => "bar",
            "widehat" => "hat",
            "overrightarrow" => "vec",
            other => other,
        };
        if !letters
            .iter()
            .all(|token| matches!(token, Token::Letter(c) if *c != 'i' || accent != "bar"))
        {
            self.position = start;
            return match accent {
                "bar" => self.argument().and_then(|z| self.call(start, "conj", vec![z])),
                _ => Err(self.unexpected("a letter")),
            };
        }
        Ok(Expr::name(self.with_index(format!("{}_{accent}", spelling(&letters)))?))
    }

    /// After `\angle` or `\triangle`, the points that name it.
    pub(super) fn figure(&mut self, kind: &str) -> Result<Expr> {
        let points = (0..3).map(|count| self.ahead(count));
        let mut points: Vec<Token> = points.take_while(|x| matches!(x, Token::Letter(_))).collect();
        if points.is_empty() {
            points = self.index()?;
        } else {
            self.position += points.len();
        }
        // An angle is the same from either end.
        let forward = spelling(&points);
        points.reverse();
        let name = if points.len() == 3 { forward.min(spelling(&points)) } else { forward };
        Ok(Expr::name(self.with_index(format!("{kind}_{name}"))?))
    }
}
