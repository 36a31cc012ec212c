//! Products of rational powers of generators.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use smallvec::SmallVec;

use super::{Rational, Sum, stable_hash};

/// A variable of the ring. Its powers obey `g^a * g^b = g^(a+b)` for all rational exponents.
///
/// The order and the hash must depend on what the generator is, not on when it was made.
pub(crate) trait Generator: Clone + Ord + Hash {
    /// The generator's own rule, if it applies to this power. The cofactor may hold only
    /// earlier generators and reduced powers of this one.
    fn reduce(&self, exponent: &Rational) -> Option<Reduction<Self>>;

    /// The integer that the generator is, if its rule says so.
    fn integer_value(&self) -> Option<u64> {
        None
    }
}

/// `g^old = g^exponent * scale * cofactor`.
pub(crate) struct Reduction<G> {
    pub exponent: Rational,
    pub scale: Rational,
    pub cofactor: Option<Sum<G>>,
}

pub(crate) type Factors<G> = SmallVec<[(G, Rational); 3]>;

/// A product of reduced powers of distinct generators.
#[derive(Clone, Debug)]
pub(crate) struct Monomial<G>(Option<Arc<Stored<G>>>);

#[derive(Debug)]
struct Stored<G> {
    hash: u64,
    factors: Factors<G>,
}

/// A monomial with what the generators' rules split off it.
pub(super) struct Reduced<G> {
    pub monomial: Monomial<G>,
    pub scale: Rational,
    pub cofactors: Vec<Sum<G>>,
}

impl<G> Monomial<G> {
    pub const ONE: Monomial<G> = Monomial(None);

    #[inline]
    pub fn is_one(&self) -> bool {
        self.0.is_none()
    }

    /// In the order of the generators, with no zero exponent.
    #[inline]
    pub fn factors(&self) -> &[(G, Rational)] {
        self.0.as_ref().map_or(&[], |stored| &stored.factors)
    }

    #[inline]
    fn key(&self) -> u64 {
        self.0.as_ref().map_or(0, |stored| stored.hash)
    }
}

impl<G: Generator> Monomial<G> {
    /// From factors that are sorted, distinct and reduced.
    pub fn from_reduced(factors: impl IntoIterator<Item = (G, Rational)>) -> Monomial<G> {
        Monomial::store(factors.into_iter().collect())
    }

    fn store(factors: Factors<G>) -> Monomial<G> {
        Monomial(
            (!factors.is_empty())
                .then(|| Arc::new(Stored { hash: stable_hash(&factors) | 1, factors })),
        )
    }

    /// The exponent of `generator`, which is zero if it does not occur.
    pub fn exponent(&self, generator: &G) -> Rational {
        self.factors()
            .iter()
            .find(|(held, _)| held == generator)
            .map(|(_, exponent)| exponent.clone())
            .unwrap_or_default()
    }

    /// The product of the factors that pass the test.
    pub fn filtered(&self, mut keep: impl FnMut(&G, &Rational) -> bool) -> Monomial<G> {
        let factors: Factors<G> =
            self.factors().iter().filter(|(g, e)| keep(g, e)).cloned().collect();
        if factors.len() == self.factors().len() { self.clone() } else { Monomial::store(factors) }
    }

    /// From any powers, in any order.
    pub(super) fn from_powers(powers: impl IntoIterator<Item = (G, Rational)>) -> Reduced<G> {
        let mut powers: Factors<G> = powers.into_iter().collect();
        powers.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        let (mut result, mut factors) = (Reduced::from(Monomial::ONE), Factors::new());
        for run in powers.chunk_by(|a, b| a.0 == b.0) {
            let exponent =
                run[1..].iter().fold(run[0].1.clone(), |sum, (_, exponent)| sum + exponent);
            result.push(&mut factors, &run[0].0, exponent);
        }
        result.monomial = Monomial::store(factors);
        result
    }

    pub(super) fn mul(&self, other: &Monomial<G>) -> Reduced<G> {
        if self.is_one() || other.is_one() {
            return if self.is_one() { other.clone() } else { self.clone() }.into();
        }
        let (mut result, mut factors) = (Reduced::from(Monomial::ONE), Factors::new());
        let (mut left, mut right) = (self.factors(), other.factors());
        while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
            match a.0.cmp(&b.0) {
                Ordering::Less => {
                    factors.push(a.clone());
                    left = left_rest;
                }
                Ordering::Greater => {
                    factors.push(b.clone());
                    right = right_rest;
                }
                Ordering::Equal => {
                    result.push(&mut factors, &a.0, &a.1 + &b.1);
                    (left, right) = (left_rest, right_rest);
                }
            }
        }
        factors.extend(left.iter().chain(right).cloned());
        result.monomial = Monomial::store(factors);
        result
    }
}

impl<G: Generator> Reduced<G> {
    fn push(&mut self, factors: &mut Factors<G>, generator: &G, mut exponent: Rational) {
        if let Some(reduction) = generator.reduce(&exponent) {
            exponent = reduction.exponent;
            self.scale *= &reduction.scale;
            self.cofactors.extend(reduction.cofactor);
        }
        if !exponent.is_zero() {
            factors.push((generator.clone(), exponent));
        }
    }
}

impl<G> From<Monomial<G>> for Reduced<G> {
    fn from(monomial: Monomial<G>) -> Reduced<G> {
        Reduced { monomial, scale: Rational::ONE, cofactors: Vec::new() }
    }
}

/// By hash, which is quick and puts the constant monomial first. It does not respect products.
impl<G: Ord> Ord for Monomial<G> {
    #[inline]
    fn cmp(&self, other: &Monomial<G>) -> Ordering {
        match (&self.0, &other.0) {
            (None, None) => Ordering::Equal,
            (Some(a), Some(b)) if Arc::ptr_eq(a, b) => Ordering::Equal,
            _ => self.key().cmp(&other.key()).then_with(|| self.factors().cmp(other.factors())),
        }
    }
}

impl<G: Ord> PartialOrd for Monomial<G> {
    #[inline]
    fn partial_cmp(&self, other: &Monomial<G>) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<G: Ord> PartialEq for Monomial<G> {
    #[inline]
    fn eq(&self, other: &Monomial<G>) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<G: Ord> Eq for Monomial<G> {}

impl<G> Hash for Monomial<G> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.key());
    }
}
