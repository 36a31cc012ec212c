//! The `exactum` command, which must be built beside this program: starting up, and batches.

use std::fs::File;
use std::io::{BufWriter, Seek, Write};
use std::process::{Command, Stdio};

use fastrand::Rng;
use nix::sys::resource::{UsageWho, getrusage};

use super::marking::check;
use super::scaling::tenfold;
use crate::row::{Goal, Outcome, Row, Side};

const STARTS: usize = 200;

pub fn exactum() -> Command {
    let program =
        std::env::current_exe().expect("this program has a path").with_file_name("exactum");
    Command::new(program)
}

/// The answer is `true` if the command succeeds.
pub fn run(command: &mut Command) -> Outcome {
    let status = command.stdout(Stdio::null()).status();
    let status =
        status.unwrap_or_else(|error| panic!("cannot run {:?}: {error}", command.get_program()));
    let peak_kib = getrusage(UsageWho::RUSAGE_CHILDREN).ok().map(|usage| usage.max_rss() as u64);
    Outcome { answer: status.success().then(|| true.to_string()), peak_kib }
}

fn starts(label: &'static str, make: fn() -> Command) -> Side {
    Side::new(label, make, |command| {
        command.arg("1+1");
        (1..STARTS).for_each(|_| drop(run(command)));
        run(command)
    })
}

fn file_of_checks(lines: usize) -> std::io::Result<File> {
    let (mut file, mut rng) = (BufWriter::new(tempfile::tempfile()?), Rng::with_seed(6));
    (0..lines).try_for_each(|_| writeln!(file, "{}", check(&mut rng)))?;
    let mut file = file.into_inner()?;
    file.rewind()?;
    Ok(file)
}

fn each_line(label: &'static str, lines: usize, jobs: usize) -> Side {
    let command = move || {
        let mut command = exactum();
        command.args(["--each-line", "--jobs", &jobs.to_string()]);
        command.stdin(file_of_checks(lines).expect("a temporary file"));
        command
    };
    Side::new(label, command, run)
}

pub fn rows() -> Vec<Row> {
    vec![
        Row::new(format!("{STARTS} starts with 1+1"), starts("exactum", exactum))
            .beside(starts("/bin/true", || Command::new("/bin/true")))
            .within([Goal::TimeRatio(3.0)]),
        Row::new("100,000 lines on two jobs", each_line("exactum", 100_000, 2))
            .beside(each_line("one job", 100_000, 1))
            .within([Goal::TimeRatio(1.0 / 1.7)])
            .long_if(true),
        tenfold("100,000 lines", 100_000, |label, lines| each_line(label, lines, 1)),
        Row::new("1,000,000 lines", each_line("exactum", 1_000_000, 1))
            .beside(each_line("10,000", 10_000, 1))
            .within([Goal::MemoryRatio(1.2, 0.0)])
            .long_if(true),
    ]
}
