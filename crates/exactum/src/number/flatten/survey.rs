//! The atoms that some numbers rest on. The argument of a function is not looked into.

use rustc_hash::FxHashMap;

use crate::limits;
use crate::number::Number;
use crate::number::atom::{Atom, Kind};
use crate::ring::word_lcm;

/// What an atom is, in atoms that stand below it or are exponentials, if it is to be replaced.
pub(super) type Opening = fn(&Atom) -> Option<Number>;

pub(super) struct Found {
    pub atom: Atom,
    /// The common denominator of its exponents.
    steps: u64,
    pub inside: Option<Number>,
}

pub(super) struct Survey {
    /// From the bottom up.
    pub atoms: Vec<Found>,
    /// Every root of unity is a power of `exp(pi*i/order)`.
    pub order: u64,
}

impl Survey {
    pub fn of(mut pending: Vec<Number>, opening: Opening) -> Option<Survey> {
        let (mut found, mut order) = (FxHashMap::<Atom, Found>::default(), 1);
        while let Some(number) = pending.pop() {
            let sum = number.sum();
            limits::tick(sum.terms().len());
            for (_, coefficient) in sum.terms() {
                order = word_lcm(order, coefficient.order()?)?;
            }
            for (atom, exponent) in sum.powers() {
                let known = found.entry(atom.clone()).or_insert_with(|| {
                    let inside = opening(atom);
                    pending.extend(inside.clone());
                    if let Kind::Root(set, _) = atom.kind() {
                        pending.extend_from_slice(set.coefficients());
                    }
                    Found { atom: atom.clone(), steps: 1, inside }
                });
                known.steps = word_lcm(known.steps, exponent.as_words()?.1)?;
            }
        }
        let mut atoms: Vec<_> = found.into_values().collect();
        // Within a level short arguments go first, as they may divide the longer ones.
        atoms.sort_by_cached_key(|Found { atom, .. }| {
            let lengths = atom.kind().arguments().iter().map(|a| a.sum().powers().count());
            (atom.depth(), lengths.sum::<usize>(), atom.clone())
        });
        Some(Survey { atoms, order })
    }

    /// The atoms that need a variable, each with the root of it that the variable stands for.
    pub fn variables(&self) -> impl DoubleEndedIterator<Item = (&Atom, u64)> {
        let own = self.atoms.iter().filter(|found| found.steps > 1 || found.inside.is_none());
        own.map(|found| (&found.atom, found.steps))
    }
}
