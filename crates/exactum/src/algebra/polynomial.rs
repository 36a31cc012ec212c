//! The public polynomial with exact coefficients.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use exactum_flint::{IntPoly, RatPoly};

use super::{Dense, Exact};
use crate::form::Form;
use crate::number::Number;
use crate::ring::forward_operator;
use crate::{Result, Truth};

/// A polynomial in one variable, whose coefficients may be any exact numbers.
///
/// A result that depends on a zero test that was not settled is an error of the kind
/// [`Undecided`](crate::ErrorKind::Undecided).
///
/// ```
/// use exactum::{Number, Polynomial};
/// let minus = |root: Number| Polynomial::new(vec![-root, Number::one()]);
/// let a = minus(Number::pi()) * minus(Number::e());
/// let b = minus(Number::pi()) * minus(Number::from(2).sqrt()?);
/// assert_eq!(a.gcd(&b)?.to_string(), "x - pi");
/// assert_eq!(a.root(1)?.to_string(), "e");
/// # Ok::<(), exactum::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Polynomial(pub(crate) Dense<Number>);

impl Polynomial {
    /// From its coefficients, constant term first.
    pub fn new(mut coefficients: Vec<Number>) -> Polynomial {
        while coefficients.pop_if(|last| last.is_zero().is_true()).is_some() {}
        Polynomial(Dense::new(coefficients))
    }

    /// Constant term first. The last is not proved to be zero; if [`degree`](Polynomial::degree)
    /// succeeds, it is proved not to be.
    pub fn coefficients(&self) -> &[Number] {
        self.0.coefficients()
    }

    /// `None` for the zero polynomial.
    pub fn degree(&self) -> Result<Option<usize>> {
        Ok(self.trimmed()?.degree())
    }

    pub(super) fn trimmed(&self) -> Result<Dense<Number>> {
        self.0.clone().trimmed(&mut Exact)
    }

    /// Whether all coefficients are equal.
    pub fn equals(&self, other: &Polynomial) -> Truth {
        Truth::all((&self.0 - &other.0).coefficients().iter().map(Number::is_zero))
    }

    /// The value at a point.
    pub fn evaluate(&self, point: &Number) -> Number {
        self.0.evaluate(point)
    }

    /// The derivative.
    pub fn derivative(&self) -> Polynomial {
        self.0.derivative().into()
    }

    /// The quotient and the remainder, or an error of the kind
    /// [`Singular`](crate::ErrorKind::Singular) if the divisor is zero.
    pub fn div_rem(&self, divisor: &Polynomial) -> Result<(Polynomial, Polynomial)> {
        let (quotient, remainder) = self.0.div_rem(&divisor.trimmed()?)?;
        Ok((quotient.into(), remainder.into()))
    }

    /// The monic greatest common divisor, or zero if both are.
    pub fn gcd(&self, other: &Polynomial) -> Result<Polynomial> {
        self.0.gcd(&other.0, &mut Exact).map(Polynomial)
    }

    /// Monic, coprime factors with simple roots, and their multiplicities, which rise. The zero
    /// polynomial is an error of the kind [`Domain`](crate::ErrorKind::Domain).
    pub fn squarefree(&self) -> Result<Vec<(Polynomial, usize)>> {
        let factors = self.0.squarefree(&mut Exact)?.into_iter();
        Ok(factors.map(|(factor, multiplicity)| (Polynomial(factor), multiplicity)).collect())
    }

    /// The determinant of Sylvester's matrix, which is 0 exactly if the two share a root or one of
    /// them is zero.
    pub fn resultant(&self, other: &Polynomial) -> Result<Number> {
        self.trimmed()?.sylvester_resultant(&other.trimmed()?, &mut Exact)
    }

    /// It is 0 exactly if a root is repeated. For a constant it is an error of the kind
    /// [`Singular`](crate::ErrorKind::Singular).
    pub fn discriminant(&self) -> Result<Number> {
        self.trimmed()?.discriminant(&mut Exact)
    }

    pub(crate) fn from_integers(polynomial: &IntPoly) -> Polynomial {
        Polynomial(Dense::from(&RatPoly::from(polynomial)))
    }
}

impl From<Dense<Number>> for Polynomial {
    fn from(polynomial: Dense<Number>) -> Polynomial {
        Polynomial::new(polynomial.into_coefficients())
    }
}

macro_rules! ring_operators {
    ($($trait:ident $method:ident),+) => {$(
        impl $trait for &Polynomial {
            type Output = Polynomial;

            fn $method(self, other: &Polynomial) -> Polynomial {
                (&self.0).$method(&other.0).into()
            }
        }
        forward_operator!(Polynomial, Polynomial: $trait $method);
    )+};
}
ring_operators!(Add add, Sub sub, Mul mul);

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        Polynomial(-&self.0)
    }
}

impl Neg for Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        -&self
    }
}

/// In the syntax of the language, with the variable `x`.
impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let term = |(exponent, coefficient): (usize, Number)| {
            let power = match exponent {
                0 => return coefficient.form(),
                1 => Form::name("x"),
                _ => Form::power(Form::name("x"), Form::integer(exponent)),
            };
            match coefficient.as_rational().and_then(|value| value.to_i64()) {
                Some(1) => power,
                Some(-1) => Form::negative(power),
                _ => Form::Product(vec![coefficient.form(), power]),
            }
        };
        let simplified = self.coefficients().iter().map(Number::simplify).enumerate().rev();
        f.pad(&Form::sum(simplified.filter(|(_, c)| !c.is_plainly_zero()).map(term)).text())
    }
}
