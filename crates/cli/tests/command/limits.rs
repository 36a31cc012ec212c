//! Work that would not end, or not fit.

use std::process::Command;

use crate::{PROGRAM, Run, exactum, piped};

pub const ENDLESS: &str = "sum(sum(j*k, j, 1, 10^7), k, 1, 10^7)";

/// Spends minutes in one call into FLINT.
pub const STUCK: &str = "approx(gamma(pi), 3000000)";

#[test]
fn past_the_time_limit_the_answer_is_unknown_and_the_script_goes_on() {
    for slow in [ENDLESS, STUCK] {
        let run = exactum(&["--time-limit", "0.2", "a = 5", slow, "a + 1"]);
        assert!(run.err.contains("the time limit of 0.2 s passed"), "{run:?}");
        assert_eq!(run.answers(), "unknown\n6\n");
    }
}

#[test]
fn a_stuck_line_does_not_hold_up_a_batch() {
    let lines = format!("1\n{STUCK}\n{ENDLESS}\n4\n");
    let run = piped(&["--each-line", "--jobs", "1", "--time-limit", "0.2"], lines);
    assert_eq!(run.answers(), "1\nunknown\nunknown\n4\n");
}

#[test]
#[cfg(unix)]
fn a_line_that_kills_its_process_costs_only_its_own_answer() {
    let quick: String = (0..500).map(|n| format!("{n}\n")).collect();
    // The system kills a process that has used a second of processor time.
    let capped = ["-c", r#"ulimit -t 1 && exec "$0" --each-line --jobs 2 --json"#, PROGRAM];
    let run = Run::of(Command::new("sh").args(capped), format!("{quick}{ENDLESS}\n{quick}"));
    let mut objects = run.objects();
    let lost = objects.remove(500);
    assert!(lost["line"] == 501 && lost["error"]["kind"] == "limit", "{lost}");
    let texts: String =
        objects.iter().map(|object| format!("{}\n", object["text"].as_str().unwrap())).collect();
    assert_eq!((texts, run.status), (quick.repeat(2), Some(1)));
}

#[test]
fn parsing_counts_against_the_time_limit() {
    // Many tokens, and one numeral that FLINT reads in a single call.
    for line in ["1+".repeat(5_000_000) + "1", "7".repeat(60_000_000)] {
        let run = piped(&["--each-line", "--time-limit", "0.01"], line + "\n2\n");
        assert!(run.out == "2\n" && run.err.contains("the statement was not read"), "{}", run.err);
    }
}

#[test]
fn a_requirement_that_runs_out_of_time_fails() {
    let run = exactum(&["--time-limit", "0.1", &format!("require({ENDLESS} > 0)")]);
    assert!(run.status == Some(1) && run.err.contains("not proved"), "{run:?}");
}

#[test]
#[cfg(target_os = "linux")]
fn a_line_that_fills_the_memory_is_refused() {
    let lines = "len([(3^100000 + k)*pi for k in 1..10^6])\n2\n";
    let capped = ["-c", r#"ulimit -v 700000 && exec "$0" --each-line --jobs 1"#, PROGRAM];
    for run in [
        Run::of(Command::new("sh").args(capped), lines),
        piped(&["--each-line", "--jobs", "1", "--memory-limit", "100"], lines),
    ] {
        assert!(run.out == "2\n" && run.err.contains("limit error: the memory in use"), "{run:?}");
    }
}
