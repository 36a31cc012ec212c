//! Real and imaginary parts, signs, absolute values and rounding.

use std::cmp::Ordering;

use super::Germs;
use crate::calculus::{is_private, not_found, pi, ratio};
use crate::function::Function::{self, *};
use crate::number::Number;
use crate::symbolic::{Condition, Expr, Kernel, Kind, Signs};
use crate::{Result, limits};

impl Germs<'_> {
    /// The real and the imaginary part.
    pub(in crate::calculus) fn parts(&mut self, u: &Expr) -> Result<[Expr; 2]> {
        if self.looks_real(u) {
            return Ok([u.clone(), Expr::zero()]);
        }
        let [this, conjugate] = self.with_conjugate(u)?;
        let imaginary = (&conjugate - &this).scaled(&Number::i());
        Ok([this + conjugate, imaginary].map(|twice| twice * ratio(1, 2)))
    }

    /// The germ in a real form, if it is real.
    pub(in crate::calculus) fn real(&mut self, u: &Expr) -> Result<Option<Expr>> {
        let [real, imaginary] = self.parts(u)?;
        Ok(self.is_zero(&imaginary)?.then_some(real))
    }

    pub(super) fn looks_real(&self, u: &Expr) -> bool {
        u.has_real_coefficients() && u.kernels().iter().all(|kernel| self.kernel_looks_real(kernel))
    }

    fn kernel_looks_real(&self, kernel: &Kernel) -> bool {
        match kernel.as_symbol() {
            Some(_) => true,
            None if self.commutes_with_conjugation(kernel) => limits::deeper(|| {
                kernel.arguments().iter().all(|argument| self.looks_real(argument))
            }),
            None => self.context().is_real(&kernel.clone().into()),
        }
    }

    /// A kernel with a level in it is analytic, away from its cuts, and real on the real axis.
    fn commutes_with_conjugation(&self, kernel: &Kernel) -> bool {
        is_private(kernel) || self.scale.iter().any(|level| kernel.depends_on(&level.symbol))
    }

    /// The germ, with constants such as `sqrt(a)` in rectangular form, and its conjugate.
    fn with_conjugate(&mut self, u: &Expr) -> Result<[Expr; 2]> {
        let mut sides = Vec::new();
        for side in [u.numerator(), u.denominator()] {
            let mut sums = [Vec::new(), Vec::new()];
            for (monomial, number) in side.terms() {
                let mut pair = [Expr::from(number.clone()), Expr::from(number.conj()?)];
                for (kernel, count) in monomial.factors() {
                    let factors = limits::deeper(|| self.kernel_with_conjugate(kernel))?;
                    for (product, factor) in pair.iter_mut().zip(factors) {
                        *product = &*product * factor.powi(i64::from(*count))?;
                    }
                }
                sums.iter_mut().zip(pair).for_each(|(sum, term)| sum.push(term));
            }
            sides.push(sums.map(|terms| terms.into_iter().sum::<Expr>()));
        }
        Ok([(&sides[0][0] / &sides[1][0])?, (&sides[0][1] / &sides[1][1])?])
    }

    fn kernel_with_conjugate(&mut self, kernel: &Kernel) -> Result<[Expr; 2]> {
        let this = Expr::from(kernel.clone());
        if self.kernel_looks_real(kernel) {
            return Ok([this.clone(), this]);
        } else if self.commutes_with_conjugation(kernel) {
            let pairs =
                kernel.arguments().iter().map(|u| self.with_conjugate(u).map(|[a, b]| (a, b)));
            let (plain, conjugate): (Vec<_>, Vec<_>) = pairs.collect::<Result<_>>()?;
            return Ok([self.rebuilt(kernel, &plain)?, self.rebuilt(kernel, &conjugate)?]);
        }
        let [real, imaginary] = self.parts_of_flat(kernel)?;
        let imaginary = imaginary.scaled(&Number::i());
        Ok([&real + &imaginary, real - imaginary])
    }

    fn parts_of_flat(&mut self, kernel: &Kernel) -> Result<[Expr; 2]> {
        let this = Expr::from(kernel.clone());
        if self.is_constant(&this) && kernel.arguments().iter().all(|u| self.looks_real(u)) {
            let is_negative = |base: &Expr| self.constant_sign(base).map(Ordering::is_lt);
            match kernel.kind() {
                Kind::Call(Log, u) if is_negative(u)? => {
                    return Ok([self.of_flat(Log, &-u)?, pi()]);
                }
                Kind::Power([base, exponent]) if is_negative(base)? => {
                    let (size, angle) = ((-base).pow(exponent, &self.context())?, exponent * pi());
                    return Ok([
                        &size * self.of_flat(Cos, &angle)?,
                        size * self.of_flat(Sin, &angle)?,
                    ]);
                }
                Kind::Call(Log, _) | Kind::Power(_) => return Ok([this, Expr::zero()]),
                _ if self.branch.holds(&Condition::sign(&this, Signs::REAL))? => {
                    return Ok([this, Expr::zero()]);
                }
                _ => {}
            }
        }
        Ok([self.of_flat(Re, &this)?, self.of_flat(Im, &this)?])
    }

    /// The sign that a real germ settles on, if it is proved to settle.
    pub(super) fn sign_if_steady(&mut self, u: &Expr) -> Result<Option<Ordering>> {
        match self.lead(u)? {
            Some(lead) => self.steady_sign(&lead.coefficient),
            None => Ok(Some(Ordering::Equal)),
        }
    }

    pub(in crate::calculus) fn sign(&mut self, u: &Expr) -> Result<Ordering> {
        self.sign_if_steady(u)?.ok_or_else(|| not_found("the sign of a function that oscillates"))
    }

    pub(in crate::calculus) fn abs(&mut self, u: &Expr) -> Result<Expr> {
        let [real, imaginary] = self.parts(u)?;
        if !self.is_zero(&imaginary)? {
            return self.sqrt(&(real.square() + imaginary.square()));
        } else if let Some(sign) = self.sign_if_steady(&real)? {
            return Ok(real * Expr::from(sign as i64));
        } else if let Some((lead, flat)) = self.as_multiple_of_powers(&real)? {
            return Ok(lead.monomial() * self.of_flat(Abs, &flat)?);
        }
        Ok(self.sgn(&real)? * real)
    }

    pub(super) fn sgn(&mut self, u: &Expr) -> Result<Expr> {
        let Some(real) = self.real(u)? else {
            self.steady_lead(u)?;
            return u / self.abs(u)?;
        };
        Ok(match self.sign_if_steady(&real)? {
            Some(sign) => Expr::from(sign as i64),
            None => self.bounded(Sgn, &real, [-1, 1].map(Expr::from)),
        })
    }

    /// `Floor`, `Ceil`, `Trunc` or `Round`.
    pub(super) fn rounded(&mut self, function: Function, u: &Expr) -> Result<Expr> {
        let u = self
            .real(u)?
            .ok_or_else(|| not_found("the integer part of a function that is not real"))?;
        if let Some(limit) = self.finite_part(&u)?
            && self.is_constant(&limit)
            && self.is_zero(&(&u - &limit))?
        {
            return self.of_flat(function, &limit);
        }
        match function {
            Floor => self.floor(&u),
            Trunc if self.sign(&u)?.is_gt() => self.floor(&u),
            // A function that settles but is not constant is never a tie.
            Round if self.finite_part(&u)?.is_some_and(|limit| self.is_constant(&limit)) => {
                self.floor(&(u + ratio(1, 2)))
            }
            Round => Ok(self.bounded(Round, &u, [ratio(-1, 2), ratio(1, 2)]) + u),
            _ => Ok(-self.floor(&-u)?),
        }
    }

    /// Of a real germ that is not constant.
    fn floor(&mut self, u: &Expr) -> Result<Expr> {
        let Some(limit) = self.finite_part(u)?.filter(|limit| self.is_constant(limit)) else {
            return Ok(u - self.sawtooth(u)?);
        };
        if !self.branch.holds(&Condition::integer(&limit))? {
            return self.of_flat(Floor, &limit);
        }
        Ok(match self.sign_if_steady(&(u - &limit))? {
            Some(sign) => limit - Expr::from(i64::from(sign.is_lt())),
            None => limit + self.bounded(Floor, u, [-1, 0].map(Expr::from)),
        })
    }
}
