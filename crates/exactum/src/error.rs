//! The one error type.

use std::ops::Range;

/// A result whose error is exactum's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation gave no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not in the language.
    Syntax,
    /// A name is unknown or cannot be defined.
    Name,
    /// An argument has the wrong kind, shape or count.
    Domain,
    /// A flag was raised that the caller asked to trap.
    Trap,
    /// The input or the result is past a limit on size.
    Limit,
    /// It is proved that there is no finite value, as for `1/0`, `log(0)` or a singular matrix.
    Singular,
    /// A question that the result depends on was not settled within the limits.
    Undecided,
    /// The time limit passed.
    TimedOut,
    /// The caller cancelled the work.
    Cancelled,
}

/// A failure, with its cause and, where it comes from text, its place.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", .0.message)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    span: Option<Range<usize>>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Error {
        Error(Box::new(Details { kind, message: message.into(), span: None }))
    }

    pub(crate) fn domain(message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Domain, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Limit, message)
    }

    pub(crate) fn singular(message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Singular, message)
    }

    /// `question` completes "could not decide", as in "whether the divisor is zero".
    pub(crate) fn undecided(question: &str) -> Error {
        let message = format!("could not decide {question}; a higher precision limit may help");
        Error::new(ErrorKind::Undecided, message)
    }

    /// Sets the place, unless a narrower one is known already.
    pub(crate) fn at(mut self, span: Range<usize>) -> Error {
        self.0.span.get_or_insert(span);
        self
    }

    /// The class of the failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause, in words.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The bytes of the source text that are at fault.
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.span.clone()
    }
}
