//! Gamma, the error functions, Riemann's zeta function, and the two sequences.

use exactum_flint::{Fraction, Integer};

use crate::function::{Algebra, Function};
use crate::number::atom::Atom;
use crate::number::equations::LONGEST_RECURRENCE;
use crate::number::{Number, Numbers};
use crate::ring::Rational;
use crate::{Error, Result, limits};

/// Larger factorials stay unevaluated.
const LARGEST_FACTORIAL: i64 = 1_000_000;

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
    fn rising_factorial(&self, n: i64) -> Result<Number> {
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
    pub(super) fn into_integer_if_so(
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

    /// The Bernoulli number of this index, in which `bernoulli(1)` is `-1/2`.
    pub fn bernoulli(&self) -> Result<Number> {
        let n = self.index("bernoulli")?;
        match n.to_i64() {
            _ if n.is_negative() => {
                Err(Error::domain("the index of `bernoulli` must not be negative"))
            }
            Some(n @ ..=LONGEST_RECURRENCE) => {
                Ok(Rational::from(Fraction::bernoulli(n as u64)).into())
            }
            _ if !n.is_even() => Ok(Number::zero()),
            _ => Numbers.at("-2*x*gamma(x)*zeta(x)/(2*pi*i)^x", &n.into()),
        }
    }

    /// The Fibonacci number of this index, which may be negative.
    pub fn fibonacci(&self) -> Result<Number> {
        let n = self.index("fibonacci")?;
        match n.to_i64().filter(|n| n.unsigned_abs() <= 20 * LARGEST_FACTORIAL as u64) {
            Some(n) => {
                let size = Integer::fibonacci(n.unsigned_abs() as u32);
                Ok(if n < 0 && n % 2 == 0 { -size } else { size }.into())
            }
            None => Number::from(n).by_definition(Function::Fibonacci),
        }
    }

    /// The integer that a function needs this to be.
    pub(super) fn index(&self, function: &str) -> Result<Integer> {
        let index = self.tidied().into_integer_if_so("whether an index is an integer", |_| true)?;
        let refusal = || Error::domain(format!("the index of `{function}` must be an integer"));
        index.as_rational().and_then(Rational::to_integer).ok_or_else(refusal)
    }
}
