//! Substitution into polynomials in several variables, and the measures of their size.

use std::cmp::Ordering;

use flint3_sys::*;

use super::MultiPoly;
use crate::cost::{self, Cost, words};
use crate::{Ball, IntPoly, Integer, MAX_DEGREE, precision};

impl MultiPoly {
    pub fn constant(variables: usize, value: &Integer) -> MultiPoly {
        let mut result = MultiPoly::zero(variables);
        // SAFETY: owned and fresh.
        unsafe { fmpz_mpoly_set_fmpz(&mut result.raw, &value.0, &result.context) };
        result
    }

    /// # Panics
    /// If there is no such variable.
    pub fn variable(variables: usize, variable: usize) -> MultiPoly {
        let mut result = MultiPoly::zero(variables);
        let variable = result.index_of(variable);
        // SAFETY: owned and fresh; the variable exists.
        unsafe { fmpz_mpoly_gen(&mut result.raw, variable, &result.context) };
        result
    }

    /// In the order of the terms.
    pub fn coefficients(&self) -> &[Integer] {
        if self.is_empty() {
            return &[];
        }
        // SAFETY: owned, so `length` integers stand at `coeffs`; the wrapper is transparent.
        unsafe { std::slice::from_raw_parts(self.raw.coeffs.cast(), self.len()) }
    }

    pub fn to_constant(&self) -> Option<Integer> {
        self.is_constant().then(|| self.coefficients().first().cloned().unwrap_or_default())
    }

    /// The degree in each variable, taken as 0 for the zero polynomial.
    pub fn degrees(&self) -> Vec<u64> {
        self.check_degrees();
        let mut degrees = vec![0; self.variables.max(1)];
        // SAFETY: owned; there is room for each variable of the context.
        unsafe { fmpz_mpoly_degrees_si(degrees.as_mut_ptr(), &self.raw, &self.context) };
        degrees[..self.variables].iter().map(|&degree: &i64| degree.max(0) as u64).collect()
    }

    /// 0 for the zero polynomial.
    pub fn total_degree(&self) -> u64 {
        self.check_degrees();
        // SAFETY: owned; the degree fits.
        unsafe { fmpz_mpoly_total_degree_si(&self.raw, &self.context) }.max(0) as u64
    }

    pub fn scaled(&self, factor: &Integer) -> MultiPoly {
        let _call = cost::begin(
            Cost::product,
            self.words_for(self.len() as u64, self.height() + factor.bits()),
        );
        // SAFETY: owned and fresh.
        self.combined(self, |out, ring| unsafe {
            fmpz_mpoly_scalar_mul_fmpz(out, &self.raw, &factor.0, ring)
        })
        .0
    }

    /// Without its content, and with a positive leading coefficient.
    pub fn primitive_part(&self) -> MultiPoly {
        let _call = cost::begin(Cost::product, self.words());
        // SAFETY: owned and fresh.
        self.combined(self, |out, ring| unsafe { fmpz_mpoly_primitive_part(out, &self.raw, ring) })
            .0
    }

    /// `None` if another variable occurs, or the degree is above [`MAX_DEGREE`].
    pub fn to_univariate(&self, variable: usize) -> Option<IntPoly> {
        let index = self.index_of(variable);
        let most = |k| if k == variable { MAX_DEGREE } else { 0 };
        let alone = self.degrees().iter().enumerate().all(|(k, &degree)| degree <= most(k));
        alone.then(|| {
            let _call = cost::begin(Cost::linear, self.total_degree() + self.words());
            // SAFETY: owned and fresh; the variable exists, is the only one and has a bounded degree.
            IntPoly::made_by(|out| unsafe {
                fmpz_mpoly_get_fmpz_poly(out, &self.raw, index, &self.context)
            })
        })
    }

    pub fn from_univariate(variables: usize, variable: usize, polynomial: &IntPoly) -> MultiPoly {
        let mut result = MultiPoly::zero(variables);
        let variable = result.index_of(variable);
        // SAFETY: owned and fresh; the variable exists.
        unsafe {
            fmpz_mpoly_set_fmpz_poly(&mut result.raw, &polynomial.0, variable, &result.context)
        };
        result
    }

    /// Puts `images[k]` for variable `k`, all at once.
    ///
    /// # Panics
    /// Unless there is an image in the same ring for each variable.
    pub fn compose(&self, images: &[MultiPoly]) -> Option<MultiPoly> {
        let fits = |image: &MultiPoly| image.variables == self.variables;
        assert!(images.len() == self.variables && images.iter().all(fits), "one image a variable");
        if self.is_constant() {
            return Some(self.clone());
        }
        if images.as_ptr_range().contains(&std::ptr::from_ref(self)) {
            return self.clone().compose(images);
        }
        let _call = self.begin_composition(images);
        let images: Vec<_> = images.iter().map(|image| (&raw const image.raw).cast_mut()).collect();
        // SAFETY: owned and fresh; there is an image for each variable, none is written to, and
        // none is `self`, which FLINT does not allow.
        self.attempted(self, |out, ring| unsafe {
            fmpz_mpoly_compose_fmpz_mpoly(out, &self.raw, images.as_ptr(), ring, ring)
        })
    }

    /// Encloses the value where each variable that occurs lies in the ball that `at` gives.
    pub fn enclose<'a>(&self, at: impl Fn(usize) -> &'a Ball, bits: u64) -> Ball {
        let _call = cost::begin(Cost::product, words(bits).saturating_mul(self.len() as u64));
        let (mut sum, mut power) = (Ball::zero(), Ball::zero());
        let bits = precision(bits);
        for (exponents, coefficient) in self.terms() {
            let mut term = Ball::from_integer(coefficient);
            let term = &raw mut term.0;
            for (variable, &exponent) in exponents.iter().enumerate().filter(|(_, e)| **e > 0) {
                // SAFETY: owned; FLINT lets the output of these functions be an input.
                unsafe {
                    arb_pow_ui(&mut power.0, &at(variable).0, exponent, bits);
                    arb_mul(term, term, &power.0, bits);
                }
            }
            let total = &raw mut sum.0;
            // SAFETY: as above.
            unsafe { arb_add(total, total, term, bits) };
        }
        sum
    }
}

/// An arbitrary order that is the same in every run.
impl Ord for MultiPoly {
    fn cmp(&self, other: &MultiPoly) -> Ordering {
        // SAFETY: owned, in one ring.
        self.variables
            .cmp(&other.variables)
            .then_with(|| unsafe { fmpz_mpoly_cmp(&self.raw, &other.raw, &self.context) }.cmp(&0))
    }
}

impl PartialOrd for MultiPoly {
    fn partial_cmp(&self, other: &MultiPoly) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
