//! Proving that a number is zero by algebra alone: denominators are cleared and roots eliminated,
//! from the top of the tower down. Any other atom counts as a variable, which is always sound.

use exactum_flint::{Integer, factor_word};
use rustc_hash::FxHashSet;

use crate::limits;
use crate::number::atom::{Atom, Kind};
use crate::number::root::RootSet;
use crate::number::{Number, Sum, remove_common_factor};
use crate::ring::{Cyclotomic, Rational, word_lcm};

/// Up to this prime degree a norm is shorter than the remainders of Euclid's algorithm.
const HIGHEST_NORM: u64 = 7;
/// Powers of an integer whose exponents are this far apart are too large to cancel each other.
const EXPONENT_GAP: i64 = 1 << 22;

pub(super) struct Prover {
    pub bits: u64,
    most_terms: u64,
    /// Set where a proof stopped at a ball that was too wide or a sum that was too long.
    pub wants_more: bool,
}

/// Constant term first.
type Polynomial = Vec<Number>;

impl Prover {
    /// Early rounds give up soon, since a later one may find the relation that makes the work short.
    pub fn new(bits: u64, round: usize) -> Prover {
        Prover {
            bits,
            most_terms: (1000 << (3 * round))
                .min(super::ROOM_TO_EXPAND.saturating_mul(limits::expansion())),
            wants_more: false,
        }
    }

    /// `true` is proved; `false` says nothing.
    pub fn vanishes(&mut self, number: &Number) -> bool {
        let number = number.tidied();
        if number.is_in_normal_form() {
            return number.is_plainly_zero();
        }
        limits::checkpoint();
        let is_short = number.size() as u64 <= self.most_terms;
        self.wants_more |= !is_short;
        is_short && limits::deeper(|| limits::expanding(|| self.eliminate(&number)))
    }

    fn eliminate(&mut self, number: &Number) -> bool {
        let sum = number.sum();
        let bound = bound_atoms(number);
        let parts = sum.collect_by(|atom, _| {
            !bound.contains(atom) && !matches!(atom.kind(), Kind::Radicand(_))
        });
        if parts.len() > 1 || !parts[0].0.is_one() {
            let parts: Vec<Number> = parts.into_iter().map(|(_, part)| part.into()).collect();
            return parts.iter().all(|part| part.enclosure(64).contains_zero())
                && parts.iter().all(|part| self.vanishes(part));
        }
        if let Some(shorter) = super::splitting::shorten(number, self) {
            return self.vanishes(&shorter);
        }
        let atoms = sum.generators();
        let top = atoms.iter().filter(|atom| atom.is_root()).max_by(|a, b| a.tower_order(b));
        if top.is_none()
            && let Some(groups) = atoms.iter().find_map(|atom| by_size_of_power(&sum, atom))
        {
            return groups.iter().all(|group| self.vanishes(group));
        }
        let Some(top) = top.or_else(|| {
            atoms
                .iter()
                .find(|atom| atom.as_prime().is_none() && matches!(atom.kind(), Kind::Radicand(_)))
        }) else {
            return vanishes_in_radicals(&sum);
        };
        let lowest: Vec<_> =
            sum.lowest_powers().into_iter().filter(|(atom, _)| atom == top).collect();
        match top.kind() {
            Kind::Root(set, slot) => self.eliminate_root(&sum, top, set, *slot),
            _ if lowest.is_empty() => self.eliminate_radical(number, top),
            _ => self.vanishes(&sum.divided_by_powers(&lowest).into()),
        }
    }

    /// Whether the number is zero, if either can be proved.
    fn decide(&mut self, number: &Number) -> Option<bool> {
        if self.is_nonzero(number) {
            return Some(false);
        }
        let vanishes = self.vanishes(number);
        self.wants_more |= !vanishes;
        vanishes.then_some(true)
    }

    fn is_nonzero(&self, number: &Number) -> bool {
        let bits = (self.bits + 2 * number.height()).min(limits::precision());
        !number.is_plainly_zero()
            && (number.is_in_normal_form() || !number.enclosure(bits).contains_zero())
    }

    /// Removes a root of prime degree, so that `top` is left with coarser exponents.
    fn eliminate_radical(&mut self, number: &Number, top: &Atom) -> bool {
        let Some(steps) = number.root_degree(top) else { return false };
        let Some(&(prime, _)) =
            factor_word(steps).last().filter(|(prime, _)| *prime <= limits::degree())
        else {
            return false;
        };
        let step = Rational::new(1, steps);
        let mut polynomial = vec![Vec::new(); prime as usize];
        for (monomial, coefficient) in number.sum().terms() {
            let index = (monomial.exponent(top) / &step).numerator().mod_word(prime);
            let powers = monomial
                .factors()
                .iter()
                .cloned()
                .chain([(top.clone(), -&step * Rational::from(index as i64))]);
            polynomial[index as usize]
                .extend(Sum::from_powers(coefficient.clone(), powers).into_terms());
        }
        let mut polynomial: Polynomial =
            polynomial.into_iter().map(|terms| Sum::from_terms(terms).into()).collect();
        for coefficient in &mut polynomial {
            match self.decide(coefficient) {
                Some(true) => *coefficient = Number::zero(),
                Some(false) => {}
                None => return false,
            }
        }
        let (root, power) =
            (top.power(step.clone()), top.power(step * Rational::from(prime as i64)));
        let terms: Vec<_> =
            polynomial.iter().zip(0i64..).filter(|(c, _)| !c.is_plainly_zero()).collect();
        // The value at the root turned by `j/prime` of a circle.
        let conjugate = |j: u64| -> Number {
            let turned = |&(c, k): &(&Number, i64)| {
                c * top.power(Rational::new(k, steps))
                    * Number::root_of_unity(&Rational::new(2 * k * j as i64, prime))
            };
            terms.iter().map(turned).sum()
        };
        match terms[..] {
            [] => true,
            [_] => false,
            // Two numbers with equal `prime`th powers are equal if no other ratio is possible.
            [(a, j), (b, k)] => {
                let exponent = Rational::from(prime as i64);
                let powers = (|| {
                    Some((
                        (-a).expanded_if_short(&exponent)?,
                        b.expanded_if_short(&exponent)?
                            * power.expanded_if_short(&(k - j).into())?,
                    ))
                })();
                (1..prime).all(|j| self.is_nonzero_or_note(&conjugate(j)))
                    && powers.is_some_and(|(left, right)| self.vanishes(&(left - right)))
            }
            _ if prime <= HIGHEST_NORM && (1..prime).all(|j| self.is_nonzero(&conjugate(j))) => {
                let cofactor = (1..prime)
                    .map(conjugate)
                    .fold(Number::one(), |product, factor| (product * factor).tidied());
                let norm = (conjugate(0) * cofactor).tidied();
                norm.root_degree(top).is_some_and(|degree| degree < steps) && self.vanishes(&norm)
            }
            _ => {
                let mut modulus = vec![Number::zero(); prime as usize + 1];
                (modulus[0], modulus[prime as usize]) = (-power, Number::one());
                self.shares_root(polynomial, modulus, &root).unwrap_or(false)
            }
        }
    }

    fn is_nonzero_or_note(&mut self, number: &Number) -> bool {
        let is_nonzero = self.is_nonzero(number);
        self.wants_more |= !is_nonzero;
        is_nonzero
    }

    /// The other roots of the set that occur are divided out of its polynomial first, after Cauchy,
    /// so that symmetric functions of the roots cancel at once.
    fn eliminate_root(&mut self, sum: &Sum, top: &Atom, set: &RootSet, slot: usize) -> bool {
        let mut polynomial = vec![Number::zero(); set.coefficients().len()];
        for (power, coefficient) in sum.collect_by(|atom, _| atom == top) {
            match power
                .exponent(top)
                .to_i64()
                .and_then(|k| polynomial.get_mut(usize::try_from(k).ok()?))
            {
                Some(place) => *place = coefficient.into(),
                None => return false,
            }
        }
        let mut modulus: Polynomial =
            set.coefficients().iter().cloned().chain([Number::one()]).collect();
        let mut slots = vec![slot];
        for atom in sum.generators() {
            if let Kind::Root(other, other_slot) = atom.kind()
                && other.is_same(set)
                && !slots.contains(other_slot)
            {
                slots.push(*other_slot);
                modulus = pseudo_divide(modulus, &[-Number::from(atom.clone()), Number::one()]).0;
            }
        }
        let remainder = pseudo_divide(polynomial, &modulus).1;
        self.shares_root(remainder, modulus, &top.clone().into()).unwrap_or(false)
    }

    /// Whether a polynomial is zero at a simple root of `modulus`. It is if the gcd of the two is,
    /// and that is so if the cofactor of the gcd in `modulus` is not.
    fn shares_root(
        &mut self,
        polynomial: Polynomial,
        modulus: Polynomial,
        root: &Number,
    ) -> Option<bool> {
        let (mut gcd, mut next) = (modulus.clone(), self.trimmed(polynomial)?);
        if next.is_empty() {
            return Some(true);
        }
        while next.len() > 1 {
            let divisor = match next.last()?.cheap_inverse() {
                Some(inverse) => next.iter().map(|c| (c * &inverse).tidied()).collect(),
                None => remove_common_factor(&next),
            };
            next = self.trimmed(pseudo_divide(gcd, &divisor).1)?;
            gcd = divisor;
        }
        if !next.is_empty() {
            return Some(false);
        }
        let cofactor = pseudo_divide(modulus, &gcd).0;
        let bits = self.bits + 2 * cofactor.iter().map(Number::height).max()?;
        let balls: Vec<_> = cofactor.iter().map(|c| c.enclosure(bits)).collect();
        let is_nonzero =
            !root.enclosure(bits).evaluate_with_derivative(&balls, bits).0.contains_zero();
        self.wants_more |= !is_nonzero;
        Some(is_nonzero)
    }

    /// With a leading coefficient that is proved not to be zero.
    fn trimmed(&mut self, mut polynomial: Polynomial) -> Option<Polynomial> {
        while let Some(leading) = polynomial.last()
            && self.decide(leading)?
        {
            polynomial.pop();
        }
        Some(polynomial)
    }
}

/// The quotient and remainder of the dividend times a power of the divisor's leading coefficient.
fn pseudo_divide(mut dividend: Polynomial, divisor: &[Number]) -> (Polynomial, Polynomial) {
    let mut quotient: Polynomial = Vec::new();
    let Some((leading, lower)) = divisor.split_last() else { return (quotient, dividend) };
    while dividend.len() > lower.len()
        && let Some(top) = dividend.pop()
    {
        limits::checkpoint();
        dividend.iter_mut().chain(&mut quotient).for_each(|c| *c *= leading);
        let shift = dividend.len() - lower.len();
        for (target, c) in dividend[shift..].iter_mut().zip(lower) {
            *target = (&*target - &top * c).tidied();
        }
        quotient.push(top);
    }
    quotient.reverse();
    (quotient, dividend)
}

/// The roots and denominators of a number, and the atoms that they are written in.
fn bound_atoms(number: &Number) -> FxHashSet<Atom> {
    let mut pending: Vec<Atom> =
        number.sum().generators().into_iter().filter(Atom::is_root).collect();
    let mut bound: FxHashSet<Atom> = pending.iter().cloned().collect();
    while let Some(atom) = pending.pop() {
        for inner in atom.kind().arguments().iter().flat_map(|argument| argument.sum().generators())
        {
            if bound.insert(inner.clone()) && inner.is_root() {
                pending.push(inner);
            }
        }
    }
    bound
}

/// Where an integer has powers too large to expand: the terms in groups of nearby exponents, each
/// divided by its lowest power.
fn by_size_of_power(sum: &Sum, atom: &Atom) -> Option<Vec<Number>> {
    let is_unexpanded =
        |(held, exponent): &(Atom, Rational)| held == atom && !exponent.split().0.is_zero();
    if !matches!(atom.kind(), Kind::Radicand(_)) || !sum.powers().any(is_unexpanded) {
        return None;
    }
    let mut terms: Vec<_> = sum.terms().iter().map(|term| (term.0.exponent(atom), term)).collect();
    terms.sort_by(|a, b| a.0.cmp(&b.0));
    let groups = terms.chunk_by(|a, b| &b.0 - &a.0 < EXPONENT_GAP.into()).map(|group| {
        let part = Sum::from_terms(group.iter().map(|(_, term)| (*term).clone()))
            .divided_by_powers(&[(atom.clone(), group[0].0.clone())]);
        let is_expanded = !part.powers().any(is_unexpanded);
        is_expanded.then(|| part.into())
    });
    groups.collect()
}

/// Over a field of roots of unity, the only relations among roots of primes are the Gauss sums for
/// the square roots of the primes that divide its order.
fn vanishes_in_radicals(sum: &Sum) -> bool {
    let order = sum
        .terms()
        .iter()
        .try_fold(1, |order, (_, coefficient)| word_lcm(order, coefficient.order()?));
    let has_gauss_sum = |prime: u64| {
        prime <= limits::expansion()
            && order.is_none_or(|order| order % if prime == 2 { 4 } else { prime } == 0)
    };
    let mut total = Vec::new();
    for (monomial, coefficient) in sum.terms() {
        let (mut coefficient, mut powers) = (coefficient.clone(), monomial.factors().to_vec());
        for (atom, exponent) in &mut powers {
            if let Some(prime) = atom
                .as_prime()
                .filter(|&prime| *exponent >= Rational::half() && has_gauss_sum(prime))
            {
                if coefficient.entries().len() as u64 * prime > 64 * limits::expansion() {
                    return false;
                }
                coefficient = coefficient.mul(&gauss_sum(prime));
                *exponent -= &Rational::half();
            }
        }
        total.extend(Sum::from_powers(coefficient, powers).into_terms());
    }
    Sum::from_terms(total)
        .terms()
        .iter()
        .all(|(_, c)| c.in_basis().is_some_and(|c| c.entries().is_empty()))
}

/// The square root of a prime.
fn gauss_sum(prime: u64) -> Cyclotomic {
    let root = |angle: Rational| Cyclotomic::root_of_unity(&angle).entries().to_vec();
    if prime == 2 {
        return Cyclotomic::from_entries(
            [1, -1].into_iter().flat_map(|k| root(Rational::new(k, 4))),
        );
    }
    let turn = if prime % 4 == 3 { -Rational::half() } else { Rational::ZERO };
    Cyclotomic::from_entries(
        (0..prime)
            .flat_map(|k| root(Rational::new(Integer::from(2 * (k * k % prime)), prime) + &turn)),
    )
}
