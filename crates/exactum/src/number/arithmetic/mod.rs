//! Addition and multiplication, which never fail and never ask a question.

pub(crate) mod accumulation;
pub(crate) mod division;
pub(crate) mod expansion;
pub(crate) mod field;
pub(crate) mod fraction;
mod integers;
pub(crate) mod residue;

use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub, SubAssign};
use std::sync::Arc;

use super::atom::{Atom, Kind};
use super::deferred::{Operation, Step};
use super::{Number, Repr, Sum};
use crate::ring::{self, Cyclotomic, Rational, forward_operator};
use crate::{Result, limits};
use expansion::{MOST_EXPANDED_BITS, terms_in_product};

/// The most bits that a coefficient may reach by multiplication.
const MOST_PRODUCT_BITS: u64 = 4 * MOST_EXPANDED_BITS;
/// The same for all coefficients together.
const MOST_BITS_IN_ALL: u64 = 8 * MOST_PRODUCT_BITS;
/// A sum that fills the field of so many radicals is not multiplied out with another one, since
/// each doubles its length.
const MOST_EXPANDED_RADICALS: usize = 8;
/// Nothing cancels between terms with different denominators, so longer sums of them are not
/// multiplied out.
const MOST_PAIRS_OF_FRACTIONS: u64 = 24;

impl Number {
    /// Whether this is a constant by which a simple quotient or product is better multiplied at once.
    /// Terms of a linear combination of those cancel as they are written.
    fn scales(&self, other: &Number) -> bool {
        self.pending().is_none()
            && self.as_light_constant().is_some()
            && other.pending().is_none_or(Step::is_simple)
    }

    /// The result as one more step, if an operand is not written out.
    #[inline]
    fn following_steps(&self, operation: Operation, other: &Number) -> Option<Number> {
        self.pending().or(other.pending())?;
        if matches!(operation, Operation::Product) && (self.scales(other) || other.scales(self)) {
            return None;
        }
        self.deferred(operation, other)
    }

    #[inline]
    fn add_signed(&mut self, other: &Number, negate: bool) {
        let operation = if negate { Operation::Difference } else { Operation::Sum };
        if let Some(result) = self.following_steps(operation, other) {
            *self = result;
            return;
        }
        match (self.repr_mut(), other.repr()) {
            (Repr::Rational(a), Repr::Rational(b)) => {
                if negate {
                    *a -= b
                } else {
                    *a += b
                }
            }
            _ => self.add_irrational(other, negate),
        }
    }

    fn add_irrational(&mut self, other: &Number, negate: bool) {
        if other.is_plainly_zero() {
            return;
        }
        if self.is_plainly_zero() && !negate {
            *self = other.clone();
        } else if let Some(result) =
            field::combine(self, other, |a, b| if negate { a - b } else { a + b })
        {
            *self = result;
        } else if !self.change_in_place(|sum| sum.add_signed(other.sum().terms(), negate)) {
            *self = self.sum().plus_signed(&other.sum(), negate).into();
        }
    }

    /// Says whether this is a sparse sum that nobody else holds, and so could be changed.
    #[inline]
    pub(super) fn change_in_place(&mut self, change: impl FnOnce(&mut Sum)) -> bool {
        let Repr::Sparse(shared) = self.repr_mut() else { return false };
        let Some(own) = Arc::get_mut(shared) else { return false };
        change(&mut own.sum);
        own.rough.take();
        own.is_final = false;
        if own.sum.is_empty() || own.sum.as_constant().and_then(Cyclotomic::as_rational).is_some() {
            *self = std::mem::replace(&mut own.sum, Sum::zero()).into();
        }
        true
    }

    pub(crate) fn scaled(&self, factor: &Rational) -> Number {
        match self.repr() {
            _ if factor.is_one() => self.clone(),
            Repr::Sparse(sparse) => {
                sparse.sum.map_coefficients(|coefficient| coefficient.scaled(factor)).into()
            }
            _ => self.expand_product(&factor.clone().into()),
        }
    }

    /// The product, however large.
    #[inline]
    pub(super) fn expand_product(&self, other: &Number) -> Number {
        match (self.repr(), other.repr()) {
            (Repr::Rational(a), Repr::Rational(b)) => (a * b).into(),
            (Repr::Sparse(a), Repr::Sparse(b)) => {
                field::dense_product(self, other).unwrap_or_else(|| a.sum.mul(&b.sum).into())
            }
            (Repr::Sparse(_), Repr::Rational(factor)) => self.scaled(factor),
            (Repr::Rational(factor), Repr::Sparse(_)) => other.scaled(factor),
            _ => field::combine(self, other, |a, b| a * b)
                .unwrap_or_else(|| self.sum().mul(&other.sum()).into()),
        }
    }

    /// Whether multiplying by this number can add neither terms nor many bits.
    #[inline]
    fn is_light(&self) -> bool {
        match self.repr() {
            Repr::Rational(value) => value.as_words().is_some(),
            Repr::Sparse(sparse) => {
                let single =
                    sparse.sum.as_term().and_then(|(_, coefficient)| coefficient.as_single());
                single.is_some_and(|(_, value)| value.as_words().is_some())
            }
            Repr::Dense(_) => false,
        }
    }

    /// The product, with the larger factor held as an atom if expanding would take too much room.
    fn guarded_product(&self, other: &Number) -> Number {
        let weight = |number: &Number| match number.repr() {
            Repr::Rational(value) => (1, value.bits()),
            Repr::Dense(element) => (1, element.height()),
            Repr::Sparse(sparse) => (sparse.sum.size() as u64, number.height()),
        };
        let (left, right) = (weight(self), weight(other));
        let held = || {
            let (large, small) = if left >= right { (self, other) } else { (other, self) };
            Number::from(Atom::new(Kind::Held(large.clone()))).expand_product(small)
        };
        limits::tick(((left.1 + right.1) / 1024) as usize);
        let (products, most) = (left.0.saturating_mul(right.0), limits::expansion_with_room());
        let doubles_field = || {
            let (large, small) = if left >= right { (self, other) } else { (other, self) };
            let (known, is_prime) =
                (large.sum().generators(), |atom: &Atom| atom.as_prime().is_some());
            known.iter().filter(|atom| is_prime(atom)).count() >= MOST_EXPANDED_RADICALS
                && !small.all_atoms(|atom| !is_prime(atom) || known.contains(atom))
        };
        let is_long = left.0.min(right.0) > 1 && left.0.max(right.0) >= 1 << MOST_EXPANDED_RADICALS;
        let bits = left.1 + right.1;
        if bits > MOST_PRODUCT_BITS
            || bits.saturating_mul(left.0.max(right.0)) > MOST_BITS_IN_ALL
            || (is_long && !limits::is_expanding() && doubles_field())
        {
            return held();
        }
        let is_fraction = |number: &Number| number.has_denominator() || number.is_nested();
        let terms = |number: &Number| number.sum().terms().len();
        if products > MOST_PAIRS_OF_FRACTIONS
            && !limits::is_expanding()
            && is_fraction(self)
            && is_fraction(other)
            && terms(self).min(terms(other)) > 1
            && (terms(self) * terms(other)) as u64 > MOST_PAIRS_OF_FRACTIONS
        {
            let [a, b] =
                [self, other].map(|factor| Number::from(Atom::new(Kind::Held(factor.clone()))));
            return a.expand_product(&b);
        }
        if products <= most || left.0.min(right.0) == 1 {
            return self.expand_product(other);
        }
        if products / 64 > most
            && terms_in_product(&[(&self.sum(), 1.0), (&other.sum(), 1.0)], 0) > most as f64
        {
            return held();
        }
        let product = self.expand_product(other);
        if product.size() as u64 > most.max(left.0).max(right.0) { held() } else { product }
    }

    /// The product of two polynomials, each by its coefficients, constant term first.
    pub(crate) fn multiply_polynomials(left: &[Number], right: &[Number]) -> Vec<Number> {
        let left: Vec<_> = left.iter().map(Number::sum).collect();
        let right: Vec<_> = right.iter().map(Number::sum).collect();
        let (left, right): (Vec<_>, Vec<_>) =
            (left.iter().map(|sum| &**sum).collect(), right.iter().map(|sum| &**sum).collect());
        ring::multiply_polynomials(&left, &right).into_iter().map(Number::from).collect()
    }
}

impl<T: std::borrow::Borrow<Number>> std::iter::Product<T> for Number {
    fn product<I: Iterator<Item = T>>(numbers: I) -> Number {
        numbers.fold(Number::one(), |product, number| product * number.borrow())
    }
}

macro_rules! additive {
    ($trait:ident $method:ident $assign_trait:ident $assign:ident $negate:literal) => {
        impl $assign_trait<&Number> for Number {
            #[inline]
            fn $assign(&mut self, other: &Number) {
                self.add_signed(other, $negate);
            }
        }
        impl $assign_trait for Number {
            #[inline]
            fn $assign(&mut self, other: Number) {
                if !$negate && self.pending().is_none() && self.is_plainly_zero() {
                    *self = other
                } else {
                    self.add_signed(&other, $negate)
                }
            }
        }
        impl $trait<&Number> for Number {
            type Output = Number;
            #[inline]
            fn $method(mut self, other: &Number) -> Number {
                self.$assign(other);
                self
            }
        }
        impl $trait for Number {
            type Output = Number;
            #[inline]
            fn $method(mut self, other: Number) -> Number {
                self.$assign(other);
                self
            }
        }
        impl $trait for &Number {
            type Output = Number;
            #[inline]
            fn $method(self, other: &Number) -> Number {
                self.clone().$method(other)
            }
        }
        impl $trait<Number> for &Number {
            type Output = Number;
            #[inline]
            fn $method(self, other: Number) -> Number {
                self.clone().$method(other)
            }
        }
    };
}
additive!(Add add AddAssign add_assign false);
additive!(Sub sub SubAssign sub_assign true);

impl Mul for &Number {
    type Output = Number;
    #[inline]
    fn mul(self, other: &Number) -> Number {
        if let Some(product) = self.following_steps(Operation::Product, other) {
            product
        } else if other.is_light() || self.is_light() {
            self.expand_product(other)
        } else {
            let is_long = self.is_sum() && other.is_sum();
            let deferred = is_long.then(|| self.deferred(Operation::Product, other)).flatten();
            deferred.unwrap_or_else(|| self.guarded_product(other))
        }
    }
}

impl Div for &Number {
    type Output = Result<Number>;
    fn div(self, other: &Number) -> Result<Number> {
        self.divide(other)
    }
}

forward_operator!(Number, Number: Mul mul);
forward_operator!(Number, Result<Number>: Div div);

impl MulAssign<&Number> for Number {
    fn mul_assign(&mut self, other: &Number) {
        *self = &*self * other;
    }
}

impl MulAssign for Number {
    fn mul_assign(&mut self, other: Number) {
        *self *= &other;
    }
}

impl Neg for &Number {
    type Output = Number;
    fn neg(self) -> Number {
        if let Some(opposite) = Number::zero().following_steps(Operation::Difference, self) {
            return opposite;
        }
        match self.repr() {
            Repr::Rational(value) => (-value).into(),
            Repr::Sparse(sparse) => sparse.sum.negated().into(),
            Repr::Dense(_) => Number::zero() - self,
        }
    }
}

impl Neg for Number {
    type Output = Number;
    fn neg(self) -> Number {
        -&self
    }
}
