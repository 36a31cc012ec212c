//! Ranks, echelon forms, null spaces, inverses and linear systems.

use super::elimination::{Elimination, MOST_EXPANDED_PIVOTS};
use super::{Grid, Oracle, Scalar};
use crate::{Error, Result};

/// A reduced row echelon form, and the columns of its pivots.
pub(crate) struct Echelon<T> {
    pub(crate) matrix: Grid<T>,
    pub(super) pivots: Vec<usize>,
}

fn no_single_solution() -> Error {
    Error::singular("the system has no single solution")
}

pub(super) fn no_inverse() -> Error {
    Error::singular("the matrix has no inverse")
}

impl<T: Scalar> Echelon<T> {
    /// A vector for each column that has no pivot, with 1 in that place.
    pub(crate) fn nullspace(&self) -> Result<Vec<Vec<T>>> {
        let length = self.matrix.columns();
        let free: Vec<_> = (0..length).filter(|c| self.pivots.binary_search(c).is_err()).collect();
        if free.is_empty() {
            return Ok(Vec::new());
        }
        let basis = Grid::try_from_fn(free.len(), length, |k, place| {
            Ok(match self.pivots.binary_search(&place) {
                Ok(row) => self.matrix[(row, free[k])].opposite(),
                Err(_) => T::integer((place == free[k]).into()),
            })
        })?;
        Ok(basis.each_row().map(<[T]>::to_vec).collect())
    }

    /// The single solution of the system whose right-hand sides follow `unknowns` columns.
    pub(super) fn solution(&self, unknowns: usize) -> Result<Grid<T>> {
        if !self.pivots.iter().copied().eq(0..unknowns) {
            return Err(no_single_solution());
        }
        let sides = self.matrix.columns() - unknowns;
        Grid::try_from_fn(unknowns, sides, |r, c| Ok(self.matrix[(r, unknowns + c)].clone()))
    }
}

impl<T: Scalar> Grid<T> {
    /// Whether it is square and its determinant is shown not to be zero. With parameters, that one
    /// question spares all those about pivots in the usual case.
    fn is_regular(&self, oracle: &mut impl Oracle<T>) -> bool {
        let is_worth_asking =
            self.rows() <= MOST_EXPANDED_PIVOTS && !T::divide_cheaply(self.entries().iter());
        is_worth_asking
            && self.determinant().and_then(|determinant| oracle.is_zero(&determinant)) == Ok(false)
    }

    pub(crate) fn rank(&self, oracle: &mut impl Oracle<T>) -> Result<usize> {
        if self.is_regular(oracle) {
            return Ok(self.rows());
        }
        Ok(Elimination::in_any_order(self, oracle)?.pivots().len())
    }

    pub(crate) fn echelon(&self, oracle: &mut impl Oracle<T>) -> Result<Echelon<T>> {
        if let Some(matrix) = T::quick_rref(self) {
            let first = |row: &[T]| row.iter().position(|entry| !entry.is_written_zero());
            let pivots = matrix.each_row().filter_map(first).collect();
            return Ok(Echelon { matrix, pivots });
        } else if self.is_regular(oracle) {
            return Ok(Echelon {
                matrix: Grid::identity(self.rows())?,
                pivots: (0..self.rows()).collect(),
            });
        }
        let mut elimination = Elimination::in_order(self, oracle)?;
        let pivots = elimination.pivots().to_vec();
        let mut matrix = self.map(|_| T::integer(0));
        for column in 0..self.columns() {
            if let Ok(row) = pivots.binary_search(&column) {
                matrix[(row, column)] = T::integer(1);
                continue;
            }
            for (row, entry) in elimination.combination(column)?.into_iter().enumerate() {
                matrix[(row, column)] = entry;
            }
        }
        Ok(Echelon { matrix, pivots })
    }

    /// `[P, L, U]` with `P*A == L*U`, ones on the diagonal of `L`, and `U` in echelon form.
    pub(crate) fn lu(&self, oracle: &mut impl Oracle<T>) -> Result<[Grid<T>; 3]> {
        Elimination::in_order(self, oracle)?.factors()
    }

    /// By the adjugate, so that the only question is whether the determinant is zero.
    pub(crate) fn inverse(&self, oracle: &mut impl Oracle<T>) -> Result<Grid<T>> {
        let (determinant, adjugate) = self.adjugate()?;
        if oracle.is_zero(&determinant)? {
            return Err(no_inverse());
        }
        let factor = determinant.inverted()?;
        Ok(adjugate.map(|entry| entry.times(&factor)))
    }

    /// The single `X` with `A*X == right`.
    pub(crate) fn solve(&self, right: &Grid<T>, oracle: &mut impl Oracle<T>) -> Result<Grid<T>> {
        let system = self.beside(right)?;
        if self.rows() < self.columns() {
            return Err(no_single_solution());
        } else if self.rows() > self.columns() {
            return system.echelon(oracle)?.solution(self.columns());
        }
        let (determinant, adjugate) = self.adjugate()?;
        if oracle.is_zero(&determinant)? {
            return Err(no_single_solution());
        }
        adjugate.product(right)?.try_map(|entry| entry.over(&determinant))
    }
}
