//! Joins the antiderivatives of the pieces of a function into one that has no jump.

use std::collections::BTreeSet;

use super::placeholders::has_roots;
use super::shorten::on_unit_circle;
use super::{Purpose, primitive, specialised};
use crate::calculus::Limit;
use crate::calculus::dense::Dense;
use crate::calculus::dependence::{
    all_functions_of, as_unknown, hazards, ratio, unknown, vanishing_factors, varying_part,
};
use crate::calculus::forced::forced_among;
use crate::calculus::line::ends::{limit_of_continuous, value_at};
use crate::calculus::line::pieces::{Piece, has_values, is_piecewise, pieces, real_pieces};
use crate::calculus::line::{Range, zeros};
use crate::calculus::roots::discriminant;
use crate::function::Function::{Abs, Sgn};
use crate::symbolic::{
    Arm, Branch, Cases, Condition, Context, Expr, Kind, Operation, Signs, Symbol,
};
use crate::{ErrorKind, Result, limits};

/// A range, with a formula that is a continuous antiderivative wherever the integrand is real and continuous.
pub(crate) struct Stretch {
    pub(crate) range: Range,
    /// Either is `Singular` where the integrand has no value.
    pub(crate) integrand: Result<Expr>,
    pub(crate) formula: Result<Expr>,
}

pub(crate) fn stretches(
    f: &Cases<Expr>,
    x: &Symbol,
    range: &Range,
    purpose: Purpose,
    branch: &Branch,
) -> Result<Vec<Stretch>> {
    let mut found = Vec::new();
    for piece in pieces(f, x, range, branch)? {
        for Piece { range, value } in real_pieces(piece, x, branch)? {
            found.extend(stretches_of_piece(value, x, range, purpose, branch)?);
        }
    }
    Ok(found)
}

/// Starts anew whenever an answer about the parameters makes the integrand simpler.
fn stretches_of_piece(
    integrand: Result<Expr>,
    x: &Symbol,
    range: Range,
    purpose: Purpose,
    branch: &Branch,
) -> Result<Vec<Stretch>> {
    /// Each start follows a simplification of the integrand; this ends a cycle of them.
    const MOST_STARTS: usize = 32;
    let simplified = |f: &Expr| without_squares_under_roots(&specialised(f, branch)?, x, branch);
    let mut integrand = integrand.and_then(|f| simplified(&f));
    for _ in 0..MOST_STARTS {
        let Ok(f) = &integrand else {
            return Ok(vec![Stretch { range, formula: integrand.clone(), integrand }]);
        };
        if all_functions_of(f, x).iter().any(is_piecewise) || !has_values(f, x, branch)? {
            return limits::deeper(|| {
                stretches(&Cases::total(f.clone()), x, &range, purpose, branch)
            });
        }
        let found = primitive(f, x, &range, purpose, branch).map_err(as_unknown);
        let mut simpler = simplified(f);
        if found.is_err() && simpler == integrand && f.symbols().len() > 1 {
            // Bounds from both sides may leave a parameter one value, which no equation shows.
            let context = branch.context();
            simpler = f.substitute(&forced_among(&f.symbols(), &context), &context);
        }
        if simpler != integrand || !has_values(f, x, branch)? {
            integrand = simpler;
            continue;
        }
        let parts = match found {
            Ok(found) if found.doubtful => {
                let (formula, own) = (&found.formula, &found.integrand);
                let parts = parts_without_jumps(formula, own, x, &range, purpose, branch);
                // The search for zeros asks about the parameters too.
                let simpler = simplified(f);
                if simpler != integrand {
                    integrand = simpler;
                    continue;
                }
                parts?
            }
            found => vec![Piece { range, value: found.map(|found| found.formula) }],
        };
        return Ok(parts
            .into_iter()
            .map(|part| Stretch {
                range: part.range,
                integrand: integrand.clone(),
                formula: part.value,
            })
            .collect());
    }
    Err(unknown("the parameters have too many special values"))
}

/// `(a*(x - r)^2)^q` is `a^q*abs(x - r)^(2*q)` for a real `r`, which factoring misses if it is irrational.
fn without_squares_under_roots(f: &Expr, x: &Symbol, branch: &Branch) -> Result<Expr> {
    let context = branch.context();
    f.transform(&context, |kernel, arguments| {
        let (Some(_), [base, exponent]) = (kernel.as_radical(), arguments) else { return Ok(None) };
        let is_square = |p: &Dense| {
            p.written_degree() == 2 && p.lead().as_constant().is_some() && discriminant(p).is_zero()
        };
        let Some(square) =
            Dense::of(base, x).ok().flatten().filter(|p| is_square(p) && base.is_plainly_real())
        else {
            return Ok(None);
        };
        let distance = square.derivative().monic()?.at(&x.clone().into()).call(Abs, &context)?;
        Ok(Some(
            square.lead().pow(exponent, &context)?
                * distance.pow(&(exponent + exponent), &context)?,
        ))
    })
}

/// The factors at whose zeros the formula may have no value though `f` has one.
pub(super) fn new_hazards(
    formula: &Expr,
    f: &Expr,
    x: &Symbol,
    context: &Context,
) -> Result<BTreeSet<Expr>> {
    let mut known = hazards(f, x, context)?;
    // A member of a family, such as `polylog(2, x)`, may have a value where others have none.
    for member in all_functions_of(f, x) {
        if let Kind::Apply(Operation::Family(_), _) = member.kind() {
            known = &known - &hazards(&member.into(), x, context)?;
        }
    }
    known.extend(vanishing_factors(&on_unit_circle(&f.denominator(), x)?, x));
    Ok(&hazards(formula, x, context)? - &known)
}

/// Whether a ball shows that an integrand with real coefficients has a value at the point that is not
/// real. An antiderivative need not be continuous there.
fn is_off_the_reals(f: &Expr, x: &Symbol, point: &Expr) -> bool {
    point.as_constant().filter(|_| f.has_real_coefficients() && f.symbols().len() == 1).is_some_and(
        |point| {
            let height = f.enclosure_at(&[(x.clone(), point.clone())].into());
            height.is_finite() && !height.im().contains_zero()
        },
    )
}

/// Cuts where the formula switches, and where it alone has no value.
fn parts_without_jumps(
    formula: &Expr,
    f: &Expr,
    x: &Symbol,
    range: &Range,
    purpose: Purpose,
    branch: &Branch,
) -> Result<Vec<Piece>> {
    let (mut parts, is_answer) = (Vec::new(), purpose == Purpose::Answer);
    /// The checkpoints for a proof that a divisor has no zero, where its zeros can be listed anyway.
    const CLEARING: u64 = 500;
    let is_plain = f.symbols().len() == 1
        && !range.has_parameters()
        && all_functions_of(formula, x).iter().all(|kernel| kernel.cycle().is_none());
    let whole = || Ok(vec![Piece { range: range.clone(), value: Ok(formula.clone()) }]);
    let has_steps =
        all_functions_of(formula, x).iter().any(|kernel| kernel.argument_of(Sgn).is_some());
    for piece in
        if has_steps { pieces(&Cases::total(formula.clone()), x, range, branch) } else { whole() }?
    {
        let Ok(formula) = &piece.value else {
            parts.push(piece);
            continue;
        };
        let context = piece.range.context(x, branch);
        let is_real = f.domain().and(&Condition::sign(f, Signs::REAL));
        let mut suspects = new_hazards(formula, f, x, &context)?;
        let is_harmless = |suspect: &Expr| {
            context.proves(suspect, Signs::NONZERO)
                || context.is_impossible(&Condition::vanishes(suspect).and(&is_real))
        };
        suspects.retain(|suspect| match is_plain {
            true => limits::within_budget(CLEARING, || is_harmless(suspect)) != Some(true),
            false => !is_harmless(suspect),
        });
        let mut points = Vec::new();
        for point in zeros(&suspects, x, &piece.range, branch)? {
            if !(is_answer && is_off_the_reals(f, x, &point))
                && value_at(f, x, &point, branch)?.is_some()
                && value_at(formula, x, &point, branch)?.is_none()
            {
                points.push(point);
            }
        }
        parts.extend(
            piece
                .range
                .cut(points)
                .into_iter()
                .map(|range| Piece { range, value: Ok(formula.clone()) }),
        );
    }
    Ok(parts)
}

impl Stretch {
    /// The finite limit of the formula at the low end, for 0, or at the high end, for 1.
    pub(super) fn end(&self, side: usize, x: &Symbol, branch: &Branch) -> Result<Option<Expr>> {
        let formula = match &self.formula {
            Err(error) if error.kind() == ErrorKind::Singular => return Ok(None),
            formula => formula.clone()?,
        };
        Ok(match limit_of_continuous(&formula, x, &self.range.approaches()[side], branch)? {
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
pub(super) fn join(
    stretches: &mut [Stretch],
    x: &Symbol,
    branch: &Branch,
) -> Result<Vec<Option<Expr>>> {
    let mut joints = Vec::new();
    // Whether the constant of the stretch on the left is tied to that of a known formula.
    let mut is_tied = stretches[0].formula.is_ok();
    for k in 1..stretches.len() {
        let (left, right) = (&stretches[k - 1], &stretches[k]);
        let point = right.range.low.clone().unwrap_or_else(Expr::zero);
        let has_gap = left.has_gap_at(&point, x, branch)? || right.has_gap_at(&point, x, branch)?;
        let is_real = |e: &Expr| branch.holds(&Condition::sign(e, Signs::REAL));
        let is_complex = right.integrand.as_ref().is_ok_and(|f| !f.has_real_coefficients());
        match (left.end(1, x, branch), right.end(0, x, branch)) {
            // A formula that may be real somewhere takes only a real constant. Between two sides
            // that are real the step is real.
            (Ok(Some(left)), Ok(Some(right))) if is_complex || is_real(&(&left - &right))? => {
                let formula = &mut stretches[k].formula;
                *formula = formula.clone().map(|formula| formula + (&left - right));
                joints.push(Some(left));
            }
            (Ok(Some(left)), Ok(Some(right))) => {
                joints.push(Some(if is_real(&left)? { left } else { right }))
            }
            (Err(error), _) | (_, Err(error)) if is_tied && !has_gap => {
                stretches[k].formula = Err(error);
                joints.push(None);
                continue;
            }
            (left, right) => joints.push(right.ok().flatten().or(left.ok().flatten())),
        }
        is_tied = stretches[k].formula.is_ok();
    }
    Ok(joints)
}

/// The joined stretches as arms. The last point of the last one is left out.
pub(super) fn arms(
    stretches: &[Stretch],
    joints: &[Option<Expr>],
    x: &Symbol,
    branch: &Branch,
) -> Result<Vec<Arm<Result<Expr>>>> {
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
            (Ok(formula), Some(joint)) => Ok(value_at(formula, x, point, branch)?
                .is_some_and(|value| branch.context().proves(&(value - joint), Signs::ZERO))),
            (Err(error), None) => Ok::<_, crate::Error>(error.kind() != ErrorKind::Singular),
            _ => Ok(false),
        };
        let (from_right, from_left) = (reaches(next)?, reaches(stretch)?);
        let is_gap = || {
            Ok::<_, crate::Error>(
                stretch.has_gap_at(point, x, branch)? && next.has_gap_at(point, x, branch)?,
            )
        };
        let needs_own = !(joints[k].is_none() || from_left || from_right || is_gap()?);
        if stretch.formula == next.formula && !needs_own {
            continue;
        }
        let upper =
            against(if from_left && !from_right { Signs::NONPOSITIVE } else { Signs::NEGATIVE });
        arms.push(Arm { guard: lower.and(&upper), value: stretch.formula.clone() });
        arms.extend(
            joints[k]
                .clone()
                .filter(|_| needs_own)
                .map(|value| Arm { guard: against(Signs::ZERO), value: Ok(value) }),
        );
        lower = against(if from_right { Signs::NONNEGATIVE } else { Signs::POSITIVE });
    }
    Ok(arms)
}

/// One formula with `abs` or `sgn` for two joined ones, if those have values at the same points.
pub(super) fn compact(
    stretches: &[Stretch],
    joints: &[Option<Expr>],
    x: &Symbol,
    branch: &Branch,
) -> Result<Option<Expr>> {
    let [Stretch { formula: Ok(left), range, .. }, Stretch { formula: Ok(right), .. }] = stretches
    else {
        return Ok(None);
    };
    if let Some(point) = &range.high {
        // The two may differ only by the sign under their roots.
        let (distance, blind) = (Expr::from(x.clone()) - point, Context::blind());
        let with_base = |base: &Expr| {
            right.replace_kernels(|kernel| {
                let exponent = kernel
                    .as_radical()
                    .filter(|(own, _)| **own == distance)
                    .map(|(_, q)| Expr::from(q.clone()));
                Ok(exponent.map(|exponent| Expr::raw_power(Some(base), &exponent)))
            })
        };
        if left != right
            && with_base(&-&distance)? == *left
            && value_at(right, x, point, branch)? == joints[0]
        {
            return with_base(&distance.call(Abs, &blind)?).map(Some);
        }
    }
    let Some(point) =
        range.high.as_ref().filter(|_| left != right && left.domain() == right.domain())
    else {
        return Ok(None);
    };
    let (context, distance) = (branch.context(), Expr::from(x.clone()) - point);
    let lacks_joint = joints[0].is_some() && value_at(left, x, point, branch)?.is_none();
    if lacks_joint || !context.is_real(left) || !context.is_real(right) {
        return Ok(None);
    }
    let (mean, swing) = ((left + right) * ratio(1, 2), (right - left) * ratio(1, 2));
    let slope = (&swing / &distance)?;
    let odd = if slope.denominator() == swing.denominator() {
        slope * distance.call(Abs, &context)?
    } else {
        swing * distance.call(Sgn, &context)?
    };
    let whole = varying_part(&(mean + odd), x);
    let length = |e: &Expr| e.form().text().len();
    Ok((length(&whole) <= length(left) + length(right) + 16).then_some(whole))
}

/// One rational multiple of the integrand, if each formula is that multiple of its own piece.
pub(super) fn as_multiple(
    f: &Expr,
    stretches: &[Stretch],
    joints: &[Option<Expr>],
    x: &Symbol,
    branch: &Branch,
) -> Result<Option<Expr>> {
    let multiple =
        |part: &Stretch| (part.formula.as_ref().ok()? / part.integrand.as_ref().ok()?).ok();
    let [first, others @ ..] = stretches else { return Ok(None) };
    if others.len() < 2 || !has_roots(f, x) || f.symbols().len() > 1 {
        return Ok(None);
    }
    let Some(factor) = multiple(first).filter(Expr::is_rational_function) else { return Ok(None) };
    if factor.denominator().depends_on(x)
        || others.iter().any(|part| multiple(part).as_ref() != Some(&factor))
    {
        return Ok(None);
    }
    let whole = factor * f;
    for (part, joint) in others.iter().zip(joints) {
        let Some(point) = &part.range.low else { return Ok(None) };
        if value_at(f, x, point, branch)?.is_some() && value_at(&whole, x, point, branch)? != *joint
        {
            return Ok(None);
        }
    }
    Ok(Some(whole))
}

/// For stretches of one formula with different constants, that formula with a `sgn` for each step.
pub(super) fn with_signs(
    stretches: &[Stretch],
    joints: &[Option<Expr>],
    x: &Symbol,
    branch: &Branch,
) -> Result<Option<Vec<Arm<Result<Expr>>>>> {
    let formulas: Option<Vec<&Expr>> =
        stretches.iter().map(|part| part.formula.as_ref().ok()).collect();
    let Some(formulas) = formulas else { return Ok(None) };
    let steps: Vec<Expr> = formulas.windows(2).map(|pair| pair[1] - pair[0]).collect();
    if steps.iter().all(Expr::is_zero)
        || steps.iter().any(|step| step.depends_on(x))
        || !formulas[0].depends_on(x)
    {
        return Ok(None);
    }
    let (context, mut whole, mut arms) = (branch.context(), formulas[0].clone(), Vec::new());
    let offset = steps.iter().cloned().sum::<Expr>() * ratio(1, 2);
    for ((stretch, step), joint) in stretches.iter().zip(steps).zip(joints) {
        let (Some(point), Some(joint)) = (&stretch.range.high, joint) else { return Ok(None) };
        let distance = Expr::from(x.clone()) - point;
        whole = whole + step * ratio(1, 2) * distance.call(Sgn, &context)?;
        arms.push(Arm { guard: Condition::vanishes(&distance), value: Ok(joint - &offset) });
    }
    let guard = Condition::all(arms.iter().map(|arm| !&arm.guard));
    arms.insert(0, Arm { guard, value: Ok(whole) });
    Ok(Some(arms))
}
