//! Groups, tuples, intervals and sets.

use super::Phrase;
use super::lexer::{Gap, Token};
use super::parser::{Parser, Scope};
use super::vocabulary::{CLOSE_BAR, CLOSE_SET, OPEN_BAR, OPEN_SET};
use crate::Result;
use crate::form::Operator::Divide;
use crate::syntax::Expr;

/// How a token changes the depth of brackets.
fn step(token: Token) -> isize {
    match token {
        Token::Sign('(' | '[' | '{' | OPEN_SET) => 1,
        Token::Sign(')' | ']' | '}' | CLOSE_SET) => -1,
        _ => 0,
    }
}

impl<'a> Parser<'a> {
    /// The tokens from the bracket at hand to its partner, each with the depth after it.
    fn inside(&self) -> impl Iterator<Item = (Token<'a>, isize)> {
        let tokens = (0..).map(|count| self.ahead(count)).take_while(|token| *token != Token::End);
        tokens.scan(None, |depth: &mut Option<isize>, token| {
            let before = depth.map_or(Some(0), |depth| (depth > 0).then_some(depth))?;
            Some((token, *depth.insert(before + step(token))))
        })
    }

    /// The count of tokens from the bracket at hand to its partner, with both.
    pub(super) fn bracket_length(&self) -> Option<usize> {
        self.inside().position(|(_, depth)| depth == 0).map(|last| last + 1)
    }

    pub(super) fn group(&mut self) -> Result<Phrase> {
        let length = self.bracket_length().unwrap_or_default();
        // Braces around a whole entry, as those of `\boxed`, hide nothing.
        let is_whole = self.position == self.quantity.0
            && self.ends_value(length)
            && !self.scope.lists_entries
            && !self.inside().any(|(token, depth)| {
                depth == 1 && matches!(token, Token::Command("over" | "choose"))
            });
        self.position += 1;
        let start = self.position;
        let scope =
            Scope { in_operand: self.scope.in_operand || !is_whole, ..self.inner_scope(false) };
        let mut phrase =
            self.nested(scope, |this| if is_whole { this.list() } else { this.disjunction() })?;
        if let Token::Command(infix @ ("over" | "choose")) = self.token() {
            let top = self.operand(start, phrase)?;
            self.position += 1;
            let bottom = self.nested(scope, |this| this.value(Self::sum))?;
            phrase = Phrase::Value(match infix {
                "over" => top.then(Divide, bottom),
                _ => Expr::call("binomial", [top, bottom]),
            });
        }
        self.expect('}')?;
        Ok(phrase)
    }

    pub(super) fn entries(&mut self, lists_entries: bool) -> Result<Vec<Phrase>> {
        self.nested(self.inner_scope(lists_entries), |this| {
            let mut entries = vec![this.disjunction()?];
            while this.eat(',') || this.eat(';') {
                entries.push(this.disjunction()?);
            }
            Ok(entries)
        })
    }

    pub(super) fn brackets(&mut self) -> Result<Phrase> {
        let (start, open) = (self.position, self.sign_among("([]⟨").unwrap_or('('));
        if self.eat_all("[]") {
            return Ok(Phrase::Brackets(['[', ']'], Vec::new()));
        }
        let is_choice = matches!(self.ahead(1), Token::Word(_) | Token::Letter('A'..='E'))
            && self.has_signs(2, ")")
            && (self.gap(3) > Gap::None || matches!(self.ahead(1), Token::Word(_)));
        if self.reading.is_answer && is_choice && start == self.quantity.0 && !self.ends_value(3) {
            return Err(self.span().error("a choice stands with a value; give only one of them"));
        }
        self.position += 1;
        let mut entries = self.entries(true)?;
        let closers = match (open, entries.len()) {
            ('⟨', _) => "⟩",
            (_, 2) => ")][",
            ('[', _) => "]",
            ('(', _) => ")",
            _ => return Err(self.lexeme(start).span.error("this `]` closes nothing")),
        };
        let wanted = format!("`{}`", closers.chars().next().unwrap_or(')'));
        let close = self.sign_among(closers).ok_or_else(|| self.unexpected(&wanted))?;
        self.position += 1;
        if entries.len() == 1 && open != '⟨' {
            return Ok(entries.remove(0));
        }
        // A square bracket that faces outward leaves its end out.
        let ends = [if open == ']' { '(' } else { open }, if close == '[' { ')' } else { close }];
        Ok(Phrase::Brackets(ends, entries))
    }

    /// Whether the set at hand is given by a condition.
    fn has_condition(&self) -> bool {
        let outermost = || self.inside().filter(|(_, depth)| *depth == 1).map(|(token, _)| token);
        let bars = outermost().filter(|x| matches!(x, Token::Sign('|' | OPEN_BAR | CLOSE_BAR)));
        bars.count() % 2 == 1 || outermost().any(|token| matches!(token, Token::Sign('∣' | ':')))
    }

    pub(super) fn set(&mut self) -> Result<Phrase> {
        let has_condition = self.has_condition();
        self.position += 1;
        if let Token::Begin(name @ ("array" | "aligned" | "matrix")) = self.token() {
            let rows = self.environment(name, true)?;
            self.eat(CLOSE_SET);
            return Ok(rows);
        }
        let set = match self.at(CLOSE_SET) {
            true => Phrase::Set(Vec::new()),
            false if has_condition => self.nested(self.inner_scope(true), Self::builder)?,
            false => Phrase::Set(self.nested(self.inner_scope(true), Self::members)?),
        };
        self.expect(CLOSE_SET)?;
        Ok(set)
    }

    fn builder(&mut self) -> Result<Phrase> {
        let scope = Scope { in_bars: true, ..self.scope };
        let head = self.nested(scope, Self::sets)?;
        let mut conditions = Vec::new();
        if self.eat('∈') {
            let domain = self.nested(scope, Self::sets)?;
            conditions.push(Phrase::Member(Box::new([head.clone(), domain])));
        }
        if !['|', '∣', ':', CLOSE_BAR].into_iter().any(|sign| self.eat(sign)) {
            return Err(self.unexpected(r"`\mid`"));
        }
        loop {
            // `x = \pm 1` is either, though the conditions hold together.
            let mut variants = Vec::new();
            self.each_sign(&mut variants)?;
            conditions.push(Phrase::either(variants));
            if !self.eat(',') {
                break;
            }
        }
        let name = head.as_value().and_then(Expr::as_name).cloned();
        Ok(match name {
            Some(name) => Phrase::Builder(name, Box::new(Phrase::List(conditions))),
            None => Phrase::List([vec![head], conditions].concat()),
        })
    }
}
