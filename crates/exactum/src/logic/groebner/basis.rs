//! Buchberger's algorithm in the graded reverse lexicographic order, with Gebauer and Möller's criteria.

use std::collections::{BTreeMap, BTreeSet};

use exactum_flint::MultiPoly;

use crate::logic::{Attempt, Budget, GaveUp};
use crate::ring::Rational;

/// The degree, then the negated exponents from the last variable on, which sorts as the order does.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Monomial(i64, Vec<i64>);

impl Monomial {
    fn new(negated: impl Iterator<Item = i64>) -> Monomial {
        let negated: Vec<i64> = negated.collect();
        Monomial(-negated.iter().sum::<i64>(), negated)
    }

    pub(super) fn variable(variables: usize, variable: usize) -> Monomial {
        Monomial::new((0..variables).rev().map(|k| -i64::from(k == variable)))
    }

    fn with(&self, other: &Monomial, join: impl Fn(i64, i64) -> i64) -> Monomial {
        Monomial::new(self.1.iter().zip(&other.1).map(|(&a, &b)| join(a, b)))
    }

    pub(super) fn times(&self, other: &Monomial) -> Monomial {
        self.with(other, |a, b| a + b)
    }

    fn over(&self, other: &Monomial) -> Monomial {
        self.with(other, |a, b| a - b)
    }

    fn lcm(&self, other: &Monomial) -> Monomial {
        self.with(other, i64::min)
    }

    fn divides(&self, other: &Monomial) -> bool {
        self.1.iter().zip(&other.1).all(|(a, b)| a >= b)
    }
}

pub(super) type Terms = BTreeMap<Monomial, Rational>;

/// A monic polynomial.
struct Element {
    lead: Monomial,
    tail: Terms,
    /// The degree that it would have if the generators were made homogeneous.
    sugar: i64,
}

impl Element {
    /// Takes `scale` times the tail, shifted as from the lead to `top`, from `terms`.
    fn subtract(
        &self,
        top: &Monomial,
        scale: &Rational,
        terms: &mut Terms,
        budget: &Budget,
    ) -> Attempt<()> {
        let words = 1 + scale.bits() / 64;
        budget.spend(1 + self.tail.len() as u64 * (1 + words + words * words / 32) / 2)?;
        let shift = top.over(&self.lead);
        for (monomial, c) in &self.tail {
            terms.entry(monomial.times(&shift)).or_default().add_product(c, scale, true);
        }
        Ok(())
    }
}

#[derive(Default)]
pub(super) struct Basis {
    elements: Vec<Element>,
    /// The elements whose leads no later lead divides.
    active: Vec<usize>,
    /// The pairs that are still to be reduced, by their sugar and the least common multiples of their leads.
    pairs: BTreeSet<(i64, Monomial, usize, usize)>,
}

impl Basis {
    /// Makes it a Gröbner basis of the ideal with `more` generators.
    pub(super) fn extend(&mut self, more: &[MultiPoly], budget: &Budget) -> Attempt<()> {
        for p in more {
            let monomial = |e: Vec<u64>| Monomial::new(e.iter().rev().map(|&e| -(e as i64)));
            self.add(
                p.terms().map(|(e, c)| (monomial(e), c.clone().into())).collect(),
                p.total_degree() as i64,
                budget,
            )?;
        }
        while let Some((sugar, top, this, that)) =
            self.pairs.pop_first().filter(|_| !self.is_everything())
        {
            let mut difference = Terms::new();
            self.elements[this].subtract(&top, &1.into(), &mut difference, budget)?;
            self.elements[that].subtract(&top, &(-1).into(), &mut difference, budget)?;
            self.add(difference, sugar, budget)?;
        }
        Ok(())
    }

    fn leads(&self) -> impl Iterator<Item = &Monomial> {
        self.active.iter().map(|&k| &self.elements[k].lead)
    }

    pub(super) fn is_everything(&self) -> bool {
        self.leads().any(|lead| lead.0 == 0)
    }

    pub(super) fn reduced(&self, mut terms: Terms, budget: &Budget) -> Attempt<Terms> {
        let mut remainder = Terms::new();
        while let Some((top, c)) = terms.pop_last() {
            let elements = self.active.iter().map(|&k| &self.elements[k]);
            match elements.filter(|e| e.lead.divides(&top)).min_by_key(|e| &e.lead) {
                _ if c.is_zero() => {}
                Some(divisor) => divisor.subtract(&top, &c, &mut terms, budget)?,
                None => drop(remainder.insert(top, c)),
            }
        }
        Ok(remainder)
    }

    fn add(&mut self, terms: Terms, sugar: i64, budget: &Budget) -> Attempt<()> {
        let mut tail = self.reduced(terms, budget)?;
        let Some((lead, scale)) = tail.pop_last() else { return Ok(()) };
        tail.values_mut().for_each(|c| *c = &*c / &scale);
        budget.spend((self.pairs.len() + self.active.len().pow(2) / 16) as u64)?;
        let (new, elements) = (self.elements.len(), &self.elements);
        let with = |k: usize| lead.lcm(&elements[k].lead);
        self.pairs
            .retain(|(_, top, a, b)| !lead.divides(top) || with(*a) == *top || with(*b) == *top);
        // Of pairs with one multiple, a coprime one stands first, and then none of them is needed.
        let shares = |k: usize| with(k).0 < lead.0 + elements[k].lead.0;
        let mut fresh: Vec<_> = self.active.iter().map(|&k| (with(k), shares(k), k)).collect();
        fresh.sort();
        for (index, (top, shares, old)) in fresh.iter().enumerate() {
            if *shares && !fresh[..index].iter().any(|(lower, ..)| lower.divides(top)) {
                let surplus = (sugar - lead.0).max(elements[*old].sugar - elements[*old].lead.0);
                self.pairs.insert((top.0 + surplus, top.clone(), *old, new));
            }
        }
        self.active.retain(|&k| !lead.divides(&elements[k].lead));
        self.active.push(new);
        self.elements.push(Element { lead, tail, sugar });
        // Reduced tails keep the coefficients of later steps small.
        for k in self.active.clone() {
            let (lead, tail) = (&self.elements[new].lead, &self.elements[k].tail);
            if tail.keys().any(|monomial| lead.divides(monomial)) {
                self.elements[k].tail = self.reduced(tail.clone(), budget)?;
            }
        }
        Ok(())
    }

    /// The monomials that no lead divides, rising, unless they are more than `most`.
    pub(super) fn standard_monomials(
        &self,
        variables: usize,
        most: usize,
    ) -> Attempt<Vec<Monomial>> {
        let is_bounded = |k: usize| self.leads().any(|lead| lead.1[k] == -lead.0);
        if !(0..variables).all(is_bounded) {
            return Err(GaveUp);
        }
        let mut found = BTreeSet::new();
        let mut pending = vec![Monomial(0, vec![0; variables])];
        while let Some(monomial) = pending.pop() {
            if found.len() > most {
                return Err(GaveUp);
            } else if !self.leads().any(|l| l.divides(&monomial)) && found.insert(monomial.clone())
            {
                pending.extend(
                    (0..variables).map(|k| monomial.times(&Monomial::variable(variables, k))),
                );
            }
        }
        Ok(found.into_iter().collect())
    }
}
