//! One run of one side, in a process of its own.

use std::fs::{self, File};
use std::os::unix::fs::FileExt;
use std::time::Instant;

use serde_json::json;

use crate::rows::Settings;
use crate::{measure, rows};

/// Runs a side and prints one line of JSON about it.
pub fn run(name: &str, side: &str, preload: bool, settings: &Settings) -> Result<(), String> {
    let row = rows::find(name, settings).ok_or_else(|| format!("there is no row {name:?}"))?;
    let chosen = match side {
        "0" => Some(row.ours),
        "1" => row.peer,
        _ => None,
    };
    let work = (chosen.ok_or_else(|| format!("{name:?} has no side {side}"))?.prepare)();
    if preload {
        // Where the system does not allow it, both sides pay for their page faults alike.
        let _ = load_program();
    }
    let start = Instant::now();
    let outcome = work();
    let seconds = start.elapsed().as_secs_f64();
    let peak_kib = outcome.peak_kib.or_else(|| measure::peak_kib(std::process::id()));
    println!("{}", json!({ "seconds": seconds, "answer": outcome.answer, "peak_kib": peak_kib }));
    Ok(())
}

/// Touches each page of this program and its libraries. Mapping them on first use costs more than
/// the shortest rows do, and is paid once in a process, not once in a computation.
fn load_program() -> Option<()> {
    let memory = File::open("/proc/self/mem").ok()?;
    let maps = fs::read_to_string("/proc/self/maps").ok()?;
    for mapping in maps.lines().filter(|line| line.contains(" r") && line.contains('/')) {
        let (start, end) = mapping.split(' ').next()?.split_once('-')?;
        let pages = u64::from_str_radix(start, 16).ok()?..u64::from_str_radix(end, 16).ok()?;
        for address in pages.step_by(4096) {
            memory.read_at(&mut [0], address).ok()?;
        }
    }
    Some(())
}
