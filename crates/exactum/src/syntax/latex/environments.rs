//! Matrices, cases and systems of equations.

use super::Phrase;
use super::lexer::Token;
use super::parser::Parser;
use super::vocabulary::NEW_ROW;
use crate::Result;
use crate::syntax::{Expr, Node};

impl Parser<'_> {
    /// `is_braced` says that a lone `\{` stands before it.
    pub(super) fn environment(&mut self, name: &str, is_braced: bool) -> Result<Phrase> {
        let start = self.position;
        self.position += 1;
        let phrase = self.nested(self.inner_scope(false), |this| match name {
            _ if is_braced => this.cases(),
            "cases" | "dcases" | "aligned" | "align" | "gathered" | "gather" => this.cases(),
            "matrix" | "pmatrix" | "bmatrix" | "Bmatrix" | "smallmatrix" | "array" => {
                this.matrix().map(Phrase::Value)
            }
            "vmatrix" => Ok(Phrase::Value(Expr::call("det", [this.matrix()?]))),
            _ => Err(this.since(start).error("this environment is not known")),
        })?;
        if !self.eat_token(Token::Finish(name)) {
            return Err(self.unexpected(&format!(r"`\end{{{name}}}`")));
        }
        Ok(match phrase {
            Phrase::Value(expr) => Phrase::Value(self.placed(start, expr)),
            other => other,
        })
    }

    /// Passes the end of a row, and says whether another follows.
    fn next_row(&mut self) -> bool {
        if !self.eat(NEW_ROW) {
            return false;
        }
        // Extra room, as in `\\[2pt]`.
        if let Some(length) =
            self.at('[').then(|| self.bracket_length()).flatten().filter(|n| *n > 4)
        {
            let unit = super::names::spelling(&[self.ahead(length - 3), self.ahead(length - 2)]);
            self.position += if ["pt", "ex", "em", "mm"].contains(&&*unit) { length } else { 0 };
        }
        !matches!(self.token(), Token::Finish(_))
    }

    fn matrix(&mut self) -> Result<Expr> {
        let (mut rows, mut width) = (Vec::new(), None);
        loop {
            let start = self.position;
            let mut row = vec![self.value(Self::sum)?];
            while self.eat('&') {
                row.push(self.value(Self::sum)?);
            }
            if *width.get_or_insert(row.len()) != row.len() {
                return Err(self.since(start).error("this row is not as long as the first"));
            }
            rows.push(Expr::list(row));
            if !self.next_row() {
                return Ok(Expr::call("matrix", [Expr::list(rows)]));
            }
        }
    }

    fn eat_word(&mut self, words: &[&str]) -> bool {
        words.iter().any(|word| self.eat_token(Token::Word(word)))
    }

    fn eat_punctuation(&mut self) {
        while self.eat(',') || self.eat(';') || self.eat('.') || self.eat('&') {}
    }

    /// Rows of a value and its condition, or else rows of equations.
    fn cases(&mut self) -> Result<Phrase> {
        let (mut arms, mut equations) = (Vec::new(), Vec::new());
        loop {
            self.eat('&');
            let start = self.position;
            let first = self.disjunction()?;
            self.eat_punctuation();
            if arms.is_empty() && (self.at(NEW_ROW) || matches!(self.token(), Token::Finish(_))) {
                equations.push(first);
            } else if equations.is_empty() {
                let place = self.since(start).range();
                let value = first.to_expr().map_err(|error| error.at(place))?;
                arms.push(Node::Arm(self.guard()?.map(Box::new), Box::new(value)).into());
            } else {
                return Err(self.unexpected("the end of the row"));
            }
            if !self.next_row() {
                break;
            }
        }
        Ok(match equations.len() {
            0 => Phrase::Value(Expr::call("cases", arms)),
            1 => equations.remove(0),
            _ => Phrase::List(equations),
        })
    }

    fn guard(&mut self) -> Result<Option<Expr>> {
        let mut guard = None;
        if !self.eat_word(&["otherwise", "else", "elsewhere"]) {
            self.eat_word(&["if", "for", "when"]);
            let start = self.position;
            let mut variants = Vec::new();
            self.each_sign(&mut variants)?;
            let condition = Phrase::either(variants).condition();
            guard = Some(condition.map_err(|error| error.at(self.since(start).range()))?);
        }
        self.eat_punctuation();
        Ok(guard)
    }
}
