//! Boolean formulas, and the search for points that satisfy polynomial constraints.
//!
//! Nothing here knows an expression. A [`Problem`] has numbered variables, of which the first few
//! stand for real constants and some are integers. [`Problem::solve`] gives a point, proves that
//! there is none, or gives up when its [`Budget`] is spent. [`Problem::eliminate`] removes
//! quantifiers.

mod budget;
mod cones;
mod congruence;
mod constraint;
mod covering;
mod formula;
mod groebner;
mod integer;
mod point;
mod polynomial;
mod quantifier;
mod real;
mod roots;
mod signs;
mod stack;
mod walk;

pub(crate) use budget::{Attempt, Budget, GaveUp};
pub(crate) use congruence::{merge_classes, small_prime_factors, solve_linear};
pub(crate) use constraint::{Constraint, System};
pub(crate) use formula::{Formula, Literal, Meet};
pub(crate) use groebner::real_zeros;
pub(crate) use point::Point;
pub(crate) use quantifier::{Block, Eliminated};
pub(crate) use signs::Signs;

use crate::number::Number;
use stack::Stack;

/// The variables of a system of constraints.
pub(crate) struct Problem {
    /// The real values of the first variables.
    pub(crate) constants: Vec<Number>,
    /// For each variable, the constants included, whether it ranges over the integers.
    pub(crate) integers: Vec<bool>,
}

/// Where on the real line a system in one variable holds.
pub(crate) struct Line {
    /// Rising. The truth changes at each.
    pub(crate) ends: Vec<Number>,
    /// The truth below the first end, at it, between it and the next, and so on.
    pub(crate) truths: Vec<bool>,
}

impl Problem {
    /// A point, with a value for every variable, at which `system` holds.
    pub(crate) fn solve(&self, system: &System, budget: &Budget) -> Attempt<Option<Point>> {
        let origin = Point::origin(self.integers.len(), &self.constants);
        let found = if self.integers.contains(&true) {
            integer::solve(system, &self.integers, &origin, budget)?
        } else {
            real::search(system, &origin, budget)?
        };
        Ok(found.map(|point| point.filled(0..self.integers.len())))
    }

    /// Solves a system with no congruences whose only variable, the constants aside, is `variable`.
    pub(crate) fn line(&self, system: &System, variable: usize, budget: &Budget) -> Attempt<Line> {
        let origin = Point::origin(self.integers.len(), &self.constants);
        let polynomials = system.atoms().into_iter().map(|atom| (atom.polynomial(), true));
        let cells = Stack::new(&origin, variable, polynomials, budget)?.cells()?;
        let holds = |cell: &Point| Ok(cell.restrict(system, budget)?.is_true());
        let truths = cells.iter().map(holds).collect::<Attempt<Vec<bool>>>()?;
        let mut line = Line { ends: Vec::new(), truths: vec![truths[0]] };
        for section in (1..cells.len()).step_by(2) {
            if truths[section - 1..=section + 1] != [truths[section]; 3] {
                line.ends.push(cells[section].number(variable)?);
                line.truths.extend(&truths[section..=section + 1]);
            }
        }
        Ok(line)
    }
}
