//! Functions, whose arguments may have no brackets.

use super::lexer::{Gap, Token};
use super::parser::{Parser, Scope};
use super::vocabulary::{self as words, CLOSE_SET, OPEN_BAR, OPEN_SET};
use super::{Choice, is_constant};
use crate::Result;
use crate::form::Operator::{Divide, Multiply, Power};
use crate::syntax::Expr;

pub(super) const SEEMS_COMPLEX: &str = "symbols are real, and this one seems meant to be complex";

fn is_circular(name: &str) -> bool {
    ["sin", "cos", "tan", "cot", "sec", "csc"].contains(&name.trim_end_matches('h'))
}

impl Parser<'_> {
    pub(super) fn eat_inverse(&mut self) -> bool {
        let one = Token::Digit('1');
        let length = match () {
            () if self.has_signs(0, "^{-") && self.ahead(3) == one && self.has_signs(4, "}") => 5,
            () if self.has_signs(0, "^(-") && self.ahead(3) == one && self.has_signs(4, ")") => 5,
            () if self.has_signs(0, "^-") && self.ahead(2) == one => 3,
            () => 0,
        };
        self.position += length;
        length > 0
    }

    /// The function that the token at hand names, with its arguments.
    pub(super) fn function(&mut self, name: &str) -> Result<Expr> {
        let start = self.position;
        self.position += 1;
        let mut name = name.replace(r"\_", "_");
        if name == "sqrt" {
            return Ok(Expr::call(name, [self.bare_radicand()?]));
        }
        let (mut index, mut exponent) = (None, None);
        if is_circular(&name) && self.eat_inverse() {
            name.insert(0, 'a');
        }
        loop {
            if index.is_none() && self.eat('_') {
                index = Some(self.function_index()?);
            } else if exponent.is_none() && self.eat('^') {
                exponent = Some(self.argument()?);
            } else {
                break;
            }
        }
        if exponent.as_ref().and_then(Expr::as_rational).is_some_and(|power| power.is_negative()) {
            return Err(self.since(start).error(
                "this may be a power or an inverse function; put the exponent after the argument",
            ));
        }
        let takes_one = words::elementary_function(&name).is_some() || name == "gamma";
        let scope = Scope { in_function: true, ..self.scope };
        let mut arguments = self.nested(scope, |this| match this.token() {
            Token::Sign('(' | '[' | '{' | OPEN_SET) => this.bracketed_arguments(!takes_one),
            Token::Sign('|' | OPEN_BAR) => Ok(vec![this.value(Self::factor)?]),
            _ => Ok(vec![this.bare_argument()?]),
        })?;
        match (index, words::function_with_order(&name)) {
            (Some(base), _) if name == "log" => arguments.push(base),
            (Some(order), Some(function)) => {
                arguments.insert(0, order);
                name = function.into();
            }
            (Some(_), None) => return Err(self.since(start).error("this function takes no index")),
            (None, _) if name == "lg" => name = "log10".into(),
            (None, _) if name == "gamma" && arguments.len() == 2 => name = "gamma_upper".into(),
            (None, _) => {}
        }
        let call = self.call(start, &name, arguments)?;
        Ok(match exponent {
            Some(exponent) => call.then(Power, exponent),
            None => call,
        })
    }

    pub(super) fn call(&self, start: usize, name: &str, arguments: Vec<Expr>) -> Result<Expr> {
        let call = self.placed(start, Expr::call(name, arguments));
        if self.reading.is_answer && words::function(name).is_none() {
            let name = crate::form::shortened(name, 30);
            return Err(call.span.error(format!("`{name}` is no function that an answer can use")));
        }
        // Since a symbol is real, `conj(z)` would be `z`.
        let needs_complex = self.reading.is_answer && matches!(name, "re" | "im" | "conj" | "arg");
        if needs_complex && !call.free_names().iter().all(|name| is_constant(name)) {
            return Err(call.span.error(SEEMS_COMPLEX));
        }
        Ok(call)
    }

    /// The base in `\log_28` is 2, and in `\log_10 8` it is 10.
    fn function_index(&mut self) -> Result<Expr> {
        let start = self.position;
        if let (Token::Digit(first), Token::Digit(second)) = (self.token(), self.ahead(1)) {
            let base = self.plain_numeral()?;
            if self.starts_operand()
                && (self.gap(0) > Gap::None || self.at('(') || [first, second] == ['1', '0'])
            {
                return Ok(base);
            }
            self.position = start;
        }
        self.argument()
    }

    pub(super) fn bracketed_arguments(&mut self, lists_entries: bool) -> Result<Vec<Expr>> {
        if self.has_signs(0, "{(") && {
            self.position += 1;
            let is_all = self.bracket_length().is_some_and(|length| self.has_signs(length, "}"));
            self.position -= usize::from(!is_all);
            is_all
        } {
            let arguments = self.bracketed_arguments(lists_entries)?;
            return self.expect('}').map(|()| arguments);
        }
        let close = match self.token() {
            Token::Sign('[') => ']',
            Token::Sign('{') => '}',
            Token::Sign(OPEN_SET) => CLOSE_SET,
            _ => ')',
        };
        let start = self.position;
        self.position += 1;
        let entries = if self.at(close) { Vec::new() } else { self.entries(lists_entries)? };
        self.expect(close)?;
        let place = self.since(start).range();
        let mut arguments = Vec::new();
        for entry in entries {
            arguments.push(match self.reading.is_answer {
                true => self.operand(start, entry)?,
                false => entry.to_expr().map_err(|error| error.at(place.clone()))?,
            });
        }
        Ok(arguments)
    }

    /// The factors up to the next function or operator, as in `\sin 2x \cos x`.
    fn bare_argument(&mut self) -> Result<Expr> {
        let mut is_numeral = matches!(self.token(), Token::Digit(_));
        let first = self.value(|this| this.signed(Self::factor))?;
        let mut rest = Vec::new();
        loop {
            let is_function = |token| {
                matches!(
                    token,
                    Token::Function(_) | Token::Command("lim") | Token::Sign('∑' | '∏' | '∫')
                )
            };
            if self.degree_length() > 0 {
                rest.extend(self.scale(false)?.map(|scale| (Multiply, scale)));
                break;
            } else if self.at('/')
                && !is_function(self.ahead(1))
                && self.chooses(Choice::TightSlash)?
            {
                self.position += 1;
                rest.push((Divide, self.value(Self::factor)?));
                continue;
            } else if is_function(self.token())
                || self.at_differential()
                || !self.continues_product()?
            {
                break;
            }
            let is_letter = matches!(self.token(), Token::Letter(letter) if letter != 'e');
            let is_sure = (is_letter && self.gap(0) < Gap::Space)
                || (is_numeral && (is_letter || self.at('(')));
            if !is_sure && self.chooses(Choice::ShortArgument)? {
                break;
            }
            is_numeral = false;
            rest.push((Multiply, self.value(Self::factor)?));
        }
        Ok(first.chain(rest))
    }
}
