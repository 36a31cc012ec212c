//! Open intervals of the line, and the request to cut one.

use std::cell::RefCell;
use std::collections::BTreeMap;

use exactum_flint::Fraction;

use super::Line;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::{Expr, Kernel};
use crate::{Error, Result};

/// An open interval that is not empty. An end that is `None` is infinite.
pub(super) struct Cell<'a> {
    pub(super) line: &'a Line<'a>,
    pub(super) low: Option<Expr>,
    pub(super) high: Option<Expr>,
    /// Numbers that the cell lies between, even where its ends have parameters.
    pub(super) hull: [Option<Number>; 2],
    /// The smooth forms of kernels; `None` for one that has no value here.
    pub(super) smoothed: RefCell<BTreeMap<Kernel, Option<Expr>>>,
}

/// Why a question has no one answer on a cell.
pub(super) enum Stop {
    /// The answer may change at these points, which lie inside and rise.
    Cut(Vec<Expr>),
    Failed(Error),
}

pub(super) type OnCell<T> = Result<T, Stop>;

impl From<Error> for Stop {
    fn from(error: Error) -> Stop {
        Stop::Failed(error)
    }
}

impl<'a> Cell<'a> {
    pub(super) fn new(line: &'a Line<'a>, low: Option<Expr>, high: Option<Expr>) -> Cell<'a> {
        let hull = [&low, &high].map(|end| end.as_ref()?.as_constant().cloned());
        Cell { line, low, high, hull, smoothed: RefCell::default() }
    }

    /// The cells between the ends and these rising points.
    pub(super) fn divided(&self, points: &[Expr]) -> Vec<Cell<'a>> {
        let inner = || points.iter().cloned().map(Some);
        let (lows, highs) =
            ([self.low.clone()].into_iter().chain(inner()), inner().chain([self.high.clone()]));
        let part = |(low, high)| {
            let mut part = Cell::new(self.line, low, high);
            part.hull =
                [0, 1].map(|side| part.hull[side].take().or_else(|| self.hull[side].clone()));
            part
        };
        lows.zip(highs).map(part).collect()
    }

    /// The points that lie inside, rising.
    pub(super) fn inside(&self, points: Vec<Expr>) -> Result<Vec<Expr>> {
        let is_below = |a: Option<&Expr>, b: Option<&Expr>| {
            a.zip(b).map_or(Ok(true), |(a, b)| self.line.compare(a, b).map(|order| order.is_lt()))
        };
        let mut inside = Vec::new();
        for point in points
            .iter()
            .filter(|&point| [&self.low, &self.high].iter().all(|end| end.as_ref() != Some(point)))
        {
            if is_below(self.low.as_ref(), Some(point))?
                && is_below(Some(point), self.high.as_ref())?
            {
                inside.push(point.clone());
            }
        }
        self.line.sorted(inside)
    }

    /// Goes on only if none of the points lies inside.
    pub(super) fn avoid(&self, points: Vec<Expr>) -> OnCell<()> {
        let inside = self.inside(points)?;
        if inside.is_empty() { Ok(()) } else { Err(Stop::Cut(inside)) }
    }

    pub(super) fn is_bounded(&self) -> bool {
        self.hull.iter().all(Option::is_some)
    }

    /// Both ends, if they are numbers.
    pub(super) fn numeric_ends(&self) -> Option<[&Number; 2]> {
        Some([self.low.as_ref()?.as_constant()?, self.high.as_ref()?.as_constant()?])
    }

    /// A point inside, which is a short rational if the ends are numbers.
    pub(super) fn sample(&self) -> Expr {
        let (low, high) = match (&self.low, &self.high) {
            (None, None) => return Expr::zero(),
            (Some(low), None) => (low.clone(), low + Expr::from(2)),
            (None, Some(high)) => (high - Expr::from(2), high.clone()),
            (Some(low), Some(high)) => (low.clone(), high.clone()),
        };
        let short =
            low.as_constant().zip(high.as_constant()).and_then(|(a, b)| rational_between(a, b));
        short.map_or_else(|| (low + high).scaled(&Rational::half().into()), Expr::from)
    }

    /// A smooth expression at the sample point.
    pub(super) fn at_sample(&self, e: &Expr) -> Result<Expr> {
        e.at(&self.line.x, &self.sample(), &self.line.context())
    }
}

/// The simplest rational in the middle half of the interval, if balls of modest size find it.
fn rational_between(low: &Number, high: &Number) -> Option<Rational> {
    [64, 512, 4096].into_iter().find_map(|bits| {
        let low =
            Rational::from(low.enclosure(bits).re().upper_bound(bits).midpoint_fraction(1 << 14)?);
        let high =
            Rational::from(high.enclosure(bits).re().lower_bound(bits).midpoint_fraction(1 << 14)?);
        let quarter = (&high - &low) * Rational::new(1, 4);
        quarter.is_positive().then(|| simplest(&(low + &quarter), &(high - &quarter)))
    })
}

/// The rational with the least denominator in a closed interval.
pub(super) fn simplest(low: &Rational, high: &Rational) -> Rational {
    Fraction::simplest_between(&low.to_fraction(), &high.to_fraction()).into()
}
