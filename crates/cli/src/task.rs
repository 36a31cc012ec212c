//! One statement, with all that is needed to read it, to run it or to give it up.

use std::sync::{Arc, OnceLock};

use exactum::{Answer, Canceller, Limits, Script, Session, Statement};

use crate::input::Passage;
use crate::report::{Report, Style};
use crate::watchdog::Work;

/// A passage, and how far it has been read.
pub struct Cursor {
    passage: Passage,
    /// What the latest task read; `None` before the first.
    latest: Option<Arc<OnceLock<Reading>>>,
}

/// The next statement of a passage, if there is one, and what may follow it.
struct Reading {
    statement: Option<exactum::Result<Statement>>,
    rest: Option<Script>,
}

/// It reads its statement itself, so that parsing counts against the time limit.
#[derive(Clone)]
pub struct Task {
    session: Session,
    script: Script,
    reading: Arc<OnceLock<Reading>>,
    passage: Passage,
    style: Style,
}

/// The session after a statement, and what the statement prints.
pub struct Outcome {
    pub session: Session,
    pub report: Report,
}

impl Cursor {
    pub fn new(passage: Passage) -> Cursor {
        Cursor { passage, latest: None }
    }

    pub fn next_task(&mut self, session: &Session, style: Style) -> Option<Task> {
        let script = match &self.latest {
            Some(reading) => reading.get()?.rest.clone()?,
            None if style.reads_latex => Script::from_latex(self.passage.text.clone()),
            None => Script::new(self.passage.text.clone()),
        };
        let reading = Arc::clone(self.latest.insert(Arc::default()));
        let mut session = session.clone();
        // A task that was given up must stay cancelled while later ones run.
        session.limits_mut().canceller = Canceller::default();
        Some(Task { session, script, reading, passage: self.passage.clone(), style })
    }
}

impl Work for Task {
    type Outcome = Outcome;

    fn limits(&self) -> &Limits {
        self.session.limits()
    }

    fn run(&self) -> Outcome {
        self.finish(self.reading.get_or_init(|| self.read()), Session::execute)
    }

    fn abandon(&self, reason: &str) -> Outcome {
        match self.reading.get() {
            Some(reading) => {
                self.finish(reading, |session, statement| session.abandon(statement, reason))
            }
            None => {
                let message = format!("the statement was not read: {reason}");
                let report = self.style.limit_error(&message, &self.passage);
                Outcome { session: self.session.clone(), report }
            }
        }
    }

    fn interrupt(&self) -> Outcome {
        Outcome { session: self.session.clone(), report: Report::interrupted() }
    }
}

impl Task {
    fn read(&self) -> Reading {
        let mut script = self.script.clone();
        let statement = script.next_within(self.limits());
        let goes_on = matches!(&statement, Some(Ok(statement))
            if statement.span().end < self.passage.text.len());
        Reading { statement, rest: goes_on.then_some(script) }
    }

    fn finish(
        &self,
        reading: &Reading,
        step: impl FnOnce(&mut Session, &Statement) -> exactum::Result<Option<Answer>>,
    ) -> Outcome {
        let mut session = self.session.clone();
        let report = match &reading.statement {
            None => Report::default(),
            Some(Err(error)) => self.style.error(error, &self.passage),
            Some(Ok(statement)) => match step(&mut session, statement) {
                Ok(Some(answer)) => self.style.answer(&answer, &self.passage),
                Ok(None) => {
                    let line = self.passage.first_line + statement.line() - 1;
                    self.style.notes(session.notes(), line, &self.passage)
                }
                Err(error) => self.style.error(&error, &self.passage),
            },
        };
        Outcome { session, report }
    }
}
