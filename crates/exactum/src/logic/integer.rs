//! Systems with integer variables and congruences.
//!
//! A congruence is solved by a change of variables, `x -> r + m*x`, that makes it hold always, so
//! residues are listed only for one prime at a time, and only where a congruence is not linear or is
//! denied. What is left is solved over the reals, with branching on values that are not integers.

use std::cell::RefCell;
use std::collections::VecDeque;

use exactum_flint::{Integer, MultiPoly, Prime};

use super::point::Coordinate;
use super::polynomial::{split_constant, variables_of, words};
use super::{
    Attempt, Budget, Constraint, GaveUp, Point, Signs, System, real, small_prime_factors,
    solve_linear,
};
use crate::effort::GLANCE_BITS;
use crate::limits;
use crate::ring::Rational;

/// A larger modulus takes many seconds to prove prime.
const MOST_PRIME_BITS: u64 = 1400;
/// An equation with no solution often has none modulo one of these.
const TELLING_MODULI: [i64; 6] = [4, 3, 8, 5, 9, 7];
/// Each guess at a solution costs a search of its own.
const GUESSES: u64 = 12;
/// Ends a search for an integer point in a long thin region.
const MOST_BRANCHINGS: usize = 2000;

type Found = Attempt<Option<Point>>;

#[derive(Clone, Copy)]
struct Search<'a> {
    integers: &'a [bool],
    origin: &'a Point,
    primes: &'a RefCell<Vec<Prime>>,
    budget: &'a Budget,
}

pub(super) fn solve(system: &System, integers: &[bool], origin: &Point, budget: &Budget) -> Found {
    let search = Search { integers, origin, primes: &RefCell::default(), budget };
    // One small modulus that fails is cheaper to find alone than after every solution of the others.
    for atom in system.required().filter(|atom| search.is_integral(atom.polynomial())) {
        let moduli = match atom {
            _ if atom.polynomial().total_degree() == 1 => continue,
            Constraint::Sign(_, Signs::ZERO) => TELLING_MODULI.map(Integer::from).to_vec(),
            Constraint::Congruence { modulus, holds: true, .. } => {
                let primes = small_prime_factors(modulus);
                let powers = primes.chunk_by(|a, b| a == b).map(|run| run[0].pow(run.len() as u64));
                powers.filter(|power| power != modulus).collect()
            }
            _ => continue,
        };
        for modulus in moduli {
            let local = System::congruence(atom.polynomial(), &modulus, true);
            let refute = |budget: &Budget| Search { budget, ..search }.solve(&local);
            if let Ok(None) = budget.share(budget.left() / 16, refute) {
                return Ok(None);
            }
        }
    }
    search.solve(system)
}

impl Search<'_> {
    fn constant(&self, value: &Integer) -> MultiPoly {
        MultiPoly::constant(self.integers.len(), value)
    }

    fn variable(&self, variable: usize) -> MultiPoly {
        MultiPoly::variable(self.integers.len(), variable)
    }

    fn is_integral(&self, p: &MultiPoly) -> bool {
        variables_of(p).all(|variable| self.integers[variable])
    }

    fn solve(&self, system: &System) -> Found {
        self.budget.spend(10 + 5 * system.atoms().len() as u64)?;
        limits::deeper(|| self.solve_tight(&system.map(|atom| self.tightened(atom))))
    }

    /// Moves the bound on a polynomial with integer values to the nearest value that it can have.
    fn tightened(&self, atom: &Constraint) -> System {
        let Constraint::Sign(p, signs) = atom else { return System::Atom(atom.clone()) };
        if !self.is_integral(p) {
            return System::Atom(atom.clone());
        }
        let (varying, constant) = split_constant(p);
        let step = varying.coefficients().iter().fold(Integer::zero(), |g, c| g.gcd(c));
        let (varying, bound) = (varying.primitive_part(), Rational::new(-constant, step));
        let against =
            |bound: Integer, signs| System::sign(&(&varying - &self.constant(&bound)), signs);
        match *signs {
            Signs::POSITIVE => against(bound.floor() + Integer::one(), Signs::NONNEGATIVE),
            Signs::NONNEGATIVE => against(bound.ceil(), Signs::NONNEGATIVE),
            Signs::NEGATIVE => against(bound.ceil() - Integer::one(), Signs::NONPOSITIVE),
            Signs::NONPOSITIVE => against(bound.floor(), Signs::NONPOSITIVE),
            _ if bound.is_integer() => System::Atom(atom.clone()),
            signs => (signs != Signs::ZERO).into(),
        }
    }

    fn solve_tight(&self, system: &System) -> Found {
        if !system.variables().iter().any(|&variable| self.integers[variable]) {
            return real::solve(system, self.origin, self.budget);
        }
        let solvable = |atom: &&Constraint| {
            matches!(
                atom,
                Constraint::Sign(_, Signs::ZERO) | Constraint::Congruence { holds: true, .. }
            ) && self.is_integral(atom.polynomial())
        };
        let is_linear = |atom: &&Constraint| atom.polynomial().total_degree() == 1;
        if let Some(atom) = system.required().filter(solvable).find(is_linear) {
            return self.solve_linear(system, atom);
        }
        for atom in system.required() {
            if let Constraint::Congruence { polynomial, modulus, holds: true } = atom
                && let Some(prime) = self.least_prime(modulus)
            {
                return self.solve_modulo(system, polynomial, &prime);
            }
        }
        let offers = |part: &&System| {
            part.as_atom().is_none() && (*part == system || part.atoms().iter().any(solvable))
        };
        if let Some(choice) = system.conjuncts().iter().find(offers) {
            let narrowed = |option| self.solve(&real::choosing(system, choice, option));
            return self.budget.first_found(choice.disjuncts(), narrowed);
        }
        let modular = system.map(|atom| match atom {
            Constraint::Congruence { holds: false, .. } => System::Atom(atom.clone()),
            _ => System::True,
        });
        if modular == *system {
            return self.avoid(system);
        }
        if !modular.is_true() && matches!(self.solve(&modular), Ok(None)) {
            return Ok(None);
        }
        self.branch_and_bound(system)
    }

    /// Solves `system` after putting each polynomial for its variable.
    fn changing(&self, system: &System, changes: &[(usize, MultiPoly)]) -> Found {
        let mut images: Vec<_> = (0..self.integers.len()).map(|k| self.variable(k)).collect();
        for (variable, image) in changes {
            images[*variable] = image.clone();
        }
        let changed = system.try_map(&mut |atom| {
            let p = atom.polynomial();
            let growth = (p.total_degree() + 1).saturating_pow(changes.len() as u32 + 1);
            self.budget.spend(5 + growth.saturating_mul(p.len() as u64 * words(p)) / 16)?;
            p.compose(&images).map(|p| atom.on(&p)).ok_or(GaveUp)
        })?;
        let Some(inner) = self.solve(&changed)? else { return Ok(None) };
        let inner = inner.filled(changes.iter().flat_map(|(_, image)| variables_of(image)));
        let mut point = inner.clone();
        for (variable, image) in changes {
            let value = inner.integer(image, self.budget)?;
            point = point.with(*variable, Coordinate::Rational(value.into()));
        }
        Ok(Some(point))
    }

    /// Solves `system` with `variable` in a residue class, or at one value for a modulus of zero.
    fn within(
        &self,
        system: &System,
        variable: usize,
        residue: &Integer,
        modulus: &Integer,
    ) -> Found {
        let image = &self.variable(variable).scaled(modulus) + &self.constant(residue);
        self.changing(system, &[(variable, image)])
    }

    fn solve_linear(&self, system: &System, atom: &Constraint) -> Found {
        let p = atom.polynomial();
        let (variables, slopes) = (Vec::from_iter(variables_of(p)), p.coefficients());
        if let [x, y, ..] = variables[..] {
            // A unimodular change that leaves `gcd*x` of `a*x + b*y`.
            let (common, u, v) = slopes[0].xgcd(&slopes[1]);
            let (a, b) = (slopes[0].div_floor(&common), slopes[1].div_floor(&common));
            let mix = |s: &Integer, t: &Integer| {
                &self.variable(x).scaled(s) + &self.variable(y).scaled(t)
            };
            return self.changing(system, &[(x, mix(&u, &-b)), (y, mix(&v, &a))]);
        }
        let value = -split_constant(p).1;
        let class = match atom {
            Constraint::Congruence { modulus, .. } => solve_linear(&slopes[0], &value, modulus),
            Constraint::Sign(..) => Some((value.div_floor(&slopes[0]), Integer::zero())),
        };
        class.map_or(Ok(None), |(r, m)| self.within(system, variables[0], &r, &m))
    }

    fn least_prime(&self, modulus: &Integer) -> Option<Prime> {
        let least = small_prime_factors(modulus).into_iter().next()?;
        if let Some(known) = self.primes.borrow().iter().find(|prime| *prime.get() == least) {
            return Some(known.clone());
        }
        let affordable = least.bits() <= MOST_PRIME_BITS && least.is_probable_prime();
        self.budget.spend(if affordable { least.bits().pow(3) / 2000 } else { 0 }).ok()?;
        let prime = affordable.then(|| Prime::new(&least))??;
        self.primes.borrow_mut().push(prime.clone());
        Some(prime)
    }

    /// Branches on the residues at which `prime` can divide `p`. Each step divides the modulus by
    /// the prime or takes a variable out of `p` modulo the prime, which amounts to Hensel lifting.
    fn solve_modulo(&self, system: &System, p: &MultiPoly, prime: &Prime) -> Found {
        let image = reduced(p, prime.get());
        let variable = variables_of(&image).next().ok_or(GaveUp)?;
        self.budget.spend(image.total_degree().saturating_pow(2) * (1 + prime.get().bits() / 8))?;
        match image.to_univariate(variable).and_then(|image| image.roots_modulo(prime)) {
            Some(roots) => {
                self.budget.first_found(&roots, |r| self.within(system, variable, r, prime.get()))
            }
            None => self.each_residue(system, variable, prime.get()),
        }
    }

    fn each_residue(&self, system: &System, variable: usize, modulus: &Integer) -> Found {
        let residues = (0u64..).map(Integer::from).take_while(|residue| residue < modulus);
        self.budget.first_found(residues, |r| self.within(system, variable, &r, modulus))
    }

    /// Solves a system of denied congruences.
    fn avoid(&self, system: &System) -> Found {
        let variables = Vec::from_iter(system.variables());
        let try_values = |values: &mut dyn FnMut(usize) -> u64| {
            let point = variables.iter().fold(self.origin.clone(), |point, &variable| {
                point.with(variable, Coordinate::Rational(Integer::from(values(variable)).into()))
            });
            Ok(point.restrict(system, self.budget)?.is_true().then_some(point))
        };
        if let Some(atom) = system.as_atom() {
            // By finite differences, what divides the values up to the degree divides them all.
            let sides: Vec<u64> = atom.polynomial().degrees().iter().map(|d| d + 1).collect();
            let size = sides.iter().fold(1u64, |size, side| size.saturating_mul(*side));
            return self.budget.first_found(0..size, |mut index| {
                try_values(&mut |variable| {
                    let digit = index % sides[variable];
                    index /= sides[variable];
                    digit
                })
            });
        }
        for guess in 0..GUESSES {
            let scattered = |variable: usize| crate::ring::stable_hash(&(guess, variable));
            if let Some(point) = try_values(&mut |variable| scattered(variable) % (1 << guess))? {
                return Ok(Some(point));
            }
        }
        let congruences = system.atoms().into_iter().filter_map(|atom| match atom {
            Constraint::Congruence { polynomial, modulus, .. } => Some((modulus, polynomial)),
            Constraint::Sign(..) => None,
        });
        let (modulus, p) = congruences.min().ok_or(GaveUp)?;
        let factor = &small_prime_factors(modulus)[0];
        self.each_residue(system, variables_of(&reduced(p, factor)).next().ok_or(GaveUp)?, factor)
    }

    /// Breadth first, so that one direction without end does not hide the others.
    fn branch_and_bound(&self, system: &System) -> Found {
        let relaxed = system.map(|atom| match atom.is_congruence() {
            true => System::True,
            false => System::Atom(atom.clone()),
        });
        let variables: Vec<_> =
            system.variables().into_iter().filter(|&k| self.integers[k]).collect();
        let mut boxes = VecDeque::from([Vec::<(usize, Signs, System)>::new()]);
        let mut outcome = Ok(None);
        for _ in 0..MOST_BRANCHINGS {
            let Some(bounds) = boxes.pop_front() else { return outcome };
            let inside = System::all(bounds.iter().map(|(.., bound)| bound.clone()));
            let Some(point) = real::solve(&relaxed.and(&inside), self.origin, self.budget)? else {
                continue;
            };
            let point = point.filled(system.variables());
            let fractional = |k: &&usize| !point.rational(**k).is_some_and(Rational::is_integer);
            let fractional = variables.iter().find(fractional);
            if fractional.is_none() && point.restrict(system, self.budget)?.is_true() {
                return Ok(Some(point));
            }
            let variable = *fractional.unwrap_or(&variables[0]);
            let near = match point.rational(variable) {
                Some(value) => value.floor(),
                None => point
                    .enclose(&self.variable(variable), 4 * GLANCE_BITS, self.budget)?
                    .nearest_integer(limits::precision())
                    .ok_or(GaveUp)?,
            };
            let fixed = |budget: &Budget| {
                Search { budget, ..*self }.within(
                    &system.and(&inside),
                    variable,
                    &near,
                    &Integer::zero(),
                )
            };
            match self.budget.share(self.budget.left() / 2, fixed) {
                Ok(None) => {}
                Err(gave_up) => outcome = Err(gave_up),
                found => return found,
            }
            for (step, side) in [(1, Signs::NONNEGATIVE), (-1, Signs::NONPOSITIVE)] {
                let offset =
                    &self.variable(variable) - &self.constant(&(&near + Integer::from(step)));
                let mut narrower = bounds.clone();
                narrower.retain(|bound| (bound.0, bound.1) != (variable, side));
                narrower.push((variable, side, System::sign(&offset, side)));
                boxes.push_back(narrower);
            }
        }
        Err(GaveUp)
    }
}

fn reduced(p: &MultiPoly, modulus: &Integer) -> MultiPoly {
    MultiPoly::from_terms(p.variables(), p.terms().map(|(e, c)| (e, c.mod_floor(modulus))))
}
