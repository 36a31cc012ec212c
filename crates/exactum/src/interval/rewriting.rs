//! Other ways to write an expression, in which a dependency may cancel.

use super::graph::Node;
use super::operation::{Binary, Call, Unary};
use super::tape::{Step, Tape};
use crate::function::Function;
use crate::number::Number;

/// The same function with each rounding written as its argument less a remainder, if it has any.
pub(super) fn without_roundings(tape: &Tape) -> Option<Node> {
    let less_remainder = |x: &Node, remainder, modulus: i64| {
        let rest = x.binary(remainder, &Node::constant(Number::from(modulus)));
        x.binary(Binary::Add, &rest.unary(Unary::Negate))
    };
    let mut is_changed = false;
    let node = tape.run(|step| {
        let rewritten = match step {
            Step::Call(Call::Unary(Unary::Function(Function::Floor), x)) => {
                less_remainder(x, Binary::Modulo, 1)
            }
            Step::Call(Call::Unary(Unary::Function(Function::Ceil), x)) => {
                less_remainder(x, Binary::Modulo, -1)
            }
            Step::Call(Call::Unary(Unary::Function(Function::Round), x)) => {
                less_remainder(x, Binary::Remainder, 1)
            }
            other => return tape.node_of(other),
        };
        is_changed = true;
        rewritten
    });
    is_changed.then_some(node)
}

/// For a quotient `a/b`, the expressions `a` and `b/a`.
pub(super) fn upside_down(tape: &Tape) -> Option<(Node, Node)> {
    let product = tape.to_node();
    let Call::Binary(Binary::Multiply, left, right) = product.as_call()? else { return None };
    [(left, right), (right, left)].into_iter().find_map(|(top, factor)| {
        let Call::Unary(Unary::Recip, bottom) = factor.as_call()? else { return None };
        Some((top.clone(), bottom.binary(Binary::Multiply, &top.unary(Unary::Recip))))
    })
}
