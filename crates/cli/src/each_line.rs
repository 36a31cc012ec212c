//! `--each-line`: lines as problems of their own, solved side by side and printed in order.

use std::collections::BTreeMap;
use std::io::{IsTerminal, stderr, stdout};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::Duration;

use exactum::Session;
use indicatif::{ProgressBar, ProgressStyle};

use crate::input::Lines;
use crate::output;
use crate::report::{Report, Style};
use crate::task::{Cursor, Outcome, Task};
use crate::watchdog::{self, Feed, lock};

/// How many lines may be taken on beyond the first that is not printed. This keeps memory flat.
const WINDOW: usize = 16_384;

/// Short work shows no progress bar.
const QUIET_START: Duration = Duration::from_secs(1);

/// What the workers share.
struct Batch {
    lines: Mutex<Lines>,
    queue: Mutex<Queue>,
    advanced: Condvar,
    style: Style,
    progress: Option<ProgressBar>,
}

struct Queue {
    next_line: usize,
    waiting: BTreeMap<usize, Report>,
}

struct Problem {
    line: usize,
    cursor: Cursor,
    session: Session,
    report: Report,
}

struct LineFeed {
    batch: Arc<Batch>,
    /// Each worker has its own, so that their clones share no counter.
    fresh: Session,
    problem: Option<Problem>,
}

/// Runs one worker for each of the sessions.
pub fn run(
    lines: Lines,
    sessions: impl Iterator<Item = Session>,
    style: Style,
) -> Result<bool, String> {
    // Answers that scroll past on the terminal show the progress themselves.
    let progress =
        (stderr().is_terminal() && !stdout().is_terminal()).then(|| progress_bar(lines.length));
    let batch = Arc::new(Batch {
        lines: Mutex::new(lines),
        queue: Mutex::new(Queue { next_line: 1, waiting: BTreeMap::new() }),
        advanced: Condvar::new(),
        style,
        progress,
    });
    let feeds = sessions.map(|fresh| LineFeed { batch: Arc::clone(&batch), fresh, problem: None });
    let outcome = watchdog::run(feeds.collect(), None);
    batch.progress.iter().for_each(ProgressBar::finish_and_clear);
    outcome
}

fn progress_bar(length: Option<u64>) -> ProgressBar {
    let (bar, template) = match length {
        Some(length) => (ProgressBar::new(length), "{wide_bar} {percent}% {elapsed}"),
        None => (ProgressBar::no_length(), "{spinner} {binary_bytes} read in {elapsed}"),
    };
    bar.with_style(ProgressStyle::with_template(template).expect("the template is valid"))
}

impl Batch {
    fn next_problem(&self, fresh: &Session) -> Option<Problem> {
        let mut lines = lock(&self.lines);
        let passage = lines.line()?;
        let line = passage.first_line;
        if let Some(bar) = self.progress.as_ref().filter(|bar| bar.elapsed() > QUIET_START) {
            bar.set_position(lines.position);
        }
        drop(lines);
        let too_far = |queue: &mut Queue| line >= queue.next_line + WINDOW;
        drop(
            self.advanced
                .wait_while(lock(&self.queue), too_far)
                .unwrap_or_else(PoisonError::into_inner),
        );
        Some(Problem {
            line,
            cursor: Cursor::new(passage),
            session: fresh.clone(),
            report: Report::default(),
        })
    }

    fn submit(&self, line: usize, report: Report) {
        let queue = &mut *lock(&self.queue);
        let was_full = queue.waiting.len() >= WINDOW / 2;
        queue.waiting.insert(line, report);
        while let Some(report) = queue.waiting.remove(&queue.next_line) {
            let print = || output::print(&report.answer, &report.remarks);
            match &self.progress {
                Some(bar) if !report.remarks.is_empty() && bar.position() > 0 => bar.suspend(print),
                _ => print(),
            }
            queue.next_line += 1;
        }
        if was_full {
            self.advanced.notify_all();
        }
    }
}

impl Feed for LineFeed {
    fn next_task(&mut self) -> Option<Task> {
        loop {
            if let Some(problem) = self.problem.as_mut().filter(|problem| !problem.report.failed)
                && let Some(task) = problem.cursor.next_task(&problem.session, self.batch.style)
            {
                return Some(task);
            }
            if let Some(solved) = self.problem.take() {
                self.batch.submit(solved.line, solved.report);
            }
            self.problem = Some(self.batch.next_problem(&self.fresh)?);
        }
    }

    fn accept(&mut self, Outcome { session, report }: Outcome) {
        let Some(problem) = &mut self.problem else { return };
        problem.session = session;
        problem.report.remarks += &report.remarks;
        problem.report.failed = report.failed;
        if report.failed || !report.answer.is_empty() {
            problem.report.answer = report.answer;
        }
    }
}
