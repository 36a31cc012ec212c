//! The functional equations of the special functions, written once for numbers and expressions.
//!
//! [`normalized`] rewrites calls until those that an equation relates are written in the same
//! ones, so that the zero test need know nothing more of them. Each rule holds wherever the call
//! that it rewrites has a value, unless its comment says otherwise.

mod bessel;
mod elementary;
mod elliptic;
mod gamma;
mod linear;
mod numbers;
mod polylog;
#[cfg(test)]
mod tests;
mod zeta;

use std::iter::{Product, Sum};
use std::ops::{Add, Div, Mul, Neg, Sub};

pub(crate) use elementary::{bernoulli_polynomial, elementary};

use super::Number;
use crate::function::Family::*;
use crate::function::Function::*;
use crate::function::{Algebra, Formula, Head, Reals};
use crate::ring::Rational;
use crate::{Result, limits};

/// The longest run of a recurrence, and the largest index of a Bernoulli number. It protects memory.
pub(in crate::number) const LONGEST_RECURRENCE: i64 = 4096;
/// Each round takes one step with every call, so this bounds chains of rules and nests of calls.
const MOST_ROUNDS: usize = 24;

/// A number or an expression.
pub(crate) trait Term:
    Clone
    + From<Number>
    + From<Rational>
    + From<i64>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Result<Self>>
    + Neg<Output = Self>
    + Sum
    + Product
{
    fn as_number(&self) -> Option<&Number>;

    /// The rational that it is written as.
    fn written_rational(&self) -> Option<&Rational> {
        self.as_number()?.as_rational()
    }

    fn written_integer(&self) -> Option<i64> {
        self.written_rational()?.to_i64()
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Fact {
    Positive,
    Nonnegative,
    Nonzero,
    NotInteger,
}

#[derive(Clone)]
pub(crate) struct Call<V> {
    pub(crate) head: Head,
    /// The orders, then the argument.
    pub(crate) arguments: Vec<V>,
}

impl<V> Call<V> {
    fn argument(&self) -> &V {
        self.arguments.last().expect("a call has an argument")
    }

    fn orders(&self) -> &[V] {
        &self.arguments[..self.arguments.len() - 1]
    }
}

/// What the equations need to know of their terms. A `false` or a `None` claims nothing.
pub(crate) trait Terms: Algebra<Value: Term> {
    /// The calls of special functions, at every depth, each after those inside it.
    fn calls(&self, e: &Self::Value) -> Vec<Call<Self::Value>>;

    /// With a value, or none, for each of its [calls](Terms::calls).
    fn replaced(
        &mut self,
        e: &Self::Value,
        values: Vec<Option<Self::Value>>,
    ) -> Result<Self::Value>;

    fn proves(&self, v: &Self::Value, fact: Fact) -> bool;

    fn are_identical(&self, a: &Self::Value, b: &Self::Value) -> bool;

    fn are_equal(&self, a: &Self::Value, b: &Self::Value) -> bool;

    /// Whether they have no symbol in common.
    fn are_independent(&self, a: &Self::Value, b: &Self::Value) -> bool;

    /// True of one of `v` and `-v`.
    fn leans_left(&self, v: &Self::Value) -> bool;

    fn rational(&self, v: &Self::Value) -> Option<Rational>;

    /// The rational that leaves `z - slope*first` rational, where neither is.
    fn slope(&self, z: &Self::Value, first: &Self::Value) -> Option<Rational>;

    /// A plain form of what is known to be an integer.
    fn integer(&self, v: Self::Value) -> Result<Self::Value>;
}

type Values<T> = Vec<Option<<T as Algebra>::Value>>;

/// What the rules have chosen as standard so far.
struct Rules<'a, T: Terms> {
    terms: &'a mut T,
    arguments: Vec<T::Value>,
    bessel_orders: Vec<T::Value>,
    parameters: Vec<T::Value>,
}

pub(crate) fn normalized<T: Terms>(terms: &mut T, e: &T::Value) -> Result<T::Value> {
    let (arguments, bessel_orders, parameters) = Default::default();
    let mut rules = Rules { terms, arguments, bessel_orders, parameters };
    let mut e = e.clone();
    'rounds: for _ in 0..MOST_ROUNDS {
        let calls = rules.terms.calls(&e);
        for pass in [
            Rules::one_by_one,
            Rules::by_multiples,
            Rules::by_shifts,
            Rules::by_fractions,
            Rules::by_orbits,
        ] {
            limits::checkpoint();
            let values = pass(&mut rules, &calls)?;
            if values.iter().any(Option::is_some) {
                e = rules.terms.replaced(&e, values)?;
                continue 'rounds;
            }
        }
        break;
    }
    Ok(e)
}

impl<T: Terms> Rules<'_, T> {
    fn one_by_one(&mut self, calls: &[Call<T::Value>]) -> Result<Values<T>> {
        let mut values: Values<T> = Vec::new();
        for call in calls {
            // A call waits until those inside it are in their normal form.
            let is_changing = |inner: &Call<T::Value>| {
                let is_it = |other: &Call<T::Value>| {
                    self.are_alike(other, inner)
                        && self.terms.are_identical(other.argument(), inner.argument())
                };
                calls.iter().zip(&values).any(|(other, value)| value.is_some() && is_it(other))
            };
            let waits = call.arguments.iter().any(|z| self.terms.calls(z).iter().any(is_changing));
            values.push(if waits { None } else { self.step(call, calls)? });
        }
        Ok(values)
    }

    /// The first argument met that is equal to `z`.
    fn representative(&mut self, z: &T::Value) -> T::Value {
        if let Some(value) = self.terms.rational(z) {
            return value.into();
        } else if let Some(known) =
            self.arguments.iter().find(|known| self.terms.are_equal(known, z))
        {
            return known.clone();
        }
        self.arguments.push(z.clone());
        z.clone()
    }

    /// A formula in `x`, and the orders `n` and `k`.
    fn by(&mut self, formula: Formula, call: &Call<T::Value>) -> Result<Option<T::Value>> {
        self.terms.in_call(formula, &call.arguments).map(Some)
    }

    /// The same function of the same orders.
    fn at(&mut self, call: &Call<T::Value>, z: T::Value) -> Result<T::Value> {
        self.terms.call_of(call.head, &[call.orders(), &[z]].concat())
    }

    fn are_alike(&self, a: &Call<T::Value>, b: &Call<T::Value>) -> bool {
        a.head == b.head
            && a.orders().iter().zip(b.orders()).all(|(a, b)| self.terms.are_identical(a, b))
    }

    fn step(&mut self, call: &Call<T::Value>, all: &[Call<T::Value>]) -> Result<Option<T::Value>> {
        let standard: Vec<_> = call.arguments.iter().map(|z| self.representative(z)).collect();
        if standard.iter().zip(&call.arguments).any(|(a, b)| !self.terms.are_identical(a, b)) {
            return self.terms.call_of(call.head, &standard).map(Some);
        }
        let (record, z) = (call.head.record(), call.argument());
        if let (Some(formula), Reals::On(stretch)) = (record.on_cut, record.real_on) {
            for (end, side, _) in stretch.ends() {
                let beyond = (T::Value::from(end.number()) - z.clone()) * (side as i64).into();
                if self.terms.proves(&beyond, Fact::Positive) {
                    return self.by(formula, call);
                }
            }
        }
        match call.head {
            Head::Function(Erf) => self.by("1 - erfc(x)", call),
            Head::Function(Erfc) if self.terms.leans_left(z) => self.by("2 - erfc(-x)", call),
            Head::Function(Shi) if self.terms.leans_left(z) => self.by("-shi(-x)", call),
            Head::Function(Chi) if self.terms.leans_left(z) => {
                self.by("chi(-x) - log(-x) + log(x)", call)
            }
            // The definition of `li` has no value at zero, but tends to the right one.
            Head::Function(
                Erfi | FresnelS | FresnelC | Harmonic | Ei | Li | Si | Ci | Fibonacci,
            ) => record.definition.map_or(Ok(None), |definition| self.by(definition, call)),
            Head::Function(LogGamma) => self.log_gamma(z),
            Head::Function(Digamma) => self.digamma(call),
            Head::Function(Zeta) => self.riemann(z),
            Head::Function(EllipticK | EllipticE) => self.elliptic(call),
            Head::Function(_) | Head::Family(LambertBranch | ZetaDerivative) => Ok(None),
            Head::Family(Polygamma) if self.terms.proves(&call.arguments[0], Fact::Positive) => {
                self.by("(-1)^(n + 1)*gamma(n + 1)*zeta(n + 1, x)", call)
            }
            Head::Family(Polygamma) => Ok(None),
            Head::Family(GammaUpper) => self.gamma_upper(call, all),
            Head::Family(Hurwitz) => self.hurwitz(call),
            Head::Family(Polylog) => match self.polylog_on_circle(call)? {
                None if all.iter().any(|other| other.head == Head::Family(Hurwitz)) => {
                    self.jonquiere(call)
                }
                value => Ok(value),
            },
            Head::Family(family @ (BesselJ | BesselY | BesselI | BesselK)) => {
                self.bessel(family, call, all)
            }
        }
    }

    /// `a - b`, if it is an integer that is not huge.
    fn gap(&self, a: &T::Value, b: &T::Value) -> Option<i64> {
        let gap = self.terms.rational(&(a.clone() - b.clone()))?.to_i64();
        gap.filter(|gap| (-LONGEST_RECURRENCE..=LONGEST_RECURRENCE).contains(gap))
    }
}
