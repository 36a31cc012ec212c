//! Batches: passages as problems of their own, solved side by side and printed in order.
//!
//! FLINT ends the process when memory runs out, and so may the system. So the command only keeps the
//! books (`ledger`), and a second process with the same arguments does the work (`worker`). If that
//! dies, the `supervisor` finds the problem that is to blame and goes on with the others.

mod frame;
mod ledger;
pub mod lines;
mod progress;
mod supervisor;
mod worker;

use crate::input::Passage;
use crate::report::Report;
use crate::watchdog::Feed;

/// Where the problems come from. It may wait for input.
pub trait Source: Send + 'static {
    fn next_passage(&mut self) -> Option<Passage>;

    /// The bytes of the input, if that is known.
    fn length(&self) -> Option<u64>;

    /// About how many of them have been read.
    fn position(&self) -> u64;
}

/// Turns passages into problems. Each thread has one of its own.
pub trait Solver: Send + 'static {
    type Problem: Problem;

    fn problem(&self, passage: Passage) -> Self::Problem;

    /// What is printed for a passage whose work ended its process.
    fn lost(&self, passage: &Passage, reason: &str) -> Report;
}

/// The work on one passage.
pub trait Problem: Feed {
    /// What is printed, once the feed has ended.
    fn report(self) -> Report;
}

/// What the reports of a batch come to.
#[derive(Default)]
pub struct Totals {
    pub failed: bool,
    /// How many were of each class.
    pub classes: [u64; 4],
}

/// Solves every passage of the source on `jobs` threads.
///
/// The worker process comes here by the same way, so nothing may be read or printed before this
/// call. `open` runs in the command alone, and is the place to read or print a heading.
pub fn run<I: Source, S: Solver>(
    open: impl FnOnce() -> Result<I, String>,
    jobs: usize,
    solver: impl Fn() -> S,
) -> Result<Totals, String> {
    if crate::role::is_worker() {
        return worker::serve((0..jobs).map(|_| solver())).map(|_| Totals::default());
    }
    supervisor::supervise(open()?, jobs, &solver())
}
