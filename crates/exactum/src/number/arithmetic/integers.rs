//! Primes, factors and continued fractions.

use std::collections::BTreeMap;

use exactum_flint::Integer;

use crate::number::Number;
use crate::ring::Rational;
use crate::{Error, Result, Truth, limits};

/// A larger number is left to elliptic curves, since the sieve cannot be interrupted.
const MOST_SIEVED_BITS: u64 = 230;

/// The bounds and the counts of curves that find most factors of 10, 15, 20, 25, 30 and 35 digits.
const CURVES: [(u64, u64); 6] =
    [(300, 10), (2_000, 25), (11_000, 90), (50_000, 300), (250_000, 700), (1_000_000, 1800)];

fn is_prime(n: &Integer) -> bool {
    let is_mersenne = n.bits() > 64 && (n + &Integer::one()).trailing_zeros() == n.bits();
    if is_mersenne {
        // The test of Lucas and Lehmer.
        let step = |s: Integer, _| {
            limits::tick(n.bits() as usize / 8);
            let square = &s * &s + n - Integer::from(2u64);
            let high = square.shifted_right(n.bits());
            (&square - &high.shifted_left(n.bits()) + high).mod_floor(n)
        };
        return Integer::from(n.bits()).is_prime()
            && (2..n.bits()).fold(Integer::from(4u64), step).is_zero();
    }
    n.signum() > 0 && n.is_probable_prime() && n.is_prime()
}

/// Proper factors whose product is a composite number that has no small factor and is no power.
fn split(n: &Integer) -> Result<Vec<Integer>> {
    for (level, (bound, curves)) in CURVES.into_iter().enumerate() {
        if n.bits() <= MOST_SIEVED_BITS.min(130 + 40 * level as u64)
            && level > 0
            && let Some(factors) = n.factor_by_sieve().filter(|factors| factors.len() > 1)
        {
            return Ok(factors);
        }
        for curve in 0..curves {
            limits::checkpoint();
            if let Some(factor) = n.factor_by_curve(bound, bound + curve) {
                return Ok(vec![n.div_floor(&factor), factor]);
            }
        }
    }
    Err(Error::undecided("which primes divide a number with only very large factors"))
}

impl Number {
    fn proved_integer(&self) -> Result<Option<Integer>> {
        match (self.to_rational(), self.is_integer()) {
            (Some(rational), _) => Ok(rational.to_integer()),
            (None, Truth::False) => Ok(None),
            (None, Truth::True) => Err(Error::limit("the integer is too large to write out")),
            (None, Truth::Unknown) => Err(Error::undecided("whether the number is an integer")),
        }
    }

    /// Whether it is a positive prime integer, with proof.
    pub fn is_prime(&self) -> Result<bool> {
        Ok(self.proved_integer()?.is_some_and(|n| is_prime(&n)))
    }

    /// The proved primes that divide an integer other than 0, rising, with their exponents.
    ///
    /// ```
    /// let factors = exactum::Number::from(-360).prime_factors()?;
    /// assert_eq!(format!("{factors:?}"), "[(2, 3), (3, 2), (5, 1)]");
    /// # Ok::<(), exactum::Error>(())
    /// ```
    pub fn prime_factors(&self) -> Result<Vec<(Number, u64)>> {
        let n = self.proved_integer()?.filter(|n| !n.is_zero());
        let n = n.ok_or_else(|| Error::domain("only an integer other than 0 has prime factors"))?;
        let (mut pending, mut primes) = (vec![(n, 1)], BTreeMap::<Integer, u64>::new());
        while let Some((n, times)) = pending.pop() {
            let found = n.factor_cheaply();
            for (prime, count) in found.primes {
                *primes.entry(prime.into()).or_default() += count * times;
            }
            let Some((rest, count)) = found.rest else { continue };
            if is_prime(&rest) {
                *primes.entry(rest).or_default() += count * times;
            } else {
                pending.extend(split(&rest)?.into_iter().map(|factor| (factor, count * times)));
            }
        }
        Ok(primes.into_iter().map(|(prime, count)| (prime.into(), count)).collect())
    }

    /// The first terms of the simple continued fraction of a real number, at most `count` of them.
    pub fn continued_fraction(&self, count: usize) -> Result<Vec<Number>> {
        match self.is_real() {
            Truth::True => {}
            Truth::False => {
                return Err(Error::domain("only a real number has a continued fraction"));
            }
            Truth::Unknown => return Err(Error::undecided("whether the number is real")),
        }
        if let Some(value) = self.to_rational() {
            return Ok(common_terms([value.clone(), value], count));
        }
        for bits in self.precisions(64 + 4 * count as u64) {
            let ball = self.enclosure(bits);
            let ends = [ball.re().lower_bound(bits), ball.re().upper_bound(bits)];
            if let [Some(low), Some(high)] = ends.map(|end| end.midpoint_fraction(1 << 26)) {
                let terms = common_terms([low.into(), high.into()], count);
                if terms.len() == count {
                    return Ok(terms);
                }
            }
        }
        Err(Error::undecided("what the terms of the continued fraction are"))
    }
}

/// The terms on which the continued fractions of two rationals agree. Every number between them has
/// these too, since each step of the expansion is monotone.
fn common_terms(ends: [Rational; 2], count: usize) -> Vec<Number> {
    let (mut ends, mut terms) = (ends.map(|end| (end.numerator(), end.denominator())), Vec::new());
    while terms.len() < count && ends.iter().all(|(_, bottom)| !bottom.is_zero()) {
        limits::tick(1 + ends[0].0.bits() as usize / 1024);
        let [term, other] = ends.each_ref().map(|(top, bottom)| top.div_floor(bottom));
        if term != other {
            break;
        }
        ends = ends.map(|(top, bottom)| {
            let rest = top - &term * &bottom;
            (bottom, rest)
        });
        terms.push(term.into());
    }
    terms
}
