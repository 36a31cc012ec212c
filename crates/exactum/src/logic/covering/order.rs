//! The orders of the variables that are worth a try. No rule finds the best one every time.

use crate::logic::System;

/// How much a variable costs to project away, by three measures.
fn weights(system: &System, variable: usize) -> [(u64, u64, u64); 3] {
    let (mut highest, mut total, mut terms, mut degrees, mut atoms) = (0, 0, 0, 0, 0);
    for atom in system.atoms() {
        let mut own = 0;
        for (exponents, _) in atom.polynomial().terms().filter(|(e, _)| e[variable] > 0) {
            own = own.max(exponents[variable]);
            total = total.max(exponents.iter().sum());
            terms += 1;
        }
        (highest, degrees, atoms) = (highest.max(own), degrees + own, atoms + u64::from(own > 0));
    }
    // The first is Brown's.
    [(highest, total, terms), (degrees, atoms, terms), (terms, total, highest)]
}

/// Distinct orders that keep the blocks apart. In each block the dearest variable comes first.
pub(super) fn orders(system: &System, blocks: &[&[usize]]) -> Vec<Vec<usize>> {
    let weigh = |block: &&[usize]| block.iter().map(|&k| (weights(system, k), k)).collect();
    let blocks: Vec<Vec<_>> = blocks.iter().map(weigh).collect();
    let mut orders: Vec<Vec<usize>> = Vec::new();
    for measure in 0..4 {
        let mut order = Vec::new();
        for mut block in blocks.iter().cloned() {
            block.sort_by_key(|(weights, _)| std::cmp::Reverse(weights[measure % 3]));
            if let (3, [.., next, last]) = (measure, &mut block[..]) {
                std::mem::swap(next, last);
            }
            order.extend(block.into_iter().map(|(_, variable)| variable));
        }
        if !orders.contains(&order) {
            orders.push(order);
        }
    }
    orders
}
