//! The result of marking one pair.

use std::fmt;

use crate::{Error, ErrorKind};

/// What was found of an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// It is proved to be the same as the reference.
    Equal,
    /// It is proved not to be.
    Different,
    /// Neither was proved, or that depends on how a text is meant.
    Unknown,
    /// One of the texts could not be read.
    Unreadable,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Verdict::Equal => "equal",
            Verdict::Different => "different",
            Verdict::Unknown => "unknown",
            Verdict::Unreadable => "unreadable",
        })
    }
}

/// A verdict with its reason. It converts to `bool` if it is `Equal` or `Different`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark {
    pub(super) verdict: Verdict,
    pub(super) reason: String,
    pub(super) counterexample: Vec<(String, String)>,
}

impl Mark {
    pub(super) fn new(verdict: Verdict, reason: impl Into<String>) -> Mark {
        Mark { verdict, reason: reason.into(), counterexample: Vec::new() }
    }

    pub(super) fn equal(reason: impl Into<String>) -> Mark {
        Mark::new(Verdict::Equal, reason)
    }

    pub(super) fn different(reason: impl Into<String>) -> Mark {
        Mark::new(Verdict::Different, reason)
    }

    pub(super) fn unknown(reason: impl Into<String>) -> Mark {
        Mark::new(Verdict::Unknown, reason)
    }

    pub(super) fn is_equal(&self) -> bool {
        self.verdict == Verdict::Equal
    }

    pub(super) fn is_different(&self) -> bool {
        self.verdict == Verdict::Different
    }

    pub(super) fn prefixed(self, prefix: &str) -> Mark {
        Mark { reason: format!("{prefix}, {}", self.reason), ..self }
    }

    pub(super) fn noting(self, remark: &str) -> Mark {
        Mark { reason: format!("{}, {remark}", self.reason), ..self }
    }

    /// The verdict.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// One sentence for a person.
    pub fn reason(&self) -> &str {
        &self.reason
    }

    /// If the two are different and have symbols: each name, with a value in the language's text,
    /// at which they differ. Otherwise it is empty.
    pub fn counterexample(&self) -> &[(String, String)] {
        &self.counterexample
    }
}

impl fmt::Display for Mark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.verdict, self.reason)
    }
}

impl TryFrom<&Mark> for bool {
    type Error = Error;

    fn try_from(mark: &Mark) -> Result<bool, Error> {
        match mark.verdict {
            Verdict::Equal | Verdict::Different => Ok(mark.is_equal()),
            _ => Err(Error::new(ErrorKind::Undecided, mark.to_string())),
        }
    }
}
