//! Real balls: a midpoint and a radius that are proved to contain a value.

use std::ffi::CStr;

use flint3_sys::*;

use crate::cost::{self, Cost, Size};
use crate::{Fraction, Integer, MAX_BITS, MAX_MAGNITUDE, precision};

owner! {
    /// A real ball. An `is_` test is `true` only if it holds at every point. A `contains` or `overlaps`
    /// test is `false` only if it fails at every point, so a ball that is not finite may pass it.
    Ball(arb_struct): arb_init, arb_set, arb_clear
}
negation!(Ball: arb_neg);

impl Ball {
    pub(crate) fn view(raw: &arb_struct) -> &Ball {
        // SAFETY: the wrapper is transparent, and callers pass a field of an owned FLINT object.
        unsafe { &*std::ptr::from_ref(raw).cast() }
    }

    pub fn from_integer(value: &Integer) -> Ball {
        // SAFETY: owned and fresh.
        Ball::made_by(|out| unsafe { arb_set_fmpz(out, &value.0) })
    }

    pub fn from_fraction(value: &Fraction, bits: u64) -> Ball {
        let _call = cost::elementary(bits);
        // SAFETY: owned and fresh.
        Ball::made_by(|out| unsafe { arb_set_fmpq(out, &value.0, precision(bits)) })
    }

    pub fn from_f64(value: f64) -> Ball {
        // SAFETY: fresh; every double is allowed.
        Ball::made_by(|out| unsafe { arb_set_d(out, value) })
    }

    pub fn pi(bits: u64) -> Ball {
        let _call = cost::elementary(bits);
        // SAFETY: fresh.
        Ball::made_by(|out| unsafe { arb_const_pi(out, precision(bits)) })
    }

    pub fn euler_gamma(bits: u64) -> Ball {
        let _call = cost::begin(|words| Cost::gcd(words).repeated(32), cost::words(bits));
        // SAFETY: fresh.
        Ball::made_by(|out| unsafe { arb_const_euler(out, precision(bits)) })
    }

    methods!(test: is_finite arb_is_finite, is_exact arb_is_exact, is_zero arb_is_zero,
        is_positive arb_is_positive, is_negative arb_is_negative, is_nonnegative arb_is_nonnegative,
        is_nonpositive arb_is_nonpositive, contains_zero arb_contains_zero,
        contains_integer arb_contains_int);
    methods!(relation: is_less_than arb_lt, overlaps arb_overlaps, contains arb_contains);
    methods!(unary: abs arb_abs, midpoint arb_get_mid_arb, radius arb_get_rad_arb,
        /// Zero for a negative ball.
        nonnegative_part arb_nonnegative_part);
    methods!(elementary unary: recip arb_inv, sqrt arb_sqrt, exp arb_exp, log arb_log,
        sin arb_sin, cos arb_cos, tan arb_tan, sinh arb_sinh, cosh arb_cosh, tanh arb_tanh,
        asin arb_asin, acos arb_acos, atan arb_atan, asinh arb_asinh, acosh arb_acosh,
        atanh arb_atanh, floor arb_floor, ceil arb_ceil, trunc arb_trunc, round arb_nint);
    methods!(rounded unary: erf arb_hypgeom_erf, erfc arb_hypgeom_erfc, erfi arb_hypgeom_erfi);
    methods!(elementary binary: add arb_add, sub arb_sub, mul arb_mul, div arb_div, pow arb_pow,
        max arb_max, union arb_union);

    /// It states no cost, so it is safe to call under a lock.
    pub fn rounded(&self, bits: u64) -> Ball {
        // SAFETY: owned and fresh.
        Ball::made_by(|out| unsafe { arb_set_round(out, &self.0, precision(bits)) })
    }

    /// `self * 2^shift`, exactly.
    pub fn scaled(&self, shift: i64) -> Ball {
        // SAFETY: owned and fresh.
        Ball::made_by(|out| unsafe { arb_mul_2exp_si(out, &self.0, shift) })
    }

    /// This ball, widened by the largest absolute value in `error`.
    pub fn widened(&self, error: &Ball) -> Ball {
        let mut result = self.clone();
        // SAFETY: owned and fresh.
        unsafe { arb_add_error(&mut result.0, &error.0) };
        result
    }

    /// An exact ball at or below every point of this one.
    pub fn lower_bound(&self, bits: u64) -> Ball {
        // SAFETY: owned and fresh; the radius of the new ball stays zero.
        Ball::made_by(|out| unsafe {
            arb_get_lbound_arf(&raw mut (*out).mid, &self.0, precision(bits))
        })
    }

    /// An exact ball at or above every point of this one.
    pub fn upper_bound(&self, bits: u64) -> Ball {
        -(-self).lower_bound(bits)
    }

    /// An `e` with `|x| < 2^e` at every point, clamped to [`MAX_MAGNITUDE`] in size. It is no bound
    /// when clamped from above, as for a ball that is not finite.
    pub fn magnitude(&self) -> i64 {
        let bound = self.abs().upper_bound(32);
        // SAFETY: owned.
        unsafe { arf_abs_bound_lt_2exp_si(&bound.0.mid) }.clamp(-MAX_MAGNITUDE, MAX_MAGNITUDE)
    }

    /// About how many leading bits are right, clamped to [`MAX_MAGNITUDE`] in size. An exact ball has
    /// the most, even zero. Any other that contains zero or is not finite has the least.
    pub fn accuracy(&self) -> i64 {
        if !self.is_finite() || (self.contains_zero() && !self.is_exact()) {
            return -MAX_MAGNITUDE;
        }
        // SAFETY: owned.
        unsafe { arb_rel_accuracy_bits(&self.0) }.clamp(-MAX_MAGNITUDE, MAX_MAGNITUDE)
    }

    /// Doubles at or below, and at or above, every point.
    pub fn f64_bounds(&self) -> (f64, f64) {
        if !self.is_finite() {
            return (f64::NEG_INFINITY, f64::INFINITY);
        }
        let (low, high) = (self.lower_bound(64), self.upper_bound(64));
        // SAFETY: owned; FLINT rounds overflow and underflow in the direction asked for.
        unsafe {
            (
                arf_get_d(&low.0.mid, arf_rnd_t_ARF_RND_FLOOR),
                arf_get_d(&high.0.mid, arf_rnd_t_ARF_RND_CEIL),
            )
        }
    }

    /// The double nearest to the midpoint.
    pub fn midpoint_f64(&self) -> f64 {
        // SAFETY: owned.
        unsafe { arf_get_d(&self.0.mid, arf_rnd_t_ARF_RND_NEAR) }
    }

    /// The midpoint as `mantissa * 2^exponent`, if it is finite.
    pub fn midpoint_parts(&self) -> Option<(Integer, Integer)> {
        let (mut mantissa, mut exponent) = (Integer::zero(), Integer::zero());
        if !self.is_finite() {
            return None;
        }
        // SAFETY: owned and fresh; the midpoint is finite.
        unsafe { arf_get_fmpz_2exp(&mut mantissa.0, &mut exponent.0, &self.0.mid) };
        Some((mantissa, exponent))
    }

    /// The midpoint, if it is finite and its binary exponent is at most `most_bits` in size.
    pub fn midpoint_fraction(&self, most_bits: u64) -> Option<Fraction> {
        let (mantissa, exponent) = self.midpoint_parts()?;
        let shift = exponent.to_i64().filter(|e| e.unsigned_abs() <= most_bits.min(MAX_BITS))?;
        Some(if shift >= 0 {
            mantissa.shifted_left(shift as u64).into()
        } else {
            Fraction::from_coprime(mantissa, Integer::one().shifted_left(shift.unsigned_abs()))
        })
    }

    /// The integer nearest to the midpoint, if the ball is finite and below `2^most_bits`.
    pub fn nearest_integer(&self, most_bits: u64) -> Option<Integer> {
        // SAFETY: owned and fresh; the midpoint is finite and of bounded size.
        let make = |out| unsafe { arf_get_fmpz(out, &self.0.mid, arf_rnd_t_ARF_RND_NEAR) };
        (self.is_finite() && self.magnitude() <= most_bits.min(MAX_BITS) as i64).then(|| {
            let _call = cost::begin(Cost::linear, cost::words(self.magnitude().max(0) as u64));
            Integer::made_by(make)
        })
    }
}

impl Size for Ball {
    /// The call that made a ball has answered for its size, and copies of balls are short-lived.
    #[inline]
    fn words(&self) -> u64 {
        0
    }
}

impl From<i64> for Ball {
    fn from(value: i64) -> Ball {
        // SAFETY: fresh.
        Ball::made_by(|out| unsafe { arb_set_si(out, value) })
    }
}

impl std::fmt::Debug for Ball {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        // SAFETY: owned; FLINT allocates a terminated string, freed after it is written.
        unsafe {
            let raw = arb_get_str(&self.0, 20, 0);
            let written = f.write_str(&CStr::from_ptr(raw).to_string_lossy());
            flint_free(raw.cast());
            written
        }
    }
}
