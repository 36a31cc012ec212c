//! Roots, `exp` and `log`, the circular and hyperbolic functions, and their inverses.

use super::Cut;
use super::Function::{Cos, Cosh, Sin};
use super::record::{records, words::*};

const UNIT: Stretch = Stretch::closed(-1, 1);
const BEYOND_ONE: &[Cut] = &[Real(Stretch::up_to(-1)), Real(Stretch::from(1))];
const BEYOND_I: &[Cut] = &[Imaginary(Stretch::up_to(-1)), Imaginary(Stretch::from(1))];

records! {
    SQRT { ball: Of(Ball::sqrt), regularity: Analytic(NEGATIVE_AXIS, Nowhere), at_poles: Never,
        real_on: On(Stretch::from(0)), values: Stretch::from(0), monotony: Rising, symmetry: Asymmetric,
        derivative: Some("1/(2*f)"), inverse: Everywhere("x^2"), definition: Some("x^(1/2)"), on_cut: None, is_special: false }
    CBRT { ball: Of(cbrt), regularity: Analytic(NEGATIVE_AXIS, Nowhere), at_poles: Never,
        real_on: On(Stretch::from(0)), values: Stretch::from(0), monotony: Rising, symmetry: Asymmetric,
        derivative: Some("1/(3*f^2)"), inverse: Everywhere("x^3"), definition: Some("x^(1/3)"), on_cut: None, is_special: false }
    EXP { ball: Of(Ball::exp), regularity: ENTIRE, at_poles: Never,
        real_on: On(LINE), values: Stretch(Excluded(Whole(0)), Unbounded), monotony: Rising, symmetry: Asymmetric,
        derivative: Some("f"), inverse: OnReals("log(x)"), definition: None, on_cut: None, is_special: false }
    LOG { ball: Of(Ball::log), regularity: Analytic(NEGATIVE_AXIS, At(&[0])), at_poles: Toward("-1"),
        real_on: On(Stretch::from(0)), values: LINE, monotony: Rising, symmetry: Asymmetric,
        derivative: Some("1/x"), inverse: Everywhere("exp(x)"), definition: None,
        on_cut: Some("log(-x) + i*pi"), is_special: false }

    SIN { ball: Of(Ball::sin), regularity: ENTIRE, at_poles: Never,
        real_on: On(LINE), values: UNIT, monotony: Neither, symmetry: Odd, on_cut: None, is_special: false,
        derivative: Some("cos(x)"), inverse: Unnamed, definition: Some("i/2*(exp(-i*x) - exp(i*x))") }
    COS { ball: Of(Ball::cos), regularity: ENTIRE, at_poles: Never,
        real_on: On(LINE), values: UNIT, monotony: Neither, symmetry: Even, on_cut: None, is_special: false,
        derivative: Some("-sin(x)"), inverse: Unnamed, definition: Some("(exp(i*x) + exp(-i*x))/2") }
    TAN { ball: Of(Ball::tan), regularity: Analytic(&[], ZerosOf(Cos)), at_poles: Unsigned,
        real_on: On(LINE), values: LINE, monotony: Neither, symmetry: Odd, on_cut: None, is_special: false,
        derivative: Some("f^2 + 1"), inverse: Unnamed, definition: Some("sin(x)/cos(x)") }
    COT { ball: Of(|z, bits| z.tan(bits).recip(bits)), regularity: Analytic(&[], ZerosOf(Sin)),
        at_poles: RightOfZero(1), real_on: On(LINE), values: LINE, monotony: Neither, symmetry: Odd,
        derivative: Some("-f^2 - 1"), inverse: Unnamed, definition: Some("cos(x)/sin(x)"), on_cut: None, is_special: false }
    SEC { ball: Of(|z, bits| z.cos(bits).recip(bits)), regularity: Analytic(&[], ZerosOf(Cos)),
        at_poles: Unsigned, real_on: On(LINE), values: LINE, monotony: Neither, symmetry: Even,
        derivative: Some("f*tan(x)"), inverse: Unnamed, definition: Some("1/cos(x)"), on_cut: None, is_special: false }
    CSC { ball: Of(|z, bits| z.sin(bits).recip(bits)), regularity: Analytic(&[], ZerosOf(Sin)),
        at_poles: RightOfZero(1), real_on: On(LINE), values: LINE, monotony: Neither, symmetry: Odd,
        derivative: Some("-f*cot(x)"), inverse: Unnamed, definition: Some("1/sin(x)"), on_cut: None, is_special: false }

    SINH { ball: Of(Ball::sinh), regularity: ENTIRE, at_poles: Never,
        real_on: On(LINE), values: LINE, monotony: Rising, symmetry: Odd, on_cut: None, is_special: false,
        derivative: Some("cosh(x)"), inverse: OnReals("asinh(x)"), definition: Some("(exp(x) - exp(-x))/2") }
    COSH { ball: Of(Ball::cosh), regularity: ENTIRE, at_poles: Never,
        real_on: On(LINE), values: Stretch::from(1), monotony: RisingFromZero, symmetry: Even, on_cut: None, is_special: false,
        derivative: Some("sinh(x)"), inverse: Unnamed, definition: Some("(exp(x) + exp(-x))/2") }
    TANH { ball: Of(Ball::tanh), regularity: Analytic(&[], ZerosOf(Cosh)), at_poles: Unsigned,
        real_on: On(LINE), values: Stretch::open(-1, 1), monotony: Rising, symmetry: Odd, on_cut: None, is_special: false,
        derivative: Some("1 - f^2"), inverse: OnReals("atanh(x)"), definition: Some("sinh(x)/cosh(x)") }

    ASIN { ball: Of(Ball::asin), regularity: Analytic(BEYOND_ONE, Nowhere), at_poles: Never,
        real_on: On(UNIT), values: Stretch(Included(Quarters(-1)), Included(Quarters(1))),
        monotony: Rising, symmetry: Odd, derivative: Some("1/sqrt(1 - x^2)"), inverse: Everywhere("sin(x)"),
        definition: Some("-i*log(i*x + sqrt(1 - x^2))"), on_cut: None, is_special: false }
    ACOS { ball: Of(Ball::acos), regularity: Analytic(BEYOND_ONE, Nowhere), at_poles: Never,
        real_on: On(UNIT), values: Stretch(Included(Whole(0)), Included(Quarters(2))),
        monotony: Falling, symmetry: Asymmetric, derivative: Some("-1/sqrt(1 - x^2)"), inverse: Everywhere("cos(x)"),
        definition: Some("pi/2 + i*log(i*x + sqrt(1 - x^2))"), on_cut: None, is_special: false }
    ATAN { ball: Of(Ball::atan), regularity: Analytic(BEYOND_I, PlusMinusI), at_poles: Toward("x"),
        real_on: On(LINE), values: Stretch(Excluded(Quarters(-1)), Excluded(Quarters(1))),
        monotony: Rising, symmetry: Odd, derivative: Some("1/(1 + x^2)"), inverse: Everywhere("tan(x)"),
        definition: Some("i/2*(log(1 - i*x) - log(1 + i*x))"), on_cut: None, is_special: false }
    ASINH { ball: Of(Ball::asinh), regularity: Analytic(BEYOND_I, Nowhere), at_poles: Never,
        real_on: On(LINE), values: LINE, monotony: Rising, symmetry: Odd, derivative: Some("1/sqrt(1 + x^2)"),
        inverse: Everywhere("sinh(x)"), definition: Some("log(x + sqrt(x^2 + 1))"), on_cut: None, is_special: false }
    ACOSH { ball: Of(Ball::acosh), regularity: Analytic(&[Real(Stretch::up_to(-1)), Real(UNIT)], Nowhere),
        at_poles: Never, real_on: On(Stretch::from(1)), values: Stretch::from(0), monotony: Rising,
        symmetry: Asymmetric, derivative: Some("1/(sqrt(x + 1)*sqrt(x - 1))"), inverse: Everywhere("cosh(x)"),
        definition: Some("log(x + sqrt(x + 1)*sqrt(x - 1))"), on_cut: None, is_special: false }
    ATANH { ball: Of(Ball::atanh), regularity: Analytic(BEYOND_ONE, At(&[1, -1])), at_poles: Toward("x"),
        real_on: On(UNIT), values: LINE, monotony: Rising, symmetry: Odd, derivative: Some("1/(1 - x^2)"),
        inverse: Everywhere("tanh(x)"), definition: Some("(log(1 + x) - log(1 - x))/2"), on_cut: None, is_special: false }
}

/// FLINT's root has no value at zero.
fn cbrt(z: &Ball, bits: u64) -> Ball {
    if z.is_exact() && z.contains_zero() { z.clone() } else { z.root(3, bits) }
}
