//! Sums over a run with two finite ends.

use super::hypergeometric::Hypergeometric;
use super::runs::Run;
use super::{MANY, Summation, without_singular};
use crate::calculus::line::ends::value_at;
use crate::calculus::not_found;
use crate::symbolic::{Cases, Expr, Signs};
use crate::{ErrorKind, Result};

impl Summation<'_> {
    /// The formula for a polynomial is right for the range that ends just before it starts too, which
    /// spares the case `n == 0` of a sum from 1 to `n`.
    pub(super) fn sum_that_may_be_empty(
        self,
        f: &Cases<Expr>,
        low: &Expr,
        high: &Expr,
    ) -> Result<Option<Expr>> {
        let [arm] = f.arms() else { return Ok(None) };
        let is_plain = arm.guard.is_true()
            && arm.value.domain().is_true()
            && arm.value.coefficients_in(self.k).is_some();
        let count = high - low + Expr::one();
        let is_wanted = || low.is_one() || self.context().proves(&count, Signs::NONNEGATIVE);
        if !is_plain || !is_wanted() || !self.at_most(&Expr::zero(), &count)? {
            return Ok(None);
        }
        self.sum_of_run(&Run {
            term: arm.value.clone(),
            low: low.clone(),
            high: Some(high.clone()),
        })
        .map(Some)
    }

    pub(super) fn sum_of_run(self, run: &Run) -> Result<Expr> {
        self.over_run(run, Iterator::sum, || self.closed_sum(run))
    }

    fn closed_sum(self, run: &Run) -> Result<Expr> {
        let no_form = || not_found("a closed form for the sum");
        let high = run.high.as_ref().ok_or_else(no_form)?;
        if let Some(found) =
            self.by_parts(&run.term, run)?.filter(|found| found.euler_terms.is_empty())
        {
            let last = match value_at(&found.whole, self.k, high, self.branch)? {
                // In the functions of the last index, which reads better.
                Some(before) => before + self.needed(&(&found.normal - &found.rest), high)?,
                None => self.needed(&found.whole, &(high + Expr::one()))?,
            };
            let rest = self.finite_sum(&Cases::total(found.rest), &run.low, high)?;
            let value = self.aligned(&(last + rest), &self.needed(&found.z, high)?)?
                - self.needed(&found.whole, &run.low)?;
            return self.in_harmonic_numbers(self.valid(Ok(value))?, &run.term);
        }
        let parts = self.parts(&run.term)?;
        let (mut values, mut left) = (Vec::new(), parts.others);
        for part in parts.hypergeometric {
            match self.sum_of_part(&part, &run.low, high).map_err(without_singular) {
                Ok(Some(value)) => values.push(value),
                Ok(None) => left.push(part.value()),
                Err(error) if error.kind() == ErrorKind::Undecided => {
                    values.push(self.by_recurrence(&part, &run.low, high)?.ok_or(error)?);
                }
                Err(error) => return Err(error),
            }
        }
        if !left.is_empty() {
            values.extend(self.sum_of_leftovers(&left, run, high)?.ok_or_else(no_form)?);
        }
        self.total(&run.term, values)
    }

    fn sum_of_leftovers(
        self,
        summands: &[Expr],
        run: &Run,
        high: &Expr,
    ) -> Result<Option<Vec<Expr>>> {
        if let Some(pieces) = self.telescoped(summands, run)? {
            let value = |piece| {
                Ok(self.needed(piece, &(high + Expr::one()))? - self.needed(piece, &run.low)?)
            };
            return pieces.iter().map(value).collect::<Result<_>>().map(Some);
        } else if (high - &run.low).as_rational().is_some_and(|last| *last < MANY.into()) {
            // Term by term it is a plainer number than in special functions.
            return Ok(None);
        }
        let value = |summand: &Expr| {
            if let Some(part) = self.hypergeometric(summand)? {
                return match self.harmonic_sum(&part, &run.low, high)? {
                    None => self.by_recurrence(&part, &run.low, high),
                    value => Ok(value),
                };
            }
            match self.sum_of_logarithms(summand, run)? {
                None => self.hurwitz_sum(summand, run),
                value => Ok(value),
            }
        };
        summands.iter().map(value).collect()
    }

    fn sum_of_part(self, part: &Hypergeometric, low: &Expr, high: &Expr) -> Result<Option<Expr>> {
        let Some(whole) = self.antidifference(part)? else {
            return self.power_series(part, low, Some(high));
        };
        let after = high + Expr::one();
        // At a natural boundary the formula has a pole of gamma in its divisor.
        let meets_pole = part.upper.iter().any(|a| (a + high).is_zero());
        let last =
            match if meets_pole { None } else { value_at(&whole, self.k, &after, self.branch)? } {
                Some(value) => value,
                None => self.needed(&(&whole + part.value()), high)?,
            };
        Ok(Some(last - self.first_value(&whole, part, low)?))
    }

    /// The value of an antidifference at the start, or what stands for it.
    pub(super) fn first_value(
        self,
        whole: &Expr,
        part: &Hypergeometric,
        low: &Expr,
    ) -> Result<Expr> {
        match value_at(whole, self.k, low, self.branch)? {
            Some(value) => Ok(value),
            None => {
                Ok(self.needed(whole, &(low + Expr::one()))? - self.needed(&part.value(), low)?)
            }
        }
    }
}
