//! Signs of differences that are too small for any precision: each function of a tiny quantity
//! becomes its Taylor polynomial, plus a remainder of which only a bound is known.

use std::sync::Arc;

use exactum_flint::{Ball, ComplexBall};

use super::Verdict;
use super::scale::{Scale, bound, is_negligible, is_remainder};
use crate::function::{Family, Function};
use crate::number::atom::{Atom, Kind};
use crate::number::rewrite::{Memo, Rewriter};
use crate::number::root::RootSet;
use crate::number::{Number, Sum, Term};
use crate::ring::Rational;
use crate::{Error, Result, limits};

const ORDERS: [i64; 5] = [2, 4, 8, 16, 32];
/// Protects the time of products of series.
const MOST_TERMS: usize = 2000;

pub(super) fn examine(number: &Number, bits: u64) -> Option<Verdict> {
    match leading_part(number, bits, 0)? {
        None => Some(Verdict::Zero),
        Some((scale, ball)) => Some(ball.mul(&scale.direction(bits), bits))
            .filter(|ball| !ball.contains_zero())
            .map(Verdict::Nonzero),
    }
}

pub(super) fn enclosure(number: &Number, bits: u64) -> Option<ComplexBall> {
    let (scale, ball) = leading_part(number, bits, bits as i64 / 4)??;
    Some(ball.mul(&scale.number().enclosure(bits), bits))
}

/// The number as a scale times a ball with so many right bits; the inner `None` is a proved zero.
fn leading_part(number: &Number, bits: u64, accuracy: i64) -> Option<Option<(Scale, ComplexBall)>> {
    if number.size() > MOST_TERMS {
        return None;
    }
    for order in ORDERS {
        let mut expansion = Expansion { memo: Memo::default(), order, bits };
        let series = match expansion.changed(number) {
            Ok(Some(series)) => series,
            Ok(None) => {
                return dominant(number, bits, false)
                    .map(|found| found.map(|found| (found.scale, found.total)))
                    .filter(|found| is_sharp(found, accuracy));
            }
            Err(_) => continue,
        };
        let found = dominant(&series, bits, true)
            .map(|found| found.map(|found| (found.scale, found.total)));
        if let Some(found) = found.filter(|found| is_sharp(found, accuracy)) {
            return Some(found);
        }
    }
    None
}

fn is_sharp(found: &Option<(Scale, ComplexBall)>, accuracy: i64) -> bool {
    found.as_ref().is_none_or(|(_, ball)| {
        !ball.contains_zero() && (accuracy == 0 || ball.accuracy() >= accuracy)
    })
}

/// A number as `leading + rest`, where the rest is negligible, and as `scale*total`.
struct Dominant {
    scale: Scale,
    leading: Number,
    rest: Number,
    total: ComplexBall,
}

fn has_remainder((monomial, _): &Term) -> bool {
    monomial.factors().iter().any(|(atom, _)| is_remainder(atom))
}

fn holds_remainder(number: &Number) -> bool {
    number.sum().terms().iter().any(has_remainder)
}

/// Drops the largest terms while their sum is proved zero; the inner `None` says that none is left.
/// The whole number is put to the zero test only if `is_new`, since that is who asks otherwise.
fn dominant(number: &Number, bits: u64, mut is_new: bool) -> Option<Option<Dominant>> {
    let mut number = number.clone();
    loop {
        let sum = number.sum().into_owned();
        let Some(scale) = Scale::largest(sum.terms(), bits) else { return Some(None) };
        let (mut leading, mut rest, mut total) = (Vec::new(), Vec::new(), ComplexBall::zero());
        for term in sum.into_terms() {
            let ball = scale.measure(&term, bits);
            total = total.add(&ball, bits);
            if is_negligible(&ball, bits) { rest.push(term) } else { leading.push(term) }
        }
        let is_exact = !leading.iter().any(has_remainder)
            && !leading.is_empty()
            && (is_new || !rest.is_empty());
        let (leading, rest) =
            (Number::from(Sum::from_terms(leading)), Number::from(Sum::from_terms(rest)));
        if !total.contains_zero() {
            return Some(Some(Dominant { scale, leading, rest, total }));
        }
        if !is_exact || !total.is_finite() || !super::proves_zero(&scale.divide(&leading), bits) {
            return None;
        }
        (number, is_new) = (rest, true);
    }
}

struct Expansion {
    memo: Memo,
    order: i64,
    bits: u64,
}

impl Expansion {
    /// Joins the remainders into one, which also takes in the terms that are negligible beside it.
    fn truncated(&self, number: Number) -> Number {
        let sum = number.sum();
        let Some(scale) = Scale::largest(sum.terms().iter().filter(|term| has_remainder(term)), 64)
        else {
            return number.clone();
        };
        let (mut kept, mut total) = (Vec::new(), ComplexBall::zero());
        for term in sum.terms() {
            let ball = scale.measure(term, self.bits);
            if ball.is_finite() && (has_remainder(term) || is_negligible(&ball, self.bits)) {
                total = total.add(&ball, self.bits);
            } else {
                kept.push(term.clone());
            }
        }
        Number::from(Sum::from_terms(kept)) + scale.number() * Number::remainder(total)
    }

    /// The sum of `c(k)*t^k`, where `c(k+1) = c(k)*ratio(k)` and `|c(k)| <= growth^k`.
    fn series(
        &self,
        t: &Number,
        first: i64,
        growth: &Rational,
        ratio: impl Fn(i64) -> Rational,
    ) -> Result<Number> {
        let ball = bound(&t.scaled(growth), self.bits);
        if !ball.is_finite() || ball.magnitude() > -2 {
            return Err(not_expanded());
        }
        let mut power = if first == 0 { Number::one() } else { t.clone() };
        let (mut sum, mut coefficient) = (Number::zero(), Rational::ONE);
        for k in first..self.order {
            sum += power.scaled(&coefficient);
            coefficient *= &ratio(k);
            power = self.truncated(power * t);
            if power.size() > MOST_TERMS {
                return Err(not_expanded());
            }
        }
        // The tail is at most a geometric series with a ratio below 1/2.
        let tail = ComplexBall::zero()
            .widened(&growth.enclosure(32).pow(&self.order.into(), 32).scaled(1));
        Ok(self.truncated(sum + power * Number::remainder(tail)))
    }

    /// The terms that are not tiny, and those that are.
    fn split_tiny(&self, number: &Number) -> (Number, Number) {
        let is_tiny =
            |term: &Term| is_negligible(&bound(&term.clone().into(), self.bits), self.bits);
        let (tiny, rest): (Vec<_>, Vec<_>) =
            number.sum().terms().iter().cloned().partition(is_tiny);
        (Sum::from_terms(rest).into(), Sum::from_terms(tiny).into())
    }

    /// A number as `leading*(1 + t)` for a tiny `t`, such that the arguments of the factors add up.
    fn factored(
        &mut self,
        number: &Number,
        crosses_no_cut: bool,
    ) -> Result<Option<(Number, Number)>> {
        let changed = self.changed(number)?;
        let series = changed.as_ref().unwrap_or(number);
        let found = dominant(series, self.bits, changed.is_some()).flatten();
        let Some(Dominant { scale, leading, rest, total }) =
            found.filter(|found| !holds_remainder(&found.leading))
        else {
            return if changed.is_some() { Err(not_expanded()) } else { Ok(None) };
        };
        if changed.is_none() && leading.identical(number) {
            return Ok(None);
        }
        let own = bound(&scale.divide(&leading), self.bits);
        let between = own
            .widened(&total.sub(&own, self.bits).abs(32))
            .mul(&scale.direction(self.bits), self.bits);
        let is_safe = between.re().is_positive()
            || !between.im().contains_zero()
            || (crosses_no_cut && !between.contains_zero());
        if !is_safe {
            return Ok(None);
        }
        let t = scale.divide(&rest) * scale.divide(&leading).invert()?;
        Ok(Some((leading, t)))
    }

    /// A root of `P`, from the root `r` of `P` without its tiny terms: `-P(r)` is their distance times
    /// a mean of `P'` between them.
    fn perturbed_root(&mut self, set: &Arc<RootSet>, slot: usize) -> Result<Option<Number>> {
        let series =
            set.coefficients().iter().map(|c| self.rewrite(c)).collect::<Result<Vec<_>>>()?;
        let (rest, tiny): (Vec<_>, Vec<_>) = series.iter().map(|c| self.split_tiny(c)).unzip();
        let is_exact = rest.iter().all(|c| !holds_remainder(c));
        if tiny.iter().all(Number::is_plainly_zero) || !is_exact || !rest[0].is_zero().is_false() {
            return Ok(None);
        }
        let (bits, own) = (self.bits, set.enclosure(slot, self.bits));
        let Ok(root) = limits::with_precision_cap(256, || {
            set.matching_root(rest, |_| own.widened(&Ball::from(1).scaled(-40)))
        }) else {
            return Ok(None);
        };
        let between = own.widened(&own.sub(&root.enclosure(bits), bits).abs(32));
        let slope = between.evaluate_with_derivative(&set.coefficient_enclosures(bits), bits).1;
        let error: Number = tiny.iter().zip(0i64..).map(|(c, k)| c * root.power(k.into())).sum();
        Ok((!slope.contains_zero())
            .then(|| Number::from(root) - error * Number::remainder(slope.recip(bits))))
    }

    /// `f(a + t) - f(a)` as `t*slope`, where Cauchy's bound keeps the slope near a difference quotient.
    fn first_order(
        &self,
        function: &dyn Fn(&ComplexBall, u64) -> ComplexBall,
        a: &Number,
        t: &Number,
    ) -> Result<Number> {
        let bits = self.bits;
        let (center, radius, step) =
            (a.enclosure(bits), Ball::from(1).scaled(-4), Ball::from(1).scaled(-(bits as i64) / 3));
        let most = function(&center.widened(&radius), 64).abs(64);
        let rise = function(&center.add(&step.clone().into(), bits), bits)
            .sub(&function(&center, bits), bits);
        // Within half the radius, a difference quotient is within `2*most*|h|/radius^2` of the derivative.
        let error = most.mul(&step.add(&bound(t, bits).abs(32), 32), 32).scaled(9);
        let slope = rise.div(&step.into(), bits).widened(&error);
        if !slope.is_finite() || bits < 64 {
            return Err(not_expanded());
        }
        Ok(t * Number::remainder(slope))
    }
}

fn not_expanded() -> Error {
    Error::undecided("the size of a term")
}

impl Rewriter for Expansion {
    fn memo(&mut self) -> &mut Memo {
        &mut self.memo
    }

    fn product(&mut self, a: &Number, b: &Number) -> Number {
        self.truncated(a * b)
    }

    fn power(&mut self, atom: &Atom, exponent: &Rational) -> Result<Option<Number>> {
        limits::checkpoint();
        let value = match atom.kind() {
            Kind::Exp(argument) => {
                let changed = self.changed(argument)?;
                let (rest, t) =
                    self.split_tiny(&changed.as_ref().unwrap_or(argument).scaled(exponent));
                if holds_remainder(&rest) {
                    return Err(not_expanded());
                }
                if t.is_plainly_zero() && changed.is_none() {
                    return Ok(None);
                }
                return Ok(Some(
                    rest.exp()?
                        * self.series(&t, 0, &Rational::ONE, |k| Rational::new(1, k + 1))?,
                ));
            }
            Kind::Base(base) => {
                let Some((leading, t)) = self.factored(base, exponent.is_integer())? else {
                    return Ok(None);
                };
                let series = self.series(&t, 0, &(exponent.abs() + Rational::ONE), |k| {
                    (exponent - Rational::from(k)) / Rational::from(k + 1)
                });
                // A huge power of `1 + t` is better seen through its logarithm.
                if series.is_err() && exponent.bits() > 16 {
                    return self
                        .rewrite(&Atom::new(Kind::Exp(atom.log())).power(exponent.clone()))
                        .map(Some);
                }
                return Ok(Some(leading.pow_rational(exponent)? * series?));
            }
            Kind::Call(Function::Log, argument) => {
                let Some((leading, t)) = self.factored(argument, false)? else { return Ok(None) };
                leading.log()? + self.series(&t, 1, &Rational::ONE, |k| Rational::new(-k, k + 1))?
            }
            Kind::Call(
                function @ (Function::Gamma | Function::Erfc | Function::Zeta),
                argument,
            ) => {
                let series = self.rewrite(argument)?;
                let (rest, t) = self.split_tiny(&series);
                let far_right =
                    argument.enclosure(64).re().sub(&(self.bits as i64).into(), 64).is_positive();
                if *function == Function::Zeta && far_right {
                    // For a real part above 3, the terms from the third on are at most `3^(1-s)` together.
                    let tail = Number::from(3).pow(&-argument)?
                        * Number::remainder(ComplexBall::zero().widened(&3.into()));
                    Number::one() + Number::from(2).pow(&-argument)? + tail
                } else if rest.is_plainly_zero() && *function == Function::Erfc {
                    let odd = self.series(&(&t * &t), 0, &Rational::ONE, |k| {
                        Rational::new(-2 * k - 1, (k + 1) * (2 * k + 3))
                    })?;
                    Number::one() - (odd * t.scaled(&2.into()) / Number::pi().sqrt()?)?
                } else if rest.is_plainly_zero() && *function == Function::Gamma {
                    (self.first_order(&ComplexBall::gamma, &Number::one(), &t)? + Number::one())
                        * self.rewrite(&argument.invert()?)?
                } else if *function == Function::Zeta && rest.identical(&Number::one()) {
                    // `zeta(1 + t) - 1/t` is entire; for `|t| <= 1/2` it is within `|t|` of Euler's constant.
                    let pole = self.rewrite(&(argument - Number::one()).invert()?)?;
                    pole + Number::euler_gamma()
                        + t * Number::remainder(ComplexBall::zero().widened(&1.into()))
                } else if t.is_plainly_zero() || holds_remainder(&rest) {
                    return Ok(None);
                } else {
                    let Ok(rise) =
                        self.first_order(&|z, bits| function.enclose(z, bits), &rest, &t)
                    else {
                        return Ok(None);
                    };
                    function.of(&rest)? + rise
                }
            }
            Kind::Root(set, slot) => {
                let Some(value) = self.perturbed_root(set, *slot)? else { return Ok(None) };
                value
            }
            Kind::Member(Family::BesselJ, all)
                if !is_negligible(&bound(&all[1], self.bits), self.bits) =>
            {
                let (order, z) = (&all[0], &all[1]);
                let series = self.rewrite(z)?;
                let (rest, t) = self.split_tiny(&series);
                // The disc of Cauchy's bound must stay right of the cut.
                let is_clear = rest.enclosure(64).re().scaled(3).sub(&1.into(), 64).is_positive();
                if t.is_plainly_zero()
                    || !is_clear
                    || holds_remainder(&rest)
                    || order.enclosure(64).magnitude() > 10
                {
                    return Ok(None);
                }
                Number::bessel_j(order, &rest)?
                    + self.first_order(
                        &|z, bits| order.enclosure(bits).bessel_j(z, bits),
                        &rest,
                        &t,
                    )?
            }
            Kind::Member(Family::BesselJ, all) => {
                let (order, z) = (&all[0], &all[1]);
                let Some(order) = order.as_rational().filter(|order| !order.is_negative()) else {
                    return Ok(None);
                };
                let half = z.scaled(&Rational::half());
                let first =
                    (half.pow_rational(order)? / Number::from(order + Rational::ONE).gamma()?)?;
                let square = self.rewrite(&(&half * &half))?;
                let ratio = |k| -((order + Rational::from(k + 1)) * Rational::from(k + 1)).recip();
                self.rewrite(&first)? * self.series(&square, 0, &Rational::ONE, ratio)?
            }
            _ => return Ok(None),
        };
        match exponent.to_i64() {
            Some(times @ 1..=64) => {
                Ok(Some((1..times).fold(value.clone(), |power, _| self.truncated(power * &value))))
            }
            Some(times @ -64..=-1) => {
                let found = dominant(&value, self.bits, true)
                    .flatten()
                    .filter(|found| !holds_remainder(&found.leading));
                let Dominant { leading, rest, .. } = found.ok_or_else(not_expanded)?;
                let inverse = leading.recip()?;
                let series = self.series(&(rest * &inverse), 0, &(1 - times).into(), |k| {
                    Rational::new(times - k, k + 1)
                })?;
                Ok(Some(inverse.powi(-times)? * series))
            }
            _ => Ok(None),
        }
    }
}
