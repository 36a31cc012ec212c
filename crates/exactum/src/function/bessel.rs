//! Bessel's functions.

use super::record::{records, words::*};
use super::small_order;

/// The four differ only in their formulas.
macro_rules! bessel {
    ($($name:ident $ball:ident: $derivative:expr, $on_cut:expr;)+) => {
        records! {$(
            $name { ball: WithOrder(|n, z, bits| small_order(n, || by_equation(Ball::$ball, n, z, bits))),
                regularity: Analytic(NEGATIVE_AXIS, At(&[0])), at_poles: Unsigned, real_on: On(Stretch::from(0)),
                values: LINE, monotony: Neither, symmetry: Asymmetric, derivative: Some($derivative),
                inverse: Unnamed, definition: None, on_cut: Some($on_cut), is_special: true }
        )+}
    };
}

bessel! {
    J bessel_j: "(bessel_j(n - 1, x) - bessel_j(n + 1, x))/2", "exp(pi*i*n)*bessel_j(n, -x)";
    Y bessel_y: "(bessel_y(n - 1, x) - bessel_y(n + 1, x))/2",
        "exp(-pi*i*n)*bessel_y(n, -x) + 2*i*cos(pi*n)*bessel_j(n, -x)";
    I bessel_i: "(bessel_i(n - 1, x) + bessel_i(n + 1, x))/2", "exp(pi*i*n)*bessel_i(n, -x)";
    K bessel_k: "-(bessel_k(n - 1, x) + bessel_k(n + 1, x))/2",
        "exp(-pi*i*n)*bessel_k(n, -x) - pi*i*bessel_i(n, -x)";
}

/// FLINT's series cancel, so they turn a wide ball into a far wider one. Bessel's equation bounds
/// how fast the function and its derivative can grow from their values at the centre.
fn by_equation(function: fn(&Ball, &Ball, u64) -> Ball, n: &Ball, z: &Ball, bits: u64) -> Ball {
    let is_wide = z.accuracy() < bits as i64 / 2 && (2..20).contains(&z.magnitude());
    if !is_wide || J.may_meet_cut(z, 64) {
        return function(n, z, bits);
    }
    let (centre, work) = (z.midpoint(), bits + (2 << z.magnitude()).min(2 * bits + 64));
    let at = |step: i64| function(&n.add(&step.into(), work), &centre, work);
    let size =
        [-1, 1].into_iter().fold(at(0).abs(64), |size, step| size.max(&at(step).abs(64), 64));
    let reach = z.sub(&centre, 64).abs(64).upper_bound(64);
    let least = z.abs(64).lower_bound(64);
    let ratio = n.abs(64).div(&least, 64);
    let rate = ratio.mul(&ratio, 64).add(&least.recip(64), 64).add(&1.into(), 64);
    let error = reach.mul(&size, 64).mul(&rate.mul(&reach, 64).exp(64), 64);
    if least.is_positive() { at(0).widened(&error) } else { function(n, z, bits) }
}
