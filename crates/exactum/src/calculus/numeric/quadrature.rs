//! Integrals as numbers.
//!
//! FLINT integrates each smooth piece. Toward an end at which the integrand is not analytic the
//! distance is `exp(-u)`, and the [size](super::size) there bounds what is left. That bound is also
//! the proof of convergence.

use std::sync::Arc;

use exactum_flint::{Ball, ComplexBall, integrate};

use super::size::End;
use super::tape::Tape;
use crate::Result;
use crate::calculus::line::{Range, Smooth};
use crate::calculus::{Approach, undecided_as_none};
use crate::form::Form;
use crate::number::{Definition, Equation, Number};
use crate::ring::Rational;
use crate::symbolic::{Branch, Cases, Expr, Symbol};

/// An integral becomes a number only if this many bits of it can be had.
const FIRST_BITS: u64 = 64;
/// The calls of the integrand for each bit. They bound the time for one that oscillates for ever.
const CALLS_PER_BIT: u64 = 1500;
/// An integrand that is analytic throughout gets so many times more, as a pole near the path needs.
const PATIENCE: u64 = 32;
/// The calls for each bit, and the bits, of a quadrature that only checks or saves other work.
const CALLS_PER_BIT_OF_ESTIMATE: u64 = 60;
const BITS_OF_ESTIMATE: u64 = 12;
/// The zone at an end shrinks at most to this power of the tolerance. It protects the time for an
/// integral that converges very slowly.
const DEEPEST_ZONE: u64 = 64;

enum Part {
    /// The integrand is analytic between the ends, and at them.
    Plain(Tape, [Number; 2]),
    /// From an end up to the distance `reach`, or from infinity down to `1/reach`.
    Singular { end: End, tape: Tape, reach: Number, is_infinite: bool },
}

#[derive(Clone)]
pub(crate) struct Integral {
    parts: Arc<[Part]>,
    is_real: bool,
    /// About the binary exponent of its value.
    scale: i64,
    calls_per_bit: u64,
}

/// An integral that is proved to converge.
struct Convergent {
    integral: Integral,
    form: Form,
    /// To about [`FIRST_BITS`], which is enough for most signs.
    first: ComplexBall,
}

/// A rational number that rounds to so many digits as the integral does, by one quadrature. `None`
/// unless the integrand is real and analytic from one end to the other, and the rounding is clear.
pub(crate) fn rounding_like_integral(
    f: &Expr,
    x: &Symbol,
    ends: [&Number; 2],
    digits: usize,
) -> Option<Number> {
    /// For more digits a closed form, if there is one, is quicker by far.
    const MOST_DIGITS: usize = 120;
    let bits = (1..=MOST_DIGITS).contains(&digits).then_some(digits as u64 * 10 / 3 + 16)?;
    let (tape, [from, to]) = (Tape::new(f, x)?, ends.map(|end| end.enclosure(bits + 64)));
    let values =
        (from.is_real() && to.is_real()).then(|| tape.values_over([from.re(), to.re()]))??;
    let height = values.iter().map(Ball::magnitude).max()?;
    let scale = height.saturating_add(to.sub(&from, 32).magnitude()).clamp(-(1 << 16), 0);
    let ball = integrate(
        &mut |x, analytic, bits| tape.at(x, analytic, bits),
        [&from, &to],
        &Ball::from(1).scaled(scale - 4 - bits as i64),
        (CALLS_PER_BIT_OF_ESTIMATE * bits) as u32,
        bits,
    );
    let rounded = |end: Ball| {
        let end = Number::from(Rational::from(end.midpoint_fraction(1 << 16)?));
        Some((end.approx(digits).ok()?, end))
    };
    let ball =
        (ball.is_real() && ball.is_finite() && !ball.contains_zero()).then(|| ball.into_real())?;
    let [low, high] = [ball.lower_bound(bits + 16), ball.upper_bound(bits + 16)].map(rounded);
    low.zip(high).filter(|(low, high)| low.0 == high.0).map(|(low, _)| low.1)
}

impl Integral {
    /// Between rising ends, of which a missing one is infinite. `None` if it has parameters, or
    /// was not cut into smooth pieces.
    pub(crate) fn new(
        f: &Cases<Expr>,
        x: &Symbol,
        [low, high]: [Option<Expr>; 2],
        branch: &Branch,
    ) -> Result<Option<Integral>> {
        let Some(pieces) = undecided_as_none(Smooth::pieces(f, x, &Range { low, high }, branch))?
        else {
            return Ok(None);
        };
        let is_real = pieces.iter().flatten().all(Smooth::is_real);
        let parts =
            pieces.iter().map(|piece| parts(piece.as_ref()?, x)).collect::<Option<Vec<_>>>();
        Ok(parts.map(|parts| Integral {
            parts: parts.into_iter().flatten().collect(),
            is_real,
            scale: 0,
            calls_per_bit: CALLS_PER_BIT,
        }))
    }

    /// A few bits of it, for a value of about this binary exponent. A finite ball proves convergence.
    pub(crate) fn estimate(&mut self, scale: i64) -> ComplexBall {
        self.scale = scale;
        self.sum(BITS_OF_ESTIMATE, CALLS_PER_BIT_OF_ESTIMATE)
    }

    /// `None` unless it is proved to converge, and soon enough to have digits.
    pub(crate) fn into_number(mut self, form: Form) -> Option<Number> {
        self.scale = 0;
        let mut ball = self.sum(FIRST_BITS / 4, CALLS_PER_BIT);
        if !ball.is_finite() && self.parts.iter().all(|part| matches!(part, Part::Plain(..))) {
            self.calls_per_bit *= PATIENCE;
            ball = self.sum(FIRST_BITS / 4, self.calls_per_bit);
        }
        ball.is_finite().then_some(())?;
        // A small value shows only under a small tolerance.
        for round in 0..4 {
            self.scale = ball
                .magnitude()
                .min(if ball.contains_zero() { 2 * self.scale - 32 } else { i64::MAX })
                .max(-1 << 16);
            ball = self.sum(FIRST_BITS, self.calls_per_bit);
            let error = ball.re().radius().magnitude().max(ball.im().radius().magnitude());
            if !ball.is_finite()
                || error > self.scale.max(ball.magnitude()) - FIRST_BITS as i64 + 12
            {
                if round > 0 { break } else { return None }
            } else if !ball.contains_zero() {
                self.scale = ball.magnitude();
                return Some(Number::defined_by(Convergent { integral: self, form, first: ball }));
            }
        }
        // It may well be zero, which nothing here can prove.
        self.scale = 0;
        let first = self.sum(FIRST_BITS, self.calls_per_bit);
        Some(Number::defined_by(Convergent { integral: self, form, first }))
    }

    fn sum(&self, bits: u64, calls_per_bit: u64) -> ComplexBall {
        let tolerance = Ball::from(1).scaled(self.scale - bits as i64);
        let calls = u32::try_from(calls_per_bit * bits * bits.div_ceil(256)).unwrap_or(u32::MAX);
        // Terms of a larger size than the sum may cancel.
        let work = bits + self.scale.min(0).unsigned_abs().min(4 * bits) + 8;
        let mut sum = ComplexBall::zero();
        for part in &*self.parts {
            sum = sum.add(&part.integral(&tolerance, calls, work), work + 32);
            if !sum.is_finite() {
                break;
            }
        }
        sum
    }
}

/// A plain part, and a singular one beside each end that needs it.
fn parts(piece: &Smooth, x: &Symbol) -> Option<Vec<Part>> {
    let (e, range) = (piece.formula(), piece.range());
    let tape = Tape::new(e, x)?;
    let middle = range.sample().as_constant()?.clone();
    let (mut parts, mut ends) = (Vec::new(), Vec::new());
    for (approach, inward) in range.approaches().into_iter().zip([1, -1]) {
        let point = match &approach {
            Approach::Left(point) | Approach::Right(point) => Some(point.as_constant()?),
            Approach::Infinity | Approach::NegativeInfinity => None,
        };
        let (inner, reach) = match point {
            Some(point) if tape.at(&point.enclosure(128), true, 128).is_finite() => {
                ends.push(point.clone());
                continue;
            }
            Some(point) => (middle.clone(), (&middle - point).abs().ok()?),
            None => {
                let far = middle.abs().ok()?.ceil().ok()? + Number::one();
                (&far * Number::from(-inward), far.recip().ok()?)
            }
        };
        let end = End::new(e, x, &approach)?;
        let tape = end.tape()?;
        parts.push(Part::Singular { end, tape, reach, is_infinite: point.is_none() });
        ends.push(inner);
    }
    parts.push(Part::Plain(tape, ends.try_into().ok()?));
    Some(parts)
}

impl Part {
    fn integral(&self, tolerance: &Ball, calls: u32, bits: u64) -> ComplexBall {
        let (end, tape, reach, is_infinite) = match self {
            Part::Plain(_, [from, to]) if from.identical(to) => return ComplexBall::zero(),
            Part::Plain(tape, ends) => {
                let [from, to] = ends.each_ref().map(|end| end.enclosure(bits + 64));
                return integrate(
                    &mut |x, analytic, bits| tape.at(x, analytic, bits),
                    [&from, &to],
                    tolerance,
                    calls,
                    bits,
                );
            }
            Part::Singular { end, tape, reach, is_infinite } => {
                (end, tape, reach.enclosure(bits + 64), *is_infinite)
            }
        };
        let first = (2 - reach.magnitude()).max(2) as u64;
        let depths = std::iter::successors(Some(first), |depth| Some(depth + depth.div_ceil(4)));
        let deepest = first + DEEPEST_ZONE * (tolerance.magnitude().min(-16).unsigned_abs());
        let tails = depths
            .take_while(|depth| *depth <= deepest)
            .map(|depth| (depth, end.tail(if is_infinite { -2 } else { 0 }, depth)));
        let Some((depth, Some(tail))) = { tails }
            .find(|(_, tail)| tail.as_ref().is_some_and(|tail| tail.is_less_than(tolerance)))
        else {
            return ComplexBall::everything();
        };
        let mut integrand = |u: &ComplexBall, analytic, bits: u64| {
            // Terms that cancel near the end need bits in proportion to `u`.
            let bits = bits + (4.0 * u.re().midpoint_f64()).clamp(0.0, 1e6) as u64;
            let h = (-u).exp(bits);
            let value = tape.at(&h, analytic, bits);
            if is_infinite { value.div(&h, bits) } else { value.mul(&h, bits) }
        };
        let last = Ball::from(2).log(bits + 64).mul(&(depth as i64).into(), bits + 64).into();
        let value =
            integrate(&mut integrand, [&-reach.log(bits + 64), &last], tolerance, calls, bits);
        value.widened(&tail)
    }
}

impl Definition for Convergent {
    fn form(&self) -> Form {
        self.form.clone()
    }

    fn is_real(&self) -> bool {
        self.integral.is_real
    }

    fn enclosure(&self, bits: u64) -> ComplexBall {
        match bits <= FIRST_BITS {
            true => self.first.clone(),
            false => self.integral.sum(bits, self.integral.calls_per_bit),
        }
    }

    fn equation(&self) -> Option<&dyn Equation> {
        None
    }
}
