//! Sparse sums of monomials.

use smallvec::SmallVec;

use super::merge::{self, Sparse, Summand};
use super::monomial::Reduced;
use super::{Angle, Cyclotomic, Generator, Monomial, Rational};
use crate::limits;

pub(crate) type Term<G> = (Monomial<G>, Cyclotomic);

/// A sum of distinct monomials with coefficients that are not empty.
#[derive(Clone, Debug)]
pub(crate) struct Sum<G>(Sparse<Monomial<G>, Cyclotomic>);

impl<G> Sum<G> {
    pub const fn zero() -> Sum<G> {
        Sum(SmallVec::new_const())
    }

    #[inline]
    pub fn terms(&self) -> &[Term<G>] {
        &self.0
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The number of terms, with each root of unity counted.
    pub fn size(&self) -> usize {
        self.terms().iter().map(|(_, coefficient)| coefficient.entries().len()).sum()
    }

    #[inline]
    pub fn as_term(&self) -> Option<&Term<G>> {
        match self.terms() {
            [term] => Some(term),
            _ => None,
        }
    }

    #[inline]
    pub fn as_constant(&self) -> Option<&Cyclotomic> {
        self.as_term().and_then(|(monomial, coefficient)| monomial.is_one().then_some(coefficient))
    }

    /// Every power that occurs, as often as it does.
    pub fn powers(&self) -> impl Iterator<Item = &(G, Rational)> {
        self.terms().iter().flat_map(|(monomial, _)| monomial.factors())
    }

    /// Every rational coefficient of a root of unity in a term.
    pub fn rationals(&self) -> impl Iterator<Item = &Rational> {
        self.terms()
            .iter()
            .flat_map(|(_, coefficient)| coefficient.entries())
            .map(|(_, value)| value)
    }

    /// The largest positive rational by which all coefficients divide to integers; 0 for zero.
    pub fn content(&self) -> Rational {
        self.rationals().fold(Rational::ZERO, |content, value| content.gcd(value))
    }
}

impl<G: Generator> Sum<G> {
    #[inline]
    pub fn term(monomial: Monomial<G>, coefficient: Cyclotomic) -> Sum<G> {
        if coefficient.is_zero() {
            Sum::zero()
        } else {
            Sum(SmallVec::from_buf([(monomial, coefficient)]))
        }
    }

    #[inline]
    pub fn constant(value: impl Into<Cyclotomic>) -> Sum<G> {
        Sum::term(Monomial::ONE, value.into())
    }

    pub fn from_terms(terms: impl IntoIterator<Item = Term<G>>) -> Sum<G> {
        Sum(merge::collect(terms.into_iter().collect()))
    }

    /// From terms with rising monomials; those with an empty coefficient go.
    pub(super) fn from_sorted(terms: impl ExactSizeIterator<Item = Term<G>>) -> Sum<G> {
        let mut kept = SmallVec::with_capacity(terms.len());
        terms.filter(|(_, coefficient)| !coefficient.is_zero()).for_each(|term| kept.push(term));
        Sum(kept)
    }

    /// `coefficient` times any powers, reduced by the generators' rules.
    pub fn from_powers(
        coefficient: Cyclotomic,
        powers: impl IntoIterator<Item = (G, Rational)>,
    ) -> Sum<G> {
        Sum::from_reduced(coefficient, Monomial::from_powers(powers))
    }

    pub(super) fn from_reduced(coefficient: Cyclotomic, reduced: Reduced<G>) -> Sum<G> {
        let coefficient =
            if reduced.scale.is_one() { coefficient } else { coefficient.scaled(&reduced.scale) };
        let term = Sum::term(reduced.monomial, coefficient);
        reduced
            .cofactors
            .iter()
            .fold(term, |product, cofactor| limits::deeper(|| product.mul(cofactor)))
    }

    pub fn into_terms(self) -> impl Iterator<Item = Term<G>> {
        self.0.into_iter()
    }

    /// The distinct generators, in their order.
    pub fn generators(&self) -> Vec<G> {
        let mut generators: Vec<&G> = self.powers().map(|(generator, _)| generator).collect();
        generators.sort_unstable();
        generators.dedup();
        generators.into_iter().cloned().collect()
    }

    /// `self += other`, or `-=`.
    #[inline]
    pub fn add_signed(&mut self, other: &[Term<G>], negate: bool) {
        merge::add_into(&mut self.0, other, negate);
    }

    /// `self + other`, or `-`, with no more copying than that takes.
    pub fn plus_signed(&self, other: &Sum<G>, negate: bool) -> Sum<G> {
        Sum(merge::merged(&self.0, &other.0, negate))
    }

    /// `self += other * scale * exp(pi*i*by)`, for a scale that is not zero.
    #[inline]
    pub fn add_rotated(&mut self, other: &[Term<G>], by: &Angle, scale: &Rational) {
        merge::merge_into(
            &mut self.0,
            other,
            |sum, value| sum.add_rotated(value, by, scale),
            |value| value.rotated(by, scale),
        );
    }

    /// Changes every coefficient; those that become empty go.
    #[inline]
    pub fn map_coefficients(&self, mut change: impl FnMut(&Cyclotomic) -> Cyclotomic) -> Sum<G> {
        if let Some((monomial, coefficient)) = self.as_term() {
            return Sum::term(monomial.clone(), change(coefficient));
        }
        let mut terms: Vec<_> = self
            .terms()
            .iter()
            .map(|(monomial, coefficient)| (monomial.clone(), change(coefficient)))
            .collect();
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        Sum(SmallVec::from_vec(terms))
    }

    pub fn negated(&self) -> Sum<G> {
        self.map_coefficients(Summand::negated)
    }

    /// An equal sum with shorter coefficients, if there is one.
    pub fn shortened(&self) -> Option<Sum<G>> {
        if !self.terms().iter().any(|(_, coefficient)| coefficient.may_shorten()) {
            return None;
        }
        let mut changed = false;
        let sum = self.map_coefficients(|coefficient| {
            coefficient
                .shortened()
                .inspect(|_| changed = true)
                .unwrap_or_else(|| coefficient.clone())
        });
        changed.then_some(sum)
    }

    /// The coefficient of each monomial in the generators that pass the test.
    pub fn collect_by(
        &self,
        mut is_outer: impl FnMut(&G, &Rational) -> bool,
    ) -> Vec<(Monomial<G>, Sum<G>)> {
        let split = |(monomial, coefficient): &Term<G>| {
            let outer = monomial.filtered(&mut is_outer);
            (outer, (monomial.filtered(|g, e| !is_outer(g, e)), coefficient.clone()))
        };
        let mut parts: Vec<_> = self.terms().iter().map(split).collect();
        parts.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        let groups = parts.chunk_by(|a, b| a.0 == b.0);
        groups
            .map(|group| {
                (group[0].0.clone(), Sum::from_terms(group.iter().map(|(_, term)| term.clone())))
            })
            .collect()
    }

    /// The lowest exponent of each generator over all terms, where that is not zero.
    pub fn lowest_powers(&self) -> Vec<(G, Rational)> {
        let mut powers: Vec<_> = self.powers().collect();
        powers.sort_unstable();
        let lowest = powers
            .chunk_by(|a, b| a.0 == b.0)
            .filter(|run| run[0].1.is_negative() || run.len() == self.0.len());
        lowest.map(|run| run[0].clone()).collect()
    }

    /// This sum divided by a product of powers, which are taken off before any rule applies.
    pub fn divided_by_powers(&self, powers: &[(G, Rational)]) -> Sum<G> {
        if powers.is_empty() {
            return self.clone();
        }
        Sum::from_terms(self.terms().iter().flat_map(|(monomial, coefficient)| {
            limits::tick(powers.len());
            let inverse = powers.iter().map(|(generator, exponent)| (generator.clone(), -exponent));
            Sum::from_powers(coefficient.clone(), monomial.factors().iter().cloned().chain(inverse))
                .into_terms()
        }))
    }
}

impl<G: Ord> PartialEq for Sum<G> {
    fn eq(&self, other: &Sum<G>) -> bool {
        self.0 == other.0
    }
}

impl<G: Ord> Eq for Sum<G> {}

impl<G> std::hash::Hash for Sum<G> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}
