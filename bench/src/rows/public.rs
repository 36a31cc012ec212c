//! Published problems over the reals, and those of SMT-LIB beside z3.

use std::collections::BTreeSet;
use std::fs;
use std::iter::Peekable;

use super::conditions::Solver;
use super::{Settings, last_answer};
use crate::measure::peak_kib;
use crate::row::{Batch, Outcome, Row, Side};

const FILES: [&str; 5] = ["smt-lib", "elimination", "olympiad", "metitarski", "tightened"];
/// The operators by how tightly they bind, the loosest first.
const LEVELS: [&[&str]; 5] =
    [&["or"], &["and"], &["==", "<", "<=", ">", ">="], &["+", "-"], &["*", "/"]];

fn words(text: &str) -> Vec<&str> {
    let kind = |c: char| match c {
        '<' | '>' | '=' => Some(true),
        _ => (c.is_alphanumeric() || c == '_').then_some(false),
    };
    let (mut words, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let length =
            rest.find(|c| kind(c).is_none() || kind(c) != kind(first)).unwrap_or(rest.len());
        let (word, after) = rest.split_at(length.max(first.len_utf8()));
        words.push(word);
        rest = after.trim_start();
    }
    words
}

/// Reads the operators from `level` on, and writes them in SMT-LIB.
fn prefix<'a>(words: &mut Peekable<impl Iterator<Item = &'a str>>, level: usize) -> Option<String> {
    let Some(operators) = LEVELS.get(level) else {
        return Some(match words.next()? {
            "(" => prefix(words, 0).filter(|_| words.next() == Some(")"))?,
            "-" => format!("(- {})", prefix(words, level)?),
            "not" => format!("(not {})", prefix(words, 2)?),
            word => word.into(),
        });
    };
    let mut text = prefix(words, level + 1)?;
    while let Some(operator) = words.next_if(|word| operators.contains(word)) {
        text = format!("({} {text} {})", operator.replace("==", "="), prefix(words, level + 1)?);
    }
    Some(text)
}

/// For a script `equivalent(c, false)`.
fn z3(script: String) -> Side {
    let input = move || {
        let words = words(&script).split_off(2);
        let is_symbol = |word: &&str| {
            word.starts_with(char::is_alphabetic)
                && !["and", "or", "not", "true", "false"].contains(word)
        };
        let symbols: BTreeSet<&str> = words.iter().copied().filter(is_symbol).collect();
        let condition =
            prefix(&mut words.into_iter().peekable(), 0).expect("a polynomial condition");
        (condition, Solver::start(symbols).expect("z3 is installed"))
    };
    Side::new("z3", input, |(condition, solver)| {
        let answer = solver.is_satisfiable(condition).map(|is_possible| (!is_possible).to_string());
        Outcome { answer, peak_kib: peak_kib(solver.process.id()) }
    })
}

pub fn rows(settings: &Settings) -> Vec<Row> {
    let mut rows = Vec::new();
    for file in FILES {
        let table = fs::read_to_string(settings.shared.join(format!("public/{file}.tsv")));
        for (index, line) in table.unwrap_or_default().lines().enumerate() {
            let [script, expected, _] = line.split('\t').collect::<Vec<_>>()[..] else { continue };
            let [ours, theirs, problem] = [script; 3].map(String::from);
            // As z3 has, exactum has solved one small problem before the clock starts.
            let input = move || last_answer("witness(x*y > 1)").and(Some(ours)).unwrap_or_default();
            let row = Row::new(
                format!("{file}:{}", index + 1),
                Side::new("exactum", input, |s| last_answer(s)),
            );
            let batch = Batch {
                name: file.into(),
                problem: Box::new(move || problem.clone()),
                is_survey: true,
            };
            let row =
                Row { batch: Some(batch), ..row }.expecting(expected.to_owned()).long_if(true);
            rows.push(if file == "smt-lib" { row.beside(z3(theirs)) } else { row });
        }
    }
    rows
}

#[test]
fn a_condition_is_written_for_z3() {
    let text = prefix(&mut words("not (x_1*(-2)/3 <= y - 1) and y == 0").into_iter().peekable(), 0);
    assert_eq!(text.unwrap(), "(and (not (<= (/ (* x_1 (- 2)) 3) (- y 1))) (= y 0))");
}
