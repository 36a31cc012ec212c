//! Residue classes, each a pair of a residue and a positive modulus.

use exactum_flint::Integer;

/// The class of the `x` with `a*x == b (mod modulus)`, if there are any.
pub(crate) fn solve_linear(
    a: &Integer,
    b: &Integer,
    modulus: &Integer,
) -> Option<(Integer, Integer)> {
    let (common, inverse, _) = a.xgcd(modulus);
    let reduced = modulus.div_floor(&common);
    b.is_divisible_by(&common)
        .then(|| ((b.div_floor(&common) * inverse).mod_floor(&reduced), reduced))
}

/// The intersection of two classes, by the Chinese remainder theorem for any moduli.
pub(crate) fn merge_classes(
    (r, m): (&Integer, &Integer),
    (s, n): (&Integer, &Integer),
) -> Option<(Integer, Integer)> {
    let (steps, period) = solve_linear(m, &(s - r), n)?;
    let modulus = m * period;
    Some(((r + m * steps).mod_floor(&modulus), modulus))
}

/// Factors, rising and with repeats, whose product is a positive integer. All are prime, but for
/// those above 2^64, which may not be.
pub(crate) fn small_prime_factors(integer: &Integer) -> Vec<Integer> {
    let factors = integer.factor_cheaply();
    let primes = factors.primes.into_iter().map(|(prime, power)| (Integer::from(prime), power));
    let repeated = |(factor, power)| std::iter::repeat_n(factor, power as usize);
    primes.chain(factors.rest).flat_map(repeated).collect()
}
