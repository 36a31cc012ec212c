//! The tests of IEEE 1788, and long iterations.

use std::process::Command;

use super::command::{exactum, run};
use super::scaling::tenfold;
use super::{Settings, last_answer};
use crate::row::{Goal, Outcome, Row, Side};

/// Each is a name and a map of `t`, whose iterates from `interval(1/4, 1/3)` stay below 1.
const MAPS: [(&str, &str); 2] = [("logistic", "t*(1 - t)"), ("sine", "sin(t) - t^2/8")];

fn iteration(map: &str, steps: usize) -> String {
    format!(
        "f(t, n) = t if n == 0; f(t, n) = f({map}, n - 1); 0 < f(interval(1/4, 1/3), {steps}) < 1"
    )
}

fn standard_tests(settings: &Settings) -> Option<Row> {
    let mut checker = Command::new("python3");
    let tests = settings.shared.join("itf1788/libieeep1788_elem.itl");
    checker.arg(settings.shared.join("check-intervals")).arg(exactum().get_program()).arg(&tests);
    let side = Side::new("exactum", || checker, |checker| -> Outcome { run(checker) });
    tests
        .is_file()
        .then(|| Row::new("IEEE 1788 tests", side).within([Goal::Seconds(30.0)]).long_if(true))
}

pub fn rows(settings: &Settings) -> Vec<Row> {
    let iterations = MAPS.map(|(name, map)| {
        let side = |label, steps| {
            Side::new(label, move || iteration(map, steps), |script| last_answer(script))
        };
        tenfold(&format!("10,000 steps of the {name} map"), 10_000, side)
            .within([Goal::Mebibytes(100.0)])
    });
    standard_tests(settings).into_iter().chain(iterations).collect()
}
