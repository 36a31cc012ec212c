//! The last resort for zeros: a monotonic function has at most one, which is then narrowed.

use std::cmp::Ordering;

use super::Zeros;
use crate::calculus::line::Cell;
use crate::calculus::line::{nested, unsolved};
use crate::calculus::{Approach, limit, numeric};
use crate::effort::MONOTONY_DERIVATIVES;
use crate::ring::Rational;
use crate::symbolic::{Condition, Expr, Signs};
use crate::{ErrorKind, Result};

/// A zero is narrowed by exact signs this often, before balls take over.
const NARROWINGS: usize = 90;

impl Cell<'_> {
    /// `None` if this way does not apply.
    pub(super) fn zeros_by_monotony(&self, e: &Expr) -> Result<Option<Zeros>> {
        let line = self.line;
        if self.has_parameters(e) {
            return Ok(None);
        }
        let context = self.context();
        let slope = e.derivative(&line.x, &line.context())?;
        let signs = context.signs(&slope);
        let mut points =
            match signs.within(Signs::NONNEGATIVE) || signs.within(Signs::NONPOSITIVE) {
                true => Vec::new(),
                false => match nested(&line.derivatives, MONOTONY_DERIVATIVES as u32, || {
                    self.zeros(&slope)
                }) {
                    None => return Ok(None),
                    Some(Err(error)) if error.kind() == ErrorKind::Undecided => return Ok(None),
                    Some(zeros) => self.inside(zeros?.points)?,
                },
            };
        // On each piece it is constant or strictly monotonic, since it is analytic.
        let mut may_vanish = false;
        for piece in self.divided(&points) {
            let at_low = piece.sign_near(
                e,
                piece.range.low.clone().map_or(Approach::NegativeInfinity, Approach::Right),
            )?;
            let at_high = piece.sign_near(
                e,
                piece.range.high.clone().map_or(Approach::Infinity, Approach::Left),
            )?;
            may_vanish |= at_low.is_eq();
            if at_low != at_high {
                points.push(piece.only_zero(e, at_low)?);
            }
        }
        Ok(Some(Zeros { points, may_vanish }))
    }

    pub(in crate::calculus::line) fn sign_near(
        &self,
        e: &Expr,
        approach: Approach,
    ) -> Result<Ordering> {
        for sign in [Ordering::Greater, Ordering::Less] {
            if limit::eventually(
                &Condition::sign(e, sign.into()),
                &self.line.x,
                &approach,
                self.line.branch,
            )? {
                return Ok(sign);
            }
        }
        Ok(Ordering::Equal)
    }

    /// The one zero of a function that has the sign `before` to its left.
    fn only_zero(&self, e: &Expr, before: Ordering) -> Result<Expr> {
        let line = self.line;
        let sign_at = |point: &Expr| line.branch.sign(&e.at(&line.x, point, &line.context())?);
        let mut bracket = Cell::new(line, self.range.clone());
        for _ in 0..NARROWINGS {
            let point = match (&bracket.range.low, &bracket.range.high) {
                (Some(end), None) | (None, Some(end))
                    if end.as_rational().is_some_and(|end| end.abs() > 1.into()) =>
                {
                    let stride =
                        Expr::from(end.as_rational().map(Rational::abs).unwrap_or_default());
                    if bracket.range.high.is_none() { end + stride } else { end - stride }
                }
                _ => bracket.range.sample(),
            };
            match sign_at(&point)? {
                Ordering::Equal => return Ok(point),
                sign if sign == before => bracket.range.low = Some(point),
                _ => bracket.range.high = Some(point),
            }
        }
        let no_form = |place: &str| {
            unsolved(&format!(
                "no closed form was found for a point{place} where the two sides are equal"
            ))
        };
        let ends = bracket.range.numeric_ends().ok_or_else(|| no_form(""))?;
        let root = numeric::root_in(e, &line.x, ends).map(Expr::from);
        root.ok_or_else(|| {
            no_form(
                &ends[0]
                    .approx(6)
                    .map_or(String::new(), |near| format!(" near {}", near.form().text())),
            )
        })
    }
}
