//! Computer algebra whose answers are proved or unknown, never wrong.
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod error;
mod form;
mod limits;
mod truth;

mod ring;

mod number;

mod algebra;

mod extended;

mod logic;

mod symbolic;

mod interval;

mod syntax;

mod interpreter;

pub use error::{Error, ErrorKind, Result};
pub use limits::{Canceller, Limits};
pub use number::{Basis, Decimal, Number, Rounding};
pub use truth::Truth;
