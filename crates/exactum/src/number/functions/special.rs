//! Gamma, the error functions, zeta and Bessel's function of the first kind.

use exactum_flint::{Fraction, Integer};

use super::power::OffCut;
use crate::function::{Family, Function};
use crate::number::Number;
use crate::number::atom::{Atom, Kind, Nature};
use crate::ring::Rational;
use crate::{Error, Result, limits};

/// Larger factorials stay unevaluated.
const LARGEST_FACTORIAL: i64 = 1_000_000;
/// The longest run of a recurrence, and the largest index of a Bernoulli number.
pub(in crate::number) const LONGEST_RECURRENCE: i64 = 4096;

impl Number {
    /// The gamma function.
    pub fn gamma(&self) -> Result<Number> {
        let z =
            self.tidied().into_integer_if_so("whether the argument of gamma is a pole", |re| {
                !re.is_positive()
            })?;
        let Some(value) = z.as_rational() else { return Ok(Atom::call(Function::Gamma, z).into()) };
        let (whole, rest) = value.split();
        match whole.to_i64() {
            _ if rest.is_zero() && !whole.is_positive() => {
                Err(Error::singular("gamma has a pole at each integer that is not positive"))
            }
            Some(n @ ..=LARGEST_FACTORIAL) if rest.is_zero() => {
                Ok(Integer::factorial(n as u64 - 1).into())
            }
            Some(shift) if !rest.is_zero() && shift.abs() <= LONGEST_RECURRENCE => {
                let start = if rest == Rational::half() {
                    Number::pi().sqrt()?
                } else {
                    Atom::call(Function::Gamma, rest.clone().into()).into()
                };
                Ok(start * Number::from(rest).rising_factorial(shift)?)
            }
            _ => Ok(Atom::call(Function::Gamma, z).into()),
        }
    }

    /// `gamma(self + n)/gamma(self)`.
    pub(in crate::number) fn rising_factorial(&self, n: i64) -> Result<Number> {
        let factor = |k: i64| {
            limits::tick(1);
            self + Number::from(k)
        };
        if n >= 0 {
            Ok((0..n).map(factor).product())
        } else {
            (n..0).map(|k| factor(k).recip()).product()
        }
    }

    /// The integer that this number is, where a test on its real part leaves that possible.
    fn into_integer_if_so(
        self,
        question: &str,
        matters: fn(&exactum_flint::Ball) -> bool,
    ) -> Result<Number> {
        if self.as_rational().is_some() || !matters(self.enclosure(64).re()) {
            return Ok(self);
        }
        match self.is_integer().known().ok_or_else(|| Error::undecided(question))? {
            true => Ok(self.nearest_integer()?.into()),
            false => Ok(self),
        }
    }

    /// The error function.
    pub fn erf(&self) -> Result<Number> {
        Ok(self.odd_error_function(Function::Erf, Function::Erfi))
    }

    /// The imaginary error function, `-i*erf(i*z)`.
    pub fn erfi(&self) -> Result<Number> {
        Ok(self.odd_error_function(Function::Erfi, Function::Erf))
    }

    /// The complementary error function, `1 - erf(z)`.
    pub fn erfc(&self) -> Result<Number> {
        let z = self.tidied();
        Ok(match z.looks_negative() {
            _ if z.is_plainly_zero() => Number::one(),
            true => Number::from(2) - Number::from(Atom::call(Function::Erfc, -z)),
            false => Atom::call(Function::Erfc, z).into(),
        })
    }

    /// Both functions are odd, and each at `i*z` is `i` times the other at `z`.
    fn odd_error_function(&self, function: Function, turned: Function) -> Number {
        let z = self.tidied();
        let over_i = -Number::i() * &z;
        match z.looks_negative() {
            _ if z.is_plainly_zero() => Number::zero(),
            _ if over_i.is_plainly_real() && !z.is_plainly_real() => {
                Number::i() * over_i.odd_error_function(turned, function)
            }
            true => -Number::from(Atom::call(function, -z)),
            false => Atom::call(function, z).into(),
        }
    }

    /// Riemann's zeta function.
    pub fn zeta(&self) -> Result<Number> {
        let s = self.tidied();
        if (&s - Number::one()).decide_zero("whether the argument of zeta is 1")? {
            return Err(Error::singular("zeta has a pole at 1"));
        }
        let bernoulli = |n: i64| Rational::from(Fraction::bernoulli(n as u64));
        Ok(match s.as_rational().and_then(Rational::to_i64) {
            Some(0) => Rational::new(-1, 2).into(),
            Some(n @ ..0) if n % 2 == 0 => Number::zero(),
            Some(n @ ..0) if n >= -LONGEST_RECURRENCE => {
                (bernoulli(1 - n) / Rational::from(n - 1)).into()
            }
            Some(n @ 2..=LONGEST_RECURRENCE) if n % 2 == 0 => {
                let scale = bernoulli(n).abs() * Rational::from(2).pow(n - 1)
                    / Rational::from(Integer::factorial(n as u64));
                Number::pi().powi(n)?.scaled(&scale)
            }
            _ => Atom::call(Function::Zeta, s).into(),
        })
    }

    /// Bessel's function of the first kind, of any order.
    pub fn bessel_j(order: &Number, argument: &Number) -> Result<Number> {
        let order = order
            .tidied()
            .into_integer_if_so("whether the order of a Bessel function is an integer", |_| true)?;
        let z = argument.tidied();
        let integer = order.as_rational().filter(|order| order.is_integer());
        if z.decide_zero("whether the argument of a Bessel function is zero")? {
            return match integer {
                Some(n) => Ok(i64::from(n.is_zero()).into()),
                None if order.re()?.sign()?.is_gt() => Ok(Number::zero()),
                None => Err(Error::singular("this Bessel function has no finite value at zero")),
            };
        }
        // The first positive zero lies beyond the order.
        let atom = |order: Number, z: Number| {
            let (n, x) = (order.enclosure(64), z.enclosure(64));
            let is_positive = order.is_plainly_real()
                && z.is_plainly_real()
                && x.re().is_positive()
                && x.re().is_less_than(n.re());
            Number::from(Atom::with_nature(
                Kind::Member(Family::BesselJ, vec![order, z]),
                if is_positive { Nature::Positive } else { Nature::Complex },
            ))
        };
        if let Some(n) = integer {
            // For integer orders, negating the order or the argument multiplies by `(-1)^n`.
            let negate = z.looks_negative();
            let value = atom(n.abs().into(), if negate { -z } else { z });
            return Ok(if negate != n.is_negative() {
                value * Number::root_of_unity(n)
            } else {
                value
            });
        }
        // `J(z)/z^order` is even and entire.
        let OffCut { value, half_turns, .. } = z.off_cut()?;
        Ok((Number::pi_i().scaled(&half_turns.into()) * &order).exp()? * atom(order, value))
    }
}
