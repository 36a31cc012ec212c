//! An interval as a list of records, from which another process can make the same expression in
//! the same unknowns. The names here belong to the stored format and must never change.

use std::collections::BTreeMap;

use exactum_flint::Integer;

use super::graph::Node;
use super::operation::Call;
use super::range::Range;
use super::{Binary, Fit, Interval, Unary};
use crate::extended::Index;
use crate::form::Form;
use crate::function::Function;

pub(crate) enum Record {
    /// An identity, the name of the fit, and the set.
    Unknown(Index, &'static str, Form),
    Constant(Form),
    /// The name of an operation, and the places of its operands among the earlier records.
    Operation(String, Vec<usize>),
}

const FITS: [(&str, Fit); 3] =
    [("exact", Fit::Exact), ("enclosure", Fit::Enclosure), ("outgrown", Fit::Outgrown)];

const BINARY: [(&str, Binary); 8] = [
    ("add", Binary::Add),
    ("multiply", Binary::Multiply),
    ("power", Binary::Power),
    ("min", Binary::Min),
    ("max", Binary::Max),
    ("atan2", Binary::Atan2),
    ("mod", Binary::Modulo),
    ("remainder", Binary::Remainder),
];

const UNARY: &[(&str, Unary)] = &[("negate", Unary::Negate), ("recip", Unary::Recip)];

fn name_in<T: PartialEq>(table: &[(&'static str, T)], item: &T) -> &'static str {
    table.iter().find(|entry| entry.1 == *item).expect("the table names every item").0
}

fn item_in<T: Clone>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|entry| entry.0 == name).map(|entry| entry.1.clone())
}

fn name_of(call: &Call<Node>) -> String {
    match call {
        Call::Unary(Unary::IntegerPower(exponent), _) => format!("powi:{exponent}"),
        Call::Unary(Unary::OddRoot(degree), _) => format!("root:{degree}"),
        Call::Unary(Unary::Function(function), _) => function.name().into(),
        Call::Unary(operation, _) => name_in(UNARY, operation).into(),
        Call::Binary(operation, ..) => name_in(&BINARY, operation).into(),
    }
}

impl Interval {
    /// The last record is the interval itself.
    pub(crate) fn records(&self) -> Vec<Record> {
        let (mut nodes, mut pending) = (BTreeMap::new(), vec![&self.node]);
        while let Some(node) = pending.pop() {
            if nodes.insert(node.id(), node).is_none() {
                pending.extend(node.as_call().into_iter().flat_map(Call::operands));
            }
        }
        let place = |operand: &Node| nodes.range(..operand.id()).count();
        let record = |node: &&Node| match node.as_call() {
            Some(call) => Record::Operation(name_of(call), call.operands().map(place).collect()),
            None if node.unknowns().is_empty() => Record::Constant(node.range().set.form(None)),
            None => Record::Unknown(
                node.identity(),
                name_in(&FITS, &node.range().fit),
                node.range().set.form(None),
            ),
        };
        nodes.values().map(record).collect()
    }

    /// What a [`Record::Unknown`] stands for, given an interval with its set.
    pub(crate) fn restored_unknown(identity: Index, fit: &str, set: &Interval) -> Option<Interval> {
        let range = Range { set: set.set().clone(), fit: item_in(&FITS, fit)? };
        Some(Interval::of(Node::restored(identity, range)))
    }

    /// What a [`Record::Operation`] stands for.
    pub(crate) fn restored_operation(name: &str, operands: &[&Interval]) -> Option<Interval> {
        match (name.split_once(':'), operands) {
            (Some(("powi", exponent)), [a]) => {
                Some(a.unary(Unary::IntegerPower(Integer::parse(exponent, 10)?)))
            }
            (Some(("root", degree)), [a]) => a.real_root(&Integer::parse(degree, 10)?).ok(),
            (None, [a]) => match Function::named(name) {
                Some(function) => a.image(function).ok(),
                None => Some(a.unary(item_in(UNARY, name)?)),
            },
            (None, [a, b]) => Some(a.binary(item_in(&BINARY, name)?, b)),
            _ => None,
        }
    }
}
