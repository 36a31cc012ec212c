//! The circular and hyperbolic functions of germs, and their inverses.

use std::cmp::Ordering;

use super::Germs;
use crate::Result;
use crate::calculus::{pi, ratio};
use crate::function::Algebra;
use crate::function::Function::{self, *};
use crate::number::Number;
use crate::symbolic::Expr;

impl Germs<'_> {
    /// `Sin` or `Cos`.
    pub(super) fn sine(&mut self, function: Function, u: &Expr) -> Result<Expr> {
        if self.is_bounded(u)? {
            return self.analytic(function, u);
        }
        let [real, imaginary] = self.parts(u)?;
        let angle = self.in_phases(&real)?;
        if imaginary.is_zero() {
            return self.analytic(function, &angle);
        }
        let formula = match function {
            Sin => "s*cosh(y) + i*c*sinh(y)",
            _ => "c*cosh(y) - i*s*sinh(y)",
        };
        let [sine, cosine] = [self.analytic(Sin, &angle)?, self.analytic(Cos, &angle)?];
        self.evaluate(formula, "scy", &[&sine, &cosine, &imaginary])
    }

    /// Whether `u` is real with a limit strictly between -1 and 1.
    fn stays_inside(&mut self, u: &Expr) -> Result<bool> {
        let Some(limit) = self.finite_part(u)? else { return Ok(false) };
        if limit.is_zero() {
            return Ok(true);
        }
        let Some(limit) = self.real(&limit)? else { return Ok(false) };
        Ok(self.steady_sign(&(Expr::one() - limit.square()))? == Some(Ordering::Greater))
    }

    pub(super) fn atan(&mut self, u: &Expr) -> Result<Expr> {
        let Some(u) = self.real(u)? else {
            return Ok(self.atanh(&u.scaled(&Number::i()))?.scaled(&-Number::i()));
        };
        if self.is_bounded(&u)? {
            return self.analytic(Atan, &u);
        }
        match self.sign_if_steady(&u)? {
            Some(sign) => Ok(pi() * ratio(sign as i64, 2) - self.analytic(Atan, &u.recip()?)?),
            None => Ok(pi() * self.bounded(Atan, &u, [ratio(-1, 2), ratio(1, 2)])),
        }
    }

    pub(super) fn atanh(&mut self, u: &Expr) -> Result<Expr> {
        if self.stays_inside(u)? {
            return self.analytic(Atanh, u);
        }
        self.by_definition(Atanh, u)
    }

    pub(super) fn asin(&mut self, u: &Expr) -> Result<Expr> {
        if self.stays_inside(u)? || (self.is_flat(u) && self.is_bounded(u)?) {
            return self.analytic(Asin, u);
        }
        let square = Expr::one() - u.square();
        let leg = self.sqrt(&square)?;
        if let Some(real) = self.real(u)?
            && self.sign(&(Expr::one() - real.square()))?.is_gt()
        {
            return self.atan(&(real / leg)?);
        }
        Ok(self.log(&(u.scaled(&Number::i()) + leg))?.scaled(&-Number::i()))
    }

    pub(super) fn asinh(&mut self, u: &Expr) -> Result<Expr> {
        if self.is_bounded(u)?
            && let Some(real) = self.real(u)?
        {
            return self.analytic(Asinh, &real);
        }
        self.by_definition(Asinh, u)
    }

    /// The angle of the point with these real coordinates, which is 0 at the origin.
    pub(super) fn angle(&mut self, y: &Expr, x: &Expr) -> Result<Expr> {
        Ok(match self.sign(x)? {
            Ordering::Greater => self.atan(&(y / x)?)?,
            Ordering::Equal => pi() * ratio(self.sign(y)? as i64, 2),
            Ordering::Less if self.sign(y)?.is_lt() => self.atan(&(y / x)?)? - pi(),
            Ordering::Less => self.atan(&(y / x)?)? + pi(),
        })
    }
}
