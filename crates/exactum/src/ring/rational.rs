//! Rational numbers that allocate nothing while they are small.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::num::NonZeroU64;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::sync::Arc;

use exactum_flint::{Ball, Fraction, Integer};

use super::{forward_operator, word_gcd};

/// A rational number in lowest terms. Dividing one by zero panics, as for Rust's integers.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational(Repr);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    /// Whenever both parts are at most `i64::MAX` in size.
    Small(i64, NonZeroU64),
    Large(Arc<Fraction>),
}

impl Rational {
    pub const ZERO: Rational = Rational(Repr::Small(0, NonZeroU64::MIN));
    pub const ONE: Rational = Rational(Repr::Small(1, NonZeroU64::MIN));

    pub const fn zero() -> Rational {
        Rational::ZERO
    }

    pub const fn one() -> Rational {
        Rational::ONE
    }

    pub fn half() -> Rational {
        Rational::from_coprime(1, 2)
    }

    /// # Panics
    /// If the denominator is zero.
    pub fn new(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Rational {
        Rational::from(numerator.into()) / Rational::from(denominator.into())
    }

    #[inline]
    fn from_coprime(numerator: i128, denominator: u128) -> Rational {
        match NonZeroU64::new(denominator as u64) {
            Some(small) if (numerator.unsigned_abs() | denominator) <= i64::MAX as u128 => {
                Rational(Repr::Small(numerator as i64, small))
            }
            _ => Rational::from_wide(numerator, denominator),
        }
    }

    #[cold]
    fn from_wide(numerator: i128, denominator: u128) -> Rational {
        let fraction = Fraction::from_coprime(numerator.into(), (denominator as i128).into());
        Rational(Repr::Large(Arc::new(fraction)))
    }

    /// The numerator and denominator, if both fit a word.
    #[inline]
    pub fn as_words(&self) -> Option<(i64, u64)> {
        match self.0 {
            Repr::Small(numerator, denominator) => Some((numerator, denominator.get())),
            Repr::Large(_) => None,
        }
    }

    #[inline]
    pub fn to_fraction(&self) -> Cow<'_, Fraction> {
        match &self.0 {
            Repr::Small(n, d) => Cow::Owned(Fraction::from_coprime((*n).into(), d.get().into())),
            Repr::Large(fraction) => Cow::Borrowed(fraction),
        }
    }

    pub fn numerator(&self) -> Integer {
        self.to_fraction().numerator().clone()
    }

    pub fn denominator(&self) -> Integer {
        self.to_fraction().denominator().clone()
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0, _))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        self.as_words() == Some((1, 1))
    }

    #[inline]
    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Repr::Small(_, denominator) => denominator.get() == 1,
            Repr::Large(fraction) => fraction.denominator().is_one(),
        }
    }

    #[inline]
    pub fn signum(&self) -> i32 {
        match &self.0 {
            Repr::Small(numerator, _) => numerator.signum() as i32,
            Repr::Large(fraction) => fraction.numerator().signum(),
        }
    }

    pub fn is_negative(&self) -> bool {
        self.signum() < 0
    }

    pub fn is_positive(&self) -> bool {
        self.signum() > 0
    }

    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        self.as_words().and_then(|(numerator, denominator)| (denominator == 1).then_some(numerator))
    }

    pub fn to_integer(&self) -> Option<Integer> {
        self.is_integer().then(|| self.numerator())
    }

    /// The size in bits of the larger of numerator and denominator.
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Repr::Small(n, d) => u64::from((n.unsigned_abs() | d.get()).ilog2()) + 1,
            Repr::Large(fraction) => fraction.numerator().bits().max(fraction.denominator().bits()),
        }
    }

    pub fn floor(&self) -> Integer {
        match &self.0 {
            Repr::Small(n, d) => n.div_euclid(d.get() as i64).into(),
            Repr::Large(fraction) => fraction.numerator().div_floor(fraction.denominator()),
        }
    }

    pub fn ceil(&self) -> Integer {
        -(-self).floor()
    }

    /// The floor, and the rest in `[0, 1)`.
    pub fn split(&self) -> (Rational, Rational) {
        let whole = Rational::from(self.floor());
        let rest = self - &whole;
        (whole, rest)
    }

    pub fn abs(&self) -> Rational {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// # Panics
    /// For zero.
    pub fn recip(&self) -> Rational {
        match self.as_words() {
            Some((n, d)) if n != 0 => {
                Rational::from_coprime(i128::from(d as i64 * n.signum()), n.unsigned_abs().into())
            }
            _ => self.to_fraction().recip().expect("division by zero").into(),
        }
    }

    /// The caller bounds the size of the result.
    ///
    /// # Panics
    /// For a negative power of zero.
    pub fn pow(&self, exponent: i64) -> Rational {
        let base = if exponent < 0 { self.recip() } else { self.clone() };
        if exponent.unsigned_abs() == 1 {
            return base;
        }
        let (base, exponent) = (base.to_fraction(), exponent.unsigned_abs());
        Fraction::from_coprime(base.numerator().pow(exponent), base.denominator().pow(exponent))
            .into()
    }

    /// The largest non-negative rational of which both are integer multiples.
    pub fn gcd(&self, other: &Rational) -> Rational {
        match (self.as_words(), other.as_words()) {
            (Some((a, b)), Some((c, d))) => Rational::from_coprime(
                word_gcd(a.unsigned_abs(), c.unsigned_abs()).into(),
                u128::from(b / word_gcd(b, d)) * u128::from(d),
            ),
            _ => self.to_fraction().gcd(&other.to_fraction()).into(),
        }
    }

    pub fn enclosure(&self, bits: u64) -> Ball {
        self.to_i64().map_or_else(|| Ball::from_fraction(&self.to_fraction(), bits), Ball::from)
    }

    /// `self += a*b`, or `-=`.
    #[inline]
    pub fn add_product(&mut self, a: &Rational, b: &Rational, negate: bool) {
        if let (Repr::Small(sum, NonZeroU64::MIN), Some(a), Some(b)) =
            (&mut self.0, a.to_i64(), b.to_i64())
            && let Some(product) = a.checked_mul(if negate { -b } else { b })
            && let Some(total) = sum.checked_add(product).filter(|&total| total != i64::MIN)
        {
            *sum = total;
        } else if negate {
            *self -= &(a * b);
        } else {
            *self += &(a * b);
        }
    }

    /// Does `step` in the memory of a large value that is not shared, and says whether it is one.
    fn updated(&mut self, other: &Rational, step: fn(&mut Fraction, &Fraction)) -> bool {
        let Repr::Large(shared) = &mut self.0 else { return false };
        let Some(own) = Arc::get_mut(shared) else { return false };
        step(own, &other.to_fraction());
        if own.numerator().bits() < 64 && own.denominator().bits() < 64 {
            *self = std::mem::take(own).into();
        }
        true
    }

    fn add_fractions(&self, other: &Rational) -> Rational {
        let (Some((a, b)), Some((c, d))) = (self.as_words(), other.as_words()) else {
            return (&*self.to_fraction() + &*other.to_fraction()).into();
        };
        let common = word_gcd(b, d);
        let numerator =
            i128::from(a) * i128::from(d / common) + i128::from(c) * i128::from(b / common);
        if common == 1 {
            return Rational::from_coprime(numerator, u128::from(b) * u128::from(d));
        }
        let shared = word_gcd(common, (numerator.unsigned_abs() % u128::from(common)) as u64);
        let numerator = if shared == 1 { numerator } else { numerator / i128::from(shared) };
        Rational::from_coprime(numerator, u128::from(b / common) * u128::from(d / shared))
    }

    fn mul_fractions(&self, other: &Rational) -> Rational {
        let (Some((a, b)), Some((c, d))) = (self.as_words(), other.as_words()) else {
            return (&*self.to_fraction() * &*other.to_fraction()).into();
        };
        let (left, right) = (word_gcd(a.unsigned_abs(), d), word_gcd(c.unsigned_abs(), b));
        let numerator = i128::from(a / left as i64) * i128::from(c / right as i64);
        Rational::from_coprime(numerator, u128::from(b / right) * u128::from(d / left))
    }
}

impl Add for &Rational {
    type Output = Rational;
    #[inline]
    fn add(self, other: &Rational) -> Rational {
        match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) => Rational::from_coprime(i128::from(a) + i128::from(b), 1),
            _ => self.add_fractions(other),
        }
    }
}

impl Sub for &Rational {
    type Output = Rational;
    #[inline]
    fn sub(self, other: &Rational) -> Rational {
        if other.as_words().is_some() {
            self.add(&-other)
        } else {
            (&*self.to_fraction() - &*other.to_fraction()).into()
        }
    }
}

impl Mul for &Rational {
    type Output = Rational;
    #[inline]
    fn mul(self, other: &Rational) -> Rational {
        match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) => Rational::from_coprime(i128::from(a) * i128::from(b), 1),
            (_, Some(1)) => self.clone(),
            (Some(1), _) => other.clone(),
            _ => self.mul_fractions(other),
        }
    }
}

impl Div for &Rational {
    type Output = Rational;
    fn div(self, other: &Rational) -> Rational {
        self.mul(&other.recip())
    }
}

forward_operator!(Rational, Rational: Add add, Sub sub, Mul mul, Div div);

macro_rules! in_place {
    ($($trait:ident $assign:ident $method:ident),+) => {$(
        impl $trait<&Rational> for Rational {
            #[inline]
            fn $assign(&mut self, other: &Rational) {
                if matches!(self.0, Repr::Small(..)) || !self.updated(other, |a, b| a.$assign(b)) {
                    *self = (&*self).$method(other);
                }
            }
        }
    )+};
}
in_place!(AddAssign add_assign add, SubAssign sub_assign sub, MulAssign mul_assign mul, DivAssign div_assign div);

impl Neg for &Rational {
    type Output = Rational;
    #[inline]
    fn neg(self) -> Rational {
        Rational(match &self.0 {
            Repr::Small(numerator, denominator) => Repr::Small(-numerator, *denominator),
            Repr::Large(fraction) => Repr::Large(Arc::new(-&**fraction)),
        })
    }
}

impl Neg for Rational {
    type Output = Rational;
    #[inline]
    fn neg(self) -> Rational {
        -&self
    }
}

impl Default for Rational {
    fn default() -> Rational {
        Rational::ZERO
    }
}

impl From<i64> for Rational {
    #[inline]
    fn from(value: i64) -> Rational {
        Rational::from_coprime(value.into(), 1)
    }
}

impl From<Integer> for Rational {
    #[inline]
    fn from(value: Integer) -> Rational {
        value.to_i64().map_or_else(|| Fraction::from(value).into(), Rational::from)
    }
}

impl From<Fraction> for Rational {
    #[inline]
    fn from(value: Fraction) -> Rational {
        match (value.numerator().to_i64(), value.denominator().to_i64()) {
            (Some(n), Some(d)) => Rational::from_coprime(n.into(), d as u128),
            _ => Rational(Repr::Large(Arc::new(value))),
        }
    }
}

impl Ord for Rational {
    #[inline]
    fn cmp(&self, other: &Rational) -> Ordering {
        match (self.as_words(), other.as_words()) {
            (Some((a, b)), Some((c, d))) => {
                (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)))
            }
            _ => self.to_fraction().cmp(&other.to_fraction()),
        }
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Rational) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_integer() {
            self.numerator().fmt(f)
        } else {
            write!(f, "{}/{}", self.numerator(), self.denominator())
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn word_arithmetic_agrees_with_flint_around_overflow() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut word =
            || [random.i64(..), random.i64(-9..9), i64::MIN, i64::MAX, 1 << 62][random.usize(..5)];
        for _ in 0..20_000 {
            let mut fraction = || Fraction::new(&word().into(), &word().into()).unwrap_or_default();
            let (a, b) = (fraction(), fraction());
            let (x, y) = (Rational::from(a.clone()), Rational::from(b.clone()));
            assert_eq!(&x + &y, (&a + &b).into());
            assert_eq!(&x - &y, (&a - &b).into());
            assert_eq!(&x * &y, (&a * &b).into());
            let mut product = &x * &y;
            product += &x;
            product *= &y;
            product -= &(&(&x * &y) * &y);
            assert_eq!(product, &x * &y);
            assert_eq!(x.cmp(&y), a.cmp(&b));
            assert_eq!(x.gcd(&y), a.gcd(&b).into());
            if let Some(inverse) = b.recip() {
                assert_eq!(&x / &y, (&a * inverse).into());
            }
        }
    }
}
