//! Convergent sums of a rational function times a geometric sequence, by partial fractions.

use super::hypergeometric::Hypergeometric;
use super::{Summation, degenerate};
use crate::Result;
use crate::calculus::dense::Dense;
use crate::calculus::gamma::LONGEST_SHIFT;
use crate::calculus::polygamma::polygamma;
use crate::calculus::roots::{coprime_factors, roots};
use crate::calculus::{factorial, pi, ratio};
use crate::extended::Function::{self, *};
use crate::number::Number;
use crate::symbolic::Expr;

/// The highest order of a root of unity that is worked with.
const HIGHEST_ORDER: i64 = 24;

impl Summation<'_> {
    pub(super) fn lerch_sum(self, part: &Hypergeometric, low: &Expr) -> Result<Option<Expr>> {
        let [top, bottom] = Dense::fraction(&part.rational, &self.k.clone().into())?;
        let bottom = bottom.trimmed(&mut &*self.branch)?;
        if self.vanishes(&part.base)? {
            return Err(degenerate());
        }
        let mut sum = Expr::zero();
        for (root, count) in self.complex_roots(&part.rational.denominator())? {
            let around = Dense::from_iter([root.clone(), Expr::one()]);
            let (mut rest, divisor) = (top.composed(&around), bottom.composed(&around));
            let divisor = Dense::from_iter(divisor.coefficients().iter().skip(count).cloned());
            for power in (1..=count).rev() {
                let coefficient = (rest.coefficient(0) / divisor.coefficient(0))?;
                rest = Dense::from_iter((&rest - &divisor.scaled(&coefficient)).coefficients().iter().skip(1).cloned());
                if !coefficient.is_zero() {
                    let Some(value) = self.lerch(&part.base, power, &(low - &root))? else { return Ok(None) };
                    sum = sum + coefficient * value;
                }
            }
        }
        let mut sum = sum * self.needed(&part.special, low)?;
        let polynomial = Hypergeometric { rational: top.quotient(&bottom)?.at(&self.index()), ..part.clone() };
        if !polynomial.rational.is_zero() && !part.base.is_one() {
            let Some(whole) = self.antidifference(&polynomial)? else { return Ok(None) };
            sum = sum - self.needed(&whole, low)?;
        }
        self.valid(Ok(sum)).map(Some)
    }

    /// The distinct roots of a polynomial in the index, with their multiplicities.
    pub(super) fn complex_roots(self, polynomial: &Expr) -> Result<Vec<(Expr, usize)>> {
        let mut found = Vec::new();
        for (factor, [count]) in coprime_factors([polynomial], self.k, self.branch)? {
            if factor.written_degree() == 1 {
                found.push((-factor.monic()?.coefficient(0), count));
                continue;
            } else if !factor.coefficients().iter().all(|c| self.context().is_real(c)) {
                return Err(crate::calculus::not_found("the roots of a polynomial whose coefficients are not real"));
            }
            for root in roots(&factor, self.branch)? {
                match root.im.map(|im| im.scaled(&Number::i())) {
                    Some(im) => found.extend([(&root.re + &im, count), (root.re - im, count)]),
                    None => found.push((root.re, count)),
                }
            }
        }
        Ok(found)
    }

    /// The sum of `z^n/(n + a)^power` over `n >= 0`. For `z = 1` and the power 1 it is taken without
    /// its divergent part, which is the same for every `a`.
    fn lerch(self, z: &Expr, power: usize, a: &Expr) -> Result<Option<Expr>> {
        let is_order = |n: &i64| z.as_constant().is_some_and(|z| z.powi(*n).is_ok_and(|one| one.equals(&Number::one()).is_true()));
        let order = (1..=HIGHEST_ORDER).find(is_order);
        if power == 1
            && order != Some(1)
            && let Some(value) = self.lerch_by_logarithms(z, a)?
        {
            return Ok(Some(value));
        }
        let Some(order) = order else { return Ok(None) };
        let scale = (ratio(-1, order).powi(power as i64)? / factorial(power - 1))?;
        let class = |r: i64| Ok(z.powi(r)? * polygamma(power - 1, &((a + Expr::from(r)) * ratio(1, order)), &self.context())?);
        Ok(Some((0..order).map(class).sum::<Result<Expr>>()? * scale))
    }

    /// For a rational `a`: the series of the logarithm, with only every so many terms taken.
    fn lerch_by_logarithms(self, z: &Expr, a: &Expr) -> Result<Option<Expr>> {
        let context = self.context();
        let Some((p, q)) = a.as_rational().and_then(|a| a.numerator().to_i64().zip(a.denominator().to_i64())) else { return Ok(None) };
        if q > HIGHEST_ORDER || p.unsigned_abs() / q as u64 > LONGEST_SHIFT as u64 {
            return Ok(None);
        }
        let (steps, p) = ((p - 1).div_euclid(q), (p - 1).rem_euclid(q) + 1);
        let call = |function: Function, u: &Expr| self.valid(u.call(function, &context));
        let mut value = match q {
            1 => (-call(Log, &(Expr::one() - z))? / z)?,
            2 => {
                let (root, is_negated) = self.signed_root(z)?;
                (call(if is_negated { Atan } else { Atanh }, &root)? * Expr::from(2) / root)?
            }
            _ => {
                let root = z.pow(&ratio(1, q), &context)?;
                let turn = |j: i64| call(Exp, &(pi() * ratio(2 * j, q)).scaled(&Number::i()));
                let term = |j: i64| Ok(turn(-j * p)? * call(Log, &(Expr::one() - turn(j)? * &root))?);
                let value = (-(0..q).map(term).sum::<Result<Expr>>()? / root.powi(p)?)?;
                if z.as_constant().is_some() && context.is_real(z) { call(Re, &value)? } else { value }
            }
        };
        for step in 0..steps {
            value = ((value - ratio(q, p + step * q)) / z)?;
        }
        for step in (steps..0).rev() {
            value = value * z + ratio(q, p + step * q);
        }
        Ok(Some(value))
    }

    /// An `s` with `z = s^2`, or with `z = -s^2` if that looks simpler, and whether it is the latter.
    pub(super) fn signed_root(self, z: &Expr) -> Result<(Expr, bool)> {
        let is_negated = z.looks_negative();
        let square = if is_negated { -z } else { z.clone() };
        let half = |(factor, count): (Expr, i64)| factor.powi(count / 2);
        let outside: Expr = square.factors().powers.into_iter().map(half).product::<Result<_>>()?;
        Ok(((&square / outside.square())?.sqrt(&self.context())? * outside, is_negated))
    }
}
