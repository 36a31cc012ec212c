//! Limits and cluster sets, read off the germ of a function.

pub(crate) mod germ;
mod sequence;
pub(crate) mod series;

use std::cmp::Ordering;

use super::gamma::with_gammas_aligned;
use super::{not_found, refuse_private, undecided_as_none, with_equations};
use crate::interval::{End, Interval};
use crate::symbolic::{Branch, Cases, Condition, Expr, Symbol};
use crate::{ErrorKind, Result, Truth};
use germ::{Germs, PINS};
pub(crate) use sequence::sequence_limit;

/// How the variable moves. A point is real and free of the variable.
#[derive(Clone, Debug)]
pub(crate) enum Approach {
    /// To the point from below.
    Left(Expr),
    Right(Expr),
    Infinity,
    NegativeInfinity,
}

#[derive(Clone, Debug)]
pub(crate) enum Limit {
    Finite(Expr),
    /// With its direction, which has size 1.
    Infinite(Expr),
    /// It is proved that there is none.
    Undefined,
}

impl Limit {
    /// The limit of a sum of two parts that move independently.
    pub(crate) fn plus(&self, other: &Limit, branch: &Branch) -> Result<Limit> {
        Ok(match (self, other) {
            (Limit::Finite(a), Limit::Finite(b)) => Limit::Finite(a + b),
            (Limit::Finite(_), endless) | (endless, Limit::Finite(_)) => endless.clone(),
            _ if self.agrees(other, branch)? => self.clone(),
            _ => Limit::Undefined,
        })
    }

    /// Whether both exist and are the same.
    pub(crate) fn agrees(&self, other: &Limit, branch: &Branch) -> Result<bool> {
        match (self, other) {
            (Limit::Finite(a), Limit::Finite(b)) | (Limit::Infinite(a), Limit::Infinite(b)) => {
                let gap = a - b;
                Ok(gap.is_identically_zero(&branch.context()) || branch.is_zero(&gap)?)
            }
            _ => Ok(false),
        }
    }
}

pub(crate) fn one_sided(
    e: &Expr,
    x: &Symbol,
    approach: &Approach,
    branch: &Branch,
) -> Result<Limit> {
    from_one_side(&Cases::total(e.clone()), x, approach, branch)
}

/// The truth that a condition settles on.
pub(crate) fn eventually(
    condition: &Condition,
    x: &Symbol,
    approach: &Approach,
    branch: &Branch,
) -> Result<bool> {
    let truth = Germs::new(x, approach, None, branch).truth(condition)?;
    truth.known().ok_or_else(|| not_found("whether a condition settles near the point"))
}

/// The limit that is common to the approaches.
pub(crate) fn limit(
    f: &Cases<Expr>,
    x: &Symbol,
    approaches: &[Approach],
    branch: &Branch,
) -> Result<Limit> {
    common(approaches.iter().map(|approach| from_one_side(f, x, approach, branch)), branch)
}

/// The limit that is common to the approaches, if it is finite. The direction of an infinite one,
/// which can be dear, is not worked out.
pub(crate) fn finite_limit(
    f: &Cases<Expr>,
    x: &Symbol,
    approaches: &[Approach],
    branch: &Branch,
) -> Result<Option<Expr>> {
    for approach in approaches {
        if undecided_as_none(is_unbounded(f, x, approach, branch))? == Some(true) {
            return Ok(None);
        }
    }
    Ok(if let Limit::Finite(value) = limit(f, x, approaches, branch)? { Some(value) } else { None })
}

/// Whether it is proved to grow, with no oscillation.
fn is_unbounded(f: &Cases<Expr>, x: &Symbol, approach: &Approach, branch: &Branch) -> Result<bool> {
    let mut germs = Germs::new(x, approach, None, branch);
    let found = candidates(f, &mut germs, branch)?;
    let Some(germ) = found.only().filter(|germ| !germs.oscillates(germ)) else { return Ok(false) };
    Ok(germs.finite_part(germ)?.is_none() && germs.lead(germ)?.is_some())
}

/// One limit that does not exist, or two that differ, settle the matter whatever the others are.
pub(crate) fn common(
    limits: impl IntoIterator<Item = Result<Limit>>,
    branch: &Branch,
) -> Result<Limit> {
    let (mut first, mut failure) = (None::<Limit>, None);
    for limit in limits {
        match (limit, &first) {
            (Err(error), _) if error.kind() == ErrorKind::Undecided => failure = Some(error),
            (Err(error), _) => return Err(error),
            (Ok(Limit::Undefined), _) => return Ok(Limit::Undefined),
            (Ok(limit), Some(first)) if !first.agrees(&limit, branch)? => {
                return Ok(Limit::Undefined);
            }
            (Ok(limit), _) => first = first.or(Some(limit)),
        }
    }
    failure.map_or(Ok(first.unwrap_or(Limit::Undefined)), Err)
}

pub(crate) fn from_one_side(
    f: &Cases<Expr>,
    x: &Symbol,
    approach: &Approach,
    branch: &Branch,
) -> Result<Limit> {
    let mut germs = Germs::new(x, approach, None, branch);
    let found = candidates(f, &mut germs, branch);
    let only = found.as_ref().ok().and_then(|found| found.only().cloned());
    let failure = match found.and_then(|found| of_candidates(found, &mut germs, branch)) {
        Ok((limit, true)) => return Ok(limit),
        // The function tends to this wherever it has a value, which one sequence must show that it has.
        Ok((limit, false)) if pinned(f, x, approach, branch).any(|along| along.is_ok()) => {
            return Ok(limit);
        }
        Ok(_) => not_found("whether the function has values near the point"),
        Err(error) if error.kind() == ErrorKind::Undecided => error,
        Err(error) => return Err(error),
    };
    if germs.can_be_pinned() {
        let pole = only
            .map(|germ| undecided_as_none(germs.recurring_pole(&germ)))
            .transpose()?
            .flatten()
            .flatten();
        let mut sequences = pinned(f, x, approach, branch).peekable();
        let has_none = match pole {
            // The two sides of such a pole have opposite directions.
            Some(order) if order % 2 == 1 => true,
            Some(_) if matches!(sequences.peek(), Some(Ok(Limit::Finite(_)))) => true,
            _ => {
                sequences.peek().is_some()
                    && matches!(common(sequences, branch), Ok(Limit::Undefined))
            }
        };
        if has_none {
            return Ok(Limit::Undefined);
        }
    }
    Err(failure)
}

/// The limits along sequences on which the function has values and one oscillator stands still.
fn pinned<'a>(
    f: &'a Cases<Expr>,
    x: &'a Symbol,
    approach: &'a Approach,
    branch: &'a Branch,
) -> impl Iterator<Item = Result<Limit>> + 'a {
    (0..PINS).filter_map(move |pin| {
        let mut germs = Germs::new(x, approach, Some(pin), branch);
        let along = candidates(f, &mut germs, branch).and_then(|found| match found {
            Candidates { germs: found, is_total: true } if found.is_empty() => Ok(None),
            Candidates { germs: found, is_total: true } if found.len() == 1 => {
                settled(&found[0], &mut germs, branch)?.map(Some).ok_or_else(oscillating)
            }
            _ => Err(oscillating()),
        });
        along.transpose()
    })
}

fn oscillating() -> crate::Error {
    not_found("the limit of a function that oscillates in this way")
}

/// The germs of the arms that may hold near the point.
struct Candidates {
    germs: Vec<Expr>,
    /// Whether one of them holds throughout, or else there are none.
    is_total: bool,
}

impl Candidates {
    /// The germ of an arm that holds throughout.
    fn only(&self) -> Option<&Expr> {
        if let ([germ], true) = (&self.germs[..], self.is_total) { Some(germ) } else { None }
    }
}

fn candidates(f: &Cases<Expr>, germs: &mut Germs, branch: &Branch) -> Result<Candidates> {
    let (mut found, mut guards, mut is_total) = (Vec::new(), Vec::new(), false);
    for arm in f.arms() {
        let truth = germs.truth(&arm.guard)?;
        if truth.is_false() {
            continue;
        } else if truth.is_true() {
            found.clear();
        }
        match germ_of(&arm.value, germs, branch) {
            Err(error) if error.kind() == ErrorKind::Singular => {}
            germ => {
                found.push(germ?);
                guards.push(arm.guard.clone());
            }
        }
        is_total = truth.is_true();
        if is_total {
            break;
        }
    }
    is_total = is_total
        || found.is_empty()
        || branch.context().decide(&Condition::any(guards)) == Truth::True;
    Ok(Candidates { germs: found, is_total })
}

fn germ_of(e: &Expr, germs: &mut Germs, branch: &Branch) -> Result<Expr> {
    germs.germ(&with_gammas_aligned(e, &branch.context())?)
}

/// The limit, and whether it is sure that the function has values near the point.
fn of_candidates(found: Candidates, germs: &mut Germs, branch: &Branch) -> Result<(Limit, bool)> {
    let mut first: Option<Limit> = None;
    for germ in &found.germs {
        let limit = match settled(germ, germs, branch)? {
            Some(limit) => limit,
            None if found.only().is_some() && has_no_limit(germ, germs)? => Limit::Undefined,
            None => return Err(oscillating()),
        };
        if first.as_ref().map(|first| first.agrees(&limit, branch)).transpose()? == Some(false) {
            return Err(oscillating());
        }
        first = Some(limit);
    }
    Ok((first.unwrap_or(Limit::Undefined), found.is_total))
}

/// The limit, or `None` if the leading coefficient oscillates too much to tell.
fn settled(germ: &Expr, germs: &mut Germs, branch: &Branch) -> Result<Option<Limit>> {
    if let Some(smaller) = germs.without_swaying_divisor(germ) {
        return Ok(
            settled(&smaller, germs, branch)?.filter(|limit| matches!(limit, Limit::Infinite(_)))
        );
    }
    let Some(finite) = germs.finite_part(germ)? else {
        let Some(lead) = germs.lead(germ)? else { return Ok(None) };
        return Ok(direction(&lead.coefficient, germs, branch)?.map(Limit::Infinite));
    };
    let Some(constant) = germs.as_constant(&finite)? else { return Ok(None) };
    Ok(Some(Limit::Finite(with_equations(refuse_private(&constant)?, &branch.context())?)))
}

/// The direction of a leading coefficient, if it has one and is steady.
fn direction(coefficient: &Expr, germs: &mut Germs, branch: &Branch) -> Result<Option<Expr>> {
    Ok(match germs.real(coefficient)? {
        Some(real) => germs.steady_sign(&real)?.map(|sign| Expr::from(sign as i64)),
        None if germs.oscillates(coefficient) => None,
        None => Some(branch.refined(refuse_private(&(coefficient / germs.abs(coefficient)?)?)?)?),
    })
}

/// Whether the leading coefficient is proved to come near values that give different limits.
fn has_no_limit(germ: &Expr, germs: &mut Germs) -> Result<bool> {
    let (leading, is_bounded) = match germs.finite_part(germ)? {
        Some(finite) => (finite, true),
        None => (germs.lead(germ)?.map_or_else(Expr::zero, |lead| lead.coefficient), false),
    };
    for part in germs.parts(&leading)? {
        // Waves that do not cancel take several values, and both signs if their mean is zero.
        if let Some(spectrum) = germs.spectrum(&part)?.filter(|spectrum| spectrum.has_waves)
            && (is_bounded || spectrum.mean.is_zero())
        {
            return Ok(true);
        }
        let Some(range) = germs.range(&part)?.filter(|range| range.is_exact) else { continue };
        let Some((low, high)) = range.values.lower().zip(range.values.upper()) else { continue };
        if if is_bounded { low.compare(high)?.is_lt() } else { has_both_signs(low, high)? } {
            return Ok(true);
        }
    }
    Ok(false)
}

fn has_both_signs(low: &End, high: &End) -> Result<bool> {
    Ok(low.sign()?.is_lt() && high.sign()?.is_gt())
}

/// The finite cluster values of a real function.
pub(crate) fn cluster_set(
    f: &Cases<Expr>,
    x: &Symbol,
    approaches: &[Approach],
    branch: &Branch,
) -> Result<Interval> {
    let mut union = Interval::empty();
    for approach in approaches {
        let mut germs = Germs::new(x, approach, None, branch);
        let found = candidates(f, &mut germs, branch)?;
        let exact = match &found.germs[..] {
            [] => Some(Interval::empty()),
            [germ] if found.is_total => {
                undecided_as_none(cluster_set_of_germ(germ, &mut germs))?.flatten()
            }
            _ => None,
        };
        let missing = || not_found("the cluster values, as a set of real numbers with no symbols");
        union = union.union(&match exact {
            Some(exact) => exact,
            None => match from_one_side(f, x, approach, branch)? {
                Limit::Finite(value) => {
                    let real = value.as_constant().filter(|value| value.is_real().is_true());
                    Interval::point(real.ok_or_else(missing)?.clone())?
                }
                Limit::Infinite(_) => Interval::empty(),
                Limit::Undefined => return Err(missing()),
            },
        })?;
    }
    Ok(union)
}

fn cluster_set_of_germ(germ: &Expr, germs: &mut Germs) -> Result<Option<Interval>> {
    let Some(germ) = germs.real(germ)?.filter(|germ| germs.oscillates(germ)) else {
        return Ok(None);
    };
    let flat = if germs.is_flat(&germ) { Some(germ.clone()) } else { germs.finite_part(&germ)? };
    if let Some(flat) = flat {
        return Ok(germs.range(&flat)?.filter(|range| range.is_exact).map(|range| range.values));
    }
    let Some(lead) = germs.lead(&germ)? else { return Ok(None) };
    let Some(range) = germs.range(&lead.coefficient)?.filter(|range| range.is_exact) else {
        return Ok(None);
    };
    let Some((low, high)) = range.values.lower().zip(range.values.upper()) else { return Ok(None) };
    if !germs.is_continuous(&germ) {
        return Ok(None);
    }
    // What is continuous and swings ever further to both sides passes each value again and again.
    if has_both_signs(low, high)? {
        return Ok(Some(Interval::whole()));
    }
    // So does one that comes back to zero exactly, on its one side.
    let returns =
        germs.is_periodic(&lead.coefficient) && germs.as_multiple_of_powers(&germ)?.is_some();
    Ok(match (low.sign()?, high.sign()?) {
        (Ordering::Equal, Ordering::Greater) if returns => Some(Interval::new(0, End::Infinity)?),
        (Ordering::Less, Ordering::Equal) if returns => {
            Some(Interval::new(End::NegativeInfinity, 0)?)
        }
        _ => None,
    })
}

/// How the integral of a function up to a point, or the sum of a sequence, behaves.
pub(crate) enum Tail {
    /// Absolutely.
    Converges,
    /// To an infinity of this direction, for a step that is positive.
    Diverges(Expr),
}

/// Decides convergence by comparison. `Undecided` where it hangs on cancellation.
pub(crate) fn tail(e: &Expr, x: &Symbol, approach: &Approach, branch: &Branch) -> Result<Tail> {
    let mut germs = Germs::new(x, approach, None, branch);
    let germ = germ_of(e, &mut germs, branch)?;
    let Some(lead) = germs.lead(&germ)? else { return Ok(Tail::Converges) };
    if germs.is_integrable(&lead)? {
        return Ok(Tail::Converges);
    }
    let direction = direction(&lead.coefficient, &mut germs, branch)?;
    direction.map(Tail::Diverges).ok_or_else(|| not_found("whether terms that oscillate converge"))
}

/// `Less` if `e` tends to zero at infinity, `Greater` if its size tends to infinity, and `Equal` if
/// its size stays between two positive bounds.
pub(super) fn growth(e: &Expr, x: &Symbol, branch: &Branch) -> Result<Ordering> {
    let mut germs = Germs::new(x, &Approach::Infinity, None, branch);
    let germ = germ_of(e, &mut germs, branch)?;
    let Some(lead) = germs.lead(&germ)? else { return Ok(Ordering::Less) };
    let growth = germs.growth(&lead)?;
    if growth.is_ge() {
        germs.steady_lead(&germ)?;
    }
    Ok(growth)
}
