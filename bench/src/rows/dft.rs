//! Table 1 of Johansson's "Calcium": a DFT and its inverse by the naive sums, then a proof that
//! the input came back.

use super::last_answer;
use crate::row::{Goal, Row, Side, beside_ca};
use crate::system::{Exact, Function, all};

#[derive(Clone, Copy)]
pub enum Input {
    Integers,
    SquareRoots,
    Logarithms,
    RootsOfUnity,
    Fractions,
    RadicalFractions,
}

impl Input {
    pub const ALL: [Input; 6] = [
        Input::Integers,
        Input::SquareRoots,
        Input::Logarithms,
        Input::RootsOfUnity,
        Input::Fractions,
        Input::RadicalFractions,
    ];

    pub fn formula(self) -> &'static str {
        match self {
            Input::Integers => "n",
            Input::SquareRoots => "sqrt(n)",
            Input::Logarithms => "log(n)",
            Input::RootsOfUnity => "exp(2*pi*i/n)",
            Input::Fractions => "1/(1+n*pi)",
            Input::RadicalFractions => "1/(1+sqrt(n)*pi)",
        }
    }

    fn at<T: Exact>(self, n: usize) -> Option<T> {
        let (one, n) = (T::from(1), T::from(n as i64));
        match self {
            Input::Integers => Some(n),
            Input::SquareRoots => n.apply(Function::Sqrt),
            Input::Logarithms => n.apply(Function::Log),
            Input::RootsOfUnity => root_of_unity(&n),
            Input::Fractions => one.over(&n.times(&T::pi()).plus(&one)),
            Input::RadicalFractions => {
                one.over(&n.apply(Function::Sqrt)?.times(&T::pi()).plus(&one))
            }
        }
    }

    /// Whether `ca` needs more than a second or so.
    fn is_long(self, length: usize) -> bool {
        match self {
            Input::Integers => false,
            Input::RadicalFractions => length > 16,
            _ => length > 31,
        }
    }
}

fn root_of_unity<T: Exact>(order: &T) -> Option<T> {
    T::pi().times(&T::i()).times(&T::from(2)).over(order)?.apply(Function::Exp)
}

/// The sums of `x[j] * powers[j*exponent(k)]` over `j`, for each `k`.
fn transform<T: Exact>(
    x: &[T],
    powers: &[T],
    exponent: impl Fn(usize) -> usize,
    add_product: impl Fn(&mut T, &T, &T),
) -> Vec<T> {
    let entry = |k| {
        let (mut sum, step) = (T::from(0), exponent(k));
        for (j, value) in x.iter().enumerate() {
            add_product(&mut sum, value, &powers[j * step % x.len()]);
        }
        sum
    };
    (0..x.len()).map(entry).collect()
}

pub fn round_trip<T: Exact>(problem: &(Input, usize)) -> Option<bool> {
    round_trip_by(problem, T::add_product)
}

fn plain_round_trip<T: Exact>(problem: &(Input, usize)) -> Option<bool> {
    round_trip_by(problem, |sum: &mut T, a, b| sum.add_in_place(&a.times(b)))
}

fn round_trip_by<T: Exact>(
    &(input, length): &(Input, usize),
    add_product: impl Fn(&mut T, &T, &T) + Copy,
) -> Option<bool> {
    let x = (2..length + 2).map(|n| input.at(n)).collect::<Option<Vec<T>>>()?;
    let count = T::from(length as i64);
    let root = root_of_unity(&count)?;
    let mut powers = vec![T::from(1)];
    for k in 1..length {
        powers.push(powers[k - 1].times(&root));
    }
    let image = transform(&x, &powers, |k| length - k, add_product);
    let back = transform(&image, &powers, |k| k, add_product);
    all(x.iter().zip(back).map(|(x, sum)| x.minus(&sum.over(&count)?).is_zero()))
}

fn row(input: Input, length: usize) -> Row {
    beside_ca!(format!("{} N={length}", input.formula()), round_trip, (input, length))
        .expecting(true)
        .within([Goal::Mebibytes(1024.0)])
        .long_if(input.is_long(length))
}

/// The paper's 24 rows.
pub fn rows() -> Vec<Row> {
    Input::ALL.into_iter().flat_map(|input| [8, 16, 20, 100].map(|n| row(input, n))).collect()
}

/// The same with `+` and `*` in place of the fused step.
pub fn plain_rows() -> Vec<Row> {
    let row = |input: Input, length| {
        let name = format!("{} N={length}", input.formula());
        beside_ca!(name, plain_round_trip, (input, length)).expecting(true).long_if(true)
    };
    Input::ALL.into_iter().flat_map(|input| [8, 16, 20, 100].map(|n| row(input, n))).collect()
}

/// A prime length, and one with three prime factors.
pub fn more_rows() -> Vec<Row> {
    Input::ALL.into_iter().flat_map(|input| [31, 60].map(|n| row(input, n))).collect()
}

/// The work of [`round_trip`], in the language.
fn script(input: Input, length: usize) -> String {
    format!(
        "N = {length}; w = exp(2*pi*i/N); powers = [w^k for k in 0..N-1]
        x = [{} for n in 2..N+1]
        y = [sum(x[j+1]*powers[mod(-j*k, N)+1], j, 0, N-1) for k in 0..N-1]
        x == [sum(y[j+1]*powers[mod(j*k, N)+1], j, 0, N-1)/N for k in 0..N-1]",
        input.formula()
    )
}

/// What the interpreter costs.
pub fn script_rows() -> Vec<Row> {
    let row = |input: Input, length| {
        Row::new(
            format!("{} N={length}", input.formula()),
            Side::new("script", move || script(input, length), |text| last_answer(text)),
        )
        .beside(Side::new(
            "Rust API",
            move || (input, length),
            |x| round_trip::<exactum::Number>(x),
        ))
        .expecting(true)
        .within([Goal::TimeRatio(2.0)])
        .long_if(input.is_long(length))
    };
    Input::ALL.into_iter().flat_map(|input| [31, 60].map(|n| row(input, n))).collect()
}
