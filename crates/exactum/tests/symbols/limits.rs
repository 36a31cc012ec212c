//! Limits and series against values near the point, derivatives, and substitution beforehand.

use fastrand::Rng;

use crate::formulas::pick;
use crate::{Tally, ask, rounds, session};

/// A function that is analytic at 0, and zero there.
fn small(rng: &mut Rng, depth: u32) -> String {
    if depth == 0 {
        return pick(rng, &["x", "x", "2*x", "-x", "x^2", "x/(1 - x)", "x - x^3"]).into();
    }
    let outer = [
        "sin(@)",
        "tan(@)",
        "atan(@)",
        "asin(@)",
        "sinh(@)",
        "tanh(@)",
        "asinh(@)",
        "atanh(@)",
        "erf(@)",
        "exp(@) - 1",
        "log(1 + @)",
        "1 - cos(@)",
        "sqrt(1 + @) - 1",
        "2^(@) - 1",
        "(@) + x",
        "(@)*(2 + x)",
    ];
    pick(rng, &outer).replace('@', &format!("({})", small(rng, depth - 1)))
}

/// A function of exponentials and logarithms that is real for a large `x`, whatever `a` is.
fn large(rng: &mut Rng, depth: u32) -> String {
    if depth == 0 {
        let leaves = [
            "x",
            "a",
            "a*x",
            "x^a",
            "exp(a*x)",
            "log(x)",
            "sqrt(x^2 + a)",
            "(x + a)",
            "1/x",
            "atan(a*x)",
        ];
        return pick(rng, &leaves).into();
    }
    let shapes = [
        "(@ + #)",
        "(@ - #)",
        "(@*#)",
        "(@/(x + 1))",
        "(@/(#^2 + 1))",
        "exp(@)",
        "abs(@)",
        "max(@, #)",
    ];
    pick(rng, &shapes).replace('@', &large(rng, depth - 1)).replace('#', &large(rng, 0))
}

#[test]
fn a_limit_of_a_quotient_is_near_its_value_at_a_tiny_distance() {
    let mut tally = Tally::default();
    for mut rng in rounds(60) {
        let mut session = session();
        let formula =
            format!("({} - ({}))/({})", small(&mut rng, 2), small(&mut rng, 2), small(&mut rng, 1));
        let (side, point) = if rng.bool() { ("left", "-10^-30") } else { ("right", "10^-30") };
        let limit = ask(&mut session, &format!("f(x) = {formula}; limit(f(x), x, 0, {side})"));
        let check = match &*limit {
            "inf" => format!("f({point}) > 10^25"),
            "-inf" => format!("f({point}) < -10^25"),
            _ => format!("abs(f({point}) - ({limit})) < 10^-25"),
        };
        tally.check(&mut session, &check, "true", &format!("{formula} tends to {limit}"));
    }
    tally.conclude(2);
}

#[test]
fn a_series_has_the_derivatives_as_its_coefficients() {
    let mut tally = Tally::default();
    for mut rng in rounds(30) {
        let formula = small(&mut rng, 2).replace("exp", "EXP").replace('x', "(x - 1)");
        let taylor = "f(1) + sum(subs(diff(f(x), x, k), x = 1)*(x - 1)^k/k!, k, 1, 3)";
        let script = format!("f(x) = {formula}; series(f(x), x, 1, 4) == {taylor}");
        tally.check(&mut session(), &script, "true", "");
    }
    tally.conclude(2);
}

#[test]
fn a_parameter_may_be_put_in_before_or_after_the_limit() {
    let mut tally = Tally::default();
    for mut rng in rounds(40) {
        let mut session = session();
        let formula = large(&mut rng, 2);
        let printed =
            ask(&mut session, &format!("f(x, a) = {formula}; r = limit(f(x, a), x, inf); r"));
        for a in ["-2", "-1", "-1/2", "0", "1/2", "1", "2"] {
            let script = format!("subs(r, a = {a}) == limit(f(x, {a}), x, inf)");
            tally.check(&mut session, &script, "true", &format!("{formula} tends to {printed}"));
        }
    }
    tally.conclude(2);
}

#[test]
fn the_cluster_set_of_a_wave_is_its_range() {
    let mut tally = Tally::default();
    for mut rng in rounds(15) {
        let [a, b, c] = [rng.i32(-3..=3), rng.i32(-3..=3), rng.i32(-3..=3)];
        let angle = pick(&mut rng, &["x", "3*x", "x^2", "log(x)", "exp(x) + x", "sqrt(x + 1)"]);
        let wave = format!("{a}*sin({angle}) + {b}*cos({angle} + 1/x) + {c} + 1/x");
        let size = format!("sqrt({})", a * a + b * b);
        let script =
            format!("equivalent(limit_set({wave}, x, inf), interval({c} - {size}, {c} + {size}))");
        tally.check(&mut session(), &script, "true", "");
    }
    tally.conclude(0);
}
