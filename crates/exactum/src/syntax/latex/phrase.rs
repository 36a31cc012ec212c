//! What a formula says, where that is more than a value, and its meaning in the language.

use super::{Unit, is_constant};
use crate::form::Relation::{self, Equal, Greater, GreaterEqual, Less, LessEqual};
use crate::syntax::{Connective, Expr, Name, Node};
use crate::{Error, ErrorKind, Result};

#[derive(Clone, Debug)]
pub(crate) enum Phrase {
    Value(Expr),
    Quantity(Expr, Unit),
    /// In lower case, with single spaces and no other signs.
    Words(String),
    /// `a : b`.
    Ratio(Vec<Expr>),
    /// A tuple or an interval, with its two brackets.
    Brackets([char; 2], Vec<Phrase>),
    /// Entries with nothing around them, or the values that `\pm` gives.
    List(Vec<Phrase>),
    Set(Vec<Phrase>),
    /// `ℝ`, `ℤ`, `ℕ`, `ℚ` or `ℂ`.
    Numbers(char),
    /// `\{x \mid condition\}`.
    Builder(Name, Box<Phrase>),
    Combined(SetOperation, Box<[Phrase; 2]>),
    Comparison(Box<Phrase>, Vec<(Relation, Phrase)>),
    Member(Box<[Phrase; 2]>),
    Named(Label, Box<Phrase>),
    Logic(Connective, Vec<Phrase>),
    /// Any other condition, such as a congruence.
    Claim(Expr),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum SetOperation {
    Union,
    Intersection,
    Difference,
}

/// The left side of `x = 1`, `f(x) = x^2` or `f(2) = 4`.
#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub(crate) name: Name,
    pub(crate) parameters: Vec<Name>,
}

impl Label {
    pub(crate) fn as_symbol(&self) -> Option<Expr> {
        let is_plain = self.parameters.is_empty() && !self.name.contains('(');
        is_plain.then(|| Expr::name(self.name.clone()))
    }
}

fn is_infinite(end: &Expr) -> bool {
    if let Node::Negative(size) = &end.node { size.is_name("inf") } else { end.is_name("inf") }
}

impl Phrase {
    /// The one variant, or the condition that one of them holds.
    pub(super) fn either(mut variants: Vec<Phrase>) -> Phrase {
        if variants.len() == 1 {
            variants.remove(0)
        } else {
            Phrase::Logic(Connective::Or, variants)
        }
    }

    pub(crate) fn description(&self) -> &'static str {
        match self {
            Phrase::Value(_) | Phrase::Quantity(..) => "a single value",
            Phrase::Words(_) => "words",
            Phrase::Ratio(_) => "a ratio",
            Phrase::Brackets(_, entries) if entries.len() == 2 => "a pair or an interval",
            Phrase::Brackets(..) => "a tuple",
            Phrase::List(_) => "a list",
            Phrase::Set(_) | Phrase::Numbers(_) | Phrase::Builder(..) | Phrase::Combined(..) => {
                "a set"
            }
            Phrase::Named(..) => "a named value",
            Phrase::Comparison(_, rest) if rest.iter().all(|x| x.0 == Equal) => "an equation",
            Phrase::Comparison(..) | Phrase::Member(_) | Phrase::Logic(..) | Phrase::Claim(_) => {
                "a condition"
            }
        }
    }

    fn refusal(&self, wanted: &str) -> Error {
        Error::new(ErrorKind::Syntax, format!("expected {wanted}, not {}", self.description()))
    }

    pub(crate) fn as_value(&self) -> Option<&Expr> {
        if let Phrase::Value(expr) | Phrase::Quantity(expr, _) = self { Some(expr) } else { None }
    }

    fn value(&self) -> Result<Expr> {
        self.as_value().cloned().ok_or_else(|| self.refusal("a value"))
    }

    /// The ends, if it may be an interval, each with whether it belongs to that.
    pub(crate) fn as_interval(&self) -> Option<[(&Expr, bool); 2]> {
        let Phrase::Brackets([open, close], entries) = self else { return None };
        let [lower, upper] = &entries[..] else { return None };
        let ends = [(lower.as_value()?, *open == '['), (upper.as_value()?, *close == ']')];
        (*open != '⟨').then_some(ends)
    }

    /// Whether it is an interval and cannot be a pair.
    pub(crate) fn is_surely_interval(&self) -> bool {
        let is_matched = matches!(self, Phrase::Brackets(['(', ')'] | ['[', ']'], _));
        self.as_interval().is_some_and(|ends| !is_matched || ends.iter().any(|x| is_infinite(x.0)))
    }

    /// Calls `visit` on each tree in it.
    pub(crate) fn each_expr(&mut self, visit: &mut impl FnMut(&mut Expr)) {
        let parts: &mut [Phrase] = match self {
            Phrase::Value(expr) | Phrase::Quantity(expr, _) | Phrase::Claim(expr) => {
                return visit(expr);
            }
            Phrase::Ratio(terms) => return terms.iter_mut().for_each(visit),
            Phrase::Words(_) | Phrase::Numbers(_) => return,
            Phrase::Brackets(_, all) | Phrase::List(all) | Phrase::Set(all) => all,
            Phrase::Logic(_, all) => all,
            Phrase::Builder(_, inner) | Phrase::Named(_, inner) => std::slice::from_mut(inner),
            Phrase::Combined(_, pair) | Phrase::Member(pair) => &mut pair[..],
            Phrase::Comparison(first, rest) => {
                rest.iter_mut().for_each(|(_, side)| side.each_expr(visit));
                std::slice::from_mut(first)
            }
        };
        parts.iter_mut().for_each(|part| part.each_expr(visit));
    }

    /// The condition that `x` is in this set, or is this value.
    pub(crate) fn membership(&self, x: &Expr) -> Result<Expr> {
        let each = |parts: &[Phrase]| -> Result<Vec<Expr>> {
            parts.iter().map(|part| part.membership(x)).collect()
        };
        Ok(match self {
            Phrase::Value(letter) if letter.is_name("R") => Phrase::Numbers('ℝ').membership(x)?,
            Phrase::Value(letter) if letter.is_name("Z") => Phrase::Numbers('ℤ').membership(x)?,
            Phrase::Value(value) | Phrase::Quantity(value, _) => x.clone().is(Equal, value.clone()),
            Phrase::Named(_, value) => value.membership(x)?,
            Phrase::Set(members) if members.iter().any(|m| matches!(m, Phrase::Brackets(..))) => {
                return Err(self.refusal("a set of real numbers"));
            }
            Phrase::List(members) | Phrase::Set(members) => Expr::any(each(members)?),
            Phrase::Logic(Connective::Or, members) => Expr::any(each(members)?),
            Phrase::Numbers('ℝ') => Expr::call("is_real", [x.clone()]),
            Phrase::Numbers('ℤ') => Expr::call("is_integer", [x.clone()]),
            Phrase::Numbers('ℚ') => Expr::call("is_rational", [x.clone()]),
            Phrase::Numbers('ℕ') => {
                let message =
                    r"0 may or may not be in `\mathbb{N}`; write `\mathbb{N}_0` or `\mathbb{Z}^+`";
                return Err(Error::new(ErrorKind::Syntax, message));
            }
            Phrase::Builder(name, condition) => {
                let mut condition = condition.condition()?;
                condition.replace(&[(name.clone(), x.clone())]);
                condition
            }
            Phrase::Combined(operation, pair) => {
                let [a, b] = [pair[0].membership(x)?, pair[1].membership(x)?];
                match operation {
                    SetOperation::Union => Expr::any([a, b]),
                    SetOperation::Intersection => Expr::all([a, b]),
                    SetOperation::Difference => Expr::all([a, b.denied()]),
                }
            }
            _ => {
                let ends =
                    self.as_interval().ok_or_else(|| self.refusal("a set of real numbers"))?;
                let bounds = ends.into_iter().zip([[Greater, GreaterEqual], [Less, LessEqual]]);
                Expr::all(bounds.map(|((end, is_closed), relations)| {
                    x.clone().is(relations[usize::from(is_closed)], end.clone())
                }))
            }
        })
    }

    /// A condition, in which commas mean "and".
    pub(crate) fn condition(&self) -> Result<Expr> {
        let each =
            |parts: &[Phrase]| parts.iter().map(Phrase::condition).collect::<Result<Vec<_>>>();
        Ok(match self {
            Phrase::Claim(claim) => claim.clone(),
            Phrase::Value(truth) if truth.is_name("true") || truth.is_name("false") => {
                truth.clone()
            }
            Phrase::Value(test) if matches!(&test.node, Node::Call(name, _) if name.starts_with("is_")) => {
                test.clone()
            }
            Phrase::List(parts) => Expr::all(each(parts)?),
            Phrase::Logic(connective, parts) => Expr::joined(*connective, each(parts)?),
            Phrase::Member(pair) => pair[1].membership(&pair[0].value()?)?,
            Phrase::Named(label, value) => {
                value.membership(&label.as_symbol().ok_or_else(|| self.refusal("a condition"))?)?
            }
            Phrase::Comparison(first, rest) => {
                let side = |(relation, side): &(Relation, Phrase)| Ok((*relation, side.to_expr()?));
                let rest = rest.iter().map(side).collect::<Result<_>>()?;
                Node::Comparison(Box::new(first.to_expr()?), rest).into()
            }
            _ => return Err(self.refusal("a condition")),
        })
    }

    /// The language's intervals are closed, so this gives none for any other set.
    fn closed_set(&self) -> Option<Expr> {
        match self {
            Phrase::Set(members) if members.is_empty() => Some(Expr::name("empty")),
            Phrase::Numbers('ℝ') => {
                Some(Expr::call("interval", [Expr::name("inf").negative(), Expr::name("inf")]))
            }
            Phrase::Combined(
                operation @ (SetOperation::Union | SetOperation::Intersection),
                pair,
            ) => {
                let name = if *operation == SetOperation::Union { "union" } else { "intersect" };
                Some(Expr::call(name, [pair[0].closed_set()?, pair[1].closed_set()?]))
            }
            _ => {
                let is_fit = |(end, is_closed): &(&Expr, bool)| {
                    (*is_closed || is_infinite(end))
                        && end.free_names().iter().all(|x| is_constant(x))
                };
                let ends = self.as_interval().filter(|ends| ends.iter().all(is_fit))?;
                Some(Expr::call("interval", ends.map(|(end, _)| end.clone())))
            }
        }
    }

    /// The nearest thing in the language. A set that it has no value for is a condition on `x`.
    pub(crate) fn to_expr(&self) -> Result<Expr> {
        let on_x = || {
            let is_taken = self.membership(&0.into())?.free_names().contains("x");
            self.membership(&Expr::name(if is_taken { "x_" } else { "x" }))
        };
        if let Some(set) = self.closed_set() {
            return Ok(set);
        }
        match self {
            Phrase::Value(expr) | Phrase::Quantity(expr, _) => Ok(expr.clone()),
            Phrase::Ratio(terms) if terms.len() == 2 => {
                Ok(terms[0].clone().then(crate::form::Operator::Divide, terms[1].clone()))
            }
            Phrase::Words(_) | Phrase::Ratio(_) => Err(self.refusal("a formula")),
            Phrase::Builder(_, condition) => condition.condition(),
            Phrase::Numbers(_) | Phrase::Combined(..) => on_x(),
            Phrase::Brackets(..) if self.is_surely_interval() => on_x(),
            Phrase::Brackets(_, entries) | Phrase::List(entries) | Phrase::Set(entries) => {
                Ok(Expr::list(entries.iter().map(Phrase::to_expr).collect::<Result<Vec<_>>>()?))
            }
            _ => self.condition(),
        }
    }
}
