//! Numerals: with separators, repeating digits, an exponent, a base or a fraction.

use exactum_flint::Integer;

use super::Choice;
use super::lexer::{Gap, Token};
use super::parser::Parser;
use super::vocabulary::FIRM_COMMA;
use crate::Result;
use crate::form::Operator::{Add, Divide, Multiply, Power};
use crate::ring::Rational;
use crate::syntax::Expr;

/// The digits were checked, and none stand for 0.
fn integer(digits: &str) -> Rational {
    match digits.parse::<i64>() {
        Ok(small) => small.into(),
        Err(_) => Integer::parse(digits, 10).unwrap_or_default().into(),
    }
}

fn power_of_ten(places: usize) -> Rational {
    Rational::from(10).pow(places as i64)
}

impl Parser<'_> {
    /// The digits with no room between them that start so many tokens ahead.
    fn digits_ahead(&self, ahead: usize) -> String {
        let digit = |count| match self.ahead(count) {
            Token::Digit(digit) if count == ahead || self.gap(count) == Gap::None => Some(digit),
            _ => None,
        };
        (ahead..).map_while(digit).collect()
    }

    fn digits(&mut self) -> String {
        let digits = self.digits_ahead(0);
        self.position += digits.len();
        digits
    }

    fn is_tight_digit(&self, ahead: usize) -> bool {
        matches!(self.ahead(ahead), Token::Digit(_)) && self.gap(ahead) == Gap::None
    }

    /// Digits and a point, with nothing else.
    pub(super) fn plain_numeral(&mut self) -> Result<Expr> {
        let start = self.position;
        let mut value = integer(&self.digits());
        if self.at('.') && self.is_tight_digit(1) {
            self.position += 1;
            value = value + self.decimals()?;
        }
        Ok(self.placed(start, value.into()))
    }

    pub(super) fn numeral(&mut self) -> Result<Expr> {
        if let Some(value) = self.in_base()? {
            return Ok(value.into());
        }
        let start = self.position;
        let whole = self.grouped_digits()?;
        let mut value = integer(&whole);
        let repeats = matches!(self.ahead(1), Token::Command("overline" | "bar" | "dot"));
        let has_point = match self.token() {
            Token::Sign('.') => self.is_tight_digit(1) || repeats,
            Token::Sign(FIRM_COMMA) => true,
            Token::Sign(',') if self.is_tight_digit(1) && self.gap(0) == Gap::None => {
                // In `(1,2)` and `3,0` no one would suspect a decimal.
                let is_likely =
                    !self.scope.lists_entries && !integer(&self.digits_ahead(1)).is_zero();
                self.reading.choices.has(Choice::DecimalComma)
                    || (is_likely
                        && self.reading.is_answer
                        && self.chooses(Choice::DecimalComma)?)
            }
            _ => false,
        };
        if has_point {
            self.position += 1;
            value = value + self.decimals()?;
        } else if whole.is_empty() {
            return Err(self.unexpected("a value"));
        }
        let value = self.placed(start, value.into());
        if let Some(exponent) = self.exponent(has_point || whole == "1")? {
            return Ok(value.then(Multiply, Expr::from(10).then(Power, exponent)));
        }
        Ok(match if has_point { None } else { self.mixed_fraction()? } {
            Some(fraction) => value.then(Add, fraction),
            None => value,
        })
    }

    /// The digits before the point, with their groups of three.
    fn grouped_digits(&mut self) -> Result<String> {
        let follows_entry = self.previous() == Token::Sign(',') && self.gap(0) == Gap::None;
        let mut digits = self.digits();
        if digits.is_empty() || digits.len() > 3 || digits.starts_with('0') {
            return Ok(digits);
        }
        let has_decimal_comma = self.reading.choices.has(Choice::DecimalComma);
        let (mut groups, mut length, mut is_sure) = (String::new(), 0, false);
        loop {
            let sign = self.ahead(length);
            let is_comma = !has_decimal_comma && matches!(sign, Token::Sign(',' | FIRM_COMMA));
            let group = self.digits_ahead(length + usize::from(is_comma));
            // No entry of a list starts with 0.
            let is_firm = sign != Token::Sign(',') || group.starts_with('0');
            let is_loose = self.gap(length) == Gap::Quad
                || (is_comma && !self.is_tight_digit(length + 1) && !is_firm);
            if group.len() != 3 || is_loose {
                break;
            }
            is_sure |= is_firm;
            groups += &group;
            length += 3 + usize::from(is_comma);
        }
        let in_list =
            follows_entry || (self.has_signs(length, ",") && self.is_tight_digit(length + 1));
        let joins = match () {
            () if length == 0 || is_sure => true,
            () if in_list || self.scope.lists_entries => self.chooses(Choice::JoinCommas)?,
            () => !self.chooses(Choice::SplitCommas)?,
        };
        if joins {
            digits += &groups;
            self.position += length;
        }
        Ok(digits)
    }

    /// What follows the point.
    fn decimals(&mut self) -> Result<Rational> {
        let mut fixed = self.digits();
        while fixed.len().is_multiple_of(3)
            && !fixed.is_empty()
            && self.gap(0) == Gap::Space
            && matches!(self.token(), Token::Digit(_))
        {
            fixed += &self.digits();
        }
        let mut period = String::new();
        if let Token::Command(mark @ ("overline" | "bar" | "dot")) = self.token() {
            period = self.marked_digits()?;
            let between = self.digits_ahead(0).len();
            if mark == "dot" && self.ahead(between) == Token::Command("dot") {
                period = period + &self.digits() + &self.marked_digits()?;
            }
            if matches!(self.token(), Token::Digit(_) | Token::Command("overline" | "bar" | "dot"))
            {
                return Err(self.span().error("no digit can follow those that repeat"));
            }
        }
        let after = self.digits_ahead(1).len();
        if self.at('(')
            && self.gap(0) == Gap::None
            && after > 0
            && self.has_signs(after + 1, ")")
            && self.ends_value(after + 2)
            && self.quantity.0 + fixed.len() + 2 == self.position
        {
            return Err(self
                .span()
                .error(r"these digits may repeat or multiply; write `\overline` or `\cdot`"));
        }
        let mut value = integer(&fixed);
        if !period.is_empty() {
            value =
                value + integer(&period) * (power_of_ten(period.len()) - Rational::one()).recip();
        }
        Ok(value * power_of_ten(fixed.len()).recip())
    }

    /// The digits under the bar or dot at hand.
    fn marked_digits(&mut self) -> Result<String> {
        self.position += 1;
        let is_braced = self.eat('{');
        let mut digits = self.digits_ahead(0);
        digits.truncate(if is_braced { digits.len() } else { 1 });
        if digits.is_empty() {
            return Err(self.unexpected("digits that repeat"));
        }
        self.position += digits.len();
        if is_braced {
            self.expect('}')?;
        }
        Ok(digits)
    }

    /// The exponent of `1e-3`. In `2e-1` the letter is more likely the constant.
    fn exponent(&mut self, is_likely: bool) -> Result<Option<Expr>> {
        let Token::Letter(letter @ ('e' | 'E')) = self.token() else { return Ok(None) };
        let is_signed = matches!(self.ahead(1), Token::Sign('+' | '-')) && self.gap(1) == Gap::None;
        let first = 1 + usize::from(is_signed);
        if self.gap(0) != Gap::None || !self.is_tight_digit(first) {
            return Ok(None);
        }
        let digits = self.digits_ahead(first);
        let is_sure = !is_signed || is_likely || letter == 'E' || digits.starts_with('0');
        let goes_on = matches!(
            self.ahead(first + digits.len()),
            Token::Letter(_) | Token::Sign('^' | '.' | '/')
        );
        if (is_signed && goes_on && !self.ends_value(first + digits.len()))
            || !(is_sure || self.chooses(Choice::Scientific)?)
        {
            return Ok(None);
        }
        let size = integer(&digits);
        let exponent = if self.has_signs(1, "-") { -size } else { size };
        self.position += first + digits.len();
        Ok(Some(exponent.into()))
    }

    /// The digits of an argument that is nothing else, and the tokens that it takes.
    fn digits_as_argument(&self, ahead: usize) -> Option<(Rational, usize)> {
        if let Token::Digit(digit) = self.ahead(ahead) {
            return Some((integer(&digit.to_string()), 1));
        }
        let digits = self.digits_ahead(ahead + 1);
        let is_whole = self.has_signs(ahead, "{") && self.has_signs(ahead + 1 + digits.len(), "}");
        (is_whole && !digits.is_empty()).then(|| (integer(&digits), digits.len() + 2))
    }

    /// The fraction of `2\frac34` or of `2 3/4`.
    fn mixed_fraction(&mut self) -> Result<Option<Expr>> {
        let parts = || {
            if self.token() == Token::Command("frac") {
                let (top, first) = self.digits_as_argument(1)?;
                let (bottom, second) = self.digits_as_argument(1 + first)?;
                return Some((top, bottom, 1 + first + second));
            }
            let top = self.digits_ahead(0);
            let bottom = self.digits_ahead(top.len() + 1);
            let is_fraction =
                !top.is_empty() && self.has_signs(top.len(), "/") && !bottom.is_empty();
            is_fraction.then(|| (integer(&top), integer(&bottom), top.len() + 1 + bottom.len()))
        };
        let Some((top, bottom, length)) = parts().filter(|_| self.gap(0) != Gap::Quad) else {
            return Ok(None);
        };
        let is_raised = self.has_signs(length, "^")
            && !self.has_signs(length, "^∘")
            && !self.has_signs(length, "^{∘");
        if (top >= bottom || is_raised) && self.chooses(Choice::FractionAsFactor)? {
            return Ok(None);
        }
        self.position += length;
        Ok(Some(Expr::from(top).then(Divide, bottom)))
    }

    /// A numeral such as `52_8`, `1A_{16}` or `0.1_2`.
    fn in_base(&mut self) -> Result<Option<Rational>> {
        let character = |count| match self.ahead(count) {
            _ if count > 0 && self.gap(count) != Gap::None => None,
            Token::Digit(c) | Token::Letter(c @ 'A'..='F') | Token::Sign(c @ '.') => Some(c),
            _ => None,
        };
        let (start, length) = (self.position, (0..).map_while(character).count());
        if !self.has_signs(length, "_") {
            return Ok(None);
        }
        let text: String = (0..length).filter_map(character).collect();
        let is_braced = self.has_signs(length + 1, "{");
        let base = self.digits_ahead(length + 1 + usize::from(is_braced));
        let radix = base.parse::<u32>().ok().filter(|radix| (2..=36).contains(radix));
        // In `2A_1` the index is the letter's.
        if text.ends_with(char::is_alphabetic) && radix != Some(16) {
            return Ok(None);
        }
        self.position += length + 1 + usize::from(is_braced) + base.len();
        if is_braced {
            self.expect('}')?;
        }
        let radix =
            radix.ok_or_else(|| self.since(start).error("the base of a number is from 2 to 36"))?;
        let (whole, places) = text.split_once('.').unwrap_or((&text, ""));
        let digits = format!("{whole}{places}");
        let value =
            digits.chars().all(|c| c.is_digit(radix)).then(|| Integer::parse(&digits, radix));
        let value = value.flatten().ok_or_else(|| {
            self.since(start).error(format!("these are not digits in base {radix}"))
        })?;
        Ok(Some(
            Rational::from(value) * Rational::from(i64::from(radix)).pow(-(places.len() as i64)),
        ))
    }
}
