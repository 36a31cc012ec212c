//! The images of sets under the real functions of one argument.

use exactum_flint::Integer;

use super::end::{End, ROUNDED_BITS, ball_of};
use super::piece::Piece;
use super::set::Set;
use super::special::Graph;
use crate::function::Function::{self, *};
use crate::function::{Head, Monotony, Reals, Stretch};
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

impl From<Stretch> for Piece {
    fn from(stretch: Stretch) -> Piece {
        let mut piece = Piece::WHOLE;
        for (end, side, _) in stretch.ends() {
            *(if side.is_gt() { &mut piece.lower } else { &mut piece.upper }) = end.number().into();
        }
        piece
    }
}

impl Function {
    /// The closure of the arguments at which it is real.
    pub(super) fn real_domain(self) -> Piece {
        if let Reals::On(stretch) = self.record().real_on { stretch.into() } else { Piece::WHOLE }
    }

    pub(super) fn is_circular(self) -> bool {
        matches!(self, Sin | Cos | Tan | Cot | Sec | Csc)
    }

    pub(super) fn image(self, set: &Set, ends: Ends) -> Result<Set> {
        match (self, self.record().monotony) {
            (Abs, _) => set.abs(),
            (Floor | Ceil | Trunc | Round | Sgn, _) => self.hull_of_steps(set),
            _ if self.is_circular() => self.periodic_image(set, ends),
            (_, Monotony::Rising | Monotony::Falling) => {
                self.monotone_image(&set.within(self.real_domain())?, ends)
            }
            (_, Monotony::RisingFromZero) => self.monotone_image(&set.abs()?, ends),
            (Bernoulli | Fibonacci, _) => Err(Error::undecided("the range of a sequence")),
            (_, Monotony::Neither) if self.record().is_special => {
                Graph { head: Head::Function(self), orders: &[] }.image(set)
            }
            (_, Monotony::Neither) => Err(Error::undecided("the range of a function")),
        }
    }

    /// A piece around its value, inside `bounds`, where the value is known to lie.
    fn value_at(self, x: &Number, bounds: &Piece, ends: Ends) -> Result<Piece> {
        if ends == Ends::Exact {
            return Ok(Piece::point(self.of(x)?));
        }
        let around = Piece::around(&self.enclose_real(&ball_of(x), 2 * ROUNDED_BITS));
        Ok(around.intersection(bounds)?.unwrap_or(around))
    }

    fn monotone_image(self, set: &Set, ends: Ends) -> Result<Set> {
        let (domain, image) = (self.real_domain(), Piece::from(self.record().values));
        let falls = self.record().monotony == Monotony::Falling;
        let at = |end: &End| {
            let is_last = end.compare(&domain.upper)?.is_eq();
            match end.finite() {
                Some(x) if !is_last && end.compare(&domain.lower)?.is_ne() => {
                    self.value_at(x, &image, ends)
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

    fn hull_of_steps(self, set: &Set) -> Result<Set> {
        let at = |end: &End| match self {
            Sgn => Ok((end.sign()? as i64).into()),
            _ => end.map(|x| self.of(x)),
        };
        let Some(hull) = set.hull() else { return Ok(Set::EMPTY) };
        Ok(Piece::new(at(&hull.lower)?, at(&hull.upper)?).into())
    }
}

pub(super) fn quarter_turn() -> Number {
    Number::pi() * Number::from(Rational::half())
}

/// For the circular functions.
impl Function {
    /// The image of the quadrant from `k*pi/2` to `(k+1)*pi/2`, and whether the function rises there.
    fn quadrant(self, k: u64) -> (Piece, bool) {
        let k = if matches!(self, Cos | Sec) { k + 1 } else { k } % 4;
        let signed = |piece: Piece, positive| if positive { piece } else { piece.negated() };
        match self {
            Sin | Cos => (signed(Piece::new(0, 1), k < 2), k == 0 || k == 3),
            Csc | Sec => (signed(Piece::new(1, End::Infinity), k < 2), k == 1 || k == 2),
            _ => (signed(Piece::non_negative(), k % 2 == 0), self == Tan),
        }
    }

    fn periodic_image(self, set: &Set, ends: Ends) -> Result<Set> {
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
            let value = |x| self.value_at(x, &image, ends);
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
