//! Each atom's own rule, and the estimates that say when a power or product is too large to expand.

use crate::limits;
use crate::number::atom::{Atom, Kind};
use crate::number::{Number, Sum};
use crate::ring::{Generator, Rational, Reduction, word_lcm};

/// The most bits that the coefficients of an expanded power may take together.
pub(in crate::number) const MOST_EXPANDED_BITS: u64 = 1 << 25;

impl Generator for Atom {
    #[inline]
    fn integer_value(&self) -> Option<u64> {
        self.as_prime()
    }

    #[inline]
    fn reduce(&self, exponent: &Rational) -> Option<Reduction<Atom>> {
        let is_proper = || exponent.as_words().is_some_and(|(n, d)| n >= 0 && (n as u64) < d);
        match self.kind() {
            Kind::Radicand(value) if !is_proper() => {
                let (whole, rest) = exponent.split();
                let whole = whole.to_i64().filter(|&w| {
                    w != 0 && w.unsigned_abs().saturating_mul(value.bits()) <= MOST_EXPANDED_BITS
                })?;
                let value = Rational::from(value.clone());
                Some(Reduction {
                    exponent: rest,
                    scale: if whole == 1 { value } else { value.pow(whole) },
                    cofactor: None,
                })
            }
            Kind::Base(base) if !is_proper() => {
                let (whole, rest) = exponent.split();
                let power = expanded_power(base, &whole)?;
                Some(Reduction { exponent: rest, scale: Rational::ONE, cofactor: Some(power) })
            }
            Kind::Root(set, _) => {
                let power = set.reduced_power(self, exponent.to_i64()?)?;
                Some(Reduction {
                    exponent: Rational::ZERO,
                    scale: Rational::ONE,
                    cofactor: Some(power),
                })
            }
            _ => None,
        }
    }
}

/// `base^exponent` for an integer exponent that is not zero, if that is a short sum.
fn expanded_power(base: &Number, exponent: &Rational) -> Option<Sum> {
    if exponent.is_one() {
        return Some(base.sum().into_owned());
    }
    if exponent.is_zero() {
        return None;
    }
    if let Some(power) = base.power_of_term(exponent) {
        return Some(power.sum().into_owned());
    }
    let exponent = u64::try_from(exponent.to_i64()?).ok()?;
    base.can_expand_power(exponent)
        .then(|| limits::deeper(|| base.expand_power(exponent)).sum().into_owned())
}

impl Number {
    pub(in crate::number) fn can_expand_power(&self, exponent: u64) -> bool {
        let terms = terms_in_product(&[(&self.sum(), exponent as f64)], 0);
        let bits_per_factor = (self.size() as f64).log2() + self.algebraic_height(0) as f64;
        terms <= limits::expansion() as f64
            && terms * bits_per_factor * exponent as f64 <= 4.0 * MOST_EXPANDED_BITS as f64
    }

    /// By repeated squaring, for a positive exponent.
    pub(in crate::number) fn expand_power(&self, exponent: u64) -> Number {
        (0..exponent.ilog2()).rev().fold(self.clone(), |power, bit| {
            limits::tick(16);
            let square = power.expand_product(&power);
            if exponent >> bit & 1 == 1 { square.expand_product(self) } else { square }.tidied()
        })
    }

    /// About how many bits each factor of this number adds to the coefficients of a product.
    fn algebraic_height(&self, depth: u32) -> u64 {
        let of_atom = |atom: &Atom| match atom.kind() {
            Kind::Radicand(value) => value.bits(),
            Kind::Base(_) | Kind::Root(..) if depth < 3 => atom
                .kind()
                .arguments()
                .iter()
                .map(|inner| inner.algebraic_height(depth + 1))
                .max()
                .unwrap_or(0),
            _ => 0,
        };
        self.height() + self.sum().generators().iter().map(of_atom).max().unwrap_or(0)
    }
}

/// An estimate from above of the terms in a product of powers of sums.
pub(super) fn terms_in_product(factors: &[(&Sum, f64)], depth: u32) -> f64 {
    let mut atoms: Vec<Atom> = factors.iter().flat_map(|(sum, _)| sum.generators()).collect();
    atoms.sort_unstable();
    atoms.dedup();
    let by_choices: f64 =
        factors.iter().map(|(sum, times)| multisets(sum.size() as f64, *times)).product();
    if atoms.len() > 64 || depth > 3 {
        return by_choices;
    }
    let mut coefficients =
        factors.iter().flat_map(|(sum, _)| sum.terms()).map(|(_, coefficient)| coefficient);
    let roots_of_unity =
        coefficients.try_fold(1, |order, coefficient| word_lcm(order, coefficient.order()?));
    let mut by_ranges = roots_of_unity.map_or(f64::INFINITY, |order| order as f64);
    let mut spawned: f64 = 1.0;
    for atom in &atoms {
        let (mut steps, mut span) = (Some(1), 0.0);
        for (sum, times) in factors {
            let (mut low, mut high) = (0.0f64, 0.0f64);
            for (_, exponent) in sum.powers().filter(|(held, _)| held == atom) {
                let (numerator, denominator) = exponent.as_words().unwrap_or((i64::MAX, 1));
                let value = numerator as f64 / denominator as f64;
                (low, high, steps) = (
                    low.min(value),
                    high.max(value),
                    steps.and_then(|steps| word_lcm(steps, denominator)),
                );
            }
            span += (high - low) * times;
        }
        let steps = steps.map_or(f64::INFINITY, |steps| steps as f64);
        let inner = |number: &Number| terms_in_product(&[(&number.sum(), span.floor())], depth + 1);
        by_ranges *= match atom.kind() {
            Kind::Radicand(_) => steps,
            Kind::Base(base) if steps > 1.0 => {
                spawned = spawned.max(inner(base));
                steps
            }
            Kind::Root(set, _) => {
                spawned = set.coefficients().iter().map(inner).fold(spawned, f64::max);
                set.coefficients().len() as f64
            }
            _ => span * steps + 1.0,
        };
    }
    by_choices.min(by_ranges) * spawned
}

/// The ways to choose `times` of `kinds` things with repetition.
fn multisets(kinds: f64, times: f64) -> f64 {
    let (few, many) = ((kinds - 1.0).min(times), (kinds - 1.0).max(times));
    (1..=few.min(1100.0) as u32).map(|k| (many + f64::from(k)) / f64::from(k)).product()
}
