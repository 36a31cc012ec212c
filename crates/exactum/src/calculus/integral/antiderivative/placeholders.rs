//! Functions that stand in formulas until those are checked, and are known by their derivatives.
//!
//! One is the real logarithm `log(abs(u))`, and some are polylogarithms that on their cut take the
//! mean of its two sides. The others hide sums over roots, whose derivatives
//! would take the arithmetic of a splitting field to add up.

use super::algebraic::without_roots_below;
use super::integrator::Integrator;
use super::shorten::size;
use crate::Result;
use crate::calculus::dependence::{
    all_functions_of, angle_of, grouped, ratio, unknown, with_angles_of,
};
use crate::function::Function::*;
use crate::function::Reals;
use crate::symbolic::{
    Condition, Context, Effort, Expr, Kernel, Kind, Name, Operation, Signs, Symbol,
};

const LOG: &str = "log";
const POLYLOG: &str = "polylog";

#[derive(Clone)]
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

/// The `u` of `log(abs(u))`.
pub(super) fn as_plain_log(kernel: &Kernel) -> Option<&Expr> {
    as_hidden(kernel).filter(|(name, ..)| *name == LOG).map(|(.., u)| u)
}

/// The polylogarithm of a positive order, which is real for every real `z`.
pub(super) fn mean_polylog(order: i64, z: &Expr) -> Result<Expr> {
    named(&format!("{POLYLOG}{order}"), z)
}

pub(super) fn as_mean_polylog(kernel: &Kernel) -> Option<(i64, &Expr)> {
    let (name, _, z) = as_hidden(kernel)?;
    Some((name.strip_prefix(POLYLOG)?.parse().ok()?, z))
}

pub(super) fn has_roots(e: &Expr, x: &Symbol) -> bool {
    all_functions_of(e, x).iter().any(|kernel| kernel.as_radical().is_some())
}

/// `e` over a power of a sum with roots, and its exponent. No gcd sees such a factor, since the
/// squares of the roots are multiplied out.
fn without_powers_of(divisor: &Expr, e: &Expr, x: &Symbol) -> Result<(Expr, i64)> {
    if divisor.terms().len() < 2 || !has_roots(divisor, x) || e.symbols().len() > 1 {
        return Ok((e.clone(), 0));
    }
    let Ok(Some(inverse)) = without_roots_below(&divisor.recip()?, x) else {
        return Ok((e.clone(), 0));
    };
    let [(top, above), (bottom, below)] = [e.numerator(), e.denominator()].map(|mut side| {
        let mut count = 0;
        loop {
            let quotient = &side * &inverse;
            if !quotient.is_polynomial() || size(&quotient) >= size(&side) {
                return (side, count);
            }
            (side, count) = (quotient, count + 1);
        }
    });
    Ok(((top / bottom)?, above - below))
}

/// `log(u^2)/2`, with the square left as it is written.
pub(super) fn log_by_square(u: &Expr) -> Expr {
    let is_short = u.terms().len() == 1 && u.is_polynomial();
    let held = if is_short {
        u.clone()
    } else {
        Kind::Apply(Operation::Held, vec![u.clone()]).unevaluated()
    };
    Kind::Call(Log, held.square()).unevaluated() * ratio(1, 2)
}

impl Integrator<'_> {
    /// A function of `x` with this value, whose derivative the caller has shown to be `slope`.
    pub(super) fn hide(&self, value: Expr, slope: Expr, x: &Symbol) -> Result<Expr> {
        let mut all = self.hidden.borrow_mut();
        all.push(Hidden { variable: x.clone(), value, slope });
        named(&(all.len() - 1).to_string(), &x.clone().into())
    }

    fn hidden(&self, name: &str) -> Option<Hidden> {
        self.hidden.borrow().get(name.parse::<usize>().ok()?).cloned()
    }

    /// Whether the derivative of the kernel has a root that the kernel itself does not show.
    pub(super) fn implies_a_root(&self, kernel: &Kernel) -> bool {
        match as_hidden(kernel).and_then(|(name, ..)| self.hidden(name)) {
            Some(hidden) => {
                has_roots(&hidden.slope, &hidden.variable)
                    && !has_roots(&hidden.value, &hidden.variable)
            }
            None => matches!(kernel.kind(), Kind::Call(Asin | Acos | Asinh | Acosh | Abs | Sgn, _)),
        }
    }

    /// `log(abs(u))` up to a constant, for a `u` that is not negative where the integrand is real.
    pub(super) fn positive_log(&self, u: &Expr, x: &Symbol) -> Result<Expr> {
        let factors = super::shorten::on_unit_circle(u, x)?.factors();
        let mut odd = factors.powers.iter().filter(|(_, count)| count % 2 != 0);
        if let (Some((factor, _)), None, Ok(sign)) =
            (odd.next(), odd.next(), factors.constant.sign())
        {
            self.signs.borrow_mut().insert(factor.clone(), Some(sign as i64));
        }
        self.log(u, x)
    }

    /// `log(abs(u))` as the logarithms of its factors in `x`, and what they leave of `u`.
    fn log_by_factors(&self, u: &Expr, x: &Symbol) -> Result<(Expr, Expr)> {
        let factors = super::shorten::on_unit_circle(u, x)?.factors();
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
        undo: &dyn Fn(&Kernel) -> Option<Expr>,
    ) -> Result<Expr> {
        let (context, divisor) = (self.context(), value.denominator());
        // Only the sine and the cosine of an inverse function itself are known to be roots.
        let is_angle =
            [Asin, Acos, Atan].into_iter().any(|inverse| value.argument_of(inverse).is_some());
        let g = &match is_angle {
            true => {
                with_angles_of(g, &(g + Expr::from(t.clone()).call(Tan, &context)?), t, &context)?.1
            }
            false => g.clone(),
        };
        g.transform(&context, |kernel, arguments| match as_hidden(kernel) {
            _ if kernel.as_symbol() == Some(t) => Ok(Some(value.clone())),
            Some((LOG, _, u)) => {
                let is_definite = u.coefficients_in(t).is_some_and(|c| {
                    c.len() == 3 && context.at(Effort::Glance).proves(&(c[1].square() - &c[0] * &c[2] * Expr::from(4)), Signs::NEGATIVE) && c[2].is_plainly_real()
                });
                let known = self.signs.borrow().get(u).copied().flatten();
                let sign = known.or_else(|| is_definite.then(|| u.coefficients_in(t)?[2].as_constant()?.sign().ok().map(|sign| sign as i64))?);
                if let Some(sign) = sign.filter(|_| !arguments[0].is_plainly_real()) {
                    self.positive_log(&(&arguments[0] * Expr::from(sign)), x)?;
                }
                let (lowest, count) = without_powers_of(&divisor, &arguments[0], x)?;
                let (mut log, mut rest) = self.log_by_factors(&lowest, x)?;
                if count != 0 {
                    let (own, constant) = self.log_by_factors(&divisor, x)?;
                    (log, rest) = (log + own * Expr::from(count), rest * constant.powi(count)?);
                }
                let is_additive = matches!(g.coefficients_of(kernel).as_deref(), Some([_, factor]) if !factor.depends_on(t));
                Ok(Some(if is_additive { log } else { log + rest.call(Abs, &context)?.call(Log, &context)? }))
            }
            // Its roots must turn back as those outside it do.
            Some((name, _, u))
                if let Some(hidden) = self.hidden(name)
                    && u.as_symbol() == Some(t)
                    && has_roots(&hidden.value, t) =>
            {
                let [inner, slope] = [&hidden.value, &hidden.slope].map(|e| self.back(e, t, value, x, undo));
                self.hide(inner?, slope? * self.derivative(value, x)?, x).map(Some)
            }
            _ if let (Some(u), Some(_)) = (kernel.argument_of(Exp), value.argument_of(Asinh))
                && let Some(times) = (u / Expr::from(t.clone()))?.as_rational().and_then(|times| times.to_i64()) =>
            {
                let odd = value.call(Sinh, &context)? * Expr::from(times.signum());
                (value.call(Cosh, &context)? + odd).powi(times.abs()).map(Some)
            }
            _ if kernel.argument_of(Atan).is_some() && undo(kernel).is_none() => {
                let (lowest, count) = without_powers_of(&divisor, &arguments[0], x)?;
                let u = lowest * divisor.powi(count)?;
                super::shorten::on_unit_circle(&u, x)?.call(Atan, &context).map(Some)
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
                    None => match as_mean_polylog(kernel) {
                        Some((1, _)) => (Expr::one() - u).recip().map(Some),
                        Some((order, _)) => (mean_polylog(order - 1, u)? / u).map(Some),
                        None => u.recip().map(Some),
                    },
                },
                _ => Ok(None),
            })?;
        self.normal(&slope, x)
    }

    /// With no placeholder left but those of logarithms.
    pub(super) fn unhidden(&self, e: &Expr) -> Result<Expr> {
        let context = self.context();
        e.transform(&context, |kernel, arguments| {
            let hidden = as_hidden(kernel).and_then(|(name, ..)| self.hidden(name));
            let value = |hidden: Hidden| {
                self.unhidden(&hidden.value)?.at(&hidden.variable, &arguments[0], &context)
            };
            hidden.map(value).transpose()
        })
    }

    /// In the functions of the language. `f` is the integrand.
    pub(super) fn revealed(&self, e: &Expr, f: &Expr, x: &Symbol) -> Result<Expr> {
        e.transform(&self.context(), |kernel, arguments| match as_hidden(kernel) {
            Some(_) if let Some((order, _)) = as_mean_polylog(kernel) => {
                self.real_polylog(order, &arguments[0], f, x).map(Some)
            }
            Some(_) => self.real_log(&arguments[0], f, x).map(Some),
            None => Ok(None),
        })
    }

    /// The sign of `u`, zeros aside, if it is found to have just one where the integrand is real.
    pub(super) fn sign_where_real(&self, u: &Expr, f: &Expr, x: &Symbol) -> Option<i64> {
        if let Some(known) = self.signs.borrow().get(u) {
            return *known;
        }
        let signs = quick(&self.context().with(&all_functions_real(f, x)), u, x).signs(u);
        let sign = [(Signs::NONNEGATIVE, 1), (Signs::NONPOSITIVE, -1)]
            .into_iter()
            .find_map(|(wanted, sign)| signs.within(wanted).then_some(sign));
        self.signs.borrow_mut().insert(u.clone(), sign);
        sign
    }

    /// A logarithm of `u` whose derivative is right for any `u`, and that is real where `u` is.
    pub(super) fn real_log(&self, u: &Expr, f: &Expr, x: &Symbol) -> Result<Expr> {
        let context = &self.context();
        let quick = |context: &Context| quick(context, u, x);
        let is_given = |u: &Expr| f.each_kernel().any(|kernel| kernel.argument_of(Log) == Some(u));
        if let Some(own) =
            [u.clone(), -u].into_iter().find(is_given).filter(|_| f.has_real_coefficients())
        {
            return Ok(Kind::Call(Log, own).unevaluated());
        }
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
        Ok(match self.sign_where_real(u, f, x) {
            Some(sign) => (u * Expr::from(sign)).call(Log, &context.at(Effort::Glance))?,
            None => log_by_square(u),
        })
    }
}

/// The search for signs is slow and seldom of use in long sums, and with sines and cosines.
fn quick(context: &Context, u: &Expr, x: &Symbol) -> Context {
    /// Protects against the norm of a long sum of roots.
    const MOST_TERMS: usize = 5;
    let has_angles = all_functions_of(u, x).iter().any(|kernel| angle_of(kernel).is_some());
    let is_long = u.terms().len() > MOST_TERMS && has_roots(u, x);
    context.at(if has_angles || is_long { Effort::Glance } else { Effort::Routine })
}

/// Where no root, logarithm or inverse function of `x` in `f` has left the real numbers.
pub(super) fn all_functions_real(f: &Expr, x: &Symbol) -> Condition {
    let inside = |kernel: &Kernel| match (kernel.as_radical(), kernel.kind()) {
        (Some((base, _)), _) => Condition::sign(base, Signs::NONNEGATIVE),
        (_, Kind::Call(function, u)) if let Reals::On(stretch) = function.record().real_on => {
            stretch.holds(u)
        }
        _ => Condition::True,
    };
    Condition::all(all_functions_of(f, x).iter().map(inside))
}
