//! FLINT's rationals at their fastest, in place.

use flint3_sys::*;

use crate::Fraction;

impl Fraction {
    /// Becomes `a + b`.
    #[inline]
    pub fn set_sum(&mut self, a: &Fraction, b: &Fraction) {
        // SAFETY: owned and fresh.
        unsafe { fmpq_add(&mut self.0, &a.0, &b.0) }
    }

    /// Becomes `a - b`.
    #[inline]
    pub fn set_difference(&mut self, a: &Fraction, b: &Fraction) {
        // SAFETY: owned and fresh.
        unsafe { fmpq_sub(&mut self.0, &a.0, &b.0) }
    }

    /// Becomes `a * b`.
    #[inline]
    pub fn set_product(&mut self, a: &Fraction, b: &Fraction) {
        // SAFETY: owned and fresh.
        unsafe { fmpq_mul(&mut self.0, &a.0, &b.0) }
    }

    /// Becomes `a / b`.
    ///
    /// # Panics
    /// If `b` is zero.
    #[inline]
    pub fn set_quotient(&mut self, a: &Fraction, b: &Fraction) {
        assert!(!b.numerator().is_zero(), "division by zero");
        // SAFETY: owned and fresh; the divisor is not zero.
        unsafe { fmpq_div(&mut self.0, &a.0, &b.0) }
    }
}
