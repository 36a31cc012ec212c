//! The parts into which the line is cut, and where to cut them next.

use exactum_flint::Ball;

use super::Demands;
use super::arithmetic::{Arithmetic, Balls};
use crate::number::Number;
use crate::ring::Rational;

/// How many terms a series has at each try. Later tries have the most, on much shorter stretches.
pub(super) const TAIL_LENGTHS: [usize; 6] = [3, 5, 8, 12, 18, 26];
/// Each further try doubles the order of a series.
const MOST_TRIES: usize = 11;
/// A stretch that is so many bits shorter than its place is given up.
const FINEST: i64 = 200;

#[derive(Clone)]
pub(super) enum End {
    /// It belongs to the stretch.
    Plain(Rational),
    /// A point that is tested apart, or infinity, and how often it was approached in vain.
    Special(Option<Number>, usize),
}

impl End {
    fn ball(&self, bits: u64) -> Option<Ball> {
        match self {
            End::Plain(at) => Some(at.enclosure(bits)),
            End::Special(at, _) => Some(Balls(bits).number(at.as_ref()?)),
        }
    }

    fn again(&self) -> End {
        if let End::Special(at, tries) = self {
            End::Special(at.clone(), tries + 1)
        } else {
            self.clone()
        }
    }
}

pub(super) struct Stretch {
    pub(super) ends: [End; 2],
    pub(super) demands: Demands,
    pub(super) depth: usize,
    /// Enough to tell its points apart.
    pub(super) bits: u64,
}

fn exact(ball: &Ball) -> Option<Rational> {
    ball.midpoint_fraction(1 << 14).map(Rational::from)
}

/// The simplest rational that is sure to lie between the balls, or at one that is exact.
pub(super) fn simplest(low: &Ball, high: &Ball, bits: u64) -> Option<Rational> {
    let (low, high) = (exact(&low.upper_bound(bits))?, exact(&high.lower_bound(bits))?);
    (low <= high).then(|| low.to_fraction().simplest_between(&high.to_fraction()).into())
}

impl Stretch {
    pub(super) fn balls(&self) -> [Option<Ball>; 2] {
        self.ends.each_ref().map(|end| end.ball(self.bits))
    }

    pub(super) fn surrounds(&self, point: &Number) -> bool {
        let ([low, high], at) = (self.balls(), Balls(self.bits).number(point));
        let is_end = |end: &End| matches!(end, End::Plain(at) if point.as_rational() == Some(at));
        self.ends.iter().any(is_end)
            || (low.is_none_or(|low| low.is_less_than(&at))
                && high.is_none_or(|high| at.is_less_than(&high)))
    }

    /// Where to cut, which is near a special end and ever nearer. `None` if it is to be given up.
    pub(super) fn middle(&self) -> Option<Rational> {
        let bits = self.bits;
        let shrinking = |tries: usize| {
            (tries < MOST_TRIES).then(|| 2 << tries.saturating_sub(TAIL_LENGTHS.len() - 3))
        };
        let (aim, room) = match (&self.ends, self.balls()) {
            (_, [None, None]) => return Some(Rational::zero()),
            ([End::Special(None, tries), _], [_, Some(from)])
            | ([_, End::Special(None, tries)], [Some(from), _]) => {
                let step = from.abs().max(&1.into(), bits).scaled(shrinking(*tries)?);
                let is_rising = matches!(self.ends[1], End::Special(None, _));
                (from.add(&if is_rising { step.clone() } else { -&step }, bits), step)
            }
            (ends, [Some(low), Some(high)]) => {
                let width = high.sub(&low, bits);
                let (near, far) =
                    (low.magnitude().min(high.magnitude()), low.magnitude().max(high.magnitude()));
                match ends {
                    [End::Special(_, tries), End::Plain(_)] => {
                        let step = width.scaled(-shrinking(*tries)?);
                        (low.add(&step, bits), step)
                    }
                    [End::Plain(_), End::Special(_, tries)] => {
                        let step = width.scaled(-shrinking(*tries)?);
                        (high.sub(&step, bits), step)
                    }
                    _ if width.magnitude() < far.max(0) - FINEST
                        && width.magnitude() < far - FINEST / 2 =>
                    {
                        return None;
                    }
                    _ if far > near + 4 && low.mul(&high, bits).is_positive() => {
                        let mean = Ball::from(if low.is_positive() { 1 } else { -1 })
                            .scaled((near + far) / 2);
                        (mean.clone(), mean.abs())
                    }
                    _ => (low.add(&high, bits).scaled(-1), width),
                }
            }
            _ => return None,
        };
        let room = Some(room.scaled(-3)).filter(Ball::is_positive)?;
        simplest(&aim.sub(&room, bits), &aim.add(&room, bits), bits)
    }

    pub(super) fn parts(&self, cut: &End) -> Vec<Stretch> {
        let kept = |end: &End| {
            if self.ends.iter().any(|end| matches!(end, End::Plain(_))) {
                end.again()
            } else {
                end.clone()
            }
        };
        let is_empty = |ends: &[End; 2]| match ends {
            [End::Plain(at), End::Special(Some(point), _)]
            | [End::Special(Some(point), _), End::Plain(at)] => point.as_rational() == Some(at),
            _ => false,
        };
        let part = |ends: [End; 2]| {
            let [low, high] = ends.each_ref().map(|end| end.ball(self.bits));
            let size = low.iter().chain(&high).map(Ball::magnitude).max().unwrap_or(0).max(0);
            let fineness = low
                .zip(high)
                .map_or(0, |(low, high)| -high.sub(&low, self.bits).magnitude())
                .max(0);
            let bits = 192 + 8 * (size + fineness).min(512) as u64;
            Stretch { ends, demands: self.demands.clone(), depth: self.depth + 1, bits }
        };
        let both = [[kept(&self.ends[0]), cut.clone()], [cut.clone(), kept(&self.ends[1])]];
        both.into_iter().filter(|ends| !is_empty(ends)).map(part).collect()
    }
}
