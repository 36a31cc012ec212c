//! Products of sums of square roots of integers. A monomial is a set of roots, held as the bits of a
//! word: the product of two is their exclusive or, times the integers under the roots they share.

use exactum_flint::{Fraction, Integer};
use smallvec::{SmallVec, smallvec};

use super::{Generator, Monomial, Rational, Sum};
use crate::limits;

/// A dense table has an entry for each subset of them.
const MOST_ROOTS: usize = 16;

struct Entry<'a> {
    /// The index of its sum, then the bits of its roots.
    place: usize,
    value: &'a Rational,
}

type Entries<'a> = SmallVec<[Entry<'a>; 16]>;
type Table<T> = SmallVec<[T; 32]>;

/// The coefficients of the product of two polynomials, if they are all such sums.
pub(super) fn multiply<G: Generator>(
    left: &[&Sum<G>],
    right: &[&Sum<G>],
) -> Option<SmallVec<[Sum<G>; 1]>> {
    let mut roots: SmallVec<[&G; 8]> = SmallVec::new();
    let mut products = 1;
    for side in [left, right] {
        for (generator, exponent) in side.iter().flat_map(|sum| sum.powers()) {
            if exponent.as_words() != Some((1, 2)) {
                return None;
            }
            if !roots.contains(&generator) {
                generator.integer_value().filter(|_| roots.len() < MOST_ROOTS)?;
                roots.push(generator);
            }
        }
        products *= side.iter().map(|sum| sum.terms().len()).sum::<usize>();
    }
    let (length, width) = (left.len() + right.len() - 1, 1 << roots.len());
    if length * width > 8 * products + 32 {
        return None;
    }
    roots.sort_unstable();
    let mut squares: Table<u64> = smallvec![1];
    for root in &roots {
        for k in 0..squares.len() {
            squares.push(squares[k].checked_mul(root.integer_value()?)?);
        }
    }
    let mut known: Table<Option<&Monomial<G>>> = smallvec![None; width];
    let (left, right) = (entries(left, &roots, &mut known)?, entries(right, &roots, &mut known)?);
    let totals = in_words(&left, &right, &squares, length)
        .unwrap_or_else(|| in_integers(&left, &right, &squares, length));
    let monomial = |set: usize| match known[set] {
        Some(monomial) => monomial.clone(),
        None => Monomial::from_reduced(
            roots
                .iter()
                .enumerate()
                .filter(|(k, _)| set >> k & 1 == 1)
                .map(|(_, &root)| (root.clone(), Rational::half())),
        ),
    };
    let sum = |totals: &[Rational]| {
        // Sorting the monomials alone moves less than sorting the terms.
        let mut terms = Table::new();
        for (set, total) in totals.iter().enumerate().filter(|(_, total)| !total.is_zero()) {
            terms.push((monomial(set), total));
        }
        terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        Sum::from_sorted(terms.drain(..).map(|(monomial, total)| (monomial, total.clone().into())))
    };
    Some(totals.chunks(width).map(sum).collect())
}

fn entries<'a, G: Generator>(
    sums: &[&'a Sum<G>],
    roots: &[&G],
    known: &mut [Option<&'a Monomial<G>>],
) -> Option<Entries<'a>> {
    let mut entries = Entries::new();
    for (index, sum) in sums.iter().enumerate() {
        for (monomial, coefficient) in sum.terms() {
            let bit = |generator: &G| {
                roots.iter().position(|&root| root == generator).map_or(0, |k| 1 << k)
            };
            let set = monomial.factors().iter().fold(0, |set, (generator, _)| set | bit(generator));
            known[set] = Some(monomial);
            entries.push(Entry {
                place: index << roots.len() | set,
                value: coefficient.as_rational()?,
            });
        }
    }
    Some(entries)
}

/// The place of the product, and the set of shared roots.
#[inline]
fn locate(a: usize, b: usize, width: usize) -> (usize, usize) {
    let shared = a & b & (width - 1);
    (a + b - 2 * shared, shared)
}

/// `None` unless every coefficient is an integer and nothing overflows.
fn in_words(
    left: &[Entry],
    right: &[Entry],
    squares: &[u64],
    length: usize,
) -> Option<Table<Rational>> {
    let words = |entries: &[Entry]| {
        entries
            .iter()
            .map(|entry| Some((entry.place, entry.value.to_i64()?)))
            .collect::<Option<Table<_>>>()
    };
    let (left, right) = (words(left)?, words(right)?);
    let mut totals: Table<i128> = smallvec![0; length * squares.len()];
    for &(a, x) in &left {
        limits::tick(right.len() / 64);
        for &(b, y) in &right {
            let (place, shared) = locate(a, b, squares.len());
            let scaled = x.checked_mul(i64::try_from(squares[shared]).ok()?)?;
            totals[place] = totals[place].checked_add(i128::from(scaled) * i128::from(y))?;
        }
    }
    Some(
        totals
            .into_iter()
            .map(|total| {
                i64::try_from(total).map_or_else(|_| Integer::from(total).into(), Rational::from)
            })
            .collect(),
    )
}

fn in_integers(left: &[Entry], right: &[Entry], squares: &[u64], length: usize) -> Table<Rational> {
    let over_one_denominator = |entries: &[Entry]| {
        let denominator = entries
            .iter()
            .fold(Integer::one(), |common, entry| common.lcm(&entry.value.denominator()));
        let scale = Rational::from(denominator.clone());
        (
            entries
                .iter()
                .map(|entry| (entry.place, (entry.value * &scale).numerator()))
                .collect::<Vec<_>>(),
            denominator,
        )
    };
    let ((left, below_left), (right, below_right)) =
        (over_one_denominator(left), over_one_denominator(right));
    let mut totals = vec![Integer::zero(); length * squares.len()];
    let mut scaled: Vec<Option<Integer>> = Vec::new();
    for (a, x) in &left {
        limits::tick(right.len() * (1 + x.bits() as usize / 1024) / 16);
        scaled.clear();
        scaled.resize(squares.len(), None);
        for (b, y) in &right {
            let (place, shared) = locate(*a, *b, squares.len());
            totals[place].add_product(
                scaled[shared].get_or_insert_with(|| x * Integer::from(squares[shared])),
                y,
            );
        }
    }
    let denominator = below_left * below_right;
    totals
        .into_iter()
        .map(|total| {
            if total.is_zero() {
                Rational::ZERO
            } else {
                Fraction::new(&total, &denominator).unwrap_or_default().into()
            }
        })
        .collect()
}
