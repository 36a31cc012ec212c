//! The error functions, and the exponential, circular and Fresnel integrals.

use super::record::{records, words::*};

records! {
    ERF { ball: Of(Ball::erf), regularity: ENTIRE, at_poles: Never, is_special: true,
        real_on: On(LINE), values: Stretch::open(-1, 1), monotony: Rising, symmetry: Odd,
        derivative: Some("2/sqrt(pi)*exp(-x^2)"), inverse: Unnamed, definition: None, on_cut: None }
    ERFC { ball: Of(Ball::erfc), regularity: ENTIRE, at_poles: Never, is_special: true,
        real_on: On(LINE), values: Stretch::open(0, 2), monotony: Falling, symmetry: Asymmetric,
        derivative: Some("-2/sqrt(pi)*exp(-x^2)"), inverse: Unnamed, definition: Some("1 - erf(x)"), on_cut: None }
    ERFI { ball: Of(Ball::erfi), regularity: ENTIRE, at_poles: Never, is_special: true,
        real_on: On(LINE), values: LINE, monotony: Rising, symmetry: Odd,
        derivative: Some("2/sqrt(pi)*exp(x^2)"), inverse: Unnamed, definition: Some("-i*erf(i*x)"), on_cut: None }
    /// On its cut it is the mean of the two sides, which is real.
    EI { ball: Of(Ball::ei), regularity: Analytic(NEGATIVE_AXIS, At(&[0])), at_poles: Toward("-1"),
        real_on: On(LINE), values: LINE, monotony: Neither, symmetry: Asymmetric, is_special: true,
        derivative: Some("exp(x)/x"), inverse: Unnamed, on_cut: None,
        definition: Some("shi(x) + chi(x) - (log(x) + log(1/x))/2") }
    LI { ball: Of(Ball::li), regularity: Analytic(&[Real(Stretch::up_to(0)), Real(Stretch::closed(0, 1))], At(&[1])),
        at_poles: Toward("-1"), real_on: On(Stretch::from(0)), values: LINE, monotony: Neither,
        symmetry: Asymmetric, is_special: true, derivative: Some("1/log(x)"), inverse: Unnamed,
        definition: Some("ei(log(x))"), on_cut: Some("ei(log(-x) + i*pi)") }
    SI { ball: Of(Ball::si), regularity: ENTIRE, at_poles: Never, is_special: true,
        real_on: On(LINE), values: Stretch::open(-2, 2), monotony: Neither, symmetry: Odd,
        derivative: Some("sin(x)/x"), inverse: Unnamed, definition: Some("-i*shi(i*x)"), on_cut: None }
    CI { ball: Of(Ball::ci), regularity: Analytic(NEGATIVE_AXIS, At(&[0])), at_poles: Toward("-1"),
        real_on: On(Stretch::from(0)), values: Stretch::up_to(1), monotony: Neither, symmetry: Asymmetric,
        derivative: Some("cos(x)/x"), inverse: Unnamed, is_special: true,
        definition: Some("chi(i*x) - log(i*x) + log(x)"), on_cut: Some("ci(-x) + i*pi") }
    SHI { ball: Of(Ball::shi), regularity: ENTIRE, at_poles: Never, is_special: true,
        real_on: On(LINE), values: LINE, monotony: Rising, symmetry: Odd,
        derivative: Some("sinh(x)/x"), inverse: Unnamed, definition: None, on_cut: None }
    CHI { ball: Of(Ball::chi), regularity: Analytic(NEGATIVE_AXIS, At(&[0])), at_poles: Toward("-1"),
        real_on: On(Stretch::from(0)), values: LINE, monotony: Rising, symmetry: Asymmetric, is_special: true,
        derivative: Some("cosh(x)/x"), inverse: Unnamed, definition: None, on_cut: Some("chi(-x) + i*pi") }
    FRESNEL_S { ball: Of(|z, bits| z.fresnel(bits)[0].clone()), regularity: ENTIRE, at_poles: Never,
        real_on: On(LINE), values: Stretch::open(-1, 1), monotony: Neither, symmetry: Odd, is_special: true,
        derivative: Some("sin(pi*x^2/2)"), inverse: Unnamed, on_cut: None,
        definition: Some("(1 + i)/4*(erf((1 + i)*sqrt(pi)*x/2) - i*erf((1 - i)*sqrt(pi)*x/2))") }
    FRESNEL_C { ball: Of(|z, bits| z.fresnel(bits)[1].clone()), regularity: ENTIRE, at_poles: Never,
        real_on: On(LINE), values: Stretch::open(-1, 1), monotony: Neither, symmetry: Odd, is_special: true,
        derivative: Some("cos(pi*x^2/2)"), inverse: Unnamed, on_cut: None,
        definition: Some("(1 - i)/4*(erf((1 + i)*sqrt(pi)*x/2) + i*erf((1 - i)*sqrt(pi)*x/2))") }
}
