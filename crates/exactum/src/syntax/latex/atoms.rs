//! The smallest whole things: symbols, fractions and roots, and the choice among all the others.

use super::lexer::{Gap, Token};
use super::parser::Parser;
use super::vocabulary::{self as words, CLOSE_BAR, OPEN_BAR, OPEN_SET};
use super::{Choice, Phrase, names};
use crate::Result;
use crate::form::Operator::{Divide, Power};
use crate::form::Relation::{Greater, GreaterEqual, Less};
use crate::syntax::{Expr, Node};

/// An odd root is the real one, as in school.
fn root(radicand: Expr, degree: Expr) -> Expr {
    let is_odd = degree.as_rational().and_then(|n| n.to_i64()).is_some_and(|n| n % 2 != 0);
    match is_odd && !radicand.free_names().contains("i") {
        true => Expr::call("real_root", [radicand, degree]),
        false => radicand.then(Power, Expr::from(1).then(Divide, degree)),
    }
}

impl Parser<'_> {
    pub(super) fn atom(&mut self) -> Result<Phrase> {
        let start = self.position;
        let expr = match self.token() {
            Token::Digit(_) => self.numeral()?,
            Token::Sign('.') if matches!(self.ahead(1), Token::Digit(_) | Token::Command(_)) => {
                self.numeral()?
            }
            _ if self.at_differential() => self.differential()?,
            Token::Letter(letter) => self.letter(letter)?,
            Token::Word(word) => self.word(word)?,
            Token::Function(name) => self.function(name)?,
            Token::Command(name) => self.command(name)?,
            Token::Begin(name) => return self.environment(name, false),
            Token::Sign('(' | '[' | ']' | '⟨') => return self.brackets(),
            Token::Sign('{') => return self.group(),
            Token::Sign(OPEN_SET) => return self.set(),
            Token::Sign(sign @ ('ℝ' | 'ℤ' | 'ℕ' | 'ℚ' | 'ℂ')) => {
                return Ok(self.numbers(sign));
            }
            Token::Sign('∅') => {
                self.position += 1;
                return Ok(Phrase::Set(Vec::new()));
            }
            Token::Sign(sign) => self.after_sign(sign)?,
            Token::Finish(_) | Token::End => return Err(self.unexpected("a value")),
        };
        Ok(Phrase::Value(self.placed(start, expr)))
    }

    fn after_sign(&mut self, sign: char) -> Result<Expr> {
        self.position += 1;
        let operand = |this: &mut Self| {
            this.nested(this.scope, |this| this.value(|this| this.signed(Self::factor)))
        };
        Ok(match sign {
            '∞' => Expr::name("inf"),
            '|' => self.enclosed("abs", '|')?,
            OPEN_BAR => self.enclosed("abs", CLOSE_BAR)?,
            '⌊' => self.enclosed("floor", '⌋')?,
            '⌈' => self.enclosed("ceil", '⌉')?,
            '√' => Expr::call("sqrt", [self.bare_radicand()?]),
            '∛' => root(self.bare_radicand()?, 3.into()),
            '∜' => root(self.bare_radicand()?, 4.into()),
            '∑' => self.series("sum")?,
            '∏' => self.series("product")?,
            '∫' => self.integral()?,
            '∠' => self.figure("angle")?,
            '△' => self.figure("triangle")?,
            '$' | '€' | '£' | '¥' => {
                self.quantity.1 = Some(sign);
                operand(self)?
            }
            _ => {
                self.position -= 1;
                return Err(self.unexpected("a value"));
            }
        })
    }

    pub(super) fn bare_radicand(&mut self) -> Result<Expr> {
        self.nested(self.scope, |this| this.value(|this| this.signed(Self::atom)))
    }

    fn enclosed(&mut self, function: &str, close: char) -> Result<Expr> {
        let scope = super::parser::Scope { in_bars: close == '|', ..self.inner_scope(false) };
        let inside = self.nested(scope, |this| this.value(Self::sum))?;
        self.expect(close)?;
        if self.reading.is_answer
            && inside.free_names().iter().filter(|name| matches!(&***name, "i" | "z")).count() == 2
        {
            return Err(inside.span.error(super::functions::SEEMS_COMPLEX));
        }
        let is_matrix = matches!(&inside.node, Node::Call(name, _) if &**name == "matrix");
        Ok(Expr::call(if is_matrix && function == "abs" { "det" } else { function }, [inside]))
    }

    /// A set such as `\mathbb{R}`, with what restricts its sign.
    fn numbers(&mut self, kind: char) -> Phrase {
        self.position += 1;
        let (start, x) = (self.position, Expr::name("x"));
        if !self.eat('^') && !self.eat('_') {
            return Phrase::Numbers(kind);
        }
        let is_braced = self.eat('{');
        let zero = Token::Digit('0');
        let (relation, length) = match (self.token(), self.ahead(1)) {
            (Token::Sign('>'), next) if next == zero => (Some(Greater), 2),
            (Token::Sign('≥'), next) if next == zero => (Some(GreaterEqual), 2),
            (Token::Sign('+'), _) => (Some(Greater), 1),
            (Token::Sign('-'), _) => (Some(Less), 1),
            (Token::Sign('*'), _) if kind == 'ℕ' => (Some(Greater), 1),
            (Token::Digit('0'), _) if kind == 'ℕ' => (Some(GreaterEqual), 1),
            _ => (None, 0),
        };
        self.position += length;
        let Some(relation) = relation.filter(|_| !is_braced || self.eat('}')) else {
            self.position = start;
            return Phrase::Numbers(kind);
        };
        let whole = Phrase::Numbers(if kind == 'ℕ' { 'ℤ' } else { kind });
        let member = Phrase::Member(Box::new([Phrase::Value(x.clone()), whole]));
        let both = Phrase::List(vec![member, Phrase::Claim(x.is(relation, 0))]);
        Phrase::Builder("x".into(), Box::new(both))
    }

    fn letter(&mut self, letter: char) -> Result<Expr> {
        let is_called =
            |this: &Self, ahead| this.has_signs(ahead, "(") || this.has_signs(ahead, "{(");
        if matches!(letter, 'Γ' | 'ζ') && is_called(self, 1) {
            return self.function(if letter == 'Γ' { "gamma" } else { "zeta" });
        }
        let start = self.position;
        let name = self.symbol()?;
        let has_both_scripts = name.contains('_') && self.at('^');
        if self.reading.is_answer
            && letter == 'C'
            && has_both_scripts
            && self.chooses(Choice::Combinations)?
        {
            self.position = start + 2;
            let n = self.script()?;
            self.expect('^')?;
            return Ok(Expr::call("binomial", [n, self.script()?]));
        }
        if self.reading.is_answer && "fgh".contains(letter) {
            if !is_called(self, 0) {
                self.findings.has_bare_function_letter |= !self.at('=');
            } else if self.chooses(Choice::Calls)? {
                self.findings.functions.push(name.clone());
                return Ok(Expr::call(name, self.bracketed_arguments(true)?));
            }
        }
        Ok(Expr::name(name))
    }

    fn word(&mut self, word: &str) -> Result<Expr> {
        let name = word.replace(r"\_", "_");
        let is_applied = self.gap(1) <= Gap::Blank && self.has_signs(1, "(");
        let function = words::elementary_function(&name)
            .filter(|_| self.gap(1) <= Gap::Blank && !self.ends_value(1) && self.reading.is_answer);
        if let Some(function) = words::function(&name).filter(|_| is_applied).or(function) {
            return self.function(function);
        }
        let is_word = |token| matches!(token, Token::Word(_) | Token::Digit(_));
        if self.reading.is_answer && (is_word(self.ahead(1)) || self.has_signs(1, ":")) {
            return Err(self.since(self.position).error(
                "this is a sentence, not a formula; the option `extract` finds the answer in one",
            ));
        }
        if !self.reading.is_answer
            && matches!(self.ahead(1), Token::Word(_))
            && self.gap(1) == Gap::Blank
            && word.len() > 1
        {
            return Err(self.unexpected("a formula"));
        }
        self.position += 1;
        Ok(Expr::name(self.with_index(names::of_word(&name))?))
    }

    fn command(&mut self, name: &str) -> Result<Expr> {
        let start = self.position;
        self.position += 1;
        Ok(match name {
            "frac" => match self.derivative()? {
                Some(derivative) => derivative,
                None => self.argument()?.then(Divide, self.argument()?),
            },
            "binom" => Expr::call("binomial", [self.argument()?, self.argument()?]),
            "sqrt" => self.radical()?,
            "lim" => self.limit()?,
            "tilde" if self.eat_all("{∞}") || self.eat('∞') => Expr::name("uinf"),
            "overline" if !self.reading.is_answer => Expr::call("conj", [self.argument()?]),
            "overline" | "bar" | "hat" | "widehat" | "tilde" | "vec" | "overrightarrow" | "dot"
            | "ddot" => self.accented(name)?,
            _ => {
                let name = crate::form::shortened(name, 30).replace(char::is_control, " ");
                return Err(self
                    .since(start)
                    .error(format!(r"the command `\{name}` is not known")));
            }
        })
    }

    fn radical(&mut self) -> Result<Expr> {
        let mut degree = None;
        if self.eat('[') {
            degree = Some(self.nested(self.inner_scope(false), |this| this.value(Self::sum))?);
            self.expect(']')?;
        }
        let goes_on =
            matches!(self.ahead(1), Token::Digit(_) | Token::Sign('.')) && !self.ends_value(1);
        let is_long =
            matches!(self.token(), Token::Digit(_)) && goes_on && self.gap(1) == Gap::None;
        let radicand = match is_long && self.chooses(Choice::LongRadicand)? {
            true => self.plain_numeral()?,
            false => self.argument()?,
        };
        Ok(match degree {
            Some(degree) => root(radicand, degree),
            None => Expr::call("sqrt", [radicand]),
        })
    }
}
