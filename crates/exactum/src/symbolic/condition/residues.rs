//! The residues that an expression can have, and congruences solved as unions of classes.

use std::collections::BTreeSet;

use exactum_flint::Integer;

use crate::logic::small_prime_factors;
use crate::ring::Rational;
use crate::symbolic::decide::search::bindings_of;
use crate::symbolic::decide::too_hard;
use crate::symbolic::{
    Arm, Bindings, Cases, Condition, Context, Effort, Expr, Predicate, Signs, Symbol,
};
use crate::{Error, Result, limits};

/// The most residues that are found one by one.
const MOST_RESIDUES: usize = 5000;
/// The most points at which a condition is simply evaluated.
const MOST_POINTS: u64 = 1 << 24;
/// A congruence with more classes of solutions is printed unsolved.
const MOST_CLASSES: usize = 8;
/// Up to this prime every digit is asked for; past it, points are.
const LARGEST_LISTED_PRIME: u64 = 50;

fn of_integer(integer: &Integer) -> Expr {
    Rational::from(integer.clone()).into()
}

fn in_class(e: &Expr, residue: &Integer, modulus: &Integer) -> Condition {
    let offset = e - of_integer(residue);
    if modulus.is_zero() {
        Condition::vanishes(&offset)
    } else {
        Condition::congruence(&offset, modulus)
    }
}

/// A polynomial over the integers in numbered symbols, modulo a small number.
struct Reduced {
    terms: Vec<(u64, Vec<(usize, u32)>)>,
    modulus: u64,
}

impl Reduced {
    fn new(e: &Expr, modulus: &Integer, symbols: &[Symbol]) -> Option<Reduced> {
        let modulus =
            modulus.to_u64().filter(|&modulus| modulus <= MOST_POINTS && e.is_polynomial())?;
        let term = |(monomial, c): &crate::symbolic::polynomial::Term| {
            let factor = |(kernel, power): &(crate::symbolic::Kernel, u32)| {
                Some((symbols.binary_search(kernel.as_symbol()?).ok()?, *power))
            };
            Some((
                c.as_rational()?.to_integer()?.mod_word(modulus),
                monomial.factors().iter().map(factor).collect::<Option<_>>()?,
            ))
        };
        Some(Reduced { terms: e.terms().iter().map(term).collect::<Option<_>>()?, modulus })
    }

    fn at(&self, point: &[u64]) -> u64 {
        limits::tick(self.terms.len());
        let m = self.modulus;
        let power = |base: u64, exponent: u32| {
            (0..=exponent.ilog2())
                .rev()
                .fold(1, |p, bit| p * p % m * if exponent >> bit & 1 == 1 { base } else { 1 } % m)
        };
        let term = |(c, factors): &(u64, Vec<(usize, u32)>)| {
            factors.iter().fold(*c, |t, &(k, e)| t * power(point[k], e) % m)
        };
        self.terms.iter().fold(0, |sum, t| (sum + term(t)) % m)
    }
}

/// The residues of `e` where all of `congruences` hold, by evaluation over a whole period.
fn by_evaluation(e: &Expr, modulus: &Integer, congruences: &Condition) -> Option<Vec<Integer>> {
    let symbols = Vec::from_iter(e.symbols().union(&congruences.symbols()).cloned());
    let mut period = modulus.clone();
    let mut tests = Vec::new();
    for part in congruences.conjuncts() {
        let Predicate::Congruence(e, modulus, holds) = part.as_atom()? else { return None };
        period = &period * modulus.div_floor(&period.gcd(modulus));
        tests.push((Reduced::new(e, modulus, &symbols)?, *holds));
    }
    let (value, period) = (Reduced::new(e, modulus, &symbols)?, period.to_u64()?);
    let points = period.checked_pow(symbols.len() as u32)?;
    // With a condition to narrow them, a search is quicker than so many points.
    let most = if tests.is_empty() { MOST_POINTS } else { MOST_POINTS / 64 };
    if points > most || !symbols.iter().all(Symbol::is_integer) {
        return None;
    }
    let (mut found, mut point) = (vec![false; value.modulus as usize], vec![0; symbols.len()]);
    for _ in 0..points {
        for digit in &mut point {
            *digit = (*digit + 1) % period;
            if *digit > 0 {
                break;
            }
        }
        if tests.iter().all(|(test, holds)| (test.at(&point) == 0) == *holds) {
            found[value.at(&point) as usize] = true;
        }
    }
    Some((0..value.modulus).filter(|&residue| found[residue as usize]).map(Integer::from).collect())
}

/// The residues of `e` where `condition` holds, if that bounds its integer symbols closely.
fn within_bounds(e: &Expr, modulus: &Integer, condition: &Condition) -> Option<Vec<Integer>> {
    let (bounded, blind, mut points) =
        (Context::blind().with(condition), Context::blind(), vec![Bindings::new()]);
    for symbol in e.symbols().union(&condition.symbols()) {
        let range = bounded.kernel_range(&symbol.clone().into()).filter(|_| symbol.is_integer())?;
        let (low, high) = (range.low.finite()?, range.high.finite()?);
        let width = (high - low)
            .to_i64()
            .filter(|&width| width < (MOST_RESIDUES / points.len().max(1)) as i64)?;
        let extended = |(point, step): (&Bindings, i64)| {
            point
                .clone()
                .into_iter()
                .chain([(symbol.clone(), (low + Rational::from(step)).into())])
                .collect()
        };
        points = points
            .iter()
            .flat_map(|point| (0..=width).map(move |step| (point, step)))
            .map(extended)
            .collect();
    }
    let (wanted, mut residues) = (condition.and(&Condition::integer(e)), Vec::new());
    for point in &points {
        let holds = wanted
            .substitute(point, &blind)
            .ok()
            .filter(|truth| truth.is_true() || truth.is_false())?;
        if holds.is_true() {
            residues.push(
                e.substitute(point, &blind)
                    .ok()?
                    .as_constant()?
                    .to_rational()?
                    .to_integer()?
                    .mod_floor(modulus),
            );
        }
    }
    Some(residues)
}

impl Context {
    /// The value of `e` at some point of `condition`, which must be an integer.
    fn some_value(&self, e: &Expr, condition: &Condition) -> Result<Option<Integer>> {
        let Some(point) = self.witness_for(condition, &e.symbols())? else { return Ok(None) };
        let value = e.substitute(&bindings_of(&point), self)?;
        let integer = value
            .as_constant()
            .ok_or_else(too_hard)?
            .to_rational()
            .and_then(|value| value.to_integer());
        integer.map(Some).ok_or_else(|| {
            Error::domain(format!("the expression can be `{value}`, which is not an integer"))
        })
    }

    /// The residues, rising, of the integer values of `e`.
    pub(crate) fn residues(&self, e: &Cases<Expr>, modulus: &Integer) -> Result<Vec<Integer>> {
        let mut all = BTreeSet::new();
        for Arm { guard, value } in e.arms() {
            let guard = guard.and(value.domain());
            let assumed =
                self.bearing_on(guard.symbols().union(&value.symbols()).cloned().collect());
            let whole = guard.and(&assumed);
            if let Some(residues) = by_evaluation(value, modulus, &whole)
                .or_else(|| within_bounds(value, modulus, &whole))
            {
                all.extend(residues);
                continue;
            }
            let (mut residues, mut reached) = (vec![Integer::zero()], Integer::one());
            if modulus.is_one()
                && !self
                    .is_possible(&guard.and(&Condition::integer(value)))
                    .known()
                    .ok_or_else(too_hard)?
            {
                continue;
            }
            for prime in small_prime_factors(modulus) {
                let mut lifted = Vec::new();
                for residue in &residues {
                    lifted.extend(self.lifts(value, &guard, [residue, &reached], &prime)?);
                    if lifted.len() > MOST_RESIDUES {
                        return Err(Error::limit(format!(
                            "there are over {MOST_RESIDUES} residues"
                        )));
                    }
                }
                (residues, reached) = (lifted, reached * prime);
            }
            all.extend(residues);
        }
        Ok(all.into_iter().collect())
    }

    /// The residues of `e` modulo `modulus*factor` that lie in the given class.
    fn lifts(
        &self,
        e: &Expr,
        guard: &Condition,
        [residue, modulus]: [&Integer; 2],
        factor: &Integer,
    ) -> Result<Vec<Integer>> {
        let (finer, mut found) = (modulus * factor, Vec::new());
        let mut open = guard.and(&in_class(e, residue, modulus));
        let listed = factor.to_u64().filter(|&count| count <= MOST_RESIDUES as u64);
        while listed
            .is_none_or(|count| count > LARGEST_LISTED_PRIME && found.len() < 2 * MOST_CLASSES)
        {
            let Some(value) = self.some_value(e, &open)? else { return Ok(found) };
            open = open.and(&!in_class(e, &value, &finer));
            found.push(value.mod_floor(&finer));
            if found.len() > 8 * MOST_CLASSES {
                return Err(Error::limit("there are too many residues to list"));
            }
        }
        found.clear();
        for digit in 0..listed.unwrap_or(0) {
            let lift = residue + modulus * Integer::from(digit);
            if self
                .is_possible(&guard.and(&in_class(e, &lift, &finer)))
                .known()
                .ok_or_else(too_hard)?
            {
                found.push(lift);
            }
        }
        Ok(found)
    }

    /// The residue and the largest modulus that all values of `e` share. The modulus is 0 if there is
    /// just one value. `None` if there is no value.
    pub(crate) fn common_class(&self, e: &Cases<Expr>) -> Result<Option<[Integer; 2]>> {
        let mut class: Option<[Integer; 2]> = None;
        for Arm { guard, value } in e.arms() {
            loop {
                let outside =
                    class.as_ref().map_or(Condition::True, |[r, m]| !in_class(value, r, m));
                let Some(found) =
                    self.some_value(value, &guard.and(value.domain()).and(&outside))?
                else {
                    break;
                };
                let modulus = class.map_or_else(Integer::zero, |[r, m]| m.gcd(&(&found - r)));
                class = Some([
                    if modulus.is_zero() { found } else { found.mod_floor(&modulus) },
                    modulus,
                ]);
            }
        }
        Ok(class)
    }

    /// With the class that a system of congruences forces on each of its symbols stated beside it.
    pub(in crate::symbolic) fn with_classes_drawn_out(&self, condition: &Condition) -> Condition {
        let is_linear = |atom: &&Predicate| matches!(atom, Predicate::Congruence(e, _, true) if e.is_rational_function() && e.terms()[0].0.degree() == 1);
        let system =
            Condition::all(condition.required().filter(is_linear).cloned().map(Condition::Atom));
        if system.conjuncts().len() < 2
            || system.atoms().iter().all(|atom| atom.expr().symbols().len() == 1)
        {
            return condition.clone();
        }
        let class = |symbol: Symbol| {
            let x = Expr::from(symbol);
            let values = Cases::new(vec![Arm { guard: system.clone(), value: x.clone() }]);
            let [residue, modulus] = Context::default().common_class(&values).ok()??;
            Some(in_class(&x, &residue, &modulus))
        };
        let classes = Condition::all(system.symbols().into_iter().filter_map(class));
        let is_implied = |part: &&Condition| {
            system.conjuncts().contains(part)
                && Context::default().is_impossible(&classes.and(&!*part))
        };
        Condition::all(condition.conjuncts().iter().filter(|part| !is_implied(part)).cloned())
            .and(&classes)
    }

    /// A condition on one integer as an equation, if just one value satisfies it.
    pub(in crate::symbolic) fn only_integer(
        &self,
        condition: &Condition,
        symbol: &Symbol,
    ) -> Option<Condition> {
        let x = Expr::from(symbol.clone());
        let is_bound = |atom: &&Predicate| matches!(atom, Predicate::Sign(..));
        if !self.is_plainly_integer(&x) || !condition.atoms().iter().any(is_bound) {
            return None;
        }
        let only = Condition::vanishes(
            &(&x - Expr::from(self.easy_point(condition, &x)?.remove(symbol)?)),
        );
        self.is_impossible(&condition.and(&!&only)).then_some(only)
    }

    /// A condition with congruences in one symbol as a few classes.
    pub(in crate::symbolic) fn solved_classes(
        &self,
        condition: &Condition,
        symbol: &Symbol,
    ) -> Option<Condition> {
        let x = Expr::from(symbol.clone());
        let is_periodic = |part: &&Condition| {
            part.atoms().iter().all(
                |atom| matches!(atom, Predicate::Congruence(e, ..) if e.is_rational_function()),
            )
        };
        let (periodic, rest): (Vec<_>, Vec<_>) =
            condition.conjuncts().iter().partition(is_periodic);
        let [periodic, rest] =
            [periodic, rest].map(|parts| Condition::all(parts.into_iter().cloned()));
        let is_class = |atom: &Predicate| atom.as_class().is_some_and(|(e, ..)| e == x);
        if periodic.is_true() || periodic.as_atom().is_some_and(is_class) {
            return None;
        }
        let free = Context::default().at(Effort::Routine);
        let options = [
            free.covering_classes(&periodic, &x),
            free.covering_classes(&!&periodic, &x).map(|classes| !classes),
        ];
        let best = options.into_iter().flatten().min_by_key(|classes| classes.atoms().len())?;
        let was_solved = periodic.atoms().into_iter().all(is_class);
        (!was_solved || best.atoms().len() <= periodic.atoms().len()).then(|| best.and(&rest))
    }

    /// Classes of `x`, each as wide as it can be, that make up a periodic condition.
    fn covering_classes(&self, condition: &Condition, x: &Expr) -> Option<Condition> {
        let moduli = condition.atoms().into_iter().filter_map(|atom| Some(atom.as_class()?.2));
        let period = moduli.fold(Integer::one(), |period, modulus| {
            &period * modulus.div_floor(&period.gcd(modulus))
        });
        let (primes, mut classes) = (small_prime_factors(&period), Condition::False);
        let nonnegative = Condition::sign(x, Signs::NONNEGATIVE);
        for _ in 0..=MOST_CLASSES {
            let uncovered = condition.and(&!&classes);
            if self.is_impossible(&uncovered) {
                return Some(classes);
            }
            let value = self.some_value(x, &uncovered.and(&nonnegative)).ok()??;
            let mut modulus = period.clone();
            for run in primes.chunk_by(|a, b| a == b).rev() {
                let holds_on = |modulus: &Integer| {
                    self.is_impossible(&in_class(x, &value, modulus).and(&!condition))
                };
                let wider = run.iter().scan(modulus.clone(), |m, prime| {
                    Some(std::mem::replace(m, m.div_floor(prime)).div_floor(prime))
                });
                modulus = wider.take_while(holds_on).last().unwrap_or(modulus);
            }
            classes = classes.or(&in_class(x, &value, &modulus));
        }
        None
    }
}
