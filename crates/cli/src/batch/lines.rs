//! `--each-line`: each line is a script of its own, of which the last answer is printed.

use exactum::Session;

use super::{Problem, Solver, Source};
use crate::input::{Lines, Passage};
use crate::report::{Report, Style};
use crate::task::{Cursor, Outcome, Task};
use crate::watchdog::Feed;

pub struct LineSolver {
    pub fresh: Session,
    pub style: Style,
}

pub struct Line {
    cursor: Cursor,
    session: Session,
    style: Style,
    report: Report,
}

impl Source for Lines {
    fn next_passage(&mut self) -> Option<Passage> {
        self.line()
    }

    fn length(&self) -> Option<u64> {
        self.length
    }

    fn position(&self) -> u64 {
        self.position
    }
}

impl Solver for LineSolver {
    type Problem = Line;

    fn problem(&self, passage: Passage) -> Line {
        let (cursor, session) = (Cursor::new(passage), self.fresh.clone());
        Line { cursor, session, style: self.style, report: Report::default() }
    }

    fn lost(&self, passage: &Passage, reason: &str) -> Report {
        self.style.limit_error(reason, passage)
    }
}

impl Feed for Line {
    type Task = Task;

    fn next_task(&mut self) -> Option<Task> {
        if self.report.failed { None } else { self.cursor.next_task(&self.session, self.style) }
    }

    fn accept(&mut self, Outcome { session, report }: Outcome) {
        self.session = session;
        self.report.remarks += &report.remarks;
        self.report.failed = report.failed;
        if report.failed || !report.answer.is_empty() {
            self.report.answer = report.answer;
        }
    }
}

impl Problem for Line {
    fn report(self) -> Report {
        self.report
    }
}
