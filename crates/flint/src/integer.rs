//! Integers of any size.

use std::cmp::Ordering;
use std::ffi::{CStr, CString};
use std::fmt;
use std::hash::{Hash, Hasher};

use flint3_sys::*;

use crate::MAX_BITS;
use crate::cost::{self, Call, Cost, Size, words};

/// An integer. Below 2^62 in size it is one machine word and allocates nothing.
#[repr(transparent)]
#[derive(Default)]
pub struct Integer(pub(crate) fmpz);

const INLINE_MAX: i64 = (1 << 62) - 1;

operator!(Integer: Add add fmpz_add begin_add, Sub sub fmpz_sub begin_add, Mul mul fmpz_mul begin_mul);
negation!(Integer: fmpz_neg);

impl Integer {
    pub const fn zero() -> Integer {
        Integer(0)
    }

    pub const fn one() -> Integer {
        Integer(1)
    }

    #[inline]
    pub(crate) fn made_by<T>(fill: impl FnOnce(*mut fmpz) -> T) -> Integer {
        let mut result = Integer::zero();
        fill(&mut result.0);
        result
    }

    pub(crate) fn view(raw: &fmpz) -> &Integer {
        // SAFETY: the wrapper is transparent, and callers pass a field of an owned FLINT object.
        unsafe { &*std::ptr::from_ref(raw).cast() }
    }

    #[inline]
    fn is_inline(&self) -> bool {
        (-INLINE_MAX..=INLINE_MAX).contains(&self.0)
    }

    /// Reads digits in a radix from 2 to 36, with an optional `-`.
    pub fn parse(text: &str, radix: u32) -> Option<Integer> {
        let digits = text.strip_prefix('-').unwrap_or(text);
        if !(2..=36).contains(&radix)
            || digits.is_empty()
            || !digits.chars().all(|c| c.is_digit(radix))
        {
            return None;
        }
        if let Ok(small) = i64::from_str_radix(text, radix) {
            return Some(small.into());
        }
        let _call = cost::begin(Cost::gcd, words(text.len() as u64 * u64::from(radix.ilog2() + 1)));
        let text = CString::new(text).ok()?;
        // SAFETY: fresh; the text is a terminated string of valid digits.
        Some(Integer::made_by(|out| unsafe { fmpz_set_str(out, text.as_ptr(), radix as i32) }))
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0 == 0
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        self.0 == 1
    }

    #[inline]
    pub fn signum(&self) -> i32 {
        // SAFETY: owned.
        if self.is_inline() { self.0.signum() as i32 } else { unsafe { fmpz_sgn(&self.0) } }
    }

    pub fn is_negative(&self) -> bool {
        self.signum() < 0
    }

    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        if self.is_inline() {
            return Some(self.0);
        }
        // SAFETY: owned; the value is read only if it fits.
        unsafe { (fmpz_fits_si(&self.0) != 0).then(|| fmpz_get_si(&self.0)) }
    }

    pub fn to_u64(&self) -> Option<u64> {
        // SAFETY: owned; the value is read only if it fits.
        (!self.is_negative() && self.bits() <= 64).then(|| unsafe { fmpz_get_ui(&self.0) })
    }

    /// The number of bits in the absolute value.
    pub fn bits(&self) -> u64 {
        // SAFETY: owned.
        unsafe { fmpz_bits(&self.0) }
    }

    /// The exponent of 2 in a nonzero integer, and 0 for zero.
    pub fn trailing_zeros(&self) -> u64 {
        // SAFETY: owned.
        unsafe { fmpz_val2(&self.0) }
    }

    methods!(test: is_even fmpz_is_even);
    methods!(unary: abs fmpz_abs);
    methods!(binary: gcd fmpz_gcd, lcm fmpz_lcm);

    pub fn is_square(&self) -> bool {
        let _call = cost::begin(Cost::product, self.words());
        // SAFETY: owned.
        unsafe { fmpz_is_square(&self.0) != 0 }
    }

    /// A power modulo this integer, by the bits of its exponent.
    pub(crate) fn begin_powers(&self, bits: u64) -> Call {
        Cost::product(self.words()).repeated(bits).begin()
    }

    /// `false` is proved; `true` is not, above 2^64.
    pub fn is_probable_prime(&self) -> bool {
        let _call = self.begin_powers(self.bits());
        // SAFETY: owned.
        unsafe { fmpz_is_probabprime(&self.0) != 0 }
    }

    /// Whether this is a prime, with proof. The cost grows steeply past a few hundred digits.
    pub fn is_prime(&self) -> bool {
        let _call = self.begin_powers(self.bits().saturating_mul(4 * self.words().pow(2)));
        // SAFETY: owned.
        self.signum() > 0 && unsafe { fmpz_is_prime(&self.0) == 1 }
    }

    /// `(g, u, v)` with `g = u*self + v*other`, and the smallest cofactors.
    pub fn xgcd(&self, other: &Integer) -> (Integer, Integer, Integer) {
        let _call = self.begin_gcd(other);
        let (mut g, mut u, mut v) = (Integer::zero(), Integer::zero(), Integer::zero());
        // SAFETY: owned and fresh.
        unsafe { fmpz_xgcd_canonical_bezout(&mut g.0, &mut u.0, &mut v.0, &self.0, &other.0) };
        (g, u, v)
    }

    /// # Panics
    /// If the divisor is zero.
    pub fn div_floor(&self, divisor: &Integer) -> Integer {
        let _call = self.begin_mul(divisor);
        assert!(!divisor.is_zero(), "division by zero");
        // SAFETY: owned and fresh; the divisor is not zero.
        Integer::made_by(|out| unsafe { fmpz_fdiv_q(out, &self.0, &divisor.0) })
    }

    /// The remainder with the sign of the divisor.
    ///
    /// # Panics
    /// If the divisor is zero.
    pub fn mod_floor(&self, divisor: &Integer) -> Integer {
        let _call = self.begin_mul(divisor);
        assert!(!divisor.is_zero(), "division by zero");
        // SAFETY: owned and fresh; the divisor is not zero.
        Integer::made_by(|out| unsafe { fmpz_fdiv_r(out, &self.0, &divisor.0) })
    }

    /// The remainder by a word, which is never negative.
    ///
    /// # Panics
    /// If the divisor is zero.
    pub fn mod_word(&self, divisor: u64) -> u64 {
        assert!(divisor != 0, "division by zero");
        // SAFETY: owned; the divisor is not zero.
        unsafe { fmpz_fdiv_ui(&self.0, divisor) }
    }

    pub fn is_divisible_by(&self, divisor: &Integer) -> bool {
        if divisor.is_zero() { self.is_zero() } else { self.mod_floor(divisor).is_zero() }
    }

    /// The inverse modulo a positive integer, if there is one.
    pub fn inverse_mod(&self, modulus: &Integer) -> Option<Integer> {
        let _call = self.begin_gcd(modulus);
        let mut inverse = Integer::zero();
        // SAFETY: owned and fresh; the modulus is positive.
        let found = modulus.signum() > 0
            && unsafe { fmpz_invmod(&mut inverse.0, &self.0, &modulus.0) != 0 };
        found.then_some(inverse)
    }

    /// # Panics
    /// If the exponent is negative or the modulus is not positive.
    pub fn pow_mod(&self, exponent: &Integer, modulus: &Integer) -> Integer {
        let _call = modulus.begin_powers(exponent.bits());
        assert!(!exponent.is_negative() && modulus.signum() > 0, "bad modular power");
        // SAFETY: owned and fresh; the signs are as FLINT needs them.
        Integer::made_by(|out| unsafe { fmpz_powm(out, &self.0, &exponent.0, &modulus.0) })
    }

    /// # Panics
    /// If the result would have more than [`MAX_BITS`] bits.
    pub fn pow(&self, exponent: u64) -> Integer {
        let bits = self.bits().saturating_sub(1).saturating_mul(exponent);
        let _call = cost::begin(Cost::product, words(bits));
        assert!(bits <= MAX_BITS, "power too large");
        // SAFETY: owned and fresh; the size is bounded.
        Integer::made_by(|out| unsafe { fmpz_pow_ui(out, &self.0, exponent) })
    }

    /// `self * 2^shift`.
    ///
    /// # Panics
    /// If the shift is above [`MAX_BITS`].
    pub fn shifted_left(&self, shift: u64) -> Integer {
        let _call = cost::begin(Cost::linear, self.words() + words(shift));
        assert!(shift <= MAX_BITS, "shift too large");
        // SAFETY: owned and fresh; the size is bounded.
        Integer::made_by(|out| unsafe { fmpz_mul_2exp(out, &self.0, shift) })
    }

    /// `floor(self / 2^shift)`.
    pub fn shifted_right(&self, shift: u64) -> Integer {
        // SAFETY: owned and fresh.
        Integer::made_by(|out| unsafe { fmpz_fdiv_q_2exp(out, &self.0, shift) })
    }

    /// The `n`th root of a non-negative integer, if that is an integer.
    pub fn exact_root(&self, n: u64) -> Option<Integer> {
        let n = i64::try_from(n).ok().filter(|&n| n > 0 && !self.is_negative())?;
        if n as u64 >= self.bits() {
            return (self.bits() <= 1).then(|| self.clone());
        }
        let _call = cost::begin(Cost::gcd, self.words());
        let mut root = Integer::zero();
        // SAFETY: owned and fresh; `n` is positive and the radicand is not negative.
        (unsafe { fmpz_root(&mut root.0, &self.0, n) } != 0).then_some(root)
    }

    /// # Panics
    /// If the result would have more than [`MAX_BITS`] bits.
    pub fn factorial(n: u64) -> Integer {
        let _call = cost::begin(Cost::gcd, words(n.saturating_mul(n.max(1).ilog2().into())));
        assert!(n <= MAX_BITS / 32, "factorial too large");
        // SAFETY: fresh; the size is bounded.
        Integer::made_by(|out| unsafe { fmpz_fac_ui(out, n) })
    }

    /// # Panics
    /// If the result could have more than [`MAX_BITS`] bits.
    pub fn binomial(n: u64, k: u64) -> Integer {
        let factors = k.min(n.saturating_sub(k));
        let bits = factors.saturating_mul(u64::from((n / factors.max(1)).max(1).ilog2()) + 3);
        let _call = cost::begin(Cost::gcd, words(bits));
        assert!(factors <= MAX_BITS / 64, "binomial too large");
        // SAFETY: fresh; the size is bounded.
        Integer::made_by(|out| unsafe { fmpz_bin_uiui(out, n, k) })
    }

    /// `self += a * b`.
    #[inline]
    pub fn add_product(&mut self, a: &Integer, b: &Integer) {
        let _call = a.begin_mul(b);
        // SAFETY: owned; FLINT's `addmul` is made to update its first argument.
        unsafe { fmpz_addmul(&mut self.0, &a.0, &b.0) }
    }
}

impl Size for Integer {
    #[inline]
    fn words(&self) -> u64 {
        if self.is_inline() {
            return 1;
        }
        // SAFETY: an integer that is not inline is the address, shifted, of one of GMP's. The second
        // `int` there is its count of words, with its sign.
        unsafe { *(((self.0 as usize) << 2) as *const i32).add(1) }.unsigned_abs().into()
    }
}

impl std::ops::AddAssign<&Integer> for Integer {
    fn add_assign(&mut self, other: &Integer) {
        let _call = self.begin_add(other);
        let this = &raw mut self.0;
        // SAFETY: owned; FLINT lets the output of `add` be an input.
        unsafe { fmpz_add(this, this, &other.0) }
    }
}

impl Clone for Integer {
    #[inline]
    fn clone(&self) -> Integer {
        if self.is_inline() {
            return Integer(self.0);
        }
        let _call = cost::begin(Cost::linear, self.words());
        // SAFETY: owned and fresh.
        Integer::made_by(|out| unsafe { fmpz_set(out, &self.0) })
    }
}

impl Drop for Integer {
    #[inline]
    fn drop(&mut self) {
        if !self.is_inline() {
            // SAFETY: owned, and never used again; FLINT lets any thread free an integer.
            unsafe { fmpz_clear(&mut self.0) }
        }
    }
}

impl From<i64> for Integer {
    #[inline]
    fn from(value: i64) -> Integer {
        if (-INLINE_MAX..=INLINE_MAX).contains(&value) {
            Integer(value)
        } else {
            i128::from(value).into()
        }
    }
}

impl From<i32> for Integer {
    fn from(value: i32) -> Integer {
        Integer(value.into())
    }
}

impl From<u64> for Integer {
    #[inline]
    fn from(value: u64) -> Integer {
        i64::try_from(value).map_or_else(|_| i128::from(value).into(), Integer::from)
    }
}

impl From<i128> for Integer {
    fn from(value: i128) -> Integer {
        // SAFETY: fresh.
        Integer::made_by(|out| unsafe {
            fmpz_set_signed_uiui(out, (value >> 64) as u64, value as u64)
        })
    }
}

impl PartialEq for Integer {
    fn eq(&self, other: &Integer) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Integer {}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Integer) -> Ordering {
        if self.is_inline() && other.is_inline() {
            return self.0.cmp(&other.0);
        }
        // SAFETY: owned.
        unsafe { fmpz_cmp(&self.0, &other.0) }.cmp(&0)
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Integer) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Integer {
    fn hash<H: Hasher>(&self, state: &mut H) {
        const LARGEST_WORD_PRIME: u64 = u64::MAX - 58;
        state.write_u64(if self.is_inline() {
            self.0 as u64
        } else {
            self.mod_word(LARGEST_WORD_PRIME)
        });
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_inline() {
            return self.0.fmt(f);
        }
        let _call = cost::begin(Cost::gcd, self.words());
        // SAFETY: owned; with a null buffer FLINT allocates a terminated string, freed after the copy.
        let text = unsafe {
            let raw = fmpz_get_str(std::ptr::null_mut(), 10, &self.0);
            let text = CStr::from_ptr(raw).to_string_lossy().into_owned();
            flint_free(raw.cast());
            text
        };
        f.pad_integral(!self.is_negative(), "", text.trim_start_matches('-'))
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
