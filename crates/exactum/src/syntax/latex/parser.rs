//! The parser's state, and the steps that all its rules share.

use super::lexer::{self, Gap, Lexeme, Token};
use super::vocabulary::{CLOSE_BAR, CLOSE_SET, NEW_ROW};
use super::{Choice, Findings, MAX_BYTES, MAX_NESTING, Phrase, Reading};
use crate::syntax::{Expr, Name, Span};
use crate::{Error, Result, limits};

/// What depends on the innermost brackets.
#[derive(Clone, Copy, Default)]
pub(super) struct Scope {
    /// Whether a `|` closes something.
    pub(super) in_bars: bool,
    /// Whether a comma between digits more likely parts two entries.
    pub(super) lists_entries: bool,
    /// Whether degrees are angles.
    pub(super) in_function: bool,
    /// Whether this is inside an operand, where a word is a name.
    pub(super) in_operand: bool,
    /// Whether `mod` belongs to a congruence.
    pub(super) in_congruence: bool,
}

/// The `\pm` of the entry that is being read.
#[derive(Clone, Copy, Default)]
pub(super) struct Signs {
    pub(super) count: u32,
    /// Bit `k` is set if the sign of that number takes its lower half.
    pub(super) lower: u64,
    pub(super) has_minus_plus: bool,
}

pub(super) struct Integral {
    /// The variable, and the position after its differential.
    pub(super) differential: Option<(Name, usize)>,
    pub(super) depth: usize,
}

pub(super) struct Parser<'a> {
    pub(super) source: &'a str,
    lexemes: Vec<Lexeme<'a>>,
    pub(super) position: usize,
    pub(super) reading: Reading,
    pub(super) findings: Findings,
    pub(super) depth: usize,
    pub(super) scope: Scope,
    pub(super) signs: Signs,
    /// The names that the sums and limits around bind.
    pub(super) bound: Vec<Name>,
    pub(super) integrals: Vec<Integral>,
    /// The position at which the present quantity began, and a sign such as `%` that is its unit.
    pub(super) quantity: (usize, Option<char>),
}

impl<'a> Parser<'a> {
    pub(super) fn new(source: &'a str, reading: Reading) -> Result<Parser<'a>> {
        if source.len() > MAX_BYTES {
            let message = format!("the formula is past the limit of {} MiB", MAX_BYTES >> 20);
            return Err(Error::limit(message).at(0..0));
        }
        Ok(Parser {
            source,
            lexemes: lexer::lexemes(source, reading.is_answer)?,
            position: 0,
            reading,
            findings: Findings::default(),
            depth: 0,
            scope: Scope::default(),
            signs: Signs::default(),
            bound: Vec::new(),
            integrals: Vec::new(),
            quantity: (0, None),
        })
    }

    pub(super) fn whole(&mut self) -> Result<Phrase> {
        if self.reading.is_answer {
            // The bold of Markdown, and the sign that continues a question.
            let text = self.source.trim();
            if self.lexemes.len() > 3 && text.starts_with("**") && text.ends_with("**") {
                self.lexemes.remove(self.lexemes.len() - 2);
                self.position = 1;
            }
            self.position += usize::from(self.at('=') || self.at('≈'));
        }
        let phrase = self.list()?;
        if self.token() == Token::End { Ok(phrase) } else { Err(self.unexpected("an operator")) }
    }

    pub(super) fn lexeme(&self, position: usize) -> Lexeme<'a> {
        limits::tick(1);
        self.lexemes[position.min(self.lexemes.len() - 1)]
    }

    pub(super) fn ahead(&self, count: usize) -> Token<'a> {
        self.lexeme(self.position + count).token
    }

    pub(super) fn token(&self) -> Token<'a> {
        self.ahead(0)
    }

    pub(super) fn previous(&self) -> Token<'a> {
        self.position.checked_sub(1).map_or(Token::End, |position| self.lexeme(position).token)
    }

    pub(super) fn gap(&self, count: usize) -> Gap {
        self.lexeme(self.position + count).gap
    }

    pub(super) fn span(&self) -> Span {
        self.lexeme(self.position).span
    }

    /// From the token at `start` to the last one read.
    pub(super) fn since(&self, start: usize) -> Span {
        self.lexeme(start).span.to(self.lexeme(self.position.saturating_sub(1).max(start)).span)
    }

    pub(super) fn placed(&self, start: usize, mut expr: Expr) -> Expr {
        expr.span = self.since(start);
        expr
    }

    pub(super) fn at(&self, sign: char) -> bool {
        self.token() == Token::Sign(sign)
    }

    /// Whether these signs stand in a row, so many tokens ahead.
    pub(super) fn has_signs(&self, ahead: usize, signs: &str) -> bool {
        signs.chars().zip(ahead..).all(|(sign, count)| self.ahead(count) == Token::Sign(sign))
    }

    pub(super) fn sign_among(&self, signs: &str) -> Option<char> {
        let Token::Sign(sign) = self.token() else { return None };
        signs.contains(sign).then_some(sign)
    }

    pub(super) fn eat_token(&mut self, token: Token) -> bool {
        let found = self.token() == token;
        self.position += usize::from(found);
        found
    }

    pub(super) fn eat(&mut self, sign: char) -> bool {
        self.eat_token(Token::Sign(sign))
    }

    pub(super) fn eat_all(&mut self, signs: &str) -> bool {
        let found = self.has_signs(0, signs);
        self.position += if found { signs.chars().count() } else { 0 };
        found
    }

    pub(super) fn expect(&mut self, sign: char) -> Result<()> {
        let spelled = match sign {
            CLOSE_SET => r"\}".into(),
            CLOSE_BAR => r"\right|".into(),
            '⌋' => r"\rfloor".into(),
            '⌉' => r"\rceil".into(),
            '→' => r"\to".into(),
            _ => sign.to_string(),
        };
        if self.eat(sign) { Ok(()) } else { Err(self.unexpected(&format!("`{spelled}`"))) }
    }

    pub(super) fn unexpected(&self, wanted: &str) -> Error {
        let found = crate::form::shortened(&self.source[self.span().range()], 30);
        self.span().error(match self.token() {
            Token::End => format!("expected {wanted}, but the text ends"),
            Token::Sign('…') => "what the dots stand for is not known".into(),
            Token::Word(_) => format!("expected {wanted}, not the word `{found}`"),
            _ => {
                format!("expected {wanted}, not `{}`", found.replace(char::is_control, "\u{fffd}"))
            }
        })
    }

    /// Whether the token so many ahead can only come after a whole value.
    pub(super) fn ends_value(&self, ahead: usize) -> bool {
        match self.ahead(ahead) {
            Token::End | Token::Finish(_) => true,
            Token::Sign('.') => matches!(self.ahead(ahead + 1), Token::End | Token::Sign('}')),
            Token::Sign(sign) => {
                ",;)]}⟩&∧∨=≈<>≤≥≠".contains(sign) || [CLOSE_SET, NEW_ROW].contains(&sign)
            }
            _ => false,
        }
    }

    /// Whether to take the reading that `choice` names.
    pub(super) fn chooses(&mut self, choice: Choice) -> Result<bool> {
        if let Some(message) = choice.refusal().filter(|_| !self.reading.is_answer) {
            return Err(self.span().error(message));
        }
        self.findings.met = self.findings.met.with(choice);
        Ok(self.reading.choices.has(choice))
    }

    /// Refuses a tree that would be so many levels deeper than the present one.
    pub(super) fn check_depth(&self, more: usize) -> Result<()> {
        if self.depth + more <= MAX_NESTING {
            return Ok(());
        }
        let message = format!("the formula is past the limit of {MAX_NESTING} levels of nesting");
        Err(Error::limit(message).at(self.span().range()))
    }

    pub(super) fn nested<T>(
        &mut self,
        scope: Scope,
        rule: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.check_depth(1)?;
        let outer = std::mem::replace(&mut self.scope, scope);
        self.depth += 1;
        let result = limits::deeper(|| rule(self));
        self.depth -= 1;
        self.scope = outer;
        result
    }

    /// The scope inside a new pair of brackets.
    pub(super) fn inner_scope(&self, lists_entries: bool) -> Scope {
        let Scope { in_function, in_operand, .. } = self.scope;
        Scope { lists_entries, in_function, in_operand, ..Scope::default() }
    }

    /// A phrase that began at `start`, as an operand of arithmetic.
    pub(super) fn operand(&mut self, start: usize, phrase: Phrase) -> Result<Expr> {
        match phrase {
            Phrase::Value(expr) => Ok(expr),
            Phrase::Quantity(expr, unit) if unit.as_sign().is_some() => {
                self.quantity.1 = unit.as_sign();
                Ok(expr)
            }
            other => {
                let message = format!("expected a value here, not {}", other.description());
                Err(self.since(start).error(message))
            }
        }
    }

    pub(super) fn value(&mut self, rule: impl FnOnce(&mut Self) -> Result<Phrase>) -> Result<Expr> {
        let start = self.position;
        let phrase = rule(self)?;
        self.operand(start, phrase)
    }
}
