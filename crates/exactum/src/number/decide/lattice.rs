//! Guessing integer relations by LLL. A guess proves nothing.

use exactum_flint::{Ball, ComplexBall, IntMatrix, Integer};

use crate::limits;

/// Independent vectors `c` such that the sum of `c*value` may be zero. The search uses `bits` of
/// each value, and the rest of its accuracy weeds out chance.
pub(in crate::number) fn integer_relations(values: &[ComplexBall], bits: u64) -> Vec<Vec<Integer>> {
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
