//! Connected closed sets of reals, and their sums and products.

use exactum_flint::Ball;

use super::end::End;
use crate::Result;
use crate::number::Number;
use crate::ring::Rational;

/// The reals from `lower` to `upper`, where `lower <= upper`.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub(crate) lower: End,
    pub(crate) upper: End,
}

impl Piece {
    pub(crate) const WHOLE: Piece = Piece { lower: End::NegativeInfinity, upper: End::Infinity };

    pub(crate) fn new(lower: impl Into<End>, upper: impl Into<End>) -> Piece {
        Piece { lower: lower.into(), upper: upper.into() }
    }

    pub(crate) fn point(value: impl Into<End>) -> Piece {
        let value = value.into();
        Piece { lower: value.clone(), upper: value }
    }

    pub(super) fn non_negative() -> Piece {
        Piece::new(0, End::Infinity)
    }

    pub(super) fn non_positive() -> Piece {
        Piece::new(End::NegativeInfinity, 0)
    }

    pub(super) fn around(ball: &Ball) -> Piece {
        Piece { lower: End::below(ball), upper: End::above(ball) }
    }

    /// False if both ends are the same infinity.
    pub(super) fn has_members(&self) -> bool {
        !matches!(self.lower, End::Infinity) && !matches!(self.upper, End::NegativeInfinity)
    }

    /// The only member, if both ends are written alike.
    pub(crate) fn as_point(&self) -> Option<&Number> {
        let (lower, upper) = (self.lower.finite()?, self.upper.finite()?);
        lower.identical(upper).then_some(lower)
    }

    pub(crate) fn is_point(&self) -> Result<bool> {
        Ok(self.as_point().is_some() || self.lower.compare(&self.upper)?.is_eq())
    }

    pub(crate) fn width(&self) -> End {
        self.upper.plus(&self.lower.negated())
    }

    /// The middle, or for an unbounded piece a member that moves outward fast under bisection.
    pub(crate) fn inner_point(&self) -> Number {
        match (self.lower.finite(), self.upper.finite()) {
            (Some(lower), Some(upper)) => (lower + upper) * Number::from(Rational::half()),
            (Some(lower), None) => lower + stride_from(lower),
            (None, Some(upper)) => upper - stride_from(upper),
            (None, None) => Number::zero(),
        }
    }

    pub(super) fn includes(&self, other: &Piece) -> Result<bool> {
        Ok(self.lower.compare(&other.lower)?.is_le() && other.upper.compare(&self.upper)?.is_le())
    }

    pub(crate) fn intersection(&self, other: &Piece) -> Result<Option<Piece>> {
        // Each is known to be in order, so only the ends that cross over need comparing.
        if self.lower.compare(&other.upper)?.is_gt() || other.lower.compare(&self.upper)?.is_gt() {
            return Ok(None);
        }
        Ok(Some(Piece::new(self.lower.max(&other.lower)?, self.upper.min(&other.upper)?)))
    }

    pub(super) fn hull(&self, other: &Piece) -> Result<Piece> {
        Ok(Piece::new(self.lower.min(&other.lower)?, self.upper.max(&other.upper)?))
    }

    pub(super) fn rounded(&self) -> Piece {
        Piece::new(self.lower.rounded_down(), self.upper.rounded_up())
    }

    pub(super) fn negated(&self) -> Piece {
        Piece::new(self.upper.negated(), self.lower.negated())
    }

    pub(super) fn plus(&self, other: &Piece) -> Piece {
        Piece::new(self.lower.plus(&other.lower), self.upper.plus(&other.upper))
    }

    pub(super) fn times(&self, other: &Piece) -> Result<Piece> {
        let (a, b) = (self, other);
        Ok(match (a.lower.sign()?.is_ge(), b.lower.sign()?.is_ge()) {
            (true, true) => Piece::new(a.lower.times(&b.lower)?, a.upper.times(&b.upper)?),
            (true, false) => {
                let factor = if b.upper.sign()?.is_ge() { &a.upper } else { &a.lower };
                Piece::new(a.upper.times(&b.lower)?, factor.times(&b.upper)?)
            }
            (false, true) => b.times(a)?,
            _ if a.upper.sign()?.is_le() => a.negated().times(b)?.negated(),
            _ if b.upper.sign()?.is_le() => b.negated().times(a)?.negated(),
            _ => Piece::new(
                a.lower.times(&b.upper)?.min(&a.upper.times(&b.lower)?)?,
                a.lower.times(&b.lower)?.max(&a.upper.times(&b.upper)?)?,
            ),
        })
    }

    pub(super) fn abs(&self) -> Result<Piece> {
        Ok(if self.lower.sign()?.is_ge() {
            self.clone()
        } else if self.upper.sign()?.is_le() {
            self.negated()
        } else {
            Piece::new(0, self.lower.negated().max(&self.upper)?)
        })
    }

    /// The reciprocals of the negative members and those of the positive ones.
    pub(super) fn reciprocals(&self) -> Result<Vec<Piece>> {
        let recip = |end: &End| end.finite().map_or(Ok(0.into()), |x| x.recip().map(End::Finite));
        let (below, above) = (self.lower.sign()?, self.upper.sign()?);
        if below == above && below.is_ne() {
            return Ok(vec![Piece::new(recip(&self.upper)?, recip(&self.lower)?)]);
        }
        let mut parts = Vec::new();
        if below.is_lt() {
            parts.push(Piece::new(End::NegativeInfinity, recip(&self.lower)?));
        }
        if above.is_gt() {
            parts.push(Piece::new(recip(&self.upper)?, End::Infinity));
        }
        Ok(parts)
    }
}

fn stride_from(end: &Number) -> Number {
    end.abs().unwrap_or_else(|_| Number::zero()) + Number::one()
}
