//! Antiderivatives in special functions.

mod exponential_integrals;
mod polylogarithms;

use super::integrator::{Found, Integrator};
use super::placeholders::{
    all_functions_real, as_mean_polylog, as_plain_log, mean_polylog, plain_log,
};
use super::shorten::{on_unit_circle, size};
use super::substitution::Substitution;
use crate::Result;
use crate::calculus::dependence::{all_functions_of, angle_of, functions_of, ratio};
use crate::calculus::{as_member, member};
use crate::function::Family::Polylog;
use crate::function::Function::*;
use crate::symbolic::{Expr, Kind, Symbol};

impl Integrator<'_> {
    /// What [`mean_polylog`] stands for.
    pub(super) fn real_polylog(&self, order: i64, z: &Expr, f: &Expr, x: &Symbol) -> Result<Expr> {
        let (context, gap) = (self.context(), Expr::one() - z);
        let polylog = |z: &Expr| member(Polylog, &order.into(), z, &context);
        let of = |function, u: Expr| Kind::Call(function, u).unevaluated();
        Ok(match self.sign_where_real(&gap, f, x) {
            Some(1) => polylog(z)?,
            _ if !context.is_real(z) => {
                (polylog(z)? + of(Conj, polylog(&of(Conj, z.clone()))?)) * ratio(1, 2)
            }
            _ if order == 1 => -gap.call(Abs, &context)?.call(Log, &context)?,
            _ => of(Re, polylog(z)?),
        })
    }

    /// With each special function that the integrand lacks in a form that is real, or shorter.
    pub(super) fn with_real_special_functions(
        &self,
        e: &Expr,
        f: &Expr,
        x: &Symbol,
    ) -> Result<Expr> {
        let (context, given) = (self.context(), all_functions_of(f, x));
        let e = self.with_conjugate_logarithms_joined(e, x)?;
        e.transform(&context, |kernel, arguments| {
            let Some(u) =
                arguments.last().filter(|_| kernel.depends_on(x) && !given.contains(kernel))
            else {
                return Ok(None);
            };
            Ok(Some(match kernel.kind() {
                Kind::Call(Ei, _) if let Some(v) = u.argument_of(Log) => v.call(Li, &context)?,
                // The derivative of `ci` is odd, so the sign of its argument is free.
                Kind::Call(Ci, _) if u.has_real_coefficients() => {
                    match self.sign_where_real(u, f, x) {
                        Some(sign) => u * Expr::from(sign),
                        None if context.is_real(u) => u.call(Abs, &context)?,
                        None => Expr::raw_power(Some(&u.square()), &ratio(1, 2)),
                    }
                    .call(Ci, &context)?
                }
                _ if (as_member(kernel, Polylog).is_some()
                    || kernel.argument_of(Log).is_some())
                    && !u.has_real_coefficients()
                    && functions_of(u, x).iter().any(|kernel| angle_of(kernel).is_some()) =>
                {
                    let mut arguments = arguments.to_vec();
                    let turned = u.in_exponentials(&context)?;
                    if size(&turned) > size(u) {
                        return Ok(None);
                    }
                    arguments.pop();
                    arguments.push(turned);
                    kernel.with_arguments(&arguments, &context)?
                }
                _ => return Ok(None),
            }))
        })
    }

    /// `log(u) + log(conj(u)) = log(u*conj(u))`, since the logarithms of this module are off their cut.
    fn with_conjugate_logarithms_joined(&self, e: &Expr, x: &Symbol) -> Result<Expr> {
        let (context, mut e) = (self.context(), e.clone());
        if !all_functions_of(&e, x).iter().any(|kernel| as_member(kernel, Polylog).is_some()) {
            return Ok(e);
        }
        let mut logs = functions_of(&e, x);
        logs.retain(|log| {
            log.argument_of(Log).is_some_and(|u| {
                !u.has_real_coefficients() && u.each_kernel().all(|k| k.is_plainly_real())
            })
        });
        while let Some(log) = logs.pop() {
            let u = &log.arguments()[0];
            let image = u.call(Conj, &context)?;
            let Some(other) = logs.iter().find(|other| other.arguments()[0] == image) else {
                continue;
            };
            let factor =
                |kernel| e.coefficients_of(kernel).filter(|c| c.len() == 2).map(|c| c[1].clone());
            if let Some(factor) = factor(&log).filter(|own| Some(own) == factor(other).as_ref()) {
                let joined = on_unit_circle(&(u * image), x)?.call(Log, &context)?;
                e = e + factor * (joined - Expr::from(log) - Expr::from(other.clone()));
            }
        }
        Ok(e)
    }
}
