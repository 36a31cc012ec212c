//! Determinants, adjugates and characteristic polynomials with no division and no question.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Dense, Grid, Scalar};
use crate::Result;

/// The most minors that a determinant by expansion may need: those of a full 11 by 11 matrix.
const MOST_MINORS: usize = 1 << 11;

/// Laplace's expansion, in which each minor is computed once. Nothing cancels in it that would not
/// cancel in the result, which makes it the best way for entries in many generators.
pub(super) struct Minors<'a, T> {
    matrix: &'a Grid<T>,
    /// By the sets of rows and of columns.
    known: FxHashMap<(u64, u64), T>,
}

fn members(set: u64) -> impl Iterator<Item = usize> {
    (0..64 - set.leading_zeros() as usize).filter(move |k| set >> k & 1 == 1)
}

/// Whether an odd number of exchanges sorts the indices.
pub(super) fn is_odd(indices: &[usize]) -> bool {
    let inversions =
        |k: usize| indices[..k].iter().filter(|&&earlier| earlier > indices[k]).count();
    (0..indices.len()).map(inversions).sum::<usize>() % 2 == 1
}

impl<'a, T: Scalar> Minors<'a, T> {
    /// `None` past 64 rows or columns.
    pub(super) fn new(matrix: &'a Grid<T>) -> Option<Minors<'a, T>> {
        let known = [((0, 0), T::integer(1))].into_iter().collect();
        (matrix.rows().max(matrix.columns()) <= 64).then_some(Minors { matrix, known })
    }

    /// For a square matrix that is small or sparse enough.
    fn if_affordable(matrix: &'a Grid<T>) -> Option<Minors<'a, T>> {
        let minors = Minors::new(matrix)?;
        let mut level = FxHashSet::from_iter([u64::MAX >> (64 - matrix.rows())]);
        let mut count = 0;
        for column in (0..matrix.columns()).rev() {
            let smaller = |&rows: &u64| {
                let used =
                    members(rows).filter(move |&row| !matrix[(row, column)].is_written_zero());
                used.map(move |row| rows & !(1 << row))
            };
            level = level.iter().flat_map(smaller).collect();
            count += level.len();
            if count > MOST_MINORS {
                return None;
            }
        }
        Some(minors)
    }

    /// The determinant of these rows and columns, in the order given.
    pub(super) fn of(&mut self, rows: &[usize], columns: &[usize]) -> T {
        let set = |indices: &[usize]| indices.iter().fold(0, |set, k| set | 1 << k);
        let minor = self.of_sets(set(rows), set(columns));
        if is_odd(rows) == is_odd(columns) { minor } else { minor.opposite() }
    }

    fn of_sets(&mut self, rows: u64, columns: u64) -> T {
        if let Some(minor) = self.known.get(&(rows, columns)) {
            return minor.clone();
        }
        let (last, size) = (columns.ilog2() as usize, rows.count_ones() as usize);
        let mut terms = Vec::new();
        for (place, row) in members(rows).enumerate() {
            let entry = &self.matrix[(row, last)];
            if !entry.is_written_zero() {
                let signed = if (place + size) % 2 == 1 { entry.clone() } else { entry.opposite() };
                terms.push((signed, self.of_sets(rows & !(1 << row), columns & !(1 << last))));
            }
        }
        let minor = T::dot(terms.iter().map(|(entry, minor)| (entry, minor)));
        self.known.insert((rows, columns), minor.clone());
        minor
    }
}

fn signed<T: Scalar>(value: T, exponent: usize) -> T {
    if exponent % 2 == 1 { value.opposite() } else { value }
}

impl<T: Scalar> Grid<T> {
    pub(crate) fn determinant(&self) -> Result<T> {
        let all: Vec<usize> = (0..self.side("a determinant")?).collect();
        Ok(match Minors::if_affordable(self) {
            Some(mut minors) => minors.of(&all, &all),
            None => signed(self.characteristic_polynomial()?.coefficients()[0].clone(), all.len()),
        })
    }

    /// All the minors of one size, for a matrix with at most 16 rows and columns.
    pub(crate) fn minors(&self, size: usize) -> Option<Vec<T>> {
        let sets =
            |count: usize| (0..1u64 << count).filter(move |set| set.count_ones() as usize == size);
        let mut minors = Minors::new(self).filter(|_| self.rows().max(self.columns()) <= 16)?;
        let pairs = sets(self.rows())
            .flat_map(|rows| sets(self.columns()).map(move |columns| (rows, columns)));
        Some(pairs.map(|(rows, columns)| minors.of_sets(rows, columns)).collect())
    }

    /// The determinant, and the matrix whose product with this one is that times the identity.
    pub(super) fn adjugate(&self) -> Result<(T, Grid<T>)> {
        let size = self.side("an inverse")?;
        if let Some(mut minors) = Minors::if_affordable(self) {
            let without = |gap: usize| (0..size).filter(|&k| k != gap).collect::<Vec<_>>();
            let cofactor = |r, c| Ok(signed(minors.of(&without(c), &without(r)), r + c));
            let adjugate = Grid::try_from_fn(size, size, cofactor)?;
            return Ok((minors.of(&without(size), &without(size)), adjugate));
        }
        // By Cayley and Hamilton, `A*(A^(n-1) + ... + c[1]) = -c[0]`.
        let coefficients = self.characteristic_polynomial()?.into_coefficients();
        let mut sum = Grid::identity(size)?;
        for coefficient in coefficients[1..size].iter().rev() {
            sum = self.product(&sum)?;
            (0..size).for_each(|k| sum[(k, k)] = coefficient.plus(&sum[(k, k)]));
        }
        Ok((
            signed(coefficients[0].clone(), size),
            sum.map(|entry| signed(entry.clone(), size + 1)),
        ))
    }

    /// `det(x*I - A)` by Berkowitz's method, in about `n^4/4` products.
    pub(crate) fn characteristic_polynomial(&self) -> Result<Dense<T>> {
        let mut falling = vec![T::integer(1)];
        for k in 0..self.side("a characteristic polynomial")? {
            // The new corner, and `row * block^j * column` for the block above it, make a series
            // by which the polynomial of that block is multiplied.
            let mut series = vec![T::integer(1), self[(k, k)].opposite()];
            let mut vector: Vec<T> = self.column(k).take(k).cloned().collect();
            for power in 0..k {
                let row_times = |row: usize| T::dot(self.row(row).iter().zip(&vector));
                series.push(row_times(k).opposite());
                if power + 1 < k {
                    vector = (0..k).map(row_times).collect();
                }
            }
            let coefficient = |j: usize| T::dot(falling.iter().zip(series[..=j].iter().rev()));
            falling = (0..k + 2).map(coefficient).collect();
        }
        Ok(falling.into_iter().rev().collect())
    }
}
