//! Textbook rules at random nested constants. Many hold only on a part of the plane, so some
//! cases are false. Balls of 600 digits give the expected answers.

use exactum_flint::peer::Ca;
use fastrand::Rng;

use super::{Settings, last_answer};
use crate::formula::{decide, evaluate};
use crate::row::{Batch, Row, Side};
use crate::system::Reference;

const CASES: u64 = 2000;
const QUICK_CASES: u64 = 50;

/// `A`, `B` and `C` stand for constants.
const RULES: &[&str] = &[
    "sqrt(A^2) == A",
    "sqrt(A^2 + 2*A*B + B^2) == A + B",
    "sqrt(A*B) == sqrt(A)*sqrt(B)",
    "sqrt(1/A) == 1/sqrt(A)",
    "sqrt(A + B + 2*sqrt(A)*sqrt(B)) == sqrt(A) + sqrt(B)",
    "1/(sqrt(A) + sqrt(B)) == (sqrt(A) - sqrt(B))/(A - B)",
    "sqrt(A^2 - 1) == sqrt(A - 1)*sqrt(A + 1)",
    "(A^3)^(1/3) == A",
    "(A^B)^C == A^(B*C)",
    "(A*B)^C == A^C*B^C",
    "A^(B + C) == A^B*A^C",
    "A^log(B) == B^log(A)",
    "exp(A + B) == exp(A)*exp(B)",
    "sqrt(exp(A)) == exp(A/2)",
    "exp(log(A) + log(B)) == A*B",
    "log(exp(A)) == A",
    "log(A*B) == log(A) + log(B)",
    "log(A/B) == log(A) - log(B)",
    "log(A^B) == B*log(A)",
    "log(A^2 - B^2) == log(A - B) + log(A + B)",
    "log(1 + exp(A)) == A + log(1 + exp(-A))",
    "exp(i*A) == cos(A) + i*sin(A)",
    "sin(A)^2 + cos(A)^2 == 1",
    "sin(A + B) == sin(A)*cos(B) + cos(A)*sin(B)",
    "cos(3*A) == 4*cos(A)^3 - 3*cos(A)",
    "tan(A + B) == (tan(A) + tan(B))/(1 - tan(A)*tan(B))",
    "cos(A/2) == sqrt((1 + cos(A))/2)",
    "tan(A/2) == sin(A)/(1 + cos(A))",
    "asin(sin(A)) == A",
    "acos(cos(A)) == A",
    "atan(tan(A)) == A",
    "cos(asin(A)) == sqrt(1 - A^2)",
    "sin(2*atan(A)) == 2*A/(1 + A^2)",
    "atan(A) + atan(B) == atan((A + B)/(1 - A*B))",
    "atan(A) + atan(1/A) == pi/2",
    "asin(A) == atan(A/sqrt(1 - A^2))",
    "2*acos(A) == acos(2*A^2 - 1)",
    "cosh(A)^2 - sinh(A)^2 == 1",
    "tanh(A + B) == (tanh(A) + tanh(B))/(1 + tanh(A)*tanh(B))",
    "acosh(cosh(A)) == A",
    "asinh(sinh(A)) == A",
    "atanh(tanh(A)) == A",
    "atanh(A) == log((1 + A)/(1 - A))/2",
    "acosh(A) == log(A + sqrt(A^2 - 1))",
    "abs(A*B) == abs(A)*abs(B)",
    "abs(exp(A)) == exp(re(A))",
    "re(A*B) == re(A)*re(B) - im(A)*im(B)",
    "conj(sqrt(A)) == sqrt(conj(A))",
    "arg(A*B) == arg(A) + arg(B)",
    "log(A) == log(abs(A)) + i*arg(A)",
];

fn leaf(rng: &mut Rng, is_complex: bool) -> String {
    match rng.u8(..if is_complex { 11 } else { 8 }) {
        0 => "pi".into(),
        1 => "e".into(),
        2 | 3 => rng.u8(1..8).to_string(),
        4 => format!("(-{})", rng.u8(1..6)),
        5 | 6 => format!("({}/{})", rng.u8(1..8), rng.u8(2..8)),
        7 => format!("sqrt({})", rng.u8(2..12)),
        8 => "i".into(),
        _ => format!("({} + {}*i)", rng.i8(-3..4), rng.u8(1..4)),
    }
}

/// With real leaves it can still leave the real line, by a root or a logarithm.
fn constant(rng: &mut Rng, depth: u32, is_complex: bool) -> String {
    const FUNCTIONS: [&str; 8] = ["sqrt", "sqrt", "exp", "log", "log", "sin", "cos", "atan"];
    let operand = |rng: &mut Rng| constant(rng, depth - 1, is_complex);
    match if depth == 0 { 0 } else { rng.u8(..12) } {
        0 => leaf(rng, is_complex),
        1..=5 => {
            format!("({} {} {})", operand(rng), ["+", "-", "*", "/"][rng.usize(..4)], operand(rng))
        }
        6 => format!("({}^{})", operand(rng), ["2", "3", "(1/3)"][rng.usize(..3)]),
        _ => format!("{}({})", FUNCTIONS[rng.usize(..FUNCTIONS.len())], operand(rng)),
    }
}

/// A comparison and its truth. Constants are drawn until the balls give a clear verdict.
fn case(seed: u32, number: u64) -> (String, bool) {
    let mut rng = Rng::with_seed(u64::from(seed) << 32 | number);
    let rule = RULES[number as usize % RULES.len()];
    loop {
        let is_complex = rng.u8(..5) < 2;
        let text = ["A", "B", "C"].iter().fold(rule.to_owned(), |text, name| {
            let depth = rng.u32(1..=3);
            text.replace(name, &constant(&mut rng, depth, is_complex))
        });
        let sides: Option<Vec<Reference>> = text.split("==").map(evaluate).collect();
        if let Some(truth) = sides.and_then(|sides| sides[0].agrees_with(&sides[1])) {
            return (text, truth);
        }
    }
}

pub fn rows(settings: &Settings) -> Vec<Row> {
    let seed = settings.seed;
    let row = |number| {
        let text = move || case(seed, number).0;
        let row =
            Row::new(format!("{number:04}"), Side::new("exactum", text, |text| last_answer(text)))
                .beside(Side::new("ca", text, |text| decide::<Ca>(text)))
                .long_if(number >= QUICK_CASES);
        Row {
            expected: Some(Box::new(move || case(seed, number).1.to_string())),
            batch: Some(Batch {
                name: "random rules".into(),
                problem: Box::new(text),
                is_survey: true,
            }),
            ..row
        }
    };
    (0..CASES).map(row).collect()
}

#[test]
fn exactum_agrees_with_the_balls_on_a_sample() {
    let (mut open, mut holding) = (0, 0);
    for number in 0..200 {
        let (text, truth) = case(1, number);
        let answer = last_answer(&text);
        assert!(
            answer.as_ref().is_none_or(|answer| *answer == truth.to_string()),
            "{text} is {truth}"
        );
        open += usize::from(answer.is_none());
        holding += usize::from(truth);
    }
    assert!(open <= 1 && (100..190).contains(&holding), "{open} open, {holding} true");
}
