//! exactum beside its peers, on the same work in the same run.
//!
//! To add rows, write a file in `rows/` and list it in [`rows::SUITES`].

mod child;
mod formula;
mod measure;
mod report;
mod row;
mod rows;
mod summary;
mod system;
mod verdict;

use std::process::ExitCode;
use std::time::Duration;

use clap::{Parser, ValueEnum};

use crate::measure::Budget;
use crate::rows::Settings;
use crate::verdict::Measured;

/// Times exactum and its peers on the same work, each run in a new process.
///
/// The exit status is 1 if an answer of exactum's is wrong or missing. A missed goal is only noted.
#[derive(Parser)]
struct Arguments {
    /// Run only the rows whose "suite/name" contains one of these; a leading ^ ties it to the start
    filters: Vec<String>,
    /// Leave out the long rows, with a cap of one second and fewer repeats
    #[arg(long)]
    quick: bool,
    /// Print JSON; the table goes to standard error
    #[arg(long)]
    json: bool,
    /// Stop a side after this many seconds [default: 60, and 2 for a random rule]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    cap: Option<Duration>,
    /// Run one system and leave out the other
    #[arg(long, value_name = "SYSTEM")]
    only: Option<System>,
    /// Name the rows and run nothing
    #[arg(long)]
    list: bool,
    #[command(flatten)]
    settings: Settings,
    /// Run one side of one row in this process, as for a profiler; SIDE is 0 for exactum, 1 for the peer
    #[arg(long, num_args = 2, value_names = ["SUITE/NAME", "SIDE"])]
    once: Vec<String>,
    /// With --once, read the program into memory before the clock starts
    #[arg(long, hide = true)]
    preload: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum System {
    Exactum,
    #[value(alias = "ca")]
    Peer,
}

impl Arguments {
    fn selects(&self, row: &row::Row) -> bool {
        let matches = |filter: &String| match filter.strip_prefix('^') {
            Some(start) => row.name.starts_with(start),
            None => row.name.contains(filter),
        };
        (self.filters.is_empty() || self.filters.iter().any(matches))
            && !(self.quick && row.long)
            && (self.only != Some(System::Peer) || row.peer.is_some())
    }
}

fn parse_seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.filter(|time| !time.is_zero()).ok_or_else(|| "expected a positive number".into())
}

fn main() -> ExitCode {
    run(&Arguments::parse()).unwrap_or_else(|message| {
        eprintln!("bench: {message}");
        ExitCode::from(2)
    })
}

fn run(arguments: &Arguments) -> Result<ExitCode, String> {
    let settings = &arguments.settings;
    if let [row, side] = &arguments.once[..] {
        child::run(row, side, arguments.preload, settings)?;
        return Ok(ExitCode::SUCCESS);
    }
    let mut rows = rows::all(settings);
    rows.retain(|row| arguments.selects(row));
    if rows.is_empty() {
        return Err(format!("no row matches {:?}; --list names them", arguments.filters));
    }
    if arguments.list {
        rows.iter().for_each(|row| println!("{}", report::title(row)));
        return Ok(ExitCode::SUCCESS);
    }

    let mut budget = if arguments.quick { Budget::QUICK } else { Budget::FULL };
    if let Some(cap) = arguments.cap {
        (budget.cap, budget.survey_cap) = (cap, cap);
    }
    let show = |line: &str| if arguments.json { eprintln!("{line}") } else { println!("{line}") };
    if !settings.shared.is_dir() {
        show(&format!(
            "There is no {}, so the rows that read it are left out.",
            settings.shared.display()
        ));
    }
    show(&report::heading());
    let mut results = Vec::new();
    for row in rows {
        let side = |index, is_wanted: bool| {
            let measurement = is_wanted.then(|| measure::side(&row, index, budget, settings));
            measurement.transpose().map_err(|error| error.to_string())
        };
        let ours = side(0, arguments.only != Some(System::Peer))?;
        let theirs = side(1, arguments.only != Some(System::Exactum) && row.peer.is_some())?;
        let result = Measured::new(row, ours, theirs);
        if result.is_worth_a_line() {
            show(&report::line(&result));
        }
        results.push(result);
    }
    summary::lines(&results).iter().for_each(|line| show(line));
    if arguments.json {
        println!("{:#}", report::json(&results, budget));
    }
    let sound = results.iter().all(|result| result.fault().is_none());
    Ok(if sound { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
