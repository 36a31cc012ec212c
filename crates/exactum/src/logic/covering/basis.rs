//! The irreducible polynomials that a search has met, and their projections, each made once.

use std::collections::BTreeMap;
use std::rc::Rc;

use exactum_flint::MultiPoly;

use crate::logic::polynomial::{degree, words};
use crate::logic::{Attempt, Budget, GaveUp};

/// The number of a polynomial in its [`Basis`].
pub(super) type Id = usize;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Projection {
    /// Of this power of the last variable.
    Coefficient(Id, u64),
    Discriminant(Id),
    Resultant(Id, Id),
}

pub(super) struct Member {
    pub(super) polynomial: MultiPoly,
    /// The place in the order of its last variable.
    pub(super) level: usize,
    /// In that variable.
    pub(super) degree: u64,
    /// Whether no earlier variable of the order occurs.
    is_univariate: bool,
}

pub(super) struct Basis {
    /// The variables, in the order in which they get values.
    pub(super) order: Vec<usize>,
    members: Vec<Rc<Member>>,
    factors: BTreeMap<MultiPoly, Rc<[Id]>>,
    projections: BTreeMap<Projection, Rc<[Id]>>,
}

impl Basis {
    pub(super) fn new(order: Vec<usize>) -> Basis {
        Basis { order, members: Vec::new(), factors: BTreeMap::new(), projections: BTreeMap::new() }
    }

    pub(super) fn member(&self, id: Id) -> Rc<Member> {
        self.members[id].clone()
    }

    pub(super) fn level(&self, id: Id) -> usize {
        self.members[id].level
    }

    /// `None` if it has no variable of the order.
    pub(super) fn level_of(&self, p: &MultiPoly) -> Option<usize> {
        let degrees = p.degrees();
        self.order.iter().rposition(|&variable| degrees[variable] > 0)
    }

    /// The distinct irreducible factors in which a variable of the order occurs.
    pub(super) fn factors(&mut self, p: &MultiPoly, budget: &Budget) -> Attempt<Rc<[Id]>> {
        if self.level_of(p).is_none() {
            return Ok(Rc::default());
        }
        let p = p.primitive_part();
        if let Some(known) = self.factors.get(&p) {
            return Ok(known.clone());
        }
        let ids: Rc<[Id]> = crate::logic::polynomial::factors(&p, budget)?
            .into_iter()
            .filter_map(|(factor, _)| self.admit(factor))
            .collect();
        self.factors.insert(p, ids.clone());
        Ok(ids)
    }

    fn admit(&mut self, polynomial: MultiPoly) -> Option<Id> {
        if let Some(known) = self.factors.get(&polynomial) {
            return known.first().copied();
        }
        let (level, id) = (self.level_of(&polynomial)?, self.members.len());
        let is_univariate = self.order[..level].iter().all(|&k| degree(&polynomial, k) == 0);
        let degree = degree(&polynomial, self.order[level]);
        self.factors.insert(polynomial.clone(), Rc::new([id]));
        self.members.push(Rc::new(Member { polynomial, level, degree, is_univariate }));
        Some(id)
    }

    /// The factors of a projection.
    pub(super) fn project(&mut self, what: Projection, budget: &Budget) -> Attempt<Rc<[Id]>> {
        let (what, first, second) = match what {
            Projection::Resultant(p, q) => (Projection::Resultant(p.min(q), p.max(q)), p, q),
            Projection::Coefficient(p, _) | Projection::Discriminant(p) => (what, p, p),
        };
        budget.spend(1)?;
        if let Some(known) = self.projections.get(&what) {
            return Ok(known.clone());
        }
        let (this, that) = (self.member(first), self.member(second));
        let (p, q, variable) = (&this.polynomial, &that.polynomial, self.order[this.level]);
        let projected = match what {
            _ if this.is_univariate && that.is_univariate => return Ok(Rc::default()),
            Projection::Resultant(..) if first == second => return Ok(Rc::default()),
            Projection::Discriminant(_) if this.degree == 1 => return Ok(Rc::default()),
            Projection::Coefficient(_, exponent) => Some(p.coefficient(variable, exponent)),
            Projection::Discriminant(_) => {
                budget.spend(resultant_cost(p, p, variable))?;
                p.discriminant(variable)
            }
            Projection::Resultant(..) => {
                budget.spend(resultant_cost(p, q, variable))?;
                p.resultant(q, variable)
            }
        };
        let factors = self.factors(&projected.ok_or(GaveUp)?, budget)?;
        self.projections.insert(what, factors.clone());
        Ok(factors)
    }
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
