//! Guesses a solution by local search in floating point. Only an exact check makes it one.
//!
//! A move takes one variable of a violated conjunct to a simple value, or to a root of one of its
//! polynomials or just past it. Where no move helps, the violated conjuncts come to weigh more.

use std::collections::BTreeMap;

use exactum_flint::{Ball, MultiPoly};

use super::point::Coordinate;
use super::{Attempt, Budget, Constraint, GaveUp, Point, Signs, System};
use crate::effort::GLANCE_BITS;
use crate::ring::{Rational, stable_hash};

/// A value this small against its terms is taken for zero.
const NOISE: f64 = 1e-11;
/// The moves between fresh starts, for each variable.
const MOVES: usize = 12;
const SIMPLE_VALUES: [f64; 5] = [0.0, 1.0, -1.0, 2.0, 0.5];

/// Each term with its variables and their exponents.
struct Floating(Vec<(f64, Vec<(usize, i32)>)>);

impl Floating {
    fn new(p: &MultiPoly) -> Floating {
        let term = |(exponents, c): (Vec<u64>, _)| {
            let factors = exponents.into_iter().enumerate().filter(|(_, exponent)| *exponent > 0);
            (Ball::from_integer(c).midpoint_f64(), factors.map(|(k, e)| (k, e as i32)).collect())
        };
        Floating(p.terms().map(term).collect())
    }

    /// The coefficients in `variable`, each with the size of its terms, at the other `values`.
    fn along(&self, variable: usize, values: &[f64]) -> Vec<(f64, f64)> {
        let mut coefficients = Vec::with_capacity(3);
        for (coefficient, factors) in &self.0 {
            let (mut term, mut place) = (*coefficient, 0);
            for &(k, exponent) in factors {
                if k == variable {
                    place = exponent as usize;
                } else {
                    term *= values[k].powi(exponent);
                }
            }
            coefficients.resize(coefficients.len().max(place + 1), (0.0, 0.0));
            coefficients[place].0 += term;
            coefficients[place].1 += term.abs();
        }
        coefficients
    }
}

fn sign_at(coefficients: &[(f64, f64)], x: f64) -> Signs {
    let step = |(value, size): (f64, f64), c: &(f64, f64)| (value * x + c.0, size * x.abs() + c.1);
    match coefficients.iter().rev().fold((0.0, 0.0), step) {
        (_, size) if !size.is_finite() => Signs::OTHER,
        (value, size) if value.abs() <= NOISE * size => Signs::ZERO,
        (value, _) => value.total_cmp(&0.0).into(),
    }
}

/// The real roots of a polynomial of degree one or two.
fn roots(coefficients: &[(f64, f64)]) -> Vec<f64> {
    match *coefficients {
        [ref lower @ .., (0.0, _)] => roots(lower),
        [(c, _), (b, _)] => vec![-c / b],
        [(c, _), (b, _), (a, _)] if b * b >= 4.0 * a * c => {
            [1.0, -1.0].map(|side| (side * (b * b - 4.0 * a * c).sqrt() - b) / (2.0 * a)).to_vec()
        }
        _ => Vec::new(),
    }
}

enum Test {
    /// Of the polynomial at this place in its conjunct.
    Sign(usize, Signs),
    All(Vec<Test>),
    Any(Vec<Test>),
}

impl Test {
    fn new(system: &System, polynomials: &mut Vec<Floating>) -> Attempt<Test> {
        let mut each = |parts: &[System]| -> Attempt<Vec<Test>> {
            parts
                .iter()
                .map(|part| crate::limits::deeper(|| Test::new(part, polynomials)))
                .collect()
        };
        match system {
            System::And(parts) => each(parts).map(Test::All),
            System::Or(parts) => each(parts).map(Test::Any),
            System::Atom(Constraint::Sign(p, signs)) => {
                polynomials.push(Floating::new(p));
                Ok(Test::Sign(polynomials.len() - 1, *signs))
            }
            _ => Err(GaveUp),
        }
    }

    fn holds(&self, along: &[Vec<(f64, f64)>], x: f64) -> bool {
        let holds = |part: &Test| crate::limits::deeper(|| part.holds(along, x));
        match self {
            Test::Sign(place, signs) => signs.meets(sign_at(&along[*place], x)),
            Test::All(parts) => parts.iter().all(holds),
            Test::Any(parts) => parts.iter().any(holds),
        }
    }
}

struct Conjunct {
    test: Test,
    polynomials: Vec<Floating>,
    variables: Vec<usize>,
    weight: f64,
    holds: bool,
}

impl Conjunct {
    fn along(&self, variable: usize, values: &[f64]) -> Vec<Vec<(f64, f64)>> {
        self.polynomials.iter().map(|p| p.along(variable, values)).collect()
    }

    fn update(&mut self, values: &[f64]) {
        self.holds = self.test.holds(&self.along(usize::MAX, values), 0.0);
    }
}

struct Walk {
    conjuncts: Vec<Conjunct>,
    /// For each unknown, the places of the conjuncts that have it.
    uses: BTreeMap<usize, Vec<usize>>,
    values: Vec<f64>,
    draws: u64,
}

impl Walk {
    fn draw(&mut self, count: usize) -> usize {
        self.draws += 1;
        (stable_hash(&(self.draws, self.draws * self.draws)) >> 16) as usize % count
    }

    fn set(&mut self, variable: usize, value: f64) {
        self.values[variable] = value;
        self.uses[&variable].iter().for_each(|&place| self.conjuncts[place].update(&self.values));
    }

    /// The best new value of `variable`, and the weight that it gains.
    fn best_move(&mut self, variable: usize, budget: &Budget) -> Attempt<Option<(f64, f64)>> {
        let now = self.values[variable];
        let noise = self.draw(1 << 10);
        let near = self.uses[&variable].iter().map(|&place| &self.conjuncts[place]);
        let lines: Vec<_> = near.map(|part| (part, part.along(variable, &self.values))).collect();
        let mut options = [&SIMPLE_VALUES[..], &[now + 1.0, now - 1.0]].concat();
        for (_, along) in lines.iter().filter(|(part, _)| !part.holds) {
            for root in along.iter().flat_map(|coefficients| roots(coefficients)) {
                options.extend([root.floor() + 1.0, root.ceil() - 1.0]);
                options
                    .extend([(root * 4.0).floor() / 4.0 + 0.25, (root * 4.0).ceil() / 4.0 - 0.25]);
                // Only a root that looks rational can pass the exact check.
                options.extend(
                    Some(root)
                        .filter(|root| (root * 55440.0 - (root * 55440.0).round()).abs() < 1e-7),
                );
            }
        }
        options.retain(|&x| x != now && x.abs() < 1e9);
        options.sort_by(f64::total_cmp);
        options.dedup();
        let terms: usize =
            lines.iter().flat_map(|(part, _)| &part.polynomials).map(|p| p.0.len()).sum();
        budget.spend(1 + (3 * terms + lines.len() * options.len()) as u64 / 100)?;
        let scored = options.into_iter().enumerate().map(|(index, x)| {
            let change = |(part, along): &(&Conjunct, Vec<_>)| {
                part.weight * (f64::from(part.test.holds(along, x)) - f64::from(part.holds))
            };
            // Ties go to small integers, and then to chance.
            let dislike = x.abs().ln_1p()
                + f64::from(x.fract() != 0.0)
                + ((noise * (index + 7)) % 11) as f64 / 8.0;
            (x, lines.iter().map(change).sum::<f64>() - dislike / 64.0)
        });
        Ok(scored.max_by(|a, b| a.1.total_cmp(&b.1)))
    }

    /// Makes one move. `false` if every conjunct seems to hold already.
    fn step(&mut self, budget: &Budget) -> Attempt<bool> {
        let violated: Vec<_> =
            (0..self.conjuncts.len()).filter(|&k| !self.conjuncts[k].holds).collect();
        if violated.is_empty() {
            return Ok(false);
        }
        let chosen = violated[self.draw(violated.len())];
        let mut moves = Vec::new();
        for variable in self.conjuncts[chosen].variables.clone() {
            moves.extend(self.best_move(variable, budget)?.map(|(x, gain)| (variable, x, gain)));
        }
        let &(variable, x, gain) = moves.iter().max_by(|a, b| a.2.total_cmp(&b.2)).ok_or(GaveUp)?;
        if gain <= 0.0 {
            violated.iter().for_each(|&place| self.conjuncts[place].weight += 1.0);
        }
        if gain > -0.5 || self.draw(16) == 0 {
            self.set(variable, x);
        }
        Ok(true)
    }
}

/// The simplest rational that a value of the walk may stand for.
fn exact(value: f64) -> Attempt<Rational> {
    let end =
        |side: f64| Ball::from_f64(value + side * NOISE * value.abs()).midpoint_fraction(2048);
    Ok(end(-1.0).ok_or(GaveUp)?.simplest_between(&end(1.0).ok_or(GaveUp)?).into())
}

/// A point of `system` that extends `base` by `variables`. It never finds that there is none.
pub(super) fn find(
    system: &System,
    variables: &[usize],
    base: &Point,
    budget: &Budget,
) -> Attempt<Point> {
    let count = system.atoms().first().ok_or(GaveUp)?.polynomial().variables();
    let mut walk =
        Walk { conjuncts: Vec::new(), uses: BTreeMap::new(), values: vec![0.0; count], draws: 0 };
    for given in system.variables().into_iter().filter(|&k| base.has(k)) {
        let ball = base.enclose(&MultiPoly::variable(count, given), GLANCE_BITS, budget)?;
        walk.values[given] = ball.midpoint_f64();
    }
    for (place, part) in system.conjuncts().iter().enumerate() {
        let mut polynomials = Vec::new();
        let test = Test::new(part, &mut polynomials)?;
        let variables = super::real::unknowns(part, base);
        variables.iter().for_each(|&k| walk.uses.entry(k).or_default().push(place));
        walk.conjuncts.push(Conjunct { test, polynomials, variables, weight: 1.0, holds: false });
    }
    for round in 0.. {
        for &variable in variables {
            walk.values[variable] = if round < 2 { 1 - round } else { walk.draw(3) } as f64;
        }
        for conjunct in &mut walk.conjuncts {
            budget.spend(1)?;
            conjunct.weight = 1.0;
            conjunct.update(&walk.values);
        }
        for _ in 0..MOVES * variables.len() {
            if !walk.step(budget)? {
                let mut point = base.clone();
                for &variable in variables {
                    point =
                        point.with(variable, Coordinate::Rational(exact(walk.values[variable])?));
                }
                if point.restrict(system, budget)?.is_true() {
                    return Ok(point);
                }
                break;
            }
        }
    }
    Err(GaveUp)
}
