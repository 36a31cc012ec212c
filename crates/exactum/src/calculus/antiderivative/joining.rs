//! Joins the antiderivatives of the pieces of a function into one that has no jump.

use std::collections::BTreeSet;

use super::primitive;
use crate::calculus::breaks::{Range, zeros};
use crate::calculus::ends::{limit_of_continuous, value_at};
use crate::calculus::pieces::{Piece, pieces, unfolded};
use crate::calculus::shape::{all_functions_of, edges, functions_of, hazards, ratio, varying_part};
use crate::calculus::{Limit, undecided_as_none};
use crate::extended::Function::{Abs, Im, Log, Sgn};
use crate::symbolic::{Arm, Branch, Cases, Condition, Effort, Expr, Kernel, Signs, Symbol};
use crate::{ErrorKind, Result};

/// A range, with a formula that is a continuous antiderivative wherever the integrand is real and continuous.
pub(crate) struct Stretch {
    pub(crate) range: Range,
    /// Either is `Singular` where the integrand has no value.
    pub(crate) integrand: Result<Expr>,
    pub(crate) formula: Result<Expr>,
}

pub(crate) fn stretches(f: &Cases<Expr>, x: &Symbol, range: &Range, branch: &Branch) -> Result<Vec<Stretch>> {
    let mut found = Vec::new();
    for Piece { range, value } in pieces(f, x, range, branch)? {
        let parts = match value.clone().and_then(|f| primitive(&f, x, &range, branch)) {
            Ok(found) if found.doubtful => parts_without_jumps(&found.formula, &found.integrand, x, &range, branch)?,
            found => vec![Piece { range, value: found.map(|found| found.formula) }],
        };
        found.extend(parts.into_iter().map(|part| Stretch { range: part.range, integrand: value.clone(), formula: part.value }));
    }
    Ok(found)
}

/// Functions that are not real can make a real integrand, as in `sqrt(x)*sqrt(x + 1)` below -1. The
/// imaginary part of the formula is constant there, and is taken off.
pub(super) fn made_real(stretch: Stretch, x: &Symbol, branch: &Branch) -> Result<Vec<Stretch>> {
    let (Ok(f), Ok(formula)) = (&stretch.integrand, &stretch.formula) else { return Ok(vec![stretch]) };
    let (context, inside) = (branch.context(), stretch.range.context(x, branch).at(Effort::Glance));
    let is_branch = |kernel: &Kernel| kernel.as_radical().is_some() || kernel.argument_of(Log).is_some();
    let mut branches = functions_of(f, x);
    branches.retain(|kernel| is_branch(kernel) && !inside.is_real(&kernel.clone().into()));
    let bases: BTreeSet<&Expr> = branches.iter().map(|kernel| &kernel.arguments()[0]).collect();
    if bases.len() < 2 || !f.has_real_coefficients() {
        return Ok(vec![stretch]);
    }
    let sides: Vec<Expr> = bases.iter().flat_map(|base| [base.numerator(), base.denominator()]).collect();
    let Some(points) = undecided_as_none(zeros(&sides, x, &stretch.range, branch))? else { return Ok(vec![stretch]) };
    let mut parts = Vec::new();
    for range in stretch.range.cut(points) {
        let mut formula = formula.clone();
        let is_real_here = range.context(x, branch).is_real(f) || value_at(f, x, &range.sample(), branch)?.is_some_and(|value| context.is_real(&value));
        if is_real_here && let Some(value) = value_at(&formula, x, &range.sample(), branch)? {
            formula = formula - value.call(Im, &branch.context())?.scaled(&crate::Number::i());
        }
        parts.push(Stretch { range, integrand: Ok(f.clone()), formula: Ok(formula) });
    }
    Ok(if parts.iter().all(|part| part.formula == stretch.formula) { vec![stretch] } else { parts })
}

/// Cuts where the formula switches, and where it alone has no value.
fn parts_without_jumps(formula: &Expr, f: &Expr, x: &Symbol, range: &Range, branch: &Branch) -> Result<Vec<Piece>> {
    let mut parts = Vec::new();
    let whole = || Ok(vec![Piece { range: range.clone(), value: Ok(formula.clone()) }]);
    let has_steps = all_functions_of(formula, x).iter().any(|kernel| kernel.argument_of(Sgn).is_some());
    for piece in if has_steps { unfolded(formula, x, range, branch) } else { whole() }? {
        let Ok(formula) = &piece.value else {
            parts.push(piece);
            continue;
        };
        let context = piece.range.context(x, branch);
        let is_real = f.domain().and(&Condition::sign(f, Signs::REAL));
        let mut suspects = &hazards(formula, x, &context)? - &hazards(f, x, &context)?;
        suspects.retain(|suspect| !context.proves(suspect, Signs::NONZERO) && !context.is_impossible(&Condition::vanishes(suspect).and(&is_real)));
        let mut points = Vec::new();
        for point in zeros(&suspects, x, &piece.range, branch)? {
            if value_at(f, x, &point, branch)?.is_some() && value_at(formula, x, &point, branch)?.is_none() {
                points.push(point);
            }
        }
        parts.extend(piece.range.cut(points).into_iter().map(|range| Piece { range, value: Ok(formula.clone()) }));
    }
    Ok(parts)
}

impl Stretch {
    /// The finite limit of the formula at the low end, for 0, or the high end, for 1. There is
    /// none to join to where the integrand has no value or is not real.
    pub(super) fn end(&self, side: usize, x: &Symbol, branch: &Branch) -> Result<Option<Expr>> {
        let (f, formula) = match (&self.integrand, &self.formula) {
            (Err(error), _) if error.kind() == ErrorKind::Singular => return Ok(None),
            (f, formula) => (f.clone()?, formula.clone()?),
        };
        let approach = &self.range.approaches()[side];
        if !edges(&f, x).is_empty() && !self.range.context(x, branch).at(Effort::Glance).is_real(&f) && !crate::calculus::limit::eventually(&Condition::sign(&f, Signs::REAL), x, approach, branch)? {
            return Ok(None);
        }
        Ok(match limit_of_continuous(&formula, x, approach, branch)? {
            Limit::Finite(value) => Some(value),
            _ => None,
        })
    }

    /// Whether the integrand is proved to have no value at the point.
    fn has_gap_at(&self, point: &Expr, x: &Symbol, branch: &Branch) -> Result<bool> {
        match &self.integrand {
            Ok(f) => Ok(value_at(f, x, point, branch)?.is_none()),
            Err(error) => Ok(error.kind() == ErrorKind::Singular),
        }
    }
}

/// Adds constants so that neighbours meet, and gives the values at the points between them.
pub(super) fn join(stretches: &mut [Stretch], x: &Symbol, branch: &Branch) -> Result<Vec<Option<Expr>>> {
    let mut joints = Vec::new();
    // Whether the constant of the stretch on the left is tied to that of a known formula.
    let mut is_tied = stretches[0].formula.is_ok();
    for k in 1..stretches.len() {
        let (left, right) = (&stretches[k - 1], &stretches[k]);
        let point = right.range.low.clone().unwrap_or_else(Expr::zero);
        let has_gap = left.has_gap_at(&point, x, branch)? || right.has_gap_at(&point, x, branch)?;
        match (left.end(1, x, branch), right.end(0, x, branch)) {
            (Ok(Some(left)), Ok(Some(right))) => {
                let formula = &mut stretches[k].formula;
                *formula = formula.clone().map(|formula| formula + (&left - right));
                joints.push(Some(left));
            }
            (Err(error), _) | (_, Err(error)) if is_tied && !has_gap => {
                stretches[k].formula = Err(error);
                joints.push(None);
                continue;
            }
            (left, right) => joints.push(left.ok().flatten().or(right.ok().flatten())),
        }
        is_tied = stretches[k].formula.is_ok();
    }
    Ok(joints)
}

/// The joined stretches as arms. The last point of the last one is left out.
pub(super) fn arms(stretches: &[Stretch], joints: &[Option<Expr>], x: &Symbol, branch: &Branch) -> Result<Vec<Arm<Result<Expr>>>> {
    let variable = Expr::from(x.clone());
    let mut arms: Vec<Arm<Result<Expr>>> = Vec::new();
    let mut lower = Condition::True;
    for (k, stretch) in stretches.iter().enumerate() {
        let (Some(point), Some(next)) = (&stretch.range.high, stretches.get(k + 1)) else {
            arms.push(Arm { guard: lower, value: stretch.formula.clone() });
            break;
        };
        let against = |signs| Condition::sign(&(&variable - point), signs);
        let reaches = |stretch: &Stretch| match (&stretch.formula, &joints[k]) {
            (Ok(formula), Some(joint)) => Ok(value_at(formula, x, point, branch)?.is_some_and(|value| branch.context().proves(&(value - joint), Signs::ZERO))),
            (Err(error), None) => Ok::<_, crate::Error>(error.kind() != ErrorKind::Singular),
            _ => Ok(false),
        };
        let (from_right, from_left) = (reaches(next)?, reaches(stretch)?);
        let needs_own = joints[k].is_some() && !from_left && !from_right && !(stretch.has_gap_at(point, x, branch)? && next.has_gap_at(point, x, branch)?);
        if stretch.formula == next.formula && !needs_own {
            continue;
        }
        let upper = against(if from_left && !from_right { Signs::NONPOSITIVE } else { Signs::NEGATIVE });
        arms.push(Arm { guard: lower.and(&upper), value: stretch.formula.clone() });
        arms.extend(joints[k].clone().filter(|_| needs_own).map(|value| Arm { guard: against(Signs::ZERO), value: Ok(value) }));
        lower = against(if from_right { Signs::NONNEGATIVE } else { Signs::POSITIVE });
    }
    Ok(arms)
}

/// One formula with `abs` or `sgn` for two joined ones, if those have values at the same points.
pub(super) fn compact(stretches: &[Stretch], joints: &[Option<Expr>], x: &Symbol, branch: &Branch) -> Result<Option<Expr>> {
    let [Stretch { formula: Ok(left), range, .. }, Stretch { formula: Ok(right), .. }] = stretches else { return Ok(None) };
    let Some(point) = range.high.as_ref().filter(|_| left != right && left.domain() == right.domain()) else { return Ok(None) };
    let (context, distance) = (branch.context(), Expr::from(x.clone()) - point);
    let lacks_joint = joints[0].is_some() && value_at(left, x, point, branch)?.is_none();
    if lacks_joint || !context.is_real(left) || !context.is_real(right) {
        return Ok(None);
    }
    let (mean, swing) = ((left + right) * ratio(1, 2), (right - left) * ratio(1, 2));
    let slope = (&swing / &distance)?;
    let odd = if slope.denominator() == swing.denominator() { slope * distance.call(Abs, &context)? } else { swing * distance.call(Sgn, &context)? };
    let whole = varying_part(&(mean + odd), x);
    let length = |e: &Expr| e.form().text().len();
    Ok((length(&whole) <= length(left) + length(right) + 16).then_some(whole))
}
