//! Open intervals of the line, and the request to cut one.

use std::cell::RefCell;
use std::collections::BTreeMap;

use super::{Line, Range, Zeros};
use crate::number::Number;
use crate::symbolic::{Context, Expr, Kernel};
use crate::{Error, Result};

/// An open interval that is not empty. What is found out on it holds on its parts too.
#[derive(Clone)]
pub(in crate::calculus) struct Cell<'a> {
    pub(super) line: &'a Line<'a>,
    pub(super) range: Range,
    /// Numbers that the cell lies between, even where its ends have parameters.
    pub(super) hull: [Option<Number>; 2],
    /// The smooth forms of kernels; `None` for one that has no value here.
    pub(super) smoothed: RefCell<BTreeMap<Kernel, Option<Expr>>>,
    /// The zeros that no formula gave. They could not be found again once they are ends.
    pub(super) isolated: RefCell<BTreeMap<Expr, Zeros>>,
}

/// Why a question has no one answer on a cell.
pub(in crate::calculus) enum Stop {
    /// The answer may change at these points, which lie inside and rise.
    Cut(Vec<Expr>),
    Failed(Error),
}

pub(in crate::calculus) type OnCell<T> = Result<T, Stop>;

impl From<Error> for Stop {
    fn from(error: Error) -> Stop {
        Stop::Failed(error)
    }
}

impl<'a> Cell<'a> {
    pub(super) fn new(line: &'a Line<'a>, range: Range) -> Cell<'a> {
        let hull = [&range.low, &range.high].map(|end| end.as_ref()?.as_constant().cloned());
        Cell { line, range, hull, smoothed: RefCell::default(), isolated: RefCell::default() }
    }

    /// The cells between the ends and these rising points.
    pub(super) fn divided(&self, points: &[Expr]) -> Vec<Cell<'a>> {
        let part = |range| {
            let Cell { range, mut hull, .. } = Cell::new(self.line, range);
            let hull = [0, 1].map(|side| hull[side].take().or_else(|| self.hull[side].clone()));
            Cell { range, hull, ..self.clone() }
        };
        self.range.cut(points.to_vec()).into_iter().map(part).collect()
    }

    /// What is known of the variable here.
    pub(super) fn context(&self) -> Context {
        self.range.context(&self.line.x, self.line.branch)
    }

    /// Whether `e` or an end has a symbol other than the variable.
    pub(super) fn has_parameters(&self, e: &Expr) -> bool {
        self.range.has_parameters() || e.symbols().iter().any(|symbol| *symbol != self.line.x)
    }

    /// The points that lie inside, rising.
    pub(super) fn inside(&self, points: Vec<Expr>) -> Result<Vec<Expr>> {
        let is_below = |a: Option<&Expr>, b: Option<&Expr>| {
            a.zip(b).map_or(Ok(true), |(a, b)| self.line.compare(a, b).map(|order| order.is_lt()))
        };
        let mut inside = Vec::new();
        for point in points.iter().filter(|&point| {
            [&self.range.low, &self.range.high].iter().all(|end| end.as_ref() != Some(point))
        }) {
            if is_below(self.range.low.as_ref(), Some(point))?
                && is_below(Some(point), self.range.high.as_ref())?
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

    /// A smooth expression at the sample point.
    pub(super) fn at_sample(&self, e: &Expr) -> Result<Expr> {
        e.at(&self.line.x, &self.range.sample(), &self.line.context())
    }
}
