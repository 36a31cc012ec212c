//! Messages between the command and its worker: a line of numbers, and then the texts.

use std::fmt::Write;
use std::io::{BufRead, Read};

use crate::input::Passage;
use crate::report::Report;

/// The numbers in a heading: the problem, a number of the message's own, and the lengths of two texts.
type Heading = [usize; 4];

/// Room for four numbers. Anything longer is not a heading.
const LONGEST_HEADING: u64 = 96;

fn write(out: &mut String, problem: usize, number: usize, [first, second]: [&str; 2]) {
    let _ = writeln!(out, "{problem} {number} {} {}", first.len(), second.len());
    out.extend([first, second]);
}

/// `None` at the end, and for anything that is not a whole message, such as FLINT's last words.
fn read(from: &mut impl BufRead) -> Option<(usize, usize, [String; 2])> {
    let mut line = String::new();
    from.by_ref().take(LONGEST_HEADING).read_line(&mut line).ok()?;
    let mut words = line.strip_suffix('\n')?.split(' ');
    let mut heading = Heading::default();
    for number in &mut heading {
        *number = words.next()?.parse().ok()?;
    }
    let mut text = |length: usize| {
        let mut bytes = vec![0; length];
        from.read_exact(&mut bytes).ok()?;
        String::from_utf8(bytes).ok()
    };
    let [problem, number, first, second] = heading;
    Some((problem, number, [text(first)?, text(second)?]))
}

pub fn write_passage(out: &mut String, problem: usize, passage: &Passage) {
    write(out, problem, passage.first_line, [&passage.text, passage.file.unwrap_or_default()]);
}

/// `file` keeps the name of the file, which is the same for all passages.
pub fn read_passage(
    from: &mut impl BufRead,
    file: &mut Option<&'static str>,
) -> Option<(usize, Passage)> {
    let (problem, first_line, [text, name]) = read(from)?;
    if file.is_none() && !name.is_empty() {
        *file = Some(name.leak());
    }
    Some((problem, Passage { text: text.into(), first_line, file: *file }))
}

pub fn write_report(out: &mut String, problem: usize, report: &Report) {
    write(
        out,
        problem,
        2 * report.class + usize::from(report.failed),
        [&report.answer, &report.remarks],
    );
}

pub fn read_report(from: &mut impl BufRead) -> Option<(usize, Report)> {
    let (problem, number, [answer, remarks]) = read(from)?;
    Some((problem, Report { answer, remarks, failed: number % 2 == 1, class: number / 2 }))
}
