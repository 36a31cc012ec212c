//! Decides conditions with any functions in them by enclosing their values on ever smaller parts.
//!
//! Each fact is compiled to a [`tape`], which runs in several arithmetics: on [`span`]s of doubles,
//! on Taylor [`jet`]s, and on the asymptotic series of a [`tail`]. One symbol is searched along its
//! [`line`], where the two sides of an inequality may touch; several are searched in [`boxes`].
//!
//! A fact counts only where its kernels are defined and real, so an enclosure may leave out the
//! other points. That serves to refute. A point that is found is checked in the condition itself.

mod arithmetic;
mod boxes;
mod jet;
mod line;
mod scale;
mod span;
mod stretch;
mod tail;
mod tape;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use super::Witness;
use super::search::Finding;
use crate::Truth;
use crate::logic::{Budget, Formula, Literal, Meet};
use crate::symbolic::rewrite::lower::{Fact, Facts};
use crate::symbolic::{Context, Expr, Signs, Symbol};
use tape::Tape;

/// The value of the tape with this number has one of the signs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Demand(usize, Signs);

impl Literal for Demand {
    fn negated(&self) -> Demand {
        Demand(self.0, !self.1 & Signs::REAL)
    }

    fn meet(&self, other: &Demand) -> Meet<Demand> {
        match self.1 & other.1 {
            _ if self.0 != other.0 => Meet::Unrelated,
            Signs::NONE => Meet::Impossible,
            signs => Meet::Atom(Demand(self.0, signs)),
        }
    }
}

type Demands = Formula<Demand>;

impl Demands {
    /// Without those that are settled by the signs that their tapes may have.
    fn given(&self, mut signs_of: impl FnMut(usize) -> Signs) -> Demands {
        let mut known = BTreeMap::new();
        self.map(|&Demand(tape, wanted)| {
            match *known.entry(tape).or_insert_with(|| signs_of(tape)) {
                signs if !signs.meets(wanted) => Demands::False,
                signs if signs.within(wanted) => Demands::True,
                _ => Demands::Atom(Demand(tape, wanted)),
            }
        })
    }

    fn tapes(&self) -> Vec<usize> {
        let mut tapes: Vec<_> = self.atoms().into_iter().map(|demand| demand.0).collect();
        tapes.sort_unstable();
        tapes.dedup();
        tapes
    }
}

pub(super) struct Enclosure<'a> {
    symbols: &'a [Symbol],
    exprs: Vec<Expr>,
    tapes: Vec<Tape>,
    /// They hold at every point of the condition.
    demands: Demands,
    /// Whether they hold nowhere else, as no fact was left out.
    is_whole: bool,
    /// The truth of the condition at a point.
    check: &'a dyn Fn(&Witness) -> Truth,
}

impl<'a> Enclosure<'a> {
    /// `known` holds at every point of the facts.
    pub(super) fn new(
        facts: &Facts,
        symbols: &'a [Symbol],
        known: &Context,
        check: &'a dyn Fn(&Witness) -> Truth,
    ) -> Enclosure<'a> {
        let (mut exprs, mut tapes, mut places) = (Vec::new(), Vec::new(), BTreeMap::new());
        let mut is_whole = !symbols.iter().any(Symbol::is_integer);
        let mut demand = |fact: &Fact| {
            let Fact::Sign(e, signs) = fact else { return None };
            let place = places.entry(e.clone()).or_insert_with(|| {
                tapes.push(Tape::new(e, symbols, known)?);
                exprs.push(e.clone());
                Some(tapes.len() - 1)
            });
            Some(Demands::Atom(Demand((*place)?, *signs)))
        };
        let demands = facts.map(|fact| {
            let demand = demand(fact);
            is_whole &= demand.is_some();
            demand.unwrap_or(Demands::True)
        });
        Enclosure { symbols, exprs, tapes, demands, is_whole, check }
    }

    /// `None` if it is too hard. Unless a point is wanted, it may be proved that there is one.
    pub(super) fn search(&self, wants_point: bool, budget: &Budget) -> Option<Finding> {
        match self.symbols {
            [] => None,
            [_] => line::search(self, wants_point, budget),
            _ => boxes::search(self, budget),
        }
    }
}
