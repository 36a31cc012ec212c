//! The sign of an expression on a cell. A smooth function keeps its sign between its zeros.

use super::cell::{Cell, OnCell};
use crate::Result;
use crate::extended::Function;
use crate::symbolic::{Expr, Kernel, Signs};

impl Cell<'_> {
    /// Finds out no more than `wanted` asks for.
    pub(super) fn has_sign(&self, e: &Expr, wanted: Signs) -> OnCell<bool> {
        let Some(e) = self.smooth(e)? else { return Ok(wanted.meets(Signs::OTHER)) };
        if wanted != -wanted {
            return Ok(self.sign(&e)?.meets(wanted));
        }
        let [zero, real, other] =
            [Signs::ZERO, Signs::POSITIVE, Signs::OTHER].map(|sign| wanted.meets(sign));
        if zero != real && self.vanishes(&e)? {
            return Ok(zero);
        }
        Ok(if real == other || self.is_real(&e)? { real } else { other })
    }

    /// Whether a smooth expression is zero everywhere, rather than nowhere.
    pub(super) fn vanishes(&self, e: &Expr) -> OnCell<bool> {
        let zeros = self.zeros(e)?;
        self.avoid(zeros.points)?;
        Ok(zeros.may_vanish && self.line.branch.is_zero(&self.at_sample(e)?)?)
    }

    /// Whether a smooth expression is real everywhere, rather than nowhere.
    pub(super) fn is_real(&self, e: &Expr) -> OnCell<bool> {
        Ok(self.is_written_real(e)? || self.vanishes(&(e - self.conjugate(e)?))?)
    }

    /// The one sign of a smooth expression.
    pub(super) fn sign(&self, e: &Expr) -> OnCell<Signs> {
        if !e.depends_on(&self.line.x) {
            return Ok(self.line.sign(e)?);
        } else if !self.is_real(e)? {
            return Ok(Signs::OTHER);
        }
        self.avoid(self.zeros(e)?.points)?;
        // With parameters, the value at a sample is a hard question, and there may be an easier one.
        let has_parameters = e.symbols().len() > 1 || self.sample().as_constant().is_none();
        if has_parameters
            && let Some(sign) = self
                .sign_by_roots(e)?
                .map_or_else(|| self.sign_by_slope(e), |sign| Ok(Some(sign)))?
        {
            return Ok(sign);
        }
        Ok(self.line.branch.sign(&self.at_sample(e)?)?.into())
    }

    /// For a rational function: a factor has the sign of its leading coefficient above its roots,
    /// and changes it at each simple one.
    fn sign_by_roots(&self, e: &Expr) -> Result<Option<Signs>> {
        let (line, factors) = (self.line, e.factors());
        let mut product = line.sign(&factors.constant.into())?;
        for (factor, count) in factors.powers {
            let Some(coefficients) = factor.coefficients_in(&line.x) else { return Ok(None) };
            if !line.are_real(&coefficients)? {
                return Ok(None);
            }
            let polynomial = line.trimmed(coefficients)?;
            let degree = polynomial.len().saturating_sub(1);
            let roots = line.roots.borrow().get(&factor).cloned();
            let changes = match (&self.low, &self.high, roots) {
                _ if degree == 0 => 0,
                (_, None, _) => 0,
                (None, ..) => degree,
                (_, Some(high), Some(roots)) if roots.len() == degree || roots.is_empty() => {
                    let is_above =
                        |root| line.compare(root, high).map(|order| usize::from(order.is_ge()));
                    roots.iter().map(is_above).sum::<Result<usize>>()?
                }
                _ => return Ok(None),
            };
            let leading = line.sign(polynomial.last().unwrap_or(&Expr::zero()))?;
            let sign = if changes % 2 == 1 { -leading } else { leading };
            product = product * if count % 2 == 0 { sign * sign } else { sign };
        }
        Ok(product.single().map(Signs::from))
    }

    /// For a polynomial in sines, cosines and arctangents that is zero at an end, the slope there tells.
    fn sign_by_slope(&self, e: &Expr) -> Result<Option<Signs>> {
        let (line, context) = (self.line, self.line.context());
        let is_analytic = |kernel: &Kernel| {
            let functions = [Function::Sin, Function::Cos, Function::Atan];
            let argument = functions.into_iter().find_map(|function| kernel.argument_of(function));
            argument.is_some_and(|u| line.linear(u).is_some() && u.is_plainly_real())
        };
        if e.denominator().depends_on(&line.x) || !line.varying(e).iter().all(is_analytic) {
            return Ok(None);
        }
        for (end, inward) in [(&self.low, Signs::POSITIVE), (&self.high, Signs::NEGATIVE)] {
            let Some(end) = end.as_ref().filter(|end| end.as_constant().is_none()) else {
                continue;
            };
            if e.at(&line.x, end, &context)?.is_zero() {
                let slope =
                    line.sign(&e.derivative(&line.x, &context)?.at(&line.x, end, &context)?)?;
                if slope == Signs::POSITIVE || slope == Signs::NEGATIVE {
                    return Ok(Some(slope * inward));
                }
            }
        }
        Ok(None)
    }

    /// A smooth kernel is real if its arguments are.
    pub(super) fn is_written_real(&self, e: &Expr) -> Result<bool> {
        if !e.depends_on(&self.line.x) {
            return self.line.is_real(e);
        } else if !e.has_real_coefficients() {
            return Ok(false);
        }
        e.kernels().iter().try_fold(true, |real, kernel| Ok(real && self.is_real_kernel(kernel)?))
    }

    pub(super) fn is_real_kernel(&self, kernel: &Kernel) -> Result<bool> {
        if !kernel.depends_on(&self.line.x) {
            return self.line.is_real(&kernel.clone().into());
        }
        kernel
            .arguments()
            .iter()
            .try_fold(true, |real, argument| Ok(real && self.is_written_real(argument)?))
    }

    /// `conj(f(u)) = f(conj(u))`, since the argument of a smooth kernel is off its cut.
    pub(super) fn conjugate(&self, e: &Expr) -> Result<Expr> {
        let context = self.line.context();
        let of_kernel = |kernel: &Kernel| {
            if self.is_real_kernel(kernel)? {
                return Ok(None);
            } else if !kernel.depends_on(&self.line.x) {
                return Expr::from(kernel.clone()).call(Function::Conj, &context).map(Some);
            }
            let arguments = kernel.arguments().iter().map(|argument| self.conjugate(argument));
            kernel.with_arguments(&arguments.collect::<Result<Vec<_>>>()?, &context).map(Some)
        };
        let of_polynomial = |p: Expr| {
            let terms = p
                .terms()
                .iter()
                .map(|(monomial, c)| Ok(Expr::from(monomial.clone()).scaled(&c.conj()?)));
            terms.sum::<Result<Expr>>()?.replace_kernels(of_kernel)
        };
        of_polynomial(e.numerator())? / of_polynomial(e.denominator())?
    }
}
