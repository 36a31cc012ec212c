//! Richardson's step: guessing the linear relations among exponents and logarithms, proving them
//! from the bottom of the tower up, and removing one atom with each.

use exactum_flint::{ComplexBall, Integer};
use rustc_hash::FxHashMap;

use super::Prover;
use super::lattice::solved_relations;
use crate::effort::LATTICE_DIMENSION;
use crate::function::Function;
use crate::number::Number;
use crate::number::atom::{Atom, Kind};
use crate::number::functions::exponential::log_atom;
use crate::number::rewrite::{Memo, Rewriter};
use crate::ring::Rational;
use crate::{Result, limits};

/// The bits of one row of a lattice, whose reduction cannot be interrupted.
const MOST_LATTICE_BITS: u64 = 1 << 18;

/// A number `v` whose exponential is written in earlier atoms: the argument of an exponential, a
/// logarithm, the logarithm of the base of a power, or, for `pi`, `pi*i`.
type Entry = Atom;

/// The value of an entry, as a combination of earlier ones.
type Combination = Vec<(Entry, Rational)>;

/// An equal number with fewer atoms, if a relation was found and proved.
pub(super) fn apply(number: &Number, round: usize) -> Option<Number> {
    if number.is_plainly_algebraic() && round == 0 {
        return None;
    }
    let tower = number.tower();
    let is_entry = |atom: &&Atom| match atom.kind() {
        Kind::Exp(_) | Kind::Call(Function::Log, _) => true,
        // Algebra relates powers too, unless they are too large for it.
        Kind::Base(_) | Kind::Radicand(_) => round > 0 && has_large_power(number, &tower, atom),
        _ => false,
    };
    let mut entries: Vec<Entry> = tower.iter().filter(is_entry).cloned().collect();
    if entries.is_empty() || entries.len() > LATTICE_DIMENSION {
        return None;
    }
    entries.insert(0, Atom::new(Kind::Pi));
    let count = entries.len() as u64;
    let bits = (48 + 12 * count) << (2 * round);
    if round > 0 && (bits > limits::precision() || bits * count > MOST_LATTICE_BITS) {
        return None;
    }
    let guesses = guess(&entries, bits);
    if guesses.is_empty() {
        return None;
    }
    let prover = Prover::new(2 * bits, round);
    let mut substitution =
        Substitution { memo: Memo::default(), guesses, values: FxHashMap::default(), prover };
    substitution.changed(number).ok()?
}

fn has_large_power(number: &Number, tower: &[Atom], atom: &Atom) -> bool {
    let mut numbers = tower.iter().flat_map(|outer| outer.kind().arguments()).chain([number]);
    numbers.any(|number| {
        number.sum().powers().any(|(held, exponent)| held == atom && exponent.bits() > 2)
    })
}

fn entry_enclosure(entry: &Entry, bits: u64) -> ComplexBall {
    match entry.kind() {
        Kind::Pi => entry.enclosure(bits).times_i(),
        Kind::Call(..) => entry.enclosure(bits),
        _ => entry.log_enclosure(bits),
    }
}

/// The entries stand in the order of the tower.
fn guess(entries: &[Entry], bits: u64) -> FxHashMap<Entry, Combination> {
    let mut guesses = FxHashMap::default();
    let mut sized = Vec::new();
    for (index, entry) in entries.iter().enumerate() {
        let ball = entry_enclosure(entry, 2 * bits + 64);
        if ball.is_finite() && ball.contains_zero() {
            guesses.insert(entry.clone(), Vec::new());
        } else if ball.accuracy() > 3 * bits as i64 / 2 {
            sized.push((ball.magnitude(), index, ball));
        }
    }
    sized.sort_by_key(|&(size, index, _)| (size, index));
    // No short relation joins values of very different size, and the small ones would look like zero.
    let mut rest = &mut sized[..];
    while let Some(&(least, ..)) = rest.first() {
        let length =
            rest.partition_point(|(size, ..)| size.saturating_sub(least) < bits as i64 / 2);
        let (cluster, later) = rest.split_at_mut(length);
        rest = later;
        cluster.sort_by_key(|(_, index, _)| std::cmp::Reverse(*index));
        let balls: Vec<_> = cluster.iter().map(|(.., ball)| ball.clone()).collect();
        let entry = |k: usize| entries[cluster[k].1].clone();
        for (top, combination) in solved_relations(&balls, bits) {
            guesses.insert(
                entry(top),
                combination.into_iter().map(|(k, scale)| (entry(k), scale)).collect(),
            );
        }
    }
    guesses
}

struct Substitution {
    memo: Memo,
    guesses: FxHashMap<Entry, Combination>,
    /// For each entry that was looked at, its combination if that was proved.
    values: FxHashMap<Entry, Option<Combination>>,
    prover: Prover,
}

impl Substitution {
    fn value(&mut self, entry: &Entry) -> Result<Number> {
        match entry.kind() {
            Kind::Pi => Ok(Number::pi_i()),
            Kind::Call(..) => self.rewrite(&entry.clone().into()),
            _ => self.rewrite(&entry.log()),
        }
    }

    /// `exp(scale*value)`.
    fn exponential(&mut self, entry: &Entry, scale: &Rational) -> Result<Number> {
        match entry.kind() {
            Kind::Pi => Ok(Number::root_of_unity(scale)),
            Kind::Call(_, argument) => {
                self.rewrite(argument)?.power_off_cut(entry.nature_of_log_argument(), scale)
            }
            _ => Ok(self.image(entry, scale)?.unwrap_or_else(|| entry.power(scale.clone()))),
        }
    }

    fn sum(&mut self, combination: &Combination) -> Result<Number> {
        combination.iter().map(|(entry, scale)| Ok(self.value(entry)?.scaled(scale))).sum()
    }

    fn proved(&mut self, entry: &Entry) -> Result<Option<Combination>> {
        let Some(combination) = self.guesses.remove(entry) else {
            return Ok(self.values.get(entry).cloned().flatten());
        };
        let holds = match entry.kind() {
            Kind::Exp(argument) => {
                let difference = self.rewrite(argument)? - self.sum(&combination)?;
                self.prover.vanishes(&difference)
            }
            _ => self.holds_for_logarithm(entry, &combination)?,
        };
        Ok(self.values.entry(entry.clone()).or_insert(holds.then_some(combination)).clone())
    }

    /// If the exponential of a sum is 1, the sum is a multiple of `2*pi*i`; so it is 0 if it is small.
    fn holds_for_logarithm(&mut self, entry: &Entry, combination: &Combination) -> Result<bool> {
        let base = match entry.kind() {
            Kind::Radicand(value) => value.clone().into(),
            kind => self.rewrite(&kind.arguments()[0])?,
        };
        // Both sides are raised to a power where that saves bringing in a radical of a sum.
        let (known, mut times) = (base.tower(), Integer::one());
        for (other, scale) in combination.iter().filter(|(_, scale)| !scale.is_integer()) {
            let is_known =
                |atom: &Atom| !matches!(atom.kind(), Kind::Base(_)) || known.contains(atom);
            if !self.exponential(other, &scale.split().1)?.all_atoms(is_known) {
                times = times.lcm(&scale.denominator());
            }
        }
        let (times, bits) = (Rational::from(times), self.prover.bits);
        let mut error = entry_enclosure(entry, bits).mul_real(&(-&times).enclosure(bits), bits);
        let mut sides = [base.nonzero_power(&times)?, Number::one()];
        for (other, scale) in combination {
            let scale = scale * &times;
            error.add_product(&entry_enclosure(other, bits), &scale.enclosure(bits).into(), bits);
            sides[usize::from(scale.is_positive())] *= self.exponential(other, &scale.abs())?;
        }
        Ok(error.is_finite()
            && error.magnitude() < 1
            && self.prover.vanishes(&(&sides[0] - &sides[1])))
    }
}

impl Rewriter for Substitution {
    fn memo(&mut self) -> &mut Memo {
        &mut self.memo
    }

    fn power(&mut self, atom: &Atom, exponent: &Rational) -> Result<Option<Number>> {
        match (atom.kind(), self.proved(atom)?) {
            (Kind::Call(..), Some(combination)) => {
                self.sum(&combination)?.tidied().in_place_of_atom(exponent).map(Some)
            }
            (_, Some(combination)) => combination
                .iter()
                .map(|(entry, scale)| self.exponential(entry, &(scale * exponent)))
                .product::<Result<Number>>()
                .map(Some),
            // These stay whole, since their parts would be new entries with relations of their own.
            (Kind::Exp(argument), None) => Ok(self.changed(argument)?.map(|argument| {
                Atom::with_nature(Kind::Exp(argument), atom.nature()).power(exponent.clone())
            })),
            (Kind::Call(Function::Log, argument), None) => self
                .changed(argument)?
                .map(|argument| {
                    log_atom(argument, atom.nature_of_log_argument()).in_place_of_atom(exponent)
                })
                .transpose(),
            _ => self.rebuilt(atom, exponent),
        }
    }
}
