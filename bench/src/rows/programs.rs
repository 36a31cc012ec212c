//! Seeded random straight-line programs, deep and wide, that compute one value in two ways.

use fastrand::Rng;

use super::Settings;
use crate::formula::evaluate;
use crate::row::{Row, beside_ca};
use crate::system::Exact;

/// What the constants of a program are made of.
const FIELDS: [(&str, &[&str]); 6] = [
    ("square roots", &["sqrt(2)", "sqrt(3)", "sqrt(5)"]),
    ("nested radicals", &["sqrt(1+sqrt(2))", "sqrt(2)", "3^(1/3)"]),
    ("complex radicals", &["i", "sqrt(2+sqrt(5))"]),
    ("pi and e", &["pi", "e"]),
    ("logarithms", &["log(2)", "log(3)", "log(5)"]),
    ("pi and radicals", &["pi", "sqrt(2)", "i"]),
];

/// Of the five kinds of program. The smaller ones mostly time the start of a cold process.
const SIZES: [[usize; 5]; 2] = [[30, 20, 12, 8, 5], [120, 80, 48, 32, 10]];

struct Constants<T> {
    generators: Vec<T>,
    rng: Rng,
}

/// The generators, the seed, and the steps, terms or rows of the program.
type Input = (&'static [&'static str], u64, usize);

impl<T: Exact> Constants<T> {
    fn new(&(generators, seed, _): &Input) -> Option<Constants<T>> {
        let generators = generators.iter().map(|text| evaluate(text)).collect::<Option<_>>()?;
        Some(Constants { generators, rng: Rng::with_seed(seed) })
    }

    /// Never zero, since no generator is rational.
    fn next(&mut self) -> T {
        let generator = &self.generators[self.rng.usize(..self.generators.len())];
        generator.times(&T::from(self.rng.i64(1..=3))).plus(&T::from(self.rng.i64(-4..=4)))
    }

    fn take(&mut self, count: usize) -> Vec<T> {
        (0..count).map(|_| self.next()).collect()
    }
}

/// Random operations, and then their inverses in the opposite order.
fn undone<T: Exact>(input: &Input) -> Option<bool> {
    let mut constants = Constants::<T>::new(input)?;
    let steps: Vec<_> = (0..input.2).map(|_| (constants.rng.u8(..4), constants.next())).collect();
    let start = constants.next().times(&constants.next()).plus(&T::from(1).over(&T::from(7))?);
    let mut t = start.clone();
    for (kind, c) in &steps {
        t = match kind {
            0 => t.plus(c),
            1 => t.times(c),
            2 => c.over(&t)?,
            _ => t.minus(c).over(&t.plus(c))?,
        };
    }
    let one = T::from(1);
    for (kind, c) in steps.iter().rev() {
        t = match kind {
            0 => t.minus(c),
            1 => t.over(c)?,
            2 => c.over(&t)?,
            _ => c.times(&one.plus(&t)).over(&one.minus(&t))?,
        };
    }
    t.equals(&start)
}

/// A continued fraction from its tail, and by the recurrence of its convergents.
fn continued<T: Exact>(input: &Input) -> Option<bool> {
    let terms = Constants::<T>::new(input)?.take(input.2);
    let (last, earlier) = terms.split_last()?;
    let nested =
        earlier.iter().rev().try_fold(last.clone(), |t, c| Some(c.plus(&T::from(1).over(&t)?)))?;
    let convergent = |start: [i64; 2]| {
        let step = |[before, now]: [T; 2], c: &T| [now.clone(), c.times(&now).plus(&before)];
        let [_, end] = terms.iter().fold(start.map(T::from), step);
        end
    };
    nested.equals(&convergent([0, 1]).over(&convergent([1, 0]))?)
}

/// A sum of fractions, and the same with each split in two, in the opposite order.
fn fractions<T: Exact>(input: &Input) -> Option<bool> {
    let mut constants = Constants::<T>::new(input)?;
    let (mut whole, mut parts) = (T::from(0), Vec::new());
    for _ in 0..input.2 {
        let (a, b) = (constants.next(), constants.next());
        whole = whole.plus(&a.plus(&b).over(&a.times(&b))?);
        parts.extend([T::from(1).over(&a)?, T::from(1).over(&b)?]);
    }
    whole.equals(&parts.iter().rev().fold(T::from(0), |sum, part| sum.plus(part)))
}

/// The product of two polynomials at a point, and the polynomial of their product there.
fn products<T: Exact>(input: &Input) -> Option<bool> {
    let mut constants = Constants::<T>::new(input)?;
    let (p, q) = (constants.take(input.2), constants.take(input.2));
    let point = constants.next().over(&constants.next())?;
    let mut product = vec![T::from(0); p.len() + q.len() - 1];
    for (j, a) in p.iter().enumerate() {
        q.iter().enumerate().for_each(|(k, b)| product[j + k].add_product(a, b));
    }
    let at = |all: &[T]| all.iter().rev().fold(T::from(0), |sum, c| sum.times(&point).plus(c));
    at(&p).times(&at(&q)).equals(&at(&product))
}

/// A determinant by Gauss's elimination, of a matrix and of its transpose.
fn determinants<T: Exact>(input: &Input) -> Option<bool> {
    let size = input.2;
    let entries = Constants::<T>::new(input)?.take(size * size);
    let determinant = |place: &dyn Fn(usize, usize) -> usize| {
        let entry = |r, c| entries[place(r, c)].plus(&T::from(if r == c { 20 } else { 0 }));
        let mut rows: Vec<Vec<T>> =
            (0..size).map(|r| (0..size).map(|c| entry(r, c)).collect()).collect();
        let mut product = T::from(1);
        while let Some(mut last) = rows.pop() {
            let pivot = last.pop()?;
            for row in &mut rows {
                let factor = row.pop()?.over(&pivot)?;
                row.iter_mut().zip(&last).for_each(|(a, b)| *a = a.minus(&factor.times(b)));
            }
            product = product.times(&pivot);
        }
        Some(product)
    };
    determinant(&|r, c| r * size + c)?.equals(&determinant(&|r, c| c * size + r)?)
}

pub fn rows(settings: &Settings) -> Vec<Row> {
    let (mut rows, seed) = (Vec::new(), settings.seed);
    for (index, (field, generators)) in (0..).zip(FIELDS) {
        let input = move |size| (generators, u64::from(seed) << 8 | index, size);
        for [steps, terms, count, length, size] in SIZES {
            rows.extend([
                beside_ca!(format!("{steps} steps undone in {field}"), undone, input(steps)),
                beside_ca!(
                    format!("continued fraction of {terms} in {field}"),
                    continued,
                    input(terms)
                ),
                beside_ca!(format!("sum of {count} fractions in {field}"), fractions, input(count)),
                beside_ca!(
                    format!("polynomials of length {length} in {field}"),
                    products,
                    input(length)
                ),
                beside_ca!(
                    format!("elimination of {size} rows in {field}"),
                    determinants,
                    input(size)
                ),
            ]);
        }
    }
    rows.into_iter().map(|row| row.expecting(true).long_if(true)).collect()
}
