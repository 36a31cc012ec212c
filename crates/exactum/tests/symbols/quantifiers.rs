//! Quantifiers and extrema against z3, and systems against the conditions that they solve.

use fastrand::Rng;

use crate::formulas::{RELATIONS, pick};
use crate::polynomials::{Text, joined, polynomial, verdicts_of_z3, word};
use crate::{Tally, ask, rounds, session};

fn matrix(rng: &mut Rng, symbols: &[&'static str], degree: usize) -> Text {
    let comparison = |rng: &mut Rng| {
        joined(pick(rng, &RELATIONS), vec![polynomial(rng, symbols, degree), word(0)])
    };
    let first = comparison(rng);
    (0..rng.u8(..3)).fold(first, |whole, _| {
        joined(pick(rng, &["and", "and", "or"]), vec![whole, comparison(rng)])
    })
}

/// A fraction as both write it.
fn fraction(top: i64, bottom: i64) -> Text {
    joined("/", vec![joined("-", vec![word(top.max(0)), word((-top).max(0))]), word(bottom)])
}

/// Small values of the free symbols are those at which a polynomial loses its degree or vanishes.
fn compare_with_z3(count: u64, bound: &[&'static str], free: &[&'static str], degree: usize) {
    let (mut formulas, mut questions) = (Vec::new(), Vec::new());
    for mut rng in rounds(count) {
        let matrix = matrix(&mut rng, &[bound, bound, free].concat(), degree);
        let (ours, theirs) = bound.iter().fold(matrix, |(ours, theirs), x| {
            let quantifier = pick(&mut rng, &["exists", "forall"]);
            (format!("{quantifier}({x}, {ours})"), format!("({quantifier} (({x} Real)) {theirs})"))
        });
        for _ in 0..SAMPLES {
            let value = |name| {
                let (ours, theirs) = fraction(rng.i64(-3..=3), rng.i64(0..=3).max(1));
                (format!("{name} = {ours}"), format!("({name} {theirs})"))
            };
            let (values, lets): (Vec<_>, Vec<_>) = free.iter().map(value).unzip();
            questions.push((
                format!("subs(r, {})", values.join(", ")),
                format!("(let ({}) {theirs})", lets.join(" ")),
            ));
        }
        formulas.push(ours);
    }
    const SAMPLES: usize = 6;
    let (verdicts, mut tally) = (verdicts_of_z3(&questions), Tally::default());
    assert!(
        verdicts.iter().filter(|verdict| verdict.ends_with("sat")).count() * 10
            > 9 * questions.len()
    );
    for (formula, (questions, verdicts)) in
        formulas.iter().zip(questions.chunks(SAMPLES).zip(verdicts.chunks(SAMPLES)))
    {
        let mut session = session();
        let printed = ask(&mut session, formula);
        session.evaluate(&format!("r = {printed}")).unwrap();
        for ((question, _), verdict) in
            questions.iter().zip(verdicts).filter(|(_, v)| v.ends_with("sat"))
        {
            tally.check(&mut session, question, &(verdict == "sat").to_string(), formula);
        }
    }
    tally.conclude(3);
}

#[test]
fn one_quantifier_agrees_with_z3() {
    compare_with_z3(60, &["x"], &["u", "v"], 3);
}

#[test]
fn two_quantifiers_agree_with_z3() {
    compare_with_z3(50, &["x", "y"], &["u"], 3);
    compare_with_z3(40, &["x", "y"], &["u", "v"], 2);
}

#[test]
fn infima_agree_with_z3() {
    let (mut questions, mut expected, mut tally) = (Vec::new(), Vec::new(), Tally::default());
    for mut rng in rounds(60) {
        let (f, region) = (polynomial(&mut rng, &["x", "y"], 2), matrix(&mut rng, &["x", "y"], 2));
        let disc = ("x^2 + y^2 <= 4".to_owned(), "(<= (+ (* x x) (* y y)) 4)".to_owned());
        let region = if rng.bool() { joined("and", vec![region, disc]) } else { region };
        let (mut session, call) = (session(), format!("infimum({}, [x, y], {})", f.0, region.0));
        let levels = match &*ask(&mut session, &call) {
            "inf" => vec![(1_000_000_000, "unsat")],
            "-inf" => vec![(-1_000_000_000, "sat")],
            _ => match ask(&mut session, "floor(ans*1000)").parse::<i64>() {
                Ok(floor) => vec![(floor, "unsat"), (floor + 1, "sat")],
                Err(_) => Vec::new(),
            },
        };
        tally.open.extend(levels.is_empty().then(|| call.clone()));
        for (level, verdict) in levels {
            let below = joined("<", vec![f.clone(), fraction(level, 1000)]);
            questions.push(joined("and", vec![region.clone(), below]));
            expected.push((call.clone(), verdict));
        }
    }
    for (verdict, (call, expected)) in verdicts_of_z3(&questions).iter().zip(expected) {
        tally.checks += usize::from(verdict.ends_with("sat"));
        tally.wrong.extend((verdict.ends_with("sat") && verdict != expected).then_some(call));
    }
    tally.conclude(2);
}

#[test]
fn a_solved_system_holds_at_the_same_points() {
    let mut tally = Tally::default();
    for mut rng in rounds(60) {
        let unknowns = &["x", "y", "z"][..rng.usize(2..=3)];
        let count = unknowns.len() - usize::from(rng.u8(..4) == 0);
        let equations: Vec<_> =
            (0..count).map(|_| format!("{} == 0", polynomial(&mut rng, unknowns, 2).0)).collect();
        let (system, list) = (equations.join(" and "), unknowns.join(", "));
        let mut session = session();
        let answer = ask(&mut session, &format!("solve({system}, [{list}])"));
        let solved = match answer.starts_with('[') {
            true => format!(
                "any([all([[{list}][k] == p[k] for k in 1..{}]) for p in {answer}])",
                unknowns.len()
            ),
            false => answer,
        };
        tally.check(&mut session, &format!("equivalent({solved}, {system})"), "true", "");
    }
    tally.conclude(4);
}
