//! What a square matrix does at each eigenvalue: eigenvectors, Jordan chains, and the components
//! of which every function of the matrix is a combination.

use super::{Dense, Grid, Oracle, Scalar};
use crate::{Error, Result};

type Vectors<T> = Vec<Vec<T>>;

/// `[value, multiplicity, vectors]`.
pub(crate) type Eigenspace<T> = (T, usize, Vectors<T>);

/// The powers of a square matrix from the 0th, as far as they have been needed.
pub(crate) struct Powers<'a, T> {
    matrix: &'a Grid<T>,
    known: Vec<Grid<T>>,
}

impl<'a, T: Scalar> Powers<'a, T> {
    pub(crate) fn new(matrix: &'a Grid<T>) -> Result<Powers<'a, T>> {
        Ok(Powers { matrix, known: vec![Grid::identity(matrix.rows())?, matrix.clone()] })
    }

    fn first(&mut self, count: usize) -> Result<&[Grid<T>]> {
        while self.known.len() < count {
            self.known.push(self.known[self.known.len() - 1].product(self.matrix)?);
        }
        Ok(&self.known[..count])
    }

    fn entry(&mut self, polynomial: &Dense<T>, place: (usize, usize)) -> Result<T> {
        let coefficients = polynomial.coefficients();
        let powers = self.first(coefficients.len())?.iter();
        Ok(T::dot(coefficients.iter().zip(powers.map(|power| &power[place]))))
    }

    fn evaluate(&mut self, polynomial: &Dense<T>) -> Result<Grid<T>> {
        let size = self.matrix.rows();
        Grid::try_from_fn(size, size, |row, column| self.entry(polynomial, (row, column)))
    }

    /// The monic polynomial of least degree that vanishes at the matrix.
    pub(crate) fn minimal_polynomial(
        &mut self,
        characteristic: &Dense<T>,
        oracle: &mut impl Oracle<T>,
    ) -> Result<Dense<T>> {
        let size = self.matrix.rows();
        let repeated = characteristic.gcd(&characteristic.derivative(), oracle)?;
        let mut degree = size - repeated.degree().unwrap_or(0);
        if degree == size {
            return Ok(characteristic.clone());
        }
        // The first relation among the powers, of which twice as many are taken each time.
        loop {
            let powers = self.first(degree + 1)?;
            let rows = (0..size * size)
                .map(|place| powers.iter().map(|a| a.entries()[place].clone()).collect::<Vec<T>>())
                .filter(|row| !row.iter().all(T::is_written_zero));
            let columns = Grid::from_rows(&rows.collect::<Vec<_>>())?;
            if let Some(first) = columns.echelon(oracle)?.nullspace()?.into_iter().next() {
                return Ok(Dense::new(first));
            } else if degree + 1 == size {
                return Ok(characteristic.clone());
            }
            degree = (2 * degree).min(size - 1);
        }
    }

    /// The matrices `Z[k]` for which `f(A)` is the sum, over the distinct roots, of the `k`th Taylor
    /// coefficient of `f` at the root times `Z[k]`. Those past the last are zero.
    ///
    /// `annihilator` vanishes at the matrix, and has `root` with exactly this multiplicity.
    pub(crate) fn components(
        &mut self,
        annihilator: &Dense<T>,
        root: &T,
        multiplicity: usize,
    ) -> Result<Vec<Grid<T>>> {
        let others = (0..multiplicity).fold(annihilator.clone(), |rest, _| rest.deflated(root).0);
        // The series of `1/others` at the root, which makes a polynomial that is 1 there to this
        // order, and 0 at the other roots to theirs.
        let (mut rest, mut series, mut inverse) = (others.clone(), Vec::new(), Vec::new());
        for k in 0..multiplicity {
            let (quotient, value) = rest.deflated(root);
            rest = quotient;
            series.push(value);
            let next = match inverse.first() {
                None => series[0].inverted()?,
                Some(first) => {
                    T::dot(inverse.iter().zip(series[1..=k].iter().rev())).times(first).opposite()
                }
            };
            inverse.push(next);
        }
        let linear = Dense::new(vec![root.opposite(), T::integer(1)]);
        let horner = |sum: Dense<T>, c: &T| &(&sum * &linear) + &Dense::constant(c.clone());
        let selector = &inverse.iter().rev().fold(Dense::zero(), horner) * &others;
        let mut components = vec![self.evaluate(&selector)?];
        let nilpotent = self.matrix.shifted(root);
        for k in 1..multiplicity {
            let next = components[k - 1].product(&nilpotent)?;
            if next.entries().iter().all(T::is_written_zero) {
                break;
            }
            components.push(next);
        }
        Ok(components)
    }

    /// A basis of the eigenvectors of a root of the characteristic polynomial, as `nullspace` has it.
    pub(crate) fn eigenvectors(
        &mut self,
        characteristic: &Dense<T>,
        (value, multiplicity): &(T, usize),
        oracle: &mut impl Oracle<T>,
    ) -> Result<Vectors<T>> {
        if *multiplicity > 1 {
            return self.matrix.shifted(value).echelon(oracle)?.nullspace();
        }
        // The adjugate of `value*I - A` has rank 1, and its columns are multiples of the vector. It
        // is a polynomial in the matrix, so the eigenvalue enters no elimination.
        let (adjugate, size) = (characteristic.deflated(value).0, self.matrix.rows());
        for last in (0..size).rev() {
            let row: Vec<T> =
                (0..size).map(|c| self.entry(&adjugate, (last, c))).collect::<Result<_>>()?;
            let Some(column) = first_nonzero(&row, oracle)? else { continue };
            let scaled = if T::divide_cheaply([&row[column]].into_iter()) {
                Some(adjugate.divided_by(&row[column])?)
            } else {
                None
            };
            let entry = |r: usize| match &scaled {
                _ if r >= last => Ok(T::integer((r == last).into())),
                Some(scaled) => self.entry(scaled, (r, column)),
                None => self.entry(&adjugate, (r, column))?.over(&row[column]),
            };
            return Ok(vec![(0..size).map(entry).collect::<Result<_>>()?]);
        }
        Err(Error::undecided("which entry of an eigenvector is not zero"))
    }

    /// `[P, J]` with `A*P == P*J`, given all the eigenvalues in the order of their blocks.
    pub(crate) fn jordan_form(
        &mut self,
        characteristic: &Dense<T>,
        eigenvalues: &[(T, usize)],
        oracle: &mut impl Oracle<T>,
    ) -> Result<[Grid<T>; 2]> {
        let (mut columns, mut form) = (Vec::new(), self.matrix.map(|_| T::integer(0)));
        for eigenvalue in eigenvalues {
            let chains = match eigenvalue {
                (_, 1) => vec![self.eigenvectors(characteristic, eigenvalue, oracle)?],
                (value, multiplicity) => {
                    self.matrix.shifted(value).chains(*multiplicity, oracle)?
                }
            };
            for (height, vector) in chains.into_iter().flat_map(|c| c.into_iter().enumerate()) {
                let k = columns.len();
                form[(k, k)] = eigenvalue.0.clone();
                if height > 0 {
                    form[(k - 1, k)] = T::integer(1);
                }
                columns.push(vector);
            }
        }
        Ok([Grid::from_rows(&columns)?.transpose(), form])
    }
}

fn first_nonzero<T: Scalar>(entries: &[T], oracle: &mut impl Oracle<T>) -> Result<Option<usize>> {
    let mut places: Vec<_> =
        (0..entries.len()).filter(|&k| !entries[k].is_written_zero()).collect();
    places.sort_by_cached_key(|&k| entries[k].weight());
    if let Some(&evident) = places.iter().find(|&&k| oracle.is_evidently_nonzero(&entries[k])) {
        return Ok(Some(evident));
    }
    for place in places {
        if !oracle.is_zero(&entries[place])? {
            return Ok(Some(place));
        }
    }
    Ok(None)
}

impl<T: Scalar> Dense<T> {
    /// The quotient by `x - point`, and the value there.
    fn deflated(&self, point: &T) -> (Dense<T>, T) {
        let (mut value, mut quotient) = (T::integer(0), Vec::new());
        for coefficient in self.coefficients().iter().rev() {
            crate::limits::tick(1);
            let next = value.times(point).plus(coefficient);
            quotient.push(std::mem::replace(&mut value, next));
        }
        (quotient.into_iter().rev().collect(), value)
    }
}

impl<T: Scalar> Grid<T> {
    /// `A - value*I` for a square matrix.
    pub(crate) fn shifted(&self, value: &T) -> Grid<T> {
        let mut shifted = self.clone();
        (0..self.rows()).for_each(|k| shifted[(k, k)] = self[(k, k)].minus(value));
        shifted
    }

    /// The Jordan chains of the eigenvalue 0, the longest first, each from its eigenvector up.
    fn chains(&self, multiplicity: usize, oracle: &mut impl Oracle<T>) -> Result<Vec<Vectors<T>>> {
        let (mut kernels, mut power) = (vec![Vec::new()], self.clone());
        loop {
            let kernel = power.echelon(oracle)?.nullspace()?;
            let (before, dimension) = (kernels[kernels.len() - 1].len(), kernel.len());
            kernels.push(kernel);
            if dimension == multiplicity {
                break;
            } else if dimension <= before || dimension > multiplicity {
                // No value of the parameters takes this branch, though that was not proved.
                return Err(Error::undecided("the sizes of the Jordan blocks"));
            }
            power = power.product(self)?;
        }
        let mut chains: Vec<Vectors<T>> = Vec::new();
        for level in (1..kernels.len()).rev() {
            let mut taken = kernels[level - 1].clone();
            for chain in &mut chains {
                let image = self.each_row().map(|row| T::dot(row.iter().zip(&chain[0]))).collect();
                chain.insert(0, image);
                taken.push(chain[0].clone());
            }
            let count = taken.len();
            if count == 0 {
                chains.extend(kernels[level].iter().map(|vector| vec![vector.clone()]));
            } else if count < kernels[level].len() {
                taken.extend_from_slice(&kernels[level]);
                let pivots = Grid::from_rows(&taken)?.transpose().echelon(oracle)?.pivots;
                let fresh = pivots.into_iter().filter(|&k| k >= count);
                chains.extend(fresh.map(|k| vec![taken[k].clone()]));
            }
        }
        if chains.iter().map(Vec::len).sum::<usize>() != multiplicity {
            return Err(Error::undecided("the sizes of the Jordan blocks"));
        }
        Ok(chains)
    }

    /// The diagonal blocks of the finest block triangular form that a permutation gives a square
    /// matrix. Their eigenvalues together are its own.
    pub(crate) fn diagonal_blocks(&self) -> Result<Vec<Grid<T>>> {
        let size = self.rows();
        let reached = |start: usize, is_forward: bool, is_free: &[bool]| {
            let (mut seen, mut pending) = (vec![false; size], vec![start]);
            seen[start] = true;
            while let Some(from) = pending.pop() {
                crate::limits::tick(size);
                for to in 0..size {
                    let place = if is_forward { (from, to) } else { (to, from) };
                    if is_free[to] && !seen[to] && !self[place].is_written_zero() {
                        seen[to] = true;
                        pending.push(to);
                    }
                }
            }
            seen
        };
        let (mut is_free, mut blocks) = (vec![true; size], Vec::new());
        while let Some(start) = is_free.iter().position(|&is_free| is_free) {
            let (after, before) = (reached(start, true, &is_free), reached(start, false, &is_free));
            let members: Vec<_> = (0..size).filter(|&k| after[k] && before[k]).collect();
            members.iter().for_each(|&k| is_free[k] = false);
            let entry = |r: usize, c: usize| Ok(self[(members[r], members[c])].clone());
            blocks.push(Grid::try_from_fn(members.len(), members.len(), entry)?);
        }
        Ok(blocks)
    }
}
