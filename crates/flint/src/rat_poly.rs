//! Polynomials in one variable over the rationals, and arithmetic modulo one of them.

use flint3_sys::*;

use crate::{Fraction, IntPoly, Integer};

owner! {
    /// A dense polynomial with rational coefficients, over one denominator.
    RatPoly(fmpq_poly_struct): fmpq_poly_init, fmpq_poly_set, fmpq_poly_clear
}
operator!(RatPoly: Add add fmpq_poly_add, Sub sub fmpq_poly_sub, Mul mul fmpq_poly_mul);
negation!(RatPoly: fmpq_poly_neg);

impl RatPoly {
    /// From its coefficients, constant term first.
    pub fn new(coefficients: &[Fraction]) -> RatPoly {
        let denominator =
            coefficients.iter().fold(Integer::one(), |common, c| common.lcm(c.denominator()));
        let scale = |c: &Fraction| c.numerator() * denominator.div_floor(c.denominator());
        let numerator =
            RatPoly::from(&IntPoly::new(&coefficients.iter().map(scale).collect::<Vec<_>>()));
        // SAFETY: owned and fresh; a common multiple of denominators is not zero.
        RatPoly::made_by(|out| unsafe {
            fmpq_poly_scalar_div_fmpz(out, &numerator.0, &denominator.0)
        })
    }

    /// Constant term first, with no zero at the end.
    pub fn coefficients(&self) -> Vec<Fraction> {
        // SAFETY: owned and fresh; the index is not negative.
        let get = |k| Fraction::made_by(|out| unsafe { fmpq_poly_get_coeff_fmpq(out, &self.0, k) });
        (0..self.0.length).map(get).collect()
    }

    /// `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        (self.0.length as usize).checked_sub(1)
    }

    /// The bits of the largest numerator or of the denominator.
    pub fn height(&self) -> u64 {
        // SAFETY: owned; the vector has `length` entries.
        unsafe {
            _fmpz_vec_max_bits(self.0.coeffs, self.0.length)
                .unsigned_abs()
                .max(fmpz_bits(self.0.den.as_ptr()))
        }
    }

    /// This polynomial times its common denominator.
    pub fn numerator(&self) -> IntPoly {
        // SAFETY: owned and fresh.
        IntPoly::made_by(|out| unsafe { fmpq_poly_get_numerator(out, &self.0) })
    }

    methods!(binary:
        /// Monic, or zero if both are.
        gcd fmpq_poly_gcd);

    /// `None` if the divisor is zero.
    pub fn div_rem(&self, divisor: &RatPoly) -> Option<(RatPoly, RatPoly)> {
        divisor.degree()?;
        let (mut quotient, mut remainder) = (RatPoly::zero(), RatPoly::zero());
        // SAFETY: owned and fresh; the divisor is not zero.
        unsafe { fmpq_poly_divrem(&mut quotient.0, &mut remainder.0, &self.0, &divisor.0) };
        Some((quotient, remainder))
    }

    /// `None` if the divisor is zero.
    pub fn remainder(&self, divisor: &RatPoly) -> Option<RatPoly> {
        divisor.degree()?;
        // SAFETY: owned and fresh; the divisor is not zero.
        Some(RatPoly::made_by(|out| unsafe { fmpq_poly_rem(out, &self.0, &divisor.0) }))
    }

    /// The inverse modulo `modulus`, if the two are coprime.
    pub fn inverse_mod(&self, modulus: &RatPoly) -> Option<RatPoly> {
        let (mut gcd, mut inverse, mut cofactor) =
            (RatPoly::zero(), RatPoly::zero(), RatPoly::zero());
        // SAFETY: owned and fresh; FLINT allows zero inputs.
        unsafe { fmpq_poly_xgcd(&mut gcd.0, &mut cofactor.0, &mut inverse.0, &modulus.0, &self.0) };
        (gcd.degree() == Some(0)).then_some(inverse)
    }
}

impl From<&IntPoly> for RatPoly {
    fn from(polynomial: &IntPoly) -> RatPoly {
        // SAFETY: owned and fresh.
        RatPoly::made_by(|out| unsafe { fmpq_poly_set_fmpz_poly(out, &polynomial.0) })
    }
}
