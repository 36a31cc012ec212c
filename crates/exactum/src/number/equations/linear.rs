//! Linear relations among the values of one function at several arguments.

use std::collections::BTreeMap;

use super::{Call, Fact, Rules, Term, Terms};
use crate::{Result, limits};

/// The sum of the values at some nodes, each times its coefficient, is the constant.
pub(super) struct Row<V> {
    coefficients: BTreeMap<usize, V>,
    constant: V,
}

impl<V: Term> Row<V> {
    pub(super) fn new(terms: impl IntoIterator<Item = (usize, V)>, constant: V) -> Row<V> {
        let mut row = Row { coefficients: BTreeMap::new(), constant };
        terms.into_iter().for_each(|(node, coefficient)| row.add(node, coefficient));
        row
    }

    fn add(&mut self, node: usize, coefficient: V) {
        let sum =
            self.coefficients.remove(&node).map_or(coefficient.clone(), |old| old + coefficient);
        if sum.written_integer() != Some(0) {
            self.coefficients.insert(node, sum);
        }
    }

    /// Puts in the value of a node, from the row that was solved for it.
    fn eliminate(&mut self, node: usize, solved: &Row<V>) {
        let Some(factor) = self.coefficients.remove(&node) else { return };
        limits::tick(solved.coefficients.len());
        for (other, coefficient) in &solved.coefficients {
            self.add(*other, -(factor.clone() * coefficient.clone()));
        }
        self.constant = self.constant.clone() - factor * solved.constant.clone();
    }
}

impl<T: Terms> Rules<'_, T> {
    /// For each of the first `wanted` nodes that depends on earlier ones, its value in those.
    pub(super) fn solved(
        &mut self,
        call: &Call<T::Value>,
        nodes: &[T::Value],
        wanted: usize,
        mut rows: Vec<Row<T::Value>>,
    ) -> Result<Vec<Option<T::Value>>> {
        let mut solved: BTreeMap<usize, Row<T::Value>> = BTreeMap::new();
        for node in (0..nodes.len()).rev() {
            // A rational pivot keeps denominators out, and one with a symbol might be zero.
            let cost = |row: &Row<T::Value>| {
                let pivot =
                    row.coefficients.get(&node).filter(|pivot| pivot.as_number().is_some())?;
                let is_rational = pivot.written_rational().is_some();
                (is_rational || self.terms.proves(pivot, Fact::Nonzero))
                    .then_some((!is_rational, row.coefficients.len()))
            };
            let best =
                rows.iter().enumerate().filter_map(|(place, row)| Some((cost(row)?, place))).min();
            let Some((_, place)) = best else { continue };
            let Row { mut coefficients, constant } = rows.swap_remove(place);
            let inverse = (T::Value::from(1) / coefficients.remove(&node).expect("the pivot"))?;
            let terms = coefficients.into_iter().map(|(other, c)| (other, c * inverse.clone()));
            let row = Row::new(terms, constant * inverse.clone());
            rows.iter_mut()
                .chain(solved.values_mut())
                .for_each(|other| other.eliminate(node, &row));
            solved.extend((node < wanted).then_some((node, row)));
        }
        let mut values = vec![None; wanted];
        for (node, Row { coefficients, mut constant }) in solved {
            // With a symbol in the way, a later node may be left; then nothing is gained.
            if coefficients.keys().all(|other| *other < node) {
                for (other, coefficient) in coefficients {
                    constant = constant - coefficient * self.at(call, nodes[other].clone())?;
                }
                values[node] = Some(constant);
            }
        }
        Ok(values)
    }

    /// The places of the calls of one function that pass the test, in groups with the same orders.
    pub(super) fn groups(
        &self,
        calls: &[Call<T::Value>],
        test: impl Fn(&Call<T::Value>) -> bool,
    ) -> Vec<Vec<usize>> {
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for (place, call) in calls.iter().enumerate().filter(|(_, call)| test(call)) {
            match groups.iter_mut().find(|group| self.are_alike(&calls[group[0]], call)) {
                Some(group) => group.push(place),
                None => groups.push(vec![place]),
            }
        }
        groups
    }
}
