//! Marking as work for a batch.

use std::sync::Arc;

use exactum::{Canceller, Limits, Marker, Verdict};

use super::pair::Pair;
use crate::batch::{Problem, Solver};
use crate::input::Passage;
use crate::report::Report;
use crate::watchdog::{Feed, Work};

pub struct PairSolver {
    pub marker: Arc<Marker>,
}

#[derive(Clone)]
pub struct Marking(Arc<(Marker, Pair)>);

pub struct Question {
    task: Option<Marking>,
    report: Report,
}

impl Solver for PairSolver {
    type Problem = Question;

    fn problem(&self, passage: Passage) -> Question {
        let pair = Pair::decoded(&passage.text);
        if let Some(fault) = &pair.fault {
            let line = passage.first_line;
            let place =
                passage.file.map_or(format!("line {line}"), |file| format!("{file}:{line}"));
            let report =
                pair.report(Verdict::Unreadable, &format!("line {line} has no pair: {fault}"), &[]);
            let remarks = format!("{place}: error: {fault}\n");
            return Question { task: None, report: Report { remarks, failed: true, ..report } };
        }
        let mut marker = Marker::clone(&self.marker);
        // A pair that was given up must stay cancelled while later ones run.
        marker.limits_mut().canceller = Canceller::default();
        Question { task: Some(Marking(Arc::new((marker, pair)))), report: Report::default() }
    }

    fn lost(&self, passage: &Passage, reason: &str) -> Report {
        Pair::decoded(&passage.text).report(Verdict::Unknown, reason, &[])
    }
}

impl Work for Marking {
    type Outcome = Report;

    fn limits(&self) -> &Limits {
        self.0.0.limits()
    }

    fn run(&self) -> Report {
        let (marker, pair) = &*self.0;
        let mark = marker.mark(&pair.reference, &pair.answer);
        pair.report(mark.verdict(), mark.reason(), mark.counterexample())
    }

    fn abandon(&self, reason: &str) -> Report {
        self.0.1.report(Verdict::Unknown, reason, &[])
    }
}

impl Feed for Question {
    type Task = Marking;

    fn next_task(&mut self) -> Option<Marking> {
        self.task.take()
    }

    fn accept(&mut self, report: Report) {
        self.report = report;
    }
}

impl Problem for Question {
    fn report(self) -> Report {
        self.report
    }
}
