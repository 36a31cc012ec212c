//! Removes quantifiers over the reals.

mod examples;
mod substitution;
mod tidy;

pub(super) use examples::Examples;
pub(super) use substitution::substitute_away;

use super::point::Coordinate;
use super::real::{by_linear_equation, scalable, section, unknowns};
use super::{Attempt, Budget, GaveUp, Line, Point, Problem, System, covering, real};
use crate::limits;
use crate::number::Number;

/// What the first try of each form of a problem may cost. Later rounds have five times as much.
const FIRST_ROUND_STEPS: u64 = 100_000;

/// Variables under one quantifier.
#[derive(Clone, PartialEq)]
pub(crate) struct Block {
    /// Or else "for all".
    pub(crate) exists: bool,
    pub(crate) variables: Vec<usize>,
}

pub(crate) enum Eliminated {
    Formula(System),
    /// For the one free variable.
    Line(usize, Line),
}

/// A system under quantifiers, the outermost first.
#[derive(Clone, PartialEq)]
struct Prenex {
    blocks: Vec<Block>,
    system: System,
}

impl Prenex {
    /// Without idle variables, and with blocks that alternate.
    fn new(blocks: &[Block], system: System) -> Prenex {
        let (used, mut kept) = (system.variables(), Vec::<Block>::new());
        for block in blocks {
            for &variable in block.variables.iter().filter(|variable| used.contains(variable)) {
                match kept.last_mut().filter(|last| last.exists == block.exists) {
                    Some(last) => last.variables.push(variable),
                    None => kept.push(Block { exists: block.exists, variables: vec![variable] }),
                }
            }
        }
        Prenex { blocks: kept, system }
    }

    /// Applies `reduce`, which keeps the meaning of a system under "exists", from the inside out.
    fn reduced(&self, reduce: impl Fn(&System, &[usize]) -> Attempt<System>) -> Attempt<Prenex> {
        let mut this = self.clone();
        while let Some(Block { exists, variables }) = this.blocks.last() {
            let system = match exists {
                true => reduce(&this.system, variables)?,
                false => !reduce(&!&this.system, variables)?,
            };
            let depth = this.blocks.len();
            this = Prenex::new(&this.blocks, system);
            if this.blocks.len() == depth {
                break;
            }
        }
        Ok(this)
    }

    fn free(&self, origin: &Point) -> Vec<usize> {
        let is_bound = |k: &usize| self.blocks.iter().any(|block| block.variables.contains(k));
        unknowns(&self.system, origin).into_iter().filter(|k| !is_bound(k)).collect()
    }

    /// This after the reductions that always pay, and after virtual substitution if that helps.
    fn forms(&self, origin: &Point, budget: &Budget) -> Attempt<Vec<Prenex>> {
        let plain = self.reduced(|system, bound| plainer(system, bound, origin, budget))?;
        let substituted = budget.share(budget.left() / 32, |part| {
            plain.reduced(|system, bound| substitution::eliminate(system, bound, origin, part))
        });
        let substituted = substituted.ok().filter(|substituted| *substituted != plain);
        Ok([plain].into_iter().chain(substituted).collect())
    }

    fn described(&self, care: &System, origin: &Point, budget: &Budget) -> Attempt<Eliminated> {
        let (system, blocks, free) = (&self.system, &self.blocks[..], self.free(origin));
        let is_within = |part: &&System| unknowns(part, origin).iter().all(|k| free.contains(k));
        let care = System::all(care.conjuncts().iter().filter(is_within).cloned());
        Ok(Eliminated::Formula(match (&free[..], blocks) {
            ([], []) => origin.restrict(system, budget)?,
            ([], [Block { exists, .. }]) => {
                let sought = if *exists { system.clone() } else { !system };
                (real::search(&sought, origin, budget)?.is_some() == *exists).into()
            }
            ([], _) => covering::decide(system, blocks, origin, budget)?.into(),
            (&[only], _) => {
                let line = covering::line(system, (only, blocks), origin, budget)?;
                return Ok(Eliminated::Line(only, line));
            }
            _ => covering::describe(system, &care, (&free, blocks), origin, budget)?,
        }))
    }
}

/// Under "exists": with linear equations solved, and cones cut by a plane.
fn plainer(system: &System, bound: &[usize], origin: &Point, budget: &Budget) -> Attempt<System> {
    let mut parts = Vec::new();
    let again = |system: &System| limits::deeper(|| plainer(system, bound, origin, budget));
    for part in system.disjuncts() {
        let used: Vec<usize> = bound.iter().copied().filter(|&k| part.mentions(k)).collect();
        if let Some((_, shadow)) = by_linear_equation(part, &used, budget)? {
            parts.push(again(&shadow)?);
        } else if let Some(variable) = scalable(part, &used).filter(|_| used.len() > 1) {
            let at = |value: i64| {
                section(part, &origin.with(variable, Coordinate::Rational(value.into())), budget)
            };
            parts.extend([at(1)?, at(-1)?, again(&at(0)?)?]);
        } else {
            parts.push(part.clone());
        }
    }
    Ok(System::any(parts))
}

/// Tries the forms by turns, each round with more steps.
fn by_turns<T>(
    forms: &[Prenex],
    budget: &Budget,
    work: impl Fn(&Prenex, &Budget) -> Attempt<T>,
) -> Attempt<T> {
    let mut steps = if forms.len() == 1 { u64::MAX } else { FIRST_ROUND_STEPS };
    loop {
        let is_last = steps >= budget.left() / forms.len() as u64;
        steps = steps.min(budget.left() / forms.len() as u64);
        let mut outcomes =
            forms.iter().rev().map(|form| budget.share(steps, |part| work(form, part)));
        match outcomes.find_map(Result::ok) {
            Some(result) => return Ok(result),
            None if is_last => return Err(GaveUp),
            None => steps = steps.saturating_mul(5),
        }
    }
}

impl Problem {
    /// A formula with no quantifier that says the same wherever `care` holds. Every variable is
    /// taken to be real, and there are no congruences.
    pub(crate) fn eliminate(
        &self,
        blocks: &[Block],
        system: &System,
        care: &System,
        budget: &Budget,
    ) -> Attempt<Eliminated> {
        let origin = &Point::origin(self.integers.len(), &self.constants);
        let mut forms =
            Prenex::new(blocks, origin.restrict(system, budget)?).forms(origin, budget)?;
        let long = forms.iter().find(|form| form.blocks.is_empty()).map(|form| form.system.clone());
        if forms[0].free(origin).len() > 1 && forms.len() > 1 && forms[1].system.atoms().len() > 12
        {
            // A long formula has idle polynomials, which the covering of the first form never meets.
            forms.reverse();
        }
        // With an answer in hand, a shorter one is worth only a part of the steps.
        let steps = if long.is_some() { budget.left() / 8 } else { budget.left() };
        let describe = |form: &Prenex, part: &Budget| form.described(care, origin, part);
        budget
            .share(steps, |part| by_turns(&forms, part, describe))
            .or_else(|_| long.map(Eliminated::Formula).ok_or(GaveUp))
    }

    /// A short formula that says the same as `system` wherever `care` holds.
    pub(crate) fn shorten(
        &self,
        system: &System,
        care: &System,
        budget: &Budget,
    ) -> Attempt<System> {
        let origin = &Point::origin(self.integers.len(), &self.constants);
        let free = unknowns(&system.and(care), origin);
        covering::describe(system, care, (&free, &[]), origin, budget)
    }

    /// The lower end of the values of `level` for which `system` has a solution, given that they are
    /// an open ray. `Err` with whether there are solutions, if that is the same for all.
    pub(crate) fn least(
        &self,
        system: &System,
        level: usize,
        budget: &Budget,
    ) -> Attempt<Result<Number, bool>> {
        let origin = &Point::origin(self.integers.len(), &self.constants);
        let variables = unknowns(system, origin).into_iter().filter(|&k| k != level).collect();
        let prenex =
            Prenex::new(&[Block { exists: true, variables }], origin.restrict(system, budget)?);
        by_turns(&prenex.forms(origin, budget)?, budget, |form, part| {
            covering::least_value(&form.system, (level, &form.blocks), origin, part)
        })
    }
}
