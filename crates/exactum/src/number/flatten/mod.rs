//! Brings a number with nested denominators over one denominator.
//!
//! Arithmetic leaves a chain of quotients as a chain of atoms, each step in constant time and good
//! enough for balls. Only a question that needs algebra walks it, from the bottom up, in polynomials.

mod factored;
mod reduction;
#[cfg(test)]
mod tests;
mod tower;

use std::rc::Rc;

use exactum_flint::MultiPoly;
use rustc_hash::FxHashMap;

use super::atom::{Atom, Kind};
use super::{Monomial, Number};
use crate::function::Function::{Cos, Cosh, Sin, Sinh};
use crate::limits;
use crate::ring::Rational;
use factored::{Factored, proper_quotient};
use tower::Tower;

/// A shallower number may well be shorter as it stands.
const LEAST_FLATTENED_DEPTH: u32 = 6;
/// No common factor is looked for in a fraction of fewer words.
const LEAST_REDUCED_WEIGHT: u64 = 48;
/// Past so many different denominators in one sum, they are best left apart. So many short
/// factors are tried as divisors of each new denominator.
const MOST_DENOMINATORS: usize = 64;

pub(super) fn is_denominator((atom, exponent): &(Atom, Rational)) -> bool {
    exponent.is_negative() && matches!(atom.kind(), Kind::Base(_))
}

/// What an atom is, in atoms that stand below it or are exponentials, if it is to be replaced.
type Opening = fn(&Atom) -> Option<Number>;

fn bracketed(atom: &Atom) -> Option<Number> {
    match atom.kind() {
        Kind::Base(argument) | Kind::Held(argument) => Some(argument.clone()),
        _ => None,
    }
}

fn wave(atom: &Atom) -> Option<Number> {
    let Kind::Call(function @ (Sin | Cos | Sinh | Cosh), z) = atom.kind() else { return None };
    let definition = z.by_definition(*function).ok()?;
    definition.all_atoms(|atom| matches!(atom.kind(), Kind::Exp(_))).then_some(definition)
}

impl Number {
    pub(super) fn has_denominator(&self) -> bool {
        self.as_rational().is_none() && self.sum().powers().any(is_denominator)
    }

    /// Whether clearing them one by one would multiply its length many times.
    pub(super) fn has_many_denominators(&self) -> bool {
        let sum = self.sum();
        let mut all: Vec<_> =
            sum.powers().filter(|power| is_denominator(power)).map(|p| &p.0).collect();
        all.sort_unstable();
        all.dedup();
        (4..=MOST_DENOMINATORS).contains(&all.len())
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
        let opening = |atom: &Atom| bracketed(atom).or_else(|| wave(atom));
        is_worth.then(|| self.flattened_through(opening, limits::expansion())?.into_number())?
    }

    fn flattened_through(&self, opening: Opening, most_terms: u64) -> Option<Flat> {
        let (tower, atoms) = Tower::of(self, opening, most_terms)?;
        let mut walk = Walk {
            tower,
            arguments: FxHashMap::default(),
            products: FxHashMap::default(),
            divisors: Vec::new(),
            threshold: LEAST_REDUCED_WEIGHT,
        };
        for atom in &atoms {
            walk.enter(atom, opening(atom))?;
        }
        let value = walk.value(self)?;
        Some(Flat { tower: walk.tower, value })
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
        let value = self.tower.reduced(self.value, true);
        let [top, bottom] = self.tower.sides(&value)?;
        let (top, bottom) = (self.tower.number(&top)?, self.tower.number(&bottom)?);
        Some(top.scaled(&value.scale) * bottom.invert().ok()?)
    }
}

struct Walk {
    tower: Tower,
    /// What stands inside each denominator, root or held factor.
    arguments: FxHashMap<Atom, Factored>,
    /// Products of such atoms. A step of a chain uses one several times, and must find it each
    /// time with the same denominator.
    products: FxHashMap<Monomial, Factored>,
    /// The factors of the denominators that hold no other.
    divisors: Vec<Rc<MultiPoly>>,
    /// A fraction is reduced when its weight passes this, which takes a fixed share of the work.
    threshold: u64,
}

impl Walk {
    /// The atoms of its arguments were entered before.
    fn enter(&mut self, atom: &Atom, opened: Option<Number>) -> Option<()> {
        limits::tick(16);
        let lower = match (opened, atom.kind()) {
            (Some(argument), _) => {
                let mut value = self.value(&argument)?;
                if !argument.is_nested() && !argument.has_denominator() {
                    value = self.split(value)?;
                }
                self.arguments.insert(atom.clone(), value.clone());
                vec![value.negated()]
            }
            (_, Kind::Radicand(value)) => vec![Factored::constant((-value).into())],
            (_, Kind::Root(set, _)) => {
                set.coefficients().iter().map(|c| self.value(c)).collect::<Option<_>>()?
            }
            _ => return Some(()),
        };
        self.tower.add_rule(atom, lower)
    }

    /// With the divisors taken out that earlier denominators have, so that `a*b` beside `a` and `b`
    /// adds nothing to the common one.
    fn split(&mut self, mut value: Factored) -> Option<Factored> {
        let [(whole, 1)] = &value.factors[..] else { return Some(value) };
        let mut rest = whole.clone();
        value.factors.clear();
        for divisor in &self.divisors {
            while let Some(quotient) = proper_quotient(&rest, divisor) {
                value = value.times(&Factored::of_factor(divisor.clone()), 1)?;
                rest = Rc::new(quotient);
            }
        }
        if self.divisors.len() < MOST_DENOMINATORS && !self.divisors.contains(&rest) {
            self.divisors.push(rest.clone());
        }
        value.times(&Factored::of_factor(rest), 1)
    }

    fn value(&mut self, number: &Number) -> Option<Factored> {
        if let Some(value) = number.as_rational() {
            return Some(Factored::constant(value.clone()));
        }
        let sum = number.sum();
        let is_outer =
            |atom: &Atom, exponent: &Rational| self.tower.plain_power(atom, exponent).is_none();
        if !sum.powers().any(|(atom, exponent)| is_outer(atom, exponent)) {
            return self.tower.polynomial(&sum);
        }
        let groups = sum.collect_by(is_outer);
        let mut terms = Vec::new();
        for (outer, inner) in groups {
            terms.push(self.tower.polynomial(&inner)?.times(&self.product(&outer)?, 1)?);
        }
        self.tower.sum(terms)
    }

    fn product(&mut self, monomial: &Monomial) -> Option<Factored> {
        if let Some(known) = self.products.get(monomial) {
            return Some(known.clone());
        }
        let mut product = Factored::constant(Rational::ONE);
        for (atom, exponent) in monomial.factors() {
            let (whole, rest) = match self.arguments.get(atom) {
                Some(argument) => {
                    let (whole, rest) = exponent.split();
                    (Some((argument, whole.to_i64()?)), rest)
                }
                None => (None, exponent.clone()),
            };
            if let Some((argument, count)) = whole {
                product = product.times(argument, count)?;
            }
            if !rest.is_zero() {
                product = product.times(&self.tower.power(atom, &rest)?, 1)?;
            }
        }
        if product.weight() > self.threshold {
            product = self.tower.reduced(product, false);
            self.threshold = LEAST_REDUCED_WEIGHT.max(4 * product.weight());
        }
        self.products.insert(monomial.clone(), product.clone());
        Some(product)
    }
}

/// About how many words a polynomial takes.
fn weight(polynomial: &MultiPoly) -> u64 {
    polynomial.len() as u64 * (1 + polynomial.height() / 64)
}
