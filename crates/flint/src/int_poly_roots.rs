//! Real and modular roots of polynomials over the integers.

use flint3_sys::*;

use crate::{Ball, IntPoly, Integer, precision};

/// An integer that is proved to be prime.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Prime(Integer);

impl Prime {
    /// See [`Integer::is_prime`] for the cost.
    pub fn new(integer: &Integer) -> Option<Prime> {
        integer.is_prime().then(|| Prime(integer.clone()))
    }

    pub fn get(&self) -> &Integer {
        &self.0
    }
}

impl IntPoly {
    /// Disjoint balls, one for each real root, rising. `None` unless the polynomial is squarefree
    /// and not constant.
    pub fn real_roots(&self, bits: u64) -> Option<Vec<Ball>> {
        let degree = self.degree().filter(|&degree| degree > 0 && self.is_squarefree())?;
        // Roots can be about as many bits apart as a coefficient has, and then FLINT gains one a step.
        let _call = self.splitting_cost(bits).repeated(self.shape().1 / 64).begin();
        let mut roots = vec![Ball::zero(); degree];
        // SAFETY: owned and fresh; there is room for every root, and they are simple.
        let count = unsafe {
            arb_fmpz_poly_real_roots(roots.as_mut_ptr().cast(), &self.0, 0, precision(bits))
        };
        roots.truncate(count as usize);
        Some(roots)
    }

    /// The distinct roots modulo a prime, rising. `None` if the polynomial is zero there.
    pub fn roots_modulo(&self, prime: &Prime) -> Option<Vec<Integer>> {
        let prime = prime.get();
        if self.coefficients().iter().all(|coefficient| coefficient.is_divisible_by(prime)) {
            return None;
        }
        let length = self.coefficients().len() as u64;
        let _call = prime.begin_powers(prime.bits().saturating_mul(8 * length));
        let (mut ring, mut image, mut factors) = Default::default();
        // SAFETY: all three are initialised before use and cleared after. The modulus is prime and
        // the image is not zero, so each of the `num` factors is `x - root`.
        let mut roots: Vec<Integer> = unsafe {
            fmpz_mod_ctx_init(&mut ring, &prime.0);
            fmpz_mod_poly_init(&mut image, &ring);
            fmpz_mod_poly_factor_init(&mut factors, &ring);
            fmpz_mod_poly_set_fmpz_poly(&mut image, &self.0, &ring);
            fmpz_mod_poly_roots(&mut factors, &image, 0, &ring);
            let root = |k| (-Integer::view(&*(*factors.poly.add(k)).coeffs)).mod_floor(prime);
            let roots = (0..factors.num as usize).map(root).collect();
            fmpz_mod_poly_factor_clear(&mut factors, &ring);
            fmpz_mod_poly_clear(&mut image, &ring);
            fmpz_mod_ctx_clear(&mut ring);
            roots
        };
        roots.sort();
        Some(roots)
    }
}
