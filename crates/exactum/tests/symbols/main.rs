//! Conditions, cases and congruences against evaluation, brute force and z3.
//!
//! `EXACTUM_SEED` and `EXACTUM_ROUNDS` (a factor) make a longer or another run.

mod api;
mod congruences;
mod derivatives;
mod differential;
mod formulas;
mod inequalities;
mod limits;
mod polynomials;
mod promise;
mod quantifiers;
mod sums;

use std::time::Duration;

use exactum::Session;
use fastrand::Rng;

fn setting(name: &str) -> Option<u64> {
    std::env::var(name).ok()?.parse().ok()
}

/// A source of chance for each of `count` rounds.
fn rounds(count: u64) -> impl Iterator<Item = Rng> {
    let first = setting("EXACTUM_SEED").unwrap_or(0) << 32;
    (first..first + count * setting("EXACTUM_ROUNDS").unwrap_or(1)).map(Rng::with_seed)
}

/// One that gives up in time for the count of `unknown`s to tell.
fn session() -> Session {
    let mut session = Session::new();
    session.limits_mut().time = Some(Duration::from_secs(20));
    session.limits_mut().precision = 2048;
    session
}

/// The text of the last answer, or of the kind of the error.
fn ask(session: &mut Session, script: &str) -> String {
    session
        .value(script)
        .map_or_else(|error| format!("{:?} error", error.kind()), |answer| answer.text())
}

/// The outcomes of the checks of one test.
#[derive(Default)]
struct Tally {
    checks: usize,
    open: Vec<String>,
    wrong: Vec<String>,
}

impl Tally {
    /// Asks for `script`, which is to give `expected`.
    fn check(&mut self, session: &mut Session, script: &str, expected: &str, about: &str) {
        let answer = ask(session, script);
        self.checks += 1;
        if answer != expected {
            let list = if answer.contains("unknown") { &mut self.open } else { &mut self.wrong };
            list.push(format!("{about}; {script} gave {answer}, not {expected}"));
        }
    }

    /// Fails on any wrong answer, and if more than `percent` were unknown.
    fn conclude(self, percent: usize) {
        let sample = |list: &[String]| list[..list.len().min(30)].join("\n");
        assert!(
            self.wrong.is_empty(),
            "{} of {} wrong:\n{}",
            self.wrong.len(),
            self.checks,
            sample(&self.wrong)
        );
        assert!(
            self.checks > 0 && 100 * self.open.len() <= percent * self.checks,
            "{} of {} unknown:\n{}",
            self.open.len(),
            self.checks,
            sample(&self.open)
        );
    }
}
