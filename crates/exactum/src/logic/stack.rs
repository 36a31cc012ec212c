//! The cells of the line above a point: the roots of some polynomials, and the gaps between them.

use std::cmp::Ordering;
use std::rc::Rc;

use exactum_flint::MultiPoly;

use super::point::{Coordinate, precisions};
use super::polynomial::variables_of;
use super::roots::real_roots;
use super::{Attempt, Budget, GaveUp, Point};
use crate::effort::GLANCE_BITS;
use crate::limits;
use crate::ring::Rational;

pub(super) struct Stack<'a> {
    base: &'a Point,
    variable: usize,
    /// Rising, each with whether a marked polynomial vanishes there.
    roots: Vec<(Coordinate, bool)>,
    budget: &'a Budget,
}

impl<'a> Stack<'a> {
    /// Each polynomial comes with a mark, and has no other variable that lacks a value.
    pub(super) fn new<'p>(
        base: &'a Point,
        variable: usize,
        polynomials: impl IntoIterator<Item = (&'p MultiPoly, bool)>,
        budget: &'a Budget,
    ) -> Attempt<Stack<'a>> {
        let mut stack = Stack { base, variable, roots: Vec::new(), budget };
        for (polynomial, marked) in polynomials {
            let here = base.trimmed(&base.specialised(polynomial, budget)?, variable, budget)?;
            for root in real_roots(&here, variable, base, budget)? {
                stack.insert(root, marked)?;
            }
        }
        Ok(stack)
    }

    fn insert(&mut self, root: Coordinate, marked: bool) -> Attempt<()> {
        let (mut low, mut high) = (0, self.roots.len());
        while low < high {
            let middle = low.midpoint(high);
            match compare(&root, &self.roots[middle].0, self.base, self.variable, self.budget)? {
                Ordering::Less => high = middle,
                Ordering::Greater => low = middle + 1,
                Ordering::Equal => {
                    let (kept, mark) = &mut self.roots[middle];
                    *mark |= marked;
                    if complexity(&root) < complexity(kept) {
                        *kept = root;
                    }
                    return Ok(());
                }
            }
        }
        self.roots.insert(low, (root, marked));
        Ok(())
    }

    pub(super) fn gaps(&self) -> usize {
        self.roots.len() + 1
    }

    /// A point with a simple rational coordinate in the gap below root `index`.
    pub(super) fn sector(&self, index: usize) -> Attempt<Point> {
        let below = index.checked_sub(1).map(|index| &self.roots[index].0);
        let above = self.roots.get(index).map(|(root, _)| root);
        let sample = between(below, above, self.budget)?;
        Ok(self.base.with(self.variable, Coordinate::Rational(sample)))
    }

    /// The points at the roots of the marked polynomials, the simplest first.
    pub(super) fn marked_sections(&self) -> impl Iterator<Item = Point> {
        let mut marked: Vec<_> = self.roots.iter().filter(|(_, marked)| *marked).collect();
        marked.sort_by_key(|(root, _)| complexity(root));
        marked.into_iter().map(|(root, _)| self.base.with(self.variable, root.clone()))
    }

    /// A point of every cell, rising.
    pub(super) fn cells(&self) -> Attempt<Vec<Point>> {
        let mut cells = vec![self.sector(0)?];
        for (index, (root, _)) in self.roots.iter().enumerate() {
            cells.extend([self.base.with(self.variable, root.clone()), self.sector(index + 1)?]);
        }
        Ok(cells)
    }
}

/// The order of two values of `variable` above `base`.
pub(super) fn compare(
    a: &Coordinate,
    b: &Coordinate,
    base: &Point,
    variable: usize,
    budget: &Budget,
) -> Attempt<Ordering> {
    let (roots, index) = match (a, b) {
        (Coordinate::Rational(a), Coordinate::Rational(b)) => return Ok(a.cmp(b)),
        (Coordinate::Root(these, i), Coordinate::Root(those, j)) if Rc::ptr_eq(these, those) => {
            return Ok(i.cmp(j));
        }
        (_, Coordinate::Root(roots, index)) => (roots, *index),
        (Coordinate::Root(..), _) => return Ok(compare(b, a, base, variable, budget)?.reverse()),
        _ => return Err(GaveUp),
    };
    let mut among = None;
    for bits in precisions() {
        let (this, those) = (a.enclosure(bits, budget)?, roots.enclosures(bits, budget)?);
        if this.is_less_than(&those[index]) {
            return Ok(Ordering::Less);
        } else if those[index].is_less_than(&this) {
            return Ok(Ordering::Greater);
        }
        if among.is_none() {
            among = Some(base.with(variable, a.clone()).sign(&roots.polynomial, budget)?.is_eq());
        }
        if among == Some(true) && those.iter().filter(|ball| ball.overlaps(&this)).count() == 1 {
            return Ok(Ordering::Equal);
        }
    }
    Err(GaveUp)
}

/// A simple rational strictly between two values that differ. A missing one is infinite.
pub(super) fn between(
    below: Option<&Coordinate>,
    above: Option<&Coordinate>,
    budget: &Budget,
) -> Attempt<Rational> {
    for bits in precisions() {
        let low = below.map(|root| bound(root, true, bits, budget)).transpose()?;
        let high = above.map(|root| bound(root, false, bits, budget)).transpose()?;
        if let Some(sample) = simple_between(low.as_ref(), high.as_ref()) {
            return Ok(sample);
        }
    }
    Err(GaveUp)
}

fn bound(root: &Coordinate, upper: bool, bits: u64, budget: &Budget) -> Attempt<Rational> {
    if let Coordinate::Rational(rational) = root {
        return Ok(rational.clone());
    }
    let ball = root.enclosure(bits, budget)?;
    let short = bits - GLANCE_BITS / 2;
    let bound = if upper { ball.upper_bound(short) } else { ball.lower_bound(short) };
    Ok(bound.midpoint_fraction(limits::precision()).ok_or(GaveUp)?.into())
}

pub(super) fn complexity(root: &Coordinate) -> (usize, u64) {
    match root {
        Coordinate::Root(roots, _) => {
            (variables_of(&roots.polynomial).count(), roots.polynomial.total_degree())
        }
        _ => (0, 0),
    }
}

/// The integer nearest zero strictly between the bounds, or else a fraction with small terms.
fn simple_between(low: Option<&Rational>, high: Option<&Rational>) -> Option<Rational> {
    let integer = match (low, high) {
        (Some(low), _) if !low.is_negative() => Rational::from(low.floor()) + Rational::one(),
        (_, Some(high)) if !high.is_positive() => Rational::from(high.ceil()) - Rational::one(),
        _ => Rational::zero(),
    };
    let (Some(low), Some(high)) = (low, high) else { return Some(integer) };
    if *low < integer && integer < *high {
        return Some(integer);
    }
    let margin = (high - low) * Rational::new(1, 16);
    let (low, high) = (low + &margin, high - &margin);
    margin.is_positive().then(|| low.to_fraction().simplest_between(&high.to_fraction()).into())
}
