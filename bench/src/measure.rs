//! Runs a side in new processes, so that every cache is cold, under caps on time and memory.

use std::io::{self, Read};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use serde_json::Value;

use crate::row::Row;
use crate::rows::Settings;

const MEMORY_CAP_KIB: u64 = 4 << 20;
const POLL: Duration = Duration::from_millis(100);

#[derive(Clone, Copy)]
pub struct Budget {
    /// The longest that one run may take.
    pub cap: Duration,
    /// The same for one problem of a survey.
    pub survey_cap: Duration,
    /// A side is repeated until it has had this much time, or `most_runs`.
    repeat_for: Duration,
    most_runs: usize,
}

impl Budget {
    pub const FULL: Budget = Budget {
        cap: Duration::from_secs(60),
        survey_cap: Duration::from_secs(2),
        repeat_for: Duration::from_secs(2),
        most_runs: 15,
    };
    pub const QUICK: Budget = Budget {
        cap: Duration::from_secs(1),
        survey_cap: Duration::from_millis(200),
        repeat_for: Duration::from_millis(100),
        most_runs: 4,
    };
}

#[derive(Clone, Debug, PartialEq)]
pub enum End {
    Answer(String),
    Unknown,
    TimeCap,
    MemoryCap,
    Crash,
}

#[derive(Clone, Debug)]
pub struct Measurement {
    pub end: End,
    /// Of the fastest run. A run that was stopped counts as the time that it had.
    pub seconds: f64,
    pub peak_kib: Option<u64>,
    pub runs: usize,
}

/// The most memory that a living process has had, where the system tells.
pub fn peak_kib(process: u32) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    line.split_whitespace().next()?.parse().ok()
}

/// Measures exactum's side of the row, for index 0, or the peer's, for 1.
pub fn side(
    row: &Row,
    index: usize,
    budget: Budget,
    settings: &Settings,
) -> io::Result<Measurement> {
    let cap = if row.is_survey() { budget.survey_cap } else { budget.cap };
    let start = Instant::now();
    // Memory is that of the first run, in which only the pages in use are loaded.
    let mut best = run_once(&row.name, index, false, cap, settings)?;
    while row.batch.is_none()
        && matches!(best.end, End::Answer(_) | End::Unknown)
        && best.runs < budget.most_runs
        && start.elapsed() < budget.repeat_for
    {
        let again = run_once(&row.name, index, true, cap, settings)?;
        best.runs += 1;
        if again.end == best.end {
            best.seconds = best.seconds.min(again.seconds);
        } else if again.end != End::TimeCap {
            let differs = format!("{}: one run gave {:?}, one {:?}", row.name, best.end, again.end);
            return Err(io::Error::other(differs));
        }
    }
    Ok(best)
}

fn run_once(
    name: &str,
    side: usize,
    preload: bool,
    cap: Duration,
    settings: &Settings,
) -> io::Result<Measurement> {
    let mut child = Command::new(env::current_exe()?)
        .args(["--once", name, &side.to_string()])
        .args(preload.then_some("--preload"))
        .args(settings.arguments())
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .spawn()?;
    let start = Instant::now();
    let mut pipe = child.stdout.take().expect("the output is piped");
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut output = String::new();
        let _ = pipe.read_to_string(&mut output);
        let _ = sender.send(output);
    });

    let ended = |end, time: Duration, peak_kib| Measurement {
        end,
        seconds: time.as_secs_f64(),
        peak_kib,
        runs: 1,
    };
    let measurement = loop {
        let waited = receiver.recv_timeout(POLL);
        if waited != Err(RecvTimeoutError::Timeout) {
            let report = waited.ok().and_then(|output| read_report(&output));
            break report.unwrap_or_else(|| ended(End::Crash, start.elapsed(), None));
        }
        let peak = peak_kib(child.id());
        // The margin is for starting up and making the input, which are not timed.
        if start.elapsed() > cap.saturating_add(POLL) {
            break ended(End::TimeCap, cap, peak);
        } else if peak > Some(MEMORY_CAP_KIB) {
            break ended(End::MemoryCap, start.elapsed(), peak);
        }
    };
    child.kill()?;
    child.wait()?;
    Ok(measurement)
}

fn read_report(output: &str) -> Option<Measurement> {
    let report: Value = serde_json::from_str(output.lines().last()?).ok()?;
    Some(Measurement {
        end: report["answer"].as_str().map_or(End::Unknown, |text| End::Answer(text.into())),
        seconds: report["seconds"].as_f64()?,
        peak_kib: report["peak_kib"].as_u64(),
        runs: 1,
    })
}
