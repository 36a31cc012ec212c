//! Complex balls: rectangles that are proved to contain a value.

use flint3_sys::*;

use crate::cost::{self, Cost, Size, words};
use crate::{Ball, Fraction, Integer, MAX_MAGNITUDE, precision};

owner! {
    /// A pair of real balls. Functions take their principal branch.
    ComplexBall(acb_struct): acb_init, acb_set, acb_clear
}
negation!(ComplexBall: acb_neg);

impl ComplexBall {
    pub fn new(mut re: Ball, mut im: Ball) -> ComplexBall {
        let mut result = ComplexBall::zero();
        std::mem::swap(&mut result.0.real, &mut re.0);
        std::mem::swap(&mut result.0.imag, &mut im.0);
        result
    }

    /// The ball that says nothing.
    pub fn everything() -> ComplexBall {
        // SAFETY: fresh.
        ComplexBall::made_by(|out| unsafe { acb_indeterminate(out) })
    }

    /// `exp(pi*i*angle)`.
    pub fn root_of_unity(angle: &Fraction, bits: u64) -> ComplexBall {
        let _call = cost::elementary(bits);
        // SAFETY: owned and fresh.
        ComplexBall::made_by(|out| unsafe {
            arb_sin_cos_pi_fmpq(
                &raw mut (*out).imag,
                &raw mut (*out).real,
                &angle.0,
                precision(bits),
            );
        })
    }

    pub fn re(&self) -> &Ball {
        Ball::view(&self.0.real)
    }

    pub fn im(&self) -> &Ball {
        Ball::view(&self.0.imag)
    }

    /// The real part alone, for a value that is known to be real.
    pub fn into_real(mut self) -> Ball {
        let mut real = Ball::zero();
        std::mem::swap(&mut real.0, &mut self.0.real);
        real
    }

    methods!(test: is_finite acb_is_finite, is_real acb_is_real, is_exact acb_is_exact,
        contains_zero acb_contains_zero, contains_integer acb_contains_int);
    methods!(relation: overlaps acb_overlaps, contains acb_contains);
    methods!(unary: conj acb_conj, times_i acb_mul_onei, midpoint acb_get_mid);
    methods!(elementary unary: recip acb_inv, sqrt acb_sqrt, exp acb_exp, log acb_log, sgn acb_sgn,
        sin acb_sin, cos acb_cos, tan acb_tan, sinh acb_sinh, cosh acb_cosh, tanh acb_tanh,
        asin acb_asin, acos acb_acos, atan acb_atan, asinh acb_asinh, acosh acb_acosh, atanh acb_atanh);
    methods!(elementary binary: add acb_add, sub acb_sub, mul acb_mul, div acb_div, pow acb_pow);

    pub fn rounded(&self, bits: u64) -> ComplexBall {
        ComplexBall::new(self.re().rounded(bits), self.im().rounded(bits))
    }

    pub fn abs(&self, bits: u64) -> Ball {
        let _call = cost::elementary(bits);
        // SAFETY: owned and fresh.
        Ball::made_by(|out| unsafe { acb_abs(out, &self.0, precision(bits)) })
    }

    pub fn arg(&self, bits: u64) -> Ball {
        let _call = cost::elementary(bits);
        // SAFETY: owned and fresh.
        Ball::made_by(|out| unsafe { acb_arg(out, &self.0, precision(bits)) })
    }

    pub fn mul_real(&self, factor: &Ball, bits: u64) -> ComplexBall {
        let _call = cost::elementary(bits);
        // SAFETY: owned and fresh.
        ComplexBall::made_by(|out| unsafe { acb_mul_arb(out, &self.0, &factor.0, precision(bits)) })
    }

    /// `self += a * b`.
    pub fn add_product(&mut self, a: &ComplexBall, b: &ComplexBall, bits: u64) {
        let _call = cost::elementary(bits);
        // SAFETY: owned; FLINT's `addmul` is made to update its first argument.
        unsafe { acb_addmul(&mut self.0, &a.0, &b.0, precision(bits)) }
    }

    pub fn pow_integer(&self, exponent: &Integer, bits: u64) -> ComplexBall {
        let _call = cost::begin(
            |words| Cost::product(words).repeated(exponent.bits()),
            words(bits + exponent.bits()),
        );
        // SAFETY: owned and fresh.
        ComplexBall::made_by(|out| unsafe {
            acb_pow_fmpz(out, &self.0, &exponent.0, precision(bits))
        })
    }

    /// The principal `n`th root; everything for `n = 0`.
    pub fn root(&self, n: u64, bits: u64) -> ComplexBall {
        let _call = cost::elementary(bits);
        // SAFETY: owned and fresh; FLINT allows every `n`.
        ComplexBall::made_by(|out| unsafe { acb_root_ui(out, &self.0, n, precision(bits)) })
    }

    /// This ball with both parts widened by the largest absolute value in `error`.
    pub fn widened(&self, error: &Ball) -> ComplexBall {
        ComplexBall::new(self.re().widened(error), self.im().widened(error))
    }

    /// The larger [`Ball::magnitude`] of the two parts.
    pub fn magnitude(&self) -> i64 {
        self.re().magnitude().max(self.im().magnitude())
    }

    /// About how many leading bits of the larger part are right; see [`Ball::accuracy`].
    pub fn accuracy(&self) -> i64 {
        if !self.is_finite() || (self.contains_zero() && !self.is_exact()) {
            return -MAX_MAGNITUDE;
        }
        // SAFETY: owned.
        unsafe { acb_rel_accuracy_bits(&self.0) }.clamp(-MAX_MAGNITUDE, MAX_MAGNITUDE)
    }

    /// The value and the derivative at `self` of a polynomial, given constant term first.
    pub fn evaluate_with_derivative(
        &self,
        coefficients: &[ComplexBall],
        bits: u64,
    ) -> (ComplexBall, ComplexBall) {
        let _call =
            cost::begin(Cost::product, words(bits).saturating_mul(coefficients.len() as u64));
        let (mut value, mut slope) = (ComplexBall::zero(), ComplexBall::zero());
        let (start, length) = (coefficients.as_ptr().cast(), coefficients.len() as i64);
        // SAFETY: owned and fresh; a slice of transparent wrappers is a FLINT vector.
        unsafe {
            _acb_poly_evaluate2(&mut value.0, &mut slope.0, start, length, &self.0, precision(bits))
        };
        (value, slope)
    }

    /// Tries to enclose the roots of a polynomial, given constant term first, by iterating from
    /// `guesses` if there is one for each root. The flag says that the balls are proved to hold
    /// one root each; otherwise they serve only as the next guesses.
    pub fn find_roots(
        coefficients: &[ComplexBall],
        guesses: &[ComplexBall],
        steps: u64,
        bits: u64,
    ) -> (Vec<ComplexBall>, bool) {
        let usable = coefficients.len() >= 2
            && coefficients.iter().all(ComplexBall::is_finite)
            && coefficients.last().is_some_and(|leading| !leading.contains_zero());
        if !usable {
            return (Vec::new(), false);
        }
        let degree = coefficients.len() - 1;
        let guessed =
            guesses.len() == degree && guesses.iter().all(|guess| guess.midpoint().is_finite());
        let guesses = if guessed { guesses.as_ptr().cast() } else { std::ptr::null() };
        let _call = Cost::product(words(bits) * degree as u64)
            .repeated(steps.saturating_mul(degree as u64))
            .begin();
        let mut roots = vec![ComplexBall::zero(); degree];
        // SAFETY: owned and fresh; the vectors have `degree + 1` and `degree` entries.
        let isolated = unsafe {
            let (out, polynomial) = (roots.as_mut_ptr().cast(), coefficients.as_ptr().cast());
            _acb_poly_find_roots(
                out,
                polynomial,
                guesses,
                degree as i64 + 1,
                steps.clamp(1, 1 << 30) as i64,
                precision(bits),
            )
        };
        (roots, isolated == degree as i64)
    }
}

impl Size for ComplexBall {
    #[inline]
    fn words(&self) -> u64 {
        self.re().words()
    }
}

impl From<Ball> for ComplexBall {
    fn from(re: Ball) -> ComplexBall {
        ComplexBall::new(re, Ball::zero())
    }
}

impl From<i64> for ComplexBall {
    fn from(value: i64) -> ComplexBall {
        Ball::from(value).into()
    }
}

impl std::fmt::Debug for ComplexBall {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:?} + {:?}*i", self.re(), self.im())
    }
}
