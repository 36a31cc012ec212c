//! The complete elliptic integrals, of the parameter.

use super::Cut;
use super::record::{records, words::*};

const FROM_ONE: &[Cut] = &[Real(Stretch::from(1))];

records! {
    K { ball: Of(Ball::elliptic_k), regularity: Analytic(FROM_ONE, At(&[1])), at_poles: Toward("1"),
        real_on: On(Stretch::up_to(1)), values: Stretch(Excluded(Whole(0)), Unbounded), monotony: Rising,
        symmetry: Asymmetric, derivative: Some("(elliptic_e(x) - (1 - x)*f)/(2*x*(1 - x))"), inverse: Unnamed,
        definition: None, on_cut: Some("(elliptic_k(1/x) - i*elliptic_k(1 - 1/x))/sqrt(x)"), is_special: true }
    E { ball: Of(Ball::elliptic_e), regularity: Analytic(FROM_ONE, Nowhere), at_poles: Never,
        real_on: On(Stretch::up_to(1)), values: Stretch::from(1), monotony: Falling, symmetry: Asymmetric,
        derivative: Some("(f - elliptic_k(x))/(2*x)"), inverse: Unnamed, definition: None, is_special: true,
        on_cut: Some("sqrt(x)*(elliptic_e(1/x) - (1 - 1/x)*elliptic_k(1/x) + i*(elliptic_e(1 - 1/x) - elliptic_k(1 - 1/x)/x))") }
}
