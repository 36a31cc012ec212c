//! Computer algebra whose answers are proved or unknown, never wrong.
#![forbid(unsafe_code)]
#![warn(missing_docs)]
// What changes inside an atom or a kernel is a cache, which no hash or order reads.
#![allow(clippy::mutable_key_type)]

mod effort;
mod error;
mod form;
mod limits;
mod memory;
#[doc(hidden)]
pub mod pause;
mod truth;

mod function;

mod ring;

mod number;

mod algebra;

mod extended;

mod logic;

mod symbolic;

mod interval;

mod calculus;

mod syntax;

mod value;

mod interpreter;

mod marking;

mod api;

pub use algebra::{Algebraic, Matrix, Polynomial};
pub use api::{Answer, PublicValue as Value, Session, SystemSolutions};
pub use api::{Assumptions, Expression, PublicCondition as Condition, Solutions, SymbolicMatrix};
pub use error::{Error, ErrorKind, Result};
pub use extended::{ExtendedRational, Flags, Model};
pub use form::Part;
pub use interpreter::{Builtin, Topic};
pub use interval::{End, Interval};
pub use limits::{Canceller, Limits};
pub use marking::{Mark, Marker, Verdict, mark};
pub use number::{Basis, Decimal, Number, Rounding};
pub use syntax::{MAX_INPUT_BYTES, Script, Statement, bracket_balance};
pub use truth::Truth;
pub use value::{Kind, Side};

/// The pages of the manual that have examples in Rust.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/algebra.md")]
#[doc = include_str!("../../../docs/equations.md")]
#[doc = include_str!("../../../docs/calculus.md")]
#[doc = include_str!("../../../docs/infinities.md")]
#[doc = include_str!("../../../docs/intervals.md")]
#[doc = include_str!("../../../docs/limits.md")]
#[doc = include_str!("../../../docs/marking.md")]
#[doc = include_str!("../../../docs/reals.md")]
#[doc = include_str!("../../../docs/rust.md")]
#[doc = include_str!("../../../docs/symbols.md")]
struct Manual;
