//! Tokens, read one at a time.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::characters::{continues_name, plain, starts_name, superscript};
use super::literal::Literal;
use super::{Span, hints};
use crate::Result;
use crate::form::Relation;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Number(Literal),
    Name(Cow<'a, str>),
    /// `π` or `∞`, which multiplies what stands beside it.
    Constant(&'static str),
    /// `√` or `∛`, with the name of its function.
    Radical(&'static str),
    Superscript(Literal),
    Keyword(&'static str),
    Relation(Relation),
    /// An operator, a bracket or a separator, in its plain spelling.
    Mark(&'static str),
    LineEnd,
    End,
}

const KEYWORDS: [&str; 7] = ["and", "or", "not", "if", "for", "in", "else"];

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    source: &'a str,
    pub(super) offset: usize,
    /// Line ends mean nothing while this is positive.
    open_brackets: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(source: &'a str, offset: usize) -> Lexer<'a> {
        Lexer { source, offset, open_brackets: 0 }
    }

    pub(super) fn peek_at(&self, ahead: usize) -> Option<char> {
        self.source[self.offset..].chars().filter_map(plain).nth(ahead)
    }

    /// The next byte, if it is a character that stands for itself.
    #[inline]
    fn printable(&self) -> Option<char> {
        self.bytes().first().filter(|byte| matches!(byte, b' '..=b'~')).map(|&byte| byte.into())
    }

    #[inline]
    pub(super) fn bytes(&self) -> &'a [u8] {
        &self.source.as_bytes()[self.offset..]
    }

    #[inline]
    pub(super) fn peek(&self) -> Option<char> {
        self.printable().or_else(|| self.peek_at(0))
    }

    #[inline]
    pub(super) fn bump(&mut self) -> Option<char> {
        if let Some(c) = self.printable() {
            self.offset += 1;
            return Some(c);
        }
        self.source[self.offset..].chars().find_map(|c| {
            self.offset += c.len_utf8();
            plain(c)
        })
    }

    pub(super) fn eat(&mut self, expected: char) -> bool {
        self.peek() == Some(expected) && self.bump().is_some()
    }

    pub(super) fn since(&self, start: usize) -> Span {
        Span::new(start, self.offset)
    }

    fn skip_blanks(&mut self) {
        let mut in_comment = false;
        for c in self.source[self.offset..].chars() {
            match plain(c) {
                Some('\n') if self.open_brackets == 0 => break,
                Some('\n') => in_comment = false,
                Some('#') => in_comment = true,
                None | Some(' ') => {}
                Some(_) if in_comment => {}
                Some(_) => break,
            }
            self.offset += c.len_utf8();
        }
    }

    pub(super) fn next_token(&mut self) -> Result<(Token<'a>, Span)> {
        self.skip_blanks();
        let start = self.offset;
        let is_digit = |c: Option<char>| c.is_some_and(|c| c.is_ascii_digit());
        let token = match self.peek() {
            None => Token::End,
            Some('0'..='9') => Token::Number(self.literal()?),
            Some('.') if is_digit(self.peek_at(1)) => Token::Number(self.literal()?),
            Some(c) if starts_name(c) && !self.at_lone_pi() => self.word(),
            Some(c) if !c.is_ascii() && superscript(c).is_some() => self.raised()?,
            Some(c) => {
                self.bump();
                self.mark(c).ok_or_else(|| self.since(start).error(hints::stray_character(c)))?
            }
        };
        Ok((token, self.since(start)))
    }

    /// `π` is the constant in `2πr`, but a letter in `πλάτος` and `π_1`.
    fn at_lone_pi(&self) -> bool {
        let joins = |c: char| c == '_' || (!c.is_ascii() && continues_name(c));
        self.peek() == Some('π') && !self.peek_at(1).is_some_and(joins)
    }

    fn word(&mut self) -> Token<'a> {
        let start = self.offset;
        let mut after_latin = false;
        while let Some(c) = self.peek().filter(|&c| continues_name(c)) {
            if after_latin && self.at_lone_pi() {
                break;
            }
            after_latin = c.is_ascii_alphabetic();
            self.bump();
        }
        let written = &self.source[start..self.offset];
        let word: Cow<str> = match written.is_ascii() {
            true => written.into(),
            false => written.chars().filter_map(plain).nfc().collect(),
        };
        KEYWORDS
            .into_iter()
            .find(|keyword| *keyword == word)
            .map_or(Token::Name(word), Token::Keyword)
    }

    fn raised(&mut self) -> Result<Token<'a>> {
        let start = self.offset;
        let mut digits = String::new();
        while let Some(digit) = self.peek().and_then(superscript) {
            digits.push(digit);
            self.bump();
        }
        let literal = Literal::integer(&digits).map(Token::Superscript);
        literal.ok_or_else(|| self.since(start).error("a raised exponent must be an integer"))
    }

    fn mark(&mut self, first: char) -> Option<Token<'a>> {
        match first {
            '(' | '[' => self.open_brackets += 1,
            ')' | ']' => self.open_brackets = self.open_brackets.saturating_sub(1),
            _ => {}
        }
        Some(match first {
            '\n' => Token::LineEnd,
            '*' if self.eat('*') => Token::Mark("^"),
            '.' if self.eat('.') => Token::Mark(".."),
            '=' if self.eat('=') => Token::Relation(Relation::Equal),
            // `3!==6` compares a factorial.
            '!' if self.peek_at(1) != Some('=') && self.eat('=') => {
                Token::Relation(Relation::NotEqual)
            }
            '<' if self.eat('=') => Token::Relation(Relation::LessEqual),
            '>' if self.eat('=') => Token::Relation(Relation::GreaterEqual),
            '<' => Token::Relation(Relation::Less),
            '>' => Token::Relation(Relation::Greater),
            '≤' => Token::Relation(Relation::LessEqual),
            '≥' => Token::Relation(Relation::GreaterEqual),
            '≡' => Token::Relation(Relation::Equal),
            '≠' | '≢' => Token::Relation(Relation::NotEqual),
            '∧' => Token::Keyword("and"),
            '∨' => Token::Keyword("or"),
            '¬' => Token::Keyword("not"),
            'π' => Token::Constant("pi"),
            '∞' => Token::Constant("inf"),
            '√' => Token::Radical("sqrt"),
            '∛' => Token::Radical("cbrt"),
            _ => {
                const MARKS: &str = "+-*/^()[],;:=!";
                let position = MARKS.find(first)?;
                Token::Mark(&MARKS[position..=position])
            }
        })
    }
}
