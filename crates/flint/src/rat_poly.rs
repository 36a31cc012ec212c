//! Polynomials in one variable over the rationals, and arithmetic modulo one of them.

use flint3_sys::*;

use crate::cost::{Call, Cost, Size, dense_product_words, words};
use crate::{Fraction, IntPoly, Integer};

owner! {
    /// A dense polynomial with rational coefficients, over one denominator.
    RatPoly(fmpq_poly_struct): fmpq_poly_init, fmpq_poly_set, fmpq_poly_clear
}
operator!(RatPoly: Add add fmpq_poly_add begin_add, Sub sub fmpq_poly_sub begin_add, Mul mul fmpq_poly_mul begin_mul);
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

    fn shape(&self) -> (u64, u64) {
        (self.0.length as u64, self.height())
    }

    /// Each step of a division can add the divisor's height to the coefficients.
    fn begin_division(&self, divisor: &RatPoly) -> Call {
        let ((length, height), (below, growth)) = (self.shape(), divisor.shape());
        let height = length.saturating_sub(below).saturating_mul(growth).saturating_add(height);
        let size = length.saturating_mul(words(height));
        Cost { bytes: Cost::linear(size).bytes, ..Cost::product(size) }.begin()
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
        let _call = self.begin_division(divisor);
        let (mut quotient, mut remainder) = (RatPoly::zero(), RatPoly::zero());
        // SAFETY: owned and fresh; the divisor is not zero.
        unsafe { fmpq_poly_divrem(&mut quotient.0, &mut remainder.0, &self.0, &divisor.0) };
        Some((quotient, remainder))
    }

    /// `None` if the divisor is zero.
    pub fn remainder(&self, divisor: &RatPoly) -> Option<RatPoly> {
        divisor.degree()?;
        let _call = self.begin_division(divisor);
        // SAFETY: owned and fresh; the divisor is not zero.
        Some(RatPoly::made_by(|out| unsafe { fmpq_poly_rem(out, &self.0, &divisor.0) }))
    }

    /// The inverse modulo `modulus`, if the two are coprime.
    pub fn inverse_mod(&self, modulus: &RatPoly) -> Option<RatPoly> {
        // Each coefficient of a cofactor is a minor of Sylvester's matrix.
        let length = modulus.0.length as u64;
        let size = dense_product_words(self.shape(), modulus.shape()).saturating_mul(length);
        let _call = Cost { bytes: Cost::linear(size).bytes, ..Cost::gcd(size) }.begin();
        let (mut gcd, mut inverse, mut cofactor) =
            (RatPoly::zero(), RatPoly::zero(), RatPoly::zero());
        // SAFETY: owned and fresh; FLINT allows zero inputs.
        unsafe { fmpq_poly_xgcd(&mut gcd.0, &mut cofactor.0, &mut inverse.0, &modulus.0, &self.0) };
        (gcd.degree() == Some(0)).then_some(inverse)
    }
}

impl Size for RatPoly {
    fn words(&self) -> u64 {
        dense_product_words(self.shape(), (0, 0))
    }

    fn words_times(&self, other: &RatPoly) -> u64 {
        dense_product_words(self.shape(), other.shape())
    }

    /// Each coefficient is multiplied by the other's denominator.
    fn begin_add(&self, other: &RatPoly) -> Call {
        self.begin_mul(other)
    }
}

impl From<&IntPoly> for RatPoly {
    fn from(polynomial: &IntPoly) -> RatPoly {
        // SAFETY: owned and fresh.
        RatPoly::made_by(|out| unsafe { fmpq_poly_set_fmpz_poly(out, &polynomial.0) })
    }
}
