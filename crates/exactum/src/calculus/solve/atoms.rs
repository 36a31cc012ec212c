//! What one comparison comes to on a cell. Periodic factors and steps are treated here, since they
//! would cut an unbounded cell without end.

use super::cell::{Cell, OnCell};
use super::smooth::step_offset;
use super::unsolved;
use crate::function::Function;
use crate::ring::Rational;
use crate::symbolic::{Condition, Expr, Kernel, Signs};

impl Cell<'_> {
    /// Whether the sign of `e` is among `wanted`: true, false, or a periodic condition.
    pub(super) fn comparison(&self, e: &Expr, wanted: Signs) -> OnCell<Condition> {
        let line = self.line;
        let is_long = !self.is_bounded();
        let is_special = |kernel: &Kernel| {
            let is_step = step_offset(kernel).is_some();
            kernel.depends_on(&line.x)
                && (is_step || (is_long && super::periodic::angle_of(kernel).is_some()))
        };
        if !e.all_kernels().iter().any(is_special) {
            return self.has_sign(e, wanted).map(Condition::from);
        }
        if is_long && line.period_of_steps(&[e]).is_some() {
            return Ok(Condition::sign(e, wanted));
        }
        let factors = e.factors();
        let (mut periodic, mut plain) = (Expr::one(), Expr::from(factors.constant));
        let mut is_undefined = false;
        for (factor, count) in factors.powers {
            if is_long && factor.depends_on(&line.x) && line.is_periodic(&factor) {
                periodic = periodic * factor.powi(count)?;
            } else if let Some(sign) = self.sign_by_steps(&factor)? {
                is_undefined |= sign.is_eq() && count < 0;
                plain = plain * Expr::from(sign as i64).powi(count.abs())?;
            } else {
                plain = plain * factor.powi(count)?;
            }
        }
        if is_undefined || !self.has_value(e, &periodic)? {
            return Ok(wanted.meets(Signs::OTHER).into());
        } else if periodic.is_one() {
            return self.has_sign(&plain, wanted).map(Condition::from);
        }
        let Some(plain) = self.smooth(&plain)? else {
            return Ok(wanted.meets(Signs::OTHER).into());
        };
        let scale = match self.sign(&plain)?.single() {
            Some(sign) if sign.is_ne() => sign as i64,
            None if wanted == Signs::ZERO || wanted == Signs::NONZERO => 1,
            _ => {
                return Err(unsolved(
                    "a periodic factor stands beside one that is zero or not real",
                )
                .into());
            }
        };
        Ok(Condition::sign(&periodic.scaled(&scale.into()), wanted))
    }

    /// Whether the kernels that are neither steps nor periodic have values, in case they cancelled.
    fn has_value(&self, e: &Expr, periodic: &Expr) -> OnCell<bool> {
        for kernel in e.kernels().difference(&periodic.kernels()) {
            let is_free =
                step_offset(kernel).is_some() || super::periodic::angle_of(kernel).is_some();
            if !is_free && self.smooth(&kernel.clone().into())?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The sign of `A*step(u) + B`, where it can be found without the value of the step.
    fn sign_by_steps(&self, e: &Expr) -> OnCell<Option<std::cmp::Ordering>> {
        let line = self.line;
        let varying = line.varying(e);
        let Some((step, offset)) = varying.iter().find_map(|k| Some((k, step_offset(k)?))) else {
            return Ok(None);
        };
        let coefficients = e.coefficients_of(step).unwrap_or_default();
        let ([b, a], Some(u)) = (&coefficients[..], self.smooth(&step.arguments()[0])?) else {
            return Ok(None);
        };
        if !self.is_real(&u)? {
            return Ok(None);
        }
        if varying.len() == 1
            && line.branch.holds(&a.domain().and(b.domain()))?
            && line.is_real(a)?
            && line.is_real(b)?
        {
            if !line.branch.is_zero(a)? {
                // The step passes `-b/a` only where its argument is at one of three levels.
                let base = (-b / a)?.call(Function::Floor, &line.context())?;
                for shift in -1..=1 {
                    self.vanishes(&(&u - &base - Expr::from(&offset + Rational::from(shift))))?;
                }
            }
            return Ok(line.sign(&self.at_sample(e)?)?.single());
        }
        // A step lies within 1 of its argument. Other steps stay in the bounds, to be bounded in turn.
        let bound = |shift: i64| {
            let bound = a * (&u + Expr::from(shift)) + b;
            if line.varying(&bound).iter().any(|kernel| step_offset(kernel).is_some()) {
                return crate::limits::deeper(|| self.sign_by_steps(&bound));
            }
            self.smooth(&bound)?.map_or(Ok(None), |bound| self.sign(&bound).map(Signs::single))
        };
        let Some(below) = bound(-1)? else { return Ok(None) };
        Ok(bound(1)?.filter(|above| *above == below))
    }
}
