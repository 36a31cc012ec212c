//! Derivatives of piecewise polynomials against exact difference quotients, at the joints too.

use fastrand::Rng;

use crate::formulas::{RELATIONS, pick};
use crate::{Tally, ask, rounds, session};

fn piecewise(rng: &mut Rng, depth: u32) -> String {
    let leaves = ["x", "x", "(x - 1)", "(x + 1)", "(x^2 - 1)", "x^2", "a", "(x - a)", "0", "1"];
    if depth == 0 {
        return pick(rng, &leaves).into();
    }
    let first = piecewise(rng, depth - 1);
    match rng.u8(..8) {
        0..3 => format!("{}({first})", pick(rng, &["abs", "abs", "abs", "sgn", "floor", "trunc"])),
        3 => format!("{}({first}, {})", pick(rng, &["min", "max"]), piecewise(rng, 0)),
        4 => format!(
            "cases({} {} 0: {first}, else: {})",
            piecewise(rng, 0),
            pick(rng, &RELATIONS),
            piecewise(rng, depth - 1)
        ),
        _ => format!("({first} {} {})", pick(rng, &["+", "*", "*"]), piecewise(rng, depth - 1)),
    }
}

#[test]
fn a_derivative_exists_just_where_both_sides_have_one_slope() {
    let mut tally = Tally::default();
    for mut rng in rounds(60) {
        let mut session = session();
        let formula = piecewise(&mut rng, 2);
        let printed = ask(&mut session, &format!("f(x, a) = {formula}; diff(f(x, a), x)"));
        let about = format!("diff({formula}, x) is {printed}");
        for point in ["-1", "0", "1/2", "1", "2"] {
            let a = pick(&mut rng, &["0", "1", "-1/2"]);
            // The slopes of these pieces are integers over 64, which so short a step cannot miss.
            let slope = |side: &str| {
                format!(
                    "round(64*(f({point} {side} 10^-20, {a}) - f({point}, {a}))/({side}10^-20))/64"
                )
            };
            let [left, right] = ["-", "+"].map(|side| ask(&mut session, &slope(side)));
            let expected = if left == right && left.len() < 12 { &left } else { "undefined" };
            tally.check(
                &mut session,
                &format!("subs({printed}, x = {point}, a = {a})"),
                expected,
                &about,
            );
        }
    }
    tally.conclude(1);
}
