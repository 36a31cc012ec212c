//! Convergent sums of a rational function times a geometric sequence, by partial fractions.

use exactum_flint::Fraction;

use super::hypergeometric::Hypergeometric;
use super::polygamma::sum_of_polygammas;
use super::{Summation, degenerate};
use crate::Result;
use crate::calculus::fractions::partial_fractions;
use crate::calculus::gamma::LONGEST_SHIFT;
use crate::calculus::{HIGHEST_INDEX, factorial, is_private, member, pi, private_call, ratio};
use crate::function::Family::Polylog;
use crate::function::Function::{self, *};
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::{Expr, Kind, Operation};

impl Summation<'_> {
    pub(super) fn lerch_sum(self, part: &Hypergeometric, low: &Expr) -> Result<Option<Expr>> {
        if self.vanishes(&part.base)? {
            return Err(degenerate());
        }
        let (polynomial, poles) = partial_fractions(&part.rational, self.k, self.branch)?;
        let (mut sum, mut calls) = (Expr::zero(), Vec::new());
        for pole in poles {
            for (coefficient, power) in
                pole.coefficients.iter().zip(1..).filter(|(c, _)| !c.is_zero())
            {
                let Some(value) =
                    self.lerch(&part.base, power, &(low - &pole.point), coefficient, &mut calls)?
                else {
                    return Ok(None);
                };
                sum = sum + coefficient * value;
            }
        }
        let sum = sum + self.valid(sum_of_polygammas(&calls, &self.context()))?;
        let mut sum = sum * self.needed(&part.special, low)?;
        let polynomial = Hypergeometric { rational: polynomial.at(&self.index()), ..part.clone() };
        if !polynomial.rational.is_zero() && !part.base.is_one() {
            let Some(whole) = self.antidifference(&polynomial)? else { return Ok(None) };
            sum = sum - self.needed(&whole, low)?;
        }
        self.valid(Ok(sum)).map(Some)
    }

    /// With the nameless parts of polylogarithms on the unit circle that did not cancel written out.
    pub(super) fn in_polylogarithms(self, e: &Expr) -> Result<Expr> {
        e.replace_kernels(|kernel| {
            let (Kind::Apply(Operation::Declared(_, taken), angle), true) =
                (kernel.kind(), is_private(kernel))
            else {
                return Ok(None);
            };
            let (context, power) = (self.context(), taken.len() as i64);
            let [up, down] = [Number::i(), -Number::i()].map(|i| {
                member(Polylog, &power.into(), &angle[0].scaled(&i).call(Exp, &context)?, &context)
            });
            Ok(Some(
                if power % 2 == 0 { (down? - up?).scaled(&Number::i()) } else { up? + down? }
                    * ratio(1, 2),
            ))
        })
    }

    /// The sum of `z^n/(n + a)^power` over `n >= 0`. For `z = 1` and the power 1 it is taken without
    /// its divergent part, which is the same for every `a`. Polygamma functions, times `factor`, go to `calls`.
    fn lerch(
        self,
        z: &Expr,
        power: usize,
        a: &Expr,
        factor: &Expr,
        calls: &mut Vec<(Expr, usize, Expr)>,
    ) -> Result<Option<Expr>> {
        let is_order = |n: &i64| {
            z.as_constant()
                .is_some_and(|z| z.powi(*n).is_ok_and(|one| one.equals(&Number::one()).is_true()))
        };
        let order = (1..=HIGHEST_INDEX).find(is_order);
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
        let Some(order) = order else { return self.lerch_by_polylogarithms(z, power as i64, a) };
        let scale = (ratio(-1, order).powi(power as i64)? / factorial(power - 1))?;
        for r in 0..order {
            calls.push((
                z.powi(r)? * &scale * factor,
                power - 1,
                (a + Expr::from(r)) * ratio(1, order),
            ));
        }
        Ok(Some(Expr::zero()))
    }

    /// For a positive `a` that is an integer or half of one.
    fn lerch_by_polylogarithms(self, z: &Expr, power: i64, a: &Expr) -> Result<Option<Expr>> {
        let Some(twice @ 1..=LONGEST_SHIFT) =
            (a + a).as_rational().and_then(|twice| twice.to_i64())
        else {
            return Ok(None);
        };
        let polylog = |z: &Expr| self.valid(member(Polylog, &power.into(), z, &self.context()));
        let (mut value, first) = match twice % 2 {
            0 => ((polylog(z)? / z)?, 2),
            _ => {
                let root = z.sqrt(&self.context())?;
                (
                    ((polylog(&root)? - polylog(&-&root)?) * Expr::from(2).powi(power - 1)?
                        / root)?,
                    1,
                )
            }
        };
        for earlier in (first..twice).step_by(2) {
            value = ((value - ratio(2, earlier).powi(power)?) / z)?;
        }
        Ok(Some(value))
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
        if q > HIGHEST_INDEX || p.unsigned_abs() / q as u64 > LONGEST_SHIFT as u64 {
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
