//! An expression as a list of steps, with equal subexpressions made one.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::graph::Node;
use super::operation::{Binary, Call};
use super::range::{Fit, Range};
use super::slope::is_defined;
use crate::limits;
use crate::number::Number;

enum Entry {
    /// The index of an input.
    Input(usize),
    Constant(Number),
    /// The operands are places of earlier entries.
    Call(Call<usize>),
}

/// A step of a tape, with the values of its operands.
pub(super) enum Step<'a, T> {
    Input(usize),
    Constant(&'a Number),
    Call(Call<&'a T>),
}

pub(super) struct Tape {
    /// The ranges of the inputs, which are independent of each other.
    pub(super) inputs: Vec<Range>,
    /// The last is the result.
    entries: Vec<Entry>,
    has_repeats: bool,
}

impl Tape {
    /// If `root` depends on its unknowns only through one subexpression, the largest such is the
    /// only input: each step of an iteration is then a small problem of its own. Otherwise the
    /// inputs are the unknowns.
    pub(super) fn new(root: &Node, range_of: impl Fn(&Node) -> Range) -> Tape {
        let mut tape = Tape { inputs: Vec::new(), entries: Vec::new(), has_repeats: false };
        let mut places = FxHashMap::default();
        let mut calls = FxHashMap::default();
        let (inputs, interior) = cut(root);
        for input in inputs {
            places.insert(input.id(), tape.entries.len());
            tape.entries.push(Entry::Input(tape.inputs.len()));
            tape.inputs.push(range_of(input));
        }
        for (id, call) in interior.into_iter().rev() {
            let mut call = call.map(|operand| {
                *places
                    .entry(operand.id())
                    .or_insert_with(|| tape.place_of_constant(operand.range()))
            });
            if let Call::Binary(Binary::Add | Binary::Multiply, a, b) = &mut call {
                (*a, *b) = (*a.min(b), *a.max(b));
            }
            let place = *calls.entry(call.clone()).or_insert(tape.entries.len());
            if place == tape.entries.len() {
                tape.entries.push(Entry::Call(call));
            } else {
                tape.has_repeats = true;
            }
            places.insert(id, place);
        }
        tape
    }

    fn place_of_constant(&mut self, range: &Range) -> usize {
        let value = range.set.as_point().expect("a node without unknowns is one number");
        let is_it = |entry: &Entry| matches!(entry, Entry::Constant(c) if c.identical(value));
        self.entries.iter().position(is_it).unwrap_or_else(|| {
            self.entries.push(Entry::Constant(value.clone()));
            self.entries.len() - 1
        })
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether the expression had a subexpression that was computed twice.
    pub(super) fn has_repeats(&self) -> bool {
        self.has_repeats
    }

    /// The worst fit of an input.
    pub(super) fn fit(&self) -> Fit {
        self.inputs.iter().map(|input| input.fit).max().unwrap_or(Fit::Exact)
    }

    /// Gives each step a value, in order, and returns the last.
    pub(super) fn try_run<T, E>(
        &self,
        mut value_of: impl FnMut(Step<'_, T>) -> Result<T, E>,
    ) -> Result<T, E> {
        let mut values = Vec::with_capacity(self.entries.len());
        for entry in &self.entries {
            limits::tick(8);
            let value = value_of(match entry {
                Entry::Input(index) => Step::Input(*index),
                Entry::Constant(value) => Step::Constant(value),
                Entry::Call(call) => Step::Call(call.map(|&place| &values[place])),
            })?;
            values.push(value);
        }
        Ok(values.pop().expect("a tape has a result"))
    }

    pub(super) fn run<T>(&self, mut value_of: impl FnMut(Step<'_, T>) -> T) -> T {
        let Ok(value) = self.try_run(|step| Ok::<_, std::convert::Infallible>(value_of(step)));
        value
    }

    /// The step as an expression, in which an input is a new unknown.
    pub(super) fn node_of(&self, step: Step<'_, Node>) -> Node {
        match step {
            Step::Input(index) => Node::leaf(self.inputs[index].clone()),
            Step::Constant(value) => Node::constant(value.clone()),
            Step::Call(call) => Node::call(call.map(|&operand| operand.clone())),
        }
    }

    pub(super) fn to_node(&self) -> Node {
        self.run(|step| self.node_of(step))
    }

    /// The value at one point, or the empty set if there is none.
    pub(super) fn at(&self, point: &[&Number]) -> Range {
        self.run(|step| match step {
            Step::Input(index) => Range::point(point[index]),
            Step::Constant(value) => Range::point(value),
            Step::Call(call) => Range::of_call(&call),
        })
    }

    /// The enclosure that takes no account of dependency, and whether it shows that the expression
    /// is defined at every point of its inputs.
    pub(super) fn independent_range(&self) -> (Range, bool) {
        let mut is_total = true;
        let range = self.run(|step| match step {
            Step::Input(index) => self.inputs[index].clone(),
            Step::Constant(value) => Range::point(value),
            Step::Call(call) => {
                let range = Range::of_call(&call);
                is_total &= is_defined(&call.map(|operand| &operand.set), &range.set) == Ok(true);
                range
            }
        });
        let is_settled = range.set.is_empty() || is_total && range.set.as_point().is_some();
        let fit = if is_settled { range.fit } else { range.fit.max(Fit::Enclosure) };
        (Range { fit, ..range }, is_total)
    }
}

/// The inputs, and the calls above them from the root down.
fn cut(root: &Node) -> (Vec<&Node>, Vec<(u64, &Call<Node>)>) {
    let (mut inputs, mut interior) = (Vec::new(), Vec::new());
    // The newest node comes first, so each is reached after all its users.
    let mut frontier = BTreeMap::from([(root.id(), root)]);
    while let Some((id, node)) = frontier.pop_last() {
        let is_only_way = frontier.is_empty() && inputs.is_empty() && id != root.id();
        match node.as_call() {
            Some(call) if !is_only_way => {
                interior.push((id, call));
                let varying = call.operands().filter(|operand| !operand.unknowns().is_empty());
                frontier.extend(varying.map(|operand| (operand.id(), operand)));
            }
            _ => inputs.push(node),
        }
    }
    inputs.reverse();
    (inputs, interior)
}
