//! Lambert's function.

use exactum_flint::Integer;

use super::record::{records, words::*};

const SLOPE: &str = "exp(-f)/(1 + f)";
const UP_TO_BRANCH_POINT: Stretch = Stretch(Unbounded, Included(MinusInverseE));

records! {
    PRINCIPAL { ball: Of(|z, bits| z.lambert_w(&Integer::zero(), bits)),
        regularity: Analytic(&[Real(UP_TO_BRANCH_POINT)], Nowhere), at_poles: Never,
        real_on: On(Stretch(Included(MinusInverseE), Unbounded)), values: Stretch::from(-1), monotony: Rising,
        symmetry: Asymmetric, derivative: Some(SLOPE), inverse: Everywhere("x*exp(x)"), definition: None,
        on_cut: None, is_special: true }
    BRANCH { ball: WithOrder(branch), at_poles: Toward("-1"),
        regularity: Analytic(&[Real(UP_TO_BRANCH_POINT), Real(Stretch(Included(MinusInverseE), Included(Whole(0))))], At(&[0])),
        real_on: Unknown, values: LINE, monotony: Neither, symmetry: Asymmetric, derivative: Some(SLOPE),
        inverse: Everywhere("x*exp(x)"), definition: None, on_cut: None, is_special: true }
}

fn branch(k: &Ball, z: &Ball, bits: u64) -> Ball {
    let k = k.re().nearest_integer(bits).filter(|_| k.is_exact() && k.contains_integer());
    k.map_or_else(Ball::everything, |k| z.lambert_w(&k, bits))
}
