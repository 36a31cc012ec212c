//! Where every step of an expression is real and finite.

use crate::form::Operator::{Divide, Power};
use crate::form::Relation::{Equal, Greater, GreaterEqual, Less, LessEqual, NotEqual};
use crate::limits;
use crate::syntax::{Expr, Node};

/// Conditions on the steps, each after those on the steps inside it.
#[derive(Default)]
pub(super) struct Steps {
    real: Vec<Expr>,
    /// The same without their boundaries, so that they hold near any point at which they hold.
    inner: Vec<Expr>,
}

fn is_odd_and_positive(n: &Expr) -> bool {
    n.as_rational().and_then(|n| n.to_i64()).is_some_and(|n| n % 2 == 1)
}

impl Steps {
    pub(super) fn of<'a>(exprs: impl IntoIterator<Item = &'a Expr>) -> Steps {
        let mut steps = Steps::default();
        exprs.into_iter().for_each(|expr| steps.add(expr));
        steps
    }

    pub(super) fn is_empty(&self) -> bool {
        self.real.is_empty()
    }

    pub(super) fn real(&self) -> Expr {
        Expr::all(self.real.iter().cloned())
    }

    pub(super) fn inner(&self) -> Expr {
        Expr::all(self.inner.iter().cloned())
    }

    fn require(&mut self, real: Expr, inner: Expr) {
        self.real.push(real);
        self.inner.push(inner);
    }

    fn require_open(&mut self, condition: Expr) {
        self.require(condition.clone(), condition);
    }

    fn at_least(&mut self, x: &Expr, bound: i64) {
        self.require(x.clone().is(GreaterEqual, bound), x.clone().is(Greater, bound));
    }

    /// A power of a real base is real just in these cases.
    fn power(&mut self, base: &Expr, exponent: &Expr) {
        let sign = |relation| base.clone().is(relation, 0);
        let whole = || Expr::all([sign(Less), Expr::call("is_integer", [exponent.clone()])]);
        let zero = Expr::all([sign(Equal), exponent.clone().is(GreaterEqual, 0)]);
        let is_fixed = super::shape::symbols(exponent).is_empty();
        let inner = Expr::any(std::iter::once(sign(Greater)).chain(is_fixed.then(whole)));
        self.require(Expr::any([sign(Greater), whole(), zero]), inner);
    }

    fn add(&mut self, expr: &Expr) {
        let is_real = || Expr::call("is_real", [expr.clone()]);
        // What is inside these is not evaluated at the point itself, or not as a number.
        let is_whole = expr.bound_name().is_some()
            || matches!(&expr.node, Node::Call(name, _) if matches!(&**name, "cases" | "diff" | "det" | "trace" | "root" | "root_between" | "integrate"))
            || matches!(expr.node, Node::Index(..));
        if let Node::Call(name, arguments) = &expr.node
            && let ("sum" | "product", [_, _, lower, upper]) = (&**name, &arguments[..])
        {
            // No one means the empty sum by the formula for its first `n` terms.
            self.require_open(lower.clone().is(LessEqual, upper.clone()));
        }
        if is_whole {
            return self.require_open(is_real());
        }
        limits::tick(1);
        limits::deeper(|| expr.parts().into_iter().for_each(|part| self.add(part)));
        match &expr.node {
            Node::Name(name) if matches!(&**name, "i" | "inf" | "uinf") => {
                self.require_open(false.into())
            }
            Node::Chain(base, rest) => {
                for (operator, operand) in rest {
                    match (operator, operand.as_rational()) {
                        (Divide, Some(divisor)) if !divisor.is_zero() => {}
                        (Divide, _) => self.require_open(operand.clone().is(NotEqual, 0)),
                        (Power, Some(n)) if n.is_integer() && !n.is_negative() => {}
                        (Power, Some(n)) if n.is_integer() => {
                            self.require_open((**base).clone().is(NotEqual, 0))
                        }
                        (Power, Some(n)) if n.is_positive() => self.at_least(base, 0),
                        (Power, Some(_)) => self.require_open((**base).clone().is(Greater, 0)),
                        (Power, None)
                            if base.as_rational().is_some_and(|base| base.is_positive()) => {}
                        (Power, None) => self.power(base, operand),
                        _ => {}
                    }
                }
            }
            Node::Call(name, arguments) => match (&**name, &arguments[..]) {
                (
                    "exp" | "sin" | "cos" | "atan" | "sinh" | "cosh" | "tanh" | "asinh" | "abs",
                    _,
                ) => {}
                ("sgn" | "floor" | "ceil" | "min" | "max", _) => {}
                ("real_root", [_, degree]) if is_odd_and_positive(degree) => {}
                ("sqrt" | "cbrt" | "real_root", [x, ..]) => self.at_least(x, 0),
                // For a negative `n` the conventions differ, and so do the identities.
                ("binomial", [n, k]) if k.as_rational().is_none() => {
                    self.at_least(n, 0);
                    self.require_open(is_real());
                }
                ("acosh", [x]) => self.at_least(x, 1),
                ("asin" | "acos", [x]) => {
                    self.at_least(x, -1);
                    self.require(x.clone().is(LessEqual, 1), x.clone().is(Less, 1));
                }
                ("log" | "log2" | "log10", [x, base @ ..]) => {
                    self.require_open(x.clone().is(Greater, 0));
                    for base in base {
                        self.require_open(base.clone().is(Greater, 0));
                        self.require_open(base.clone().is(NotEqual, 1));
                    }
                }
                _ => self.require_open(is_real()),
            },
            _ => {}
        }
    }
}

/// The condition, with each comparison false where a step of it is not real and finite.
pub(super) fn over_the_reals(condition: &Expr) -> Expr {
    let is_infinite = |side: &&Expr| match &side.node {
        Node::Negative(size) => size.is_name("inf"),
        _ => side.is_name("inf"),
    };
    match &condition.node {
        Node::Logic(connective, parts) => {
            Expr::joined(*connective, parts.iter().map(over_the_reals))
        }
        Node::Not(operand) => over_the_reals(operand).denied(),
        Node::Comparison(..) => {
            let steps = Steps::of(condition.parts().into_iter().filter(|side| !is_infinite(side)));
            Expr::all(steps.real.into_iter().chain([condition.clone()]))
        }
        _ => condition.clone(),
    }
}
