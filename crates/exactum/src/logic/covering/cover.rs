//! Covers one line by intervals of constant truth, and says what keeps them so above nearby points.
//!
//! The projection is Lazard's, with Brown and McCallum's rule for the coefficients, cut down to the
//! pairs of polynomials whose roots bound an interval.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::basis::{Basis, Id, Projection};
use super::fibre::{Cut, Fibre, Root, Sample};
use crate::logic::{Attempt, Budget, GaveUp};

/// What a polynomial must keep on a cell.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Keep {
    Sign,
    /// Lazard's valuation, which is more than the sign only where that is zero.
    Valuation,
}

/// Why something is so at a point: it is so on every connected set through the point on which these
/// polynomials are invariant.
#[derive(Clone, Default)]
pub(super) struct Reason {
    pub(super) polynomials: BTreeMap<Id, Keep>,
    /// Whether it is so on the closure of such a set too.
    pub(super) closed: bool,
}

impl Reason {
    pub(super) fn add(&mut self, id: Id, keep: Keep) {
        let known = self.polynomials.entry(id).or_insert(keep);
        *known = keep.max(*known);
    }

    pub(super) fn include(&mut self, other: &Reason) {
        other.polynomials.iter().for_each(|(&id, &keep)| self.add(id, keep));
        self.closed &= other.closed;
    }
}

pub(super) struct Interval<T> {
    pub(super) from: Cut,
    pub(super) to: Cut,
    pub(super) inside: T,
    /// The polynomials of lower levels.
    below: Reason,
    /// The polynomials whose roots must stay apart and in order, and the pairs that must not cross.
    delineated: Vec<Id>,
    pairs: Vec<(Id, Id)>,
}

pub(super) struct Cover<T> {
    pub(super) intervals: Vec<Interval<T>>,
    gaps: Vec<(Cut, Cut)>,
}

impl<T> Cover<T> {
    pub(super) fn new() -> Cover<T> {
        Cover { intervals: Vec::new(), gaps: vec![(Cut::Least, Cut::Greatest)] }
    }

    /// A point that is not covered, and a rational one while there is any.
    pub(super) fn sample(&self, fibre: &mut Fibre, budget: &Budget) -> Attempt<Option<Sample>> {
        let mut section = None;
        for &(from, to) in self.gaps.iter().rev() {
            match (from.root(), to.root()) {
                (Some(low), Some(high)) if fibre.order(low, high, budget)?.is_eq() => {
                    section = section.or(Some((from, to)));
                }
                _ => return fibre.sample(from, to, budget).map(Some),
            }
        }
        section.map(|(from, to)| fibre.sample(from, to, budget)).transpose()
    }

    pub(super) fn add(
        &mut self,
        new: Interval<T>,
        fibre: &mut Fibre,
        budget: &Budget,
    ) -> Attempt<()> {
        for (from, to) in std::mem::take(&mut self.gaps) {
            if fibre.precedes(from, new.from, budget)? {
                let end = if fibre.precedes(to, new.from, budget)? { to } else { new.from };
                self.gaps.push((from, end));
            }
            if fibre.precedes(new.to, to, budget)? {
                let start = if fibre.precedes(new.to, from, budget)? { from } else { new.to };
                self.gaps.push((start, to));
            }
        }
        self.intervals.push(new);
        Ok(())
    }

    /// Once the line is covered: the intervals that are needed, rising, and why they go on covering.
    pub(super) fn finish(
        self,
        fibre: &mut Fibre,
        basis: &mut Basis,
        budget: &Budget,
    ) -> Attempt<(Vec<Interval<T>>, Reason)> {
        let mut chain: Vec<Interval<T>> = Vec::new();
        let mut rest = self.intervals;
        let mut reason = Reason { closed: true, ..Reason::default() };
        let mut reach = Cut::Least;
        while reach != Cut::Greatest {
            let mut best: Option<(usize, Cut)> = None;
            for (index, next) in rest.iter().enumerate() {
                if !fibre.precedes(reach, next.from, budget)?
                    && fibre.precedes(best.map_or(reach, |(_, to)| to), next.to, budget)?
                {
                    best = Some((index, next.to));
                }
            }
            let next = rest.swap_remove(best.ok_or(GaveUp)?.0);
            reason.include(&next.explained(fibre, basis, budget)?);
            if let (Some(end), Some(start)) = (reach.root(), next.from.root()) {
                let meeting = basis.project(Projection::Resultant(end.of, start.of), budget)?;
                meeting.iter().for_each(|&id| reason.add(id, Keep::Valuation));
            }
            reach = next.to;
            chain.push(next);
        }
        Ok((chain, reason))
    }
}

/// The roots of one polynomial that are nearest a sample.
struct Neighbours {
    of: Id,
    below: Option<Root>,
    at: Option<Root>,
    above: Option<Root>,
}

impl Neighbours {
    fn new(
        of: Id,
        sample: &Sample,
        fibre: &mut Fibre,
        basis: &Basis,
        budget: &Budget,
    ) -> Attempt<Self> {
        let mut found = Neighbours { of, below: None, at: None, above: None };
        for index in 0..fibre.lift(of, basis, budget)?.roots.len() {
            let root = Root { of, index };
            match fibre.against(sample, root, budget)? {
                Ordering::Greater => found.below = Some(root),
                Ordering::Equal => return Ok(Neighbours { at: Some(root), ..found }),
                Ordering::Less => return Ok(Neighbours { above: Some(root), ..found }),
            }
        }
        Ok(found)
    }
}

impl<T> Interval<T> {
    /// The interval around `sample` on which `reason` holds.
    pub(super) fn around(
        sample: &Sample,
        reason: &Reason,
        inside: T,
        fibre: &mut Fibre,
        basis: &Basis,
        budget: &Budget,
    ) -> Attempt<Interval<T>> {
        budget.spend(5 + reason.polynomials.len() as u64)?;
        let (mut own, polynomials): (BTreeMap<_, _>, _) =
            reason.polynomials.iter().partition(|(id, _)| basis.level(**id) == fibre.level);
        let below = Reason { polynomials, closed: reason.closed };
        let (delineated, pairs) = Default::default();
        let mut interval =
            Interval { from: Cut::Least, to: Cut::Greatest, inside, below, delineated, pairs };
        if own.is_empty() {
            return Ok(interval);
        } else if let Sample::Root(root) = sample {
            own.entry(root.of).or_insert(Keep::Sign);
            interval.on_section(*root, &own, fibre, basis, budget)?;
            return Ok(interval);
        }
        // The simplest polynomials first, so that they are the ones to bound it.
        let mut ids: Vec<Id> = own.keys().copied().collect();
        ids.sort_by_cached_key(|&id| (basis.member(id).degree, basis.member(id).polynomial.len()));
        let mut all = Vec::new();
        for id in ids {
            let near = Neighbours::new(id, sample, fibre, basis, budget)?;
            if let Some(root) = near.at {
                interval.on_section(root, &own, fibre, basis, budget)?;
                return Ok(interval);
            }
            all.push(near);
        }
        interval.on_sector(&all, fibre, budget)?;
        Ok(interval)
    }

    fn on_sector(&mut self, all: &[Neighbours], fibre: &mut Fibre, budget: &Budget) -> Attempt<()> {
        for near in all {
            if let Some(root) = near.below
                && fibre.precedes(self.from, Cut::After(root), budget)?
            {
                self.from = Cut::After(root);
            }
            if let Some(root) = near.above
                && fibre.precedes(Cut::Before(root), self.to, budget)?
            {
                self.to = Cut::Before(root);
            }
        }
        let (low, high) = (self.from.root(), self.to.root());
        for near in all {
            self.delineated.push(near.of);
            let ends = [near.below.and(low), near.above.and(high)];
            self.pairs.extend(ends.into_iter().flatten().map(|end| (near.of, end.of)));
        }
        self.pairs.extend(low.zip(high).map(|(low, high)| (low.of, high.of)));
        if self.below.closed {
            self.from = low.map_or(Cut::Least, Cut::Before);
            self.to = high.map_or(Cut::Greatest, Cut::After);
        }
        Ok(())
    }

    /// On a section of a polynomial that keeps its degree, resultants alone keep the signs of the
    /// others (McCallum; Nair, Davenport and Sankaran).
    fn on_section(
        &mut self,
        root: Root,
        own: &BTreeMap<Id, Keep>,
        fibre: &mut Fibre,
        basis: &Basis,
        budget: &Budget,
    ) -> Attempt<()> {
        (self.from, self.to) = (Cut::Before(root), Cut::After(root));
        let keeps_degree =
            fibre.lift(root.of, basis, budget)?.degree == Some(basis.member(root.of).degree);
        let point = fibre.point(&Sample::Root(root))?;
        for (&id, &keep) in own {
            let vanishes =
                || point.sign(&basis.member(id).polynomial, budget).map(|sign| sign.is_eq());
            if id == root.of || !keeps_degree || (keep == Keep::Valuation && vanishes()?) {
                self.delineated.push(id);
            }
            self.pairs.push((id, root.of));
        }
        Ok(())
    }

    /// Why the interval is there, with the same truth, above nearby points.
    pub(super) fn explained(
        &self,
        fibre: &mut Fibre,
        basis: &mut Basis,
        budget: &Budget,
    ) -> Attempt<Reason> {
        let mut reason = self.below.clone();
        if fibre.level == 0 {
            return Ok(reason);
        }
        let mut needed: Vec<_> =
            self.pairs.iter().map(|&(p, q)| Projection::Resultant(p, q)).collect();
        for &id in &self.delineated {
            // A coefficient that is not zero keeps the polynomial from vanishing on a whole line.
            let left = fibre.lift(id, basis, budget)?.degree.unwrap_or(0);
            let coefficients =
                [basis.member(id).degree, left].map(|k| Projection::Coefficient(id, k));
            needed.extend(coefficients.into_iter().chain([Projection::Discriminant(id)]));
        }
        for projection in needed {
            basis
                .project(projection, budget)?
                .iter()
                .for_each(|&id| reason.add(id, Keep::Valuation));
        }
        Ok(reason)
    }
}
