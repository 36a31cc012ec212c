//! An answer holds for every value of its symbols, and so does its printed form.

use exactum::Session;

use crate::formulas::{Maker, VALUES, pick};
use crate::{Tally, ask, rounds, session};

/// Random points, and points at which a step is 0 or 1, where the conditions have their boundaries.
fn points(maker: &mut Maker, session: &mut Session) -> Vec<(String, String)> {
    let mut points = Vec::new();
    for _ in 0..5 {
        points.push((pick(&mut maker.rng, &VALUES).into(), pick(&mut maker.rng, &VALUES).into()));
    }
    let is_algebraic = |step: &&String| {
        ["log", "exp", "sin", "cos", "tan", "pi", "^x", "^y", "^(x", "arg"]
            .iter()
            .all(|name| !step.contains(name))
    };
    for step in maker.steps.iter().filter(is_algebraic).take(3) {
        let found =
            ask(session, &format!("witness({step} == {} and x + y > -9)", maker.rng.u8(..2)));
        if found.starts_with('[') && found.len() < 40 {
            points
                .push((ask(session, &format!("{found}[1]")), ask(session, &format!("{found}[2]"))));
        }
    }
    points
}

fn check(mut maker: Maker, formula: &str, is_condition: bool, tally: &mut Tally) {
    let mut session = session();
    let printed = ask(&mut session, &format!("r = {formula}; r"));
    if printed == "Domain error" || printed.contains("inf") {
        return;
    }
    for (a, b) in points(&mut maker, &mut session) {
        let mut numbers = session.clone();
        let finite = ask(
            &mut numbers,
            &format!("x = {a}; y = {b}; all([is_finite(s) for s in [{}]])", maker.steps.join(", ")),
        );
        let value = ask(&mut numbers, &format!("v = {formula}; is_undefined(v) or true"));
        let about = format!("r = {formula} prints as {printed}");
        for result in ["r", &printed] {
            let at = format!("subs({result}, x = {a}, y = {b})");
            match (&*finite, is_condition) {
                ("true", true) => {
                    let truth = ask(&mut numbers, formula);
                    if truth == "true" || truth == "false" {
                        tally.check(&mut session, &at, &truth, &about);
                    }
                }
                ("true", false) if value == "true" => {
                    let direct = format!("at(x, y) = {formula}; {at} == at({a}, {b})");
                    tally.check(&mut session, &direct, "true", &about);
                }
                // A step with no symbols, or in an arm that is not taken, may be infinite and do no harm.
                ("false", false)
                    if !formula.contains("cases") && has_finite_constants(&maker, &mut session) =>
                {
                    tally.check(&mut session, &format!("is_finite({at})"), "false", &about);
                }
                _ => {}
            }
        }
    }
}

fn has_finite_constants(maker: &Maker, session: &mut Session) -> bool {
    maker
        .steps
        .iter()
        .all(|step| !["inf", "undefined"].iter().any(|word| ask(session, step).contains(word)))
}

#[test]
fn expressions_hold_at_every_point() {
    let mut tally = Tally::default();
    for rng in rounds(150) {
        let mut maker = Maker::new(rng);
        let formula = maker.expression(3);
        check(maker, &formula, false, &mut tally);
    }
    tally.conclude(2);
}

#[test]
fn conditions_hold_at_every_point() {
    let mut tally = Tally::default();
    for rng in rounds(100) {
        let mut maker = Maker::new(rng);
        let formula = maker.condition(2);
        check(maker, &formula, true, &mut tally);
    }
    tally.conclude(2);
}

#[test]
fn split_keeps_the_value() {
    let mut tally = Tally::default();
    for rng in rounds(60) {
        let mut maker = Maker::new(rng);
        let formula = maker.expression(3);
        check(maker, &format!("split({formula})"), false, &mut tally);
    }
    tally.conclude(2);
}

#[test]
fn a_result_under_assumptions_holds_where_they_do() {
    let mut tally = Tally::default();
    for rng in rounds(100) {
        let mut maker = Maker::new(rng);
        let formula = maker.expression(3);
        let (a, b) = (pick(&mut maker.rng, &VALUES), pick(&mut maker.rng, &VALUES));
        let bounds = [
            format!("x >= {a}"),
            format!("x <= {a}"),
            format!("abs(x - ({a})) < 1/2"),
            format!("x - y == {a} - ({b})"),
        ];
        let assumed = format!(
            "{} and y {} {b}",
            bounds[maker.rng.usize(..4)],
            pick(&mut maker.rng, &["<=", ">=", "=="])
        );
        let mut session = session();
        let steps = format!(
            "at(x, y) = {formula}; ok(x, y) = all([is_finite(s) for s in [{}]]); ok({a}, {b})",
            maker.steps.join(", ")
        );
        if ask(&mut session, &steps) == "true" {
            let script = format!(
                "r = assuming({assumed}, {formula}); subs(r, x = {a}, y = {b}) == at({a}, {b})"
            );
            tally.check(&mut session, &script, "true", "");
        }
    }
    tally.conclude(3);
}
