//! Every operation of calculus on every function, against the function's own values at numbers.
//!
//! The arguments are the awkward ones: not real, on cuts, with steps and plateaus, and with a
//! parameter that is then given its degenerate values.

use std::time::Duration;

use exactum::{Builtin, Topic};
use fastrand::Rng;

use crate::{Tally, ask, rounds, session};

const ARGUMENTS: [&str; 14] = [
    "x",
    "x",
    "a*x",
    "x + a",
    "x + i",
    "i*x",
    "exp(i*x)",
    "sqrt(x)",
    "floor(x)",
    "max(x, 1)",
    "x + sqrt(a)",
    "1 - x^2",
    "x/(x + a)",
    "abs(x) - a",
];

/// A call of each function of one number, and of each with an order, with `#` for the argument.
fn calls() -> Vec<String> {
    let call = |builtin: &Builtin| match builtin.usage().split_once('(')?.1 {
        "x)" | "m)" | "x, [base])" | "x, [k])" | "s, [a], [n])" => {
            Some(format!("{}(#)", builtin.name()))
        }
        "n, x)" | "s, x)" => Some(format!("{}(2, #)", builtin.name())),
        _ => None,
    };
    Topic::all().take(4).flat_map(Topic::builtins).filter_map(call).collect()
}

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

/// Asks `question` of a random `f`, once `answer` is worked out with the parameter still a symbol.
/// `value(t)` is `f` at a number, and `at(t)` is the answer there.
fn hold(answer: &str, question: &str, most_unknown: usize) {
    let (calls, mut tally) = (calls(), Tally::default());
    for (round, mut random) in rounds(calls.len() as u64).enumerate() {
        let call = calls[round % calls.len()].replace('#', pick(&mut random, &ARGUMENTS));
        let f = pick(&mut random, &["#", "#", "x*#", "# - a", "1/#", "#^2"]).replace('#', &call);
        let mut session = session();
        session.limits_mut().time = Some(Duration::from_secs(1));
        let about = format!("f = {f}; s = {answer}");
        if ask(&mut session, &format!("{about}; s")).contains("error") {
            continue;
        }
        for _ in 0..3 {
            let (b, p) = (
                pick(&mut random, &["0", "1", "-2", "1/2"]),
                pick(&mut random, &["0", "1", "-1", "1/3", "-5/2", "2"]),
            );
            let setting = format!(
                "b = {b}; p = {p}; h = 10^-30; at(t) = subs(s, a = b, x = t, n = 4); value(t) = subs(f, a = b, x = t)"
            );
            tally.check(&mut session, &format!("{setting}; {question}"), "true", &about);
        }
    }
    tally.conclude(most_unknown);
}

#[test]
fn derivatives_are_difference_quotients() {
    let question = "q = [(value(p + t) - value(p))/t for t in [h, -h]]; d = at(p); \
        cases(is_finite(d): abs(q[1] - d) + abs(q[2] - d) < (1 + abs(d))/20, \
        else: not (abs(q[1] - q[2]) < 10^-10 and abs(q[1]) < 20) or not is_finite(value(p)))";
    hold("diff(f, x)", question, 20);
}

#[test]
fn limits_are_near_the_values() {
    let question = "d = at(0); v = value(1 + h^3); \
        cases(is_finite(d): abs(v - d) < (1 + abs(d))/20, is_infinite(d): abs(v) > 4, else: not is_finite(v))";
    hold("limit(f, x, 1, right)", question, 35);
}

#[test]
fn antiderivatives_have_the_integrand_as_their_slope() {
    let question = "t = p + 1/7; v = value(t); not is_finite(v) or abs((at(t + h) - at(t))/h - v) < (1 + abs(v))/10^9";
    hold("integrate(f, x)", question, 70);
}

#[test]
fn integrals_are_those_with_the_parameter_put_in() {
    let question = "d = at(0); v = integrate(subs(f, a = b), x, 1/2, 2); \
        cases(is_finite(d): abs(v - d) < (1 + abs(d))/10^9, else: not is_finite(v))";
    hold("integrate(f, x, 1/2, 2)", question, 70);
}

#[test]
fn sums_are_their_terms_added() {
    let question = "d = at(0); v = sum(value(k), k, 1, 4); \
        cases(is_finite(d): abs(v - d) < (1 + abs(d))/10^9, else: not is_finite(v))";
    hold("sum(f, x, 1, n)", question, 85);
}

#[test]
fn solutions_satisfy_the_condition() {
    // The last part keeps the answer a condition.
    hold("solve(f > 1/2 and -3 < x < 3 or x > 3, x)", "at(p) == (value(p) > 1/2)", 65);
}
