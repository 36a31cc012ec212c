//! Answers, notes and errors as text, LaTeX or JSON.

use std::io::stderr;
use std::ops::Range;

use exactum::{Answer, Error, ErrorKind};
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use crate::arguments::Arguments;
use crate::input::Passage;
use crate::output::{Colour, Palette, terminal_width};
use crate::role::answers_go_to_terminal;

/// The characters of a long line that are shown on each side of a fault.
const CONTEXT: usize = 50;

/// What one statement prints.
#[derive(Default)]
pub struct Report {
    pub answer: String,
    pub remarks: String,
    pub failed: bool,
    /// Which of the totals of a batch it counts toward.
    pub class: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Text,
    Terminal,
    Latex,
    Json,
}

#[derive(Clone, Copy)]
pub struct Style {
    format: Format,
    digits: usize,
    /// Whether an answer must keep to one line.
    one_line: bool,
    /// Whether remarks say which line they are about.
    pub numbered: bool,
    pub reads_latex: bool,
    answers: Palette,
    remarks: Palette,
}

#[derive(Serialize)]
struct AnswerObject {
    line: usize,
    kind: String,
    text: String,
    latex: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    approx: Option<Parts>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cases: Option<Vec<Arm>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    notes: Vec<String>,
}

#[derive(Serialize)]
struct Parts {
    re: String,
    im: String,
}

#[derive(Serialize)]
struct Arm {
    when: String,
    value: String,
}

#[derive(Serialize)]
struct ErrorObject<'a> {
    line: usize,
    kind: &'a str,
    error: Fault<'a>,
}

#[derive(Serialize)]
struct Fault<'a> {
    kind: &'a str,
    message: &'a str,
    column: usize,
}

fn json(object: &impl Serialize) -> String {
    serde_json::to_string(object).expect("strings and numbers always serialise")
}

impl Style {
    pub fn of(arguments: &Arguments) -> Style {
        let format = match () {
            () if arguments.json => Format::Json,
            () if arguments.latex => Format::Latex,
            () if answers_go_to_terminal() => Format::Terminal,
            () => Format::Text,
        };
        Style {
            format,
            digits: arguments.digits(),
            reads_latex: arguments.from_latex,
            one_line: arguments.each_line,
            numbered: arguments.statements.len() != 1 || arguments.statements[0].contains('\n'),
            answers: Palette::new(answers_go_to_terminal()),
            remarks: Palette::of(&stderr()),
        }
    }

    pub fn answer(&self, answer: &Answer, passage: &Passage) -> Report {
        let line = passage.first_line + answer.line() - 1;
        let mut notes = answer.notes().to_vec();
        let mut approximate = || {
            answer.approx(self.digits).unwrap_or_else(|error| {
                notes.push(format!("no approximation: {error}"));
                None
            })
        };
        let text = match self.format {
            Format::Text => answer.text(),
            Format::Latex => answer.latex(),
            Format::Terminal => {
                let exact = if self.one_line {
                    answer.text()
                } else {
                    answer.rows_within(terminal_width())
                };
                let is_numeral =
                    exact.contains('.') || exact.chars().all(|c| c.is_ascii_digit() || c == '-');
                match (!is_numeral).then(approximate).flatten().map(decimal) {
                    Some(near) if near != exact => {
                        exact + &self.answers.paint(Colour::Dim, &format!("  ≈ {near}"))
                    }
                    _ => exact,
                }
            }
            Format::Json => json(&AnswerObject {
                line,
                kind: answer.kind().to_string(),
                text: answer.text(),
                latex: answer.latex(),
                approx: approximate().map(|(re, im)| Parts { re, im }),
                cases: answer.cases().map(|arms| {
                    arms.into_iter().map(|(when, value)| Arm { when, value }).collect()
                }),
                notes: std::mem::take(&mut notes),
            }),
        };
        Report { answer: text + "\n", ..self.notes(&notes, line, passage) }
    }

    pub fn notes(&self, notes: &[String], line: usize, passage: &Passage) -> Report {
        let remark = |note| {
            format!(
                "{}{}: {note}\n",
                self.place(passage, line, None),
                self.remarks.paint(Colour::Yellow, "note")
            )
        };
        Report { remarks: notes.iter().map(remark).collect(), ..Report::default() }
    }

    fn place(&self, passage: &Passage, line: usize, column: Option<usize>) -> String {
        match (&passage.file, column) {
            _ if !self.numbered => String::new(),
            (Some(file), Some(column)) => format!("{file}:{line}:{column}: "),
            (Some(file), None) => format!("{file}:{line}: "),
            (None, _) => format!("line {line}: "),
        }
    }

    pub fn error(&self, error: &Error, passage: &Passage) -> Report {
        let kind = match error.kind() {
            ErrorKind::Syntax => "syntax",
            ErrorKind::Name => "name",
            ErrorKind::Trap => "trap",
            ErrorKind::Limit | ErrorKind::TimedOut => "limit",
            ErrorKind::Cancelled => return Report::interrupted(),
            _ => "domain",
        };
        let span =
            error.span().filter(|span| passage.text.get(span.clone()).is_some()).unwrap_or(0..0);
        self.fault(kind, error.message(), span, passage)
    }

    /// For a passage as a whole.
    pub fn limit_error(&self, message: &str, passage: &Passage) -> Report {
        self.fault("limit", message, 0..passage.text.len(), passage)
    }

    fn fault(&self, kind: &str, message: &str, span: Range<usize>, passage: &Passage) -> Report {
        let (earlier, rest) = passage.text.split_at(span.start);
        let before = earlier.rsplit('\n').next().unwrap_or_default();
        let (line, column) =
            (passage.first_line + earlier.matches('\n').count(), before.chars().count() + 1);
        if self.format == Format::Json {
            let object =
                ErrorObject { line, kind: "error", error: Fault { kind, message, column } };
            return Report {
                answer: json(&object) + "\n",
                remarks: String::new(),
                failed: true,
                class: 0,
            };
        }
        let rest = rest.split('\n').next().unwrap_or_default();
        let (fault, after) = rest.split_at(span.len().min(rest.len()));
        let (before, fault, after) = (tail(before), head(fault), head(after));
        let carets = self.remarks.paint(Colour::Red, &"^".repeat(fault.width().max(1)));
        let label = self.remarks.paint(Colour::Red, &format!("{kind} error"));
        let (place, indent) = (self.place(passage, line, Some(column)), " ".repeat(before.width()));
        let remarks =
            format!("{place}{label}: {message}\n  {before}{fault}{after}\n  {indent}{carets}\n");
        Report { answer: String::new(), remarks, failed: true, class: 0 }
    }
}

impl Report {
    pub fn interrupted() -> Report {
        Report { answer: String::new(), remarks: "interrupted\n".into(), failed: true, class: 0 }
    }
}

fn decimal((re, im): (String, String)) -> String {
    match im.strip_prefix('-') {
        _ if im == "0" => re,
        _ if re == "0" => format!("{im}*i"),
        Some(magnitude) => format!("{re} - {magnitude}*i"),
        None => format!("{re} + {im}*i"),
    }
}

/// Control characters would move the caret, or command the terminal.
fn visible(c: char) -> char {
    if c.is_control() { ' ' } else { c }
}

fn head(text: &str) -> String {
    let cut = if text.chars().nth(CONTEXT).is_some() { "..." } else { "" };
    text.chars().take(CONTEXT).map(visible).chain(cut.chars()).collect()
}

fn tail(text: &str) -> String {
    let skipped = text.chars().count().saturating_sub(CONTEXT);
    let cut = if skipped > 0 { "..." } else { "" };
    cut.chars().chain(text.chars().skip(skipped).map(visible)).collect()
}
