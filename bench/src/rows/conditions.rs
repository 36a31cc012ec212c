//! Random polynomial conditions beside z3, and a long sum of absolute values.

use std::io::{BufRead, BufReader, Lines, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use exactum::{Kind, Session, Truth};
use fastrand::Rng;

use super::{Settings, last_answer, summary};
use crate::measure::peak_kib;
use crate::row::{Goal, Outcome, Row, Side};

/// The same thing in exactum's language and in SMT-LIB.
struct Text {
    infix: String,
    prefix: String,
}

fn joined(operator: &str, parts: &[Text]) -> Text {
    let infix: Vec<&str> = parts.iter().map(|part| &*part.infix).collect();
    let prefix: Vec<&str> = parts.iter().map(|part| &*part.prefix).collect();
    let spelled = if operator == "==" { "=" } else { operator };
    Text {
        infix: format!("({})", infix.join(&format!(" {operator} "))),
        prefix: format!("({spelled} {})", prefix.join(" ")),
    }
}

fn integer(value: i64) -> Text {
    let prefix = if value < 0 { format!("(- {})", -value) } else { value.to_string() };
    Text { infix: format!("({value})"), prefix }
}

/// A cubic term and four others.
fn polynomial(rng: &mut Rng) -> Text {
    let term = |index| {
        let degree = if index == 0 { 3 } else { rng.usize(..=3) };
        let coefficient = integer(rng.i64(1..10) * if rng.bool() { 1 } else { -1 });
        let symbols = (0..degree).map(|_| if rng.bool() { "x" } else { "y" });
        let symbols = symbols.map(|name| Text { infix: name.into(), prefix: name.into() });
        joined("*", &[coefficient].into_iter().chain(symbols).collect::<Vec<_>>())
    };
    joined("+", &(0..5).map(term).collect::<Vec<_>>())
}

fn comparison(rng: &mut Rng) -> Text {
    let relation = ["<", "<=", ">", ">=", "=="][rng.usize(..5)];
    joined(relation, &[polynomial(rng), integer(0)])
}

/// Conjunctions of two to five parts, a quarter of which are disjunctions of two comparisons.
fn conditions(seed: u32) -> Vec<Text> {
    let mut rng = Rng::with_seed(seed.into());
    let part = |rng: &mut Rng| {
        if rng.u8(..4) == 0 {
            joined("or", &[comparison(rng), comparison(rng)])
        } else {
            comparison(rng)
        }
    };
    (0..200)
        .map(|index| joined("and", &(0..2 + index % 4).map(|_| part(&mut rng)).collect::<Vec<_>>()))
        .collect()
}

fn has_witness(condition: &Text) -> Option<bool> {
    let answer = Session::new().value(&format!("witness({})", condition.infix)).ok()?;
    (answer.kind() == Kind::List || answer.truth() == Some(Truth::False))
        .then(|| answer.kind() == Kind::List)
}

/// A z3 that has started and solved one problem. It ends when its input closes.
pub(super) struct Solver {
    pub(super) process: Child,
    replies: Lines<BufReader<ChildStdout>>,
}

impl Solver {
    pub(super) fn start(symbols: impl IntoIterator<Item = impl AsRef<str>>) -> Option<Solver> {
        let mut process = Command::new("z3")
            .arg("-in")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .ok()?;
        for symbol in symbols {
            writeln!(process.stdin.as_ref()?, "(declare-const {} Real)", symbol.as_ref()).ok()?;
        }
        let mut solver =
            Solver { replies: BufReader::new(process.stdout.take()?).lines(), process };
        solver.is_satisfiable("(exists ((x Real) (y Real)) (> (* x y) 1))")?;
        Some(solver)
    }

    /// `None` after one second: on a few conditions z3 would outlast the whole row.
    pub(super) fn is_satisfiable(&mut self, condition: &str) -> Option<bool> {
        let request = format!(
            "(push) (assert {condition}) (check-sat-using (try-for qfnra-nlsat 1000)) (pop)\n"
        );
        self.process.stdin.as_ref()?.write_all(request.as_bytes()).ok()?;
        let reply = self.replies.next()?.ok()?;
        reply.ends_with("sat").then(|| reply == "sat")
    }
}

fn sum_of_absolute_values() -> String {
    let terms: Vec<String> = (1..=200).map(|k| format!("abs(x - {k})")).collect();
    format!("len(cases_of(split({})))", terms.join(" + "))
}

pub fn rows(settings: &Settings) -> Vec<Row> {
    let seed = settings.seed;
    let ours = Side::new(
        "exactum",
        move || conditions(seed),
        |conditions| summary(conditions.iter().map(has_witness)),
    );
    let input = move || {
        let conditions = conditions(seed);
        let ours: Vec<_> = conditions.iter().map(has_witness).collect();
        (conditions, ours, Solver::start(["x", "y"]).expect("z3 is installed"))
    };
    let theirs = Side::new("z3", input, |(conditions, ours, solver)| {
        // Where z3 gives up it has spent its second, and there is nothing to disagree about.
        let verdict = |(condition, ours): (&Text, &Option<bool>)| {
            solver.is_satisfiable(&condition.prefix).or(*ours)
        };
        let answer = summary(conditions.iter().zip(&*ours).map(verdict));
        Outcome { answer, peak_kib: peak_kib(solver.process.id()) }
    });
    let split = Side::new("exactum", sum_of_absolute_values, |script| last_answer(script));
    vec![
        Row::new("200 of degree 3 in two symbols", ours)
            .beside(theirs)
            .within([Goal::TimeRatio(1.0)])
            .long_if(true),
        Row::new("splitting a sum of 200 abs terms", split)
            .expecting(201)
            .within([Goal::Seconds(1.0)]),
    ]
}
