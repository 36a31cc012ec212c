//! The loose end of the grammar: lists, logic, relations and operations on sets.

use super::lexer::{Gap, Token};
use super::parser::{Parser, Signs};
use super::vocabulary::NEW_ROW;
use super::{Choice, Label, Phrase, SetOperation};
use crate::form::Relation;
use crate::syntax::{Connective, Expr, Node};
use crate::{Error, Result};

/// Each `\pm` in an entry doubles the times that it is read.
const MOST_SIGNS: u32 = 8;

fn one_or(mut parts: Vec<Phrase>, many: impl FnOnce(Vec<Phrase>) -> Phrase) -> Phrase {
    if parts.len() == 1 { parts.remove(0) } else { many(parts) }
}

impl Parser<'_> {
    /// A whole formula, which may end in a full stop.
    pub(super) fn list(&mut self) -> Result<Phrase> {
        let members = self.members()?;
        if self.at('.') && self.ends_value(0) {
            self.position += 1;
        }
        Ok(one_or(members, Phrase::List))
    }

    pub(super) fn members(&mut self) -> Result<Vec<Phrase>> {
        let mut members = Vec::new();
        loop {
            self.each_sign(&mut members)?;
            if self.eat(',') || self.eat(';') || self.eat(NEW_ROW) {
                if self.token() == Token::End {
                    return Ok(members);
                }
            } else if !self.at_qualifier() && (self.gap(0) != Gap::Quad || !self.starts_operand()) {
                return Ok(members);
            }
            if self.reading.is_answer && matches!(self.token(), Token::Word("for" | "where")) {
                self.position += 1;
            }
        }
    }

    /// Whether a remark such as `(k \in \mathbb{Z})` or "for k ..." follows.
    pub(super) fn at_qualifier(&self) -> bool {
        matches!(self.token(), Token::Sign('(') | Token::Word("for" | "where"))
            && matches!(self.ahead(1), Token::Letter(_))
            && self.has_signs(2, "∈")
    }

    /// Reads one entry, once for each way of taking its `\pm`.
    pub(super) fn each_sign(&mut self, members: &mut Vec<Phrase>) -> Result<()> {
        let (outer, start) = (std::mem::take(&mut self.signs), self.position);
        let first = self.disjunction()?;
        let Signs { count, has_minus_plus, .. } = self.signs;
        if count > MOST_SIGNS {
            let message = format!(r"one entry is past the limit of {MOST_SIGNS} signs `\pm`");
            return Err(Error::limit(message).at(self.since(start).range()));
        }
        let is_linked = count > 1 && (has_minus_plus || self.chooses(Choice::LinkedSigns)?);
        members.push(first);
        for lower in if is_linked { (1 << count) - 1 } else { 1 }..1 << count {
            (self.position, self.signs) = (start, Signs { lower, ..Signs::default() });
            members.push(self.disjunction()?);
        }
        self.signs = outer;
        Ok(())
    }

    pub(super) fn disjunction(&mut self) -> Result<Phrase> {
        self.connected('∨', Connective::Or, |this| {
            this.connected('∧', Connective::And, Self::negation)
        })
    }

    fn connected(
        &mut self,
        sign: char,
        connective: Connective,
        part: fn(&mut Self) -> Result<Phrase>,
    ) -> Result<Phrase> {
        let first = part(self)?;
        if !self.at(sign) && !self.at(',') && !self.at('∪') {
            return Ok(first);
        }
        let mut parts = vec![first];
        // People also write `x < 1 \cup x > 2`.
        let is_comparison = matches!(parts[0], Phrase::Comparison(..));
        while self.eat(sign)
            || (is_comparison && sign == '∨' && self.eat('∪'))
            || self.eat_all(&format!(",{sign}"))
        {
            parts.push(part(self)?);
        }
        Ok(one_or(parts, |parts| Phrase::Logic(connective, parts)))
    }

    fn negation(&mut self) -> Result<Phrase> {
        let start = self.position;
        if !self.eat('¬') {
            return self.relation();
        }
        let claim = self.nested(self.scope, Self::negation)?.condition();
        Ok(Phrase::Claim(claim.map_err(|error| error.at(self.since(start).range()))?.denied()))
    }

    fn relation_sign(&mut self) -> Option<Relation> {
        let relation = match self.sign_among("=≠<>≤≥")? {
            '=' => Relation::Equal,
            '≠' => Relation::NotEqual,
            '<' => Relation::Less,
            '>' => Relation::Greater,
            '≤' => Relation::LessEqual,
            _ => Relation::GreaterEqual,
        };
        self.position += 1;
        Some(relation)
    }

    fn relation(&mut self) -> Result<Phrase> {
        let start = self.position;
        if let Some(label) = self.label()? {
            return Ok(Phrase::Named(label, Box::new(self.nested(self.scope, Self::relation)?)));
        }
        let first = self.side()?;
        if let Some(sign) = self.sign_among("∈∉") {
            self.position += 1;
            let member = Phrase::Member(Box::new([first, self.sets()?]));
            let place = self.since(start).range();
            return Ok(match sign {
                '∈' => member,
                _ => Phrase::Claim(member.condition().map_err(|error| error.at(place))?.denied()),
            });
        } else if let Some(sign) = self.sign_among("≡≢") {
            let left = self.operand(start, first)?;
            self.position += 1;
            let claim = self.congruence(left)?;
            return Ok(Phrase::Claim(if sign == '≡' { claim } else { claim.denied() }));
        }
        let mut rest = Vec::new();
        loop {
            // The point at which rows are aligned.
            if self.has_signs(0, "&=") {
                self.position += 1;
            }
            if let Some(relation) = self.relation_sign() {
                rest.push((relation, self.side()?));
            } else if self.reading.is_answer && self.eat('≈') {
                let near = self.side()?;
                if rest.is_empty()
                    && first
                        .as_value()
                        .is_some_and(|x| x.as_name().is_some_and(|x| !super::is_constant(x)))
                {
                    rest.push((Relation::Equal, near));
                } else {
                    self.findings.has_approximation = true;
                }
            } else {
                break;
            }
        }
        Ok(if rest.is_empty() { first } else { Phrase::Comparison(Box::new(first), rest) })
    }

    fn congruence(&mut self, left: Expr) -> Result<Expr> {
        let outer = std::mem::replace(&mut self.scope.in_congruence, true);
        let right = self.value(Self::sum);
        self.scope.in_congruence = outer;
        let right = right?;
        let modulus = if self.eat_token(Token::Command("pmod")) {
            self.script()?
        } else {
            let is_bracketed = self.eat('(');
            if !self.eat_token(Token::Command("mod")) && !self.eat_token(Token::Function("mod")) {
                return Err(self.unexpected(r"`\pmod`"));
            }
            let modulus = self.value(Self::sum)?;
            if is_bracketed {
                self.expect(')')?;
            }
            modulus
        };
        Ok(Node::Congruence(Box::new([left, right, modulus])).into())
    }

    /// In an answer, passes `f(x) =`, `f^{-1}(x) =` or `P(2) =`.
    fn label(&mut self) -> Result<Option<Label>> {
        let (start, Token::Letter(letter)) = (self.position, self.token()) else { return Ok(None) };
        if !self.reading.is_answer || letter == 'π' {
            return Ok(None);
        }
        let mut name = self.symbol()?.to_string();
        if self.eat_inverse() {
            name += "_inverse";
        }
        let inside = self.position + 1;
        let length = if self.at('(') { self.bracket_length() } else { None };
        let length = length.filter(|length| matches!(self.ahead(*length), Token::Sign('=' | '≈')));
        let Some(length) = length else {
            self.position = start;
            return Ok(None);
        };
        let tokens = (inside..inside + length - 2).map(|position| self.lexeme(position).token);
        let tokens: Vec<Token> = tokens.collect();
        self.position = inside;
        let mut parameters = Vec::new();
        while matches!(self.token(), Token::Letter(other) if other != letter && other != 'π') {
            parameters.push(self.symbol()?);
            if !self.eat(',') {
                break;
            }
        }
        // An event, as in `P(A)`, is no parameter.
        let is_event =
            letter == 'P' && parameters.iter().any(|x| x.starts_with(char::is_uppercase));
        if self.position != inside + length - 2 || is_event {
            let is_constant = tokens.iter().all(|x| !matches!(x, Token::Letter(c) if *c != 'π'));
            if !is_constant && !"fP".contains(letter) {
                self.position = start;
                return Ok(None);
            }
            name += &format!("({})", super::names::spelling(&tokens));
            parameters.clear();
        }
        self.position = inside + length;
        Ok(Some(Label { name: name.into(), parameters }))
    }

    fn side(&mut self) -> Result<Phrase> {
        let start = self.position;
        if let Some(time) = self.time_of_day() {
            return Ok(time);
        }
        let first = self.sets()?;
        if !self.at(':') {
            return Ok(first);
        }
        let mut terms = vec![self.operand(start, first)?];
        while self.eat(':') {
            terms.push(self.value(Self::sum)?);
        }
        Ok(Phrase::Ratio(terms))
    }

    pub(super) fn sets(&mut self) -> Result<Phrase> {
        let (start, mut phrase, mut last) = (self.position, self.quantity()?, None);
        for count in 1.. {
            let is_set = phrase.as_value().is_none();
            let operation = match self.token() {
                Token::Sign('∪') if is_set => SetOperation::Union,
                Token::Letter('U' | 'u') if is_set => SetOperation::Union,
                Token::Sign('∩') => SetOperation::Intersection,
                Token::Sign('∖') => SetOperation::Difference,
                // Between two pairs it could be a difference of vectors.
                Token::Sign('-') if is_set && !self.has_signs(1, "(") => SetOperation::Difference,
                _ => break,
            };
            if last.replace(operation).is_some_and(|last| last != operation) {
                return Err(self.span().error("these operations on sets need brackets"));
            }
            self.check_depth(count)?;
            self.position += 1;
            let pair = [phrase, self.quantity()?];
            if pair.iter().any(|set| set.as_value().is_some_and(|x| !x.is_name("R"))) {
                return Err(self.since(start).error("expected sets of numbers, not single values"));
            }
            phrase = Phrase::Combined(operation, Box::new(pair));
        }
        Ok(phrase)
    }
}
