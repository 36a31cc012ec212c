//! A first look at a real number in hardware floating point, with a proved bound on the error.

use std::cmp::Ordering;

use super::atom::{Atom, Kind, Nature};
use super::{Number, Repr};
use crate::ring::Rational;

/// The value lies within `radius` of `center`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rough {
    center: f64,
    radius: f64,
}

impl Rough {
    /// `center` is one rounded operation away from a value whose error is at most `error`, and
    /// `error` took at most eight rounded operations on non-negative numbers. Each rounding is off by
    /// at most half an epsilon relatively, or on underflow by less than the smallest normal number.
    #[inline]
    fn rounded(center: f64, error: f64) -> Rough {
        let radius =
            (error + center.abs() * f64::EPSILON) * (1.0 + 8.0 * f64::EPSILON) + f64::MIN_POSITIVE;
        Rough { center, radius }
    }

    #[inline]
    fn from_rational(value: &Rational) -> Option<Rough> {
        let (numerator, denominator) = value.as_words()?;
        let center = numerator as f64 / denominator as f64;
        Some(Rough::rounded(center, center.abs() * 2.0 * f64::EPSILON))
    }

    #[inline]
    fn add(self, other: Rough) -> Rough {
        Rough::rounded(self.center + other.center, self.radius + other.radius)
    }

    #[inline]
    fn mul(self, other: Rough) -> Rough {
        let error =
            self.center.abs() * other.radius + (other.center.abs() + other.radius) * self.radius;
        Rough::rounded(self.center * other.center, error)
    }

    /// Whether the center is moderate and known to a thousandth, which the two below rely on.
    fn is_sharp(self) -> bool {
        (1e-100..1e100).contains(&self.center.abs()) && self.radius < self.center.abs() / 1024.0
    }

    fn recip(self) -> Option<Rough> {
        self.is_sharp().then(|| {
            Rough::rounded(1.0 / self.center, 2.0 * self.radius / (self.center * self.center))
        })
    }

    fn sqrt(self) -> Option<Rough> {
        let root = self.center.sqrt();
        (self.is_sharp() && self.center > 0.0).then(|| Rough::rounded(root, self.radius / root))
    }

    #[inline]
    pub fn sign(self) -> Option<Ordering> {
        // An overflow leaves an infinite or undefined radius, which fails the comparison.
        (self.center.abs() > self.radius).then_some(if self.center > 0.0 {
            Ordering::Greater
        } else {
            Ordering::Less
        })
    }

    #[inline]
    pub fn compare(self, other: Rough) -> Option<Ordering> {
        self.add(Rough { center: -other.center, ..other }).sign()
    }
}

impl Atom {
    #[inline]
    fn rough(&self) -> Option<Rough> {
        if let Some(known) = self.cached_rough().get() {
            return *known;
        }
        let rough = match self.kind() {
            _ if self.nature() == Nature::Complex => None,
            Kind::Radicand(value) => Rough::from_rational(&value.clone().into()),
            _ => {
                let (low, high) = self.power_enclosure(&Rational::ONE, 64).re().f64_bounds();
                Some(Rough::rounded(low, high - low))
            }
        };
        *self.cached_rough().get_or_init(|| rough)
    }

    #[inline]
    fn rough_power(&self, exponent: &Rational) -> Option<Rough> {
        let (numerator, denominator) =
            exponent.as_words().filter(|(n, d)| n.unsigned_abs() <= 16 && *d <= 2)?;
        let mut base = self.rough()?;
        if denominator == 2 {
            base = base.sqrt()?;
        }
        if numerator < 0 {
            base = base.recip()?;
        }
        Some((1..numerator.abs()).fold(base, |power, _| power.mul(base)))
    }
}

impl Number {
    /// Only for a number that is plainly real, and only where it is cheap.
    #[inline]
    pub(super) fn rough(&self) -> Option<Rough> {
        let sparse = match self.repr() {
            Repr::Rational(value) => return Rough::from_rational(value),
            Repr::Sparse(sparse) => sparse,
            Repr::Dense(_) => return None,
        };
        if let Some(known) = sparse.rough.get() {
            return *known;
        }
        let rough = sparse.sum.terms().iter().try_fold(
            Rough { center: 0.0, radius: 0.0 },
            |sum, (monomial, coefficient)| {
                let scale = Rough::from_rational(coefficient.as_rational()?)?;
                let mut powers =
                    monomial.factors().iter().map(|(atom, exponent)| atom.rough_power(exponent));
                Some(sum.add(powers.try_fold(scale, |product, power| Some(product.mul(power?)))?))
            },
        );
        *sparse.rough.get_or_init(|| rough)
    }
}
