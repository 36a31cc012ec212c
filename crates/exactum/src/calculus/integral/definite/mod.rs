//! Definite and improper integrals.
//!
//! The integrand is cut into smooth pieces, and so is its antiderivative on each of those. Each
//! piece of the antiderivative gives the difference of the one-sided limits at its ends.

mod elliptic;
mod euler;
mod families;
mod fourier;
mod gaussian;
mod leibniz;
mod mellin;
mod period;
mod products;
mod transforms;

pub(crate) use leibniz::derivative_of_integral;

use std::cmp::Ordering;

use super::antiderivative::{Purpose, Stretch, on_range, specialised, stretches, with_real_moduli};
use crate::calculus::dependence::{all_functions_of, as_unknown, functions_of, unknown};
use crate::calculus::limit;
use crate::calculus::limit::Tail;
use crate::calculus::line::ends::{limit_of_continuous, value_at};
use crate::calculus::line::pieces::{Piece, is_piecewise, pieces};
use crate::calculus::line::{Range, Smooth, zeros};
use crate::calculus::{Approach, Limit, undecided_as_none};
use crate::function::Function::{Abs, Log};
use crate::symbolic::{
    Arm, Branch, Cases, Condition, Context, Expr, Kernel, Kind, Operation, Signs, Symbol,
};
use crate::{Error, ErrorKind, Result, limits};

/// A real bound, or the sign of an infinite one.
#[derive(Clone)]
pub(crate) enum Bound {
    Finite(Expr),
    Infinite(Ordering),
}

impl Bound {
    fn finite(&self) -> Option<Expr> {
        if let Bound::Finite(point) = self { Some(point.clone()) } else { None }
    }

    fn compare(&self, other: &Bound, branch: &Branch) -> Result<Ordering> {
        let rank =
            |bound: &Bound| if let Bound::Infinite(sign) = bound { *sign } else { Ordering::Equal };
        match (self, other) {
            (Bound::Finite(a), Bound::Finite(b)) => branch.sign(&(a - b)),
            _ => Ok(rank(self).cmp(&rank(other))),
        }
    }
}

/// What a part of the range adds.
enum Share {
    Known(Limit),
    /// A finite value that was not found, for this reason.
    Finite(Error),
}

fn negated(limit: Limit) -> Limit {
    match limit {
        Limit::Finite(value) => Limit::Finite(-value),
        Limit::Infinite(direction) => Limit::Infinite(-direction),
        Limit::Undefined => Limit::Undefined,
    }
}

/// A share with no value, or infinities of two directions, leave the sum without one whatever the
/// shares are that were not found.
fn total(shares: impl IntoIterator<Item = Result<Share>>, branch: &Branch) -> Result<Share> {
    let (mut sum, mut direction, mut finite, mut failure) =
        (Expr::zero(), None::<Expr>, None, None);
    for share in shares {
        match share {
            Ok(Share::Known(Limit::Finite(value))) => sum = sum + value,
            Ok(Share::Known(Limit::Infinite(own)))
                if branch.is_zero(&(&own - &*direction.get_or_insert(own.clone())))? => {}
            Ok(Share::Known(_)) => return Ok(Share::Known(Limit::Undefined)),
            Ok(Share::Finite(reason)) => finite = Some(reason),
            Err(error) if error.kind() == ErrorKind::Undecided => failure = failure.or(Some(error)),
            Err(error) => return Err(error),
        }
    }
    match (failure, direction, finite) {
        (Some(failure), ..) => Err(failure),
        (_, Some(direction), _) => Ok(Share::Known(Limit::Infinite(direction))),
        (_, _, Some(reason)) => Ok(Share::Finite(reason)),
        _ => Ok(Share::Known(Limit::Finite(sum))),
    }
}

/// The bounds are free of `x`, and the branch assumes nothing of it.
pub(crate) fn integral(
    f: &Cases<Expr>,
    x: &Symbol,
    bounds: &[Bound; 2],
    branch: &Branch,
) -> Result<Limit> {
    between_bounds(&with_real_moduli(f, x, &branch.context())?, x, bounds, branch)
        .map_err(as_unknown)
}

fn between_bounds(
    f: &Cases<Expr>,
    x: &Symbol,
    [from, to]: &[Bound; 2],
    branch: &Branch,
) -> Result<Limit> {
    let is_symbolic =
        |bound: &Bound| bound.finite().is_some_and(|point| point.as_constant().is_none());
    if let (Some(a), Some(b)) = (from.finite(), to.finite())
        && (is_symbolic(from) || is_symbolic(to) || is_hard_to_cut(f, x, &(&b - &a)))
        && let Some(arms) = continuous_antiderivative(f, x, branch)?
    {
        let at = |point: &Expr| match branch.choose(&at_point(&arms, x, point, branch)?)? {
            Some(formula) => value_at(formula, x, point, branch),
            None => Ok(None),
        };
        if let (Some(start), Some(end)) = (at(&a)?, at(&b)?) {
            return Ok(Limit::Finite(end - start));
        }
    }
    if let (Some(a), Some(b)) = (from.finite(), to.finite())
        && is_symbolic(from)
        && is_symbolic(to)
        && let Some(value) = undecided_as_none(between_poles(f, x, [&a, &b], branch))?.flatten()
    {
        return Ok(Limit::Finite(value));
    }
    let between = |low: &Bound, high: &Bound| match over_range(
        f,
        x,
        &Range { low: low.finite(), high: high.finite() },
        branch,
    )? {
        Share::Known(limit) => Ok(limit),
        Share::Finite(reason) => Err(unknown(format!("the integral converges, but {reason}"))),
    };
    match from.compare(to, branch)? {
        Ordering::Equal => Ok(Limit::Finite(Expr::zero())),
        Ordering::Less => between(from, to),
        Ordering::Greater => between(to, from).map(negated),
    }
}

/// The cutter refuses a declared function, and would list the corners of very many periods.
pub(crate) fn is_hard_to_cut(f: &Cases<Expr>, x: &Symbol, length: &Expr) -> bool {
    /// Protects against a list of more than some hundred corners.
    const LONG_BITS: i64 = 9;
    let functions: Vec<Kernel> =
        f.arms().iter().flat_map(|arm| all_functions_of(&arm.value, x)).collect();
    let is_long =
        length.as_constant().is_some_and(|length| length.enclosure(32).magnitude() > LONG_BITS);
    functions.iter().any(|kernel| matches!(kernel.kind(), Kind::Apply(Operation::Declared(..), _)))
        || (is_long
            && functions.iter().any(is_piecewise)
            && functions.iter().any(|kernel| kernel.cycle().is_some()))
}

/// For a real rational function with no pole from one bound to the other, in whichever order they are.
fn between_poles(
    f: &Cases<Expr>,
    x: &Symbol,
    ends: [&Expr; 2],
    branch: &Branch,
) -> Result<Option<Expr>> {
    let [Arm { guard: Condition::True, value }] = f.arms() else { return Ok(None) };
    if !value.is_rational_function() || !value.is_plainly_real() {
        return Ok(None);
    }
    let [Stretch { formula: Ok(formula), integrand: Ok(f), .. }] =
        &stretches(f, x, &Range::default(), Purpose::PlainLimits, branch)?[..]
    else {
        return Ok(None);
    };
    for pole in zeros([&f.denominator()], x, &Range::default(), branch)? {
        if !branch
            .holds(&Condition::sign(&((ends[0] - &pole) * (ends[1] - pole)), Signs::POSITIVE))?
        {
            return Ok(None);
        }
    }
    let (context, mut rest, mut total) = (branch.context(), formula.clone(), Expr::zero());
    for kernel in functions_of(formula, x) {
        // What is under such a logarithm has one sign between the poles.
        if let Some(u) = kernel.argument_of(Log).and_then(|size| size.argument_of(Abs))
            && let Some([without, factor]) = rest.coefficients_of(&kernel).as_deref()
            && !factor.depends_on(x)
        {
            let quotient = (u.at(x, ends[1], &context)? / u.at(x, ends[0], &context)?)?;
            (rest, total) =
                (without.clone(), total + factor * quotient.call(Log, &Context::blind())?);
        }
    }
    let [start, end] = ends.map(|point| value_at(&rest, x, point, branch));
    Ok(end?.zip(start?).map(|(end, start)| total + end - start))
}

fn at_point(arms: &Cases<Expr>, x: &Symbol, point: &Expr, branch: &Branch) -> Result<Cases<Expr>> {
    let bindings = [(x.clone(), point.clone())].into();
    let placed = |arm: &Arm<Expr>| {
        Ok(Arm {
            guard: arm.guard.substitute(&bindings, &branch.context())?,
            value: arm.value.clone(),
        })
    };
    arms.arms().iter().map(placed).collect::<Result<_>>().map(Cases::new)
}

/// For an integrand that is real and has a value on the whole line, so that the order of the
/// bounds does not matter and endlessly many pieces need not be listed.
fn continuous_antiderivative(
    f: &Cases<Expr>,
    x: &Symbol,
    branch: &Branch,
) -> Result<Option<Cases<Expr>>> {
    let is_plain = |arm: &Arm<Expr>| arm.guard.and(arm.value.domain());
    let context = branch.context();
    let is_bounded = |arm: &Arm<Expr>| {
        context.is_real(&arm.value) && context.decide(arm.value.domain()).is_true()
    };
    if !f.arms().iter().all(is_bounded)
        || !context.decide(&Condition::any(f.arms().iter().map(is_plain))).is_true()
    {
        return Ok(None);
    }
    let known = |arm: Arm<Result<Expr>>| Some(Arm { guard: arm.guard, value: arm.value.ok()? });
    let arms = undecided_as_none(on_range(f, x, &Range::default(), Purpose::PlainLimits, branch))?;
    Ok(arms.and_then(|arms| arms.into_iter().map(known).collect()).map(Cases::new))
}

/// A family gives a shorter value than an antiderivative in special functions, so it comes first.
fn over_range(f: &Cases<Expr>, x: &Symbol, range: &Range, branch: &Branch) -> Result<Share> {
    let known = |value| Ok(Share::Known(Limit::Finite(value)));
    if let [Arm { guard: Condition::True, value }] = f.arms()
        && let Ok(Some(value)) =
            period::over_periods(&specialised(value, branch)?, x, range, branch)
    {
        return known(value);
    }
    let is_open = |share: &Result<Share>| match share {
        Ok(share) => matches!(share, Share::Finite(_)),
        Err(error) => error.kind() == ErrorKind::Undecided,
    };
    let share = by_cutting(f, x, range, Purpose::PlainLimits, branch);
    if !is_open(&share) {
        return share;
    }
    let whole = match undecided_as_none(pieces(f, x, range, branch))?.as_deref() {
        Some([Piece { value: Ok(f), .. }]) => Some(specialised(f, branch)?),
        _ => None,
    };
    if let Some(f) = &whole
        && let Ok(Some(value)) = families::closed_form(f, x, range, share.is_ok(), branch)
    {
        return known(value);
    }
    let special = by_cutting(f, x, range, Purpose::Limits, branch);
    if special.is_ok() && !is_open(&special) { special } else { share }
}

fn by_cutting(
    f: &Cases<Expr>,
    x: &Symbol,
    range: &Range,
    purpose: Purpose,
    branch: &Branch,
) -> Result<Share> {
    let has_pieces = f.arms().iter().any(|arm| {
        arm.guard.depends_on(x) || all_functions_of(&arm.value, x).iter().any(is_piecewise)
    });
    let parts = match stretches(f, x, range, purpose, branch) {
        Err(error) if error.kind() == ErrorKind::Undecided && has_pieces => {
            let formula = continuous_antiderivative(f, x, branch)?.ok_or(error)?;
            let [start, end] =
                range.approaches().map(|approach| limit::limit(&formula, x, &[approach], branch));
            return total([start.map(negated), end].map(|limit| limit.map(Share::Known)), branch);
        }
        parts => parts?,
    };
    total(parts.iter().map(|stretch| over_stretch(stretch, x, purpose, branch)), branch)
}

fn over_stretch(stretch: &Stretch, x: &Symbol, purpose: Purpose, branch: &Branch) -> Result<Share> {
    let f = match (&stretch.integrand, &stretch.formula) {
        (Err(error), _) | (_, Err(error)) if error.kind() == ErrorKind::Singular => {
            return Ok(Share::Known(Limit::Undefined));
        }
        (f, _) => specialised(&f.clone()?, branch)?,
    };
    let over_piece = |piece: &Option<Smooth>| match piece {
        None => Ok(Share::Known(Limit::Undefined)),
        Some(piece) if *piece.formula() == f => {
            over_smooth(piece, &stretch.formula, x, purpose, branch)
        }
        Some(piece) => limits::deeper(|| {
            by_cutting(&Cases::total(piece.formula().clone()), x, piece.range(), purpose, branch)
        }),
    };
    let pieces = Smooth::pieces(&Cases::total(f.clone()), x, &stretch.range, branch)?;
    total(pieces.iter().map(over_piece), branch)
}

/// The fundamental theorem, with a formula whose derivative is the integrand but at isolated points.
fn over_smooth(
    piece: &Smooth,
    formula: &Result<Expr>,
    x: &Symbol,
    purpose: Purpose,
    branch: &Branch,
) -> Result<Share> {
    let (f, approaches) = (piece.formula(), piece.range().approaches());
    let mut tails = [None, None];
    for (tail, approach) in tails.iter_mut().zip(&approaches) {
        *tail = match approach {
            Approach::Left(point) | Approach::Right(point)
                if value_at(f, x, point, branch)?.is_some() =>
            {
                Some(Tail::Converges)
            }
            Approach::Infinity | Approach::NegativeInfinity if formula.is_ok() => None,
            // At a pole the integrand shows more plainly than its antiderivative what happens.
            _ => undecided_as_none(limit::tail(f, x, approach, branch))?,
        };
    }
    if let Ok(formula) = formula
        && piece.is_real()
        && (purpose == Purpose::Limits || formula.symbols().len() > 1)
    {
        // It is continuous where the integrand is real. To cut it again would ask hard questions of
        // the parameters, or of special functions off the real line.
        let end = |side: usize| match &tails[side] {
            Some(Tail::Diverges(direction)) => Ok(Share::Known(Limit::Infinite(direction.clone()))),
            _ => limit_of_continuous(formula, x, &approaches[side], branch)
                .map(|limit| Share::Known(if side == 0 { negated(limit) } else { limit })),
        };
        if let Some(share) = undecided_as_none(total([0, 1].map(end), branch))? {
            return Ok(share);
        }
    }
    let parts = formula.clone().and_then(|formula| {
        let parts = Smooth::pieces(&Cases::total(formula), x, piece.range(), branch)?;
        let parts: Option<Vec<_>> = parts.into_iter().collect();
        parts.ok_or_else(|| unknown("the antiderivative that was found has no value on the range"))
    });
    let signed = |part: &Smooth, side: usize| {
        part.end(side, branch)
            .map(|limit| Share::Known(if side == 0 { negated(limit) } else { limit }))
    };
    let at_end = |(side, tail): (usize, Option<Tail>)| {
        if let Some(Tail::Diverges(direction)) = tail {
            return Ok(Share::Known(Limit::Infinite(direction)));
        }
        let parts = parts.as_ref().map_err(Error::clone);
        match parts.and_then(|parts| signed(&parts[side * (parts.len() - 1)], side)) {
            Err(error) if error.kind() == ErrorKind::Undecided => {
                match tail.map_or_else(|| limit::tail(f, x, &approaches[side], branch), Ok) {
                    Ok(Tail::Converges) => Ok(Share::Finite(error)),
                    Ok(Tail::Diverges(direction)) => Ok(Share::Known(Limit::Infinite(direction))),
                    Err(_) => Err(error),
                }
            }
            share => share,
        }
    };
    // The integrand is smooth where its antiderivative jumps, so each jump is finite.
    let jumps = parts.iter().flat_map(|parts| parts.windows(2));
    let jumps =
        jumps.flat_map(|pair| [signed(&pair[0], 1), signed(&pair[1], 0)]).map(
            |share| match share {
                Err(error) if error.kind() == ErrorKind::Undecided => Ok(Share::Finite(error)),
                share => share,
            },
        );
    total(tails.into_iter().enumerate().map(at_end).chain(jumps), branch)
}
