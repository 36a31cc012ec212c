//! Polynomials in one variable over any scalars: the ring operations and division.

use std::ops::{Add, Mul, Neg, Sub};

use super::scalar::Load;
use super::{Oracle, Scalar};
use crate::{Error, Result, limits};

/// The coefficients, constant term first. The last is not written as zero, but only after
/// [`trimmed`](Dense::trimmed) is it known not to be zero.
#[derive(Clone, Debug)]
pub(crate) struct Dense<T>(Vec<T>);

impl<T: Scalar> Dense<T> {
    pub(crate) fn new(mut coefficients: Vec<T>) -> Dense<T> {
        while coefficients.pop_if(|last| last.is_written_zero()).is_some() {}
        Dense(coefficients)
    }

    pub(crate) fn zero() -> Dense<T> {
        Dense(Vec::new())
    }

    pub(crate) fn constant(value: T) -> Dense<T> {
        Dense::new(vec![value])
    }

    pub(crate) fn coefficients(&self) -> &[T] {
        &self.0
    }

    pub(crate) fn into_coefficients(self) -> Vec<T> {
        self.0
    }

    /// As it is written; `None` for zero.
    pub(crate) fn degree(&self) -> Option<usize> {
        self.0.len().checked_sub(1)
    }

    pub(crate) fn leading(&self) -> Option<&T> {
        self.0.last()
    }

    pub(crate) fn map<U: Scalar>(&self, image: impl FnMut(&T) -> U) -> Dense<U> {
        self.0.iter().map(image).collect()
    }

    pub(crate) fn scaled(&self, factor: &T) -> Dense<T> {
        limits::tick(self.0.len());
        self.map(|coefficient| coefficient.times(factor))
    }

    /// Each coefficient over a divisor that is known not to be zero.
    pub(crate) fn divided_by(&self, divisor: &T) -> Result<Dense<T>> {
        limits::tick(self.0.len());
        if !self.0.is_empty() && T::divide_cheaply([divisor].into_iter()) {
            return Ok(self.scaled(&divisor.inverted()?));
        }
        self.0.iter().map(|coefficient| coefficient.over(divisor)).collect()
    }

    /// The same polynomial, with a leading coefficient that is not zero.
    pub(crate) fn trimmed(mut self, oracle: &mut impl Oracle<T>) -> Result<Dense<T>> {
        while let Some(last) = self.0.last()
            && (last.is_written_zero() || oracle.is_zero(last)?)
        {
            self.0.pop();
        }
        Ok(self)
    }

    /// For a trimmed polynomial. Zero stays zero.
    pub(crate) fn monic(&self) -> Result<Dense<T>> {
        let Some((leading, lower)) = self.0.split_last() else { return Ok(Dense::zero()) };
        let mut monic = Dense(lower.to_vec()).divided_by(leading)?.0;
        monic.resize(lower.len(), T::integer(0));
        monic.push(T::integer(1));
        Ok(Dense(monic))
    }

    pub(crate) fn derivative(&self) -> Dense<T> {
        self.0.iter().zip(0..).skip(1).map(|(c, k)| c.times(&T::integer(k))).collect()
    }

    pub(crate) fn evaluate(&self, point: &T) -> T {
        self.0.iter().rev().fold(T::integer(0), |value, coefficient| {
            limits::tick(1);
            value.times(point).plus(coefficient)
        })
    }

    /// The quotient and the remainder by a trimmed divisor.
    pub(crate) fn div_rem(&self, divisor: &Dense<T>) -> Result<(Dense<T>, Dense<T>)> {
        let Some((leading, lower)) = divisor.0.split_last() else {
            return Err(Error::singular("division by the zero polynomial"));
        };
        let is_cheap = T::divide_cheaply([leading].into_iter());
        let inverse = is_cheap.then(|| leading.inverted()).transpose()?;
        let (mut rest, mut quotient, mut load) = (self.0.clone(), Vec::new(), Load::default());
        while rest.len() > lower.len()
            && let Some(top) = rest.pop()
        {
            let factor = match &inverse {
                Some(inverse) => top.times(inverse),
                None => top.over(leading)?,
            };
            load.add(&factor)?;
            subtract_from_top(&mut rest, lower, &factor);
            quotient.push(factor);
        }
        Ok((quotient.into_iter().rev().collect(), Dense::new(rest)))
    }

    /// The remainder of `self * leading^(d + 1)`, where the degrees differ by `d`. It needs no
    /// division. The divisor is not zero.
    pub(crate) fn pseudo_remainder(&self, divisor: &Dense<T>) -> Dense<T> {
        let Some((leading, lower)) = divisor.0.split_last() else { return self.clone() };
        let mut rest = self.0.clone();
        while rest.len() > lower.len()
            && let Some(top) = rest.pop()
        {
            limits::tick(rest.len());
            rest.iter_mut().for_each(|coefficient| *coefficient = coefficient.times(leading));
            subtract_from_top(&mut rest, lower, &top);
        }
        Dense::new(rest)
    }

    fn zip_with(&self, other: &Dense<T>, combine: impl Fn(&T, &T) -> T) -> Dense<T> {
        let (zero, length) = (T::integer(0), self.0.len().max(other.0.len()));
        limits::tick(length);
        let at = |k| combine(self.0.get(k).unwrap_or(&zero), other.0.get(k).unwrap_or(&zero));
        (0..length).map(at).collect()
    }
}

/// Subtracts `factor * terms` from the last coefficients of `target`.
fn subtract_from_top<T: Scalar>(target: &mut [T], terms: &[T], factor: &T) {
    if factor.is_written_zero() {
        return;
    }
    limits::tick(terms.len());
    for (coefficient, term) in target.iter_mut().rev().zip(terms.iter().rev()) {
        if !term.is_written_zero() {
            *coefficient = coefficient.minus(&term.times(factor));
        }
    }
}

impl<T: Scalar> FromIterator<T> for Dense<T> {
    fn from_iter<I: IntoIterator<Item = T>>(coefficients: I) -> Dense<T> {
        Dense::new(coefficients.into_iter().collect())
    }
}

impl<T: Scalar> Add for &Dense<T> {
    type Output = Dense<T>;

    fn add(self, other: &Dense<T>) -> Dense<T> {
        self.zip_with(other, T::plus)
    }
}

impl<T: Scalar> Sub for &Dense<T> {
    type Output = Dense<T>;

    fn sub(self, other: &Dense<T>) -> Dense<T> {
        self.zip_with(other, T::minus)
    }
}

impl<T: Scalar> Mul for &Dense<T> {
    type Output = Dense<T>;

    fn mul(self, other: &Dense<T>) -> Dense<T> {
        if self.0.is_empty() || other.0.is_empty() {
            return Dense::zero();
        }
        Dense::new(T::convolution(&self.0, &other.0))
    }
}

impl<T: Scalar> Neg for &Dense<T> {
    type Output = Dense<T>;

    fn neg(self) -> Dense<T> {
        self.map(T::opposite)
    }
}
