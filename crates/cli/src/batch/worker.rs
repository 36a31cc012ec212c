//! The worker's side of a batch: it takes passages from the command, and answers in any order.

use std::io::{BufReader, Stdin, stdin};
use std::sync::{Arc, Mutex};

use super::{Problem, Solver, frame};
use crate::input::{Awaited, Passage};
use crate::lock::lock;
use crate::watchdog::{self, Feed, Work};
use crate::{output, role};

struct Inbox {
    frames: BufReader<Awaited<Stdin>>,
    file: Option<&'static str>,
}

impl Inbox {
    fn next(&mut self) -> Option<(usize, Passage)> {
        frame::read_passage(&mut self.frames, &mut self.file)
    }
}

/// The problems that one thread takes on.
struct Desk<S: Solver> {
    inbox: Arc<Mutex<Inbox>>,
    solver: S,
    problem: Option<(usize, S::Problem)>,
}

/// Runs one thread for each solver. The reports say which problems failed.
pub fn serve(solvers: impl Iterator<Item = impl Solver>) -> Result<bool, String> {
    role::follow_parent();
    let frames = BufReader::with_capacity(1 << 16, Awaited(stdin()));
    let inbox = Arc::new(Mutex::new(Inbox { frames, file: None }));
    let desks = solvers.map(|solver| Desk { inbox: Arc::clone(&inbox), solver, problem: None });
    watchdog::run(desks.collect(), None)
}

impl<S: Solver> Feed for Desk<S> {
    type Task = <S::Problem as Feed>::Task;

    fn next_task(&mut self) -> Option<Self::Task> {
        loop {
            if let Some(task) = self.problem.as_mut().and_then(|(_, problem)| problem.next_task()) {
                return Some(task);
            }
            if let Some((number, solved)) = self.problem.take() {
                let mut message = String::new();
                frame::write_report(&mut message, number, &solved.report());
                output::print(&message, "");
            }
            let (number, passage) = lock(&self.inbox).next()?;
            self.problem = Some((number, self.solver.problem(passage)));
        }
    }

    fn accept(&mut self, outcome: <Self::Task as Work>::Outcome) {
        if let Some((_, problem)) = &mut self.problem {
            problem.accept(outcome);
        }
    }
}
