//! Cylindrical algebraic decomposition, searched depth first.

use exactum_flint::MultiPoly;

use super::point::Coordinate;
use super::polynomial::degree;
use super::projection::Projection;
use super::stack::Stack;
use super::{Attempt, Budget, GaveUp, Point, System};
use crate::limits;
use crate::ring::Rational;

/// What a guess may cost for each variable, before anything is projected.
const GUESS_STEPS: u64 = 1500;

struct Search<'a> {
    projection: &'a Projection,
    /// Whether roots are visited at every level, and not only at the last.
    sections: bool,
    /// The value of a variable that no polynomial cuts, in turn from level to level.
    defaults: &'a [i64],
    budget: &'a Budget,
}

/// Gives `variables`, which are all that `system` has and `base` lacks, values at which it holds.
pub(super) fn solve(
    system: &System,
    variables: Vec<usize>,
    base: &Point,
    budget: &Budget,
) -> Attempt<Option<Point>> {
    let count = variables.len();
    let mut projection = Projection::new(system, variables, budget)?;
    let run = |projection: &Projection, sections, defaults: &[i64], budget: &Budget| {
        Search { projection, sections, defaults, budget }.descend(system, base, 0)
    };
    if count == 1 {
        return run(&projection, true, &[0], budget);
    }
    for defaults in [&[0][..], &[1, 2, -1], &[-2, -1, 3]] {
        let guess = |part: &Budget| run(&projection, false, defaults, part);
        if let Ok(Some(point)) = budget.share(GUESS_STEPS * count as u64, guess) {
            return Ok(Some(point));
        }
    }
    projection.project(!system.is_open() || base.is_irrational(), budget)?;
    match run(&projection, false, &[0], budget)? {
        None if !system.is_open() => run(&projection, true, &[0], budget),
        outcome => Ok(outcome),
    }
}

impl Search<'_> {
    fn descend(&self, system: &System, base: &Point, level: usize) -> Attempt<Option<Point>> {
        let order = &self.projection.order;
        if system.is_false() || system.is_true() {
            return Ok(system.is_true().then(|| base.clone().filled(order.iter().copied())));
        }
        let variable = *order.get(level).ok_or(GaveUp)?;
        let last = level + 1 == order.len();
        let stack = if last {
            let mut atoms: Vec<_> =
                system.atoms().iter().map(|a| (a.polynomial(), a.is_weak())).collect();
            atoms.sort_unstable();
            atoms.dedup();
            Stack::new(base, variable, atoms, self.budget)?
        } else {
            let mut polynomials = Vec::new();
            for (p, marked) in &self.projection.levels[level] {
                polynomials.push((self.lazard_value(p, base, level)?, *marked));
            }
            Stack::new(base, variable, polynomials.iter().map(|(p, m)| (p, *m)), self.budget)?
        };
        let visit = |point: Attempt<Point>| {
            let point = point?;
            let rest = point.restrict(system, self.budget)?;
            limits::deeper(|| self.descend(&rest, &point, level + 1))
        };
        let default = Rational::from(self.defaults[level % self.defaults.len()]);
        let sectors = (0..stack.gaps()).rev().map(|gap| match stack.gaps() {
            1 => Ok(base.with(variable, Coordinate::Rational(default.clone()))),
            _ => stack.sector(gap),
        });
        let sections = (self.sections || last) && !system.is_open();
        let sections = stack.marked_sections().filter(|_| sections).map(Ok);
        self.budget.first_found(sectors.chain(sections), visit)
    }

    /// `p`, or where it vanishes on the whole line above `base`, the first derivative in
    /// lexicographic order that does not. Its roots are those of Lazard's evaluation.
    fn lazard_value(&self, p: &MultiPoly, base: &Point, level: usize) -> Attempt<MultiPoly> {
        let order = &self.projection.order;
        if !self.vanishes_above(p, base, &order[level..=level])? {
            return Ok(p.clone());
        }
        // The constants are coordinates too, and come before the rest.
        let given = (0..p.variables()).filter(|k| !order.contains(k));
        let sequence: Vec<usize> = given.chain(order[..=level].iter().copied()).collect();
        let mut p = p.clone();
        for position in 0..sequence.len() - 1 {
            while degree(&p, sequence[position]) > 0
                && self.vanishes_above(&p, base, &sequence[position + 1..])?
            {
                p = p.derivative(sequence[position]);
            }
        }
        Ok(p)
    }

    /// Whether `p` is zero for all values of `free`, with its other variables as in `base`.
    fn vanishes_above(&self, p: &MultiPoly, base: &Point, free: &[usize]) -> Attempt<bool> {
        let Some((&variable, rest)) = free.split_first() else {
            return Ok(p.is_empty() || (!p.is_constant() && base.sign(p, self.budget)?.is_eq()));
        };
        for exponent in (0..=degree(p, variable)).rev() {
            if !self.vanishes_above(&p.coefficient(variable, exponent), base, rest)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
