//! The tree of an expression. Runs of one precedence are flat, so depth comes only from nesting.

use std::fmt::Write;
use std::sync::Arc;

use super::Span;
use crate::form::{Operator, Relation};
use crate::limits;
use crate::ring::Rational;

pub(crate) type Name = Arc<str>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Connective {
    And,
    Or,
}

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub(crate) node: Node,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Node {
    Number(Rational),
    Name(Name),
    Call(Name, Box<[Expr]>),
    Negative(Box<Expr>),
    /// Terms, factors or one exponent, applied from left to right.
    Chain(Box<Expr>, Box<[(Operator, Expr)]>),
    Comparison(Box<Expr>, Box<[(Relation, Expr)]>),
    /// `a == b (mod m)`, as `[a, b, m]`.
    Congruence(Box<[Expr; 3]>),
    Not(Box<Expr>),
    Logic(Connective, Box<[Expr]>),
    Range(Box<[Expr; 2]>),
    List(Box<[Expr]>),
    Comprehension(Box<Expr>, Box<[Qualifier]>),
    Index(Box<Expr>, Box<[Expr]>),
    /// The argument `condition: value`, with no condition for `else`.
    Arm(Option<Box<Expr>>, Box<Expr>),
}

/// A `for` or an `if` of a list comprehension.
#[derive(Clone, Debug)]
pub(crate) enum Qualifier {
    For(Name, Expr),
    If(Expr),
}

/// One definition of a function.
#[derive(Debug)]
pub(crate) struct Clause {
    pub(crate) parameters: Vec<Name>,
    pub(crate) guard: Option<Expr>,
    pub(crate) body: Expr,
}

impl Expr {
    pub(crate) fn as_name(&self) -> Option<&Name> {
        if let Node::Name(name) = &self.node { Some(name) } else { None }
    }

    /// The parts of `name = value`, as in the arguments of `subs`.
    pub(crate) fn as_binding(&self) -> Option<(&Name, &Expr)> {
        let Node::Comparison(left, rest) = &self.node else { return None };
        let [(Relation::Equal, value)] = &rest[..] else { return None };
        Some((left.as_name()?, value))
    }

    /// This expression and all those inside it, each before its own parts.
    pub(crate) fn walk(&self) -> impl Iterator<Item = &Expr> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let expr = pending.pop()?;
            expr.push_parts(&mut pending);
            Some(expr)
        })
    }

    /// The expressions just inside this one, in no set order.
    pub(crate) fn parts(&self) -> Vec<&Expr> {
        let mut parts = Vec::new();
        self.push_parts(&mut parts);
        parts
    }

    fn push_parts<'a>(&'a self, parts: &mut Vec<&'a Expr>) {
        match &self.node {
            Node::Number(_) | Node::Name(_) => {}
            Node::Call(_, all) | Node::Logic(_, all) | Node::List(all) => parts.extend(all),
            Node::Negative(operand) | Node::Not(operand) => parts.push(operand),
            Node::Chain(first, rest) => parts.extend(rest.iter().map(|x| &x.1).chain([&**first])),
            Node::Comparison(first, rest) => {
                parts.extend(rest.iter().map(|x| &x.1).chain([&**first]));
            }
            Node::Congruence(all) => parts.extend(all.iter()),
            Node::Range(all) => parts.extend(all.iter()),
            Node::Comprehension(entry, qualifiers) => {
                parts.push(entry);
                parts.extend(qualifiers.iter().map(|(Qualifier::For(_, x) | Qualifier::If(x))| x));
            }
            Node::Index(target, indices) => parts.extend(indices.iter().chain([&**target])),
            Node::Arm(condition, value) => {
                parts.extend(condition.iter().chain([value]).map(|x| &**x))
            }
        }
    }
}

impl Drop for Expr {
    fn drop(&mut self) {
        if !matches!(self.node, Node::Number(_) | Node::Name(_)) {
            let node = std::mem::replace(&mut self.node, Node::Number(Rational::zero()));
            limits::deeper(|| drop(node));
        }
    }
}

impl Clause {
    /// Whether both take as many arguments under the same guard, whatever the parameters are called.
    pub(crate) fn has_head_of(&self, other: &Clause) -> bool {
        self.parameters.len() == other.parameters.len() && self.guard_key() == other.guard_key()
    }

    fn guard_key(&self) -> String {
        let mut key = String::new();
        let mut parts = Vec::new();
        for expr in self.guard.iter().flat_map(Expr::walk) {
            let detail = match &expr.node {
                Node::Number(value) => value.to_string(),
                Node::Name(name) => (self.parameters.iter().position(|known| known == name))
                    .map_or_else(|| name.to_string(), |position| position.to_string()),
                Node::Call(name, _) => name.to_string(),
                Node::Chain(_, rest) => rest.iter().map(|(op, _)| op.symbol()).collect(),
                Node::Comparison(_, rest) => rest.iter().map(|(op, _)| op.symbol()).collect(),
                Node::Logic(connective, _) => format!("{connective:?}"),
                Node::Comprehension(_, qualifiers) => (qualifiers.iter())
                    .map(|q| {
                        if let Qualifier::For(name, _) = q {
                            format!("{name},")
                        } else {
                            ",".into()
                        }
                    })
                    .collect(),
                _ => String::new(),
            };
            parts.clear();
            expr.push_parts(&mut parts);
            let kind = std::mem::discriminant(&expr.node);
            // Writing to a string cannot fail.
            let _ = write!(key, "{kind:?} {} {detail};", parts.len());
        }
        key
    }
}
