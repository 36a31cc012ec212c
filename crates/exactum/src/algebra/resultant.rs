//! Resultants and discriminants.

use super::{Dense, Grid, Oracle, Scalar};
use crate::{Error, Result};

fn signed<T: Scalar>(value: T, exponent: usize) -> T {
    if exponent % 2 == 1 { value.opposite() } else { value }
}

impl<T: Scalar> Dense<T> {
    /// The determinant of Sylvester's matrix of two trimmed polynomials, and 0 if one is zero.
    ///
    /// `formal` decides whether coefficients vanish identically, and so makes no cases. Where it
    /// cannot, the determinant is expanded with no question.
    pub(crate) fn sylvester_resultant(
        &self,
        other: &Dense<T>,
        formal: &mut impl Oracle<T>,
    ) -> Result<T> {
        let (Some(m), Some(n)) = (self.degree(), other.degree()) else { return Ok(T::integer(0)) };
        if m < n {
            return Ok(signed(other.sylvester_resultant(self, formal)?, m * n));
        } else if n == 0 {
            return Ok(other.coefficients()[0].raised(m));
        }
        self.last_subresultant(other, formal).or_else(|_| {
            let entry = |row: usize, column: usize| {
                let (p, shift) = if row < n { (self, row) } else { (other, row - n) };
                let falling =
                    column.checked_sub(shift).and_then(|k| p.coefficients().iter().rev().nth(k));
                Ok(falling.cloned().unwrap_or_else(|| T::integer(0)))
            };
            Grid::try_from_fn(m + n, m + n, entry)?.determinant()
        })
    }

    /// For a trimmed polynomial, with `formal` as for the resultant.
    pub(crate) fn discriminant(&self, formal: &mut impl Oracle<T>) -> Result<T> {
        let (Some(degree @ 1..), Some(leading)) = (self.degree(), self.leading()) else {
            return Err(Error::singular("a constant has no discriminant"));
        };
        let resultant = self.sylvester_resultant(&self.derivative(), formal)?;
        Ok(signed(resultant.over(leading)?, degree * (degree - 1) / 2))
    }
}
