//! What the generic algorithms need of their entries.

use super::{Dense, Grid};
use crate::{Error, Result, limits};

/// The most that the entries of one result may weigh together, by [`Scalar::weight`].
const MOST_WEIGHT: usize = 1 << 24;

/// An element of a field of characteristic zero.
pub(crate) trait Scalar: Clone {
    fn integer(value: i64) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;

    /// The quotient by something that is known not to be zero.
    fn over(&self, divisor: &Self) -> Result<Self>;

    /// Whether it is written as 0.
    fn is_written_zero(&self) -> bool;

    /// About how many words it takes. A light pivot is preferred.
    fn weight(&self) -> usize;

    /// Whether quotients in the field of these entries stay small. Otherwise the algorithms divide
    /// only where the division is exact, and once at the end.
    fn divide_cheaply<'a>(_entries: impl Iterator<Item = &'a Self>) -> bool
    where
        Self: 'a,
    {
        false
    }

    /// The monic gcd of two polynomials whose leading coefficients are not zero, if there is a
    /// quicker way to it than a remainder sequence.
    fn quick_gcd(_a: &Dense<Self>, _b: &Dense<Self>) -> Option<Dense<Self>> {
        None
    }

    /// The reduced row echelon form, if there is a quicker way to it than elimination.
    fn quick_rref(_matrix: &Grid<Self>) -> Option<Grid<Self>> {
        None
    }

    /// The product, if there is a quicker way to it than entry by entry.
    fn quick_product(_a: &Grid<Self>, _b: &Grid<Self>) -> Option<Grid<Self>> {
        None
    }

    /// Factors of lower but positive degree, with their multiplicities, whose product is a trimmed
    /// polynomial up to a constant, if some are found cheaply. They may share roots.
    fn evident_factors(_whole: &Dense<Self>) -> Option<Vec<(Dense<Self>, usize)>> {
        None
    }

    fn total(terms: impl Iterator<Item = Self>) -> Self {
        terms.reduce(|total, term| total.plus(&term)).unwrap_or_else(|| Self::integer(0))
    }

    /// The product of two polynomials that are not empty.
    fn convolution(a: &[Self], b: &[Self]) -> Vec<Self> {
        let coefficient = |k: usize| {
            let range = k.saturating_sub(b.len() - 1)..a.len().min(k + 1);
            Self::dot(range.map(|j| (&a[j], &b[k - j])))
        };
        (0..a.len() + b.len() - 1).map(coefficient).collect()
    }

    /// The sum of the products of the pairs.
    fn dot<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self
    where
        Self: 'a,
    {
        let pairs = pairs.inspect(|_| limits::tick(1));
        let pairs = pairs.filter(|(a, b)| !a.is_written_zero() && !b.is_written_zero());
        Self::total(pairs.map(|(a, b)| a.times(b)))
    }

    fn opposite(&self) -> Self {
        Self::integer(0).minus(self)
    }

    /// The inverse of something that is known not to be zero.
    fn inverted(&self) -> Result<Self> {
        Self::integer(1).over(self)
    }

    fn raised(&self, exponent: usize) -> Self {
        (0..exponent).fold(Self::integer(1), |power, _| power.times(self))
    }
}

/// Says whether entries are zero.
pub(crate) trait Oracle<T> {
    /// An error of the kind `Undecided` lets the caller try another entry.
    fn is_zero(&mut self, entry: &T) -> Result<bool>;

    /// Whether it is seen not to be zero with little work and with no new case.
    fn is_evidently_nonzero(&mut self, entry: &T) -> bool;
}

/// A running total of weights that fails before memory does.
#[derive(Default)]
pub(super) struct Load(usize);

impl Load {
    pub(super) fn add(&mut self, entry: &impl Scalar) -> Result<()> {
        let weight = entry.weight();
        limits::tick(weight);
        self.0 += weight;
        if self.0 > MOST_WEIGHT {
            return Err(Error::limit("the entries of the result are past the limit on size"));
        }
        Ok(())
    }
}
