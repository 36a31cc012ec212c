//! Balls that are proved to contain a number.

use exactum_flint::{Ball, ComplexBall};

use super::atom::{Atom, Kind, Nature};
use super::{Monomial, Number};
use crate::limits;
use crate::ring::Rational;

/// So many powers of an atom keep their enclosures, if those have no more than so many bits.
const MOST_KEPT_POWERS: usize = 4;
const MOST_KEPT_BITS: u64 = 1 << 13;

/// The best balls of an atom so far, each with the precision that it was computed at.
#[derive(Default)]
pub(super) struct Enclosures {
    own: Option<(u64, ComplexBall)>,
    /// The latest that took a root or an exponential, by their exponents.
    powers: Vec<(Rational, u64, ComplexBall)>,
}

impl Number {
    /// An enclosure computed with about `bits` of precision. Cancellation can leave it wider.
    pub(crate) fn enclosure(&self, bits: u64) -> ComplexBall {
        if let Some(value) = self.as_rational() {
            return value.enclosure(bits).into();
        }
        let mut total = ComplexBall::zero();
        for (monomial, coefficient) in self.sum().terms() {
            limits::tick(bits as usize / 16);
            total.add_product(
                &monomial_enclosure(monomial, bits),
                &coefficient.enclosure(bits),
                bits,
            );
        }
        total
    }

    /// The precisions to try in turn, from `start` up to the limit. Huge integers in the number come
    /// on top of the limit, since merely reading them takes that much.
    pub(super) fn precisions(&self, start: u64) -> impl Iterator<Item = u64> + use<> {
        /// An integer past this earns one more ball.
        const HUGE_BITS: u64 = 1 << 14;
        let limit = limits::precision().clamp(2, 1 << 28);
        // Gamma, zeta and their like take seconds where the elementary functions take milliseconds.
        let is_elementary = self.all_atoms(|atom| !atom.is_special());
        let most = if is_elementary { limit } else { limit.div_ceil(32).max(limit.min(2048)) };
        let rising = std::iter::successors(Some(start.min(most)), move |&bits| {
            (bits < most).then(|| (4 * bits).min(most))
        });
        let number = self.clone();
        let beyond = std::iter::once_with(move || {
            let of_atom = |atom: &Atom| match atom.kind() {
                Kind::Radicand(value) => value.bits(),
                kind => kind.arguments().iter().map(Number::height).max().unwrap_or(0),
            };
            let height = number.tower().iter().map(of_atom).fold(number.height(), u64::max);
            (is_elementary && most > HUGE_BITS && (HUGE_BITS..64 * most).contains(&height))
                .then_some(most + 4 * height)
        });
        rising.chain(beyond.flatten())
    }
}

pub(super) fn monomial_enclosure(monomial: &Monomial, bits: u64) -> ComplexBall {
    if let [(atom, exponent)] = monomial.factors()
        && exponent.bits() < 16
    {
        return atom.power_enclosure(exponent, bits);
    }
    let mut product: Option<ComplexBall> = None;
    // Exponentials go together, since a huge one and a tiny one can have a moderate product.
    let mut logarithm: Option<ComplexBall> = None;
    let mut multiply = |factor: ComplexBall| {
        product = Some(match product.take() {
            Some(earlier) => earlier.mul(&factor, bits),
            None => factor,
        })
    };
    for (atom, exponent) in monomial.factors() {
        if let Kind::Exp(_) = atom.kind() {
            let extra = exponent.bits().min(4 * bits) / 64 * 64;
            let scale = exponent.enclosure(bits + extra).into();
            logarithm.get_or_insert_default().add_product(
                &atom.enclosure(bits + extra),
                &scale,
                bits + extra,
            );
        } else {
            multiply(atom.power_enclosure(exponent, bits));
        }
    }
    if let Some(logarithm) = logarithm {
        multiply(logarithm.exp(bits));
    }
    product.unwrap_or_else(|| 1.into())
}

impl Atom {
    /// Of the value; but for an exponential, of its argument.
    pub(super) fn enclosure(&self, bits: u64) -> ComplexBall {
        if let Some((held_bits, ball)) = &self.cached_enclosures().own
            && *held_bits >= bits
        {
            return ball.rounded(bits);
        }
        // The first look at the stack costs more than such a ball.
        let is_slight = self.depth() <= 2 && bits <= 256 && !self.is_special();
        let work = || self.compute_enclosure(bits);
        let mut ball = if is_slight { work() } else { limits::deeper(work) };
        if self.nature() >= Nature::Real {
            ball = ball.into_real().into();
        }
        self.cached_enclosures().own = Some((bits, ball.clone()));
        ball
    }

    pub(super) fn power_enclosure(&self, exponent: &Rational, bits: u64) -> ComplexBall {
        let is_costly = !exponent.is_integer() || matches!(self.kind(), Kind::Exp(_));
        if !is_costly || bits > MOST_KEPT_BITS {
            return self.compute_power(exponent, bits);
        }
        let serves = |(own, known, _): &&(Rational, u64, _)| own == exponent && *known >= bits;
        if let Some((.., ball)) = self.cached_enclosures().powers.iter().find(serves) {
            return ball.rounded(bits);
        }
        let entry = (exponent.clone(), bits, self.compute_power(exponent, bits));
        let ball = entry.2.clone();
        let powers = &mut self.cached_enclosures().powers;
        powers.retain(|(own, ..)| own != exponent);
        powers.truncate(MOST_KEPT_POWERS - 1);
        powers.insert(0, entry);
        ball
    }

    fn compute_power(&self, exponent: &Rational, bits: u64) -> ComplexBall {
        let ball = self.enclosure(bits);
        if let Kind::Exp(_) = self.kind() {
            return ball.mul_real(&exponent.enclosure(bits), bits).exp(bits);
        }
        match exponent.as_words() {
            Some((1, 1)) => ball,
            Some((numerator, 1)) => ball.pow_integer(&numerator.into(), bits),
            // A tiny positive base can have a ball that reaches below zero.
            _ if self.nature() == Nature::Positive
                && ball.contains_zero()
                && exponent.is_positive() =>
            {
                let most = ball.re().upper_bound(bits).pow(&exponent.enclosure(bits), bits);
                Ball::zero().union(&most, bits).into()
            }
            Some((1, 2)) => ball.sqrt(bits),
            Some((numerator, denominator)) if denominator <= 64 => {
                ball.root(denominator, bits).pow_integer(&numerator.into(), bits)
            }
            _ => ball.log(bits).mul_real(&exponent.enclosure(bits), bits).exp(bits),
        }
    }

    /// Of the logarithm that the powers of this atom are built on.
    pub(super) fn log_enclosure(&self, bits: u64) -> ComplexBall {
        let ball = self.enclosure(bits);
        if let Kind::Exp(_) = self.kind() { ball } else { ball.log(bits) }
    }

    fn compute_enclosure(&self, bits: u64) -> ComplexBall {
        limits::tick(bits as usize / 4);
        match self.kind() {
            Kind::Pi => Ball::pi(bits).into(),
            Kind::EulerGamma => Ball::euler_gamma(bits).into(),
            Kind::Catalan => Ball::catalan(bits).into(),
            Kind::Radicand(value) => Ball::from_integer(value).rounded(bits).into(),
            Kind::Base(argument) | Kind::Exp(argument) | Kind::Held(argument) => {
                argument.enclosure(bits)
            }
            Kind::Call(function, argument) => {
                let ball = argument.enclosure(bits);
                let is_real = argument.is_plainly_real()
                    || (self.nature() >= Nature::Real && !function.record().cuts().is_empty());
                function.enclose(&if is_real { ball.into_real().into() } else { ball }, bits)
            }
            Kind::Member(family, arguments) => {
                let ball = |z: &Number| match self.nature() {
                    Nature::Complex => z.enclosure(bits),
                    _ => z.enclosure(bits).into_real().into(),
                };
                let balls: Vec<_> = arguments.iter().map(ball).collect();
                family.record().enclose(&balls, bits)
            }
            Kind::Root(set, slot) => set.enclosure(*slot, bits),
            Kind::BlackBox(black_box) => black_box.enclosure(bits),
        }
    }
}
