//! Matrices of any entries: shapes, sums and products.

use std::ops::{Index, IndexMut};

use super::Scalar;
use super::scalar::Load;
use crate::{Error, Result, limits};

/// Protects memory.
const MOST_ENTRIES: usize = 4_000_000;

/// Entries row by row, with at least one row and one column.
#[derive(Clone, Debug)]
pub(crate) struct Grid<T> {
    columns: usize,
    entries: Vec<T>,
}

impl<T> Grid<T> {
    pub(crate) fn try_from_fn(
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> Result<T>,
    ) -> Result<Grid<T>> {
        if rows == 0 || columns == 0 {
            return Err(Error::domain("a matrix needs at least one row and one column"));
        } else if rows.saturating_mul(columns) > MOST_ENTRIES {
            let shape = format!("a {rows} by {columns} matrix");
            return Err(Error::limit(format!(
                "{shape} is past the limit of {MOST_ENTRIES} entries"
            )));
        }
        let places = (0..rows * columns).inspect(|_| limits::tick(1));
        let entries = places.map(|k| entry(k / columns, k % columns)).collect::<Result<_>>()?;
        Ok(Grid { columns, entries })
    }

    pub(crate) fn rows(&self) -> usize {
        self.entries.len() / self.columns
    }

    pub(crate) fn columns(&self) -> usize {
        self.columns
    }

    pub(crate) fn entries(&self) -> &[T] {
        &self.entries
    }

    pub(crate) fn each_row(&self) -> impl Iterator<Item = &[T]> {
        self.entries.chunks(self.columns)
    }

    pub(crate) fn row(&self, row: usize) -> &[T] {
        &self.entries[row * self.columns..][..self.columns]
    }

    pub(crate) fn column(&self, column: usize) -> impl Iterator<Item = &T> {
        self.entries[column..].iter().step_by(self.columns)
    }

    pub(crate) fn map<U>(&self, image: impl FnMut(&T) -> U) -> Grid<U> {
        let entries = self.entries.iter().inspect(|_| limits::tick(1));
        Grid { columns: self.columns, entries: entries.map(image).collect() }
    }

    pub(crate) fn try_map<U>(&self, mut image: impl FnMut(&T) -> Result<U>) -> Result<Grid<U>> {
        Grid::try_from_fn(self.rows(), self.columns, |row, column| image(&self[(row, column)]))
    }

    pub(crate) fn has_shape_of<U>(&self, other: &Grid<U>) -> bool {
        (self.rows(), self.columns) == (other.rows(), other.columns)
    }

    /// Combines the entries at each place, as for a sum.
    pub(crate) fn zip_with(
        &self,
        other: &Grid<T>,
        mut combine: impl FnMut(&T, &T) -> Result<T>,
    ) -> Result<Grid<T>> {
        if !self.has_shape_of(other) {
            let (a, b) = (self.shape(), other.shape());
            return Err(Error::domain(format!("the shapes of a {a} and a {b} matrix differ")));
        }
        Grid::try_from_fn(self.rows(), self.columns, |r, c| combine(&self[(r, c)], &other[(r, c)]))
    }

    /// Fails unless the product with `other` exists.
    pub(crate) fn check_product(&self, other: &Grid<T>) -> Result<()> {
        if self.columns == other.rows() {
            return Ok(());
        }
        let (a, b) = (self.shape(), other.shape());
        Err(Error::domain(format!("the shapes of a {a} and a {b} matrix allow no product")))
    }

    /// The size of a square matrix. `purpose` is a noun, such as "a determinant".
    pub(crate) fn side(&self, purpose: &str) -> Result<usize> {
        if self.rows() == self.columns {
            return Ok(self.columns);
        }
        Err(Error::domain(format!("{purpose} needs a square matrix, not a {} one", self.shape())))
    }

    fn shape(&self) -> String {
        format!("{} by {}", self.rows(), self.columns)
    }
}

impl<T: Clone> Grid<T> {
    pub(crate) fn from_rows(rows: &[impl AsRef<[T]>]) -> Result<Grid<T>> {
        let columns = rows.first().map_or(0, |row| row.as_ref().len());
        if let Some(odd) = rows.iter().position(|row| row.as_ref().len() != columns) {
            let (number, length) = (odd + 1, rows[odd].as_ref().len());
            return Err(Error::domain(format!(
                "the matrix is ragged: row 1 has length {columns}, but row {number} has length {length}"
            )));
        }
        Grid::try_from_fn(rows.len(), columns, |row, column| Ok(rows[row].as_ref()[column].clone()))
    }

    /// The same shape with as many other entries.
    pub(crate) fn with_entries(&self, entries: &[T]) -> Result<Grid<T>> {
        Grid::try_from_fn(self.rows(), self.columns, |r, c| {
            Ok(entries[r * self.columns + c].clone())
        })
    }

    pub(crate) fn transpose(&self) -> Grid<T> {
        let entries = (0..self.columns).flat_map(|column| self.column(column)).cloned().collect();
        Grid { columns: self.rows(), entries }
    }

    /// This matrix with the columns of a right-hand side after its own.
    pub(crate) fn beside(&self, right: &Grid<T>) -> Result<Grid<T>> {
        if self.rows() != right.rows() {
            let (shape, length) = (self.shape(), right.rows());
            return Err(Error::domain(format!(
                "the shape of a {shape} matrix does not fit a right-hand side of length {length}"
            )));
        }
        let rows = self.each_row().zip(right.each_row());
        let entries = rows.flat_map(|(a, b)| a.iter().chain(b)).cloned().collect();
        Ok(Grid { columns: self.columns + right.columns, entries })
    }

    /// The first `columns` columns, and the others.
    pub(crate) fn split(&self, columns: usize) -> Result<[Grid<T>; 2]> {
        let part = |start, count| {
            Grid::try_from_fn(self.rows(), count, |r, c| Ok(self[(r, start + c)].clone()))
        };
        Ok([part(0, columns)?, part(columns, self.columns - columns)?])
    }

    /// A positive power by repeated squaring.
    pub(crate) fn power_by(
        &self,
        exponent: &exactum_flint::Integer,
        mut multiply: impl FnMut(&Grid<T>, &Grid<T>) -> Result<Grid<T>>,
    ) -> Result<Grid<T>> {
        (0..exponent.bits().saturating_sub(1)).rev().try_fold(self.clone(), |power, bit| {
            limits::checkpoint();
            let square = multiply(&power, &power)?;
            if exponent.shifted_right(bit).is_even() { Ok(square) } else { multiply(&square, self) }
        })
    }
}

impl<T: Scalar> Grid<T> {
    pub(crate) fn identity(size: usize) -> Result<Grid<T>> {
        let (zero, one) = (T::integer(0), T::integer(1));
        Grid::try_from_fn(size, size, |r, c| Ok(if r == c { &one } else { &zero }.clone()))
    }

    pub(crate) fn product(&self, other: &Grid<T>) -> Result<Grid<T>> {
        self.check_product(other)?;
        if let Some(product) = T::quick_product(self, other) {
            return Ok(product);
        }
        let mut load = Load::default();
        Grid::try_from_fn(self.rows(), other.columns, |row, column| {
            let entry = T::dot(self.row(row).iter().zip(other.column(column)));
            load.add(&entry).map(|()| entry)
        })
    }
}

impl<T> Index<(usize, usize)> for Grid<T> {
    type Output = T;

    fn index(&self, (row, column): (usize, usize)) -> &T {
        &self.row(row)[column]
    }
}

impl<T> IndexMut<(usize, usize)> for Grid<T> {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut T {
        &mut self.entries[row * self.columns..][..self.columns][column]
    }
}
