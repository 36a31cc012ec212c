//! What a row is: one piece of work, done by exactum and perhaps by a peer.

/// What a side found.
pub struct Outcome {
    /// Text that both sides must agree on; `None` if the side could not decide.
    pub answer: Option<String>,
    /// The peak memory, where the work was done by another process.
    pub peak_kib: Option<u64>,
}

impl<T: ToString> From<Option<T>> for Outcome {
    fn from(answer: Option<T>) -> Outcome {
        Outcome { answer: answer.map(|answer| answer.to_string()), peak_kib: None }
    }
}

type Work = Box<dyn FnOnce() -> Outcome>;

/// One system's way of doing a row.
pub struct Side {
    pub label: &'static str,
    /// Makes the input, off the clock, and gives the work to time.
    pub prepare: Box<dyn FnOnce() -> Work>,
}

impl Side {
    /// `input` is not timed, so it must do no mathematics that `work` could gain from.
    pub fn new<I: 'static, O: Into<Outcome>>(
        label: &'static str,
        input: impl FnOnce() -> I + 'static,
        work: impl FnOnce(&mut I) -> O + 'static,
    ) -> Side {
        let prepare = move || -> Work {
            // Leaked, so that freeing the input is not timed either.
            let input = Box::leak(Box::new(input()));
            Box::new(move || work(input).into())
        };
        Side { label, prepare: Box::new(prepare) }
    }
}

/// A figure that exactum is meant to stay within.
#[derive(Clone, Copy)]
pub enum Goal {
    Seconds(f64),
    Mebibytes(f64),
    /// At most this multiple of the peer's time.
    TimeRatio(f64),
    /// At most this multiple of the peer's peak memory, plus so many MiB.
    MemoryRatio(f64, f64),
}

/// The goals of every row beside `ca`.
pub const BESIDE_CA: [Goal; 2] = [Goal::TimeRatio(1.1), Goal::MemoryRatio(2.0, 20.0)];

/// Text that is worked out only if it is wanted.
type Lazy = Box<dyn Fn() -> String>;

/// One line of the table. Making it must be cheap: every run makes all the rows of its suite.
pub struct Row {
    pub name: String,
    pub ours: Side,
    pub peer: Option<Side>,
    pub expected: Option<Lazy>,
    /// Left out of the quick mode.
    pub long: bool,
    pub goals: Vec<Goal>,
    pub batch: Option<Batch>,
}

/// Membership of a batch, whose rows run once each and are shown only if something is amiss.
pub struct Batch {
    pub name: String,
    /// This row's problem, as it can be typed.
    pub problem: Lazy,
    /// Whether the point is to count the problems that are left open, each within a short time.
    pub is_survey: bool,
}

impl Row {
    pub fn new(name: impl Into<String>, ours: Side) -> Row {
        Row {
            name: name.into(),
            ours,
            peer: None,
            expected: None,
            long: false,
            goals: Vec::new(),
            batch: None,
        }
    }

    pub fn beside(self, peer: Side) -> Row {
        Row { peer: Some(peer), ..self }
    }

    pub fn expecting(self, answer: impl ToString + 'static) -> Row {
        Row { expected: Some(Box::new(move || answer.to_string())), ..self }
    }

    pub fn long_if(self, long: bool) -> Row {
        Row { long, ..self }
    }

    pub fn within(mut self, goals: impl IntoIterator<Item = Goal>) -> Row {
        self.goals.extend(goals);
        self
    }

    pub fn is_survey(&self) -> bool {
        self.batch.as_ref().is_some_and(|batch| batch.is_survey)
    }
}

/// A row in which exactum and `ca` run the function `work`, which is generic over
/// [`Exact`](crate::system::Exact), on a reference to the value of `input`.
macro_rules! beside_ca {
    ($name:expr, $work:ident, $input:expr) => {{
        use $crate::row::{Row, Side};
        Row::new($name, Side::new("exactum", move || $input, |x| $work::<exactum::Number>(x)))
            .beside(Side::new("ca", move || $input, |x| $work::<exactum_flint::peer::Ca>(x)))
            .within($crate::row::BESIDE_CA)
    }};
}
pub(crate) use beside_ca;
