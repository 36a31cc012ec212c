//! The figures that stand for many rows.

use serde_json::{Value, json};

use crate::measure::Measurement;
use crate::report::{memory, three_digits, time};
use crate::verdict::Measured;

/// How one system did on a batch.
pub struct Tally<'a> {
    batch: &'a str,
    system: &'a str,
    count: usize,
    wrong: usize,
    /// Unknown, stopped at a cap, or crashed.
    open: usize,
    slowest: (&'a str, &'a Measurement),
    largest: &'a Measurement,
}

impl<'a> Tally<'a> {
    fn new(batch: &'a [Measured], side: usize) -> Option<Tally<'a>> {
        let runs = || batch.iter().filter_map(|result| Some((result, result.sides()[side]?.1)));
        let slowest = runs().max_by(|a, b| a.1.seconds.total_cmp(&b.1.seconds))?;
        Some(Tally {
            batch: &batch[0].row.batch.as_ref()?.name,
            system: batch[0].sides()[side]?.0,
            count: batch.len(),
            wrong: runs().filter(|(result, run)| result.is_wrong(run)).count(),
            open: runs().filter(|(_, run)| run.answer().is_none()).count(),
            slowest: (&slowest.0.row.name, slowest.1),
            largest: runs().max_by_key(|(_, run)| run.peak_kib)?.1,
        })
    }

    fn line(&self) -> String {
        let Tally { batch, system, count, wrong, open, slowest: (name, slowest), largest } = self;
        let share = 100.0 * *open as f64 / *count as f64;
        format!(
            "{batch}, {system}: {count} problems, {wrong} wrong, {open} open ({share:.2}%); at most {} ({name}) and {} MiB",
            time(slowest),
            memory(largest)
        )
    }

    pub fn json(&self) -> Value {
        json!({
            "batch": self.batch, "system": self.system, "problems": self.count, "wrong": self.wrong, "open": self.open,
            "most_seconds": self.slowest.1.seconds, "most_kib": self.largest.peak_kib,
        })
    }
}

pub fn tallies(results: &[Measured]) -> Vec<Tally<'_>> {
    fn name(result: &Measured) -> Option<&str> {
        Some(&result.row.batch.as_ref()?.name)
    }
    let batches = results.chunk_by(|a, b| name(a) == name(b));
    batches.flat_map(|batch| [0, 1].map(|side| Tally::new(batch, side))).flatten().collect()
}

/// The speed-ups over `ca` in a group of rows.
pub struct Mean {
    group: &'static str,
    count: usize,
    geometric_mean: f64,
    least: f64,
}

impl Mean {
    pub fn json(&self) -> Value {
        json!({ "group": self.group, "rows": self.count, "geometric_mean": self.geometric_mean, "least": self.least })
    }
}

/// The suites that have a mean of their own, and the name for the rows of all the rest.
const GROUPS: [&str; 7] = ["dft", "plain-dft", "matrices", "chains", "huge", "programs", "other"];

fn group_of(row: &str) -> &'static str {
    let suite = row.split('/').next();
    GROUPS.into_iter().find(|group| Some(*group) == suite).unwrap_or("other")
}

/// Of the rows that are in no batch.
pub fn means(results: &[Measured]) -> Vec<Mean> {
    let mean = |group: &'static str| {
        let belongs = |result: &&Measured| {
            matches!(result.sides()[1], Some(("ca", _)))
                && result.row.batch.is_none()
                && group_of(&result.row.name) == group
        };
        let ratios: Vec<f64> =
            results.iter().filter(belongs).filter_map(Measured::speed_up).collect();
        let geometric_mean =
            (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
        Some(Mean {
            group,
            count: ratios.len(),
            geometric_mean,
            least: ratios.into_iter().reduce(f64::min)?,
        })
    };
    GROUPS.into_iter().filter_map(mean).collect()
}

pub fn lines(results: &[Measured]) -> Vec<String> {
    let mut lines = vec![String::new()];
    lines.extend(tallies(results).iter().map(Tally::line));
    for Mean { group, count, geometric_mean, least } in means(results) {
        let (mean, least) = (three_digits(geometric_mean), three_digits(least));
        lines.push(format!("{count} {group} rows beside ca: geometric mean {mean}, least {least}"));
    }
    let both_decided = results.iter().filter(|result| {
        result.row.batch.is_some()
            && matches!(result.sides(), [Some((_, ours)), Some(("z3", theirs))] if ours.answer().and(theirs.answer()).is_some())
    });
    let logarithms: Vec<f64> = both_decided.filter_map(Measured::speed_up).map(f64::ln).collect();
    if !logarithms.is_empty() {
        let (count, sum) = (logarithms.len(), logarithms.iter().sum::<f64>());
        let mean = three_digits((sum / count as f64).exp());
        lines.push(format!("{count} problems that z3 decides too: geometric mean {mean}"));
    }
    let failed = results.iter().filter(|result| result.fault().is_some()).count();
    let missed = results.iter().filter(|result| !result.missed_goals().is_empty()).count();
    lines.push(format!(
        "{} rows, {failed} with a wrong or missing answer, {missed} short of a goal",
        results.len()
    ));
    lines
}

#[test]
fn a_capped_peer_counts_at_the_cap() {
    use crate::measure::End;
    use crate::verdict::tests::{answer, measured};
    let results = [
        measured("dft/a", (answer("true"), 1.0), (End::TimeCap, 50.0)),
        measured("dft/b", (answer("true"), 1.0), (answer("true"), 2.0)),
        measured("uses/c", (answer("true"), 2.0), (answer("true"), 1.0)),
    ];
    assert_eq!(
        lines(&results)[1..],
        [
            "2 dft rows beside ca: geometric mean 10.0, least 2.00",
            "1 other rows beside ca: geometric mean 0.500, least 0.500",
            "3 rows, 0 with a wrong or missing answer, 0 short of a goal",
        ]
    );
}
