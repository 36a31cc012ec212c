//! Verdicts on random expressions, held against floating point.

use exactum::{Session, Verdict};
use fastrand::Rng;

/// LaTeX, and the value at `x`, which is NaN where a step is not real and finite.
struct Formula(String, Box<dyn Fn(f64) -> f64>);

fn formula(rng: &mut Rng, depth: u32) -> Formula {
    if depth == 0 {
        let n = rng.i32(1..5);
        return match rng.u8(..3) {
            0 => Formula(n.to_string(), Box::new(move |_| n.into())),
            _ => Formula("x".into(), Box::new(|x| x)),
        };
    }
    let inner = rng.u32(..depth);
    let (Formula(a, f), Formula(b, g)) = (formula(rng, depth - 1), formula(rng, inner));
    let (text, step): (String, fn(f64, f64) -> f64) = match rng.u8(..9) {
        0 => (format!("{a} + {b}"), |u, v| u + v),
        1 => (format!(r"{a} - \left({b}\right)"), |u, v| u - v),
        2 => (format!("({a})({b})"), |u, v| u * v),
        3 => (format!(r"\frac{{{a}}}{{{b}}}"), |u, v| u / v),
        4 => (format!(r"\sqrt{{{a}}}"), |u, _| u.sqrt()),
        5 => (format!("({a})^2"), |u, _| u * u),
        6 => (format!(r"\left|{a}\right|"), |u, _| u.abs()),
        7 => (format!(r"\sqrt[3]{{{a}}}"), |u, _| u.cbrt()),
        _ => (format!(r"\ln({a})"), |u, _| u.ln()),
    };
    Formula(
        text,
        Box::new(move |x| Some(step(f(x), g(x))).filter(|y| y.is_finite()).unwrap_or(f64::NAN)),
    )
}

#[test]
fn verdicts_and_counterexamples_agree_with_floats() {
    let (mut rng, mut equal, mut open) = (Rng::with_seed(11), 0, 0);
    for _ in 0..1500 {
        let (Formula(a, f), Formula(b, g)) = (formula(&mut rng, 2), formula(&mut rng, 2));
        let mark = crate::patient().mark(&a, &b);
        let differs = |x: f64| (f(x) - g(x)).abs() > 1e-6;
        match (mark.verdict(), mark.counterexample()) {
            (Verdict::Equal, _) => {
                assert!(!(-40..40).any(|k| differs(f64::from(k) / 7.0)), "{a} and {b}: {mark}");
                equal += 1;
            }
            (Verdict::Different, [(_, value)]) => {
                let answer = Session::new().value(value).unwrap();
                let x: f64 = answer.approx(17).unwrap().unwrap().0.parse().unwrap();
                assert!(differs(x) || (f(x) - g(x)).is_nan(), "{a} and {b}: {mark}");
            }
            (Verdict::Different, _) => {
                assert!(differs(1.0) || (f(1.0) - g(1.0)).is_nan(), "{a} and {b}")
            }
            _ => open += 1,
        }
    }
    assert!(equal > 20 && open < 60, "{equal} are equal, and {open} undecided");
}
