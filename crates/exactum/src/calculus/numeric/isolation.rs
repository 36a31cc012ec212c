//! All the zeros of a smooth real function on an open range.
//!
//! Near each end its [size](super::size) shows that there is none. Between, boxes are halved until
//! each has no zero, or the function is monotone on it. A multiple zero is found only if it can be
//! guessed; it then becomes an end.

use std::sync::Arc;

use exactum_flint::Ball;

use super::printed_variable;
use super::root::{Function, sign_of};
use super::size::End;
use crate::calculus::Approach;
use crate::calculus::line::Range;
use crate::limits;
use crate::number::Number;
use crate::symbolic::{Expr, Symbol};

/// A zone at an end reaches `2^-depth` from it.
const DEPTHS: [u64; 14] = [2, 3, 4, 5, 6, 8, 10, 14, 20, 32, 48, 80, 160, 400];
/// These bound the work on zeros that are too close together, or too many.
const MOST_HALVINGS: u64 = 240;
const MOST_BOXES: usize = 20_000;
const MOST_MULTIPLE_ZEROS: usize = 64;

/// In no order. `None` if they were not all found.
pub(in crate::calculus) fn zeros(e: &Expr, x: &Symbol, range: &Range) -> Option<Vec<Expr>> {
    let function = Function::new(e, x)?;
    let (mut zeros, mut pending, mut cuts) =
        (Vec::new(), vec![range.clone()], 0..MOST_MULTIPLE_ZEROS);
    while let Some(range) = pending.pop() {
        let [low, high] = range.approaches().map(|approach| inner_end(&function, &approach));
        match search(&function, low?, high?)? {
            Ok(simple) => zeros
                .extend(simple.iter().map(|ball| function.root(ball)).collect::<Option<Vec<_>>>()?),
            Err(multiple) => {
                cuts.next()?;
                let is_inside = range.contains(&multiple.clone().into()).is_true();
                pending.extend(is_inside.then(|| range.cut(vec![multiple.clone().into()]))?);
                zeros.push(multiple);
            }
        }
    }
    Some(zeros.into_iter().map(Expr::from).collect())
}

/// An exact point such that there is no zero from the end up to it.
fn inner_end(function: &Function, approach: &Approach) -> Option<Ball> {
    let end = End::new(&function.e, &printed_variable(), approach)?;
    let depth = DEPTHS.into_iter().find(|depth| end.is_nonzero(*depth))?;
    let step = |sign: i64| Ball::from(sign).scaled(-(depth as i64) - 1);
    let beside = |point: &Expr, sign| {
        let bits =
            64 + depth + point.as_constant()?.enclosure(32).magnitude().clamp(0, 1 << 16) as u64;
        let ball = point.as_constant()?.accurate_enclosure(bits).ok()?;
        Some(ball.re().add(&step(sign), bits).midpoint())
    };
    match approach {
        Approach::Right(point) => beside(point, 1),
        Approach::Left(point) => beside(point, -1),
        Approach::Infinity => Some(Ball::from(1).scaled(depth as i64)),
        Approach::NegativeInfinity => Some(Ball::from(-1).scaled(depth as i64)),
    }
}

/// A ball around each zero between two exact points, or else one zero at which to cut.
fn search(function: &Arc<Function>, low: Ball, high: Ball) -> Option<Result<Vec<Ball>, Number>> {
    let [tape, slope] = &function.tapes;
    let size = low.magnitude().max(high.magnitude()).clamp(0, 1 << 16) as u64;
    let mut boxes = Vec::from_iter(low.is_less_than(&high).then_some((low, high)));
    let mut found = Vec::new();
    for depth in 0..MOST_HALVINGS + size {
        let (bits, mut halves) = (128 + size + 2 * depth, Vec::new());
        for (a, b) in boxes {
            limits::checkpoint();
            let x = a.union(&b, bits);
            if !tape.real_at(&x, bits).contains_zero() {
                continue;
            }
            let (slope, centre) = (slope.real_at(&x, bits), x.midpoint());
            let spread = slope.mul(&x.sub(&centre, bits), bits);
            let signs = || [&a, &b].map(|end| sign_of(&tape.real_at(end, bits)));
            if !tape.real_at(&centre, bits).add(&spread, bits).contains_zero() {
                continue;
            } else if !slope.contains_zero()
                && let [Some(first), Some(last)] = signs()
            {
                found.extend((first != last).then_some(x));
                continue;
            }
            // Off the middle, so that a simple number is not an end.
            let cut =
                a.add(&b.sub(&a, bits).mul(&Ball::from(8101).scaled(-14), bits), bits).midpoint();
            halves.extend([(a, cut.clone()), (cut, b)]);
        }
        boxes = halves;
        let Some(first) = boxes.first() else { return Some(Ok(found)) };
        if depth >= size + 10 && depth % 8 == 0 || boxes.len() > MOST_BOXES {
            let run = boxes.windows(2).take_while(|pair| pair[0].1.overlaps(&pair[1].0)).count();
            if let Some(point) = function.guess(&first.0.union(&boxes[run].1, bits)) {
                return Some(Err(point));
            }
        }
        (boxes.len() <= MOST_BOXES).then_some(())?;
    }
    None
}
