//! The inverse circular and hyperbolic functions: atoms off their cuts, and other forms on them.

use std::cmp::Ordering;

use exactum_flint::Ball;

use crate::function::Function;
use crate::number::Number;
use crate::number::atom::{Atom, Kind, Nature};
use crate::ring::Rational;
use crate::{Error, Result};

/// An angle with an algebraic sine or tangent is recognised up to this denominator.
const LARGEST_DENOMINATOR: u64 = 720;

impl Number {
    /// `-i*log(i*z + sqrt(1 - z^2))`.
    pub fn asin(&self) -> Result<Number> {
        self.inverse_function(Function::Asin)
    }

    /// `pi/2 - asin(z)`.
    pub fn acos(&self) -> Result<Number> {
        self.inverse_function(Function::Acos)
    }

    /// `i/2*(log(1 - i*z) - log(1 + i*z))`.
    pub fn atan(&self) -> Result<Number> {
        self.inverse_function(Function::Atan)
    }

    /// `log(z + sqrt(z^2 + 1))`.
    pub fn asinh(&self) -> Result<Number> {
        self.inverse_function(Function::Asinh)
    }

    /// `log(z + sqrt(z + 1)*sqrt(z - 1))`.
    pub fn acosh(&self) -> Result<Number> {
        self.inverse_function(Function::Acosh)
    }

    /// `(log(1 + z) - log(1 - z))/2`.
    pub fn atanh(&self) -> Result<Number> {
        self.inverse_function(Function::Atanh)
    }

    /// The angle in `(-pi, pi]` of the point `(x, self)`, whose coordinates must be real.
    pub fn atan2(&self, x: &Number) -> Result<Number> {
        let half_turns = |n: i64, d: i64| Number::pi().scaled(&Rational::new(n, d));
        match (self.sign()?, x.sign()?) {
            (Ordering::Equal, Ordering::Equal) => Err(Error::singular("the origin has no angle")),
            (y, Ordering::Equal) => Ok(half_turns(y as i64, 2)),
            (Ordering::Equal, x) => Ok(half_turns(i64::from(x.is_lt()), 1)),
            (_, Ordering::Greater) => (self / x)?.real_inverse(Function::Atan),
            (y, Ordering::Less) => {
                Ok((self / x)?.real_inverse(Function::Atan)? + half_turns(y as i64, 1))
            }
        }
    }

    fn inverse_function(&self, function: Function) -> Result<Number> {
        let z = self.tidied();
        let (i, half_pi) = (Number::i(), Number::pi().scaled(&Rational::half()));
        if !z.is_real().is_true() {
            // Each of these follows from the defining formulas, on the cuts too.
            let y = -&i * &z;
            return match function {
                Function::Acos if y.is_plainly_real() => Ok(half_pi - z.asin()?),
                Function::Acosh if y.is_plainly_real() => {
                    Ok(y.abs()?.asinh()? + half_pi * i * y.sgn()?)
                }
                Function::Asin if y.is_plainly_real() => Ok(y.asinh()? * i),
                Function::Atan if y.is_plainly_real() => Ok(y.atanh()? * i),
                Function::Asinh if y.is_plainly_real() => Ok(y.asin()? * i),
                Function::Atanh if y.is_plainly_real() => Ok(y.atan()? * i),
                _ if z.is_clear_of_axes() => Ok(Atom::call(function, z).into()),
                _ => z.by_definition(function),
            };
        }
        let beyond = |end: i64| (&z - Number::from(end)).real_sign();
        let is_inside = match function {
            Function::Atan | Function::Asinh => true,
            Function::Acosh => beyond(1)?.is_gt(),
            _ => beyond(1)?.is_lt() && beyond(-1)?.is_gt(),
        };
        match function {
            _ if is_inside => z.real_inverse(function),
            // On `[-1, 1]` the formula of `acosh` is `log(z + i*sqrt(1 - z^2))`.
            Function::Acosh if beyond(-1)?.is_ge() => Ok(z.acos()? * i),
            Function::Acosh => Ok((-z).acosh()? + Number::pi_i()),
            _ if beyond(1)?.is_eq() || beyond(-1)?.is_eq() => z.by_definition(function),
            Function::Acos => Ok(half_pi - z.asin()?),
            _ if z.real_sign()?.is_lt() => Ok(-(-z).inverse_function(function)?),
            // What the formulas give on the cut right of 1; they are odd there.
            Function::Asin => Ok(half_pi - z.acosh()? * i),
            _ => Ok(z.recip()?.atanh()? - half_pi * i),
        }
    }

    /// All cuts and branch points of these functions lie on the axes.
    fn is_clear_of_axes(&self) -> bool {
        let ball = self.enclosure(64);
        [ball.re(), ball.im()].iter().all(|part| !part.contains_zero() && part.accuracy() > 16)
    }

    /// For a real argument inside the real domain.
    fn real_inverse(&self, function: Function) -> Result<Number> {
        let is_odd = !matches!(function, Function::Acos | Function::Acosh);
        if is_odd && self.is_plainly_zero() {
            return Ok(Number::zero());
        }
        let negate = is_odd && self.looks_negative();
        let argument = if negate { -self } else { self.clone() };
        let value = match argument.rational_angle(function) {
            Some(angle) => angle,
            None => {
                let nature =
                    if is_odd { argument.nature().max(Nature::Real) } else { Nature::Positive };
                Atom::with_nature(Kind::Call(function, argument), nature).into()
            }
        };
        Ok(if negate { -value } else { value })
    }

    /// The value of an inverse circular function, if it is proved to be a rational multiple of `pi`.
    fn rational_angle(&self, function: Function) -> Option<Number> {
        let forward = match function {
            Function::Asin => Number::sin,
            Function::Acos => Number::cos,
            Function::Atan => Number::tan,
            _ => return None,
        };
        // By Niven's theorem no other rational is such a value.
        if self.as_rational().is_some_and(|value| value.bits() > 2) || !self.is_plainly_algebraic()
        {
            return None;
        }
        let ratio = function
            .enclose(&self.enclosure(64).into_real().into(), 64)
            .re()
            .div(&Ball::pi(64), 64);
        let ratio = crate::number::print::simplify::simplest_rational(&ratio, 64)?;
        ratio.as_words().filter(|(_, denominator)| *denominator <= LARGEST_DENOMINATOR)?;
        // The candidate must lie where the forward function is one to one.
        let is_principal = if function == Function::Acos {
            !ratio.is_negative() && ratio <= Rational::ONE
        } else {
            ratio.abs() < Rational::half()
        };
        let angle = Number::pi().scaled(&ratio);
        (is_principal && forward(&angle).ok()?.equals(self).is_true()).then_some(angle)
    }
}
