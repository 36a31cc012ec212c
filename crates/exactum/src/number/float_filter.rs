//! A first look at a number in hardware floating point, with a proved bound on the error.

use std::cmp::Ordering;

use exactum_flint::Ball;

use super::atom::{Atom, Kind, Nature};
use super::{Monomial, Number, Repr, Term};
use crate::ring::Rational;

/// The value lies within `radius` of `center`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rough {
    center: f64,
    radius: f64,
}

impl Rough {
    const ZERO: Rough = Rough { center: 0.0, radius: 0.0 };
    const ONE: Rough = Rough { center: 1.0, radius: 0.0 };
    const ANY: Rough = Rough { center: 0.0, radius: f64::INFINITY };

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

    /// The library's root is only a guess, which powers of its neighbours confirm.
    fn root(self, degree: u64) -> Option<Rough> {
        let center = self.center.powf(1.0 / degree as f64);
        let radius = center * (self.radius / self.center + 64.0 * f64::EPSILON);
        let power = |center: f64| Rough { center, radius: 0.0 }.pow(degree);
        let is_inside = power(center - radius).compare(self)?.is_lt()
            && power(center + radius).compare(self)?.is_gt();
        (self.is_sharp() && is_inside).then_some(Rough { center, radius: 2.0 * radius })
    }

    /// For a positive exponent.
    #[inline]
    fn pow(self, exponent: u64) -> Rough {
        (1..exponent).fold(self, |power, _| power.mul(self))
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
        self.add(other.negated()).sign()
    }

    fn negated(self) -> Rough {
        Rough { center: -self.center, ..self }
    }

    fn around(ball: &Ball) -> Rough {
        let (low, high) = ball.f64_bounds();
        Rough::rounded(low, high - low)
    }
}

/// Holds a complex number. It has no imaginary part if that is proved to be zero.
#[derive(Clone, Copy)]
pub(super) struct Rectangle {
    re: Rough,
    im: Option<Rough>,
}

impl Rectangle {
    /// It has no bounds where they would take long to find.
    pub fn around(number: &Number) -> Rectangle {
        let unbounded =
            || Rectangle { re: Rough::ANY, im: (!number.is_plainly_real()).then_some(Rough::ANY) };
        if !number.all_atoms(|atom| !atom.is_special()) {
            return unbounded();
        } else if let Some(re) = number.rough() {
            return Rectangle { re, im: None };
        }
        let of_term = |(monomial, coefficient): &Term| {
            let (re, im) = coefficient.as_gaussian()?;
            let im = if im.is_zero() { None } else { Some(Rough::from_rational(&im)?) };
            let scale = Rectangle { re: Rough::from_rational(&re)?, im };
            Some(scale.mul(Rectangle { re: times_monomial(Rough::ONE, monomial)?, im: None }))
        };
        let zero = Rectangle { re: Rough::ZERO, im: None };
        let by_terms = number.sum().terms().iter().try_fold(zero, |s, t| Some(s.add(of_term(t)?)));
        by_terms.unwrap_or_else(unbounded)
    }

    pub fn is_real(self) -> bool {
        self.im.is_none()
    }

    pub fn is_sharp(self) -> bool {
        self.re.is_sharp() || self.im.is_some_and(Rough::is_sharp)
    }

    /// The sign of the real part, or failing that of the imaginary one.
    pub fn side(self) -> Option<Ordering> {
        self.re.sign().or_else(|| self.im?.sign())
    }

    pub fn negated(self) -> Rectangle {
        Rectangle { re: self.re.negated(), im: self.im.map(Rough::negated) }
    }

    pub fn add(self, other: Rectangle) -> Rectangle {
        Rectangle { re: self.re.add(other.re), im: sum_of_present(self.im, other.im) }
    }

    pub fn mul(self, other: Rectangle) -> Rectangle {
        let re = self.re.mul(other.re);
        Rectangle {
            re: self.im.zip(other.im).map_or(re, |(a, b)| re.add(a.mul(b).negated())),
            im: sum_of_present(self.im.map(|a| a.mul(other.re)), other.im.map(|b| b.mul(self.re))),
        }
    }

    /// For a number that is not zero.
    pub fn recip(self) -> Rectangle {
        let inverse = |part: Rough| part.recip().unwrap_or(Rough::ANY);
        let Some(im) = self.im else { return Rectangle { re: inverse(self.re), im: None } };
        let scale = inverse(self.re.mul(self.re).add(im.mul(im)));
        Rectangle { re: self.re.mul(scale), im: Some(im.negated().mul(scale)) }
    }
}

fn sum_of_present(a: Option<Rough>, b: Option<Rough>) -> Option<Rough> {
    a.zip(b).map(|(a, b)| a.add(b)).or(a).or(b)
}

#[inline]
fn times_monomial(scale: Rough, monomial: &Monomial) -> Option<Rough> {
    let mut powers = monomial.factors().iter().map(|(atom, exponent)| atom.rough_power(exponent));
    powers.try_fold(scale, |product, power| Some(product.mul(power?)))
}

impl Atom {
    #[inline]
    fn rough(&self) -> Option<Rough> {
        if let Some(known) = self.cached_rough().get() {
            return *known;
        }
        let rough = match self.kind() {
            _ if self.nature() == Nature::Complex => None,
            Kind::Pi => Some(Rough::rounded(std::f64::consts::PI, 0.0)),
            Kind::Radicand(value) => Rough::from_rational(&value.clone().into()),
            _ => Some(Rough::around(self.power_enclosure(&Rational::ONE, 64).re())),
        };
        *self.cached_rough().get_or_init(|| rough)
    }

    #[inline]
    fn rough_power(&self, exponent: &Rational) -> Option<Rough> {
        let (numerator, denominator) =
            exponent.as_words().filter(|(n, d)| n.unsigned_abs() <= 16 && *d <= 16)?;
        let mut base = match denominator {
            1 => self.rough()?,
            2 => self.rough()?.sqrt()?,
            _ => self.rough()?.root(denominator)?,
        };
        if numerator < 0 {
            base = base.recip()?;
        }
        Some(base.pow(numerator.unsigned_abs()))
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
        let rough =
            sparse.sum.terms().iter().try_fold(Rough::ZERO, |sum, (monomial, coefficient)| {
                Some(sum.add(times_monomial(
                    Rough::from_rational(coefficient.as_rational()?)?,
                    monomial,
                )?))
            });
        *sparse.rough.get_or_init(|| rough)
    }
}
