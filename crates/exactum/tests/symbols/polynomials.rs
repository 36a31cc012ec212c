//! Polynomial conditions against z3, which must be installed.

use std::io::Write;
use std::process::{Command, Stdio};

use fastrand::Rng;

use crate::formulas::{RELATIONS, pick};
use crate::{Tally, ask, rounds, session};

/// The same thing in exactum's language and in SMT-LIB.
pub type Text = (String, String);

pub fn joined(operator: &str, parts: Vec<Text>) -> Text {
    let (infix, prefix): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
    let spelled = match operator {
        "==" => "=",
        "!=" => "distinct",
        same => same,
    };
    (
        format!("({})", infix.join(&format!(" {operator} "))),
        format!("({spelled} {})", prefix.join(" ")),
    )
}

pub fn word(word: impl ToString) -> Text {
    (word.to_string(), word.to_string())
}

/// Small coefficients and repeated factors make the tangencies and shared roots that are hard to get right.
pub fn polynomial(rng: &mut Rng, symbols: &[&'static str], degree: usize) -> Text {
    if degree > 1 && rng.u8(..5) == 0 {
        let factor = polynomial(rng, symbols, 1);
        let other = if rng.bool() { factor.clone() } else { polynomial(rng, symbols, degree - 1) };
        return joined("*", vec![factor, other]);
    }
    let term = |rng: &mut Rng| {
        let factors =
            (0..rng.usize(..=degree)).map(|_| word(pick(rng, symbols))).collect::<Vec<_>>();
        joined("*", [vec![word(1), word(rng.u8(1..4))], factors].concat())
    };
    (0..rng.u8(1..4)).fold(term(rng), |sum, _| joined(pick(rng, &["+", "-"]), vec![sum, term(rng)]))
}

pub fn condition(rng: &mut Rng, symbols: &[&'static str], degree: usize) -> Text {
    let comparison = |rng: &mut Rng| {
        joined(pick(rng, &RELATIONS), vec![polynomial(rng, symbols, degree), word(0)])
    };
    let part = |rng: &mut Rng| {
        if rng.u8(..4) == 0 {
            joined("or", vec![comparison(rng), comparison(rng)])
        } else {
            comparison(rng)
        }
    };
    joined("and", (0..rng.u8(2..6)).map(|_| part(rng)).collect())
}

pub fn verdicts_of_z3(conditions: &[Text]) -> Vec<String> {
    let mut z3 = Command::new("z3")
        .arg("-in")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("z3 is installed");
    let mut script =
        ["x", "y", "z", "u", "v", "c"].map(|name| format!("(declare-const {name} Real)")).concat();
    script += "(assert (and (= (* c c) 2) (> c 0)))\n";
    for (_, condition) in conditions {
        let is_quantified = condition.contains("exists") || condition.contains("forall");
        let tactic = if is_quantified { "(then simplify nlqsat)" } else { "qfnra-nlsat" };
        script += &format!(
            "(push) (assert {condition}) (check-sat-using (try-for {tactic} 2000)) (pop)\n"
        );
    }
    let mut input = z3.stdin.take().unwrap();
    std::thread::spawn(move || input.write_all(script.as_bytes()));
    String::from_utf8(z3.wait_with_output().unwrap().stdout)
        .unwrap()
        .lines()
        .map(String::from)
        .collect()
}

/// The name `c` stands for `sqrt(2)`, and the others for symbols.
fn compare_with_z3(count: u64, names: &[&'static str], degree: usize) {
    let symbols: Vec<_> = names.iter().copied().filter(|name| *name != "c").collect();
    let conditions: Vec<_> =
        rounds(count).map(|mut rng| condition(&mut rng, names, degree)).collect();
    let verdicts = verdicts_of_z3(&conditions);
    assert_eq!(verdicts.len(), conditions.len());
    assert!(verdicts.iter().filter(|verdict| *verdict == "unsat").count() * 20 > conditions.len());
    let mut tally = Tally::default();
    for (index, ((condition, _), verdict)) in conditions.iter().zip(verdicts).enumerate() {
        let mut session = session();
        session.evaluate("c = sqrt(2)").unwrap();
        let has_all = format!("{condition} and {}^2 >= 0", symbols.join("*0 + "));
        match &*verdict {
            "unsat" => tally.check(&mut session, &format!("witness({condition})"), "false", ""),
            "sat" => {
                let values: Vec<_> = (1..=symbols.len()).map(|k| format!("w[{k}]")).collect();
                let check = format!(
                    "holds({}) = {condition}; w = witness({has_all}); holds({})",
                    symbols.join(", "),
                    values.join(", ")
                );
                tally.check(&mut session, &check, "true", "");
            }
            _ => {}
        }
        if index % 4 == 0 {
            let printed = ask(&mut session, condition);
            tally.check(&mut session, &format!("equivalent({printed}, {condition})"), "true", "");
        }
    }
    tally.conclude(1);
}

#[test]
fn two_symbols_agree_with_z3() {
    compare_with_z3(200, &["x", "y"], 3);
}

#[test]
fn irrational_coefficients_agree_with_z3() {
    compare_with_z3(80, &["x", "y", "c"], 3);
}

#[test]
fn three_symbols_agree_with_z3() {
    compare_with_z3(120, &["x", "y", "z"], 2);
}

#[test]
fn five_symbols_agree_with_z3() {
    compare_with_z3(80, &["u", "v", "x", "y", "z"], 2);
}
