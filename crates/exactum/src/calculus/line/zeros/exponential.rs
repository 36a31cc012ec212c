//! The zeros of sums of exponentials, of logarithms, and of hyperbolic functions.

use super::Zeros;
use crate::calculus::line::{Cell, Stop};
use crate::calculus::line::{Line, unsolved};
use crate::function::Function::{self, *};
use crate::ring::Rational;
use crate::symbolic::{Condition, Expr, Kernel, Kind, Signs, common_measure};
use crate::{Error, Result};

pub(super) fn is_power(kernel: &Kernel) -> bool {
    matches!(kernel.kind(), Kind::Power(_) | Kind::Call(Exp, _))
}

pub(super) fn no_closed_form() -> Error {
    unsolved("no closed form was found for the points where the two sides are equal")
}

impl Line<'_> {
    /// The factors of these kernels and the rest, if none of them has the unknown.
    pub(in crate::calculus) fn linear_combination(
        &self,
        e: &Expr,
        kernels: &[Kernel],
    ) -> Option<(Vec<Expr>, Expr)> {
        let (mut factors, mut rest) = (Vec::new(), e.clone());
        for kernel in kernels {
            let [lower, factor] = <[Expr; 2]>::try_from(rest.coefficients_of(kernel)?).ok()?;
            factors.push(factor);
            rest = lower;
        }
        let varies = factors.iter().chain([&rest]).any(|part| part.depends_on(&self.x));
        (!varies).then_some((factors, rest))
    }

    pub(in crate::calculus) fn without_hyperbolic(&self, e: &Expr) -> Result<Expr> {
        let context = self.context();
        let mut lowering = context.lowering(Function::is_hyperbolic);
        e.replace_kernels(|kernel| lowering.kernel(kernel, kernel.arguments()))
    }

    /// The terms of a polynomial as pairs of a factor and an exponent: `e = sum(c * exp(w))`, where
    /// the exponents differ and hold all the powers of the unknown but radicals.
    pub(super) fn by_exponents(&self, e: &Expr) -> Result<Vec<(Expr, Expr)>> {
        let mut terms: Vec<(Expr, Expr)> = Vec::new();
        for (monomial, coefficient) in e.terms() {
            let (mut factor, mut exponent) = (Expr::from(coefficient.clone()), Expr::zero());
            for (kernel, count) in monomial.factors() {
                let own = match kernel.kind() {
                    _ if !kernel.depends_on(&self.x) || kernel.as_radical().is_some() => None,
                    Kind::Call(Exp, w) => Some(w.clone()),
                    Kind::Power([base, w]) => Some(w * base.call(Log, &self.context())?),
                    _ => None,
                };
                match own {
                    Some(own) => exponent = exponent + own.scaled(&i64::from(*count).into()),
                    None => factor = factor * Expr::from(kernel.clone()).powi(i64::from(*count))?,
                }
            }
            let fixed: Expr =
                exponent.summands().into_iter().filter(|term| !term.depends_on(&self.x)).sum();
            let (factor, exponent) = (factor * fixed.call(Exp, &self.context())?, exponent - fixed);
            match terms.iter_mut().find(|(_, other)| (other - &exponent).is_zero()) {
                Some((sum, _)) => *sum = &*sum + factor,
                None => terms.push((factor, exponent)),
            }
        }
        Ok(terms)
    }
}

impl Cell<'_> {
    /// Where `exp(w)` has this value, for a real `w`.
    fn zeros_of_exp(&self, w: &Expr, value: &Expr) -> Result<Zeros> {
        if !self.line.branch.holds(&Condition::sign(value, Signs::POSITIVE))? {
            return Ok(Zeros::default());
        }
        self.zeros(&(w - value.call(Log, &self.line.context())?))
    }

    /// A polynomial in one exponential, once the first is divided out.
    pub(super) fn zeros_of_exponentials(&self, e: &Expr) -> Result<Zeros> {
        let terms = self.line.by_exponents(e)?;
        if let [(only, _)] = &terms[..] {
            return self.zeros(only);
        }
        let gaps: Vec<Expr> = terms.iter().map(|(_, exponent)| exponent - &terms[0].1).collect();
        let (w, powers) = common_measure(&gaps).ok_or_else(no_closed_form)?;
        let (w, side) = if w.looks_negative() { (-w, -1) } else { (w, 1) };

        let lowest = powers.iter().map(|power| side * power).min().unwrap_or(0);
        let mut coefficients = Vec::new();
        for ((factor, _), power) in terms.into_iter().zip(powers) {
            let place = (side * power - lowest) as usize;
            coefficients.resize(coefficients.len().max(place + 1), Expr::zero());
            coefficients[place] = &coefficients[place] + factor;
        }
        if self.is_written_real(&w)? {
            return self.zeros_by_values(coefficients, true, |value| self.zeros_of_exp(&w, &value));
        }
        if w.symbols().len() > 1 {
            return Err(unsolved("an exponent with parameters is not real"));
        }
        // Equal numbers have equal sizes, which settles it unless the size is constant.
        let growth = (self.conjugate(&w)? + w).scaled(&Rational::half().into());
        self.zeros_by_values(coefficients, false, |value| {
            let zeros = self.zeros_of_exp(&growth, &value.call(Abs, &self.line.context())?)?;
            if zeros.may_vanish {
                Err(unsolved("an exponent turns and does not grow"))
            } else {
                Ok(zeros)
            }
        })
    }

    /// `exp(w) = c*x^k` by logarithms, where `w` is a multiple of `log(x)`, as in `x^x = x`.
    pub(super) fn zeros_of_two_powers(&self, e: &Expr) -> Result<Zeros> {
        let context = self.line.context();
        let [(a, v), (b, w)] = &self.line.by_exponents(e)?[..] else {
            return Err(no_closed_form());
        };
        let (gap, ratio) = (v - w, (-b / a)?);
        let is_logarithmic =
            self.line.varying(&gap).iter().any(|kernel| kernel.argument_of(Log).is_some());
        let is_nowhere_zero = |e: &Expr| matches!(self.vanishes(e), Ok(false));
        if !is_logarithmic || !self.is_written_real(&gap)? || !is_nowhere_zero(a) {
            return Err(no_closed_form());
        }
        match self.sign(&ratio) {
            Ok(Signs::POSITIVE) => {
                self.zeros(&self.with_split_logarithms(&(gap - ratio.call(Log, &context)?))?)
            }
            Ok(_) => Ok(Zeros::default()),
            Err(_) => Err(no_closed_form()),
        }
    }

    /// `log(f^k * g) = k*log|f| + log|g|` for a positive product of real factors.
    fn with_split_logarithms(&self, e: &Expr) -> Result<Expr> {
        let context = self.line.context();
        e.replace_kernels(|kernel| {
            let Some(u) = kernel.argument_of(Log).filter(|u| u.depends_on(&self.line.x)) else {
                return Ok(None);
            };
            let factors = u.factors();
            let mut sum = Expr::zero();
            for (factor, count) in factors.powers.into_iter().chain([(factors.constant.into(), 1)])
            {
                let size = match self.sign(&factor) {
                    Ok(Signs::POSITIVE) => factor,
                    Ok(Signs::NEGATIVE) => -factor,
                    Ok(_) | Err(Stop::Cut(_)) => return Ok(None),
                    Err(Stop::Failed(error)) => return Err(error),
                };
                sum = sum + size.call(Log, &context)?.scaled(&count.into());
            }
            Ok(Some(sum))
        })
    }

    /// A polynomial in one logarithm, or a sum of logarithms with commensurable factors.
    pub(super) fn zeros_of_logarithms(&self, e: &Expr) -> Result<Zeros> {
        let line = self.line;
        let e = if line.varying(e).len() > 1 { self.with_split_logarithms(e)? } else { e.clone() };
        let logarithms = line.varying(&e);
        match &logarithms[..] {
            [only] if only.argument_of(Log).is_some() => return self.zeros_by_inverse(&e, only),
            _ if logarithms.is_empty()
                || logarithms.iter().any(|k| k.argument_of(Log).is_none()) =>
            {
                return self.zeros(&e);
            }
            _ => {}
        }
        let (factors, constant) =
            line.linear_combination(&e, &logarithms).ok_or_else(no_closed_form)?;
        let (unit, powers) = common_measure(&factors).ok_or_else(no_closed_form)?;
        if line.branch.is_zero(&unit)? {
            return self.zeros(&constant);
        }
        let powers =
            logarithms.iter().zip(powers).map(|(kernel, power)| kernel.arguments()[0].powi(power));
        // Where the exponential of `e` is constant, so is `e`.
        self.zeros(
            &(powers.product::<Result<Expr>>()?
                - (-constant / unit)?.call(Exp, &line.context())?),
        )
    }

    /// Where `sinh`, `cosh` or `tanh` of a real `u` has a real value.
    pub(super) fn zeros_of_hyperbolic(
        &self,
        function: Function,
        u: &Expr,
        value: &Expr,
    ) -> Result<Zeros> {
        let (one, context) = (Expr::one(), self.line.context());
        let (inverse, in_range) = match function {
            Sinh => (Asinh, Condition::True),
            Cosh => (Acosh, Condition::sign(&(value - one), Signs::NONNEGATIVE)),
            _ => (Atanh, Condition::sign(&(value.square() - one), Signs::NEGATIVE)),
        };
        if !self.line.branch.holds(&in_range)? {
            return Ok(Zeros::default());
        }
        let argument = value.call(inverse, &context)?;
        let mirrored = (function == Cosh).then(|| -&argument);
        Zeros::of_all(
            [argument].into_iter().chain(mirrored).map(|argument| self.zeros(&(u - argument))),
        )
    }
}
