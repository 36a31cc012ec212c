//! Trees that are put together by a program. Each takes the place of its parts.

use super::{Connective, Expr, Name, Node, Span};
use crate::form::{Operator, Relation};
use crate::ring::Rational;

impl From<Node> for Expr {
    fn from(node: Node) -> Expr {
        let mut expr = Expr { node, span: Span::default() };
        let places = expr.parts().into_iter().map(|part| part.span);
        let whole = places
            .filter(|span| span.start < span.end)
            .reduce(|a, b| Span { start: a.start.min(b.start), end: a.end.max(b.end) });
        expr.span = whole.unwrap_or_default();
        expr
    }
}

impl From<Rational> for Expr {
    fn from(value: Rational) -> Expr {
        Node::Number(value).into()
    }
}

impl From<bool> for Expr {
    fn from(truth: bool) -> Expr {
        Expr::name(truth.to_string())
    }
}

impl From<i64> for Expr {
    fn from(value: i64) -> Expr {
        Rational::from(value).into()
    }
}

impl Expr {
    pub(crate) fn name(name: impl Into<Name>) -> Expr {
        Node::Name(name.into()).into()
    }

    pub(crate) fn call(name: impl Into<Name>, arguments: impl Into<Box<[Expr]>>) -> Expr {
        Node::Call(name.into(), arguments.into()).into()
    }

    pub(crate) fn list(entries: impl IntoIterator<Item = Expr>) -> Expr {
        Node::List(entries.into_iter().collect()).into()
    }

    pub(crate) fn negative(self) -> Expr {
        Node::Negative(Box::new(self)).into()
    }

    pub(crate) fn denied(self) -> Expr {
        Node::Not(Box::new(self)).into()
    }

    pub(crate) fn then(self, operator: Operator, operand: impl Into<Expr>) -> Expr {
        self.chain(vec![(operator, operand.into())])
    }

    pub(crate) fn chain(self, rest: Vec<(Operator, Expr)>) -> Expr {
        if rest.is_empty() { self } else { Node::Chain(Box::new(self), rest.into()).into() }
    }

    pub(crate) fn is(self, relation: Relation, other: impl Into<Expr>) -> Expr {
        Node::Comparison(Box::new(self), Box::new([(relation, other.into())])).into()
    }

    pub(crate) fn joined(connective: Connective, parts: impl IntoIterator<Item = Expr>) -> Expr {
        let mut parts: Vec<Expr> = parts.into_iter().collect();
        match parts.len() {
            0 => Expr::name(if connective == Connective::And { "true" } else { "false" }),
            1 => parts.remove(0),
            _ => Node::Logic(connective, parts.into()).into(),
        }
    }

    pub(crate) fn all(parts: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::joined(Connective::And, parts)
    }

    pub(crate) fn any(parts: impl IntoIterator<Item = Expr>) -> Expr {
        Expr::joined(Connective::Or, parts)
    }

    pub(crate) fn is_name(&self, wanted: &str) -> bool {
        self.as_name().is_some_and(|name| **name == *wanted)
    }

    pub(crate) fn calls(&self, wanted: &str) -> bool {
        self.walk().any(|part| matches!(&part.node, Node::Call(name, _) if **name == *wanted))
    }

    /// The value of a numeral, or of a quotient of two, with its sign.
    pub(crate) fn as_rational(&self) -> Option<Rational> {
        match &self.node {
            Node::Number(value) => Some(value.clone()),
            Node::Negative(operand) => operand.as_rational().map(|value| -value),
            Node::Chain(top, rest) => {
                let [(Operator::Divide, bottom)] = &rest[..] else { return None };
                let bottom = bottom.as_rational().filter(|bottom| !bottom.is_zero())?;
                Some(top.as_rational()? * bottom.recip())
            }
            _ => None,
        }
    }

    /// The name that this node binds in its first argument, as a sum does.
    pub(crate) fn bound_name(&self) -> Option<&Name> {
        let Node::Call(name, arguments) = &self.node else { return None };
        let binds = matches!(&**name, "sum" | "product" | "limit" | "integrate");
        arguments.get(1).filter(|_| binds && arguments.len() > 2)?.as_name()
    }

    /// The names that are not bound, each once.
    pub(crate) fn free_names(&self) -> std::collections::BTreeSet<Name> {
        let mut names: std::collections::BTreeSet<Name> =
            self.as_name().cloned().into_iter().collect();
        let mut add = |part: &Expr, hidden: Option<&Name>| {
            let inner = crate::limits::deeper(|| part.free_names());
            names.extend(inner.into_iter().filter(|name| Some(name) != hidden));
        };
        match (&self.node, self.bound_name()) {
            (Node::Call(name, arguments), Some(bound)) => {
                add(&arguments[0], Some(bound));
                // What follows the point of a limit is its side.
                let end = if &**name == "limit" { 3 } else { arguments.len() };
                arguments[2..end].iter().for_each(|part| add(part, None));
            }
            _ => self.parts().into_iter().for_each(|part| add(part, None)),
        }
        names
    }

    /// Puts trees in the place of free names, all at once. No name in them may be bound here.
    pub(crate) fn replace(&mut self, values: &[(Name, Expr)]) {
        let bound = self.bound_name().cloned();
        let inner = |part: &mut Expr| crate::limits::deeper(|| part.replace(values));
        match &mut self.node {
            Node::Name(name) => {
                if let Some((_, value)) = values.iter().find(|(known, _)| known == name) {
                    *self = value.clone();
                }
            }
            Node::Call(_, arguments) if bound.is_some() => {
                let is_free = |(name, _): &&(Name, Expr)| Some(name) != bound.as_ref();
                arguments[0].replace(&values.iter().filter(is_free).cloned().collect::<Vec<_>>());
                arguments[2..].iter_mut().for_each(inner);
            }
            Node::Call(_, all) | Node::Logic(_, all) | Node::List(all) => {
                all.iter_mut().for_each(inner);
            }
            Node::Negative(operand) | Node::Not(operand) | Node::Index(operand, _) => {
                inner(operand)
            }
            Node::Chain(first, rest) => {
                rest.iter_mut().map(|x| &mut x.1).chain([&mut **first]).for_each(inner);
            }
            Node::Comparison(first, rest) => {
                rest.iter_mut().map(|x| &mut x.1).chain([&mut **first]).for_each(inner);
            }
            Node::Congruence(all) => all.iter_mut().for_each(inner),
            Node::Arm(condition, value) => {
                condition.iter_mut().chain([value]).for_each(|part| inner(part));
            }
            // LaTeX has neither ranges nor comprehensions.
            Node::Number(_) | Node::Range(_) | Node::Comprehension(..) => {}
        }
    }
}
