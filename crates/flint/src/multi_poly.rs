//! Sparse polynomials in several variables over the integers.

mod division;
mod evaluation;
mod size;

use std::sync::OnceLock;

use flint3_sys::*;

use crate::cost::{self, Cost};
use crate::{Integer, MAX_BITS};

/// A polynomial in a fixed number of variables, with terms in falling lexicographic order.
///
/// An operation on two polynomials panics if their numbers of variables differ. `None` from an
/// operation that has a result in theory means that FLINT found the exponents too large. Reading
/// exponents or degrees panics if the total degree does not fit a signed word.
pub struct MultiPoly {
    raw: fmpz_mpoly_struct,
    context: fmpz_mpoly_ctx_struct,
    variables: usize,
}

// SAFETY: the object owns its memory, which FLINT lets any thread free.
unsafe impl Send for MultiPoly {}
// SAFETY: shared references reach only functions that do not write to the object.
unsafe impl Sync for MultiPoly {}

type Raw = *mut fmpz_mpoly_struct;
type Context = *const fmpz_mpoly_ctx_struct;

/// Making a context costs more than most operations, so those for few variables are kept.
fn context(variables: usize) -> fmpz_mpoly_ctx_struct {
    static KEPT: [OnceLock<fmpz_mpoly_ctx_struct>; 32] = [const { OnceLock::new() }; 32];
    let make = || {
        let mut context = Default::default();
        // SAFETY: it is initialised here. A context holds no pointer, so it may be copied, and two
        // with the same number of variables and the same order are interchangeable.
        unsafe { fmpz_mpoly_ctx_init(&mut context, variables.max(1) as i64, ordering_t_ORD_LEX) };
        context
    };
    // SAFETY: as above.
    KEPT.get(variables).map_or_else(make, |kept| unsafe { std::ptr::read(kept.get_or_init(make)) })
}

impl MultiPoly {
    pub fn zero(variables: usize) -> MultiPoly {
        let (mut raw, context) = (Default::default(), context(variables));
        // SAFETY: `raw` is initialised here.
        unsafe { fmpz_mpoly_init(&mut raw, &context) };
        MultiPoly { raw, context, variables }
    }

    /// The sum of terms, each with one exponent for each variable.
    ///
    /// # Panics
    /// If a term has another number of exponents.
    pub fn from_terms<E: AsRef<[u64]>>(
        variables: usize,
        terms: impl IntoIterator<Item = (E, Integer)>,
    ) -> MultiPoly {
        let mut result = MultiPoly::zero(variables);
        for (exponents, coefficient) in terms {
            let exponents = exponents.as_ref();
            assert_eq!(exponents.len(), variables, "one exponent for each variable");
            let exponents = if variables == 0 { &[0] } else { exponents };
            // SAFETY: owned; there is an exponent for each variable of the context.
            unsafe {
                fmpz_mpoly_push_term_fmpz_ui(
                    &mut result.raw,
                    &coefficient.0,
                    exponents.as_ptr(),
                    &result.context,
                )
            };
        }
        // SAFETY: owned; these two restore the canonical form after pushing.
        unsafe {
            fmpz_mpoly_sort_terms(&mut result.raw, &result.context);
            fmpz_mpoly_combine_like_terms(&mut result.raw, &result.context);
        }
        result
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn len(&self) -> usize {
        self.raw.length as usize
    }

    /// Whether this is the zero polynomial.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn is_constant(&self) -> bool {
        // SAFETY: owned.
        unsafe { fmpz_mpoly_is_fmpz(&self.raw, &self.context) != 0 }
    }

    /// The exponents and the coefficient of each term.
    pub fn terms(&self) -> impl Iterator<Item = (Vec<u64>, &Integer)> {
        self.check_degrees();
        (0..self.len()).map(|k| {
            let mut exponents = vec![0; self.variables.max(1)];
            // SAFETY: owned; term `k` exists, its exponents fit, and there is room for them.
            let coefficient = unsafe {
                fmpz_mpoly_get_term_exp_ui(
                    exponents.as_mut_ptr(),
                    &self.raw,
                    k as i64,
                    &self.context,
                );
                &*self.raw.coeffs.add(k)
            };
            exponents.truncate(self.variables);
            (exponents, Integer::view(coefficient))
        })
    }

    /// FLINT aborts or answers wrongly when it is asked for a degree that does not fit a word.
    fn check_degrees(&self) {
        // SAFETY: owned.
        let fits = self.raw.bits <= 32
            || unsafe { fmpz_mpoly_total_degree_fits_si(&self.raw, &self.context) } != 0;
        assert!(fits, "degree too large");
    }

    fn index_of(&self, variable: usize) -> i64 {
        assert!(variable < self.variables, "no such variable");
        variable as i64
    }

    /// `None` for zero.
    pub fn degree(&self, variable: usize) -> Option<u64> {
        self.check_degrees();
        // SAFETY: owned; the variable exists, and its degree fits.
        unsafe { fmpz_mpoly_degree_si(&self.raw, self.index_of(variable), &self.context) }
            .try_into()
            .ok()
    }

    /// A new polynomial in the ring of `self` and `other`, and what `fill` returned.
    fn combined<T>(
        &self,
        other: &MultiPoly,
        fill: impl FnOnce(Raw, Context) -> T,
    ) -> (MultiPoly, T) {
        assert_eq!(self.variables, other.variables, "polynomials of different rings");
        let mut result = MultiPoly::zero(self.variables);
        let outcome = fill(&mut result.raw, &self.context);
        (result, outcome)
    }

    fn attempted(
        &self,
        other: &MultiPoly,
        fill: impl FnOnce(Raw, Context) -> i32,
    ) -> Option<MultiPoly> {
        let (result, succeeded) = self.combined(other, fill);
        (succeeded != 0).then_some(result)
    }

    /// The coefficient of `variable^exponent`, as a polynomial in the other variables.
    pub fn coefficient(&self, variable: usize, exponent: u64) -> MultiPoly {
        let variable = self.index_of(variable);
        // SAFETY: owned and fresh; the two lists have the one entry that is announced.
        self.combined(self, |out, ring| unsafe {
            fmpz_mpoly_get_coeff_vars_ui(out, &self.raw, &variable, &exponent, 1, ring)
        })
        .0
    }

    pub fn derivative(&self, variable: usize) -> MultiPoly {
        let variable = self.index_of(variable);
        // SAFETY: owned and fresh; the variable exists.
        self.combined(self, |out, ring| unsafe {
            fmpz_mpoly_derivative(out, &self.raw, variable, ring)
        })
        .0
    }

    /// `None` if a coefficient could have more than [`MAX_BITS`] bits.
    pub fn pow(&self, exponent: u64) -> Option<MultiPoly> {
        let norm = self.coefficients().iter().fold(Integer::zero(), |sum, c| sum + c.abs());
        let height = norm.bits().saturating_sub(1).saturating_mul(exponent);
        if height > MAX_BITS {
            return None;
        }
        let _call = self.begin_power(exponent, height);
        // SAFETY: owned and fresh; the coefficients are bounded.
        self.attempted(self, |out, ring| unsafe {
            fmpz_mpoly_pow_ui(out, &self.raw, exponent, ring)
        })
    }

    /// With a positive leading coefficient.
    pub fn gcd(&self, other: &MultiPoly) -> Option<MultiPoly> {
        let _call = self.begin_factoring(other);
        // SAFETY: owned and fresh.
        self.attempted(other, |out, ring| unsafe {
            fmpz_mpoly_gcd(out, &self.raw, &other.raw, ring)
        })
    }

    pub fn resultant(&self, other: &MultiPoly, variable: usize) -> Option<MultiPoly> {
        let _call = self.begin_resultant(other, variable);
        let variable = self.index_of(variable);
        // SAFETY: owned and fresh; the variable exists.
        self.attempted(other, |out, ring| unsafe {
            fmpz_mpoly_resultant(out, &self.raw, &other.raw, variable, ring)
        })
    }

    pub fn discriminant(&self, variable: usize) -> Option<MultiPoly> {
        let _call = self.begin_resultant(self, variable);
        let variable = self.index_of(variable);
        // SAFETY: owned and fresh; the variable exists.
        self.attempted(self, |out, ring| unsafe {
            fmpz_mpoly_discriminant(out, &self.raw, variable, ring)
        })
    }

    /// A constant, and the irreducible factors with their multiplicities.
    pub fn factor(&self) -> Option<(Integer, Vec<(MultiPoly, u64)>)> {
        let _call = self.begin_factoring(self);
        let mut raw = fmpz_mpoly_factor_struct::default();
        // SAFETY: `raw` is initialised before use and cleared after its `num` entries are copied.
        unsafe {
            fmpz_mpoly_factor_init(&mut raw, &self.context);
            let succeeded = fmpz_mpoly_factor(&mut raw, &self.raw, &self.context) != 0;
            let copy = |k| {
                let (factor, ()) =
                    self.combined(self, |out, ring| fmpz_mpoly_set(out, raw.poly.add(k), ring));
                Some((factor, Integer::view(&*raw.exp.add(k)).to_u64()?))
            };
            let factors: Option<Vec<_>> =
                succeeded.then(|| (0..raw.num as usize).map(copy).collect()).flatten();
            let constant = Integer::view(&raw.constant[0]).clone();
            fmpz_mpoly_factor_clear(&mut raw, &self.context);
            Some((constant, factors?))
        }
    }
}

macro_rules! ring_operator {
    ($($trait:ident $method:ident $function:ident $begin:ident),+) => {$(
        impl std::ops::$trait for &MultiPoly {
            type Output = MultiPoly;
            fn $method(self, other: &MultiPoly) -> MultiPoly {
                let _call = self.$begin(other);
                // SAFETY: owned and fresh, in one ring.
                self.combined(other, |out, ring| unsafe { $function(out, &self.raw, &other.raw, ring) }).0
            }
        }
    )+};
}
ring_operator!(Add add fmpz_mpoly_add begin_add, Sub sub fmpz_mpoly_sub begin_add, Mul mul fmpz_mpoly_mul begin_mul);

impl std::ops::Neg for &MultiPoly {
    type Output = MultiPoly;
    fn neg(self) -> MultiPoly {
        &MultiPoly::zero(self.variables) - self
    }
}

impl Clone for MultiPoly {
    fn clone(&self) -> MultiPoly {
        let _call = cost::begin(Cost::linear, self.words());
        // SAFETY: owned and fresh.
        self.combined(self, |out, ring| unsafe { fmpz_mpoly_set(out, &self.raw, ring) }).0
    }
}

impl PartialEq for MultiPoly {
    fn eq(&self, other: &MultiPoly) -> bool {
        // SAFETY: owned, in one ring.
        self.variables == other.variables
            && unsafe { fmpz_mpoly_equal(&self.raw, &other.raw, &self.context) != 0 }
    }
}

impl Eq for MultiPoly {}

impl std::fmt::Debug for MultiPoly {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_list().entries(self.terms()).finish()
    }
}

impl Drop for MultiPoly {
    fn drop(&mut self) {
        // SAFETY: owned, and never used again.
        unsafe {
            fmpz_mpoly_clear(&mut self.raw, &self.context);
            fmpz_mpoly_ctx_clear(&mut self.context);
        }
    }
}
