//! Exact division, with a test beforehand.
//!
//! FLINT divides term by term and sees the remainder only at the end. On the way to refusing
//! `(x^1000000 + 1)/(x + 2)` it writes a million coefficients of up to a million bits. Images in one
//! variable modulo a prime refute such a division at once, and show how long a true quotient is.

use flint3_sys::*;

use super::MultiPoly;
use crate::{MAX_DEGREE, cost};

const PRIME: u64 = (1 << 61) - 1;

/// With room for no more terms than this in the quotient, even a futile division is quick.
const HARMLESS_TERMS: u64 = 512;

/// The search for a short quotient is not worth images that are more than so many times as long.
const SPARSEST: u64 = 4096;

fn times(a: u64, b: u64) -> u64 {
    let wide = u128::from(a) * u128::from(b);
    reduced((wide >> 61) as u64 + (wide as u64 & PRIME))
}

fn reduced(sum: u64) -> u64 {
    if sum >= PRIME { sum - PRIME } else { sum }
}

fn power(base: u64, exponent: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
        let square = times(power, power);
        if exponent >> bit & 1 == 1 { times(square, base) } else { square }
    })
}

/// A value for a variable that has no simple relation to those for the others.
fn point(variable: usize) -> u64 {
    let mixed = (variable as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) % PRIME
}

/// The terms of the quotient modulo the prime, if there is no remainder. The divisor is not zero.
fn quotient_terms(dividend: &[u64], divisor: &[u64]) -> Option<u64> {
    let Some(length) = (dividend.len() + 1).checked_sub(divisor.len()).filter(|&n| n > 0) else {
        return dividend.is_empty().then_some(0);
    };
    let (mut quotient, mut remainder) = (vec![0; length], vec![0; divisor.len()]);
    let mut modulus = nmod_t::default();
    // SAFETY: the dividend is no shorter than the divisor, whose last entry is a unit modulo the
    // prime; all entries are reduced, and the two outputs have the room that FLINT asks for.
    unsafe {
        nmod_init(&mut modulus, PRIME);
        _nmod_poly_divrem(
            quotient.as_mut_ptr(),
            remainder.as_mut_ptr(),
            dividend.as_ptr(),
            dividend.len() as i64,
            divisor.as_ptr(),
            divisor.len() as i64,
            modulus,
        );
    }
    remainder[..divisor.len() - 1].iter().all(|&c| c == 0).then(|| nonzero(&quotient))
}

fn nonzero(coefficients: &[u64]) -> u64 {
    coefficients.iter().filter(|&&c| c != 0).count() as u64
}

impl MultiPoly {
    /// What is left when no term is a multiple of the divisor's first.
    ///
    /// # Panics
    /// Unless the first coefficient of the divisor is 1.
    pub fn remainder(&self, divisor: &MultiPoly) -> MultiPoly {
        assert!(divisor.coefficients().first().is_some_and(|c| c.is_one()), "a monic divisor");
        let _call = self.begin_mul(divisor);
        let mut quotient = MultiPoly::zero(self.variables);
        // SAFETY: owned and fresh, in one ring; the divisor is not zero.
        self.combined(divisor, |out, ring| unsafe {
            fmpz_mpoly_divrem(&mut quotient.raw, out, &self.raw, &divisor.raw, ring)
        })
        .0
    }

    /// The quotient, if the divisor is not zero and the division is exact.
    pub fn div_exact(&self, divisor: &MultiPoly) -> Option<MultiPoly> {
        self.short_quotient(divisor, u64::MAX)
    }

    /// As [`MultiPoly::div_exact`], but it may give up on a quotient of more than `most_terms`.
    pub fn short_quotient(&self, divisor: &MultiPoly, most_terms: u64) -> Option<MultiPoly> {
        if divisor.is_empty() {
            return None;
        }
        let terms =
            self.quotient_length(divisor, most_terms).filter(|terms| terms / 16 <= most_terms)?;
        let work = self.words_for(terms.saturating_mul(divisor.len() as u64), self.height());
        let _call = self.begin_expansion(terms, self.height(), work);
        // SAFETY: owned and fresh; the divisor is not zero.
        self.attempted(divisor, |out, ring| unsafe {
            fmpz_mpoly_divides(out, &self.raw, &divisor.raw, ring)
        })
    }

    /// About how many terms the quotient has. `None` if there is none, or the degrees are huge.
    fn quotient_length(&self, divisor: &MultiPoly, most_terms: u64) -> Option<u64> {
        let length = self.len() as u64;
        if self.is_empty() || divisor.len() == 1 {
            return Some(length);
        }
        let (above, below) = (self.degrees(), divisor.degrees());
        let room = above
            .iter()
            .zip(&below)
            .try_fold(1u64, |room, (a, b)| Some(room.saturating_mul(a.checked_sub(*b)? + 1)))?;
        if room <= HARMLESS_TERMS {
            return Some(room.min(length));
        }
        let shared: Vec<usize> = (0..self.variables).filter(|&k| below[k] > 0).collect();
        let dense = shared.iter().fold(0u64, |sum, &k| sum.saturating_add(above[k]));
        if dense > MAX_DEGREE.min(most_terms.saturating_mul(SPARSEST)) {
            return None;
        }
        let _call = cost::begin(cost::Cost::product, dense);
        let mut estimate = length;
        for (top, bottom) in
            self.images(&shared, &above).iter().zip(divisor.images(&shared, &below))
        {
            // An image of the divisor that vanishes says nothing.
            if !bottom.is_empty() {
                let growth = quotient_terms(top, &bottom)? / nonzero(top).max(1);
                estimate = estimate.saturating_mul(growth.max(1));
            }
        }
        Some(estimate.min(room))
    }

    /// For each chosen variable, the coefficients in `t` modulo the prime, with no zero at the end,
    /// where that variable is `t` times its [`point`] and the others are theirs.
    fn images(&self, chosen: &[usize], degrees: &[u64]) -> Vec<Vec<u64>> {
        let mut images: Vec<_> = chosen.iter().map(|&k| vec![0; degrees[k] as usize + 1]).collect();
        let points: Vec<u64> = (0..self.variables).map(point).collect();
        for (exponents, coefficient) in self.terms() {
            let powers = points.iter().zip(&exponents).filter(|(_, exponent)| **exponent > 0);
            let value = powers
                .fold(coefficient.mod_word(PRIME), |value, (&x, &e)| times(value, power(x, e)));
            for (image, &variable) in images.iter_mut().zip(chosen) {
                let sum = &mut image[exponents[variable] as usize];
                *sum = reduced(*sum + value);
            }
        }
        for image in &mut images {
            image.truncate(image.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1));
        }
        images
    }
}
