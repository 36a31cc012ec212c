//! The extended rationals as a plain type.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::str::FromStr;

use exactum_flint::Integer;

use super::{Direction, Environment, Extended, Flags, Model};
use crate::form::Operator;
use crate::number::{Number, Rounding};
use crate::ring::Rational;
use crate::{Error, ErrorKind, Result};
use Repr::{Finite, Infinity, NegativeInfinity, NegativeZero, Undefined, UnsignedInfinity};

/// A rational number, a signed zero, an infinity or `undefined`. No operation on it panics.
///
/// The operators and comparisons are those of IEEE 754 without rounding, which is
/// [`Model::Affine`]. [`ExtendedRational::divide_in`] and its like take a model and record flags.
///
/// ```
/// use exactum::ExtendedRational as Q;
/// let resistance = |d: Q| Q::from(2) + Q::from(3) / (Q::from(5) + d.recip());
/// assert_eq!(resistance(Q::from(0)), Q::from(2));
/// assert_eq!(Q::from(1) / Q::new(0, -1), Q::NEGATIVE_INFINITY);
/// assert!(Q::new(0, 0).is_undefined() && Q::UNDEFINED != Q::UNDEFINED);
/// ```
#[derive(Clone)]
pub struct ExtendedRational(Repr);

#[derive(Clone)]
enum Repr {
    /// A zero here is the positive one.
    Finite(Rational),
    NegativeZero,
    Infinity,
    NegativeInfinity,
    UnsignedInfinity,
    Undefined,
}

impl ExtendedRational {
    /// `0/-1`.
    pub const NEGATIVE_ZERO: Self = Self(NegativeZero);
    /// `1/0`.
    pub const INFINITY: Self = Self(Infinity);
    /// `-1/0`.
    pub const NEGATIVE_INFINITY: Self = Self(NegativeInfinity);
    /// The infinity without a sign, which is `1/0` in the complex and projective models.
    pub const UNSIGNED_INFINITY: Self = Self(UnsignedInfinity);
    /// `0/0`.
    pub const UNDEFINED: Self = Self(Undefined);

    /// The quotient, where `1/0`, `-1/0`, `0/0` and `0/-1` give the special values. Larger
    /// integers are read from text, with [`str::parse`].
    pub fn new(numerator: i64, denominator: i64) -> Self {
        Self::from(numerator) / Self::from(denominator)
    }

    /// The value of a number, if it is proved to be rational.
    pub fn from_number(number: &Number) -> Option<Self> {
        number.to_rational().map(Self::exactly)
    }

    pub(crate) fn exactly(value: impl Into<Rational>) -> Self {
        Self(Finite(value.into()))
    }

    /// The value if it is finite, with no sign on zero.
    pub fn to_number(&self) -> Option<Number> {
        self.widened().finite()
    }

    /// The numerator and the denominator in lowest terms, whose quotient is this value. The
    /// unsigned infinity gives `1/0`.
    pub fn to_ratio(&self) -> (Number, Number) {
        let (numerator, denominator): (i64, i64) = match &self.0 {
            Finite(value) => return (value.numerator().into(), value.denominator().into()),
            NegativeZero => (0, -1),
            Infinity | UnsignedInfinity => (1, 0),
            NegativeInfinity => (-1, 0),
            Undefined => (0, 0),
        };
        (numerator.into(), denominator.into())
    }

    /// Whether it is a rational number or `-0`.
    pub fn is_finite(&self) -> bool {
        matches!(self.0, Finite(_) | NegativeZero)
    }

    /// Whether it is one of the three infinities.
    pub fn is_infinite(&self) -> bool {
        matches!(self.0, Infinity | NegativeInfinity | UnsignedInfinity)
    }

    /// Whether it is `undefined`.
    pub fn is_undefined(&self) -> bool {
        matches!(self.0, Undefined)
    }

    /// `1/self`.
    pub fn recip(&self) -> Self {
        &Self::from(1) / self
    }

    /// The binary64 number in the given direction, and NaN for a value that has none.
    pub fn to_f64(&self, rounding: Rounding) -> f64 {
        self.widened().to_f64(rounding).unwrap_or(f64::NAN)
    }

    /// The order with `-0` before `0`, and the unsigned infinity and `undefined` last.
    pub fn total_cmp(&self, other: &Self) -> Ordering {
        let rank = |value: &Repr| match value {
            NegativeInfinity => 0,
            Finite(value) if value.is_negative() => 1,
            NegativeZero => 2,
            Finite(_) => 3,
            Infinity => 4,
            UnsignedInfinity => 5,
            Undefined => 6,
        };
        match (&self.0, &other.0) {
            (Finite(a), Finite(b)) => a.cmp(b),
            (a, b) => rank(a).cmp(&rank(b)),
        }
    }

    pub(crate) fn widened(&self) -> Extended {
        match &self.0 {
            Finite(value) => Extended::Finite(value.clone().into()),
            NegativeZero => Extended::NegativeZero,
            Infinity => Extended::INFINITY,
            NegativeInfinity => Extended::NEGATIVE_INFINITY,
            UnsignedInfinity => Extended::UNSIGNED_INFINITY,
            Undefined => Extended::Undefined,
        }
    }

    /// The value, if it is one of this type.
    pub(crate) fn narrowed(value: &Extended) -> Option<Self> {
        Some(Self(match value {
            Extended::Finite(number) => Finite(number.to_rational()?),
            Extended::NegativeZero => NegativeZero,
            Extended::Infinite(Direction::Positive, _) => Infinity,
            Extended::Infinite(Direction::Negative, _) => NegativeInfinity,
            Extended::Infinite(Direction::Unsigned, _) => UnsignedInfinity,
            Extended::Undefined => Undefined,
            Extended::Infinite(Direction::Along(_), _) | Extended::Unknown => return None,
        }))
    }

    /// Special operands take the general rules, under which rationals are always decided.
    #[cold]
    fn by_rules(&self, operator: Operator, other: &Self, model: Model, flags: &mut Flags) -> Self {
        let mut environment = Environment { raised: *flags, ..Environment::new(model) };
        let (a, b) = (environment.adapt(self.widened()), environment.adapt(other.widened()));
        let result = environment.binary(operator, &a, &b);
        *flags = environment.raised;
        result.ok().as_ref().and_then(Self::narrowed).unwrap_or(Self::UNDEFINED)
    }
}

macro_rules! operation {
    ($trait:ident $method:ident, $assign_trait:ident $assign:ident, $in_model:ident, $operator:ident, $plain:expr) => {
        impl ExtendedRational {
            #[doc = concat!("As [`", stringify!($trait), "`], in `model`, adding to `flags` what is raised.")]
            #[inline]
            pub fn $in_model(&self, other: &Self, model: Model, flags: &mut Flags) -> Self {
                let is_plain: fn(&Rational, &Rational) -> bool = $plain;
                match (&self.0, &other.0) {
                    (Finite(a), Finite(b)) if is_plain(a, b) => Self(Finite(a.$method(b))),
                    _ => self.by_rules(Operator::$operator, other, model, flags),
                }
            }
        }

        impl $trait for &ExtendedRational {
            type Output = ExtendedRational;
            #[inline]
            fn $method(self, other: Self) -> ExtendedRational {
                self.$in_model(other, Model::Affine, &mut Flags::default())
            }
        }

        impl $trait for ExtendedRational {
            type Output = Self;
            #[inline]
            fn $method(mut self, other: Self) -> Self {
                self.$assign(&other);
                self
            }
        }

        impl $assign_trait<&ExtendedRational> for ExtendedRational {
            #[inline]
            fn $assign(&mut self, other: &Self) {
                let is_plain: fn(&Rational, &Rational) -> bool = $plain;
                match (&mut self.0, &other.0) {
                    (Finite(a), Finite(b)) if is_plain(a, b) => a.$assign(b),
                    _ => *self = (&*self).$method(other),
                }
            }
        }
    };
}

operation!(Add add, AddAssign add_assign, add_in, Add, |_, _| true);
operation!(Sub sub, SubAssign sub_assign, subtract_in, Subtract, |_, _| true);
operation!(Mul mul, MulAssign mul_assign, multiply_in, Multiply, |a, b| {
    !(a.is_zero() && b.is_negative() || b.is_zero() && a.is_negative())
});
operation!(Div div, DivAssign div_assign, divide_in, Divide, |a, b| {
    !(b.is_zero() || a.is_zero() && b.is_negative())
});

impl Neg for &ExtendedRational {
    type Output = ExtendedRational;

    fn neg(self) -> ExtendedRational {
        match &self.0 {
            Finite(value) if !value.is_zero() => ExtendedRational::exactly(-value),
            _ => &ExtendedRational::NEGATIVE_ZERO - self,
        }
    }
}

impl Neg for ExtendedRational {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl PartialEq for ExtendedRational {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Finite(a), Finite(b)) => a == b,
            _ => self.partial_cmp(other) == Some(Ordering::Equal),
        }
    }
}

impl PartialOrd for ExtendedRational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (&self.0, &other.0) {
            (Finite(a), Finite(b)) => Some(a.cmp(b)),
            (UnsignedInfinity, UnsignedInfinity) => Some(Ordering::Equal),
            _ => self.widened().order(&other.widened()).ok().flatten(),
        }
    }
}

impl From<i64> for ExtendedRational {
    fn from(value: i64) -> Self {
        Self::exactly(value)
    }
}

impl From<i32> for ExtendedRational {
    fn from(value: i32) -> Self {
        i64::from(value).into()
    }
}

impl From<f64> for ExtendedRational {
    /// The exact value, with `undefined` for a NaN.
    fn from(value: f64) -> Self {
        Self::narrowed(&Extended::from_f64(value)).unwrap_or(Self::UNDEFINED)
    }
}

impl fmt::Display for ExtendedRational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.widened().form().text())
    }
}

impl fmt::Debug for ExtendedRational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for ExtendedRational {
    type Err = Error;

    /// Reads what `Display` prints, and any quotient of two integers.
    fn from_str(text: &str) -> Result<Self> {
        let specials = [NegativeZero, Infinity, NegativeInfinity, UnsignedInfinity, Undefined];
        let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
        let integer = |digits| Integer::parse(digits, 10).map(Self::exactly);
        (specials.into_iter().map(Self).find(|special| special.to_string() == text))
            .or_else(|| Some(integer(numerator)? / integer(denominator)?))
            .ok_or_else(|| {
                Error::new(ErrorKind::Syntax, format!("`{text}` is not an extended rational"))
            })
    }
}
