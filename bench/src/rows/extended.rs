//! Extended rationals on finite operands, beside FLINT's plain ones.

use std::fmt::Display;

use exactum::ExtendedRational;
use exactum_flint::{Fraction, Integer};
use fastrand::Rng;

use super::digest;
use crate::row::{Goal, Row, Side};

const OPERANDS: usize = 1000;

/// Positive numerators and denominators that are products of so many numbers of 12 bits.
fn ratios(factors: usize) -> Vec<(Integer, Integer)> {
    let mut rng = Rng::with_seed(5);
    let mut integer = || {
        (0..factors).fold(Integer::one(), |product, _| product * Integer::from(rng.i64(1..4096)))
    };
    (0..OPERANDS).map(|_| (integer(), integer())).collect()
}

/// Gives `step` that many rounds of four operands, for `(a*b + c)/d - a`.
fn rounds<T>(values: &[T], count: usize, mut step: impl FnMut([&T; 4])) {
    for round in 0..count {
        step([1, 7, 13, 29].map(|stride| &values[(round * stride + round / OPERANDS) % OPERANDS]));
    }
}

fn answer(numerator: &impl Display, denominator: &impl Display) -> Option<String> {
    Some(digest(format!("{numerator}/{denominator}").into_bytes()))
}

fn row(name: &str, factors: usize, count: usize) -> Row {
    let extended = move || {
        ratios(factors)
            .into_iter()
            .map(|(p, q)| format!("{p}/{q}").parse().expect("a ratio"))
            .collect::<Vec<ExtendedRational>>()
    };
    let plain =
        move || ratios(factors).iter().filter_map(|(p, q)| Fraction::new(p, q)).collect::<Vec<_>>();
    let ours = Side::new("exactum", extended, move |values| {
        let mut last = ExtendedRational::from(0);
        rounds(values, count, |[a, b, c, d]| {
            let mut value = a * b;
            value += c;
            value /= d;
            value -= a;
            last = std::hint::black_box(value);
        });
        let (numerator, denominator) = last.to_ratio();
        answer(&numerator, &denominator)
    });
    let theirs = Side::new("fmpq", plain, move |values| {
        let (mut other, mut last) = (values[0].clone(), values[0].clone());
        rounds(values, count, |[a, b, c, d]| {
            other.set_product(a, b);
            last.set_sum(&other, c);
            other.set_quotient(&last, d);
            last.set_difference(&other, a);
        });
        answer(last.numerator(), last.denominator())
    });
    Row::new(name, ours).beside(theirs).within([Goal::TimeRatio(1.2)])
}

pub fn rows() -> Vec<Row> {
    vec![
        row("12-bit rationals", 1, 200_000),
        row("50-bit rationals", 5, 50_000),
        row("500-bit rationals", 48, 10_000),
    ]
}
