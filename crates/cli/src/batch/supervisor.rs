//! The command's side of a batch: it feeds a worker process, and replaces one that dies.

use std::io::{self, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdin, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use super::ledger::Ledger;
use super::progress::Progress;
use super::{Solver, Source, Totals, frame};
use crate::report::Report;
use crate::{output, role};

/// How long one worker is given problems singly. It is too short for a problem to leave a thread
/// behind, so a death is the fault of the problem at hand.
const SOLITARY_TIME: Duration = Duration::from_millis(100);

/// Reports are printed in groups, even if more keep coming.
const MOST_UNPRINTED: usize = 1024;

const PIPE_BYTES: usize = 1 << 16;

struct Supervisor {
    ledger: Arc<Ledger>,
    progress: Progress,
    /// The bytes and the passages that have been read.
    read: Arc<[AtomicU64; 2]>,
    printed: u64,
    totals: Totals,
}

struct Worker {
    process: Child,
    reports: BufReader<ChildStdout>,
}

pub fn supervise(
    mut source: impl Source,
    jobs: usize,
    solver: &impl Solver,
) -> Result<Totals, String> {
    let progress = Progress::new(source.length());
    let (ledger, read) = (Arc::<Ledger>::default(), Arc::<[AtomicU64; 2]>::default());
    let mut supervisor = Supervisor {
        ledger: ledger.clone(),
        progress,
        read: read.clone(),
        printed: 0,
        totals: Totals::default(),
    };
    start_thread(move || {
        while let Some(passage) = source.next_passage() {
            read[0].store(source.position(), Ordering::Relaxed);
            read[1].fetch_add(1, Ordering::Relaxed);
            ledger.add(passage);
        }
        ledger.end_input();
    })?;
    while supervisor.ledger.has_work() {
        supervisor.stream()?;
        // One problem was under way on each thread. Quick ones between them lost only their reports.
        for _ in 0..jobs {
            if !supervisor.try_singly(solver)? {
                break;
            }
        }
    }
    Ok(supervisor.totals)
}

fn start_thread(work: impl FnOnce() + Send + 'static) -> Result<(), String> {
    let started = thread::Builder::new().spawn(work);
    started.map(drop).map_err(|error| format!("cannot start a thread: {error}"))
}

impl Supervisor {
    /// Gives every problem to one worker, until the input or the worker ends.
    fn stream(&mut self) -> Result<(), String> {
        let (mut worker, mut pipe) = Worker::start()?;
        let dismissed = Arc::new(AtomicBool::new(false));
        let (ledger, flag) = (self.ledger.clone(), dismissed.clone());
        start_thread(move || {
            let mut next = 0;
            while let Some(problems) = ledger.open_from(&mut next, &flag) {
                let mut frames = String::new();
                for (number, passage) in &problems {
                    frame::write_passage(&mut frames, *number, passage);
                }
                if pipe.write_all(frames.as_bytes()).is_err() {
                    break;
                }
            }
        })?;
        let mut reports = Vec::new();
        while let Some(report) = frame::read_report(&mut worker.reports) {
            reports.push(report);
            if worker.reports.buffer().is_empty() || reports.len() >= MOST_UNPRINTED {
                self.print(reports.drain(..));
            }
        }
        self.print(reports);
        self.ledger.dismiss(&dismissed);
        match worker.end().map(|status| status.code()) {
            // It has said why, and another would fare no better.
            Some(Some(output::WRONG_CALL)) => Err("the batch could not be run".into()),
            _ => Ok(()),
        }
    }

    /// Gives the first open problems to a new worker one at a time, for a while. Says whether the
    /// search goes on: not if one of them killed it, or none is left.
    fn try_singly(&mut self, solver: &impl Solver) -> Result<bool, String> {
        if self.ledger.first_open().is_none() {
            return Ok(false);
        }
        let (mut worker, mut pipe) = Worker::start()?;
        let start = Instant::now();
        while let Some((number, passage)) = self.ledger.first_open() {
            let mut frames = String::new();
            frame::write_passage(&mut frames, number, &passage);
            let sent = pipe.write_all(frames.as_bytes()).ok();
            let Some(report) = sent.and_then(|()| frame::read_report(&mut worker.reports)) else {
                let how = worker.end().map(|status| format!(" with {status}")).unwrap_or_default();
                let reason = format!("the work ended its process{how}; more memory may help");
                self.print([(number, solver.lost(&passage, &reason))]);
                return Ok(false);
            };
            self.print([report]);
            if start.elapsed() > SOLITARY_TIME {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn print(&mut self, reports: impl IntoIterator<Item = (usize, Report)>) {
        let mut answers = String::new();
        for report in self.ledger.settle(reports) {
            self.printed += 1;
            self.totals.failed |= report.failed;
            self.totals.classes[report.class] += 1;
            answers += &report.answer;
            if !report.remarks.is_empty() {
                self.progress.aside(|| output::print(&answers, &report.remarks));
                answers.clear();
            }
        }
        output::print(&answers, "");
        output::flush();
        self.progress.show(|| {
            let [bytes, passages] = [0, 1].map(|k| self.read[k].load(Ordering::Relaxed));
            (bytes as f64 * self.printed as f64 / passages.max(1) as f64) as u64
        });
    }
}

impl Worker {
    fn start() -> Result<(Worker, ChildStdin), String> {
        let mut arguments = std::env::args_os();
        let called = arguments.next().map(PathBuf::from);
        let arguments: Vec<_> = arguments.collect();
        let start = |program: PathBuf| {
            let mut command = Command::new(program);
            role::make_worker(&mut command).args(&arguments);
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()
        };
        // The first fails once the program's file has been replaced, and without `/proc`.
        let mut process = std::env::current_exe()
            .and_then(start)
            .or_else(|error| called.ok_or(error).and_then(start))
            .map_err(|error: io::Error| format!("cannot start a process for the batch: {error}"))?;
        let pipes = process.stdin.take().zip(process.stdout.take());
        let (problems, reports) = pipes.expect("both streams are piped");
        Ok((Worker { process, reports: BufReader::with_capacity(PIPE_BYTES, reports) }, problems))
    }

    fn end(&mut self) -> Option<ExitStatus> {
        // This fails only if it has ended already.
        let _ = self.process.kill();
        self.process.wait().ok()
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.end();
    }
}
