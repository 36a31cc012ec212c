//! Forward elimination and back substitution, for every kind of entry.

use super::division_free::{Minors, is_odd};
use super::scalar::Load;
use super::{Grid, Oracle, Scalar};
use crate::{ErrorKind, Result, limits};

/// With more pivots than this, expanding minors takes longer than dividing.
pub(super) const MOST_EXPANDED_PIVOTS: usize = 8;

/// How the entries below a pivot are brought up to date.
enum Method<'a, T> {
    /// Gauss's, with the inverses of the pivots.
    Dividing(Vec<T>),
    /// Bareiss's, in which each entry is a minor and each division is exact.
    FractionFree,
    /// The same minors by expansion.
    Expanding(Minors<'a, T>),
}

pub(super) struct Elimination<'a, T> {
    method: Method<'a, T>,
    /// No row is moved. A pivot's row and column keep the entries that they had when it was chosen.
    work: Grid<T>,
    /// The rows of the pivots, then the others.
    rows: Vec<usize>,
    /// The columns of the pivots.
    pivots: Vec<usize>,
    /// The columns that are neither those of pivots nor known to be zero below the pivots.
    open: Vec<usize>,
}

impl<'a, T: Scalar> Elimination<'a, T> {
    fn new(matrix: &'a Grid<T>) -> Elimination<'a, T> {
        let is_small = matrix.rows().min(matrix.columns()) <= MOST_EXPANDED_PIVOTS;
        let method = match Minors::new(matrix) {
            _ if T::divide_cheaply(matrix.entries().iter()) => Method::Dividing(Vec::new()),
            Some(minors) if is_small => Method::Expanding(minors),
            _ => Method::FractionFree,
        };
        let (rows, open) = ((0..matrix.rows()).collect(), (0..matrix.columns()).collect());
        Elimination { method, work: matrix.clone(), rows, pivots: Vec::new(), open }
    }

    /// Takes the columns from left to right.
    pub(super) fn in_order(matrix: &'a Grid<T>, oracle: &mut impl Oracle<T>) -> Result<Self> {
        let mut this = Elimination::new(matrix);
        (0..matrix.columns()).try_for_each(|column| this.clear(column, oracle))?;
        Ok(this)
    }

    /// Takes first the columns that have an evident pivot, and last those that are undecided.
    pub(super) fn in_any_order(matrix: &'a Grid<T>, oracle: &mut impl Oracle<T>) -> Result<Self> {
        let mut this = Elimination::new(matrix);
        while !this.open.is_empty() {
            let evident = |&column: &usize| Some((this.evident_pivot(column, oracle)?, column));
            if let Some((place, column)) = this.open.iter().find_map(evident) {
                this.eliminate(place, column)?;
            } else {
                let columns = this.open.clone();
                first_decided(columns, |column| this.clear(column, oracle).map(Some))?;
            }
        }
        Ok(this)
    }

    pub(super) fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    fn pivot(&self, k: usize) -> &T {
        &self.work[(self.rows[k], self.pivots[k])]
    }

    /// The places in `rows` that may hold the next pivot, the lightest first.
    fn candidates(&self, column: usize) -> Vec<usize> {
        let entry = |&place: &usize| &self.work[(self.rows[place], column)];
        let places = self.pivots.len()..self.rows.len();
        limits::tick(places.len());
        let mut places: Vec<_> = places.filter(|place| !entry(place).is_written_zero()).collect();
        places.sort_by_cached_key(|place| entry(place).weight());
        places
    }

    fn evident_pivot(&self, column: usize, oracle: &mut impl Oracle<T>) -> Option<usize> {
        let mut places = self.candidates(column).into_iter();
        places.find(|&place| oracle.is_evidently_nonzero(&self.work[(self.rows[place], column)]))
    }

    /// Finds a pivot in the column or proves that there is none. It changes nothing if undecided.
    fn clear(&mut self, column: usize, oracle: &mut impl Oracle<T>) -> Result<()> {
        let place = match self.evident_pivot(column, oracle) {
            Some(place) => Some(place),
            None => first_decided(self.candidates(column), |place| {
                Ok((!oracle.is_zero(&self.work[(self.rows[place], column)])?).then_some(place))
            })?,
        };
        if let Some(place) = place {
            return self.eliminate(place, column);
        }
        self.open.retain(|&other| other != column);
        for &row in &self.rows[self.pivots.len()..] {
            self.work[(row, column)] = T::integer(0);
        }
        Ok(())
    }

    fn eliminate(&mut self, place: usize, column: usize) -> Result<()> {
        let k = self.pivots.len();
        self.rows.swap(k, place);
        self.pivots.push(column);
        self.open.retain(|&other| other != column);
        let (top, pivot, previous) = (self.rows[k], self.pivot(k).clone(), self.scale(k));
        if let Method::Dividing(inverses) = &mut self.method {
            inverses.push(pivot.inverted()?);
        }
        let mut load = Load::default();
        for &row in &self.rows[k + 1..] {
            let left = match (&self.method, &self.work[(row, column)]) {
                (Method::Dividing(_), left) if left.is_written_zero() => continue,
                (Method::Dividing(inverses), left) => left.times(&inverses[k]),
                (_, left) => left.clone(),
            };
            for &other in &self.open {
                let (entry, above) = (&self.work[(row, other)], &self.work[(top, other)]);
                let updated = match &mut self.method {
                    Method::Dividing(_) => entry.minus(&left.times(above)),
                    Method::FractionFree => {
                        entry.times(&pivot).minus(&left.times(above)).over(&previous)?
                    }
                    Method::Expanding(minors) => minors.of(
                        &[&self.rows[..=k], &[row]].concat(),
                        &[&self.pivots[..], &[other]].concat(),
                    ),
                };
                load.add(&updated)?;
                self.work[(row, other)] = updated;
            }
        }
        Ok(())
    }

    /// By how much the entries exceed those of Gauss's method after `steps` pivots.
    fn scale(&self, steps: usize) -> T {
        match (&self.method, steps.checked_sub(1)) {
            (Method::Dividing(_), _) | (_, None) => T::integer(1),
            (_, Some(last)) => self.pivot(last).clone(),
        }
    }

    fn over_pivot(&self, value: &T, k: usize) -> Result<T> {
        match &self.method {
            Method::Dividing(inverses) => Ok(value.times(&inverses[k])),
            _ => value.over(self.pivot(k)),
        }
    }

    /// For a square matrix, taken in order.
    pub(super) fn determinant(&self) -> Result<T> {
        if self.pivots.len() < self.rows.len() {
            return Ok(T::integer(0));
        }
        let sign = T::integer(if is_odd(&self.rows) { -1 } else { 1 });
        (0..self.rows.len())
            .try_fold(sign, |product, k| product.times(self.pivot(k)).over(&self.scale(k)))
    }

    /// The column as a combination of the pivots' columns to its left, for a matrix taken in order.
    pub(super) fn combination(&mut self, column: usize) -> Result<Vec<T>> {
        let count = self.pivots.partition_point(|&pivot| pivot < column);
        let mut numerators = vec![T::integer(0); count];
        let denominator = self.scale(count);
        for k in (0..count).rev() {
            numerators[k] = if let Method::Expanding(minors) = &mut self.method {
                // Cramer's rule.
                let mut columns = self.pivots[..count].to_vec();
                columns[k] = column;
                minors.of(&self.rows[..count], &columns)
            } else {
                let row = self.work.row(self.rows[k]);
                let later = T::dot((k + 1..count).map(|j| (&row[self.pivots[j]], &numerators[j])));
                self.over_pivot(&row[column].times(&denominator).minus(&later), k)?
            };
        }
        numerators.iter().map(|numerator| numerator.over(&denominator)).collect()
    }

    /// `[P, L, U]`, for a matrix taken in order.
    pub(super) fn factors(&self) -> Result<[Grid<T>; 3]> {
        let (size, rank) = (self.rows.len(), self.pivots.len());
        let flag = |holds: bool| Ok(T::integer(holds.into()));
        let permutation = Grid::try_from_fn(size, size, |r, c| flag(self.rows[r] == c))?;
        let lower = Grid::try_from_fn(size, size, |r, c| match c < r.min(rank) {
            true => self.over_pivot(&self.work[(self.rows[r], self.pivots[c])], c),
            false => flag(r == c),
        })?;
        let upper = Grid::try_from_fn(size, self.work.columns(), |r, c| {
            match r < rank && c >= self.pivots[r] {
                true => self.work[(self.rows[r], c)].over(&self.scale(r)),
                false => flag(false),
            }
        })?;
        Ok([permutation, lower, upper])
    }
}

/// The first result that `attempt` finds. One that is undecided fails only if no later one succeeds.
fn first_decided<T>(
    choices: Vec<usize>,
    mut attempt: impl FnMut(usize) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let mut outcome = Ok(None);
    for choice in choices {
        match attempt(choice) {
            Ok(None) => {}
            Err(error) if error.kind() == ErrorKind::Undecided => outcome = Err(error),
            decided => return decided,
        }
    }
    outcome
}
