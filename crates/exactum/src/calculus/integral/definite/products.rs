//! A term on the positive half line, taken apart into the factors whose Mellin transforms are known.

use std::collections::BTreeMap;

use crate::Result;
use crate::calculus::dependence::{ratio, slope_of, varying_part};
use crate::function::Function::{Exp, Log};
use crate::symbolic::{Branch, Condition, Expr, Kernel, Kind, Signs, Symbol};

/// `scale*x^rate`, or `scale*exp(-rate*x)`.
#[derive(Clone, PartialEq)]
pub(super) struct Monomial {
    pub(super) scale: Expr,
    pub(super) rate: Expr,
    pub(super) is_exponential: bool,
}

/// `(1 + z)^exponent*log(1 + z)^logs`, with a positive rate in `z`.
pub(super) struct Binomial {
    pub(super) z: Monomial,
    pub(super) exponent: Expr,
    pub(super) logs: i64,
}

/// `constant*x^power*log(x)^logs*exp(exponent)` times the other factors.
pub(super) struct Product<'a> {
    pub(super) x: &'a Symbol,
    pub(super) branch: &'a Branch,
    pub(super) constant: Expr,
    pub(super) power: Expr,
    pub(super) logs: i64,
    pub(super) exponent: Expr,
    pub(super) binomial: Option<Binomial>,
    /// With repeats.
    pub(super) special: Vec<Kernel>,
}

fn whole(e: &Expr) -> Option<i64> {
    e.as_rational()?.to_i64()
}

impl<'a> Product<'a> {
    pub(super) fn of(e: &Expr, x: &'a Symbol, branch: &'a Branch) -> Result<Option<Product<'a>>> {
        let (constant, power, exponent) = (Expr::one(), Expr::zero(), Expr::zero());
        let mut product = Product {
            x,
            branch,
            constant,
            power,
            logs: 0,
            exponent,
            binomial: None,
            special: Vec::new(),
        };
        Ok(product.multiply(e, &Expr::one())?.then_some(product))
    }

    fn is_plain(&self) -> bool {
        self.logs == 0 && self.special.is_empty()
    }

    /// `None` unless `e` has such a form.
    pub(super) fn monomial(&self, e: &Expr) -> Result<Option<Monomial>> {
        let Some(own) =
            Product::of(e, self.x, self.branch)?.filter(|p| p.is_plain() && p.binomial.is_none())
        else {
            return Ok(None);
        };
        Ok(match slope_of(&own.exponent, self.x) {
            _ if own.exponent.is_zero() => {
                Some(Monomial { scale: own.constant, rate: own.power, is_exponential: false })
            }
            Some(slope) if own.power.is_zero() => {
                Some(Monomial { scale: own.constant, rate: -slope, is_exponential: true })
            }
            _ => None,
        })
    }

    /// A sum of two terms, as one of them and the quotient of the other by that.
    fn two_terms(&self, e: &Expr) -> Result<Option<(Expr, Monomial)>> {
        let groups = crate::calculus::dependence::grouped(e, |kernel| kernel.depends_on(self.x))?;
        let terms: Vec<Expr> = groups.into_iter().map(|(part, factor)| part * factor).collect();
        let [a, b] = &terms[..] else { return Ok(None) };
        for (unit, other) in [(a, b), (b, a)] {
            if let Some(z) = self.monomial(&(other / unit)?)?
                && self.branch.holds(&Condition::sign(&z.rate, Signs::POSITIVE))?
            {
                return Ok(Some((unit.clone(), z)));
            }
        }
        Ok(None)
    }

    fn include(&mut self, z: Monomial, exponent: &Expr, logs: i64) -> bool {
        let own =
            self.binomial.get_or_insert(Binomial { z: z.clone(), exponent: Expr::zero(), logs: 0 });
        (own.exponent, own.logs) = (&own.exponent + exponent, own.logs + logs);
        own.z == z
    }

    /// By `e^count`. Unless the count is an integer, each factor that varies is positive.
    fn multiply(&mut self, e: &Expr, count: &Expr) -> Result<bool> {
        let (x, context) = (self.x, self.branch.context());
        if !e.depends_on(x) {
            self.constant = &self.constant * e.pow(count, &context)?;
            return Ok(true);
        } else if let Some(kernel) = e.as_kernel() {
            return crate::limits::deeper(|| self.multiply_by_kernel(kernel, count));
        }
        // Factors with one multiplicity are tried together first, as those of `1 + x^3`.
        let (factors, mut sums) = (e.factors(), BTreeMap::<i64, Vec<Expr>>::new());
        let mut constant = Expr::from(factors.constant);
        for (factor, times) in factors.powers {
            if !factor.depends_on(x) {
                constant = constant * factor.powi(times)?;
            } else if factor.terms().len() > 1 {
                sums.entry(times).or_default().push(factor);
            } else if factor.as_kernel().is_none()
                || !self.multiply(&factor, &(count * Expr::from(times)))?
            {
                return Ok(false);
            }
        }
        for (times, factors) in sums {
            let Some((unit, z)) = self.two_terms(&factors.into_iter().product())? else {
                return Ok(false);
            };
            let total = count * Expr::from(times);
            let least = Expr::from(i64::from(z.is_exponential));
            if whole(count).is_none()
                && !self.branch.holds(&Condition::sign(&(&z.scale + least), Signs::NONNEGATIVE))?
            {
                return Ok(false);
            }
            let varying = Expr::from(unit.terms()[0].0.keeping(|kernel| kernel.depends_on(x)));
            constant = constant * (unit / &varying)?.powi(times)?;
            if !self.include(z, &total, 0) || !self.multiply(&varying, &total)? {
                return Ok(false);
            }
        }
        self.multiply(&constant, count)
    }

    fn multiply_by_kernel(&mut self, kernel: &Kernel, count: &Expr) -> Result<bool> {
        let (x, context) = (self.x, self.branch.context());
        match (kernel.kind(), whole(count)) {
            (Kind::Symbol(_), _) => self.power = &self.power + count,
            (Kind::Call(Exp, u), times) if times.is_some() || u.is_plainly_real() => {
                let varying = varying_part(u, x);
                self.constant = &self.constant * ((u - &varying) * count).call(Exp, &context)?;
                self.exponent = &self.exponent + varying * count;
            }
            (Kind::Power([base, u]), _)
                if !base.depends_on(x) && context.proves(base, Signs::NONZERO) =>
            {
                return self.multiply(&(u * base.call(Log, &context)?).call(Exp, &context)?, count);
            }
            (Kind::Power([base, u]), times)
                if !u.depends_on(x) && (times.is_some() || u.is_plainly_real()) =>
            {
                // A whole exponent would let factors through that are not positive.
                let total = u * count;
                return Ok((whole(&total).is_none()
                    || times.is_some()
                    || base.as_symbol().is_some())
                    && self.multiply(base, &total)?);
            }
            (Kind::Call(Log, u), Some(times @ 1..)) if u.as_symbol().is_some() => {
                self.logs += times
            }
            (Kind::Call(Log, u), Some(times @ 1..)) => {
                return Ok(match self.two_terms(&u.numerator())? {
                    Some((unit, z)) if unit == u.denominator() => {
                        self.include(z, &Expr::zero(), times)
                    }
                    _ => false,
                });
            }
            (Kind::Call(..) | Kind::Apply(..), Some(times @ 1..=2)) => {
                self.special.extend(std::iter::repeat_n(kernel.clone(), times as usize));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// The logarithm of a product of positive factors, as the sum of theirs.
    pub(super) fn logarithm(&self) -> Result<Option<Expr>> {
        let (context, variable) = (self.branch.context(), Expr::from(self.x.clone()));
        if !self.is_plain() || !self.exponent.is_plainly_real() || !self.power.is_plainly_real() {
            return Ok(None);
        }
        let log = |u: Expr| Kind::Call(Log, u).unevaluated();
        let mut sum = self.constant.call(Log, &context)?
            + &self.power * log(variable.clone())
            + &self.exponent;
        if let Some(Binomial { z, exponent, logs }) = &self.binomial {
            let least = &z.scale + ratio(i64::from(z.is_exponential), 1);
            if *logs > 0
                || !exponent.is_plainly_real()
                || !self.branch.holds(&Condition::sign(&least, Signs::NONNEGATIVE))?
            {
                return Ok(None);
            }
            let part = match z.is_exponential {
                true => (-&z.rate * variable).call(Exp, &context)?,
                false => variable.pow(&z.rate, &context)?,
            };
            sum = sum + exponent * log(Expr::one() + &z.scale * part);
        }
        Ok(Some(sum))
    }
}
