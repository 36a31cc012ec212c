//! The lines of the table, and the JSON.

use serde_json::{Value, json};

use crate::measure::{Budget, End, Measurement};
use crate::row::Row;
use crate::summary;
use crate::verdict::Measured;

fn table_line([row, time, memory, peer, its_time, its_memory, ratio, notes]: [&str; 8]) -> String {
    let ours = format!("{row:<48} {time:>10} {memory:>7}");
    format!("{ours}  {peer:<9} {its_time:>10} {its_memory:>7} {ratio:>8}  {notes}")
        .trim_end()
        .into()
}

pub fn heading() -> String {
    table_line(["row", "exactum", "MiB", "peer", "time", "MiB", "speed-up", ""])
}

fn problem(row: &Row) -> Option<String> {
    row.batch.as_ref().map(|batch| (batch.problem)())
}

/// The name, and for a row of a batch a tab and its problem.
pub fn title(row: &Row) -> String {
    problem(row).map_or_else(|| row.name.clone(), |problem| format!("{}\t{problem}", row.name))
}

pub fn line(result: &Measured) -> String {
    let sides @ [ours, theirs] = result.sides();
    let mut notes = Vec::new();
    for (label, side) in sides.into_iter().flatten() {
        if side.answer().is_none() {
            notes.push(format!("{label}: {}", status(&side.end)));
        }
    }
    notes.extend(
        theirs
            .filter(|(_, side)| result.is_wrong(side))
            .map(|(label, _)| format!("{label}: wrong")),
    );
    notes.extend(result.fault().into_iter().chain(result.missed_goals()));
    let cell = |side: Option<(_, &Measurement)>, text: fn(&Measurement) -> String| {
        side.map_or(String::new(), |side| text(side.1))
    };
    let line = table_line([
        &result.row.name,
        &cell(ours, time),
        &cell(ours, memory),
        theirs.map_or("", |(label, _)| label),
        &cell(theirs, time),
        &cell(theirs, memory),
        &result.speed_up().map(three_digits).unwrap_or_default(),
        &notes.join("; "),
    ]);
    problem(&result.row)
        .map_or_else(|| line.clone(), |problem| format!("{line}\n    {problem:.1000}"))
}

fn status(end: &End) -> &'static str {
    match end {
        End::Answer(_) => "answered",
        End::Unknown => "unknown",
        End::TimeCap => "time cap",
        End::MemoryCap => "memory cap",
        End::Crash => "crash",
    }
}

pub fn three_digits(value: f64) -> String {
    // What rounds up to a power of ten has that power's places.
    let decimals = (2.0 - (value * 1.0005).log10().floor()).clamp(0.0, 6.0) as usize;
    format!("{value:.decimals$}")
}

pub fn time(side: &Measurement) -> String {
    let (scale, unit) = match side.seconds {
        1.0.. => (1.0, "s"),
        1e-3.. => (1e3, "ms"),
        _ => (1e6, "us"),
    };
    let stopped = if matches!(side.end, End::TimeCap | End::MemoryCap) { ">" } else { "" };
    format!("{stopped}{} {unit}", three_digits(side.seconds * scale))
}

pub fn memory(side: &Measurement) -> String {
    side.mebibytes().map_or("-".into(), |mebibytes| format!("{mebibytes:.1}"))
}

pub fn json(results: &[Measured], budget: Budget) -> Value {
    let side = |(label, side): (&str, &Measurement)| {
        json!({
            "system": label, "status": status(&side.end), "answer": side.answer(),
            "seconds": side.seconds, "peak_kib": side.peak_kib, "runs": side.runs,
        })
    };
    let row = |result: &Measured| {
        let [ours, theirs] = result.sides();
        json!({
            "name": result.row.name,
            "problem": problem(&result.row),
            "expected": result.expected,
            "exactum": ours.map(side),
            "peer": theirs.map(side),
            "speed_up": result.speed_up(),
            "fault": result.fault(),
            "missed_goals": result.missed_goals(),
        })
    };
    json!({
        "cap_seconds": budget.cap.as_secs_f64(),
        "rows": results.iter().map(row).collect::<Vec<_>>(),
        "batches": summary::tallies(results).iter().map(summary::Tally::json).collect::<Vec<_>>(),
        "beside_ca": summary::means(results).iter().map(summary::Mean::json).collect::<Vec<_>>(),
    })
}
