//! Random expressions, checked against their exact values at points.

use fastrand::Rng;

use super::{Binary, End, Interval, Unary};
use crate::number::{Number, Rounding};
use crate::{Result, Truth};

type OfNumber = fn(&Number) -> Result<Number>;
type OfNumbers = fn(&Number, &Number) -> Result<Number>;

#[derive(Debug)]
enum Expression {
    Unknown(usize),
    Constant(Number),
    Unary(Unary, OfNumber, Box<Expression>),
    Binary(Binary, OfNumbers, Box<Expression>, Box<Expression>),
}

/// The first `RATIONAL` are those of rational functions.
fn unary_operations() -> Vec<(Unary, OfNumber)> {
    use crate::function::Function::*;
    vec![
        (Unary::Negate, |x| Ok(-x)),
        (Unary::Recip, Number::recip),
        (Unary::IntegerPower(2.into()), |x| x.powi(2)),
        (Unary::IntegerPower((-3).into()), |x| x.powi(-3)),
        (Unary::OddRoot(3.into()), |x| x.real_root(&Number::from(3))),
        (Unary::Function(Abs), Number::abs),
        (Unary::Function(Sqrt), Number::sqrt),
        (Unary::Function(Exp), Number::exp),
        (Unary::Function(Log), Number::log),
        (Unary::Function(Asin), Number::asin),
        (Unary::Function(Acos), Number::acos),
        (Unary::Function(Atan), Number::atan),
        (Unary::Function(Sinh), Number::sinh),
        (Unary::Function(Cosh), Number::cosh),
        (Unary::Function(Tanh), Number::tanh),
        (Unary::Function(Asinh), Number::asinh),
        (Unary::Function(Acosh), Number::acosh),
        (Unary::Function(Atanh), Number::atanh),
        (Unary::Function(Erf), Number::erf),
        (Unary::Function(Erfc), Number::erfc),
        (Unary::Function(Erfi), Number::erfi),
        (Unary::Function(Sin), Number::sin),
        (Unary::Function(Cos), Number::cos),
        (Unary::Function(Tan), Number::tan),
        (Unary::Function(Cot), Number::cot),
        (Unary::Function(Sec), Number::sec),
        (Unary::Function(Csc), Number::csc),
        (Unary::Function(Floor), Number::floor),
        (Unary::Function(Ceil), Number::ceil),
        (Unary::Function(Trunc), Number::trunc),
        (Unary::Function(Round), Number::round),
        (Unary::Function(Sgn), Number::sgn),
    ]
}

const RATIONAL: usize = 4;

/// The first two are those of rational functions.
const BINARY_OPERATIONS: [(Binary, OfNumbers); 8] = [
    (Binary::Add, |a, b| Ok(a + b)),
    (Binary::Multiply, |a, b| Ok(a * b)),
    (Binary::Power, |a, b| match (a.sign()? as i8, b.sign()? as i8) {
        (1, _) | (0, 1) => a.pow(b),
        _ => Err(crate::Error::domain("outside the domain of an interval power")),
    }),
    (Binary::Min, |a, b| Ok(if a.compare(b)?.is_le() { a } else { b }.clone())),
    (Binary::Max, |a, b| Ok(if a.compare(b)?.is_ge() { a } else { b }.clone())),
    (Binary::Atan2, Number::atan2),
    (Binary::Modulo, |a, m| Ok(a - m * (a / m)?.floor()?)),
    (Binary::Remainder, |a, m| Ok(a - m * (a / m)?.round()?)),
];

fn quarters(count: i64) -> Number {
    Number::fraction(count, 4).unwrap()
}

impl Expression {
    fn random(rng: &mut Rng, depth: u32, unknowns: usize, rational: bool) -> Expression {
        let operand =
            |rng: &mut Rng| Box::new(Expression::random(rng, depth - 1, unknowns, rational));
        match if depth == 0 { rng.u8(..4) } else { rng.u8(3..12) } {
            0 => Expression::Constant(quarters(rng.i64(-8..=8))),
            1..=3 => Expression::Unknown(rng.usize(..unknowns)),
            4..=6 => {
                let mut choices = unary_operations();
                let place = rng.usize(..if rational { RATIONAL } else { choices.len() });
                let (operation, exact) = choices.swap_remove(place);
                Expression::Unary(operation, exact, operand(rng))
            }
            _ => {
                let count = if rational || rng.bool() { 2 } else { BINARY_OPERATIONS.len() };
                let (operation, exact) = BINARY_OPERATIONS[rng.usize(..count)];
                Expression::Binary(operation, exact, operand(rng), operand(rng))
            }
        }
    }

    fn over(&self, unknowns: &[Interval]) -> Interval {
        match self {
            Expression::Unknown(index) => unknowns[*index].clone(),
            Expression::Constant(value) => Interval::point(value.clone()).unwrap(),
            Expression::Unary(operation, _, a) => a.over(unknowns).unary(operation.clone()),
            Expression::Binary(operation, _, a, b) => {
                a.over(unknowns).binary(*operation, &b.over(unknowns))
            }
        }
    }

    /// The value, if every step is real and finite.
    fn at(&self, point: &[Number]) -> Option<Number> {
        let value = match self {
            Expression::Unknown(index) => point[*index].clone(),
            Expression::Constant(value) => value.clone(),
            Expression::Unary(_, exact, a) => exact(&a.at(point)?).ok()?,
            Expression::Binary(_, exact, a, b) => exact(&a.at(point)?, &b.at(point)?).ok()?,
        };
        value.is_real().is_true().then_some(value)
    }
}

/// A random interior, exterior or unbounded interval, with a few of its members.
fn random_unknown(rng: &mut Rng) -> (Interval, Vec<Number>) {
    let (low, length) = (rng.i64(-10..8), rng.i64(0..12));
    let (a, b) = (quarters(low), quarters(low + length));
    let step = Number::fraction(rng.i64(1..17), 17).unwrap();
    let (interval, members) = match rng.u8(..8) {
        0 => (Interval::exterior(a.clone(), b.clone()), vec![&a - &step, &b + &step, a, b]),
        1 => (Interval::new(a.clone(), End::Infinity), vec![&a + &step, a, b]),
        2 => (Interval::new(End::NegativeInfinity, b.clone()), vec![&b - &step, a, b]),
        _ => {
            let inside = vec![&a + (&b - &a) * step, quarters(low + rng.i64(0..=length))];
            (Interval::new(a.clone(), b.clone()), [inside, vec![a, b]].concat())
        }
    };
    (interval.unwrap(), members)
}

/// Checks the expressions that `make` gives at points of their inputs.
fn check_containment(seed: u64, count: usize, make: impl Fn(&mut Rng, usize) -> Expression) {
    let mut rng = Rng::with_seed(seed);
    let (mut checked, mut undecided) = (0, 0);
    for round in 0..count {
        let (unknowns, members): (Vec<_>, Vec<_>) =
            (0..2).map(|_| random_unknown(&mut rng)).unzip();
        let expression = make(&mut rng, round);
        let range = expression.over(&unknowns);
        for _ in 0..8 {
            let point: Vec<_> = members.iter().map(|m| m[rng.usize(..m.len())].clone()).collect();
            let Some(value) = expression.at(&point) else { continue };
            let truth = range.contains(&value);
            assert!(
                !truth.is_false(),
                "{expression:?} over {unknowns:?} is {range}, but {value} at {point:?}"
            );
            checked += 1;
            undecided += usize::from(truth == Truth::Unknown);
        }
    }
    assert!(
        checked > 3 * count && undecided * 200 <= checked,
        "{undecided} of {checked} undecided"
    );
}

#[test]
fn each_function_contains_its_values() {
    check_containment(1, 640, |_, round| {
        let operations = unary_operations();
        let (operation, exact) = operations[round % operations.len()].clone();
        Expression::Unary(operation, exact, Box::new(Expression::Unknown(0)))
    });
    check_containment(2, 280, |_, round| {
        let (operation, exact) = BINARY_OPERATIONS[round % BINARY_OPERATIONS.len()];
        let [a, b] = [0, 1].map(|index| Box::new(Expression::Unknown(index)));
        Expression::Binary(operation, exact, a, b)
    });
}

#[test]
fn random_expressions_contain_their_values() {
    check_containment(3, 150, |rng, round| Expression::random(rng, 3, 1 + round % 2, false));
    check_containment(4, 100, |rng, round| Expression::random(rng, 3, 1 + round % 2, true));
}

/// A wrong derivative makes the search miss an extreme. With a line of random slope added, every
/// function has extremes inside some inputs.
#[test]
fn each_function_plus_a_line_contains_its_values() {
    check_containment(5, 256, |rng, round| {
        let unknown = || Box::new(Expression::Unknown(0));
        let operations = unary_operations();
        let (operation, exact) = operations[round % operations.len()].clone();
        let [(add, sum), (multiply, product), ..] = BINARY_OPERATIONS;
        let slope = Box::new(Expression::Constant(quarters(rng.i64(-8..=8))));
        let line = Box::new(Expression::Binary(multiply, product, slope, unknown()));
        Expression::Binary(add, sum, Box::new(Expression::Unary(operation, exact, unknown())), line)
    });
}

#[test]
fn the_range_of_a_rational_function_is_exact_and_reached() {
    let mut rng = Rng::with_seed(6);
    let float = |x: &Number| x.to_f64(Rounding::Nearest).unwrap();
    let mut bounded = 0;
    for _ in 0..100 {
        let expression = Expression::random(&mut rng, 3, 1, true);
        let start = quarters(rng.i64(-8..4));
        let range = expression.over(&[Interval::new(start.clone(), &start + quarters(4)).unwrap()]);
        assert!(range.is_exact(), "{expression:?} from {start}");
        let ends = [range.lower(), range.upper()].map(|end| end?.finite().map(float));
        let [Some(lower), Some(upper)] = ends else { continue };
        let sample = |k| expression.at(&[&start + Number::fraction(k, 1000).unwrap()]);
        let values: Vec<f64> = (0..=1000).filter_map(sample).map(|x| float(&x)).collect();
        for end in [lower, upper] {
            let is_near = |value: &f64| (value - end).abs() <= (upper - lower) / 50.0;
            assert!(values.iter().any(is_near), "{expression:?} from {start} is {range}");
        }
        bounded += 1;
    }
    assert!(bounded > 50);
}

#[test]
fn a_long_iteration_stays_short_and_tight() {
    let one = Interval::point(1).unwrap();
    let mut x = Interval::new(quarters(1), Number::fraction(1, 3).unwrap()).unwrap();
    let mut sample = 0.3;
    for _ in 0..2000 {
        x = &x * (&one - &x);
        sample *= 1.0 - sample;
    }
    assert!(x.contains(&Number::from_f64(sample).unwrap()).is_true());
    let [lower, upper] = [x.lower(), x.upper()].map(|end| end.unwrap().finite().unwrap());
    assert!((upper - lower).compare(&Number::fraction(1, 1_000_000).unwrap()).unwrap().is_lt());
    assert!(!x.is_exact() && x.to_string().len() < 2000);
}
