//! Where in the space of the free variables a formula holds.
//!
//! The space is covered by cells of constant truth. A short formula is then guessed from their
//! samples, and checked on a covering that respects it too; its mistakes teach the next guess.

use std::collections::BTreeSet;
use std::rc::Rc;

use exactum_flint::MultiPoly;

use super::basis::{Id, Projection};
use super::cover::{Cover, Interval, Reason};
use super::fibre::{Cut, Fibre, Sample};
use super::matrix::Matrix;
use super::{Search, in_some_order};
use crate::limits;
use crate::logic::quantifier::{Block, Examples};
use crate::logic::{Attempt, Budget, GaveUp, Line, Point, System};
use crate::number::Number;

/// A cylinder above a cell.
enum Region {
    Whole(Rc<(bool, Reason)>),
    /// Rising.
    Stack(Vec<Interval<Region>>),
}

impl Region {
    /// The polynomials whose roots bound its cells.
    fn walls(&self, walls: &mut BTreeSet<Id>) {
        let Region::Stack(stack) = self else { return };
        for interval in stack {
            walls
                .extend([interval.from, interval.to].iter().filter_map(|cut| Some(cut.root()?.of)));
            interval.inside.walls(walls);
        }
    }
}

/// One covering of the space of the free variables.
struct Survey<'a> {
    search: &'a mut Search,
    free: usize,
    /// A formula that must be decided on each cell too, and the points at which it is wrong.
    guess: Option<Matrix>,
    /// With no guess, a point of each cell.
    samples: Vec<(Point, bool)>,
    budget: &'a Budget,
}

impl Survey<'_> {
    /// `known` is the region of an earlier survey in which `base` lies.
    fn cover(
        &mut self,
        base: &Point,
        level: usize,
        known: Option<&Region>,
    ) -> Attempt<(Region, Reason)> {
        let budget = self.budget;
        let decided = match known {
            Some(Region::Whole(decided)) => Some(decided.clone()),
            Some(Region::Stack(_)) => None,
            None if level == self.free => Some(Rc::new(self.search.decide(base, level, budget)?)),
            None => self
                .search
                .matrix
                .evaluate(base, level, &mut self.search.basis, budget)?
                .map(Rc::new),
        };
        if let Some(decided) = decided {
            let (truth, mut reason) = (decided.0, decided.1.clone());
            let guessed = match &mut self.guess {
                Some(guess) => guess.evaluate(base, level, &mut self.search.basis, budget)?,
                None => Some((!truth, Reason::default())),
            };
            if let Some((guessed, more)) = guessed {
                if guessed != truth {
                    self.samples.push((
                        base.clone().filled(self.search.basis.order[..self.free].to_vec()),
                        truth,
                    ));
                }
                reason.include(&more);
                // A later survey uses the reason at any point of the cell, which holds only inside.
                reason.closed = false;
                return Ok((Region::Whole(decided), reason));
            }
        }
        let (mut fibre, mut cover) = (Fibre::new(base, level, &self.search.basis), Cover::new());
        while let Some(sample) = cover.sample(&mut fibre, budget)? {
            self.search.matrix.forget(level);
            self.guess.iter_mut().for_each(|guess| guess.forget(level));
            let known =
                known.map(|region| self.part_at(region, &sample, &mut fibre)).transpose()?;
            let point = fibre.point(&sample)?;
            let (region, reason) = limits::deeper(|| self.cover(&point, level + 1, known))?;
            let basis = &self.search.basis;
            let interval = Interval::around(&sample, &reason, region, &mut fibre, basis, budget)?;
            cover.add(interval, &mut fibre, budget)?;
        }
        let (stack, reason) = cover.finish(&mut fibre, &mut self.search.basis, budget)?;
        Ok((Region::Stack(stack), reason))
    }

    fn part_at<'r>(
        &self,
        region: &'r Region,
        sample: &Sample,
        fibre: &mut Fibre,
    ) -> Attempt<&'r Region> {
        let Region::Stack(stack) = region else { return Ok(region) };
        for interval in stack {
            let Some(end) = interval.to.root() else { return Ok(&interval.inside) };
            fibre.lift(end.of, &self.search.basis, self.budget)?;
            let order = fibre.against(sample, end, self.budget)?;
            if order.is_lt() || (order.is_eq() && interval.to == Cut::After(end)) {
                return Ok(&interval.inside);
            }
        }
        Err(GaveUp)
    }
}

/// A short formula in `free` that holds where the quantified `system` does, at the points of `care`.
pub(in crate::logic) fn describe(
    system: &System,
    care: &System,
    (free, blocks): (&[usize], &[Block]),
    base: &Point,
    budget: &Budget,
) -> Attempt<System> {
    let whole = system.and(care);
    in_some_order(&whole, free, blocks, budget, |search, budget| {
        let mut survey =
            Survey { search, free: free.len(), guess: None, samples: Vec::new(), budget };
        let (region, _) = survey.cover(base, 0, None)?;
        let mut pool = BTreeSet::new();
        region.walls(&mut pool);
        let mut examples = Examples::default();
        for atom in whole.atoms() {
            let basis = &mut survey.search.basis;
            if basis.level_of(atom.polynomial()).is_some_and(|level| level < free.len()) {
                pool.extend(basis.factors(atom.polynomial(), budget)?.iter());
                examples.offer(atom.polynomial().clone());
            }
        }
        loop {
            for (point, truth) in std::mem::take(&mut survey.samples) {
                if point.restrict(care, budget)?.is_true() {
                    examples.add(point, truth);
                }
            }
            let guess = loop {
                pool.iter().for_each(|&id| {
                    examples.offer(survey.search.basis.member(id).polynomial.clone())
                });
                match examples.formula(budget)? {
                    Ok(guess) => break guess,
                    Err(twins) => separate(&twins, &mut pool, survey.search, budget)?,
                }
            };
            survey.guess = Some(Matrix::new(&guess.and(care), &survey.search.basis)?);
            survey.cover(base, 0, Some(&region))?;
            if survey.samples.is_empty() {
                return Ok(guess);
            }
        }
    })
}

/// Adds to `pool` polynomials that tell two points apart. By Thom's lemma there is one among the
/// derivatives and the projections of its members, or among theirs.
fn separate(
    twins: &[Point; 2],
    pool: &mut BTreeSet<Id>,
    search: &mut Search,
    budget: &Budget,
) -> Attempt<()> {
    let basis = &mut search.basis;
    let differs = |p: &MultiPoly| -> Attempt<bool> {
        Ok(twins[0].sign(p, budget)? != twins[1].sign(p, budget)?)
    };
    let mut reached = pool.clone();
    for round in 0.. {
        let before = pool.len();
        let ids: Vec<Id> = reached.iter().copied().collect();
        for (index, &id) in ids.iter().enumerate() {
            let member = basis.member(id);
            let mut found = Vec::new();
            if round % 3 == 2 {
                let alike =
                    ids[..index].iter().filter(|&&other| basis.level(other) == member.level);
                let pairs = alike.map(|&other| Projection::Resultant(id, other));
                let own =
                    [Projection::Discriminant(id), Projection::Coefficient(id, member.degree)];
                for projection in own.into_iter().chain(pairs).collect::<Vec<_>>() {
                    found.extend_from_slice(&basis.project(projection, budget)?);
                }
            } else {
                for level in 0..=member.level {
                    let derivative = member.polynomial.derivative(basis.order[level]);
                    found.extend_from_slice(&basis.factors(&derivative, budget)?);
                }
            }
            budget.spend(5)?;
            for id in found {
                if reached.insert(id) && differs(&basis.member(id).polynomial)? {
                    pool.insert(id);
                }
            }
        }
        if pool.len() > before {
            break;
        }
    }
    Ok(())
}

/// Where on the line of its one free variable the quantified `system` holds.
pub(in crate::logic) fn line(
    system: &System,
    (variable, blocks): (usize, &[Block]),
    base: &Point,
    budget: &Budget,
) -> Attempt<Line> {
    let (ends, truths) = in_some_order(system, &[variable], blocks, budget, |search, budget| {
        let (mut fibre, mut cover) = (Fibre::new(base, 0, &search.basis), Cover::new());
        while let Some(sample) = cover.sample(&mut fibre, budget)? {
            search.matrix.forget(0);
            let (truth, reason) = search.decide(&fibre.point(&sample)?, 1, budget)?;
            let interval =
                Interval::around(&sample, &reason, truth, &mut fibre, &search.basis, budget)?;
            cover.add(interval, &mut fibre, budget)?;
        }
        let (chain, _) = cover.finish(&mut fibre, &mut search.basis, budget)?;
        let (mut ends, mut truths) = (Vec::new(), vec![chain[0].inside]);
        let mut last = None;
        for pair in chain.windows(2).filter(|pair| pair[0].inside != pair[1].inside) {
            let (end, after) = (pair[0].to.root().ok_or(GaveUp)?, pair[1].inside);
            match last.replace(end) {
                Some(last) if fibre.order(last, end, budget)?.is_eq() => drop(truths.pop()),
                _ => {
                    ends.push(fibre.point(&Sample::Root(end))?);
                    truths.push(after == (pair[0].to == Cut::Before(end)));
                }
            }
            truths.push(after);
        }
        Ok((ends, truths))
    })?;
    let ends = ends.iter().map(|end| end.number(variable)).collect::<Attempt<_>>()?;
    Ok(Line { ends, truths })
}

/// The lower end of the values of `variable` at which the quantified `system` holds, given that they
/// are an open ray. `Err` with the truth if it is the same everywhere.
pub(in crate::logic) fn least_value(
    system: &System,
    (variable, blocks): (usize, &[Block]),
    base: &Point,
    budget: &Budget,
) -> Attempt<Result<Number, bool>> {
    let end = in_some_order(system, &[variable], blocks, budget, |search, budget| {
        let mut fibre = Fibre::new(base, 0, &search.basis);
        let (mut low, mut high) = (Cut::Least, Cut::Greatest);
        while fibre.precedes(low, high, budget)? {
            let sample = fibre.sample(low, high, budget)?;
            if let Sample::Root(_) = sample {
                return Ok(Ok(fibre.point(&sample)?));
            }
            search.matrix.forget(0);
            let (truth, reason) = search.decide(&fibre.point(&sample)?, 1, budget)?;
            let cell = Interval::around(&sample, &reason, (), &mut fibre, &search.basis, budget)?;
            match (truth, if truth { cell.from } else { cell.to }.root()) {
                (_, None) => return Ok(Err(truth)),
                (true, Some(end)) => high = Cut::After(end),
                (false, Some(end)) => low = Cut::Before(end),
            }
        }
        Err(GaveUp)
    })?;
    Ok(match end {
        Ok(point) => Ok(point.number(variable)?),
        Err(truth) => Err(truth),
    })
}
