//! What is printed as LaTeX reads back as an equal value.

use exactum::{Builtin, Kind, Session};
use fastrand::Rng;

/// Whether it is of a kind that must read back, which is then checked.
fn reads_back(session: &mut Session, script: &str) -> bool {
    let Ok(answer) = session.value(script) else { return false };
    let kinds = [Kind::Number, Kind::Expression, Kind::Condition, Kind::Cases, Kind::Matrix];
    if !kinds.contains(&answer.kind()) || answer.text().contains("unknown") {
        return false;
    }
    let latex = answer.latex();
    let back = session.latex_value(&latex).unwrap_or_else(|error| panic!("{latex}: {error}"));
    if back.text() != answer.text() {
        let same = session.value(&format!("equivalent({back}, {answer})")).unwrap();
        assert_eq!(same.text(), "true", "{answer} is {latex}, which reads as {back}");
    }
    true
}

fn expression(rng: &mut Rng, depth: u32) -> String {
    const LEAVES: &str = "x y d f 2 3 1/2 -5 pi e i euler_gamma gamma zeta x_1 a_n rate E_ my_name";
    const FUNCTIONS: &str = "sqrt cbrt exp log sin atan abs floor gamma erf conj sgn factorial";
    let mut pick =
        |words: &str| rng.choice(words.split(' ').collect::<Vec<_>>()).unwrap().to_string();
    let (leaf, function, operator) = (pick(LEAVES), pick(FUNCTIONS), pick("+ - * * / ^"));
    match (depth, rng.u8(..3)) {
        (0, _) => leaf,
        (_, 0) => format!("{function}({})", expression(rng, depth - 1)),
        _ => format!("({}){operator}({})", expression(rng, depth - 1), expression(rng, depth - 1)),
    }
}

#[test]
fn random_values_read_back() {
    let (mut rng, mut count) = (Rng::with_seed(10), 0);
    for round in 0..600 {
        let [a, b] = [2, 1].map(|depth| expression(&mut rng, depth));
        let script = match round % 6 {
            0 => format!("matrix([[{a}, 1], [0, {b}]])"),
            1 => format!("{b} < y or x*y == 3"),
            _ => a,
        };
        count += usize::from(reads_back(&mut Session::new(), &script));
    }
    assert!(count > 500, "only {count} were checked");
}

#[test]
fn every_function_reads_back() {
    let mut count = 0;
    for builtin in Builtin::all().filter(|builtin| builtin.name() != "model") {
        let calls = ["x", "1/3", "2, x", "x, y", "x, 3"]
            .map(|inside| format!("{}({inside})", builtin.name()));
        for script in calls.iter().map(String::as_str).chain([builtin.example().0]) {
            count += usize::from(reads_back(&mut Session::new(), script));
        }
    }
    assert!(count > 200, "only {count} were checked");
}

#[test]
fn forms_that_were_ambiguous_read_back() {
    for script in [
        "euler_gamma*gamma",
        "function(f); f(x)*g*(x + 1) + diff(f(x^2), x)",
        "factor(zeta*x + zeta)",
        "bessel_j(0, x)*J_0",
        "cbrt(-2) + cbrt(x) + real_root(x, 3)",
        "n == 2 (mod 6) and n > 0",
        "not is_integer(x)",
        "approx(10^-30/3, 5)",
    ] {
        assert!(reads_back(&mut Session::new(), script), "{script}");
    }
    for script in [
        "[1, 2]",
        "[1]",
        "[[1, 2], [], [3, 4, 5]]",
        "interval(1, 2)",
        "exterior(0, 1)",
        "empty",
        "-inf",
        "uinf",
        "true",
    ] {
        let answer = Session::new().value(script).unwrap();
        assert_eq!(Session::new().latex_value(&answer.latex()).unwrap().text(), answer.text());
    }
}
