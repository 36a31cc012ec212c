//! The three models of infinity, against the processor's arithmetic and against each other.

use exactum::{ExtendedRational, Flags, Model, Rounding, Script, Session, Truth, Value};
use fastrand::Rng;

use crate::outcome;

const SPECIAL: [f64; 9] =
    [0.0, -0.0, f64::INFINITY, f64::NEG_INFINITY, f64::NAN, 1.0, -1.0, 0.5, -4.0];

/// Every pair of special values, then pairs whose sum, product and quotient are exact.
fn pairs() -> impl Iterator<Item = (f64, f64)> {
    let mut random = Rng::with_seed(5);
    let mut dyadic = move || f64::from(random.i8(..)) * 2f64.powi(random.i32(-8..8));
    let exact =
        std::iter::repeat_with(move || (dyadic(), dyadic())).map(|(quotient, b)| (quotient * b, b));
    SPECIAL.into_iter().flat_map(|a| SPECIAL.map(|b| (a, b))).chain(exact.take(2000))
}

fn same(exact: &ExtendedRational, float: f64) -> bool {
    exact.total_cmp(&float.into()).is_eq()
}

fn in_affine_model(expression: &str, a: f64, b: f64) -> (Value, Flags) {
    let mut session = Session::new();
    session.set_model(Model::Affine);
    let statement = Script::new(expression).next().unwrap().unwrap();
    let operands =
        [("a", a), ("b", b)].map(|(name, float)| (name, ExtendedRational::from(float).into()));
    (session.compute(&statement, &operands).unwrap().unwrap(), session.flags())
}

#[test]
fn affine_arithmetic_is_that_of_binary64() {
    for (a, b) in pairs() {
        let (x, y) = (&ExtendedRational::from(a), &ExtendedRational::from(b));
        for (expression, plain, float) in [
            ("a + b", x + y, a + b),
            ("a - b", x - y, a - b),
            ("a*b", x * y, a * b),
            ("a/b", x / y, a / b),
            ("-a", -x, -a),
        ] {
            let (value, flags) = in_affine_model(expression, a, b);
            assert!(same(&plain, float), "{expression} at {a:?}, {b:?} is {plain}");
            assert!(
                same(&value.extended_rational().unwrap(), float),
                "{expression} at {a:?}, {b:?} is {value:?}"
            );
            let zero_division = a.is_finite() && b.is_finite() && float.is_infinite();
            let invalid = float.is_nan() && !a.is_nan() && !b.is_nan();
            assert_eq!(flags, Flags { zero_division, invalid }, "{expression} at {a:?}, {b:?}");
        }
    }
}

#[test]
fn affine_comparisons_are_those_of_binary64() {
    for (a, b) in pairs() {
        let (x, y) = (ExtendedRational::from(a), ExtendedRational::from(b));
        assert_eq!((x.partial_cmp(&y), x == y), (a.partial_cmp(&b), a == b), "{a:?}, {b:?}");
        let positive_nan = |float: f64| if float.is_nan() { f64::NAN.abs() } else { float };
        for (expression, holds) in [
            ("a == b", a == b),
            ("a != b", a != b),
            ("a < b", a < b),
            ("a <= b", a <= b),
            ("a > b", a > b),
            ("a >= b", a >= b),
            ("total_order(a, b)", positive_nan(a).total_cmp(&positive_nan(b)).is_le()),
        ] {
            let truth = in_affine_model(expression, a, b).0.truth();
            assert_eq!(truth, Some(Truth::from(holds)), "{expression} at {a:?}, {b:?}");
        }
    }
}

#[test]
fn affine_functions_round_to_those_of_binary64() {
    for (a, b) in pairs().take(300).filter(|(_, b)| !b.is_nan()) {
        for (expression, float) in [
            ("copysign(a, b)", a.copysign(b)),
            ("abs(a)", a.abs()),
            ("floor(a)", a.floor()),
            ("ceil(a)", a.ceil()),
            ("trunc(a)", a.trunc()),
            ("round(a)", a.round_ties_even()),
            ("float(sqrt(abs(a)))", a.abs().sqrt()),
            ("float(a/7)", a / 7.0),
            ("float(a/2^1070)", a * f64::from_bits(16)),
        ] {
            let value = in_affine_model(expression, a, b).0.extended_rational().unwrap();
            assert!(same(&value, float), "{expression} at {a:?}, {b:?} is {value}");
        }
    }
}

#[test]
fn every_double_survives_the_way_there_and_back() {
    let mut random = Rng::with_seed(6);
    let edges = [f64::MAX, f64::MIN_POSITIVE, f64::from_bits(1)];
    let doubles = std::iter::repeat_with(|| f64::from_bits(random.u64(..))).take(1000);
    for float in doubles.chain(SPECIAL).chain(edges).filter(|float| !float.is_nan()) {
        let read: ExtendedRational = ExtendedRational::from(float).to_string().parse().unwrap();
        for rounding in [Rounding::Nearest, Rounding::Down, Rounding::Up] {
            assert_eq!(read.to_f64(rounding).to_bits(), float.to_bits());
        }
        let simplest = in_affine_model("rationalize(a)", float, 0.0).0.extended_rational().unwrap();
        assert_eq!(simplest.to_f64(Rounding::Nearest).to_bits(), float.to_bits());
    }
}

fn finite_expression(random: &mut Rng, depth: u32) -> String {
    const LEAVES: [&str; 8] = ["0", "1", "2", "(-3)", "(2/3)", "pi", "sqrt(2)", "i"];
    if depth == 0 {
        return LEAVES[random.usize(..LEAVES.len())].into();
    }
    let (a, b) = (finite_expression(random, depth - 1), finite_expression(random, depth - 1));
    match random.usize(..6) {
        0 => format!("{}({a})", ["-", "sqrt", "abs", "conj", "ceil"][random.usize(..5)]),
        1 => format!("({a})^{}", random.i32(-2..3)),
        operator => format!("({a} {} {b})", ["+", "-", "*", "/"][operator - 2]),
    }
}

#[test]
fn without_special_values_the_models_agree() {
    let mut random = Rng::with_seed(7);
    let mut compared = 0;
    for _ in 0..500 {
        let expression = finite_expression(&mut random, 3);
        let mut session = Session::new();
        session.evaluate(&format!("reference = {expression}")).unwrap();
        if session.flags() == Flags::default() {
            for model in [Model::Affine, Model::Projective] {
                session.set_model(model);
                assert_eq!(
                    outcome(&mut session, &format!("{expression} == reference")),
                    "true",
                    "{expression}"
                );
            }
            compared += 1;
        }
    }
    assert!(compared > 300, "{compared}");
}

/// The value at an infinity is the limit along its direction, so a far point must be near it.
#[test]
fn a_function_at_an_infinity_is_its_limit() {
    let functions = "sqrt cbrt exp log sin cos tan cot sec csc asin acos atan sinh cosh tanh asinh acosh atanh \
        re im conj abs arg sgn floor gamma erf erfc erfi";
    let mut compared = 0;
    for function in functions.split_whitespace() {
        for direction in ["1", "-1", "i", "-i", "(2 + i)", "(-1 + 2i)", "(-2 - i)", "(1 - 2i)"] {
            // A logarithm needs a far point before its direction shows.
            let scale = if ["log", "asin", "acos", "asinh", "acosh"].contains(&function) {
                "10^100"
            } else {
                "1000"
            };
            let script = format!(
                "edge = {function}({direction}*inf); far = {function}({direction}*{scale})
                cases(is_undefined(edge): undefined, is_finite(edge): abs(far - edge) < 1/20,
                    edge == uinf: abs(far) > 5, else: abs(far) > 5 and abs(sgn(far) - sgn(edge)) < 1/20)"
            );
            let verdict = crate::answer(&script);
            assert!(
                verdict == "true" || verdict == "undefined",
                "{function}({direction}*inf): {verdict}"
            );
            compared += usize::from(verdict == "true");
        }
    }
    assert!(compared > 200, "{compared}");
}
