//! Bessel's functions.

use super::record::{records, words::*};
use super::small_order;

/// The four differ only in their formulas.
macro_rules! bessel {
    ($($name:ident $ball:ident: $derivative:expr, $on_cut:expr;)+) => {
        records! {$(
            $name { ball: WithOrder(|n, z, bits| small_order(n, || n.$ball(z, bits))),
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
