//! Brings a number with nested denominators over one denominator.
//!
//! Arithmetic leaves a chain of quotients as a chain of atoms, each step in constant time and good
//! enough for balls. Only a question that needs algebra walks it, from the bottom up, in polynomials.

mod factored;
mod reduction;
mod survey;
#[cfg(test)]
pub(super) mod tests;
mod tower;
mod walk;
mod words;

use super::Number;
use super::atom::{Atom, Kind};
use super::deferred::{Line, Step};
use crate::function::Function::{Cos, Cosh, Sin, Sinh};
use crate::limits;
use crate::ring::Rational;
use survey::{Opening, Survey};
use tower::{Factored, Tower};
use walk::Walk;
use words::Words;

/// A shallower number may well be shorter as it stands.
const LEAST_FLATTENED_DEPTH: u32 = 6;
/// The steps of a wide sum are followed only while its numerator stays so short, as where it
/// telescopes.
const WIDE_WEIGHT: usize = 1024;
/// Clearing so many different denominators one by one would multiply a sum's length many times.
pub(super) const MANY_DENOMINATORS: usize = 4;
/// Past so many in one sum, only the first try puts them together.
pub(super) const MOST_DENOMINATORS: usize = 64;

pub(super) fn is_denominator((atom, exponent): &(Atom, Rational)) -> bool {
    exponent.is_negative() && matches!(atom.kind(), Kind::Base(_))
}

fn bracketed(atom: &Atom) -> Option<Number> {
    match atom.kind() {
        Kind::Base(argument) | Kind::Held(argument) => Some(argument.clone()),
        _ => None,
    }
}

fn is_wave(atom: &Atom) -> bool {
    matches!(atom.kind(), Kind::Call(Sin | Cos | Sinh | Cosh, _))
}

fn wave(atom: &Atom) -> Option<Number> {
    let Kind::Call(function, z) = atom.kind() else { return None };
    let definition = is_wave(atom).then(|| z.by_definition(*function).ok())??;
    definition.all_atoms(|atom| matches!(atom.kind(), Kind::Exp(_))).then_some(definition)
}

fn bracketed_or_wave(atom: &Atom) -> Option<Number> {
    bracketed(atom).or_else(|| wave(atom))
}

/// Whether polynomials of modest size show a number to be zero. It need not be written out.
pub(super) fn vanishes_in_words(number: &Number) -> bool {
    let lines = number.lines();
    let written = || {
        let each = lines.iter().filter_map(Line::written);
        each.filter(|number| number.as_rational().is_none())
    };
    // Terms of long sums may well cancel as they stand, which a common denominator would spoil.
    let is_long = |number: &Number| number.sum().terms().len() > MOST_DENOMINATORS / 2;
    if lines.len() > 1 && written().any(|number| is_long(number) && number.has_denominator()) {
        return false;
    }
    let longest =
        if number.pending().is_some_and(Step::is_wide) { WIDE_WEIGHT } else { usize::MAX };
    let vanishes = |survey: &Survey| {
        let value = || Walk::through(survey, Words::new(survey, longest)?)?.value_of_lines(&lines);
        value().is_some_and(|value| value.is_zero())
    };
    let survey = |opening: Opening| Survey::of(written().cloned().collect(), opening);
    let Some(plain) = survey(bracketed) else { return false };
    let has_waves = plain.variables().any(|(atom, _)| is_wave(atom));
    vanishes(&plain) || (has_waves && survey(bracketed_or_wave).is_some_and(|s| vanishes(&s)))
}

impl Number {
    pub(super) fn has_denominator(&self) -> bool {
        self.as_rational().is_none() && self.sum().powers().any(is_denominator)
    }

    pub(super) fn count_denominators(&self) -> usize {
        let sum = self.sum();
        let mut all: Vec<_> =
            sum.powers().filter(|power| is_denominator(power)).map(|p| &p.0).collect();
        all.sort_unstable();
        all.dedup();
        all.len()
    }

    /// Whether it has a denominator within a denominator or a root, or a factor that is held back.
    pub(super) fn is_nested(&self) -> bool {
        let is_held = |atom: &Atom| matches!(atom.kind(), Kind::Held(_));
        !self.all_atoms(|atom| match atom.kind() {
            Kind::Base(base) => !base.has_denominator() && base.all_atoms(|inner| !is_held(inner)),
            _ => !is_held(atom),
        })
    }

    /// The flattened form of a held product, or of a chain too deep to take apart atom by atom.
    pub(super) fn in_one_fraction(&self) -> Option<Number> {
        let has_held = !self.all_atoms(|atom| !matches!(atom.kind(), Kind::Held(_)));
        let is_deep = has_held || (self.is_nested() && self.depth() >= LEAST_FLATTENED_DEPTH);
        let flat = is_deep.then(|| self.flattened(limits::expansion())?.into_number())??;
        (flat.depth() < self.depth()).then_some(flat)
    }

    /// The number as one fraction, unless a polynomial on the way would have over `most_terms`.
    pub(super) fn flattened(&self, most_terms: u64) -> Option<Flat> {
        self.flattened_through(bracketed, most_terms)
    }

    /// In exponentials, if it has high powers of sines or their like. Factored sums share the work
    /// among the terms, where replacing each power by itself would not.
    pub(super) fn with_powers_of_waves_expanded(&self) -> Option<Number> {
        let is_high =
            |(atom, exponent): &(Atom, Rational)| exponent.bits() > 4 && wave(atom).is_some();
        let is_worth = self.as_rational().is_none() && self.sum().powers().any(is_high);
        is_worth.then(|| {
            self.flattened_through(bracketed_or_wave, limits::expansion())?.into_number()
        })?
    }

    fn flattened_through(&self, opening: Opening, most_terms: u64) -> Option<Flat> {
        let survey = Survey::of(vec![self.clone()], opening)?;
        let mut walk = Walk::through(&survey, Tower::new(&survey, most_terms)?)?;
        let value = walk.value(self)?;
        Some(Flat { tower: walk.ring, value })
    }
}

/// A product of powers of polynomials in the roots and the transcendental atoms.
pub(super) struct Flat {
    tower: Tower,
    value: Factored,
}

impl Flat {
    /// Numbers with no denominator, of which one is zero exactly if the whole is.
    pub(super) fn numerators(&self) -> Option<Vec<Number>> {
        if self.value.is_zero() {
            return Some(vec![Number::zero()]);
        }
        let above = self.value.factors.iter().filter(|(_, exponent)| *exponent > 0);
        above.map(|(factor, _)| self.tower.number(factor)).collect()
    }

    /// In lowest terms, as far as they are found.
    pub(super) fn into_number(self) -> Option<Number> {
        let value = self.tower.in_lowest_terms(self.value, true);
        let [top, bottom] = self.tower.sides(&value)?;
        let (top, bottom) = (self.tower.number(&top)?, self.tower.number(&bottom)?);
        Some(top.scaled(&value.scale) * bottom.invert().ok()?)
    }
}
