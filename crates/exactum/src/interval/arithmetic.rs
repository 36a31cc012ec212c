//! The operators and functions of [`Interval`].

use std::ops::{Add, Div, Mul, Neg, Sub};

use exactum_flint::Integer;

use super::graph::Node;
use super::range::Range;
use super::special::Graph;
use super::{Binary, Fit, Interval, Unary};
use crate::function::{Family, Function, Head};
use crate::number::Number;
use crate::{Error, Result, Truth};

macro_rules! functions {
    ($($method:ident $variant:ident),+) => {$(
        #[doc = concat!("The image under `", stringify!($method), "`.")]
        pub fn $method(&self) -> Interval {
            self.unary(Unary::Function(Function::$variant))
        }
    )+};
}

impl Interval {
    pub(crate) fn unary(&self, operation: Unary) -> Interval {
        Interval::of(self.node.unary(operation))
    }

    pub(crate) fn binary(&self, operation: Binary, other: &Interval) -> Interval {
        Interval::of(self.node.binary(operation, &other.node))
    }

    fn plus(&self, other: &Interval) -> Interval {
        self.binary(Binary::Add, other)
    }

    pub(super) fn minus(&self, other: &Interval) -> Interval {
        Interval::of(self.node.binary(Binary::Add, &other.node.unary(Unary::Negate)))
    }

    fn times(&self, other: &Interval) -> Interval {
        self.binary(Binary::Multiply, other)
    }

    fn over(&self, other: &Interval) -> Interval {
        Interval::of(self.node.binary(Binary::Multiply, &other.node.unary(Unary::Recip)))
    }

    functions! {
        sqrt Sqrt, exp Exp, log Log, asin Asin, acos Acos, atan Atan, sinh Sinh, cosh Cosh,
            tanh Tanh, asinh Asinh, acosh Acosh, atanh Atanh, sin Sin, cos Cos, tan Tan, cot Cot, sec Sec, csc Csc,
        gamma Gamma, zeta Zeta, erf Erf, erfc Erfc, erfi Erfi, log_gamma LogGamma, digamma Digamma,
        harmonic Harmonic, ei Ei, li Li, si Si, ci Ci, shi Shi, chi Chi, fresnel_s FresnelS, fresnel_c FresnelC,
        lambert_w LambertW, elliptic_k EllipticK, elliptic_e EllipticE,
        floor Floor, ceil Ceil, trunc Trunc, round Round, sgn Sgn
    }

    /// The closure of the real finite values of `function`.
    pub(crate) fn image(&self, function: Function) -> Result<Interval> {
        Ok(match function {
            Function::Cbrt => self.pow_number(&Number::fraction(1, 3)?)?,
            Function::Re | Function::Conj => self.clone(),
            Function::Im => self * Interval::point(0)?,
            Function::Arg => self.sgn().min(&Interval::point(0)?) * Interval::point(-Number::pi())?,
            Function::Bernoulli | Function::Fibonacci => {
                let name = function.name();
                return Err(Error::domain(format!("`{name}` takes an integer, not an interval")));
            }
            _ => self.unary(Unary::Function(function)),
        })
    }

    /// An enclosure of the real finite values of a family at a real order. It is a new unknown.
    pub(crate) fn image_in_family(&self, family: Family, order: &Number) -> Result<Interval> {
        let order = family.check_index(order)?;
        if let Some(simpler) = family.of_order_zero().filter(|_| order.is_plainly_zero()) {
            return self.image(simpler);
        }
        let set = Graph { head: Head::Family(family), orders: &[order] }.image(self.set())?;
        Ok(Interval::of(Node::leaf(Range::limited(set, Fit::Enclosure))))
    }

    /// The reciprocals of the members other than 0.
    pub fn recip(&self) -> Interval {
        self.unary(Unary::Recip)
    }

    /// The absolute values.
    pub fn abs(&self) -> Interval {
        self.unary(Unary::Function(Function::Abs))
    }

    /// The lesser of the two.
    pub fn min(&self, other: &Interval) -> Interval {
        self.binary(Binary::Min, other)
    }

    /// The greater of the two.
    pub fn max(&self, other: &Interval) -> Interval {
        self.binary(Binary::Max, other)
    }

    /// The angle of the point `(x, self)`.
    pub fn atan2(&self, x: &Interval) -> Interval {
        self.binary(Binary::Atan2, x)
    }

    /// The power of any base.
    pub fn powi(&self, exponent: i64) -> Interval {
        self.unary(Unary::IntegerPower(exponent.into()))
    }

    /// The power of the positive members, and of 0 to a positive exponent.
    pub fn pow(&self, exponent: &Interval) -> Interval {
        self.binary(Binary::Power, exponent)
    }

    /// An integer power of any base, or another of those that [`Interval::pow`] takes.
    pub(crate) fn pow_number(&self, exponent: &Number) -> Result<Interval> {
        let as_interval = Interval::point(exponent.clone())?;
        Ok(match (exponent.is_integer(), integer(exponent)) {
            (_, Some(n)) => self.unary(Unary::IntegerPower(n)),
            (Truth::False, _) => self.pow(&as_interval),
            _ if self.lower().is_none_or(|end| end.sign().is_ok_and(|sign| sign.is_gt())) => {
                self.pow(&as_interval)
            }
            _ => return Err(Error::undecided("whether the exponent is an integer")),
        })
    }

    /// The real root of a nonzero degree; an odd one takes negative members too.
    pub(crate) fn real_root(&self, degree: &Integer) -> Result<Interval> {
        if degree.is_zero() {
            Err(Error::domain("the degree of `real_root` must not be 0"))
        } else if degree.is_negative() {
            Ok(self.real_root(&-degree)?.recip())
        } else if degree.mod_word(2) == 1 {
            Ok(self.unary(Unary::OddRoot(degree.clone())))
        } else {
            Ok(self.pow(&Interval::point(Number::from(degree.clone()).recip()?)?))
        }
    }
}

fn integer(value: &Number) -> Option<Integer> {
    value.to_rational()?.to_integer()
}

macro_rules! operators {
    ($($trait:ident $method:ident $inner:ident),+) => {$(
        operators!($trait $method $inner: Interval, Interval);
        operators!($trait $method $inner: Interval, &Interval);
        operators!($trait $method $inner: &Interval, Interval);
        operators!($trait $method $inner: &Interval, &Interval);
    )+};
    ($trait:ident $method:ident $inner:ident: $left:ty, $right:ty) => {
        impl $trait<$right> for $left {
            type Output = Interval;
            fn $method(self, other: $right) -> Interval {
                self.$inner(&other)
            }
        }
    };
}

operators!(Add add plus, Sub sub minus, Mul mul times, Div div over);

impl Neg for &Interval {
    type Output = Interval;
    fn neg(self) -> Interval {
        self.unary(Unary::Negate)
    }
}

impl Neg for Interval {
    type Output = Interval;
    fn neg(self) -> Interval {
        -&self
    }
}
