//! The real solutions of a condition in one symbol.
//!
//! The [line](super::line) is cut into points and open cells on each of which every comparison has
//! one truth. The points may be too many, since each is tested in the condition as it was given.

pub(crate) mod extremum;
mod image;
mod lattice;
mod periodic;
mod prepare;
mod set;
pub(crate) mod shadow;
mod sweep;
pub(crate) mod system;

use super::line::{Line, unsolved};
pub(crate) use super::roots::complex_roots;
use crate::Result;
use crate::form::Form;
use crate::symbolic::{Branch, Condition, Expr, Symbol};

/// The set of the solutions.
#[derive(Clone, Debug)]
pub(crate) enum Solved {
    /// Rising.
    Finite(Vec<Expr>),
    /// With a form of it that has the unknown alone on one side.
    Where(Condition, Form),
}

/// The values of `symbol` at which the condition and the assumptions on that symbol hold.
pub(crate) fn solve(condition: &Condition, symbol: &Symbol, branch: &Branch) -> Result<Solved> {
    let context = branch.context();
    let assumed = context.assumed().conjuncts().iter().filter(|part| part.depends_on(symbol));
    let condition = condition.and(&Condition::all(assumed.cloned()));
    let problem = Problem::new(symbol, branch);
    problem.solutions(&problem.prepared(&condition)?)
}

/// The work on one unknown.
struct Problem<'a> {
    /// The unknown as the caller knows it. Congruences keep it, and so does the answer.
    symbol: Symbol,
    /// The line of its stand-in in comparisons: a real symbol of which nothing is assumed.
    line: Line<'a>,
    /// Whether only one period is looked at.
    is_circle: bool,
}

impl<'a> Problem<'a> {
    fn new(symbol: &Symbol, branch: &'a Branch) -> Problem<'a> {
        let line = Line::new(&symbol.stand_in(), branch);
        Problem { symbol: symbol.clone(), line, is_circle: false }
    }
}

impl<'a> std::ops::Deref for Problem<'a> {
    type Target = Line<'a>;

    fn deref(&self) -> &Line<'a> {
        &self.line
    }
}
