//! What binds a variable: sums, products, limits, integrals and derivatives.

use super::lexer::Token;
use super::names;
use super::parser::{Integral, Parser};
use crate::Result;
use crate::syntax::{Expr, Name};

impl Parser<'_> {
    /// The term that an operator acts on.
    fn body(&mut self, variable: &Name) -> Result<Expr> {
        self.bound.push(variable.clone());
        let body = self.nested(self.scope, |this| this.value(|this| this.signed(Self::product)));
        self.bound.pop();
        body
    }

    /// Passes `_{k =` or `_{x \to`, and reads what follows.
    fn variable_and(&mut self, sign: char) -> Result<(Name, Expr)> {
        self.expect('_')?;
        self.expect('{')?;
        let variable = self.symbol()?;
        self.expect(sign)?;
        Ok((variable, self.nested(self.inner_scope(false), |this| this.value(Self::sum))?))
    }

    pub(super) fn series(&mut self, function: &str) -> Result<Expr> {
        let early = if self.eat('^') { Some(self.script()?) } else { None };
        let (variable, lower) = self.variable_and('=')?;
        self.expect('}')?;
        let upper = match early {
            Some(upper) => upper,
            None => self.expect('^').and_then(|()| self.bound())?,
        };
        Ok(Expr::call(function, [self.body(&variable)?, Expr::name(variable), lower, upper]))
    }

    /// In `\int_0^12x` the bound is one digit, but people write `\sum_{k=1}^10 k`.
    fn bound(&mut self) -> Result<Expr> {
        let is_digit = |token| matches!(token, Token::Digit(_));
        let length = (0..)
            .take_while(|&k| {
                is_digit(self.ahead(k)) && (k == 0 || self.gap(k) == super::lexer::Gap::None)
            })
            .count();
        if length > 1
            && self.gap(length) == super::lexer::Gap::None
            && matches!(self.ahead(length), Token::Letter(_))
        {
            return Err(self
                .span()
                .error("it is not clear which digits are the bound; add braces"));
        }
        self.script()
    }

    pub(super) fn at_side_of_limit(&self) -> bool {
        ["^+}", "^-}", "^{+}", "^{-}"].iter().any(|side| self.has_signs(0, side))
    }

    pub(super) fn limit(&mut self) -> Result<Expr> {
        let (variable, point) = self.variable_and('→')?;
        let sides = [("^+", "right"), ("^{+}", "right"), ("^-", "left"), ("^{-}", "left")];
        let side = sides.into_iter().find(|(signs, _)| self.eat_all(signs));
        self.expect('}')?;
        let mut arguments = vec![self.body(&variable)?, Expr::name(variable), point];
        arguments.extend(side.map(|(_, side)| Expr::name(side)));
        Ok(Expr::call("limit", arguments))
    }

    pub(super) fn at_differential(&self) -> bool {
        self.integrals.last().is_some_and(|integral| integral.differential.is_none())
            && self.token() == Token::Letter('d')
            && matches!(self.ahead(1), Token::Letter(letter) if letter != 'd')
    }

    /// It counts as a factor 1, so that it may stand in a numerator.
    pub(super) fn differential(&mut self) -> Result<Expr> {
        self.position += 1;
        let differential = (self.symbol()?, self.position);
        if let Some(integral) = self.integrals.last_mut() {
            integral.differential = Some(differential);
        }
        Ok(1.into())
    }

    pub(super) fn follows_differential(&self) -> bool {
        let differential = self.integrals.last().and_then(|x| x.differential.as_ref());
        differential.is_some_and(|(_, end)| *end == self.position)
    }

    pub(super) fn integrand_has_ended(&self) -> bool {
        self.integrals.last().is_some_and(|x| x.differential.is_some() && x.depth == self.depth)
    }

    pub(super) fn integral(&mut self) -> Result<Expr> {
        let start = self.position - 1;
        let (mut lower, mut upper) = (None, None);
        loop {
            if lower.is_none() && self.eat('_') {
                lower = Some(self.bound()?);
            } else if upper.is_none() && self.eat('^') {
                upper = Some(self.bound()?);
            } else {
                break;
            }
        }
        if lower.is_some() != upper.is_some() {
            return Err(self.since(start).error("an integral has two bounds or none"));
        }
        self.integrals.push(Integral { differential: None, depth: self.depth + 1 });
        let leads = self.at_differential();
        let integrand = self.nested(self.scope, |this| this.value(Self::sum));
        let differential = self.integrals.pop().and_then(|integral| integral.differential);
        let integrand = integrand?;
        let (variable, _) =
            differential.ok_or_else(|| self.unexpected("a differential such as `dx`"))?;
        if leads && self.starts_operand() && !self.at_differential() {
            return Err(self.span().error("the differential must come after the integrand"));
        }
        let arguments = [integrand, Expr::name(variable)].into_iter().chain(lower).chain(upper);
        Ok(Expr::call("integrate", arguments.collect::<Vec<_>>()))
    }

    /// The order in `d^2` or `x^{2}`.
    fn order(&mut self) -> Option<i64> {
        if self.eat('^') { self.script().ok()?.as_rational()?.to_i64() } else { Some(1) }
    }

    /// After `\frac`, the function, the variable and the order of `{d^2 y}{dx^2}`.
    fn quotient_of_differentials(&mut self) -> Option<(Option<char>, Name, i64)> {
        let eat_d =
            |this: &mut Self| (this.eat_token(Token::Letter('d')) || this.eat('∂')).then_some(());
        self.eat('{').then_some(())?;
        eat_d(self)?;
        // Only a numeral is tried, so that no exponent is read twice.
        let is_plain = |this: &Self| {
            !this.at('^')
                || matches!(
                    (this.ahead(1), this.ahead(2), this.ahead(3)),
                    (Token::Digit(_), ..) | (Token::Sign('{'), Token::Digit(_), Token::Sign('}'))
                )
        };
        let order = is_plain(self).then(|| self.order())??;
        let function = if let Token::Letter(letter) = self.token() { Some(letter) } else { None };
        self.position += usize::from(function.is_some());
        self.eat_all("}{").then_some(())?;
        eat_d(self)?;
        let variable = self.symbol().ok()?;
        (is_plain(self) && self.order() == Some(order) && self.eat('}'))
            .then_some((function, variable, order))
    }

    /// After `\frac`, a derivative. That of a mere letter, as `\frac{dy}{dx}`, is a symbol.
    pub(super) fn derivative(&mut self) -> Result<Option<Expr>> {
        let start = self.position;
        Ok(Some(match self.quotient_of_differentials() {
            None => {
                self.position = start;
                return Ok(None);
            }
            Some((Some(function), variable, order)) => {
                let order = if order == 1 { String::new() } else { order.to_string() };
                Expr::name(format!("d{order}{}_d{variable}{order}", names::of_letter(function)))
            }
            Some((None, variable, order)) => {
                Expr::call("diff", [self.body(&variable)?, Expr::name(variable), order.into()])
            }
        }))
    }
}
