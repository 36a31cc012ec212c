//! Small independent checks from text to verdict, as in marking answers.

use exactum::Session;
use exactum_flint::peer::Ca;
use fastrand::Rng;

use super::summary;
use crate::formula::decide;
use crate::row::{BESIDE_CA, Row, Side};

/// A question and a pupil's answer, which one time in four has a slip in it.
pub fn check(rng: &mut Rng) -> String {
    let (a, b, c) = (rng.i64(2..30), rng.i64(2..30), rng.i64(2..30));
    let slip = i64::from(rng.u8(..4) == 0);
    match rng.u8(..10) {
        0 => format!("{a}/{b} + 1/{c} == {}/{}", a * c + b + slip, b * c),
        1 => format!("sqrt({}) == {a}*sqrt({})", a * a * b, b + slip),
        2 => format!("(sqrt({a}) + sqrt({b}))^2 == {} + 2*sqrt({})", a + b + slip, a * b),
        3 => format!(
            "1/({} + sqrt({a})) == ({} - sqrt({a}))/{}",
            b + 4,
            b + 4,
            (b + 4) * (b + 4) - a + slip
        ),
        4 => format!("log({a}) + log({b}) == log({})", a * b + slip),
        5 => format!("log({})/log({a}) == {}", a.pow(3), 3 + slip),
        6 => format!("exp({a}/{b})*exp(1/{b}) == exp({}/{b})", a + 1 + slip),
        7 => format!("sin({a}*pi/12) == cos(({})*pi/12)", 6 - a + slip),
        8 => format!("({a} + {b}*i)*({c} - i) == {} + ({})*i", a * c + b, b * c - a + slip),
        _ => format!("(pi^2 - {})/(pi + {a}) == pi - {}", a * a, a + slip),
    }
}

fn checks() -> Vec<String> {
    let mut rng = Rng::with_seed(4);
    (0..10_000).map(|_| check(&mut rng)).collect()
}

pub fn rows() -> Vec<Row> {
    let ours = Side::new("exactum", checks, |checks| {
        let mut session = Session::new();
        summary(checks.iter().map(|check| session.value(check).ok()?.truth()?.known()))
    });
    let theirs =
        Side::new("ca", checks, |checks| summary(checks.iter().map(|check| decide::<Ca>(check))));
    vec![
        Row::new("10,000 equalities from text", ours)
            .beside(theirs)
            .within(BESIDE_CA)
            .long_if(true),
    ]
}
