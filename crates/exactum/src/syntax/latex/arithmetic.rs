//! Sums, products and powers.

use super::lexer::{Gap, Token};
use super::parser::Parser;
use super::vocabulary::{OPEN_BAR, OPEN_SET};
use super::{Choice, Phrase};
use crate::Result;
use crate::form::Operator::{self, Add, Divide, Multiply, Power, Subtract};
use crate::syntax::{Expr, Node};

impl Parser<'_> {
    /// Passes a sign, and says whether it is a minus.
    pub(super) fn plus_or_minus(&mut self) -> Option<bool> {
        let sign = self.sign_among("+-±∓")?;
        self.position += 1;
        if sign == '+' || sign == '-' {
            return Some(sign == '-');
        }
        let is_lower = self.signs.lower.checked_shr(self.signs.count).is_some_and(|x| x & 1 == 1);
        self.signs.count += 1;
        self.signs.has_minus_plus |= sign == '∓';
        Some(is_lower == (sign == '±'))
    }

    pub(super) fn sum(&mut self) -> Result<Phrase> {
        let first = self.signed(Self::product)?;
        let Phrase::Value(first) = first else { return Ok(first) };
        let mut rest = Vec::new();
        while !self.integrand_has_ended()
            && let Some(is_minus) = self.plus_or_minus()
        {
            let term = self.value(|this| this.signed(Self::product))?;
            rest.push((if is_minus { Subtract } else { Add }, term));
        }
        Ok(Phrase::Value(first.chain(rest)))
    }

    pub(super) fn signed(&mut self, rule: fn(&mut Self) -> Result<Phrase>) -> Result<Phrase> {
        let (start, mut is_negative) = (self.position, false);
        while let Some(is_minus) = self.plus_or_minus() {
            is_negative ^= is_minus;
        }
        if self.position == start {
            return rule(self);
        }
        let size = self.value(rule)?;
        Ok(Phrase::Value(if is_negative { self.placed(start, size.negative()) } else { size }))
    }

    pub(super) fn starts_operand(&self) -> bool {
        match self.token() {
            Token::Digit(_) | Token::Letter(_) | Token::Word(_) | Token::Begin(_) => true,
            Token::Function(name) => name != "mod" || !self.scope.in_congruence,
            Token::Command(name) => !matches!(name, "mod" | "pmod" | "over" | "choose"),
            Token::Sign('|') => !self.scope.in_bars,
            Token::Sign('(') => {
                self.ahead(1) != Token::Command("mod")
                    && !(self.scope.in_congruence && self.ahead(1) == Token::Function("mod"))
            }
            // It may also close an interval, as in `[0, 1[`.
            Token::Sign('[') => !self.ends_value(1) && !self.has_signs(1, "∪"),
            Token::Sign(sign) => "{⌊⌈√∛∜∞∑∏∫∠△".contains(sign) || sign == OPEN_BAR,
            Token::Finish(_) | Token::End => false,
        }
    }

    /// Whether a factor follows with no sign before it.
    pub(super) fn continues_product(&mut self) -> Result<bool> {
        if !self.starts_operand()
            || self.gap(0) == Gap::Quad
            || self.follows_differential()
            || self.at_qualifier()
        {
            return Ok(false);
        }
        match (self.previous(), self.token()) {
            (_, Token::Word("if" | "for" | "when" | "where" | "otherwise")) => Ok(false),
            (Token::Digit(_), Token::Digit(_)) if self.ends_numeral() => Err(self
                .span()
                .error("two numbers stand side by side; put an operator or a comma between them")),
            (Token::Letter(letter), Token::Digit(_))
                if letter != 'π' && self.gap(0) == Gap::None && !self.follows_script() =>
            {
                Err(self.span().error(r"a digit after a letter needs `^`, `_` or `\cdot`"))
            }
            _ => Ok(!self.at_unit()?),
        }
    }

    /// Whether the token just read is an exponent.
    fn follows_script(&self) -> bool {
        self.position >= 2 && self.lexeme(self.position - 2).token == Token::Sign('^')
    }

    /// Whether the digits just read are a numeral, rather than an exponent or an index.
    fn ends_numeral(&self) -> bool {
        let before = (0..self.position).rev().map(|position| self.lexeme(position).token);
        let mut others = before.skip_while(|token| matches!(token, Token::Digit(_)));
        !matches!(others.next(), Some(Token::Sign('^' | '_') | Token::Command(_)))
    }

    pub(super) fn product(&mut self) -> Result<Phrase> {
        let start = self.position;
        let first = self.factor()?;
        if first.as_value().is_none() || self.ends_value(0) {
            return Ok(first);
        }
        let mut first = self.operand(start, first)?;
        let mut rest: Vec<(Operator, Expr)> = Vec::new();
        let (mut has_scale, mut remainders) = (false, 0);
        while !self.follows_differential() {
            let is_divisor = rest.last().is_some_and(|last| last.0 == Divide);
            let is_alone =
                !has_scale && start <= self.quantity.0 + 1 && rest.iter().all(|x| x.0 == Divide);
            if let Some(scale) = self.scale(is_alone)? {
                let divides = is_divisor && (has_scale || self.chooses(Choice::TightSlash)?);
                rest.push((if divides { Divide } else { Multiply }, scale));
                has_scale = true;
            } else if let Some(sign) = self.sign_among("*/÷") {
                self.position += 1;
                let operand = self.value(|this| this.signed(Self::factor))?;
                rest.push((if sign == '*' { Multiply } else { Divide }, operand));
            } else if !self.scope.in_congruence && self.eat_token(Token::Command("mod")) {
                remainders += 1;
                self.check_depth(remainders)?;
                let modulus = self.value(Self::factor)?;
                first = Expr::call("mod", [first.chain(std::mem::take(&mut rest)), modulus]);
            } else if self.continues_product()? {
                if self.has_signs(0, "|-") && self.lexeme(start).token == Token::Sign('|') {
                    return Err(self.span().error(
                        r"it is not clear which bars belong together; write `\left|` and `\right|`",
                    ));
                }
                let divides =
                    is_divisor && !self.at_differential() && self.chooses(Choice::TightSlash)?;
                rest.push((if divides { Divide } else { Multiply }, self.value(Self::factor)?));
            } else {
                break;
            }
        }
        Ok(Phrase::Value(first.chain(rest)))
    }

    /// An atom with its exponent and its factorial signs.
    pub(super) fn factor(&mut self) -> Result<Phrase> {
        let start = self.position;
        let mut phrase = self.atom()?;
        self.pass_suffix(&phrase);
        for count in 1.. {
            let is_raised = self.at('^') && self.degree_length() == 0 && !self.at_side_of_limit();
            if !is_raised && !self.at('!') {
                break;
            }
            self.check_depth(count)?;
            let base = self.operand(start, phrase)?;
            self.position += 1;
            let whole = if is_raised { self.raised(base)? } else { self.factorial(base)? };
            phrase = Phrase::Value(self.placed(start, whole));
        }
        Ok(phrase)
    }

    /// Passes what is raised and changes nothing: the ending of an ordinal, or the `T` of a tuple.
    fn pass_suffix(&mut self, base: &Phrase) {
        let is_braced = self.has_signs(1, "{") && self.has_signs(3, "}");
        let is_idle = match (base, self.ahead(1 + usize::from(is_braced))) {
            (
                Phrase::Brackets(..),
                Token::Letter('T') | Token::Word("T") | Token::Command("top"),
            ) => true,
            (Phrase::Value(n), Token::Word("st" | "nd" | "rd" | "th")) => n.as_rational().is_some(),
            _ => false,
        };
        if self.at('^') && is_idle {
            self.position += if is_braced { 4 } else { 2 };
        }
    }

    fn factorial(&mut self, n: Expr) -> Result<Expr> {
        if !self.eat('!') {
            return Ok(Expr::call("factorial", [n]));
        }
        let n = n.as_rational().and_then(|n| n.to_i64()).filter(|n| *n >= 0 && !self.at('!'));
        let n = n.ok_or_else(|| {
            self.since(self.position - 2).error("`!!` is read only after a whole number")
        })?;
        let factor = Expr::from(-2).then(Multiply, Expr::name("k")).then(Add, n);
        Ok(Expr::call("product", [factor, Expr::name("k"), 0.into(), (n / 2 + n % 2 - 1).into()]))
    }

    fn raised(&mut self, base: Expr) -> Result<Expr> {
        let mut exponent = self.script()?;
        if self.at('^') && self.degree_length() == 0 {
            self.position += 1;
            exponent = self.nested(self.scope, |this| this.raised(exponent))?;
        }
        if base.is_name("e") && !self.bound.iter().any(|name| &**name == "e") {
            return Ok(Expr::call("exp", [exponent]));
        } else if exponent.is_name("T")
            && matches!(&base.node, Node::Call(name, _) if &**name == "matrix")
        {
            return Ok(Expr::call("transpose", [base]));
        }
        if base.as_rational().is_some_and(|base| base.is_negative())
            && let Some(ratio) = exponent.as_rational()
            && ratio.denominator().to_i64().is_some_and(|degree| degree > 1 && degree % 2 == 1)
            && self.chooses(Choice::RealPower)?
        {
            let [top, degree] =
                [ratio.numerator(), ratio.denominator()].map(|n| Node::Number(n.into()).into());
            return Ok(Expr::call("real_root", [base, degree]).then(Power, top));
        }
        Ok(base.then(Power, exponent))
    }

    /// What follows `^` or `_`. Unlike TeX, this takes a whole numeral and a sign, as people do.
    pub(super) fn script(&mut self) -> Result<Expr> {
        self.value(|this| {
            this.signed(|this| match this.token() {
                Token::Digit(_) => this.plain_numeral().map(Phrase::Value),
                _ => this.argument().map(Phrase::Value),
            })
        })
    }

    /// An argument of a command: a group, or one token.
    pub(super) fn argument(&mut self) -> Result<Expr> {
        let start = self.position;
        let single = match self.token() {
            Token::Digit(digit) => Expr::from(i64::from(digit as u8 - b'0')),
            // An index would belong to the whole, but for an exponent people mean otherwise.
            Token::Letter(letter) if self.previous() != Token::Sign('^') => {
                Expr::name(super::names::of_letter(letter))
            }
            Token::Letter(_) => {
                let name = self.symbol()?;
                return Ok(self.placed(start, Expr::name(name)));
            }
            Token::Sign(OPEN_SET) => return Err(self.unexpected("a value")),
            _ => return self.nested(self.inner_scope(false), |this| this.value(Self::atom)),
        };
        self.position += 1;
        Ok(self.placed(start, single))
    }
}
