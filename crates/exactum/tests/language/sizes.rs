//! Input that is long or deep, on the small stack of a test thread.

use std::time::Duration;

use exactum::{ErrorKind, Session};

use crate::{answer, outcome};

#[test]
fn a_flat_sum_of_a_million_terms_is_ordinary_input() {
    let terms: Vec<String> = (1..=1_000_000).map(|n| n.to_string()).collect();
    assert_eq!(answer(&terms.join(" + ")), "500000500000");
}

#[test]
fn a_long_sum_of_distinct_radicals_cancels() {
    let radicals = |numbers: &mut dyn Iterator<Item = i32>| {
        numbers.map(|n| format!("sqrt({n})")).collect::<Vec<_>>()
    };
    let (up, down) = (radicals(&mut (1..=20_000)), radicals(&mut (1..=20_000).rev()));
    assert_eq!(answer(&format!("{} - {}", up.join(" + "), down.join(" - "))), "0");
}

#[test]
fn deep_values_are_evaluated_printed_and_dropped() {
    const DEPTH: usize = 4000;
    for (open, core, close) in [("[", "1", "]"), ("sin(", "1", ")"), ("erf(", "pi", ")")] {
        let nested = open.repeat(DEPTH) + core + &close.repeat(DEPTH);
        let result = Session::new().value(&nested).unwrap();
        assert!(result.text() == nested && result.latex().len() > nested.len(), "{open}");
    }
}

#[test]
fn a_call_that_stays_cannot_double_for_ever() {
    let doubling = "g(a, b) = 0 if false; f(t, n) = t if n == 0; f(t, n) = f(g(t, t), n - 1)";
    assert_eq!(answer(&format!("{doubling}; f([], 100)")), "error limit");
}

#[test]
fn recursion_is_deep_but_limited() {
    let countdown = "f(n) = 0 if n == 0; f(n) = 1 + f(n - 1); ";
    assert_eq!(answer(&format!("{countdown}f(15000)")), "15000");
    assert_eq!(answer(&format!("{countdown}f(-1)")), "error limit");
}

#[test]
fn a_session_is_fit_for_use_after_a_stop() {
    const ENDLESS: &str = "a = sum(sum(j*a, j, 1, 10^7), k, 1, 10^7)";
    let mut session = Session::new();
    session.evaluate("a = sqrt(2)").unwrap();
    let canceller = session.limits().canceller.clone();
    std::thread::scope(|scope| {
        scope.spawn(|| {
            std::thread::sleep(Duration::from_millis(20));
            canceller.cancel();
        });
        assert_eq!(session.evaluate(ENDLESS).unwrap_err().kind(), ErrorKind::Cancelled);
    });
    canceller.reset();
    assert_eq!(outcome(&mut session, "a^2"), "2");

    session.limits_mut().time = Some(Duration::from_millis(20));
    session.evaluate(ENDLESS).unwrap();
    assert!(session.notes()[0].contains("time limit"));
    session.limits_mut().time = None;
    assert_eq!(outcome(&mut session, "[a, 1 + 1]"), "[unknown, 2]");
    assert!(session.value("a + 1").unwrap().notes()[0].contains("for `a`, the time limit"));
}
