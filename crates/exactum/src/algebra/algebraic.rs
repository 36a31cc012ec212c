//! Algebraic numbers in canonical form.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Div, Mul, Neg, Sub};

use exactum_flint::{ComplexBall, IntPoly, Integer};

use super::Polynomial;
use super::roots::{check_degree, simple_roots};
use crate::number::Number;
use crate::ring::forward_operator;
use crate::{Error, Result, limits};

/// An algebraic number, held as its minimal polynomial and a ball that isolates it.
///
/// Equal numbers have one form, so `==` and hashing are total and quick, and the type can be a key.
/// The price is paid in arithmetic: an operation on degrees `m` and `n` factors a polynomial of
/// degree `m*n`, and is an error of the kind [`Undecided`](crate::ErrorKind::Undecided) if that is
/// past [`Limits::degree`](crate::Limits::degree). For long computations use [`Number`].
///
/// ```
/// use exactum::{Algebraic, Number};
/// let sqrt = |n: i64| Algebraic::from(n).sqrt();
/// let sum = (sqrt(2)? + sqrt(3)?)?;
/// assert_eq!(sum.minimal_polynomial().to_string(), "x^4 - 10*x^2 + 1");
/// let nested = (Number::from(5) + Number::from(24).sqrt()?).sqrt()?;
/// assert_eq!(sum, Algebraic::try_from(&nested)?);
/// # Ok::<(), exactum::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Algebraic {
    /// Irreducible and primitive, with a positive leading coefficient.
    minimal: IntPoly,
    /// Exactly real for a real number. Any two such balls of different conjugates are disjoint.
    ball: ComplexBall,
}

fn precisions() -> impl Iterator<Item = u64> {
    std::iter::successors(Some(64u64), |bits| bits.checked_mul(2)).inspect(|_| limits::checkpoint())
}

fn the_only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

/// The root in `target`, if the balls at this precision tell which it is. The ball is narrower
/// than half the distance to any other root, so it cannot meet such a ball of another.
fn isolate(minimal: &IntPoly, target: &ComplexBall, bits: u64) -> Option<ComplexBall> {
    let roots = minimal.complex_roots(bits)?;
    let ball = the_only(roots.iter().filter(|root| root.overlaps(target)))?;
    let surroundings = ball.widened(&ball.re().radius().add(&ball.im().radius(), 32).scaled(3));
    the_only(roots.iter().filter(|root| root.overlaps(&surroundings))).cloned()
}

impl Algebraic {
    /// The root of one of the irreducible `candidates` that `enclosure` converges to.
    fn select(
        mut candidates: Vec<IntPoly>,
        enclosure: impl Fn(u64) -> ComplexBall,
    ) -> Result<Algebraic> {
        for bits in precisions().take_while(|&bits| bits <= limits::precision().max(64)) {
            let target = enclosure(bits);
            candidates.retain(|candidate| candidate.evaluate(&target, bits).contains_zero());
            if let [minimal] = &candidates[..]
                && let Some(ball) = isolate(minimal, &target, bits)
            {
                return Ok(Algebraic { minimal: minimal.primitive_part(), ball });
            }
        }
        Err(Error::undecided("which root of its minimal polynomial a number is"))
    }

    /// The same for any polynomial that has the number as a root.
    fn root_of(polynomial: &IntPoly, enclosure: impl Fn(u64) -> ComplexBall) -> Result<Algebraic> {
        limits::checkpoint();
        Algebraic::select(
            polynomial.factor().into_iter().map(|(factor, _)| factor).collect(),
            enclosure,
        )
    }

    fn enclosure(&self, bits: u64) -> ComplexBall {
        if self.ball.accuracy() >= bits as i64 {
            return self.ball.clone();
        }
        isolate(&self.minimal, &self.ball, bits).unwrap_or_else(|| self.ball.clone())
    }

    /// Irreducible, with coprime integer coefficients of which the leading one is positive.
    pub fn minimal_polynomial(&self) -> Polynomial {
        Polynomial::from_integers(&self.minimal)
    }

    /// The degree of the minimal polynomial.
    pub fn degree(&self) -> usize {
        self.minimal.coefficients().len() - 1
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        self.minimal.coefficients()[0].is_zero()
    }

    /// Whether it is real.
    pub fn is_real(&self) -> bool {
        self.ball.is_real()
    }

    /// The complex conjugate.
    pub fn conj(&self) -> Algebraic {
        Algebraic { minimal: self.minimal.clone(), ball: self.ball.conj() }
    }

    /// `1/self`, or an error of the kind [`Singular`](crate::ErrorKind::Singular) for 0.
    pub fn recip(&self) -> Result<Algebraic> {
        if self.is_zero() {
            return Err(Error::singular("division by zero"));
        }
        let reversed: Vec<Integer> = self.minimal.coefficients().iter().rev().cloned().collect();
        Algebraic::select(vec![IntPoly::new(&reversed)], |bits| self.enclosure(bits).recip(bits))
    }

    /// The principal square root.
    pub fn sqrt(&self) -> Result<Algebraic> {
        self.nth_root(2)
    }

    /// The principal `n`th root, for `n` from 1.
    pub fn nth_root(&self, n: u32) -> Result<Algebraic> {
        if n == 0 {
            return Err(Error::domain("there is no 0th root"));
        }
        let degree = self.degree().saturating_mul(n as usize);
        check_degree(degree)?;
        let mut spread = vec![Integer::zero(); degree + 1];
        for (place, coefficient) in
            spread.iter_mut().step_by(n as usize).zip(self.minimal.coefficients())
        {
            place.clone_from(coefficient);
        }
        // The ball of a negative number lies exactly on the cut, so its side is never in doubt.
        Algebraic::root_of(&IntPoly::new(&spread), |bits| self.enclosure(bits).root(n.into(), bits))
    }

    /// An integer power, where `0^0` is 1.
    pub fn powi(&self, exponent: i64) -> Result<Algebraic> {
        Algebraic::try_from(&self.to_number()?.powi(exponent)?)
    }

    /// The same value as a [`Number`]: in radicals if they are short, or as a root.
    pub fn to_number(&self) -> Result<Number> {
        if self.is_zero() {
            return Ok(Number::zero());
        }
        let mut conjugates = simple_roots(&self.minimal_polynomial().0)?;
        for bits in precisions().take_while(|&bits| bits <= limits::precision().max(64)) {
            conjugates.retain(|conjugate| conjugate.enclosure(bits).overlaps(&self.ball));
            if let [only] = &conjugates[..] {
                return Ok(only.clone());
            }
        }
        Err(Error::undecided("which root of its minimal polynomial a number is"))
    }

    fn combine(
        &self,
        other: &Algebraic,
        composed: fn(&IntPoly, &IntPoly) -> Option<IntPoly>,
        operation: fn(&ComplexBall, &ComplexBall, u64) -> ComplexBall,
    ) -> Result<Algebraic> {
        check_degree(self.degree().saturating_mul(other.degree()))?;
        let too_large = || Error::limit("the minimal polynomial is past the limit on size");
        let polynomial = composed(&self.minimal, &other.minimal).ok_or_else(too_large)?;
        Algebraic::root_of(&polynomial, |bits| {
            operation(&self.enclosure(bits), &other.enclosure(bits), bits)
        })
    }
}

impl From<i64> for Algebraic {
    fn from(value: i64) -> Algebraic {
        let minimal = IntPoly::new(&[-Integer::from(value), Integer::one()]);
        Algebraic { minimal, ball: value.into() }
    }
}

/// An error of the kind [`Domain`](crate::ErrorKind::Domain) if the number is proved to be
/// transcendental, and [`Undecided`](crate::ErrorKind::Undecided) if neither is proved.
impl TryFrom<&Number> for Algebraic {
    type Error = Error;

    fn try_from(number: &Number) -> Result<Algebraic> {
        Algebraic::select(vec![number.minimal_polynomial()?], |bits| number.enclosure(bits))
    }
}

impl PartialEq for Algebraic {
    fn eq(&self, other: &Algebraic) -> bool {
        self.minimal == other.minimal && self.ball.overlaps(&other.ball)
    }
}

impl Eq for Algebraic {}

impl Hash for Algebraic {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.minimal.hash(state);
    }
}

/// Real numbers are ordered. One that is not real compares only with itself.
impl PartialOrd for Algebraic {
    fn partial_cmp(&self, other: &Algebraic) -> Option<Ordering> {
        if self == other || !self.is_real() || !other.is_real() {
            return (self == other).then_some(Ordering::Equal);
        }
        precisions().find_map(|bits| {
            let gap = self.enclosure(bits).re().sub(other.enclosure(bits).re(), bits);
            (!gap.contains_zero())
                .then(|| if gap.is_positive() { Ordering::Greater } else { Ordering::Less })
        })
    }
}

impl Neg for &Algebraic {
    type Output = Algebraic;

    fn neg(self) -> Algebraic {
        let mirrored = |(k, c): (usize, &Integer)| if k % 2 == 1 { -c } else { c.clone() };
        let mirrored: Vec<_> =
            self.minimal.coefficients().iter().enumerate().map(mirrored).collect();
        Algebraic { minimal: IntPoly::new(&mirrored).primitive_part(), ball: -&self.ball }
    }
}

impl Neg for Algebraic {
    type Output = Algebraic;

    fn neg(self) -> Algebraic {
        -&self
    }
}

impl Add for &Algebraic {
    type Output = Result<Algebraic>;

    fn add(self, other: &Algebraic) -> Result<Algebraic> {
        self.combine(other, IntPoly::composed_sum, ComplexBall::add)
    }
}

impl Sub for &Algebraic {
    type Output = Result<Algebraic>;

    fn sub(self, other: &Algebraic) -> Result<Algebraic> {
        self.add(&-other)
    }
}

impl Mul for &Algebraic {
    type Output = Result<Algebraic>;

    fn mul(self, other: &Algebraic) -> Result<Algebraic> {
        self.combine(other, IntPoly::composed_product, ComplexBall::mul)
    }
}

impl Div for &Algebraic {
    type Output = Result<Algebraic>;

    fn div(self, other: &Algebraic) -> Result<Algebraic> {
        self.mul(&other.recip()?)
    }
}

forward_operator!(Algebraic, Result<Algebraic>: Add add, Sub sub, Mul mul, Div div);

/// In the syntax of the language, as its [`Number`] is printed.
impl fmt::Display for Algebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_number() {
            Ok(number) => number.fmt(f),
            Err(_) => f.pad("unknown"),
        }
    }
}
