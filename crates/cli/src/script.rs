//! A script: statements that share one session, up to the first error.

use exactum::Session;

use crate::input::Lines;
use crate::output;
use crate::report::Style;
use crate::task::{Cursor, Outcome, Task};
use crate::watchdog::Feed;

pub struct ScriptFeed {
    lines: Lines,
    cursor: Option<Cursor>,
    session: Session,
    style: Style,
    stopped: bool,
}

impl ScriptFeed {
    pub fn new(lines: Lines, session: Session, style: Style) -> ScriptFeed {
        ScriptFeed { lines, cursor: None, session, style, stopped: false }
    }
}

impl Feed for ScriptFeed {
    type Task = Task;

    fn next_task(&mut self) -> Option<Task> {
        while !self.stopped {
            if let Some(task) =
                self.cursor.as_mut().and_then(|cursor| cursor.next_task(&self.session, self.style))
            {
                return Some(task);
            }
            let lines = &mut self.lines;
            let passage =
                if self.style.reads_latex { lines.line() } else { lines.statement_lines() };
            self.cursor = Some(Cursor::new(passage?));
        }
        None
    }

    fn accept(&mut self, Outcome { session, report }: Outcome) {
        output::print(&report.answer, &report.remarks);
        self.session = session;
        self.stopped = report.failed;
    }

    fn has_failed(&self) -> bool {
        self.stopped
    }
}
