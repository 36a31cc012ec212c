//! Convergent sums of a rational function times a geometric sequence, by partial fractions.

use exactum_flint::Fraction;

use super::hypergeometric::Hypergeometric;
use super::{Summation, degenerate};
use crate::Result;
use crate::calculus::dense::Dense;
use crate::calculus::gamma::LONGEST_SHIFT;
use crate::calculus::polygamma::polygamma;
use crate::calculus::roots::{coprime_factors, roots};
use crate::calculus::{factorial, not_found, pi, private_call, ratio};
use crate::function::Function::{self, *};
use crate::number::Number;
use crate::ring::Rational;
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
                rest = Dense::from_iter(
                    (&rest - &divisor.scaled(&coefficient)).coefficients().iter().skip(1).cloned(),
                );
                if !coefficient.is_zero() {
                    let Some(value) = self.lerch(&part.base, power, &(low - &root))? else {
                        return Ok(None);
                    };
                    sum = sum + coefficient * value;
                }
            }
        }
        let mut sum = sum * self.needed(&part.special, low)?;
        let polynomial =
            Hypergeometric { rational: top.quotient(&bottom)?.at(&self.index()), ..part.clone() };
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
                return Err(not_found("the roots of a polynomial whose coefficients are not real"));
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
        let is_order = |n: &i64| {
            z.as_constant()
                .is_some_and(|z| z.powi(*n).is_ok_and(|one| one.equals(&Number::one()).is_true()))
        };
        let order = (1..=HIGHEST_ORDER).find(is_order);
        if order.is_none_or(|order| order > 2)
            && let Some(value) = self.lerch_on_circle(z, power, a)?
        {
            return Ok(Some(value));
        }
        if power == 1
            && order != Some(1)
            && let Some(value) = self.lerch_by_logarithms(z, a)?
        {
            return Ok(Some(value));
        }
        let Some(order) = order else { return Ok(None) };
        let scale = (ratio(-1, order).powi(power as i64)? / factorial(power - 1))?;
        let class = |r: i64| {
            Ok(z.powi(r)?
                * polygamma(power - 1, &((a + Expr::from(r)) * ratio(1, order)), &self.context())?)
        };
        Ok(Some((0..order).map(class).sum::<Result<Expr>>()? * scale))
    }

    /// For `z = exp(2*pi*i*t)` and an integer `a`. One of the real and the imaginary part of the
    /// polylogarithm is a Bernoulli polynomial in `t`; the other has a name only for the power 1.
    fn lerch_on_circle(self, z: &Expr, power: usize, a: &Expr) -> Result<Option<Expr>> {
        let (context, i) = (self.context(), Expr::from(Number::i()));
        let Some(first @ 1..=LONGEST_SHIFT) = a.as_rational().and_then(|a| a.to_i64()) else {
            return Ok(None);
        };
        let (unit, exponent) = match (z.as_constant(), z.as_multiple_of_kernel()) {
            (Some(constant), _) => (constant, Expr::zero()),
            (_, Some((kernel, unit))) if kernel.argument_of(Exp).is_some() => {
                (unit, kernel.arguments()[0].clone())
            }
            _ => return Ok(None),
        };
        let turning = -exponent * &i;
        if !context.is_real(&turning) || !unit.abs()?.equals(&Number::one()).is_true() {
            return Ok(None);
        }
        // Conjugate series are given the same angle, so that their nameless parts can cancel.
        let is_backward =
            if turning.is_zero() { unit.arg()?.sign()?.is_lt() } else { turning.looks_negative() };
        let sign = if is_backward { -1 } else { 1 };
        let angle = turning * Expr::from(sign) + Expr::from(unit.powi(sign)?.arg()?);
        let (i, turns) = (i * Expr::from(sign), (&angle / (pi() * Expr::from(2)))?);
        let t = &turns - turns.call(Floor, &context)?;
        let term = |j: usize| {
            Ok(Expr::from(Rational::from(Fraction::bernoulli(j as u64)))
                * t.powi((power - j) as i64)?
                * (factorial(j) * factorial(power - j)).recip()?)
        };
        let polynomial = (0..=power).map(term).sum::<Result<Expr>>()?
            * (pi() * &i * Expr::from(2)).powi(power as i64)?
            * ratio(-1, 2);
        let other = match power {
            1 => {
                (Expr::from(2) - angle.call(Cos, &context)? * Expr::from(2)).call(Log, &context)?
                    * ratio(-1, 2)
            }
            _ => {
                private_call("clausen", power, vec![angle])
                    * if power.is_multiple_of(2) { i } else { Expr::one() }
            }
        };
        let earlier = (1..first)
            .map(|n| Ok(z.powi(n)? * ratio(1, n).powi(power as i64)?))
            .sum::<Result<Expr>>()?;
        ((polynomial + other - earlier) / z.powi(first)?).map(Some)
    }

    /// For a rational `a`: the series of the logarithm, with only every so many terms taken.
    fn lerch_by_logarithms(self, z: &Expr, a: &Expr) -> Result<Option<Expr>> {
        let context = self.context();
        let Some((p, q)) =
            a.as_rational().and_then(|a| a.numerator().to_i64().zip(a.denominator().to_i64()))
        else {
            return Ok(None);
        };
        if q > HIGHEST_ORDER || p.unsigned_abs() / q as u64 > LONGEST_SHIFT as u64 {
            return Ok(None);
        }
        let (steps, p) = ((p - 1).div_euclid(q), (p - 1).rem_euclid(q) + 1);
        let call = |function: Function, u: &Expr| self.valid(u.call(function, &context));
        let mut value = match q {
            1 => (-call(Log, &(Expr::one() - z))? / z)?,
            2 => {
                let (root, is_negated) = self.signed_root(z, 2)?;
                (call(if is_negated { Atan } else { Atanh }, &root)? * Expr::from(2) / root)?
            }
            _ => {
                let root = z.pow(&ratio(1, q), &context)?;
                let turn = |j: i64| call(Exp, &(pi() * ratio(2 * j, q)).scaled(&Number::i()));
                let term =
                    |j: i64| Ok(turn(-j * p)? * call(Log, &(Expr::one() - turn(j)? * &root))?);
                let value = (-(0..q).map(term).sum::<Result<Expr>>()? / root.powi(p)?)?;
                if z.as_constant().is_some() && context.is_real(z) {
                    call(Re, &value)?
                } else {
                    value
                }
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

    /// An `s` with `z = s^degree`, or `z = -s^degree` if that looks simpler, and whether it is the latter.
    pub(super) fn signed_root(self, z: &Expr, degree: i64) -> Result<(Expr, bool)> {
        let is_negated = z.looks_negative();
        let power = if is_negated { -z } else { z.clone() };
        let whole = |(factor, count): (Expr, i64)| factor.powi(count / degree);
        let outside: Expr = power.factors().powers.into_iter().map(whole).product::<Result<_>>()?;
        Ok((
            (&power / outside.powi(degree)?)?.pow(&ratio(1, degree), &self.context())? * outside,
            is_negated,
        ))
    }
}
