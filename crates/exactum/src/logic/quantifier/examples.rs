//! Guesses a short formula from points at which its truth is known. The caller checks the guess.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use exactum_flint::MultiPoly;

use crate::limits;
use crate::logic::{Attempt, Budget, Constraint, GaveUp, Point, Signs, System};

/// So many examples are taken up at a time. The others only test the guess, which is cheaper.
const BATCH: usize = 48;
/// How many examples are tried as the start of one conjunction.
const SEEDS: usize = 6;
/// Among relations that fit equally well, the first is taken.
const RELATIONS: [Signs; 5] =
    [Signs::ZERO, Signs::POSITIVE, Signs::NEGATIVE, Signs::NONNEGATIVE, Signs::NONPOSITIVE];

/// A set of the examples in use.
#[derive(Clone, PartialEq)]
struct Set(Vec<u64>);

impl Set {
    fn of(members: impl Iterator<Item = bool>) -> Set {
        let mut words = Vec::new();
        for (index, member) in members.enumerate() {
            words.resize(index / 64 + 1, 0);
            words[index / 64] |= u64::from(member) << (index % 64);
        }
        Set(words)
    }

    fn with(&self, other: &Set, join: impl Fn(u64, u64) -> u64) -> Set {
        Set(self.0.iter().zip(&other.0).map(|(&a, &b)| join(a, b)).collect())
    }

    fn and(&self, other: &Set) -> Set {
        self.with(other, |a, b| a & b)
    }

    fn without(&self, other: &Set) -> Set {
        self.with(other, |a, b| a & !b)
    }

    fn shared(&self, other: &Set) -> u32 {
        self.0.iter().zip(&other.0).map(|(a, b)| (a & b).count_ones()).sum()
    }

    fn len(&self) -> u32 {
        self.shared(self)
    }

    fn has(&self, index: usize) -> bool {
        self.0[index / 64] >> (index % 64) & 1 == 1
    }
}

/// A formula, where it holds, and roughly the length of its text.
#[derive(Clone)]
struct Guess {
    system: System,
    holds: Set,
    weight: usize,
}

impl Guess {
    fn negated(self) -> Guess {
        Guess { system: !self.system, holds: self.holds.with(&self.holds, |a, _| !a), ..self }
    }
}

#[derive(Default)]
pub(in crate::logic) struct Examples {
    points: Vec<(Point, bool)>,
    /// The places of the points that guesses are made from.
    used: Vec<usize>,
    /// The polynomials that a formula may have, and their signs at the points so far as needed.
    pool: BTreeMap<MultiPoly, Vec<Option<Ordering>>>,
}

impl Examples {
    pub(in crate::logic) fn add(&mut self, point: Point, truth: bool) {
        self.points.push((point, truth));
    }

    /// Lets formulas have `p`, which is primitive, and products of two lone variables.
    pub(in crate::logic) fn offer(&mut self, p: MultiPoly) {
        let is_lone = |p: &MultiPoly| p.len() == 1 && p.total_degree() == 1;
        if is_lone(&p) && !self.pool.contains_key(&p) {
            let products: Vec<_> =
                self.pool.keys().filter(|q| is_lone(q)).map(|q| q * &p).collect();
            products.into_iter().for_each(|product| self.offer(product));
        }
        self.pool.entry(p).or_default();
    }

    fn sign(&mut self, p: &MultiPoly, place: usize, budget: &Budget) -> Attempt<Ordering> {
        let signs = self.pool.get_mut(p).ok_or(GaveUp)?;
        signs.resize(self.points.len(), None);
        let sign = signs[place].map_or_else(|| self.points[place].0.sign(p, budget), Ok)?;
        Ok(*signs[place].insert(sign))
    }

    /// A formula that fits every example, or two that differ in truth and in no sign.
    pub(in crate::logic) fn formula(
        &mut self,
        budget: &Budget,
    ) -> Attempt<Result<System, [Point; 2]>> {
        if self.used.is_empty() {
            let stride = self.points.len().div_ceil(2 * BATCH).max(1);
            self.used.extend((0..self.points.len()).step_by(stride));
        }
        loop {
            let (mut columns, used) = (Vec::new(), self.used.clone());
            for p in self.pool.keys().cloned().collect::<Vec<_>>() {
                let signs = used.iter().map(|&place| self.sign(&p, place, budget));
                let signs = signs.collect::<Attempt<Vec<_>>>()?;
                columns.push((p, signs));
            }
            let mut rows = BTreeMap::new();
            for (row, &place) in used.iter().enumerate() {
                let signs: Vec<_> = columns.iter().map(|(_, signs)| signs[row]).collect();
                let twin = *rows.entry(signs).or_insert(place);
                if self.points[twin].1 != self.points[place].1 {
                    return Ok(Err([twin, place].map(|k| self.points[k].0.clone())));
                }
            }
            let truths = |truth| Set::of(used.iter().map(|&place| self.points[place].1 == truth));
            let (yes, no) = (truths(true), truths(false));
            let guess = Learner::new(&columns, &yes, budget).separating(&yes, &no)?.system;
            let mut wrong = Vec::new();
            for place in 0..self.points.len() {
                budget.spend(1 + guess.atoms().len() as u64 / 2)?;
                let truth = guess.try_map(&mut |atom| match atom {
                    Constraint::Sign(p, signs) => {
                        Ok(System::from(signs.meets(self.sign(p, place, budget)?.into())))
                    }
                    _ => Err(GaveUp),
                })?;
                wrong.extend((truth.is_true() != self.points[place].1).then_some(place));
            }
            if wrong.is_empty() {
                return Ok(Ok(guess));
            }
            self.used.extend(wrong.iter().step_by(wrong.len().div_ceil(BATCH)));
        }
    }
}

struct Learner<'a> {
    /// The lightest first.
    literals: Vec<Guess>,
    everything: Set,
    budget: &'a Budget,
}

impl<'a> Learner<'a> {
    fn new(columns: &[(MultiPoly, Vec<Ordering>)], some: &Set, budget: &'a Budget) -> Learner<'a> {
        let mut literals = Vec::new();
        for (p, column) in columns {
            let term = |(exponents, c): (Vec<u64>, &exactum_flint::Integer)| {
                let factors = exponents.iter().map(|&exponent| 2 * exponent.min(2) as usize);
                2 + factors.sum::<usize>() + c.bits() as usize / 2
            };
            let weight = 8 + p.terms().map(term).sum::<usize>().max(5);
            for signs in RELATIONS.into_iter().chain([Signs::NONZERO]) {
                let holds = Set::of(column.iter().map(|&sign| signs.meets(sign.into())));
                literals.push(Guess { system: System::sign(p, signs), holds, weight });
            }
        }
        literals.sort_by_key(|literal| literal.weight);
        Learner { literals, everything: some.with(some, |_, _| !0), budget }
    }

    fn pay(&self) -> Attempt<()> {
        self.budget.spend(1 + (self.literals.len() * (3 + self.everything.0.len()) / 200) as u64)
    }

    fn all<'g>(&self, parts: impl IntoIterator<Item = &'g Guess>) -> Guess {
        let mut whole = Guess { system: System::True, holds: self.everything.clone(), weight: 0 };
        for part in parts {
            let (system, holds) = (whole.system.and(&part.system), whole.holds.and(&part.holds));
            whole = Guess { system, holds, weight: whole.weight + part.weight };
        }
        whole
    }

    /// The conjunction of `parts`, without those that it does not need to be false on `no`.
    fn needed(&self, mut parts: Vec<Guess>, no: &Set) -> Guess {
        parts.sort_by_key(|part| part.weight);
        for index in (0..parts.len()).rev() {
            let others = parts.iter().enumerate().filter(|(other, _)| *other != index);
            if others.fold(no.clone(), |left, (_, part)| left.and(&part.holds)).len() == 0 {
                parts.remove(index);
            }
        }
        self.all(&parts)
    }

    /// True on `yes` and false on `no`.
    fn separating(&self, yes: &Set, no: &Set) -> Attempt<Guess> {
        if yes.len() == 0 {
            return Ok(self.all([]).negated());
        } else if no.len() == 0 {
            return Ok(self.all([]));
        }
        let (direct, denied) = (self.conjunction(yes, no)?, self.conjunction(no, yes)?.negated());
        Ok(if direct.weight < denied.weight { direct } else { denied })
    }

    /// The same as a conjunction: of literals as far as they go, or else of clauses.
    fn conjunction(&self, yes: &Set, no: &Set) -> Attempt<Guess> {
        self.pay()?;
        let common: Vec<_> =
            self.literals.iter().filter(|l| l.holds.shared(yes) == yes.len()).collect();
        let beyond = common.iter().fold(no.clone(), |left, literal| left.and(&literal.holds));
        let (mut parts, mut left) = (Vec::new(), no.clone());
        if beyond != *no {
            parts.push(limits::deeper(|| self.separating(yes, &beyond))?);
            left = left.and(&parts[0].holds);
        }
        while left.len() > 0 {
            self.pay()?;
            let gain = |part: &Guess| {
                f64::from(left.len() - left.shared(&part.holds)) / part.weight as f64
            };
            let options = if beyond == *no {
                let members: Vec<_> = (0..64 * left.0.len()).filter(|&k| left.has(k)).collect();
                let seeds = members.iter().step_by(members.len().div_ceil(SEEDS));
                seeds
                    .map(|&seed| Ok(self.implicant(seed, &left, yes)?.negated()))
                    .collect::<Attempt<_>>()?
            } else {
                Vec::new()
            };
            let best = best_by(options.iter().chain(common.iter().copied()), |part| gain(part));
            let best = best.filter(|part| gain(part) > 0.0).ok_or(GaveUp)?.clone();
            left = left.and(&best.holds);
            parts.push(best);
        }
        Ok(self.needed(parts, no))
    }

    /// A conjunction of literals that holds at `seed` and much of `wanted`, and nowhere on `no`.
    fn implicant(&self, seed: usize, wanted: &Set, no: &Set) -> Attempt<Guess> {
        let (mut parts, mut kept, mut left) = (Vec::new(), wanted.clone(), no.clone());
        while left.len() > 0 {
            self.pay()?;
            let (all_kept, all_left) = (f64::from(kept.len()), f64::from(left.len()));
            let gain = |literal: &&Guess| {
                let keeps = f64::from(kept.shared(&literal.holds)) / all_kept;
                let removes = 1.0 - f64::from(left.shared(&literal.holds)) / all_left;
                keeps * keeps * removes / (literal.weight as f64).sqrt()
            };
            let best =
                best_by(self.literals.iter().filter(|literal| literal.holds.has(seed)), gain);
            let best =
                best.filter(|literal| left.without(&literal.holds).len() > 0).ok_or(GaveUp)?;
            (kept, left) = (kept.and(&best.holds), left.and(&best.holds));
            parts.push(best.clone());
        }
        Ok(self.needed(parts, no))
    }
}

/// The first of those with the highest score.
fn best_by<T>(options: impl Iterator<Item = T>, score: impl Fn(&T) -> f64) -> Option<T> {
    let scored = options.map(|option| (score(&option), option));
    scored.min_by(|a, b| b.0.total_cmp(&a.0)).map(|(_, option)| option)
}
