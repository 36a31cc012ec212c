//! Finite unions of closed intervals.

use super::end::End;
use super::piece::Piece;
use crate::form::Form;
use crate::number::{Number, Rounding};
use crate::{Result, limits};

/// Rising pieces, none of which meets another.
#[derive(Clone, Debug, Default)]
pub(crate) struct Set(Vec<Piece>);

impl Set {
    pub(crate) const EMPTY: Set = Set(Vec::new());

    /// The union of pieces in any order.
    pub(crate) fn union_of(mut pieces: Vec<Piece>) -> Result<Set> {
        pieces.retain(Piece::has_members);
        if pieces.len() < 2 {
            return Ok(Set(pieces));
        }
        let later = pieces.split_off(pieces.len() / 2);
        Set::union_of(pieces)?.union(Set::union_of(later)?)
    }

    pub(crate) fn union(self, other: Set) -> Result<Set> {
        let (mut left, mut right) = (self.0.into_iter().peekable(), other.0.into_iter().peekable());
        let mut merged: Vec<Piece> = Vec::new();
        loop {
            limits::tick(1);
            let from_left = match (left.peek(), right.peek()) {
                (Some(a), Some(b)) => a.lower.compare(&b.lower)?.is_le(),
                (a, _) => a.is_some(),
            };
            let Some(next) = (if from_left { left.next() } else { right.next() }) else {
                return Ok(Set(merged));
            };
            match merged.last_mut() {
                Some(last) if next.lower.compare(&last.upper)?.is_le() => {
                    last.upper = last.upper.max(&next.upper)?;
                }
                _ => merged.push(next),
            }
        }
    }

    pub(crate) fn intersection(&self, other: &Set) -> Result<Set> {
        let mut common = Vec::new();
        for a in &self.0 {
            limits::tick(other.0.len());
            for b in &other.0 {
                common.extend(a.intersection(b)?);
            }
        }
        Ok(Set(common))
    }

    pub(super) fn within(&self, piece: Piece) -> Result<Set> {
        self.intersection(&piece.into())
    }

    pub(crate) fn pieces(&self) -> &[Piece] {
        &self.0
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn is_bounded(&self) -> bool {
        self.0.iter().all(|piece| piece.lower.finite().is_some() && piece.upper.finite().is_some())
    }

    pub(crate) fn as_point(&self) -> Option<&Number> {
        if let [piece] = &self.0[..] { piece.as_point() } else { None }
    }

    pub(crate) fn hull(&self) -> Option<Piece> {
        Some(Piece::new(self.0.first()?.lower.clone(), self.0.last()?.upper.clone()))
    }

    pub(crate) fn includes(&self, other: &Set) -> Result<bool> {
        let mut mine = self.0.iter().peekable();
        for piece in &other.0 {
            while !mine.peek().map_or(Ok(true), |outer| outer.includes(piece))? {
                mine.next();
            }
        }
        Ok(other.is_empty() || mine.peek().is_some())
    }

    pub(crate) fn contains_zero(&self) -> Result<bool> {
        self.includes(&Piece::point(0).into())
    }

    /// The union of the images of the pieces.
    pub(super) fn map<I: IntoIterator<Item = Piece>>(
        &self,
        mut image: impl FnMut(&Piece) -> Result<I>,
    ) -> Result<Set> {
        let mut pieces = Vec::new();
        for piece in &self.0 {
            limits::tick(1);
            pieces.extend(image(piece)?);
        }
        Set::union_of(pieces)
    }

    /// The union of the images of each pair of pieces.
    pub(super) fn pairs<I: IntoIterator<Item = Piece>>(
        &self,
        other: &Set,
        image: impl Fn(&Piece, &Piece) -> Result<I>,
    ) -> Result<Set> {
        self.map(|a| Ok(other.map(|b| image(a, b))?.0))
    }

    pub(super) fn negated(&self) -> Set {
        Set(self.0.iter().rev().map(Piece::negated).collect())
    }

    pub(super) fn plus(&self, other: &Set) -> Result<Set> {
        self.pairs(other, |a, b| Ok([a.plus(b)]))
    }

    pub(super) fn times(&self, other: &Set) -> Result<Set> {
        self.pairs(other, |a, b| Ok([a.times(b)?]))
    }

    pub(super) fn recip(&self) -> Result<Set> {
        self.map(Piece::reciprocals)
    }

    pub(super) fn abs(&self) -> Result<Set> {
        self.map(|piece| Ok([piece.abs()?]))
    }

    /// A set with short ends that includes this one.
    pub(super) fn rounded(&self) -> Set {
        self.map(|piece| Ok([piece.rounded()])).unwrap_or_else(|_| Piece::WHOLE.into())
    }

    /// Fills gaps, evenly spread, until at most `most` pieces are left.
    pub(super) fn coarsened(&self, most: usize) -> Set {
        let join =
            |run: &[Piece]| Piece::new(run[0].lower.clone(), run[run.len() - 1].upper.clone());
        Set(self.0.chunks(self.0.len().div_ceil(most).max(1)).map(join).collect())
    }

    /// The smallest set with binary64 ends that includes this one.
    pub(super) fn to_binary64(&self) -> Result<Set> {
        let round = |end: &End, rounding| -> Result<End> {
            let Some(value) = end.finite() else { return Ok(end.clone()) };
            Ok(match value.to_f64(rounding)? {
                f64::INFINITY => End::Infinity,
                f64::NEG_INFINITY => End::NegativeInfinity,
                rounded => Number::from_f64(rounded)?.into(),
            })
        };
        self.map(|piece| {
            Ok([Piece::new(
                round(&piece.lower, Rounding::Down)?,
                round(&piece.upper, Rounding::Up)?,
            )])
        })
    }

    /// The smallest set whose ends have that many significant digits and that includes this one.
    pub(super) fn to_decimals(&self, digits: usize) -> Result<Set> {
        self.map(|Piece { lower, upper }| {
            let upper = upper.negated().decimal_below(digits)?.negated();
            Ok([Piece::new(lower.decimal_below(digits)?, upper)])
        })
    }

    /// With `digits`, the ends are decimals of that length.
    pub(super) fn form(&self, digits: Option<usize>) -> Form {
        let end = |end: &End| {
            let decimal = digits.and_then(|digits| end.finite()?.approx(digits).ok());
            decimal.map_or_else(|| end.form(), |decimal| decimal.form())
        };
        let call = |name: &str, a: &End, b: &End| Form::Call(name.into(), vec![end(a), end(b)]);
        let interval = |piece: &Piece| call("interval", &piece.lower, &piece.upper);
        match &self.0[..] {
            [] => Form::Name("empty".into()),
            [piece] => interval(piece),
            [
                Piece { lower: End::NegativeInfinity, upper },
                Piece { lower, upper: End::Infinity },
            ] => call("exterior", upper, lower),
            pieces => Form::Call("union".into(), pieces.iter().map(interval).collect()),
        }
    }
}

impl From<Piece> for Set {
    fn from(piece: Piece) -> Set {
        Some(piece).into()
    }
}

impl From<Option<Piece>> for Set {
    fn from(piece: Option<Piece>) -> Set {
        Set(piece.into_iter().filter(Piece::has_members).collect())
    }
}
