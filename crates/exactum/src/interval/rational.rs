//! The exact range of a rational function of one unknown.
//!
//! Between its poles and critical points such a function is monotone, so its range is the union of
//! the spans between its limits at neighbouring ones.

use std::cmp::Ordering;

use super::end::End;
use super::operation::{Binary, Call, Unary};
use super::piece::Piece;
use super::range::{LARGEST_END, Range};
use super::set::Set;
use super::tape::{Step, Tape};
use crate::algebra::Polynomial;
use crate::effort::EXPANDED_POWER;
use crate::number::Number;
use crate::{Result, limits};

/// In lowest terms.
#[derive(Clone)]
struct Quotient {
    top: Polynomial,
    bottom: Polynomial,
}

/// Why a tape gave no quotient.
enum Failure {
    /// It divides by something that is zero everywhere.
    Undefined,
    /// It is not rational, or too large, or a question was left open.
    Unsuited,
}

impl From<crate::Error> for Failure {
    fn from(_: crate::Error) -> Failure {
        Failure::Unsuited
    }
}

fn degree(polynomial: &Polynomial) -> usize {
    polynomial.coefficients().len().saturating_sub(1)
}

/// The polynomial without leading coefficients that are zero, though they may not look it.
fn trimmed(polynomial: &Polynomial) -> Result<Polynomial> {
    let length = polynomial.degree()?.map_or(0, |degree| degree + 1);
    Ok(Polynomial::new(polynomial.coefficients()[..length].to_vec()))
}

impl Quotient {
    fn polynomial(coefficients: Vec<Number>) -> Result<Quotient, Failure> {
        Quotient::new(Polynomial::new(coefficients), Polynomial::new(vec![Number::one()]))
    }

    fn new(top: Polynomial, bottom: Polynomial) -> Result<Quotient, Failure> {
        let (mut top, mut bottom) = (trimmed(&top)?, trimmed(&bottom)?);
        if bottom.coefficients().is_empty() {
            return Err(Failure::Undefined);
        }
        if degree(&bottom) > 0 {
            let common = top.gcd(&bottom)?;
            (top, bottom) = (top.div_rem(&common)?.0, bottom.div_rem(&common)?.0);
        }
        let is_small = |p: &Polynomial| {
            degree(p) <= EXPANDED_POWER as usize
                && p.coefficients().iter().all(|c| !c.is_longer_than(LARGEST_END))
        };
        (is_small(&top) && is_small(&bottom))
            .then_some(Quotient { top, bottom })
            .ok_or(Failure::Unsuited)
    }

    fn times(&self, other: &Quotient) -> Result<Quotient, Failure> {
        Quotient::new(&self.top * &other.top, &self.bottom * &other.bottom)
    }

    fn recip(&self) -> Result<Quotient, Failure> {
        Quotient::new(self.bottom.clone(), self.top.clone())
    }

    fn of_call(call: Call<&Quotient>) -> Result<Quotient, Failure> {
        match call {
            Call::Unary(Unary::Negate, a) => {
                Ok(Quotient { top: -&a.top, bottom: a.bottom.clone() })
            }
            Call::Unary(Unary::Recip, a) => a.recip(),
            Call::Unary(Unary::IntegerPower(n), a) => {
                let count = n.abs().to_u64().filter(|&n| n <= EXPANDED_POWER);
                let one = Quotient::polynomial(vec![Number::one()])?;
                let power =
                    (0..count.ok_or(Failure::Unsuited)?).try_fold(one, |p, _| p.times(a))?;
                if n.is_negative() { power.recip() } else { Ok(power) }
            }
            Call::Binary(Binary::Add, a, b) => {
                Quotient::new(&(&a.top * &b.bottom) + &(&b.top * &a.bottom), &a.bottom * &b.bottom)
            }
            Call::Binary(Binary::Multiply, a, b) => a.times(b),
            _ => Err(Failure::Unsuited),
        }
    }

    fn of_tape(tape: &Tape) -> Result<Quotient, Failure> {
        tape.try_run(|step| match step {
            Step::Input(_) => Quotient::polynomial(vec![Number::zero(), Number::one()]),
            Step::Constant(value) => Quotient::polynomial(vec![value.clone()]),
            Step::Call(call) => Quotient::of_call(call),
        })
    }

    /// The limit at `x`, or `None` where that is infinite.
    fn limit(&self, x: &End) -> Result<Option<Number>> {
        let (top, bottom) = (self.top.coefficients(), self.bottom.coefficients());
        let Some(x) = x.finite() else {
            return match top.len().cmp(&bottom.len()) {
                Ordering::Less => Ok(Some(Number::zero())),
                Ordering::Equal => (&top[top.len() - 1] / &bottom[top.len() - 1]).map(Some),
                Ordering::Greater => Ok(None),
            };
        };
        match self.top.evaluate(x) / self.bottom.evaluate(x) {
            Err(error) if error.kind() == crate::ErrorKind::Singular => Ok(None),
            value => value.map(Some),
        }
    }

    /// The closure of the image of pieces that are more than points.
    fn image(&self, pieces: &[&Piece]) -> Result<Vec<Piece>> {
        // The numerator of the derivative.
        let slope =
            &(&self.top.derivative() * &self.bottom) - &(&self.top * &self.bottom.derivative());
        if slope.degree()?.is_none() {
            return Ok(self.limit(&0.into())?.map(Piece::point).into_iter().collect());
        }
        let mut turns = Vec::new();
        for polynomial in [&slope, &self.bottom] {
            turns.extend(polynomial.real_roots()?.into_iter().map(|(root, _)| Piece::point(root)));
        }
        let turns = Set::union_of(turns)?;

        let mut spans = Vec::new();
        for piece in pieces {
            let mut stops = vec![&piece.lower];
            for Piece { lower: turn, .. } in turns.pieces() {
                if piece.lower.compare(turn)?.is_lt() && turn.compare(&piece.upper)?.is_lt() {
                    stops.push(turn);
                }
            }
            stops.push(&piece.upper);
            let values = stops.iter().map(|stop| self.limit(stop)).collect::<Result<Vec<_>>>()?;
            for (stops, values) in stops.windows(2).zip(values.windows(2)) {
                limits::checkpoint();
                let inside = Piece::new(stops[0].clone(), stops[1].clone()).inner_point();
                let rises = slope.evaluate(&inside).sign()?.is_gt();
                let (least, greatest) = if rises { (0, 1) } else { (1, 0) };
                spans.push(Piece::new(
                    values[least].clone().map_or(End::NegativeInfinity, End::Finite),
                    values[greatest].clone().map_or(End::Infinity, End::Finite),
                ));
            }
        }
        Ok(spans)
    }
}

/// The range of the tape, if it is a rational function of one input and within the limits.
pub(super) fn range(tape: &Tape) -> Option<Range> {
    let [input] = &tape.inputs[..] else { return None };
    let quotient = match Quotient::of_tape(tape) {
        Ok(quotient) => quotient,
        Err(Failure::Undefined) => return Some(Range::exact(Set::EMPTY)),
        Err(Failure::Unsuited) => return None,
    };
    let (mut spans, mut wide, mut fit) = (Vec::new(), Vec::new(), input.fit);
    for piece in input.set.pieces() {
        let is_point = piece.is_point().ok()?;
        match piece.lower.finite().filter(|_| is_point) {
            // Cancelling may have hidden that there is no value at this point.
            Some(point) => {
                let value = tape.at(&[point]);
                spans.extend_from_slice(value.set.pieces());
                fit = fit.max(value.fit);
            }
            None => wide.push(piece),
        }
    }
    if !wide.is_empty() {
        spans.extend(quotient.image(&wide).ok()?);
    }
    Some(Range::limited(Set::union_of(spans).ok()?, fit))
}
