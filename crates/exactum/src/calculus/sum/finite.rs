//! Sums over a run with two finite ends.

use super::Summation;
use super::hypergeometric::Hypergeometric;
use super::runs::Run;
use crate::Result;
use crate::calculus::line::ends::value_at;
use crate::calculus::not_found;
use crate::symbolic::{Cases, Expr, Signs};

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
        let parts = self.parts(&run.term)?;
        let (mut values, mut left) = (Vec::new(), parts.others);
        for part in parts.hypergeometric {
            match self.sum_of_part(&part, &run.low, high)? {
                Some(value) => values.push(value),
                None => left.push(part.value()),
            }
        }
        if !left.is_empty() {
            let pieces = self.telescoped(&left, run)?.ok_or_else(no_form)?;
            for piece in pieces {
                values.push(
                    self.needed(&piece, &(high + Expr::one()))? - self.needed(&piece, &run.low)?,
                );
            }
        }
        self.total(&run.term, values)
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
