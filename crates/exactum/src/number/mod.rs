//! Exact real and complex numbers.
//!
//! A number is a sum of monomials in [atoms](atom). Arithmetic applies only each atom's own rule;
//! every other relation is looked for by [`decide`], and only when a question needs it.

mod arithmetic;
mod atom;
mod black_box;
mod decide;
mod deferred;
mod enclosure;
pub(crate) mod equations;
mod flatten;
mod float_filter;
mod functions;
mod minimal_polynomial;
mod print;
mod rewrite;
mod root;
mod special;

use std::borrow::Cow;
use std::fmt;
use std::sync::{Arc, LazyLock, OnceLock};

use exactum_flint::Integer;

use crate::ring::{self, Cyclotomic, Rational};
use crate::{Error, Result};
pub(crate) use arithmetic::accumulation::Accumulator;
pub(crate) use arithmetic::fraction::{factor_formally, remove_common_factor};
use atom::{Atom, Kind, Nature};
pub(crate) use black_box::{Definition, Equation};
pub(crate) use decide::integer_relations;
pub(crate) use functions::call::Numbers;
pub use print::decimal::{Decimal, Rounding};
pub use rewrite::Basis;

type Sum = ring::Sum<Atom>;
type Term = ring::Term<Atom>;
type Monomial = ring::Monomial<Atom>;

/// A finite complex number, held exactly.
///
/// Numbers are cheap to clone and can be shared between threads. There is no `==`, since equality
/// can be undecided: [`Number::equals`] gives a [`Truth`](crate::Truth). Division and the functions
/// give a [`Result`], whose error is [`Singular`](crate::ErrorKind::Singular) where it is proved that
/// there is no finite value, and [`Undecided`](crate::ErrorKind::Undecided) where that, or the side of
/// a branch cut, could not be settled. Every branch is the principal one.
///
/// ```
/// use exactum::Number;
/// let sqrt = |n: i64| Number::from(n).sqrt();
/// let ratio = ((sqrt(2)? + sqrt(3)?).log()? / (sqrt(24)? + Number::from(5)).log()?)?;
/// assert!(ratio.equals(&Number::fraction(1, 2)?).is_true());
/// assert_eq!(ratio.to_string(), "1/2");
/// # Ok::<(), exactum::Error>(())
/// ```
#[derive(Clone)]
pub struct Number(State);

#[derive(Clone)]
enum State {
    Ready(Repr),
    Open(Arc<arithmetic::accumulation::Open>),
    Deferred(Arc<deferred::Step>),
}

#[derive(Clone)]
enum Repr {
    Rational(Rational),
    /// Never a sum that is written as a rational.
    Sparse(Arc<Sparse>),
    Dense(Arc<arithmetic::field::Element>),
}

struct Sparse {
    sum: Sum,
    rough: OnceLock<Option<float_filter::Rough>>,
    /// Whether the caller asked for this form, so that printing keeps it.
    is_final: bool,
}

impl Sparse {
    #[inline]
    fn new(sum: Sum) -> Sparse {
        Sparse { sum, rough: OnceLock::new(), is_final: false }
    }
}

impl Number {
    #[inline]
    const fn ready(repr: Repr) -> Number {
        Number(State::Ready(repr))
    }

    #[inline]
    fn repr(&self) -> &Repr {
        let mut number = self;
        loop {
            match &number.0 {
                State::Ready(repr) => return repr,
                State::Open(open) => number = open.value(),
                State::Deferred(step) => number = step.value(),
            }
        }
    }

    #[inline]
    fn repr_mut(&mut self) -> &mut Repr {
        loop {
            match self.0 {
                State::Ready(ref mut repr) => return repr,
                State::Open(ref open) => *self = open.value().clone(),
                State::Deferred(ref step) => *self = step.value().clone(),
            }
        }
    }

    /// The number 0.
    pub const fn zero() -> Number {
        Number::ready(Repr::Rational(Rational::ZERO))
    }

    /// The number 1.
    pub const fn one() -> Number {
        Number::ready(Repr::Rational(Rational::ONE))
    }

    /// The imaginary unit.
    pub fn i() -> Number {
        Number::root_of_unity(&Rational::half())
    }

    /// The ratio of a circle's circumference to its diameter.
    pub fn pi() -> Number {
        static PI: LazyLock<Atom> = LazyLock::new(|| Atom::new(Kind::Pi));
        PI.clone().into()
    }

    /// The base of the natural logarithm.
    pub fn e() -> Number {
        Atom::new(Kind::Exp(Number::one())).into()
    }

    /// The Euler-Mascheroni constant.
    pub fn euler_gamma() -> Number {
        Atom::new(Kind::EulerGamma).into()
    }

    /// The quotient of two integers.
    pub fn fraction(numerator: i64, denominator: i64) -> Result<Number> {
        Number::from(numerator) / Number::from(denominator)
    }

    /// The exact value of a finite binary64 number.
    pub fn from_f64(value: f64) -> Result<Number> {
        let exact = exactum_flint::Ball::from_f64(value).midpoint_fraction(2000);
        let exact =
            exact.ok_or_else(|| Error::domain(format!("{value} is not a finite number")))?;
        Ok(Rational::from(exact).into())
    }

    /// Whether the two are written alike. That is quick and implies equality, but equal numbers
    /// need not be identical.
    pub fn identical(&self, other: &Number) -> bool {
        match (self.repr(), other.repr()) {
            (Repr::Rational(a), Repr::Rational(b)) => a == b,
            (Repr::Rational(_), _) | (_, Repr::Rational(_)) => false,
            _ => self.sum() == other.sum(),
        }
    }

    /// The same for identical numbers, in every run.
    pub(crate) fn structure_hash(&self) -> u64 {
        match self.repr() {
            Repr::Rational(value) => ring::stable_hash(value),
            _ => ring::stable_hash(&*self.sum()),
        }
    }

    /// The value, if it is written as a rational.
    #[inline]
    pub(crate) fn as_rational(&self) -> Option<&Rational> {
        match self.repr() {
            Repr::Rational(value) => Some(value),
            _ => None,
        }
    }

    /// The same, but without doing arithmetic that was put off.
    #[inline]
    pub(crate) fn as_known_rational(&self) -> Option<&Rational> {
        if self.pending().is_some() { None } else { self.as_rational() }
    }

    /// Whether this is written as 0.
    #[inline]
    pub(crate) fn is_plainly_zero(&self) -> bool {
        self.as_rational().is_some_and(Rational::is_zero)
    }

    /// The number of terms, as a measure of what arithmetic on it costs.
    pub(crate) fn size(&self) -> usize {
        if self.as_rational().is_some() { 1 } else { self.sum().size() }
    }

    /// `exp(pi*i*t)`.
    pub(crate) fn root_of_unity(t: &Rational) -> Number {
        Cyclotomic::root_of_unity(t).into()
    }

    fn pi_i() -> Number {
        Number::pi() * Number::i()
    }

    #[inline]
    fn sum(&self) -> Cow<'_, Sum> {
        match self.repr() {
            Repr::Rational(value) => Cow::Owned(Sum::constant(value.clone())),
            Repr::Sparse(sparse) => Cow::Borrowed(&sparse.sum),
            Repr::Dense(element) => Cow::Borrowed(element.sum()),
        }
    }

    /// The same number, with the relations among roots of unity applied.
    pub(crate) fn tidied(&self) -> Number {
        match self.repr() {
            Repr::Sparse(sparse) => {
                sparse.sum.shortened().map_or_else(|| self.clone(), Number::from)
            }
            _ => self.clone(),
        }
    }

    /// The atom and the rational factor, if this is written as their product.
    fn as_multiple_of_atom(&self) -> Option<(Atom, Rational)> {
        let sum = self.sum();
        let (monomial, coefficient) = sum.as_term()?;
        match monomial.factors() {
            [(atom, exponent)] if exponent.is_one() => {
                Some((atom.clone(), coefficient.as_rational()?.clone()))
            }
            _ => None,
        }
    }

    /// Whether every atom of the number itself passes the test; their arguments are not looked at.
    fn all_atoms(&self, mut test: impl FnMut(&Atom) -> bool) -> bool {
        self.as_rational().is_some() || self.sum().powers().all(|(atom, _)| test(atom))
    }

    /// Whether the number is built from rationals by arithmetic and roots alone.
    pub(crate) fn is_plainly_algebraic(&self) -> bool {
        self.all_atoms(Atom::is_algebraic)
    }

    /// Whether the way the number is written shows that it is real.
    pub(crate) fn is_plainly_real(&self) -> bool {
        self.nature() >= Nature::Real
    }

    /// What the way the number is written shows.
    fn nature(&self) -> Nature {
        let of_rational =
            |value: &Rational| if value.is_positive() { Nature::Positive } else { Nature::Real };
        if let Some(value) = self.as_rational() {
            return of_rational(value);
        }
        let sum = self.sum();
        let of_atoms =
            sum.powers().map(|(atom, _)| atom.nature()).min().unwrap_or(Nature::Positive);
        sum.terms().iter().fold(of_atoms, |nature, (_, coefficient)| {
            match coefficient.as_rational() {
                Some(value) => nature.min(of_rational(value)),
                None if nature >= Nature::Real && coefficient.is_real() => Nature::Real,
                None => Nature::Complex,
            }
        })
    }

    /// The size in bits of the largest rational coefficient.
    fn height(&self) -> u64 {
        self.sum().rationals().map(Rational::bits).max().unwrap_or(0)
    }
}

impl Default for Number {
    fn default() -> Number {
        Number::zero()
    }
}

impl From<Rational> for Number {
    #[inline]
    fn from(value: Rational) -> Number {
        Number::ready(Repr::Rational(value))
    }
}

impl From<i64> for Number {
    #[inline]
    fn from(value: i64) -> Number {
        Rational::from(value).into()
    }
}

#[doc(hidden)]
impl From<Integer> for Number {
    fn from(value: Integer) -> Number {
        Rational::from(value).into()
    }
}

impl From<Sum> for Number {
    #[inline]
    fn from(sum: Sum) -> Number {
        match sum.as_constant().and_then(Cyclotomic::as_rational) {
            Some(value) => value.clone().into(),
            None if sum.is_empty() => Number::zero(),
            None => Number::ready(Repr::Sparse(Arc::new(Sparse::new(sum)))),
        }
    }
}

impl From<Cyclotomic> for Number {
    fn from(value: Cyclotomic) -> Number {
        Sum::constant(value).into()
    }
}

impl From<Term> for Number {
    fn from((monomial, coefficient): Term) -> Number {
        Sum::term(monomial, coefficient).into()
    }
}

impl From<Monomial> for Number {
    fn from(monomial: Monomial) -> Number {
        (monomial, Cyclotomic::one()).into()
    }
}

impl From<Atom> for Number {
    fn from(atom: Atom) -> Number {
        atom.power(Rational::ONE)
    }
}

/// The simplest form that is found, in the syntax of the language.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.simplify().form().into_text())
    }
}

/// The number as it is held, with no search for a simpler form.
impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.form().into_text())
    }
}
