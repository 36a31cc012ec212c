//! The public types that stand over the rooms. All of this must keep working in every later release.

mod algebra;
mod answer;
mod assumptions;
mod calculus;
mod expression;
mod reals;
mod session;
mod special;
mod storage;
mod value;

pub use algebra::{Solutions, SymbolicMatrix};
pub use answer::Answer;
pub use assumptions::Assumptions;
pub use expression::{Condition as PublicCondition, Expression};
pub use reals::SystemSolutions;
pub use session::Session;
pub use value::Value as PublicValue;
