//! Polynomials in one variable over the integers.

use flint3_sys::*;

use crate::cost::{self, Cost, Size, dense_product_words, words};
use crate::{ComplexBall, Integer, MAX_DEGREE, precision};

owner! {
    /// A dense polynomial with integer coefficients.
    IntPoly(fmpz_poly_struct): fmpz_poly_init, fmpz_poly_set, fmpz_poly_clear
}
operator!(IntPoly: Add add fmpz_poly_add begin_add, Sub sub fmpz_poly_sub begin_add, Mul mul fmpz_poly_mul begin_mul);
negation!(IntPoly: fmpz_poly_neg);

impl IntPoly {
    /// From its coefficients, constant term first.
    pub fn new(coefficients: &[Integer]) -> IntPoly {
        IntPoly::made_by(|out| {
            for (k, coefficient) in coefficients.iter().enumerate().rev() {
                // SAFETY: owned and fresh; the index is not negative.
                unsafe { fmpz_poly_set_coeff_fmpz(out, k as i64, &coefficient.0) };
            }
        })
    }

    /// The minimal polynomial of the primitive `n`th roots of unity.
    ///
    /// # Panics
    /// If `n` is above [`MAX_DEGREE`].
    pub fn cyclotomic(n: u32) -> IntPoly {
        let _call = cost::begin(Cost::product, n.into());
        assert!(u64::from(n) <= MAX_DEGREE, "degree too large");
        // SAFETY: fresh; FLINT allows every `n`, and the size is bounded.
        IntPoly::made_by(|out| unsafe { fmpz_poly_cyclotomic(out, n.into()) })
    }

    /// Constant term first, with no zero at the end.
    pub fn coefficients(&self) -> &[Integer] {
        if self.0.length == 0 {
            return &[];
        }
        // SAFETY: owned, so `length` integers stand at `coeffs`; the wrapper is transparent.
        unsafe { std::slice::from_raw_parts(self.0.coeffs.cast(), self.0.length as usize) }
    }

    /// `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients().len().checked_sub(1)
    }

    /// The length, and the bits of the largest coefficient.
    pub(crate) fn shape(&self) -> (u64, u64) {
        // SAFETY: owned; the vector has `length` entries.
        let bits = unsafe { _fmpz_vec_max_bits(self.0.coeffs, self.0.length) };
        (self.0.length as u64, bits.unsigned_abs())
    }

    /// Factoring and the isolation of roots work on numbers that grow with the degree.
    pub(crate) fn splitting_cost(&self, bits: u64) -> Cost {
        let (length, height) = self.shape();
        let size = length.saturating_mul(words(bits.saturating_add(height + length)));
        Cost::gcd(size).repeated(length)
    }

    /// Zero counts as squarefree.
    pub fn is_squarefree(&self) -> bool {
        let _call = self.begin_gcd(self);
        // SAFETY: owned.
        unsafe { fmpz_poly_is_squarefree(&self.0) != 0 }
    }

    methods!(unary: derivative fmpz_poly_derivative,
        /// Without its content, and with a positive leading coefficient.
        primitive_part fmpz_poly_primitive_part);
    methods!(binary: gcd fmpz_poly_gcd);

    /// The irreducible factors of positive degree, primitive, with their multiplicities.
    pub fn factor(&self) -> Vec<(IntPoly, usize)> {
        if self.coefficients().len() < 2 {
            return Vec::new();
        }
        let _call = self.splitting_cost(0).begin();
        let mut raw = fmpz_poly_factor_struct::default();
        // SAFETY: `raw` is initialised before use and cleared after its `num` entries are copied.
        unsafe {
            fmpz_poly_factor_init(&mut raw);
            fmpz_poly_factor(&mut raw, &self.0);
            let copy = |k| {
                (
                    IntPoly::made_by(|out| fmpz_poly_primitive_part(out, raw.p.add(k))),
                    *raw.exp.add(k) as usize,
                )
            };
            let factors = (0..raw.num as usize).map(copy).collect();
            fmpz_poly_factor_clear(&mut raw);
            factors
        }
    }

    pub fn evaluate(&self, point: &ComplexBall, bits: u64) -> ComplexBall {
        let _call = cost::begin(Cost::product, words(bits).saturating_mul(self.0.length as u64));
        // SAFETY: owned and fresh.
        ComplexBall::made_by(|out| unsafe {
            arb_fmpz_poly_evaluate_acb(out, &self.0, &point.0, precision(bits))
        })
    }

    /// Disjoint balls, one for each root: first the real ones, rising and with imaginary part
    /// exactly zero. `None` unless the polynomial is squarefree and not constant.
    pub fn complex_roots(&self, bits: u64) -> Option<Vec<ComplexBall>> {
        let degree = self.degree().filter(|&degree| degree > 0 && self.is_squarefree())?;
        let _call = self.splitting_cost(bits).begin();
        let mut roots = vec![ComplexBall::zero(); degree];
        // SAFETY: owned and fresh; there is room for every root, and they are simple.
        unsafe {
            arb_fmpz_poly_complex_roots(roots.as_mut_ptr().cast(), &self.0, 0, precision(bits))
        };
        Some(roots)
    }
}

impl Size for IntPoly {
    fn words(&self) -> u64 {
        dense_product_words(self.shape(), (0, 0))
    }

    fn words_times(&self, other: &IntPoly) -> u64 {
        dense_product_words(self.shape(), other.shape())
    }
}

impl PartialEq for IntPoly {
    fn eq(&self, other: &IntPoly) -> bool {
        self.coefficients() == other.coefficients()
    }
}

impl Eq for IntPoly {}

impl std::hash::Hash for IntPoly {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.coefficients().hash(state);
    }
}

impl std::fmt::Debug for IntPoly {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.coefficients().fmt(f)
    }
}
