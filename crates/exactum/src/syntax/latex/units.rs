//! Words, units, and the signs that scale a number.

use std::fmt;

use super::lexer::{Gap, Token};
use super::parser::Parser;
use super::{Choice, Phrase};
use crate::Result;
use crate::form::Operator::{Add, Divide, Multiply};
use crate::ring::Rational;
use crate::syntax::Expr;

/// Each line has the spellings of one unit, with no plurals in `s`.
const UNITS: &str = "\
$ dollar usd|€ euro eur|£ gbp|¥ yen yuan|cent|%|°|celsius °C|fahrenheit °F|rad radian|\
m meter metre|cm centimeter centimetre|mm millimeter millimetre|km kilometer kilometre|\
in inch inches|ft foot feet|yd yard|mi mile|g gram|kg kilogram|mg milligram|lb pound|oz ounce|\
s sec second|min minute|h hr hour|day|week|month|yr year|L l liter litre|mL ml milliliter millilitre|\
gal gallon|N newton|J joule|W watt|V volt|A amp ampere|K kelvin|Hz hertz|Pa pascal|mol mole|unit";

/// Words after a number that change what is claimed, and so are no unit.
const QUALIFIERS: &str = "not no is if for when where more less fewer greater least most than plus \
    minus times over divided factorial root pi half halves third thirds fourths quarters fifths \
    tenths hundredths to maybe wrong negative below above otherwise x y z";

/// Powers of units by their usual names, in order.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Unit(Vec<(String, i64)>);

fn usual_name(word: &str) -> Option<&'static str> {
    let lower = word.to_lowercase();
    let singular = lower.strip_suffix('s').filter(|rest| rest.len() > 1).unwrap_or(&lower);
    let is_it =
        |name: &str| name == word || (word.len() > 2 && (name == lower || name == singular));
    UNITS.split('|').find(|names| names.split(' ').any(is_it))?.split(' ').next()
}

impl Unit {
    fn of_sign(sign: char) -> Unit {
        Unit(vec![(sign.into(), 1)])
    }

    pub(super) fn as_sign(&self) -> Option<char> {
        let [(name, 1)] = &self.0[..] else { return None };
        name.chars().next().filter(|sign| "$€£¥%°".contains(*sign))
    }

    /// Whether it is known to have no other name.
    pub(crate) fn is_known(&self) -> bool {
        self.0.iter().all(|(name, _)| usual_name(name).is_some())
    }

    fn push(&mut self, word: &str, power: i64) {
        let singular = word.strip_suffix('s').filter(|rest| rest.len() > 2);
        let own = singular.map_or(word.into(), str::to_lowercase);
        match word {
            "mph" => self.0.extend([("mi".into(), power), ("h".into(), -power)]),
            _ => self.0.push((usual_name(word).map_or(own, String::from), power)),
        }
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = |(name, power): &(String, i64)| {
            if *power == 1 { name.clone() } else { format!("{name}^{power}") }
        };
        f.write_str(&self.0.iter().map(power).collect::<Vec<_>>().join(" "))
    }
}

fn multiplier(token: Token) -> Option<i64> {
    let Token::Word(word) = token else { return None };
    Some(match word.to_lowercase().trim_end_matches('s') {
        "dozen" => 12,
        "hundred" => 100,
        "thousand" => 1_000,
        "lakh" => 100_000,
        "million" | "mn" | "mln" if word != "mN" => 1_000_000,
        "crore" => 10_000_000,
        "billion" | "bn" => 1_000_000_000,
        "trillion" => 1_000_000_000_000,
        _ => return None,
    })
}

impl Parser<'_> {
    /// Words, or a sum with its unit.
    pub(super) fn quantity(&mut self) -> Result<Phrase> {
        if let Some(words) = self.words() {
            return Ok(Phrase::Words(words));
        }
        let outer = std::mem::replace(&mut self.quantity, (self.position, None));
        let phrase = self.sum();
        let (_, sign) = std::mem::replace(&mut self.quantity, outer);
        let value = match phrase? {
            Phrase::Value(value) if self.reading.is_answer => value,
            other => return Ok(other),
        };
        let is_money = sign.is_some_and(|sign| "$€£¥".contains(sign));
        let factor = match self.token() {
            Token::Word("k") => Some(1_000),
            Token::Word("K") if is_money => Some(1_000),
            Token::Word("M" | "m") if is_money => Some(1_000_000),
            Token::Word("B" | "b") if is_money => Some(1_000_000_000),
            _ => None,
        };
        let value = match factor.filter(|_| self.ends_value(1)) {
            Some(factor) => {
                self.position += 1;
                value.then(Multiply, factor)
            }
            None => value,
        };
        let unit = match self.unit() {
            Some((mut unit, length)) => {
                self.position += length;
                // As in `\$5 \text{ per hour}`.
                if let Some(sign) = sign.filter(|_| unit.0.iter().all(|(_, power)| *power < 0)) {
                    unit.0.insert(0, (sign.into(), 1));
                }
                Some(unit)
            }
            None => sign.map(Unit::of_sign),
        };
        Ok(match unit {
            Some(unit) => Phrase::Quantity(value, unit),
            None => Phrase::Value(value),
        })
    }

    /// Passes an entry that is only words, or a choice such as `(C)`.
    fn words(&mut self) -> Option<String> {
        if !self.reading.is_answer || self.scope.in_operand || self.scope.in_function {
            return None;
        }
        let (mut text, mut length, mut open, mut has_word) = (String::new(), 0, 0, false);
        loop {
            let is_apart = !text.is_empty() && self.gap(length) > Gap::None;
            match self.ahead(length) {
                Token::Word(word) => {
                    has_word = true;
                    text.extend([if is_apart { " " } else { "" }, word]);
                }
                Token::Letter(letter) => {
                    text.extend(is_apart.then_some(' ').into_iter().chain([letter]))
                }
                Token::Sign('(') if text.is_empty() => open += 1,
                Token::Sign(')') if open > 0 => open -= 1,
                Token::Sign(')') if self.depth == 0 && length == 1 => has_word = true,
                Token::Sign('.' | '!' | '\'') if text.len() > 1 && has_word => {}
                Token::Sign('-') if has_word && text.len() > 1 && self.gap(length) == Gap::None => {
                    text.push(' ')
                }
                _ => break,
            }
            length += 1;
        }
        let is_choice = length == 3 && self.at('(') && matches!(text.as_bytes(), [b'A'..=b'E']);
        // Next to a relation, a word is the name of a symbol.
        let is_relation =
            |token| matches!(token, Token::Sign('=' | '≈' | '<' | '>' | '≤' | '≥' | '≠'));
        let is_operand = is_relation(self.ahead(length))
            || (text.len() == 1 && is_relation(self.previous()))
            || matches!(&*text, "x" | "y" | "z");
        if !(has_word || is_choice) || open > 0 || !self.ends_value(length) || is_operand {
            return None;
        }
        self.position += length;
        Some(text.to_lowercase())
    }

    /// Passes `4:30 p.m.`, which is compared as words.
    pub(super) fn time_of_day(&mut self) -> Option<Phrase> {
        let colon = (1..=2).find(|&ahead| self.reading.is_answer && self.has_signs(ahead, ":"))?;
        let length = (colon..colon + 8).find(|&ahead| self.ends_value(ahead))?;
        let spelled = |range: std::ops::Range<usize>| {
            let tokens = range.map(|ahead| self.ahead(ahead)).filter(|x| *x != Token::Sign('.'));
            super::names::spelling(&tokens.collect::<Vec<_>>()).to_lowercase()
        };
        let [hours, minutes] =
            [0..colon, colon + 1..colon + 3].map(|range| spelled(range).parse::<u8>().ok());
        let half = Some(spelled(colon + 3..length)).filter(|half| half == "am" || half == "pm")?;
        let time = format!("{} {:02} {half}", hours?, minutes?);
        self.position += length;
        Some(Phrase::Words(time))
    }

    /// The tokens that the degree sign at hand takes, or 0.
    pub(super) fn degree_length(&self) -> usize {
        let mut spellings = ["°", "^∘", "^{∘}", "^°", "^{°}"].into_iter();
        spellings.find(|signs| self.has_signs(0, signs)).map_or(0, |signs| signs.chars().count())
    }

    /// Passes `%`, a degree sign or a word such as "million", and gives the factor that it means.
    /// `is_alone` says that all before it is one number.
    pub(super) fn scale(&mut self, is_alone: bool) -> Result<Option<Expr>> {
        if let Some(factor) = multiplier(self.token()).filter(|_| self.reading.is_answer) {
            self.position += 1;
            return Ok(Some(factor.into()));
        } else if let Some(sign) = self.sign_among("$€£¥") {
            self.position += 1;
            self.quantity.1 = Some(sign);
            return Ok(Some(1.into()));
        } else if self.eat('%') {
            let is_unit = is_alone && self.ends_value(0) && self.chooses(Choice::PercentAsUnit)?;
            self.quantity.1 = is_unit.then_some('%').or(self.quantity.1);
            return Ok(Some(if is_unit { 1.into() } else { Rational::new(1, 100).into() }));
        }
        let (start, length) = (self.position, self.degree_length());
        if length == 0 {
            return Ok(None);
        }
        self.position += length;
        if self.reading.is_answer && self.temperature().is_some() {
            return Ok(Some(1.into()));
        }
        let is_unit = !self.scope.in_function && self.chooses(Choice::DegreesAsUnit)?;
        self.quantity.1 = is_unit.then_some('°').or(self.quantity.1);
        let degree = if is_unit { 1.into() } else { Expr::name("pi").then(Divide, 180) };
        Ok(Some(match self.minutes(start)? {
            Some(share) => share.then(Multiply, degree),
            None => degree,
        }))
    }

    /// For `30^\circ 15' 20''`, the ratio of the whole angle to its degrees.
    fn minutes(&mut self, sign: usize) -> Result<Option<Expr>> {
        if !matches!(self.token(), Token::Digit(_)) || self.gap(0) == Gap::Quad {
            return Ok(None);
        }
        let (after, is_digit) = (self.position, |token| matches!(token, Token::Digit(_)));
        self.position =
            sign - (0..sign).rev().take_while(|&k| is_digit(self.lexeme(k).token)).count();
        let degrees = self.plain_numeral()?;
        self.position = after;
        if degrees.as_rational().is_none_or(|degrees| degrees.is_zero()) {
            return Err(self
                .span()
                .error("minutes are read only after a whole number of degrees above 0"));
        }
        let mut whole = degrees.clone().then(Add, self.plain_numeral()?.then(Divide, 60));
        if !self.eat_all("^{'}") && !self.eat_all("^'") {
            self.expect('\'')?;
        }
        if is_digit(self.token()) {
            whole = whole.then(Add, self.plain_numeral()?.then(Divide, 3600));
            if !["''", "\"", "″", "^{''}"].iter().any(|signs| self.eat_all(signs)) {
                return Err(self.unexpected("`''`"));
            }
        }
        Ok(Some(whole.then(Divide, degrees)))
    }

    /// The scale of temperature that is at hand, after a degree sign.
    fn temperature(&self) -> Option<&'static str> {
        let follows_degrees = (1..=2).any(|back| {
            self.position >= back
                && matches!(self.lexeme(self.position - back).token, Token::Sign('°' | '∘'))
        });
        match self.token() {
            _ if !follows_degrees || !self.ends_value(1) => None,
            Token::Letter('C') | Token::Word("C" | "Celsius") => Some("celsius"),
            Token::Letter('F') | Token::Word("F" | "Fahrenheit") => Some("fahrenheit"),
            _ => None,
        }
    }

    pub(super) fn at_unit(&mut self) -> Result<bool> {
        if matches!(
            self.token(),
            Token::Word(_)
                | Token::Command("frac")
                | Token::Sign('{' | '(')
                | Token::Letter('C' | 'F')
        ) && self.unit().is_some()
        {
            return Ok(!self.chooses(Choice::UnitAsSymbols)?);
        }
        match self.token() {
            Token::Word(word)
                if self.reading.is_answer
                    && word.len() > 1
                    && self.gap(0) > Gap::None
                    && (usual_name(word).is_some()
                        || QUALIFIERS.split(' ').any(|known| known == word)) =>
            {
                Err(self.unexpected("an operator"))
            }
            _ => Ok(false),
        }
    }

    /// The unit that runs from here to the end of the value, and the tokens that it takes.
    fn unit(&self) -> Option<(Unit, usize)> {
        let mut unit = Unit(Vec::new());
        if !self.reading.is_answer {
            return None;
        } else if let Some(scale) = self.temperature() {
            unit.push(scale, 1);
            return Some((unit, 1));
        }
        let (mut length, mut open, mut sign, mut power) = (0, 0, 1, 1);
        while open > 0 || !self.ends_value(length) {
            match self.ahead(length) {
                Token::Sign('/') if length > 0 => sign = -1,
                Token::Word("per") => sign = -1,
                Token::Word("square" | "sq") => power = 2,
                Token::Word("cubic" | "cu") => power = 3,
                Token::Word("squared") => unit.0.last_mut()?.1 *= 2,
                Token::Word("cubed") => unit.0.last_mut()?.1 *= 3,
                Token::Word(word)
                    if QUALIFIERS.split(' ').any(|known| known.eq_ignore_ascii_case(word))
                        || word.contains(|c: char| c.is_ascii_digit()) =>
                {
                    return None;
                }
                Token::Word(word) => unit.push(word, sign * std::mem::replace(&mut power, 1)),
                Token::Sign('^') => {
                    let is_braced = self.has_signs(length + 1, "{");
                    length += 1 + usize::from(is_braced);
                    let is_negative = self.has_signs(length, "-");
                    length += usize::from(is_negative);
                    let Token::Digit(digit) = self.ahead(length) else { return None };
                    let last = &mut unit.0.last_mut()?.1;
                    *last = last.signum()
                        * i64::from(digit as u8 - b'0')
                        * if is_negative { -1 } else { 1 };
                    open += usize::from(is_braced);
                }
                Token::Sign('}') if self.has_signs(length + 1, "{") && open == 1 => {
                    (sign, open) = (-1, 0);
                }
                Token::Sign('{' | '(') => open += 1,
                Token::Sign('}' | ')') => open = open.checked_sub(1)?,
                Token::Command("frac") => {}
                Token::Sign('*' | '.') if length > 0 => {}
                _ => return None,
            }
            length += 1;
            // No unit is longer, and a long run of words is not scanned from each of them.
            (length < 40).then_some(())?;
        }
        unit.0.sort();
        (!unit.0.is_empty()).then_some((unit, length))
    }
}
