//! Zeilberger's algorithm: a recurrence for a sum in the integer that its bounds depend on.
//!
//! The certificate is checked, and is used only on a range where the shifted terms all have values.
//! The terms beyond that range go to the right side of the recurrence with the boundary terms.

use super::hypergeometric::Hypergeometric;
use super::recurrence::Recurrence;
use super::runs::Span;
use super::{Summation, degenerate};
use crate::Result;
use crate::calculus::gamma::with_gammas_aligned;
use crate::calculus::ratio;
use crate::symbolic::{Condition, Context, Expr, Signs, Symbol, guarded};

/// Protects the time of a search that fails, whose linear system grows with the order.
const HIGHEST_ORDER: i64 = 3;
/// Protects against a recurrence for each class of a long period.
const LONGEST_PERIOD: i64 = 4;
/// Protects against many first values, each of which is a sum taken term by term.
const LATEST_START: i64 = 8;
/// Protects against many boundary terms beside the poles of the certificate.
const WIDEST_MARGIN: i64 = 3;

/// The sum as a sequence in `m`.
struct Sequence<'a> {
    over: Summation<'a>,
    along: Summation<'a>,
    /// What is known of the other symbols.
    context: Context,
    term: Expr,
    ends: [Expr; 2],
    /// By how much the ends move as `m` grows by 1.
    slopes: [i64; 2],
}

impl Summation<'_> {
    pub(super) fn by_recurrence(
        self,
        part: &Hypergeometric,
        low: &Expr,
        high: &Expr,
    ) -> Result<Option<Expr>> {
        let (context, term) = (self.context(), part.value());
        let symbols = (high - low).symbols().into_iter();
        let Some(n) = symbols
            .into_iter()
            .find(|n| term.depends_on(n) && context.is_integer(&n.clone().into()))
        else {
            return Ok(None);
        };
        let (m, outer) = (Symbol::fresh_integer("count"), context.forgetting(&n));
        let along = Summation { k: &m, branch: self.branch };
        // A sum that is one term for even and another for odd `n` needs twice the period of its ends.
        let mut least = None;
        for period in 1..=LONGEST_PERIOD {
            if least.is_some_and(|least| period != 2 * least) {
                continue;
            }
            let put = |e: &Expr, residue: i64| {
                e.at(&n, &(along.index() * Expr::from(period) + Expr::from(residue)), &outer)
            };
            let slope = |end: &Expr| (along.shifted(end, 1).ok()? - end).as_rational()?.to_i64();
            let ([Some(first), Some(last)], Some(_)) = (
                [slope(&put(low, 0)?), slope(&put(high, 0)?)],
                along.hypergeometric(&put(&term, 0)?)?,
            ) else {
                continue;
            };
            for residue in 0..period {
                let count = (Expr::from(n.clone()) - Expr::from(residue)) * ratio(1, period);
                if last > first && self.branch.holds(&Condition::integer(&count))? {
                    let (term, ends) =
                        (put(&term, residue)?, [put(low, residue)?, put(high, residue)?]);
                    let sequence = Sequence {
                        over: self,
                        along,
                        context: outer.clone(),
                        term,
                        ends,
                        slopes: [first, last],
                    };
                    if let Some(value) = sequence.at(&count, &mut least, period)? {
                        return Ok(Some(value));
                    }
                }
            }
        }
        Ok(None)
    }
}

impl Sequence<'_> {
    /// `least` becomes `period` if the recurrence skips every other member.
    fn at(&self, count: &Expr, least: &mut Option<i64>, period: i64) -> Result<Option<Expr>> {
        *least = Some(0);
        let Some((weights, whole)) = self.certified()? else { return Ok(None) };
        if weights.len() == 3 && weights[1].is_zero() {
            *least = Some(period);
        }
        let Some((recurrence, mut start)) = self.recurrence(weights, &whole)? else {
            return Ok(None);
        };
        let is_late = |start: i64| self.over.at_most(&start.into(), count);
        let Some(formula) =
            recurrence.solution(self.along, &mut start, &self.context, &|m| self.directly(m))?
        else {
            start += i64::from(self.directly(start)?.is_none());
            let Some(first) = self.directly(start)?.filter(|_| recurrence.weights.len() == 2)
            else {
                return Ok(None);
            };
            return if is_late(start)? {
                recurrence.by_variation(self.along, start, &first, count)
            } else {
                Err(degenerate())
            };
        };
        let agrees = |m: i64| {
            let claimed = guarded::substitute(
                &formula,
                &[(self.along.k.clone(), m.into())].into(),
                &self.context,
            )?;
            let claimed = claimed.filter(|arm| {
                arm.guard.is_true() && self.context.decide(arm.value.domain()).is_true()
            });
            Ok::<_, crate::Error>(
                claimed
                    .zip(self.directly(m)?)
                    .is_some_and(|(a, b)| (a.value - b).is_identically_zero(&self.context)),
            )
        };
        while start > -LATEST_START && agrees(start - 1)? {
            start -= 1;
        }
        if !is_late(start)? {
            return Err(degenerate());
        }
        self.along.needed(&self.along.in_fibonacci_numbers(&formula)?, count).map(Some)
    }

    /// One member term by term, if it has terms and they all have values.
    fn directly(&self, m: i64) -> Result<Option<Expr>> {
        let [low, high] =
            self.ends.each_ref().map(|end| end.at(self.along.k, &m.into(), &self.context));
        let (low, mut total) = (low?, Expr::zero());
        let Some(last @ 0..) = (high? - &low).as_rational().and_then(|last| last.to_i64()) else {
            return Ok(None);
        };
        for step in 0..=last {
            let point =
                [(self.along.k.clone(), m.into()), (self.over.k.clone(), &low + Expr::from(step))]
                    .into();
            match guarded::substitute(&self.term, &point, &self.context)? {
                Some(arm) if self.context.decide(&arm.guard.and(arm.value.domain())).is_true() => {
                    total = total + arm.value
                }
                _ => return Ok(None),
            }
        }
        with_gammas_aligned(&total, &self.context).map(Some)
    }

    /// Weights for the shifts of the term in `m`, and an antidifference in the index of their sum.
    fn certified(&self) -> Result<Option<(Vec<Expr>, Expr)>> {
        let (Some(in_index), Some(in_count)) =
            (self.over.hypergeometric(&self.term)?, self.along.hypergeometric(&self.term)?)
        else {
            return Ok(None);
        };
        let (step, mut shifts) = (self.along.ratio(&in_count)?, vec![in_index.rational.clone()]);
        for order in 0..HIGHEST_ORDER {
            shifts.push(&shifts[order as usize] * self.along.shifted(&step, order)?);
            let Some((weights, certificate)) = self.over.telescoper(&in_index, &shifts)? else {
                continue;
            };
            let sum: Expr = weights.iter().zip(&shifts).map(|(weight, shift)| weight * shift).sum();
            let difference = self.over.shifted(&certificate, 1)?
                * self.over.special_ratio(&in_index)?
                - &certificate;
            return Ok((difference - sum)
                .is_zero()
                .then(|| (weights, certificate * &in_index.special)));
        }
        Ok(None)
    }

    /// The recurrence of the sums, and the `m` from which it holds.
    fn recurrence(&self, weights: Vec<Expr>, whole: &Expr) -> Result<Option<(Recurrence, i64)>> {
        let (order, [low, high], [rise, growth]) =
            (weights.len() as i64 - 1, &self.ends, self.slopes);
        let mut conditions = Vec::from_iter(weights.iter().map(|weight| weight.domain().clone()));
        let mut value_at = |e: &Expr, index: &Expr| {
            let arm = guarded::substitute(
                e,
                &[(self.over.k.clone(), index.clone())].into(),
                &self.context,
            )?;
            conditions.extend(arm.iter().map(|arm| arm.guard.and(arm.value.domain())));
            Ok::<_, crate::Error>(arm.map(|arm| arm.value))
        };
        let (mut right, mut margins) =
            (Expr::zero(), [(order * rise).max(0), (-order * growth).max(0)]);
        for (side, sign) in [(0, -1), (1, 1)] {
            let edge = |margin: i64| &self.ends[side] + Expr::from(side as i64 - sign * margin);
            let is_plain = |margin: &i64| {
                let arm = guarded::substitute(
                    whole,
                    &[(self.over.k.clone(), edge(*margin))].into(),
                    &self.context,
                );
                arm.is_ok_and(|arm| arm.is_some())
            };
            let Some(margin) = (margins[side]..=margins[side] + WIDEST_MARGIN).find(is_plain)
            else {
                return Ok(None);
            };
            let Some(value) = value_at(whole, &edge(margin))? else { return Ok(None) };
            (right, margins[side]) = (right + value * Expr::from(sign), margin);
        }
        for (weight, shift) in weights.iter().zip(0..) {
            let term = self.along.shifted(&self.term, shift)?;
            let below = (shift * rise..margins[0]).map(|step| low + Expr::from(step));
            for index in
                below.chain((1 - margins[1]..=shift * growth).map(|step| high + Expr::from(step)))
            {
                let Some(value) = value_at(&term, &index)? else { return Ok(None) };
                right = right + weight * value;
            }
        }
        let inner = high - low + Expr::from(1 - margins[0] - margins[1]);
        conditions.push(Condition::sign(&inner, Signs::NONNEGATIVE));
        let span = Span { low: Some(low.clone()), high: Some(high.clone()) };
        conditions.push(span.contains(&self.over.index()).implies(self.term.domain()));
        let recurrence = Recurrence { weights, right: with_gammas_aligned(&right, &self.context)? };
        let holds_from = |start: &i64| {
            let context = self.context.with(&Condition::sign(
                &(self.along.index() - Expr::from(*start)),
                Signs::NONNEGATIVE,
            ));
            conditions.iter().all(|condition| context.decide(condition).is_true())
        };
        Ok(holds_from(&LATEST_START)
            .then(|| (0..=LATEST_START).find(holds_from))
            .flatten()
            .map(|start| (recurrence, start)))
    }
}
