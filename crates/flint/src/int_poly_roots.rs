//! Real and modular roots of polynomials over the integers.

use flint3_sys::*;

use crate::{Ball, Fraction, IntPoly, Integer, precision};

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
        let _call = self.splitting_cost(bits).begin();
        if let Some(roots) = self.clustered_roots(degree, bits) {
            return Some(roots);
        }
        let mut roots = vec![Ball::zero(); degree];
        // SAFETY: owned and fresh; there is room for every root, and they are simple.
        let count = unsafe {
            arb_fmpz_poly_real_roots(roots.as_mut_ptr().cast(), &self.0, 0, precision(bits))
        };
        roots.truncate(count as usize);
        Some(roots)
    }

    /// The real roots by exact bisection, if two of them are very close. FLINT rounds its intervals
    /// as it refines them, and then may never end.
    fn clustered_roots(&self, degree: usize, bits: u64) -> Option<Vec<Ball>> {
        /// Roots that share fewer leading bits are apart within the 30 bits of a radius.
        const SHARED_BITS: u64 = 24;
        let (length, height) = self.shape();
        if length * height < SHARED_BITS {
            return None;
        }
        let (mut exact, mut starts) =
            (vec![Fraction::zero(); degree], vec![Integer::zero(); degree]);
        let (mut exponents, mut exact_count, mut count) = (vec![0; degree], 0, 0);
        // SAFETY: owned and fresh; each vector has room for every root, and they are simple.
        unsafe {
            fmpz_poly_isolate_real_roots(
                exact.as_mut_ptr().cast(),
                &mut exact_count,
                starts.as_mut_ptr().cast(),
                exponents.as_mut_ptr(),
                &mut count,
                &self.0,
            );
        }
        let intervals: Vec<_> = starts.into_iter().zip(exponents).take(count as usize).collect();
        // A close neighbour makes the interval narrow, or lies just past one of its ends.
        let is_crowded = |(start, exponent): &(Integer, i64)| {
            let sign = |step: i64| {
                let inside = start.shifted_left(SHARED_BITS) + Integer::from(step);
                self.sign_at(&inside, exponent - SHARED_BITS as i64)
            };
            start.bits() > SHARED_BITS || sign(1) * sign((1 << SHARED_BITS) - 1) >= 0
        };
        intervals.iter().any(is_crowded).then_some(())?;
        // The exact ones have a power of two for their denominator.
        let point = |root: &Fraction| {
            Ball::from_integer(root.numerator()).scaled(1 - root.denominator().bits() as i64)
        };
        let mut roots: Vec<Ball> = exact[..exact_count as usize].iter().map(point).collect();
        roots.extend(intervals.into_iter().map(|(start, place)| self.bisected(start, place, bits)));
        roots.sort_by(|a, b| b.is_less_than(a).cmp(&a.is_less_than(b)));
        Some(roots)
    }

    /// The one root strictly between `start*2^exponent` and the next such multiple, in a ball that
    /// keeps away from both.
    fn bisected(&self, mut start: Integer, mut exponent: i64, bits: u64) -> Ball {
        let low_sign = match self.sign_at(&start, exponent) {
            0 => self.derivative().sign_at(&start, exponent),
            sign => sign,
        };
        let mut has_moved = [false; 2];
        while has_moved != [true; 2] || start.bits() < bits + 4 {
            let middle = start.shifted_left(1) + Integer::one();
            exponent -= 1;
            let sign = self.sign_at(&middle, exponent);
            if sign == 0 {
                return Ball::from_integer(&middle).scaled(exponent);
            }
            has_moved[usize::from(sign == low_sign)] = true;
            start = if sign == low_sign { middle } else { start.shifted_left(1) };
        }
        let middle = Ball::from_integer(&(start.shifted_left(1) + Integer::one()));
        middle.widened(&Ball::from(1)).scaled(exponent - 1)
    }

    /// At `mantissa*2^exponent`.
    fn sign_at(&self, mantissa: &Integer, exponent: i64) -> i32 {
        let (x, step) = (mantissa.shifted_left(exponent.max(0) as u64), (-exponent).max(0) as u64);
        let terms = self.coefficients().iter().rev().zip(0..);
        terms.fold(Integer::zero(), |sum, (c, k)| sum * &x + c.shifted_left(k * step)).signum()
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
