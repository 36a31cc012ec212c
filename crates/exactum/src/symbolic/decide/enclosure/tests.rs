//! Each arithmetic against balls at single points, on random tapes.

use exactum_flint::Ball;
use fastrand::Rng;

use super::arithmetic::{Arithmetic, Balls};
use super::jet::Jets;
use super::span::{Span, Spans};
use super::tail::{Tail, Tails};
use super::tape::{Step, Tape};
use crate::function::Function::{self, *};
use crate::logic::Budget;
use crate::number::Number;
use crate::ring::Rational;

const BALLS: Balls = Balls(600);
const FUNCTIONS: [Function; 19] = [
    Exp, Exp, Log, Log, Sin, Cos, Tan, Sinh, Cosh, Tanh, Asin, Acos, Atan, Asinh, Acosh, Atanh,
    Abs, Sgn, Erf,
];

fn tape(rng: &mut Rng) -> Tape {
    let mut steps =
        vec![Step::Number(Rational::new(rng.i64(-3..=3), rng.i64(1..3)).into()), Step::Symbol(0)];
    for last in 1..rng.usize(2..8) {
        steps.push(match rng.u8(..8) {
            0 | 1 => Step::Add(last, rng.usize(..last)),
            2 => Step::Multiply(last, rng.usize(..last)),
            3 => {
                Step::Raise(last, Rational::new([-2, -1, -1, 1, 3][rng.usize(..5)], rng.i64(1..4)))
            }
            _ => Step::Call(FUNCTIONS[rng.usize(..FUNCTIONS.len())], last),
        });
    }
    Tape(steps)
}

#[test]
fn a_span_holds_every_value() {
    let ends =
        [f64::NEG_INFINITY, -40.0, -1.0, -0.3, 0.0, 1e-9, 0.7, 1.0, 1.6, 3.2, 800.0, f64::INFINITY];
    let mut checked = 0;
    for seed in 0..3000 {
        let mut rng = Rng::with_seed(seed);
        let (tape, low) = (tape(&mut rng), rng.usize(..ends.len() - 1));
        let side = Span(ends[low], ends[rng.usize(low + 1..ends.len())]);
        let span = tape.value(&Spans::new(), &[side]);
        let (low, high) = (side.0.max(-1e3), side.1.min(1e3));
        for x in [low, high, low + (high - low) * rng.f64() * 0.99] {
            if let Some(value) =
                tape.value(&BALLS, &[Ball::from_f64(x)]).filter(|value| value.accuracy() > 60)
            {
                assert!(
                    span.and_then(|span| span.meet(Span::of_ball(&value))).is_some(),
                    "seed {seed} at {x}"
                );
                checked += 1;
            }
        }
    }
    assert!(checked > 4000, "{checked}");
}

#[test]
fn a_jet_with_its_remainder_holds_a_nearby_value() {
    let mut checked = 0;
    for seed in 0..1000 {
        let mut rng = Rng::with_seed(seed);
        let (tape, jets) = (tape(&mut rng), Jets::new(BALLS, 6));
        let (centre, step) = (Ball::from_f64(4.0 * rng.f64() - 2.0), Ball::from_f64(1e-3));
        let jet = |at: Ball| tape.value(&jets, &[jets.variable(at)]);
        let (Some(mut near), Some(wide)) = (jet(centre.clone()), jet(centre.widened(&step))) else {
            continue;
        };
        near.truncate(5);
        near.extend(wide.get(5).cloned());
        let sum =
            near.iter().rev().fold(Ball::zero(), |sum, c| sum.mul(&step, BALLS.0).add(c, BALLS.0));
        let value = tape.value(&BALLS, &[centre.add(&step, BALLS.0)]);
        assert!(value.is_some_and(|value| value.overlaps(&sum)), "seed {seed}");
        checked += 1;
    }
    assert!(checked > 400, "{checked}");
}

#[test]
fn a_tail_holds_every_value_within_its_reach() {
    let points = [
        None,
        Some(Number::zero()),
        Some(Number::one()),
        Some(Number::pi().scaled(&Rational::half())),
    ];
    let (mut checked, budget) = (0, Budget::new(u64::MAX));
    for seed in 0..2000 {
        let mut rng = Rng::with_seed(seed);
        let (tape, point, side) =
            (tape(&mut rng), &points[rng.usize(..4)], [1, 1, -1][rng.usize(..3)]);
        let reach = Ball::from(1).scaled(-rng.i64(1..6));
        let tails = Tails::new(reach.clone(), rng.usize(1..6), &budget);
        let Some(tail) = tape.value(&tails, &[Tail::variable(point.as_ref(), side)]) else {
            continue;
        };
        for t in [0, 1, 4].map(|shift| reach.scaled(-shift)) {
            let x = match point {
                Some(point) => t.mul(&side.into(), BALLS.0).add(&BALLS.number(point), BALLS.0),
                None => Ball::from(side).div(&t, BALLS.0),
            };
            if let Some(value) = tape.value(&BALLS, &[x]) {
                assert!(
                    value.overlaps(&tail.at(&t)),
                    "seed {seed} at {t:?}: {value:?}, not {:?}",
                    tail.at(&t)
                );
                checked += 1;
            }
        }
    }
    assert!(checked > 2000, "{checked}");
}
