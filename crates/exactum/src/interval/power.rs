//! The images of sets under powers and roots.

use std::cmp::Ordering::{Equal, Greater, Less};

use exactum_flint::Integer;

use super::end::{End, ROUNDED_BITS, ball_of};
use super::function::Ends;
use super::piece::Piece;
use super::set::Set;
use crate::Result;
use crate::number::Number;

/// A piece around `base^exponent` for `base >= 0`, or around its limit where an end is 0 or infinite.
fn corner(base: &End, exponent: &End, ends: Ends) -> Result<Piece> {
    // The sign of exponent*log(base).
    let growth = (base.compare(&1.into())? as i8 * exponent.sign()? as i8).cmp(&0);
    let bounds = match growth {
        Less => Piece::new(0, 1),
        Equal => return Ok(Piece::point(1)),
        Greater => Piece::new(1, End::Infinity),
    };
    Ok(match (base.finite(), exponent.finite()) {
        (Some(x), Some(y)) if x.sign()?.is_gt() => match ends {
            Ends::Exact => Piece::point(x.pow(y)?),
            Ends::Outward => {
                let around = Piece::around(&ball_of(x).pow(&ball_of(y), 2 * ROUNDED_BITS));
                around.intersection(&bounds)?.unwrap_or(bounds)
            }
        },
        _ => Piece::point(if growth == Less { bounds.lower } else { bounds.upper }),
    })
}

/// The powers of positive bases, and of 0 with positive exponents.
pub(super) fn power(bases: &Set, exponents: &Set, ends: Ends) -> Result<Set> {
    bases.within(Piece::non_negative())?.pairs(exponents, |x, y| {
        if x.upper.sign()?.is_eq() {
            return Ok(y.upper.sign()?.is_gt().then(|| Piece::point(0)));
        }
        // The power is monotone in each argument, so its extremes are at corners: for exponents of
        // one sign, at a known side.
        let along = |y: &End| -> Result<Piece> {
            let (first, last) = (corner(&x.lower, y, ends)?, corner(&x.upper, y, ends)?);
            let (least, greatest) = if y.sign()?.is_lt() { (last, first) } else { (first, last) };
            Ok(Piece::new(least.lower, greatest.upper))
        };
        let low = along(&y.lower)?;
        Ok(Some(if y.as_point().is_some() { low } else { low.hull(&along(&y.upper)?)? }))
    })
}

/// The image under `sgn(x)*abs(x)^exponent`, for a positive exponent.
pub(super) fn odd_power(set: &Set, exponent: Number, ends: Ends) -> Result<Set> {
    let exponent = End::from(exponent);
    let at = |end: &End| match end.sign()? {
        Less => corner(&end.negated(), &exponent, ends).map(|piece| piece.negated()),
        _ => corner(end, &exponent, ends),
    };
    set.map(|piece| Ok([Piece::new(at(&piece.lower)?.lower, at(&piece.upper)?.upper)]))
}

pub(super) fn integer_power(set: &Set, exponent: &Integer, ends: Ends) -> Result<Set> {
    if exponent.is_zero() {
        set.map(|_| Ok([Piece::point(1)]))
    } else if exponent.is_negative() {
        integer_power(&set.recip()?, &-exponent, ends)
    } else if exponent.mod_word(2) == 0 {
        odd_power(&set.abs()?, exponent.clone().into(), ends)
    } else {
        odd_power(set, exponent.clone().into(), ends)
    }
}
