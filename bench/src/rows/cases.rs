//! The time and memory of each acceptance case. Their own checker judges the answers.

use std::fs;
use std::path::Path;

use exactum::Session;

use super::Settings;
use crate::row::{Batch, Goal, Row, Side};

/// The last answer as the command would print it, or the error; `None` for an unexpected `unknown`.
fn outcome(script: &str, expected: &str) -> Option<String> {
    let text = match Session::new().value(script) {
        Ok(answer) => {
            let _ = std::hint::black_box(answer.approx(30));
            answer.text()
        }
        Err(error) if expected.contains("error ") => return Some(error.to_string()),
        Err(_) => return None,
    };
    (expected.contains("unknown") || !text.contains("unknown"))
        .then(|| super::digest(text.into_bytes()))
}

fn rows_of(path: &Path) -> Vec<Row> {
    let file = path.file_name().unwrap_or_default().to_string_lossy();
    let row = |(index, line): (usize, &str)| {
        let (script, expected) = line.split_once('\t').filter(|_| !line.starts_with('#'))?;
        let (case, problem) = ((script.to_owned(), expected.to_owned()), script.to_owned());
        let side = Side::new("exactum", || case, |(script, expected)| outcome(script, expected));
        let batch = Batch {
            name: file.to_string(),
            problem: Box::new(move || problem.clone()),
            is_survey: false,
        };
        let row = Row::new(format!("{file}:{}", index + 1), side)
            .within([Goal::Seconds(2.0), Goal::Mebibytes(1024.0)]);
        Some(Row { batch: Some(batch), ..row }.long_if(file != "numbers.tsv"))
    };
    fs::read_to_string(path).unwrap_or_default().lines().enumerate().filter_map(row).collect()
}

pub fn rows(settings: &Settings) -> Vec<Row> {
    let entries = fs::read_dir(settings.shared.join("cases")).into_iter().flatten().flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
    paths.sort();
    paths.iter().flat_map(|path| rows_of(path)).collect()
}
