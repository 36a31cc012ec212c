//! Comparing the sizes of terms, through their logarithms where a ball cannot hold them.

use exactum_flint::{Ball, ComplexBall};

use crate::number::atom::{Atom, Kind, Nature};
use crate::number::enclosure::monomial_enclosure;
use crate::number::{Monomial, Number, Sum, Term};
use crate::ring::{Cyclotomic, Rational};

/// A term that is proved not to be zero, by which others are measured.
#[derive(Clone)]
pub(super) struct Scale {
    powers: Vec<(Atom, Rational)>,
    size: Rational,
}

pub(super) fn is_remainder(atom: &Atom) -> bool {
    matches!(atom.kind(), Kind::BlackBox(black_box) if black_box.is_remainder())
}

impl Scale {
    fn of((monomial, coefficient): &Term) -> Scale {
        let is_nonzero = |(atom, _): &&(Atom, Rational)| {
            !is_remainder(atom)
                && (atom.is_plainly_nonzero() || !atom.enclosure(64).contains_zero())
        };
        let size = coefficient
            .entries()
            .iter()
            .map(|(_, value)| value.abs())
            .max()
            .unwrap_or(Rational::ONE);
        Scale { powers: monomial.factors().iter().filter(is_nonzero).cloned().collect(), size }
    }

    /// That of the largest of the terms, as far as that can be told.
    pub fn largest<'a>(terms: impl IntoIterator<Item = &'a Term>, bits: u64) -> Option<Scale> {
        terms.into_iter().map(Scale::of).reduce(|best, next| {
            let ratio = best.measure(&next.term(), bits);
            if ratio.is_finite() && ratio.magnitude() <= 1 { best } else { next }
        })
    }

    fn term(&self) -> Term {
        (Monomial::from_reduced(self.powers.iter().cloned()), self.size.clone().into())
    }

    pub fn number(&self) -> Number {
        self.term().into()
    }

    pub fn divide(&self, number: &Number) -> Number {
        Number::from(number.sum().divided_by_powers(&self.powers)).scaled(&self.size.recip())
    }

    /// A ball for the term divided by this scale.
    pub fn measure(&self, term: &Term, bits: u64) -> ComplexBall {
        bound(&self.divide(&term.clone().into()), bits)
    }

    /// A ball for a positive multiple of the scale.
    pub fn direction(&self, bits: u64) -> ComplexBall {
        let phase = |(atom, exponent): &(Atom, Rational)| match atom.kind() {
            _ if atom.nature() == Nature::Positive => 1.into(),
            Kind::Exp(argument) => {
                let angle = argument.im().map_or_else(
                    |_| ComplexBall::everything(),
                    |im| im.scaled(exponent).enclosure(bits),
                );
                angle.times_i().exp(bits)
            }
            _ => atom.power_enclosure(exponent, bits),
        };
        self.powers
            .iter()
            .map(phase)
            .fold(1.into(), |product, factor: ComplexBall| product.mul(&factor, bits))
    }
}

/// An enclosure that also sees that a quotient of towers is negligible.
pub(super) fn bound(number: &Number, bits: u64) -> ComplexBall {
    let mut total = ComplexBall::zero();
    for (monomial, coefficient) in number.sum().terms() {
        let mut ball = monomial_enclosure(monomial, bits);
        if !ball.is_finite() || (ball.contains_zero() && !is_negligible(&ball, bits)) {
            ball = by_logarithm(monomial, bits).unwrap_or(ball);
        }
        total.add_product(&ball, &coefficient.enclosure(bits), bits);
    }
    total
}

pub(super) fn is_negligible(ball: &ComplexBall, bits: u64) -> bool {
    ball.is_finite() && ball.magnitude() < -(bits as i64) / 3
}

fn by_logarithm(monomial: &Monomial, bits: u64) -> Option<ComplexBall> {
    let has_logarithm = |atom: &Atom| {
        matches!(atom.kind(), Kind::Exp(_) | Kind::Radicand(_) | Kind::Base(_) | Kind::Pi)
    };
    let is_wild = |(atom, exponent): &(Atom, Rational)| {
        matches!(atom.kind(), Kind::Exp(_)) || (has_logarithm(atom) && exponent.bits() > 16)
    };
    if !monomial.factors().iter().any(is_wild) {
        return None;
    }
    let (wild, tame): (Vec<_>, Vec<_>) = monomial.factors().iter().cloned().partition(is_wild);
    let logarithm: Number = wild.iter().map(|(atom, exponent)| atom.log().scaled(exponent)).sum();
    let rest = Number::from(Sum::from_powers(Cyclotomic::one(), tame)).enclosure(bits);
    let least = Number::from(4 * bits as i64);
    let ball = match crate::limits::with_precision_cap(4 * bits, || {
        (logarithm.re().ok()? + &least).real_sign().ok()
    })? {
        std::cmp::Ordering::Less => {
            ComplexBall::zero().widened(&Ball::from(1).scaled(-4 * bits as i64))
        }
        _ => return None,
    };
    Some(ball.mul(&rest, bits))
}
