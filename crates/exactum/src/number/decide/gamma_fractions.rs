//! Relations among the values of gamma at fractions in `(0, 1)`, by elimination in the logarithms of
//! the reflection and multiplication formulas. Every factor is positive, so its logarithm is real.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use exactum_flint::{RatMatrix, factor_word};
use rustc_hash::FxHashMap;

use crate::limits;
use crate::number::Number;
use crate::number::atom::{Atom, Nature};
use crate::ring::{Rational, word_lcm};

/// Up to this common denominator every formula is used, and past it those near the given values.
const LARGEST_DENOMINATOR: u64 = 360;
/// They are the rows of an elimination.
const MOST_FORMULAS: usize = 500;

/// In the order of elimination, so that the last rows hold only values that are present.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Factor {
    Absent(Rational),
    /// By its place in the list.
    Present(usize),
    /// `2*sin(pi*x)`.
    Sine(Reverse<Rational>),
    Prime(u64),
    TwoPi,
}

/// The multiplication formula for `gamma(x)` by a prime, or for 1 the reflection formula.
type Formula = (Rational, u64);

/// For each of these atoms that depends on the others, its value in them.
pub(in crate::number) fn dependent_values(
    mut present: Vec<(Atom, Rational)>,
) -> Option<FxHashMap<Atom, Number>> {
    present.sort_by_key(|(_, x)| Reverse((x.denominator(), x.numerator())));
    let fractions: Vec<_> = present.iter().map(|(_, x)| x.clone()).collect();
    let rows: Vec<_> =
        formulas(&fractions).iter().map(|formula| row(formula, &fractions)).collect();
    let columns: Vec<&Factor> =
        rows.iter().flat_map(BTreeMap::keys).collect::<BTreeSet<_>>().into_iter().collect();
    let entry = |row: usize, column: usize| {
        rows[row]
            .get(columns[column])
            .map(|value| value.to_fraction().into_owned())
            .unwrap_or_default()
    };
    limits::checkpoint();
    let (reduced, rank) = RatMatrix::from_fn(rows.len(), columns.len(), entry).rref();
    let value_of = |factor: &Factor| match factor {
        Factor::Absent(_) => None,
        Factor::Present(place) => Some(Number::from(present[*place].0.clone())),
        Factor::Sine(Reverse(x)) => Some(Number::pi().scaled(x).sin().ok()?.scaled(&2.into())),
        Factor::Prime(prime) => Some(Number::from(*prime as i64)),
        Factor::TwoPi => Some(Number::pi().scaled(&2.into())),
    };
    let mut values = FxHashMap::default();
    for row in 0..rank {
        let entries = columns
            .iter()
            .enumerate()
            .map(|(column, factor)| (factor, Rational::from(reduced[(row, column)].clone())));
        let mut entries = entries.filter(|(_, exponent)| !exponent.is_zero());
        if let (Factor::Present(place), _) = entries.next()? {
            let factors = entries.map(|(factor, exponent)| {
                value_of(factor)?.power_off_cut(Nature::Positive, &-exponent).ok()
            });
            values.insert(present[*place].0.clone(), factors.product::<Option<Number>>()?);
        }
    }
    Some(values)
}

fn formulas(present: &[Rational]) -> BTreeSet<Formula> {
    let reflection = |x: &Rational| (x.clone().min(Rational::ONE - x), 1);
    let order = present.iter().try_fold(1, |order, x| word_lcm(order, x.as_words()?.1));
    if let Some(order) = order.filter(|&order| order <= LARGEST_DENOMINATOR) {
        let products = factor_word(order)
            .into_iter()
            .flat_map(|(p, _)| (1..order / p).map(move |k| (Rational::new(p * k, order), p)));
        return products.chain((1..order).map(|k| reflection(&Rational::new(k, order)))).collect();
    }
    let mut formulas: BTreeSet<_> = present.iter().map(reflection).collect();
    for x in present {
        // Each prime step from `x` up to its multiple by 2 to 8, and from its mirror image.
        for steps in [&[2, 2, 2][..], &[3, 2], &[2, 3], &[5], &[7]] {
            for mut value in [x.clone(), Rational::ONE - x] {
                for &p in steps {
                    value = (value * Rational::from(p as i64)).split().1;
                    formulas.extend(
                        (!value.is_zero() && formulas.len() < MOST_FORMULAS)
                            .then(|| (value.clone(), p)),
                    );
                }
            }
        }
    }
    formulas
}

/// The exponents of a product that is 1.
fn row((x, p): &Formula, present: &[Rational]) -> BTreeMap<Factor, Rational> {
    let gamma = |x: Rational| {
        present.iter().position(|held| *held == x).map_or(Factor::Absent(x), Factor::Present)
    };
    let mut row = BTreeMap::<Factor, Rational>::new();
    let mut put = |factor, exponent: Rational| *row.entry(factor).or_default() += &exponent;
    if *p == 1 {
        for factor in [gamma(x.clone()), gamma(Rational::ONE - x), Factor::Sine(Reverse(x.clone()))]
        {
            put(factor, Rational::ONE);
        }
        put(Factor::TwoPi, -Rational::ONE);
    } else {
        let n = *p as i64;
        for j in 0..n {
            put(gamma((x + Rational::from(j)) / Rational::from(n)), Rational::ONE);
        }
        put(gamma(x.clone()), -Rational::ONE);
        put(Factor::Prime(*p), x - Rational::half());
        put(Factor::TwoPi, Rational::new(1 - n, 2));
    }
    row
}
