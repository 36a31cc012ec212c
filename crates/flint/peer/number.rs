//! Calcium's numbers.

use std::ffi::CStr;
use std::marker::PhantomData;
use std::mem::MaybeUninit;

use flint3_sys::*;

use super::{SCRATCH, context, known};
use crate::{ComplexBall, Integer, precision};

/// A number, or one of Calcium's special values.
pub struct Ca(pub(super) ca_struct, PhantomData<*mut ()>);

macro_rules! functions {
    (constant: $($method:ident $function:ident),+) => {$(
        pub fn $method() -> Ca {
            // SAFETY: fresh.
            Ca::made_by(|out| unsafe { $function(out, context()) })
        }
    )+};
    (unary: $($method:ident $function:ident),+) => {$(
        pub fn $method(&self) -> Ca {
            // SAFETY: owned and fresh.
            Ca::made_by(|out| unsafe { $function(out, &self.0, context()) })
        }
    )+};
    (binary: $($method:ident $function:ident),+) => {$(
        pub fn $method(&self, other: &Ca) -> Ca {
            // SAFETY: owned and fresh.
            Ca::made_by(|out| unsafe { $function(out, &self.0, &other.0, context()) })
        }
    )+};
    (in place: $($method:ident $function:ident),+) => {$(
        pub fn $method(&mut self, other: &Ca) {
            let this = &raw mut self.0;
            // SAFETY: owned; Calcium lets the output be an input.
            unsafe { $function(this, this, &other.0, context()) }
        }
    )+};
    (relation: $($method:ident $function:ident),+) => {$(
        pub fn $method(&self, other: &Ca) -> Option<bool> {
            // SAFETY: owned.
            known(unsafe { $function(&self.0, &other.0, context()) })
        }
    )+};
}

impl Ca {
    #[inline]
    pub(super) fn made_by(fill: impl FnOnce(*mut ca_struct)) -> Ca {
        let mut raw = MaybeUninit::<ca_struct>::zeroed();
        // SAFETY: `ca_init` makes a valid object, which may be moved.
        let mut result = unsafe {
            ca_init(raw.as_mut_ptr(), context());
            Ca(raw.assume_init(), PhantomData)
        };
        fill(&mut result.0);
        result
    }

    /// # Safety
    /// `raw` must point to an initialised number of this thread's context.
    pub(super) unsafe fn copied(raw: *const ca_struct) -> Ca {
        // SAFETY: fresh; the caller vouches for the input.
        Ca::made_by(|out| unsafe { ca_set(out, raw, context()) })
    }

    functions!(constant: pi ca_pi, i ca_i);
    functions!(unary: negated ca_neg, sqrt ca_sqrt, exp ca_exp, log ca_log, sin ca_sin, cos ca_cos,
        tan ca_tan, asin ca_asin, acos ca_acos, atan ca_atan, erf ca_erf, erfc ca_erfc,
        gamma ca_gamma, abs ca_abs, re ca_re, im ca_im, conj ca_conj, floor ca_floor,
        real_sign ca_csgn);
    functions!(binary: plus ca_add, minus ca_sub, times ca_mul, over ca_div, pow ca_pow);
    functions!(in place: add_in_place ca_add, subtract_in_place ca_sub, multiply_in_place ca_mul);
    functions!(relation: equals ca_check_equal, is_less_than ca_check_lt);

    /// Adds `a*b`.
    pub fn add_product(&mut self, a: &Ca, b: &Ca) {
        SCRATCH.with_borrow_mut(|product| {
            // SAFETY: owned and fresh.
            unsafe { ca_mul(&mut product.0, &a.0, &b.0, context()) };
            self.add_in_place(product);
        });
    }

    pub fn powi(&self, exponent: i64) -> Ca {
        // SAFETY: owned and fresh.
        Ca::made_by(|out| unsafe { ca_pow_si(out, &self.0, exponent, context()) })
    }

    /// `None` for an infinity, `undefined` and `unknown`.
    pub fn finite(self) -> Option<Ca> {
        // SAFETY: owned.
        (unsafe { ca_is_special(&self.0, context()) } == 0).then_some(self)
    }

    pub fn is_zero(&self) -> Option<bool> {
        // SAFETY: owned.
        known(unsafe { ca_check_is_zero(&self.0, context()) })
    }

    pub fn enclosure(&self, bits: u64) -> ComplexBall {
        // SAFETY: owned and fresh.
        ComplexBall::made_by(|out| unsafe { ca_get_acb(out, &self.0, precision(bits), context()) })
    }

    /// The value, where it is known to be an integer.
    pub fn to_integer(&self) -> Option<Integer> {
        let mut result = Integer::zero();
        // SAFETY: owned and fresh.
        (unsafe { ca_get_fmpz(&mut result.0, &self.0, context()) } != 0).then_some(result)
    }

    /// That many significant digits, the last of which may be off by one.
    pub fn decimal(&self, digits: u32) -> String {
        // SAFETY: owned; FLINT allocates a terminated string, freed after it is copied.
        unsafe {
            let raw = ca_get_decimal_str(&self.0, digits.max(1).into(), 0, context());
            let text = CStr::from_ptr(raw).to_string_lossy().into_owned();
            flint_free(raw.cast());
            text
        }
    }
}

impl From<i64> for Ca {
    fn from(value: i64) -> Ca {
        // SAFETY: fresh.
        Ca::made_by(|out| unsafe { ca_set_si(out, value, context()) })
    }
}

impl From<Integer> for Ca {
    fn from(value: Integer) -> Ca {
        // SAFETY: owned and fresh.
        Ca::made_by(|out| unsafe { ca_set_fmpz(out, &value.0, context()) })
    }
}

impl Clone for Ca {
    fn clone(&self) -> Ca {
        // SAFETY: owned.
        unsafe { Ca::copied(&self.0) }
    }
}

impl Drop for Ca {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: owned, and never used again.
        unsafe { ca_clear(&mut self.0, context()) }
    }
}
