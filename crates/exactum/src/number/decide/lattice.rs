//! Guessing integer relations by LLL. A guess proves nothing.

use exactum_flint::{Ball, ComplexBall, IntMatrix, Integer, RatMatrix};

use crate::limits;
use crate::ring::Rational;

/// Independent vectors `c` such that the sum of `c*value` may be zero. The search uses `bits` of
/// each value, and the rest of its accuracy weeds out chance.
pub(crate) fn integer_relations(values: &[ComplexBall], bits: u64) -> Vec<Vec<Integer>> {
    let largest = values.iter().map(ComplexBall::magnitude).max().unwrap_or(0);
    let shift = (bits as i64).saturating_sub(largest);
    let parts: [fn(&ComplexBall) -> &Ball; 2] = [ComplexBall::re, ComplexBall::im];
    let parts: Vec<_> = parts
        .into_iter()
        .filter(|part| values.iter().any(|value| !part(value).contains_zero()))
        .collect();
    let scaled = |row: usize, column: usize| {
        parts[column](&values[row]).scaled(shift).nearest_integer(bits + 2).unwrap_or_default()
    };
    limits::checkpoint();
    let lattice = IntMatrix::from_fn(values.len(), parts.len(), scaled).reduced_with_identity();
    let rows = (0..values.len()).map(|row| {
        (0..values.len()).map(|column| lattice[(row, column)].clone()).collect::<Vec<_>>()
    });
    let holds = |row: &Vec<Integer>| {
        let mut sum = ComplexBall::zero();
        for (coefficient, value) in row.iter().zip(values) {
            sum.add_product(value, &Ball::from_integer(coefficient).into(), 2 * bits);
        }
        row.iter().all(|coefficient| coefficient.bits() < bits / 3) && sum.contains_zero()
    };
    rows.filter(holds).collect()
}

/// The same relations, each solved for its first value: its index, and the combination of later
/// values that it may equal. No value that is solved for occurs in a combination.
pub(super) fn solved_relations(
    values: &[ComplexBall],
    bits: u64,
) -> Vec<(usize, Vec<(usize, Rational)>)> {
    let rows = if values.len() > 1 { integer_relations(values, bits) } else { Vec::new() };
    let (reduced, rank) = RatMatrix::from_fn(rows.len(), values.len(), |row, column| {
        rows[row][column].clone().into()
    })
    .rref();
    let solved = |row: usize| {
        let terms = (0..values.len())
            .map(|column| (column, -Rational::from(reduced[(row, column)].clone())));
        let mut terms = terms.filter(|(_, coefficient)| !coefficient.is_zero());
        Some((terms.next()?.0, terms.collect()))
    };
    (0..rank).filter_map(solved).collect()
}
