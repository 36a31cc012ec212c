//! `--mark`: pairs from the arguments or from a file, marked as a batch.

mod json;
mod pair;
mod solver;
mod table;

use exactum::Verdict;

use crate::arguments::Arguments;
use crate::batch::{self, Source};
use crate::input::{Lines, Passage};
use crate::output;
use pair::{Layout, Pair};
use solver::PairSolver;

/// A report's class is its place here.
const VERDICTS: [Verdict; 4] =
    [Verdict::Equal, Verdict::Different, Verdict::Unknown, Verdict::Unreadable];

enum Pairs {
    Given(Option<Pair>),
    Json(json::Objects),
    Table(Box<table::Rows>),
}

/// Whether every pair got a verdict.
pub fn run(
    arguments: &Arguments,
    lines: impl FnOnce() -> Result<Lines, String>,
) -> Result<bool, String> {
    let marker = std::sync::Arc::new(arguments.marker()?);
    let solver = || PairSolver { marker: marker.clone() };
    let layout = if arguments.json { Layout::Json } else { Layout::Sentence };
    match &arguments.statements[..] {
        [] => {}
        [reference, answer] => {
            let (reference, answer) = (reference.clone(), answer.clone());
            let pair = Pair { reference, answer, layout, ..Pair::default() };
            return batch::run(|| Ok(Pairs::Given(Some(pair))), 1, solver)
                .map(|totals| !totals.failed);
        }
        others => {
            return Err(format!(
                "--mark takes -f FILE, or 2 arguments, a reference and an answer, not {}",
                others.len()
            ));
        }
    }
    let totals = batch::run(|| Pairs::open(lines()?, arguments.json), arguments.jobs(), solver)?;
    if !crate::role::is_worker() {
        let count = |(verdict, count)| format!("{count} {verdict}");
        let counts: Vec<String> = VERDICTS.into_iter().zip(totals.classes).map(count).collect();
        let all: u64 = totals.classes.iter().sum();
        output::print(
            "",
            &format!("{all} pair{}: {}\n", if all == 1 { "" } else { "s" }, counts.join(", ")),
        );
    }
    Ok(!totals.failed)
}

/// A line that is blank, a fence of Markdown, or a comment that is no header.
fn is_filler(line: &str) -> bool {
    let line = line.trim();
    let is_comment = line.starts_with('#') || line.starts_with("//");
    line.is_empty()
        || line.starts_with("```")
        || (is_comment && !line.to_lowercase().contains("answer"))
}

impl Pairs {
    fn open(mut lines: Lines, as_json: bool) -> Result<Pairs, String> {
        let first = std::iter::from_fn(|| lines.line()).find(|line| !is_filler(&line.text));
        Ok(match first {
            None => Pairs::Given(None),
            Some(first) if json::starts(&first.text) => {
                Pairs::Json(json::Objects::new(first, lines))
            }
            Some(first) => Pairs::Table(Box::new(table::Rows::open(first, lines, as_json)?)),
        })
    }

    fn lines(&self) -> Option<&Lines> {
        match self {
            Pairs::Given(_) => None,
            Pairs::Json(objects) => Some(&objects.lines),
            Pairs::Table(rows) => Some(rows.lines()),
        }
    }
}

impl Source for Pairs {
    fn next_passage(&mut self) -> Option<Passage> {
        let (line, pair) = match self {
            Pairs::Given(pair) => (1, pair.take()?),
            Pairs::Json(objects) => objects.next()?,
            Pairs::Table(rows) => rows.next()?,
        };
        let file = self.lines().and_then(|lines| lines.file);
        Some(Passage { text: pair.encoded().into(), first_line: line, file })
    }

    fn length(&self) -> Option<u64> {
        self.lines()?.length
    }

    fn position(&self) -> u64 {
        self.lines().map_or(0, |lines| lines.position)
    }
}
