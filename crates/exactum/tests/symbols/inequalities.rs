//! Inequalities with elementary functions against their values at many points.

use fastrand::Rng;

use crate::formulas::pick;
use crate::{Tally, ask, rounds, session};

/// Real and analytic for `x >= 0`, but for the last two at zero.
const FUNCTIONS: [&str; 12] = [
    "exp(#)",
    "exp(-#)",
    "sin(#)",
    "cos(#)",
    "atan(#)",
    "tanh(#)",
    "log(1 + (#)^2)",
    "sqrt(1 + (#)^2)",
    "1/(2 + sin(#))",
    "asinh(#)",
    "sqrt(x)*cos(#)",
    "x*log(x)*exp(-#)",
];

fn function(rng: &mut Rng, analytic: bool) -> String {
    let choices = &FUNCTIONS[..FUNCTIONS.len() - if analytic { 2 } else { 0 }];
    let part = |rng: &mut Rng| {
        pick(rng, choices)
            .replace('#', pick(rng, &["x", "x", "2*x", "(x/3)", "(x^2)", "(x/(1 + x))"]))
    };
    format!("{} {} {}", part(rng), pick(rng, &["+", "-", "*", "+ x*"]), part(rng))
}

/// A claim that is proved must hold at each point, and one that is refuted must fail at its witness.
fn check(tally: &mut Tally, names: &str, region: &str, claim: &str, points: &str) {
    let mut session = session();
    session.evaluate(&format!("holds({names}) = implies({region}, {claim})")).unwrap();
    let arguments =
        (1..=names.split(',').count()).map(|k| format!("p[{k}]")).collect::<Vec<_>>().join(", ");
    let about = format!("{claim} on {region}");
    match &*ask(&mut session, &format!("witness(not holds({names}))")) {
        "false" => tally.check(
            &mut session,
            &format!("all([holds({arguments}) for p in {points}])"),
            "true",
            &about,
        ),
        "unknown" => tally.check(&mut session, "unknown", "true", &about),
        witness => tally.check(
            &mut session,
            &format!("p = {witness}; holds({arguments})"),
            "false",
            &about,
        ),
    }
}

const POINTS: &str = "[[(k/9)^j] for k in 1..18 for j in [1, 2, 11]]";

#[test]
fn a_function_is_compared_with_its_taylor_polynomial() {
    let mut tally = Tally::default();
    for mut rng in rounds(50) {
        let f = function(&mut rng, true);
        let claim = format!(
            "{f} {} {}",
            pick(&mut rng, &["<", ">="]),
            ask(&mut session(), &format!("series({f}, x, 0, {})", rng.u8(1..7)))
        );
        check(
            &mut tally,
            "x",
            pick(&mut rng, &["0 < x < 1/2", "0 < x <= 2", "x > 0"]),
            &claim,
            POINTS,
        );
    }
    tally.conclude(8);
}

#[test]
fn a_bound_is_compared_with_the_least_sample() {
    let mut tally = Tally::default();
    for mut rng in rounds(40) {
        let f = function(&mut rng, false);
        let least =
            ask(&mut session(), &format!("f(x) = {f}; min([approx(f(k/8), 9) for k in 1..32])"));
        let claim = format!("{f} > {least} - 10^-{}", rng.u8(1..8));
        check(&mut tally, "x", pick(&mut rng, &["0 < x <= 4", "x > 0"]), &claim, POINTS);
    }
    tally.conclude(8);
}

#[test]
fn two_symbols_are_compared_on_a_grid() {
    let mut tally = Tally::default();
    for mut rng in rounds(25) {
        let inner = pick(&mut rng, &["y", "(x + y)", "(x*y)"]);
        let other =
            function(&mut rng, true).replace("exp", "E").replace('x', inner).replace('E', "exp");
        let f = format!("{} - y*({other})", function(&mut rng, true));
        let grid = "[[j/2, k/2] for j in 0..4 for k in 0..4]";
        let least = ask(
            &mut session(),
            &format!("f(x, y) = {f}; min([approx(f(p[1], p[2]), 9) for p in {grid}])"),
        );
        let claim = format!("{f} > {least} - 10^-{}", rng.u8(1..4));
        check(
            &mut tally,
            "x, y",
            "0 <= x <= 2 and 0 <= y <= 2",
            &claim,
            "[[j/4, k/5] for j in 0..8 for k in 0..10]",
        );
    }
    tally.conclude(8);
}
