//! Arctangents of rationals, split by Gaussian prime.

use exactum_flint::{Ball, Integer};

use crate::number::Number;
use crate::number::atom::Nature;
use crate::number::functions::exponential::{log_atom, log_of_rational};
use crate::ring::Rational;

/// `atan(b/a)` is the argument of `a + b*i`, which is the sum of those of its prime factors, up to
/// the multiple of `pi/4` that the units and `1 + i` contribute.
pub(super) fn arctangent(value: &Rational) -> Number {
    let (a, b) = (value.denominator(), value.numerator());
    let factors = (&a * &a + &b * &b).factor_cheaply();
    let split = || {
        let mut sum = Number::zero();
        for &(prime, times) in factors.primes.iter().filter(|(prime, _)| *prime != 2) {
            let modulus = Integer::from(prime);
            let (x, y) = two_squares(prime, (&a * b.inverse_mod(&modulus)?).mod_word(prime));
            let divides = (&a * &y - &b * &x).mod_word(prime) == 0;
            sum += argument(&x, &y).scaled(&Rational::from(if divides {
                times as i64
            } else {
                -(times as i64)
            }));
        }
        let rest = value
            .enclosure(64)
            .atan(64)
            .sub(sum.enclosure(64).re(), 64)
            .div(&Ball::pi(64), 64)
            .scaled(2);
        let quarters = (rest.radius().magnitude() < -2).then(|| rest.nearest_integer(64))??;
        Some(sum + Number::pi().scaled(&Rational::new(quarters, 4)))
    };
    factors.rest.is_none().then(split).flatten().unwrap_or_else(|| argument(&a, &b))
}

/// For a positive `x`.
fn argument(x: &Integer, y: &Integer) -> Number {
    let logarithm =
        log_atom(Number::from(x.clone()) + Number::from(y.clone()) * Number::i(), Nature::Complex);
    (log_of_rational(&(x * x + y * y).into()).scaled(&Rational::half()) - logarithm) * Number::i()
}

/// The `x > y > 0` with `x^2 + y^2 = prime`, from a square root of -1, by Cornacchia's descent.
fn two_squares(prime: u64, root: u64) -> (Integer, Integer) {
    let (mut larger, mut x) = (prime, root);
    while x > prime.isqrt() {
        (larger, x) = (x, larger % x);
    }
    let y = (prime - x * x).isqrt();
    (x.max(y).into(), x.min(y).into())
}
