//! Sums of powers of the index whose exponents are not integers.

use super::Summation;
use crate::Result;
use crate::calculus::dependence::{functions_of, slope_of};
use crate::calculus::gamma::LONGEST_SHIFT;
use crate::calculus::ratio;
use crate::function::Function::{Re, Zeta};
use crate::symbolic::{Expr, Kind};

impl Summation<'_> {
    /// `None` unless each summand is a convergent `c*(k + a)^-s`, with `2*a` an integer, or such a
    /// one with alternating signs and an integer `a`.
    pub(super) fn zeta_sum(self, term: &Expr, low: &Expr) -> Result<Option<Expr>> {
        let values = term.summands().into_iter().map(|summand| self.zeta_summand(&summand, low));
        Ok(values.collect::<Result<Option<Vec<_>>>>()?.map(|values| values.into_iter().sum()))
    }

    fn zeta_summand(self, term: &Expr, low: &Expr) -> Result<Option<Expr>> {
        let (context, index) = (self.context(), self.index());
        let sign = Expr::from(-1).pow(&index, &context)?;
        let functions = functions_of(term, self.k);
        let alternates = sign.as_kernel().is_some_and(|sign| functions.contains(sign));
        let size =
            term.replace_kernels(|kernel| Ok((Some(kernel) == sign.as_kernel()).then(Expr::one)))?;
        let [power] = &functions_of(&size, self.k)[..] else { return Ok(None) };
        let Kind::Power([base, own]) = power.kind() else { return Ok(None) };
        let Some(slope) = slope_of(base, self.k) else { return Ok(None) };
        let shifted = (base / slope)?;
        // The logarithmic derivative of a power of `shifted` is its exponent over `shifted`.
        let rate = (own / &shifted)? * Expr::from(power.clone());
        let slopes = [(self.k.clone().into(), Expr::one()), (power.clone(), rate)].into();
        let exponent =
            Some((size.derived(&slopes)? * &shifted / &size)?).filter(|e| !e.depends_on(self.k));
        let start = shifted.at(self.k, low, &context)?;
        let doubled = (&start + &start).as_rational().and_then(|doubled| doubled.to_i64());
        let (Some(exponent), Some(doubled @ 1..=LONGEST_SHIFT)) = (exponent, doubled) else {
            return Ok(None);
        };
        let margin = (&exponent + Expr::from(i64::from(!alternates))).call(Re, &context)?;
        if (alternates && doubled % 2 == 1) || !self.branch.sign(&margin)?.is_lt() {
            return Ok(None);
        }
        let raised = |base: Expr| base.pow(&exponent, &context);
        let weight = |twice: i64| Expr::from(if alternates && twice % 4 == 0 { -1 } else { 1 });
        let whole = self.valid((-&exponent).call(Zeta, &context))?
            * match doubled % 2 {
                1 => raised(ratio(1, 2))? - Expr::one(),
                _ if alternates => Expr::one() - raised(Expr::from(2))? * Expr::from(2),
                _ => Expr::one(),
            };
        let earlier = (2 - doubled % 2..doubled)
            .step_by(2)
            .map(|twice| Ok(raised(ratio(twice, 2))? * weight(twice)));
        let scale = (self.needed(term, low)? * weight(doubled) / raised(start)?)?;
        Ok(Some((whole - earlier.sum::<Result<Expr>>()?) * scale))
    }
}
