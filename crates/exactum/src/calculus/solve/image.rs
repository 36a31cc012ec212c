//! The values of a function of one symbol, from the stretches on which it is monotone.

use super::set::Run;
use super::shadow::one_period;
use super::{Problem, Solved, solve, unsolved};
use crate::calculus::Limit;
use crate::calculus::line::ends::value_at;
use crate::calculus::line::{Range, Smooth, zeros};
use crate::function::Function::Floor;
use crate::symbolic::{Branch, Cases, Condition, Expr, Signs, Symbol};
use crate::{Error, ErrorKind, Result};

#[derive(Default)]
pub(super) struct Image {
    /// Values that are taken.
    pub(super) values: Vec<Expr>,
    /// For each open stretch, the limits at its ends.
    pub(super) spans: Vec<[Limit; 2]>,
    /// The ends of the stretches, and of the region.
    breaks: Vec<Expr>,
    /// The limits at infinity.
    tails: Vec<Limit>,
}

pub(super) fn runs(condition: &Condition, x: &Symbol, branch: &Branch) -> Result<Vec<Run>> {
    let problem = Problem::new(x, branch);
    let condition = problem.prepared(condition)?;
    problem.runs(&condition, problem.sweep(&condition, &Range::default())?)
}

/// A formula that fails is no proof that there are no values.
fn refusal(error: Error) -> Error {
    if error.kind() == ErrorKind::Singular { unsolved(error.message()) } else { error }
}

impl Image {
    /// The real values of `e` on `region`.
    pub(super) fn new(e: &Expr, x: &Symbol, region: &Condition, branch: &Branch) -> Result<Image> {
        let inside = region.and(&Condition::sign(e, Signs::REAL));
        Image::within(e, x, &inside.and(&one_period(&inside, e, x)), branch).map_err(refusal)
    }

    fn within(e: &Expr, x: &Symbol, inside: &Condition, branch: &Branch) -> Result<Image> {
        let at = |point: &Expr| {
            value_at(e, x, point, branch)?.ok_or_else(|| unsolved("a value is missing"))
        };
        let (mut image, runs) = (Image::default(), runs(inside, x, branch)?);
        if x.is_integer() || runs.iter().any(|run| !run.rest.is_true()) {
            let Solved::Finite(points) = solve(inside, x, branch)? else {
                return Err(unsolved("the region is not a finite union of intervals"));
            };
            return Ok(Image { values: points.iter().map(at).collect::<Result<_>>()?, ..image });
        }
        for Run { low, high, holes, .. } in runs {
            let mut points: Vec<_> =
                low.iter().chain(&high).filter(|end| end.1).map(|end| end.0.clone()).collect();
            image
                .breaks
                .extend(low.iter().chain(&high).map(|end| end.0.clone()).chain(holes.clone()));
            let is_point = low.is_some() && low == high;
            let whole = Range { low: low.map(|end| end.0), high: high.map(|end| end.0) };
            for range in whole.cut(holes).into_iter().filter(|_| !is_point) {
                let pieces = Smooth::pieces(&Cases::total(e.clone()), x, &range, branch)?;
                for (place, piece) in pieces.into_iter().enumerate() {
                    let piece = piece.filter(Smooth::is_real);
                    let piece = piece
                        .ok_or_else(|| unsolved("the function is not written in real terms"))?;
                    let (range, ends) =
                        (piece.range(), [piece.end(0, branch)?, piece.end(1, branch)?]);
                    let slope = piece.formula().derivative(x, &range.context(x, branch))?;
                    let turns = zeros([&slope], x, range, branch)?;
                    let inner = turns.iter().map(|turn| at(turn).map(Limit::Finite));
                    let limits =
                        [&ends[..1], &inner.collect::<Result<Vec<_>>>()?, &ends[1..]].concat();
                    image
                        .spans
                        .extend(limits.windows(2).map(|pair| [pair[0].clone(), pair[1].clone()]));
                    let far = ends
                        .into_iter()
                        .zip([&range.low, &range.high])
                        .filter(|(_, end)| end.is_none());
                    image.tails.extend(far.map(|(limit, _)| limit));
                    points.extend(range.low.clone().filter(|_| place > 0).into_iter().chain(turns));
                }
            }
            image.values.extend(points.iter().map(at).collect::<Result<Vec<_>>>()?);
            image.breaks.extend(points);
        }
        Ok(image)
    }

    /// Values and limits of `e` among which are its bounds on the integers of `region`. On a monotone
    /// stretch those are at the integers nearest its ends.
    pub(super) fn on_integers(
        e: &Expr,
        x: &Symbol,
        region: &Condition,
        branch: &Branch,
    ) -> Result<Vec<Limit>> {
        let (inside, context) = (region.and(&Condition::sign(e, Signs::REAL)), branch.context());
        let Image { breaks, mut tails, .. } =
            Image::within(e, x, &inside, branch).map_err(refusal)?;
        for point in breaks {
            let floor = point.call(Floor, &context)?;
            for near in [-1, 0, 1].map(|step| &floor + Expr::from(step)) {
                if branch
                    .holds(&inside.substitute(&[(x.clone(), near.clone())].into(), &context)?)?
                {
                    tails.push(
                        value_at(e, x, &near, branch)?.map_or(Limit::Undefined, Limit::Finite),
                    );
                }
            }
        }
        Ok(tails)
    }

    /// Where `level` less some value has one of the signs.
    pub(super) fn compared(
        &self,
        level: &Expr,
        signs: Signs,
        branch: &Branch,
    ) -> Result<Condition> {
        let against = |limit: &Limit, signs: Signs| match limit {
            Limit::Finite(value) => Ok(Condition::sign(&(level - value), signs)),
            Limit::Infinite(side) => Ok(signs.meets(branch.sign(side)?.reverse().into()).into()),
            Limit::Undefined => Err(unsolved("the function has no limit at an end")),
        };
        let mut parts: Vec<_> =
            self.values.iter().map(|value| Condition::sign(&(level - value), signs)).collect();
        for ends in &self.spans {
            if let [Limit::Finite(a), Limit::Finite(b)] = ends
                && branch.is_zero(&(a - b))?
            {
                parts.push(against(&ends[0], signs)?);
                continue;
            }
            let beyond =
                |side| Ok::<_, Error>(against(&ends[0], side)?.or(&against(&ends[1], side)?));
            let (below, above) = (beyond(Signs::NEGATIVE)?, beyond(Signs::POSITIVE)?);
            let sides =
                [below.clone(), below.and(&above), above].into_iter().zip(Signs::REAL.orderings());
            parts.extend(
                sides.filter(|(_, sign)| signs.meets((*sign).into())).map(|(side, _)| side),
            );
        }
        Ok(Condition::any(parts))
    }
}
