//! Runs the examples in README.md and docs/*.md. The tag of a fenced block says what it is:
//!
//! - `exactum`: one session. A line that starts with `> ` is input, and goes on in the next lines
//!   while a bracket is open. The other lines are the answers, one a line, as into a pipe. Notes are
//!   not compared. An error is written as the first line of its message: `name error: there is ...`.
//! - `console`: a line that starts with `$ ` is run by `sh` in an empty folder that the block has to
//!   itself, with `exactum` on the path. The other lines are its standard output and standard error.
//! - `rust`: a doctest, once the page is listed at the end of crates/exactum/src/lib.rs.
//! - `python` is left to the Python tests. Any other tag, such as `sh` or `text`, is not run.
//!
//! In expected output, `...` stands for any text.

use std::path::{Path, PathBuf};
use std::process::Command;

use exactum::Session;

use crate::{PROGRAM, Run, exactum};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

struct Step {
    line: usize,
    input: String,
    expected: String,
}

/// The steps of each block with this tag.
fn blocks(page: &str, tag: &str, prompt: &str) -> Vec<Vec<Step>> {
    let mut lines = page.lines().zip(1..);
    let mut blocks = Vec::new();
    while lines.any(|(text, _)| text.strip_prefix("```") == Some(tag)) {
        let mut steps: Vec<Step> = Vec::new();
        for (text, line) in lines.by_ref().take_while(|(text, _)| *text != "```") {
            match (text.strip_prefix(prompt), steps.last_mut()) {
                (Some(input), _) => {
                    steps.push(Step { line, input: input.into(), expected: String::new() })
                }
                (None, Some(step))
                    if tag == "exactum" && exactum::bracket_balance(&step.input) > 0 =>
                {
                    step.input.extend(["\n", text]);
                }
                (None, Some(step)) => step.expected.extend([text, "\n"]),
                (None, None) => panic!("line {line}: a block of `{tag}` starts with `{prompt}`"),
            }
        }
        blocks.push(steps);
    }
    blocks
}

fn fits(expected: &str, actual: &str) -> bool {
    let Some((head, tail)) = expected.split_once("...") else { return expected == actual };
    let rest = actual.strip_prefix(head);
    rest.is_some_and(|rest| {
        (0..=rest.len()).filter_map(|start| rest.get(start..)).any(|end| fits(tail, end))
    })
}

fn in_session(session: &mut Session, input: &str) -> String {
    match session.evaluate(input) {
        Ok(answers) => answers.iter().map(|answer| format!("{answer}\n")).collect(),
        Err(error) => format!("{} error: {error}", format!("{:?}", error.kind()).to_lowercase()),
    }
}

fn in_shell(folder: &Path, input: &str) -> String {
    let programs = Path::new(PROGRAM).parent().unwrap().display();
    let path = format!("{programs}:{}", std::env::var("PATH").unwrap());
    let script = format!("exec 2>&1\n{input}");
    Run::of(Command::new("sh").args(["-c", &script]).env("PATH", path).current_dir(folder), "").out
}

#[test]
fn every_example_gives_what_the_page_shows() {
    let pages = std::fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.chain([root().join("README.md")]).filter(|path| path.is_file());
    let (mut count, mut faults) = (0, String::new());
    for path in pages.filter(|path| path.extension().is_some_and(|extension| extension == "md")) {
        let page = std::fs::read_to_string(&path).unwrap();
        let mut check = |Step { line, input, expected }: &Step, actual: String| {
            count += 1;
            if !fits(expected.trim_end(), actual.trim_end()) {
                let name = path.file_name().unwrap().display();
                faults += &format!("{name}:{line}: {input}\nexpected\n{expected}got\n{actual}\n");
            }
        };
        for steps in blocks(&page, "exactum", "> ") {
            let mut session = Session::new();
            steps.iter().for_each(|step| check(step, in_session(&mut session, &step.input)));
        }
        for steps in blocks(&page, "console", "$ ") {
            let folder = tempfile::tempdir().unwrap();
            steps.iter().for_each(|step| check(step, in_shell(folder.path(), &step.input)));
        }
    }
    assert!(faults.is_empty(), "{faults}");
    assert!(count > 50, "only {count} examples were found");
}

#[test]
fn the_function_reference_is_current() {
    let page = std::fs::read_to_string(root().join("docs/functions.md")).unwrap();
    assert!(
        page == exactum(&["--reference"]).answers(),
        "run: exactum --reference > docs/functions.md"
    );
}
