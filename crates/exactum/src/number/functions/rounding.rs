//! Rounding to integers.

use std::cmp::Ordering;

use exactum_flint::{Ball, Integer};

use crate::number::Number;
use crate::number::atom::Kind;
use crate::ring::Rational;
use crate::{Error, Result, Truth, limits};

/// The most bits that rounding an irrational number may produce.
const MOST_INTEGER_BITS: i64 = 1 << 24;

impl Number {
    /// The greatest integer that is not above the number; for a complex one, of each part.
    pub fn floor(&self) -> Result<Number> {
        self.round_parts(Number::real_floor)
    }

    /// The least integer that is not below the number; for a complex one, of each part.
    pub fn ceil(&self) -> Result<Number> {
        Ok(-(-self).floor()?)
    }

    /// Rounds towards zero; for a complex number, each part.
    pub fn trunc(&self) -> Result<Number> {
        self.round_parts(|x| {
            // Near zero either sign gives 0, so the sign need not be known.
            match x.enclosure(64).magnitude() < 0 {
                true => Ok(Number::zero()),
                false if x.real_sign()?.is_lt() => Ok(-(-x).real_floor()?),
                false => x.real_floor(),
            }
        })
    }

    /// The nearest integer, with ties to the even one; for a complex number, of each part.
    pub fn round(&self) -> Result<Number> {
        self.round_parts(|x| {
            if x.pending().is_none() && x.is_plainly_integer() {
                Ok(x.clone())
            } else {
                x.nearest_integer().map(Number::from)
            }
        })
    }

    /// Whether the number is a real integer.
    pub fn is_integer(&self) -> Truth {
        if let Some(value) = self.as_rational() {
            return value.is_integer().into();
        }
        if self.is_plainly_integer() {
            return Truth::True;
        }
        if let Some(reduced) = self.modulo_one() {
            return reduced.is_integer();
        }
        if !self.enclosure(64).contains_integer() {
            return Truth::False;
        }
        match self.narrow_real_part() {
            Ok((_, nearest)) => self.equals(&nearest.into()),
            Err(_) if self.is_rational().is_false() => Truth::False,
            Err(_) => Truth::Unknown,
        }
    }

    /// An equal number modulo `2*half_turn`, if this has a multiple of that by an unexpanded power.
    pub(super) fn without_huge_turns(&self, half_turn: fn() -> Number) -> Option<Number> {
        if self.all_atoms(|atom| !matches!(atom.kind(), Kind::Radicand(_)))
            || !self.sum().powers().any(|(_, exponent)| exponent.bits() > 16)
        {
            return None;
        }
        let turn = half_turn().scaled(&2.into());
        Some((self / &turn).ok()?.modulo_one()? * turn)
    }

    /// With each rational multiple of an unexpanded integer power replaced by its fractional part.
    fn modulo_one(&self) -> Option<Number> {
        let sum = self.sum();
        let mut changed = false;
        let reduced = sum.terms().iter().map(|term @ (monomial, coefficient)| {
            let whole = Number::from(monomial.clone());
            let scale = coefficient.as_rational().filter(|_| !monomial.is_one());
            let Some((scale, residue)) =
                scale.and_then(|scale| Some((scale, whole.residue(&scale.denominator())?)))
            else {
                return Number::from(term.clone());
            };
            changed = true;
            (scale * Rational::from(residue)).split().1.into()
        });
        let reduced: Number = reduced.sum();
        changed.then_some(reduced)
    }

    /// Whether this is a sum of products of integers, some of them unexpanded powers.
    pub(in crate::number) fn is_plainly_integer(&self) -> bool {
        let sum = self.sum();
        sum.terms()
            .iter()
            .all(|(_, coefficient)| coefficient.as_rational().is_some_and(Rational::is_integer))
            && sum.powers().all(|(atom, exponent)| {
                matches!(atom.kind(), Kind::Radicand(_))
                    && exponent.is_integer()
                    && exponent.is_positive()
            })
    }

    fn round_parts(&self, round: impl Fn(&Number) -> Result<Number>) -> Result<Number> {
        if self.is_real().is_true() {
            round(self)
        } else {
            Ok(round(&self.re()?)? + round(&self.im()?)? * Number::i())
        }
    }

    fn real_floor(&self) -> Result<Number> {
        if let Some((floor, _)) = self.floor_by_steps() {
            return Ok(floor.into());
        }
        match self.modulo_one() {
            Some(reduced) => Ok(self - &reduced + reduced.real_floor()?),
            None => Ok(self.floor_and_exactness()?.0.into()),
        }
    }

    /// For a real number.
    pub(in crate::number) fn nearest_integer(&self) -> Result<Integer> {
        let (above, is_tie) = (self + Number::from(Rational::half())).floor_and_exactness()?;
        Ok(if is_tie && !above.is_even() { above - Integer::one() } else { above })
    }

    /// The floor of a real number, and whether the two are equal.
    pub(in crate::number) fn floor_and_exactness(&self) -> Result<(Integer, bool)> {
        if let Some(found) = self.floor_by_steps() {
            return Ok(found);
        } else if let Some(value) = self.as_rational() {
            return Ok((value.floor(), value.is_integer()));
        }
        let (ball, nearest) = self.narrow_real_part()?;
        let side = match super::power::ball_sign(&ball.sub(&Ball::from_integer(&nearest), 64)) {
            0 => (self - Number::from(nearest.clone())).real_sign()?,
            sign => sign.cmp(&0),
        };
        Ok((if side == Ordering::Less { nearest - Integer::one() } else { nearest }, side.is_eq()))
    }

    /// A ball for the real part with a radius below 1/4, and the integer nearest to its midpoint.
    fn narrow_real_part(&self) -> Result<(Ball, Integer)> {
        let narrow = |ball: Ball| {
            let nearest = (ball.radius().magnitude() <= -2)
                .then(|| ball.nearest_integer(2 * MOST_INTEGER_BITS as u64))?;
            Some((ball, nearest?))
        };
        let first = self.enclosure(64).into_real();
        if let Some(found) = narrow(first) {
            return Ok(found);
        }
        let too_large =
            || Error::limit(format!("cannot round a number of more than {MOST_INTEGER_BITS} bits"));
        // The digits before the point are output, not a decision, so they come on top of the limit.
        let size = limits::with_precision_cap(4096, || self.accurate_enclosure(8))
            .map_or(0, |ball| ball.magnitude().max(0));
        if size > MOST_INTEGER_BITS {
            return Err(too_large());
        }
        let by_precision = self
            .precisions(128)
            .find_map(|bits| narrow(self.enclosure(bits + size as u64).into_real()));
        let by_series = || narrow(self.accurate_enclosure(size as u64 + 8).ok()?.into_real());
        by_precision.or_else(by_series).ok_or_else(|| match self.enclosure(256).is_finite() {
            true => Error::undecided("which integers a number lies between"),
            false => too_large(),
        })
    }
}
