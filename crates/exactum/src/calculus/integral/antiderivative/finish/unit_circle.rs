//! Shorter forms of the polylogarithms whose arguments run on the unit circle, and of the logarithms
//! that come with them. These have factors that vary, so each form is equal to the last.

use super::{Integrator, on_unit_circle, size};
use crate::calculus::as_member;
use crate::calculus::dependence::{all_functions_of, functions_of, hazards, vanishing_factors};
use crate::function::Family::Polylog;
use crate::function::Function::*;
use crate::symbolic::{Effort, Expr, Kernel, Kind, Operation, Signs, Symbol};
use crate::{Number, Result};

/// The factor of a kernel that stands to the first power.
fn factor_of(kernel: &Kernel, e: &Expr) -> Option<Expr> {
    let [_, factor] = <[Expr; 2]>::try_from(e.coefficients_of(kernel)?).ok()?;
    Some(factor)
}

impl Integrator<'_> {
    pub(super) fn with_short_polylogarithms(&self, e: Expr, f: &Expr, x: &Symbol) -> Result<Expr> {
        if functions_of(&e, x).iter().all(|kernel| as_member(kernel, Polylog).is_none()) {
            return Ok(e);
        }
        let e = self.with_pairs_of_logarithms(e, f, x, Self::log_of_conjugates)?;
        let e = self.with_pairs_of_logarithms(e, f, x, Self::area_of_logarithms)?;
        self.with_turns(e, f, x)
    }

    /// `join` gives `log(u) + sign*log(v)` in one function, for the sign that it works with.
    fn with_pairs_of_logarithms(
        &self,
        mut e: Expr,
        f: &Expr,
        x: &Symbol,
        join: impl Fn(&Self, [&Expr; 2], &Expr, &Symbol) -> Result<Option<(i64, Expr)>>,
    ) -> Result<Expr> {
        let mut logs = functions_of(&e, x);
        logs.retain(|kernel| kernel.argument_of(Log).is_some());
        while let Some(log) = logs.pop() {
            for other in &logs {
                let (Some(a), Some(b)) = (factor_of(&log, &e), factor_of(other, &e)) else {
                    continue;
                };
                if (a == b || a == -&b)
                    && let Some((sign, joined)) =
                        join(self, [&log.arguments()[0], &other.arguments()[0]], f, x)?
                    && &a * Expr::from(sign) == b
                {
                    e = e + &a * (joined - Expr::from(log.clone())) - b * Expr::from(other.clone());
                }
            }
        }
        Ok(e)
    }

    /// `u = r*(1 + z)` and `v = r*(1 + 1/z)` lie on different sides of the real line if `r` is positive,
    /// or one of them is positive. Then their arguments add up to that of the product.
    fn log_of_conjugates(
        &self,
        [u, v]: [&Expr; 2],
        _: &Expr,
        x: &Symbol,
    ) -> Result<Option<(i64, Expr)>> {
        let (product, sum) = (on_unit_circle(&(u * v), x)?, u + v);
        if u.has_real_coefficients() || !product.has_real_coefficients() || sum.is_zero() {
            return Ok(None);
        }
        let glance = self.context().at(Effort::Glance);
        let mut radii = vec![Expr::one()];
        radii.extend(
            all_functions_of(u, x)
                .into_iter()
                .filter(|k| k.argument_of(Abs).is_some())
                .map(Expr::from),
        );
        if !radii.iter().any(|r| (&product - r * &sum).is_zero()) {
            return Ok(None);
        }
        Ok(Some((1, product.call(Log, &glance)?)))
    }

    /// `log(1 + s) - log(1 - s)` is `2*atanh(s)` by definition, and a positive scale cancels.
    fn area_of_logarithms(
        &self,
        [u, v]: [&Expr; 2],
        f: &Expr,
        x: &Symbol,
    ) -> Result<Option<(i64, Expr)>> {
        let (sum, glance) = (u + v, self.context().at(Effort::Glance));
        let poles = hazards(f, x, &glance)?;
        if sum.is_zero()
            || !glance.proves(&sum, Signs::NONNEGATIVE)
            || !vanishing_factors(&sum, x).iter().all(|zero| poles.contains(zero))
            || (!sum.depends_on(x) && sum.as_constant().is_none())
        {
            return Ok(None);
        }
        let area = ((u - v) / sum)?.call(Atanh, &glance)?;
        Ok((size(&area) < size(u) + size(v)).then(|| (-1, area * Expr::from(2))))
    }

    /// With `exp(i*angle)` for `cos(angle) + i*sin(angle)`, where the angle is an inverse function in `f`.
    fn with_turns(&self, e: Expr, f: &Expr, x: &Symbol) -> Result<Expr> {
        let (context, i) = (self.context(), Number::i());
        // Each power of the turn, with its reciprocal in radicals.
        let mut turns = Vec::new();
        for kernel in all_functions_of(f, x) {
            if !matches!(kernel.kind(), Kind::Call(Asin | Acos | Atan, _)) {
                continue;
            }
            let angle = Expr::from(kernel);
            let [c, s] = [angle.call(Cos, &context)?, angle.call(Sin, &context)?.scaled(&i)];
            for count in [1i64, -1, 2, -2] {
                let turn = Kind::Call(Exp, angle.scaled(&i) * Expr::from(count)).unevaluated();
                turns.push((turn, (&c - &s * Expr::from(count.signum())).powi(count.abs())?));
            }
        }
        let turned = |z: &Expr| {
            turns.iter().find_map(|(turn, reciprocal)| {
                let multiple = z * reciprocal;
                (!multiple.depends_on(x)).then(|| multiple * turn).filter(|w| size(w) < size(z))
            })
        };
        e.replace_kernels(|kernel| {
            Ok(match (as_member(kernel, Polylog), kernel.argument_of(Log)) {
                (Some((order, z)), _) => turned(z).map(|z| {
                    Kind::Apply(Operation::Family(Polylog), vec![order.clone(), z]).unevaluated()
                }),
                (_, Some(u)) => turned(&(u - Expr::one()))
                    .map(|z| Kind::Call(Log, z + Expr::one()).unevaluated()),
                _ => None,
            })
        })
    }
}
