//! Proofs by cases on the signs of the symbols, for the laws of roots and powers.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::judge::{Judge, Search};
use super::shape::symbols;
use crate::effort::DOUBLINGS;
use crate::form::Operator::{Divide, Multiply, Power};
use crate::form::Relation::{Equal, Greater, Less};
use crate::syntax::{Clause, Expr, Name, Node};

/// The symbols under a root, or in the base of a power that may be no integer.
fn in_bases(expr: &Expr) -> BTreeSet<Name> {
    let base = |part: &Expr| match &part.node {
        Node::Call(name, arguments) if matches!(&**name, "sqrt" | "real_root") => {
            arguments.first().map(symbols)
        }
        Node::Chain(base, rest) => {
            let [(Power, exponent)] = &rest[..] else { return None };
            exponent.as_rational().is_none_or(|n| !n.is_integer()).then(|| symbols(base))
        }
        _ => None,
    };
    expr.walk().filter_map(base).flatten().collect()
}

/// The exponents with symbols whose bases have symbols too.
pub(super) fn open_exponents(expr: &Expr) -> impl Iterator<Item = &Expr> {
    expr.walk().filter_map(|part| {
        let Node::Chain(base, rest) = &part.node else { return None };
        let [(Power, exponent)] = &rest[..] else { return None };
        (!symbols(exponent).is_empty() && !symbols(base).is_empty()).then_some(exponent)
    })
}

/// `real_root(u, n)` as a power, which is right for a real `u` and an odd `n`.
fn odd_root() -> Clause {
    let [u, n] = ["u", "n"].map(Expr::name);
    let size = Expr::call("abs", [u.clone()]).then(Power, Expr::from(1).then(Divide, n.clone()));
    Clause {
        parameters: vec!["u".into(), "n".into()],
        guard: Some(Expr::call("mod", [n, 2.into()]).is(Equal, 1)),
        body: Expr::call("sgn", [u]).then(Multiply, size),
    }
}

impl Judge<'_> {
    /// As [`Judge::agree`], where every step of both is real in `region`.
    pub(super) fn agree_by_signs(&self, a: &Expr, b: &Expr, region: &Expr) -> bool {
        let names = &in_bases(a) | &in_bases(b);
        if !(1..=DOUBLINGS).contains(&names.len()) {
            return false;
        }
        let mut judge = Judge::new(self.marker, &[]);
        judge.fresh.functions.insert_mut("real_root".into(), vec![Arc::new(odd_root())]);
        let exponents: Vec<&Expr> = open_exponents(a).chain(open_exponents(b)).collect();
        let whole = Expr::all(exponents.iter().map(|n| Expr::call("is_integer", [(*n).clone()])));
        (0..3_usize.pow(names.len() as u32)).all(|case| {
            let sign = |(name, k): (&Name, u32)| {
                Expr::name(name.clone()).is([Greater, Less, Equal][case / 3_usize.pow(k) % 3], 0)
            };
            let signs = Expr::all(names.iter().zip(0..).map(sign));
            let holds = |part: Expr| {
                let region = Expr::all([signs.clone(), part, region.clone()]);
                matches!(judge.search(&names, region.clone()), Search::Impossible)
                    || judge.agree(a, b, region)
            };
            // A power of a negative number is real only for a whole exponent.
            match case == 0 || exponents.is_empty() {
                true => holds(true.into()),
                false => holds(whole.clone()) && holds(whole.clone().denied()),
            }
        })
    }
}
