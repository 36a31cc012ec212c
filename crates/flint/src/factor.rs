//! Factoring integers with bounded effort.

use flint3_sys::*;

use crate::Integer;
use crate::cost::{self, Cost, Size};

/// The absolute value of a nonzero integer, as far as it was factored.
#[derive(Debug, Default)]
pub struct Factorization {
    /// Proved primes, rising, with their exponents.
    pub primes: Vec<(u64, u64)>,
    /// What is left, as a power of an integer above 2^64 that may be composite.
    pub rest: Option<(Integer, u64)>,
}

/// The primes in a word, rising, with their exponents. Zero and one have none.
pub fn factor_word(n: u64) -> Vec<(u64, u64)> {
    if n < 2 {
        return Vec::new();
    }
    let mut raw = n_factor_t::default();
    // SAFETY: a zeroed list is empty, and holds the at most 15 primes of a positive word.
    unsafe { n_factor(&mut raw, n, 1) };
    let mut primes: Vec<_> = (0..raw.num as usize).map(|k| (raw.p[k], raw.exp[k] as u64)).collect();
    primes.sort_unstable();
    primes
}

impl Integer {
    /// Factors a word completely, and a larger integer by trial division and perfect powers.
    /// The result depends on the integer alone.
    pub fn factor_cheaply(&self) -> Factorization {
        const TRIAL_BOUND: u64 = 2000;
        const MOST_BITS_FOR_POWERS: u64 = 1 << 16;
        let mut rest = self.abs();
        let _call = cost::begin(Cost::gcd, self.words());
        let mut primes = Vec::new();
        let mut prime = 2;
        while rest.bits() > 64 && prime < TRIAL_BOUND {
            if rest.mod_word(prime) == 0 {
                let (dividend, divisor) = (std::mem::take(&mut rest), Integer::from(prime));
                // SAFETY: owned and fresh; the divisor is above one.
                primes
                    .push((prime, unsafe { fmpz_remove(&mut rest.0, &dividend.0, &divisor.0) }
                        as u64));
            }
            // SAFETY: a next prime exists below the trial bound.
            prime = unsafe { n_nextprime(prime, 1) };
        }
        let mut power = 1;
        while (65..MOST_BITS_FOR_POWERS).contains(&rest.bits()) {
            let mut root = Integer::zero();
            // SAFETY: owned and fresh.
            let exponent = unsafe { fmpz_is_perfect_power(&mut root.0, &rest.0) };
            if exponent < 2 {
                break;
            }
            (rest, power) = (root, power * exponent as u64);
        }
        let Some(word) = rest.to_u64() else {
            return Factorization { primes, rest: Some((rest, power)) };
        };
        primes.extend(factor_word(word).into_iter().map(|(p, e)| (p, e * power)));
        Factorization { primes, rest: None }
    }
}
