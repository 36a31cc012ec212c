//! Functions that stand in formulas until those are checked, and are known by their derivatives.
//!
//! One is the real logarithm `log(abs(u))`. The others hide sums over roots, whose derivatives
//! would take the arithmetic of a splitting field to add up.

use super::integrator::Integrator;
use crate::Result;
use crate::calculus::dependence::{all_functions_of, angle_of, grouped, ratio, unknown};
use crate::function::Function::*;
use crate::function::Reals;
use crate::symbolic::{
    Condition, Context, Effort, Expr, Kernel, Kind, Name, Operation, Signs, Symbol,
};

const LOG: &str = "log";

pub(super) struct Hidden {
    variable: Symbol,
    value: Expr,
    slope: Expr,
}

/// The name, whether it is differentiated, and the argument.
fn as_hidden(kernel: &Kernel) -> Option<(&str, bool, &Expr)> {
    let Kind::Apply(Operation::Declared(name, taken), arguments) = kernel.kind() else {
        return None;
    };
    name.is_fresh().then(|| (&**name, !taken.is_empty(), &arguments[0]))
}

pub(super) fn is_hidden(kernel: &Kernel) -> bool {
    as_hidden(kernel).is_some()
}

fn named(name: &str, argument: &Expr) -> Result<Expr> {
    Expr::apply(
        &Operation::Declared(Name::Fresh(name.into()), Vec::new()),
        std::slice::from_ref(argument),
        &Context::blind(),
    )
}

/// `log(abs(u))` for a `u` that is not to be factored, up to a constant.
pub(super) fn plain_log(u: &Expr) -> Result<Expr> {
    named(LOG, &u.split_content().2)
}

impl Integrator<'_> {
    /// A function of `x` with this value, whose derivative the caller has shown to be `slope`.
    pub(super) fn hide(&mut self, value: Expr, slope: Expr, x: &Symbol) -> Result<Expr> {
        self.hidden.push(Hidden { variable: x.clone(), value, slope });
        named(&(self.hidden.len() - 1).to_string(), &x.clone().into())
    }

    fn hidden(&self, name: &str) -> Option<&Hidden> {
        self.hidden.get(name.parse::<usize>().ok()?)
    }

    /// `log(abs(u))` as the logarithms of its factors in `x`, and what they leave of `u`.
    fn log_by_factors(&self, u: &Expr, x: &Symbol) -> Result<(Expr, Expr)> {
        let factors = u.factors();
        let (mut sum, mut rest) = (Expr::zero(), Expr::from(factors.constant));
        for (factor, count) in factors.powers {
            let (log, constant) = match factor.as_kernel().map(Kernel::kind) {
                _ if !factor.depends_on(x) => (Expr::zero(), factor.clone()),
                Some(Kind::Call(Exp, v)) => (v.clone(), Expr::one()),
                Some(Kind::Call(Abs, v)) => self.log_by_factors(v, x)?,
                Some(Kind::Power([base, exponent])) if !exponent.depends_on(x) => {
                    let (log, constant) = self.log_by_factors(base, x)?;
                    let context = self.context();
                    (log * exponent, constant.call(Abs, &context)?.pow(exponent, &context)?)
                }
                _ => (named(LOG, &factor)?, Expr::one()),
            };
            sum = sum + log * Expr::from(count);
            rest = rest * constant.powi(count)?;
        }
        Ok((sum, rest))
    }

    /// `log(abs(u))`, up to a constant.
    pub(super) fn log(&self, u: &Expr, x: &Symbol) -> Result<Expr> {
        Ok(self.log_by_factors(u, x)?.0)
    }

    /// An antiderivative in `t` as one in `x`, where `t` is `value` and `undo` knows other kernels.
    pub(super) fn back(
        &self,
        g: &Expr,
        t: &Symbol,
        value: &Expr,
        x: &Symbol,
        undo: impl Fn(&Kernel) -> Option<Expr>,
    ) -> Result<Expr> {
        let context = self.context();
        g.transform(&context, |kernel, arguments| match as_hidden(kernel) {
            _ if kernel.as_symbol() == Some(t) => Ok(Some(value.clone())),
            Some((LOG, ..)) => {
                let (log, rest) = self.log_by_factors(&arguments[0], x)?;
                let is_additive = matches!(g.coefficients_of(kernel).as_deref(), Some([_, factor]) if !factor.depends_on(t));
                Ok(Some(if is_additive { log } else { log + rest.call(Abs, &context)?.call(Log, &context)? }))
            }
            _ => Ok(undo(kernel)),
        })
    }

    pub(super) fn derivative(&self, e: &Expr, x: &Symbol) -> Result<Expr> {
        let context = self.context();
        let slope =
            e.derivative(x, &context)?.replace_kernels(|kernel| match as_hidden(kernel) {
                Some((name, true, u)) => match self.hidden(name) {
                    Some(hidden) => hidden.slope.at(&hidden.variable, u, &context).map(Some),
                    None => u.recip().map(Some),
                },
                _ => Ok(None),
            })?;
        self.normal(&slope, x)
    }

    /// In the functions of the language. `f` is the integrand.
    pub(super) fn revealed(&self, e: &Expr, f: &Expr, x: &Symbol) -> Result<Expr> {
        let context = self.context();
        let e = e.transform(&context, |kernel, arguments| {
            let hidden = as_hidden(kernel).and_then(|(name, ..)| self.hidden(name));
            hidden
                .map(|hidden| hidden.value.at(&hidden.variable, &arguments[0], &context))
                .transpose()
        })?;
        let where_real = context.with(&all_functions_real(f, x));
        e.transform(&context, |kernel, arguments| match as_hidden(kernel) {
            Some(_) => self.real_log(&arguments[0], x, &context, &where_real).map(Some),
            None => Ok(None),
        })
    }

    /// A logarithm of `u` whose derivative is right for any `u`, and that is real where `u` is.
    fn real_log(
        &self,
        u: &Expr,
        x: &Symbol,
        context: &Context,
        where_real: &Context,
    ) -> Result<Expr> {
        // The search for signs is slow and seldom of use where there are sines and cosines.
        let has_angles = all_functions_of(u, x).iter().any(|kernel| angle_of(kernel).is_some());
        let quick = |context: &Context| {
            context.at(if has_angles { Effort::Glance } else { Effort::Routine })
        };
        let by_size = |context: &Context| u.call(Abs, &quick(context))?.call(Log, &quick(context));
        if context.is_real(u) {
            return by_size(context);
        }
        // A complex constant keeps a real function off the cut, across which the square would pass.
        let mut constants = grouped(u, |kernel| kernel.depends_on(x))?;
        let are_real = Condition::all(
            constants.values().map(|constant| Condition::sign(constant, Signs::REAL)),
        );
        if !self.branch.holds(&are_real)? {
            constants.remove(&Expr::one());
            return match Vec::from_iter(constants.into_values()).as_slice() {
                [slope] if !self.is_zero(slope)? => (u / slope)?.call(Log, &quick(context)),
                _ => Err(unknown(format!("the logarithm of {u} may cross its branch cut"))),
            };
        } else if self.context().is_real(u) {
            return by_size(&self.context());
        }
        let signs = quick(where_real).signs(u);
        if signs.within(Signs::NONNEGATIVE) {
            u.call(Log, &quick(context))
        } else if signs.within(Signs::NONPOSITIVE) {
            (-u).call(Log, &quick(context))
        } else {
            Ok(u.square().call(Log, &quick(context))? * ratio(1, 2))
        }
    }
}

/// Where no root, logarithm or inverse function of `x` in `f` has left the real numbers.
fn all_functions_real(f: &Expr, x: &Symbol) -> Condition {
    let inside = |kernel: &Kernel| match (kernel.as_radical(), kernel.kind()) {
        (Some((base, _)), _) => Condition::sign(base, Signs::NONNEGATIVE),
        (_, Kind::Call(function, u)) if let Reals::On(stretch) = function.record().real_on => {
            stretch.holds(u)
        }
        _ => Condition::True,
    };
    Condition::all(all_functions_of(f, x).iter().map(inside))
}
