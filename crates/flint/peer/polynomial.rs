//! Calcium's polynomials.

use std::mem::MaybeUninit;

use flint3_sys::*;

use super::{Ca, context, roots_found_by};

/// A dense polynomial in one variable.
pub struct CaPoly(ca_poly_struct);

impl CaPoly {
    fn zero() -> CaPoly {
        let mut raw = MaybeUninit::<ca_poly_struct>::zeroed();
        // SAFETY: `ca_poly_init` makes a valid object, which may be moved.
        unsafe {
            ca_poly_init(raw.as_mut_ptr(), context());
            CaPoly(raw.assume_init())
        }
    }

    /// From its coefficients, constant term first.
    pub fn new(coefficients: &[Ca]) -> CaPoly {
        let mut result = CaPoly::zero();
        for (power, coefficient) in coefficients.iter().enumerate().rev() {
            // SAFETY: owned and fresh; the index is not negative.
            unsafe { ca_poly_set_coeff_ca(&mut result.0, power as i64, &coefficient.0, context()) };
        }
        result
    }

    /// Constant term first.
    pub fn coefficients(&self) -> Vec<Ca> {
        // SAFETY: owned; the index is below the length.
        (0..self.0.length as usize).map(|k| unsafe { Ca::copied(self.0.coeffs.add(k)) }).collect()
    }

    pub fn times(&self, other: &CaPoly) -> CaPoly {
        let mut result = CaPoly::zero();
        // SAFETY: owned and fresh.
        unsafe { ca_poly_mul(&mut result.0, &self.0, &other.0, context()) };
        result
    }

    /// The monic greatest common divisor, if Calcium finds it.
    pub fn gcd(&self, other: &CaPoly) -> Option<CaPoly> {
        let mut result = CaPoly::zero();
        // SAFETY: owned and fresh.
        (unsafe { ca_poly_gcd(&mut result.0, &self.0, &other.0, context()) } != 0).then_some(result)
    }

    /// The roots, each as often as its multiplicity, if Calcium finds them.
    pub fn roots(&self) -> Option<Vec<Ca>> {
        // SAFETY: owned and fresh; there are fewer roots than coefficients.
        roots_found_by(self.0.length as usize, |roots, multiplicities| unsafe {
            ca_poly_roots(roots, multiplicities, &self.0, context())
        })
    }
}

impl Drop for CaPoly {
    fn drop(&mut self) {
        // SAFETY: owned, and never used again.
        unsafe { ca_poly_clear(&mut self.0, context()) }
    }
}
