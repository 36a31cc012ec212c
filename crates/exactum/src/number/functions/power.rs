//! Powers and roots, on the principal branch.

use std::cmp::Ordering;

use exactum_flint::{Ball, ComplexBall, Integer};

use crate::number::arithmetic::expansion::MOST_EXPANDED_BITS;
use crate::number::atom::{Atom, Kind, Nature};
use crate::number::{Monomial, Number, Sum};
use crate::ring::{Cyclotomic, Rational};
use crate::{Error, Result, Truth};

/// A number that is not zero, as `value * exp(pi*i*half_turns)`, where `value` is not negative real
/// and the principal arguments of the two factors add up to that of the number.
pub(super) struct OffCut {
    pub value: Number,
    pub half_turns: i64,
    pub nature: Nature,
}

/// One term, as `scale * exp(pi*i*angle) * powers * rest`, whose logarithm is the sum of those of
/// the parts. The powers are of atoms that take every exponent.
pub(super) struct Polar {
    pub scale: Rational,
    pub angle: Rational,
    pub powers: Vec<(Atom, Rational)>,
    pub rest: Option<Number>,
}

impl Number {
    /// The principal square root.
    pub fn sqrt(&self) -> Result<Number> {
        self.pow_rational(&Rational::half())
    }

    /// The principal cube root, which is not real for a negative number: see [`Number::real_root`].
    pub fn cbrt(&self) -> Result<Number> {
        self.pow_rational(&Rational::new(1, 3))
    }

    /// The real `degree`th root of a real number.
    pub fn real_root(&self, degree: &Number) -> Result<Number> {
        let degree = degree.to_rational().filter(|degree| degree.is_integer() && !degree.is_zero());
        let degree = degree.ok_or_else(|| {
            Error::domain("the degree of a real root must be an integer other than 0")
        })?;
        match self.sign()? {
            Ordering::Less if degree.numerator().is_even() => {
                Err(Error::domain("a negative number has no real root of even degree"))
            }
            Ordering::Less => Ok(-(-self).pow_rational(&degree.recip())?),
            _ => self.pow_rational(&degree.recip()),
        }
    }

    /// An integer power. `0^0` is 1. A power that is too large to expand is kept as it is.
    pub fn powi(&self, exponent: i64) -> Result<Number> {
        self.pow_rational(&exponent.into())
    }

    /// `exp(exponent*log(self))`; and for the base 0, 1 or 0 where the exponent is 0 or has a
    /// positive real part.
    pub fn pow(&self, exponent: &Number) -> Result<Number> {
        let exponent = exponent.tidied();
        if let Some(exponent) = exponent.as_rational() {
            return self.pow_rational(exponent);
        }
        match self.is_zero() {
            Truth::False => (self.log()? * exponent).exp(),
            Truth::True if exponent.re()?.sign()?.is_gt() => Ok(Number::zero()),
            Truth::True if exponent.decide_zero("whether an exponent is zero")? => {
                Ok(Number::one())
            }
            Truth::True => {
                Err(Error::singular("zero has no power whose exponent is not to the right of zero"))
            }
            Truth::Unknown => Err(Error::undecided("whether the base of a power is zero")),
        }
    }

    pub(crate) fn pow_rational(&self, exponent: &Rational) -> Result<Number> {
        if exponent.is_zero() {
            return Ok(Number::one());
        }
        let base = self.tidied();
        if exponent.is_integer()
            && exponent.is_positive()
            && let Some(power) = base.expanded_if_short(exponent)
        {
            return Ok(power);
        }
        match base.is_zero() {
            Truth::True if exponent.is_positive() => Ok(Number::zero()),
            Truth::True => Err(Error::singular("division by zero")),
            Truth::Unknown => Err(Error::undecided("whether the base of a power is zero")),
            Truth::False if exponent.is_integer() => base.nonzero_power(exponent),
            Truth::False => {
                let OffCut { value, half_turns, nature } = base.off_cut()?;
                let phase = Number::root_of_unity(&(exponent * Rational::from(half_turns)));
                match value.denested_power(exponent) {
                    Some(power) => Ok(power * phase),
                    None => Ok(value.power_off_cut(nature, exponent)? * phase),
                }
            }
        }
    }

    /// For a positive integer exponent.
    pub(in crate::number) fn expanded_if_short(&self, exponent: &Rational) -> Option<Number> {
        if self.is_plainly_zero() || exponent.is_one() {
            return Some(self.clone());
        }
        self.power_of_term(exponent).or_else(|| match exponent.to_i64()? as u64 {
            2 => Some((self * self).tidied()),
            exponent => self.can_expand_power(exponent).then(|| self.expand_power(exponent)),
        })
    }

    /// An integer power of a number that is known not to be zero.
    pub(in crate::number) fn nonzero_power(&self, exponent: &Rational) -> Result<Number> {
        if exponent.is_zero() {
            return Ok(Number::one());
        }
        let expanded = if exponent.is_positive() {
            self.expanded_if_short(exponent)
        } else {
            self.short_inverse().and_then(|inverse| inverse.expanded_if_short(&-exponent))
        };
        expanded.map_or_else(|| self.power_as_atom(exponent), Ok)
    }

    /// An integer power, if this is one monomial times one root of unity times a rational.
    /// For a negative exponent the number must be known not to be zero.
    pub(in crate::number) fn power_of_term(&self, exponent: &Rational) -> Option<Number> {
        if let Some(value) = self.as_rational() {
            return (!value.is_zero()).then(|| Number::rational_power(value, exponent));
        }
        if let crate::number::Repr::Dense(_) = self.repr() {
            return None;
        }
        let sum = self.sum();
        let (monomial, coefficient) = sum.as_term()?;
        let (angle, scale) = coefficient.as_single()?;
        let powers = monomial.factors().iter().map(|(atom, own)| (atom.clone(), own * exponent));
        let power = Number::from(Sum::from_powers(
            Cyclotomic::root_of_unity(&(angle.value() * exponent)),
            powers,
        ));
        Some(if scale.is_one() { power } else { power * Number::rational_power(scale, exponent) })
    }

    /// Any rational power of a positive rational, or an integer power of one that is not zero.
    pub(in crate::number) fn rational_power(base: &Rational, exponent: &Rational) -> Number {
        if let Some(exponent) = exponent.to_i64()
            && (exponent.unsigned_abs() <= 1
                || exponent.unsigned_abs().saturating_mul(base.bits()) <= MOST_EXPANDED_BITS)
        {
            return base.pow(exponent).into();
        }
        let sign = if base.is_negative() {
            Cyclotomic::root_of_unity(exponent)
        } else {
            Cyclotomic::one()
        };
        Sum::from_powers(
            sign,
            radicands(base).into_iter().map(|(atom, own)| (atom, own * exponent)),
        )
        .into()
    }

    /// A rational power of a number that is neither zero nor negative real. It asks no question.
    pub(in crate::number) fn power_off_cut(
        &self,
        nature: Nature,
        exponent: &Rational,
    ) -> Result<Number> {
        if exponent.is_integer() {
            return self.nonzero_power(exponent);
        }
        if let Some(value) = self.as_rational() {
            return Ok(Number::rational_power(value, exponent));
        }
        let Polar { scale, angle, mut powers, rest } = self.polar()?;
        powers
            .extend(rest.map(|rest| (Atom::with_nature(Kind::Base(rest), nature), Rational::ONE)));
        let powers = powers.into_iter().map(|(atom, own)| (atom, own * exponent));
        let power = Sum::from_powers(Cyclotomic::root_of_unity(&(angle * exponent)), powers);
        Ok(Number::from(power) * Number::rational_power(&scale, exponent))
    }

    /// Takes apart a number that is neither zero nor negative real. Positive factors always come
    /// out; the others do if all of them can, and the winding number is then found from balls.
    pub(super) fn polar(&self) -> Result<Polar> {
        let sum = self.sum();
        let Some((monomial, coefficient)) = sum.as_term() else {
            let scale = sum.content();
            return Ok(Polar {
                rest: Some(self.scaled(&scale.recip())),
                scale,
                angle: Rational::ZERO,
                powers: Vec::new(),
            });
        };
        let scale = sum.content();
        let mut coefficient = coefficient.scaled(&scale.recip());
        let (mut powers, mut others) = (Vec::new(), Vec::new());
        for (atom, exponent) in monomial.factors() {
            let takes_roots =
                matches!(atom.kind(), Kind::Pi | Kind::Radicand(_) | Kind::Base(_) | Kind::Exp(_));
            let sign = match atom.nature() {
                Nature::Positive => 1,
                Nature::Real if !takes_roots => ball_sign(atom.enclosure(128).re()),
                _ => 0,
            };
            if sign == 0 {
                others.push((atom.clone(), exponent.clone()));
            } else if takes_roots {
                powers.push((atom.clone(), exponent.clone()));
            } else {
                let magnitude = Number::from(atom.clone()).scaled(&sign.into());
                powers.push((
                    Atom::with_nature(Kind::Base(magnitude), Nature::Positive),
                    exponent.clone(),
                ));
                if sign < 0 {
                    coefficient = coefficient.mul(&Cyclotomic::root_of_unity(exponent));
                }
            }
        }
        let splits =
            others.iter().all(|(atom, _)| matches!(atom.kind(), Kind::Base(_) | Kind::Exp(_)));
        let rest =
            Number::from((Monomial::from_reduced(others.iter().cloned()), coefficient.clone()));
        let Some((angle, unit)) = coefficient.as_single().filter(|_| splits) else {
            return Ok(Polar { scale, angle: Rational::ZERO, powers, rest: Some(rest) });
        };
        let mut angle =
            if unit.is_negative() { angle.value() - Rational::ONE } else { angle.value() };
        if !others.is_empty() {
            let Some(turns) = winding(&rest, &angle, &others) else {
                return Ok(Polar { scale, angle: Rational::ZERO, powers, rest: Some(rest) });
            };
            angle += &turns.shifted_left(1).into();
        }
        powers.extend(others);
        Ok(Polar { scale, angle, powers, rest: None })
    }

    /// For a number that is not zero.
    pub(super) fn off_cut(&self) -> Result<OffCut> {
        let kept = |nature| OffCut { value: self.clone(), half_turns: 0, nature };
        let turned = |half_turns, nature| OffCut { value: -self, half_turns, nature };
        if self.nature() == Nature::Positive {
            return Ok(kept(Nature::Positive));
        }
        // What lies very near the cut is turned away from it, so that series can expand around it.
        let is_clear = |ball: ComplexBall| {
            !ball.im().contains_zero()
                && ball.im().magnitude().saturating_add(32) > ball.re().magnitude()
        };
        if !self.is_plainly_real() && is_clear(self.enclosure(64)) {
            return Ok(kept(Nature::Complex));
        }
        match self.is_real() {
            Truth::True if self.real_sign()?.is_gt() => Ok(kept(Nature::Positive)),
            Truth::True => Ok(turned(1, Nature::Positive)),
            _ if self.enclosure(256).re().is_positive() => Ok(kept(Nature::Complex)),
            Truth::False => Ok(turned(self.im()?.real_sign()? as i64, Nature::Complex)),
            Truth::Unknown => Err(Error::undecided("on which side of a branch cut a number lies")),
        }
    }

    /// For a number that is not zero: `true` shows that it is not positive, and `false` that it is not negative real.
    pub(in crate::number) fn lies_to_the_left(&self) -> Result<bool> {
        if self.nature() == Nature::Positive {
            return Ok(false);
        }
        if let Some(sign) = self.rough().and_then(|rough| rough.sign()) {
            return Ok(sign.is_lt());
        }
        let ball = self.direction().ok_or_else(|| Error::undecided("the sign of a divisor"))?;
        Ok(leans_left(&ball))
    }
}

/// Picks one of `z` and `-z`: the one left of zero, or else the one below it.
pub(in crate::number) fn leans_left(ball: &ComplexBall) -> bool {
    ball.re().is_negative() || (ball.re().contains_zero() && ball.im().is_negative())
}

/// 0 if the ball does not tell.
pub(in crate::number) fn ball_sign(ball: &Ball) -> i64 {
    i64::from(ball.is_positive()) - i64::from(ball.is_negative())
}

/// The absolute value of a rational that is not zero, as powers of radicands.
pub(super) fn radicands(value: &Rational) -> Vec<(Atom, Rational)> {
    let mut powers = Vec::new();
    for (part, sign) in [(value.numerator(), 1), (value.denominator(), -1)] {
        let factors = part.factor_cheaply();
        let all = factors
            .primes
            .into_iter()
            .map(|(prime, exponent)| (prime.into(), exponent))
            .chain(factors.rest);
        powers.extend(all.map(|(factor, exponent)| {
            (Atom::new(Kind::Radicand(factor)), Rational::from(sign * exponent as i64))
        }));
    }
    powers
}

/// The integer `k` with `log(product) = pi*i*(angle + 2*k) + sum of exponent*log(atom)`.
fn winding(product: &Number, angle: &Rational, powers: &[(Atom, Rational)]) -> Option<Integer> {
    product.precisions(64).take(5).find_map(|bits| {
        let mut sum = ComplexBall::zero();
        for (atom, exponent) in powers {
            sum.add_product(&atom.log_enclosure(bits), &exponent.enclosure(bits).into(), bits);
        }
        let pi = Ball::pi(bits);
        let phase = sum.im().add(&pi.mul(&angle.enclosure(bits), bits), bits);
        // The argument of the product is that of its phase alone, however large its modulus.
        let principal = ComplexBall::new(Ball::zero(), phase.clone()).exp(bits).arg(bits);
        let turns = principal.sub(&phase, bits).div(&pi, bits).scaled(-1);
        (turns.radius().magnitude() < -2).then(|| turns.nearest_integer(bits))?
    })
}
