//! Multiplies an expression out, so that terms cancel and those in different unknowns come apart.

use std::collections::{BTreeMap, BTreeSet};

use super::graph::Node;
use super::operation::{Binary, Call, Unary};
use super::range::LARGEST_END;
use super::tape::{Step, Tape};
use crate::effort::EXPANDED_POWER;
use crate::limits;
use crate::number::Number;

/// Keeps an expanded expression within the size that an interval remembers.
const MOST_TERMS: usize = 64;

/// Nonzero exponents by place in the list of atoms.
type Monomial = BTreeMap<usize, i64>;

/// Nonzero coefficients.
#[derive(Clone, Default)]
struct Sum(BTreeMap<Monomial, Number>);

impl Sum {
    fn term(monomial: Monomial, coefficient: Number) -> Sum {
        let mut sum = Sum::default();
        sum.add_term(monomial, coefficient);
        sum
    }

    fn constant(value: Number) -> Sum {
        Sum::term(Monomial::new(), value)
    }

    fn add_term(&mut self, monomial: Monomial, mut coefficient: Number) {
        if let Some(earlier) = self.0.remove(&monomial) {
            coefficient += earlier;
        }
        if !coefficient.is_zero().is_true() {
            self.0.insert(monomial, coefficient);
        }
    }

    fn if_small(self) -> Option<Sum> {
        let is_small = |(monomial, coefficient): (&Monomial, &Number)| {
            !coefficient.is_longer_than(LARGEST_END)
                && monomial.values().all(|n| n.unsigned_abs() <= EXPANDED_POWER)
        };
        (self.0.len() <= MOST_TERMS && self.0.iter().all(is_small)).then_some(self)
    }

    fn plus(&self, other: &Sum) -> Option<Sum> {
        let mut sum = self.clone();
        other.0.iter().for_each(|(monomial, c)| sum.add_term(monomial.clone(), c.clone()));
        sum.if_small()
    }

    fn times(&self, other: &Sum) -> Option<Sum> {
        let mut product = Sum::default();
        for (left, a) in &self.0 {
            limits::tick(other.0.len());
            for (right, b) in &other.0 {
                let mut monomial = left.clone();
                right.iter().for_each(|(&atom, n)| *monomial.entry(atom).or_default() += n);
                monomial.retain(|_, n| *n != 0);
                product.add_term(monomial, a * b);
            }
        }
        product.if_small()
    }

    /// A negative power only of a single term.
    fn power(&self, exponent: i64) -> Option<Sum> {
        if exponent.unsigned_abs() > EXPANDED_POWER {
            return None;
        }
        if exponent < 0 {
            let (monomial, c) = self.0.first_key_value().filter(|_| self.0.len() == 1)?;
            let inverse = monomial.iter().map(|(&atom, n)| (atom, -n)).collect();
            return Sum::term(inverse, c.recip().ok()?).power(-exponent);
        }
        (0..exponent).try_fold(Sum::constant(Number::one()), |power, _| power.times(self))
    }
}

/// An expression that equals the tape's wherever that is defined, if one is found whose range is
/// easier: because something cancelled, or because it is a sum of independent parts.
pub(super) fn simplified(tape: &Tape) -> Option<Node> {
    let mut atoms: Vec<Node> = Vec::new();
    // The atoms that the sums and products at the top were made from, before any cancelled.
    let (_, sum, used) = tape.run(|step: Step<'_, (Node, Sum, BTreeSet<usize>)>| {
        let (node, sum, used) = match step {
            Step::Input(index) => (tape.node_of(Step::Input(index)), None, BTreeSet::new()),
            Step::Constant(c) => {
                (Node::constant(c.clone()), Some(Sum::constant(c.clone())), BTreeSet::new())
            }
            Step::Call(call) => (
                tape.node_of(Step::Call(call.map(|operand| &operand.0))),
                expanded(&call.map(|operand| &operand.1)),
                call.operands().flat_map(|operand| operand.2.iter().copied()).collect(),
            ),
        };
        if let Some(sum) = sum {
            return (node, sum, used);
        }
        let atom = atoms.len();
        atoms.push(node.clone());
        (node, Sum::term([(atom, 1)].into(), Number::one()), [atom].into())
    });

    let kept: BTreeSet<usize> = sum.0.keys().flat_map(Monomial::keys).copied().collect();
    let mut parts: Vec<Node> = Vec::new();
    for (monomial, coefficient) in &sum.0 {
        let power = |(&atom, &n): (&usize, &i64)| atoms[atom].unary(Unary::IntegerPower(n.into()));
        let term = monomial.iter().map(power).fold(Node::constant(coefficient.clone()), multiply);
        let (related, others): (Vec<_>, _) =
            parts.into_iter().partition(|part| part.shares_unknowns_with(&term));
        parts = others;
        parts.push(related.into_iter().fold(term, add));
    }
    let varying = parts.iter().filter(|part| !part.unknowns().is_empty()).count();
    let is_one_product = sum.0.keys().filter(|monomial| !monomial.is_empty()).count() == 1;
    let is_easier = kept.len() < used.len() || varying > 1 || is_one_product && kept.len() > 1;
    is_easier.then(|| parts.into_iter().fold(Node::constant(Number::zero()), add))
}

fn expanded(call: &Call<&Sum>) -> Option<Sum> {
    match call {
        Call::Unary(Unary::Negate, a) => a.times(&Sum::constant((-1).into())),
        Call::Unary(Unary::Recip, a) => a.power(-1),
        Call::Unary(Unary::IntegerPower(n), a) => a.power(n.to_i64()?),
        Call::Binary(Binary::Add, a, b) => a.plus(b),
        Call::Binary(Binary::Multiply, a, b) => a.times(b),
        _ => None,
    }
}

fn add(a: Node, b: Node) -> Node {
    a.binary(Binary::Add, &b)
}

fn multiply(a: Node, b: Node) -> Node {
    a.binary(Binary::Multiply, &b)
}
