//! The public matrix of exact numbers, which picks the method for its entries.

use std::fmt;
use std::ops::{Add, Index, Mul, Neg, Sub};

use exactum_flint::{Integer, RatMatrix};

use super::elimination::{Elimination, MOST_EXPANDED_PIVOTS};
use super::linear::no_inverse;
use super::numbers::{Enclosure, Enclosures};
use super::{Dense, Exact, Grid, Polynomial, Powers, Scalar};
use crate::form::Form;
use crate::number::Number;
use crate::ring::{Rational, forward_operator};
use crate::{Error, ErrorKind, Result, Truth};

/// About how many word operations one call of FLINT may take, since it cannot be interrupted.
const MOST_FLINT_WORK: f64 = 2e10;
/// In words. It ends a power whose entries grow without bound.
const HEAVIEST_FACTOR: usize = 1 << 18;
/// Up to this size, expanding a determinant is quicker than finding out whether to divide.
const LARGEST_ALWAYS_EXPANDED: usize = 4;

/// A matrix of exact numbers, with at least one row and one column. Indices start at 0.
///
/// Shapes that do not fit give an error of the kind [`Domain`](ErrorKind::Domain), also from `+`,
/// `-` and `*`. A result that depends on a zero test that was not settled is
/// [`Undecided`](ErrorKind::Undecided).
///
/// ```
/// use exactum::{Matrix, Number};
/// let (one, pi) = (Number::one(), Number::pi());
/// let a = Matrix::from_rows(&[[one, pi.clone()], [Number::zero(), pi.recip()?]])?;
/// assert_eq!(a.inverse()?.to_string(), "matrix([[1, -pi^2], [0, pi]])");
/// assert_eq!(a.rank()?, 2);
/// # Ok::<(), exactum::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Matrix(pub(crate) Grid<Number>);

impl Matrix {
    /// The matrix with these rows, which must have one length.
    pub fn from_rows(rows: &[impl AsRef<[Number]>]) -> Result<Matrix> {
        Grid::from_rows(rows).map(Matrix)
    }

    /// The matrix whose entries are a function of the row and the column.
    pub fn from_fn(
        rows: usize,
        columns: usize,
        entry: impl FnMut(usize, usize) -> Result<Number>,
    ) -> Result<Matrix> {
        Grid::try_from_fn(rows, columns, entry).map(Matrix)
    }

    /// The identity matrix of this size.
    pub fn identity(size: usize) -> Result<Matrix> {
        Grid::identity(size).map(Matrix)
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.0.rows()
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.0.columns()
    }

    /// The entry, if the indices are in range. `matrix[(row, column)]` panics where they are not.
    pub fn get(&self, row: usize, column: usize) -> Option<&Number> {
        (row < self.rows() && column < self.columns()).then(|| &self[(row, column)])
    }

    /// Whether the shapes and all entries are equal.
    pub fn equals(&self, other: &Matrix) -> Truth {
        if !self.0.has_shape_of(&other.0) {
            return Truth::False;
        }
        Truth::all(self.0.entries().iter().zip(other.0.entries()).map(|(a, b)| a.equals(b)))
    }

    /// Each entry times `factor`.
    pub fn scaled(&self, factor: &Number) -> Matrix {
        Matrix(self.0.map(|entry| entry * factor))
    }

    /// The matrix with rows and columns exchanged.
    pub fn transpose(&self) -> Matrix {
        Matrix(self.0.transpose())
    }

    /// The sum of the diagonal of a square matrix.
    pub fn trace(&self) -> Result<Number> {
        Ok((0..self.0.side("a trace")?).map(|k| &self[(k, k)]).sum())
    }

    /// A power of a square matrix. A negative one is that of the [inverse](Matrix::inverse).
    pub fn powi(&self, exponent: i64) -> Result<Matrix> {
        self.power(&exponent.into())
    }

    pub(crate) fn power(&self, exponent: &Integer) -> Result<Matrix> {
        let size = self.0.side("a power")?;
        match exponent.signum() {
            0 => Matrix::identity(size),
            1 => self.0.power_by(exponent, product).map(Matrix),
            _ => self.inverse()?.power(&exponent.abs()),
        }
    }

    /// The determinant of a square matrix. It is never undecided.
    pub fn determinant(&self) -> Result<Number> {
        let size = self.0.side("a determinant")?;
        if let Some(determinant) = for_flint(&self.0, size).and_then(|m| m.determinant()) {
            return Ok(Rational::from(determinant).into());
        }
        if size > LARGEST_ALWAYS_EXPANDED
            && self.divides_cheaply()
            && let Ok(elimination) = Elimination::in_order(&self.0, &mut Exact)
        {
            return elimination.determinant();
        }
        // The expansion of a large determinant takes long to cancel, where a low rank is soon found.
        if size > MOST_EXPANDED_PIVOTS && self.rank().is_ok_and(|rank| rank < size) {
            return Ok(Number::zero());
        }
        self.0.determinant()
    }

    /// The rank. An entry that may be zero is passed over while another can serve as the pivot.
    pub fn rank(&self) -> Result<usize> {
        match for_flint(&self.0, self.rows().min(self.columns())) {
            Some(rational) => Ok(rational.rref().1),
            None => {
                self.0.map(Enclosure::of).rank(&mut Enclosures).or_else(|_| self.0.rank(&mut Exact))
            }
        }
    }

    /// The reduced row echelon form.
    pub fn rref(&self) -> Result<Matrix> {
        Ok(Matrix(self.0.echelon(&mut Exact)?.matrix))
    }

    /// A basis of the vectors `v` with `A*v == 0`: one for each column of the
    /// [echelon form](Matrix::rref) that has no pivot, with 1 in that place.
    pub fn nullspace(&self) -> Result<Vec<Vec<Number>>> {
        self.0.echelon(&mut Exact)?.nullspace()
    }

    /// `[P, L, U]` with `P*A == L*U`, for any shape and rank: a permutation, a lower triangular
    /// matrix with ones on its diagonal, and one in row echelon form.
    pub fn lu(&self) -> Result<[Matrix; 3]> {
        Ok(self.0.lu(&mut Exact)?.map(Matrix))
    }

    /// The inverse of a square matrix, or an error of the kind [`Singular`](ErrorKind::Singular).
    pub fn inverse(&self) -> Result<Matrix> {
        let size = self.0.side("an inverse")?;
        if !self.divides_cheaply() {
            return self.0.inverse(&mut Exact).map(Matrix);
        }
        let inverse = self.solve_all(&Grid::identity(size)?).map(Matrix);
        inverse
            .map_err(|error| if error.kind() == ErrorKind::Singular { no_inverse() } else { error })
    }

    /// The `x` with `A*x == right`, or an error of the kind [`Singular`](ErrorKind::Singular) if
    /// there is none or more than one. The matrix need not be square.
    pub fn solve(&self, right: &[Number]) -> Result<Vec<Number>> {
        Ok(self.solve_all(&Grid::from_rows(&[right])?.transpose())?.entries().to_vec())
    }

    pub(crate) fn solve_all(&self, right: &Grid<Number>) -> Result<Grid<Number>> {
        let system = Matrix(self.0.beside(right)?);
        if self.divides_cheaply() {
            return system.0.echelon(&mut Exact)?.solution(self.columns());
        }
        self.0.solve(right, &mut Exact)
    }

    /// `det(x*I - A)` for a square matrix.
    pub fn characteristic_polynomial(&self) -> Result<Polynomial> {
        let rational = for_flint(&self.0, 4 * self.rows());
        Ok(match rational.and_then(|matrix| matrix.characteristic_polynomial()) {
            Some(polynomial) => Dense::from(&polynomial).into(),
            None => self.0.characteristic_polynomial()?.into(),
        })
    }

    /// The [roots](Polynomial::roots) of the characteristic polynomial, with their multiplicities.
    pub fn eigenvalues(&self) -> Result<Vec<(Number, usize)>> {
        self.characteristic_polynomial()?.roots()
    }

    /// The monic polynomial of least degree that vanishes at a square matrix.
    pub fn minimal_polynomial(&self) -> Result<Polynomial> {
        let characteristic = self.characteristic_polynomial()?;
        Ok(Powers::new(&self.0)?.minimal_polynomial(&characteristic.0, &mut Exact)?.into())
    }

    /// Each of the [eigenvalues](Matrix::eigenvalues) with its multiplicity and a basis of its
    /// eigenvectors, as [`nullspace`](Matrix::nullspace) gives it.
    #[allow(clippy::type_complexity, reason = "a plain tuple reads better here than a name")]
    pub fn eigenvectors(&self) -> Result<Vec<(Number, usize, Vec<Vec<Number>>)>> {
        let characteristic = self.characteristic_polynomial()?;
        let mut powers = Powers::new(&self.0)?;
        let space = |root: (Number, usize)| {
            let basis = powers.eigenvectors(&characteristic.0, &root, &mut Exact)?;
            Ok((root.0, root.1, basis))
        };
        characteristic.roots()?.into_iter().map(space).collect()
    }

    /// `[P, J]` with `A*P == P*J` and `P` invertible. The Jordan blocks of `J` stand in the order
    /// of the [eigenvalues](Matrix::eigenvalues), and for each the larger first.
    pub fn jordan_form(&self) -> Result<[Matrix; 2]> {
        let characteristic = self.characteristic_polynomial()?;
        let (mut powers, roots) = (Powers::new(&self.0)?, characteristic.roots()?);
        Ok(powers.jordan_form(&characteristic.0, &roots, &mut Exact)?.map(Matrix))
    }

    fn divides_cheaply(&self) -> bool {
        Number::divide_cheaply(self.0.entries().iter())
    }
}

/// FLINT's matrix, if the entries are written as rationals and a computation whose results are
/// products of `factors` of them is short enough.
pub(super) fn for_flint(matrix: &Grid<Number>, factors: usize) -> Option<RatMatrix> {
    let mut bits = 0;
    for row in matrix.each_row() {
        let (mut largest, mut denominator) = (0, Integer::one());
        for entry in row {
            let value = entry.as_rational()?;
            largest = largest.max(value.bits());
            if !value.is_integer() {
                crate::limits::tick(1 + denominator.bits() as usize / 64);
                denominator = denominator.lcm(&value.denominator());
            }
        }
        bits = bits.max(largest + denominator.bits());
    }
    let (rows, columns) = (matrix.rows(), matrix.columns());
    let words = 1.0 + factors as f64 * (bits + u64::from(rows.ilog2())) as f64 / 64.0;
    // Each word of a result takes a pass over the matrix, and a share of a long gcd.
    let work = (rows * columns) as f64 * words * (rows.min(columns) as f64 + 100.0 * words.sqrt());
    let entry = |r, c| matrix[(r, c)].as_rational().map(|value| value.to_fraction().into_owned());
    (work <= MOST_FLINT_WORK)
        .then(|| RatMatrix::from_fn(rows, columns, |r, c| entry(r, c).unwrap_or_default()))
}

pub(super) fn from_flint(matrix: &RatMatrix) -> Result<Grid<Number>> {
    let entry = |r, c| Ok(Rational::from(matrix[(r, c)].clone()).into());
    Grid::try_from_fn(matrix.rows(), matrix.columns(), entry)
}

fn product(a: &Grid<Number>, b: &Grid<Number>) -> Result<Grid<Number>> {
    let heaviest =
        |grid: &Grid<Number>| grid.entries().iter().map(Number::weight).max().unwrap_or(0);
    if heaviest(a).min(heaviest(b)) > HEAVIEST_FACTOR {
        return Err(Error::limit("the entries of the product are past the limit on size"));
    }
    a.product(b)
}

impl Index<(usize, usize)> for Matrix {
    type Output = Number;

    fn index(&self, place: (usize, usize)) -> &Number {
        &self.0[place]
    }
}

impl Add for &Matrix {
    type Output = Result<Matrix>;

    fn add(self, other: &Matrix) -> Result<Matrix> {
        self.0.zip_with(&other.0, |a, b| Ok(a + b)).map(Matrix)
    }
}

impl Sub for &Matrix {
    type Output = Result<Matrix>;

    fn sub(self, other: &Matrix) -> Result<Matrix> {
        self.0.zip_with(&other.0, |a, b| Ok(a - b)).map(Matrix)
    }
}

impl Mul for &Matrix {
    type Output = Result<Matrix>;

    fn mul(self, other: &Matrix) -> Result<Matrix> {
        product(&self.0, &other.0).map(Matrix)
    }
}

forward_operator!(Matrix, Result<Matrix>: Add add, Sub sub, Mul mul);

impl Neg for &Matrix {
    type Output = Matrix;

    fn neg(self) -> Matrix {
        Matrix(self.0.map(Number::opposite))
    }
}

impl Neg for Matrix {
    type Output = Matrix;

    fn neg(self) -> Matrix {
        -&self
    }
}

/// In the syntax of the language.
impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let forms = self.0.map(|entry| entry.simplify().form());
        f.pad(&Form::Matrix(forms.each_row().map(<[Form]>::to_vec).collect()).text())
    }
}
