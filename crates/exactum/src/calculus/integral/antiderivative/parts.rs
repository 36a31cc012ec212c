//! Integration by parts, of polynomials in a logarithm, in an inverse function or in the variable.

use super::integrator::{Found, Integrator};
use super::placeholders::is_hidden;
use super::substitution::undifferentiated;
use crate::Result;
use crate::calculus::dense::Dense;
use crate::calculus::dependence::{all_functions_of, functions_of, has_bare, hazards, ratio};
use crate::function::Family;
use crate::function::Function::*;
use crate::symbolic::{Expr, Kernel, Kind, Operation, Signs, Symbol};

/// Protects against parts that trade one logarithm for others, in ever longer integrands.
const DEEPEST_PARTS: usize = 4;

/// Whether its derivative is simpler than itself.
fn is_primitive(kernel: &Kernel) -> bool {
    is_hidden(kernel)
        || matches!(
            kernel.kind(),
            Kind::Call(Log | Asin | Acos | Atan | Asinh | Acosh | Atanh | Erf | Erfc | Erfi, _)
                | Kind::Call(Ei | Li | Si | Ci | Shi | Chi | FresnelS | FresnelC, _)
                | Kind::Apply(Operation::Family(Family::Polylog | Family::GammaUpper), _)
        )
}

impl Integrator<'_> {
    pub(super) fn by_parts(&mut self, f: &Expr, x: &Symbol) -> Found {
        if self.depth_of_parts == DEEPEST_PARTS {
            return Ok(None);
        }
        let inner = Expr::all_kernels_of(all_functions_of(f, x).iter().flat_map(Kernel::arguments));
        let mut choices: Vec<Kernel> = functions_of(f, x)
            .into_iter()
            .filter(|k| is_primitive(k) && !inner.contains(k))
            .collect();
        let degree =
            |kernel: &Kernel| f.terms().iter().map(|(monomial, _)| monomial.exponent(kernel)).max();
        choices.sort_by_key(|kernel| (std::cmp::Reverse(kernel.height()), degree(kernel)));
        let is_elementary =
            |kernel: &Kernel| matches!(kernel.kind(), Kind::Call(Exp | Sin | Cos, _));
        if choices.is_empty()
            && has_bare(f, x)
            && functions_of(&f.denominator(), x).iter().any(is_elementary)
        {
            choices.push(x.clone().into());
        }
        for kernel in choices {
            let Some(polynomial) = Dense::in_kernel(f, &kernel)? else { continue };
            self.depth_of_parts += 1;
            let found = self.by_powers_of(&kernel, &polynomial, x);
            self.depth_of_parts -= 1;
            if let Some(found) = found? {
                self.doubtful |= self.slope_has_new_poles(&kernel, f, x)?;
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// Takes off the highest derivative of a declared function, where that stands to the first power.
    pub(super) fn by_declared_functions(&mut self, f: &Expr, x: &Symbol) -> Found {
        let order = |kernel: &Kernel| match kernel.kind() {
            Kind::Apply(Operation::Declared(_, taken), _) => taken.len(),
            _ => 0,
        };
        let Some(highest) = functions_of(f, x).into_iter().max_by_key(order) else {
            return Ok(None);
        };
        let Some(lower) = undifferentiated(&highest) else { return Ok(None) };
        let rate = (self.derivative(&lower.clone().into(), x)? / Expr::from(highest.clone()))?;
        let Some([_, factor]) =
            f.coefficients_of(&highest).and_then(|c| <[Expr; 2]>::try_from(c).ok())
        else {
            return Ok(None);
        };
        let Some(factor) = (factor / rate)?.coefficients_of(&lower) else { return Ok(None) };
        let raised = factor.into_iter().zip(1..).map(|(c, k)| c * ratio(1, k));
        let lower = Expr::from(lower);
        let part = Expr::from_coefficients(raised, &lower) * lower;
        let rest = f - self.derivative(&part, x)?;
        if rest.kernels().contains(&highest) {
            return Ok(None);
        }
        Ok(self.integrate(&rest, x)?.map(|rest| rest + part))
    }

    fn slope_has_new_poles(&self, kernel: &Kernel, f: &Expr, x: &Symbol) -> Result<bool> {
        let context = self.context();
        let (known, slope) =
            (hazards(f, x, &context)?, self.derivative(&kernel.clone().into(), x)?);
        Ok(hazards(&slope, x, &context)?
            .difference(&known)
            .any(|pole| !context.proves(pole, Signs::NONZERO)))
    }

    /// From the highest power down, as in Risch's algorithm for a primitive.
    fn by_powers_of(&mut self, kernel: &Kernel, polynomial: &Dense, x: &Symbol) -> Found {
        let function = Expr::from(kernel.clone());
        let slope = self.derivative(&function, x)?;
        let (mut found, mut carried) = (Vec::new(), Expr::zero());
        for (degree, coefficient) in polynomial.coefficients().iter().enumerate().rev() {
            let Some(integral) = self.integrate(&(coefficient - &carried), x)? else {
                return Ok(None);
            };
            let (multiple, rest) = self.split_multiple(&integral, &slope, x)?;
            // What is carried down must be simpler than what was integrated.
            let is_harder = |other: &Kernel| {
                other == kernel
                    || (kernel.as_symbol().is_some() && is_primitive(other) && other.depends_on(x))
            };
            if degree > 0 && rest.each_kernel().any(is_harder) {
                return Ok(None);
            }
            let degree = degree as i64;
            carried = &rest * &slope * Expr::from(degree);
            found.push(
                (rest + multiple * &function * ratio(1, degree + 1)) * function.powi(degree)?,
            );
        }
        Ok(Some(found.into_iter().sum()))
    }

    /// A constant multiple of the function with this slope, and the rest of `e`.
    fn split_multiple(&self, e: &Expr, slope: &Expr, x: &Symbol) -> Result<(Expr, Expr)> {
        let (mut multiple, mut rest) = (Expr::zero(), e.clone());
        for kernel in e
            .kernels()
            .into_iter()
            .filter(|k| k.depends_on(x) && (is_primitive(k) || k.as_symbol().is_some()))
        {
            let Some([without, factor]) =
                rest.coefficients_of(&kernel).and_then(|c| <[Expr; 2]>::try_from(c).ok())
            else {
                continue;
            };
            let proportion = (self.derivative(&kernel.into(), x)? / slope)?;
            if !factor.depends_on(x) && !proportion.depends_on(x) {
                (multiple, rest) = (multiple + factor * proportion, without);
            }
        }
        Ok((multiple, rest))
    }
}
