//! Splitting a sum of many radicals into short sums that vanish by themselves. Eliminating the
//! radicals one by one would multiply the length of the sum with each.

use exactum_flint::ComplexBall;

use super::Prover;
use super::lattice::solved_relations;
use crate::effort::LATTICE_DIMENSION;
use crate::number::atom::{Atom, Kind};
use crate::number::{Monomial, Number};
use crate::ring::{Angle, Cyclotomic, Rational};

/// In so few radicals a sum cannot grow far, and eliminating them is quicker than a large lattice.
const FEW_RADICALS: usize = 10;
const MOST_TERMS_IN_FEW_RADICALS: usize = 24;

pub(super) fn is_radical((atom, exponent): &(Atom, Rational)) -> bool {
    matches!(atom.kind(), Kind::Base(_)) && !exponent.is_integer()
}

fn count_radicals(number: &Number) -> usize {
    let sum = number.sum();
    let mut radicals: Vec<_> =
        sum.powers().filter(|power| is_radical(power)).map(|(atom, _)| atom).collect();
    radicals.sort_unstable();
    radicals.dedup();
    radicals.len()
}

/// An equal number with fewer terms that hold radicals, if one is found.
pub(super) fn shorten(number: &Number, prover: &mut Prover) -> Option<Number> {
    let radicals = count_radicals(number);
    let most_terms =
        if radicals <= FEW_RADICALS { MOST_TERMS_IN_FEW_RADICALS } else { LATTICE_DIMENSION };
    if radicals < 4 || number.size() > most_terms {
        return None;
    }
    let sum = number.sum();
    let entries = sum.terms().iter().flat_map(|(monomial, coefficient)| {
        coefficient
            .entries()
            .iter()
            .map(|(angle, value)| (monomial.clone(), angle.clone(), value.clone()))
    });
    let mut entries: Vec<_> = entries.collect();
    if !entries.iter().any(|(monomial, angle, _)| monomial.is_one() && angle.is_zero()) {
        entries.push((Monomial::ONE, Angle::ZERO, Rational::ZERO));
    }
    let depth = |monomial: &Monomial| {
        monomial
            .factors()
            .iter()
            .filter(|power| is_radical(power))
            .map(|(atom, _)| atom.depth())
            .max()
    };
    entries.sort_by_key(|(monomial, ..)| std::cmp::Reverse(depth(monomial)));
    let units: Vec<Number> = entries
        .iter()
        .map(|(monomial, angle, _)| {
            (monomial.clone(), Cyclotomic::single(angle.clone(), Rational::ONE)).into()
        })
        .collect();
    let bits = 64 + 16 * units.len() as u64;
    let balls: Vec<_> = units.iter().map(|unit| unit.enclosure(2 * bits + 64)).collect();
    if !balls
        .iter()
        .all(|ball: &ComplexBall| ball.is_finite() && ball.magnitude().abs() < bits as i64 / 4)
    {
        return None;
    }
    let mut shorter = None::<Number>;
    for (top, combination) in solved_relations(&balls, bits) {
        let zero = &units[top]
            - combination.iter().map(|(k, scale)| units[*k].scaled(scale)).sum::<Number>();
        if count_radicals(&zero) < radicals && prover.vanishes(&zero) {
            *shorter.get_or_insert_with(|| number.clone()) -= zero.scaled(&entries[top].2);
        }
    }
    shorter.filter(|shorter| shorter.size() < number.size())
}
