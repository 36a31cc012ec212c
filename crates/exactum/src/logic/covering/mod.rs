//! Cylindrical algebraic coverings (Ábrahám, Davenport, England and Kremer), with quantifiers.
//!
//! A variable gets a value, and the rest is decided above it. The answer comes with the polynomials
//! that it hung on, and these widen the value to an interval. Values are tried until one settles
//! the quantifier or the intervals cover the line. So only what a conflict needs is projected.

mod basis;
mod cover;
mod fibre;
mod matrix;
mod order;
mod survey;

pub(super) use survey::{describe, least_value, line};

use super::quantifier::Block;
use super::{Attempt, Budget, GaveUp, Point, System};
use crate::limits;
use basis::Basis;
use cover::{Cover, Interval, Reason};
use fibre::Fibre;
use matrix::Matrix;

/// What the first try of an order may cost. Each later round has four times as much.
const FIRST_ROUND_STEPS: u64 = 40_000;

/// A search in one order of the variables. Its projections serve again after it has given up.
struct Search {
    basis: Basis,
    matrix: Matrix,
    /// For each level, the truth that settles its quantifier: `true` for "exists".
    settling: Vec<bool>,
    /// A quantifier below this level that is settled ends the whole search, and needs no reason.
    outermost: usize,
    /// The last point at which the matrix was decided.
    last: Option<Point>,
}

/// Runs `work` in several orders by turns, each round with more steps, until one ends.
fn in_some_order<T>(
    system: &System,
    free: &[usize],
    blocks: &[Block],
    budget: &Budget,
    mut work: impl FnMut(&mut Search, &Budget) -> Attempt<T>,
) -> Attempt<T> {
    let groups: Vec<&[usize]> =
        [free].into_iter().chain(blocks.iter().map(|block| &block.variables[..])).collect();
    let bound = blocks.iter().flat_map(|block| block.variables.iter().map(|_| block.exists));
    let settling: Vec<bool> = free.iter().map(|_| true).chain(bound).collect();
    let outermost = blocks.first().filter(|_| free.is_empty()).map_or(0, |b| b.variables.len());
    let orders = order::orders(system, &groups);
    let mut searches: Vec<Search> = Vec::new();
    let mut steps = if orders.len() == 1 { u64::MAX } else { FIRST_ROUND_STEPS };
    loop {
        for (index, order) in orders.iter().enumerate() {
            if index == searches.len() {
                let basis = Basis::new(order.clone());
                let (matrix, settling) = (Matrix::new(system, &basis)?, settling.clone());
                searches.push(Search { basis, matrix, settling, outermost, last: None });
            }
            // The first order is the best most often.
            let share = if index == 0 { steps } else { steps / 4 };
            if let Ok(result) = budget.share(share, |part| work(&mut searches[index], part)) {
                return Ok(result);
            }
        }
        if steps / 4 >= budget.left() {
            return Err(GaveUp);
        }
        steps = steps.saturating_mul(4);
    }
}

/// Gives `variables`, which are all that `system` has and `base` lacks, values at which it holds.
pub(super) fn solve(
    system: &System,
    variables: &[usize],
    base: &Point,
    budget: &Budget,
) -> Attempt<Option<Point>> {
    let blocks = [Block { exists: true, variables: variables.to_vec() }];
    in_some_order(system, &[], &blocks, budget, |search, budget| {
        let (holds, _) = search.decide(base, 0, budget)?;
        Ok(search.last.take().filter(|_| holds).map(|point| point.filled(variables.to_vec())))
    })
}

/// The truth of a formula with no free variable.
pub(super) fn decide(
    system: &System,
    blocks: &[Block],
    base: &Point,
    budget: &Budget,
) -> Attempt<bool> {
    in_some_order(system, &[], blocks, budget, |search, budget| {
        Ok(search.decide(base, 0, budget)?.0)
    })
}

impl Search {
    /// The truth above `base`, which has the variables before `level`. The rest are bound.
    fn decide(&mut self, base: &Point, level: usize, budget: &Budget) -> Attempt<(bool, Reason)> {
        if let Some(decided) = self.matrix.evaluate(base, level, &mut self.basis, budget)? {
            self.last = Some(base.clone());
            return Ok(decided);
        }
        let settling = *self.settling.get(level).ok_or(GaveUp)?;
        let (mut fibre, mut cover) = (Fibre::new(base, level, &self.basis), Cover::new());
        while let Some(sample) = cover.sample(&mut fibre, budget)? {
            self.matrix.forget(level);
            let point = fibre.point(&sample)?;
            let (truth, mut reason) = limits::deeper(|| self.decide(&point, level + 1, budget))?;
            if truth == settling && level < self.outermost {
                return Ok((truth, Reason::default()));
            }
            // The shadow of a closed set need not be closed.
            reason.closed &= truth != settling;
            let interval = Interval::around(&sample, &reason, (), &mut fibre, &self.basis, budget)?;
            if truth == settling {
                return Ok((truth, interval.explained(&mut fibre, &mut self.basis, budget)?));
            }
            cover.add(interval, &mut fibre, budget)?;
        }
        if level == 0 {
            return Ok((!settling, Reason::default()));
        }
        Ok((!settling, cover.finish(&mut fibre, &mut self.basis, budget)?.1))
    }
}
