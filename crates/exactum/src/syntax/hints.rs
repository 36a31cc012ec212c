//! Messages that name the likely cause of a syntax error.

use super::Span;
use super::lexer::Token;
use super::parser::Parser;
use crate::Error;
use crate::form::shortened;

pub(super) fn stray_character(c: char) -> String {
    let advice = match c {
        '%' => "; the remainder is `mod(a, m)`",
        '&' => "; write `and`",
        '|' => "; write `or`, or `abs(x)`",
        '~' => "; write `not`",
        '{' | '}' => "; group with `( )`, and write a list in `[ ]`",
        '"' | '“' | '”' | '‘' | '’' => "; the language has no quoted text",
        '\'' | '′' => "; the derivative is `diff(e, x)`, and digits are grouped with `_`",
        '°' => "; angles are in radians, so multiply by `pi/180`",
        '\\' => "; LaTeX is not read, and a line goes on only inside brackets",
        '±' => "; write each sign on its own",
        '.' => "; a point belongs to a number, or to a range such as `1..4`",
        '\x1b' => "; remove the colour codes of a terminal from the text",
        '\0' | '\u{fffd}' => "; this may not be a text file",
        _ => "",
    };
    match c.is_ascii_graphic() {
        true => format!("unexpected character `{c}`{advice}"),
        false => {
            format!("unexpected character `{}` (U+{:04X}){advice}", c.escape_debug(), u32::from(c))
        }
    }
}

impl Parser<'_> {
    fn written(&self, span: Span) -> String {
        shortened(self.source[span.range()].trim(), 40)
    }

    /// The error for a current token that is not the `expected` one.
    pub(super) fn unexpected(&self, expected: &str) -> Error {
        if let (Token::End, Some(&bracket)) = (&self.token, self.brackets.last()) {
            let opening = self.written(bracket);
            return bracket.error(format!("this `{opening}` is never closed; expected {expected}"));
        }
        let (before, here) = (self.written(self.previous_span), self.written(self.span));
        let found = match self.token {
            Token::LineEnd | Token::End => {
                let end = Span { start: self.previous_span.end, ..self.previous_span };
                return end.error(format!("expected {expected} after `{before}`"));
            }
            _ => format!("expected {expected}, found `{here}`"),
        };
        self.span.error(match self.likely_cause(&before, &here) {
            Some(cause) => format!("{found}; {cause}"),
            None => found,
        })
    }

    fn likely_cause(&self, before: &str, here: &str) -> Option<String> {
        let touching = self.previous_span.end == self.span.start;
        Some(match (&self.previous, &self.token) {
            (Token::Number(_), Token::Mark(",")) if touching && self.digit_follows() => {
                "a comma is neither a decimal point nor a separator of thousands: write `1.5` or `1_500`".into()
            }
            (Token::Number(_), Token::Number(_)) => {
                "a space splits a number: group digits as in `1_000`, or put an operator between".into()
            }
            (_, Token::Name(name)) if name == "mod" => "write `mod(a, m)`, or `a == b (mod m)`".into(),
            (Token::Name(_), Token::Number(_) | Token::Name(_)) => {
                format!("write `{before}({here})` for a call, or `{before}*{here}` for a product")
            }
            (_, Token::Number(_)) => "put `*` before a number to multiply".into(),
            (Token::Mark("="), Token::Relation(_)) | (Token::Relation(_), Token::Relation(_) | Token::Mark("=")) => {
                "the comparisons are `== != < <= > >=`".into()
            }
            (Token::Mark("/"), Token::Mark("/")) => "a comment starts with `#`, and `floor(a/b)` rounds down".into(),
            (_, Token::Mark(")" | "]")) if self.brackets.is_empty() => "no bracket is open".into(),
            (_, Token::Mark(",")) => "a list is written in `[ ]`".into(),
            (_, Token::Mark(":")) => "assign with `=`, and write arms inside `cases( )`".into(),
            (_, Token::Mark("!")) => "negate with `not`".into(),
            (_, Token::Keyword("if" | "else")) => {
                "a guard follows a definition, as in `f(x) = 1 if x > 0`; elsewhere use `cases(c: a, else: b)`".into()
            }
            _ => return None,
        })
    }

    fn digit_follows(&self) -> bool {
        self.lexer.peek().is_some_and(|c| c.is_ascii_digit())
    }

    /// The error for a bracket, just read, after a raised name such as `sin^2` or `sin²`.
    pub(super) fn raised_function(&self, name: &str, power: Span) -> Error {
        let argument = self.written(Span { start: power.end, end: self.previous_span.end });
        let raised = self.written(power);
        let exponent = raised.strip_prefix(name).unwrap_or_default();
        power.to(self.previous_span).error(format!(
            "for a power of a call write `{name}{argument}{exponent}`, and for a product `{raised}*{argument}`"
        ))
    }

    /// The error for a factor, just read, that stands with no `*` after a divisor or an exponent.
    pub(super) fn two_readings(&self, start: Span, operand: Span) -> Error {
        let head = self.written(Span { start: start.start, end: operand.start });
        let factor = self.written(Span { start: operand.end, end: self.previous_span.end });
        let whole = start.to(self.previous_span);
        let (text, operand) = (self.written(whole), self.written(operand));
        whole.error(format!(
            "`{text}` has two readings; write `({head}{operand})*{factor}` or `{head}({operand}*{factor})`"
        ))
    }
}
