//! Lazard's projection: the polynomials whose roots bound the cells, level by level.

use std::collections::BTreeMap;

use exactum_flint::MultiPoly;

use super::polynomial::{degree, leading, variables_of, words};
use super::{Attempt, Budget, GaveUp, System};

/// Polynomials, each marked if it comes from weak constraints alone. Every solution has others
/// near it that satisfy the strict constraints, so only the roots of marked polynomials need a visit.
pub(super) type Level = BTreeMap<MultiPoly, bool>;

pub(super) struct Projection {
    /// The variables, in the order in which they get values.
    pub(super) order: Vec<usize>,
    /// For each of them, the polynomials in which it comes last.
    pub(super) levels: Vec<Level>,
}

impl Projection {
    /// The factors of the polynomials of `system`, with nothing projected yet.
    pub(super) fn new(system: &System, mut order: Vec<usize>, budget: &Budget) -> Attempt<Self> {
        let atoms = system.atoms();
        // Brown's heuristic: eliminate first what has low degree, in small terms, and few of them.
        order.sort_by_cached_key(|&variable| {
            let terms = atoms.iter().flat_map(|atom| atom.polynomial().terms());
            let weigh = |(high, total, count): (u64, u64, u64), exponents: Vec<u64>| {
                (high.max(exponents[variable]), total.max(exponents.iter().sum()), count + 1)
            };
            let exponents = terms.map(|(exponents, _)| exponents).filter(|e| e[variable] > 0);
            std::cmp::Reverse(exponents.fold((0, 0, 0), weigh))
        });
        let mut projection = Projection { levels: vec![Level::new(); order.len()], order };
        for atom in atoms {
            projection.add(atom.polynomial(), atom.is_weak(), budget)?;
        }
        Ok(projection)
    }

    fn level_of(&self, p: &MultiPoly) -> Option<usize> {
        let degrees = p.degrees();
        self.order.iter().rposition(|&variable| degrees[variable] > 0)
    }

    fn add(&mut self, p: &MultiPoly, marked: bool, budget: &Budget) -> Attempt<()> {
        if self.level_of(p).is_none() {
            return Ok(());
        }
        let factors = if p.total_degree() == 1 {
            vec![(p.primitive_part(), 1)]
        } else {
            budget.spend(10 + p.len() as u64 * words(p) * (1 + p.total_degree() / 4))?;
            p.factor().ok_or(GaveUp)?.1
        };
        for (factor, _) in factors {
            if let Some(level) = self.level_of(&factor) {
                *self.levels[level].entry(factor).or_default() |= marked;
            }
        }
        Ok(())
    }

    /// Fills the lower levels. Trailing coefficients matter only above sections.
    pub(super) fn project(&mut self, sections: bool, budget: &Budget) -> Attempt<()> {
        for level in (1..self.order.len()).rev() {
            let variable = self.order[level];
            let polynomials: Vec<_> = self.levels[level].clone().into_iter().collect();
            for (index, (p, marked)) in polynomials.iter().enumerate() {
                self.add(&leading(p, variable), *marked, budget)?;
                if sections && may_vanish_on_a_line(p, variable) {
                    self.add(&p.coefficient(variable, 0), *marked, budget)?;
                }
                if degree(p, variable) > 1 {
                    budget.spend(resultant_cost(p, p, variable))?;
                    self.add(&p.discriminant(variable).ok_or(GaveUp)?, *marked, budget)?;
                }
                for (q, also_marked) in &polynomials[..index] {
                    budget.spend(resultant_cost(p, q, variable))?;
                    let resultant = p.resultant(q, variable).ok_or(GaveUp)?;
                    self.add(&resultant, *marked && *also_marked, budget)?;
                }
            }
        }
        Ok(())
    }
}

/// Whether all the coefficients of an irreducible polynomial may be zero at one point. If not, its
/// trailing coefficient is not needed (Brown and McCallum).
fn may_vanish_on_a_line(p: &MultiPoly, variable: usize) -> bool {
    let is_unit =
        |exponent| p.coefficient(variable, exponent).to_constant().is_some_and(|c| !c.is_zero());
    variables_of(p).count() > 2 && !(0..=degree(p, variable)).any(is_unit)
}

/// An estimate from the terms and the digits that the resultant can have.
fn resultant_cost(p: &MultiPoly, q: &MultiPoly, variable: usize) -> u64 {
    let (these, those) = (p.degrees(), q.degrees());
    let (m, n) = (these[variable] as f64, those[variable] as f64);
    let total = p.total_degree() as f64 * q.total_degree() as f64;
    let (mut in_box, mut in_simplex, mut others) = (1.0, 1.0, 0.0);
    for other in (0..these.len()).filter(|&k| k != variable && these[k] + those[k] > 0) {
        others += 1.0;
        in_box *= n * these[other] as f64 + m * those[other] as f64 + 1.0;
        in_simplex *= (total + others) / others;
    }
    let sparse = (p.len() as f64).powf(n) * (q.len() as f64).powf(m);
    let terms = sparse.min(in_box).min(in_simplex);
    let size = 1.0 + (n * words(p) as f64 + m * words(q) as f64) / 4.0;
    (5.0 + terms * (1.0 + terms / 16.0) * m * n * size / 32.0) as u64
}
