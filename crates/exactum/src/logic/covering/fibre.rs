//! The line above a point: the roots of polynomials on it, and their order.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::rc::Rc;

use exactum_flint::MultiPoly;

use super::basis::{Basis, Id};
use crate::logic::point::Coordinate;
use crate::logic::polynomial::degree;
use crate::logic::roots::real_roots;
use crate::logic::stack::{between, compare};
use crate::logic::{Attempt, Budget, GaveUp, Point};
use crate::ring::Rational;

/// A real root of a polynomial, counted from the least. It names a root above every point of a
/// cell on which the polynomial is delineable.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Root {
    pub(super) of: Id,
    pub(super) index: usize,
}

/// A place between points of the line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cut {
    Least,
    Before(Root),
    After(Root),
    Greatest,
}

impl Cut {
    pub(super) fn root(self) -> Option<Root> {
        if let Cut::Before(root) | Cut::After(root) = self { Some(root) } else { None }
    }
}

#[derive(Clone)]
pub(super) enum Sample {
    Rational(Rational),
    Root(Root),
}

pub(super) struct Lifted {
    /// Rising.
    pub(super) roots: Vec<Coordinate>,
    /// The degree that is left here. `None` if the polynomial vanishes on the whole line.
    pub(super) degree: Option<u64>,
}

pub(super) struct Fibre {
    base: Point,
    pub(super) level: usize,
    variable: usize,
    lifted: BTreeMap<Id, Rc<Lifted>>,
    orders: BTreeMap<(Root, Root), Ordering>,
}

impl Fibre {
    pub(super) fn new(base: &Point, level: usize, basis: &Basis) -> Fibre {
        let (lifted, orders) = Default::default();
        Fibre { base: base.clone(), level, variable: basis.order[level], lifted, orders }
    }

    pub(super) fn lift(&mut self, id: Id, basis: &Basis, budget: &Budget) -> Attempt<Rc<Lifted>> {
        if let Some(known) = self.lifted.get(&id) {
            return Ok(known.clone());
        }
        let (base, variable, member) = (&self.base, self.variable, basis.member(id));
        let restricted = |p| base.trimmed(&base.specialised(p, budget)?, variable, budget);
        let mut here = restricted(&member.polynomial)?;
        let degree = here.degree(variable);
        if degree.is_none() {
            here = restricted(&self.lazard_value(&member.polynomial, basis, budget)?)?;
        }
        budget.spend(10)?;
        let mut roots: Vec<Coordinate> = Vec::new();
        for root in real_roots(&here, variable, base, budget)? {
            let mut place = roots.len();
            while place > 0 && compare(&root, &roots[place - 1], base, variable, budget)?.is_lt() {
                place -= 1;
            }
            roots.insert(place, root);
        }
        Ok(self.lifted.entry(id).or_insert(Rc::new(Lifted { roots, degree })).clone())
    }

    /// The first derivative of `p`, in lexicographic order, that does not vanish on the whole line.
    /// Its roots are those of Lazard's evaluation.
    fn lazard_value(&self, p: &MultiPoly, basis: &Basis, budget: &Budget) -> Attempt<MultiPoly> {
        // The constants are coordinates too, and come before the rest.
        let given = (0..p.variables()).filter(|k| !basis.order.contains(k));
        let sequence: Vec<usize> = given.chain(basis.order[..=self.level].to_vec()).collect();
        let mut p = p.clone();
        for position in 0..sequence.len() - 1 {
            while degree(&p, sequence[position]) > 0
                && self.vanishes(&p, &sequence[position + 1..], budget)?
            {
                p = p.derivative(sequence[position]);
            }
        }
        Ok(p)
    }

    /// Whether `p` is zero for all values of `free`, with its other variables as in the base.
    fn vanishes(&self, p: &MultiPoly, free: &[usize], budget: &Budget) -> Attempt<bool> {
        let Some((&variable, rest)) = free.split_first() else {
            return Ok(p.is_empty() || (!p.is_constant() && self.base.sign(p, budget)?.is_eq()));
        };
        for exponent in (0..=degree(p, variable)).rev() {
            if !self.vanishes(&p.coefficient(variable, exponent), rest, budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// For a root of a polynomial that was lifted.
    fn coordinate(&self, root: Root) -> Attempt<&Coordinate> {
        self.lifted.get(&root.of).and_then(|lifted| lifted.roots.get(root.index)).ok_or(GaveUp)
    }

    pub(super) fn point(&self, sample: &Sample) -> Attempt<Point> {
        Ok(self.base.with(self.variable, self.value(sample)?))
    }

    pub(super) fn value(&self, sample: &Sample) -> Attempt<Coordinate> {
        match sample {
            Sample::Rational(value) => Ok(Coordinate::Rational(value.clone())),
            Sample::Root(root) => self.coordinate(*root).cloned(),
        }
    }

    pub(super) fn order(&mut self, a: Root, b: Root, budget: &Budget) -> Attempt<Ordering> {
        if a.of == b.of {
            return Ok(a.index.cmp(&b.index));
        } else if b < a {
            return Ok(self.order(b, a, budget)?.reverse());
        } else if let Some(known) = self.orders.get(&(a, b)) {
            return Ok(*known);
        }
        budget.spend(1)?;
        let (this, that) = (self.coordinate(a)?, self.coordinate(b)?);
        let order = compare(this, that, &self.base, self.variable, budget)?;
        Ok(*self.orders.entry((a, b)).or_insert(order))
    }

    pub(super) fn against(&mut self, a: &Sample, b: Root, budget: &Budget) -> Attempt<Ordering> {
        match a {
            Sample::Root(a) => self.order(*a, b, budget),
            _ => compare(&self.value(a)?, self.coordinate(b)?, &self.base, self.variable, budget),
        }
    }

    pub(super) fn precedes(&mut self, a: Cut, b: Cut, budget: &Budget) -> Attempt<bool> {
        Ok(match (a.root(), b.root()) {
            (Some(this), Some(that)) => match self.order(this, that, budget)? {
                Ordering::Equal => matches!((a, b), (Cut::Before(_), Cut::After(_))),
                order => order.is_lt(),
            },
            _ => a != b && (a == Cut::Least || b == Cut::Greatest),
        })
    }

    /// The simplest point between two cuts, of which the first precedes the second.
    pub(super) fn sample(&mut self, from: Cut, to: Cut, budget: &Budget) -> Attempt<Sample> {
        if let (Some(low), Some(high)) = (from.root(), to.root())
            && self.order(low, high, budget)?.is_eq()
        {
            let cost = |root| self.coordinate(root).map(crate::logic::stack::complexity);
            return Ok(Sample::Root(if cost(high)? < cost(low)? { high } else { low }));
        }
        let end = |cut: Cut| cut.root().map(|root| self.coordinate(root)).transpose();
        between(end(from)?, end(to)?, budget).map(Sample::Rational)
    }
}
