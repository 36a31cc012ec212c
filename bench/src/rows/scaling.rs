//! How time and memory grow with the input.

use exactum::Number;

use super::last_answer;
use crate::row::{Goal, Row, Side};

/// A row whose peer is the same work at a tenth of the size. The answer of both is `true`.
pub fn tenfold(name: &str, size: usize, side: impl Fn(&'static str, usize) -> Side) -> Row {
    Row::new(name, side("exactum", size))
        .beside(side("a tenth", size / 10))
        .expecting(true)
        .within([Goal::TimeRatio(15.0), Goal::MemoryRatio(15.0, 0.0)])
        .long_if(true)
}

fn sum_of_radicals(terms: usize) -> String {
    let is_squarefree = |n: &usize| (2..=n.isqrt()).all(|k| !n.is_multiple_of(k * k));
    let roots: Vec<String> =
        (2..).filter(is_squarefree).take(terms).map(|n| format!("sqrt({n})")).collect();
    format!("{} > {terms}", roots.join(" + "))
}

/// Makes, evaluates and drops that many distinct generators.
fn passing_generators(count: usize) -> Option<bool> {
    let is_positive =
        |k| Some((Number::pi() + Number::from(k as i64)).log().ok()?.sign().ok()?.is_gt());
    crate::system::all((0..count).map(is_positive))
}

pub fn rows() -> Vec<Row> {
    let sum = |label, terms| {
        Side::new(label, move || sum_of_radicals(terms), |script| last_answer(script))
    };
    let generators =
        |label, count| Side::new(label, move || count, |count| passing_generators(*count));
    vec![
        tenfold("a flat sum of 100,000 radicals", 100_000, sum),
        tenfold("1,000,000 generators made and dropped", 1_000_000, generators)
            .within([Goal::MemoryRatio(1.2, 0.0)]),
    ]
}
