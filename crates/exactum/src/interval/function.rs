//! The images of sets under the real functions of one argument.

use exactum_flint::{Ball, Integer};

use super::end::{End, ROUNDED_BITS, ball_of};
use super::piece::Piece;
use super::set::Set;
use crate::number::Number;
use crate::ring::Rational;
use crate::{Error, Result};

/// How the value of a function at an end is found.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ends {
    Exact,
    /// By a ball, which is much quicker and cannot be too large.
    Outward,
}

/// A function that is monotone on its domain, which is connected; `Cosh` is so from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Monotone {
    Sqrt,
    Exp,
    Log,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Erf,
    Erfc,
    Erfi,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Circular {
    Sin,
    Cos,
    Tan,
    Cot,
    Sec,
    Csc,
}

/// A function that never falls and has integer values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Step {
    Floor,
    Ceil,
    Trunc,
    Round,
    Sgn,
}

type Evaluators = (fn(&Number) -> Result<Number>, fn(&Ball, u64) -> Ball);

/// A piece around a function's value, inside `bounds`, where the value is known to lie.
fn value_at(x: &Number, evaluators: Evaluators, bounds: &Piece, ends: Ends) -> Result<Piece> {
    if ends == Ends::Exact {
        return Ok(Piece::point(evaluators.0(x)?));
    }
    let around = Piece::around(&evaluators.1(&ball_of(x), 2 * ROUNDED_BITS));
    Ok(around.intersection(bounds)?.unwrap_or(around))
}

impl Monotone {
    fn evaluators(self) -> Evaluators {
        match self {
            Monotone::Sqrt => (Number::sqrt, Ball::sqrt),
            Monotone::Exp => (Number::exp, Ball::exp),
            Monotone::Log => (Number::log, Ball::log),
            Monotone::Asin => (Number::asin, Ball::asin),
            Monotone::Acos => (Number::acos, Ball::acos),
            Monotone::Atan => (Number::atan, Ball::atan),
            Monotone::Sinh => (Number::sinh, Ball::sinh),
            Monotone::Cosh => (Number::cosh, Ball::cosh),
            Monotone::Tanh => (Number::tanh, Ball::tanh),
            Monotone::Asinh => (Number::asinh, Ball::asinh),
            Monotone::Acosh => (Number::acosh, Ball::acosh),
            Monotone::Atanh => (Number::atanh, Ball::atanh),
            Monotone::Erf => (Number::erf, Ball::erf),
            Monotone::Erfc => (Number::erfc, Ball::erfc),
            Monotone::Erfi => (Number::erfi, Ball::erfi),
        }
    }

    /// The closures of the domain and of the image.
    pub(super) fn domain_and_image(self) -> (Piece, Piece) {
        let (unit, from_one) = (|| Piece::new(-1, 1), || Piece::new(1, End::Infinity));
        let half_turn = || Piece::new(-quarter_turn(), quarter_turn());
        match self {
            Monotone::Sqrt => (Piece::non_negative(), Piece::non_negative()),
            Monotone::Exp => (Piece::WHOLE, Piece::non_negative()),
            Monotone::Log => (Piece::non_negative(), Piece::WHOLE),
            Monotone::Asin => (unit(), half_turn()),
            Monotone::Acos => (unit(), Piece::new(0, Number::pi())),
            Monotone::Atan => (Piece::WHOLE, half_turn()),
            Monotone::Sinh | Monotone::Asinh | Monotone::Erfi => (Piece::WHOLE, Piece::WHOLE),
            Monotone::Cosh => (Piece::WHOLE, from_one()),
            Monotone::Tanh | Monotone::Erf => (Piece::WHOLE, unit()),
            Monotone::Acosh => (from_one(), Piece::non_negative()),
            Monotone::Atanh => (unit(), Piece::WHOLE),
            Monotone::Erfc => (Piece::WHOLE, Piece::new(0, 2)),
        }
    }

    pub(super) fn image(self, set: &Set, ends: Ends) -> Result<Set> {
        let (domain, image) = self.domain_and_image();
        let set = if self == Monotone::Cosh { set.abs()? } else { set.within(domain.clone())? };
        let falls = matches!(self, Monotone::Acos | Monotone::Erfc);
        let at = |end: &End| {
            let is_last = end.compare(&domain.upper)?.is_eq();
            match end.finite() {
                Some(x) if !is_last && end.compare(&domain.lower)?.is_ne() => {
                    value_at(x, self.evaluators(), &image, ends)
                }
                _ => Ok(Piece::point(
                    if is_last == falls { &image.lower } else { &image.upper }.clone(),
                )),
            }
        };
        set.map(|piece| {
            let (first, last) = (at(&piece.lower)?, at(&piece.upper)?);
            let (least, greatest) = if falls { (last, first) } else { (first, last) };
            Ok([Piece::new(least.lower, greatest.upper)])
        })
    }
}

pub(super) fn quarter_turn() -> Number {
    Number::pi() * Number::from(Rational::half())
}

impl Circular {
    fn evaluators(self) -> Evaluators {
        match self {
            Circular::Sin => (Number::sin, Ball::sin),
            Circular::Cos => (Number::cos, Ball::cos),
            Circular::Tan => (Number::tan, Ball::tan),
            Circular::Cot => (Number::cot, |x, bits| x.tan(bits).recip(bits)),
            Circular::Sec => (Number::sec, |x, bits| x.cos(bits).recip(bits)),
            Circular::Csc => (Number::csc, |x, bits| x.sin(bits).recip(bits)),
        }
    }

    /// The image of the quadrant from `k*pi/2` to `(k+1)*pi/2`, and whether the function rises there.
    fn quadrant(self, k: u64) -> (Piece, bool) {
        let k = if matches!(self, Circular::Cos | Circular::Sec) { k + 1 } else { k } % 4;
        let signed = |piece: Piece, positive| if positive { piece } else { piece.negated() };
        match self {
            Circular::Sin | Circular::Cos => (signed(Piece::new(0, 1), k < 2), k == 0 || k == 3),
            Circular::Csc | Circular::Sec => {
                (signed(Piece::new(1, End::Infinity), k < 2), k == 1 || k == 2)
            }
            Circular::Tan | Circular::Cot => {
                (signed(Piece::non_negative(), k % 2 == 0), self == Circular::Tan)
            }
        }
    }

    pub(super) fn image(self, set: &Set, ends: Ends) -> Result<Set> {
        let turn = End::from(Number::pi() * Number::from(2));
        set.map(|piece| match (piece.lower.finite(), piece.upper.finite()) {
            (Some(a), Some(b)) if piece.width().compare(&turn)?.is_lt() => self.arcs(a, b, ends),
            _ => Ok((0..4).map(|k| self.quadrant(k).0).collect()),
        })
    }

    /// The image of each quadrant's share of `[a, b]`, which is shorter than a turn.
    fn arcs(self, a: &Number, b: &Number, ends: Ends) -> Result<Vec<Piece>> {
        let ((first, a_is_inside), (last, b_is_inside)) = (quadrant_of(a)?, quadrant_of(b)?);
        let count = (last - &first).to_u64().unwrap_or(0);
        let arc = |step: u64| {
            let (image, rises) = self.quadrant(first.mod_word(4) + step);
            let edge = |low| Piece::point(if low { &image.lower } else { &image.upper }.clone());
            let value = |x| value_at(x, self.evaluators(), &image, ends);
            let start = if step == 0 && a_is_inside { value(a)? } else { edge(rises) };
            let stop = match (step == count, b_is_inside) {
                (true, true) => value(b)?,
                (true, false) => edge(rises),
                (false, _) => edge(!rises),
            };
            let (least, greatest) = if rises { (start, stop) } else { (stop, start) };
            Ok(Piece::new(least.lower, greatest.upper))
        };
        (0..=count).map(arc).collect()
    }
}

/// The floor of `x/(pi/2)`, and whether that quotient is not an integer.
fn quadrant_of(x: &Number) -> Result<(Integer, bool)> {
    let quarters = (x / quarter_turn())?;
    let floor = quarters.floor()?;
    let index = floor.to_rational().ok_or_else(|| Error::undecided("the quadrant of an end"))?;
    Ok((index.numerator(), quarters.compare(&floor)?.is_gt()))
}

impl Step {
    /// The hull of the values.
    pub(super) fn image(self, set: &Set) -> Result<Set> {
        let at = |end: &End| match self {
            Step::Floor => end.map(Number::floor),
            Step::Ceil => end.map(Number::ceil),
            Step::Trunc => end.map(Number::trunc),
            Step::Round => end.map(Number::round),
            Step::Sgn => Ok((end.sign()? as i64).into()),
        };
        let Some(hull) = set.hull() else { return Ok(Set::EMPTY) };
        Ok(Piece::new(at(&hull.lower)?, at(&hull.upper)?).into())
    }
}
