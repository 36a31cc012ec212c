//! Factoring integers with bounded effort.

use std::sync::atomic::{AtomicU64, Ordering};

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
    /// A proper factor, if the elliptic curve that `seed` chooses finds one with this first bound.
    pub fn factor_by_curve(&self, bound: u64, seed: u64) -> Option<Integer> {
        if self.is_negative()
            || self.is_even()
            || self.bits() <= 64
            || !(100..1 << 24).contains(&bound)
        {
            return None;
        }
        let _call = Cost::product(self.words()).repeated(10 * bound).begin();
        let (mut factor, mut state) = (Integer::zero(), Default::default());
        // SAFETY: owned and fresh; the state is initialised and cleared. The number is odd and
        // above a word, and the bounds are in range.
        let found = unsafe {
            flint_rand_init(&mut state);
            flint_rand_set_seed(&mut state, seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1, !seed);
            let found = fmpz_factor_ecm(&mut factor.0, 1, bound, 100 * bound, &mut state, &self.0);
            flint_rand_clear(&mut state);
            found
        };
        let is_proper = factor.bits() > 1 && factor < *self && self.is_divisible_by(&factor);
        (found != 0 && is_proper).then_some(factor)
    }

    /// Factors, repeated as often as they divide and not proved prime, of a positive integer, by
    /// FLINT's quadratic sieve. `None` if its scratch file cannot be made, where FLINT would abort.
    pub fn factor_by_sieve(&self) -> Option<Vec<Integer>> {
        static PROBES: AtomicU64 = AtomicU64::new(0);
        let (process, count) = (std::process::id(), PROBES.fetch_add(1, Ordering::Relaxed));
        let probe = format!("/tmp/exactum-sieve-{process}-{count}");
        std::fs::File::create_new(&probe).and_then(|_| std::fs::remove_file(&probe)).ok()?;
        let doublings = (self.signum() > 0).then(|| self.bits().saturating_sub(130) / 10)?;
        let _call = Cost { bytes: 1 << 26, nanoseconds: 30_000_000 << doublings.min(30) }.begin();
        let mut list = Default::default();
        // SAFETY: owned; the list is initialised first and cleared last, and read below its length.
        unsafe {
            fmpz_factor_init(&mut list);
            fmpz_factor(&mut list, &self.0);
            let copies = |k| {
                std::iter::repeat_n(
                    Integer::view(&*list.p.add(k)).clone(),
                    *list.exp.add(k) as usize,
                )
            };
            let factors = (0..list.num as usize).flat_map(copies).collect();
            fmpz_factor_clear(&mut list);
            Some(factors)
        }
    }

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
