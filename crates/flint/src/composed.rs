//! Polynomials that are described by their roots.

use flint3_sys::*;

use crate::cost::{Cost, Size, words};
use crate::{Fraction, IntPoly, Integer, MAX_BITS, RatPoly};

impl IntPoly {
    /// The `n` for which the roots are the primitive `n`th roots of unity, if there is one.
    pub fn cyclotomic_order(&self) -> Option<u64> {
        let _call = self.begin_gcd(self);
        // SAFETY: owned.
        let order = unsafe { fmpz_poly_is_cyclotomic(&self.0) };
        (order != 0).then_some(order)
    }

    /// The polynomial whose roots are the sums of a root of each. `None` if one is constant, or
    /// the result would be huge.
    pub fn composed_sum(&self, other: &IntPoly) -> Option<IntPoly> {
        // The exponential generating series of the power sums multiply.
        let [a, b] = self.power_sums_with(other)?;
        let factorial = |k: usize| Integer::factorial(k as u64);
        let series = |sums: &[Fraction]| {
            let term = |(k, sum): (usize, &Fraction)| {
                sum * Fraction::from_coprime(Integer::one(), factorial(k))
            };
            RatPoly::new(&sums.iter().enumerate().map(term).collect::<Vec<_>>())
        };
        let product = (series(&a) * series(&b)).coefficients().into_iter().take(a.len());
        Some(from_power_sums(
            product.enumerate().map(|(k, term)| term * Fraction::from(factorial(k))),
        ))
    }

    /// The same for the products of a root of each.
    pub fn composed_product(&self, other: &IntPoly) -> Option<IntPoly> {
        let [a, b] = self.power_sums_with(other)?;
        Some(from_power_sums(a.iter().zip(&b).map(|(a, b)| a * b)))
    }

    /// For each of the two, the sums of the powers of its roots up to the product of the degrees.
    fn power_sums_with(&self, other: &IntPoly) -> Option<[Vec<Fraction>; 2]> {
        let degree = self.degree()?.checked_mul(other.degree()?).filter(|&degree| degree > 0)?;
        let height =
            self.coefficients().iter().chain(other.coefficients()).map(Integer::bits).max()?;
        let bits = (degree as u64).saturating_pow(2).saturating_mul(height + 32);
        let sums = |polynomial: &IntPoly| {
            let _call = Cost::product(words(bits)).repeated(degree as u64).begin();
            let (polynomial, length) = (RatPoly::from(polynomial), degree as i64 + 1);
            // SAFETY: owned and fresh; the polynomial is not zero.
            let series =
                RatPoly::made_by(|out| unsafe { fmpq_poly_power_sums(out, &polynomial.0, length) });
            let mut sums = series.coefficients();
            sums.resize(degree + 1, Fraction::zero());
            sums
        };
        (bits <= MAX_BITS / 4).then(|| [sums(self), sums(other)])
    }
}

/// The first sum is the degree, and as many follow.
fn from_power_sums(sums: impl Iterator<Item = Fraction>) -> IntPoly {
    let series = RatPoly::new(&sums.collect::<Vec<_>>());
    let _call = Cost::product(series.words()).repeated(series.0.length as u64).begin();
    // SAFETY: owned and fresh; the constant term is a positive integer.
    IntPoly::made_by(|out| unsafe { fmpq_poly_power_sums_to_fmpz_poly(out, &series.0) })
}
