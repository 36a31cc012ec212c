//! The Taylor coefficients of the kernels that germs are made of.

use super::Germs;
use super::auxiliary::Auxiliary;
use crate::calculus::{factorial, not_found, ratio};
use crate::function::Function::{self, *};
use crate::function::{Head, Symmetry};
use crate::number::Number;
use crate::symbolic::{Expr, Kernel, Kind, Operation};
use crate::{Result, limits};

impl Germs<'_> {
    /// `function(u)`, where the function is analytic at the limit of `u`. The usual rules are kept
    /// away from it, since they may split it into parts that are not analytic.
    pub(super) fn analytic(&self, function: Function, u: &Expr) -> Result<Expr> {
        let plain = |u: &Expr| Kind::Call(function, u.clone()).unevaluated();
        Ok(match function.record().symmetry {
            _ if self.is_flat(u) => self.of_flat(function, u)?,
            _ if function == Exp => Expr::raw_power(None, u),
            Symmetry::Even if u.looks_negative() => plain(&-u),
            Symmetry::Odd if u.looks_negative() => -plain(&-u),
            _ => plain(u),
        })
    }

    /// A constant power of a germ that tends to 1.
    pub(super) fn unit_power(&self, unit: &Expr, exponent: &Expr) -> Expr {
        if self.is_flat(unit) { Expr::one() } else { Expr::raw_power(Some(unit), exponent) }
    }

    /// The same kernel with other arguments that are as good.
    pub(super) fn rebuilt(&self, kernel: &Kernel, arguments: &[Expr]) -> Result<Expr> {
        match kernel.kind() {
            _ if arguments == kernel.arguments() => Ok(kernel.clone().into()),
            _ if arguments.iter().all(|u| self.is_flat(u)) => {
                kernel.with_arguments(arguments, &self.context())
            }
            Kind::Call(function, _) => self.analytic(*function, &arguments[0]),
            Kind::Apply(operation, _) => {
                Ok(Kind::Apply(operation.clone(), arguments.to_vec()).unevaluated())
            }
            _ => Ok(Expr::raw_power(Some(&arguments[0]), &arguments[1])),
        }
    }

    /// The first `count` coefficients of the kernel about `centre`, as a function of its first argument.
    pub(super) fn taylor(
        &mut self,
        kernel: &Kernel,
        centre: &Expr,
        count: usize,
    ) -> Result<Vec<Expr>> {
        match kernel.kind() {
            Kind::Call(function, _) => self.taylor_of_call(*function, centre, count),
            Kind::Power([_, exponent])
                if self.finite_part(centre)?.is_some_and(|limit| self.is_one(&limit)) =>
            {
                let first = self.unit_power(centre, exponent);
                power_coefficients(&[centre.clone(), Expr::one()], exponent, first, count)
            }
            Kind::Apply(Operation::Declared(name, taken), arguments) => {
                let function = Auxiliary::named(name)
                    .ok_or_else(|| not_found(&format!("the series of `{}`", &**name)))?;
                self.taylor_of_auxiliary(function, taken.len(), centre, &arguments[1..], count)
            }
            _ => Err(not_found(&format!("the series of `{}`", Expr::from(kernel.clone())))),
        }
    }

    fn is_one(&self, flat: &Expr) -> bool {
        (flat - Expr::one()).is_identically_zero(&self.context())
            || (self.is_constant(flat) && self.constant_is_zero(&(flat - Expr::one())) == Ok(true))
    }

    fn taylor_of_auxiliary(
        &self,
        function: Auxiliary,
        taken: usize,
        centre: &Expr,
        parameters: &[Expr],
        count: usize,
    ) -> Result<Vec<Expr>> {
        (0..count)
            .map(|k| self.auxiliary(function, taken + k, centre, parameters)? / factorial(k))
            .collect()
    }

    fn taylor_of_call(
        &mut self,
        function: Function,
        centre: &Expr,
        count: usize,
    ) -> Result<Vec<Expr>> {
        let value = self.analytic(function, centre)?;
        let cycle = |derivatives: &[Expr]| {
            (0..count).map(|k| &derivatives[k % derivatives.len()] / factorial(k)).collect()
        };
        // `sign*(centre + t)^2`, plus 1 if `constant` is.
        let square = |sign: i64, constant: i64| {
            let sign = Expr::from(sign);
            [&sign * centre.square() + Expr::from(constant), &sign * centre * Expr::from(2), sign]
        };
        let slope = match function {
            Exp => return cycle(&[value]),
            Sin | Cos => {
                let slope = if function == Sin {
                    self.analytic(Cos, centre)?
                } else {
                    -self.analytic(Sin, centre)?
                };
                return cycle(&[value.clone(), slope.clone(), -value, -slope]);
            }
            Gamma => {
                let log = self.taylor_of_auxiliary(
                    Auxiliary::Call(Head::Function(Digamma)),
                    0,
                    centre,
                    &[],
                    count - 1,
                )?;
                return Ok(exponential_coefficients(&log, value, count));
            }
            Zeta => self.taylor_of_auxiliary(
                Auxiliary::ZetaByOrder,
                1,
                centre,
                &[Expr::one()],
                count - 1,
            )?,
            Log => power_coefficients(
                &[centre.clone(), Expr::one()],
                &Expr::from(-1),
                centre.recip()?,
                count,
            )?,
            Atan | Atanh => {
                let base = square(if function == Atan { 1 } else { -1 }, 1);
                power_coefficients(&base, &Expr::from(-1), base[0].recip()?, count)?
            }
            Asin | Asinh => {
                let base = square(if function == Asinh { 1 } else { -1 }, 1);
                power_coefficients(
                    &base,
                    &ratio(-1, 2),
                    self.power(&base[0], &ratio(-1, 2))?,
                    count,
                )?
            }
            Erf | Erfi => {
                let [constant, linear, quadratic] =
                    square(if function == Erfi { 1 } else { -1 }, 0);
                let first = self
                    .analytic(Exp, &constant)?
                    .scaled(&(Number::from(2) / Number::pi().sqrt()?)?);
                exponential_coefficients(&[linear, quadratic * Expr::from(2)], first, count)
            }
            _ => return Err(not_found(&format!("the series of `{}`", function.name()))),
        };
        let integrated = slope.into_iter().zip(1..).map(|(c, k)| c * ratio(1, k));
        Ok(std::iter::once(value).chain(integrated).take(count).collect())
    }
}

/// The coefficients of a power of a polynomial, from `base*y' = exponent*base'*y`.
fn power_coefficients(
    base: &[Expr],
    exponent: &Expr,
    first: Expr,
    count: usize,
) -> Result<Vec<Expr>> {
    let mut coefficients = vec![first];
    for n in 1..count {
        limits::tick(1);
        let weight = |j: usize| exponent * Expr::from(j as i64) - Expr::from((n - j) as i64);
        let sum: Expr =
            (1..base.len().min(n + 1)).map(|j| weight(j) * &base[j] * &coefficients[n - j]).sum();
        coefficients.push((sum * ratio(1, n as i64) / &base[0])?);
    }
    Ok(coefficients)
}

/// The coefficients of the solution of `y' = rate*y`.
fn exponential_coefficients(rate: &[Expr], first: Expr, count: usize) -> Vec<Expr> {
    let mut coefficients = vec![first];
    for n in 1..count {
        limits::tick(n);
        let sum: Expr = rate.iter().zip(coefficients.iter().rev()).map(|(r, c)| r * c).sum();
        coefficients.push(sum * ratio(1, n as i64));
    }
    coefficients
}
