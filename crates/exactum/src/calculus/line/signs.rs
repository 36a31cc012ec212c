//! The sign of an expression on a cell. A smooth function keeps its sign between its zeros.

use std::cmp::Ordering;

use super::cell::{Cell, OnCell};
use crate::calculus::Approach;
use crate::function::Function;
use crate::symbolic::{Expr, Kernel, Signs};
use crate::{ErrorKind, Result};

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
        if self.has_parameters(e)
            && let Some(sign) = self
                .sign_by_roots(e)?
                .map_or_else(|| self.sign_by_ends(e), |sign| Ok(Some(sign)))?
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
            let changes = match (&self.range.low, &self.range.high, roots) {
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

    /// A real smooth function is continuous up to an end at which it has a value. So that value
    /// tells, or else the slope there. The simpler end is tried first.
    fn sign_by_ends(&self, e: &Expr) -> Result<Option<Signs>> {
        let line = self.line;
        if !self.is_written_real(e)? {
            return Ok(None);
        }
        let mut ends = [(&self.range.low, Signs::POSITIVE), (&self.range.high, Signs::NEGATIVE)];
        ends.sort_by_key(|(end, _)| end.as_ref().map_or(1, |end| 2 * end.all_kernels().len()));
        for (end, inward) in ends {
            let Some(end) = end else {
                let approach = if inward == Signs::POSITIVE {
                    Approach::NegativeInfinity
                } else {
                    Approach::Infinity
                };
                match self.sign_near(e, approach) {
                    Err(error) if error.kind() == ErrorKind::Undecided => continue,
                    sign => return sign.map(|sign| Some(sign.into())),
                }
            };
            let sign_there = |f: &Expr| match line.branch.holds(&line.at(f.domain(), end)?)? {
                true => line.sign(&f.at(&line.x, end, &line.context())?).map(Signs::single),
                false => Ok(None),
            };
            let sign = match sign_there(e)? {
                Some(Ordering::Equal) => {
                    let slope = sign_there(&e.derivative(&line.x, &line.context())?)?;
                    slope.filter(|slope| slope.is_ne()).map(|slope| inward * slope.into())
                }
                sign => sign.map(Signs::from),
            };
            if sign.is_some() {
                return Ok(sign);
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
