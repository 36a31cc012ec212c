//! The special functions of balls. Where one takes an order, that is `self`.

use flint3_sys::*;

use crate::{Ball, ComplexBall, Cost, Integer, cost, precision};

impl ComplexBall {
    methods!(rounded unary: gamma acb_gamma, log_gamma acb_lgamma, digamma acb_digamma, zeta acb_zeta,
        erf acb_hypgeom_erf, erfc acb_hypgeom_erfc, erfi acb_hypgeom_erfi, ei acb_hypgeom_ei,
        si acb_hypgeom_si, ci acb_hypgeom_ci, shi acb_hypgeom_shi, chi acb_hypgeom_chi,
        elliptic_k acb_elliptic_k, elliptic_e acb_elliptic_e);
    methods!(rounded binary: bessel_j acb_hypgeom_bessel_j, bessel_y acb_hypgeom_bessel_y,
        bessel_i acb_hypgeom_bessel_i, bessel_k acb_hypgeom_bessel_k, polygamma acb_polygamma,
        hurwitz_zeta acb_hurwitz_zeta, polylog acb_polylog);

    pub fn li(&self, bits: u64) -> ComplexBall {
        let _call = Cost::special(bits, 0).begin();
        // SAFETY: owned and fresh.
        ComplexBall::made_by(|out| unsafe { acb_hypgeom_li(out, &self.0, 0, precision(bits)) })
    }

    /// The integrals of the sine and of the cosine of `pi*t^2/2`.
    pub fn fresnel(&self, bits: u64) -> [ComplexBall; 2] {
        let _call = Cost::special(bits, self.magnitude()).begin();
        let [mut sine, mut cosine] = [ComplexBall::zero(), ComplexBall::zero()];
        // SAFETY: owned and fresh.
        unsafe { acb_hypgeom_fresnel(&mut sine.0, &mut cosine.0, &self.0, 1, precision(bits)) };
        [sine, cosine]
    }

    pub fn gamma_upper(&self, z: &ComplexBall, bits: u64) -> ComplexBall {
        let _call = Cost::special(bits, self.magnitude().max(z.magnitude())).begin();
        // SAFETY: owned and fresh.
        ComplexBall::made_by(|out| unsafe {
            acb_hypgeom_gamma_upper(out, &self.0, &z.0, 0, precision(bits))
        })
    }

    pub fn lambert_w(&self, branch: &Integer, bits: u64) -> ComplexBall {
        let _call = cost::elementary(bits + branch.bits());
        // SAFETY: owned and fresh.
        ComplexBall::made_by(|out| unsafe {
            acb_lambertw(out, &self.0, &branch.0, 0, precision(bits))
        })
    }

    /// The Taylor coefficient of this degree of Hurwitz's zeta function, in `self`.
    pub fn zeta_coefficient(&self, a: &ComplexBall, degree: u16, bits: u64) -> ComplexBall {
        let length = usize::from(degree) + 1;
        let size = self.magnitude().max(a.magnitude());
        let _call = Cost::special(bits, size).repeated((length * length) as u64).begin();
        let mut series = vec![ComplexBall::zero(); length];
        // SAFETY: owned and fresh; a slice of transparent wrappers is a FLINT vector of its length.
        unsafe {
            let out = series.as_mut_ptr().cast();
            _acb_poly_zeta_cpx_series(out, &self.0, &a.0, 0, length as i64, precision(bits));
        }
        series.swap_remove(length - 1)
    }
}

impl Ball {
    pub fn catalan(bits: u64) -> Ball {
        let _call = cost::elementary(bits);
        // SAFETY: fresh.
        Ball::made_by(|out| unsafe { arb_const_catalan(out, precision(bits)) })
    }
}

impl Integer {
    pub fn fibonacci(n: u32) -> Integer {
        let _call = cost::begin(Cost::gcd, cost::words(n.into()));
        // SAFETY: fresh; the result has fewer than `n` bits.
        Integer::made_by(|out| unsafe { fmpz_fib_ui(out, n.into()) })
    }
}
