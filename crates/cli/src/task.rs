//! One statement, with all that is needed to run it or to give it up.

use std::panic::{AssertUnwindSafe, catch_unwind};

use exactum::{Answer, Canceller, Script, Session, Statement};

use crate::input::Passage;
use crate::report::{Report, Style};

/// A passage, and how far it has been read.
pub struct Cursor {
    script: Script,
    passage: Passage,
}

#[derive(Clone)]
pub struct Task {
    pub session: Session,
    statement: exactum::Result<Statement>,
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
        Cursor { script: Script::new(passage.text.clone()), passage }
    }

    pub fn next_task(&mut self, session: &Session, style: Style) -> Option<Task> {
        let statement = self.script.next()?;
        let mut session = session.clone();
        // A task that was given up must stay cancelled while later ones run.
        session.limits_mut().canceller = Canceller::default();
        Some(Task { session, statement, passage: self.passage.clone(), style })
    }
}

impl Task {
    /// A bug in one statement does not take the others with it.
    pub fn run(&self) -> Outcome {
        catch_unwind(AssertUnwindSafe(|| self.finish(Session::execute))).unwrap_or_else(|_| {
            self.abandon("an internal error stopped the work; please report this input")
        })
    }

    pub fn abandon(&self, reason: &str) -> Outcome {
        self.finish(|session, statement| session.abandon(statement, reason))
    }

    pub fn interrupt(&self) -> Outcome {
        Outcome { session: self.session.clone(), report: Report::interrupted() }
    }

    fn finish(
        &self,
        step: impl FnOnce(&mut Session, &Statement) -> exactum::Result<Option<Answer>>,
    ) -> Outcome {
        let mut session = self.session.clone();
        let result = self
            .statement
            .clone()
            .and_then(|statement| Ok((step(&mut session, &statement)?, statement.line())));
        let report = match result {
            Ok((Some(answer), _)) => self.style.answer(&answer, &self.passage),
            Ok((None, line)) => {
                self.style.notes(session.notes(), self.passage.first_line + line - 1, &self.passage)
            }
            Err(error) => self.style.error(&error, &self.passage),
        };
        Outcome { session, report }
    }
}
