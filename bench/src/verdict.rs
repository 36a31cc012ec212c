//! What the measurements of a row say: whether its answers are right, and its goals met.

use crate::measure::{End, Measurement};
use crate::row::{Goal, Row};

pub struct Measured {
    pub row: Row,
    pub expected: Option<String>,
    pub ours: Option<Measurement>,
    pub theirs: Option<Measurement>,
}

impl Measurement {
    pub fn answer(&self) -> Option<&str> {
        if let End::Answer(answer) = &self.end { Some(answer) } else { None }
    }

    pub fn mebibytes(&self) -> Option<f64> {
        Some(self.peak_kib? as f64 / 1024.0)
    }
}

impl Measured {
    pub fn new(row: Row, ours: Option<Measurement>, theirs: Option<Measurement>) -> Measured {
        Measured { expected: row.expected.as_ref().map(|expected| expected()), row, ours, theirs }
    }

    /// exactum's side and the peer's, each with its label, if it ran.
    pub fn sides(&self) -> [Option<(&'static str, &Measurement)>; 2] {
        let peer = self.row.peer.as_ref().map(|peer| peer.label);
        [Some(self.row.ours.label).zip(self.ours.as_ref()), peer.zip(self.theirs.as_ref())]
    }

    /// How many times faster exactum was.
    pub fn speed_up(&self) -> Option<f64> {
        Some(self.theirs.as_ref()?.seconds / self.ours.as_ref()?.seconds)
    }

    pub fn is_wrong(&self, side: &Measurement) -> bool {
        side.answer()
            .zip(self.expected.as_ref())
            .is_some_and(|(answer, expected)| answer != expected)
    }

    /// Why this row fails the run. Reaching a cap is slow, but no fault.
    pub fn fault(&self) -> Option<String> {
        let ours = match &self.ours.as_ref()?.end {
            End::Answer(answer) => answer,
            End::Unknown if !self.row.is_survey() => return Some("UNDECIDED".into()),
            End::Crash => return Some("CRASHED".into()),
            _ => return None,
        };
        match (&self.expected, self.theirs.as_ref().and_then(Measurement::answer)) {
            (Some(expected), _) if expected != ours => {
                Some(format!("WRONG: {ours:.60}, expected {expected:.60}"))
            }
            (None, Some(theirs)) if theirs != ours => {
                Some(format!("ANSWERS DIFFER: {ours:.60} and {theirs:.60}"))
            }
            _ => None,
        }
    }

    pub fn missed_goals(&self) -> Vec<String> {
        self.row.goals.iter().filter_map(|&goal| self.miss(goal)).collect()
    }

    fn miss(&self, goal: Goal) -> Option<String> {
        let (ours, theirs) = (self.ours.as_ref()?, self.theirs.as_ref());
        let (is_met, text) = match goal {
            Goal::Seconds(most) => (ours.seconds < most, format!("{most} s")),
            Goal::Mebibytes(most) => (ours.mebibytes()? < most, format!("{most} MiB")),
            // A peer that gives up or crashes sets no time to beat.
            Goal::TimeRatio(most) => {
                let theirs =
                    theirs.filter(|theirs| !matches!(theirs.end, End::Unknown | End::Crash))?;
                (ours.seconds <= most * theirs.seconds, format!("{most:.2} times the peer's time"))
            }
            Goal::MemoryRatio(most, more) => {
                let bound = most * theirs?.mebibytes()? + more;
                (ours.mebibytes()? <= bound, format!("{bound:.1} MiB"))
            }
        };
        (!is_met).then(|| format!("misses the goal of {text}"))
    }

    pub fn is_worth_a_line(&self) -> bool {
        let is_open = self.ours.as_ref().is_some_and(|ours| ours.answer().is_none());
        self.row.batch.is_none()
            || is_open
            || self.fault().is_some()
            || !self.missed_goals().is_empty()
    }
}

#[cfg(test)]
pub mod tests {
    use super::*;
    use crate::row::Side;

    pub fn measured(name: &str, ours: (End, f64), theirs: (End, f64)) -> Measured {
        let side = |label| Side::new(label, || (), |()| Some(true));
        let measurement =
            |(end, seconds)| Some(Measurement { end, seconds, peak_kib: None, runs: 1 });
        Measured::new(
            Row::new(name, side("exactum")).beside(side("ca")),
            measurement(ours),
            measurement(theirs),
        )
    }

    pub fn answer(text: &str) -> End {
        End::Answer(text.into())
    }

    #[test]
    fn wrong_and_missing_answers_are_faults() {
        let fault = |ours, theirs| measured("a", (ours, 1.0), (theirs, 1.0)).fault();
        assert!(fault(answer("1"), answer("2")).is_some());
        assert!(fault(End::Unknown, answer("2")).is_some());
        assert_eq!(fault(answer("1"), End::Unknown), None);
        let mut unexpected = measured("a", (answer("1"), 1.0), (answer("1"), 1.0));
        unexpected.expected = Some("2".into());
        assert!(unexpected.fault().is_some());
    }

    #[test]
    fn a_missed_goal_is_named() {
        let mut result = measured("a", (answer("1"), 3.0), (answer("1"), 1.0));
        result.row.goals = vec![Goal::TimeRatio(2.0), Goal::Seconds(4.0)];
        assert_eq!(result.missed_goals(), ["misses the goal of 2.00 times the peer's time"]);
    }
}
