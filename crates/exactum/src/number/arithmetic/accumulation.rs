//! Long sums: the fused multiply-add, and the running sum of many distinct terms.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::limits;
use crate::number::atom::Atom;
use crate::number::{Monomial, Number, Repr, State, Sum};
use crate::ring::{Angle, Rational, Tally};

/// A sum that has only been added to. The first look at it turns the tally into a number.
pub(in crate::number) struct Open {
    tally: Mutex<Tally<Atom>>,
    value: OnceLock<Number>,
}

impl Open {
    #[inline(never)]
    pub fn value(&self) -> &Number {
        // The tally is used up on the way, so this must not be stopped.
        let close = || {
            let mut tally = self.tally.lock().unwrap_or_else(PoisonError::into_inner);
            std::mem::replace(&mut *tally, Tally::new(Sum::zero())).into_sum().into()
        };
        self.value.get_or_init(|| limits::undisturbed(close))
    }
}

impl Number {
    /// `self += a*b`, which is quicker than the two steps.
    #[inline]
    pub fn add_product(&mut self, a: &Number, b: &Number) {
        let is_pending = a.pending().or(b.pending()).is_some();
        if self.pending().is_some() || (is_pending && !a.scales(b) && !b.scales(a)) {
            return *self += a * b;
        }
        let (number, (angle, scale)) = match (a.as_light_constant(), b.as_light_constant()) {
            (Some(factor), Some(_)) if !factor.0.is_zero() => (b, factor),
            (_, Some(factor)) => (a, factor),
            (Some(factor), _) => (b, factor),
            _ => return *self += a * b,
        };
        let constant;
        let terms = match number.repr() {
            Repr::Sparse(sparse) => sparse.sum.terms(),
            Repr::Rational(value) if value.is_zero() => return,
            Repr::Rational(value) => {
                constant = [(Monomial::ONE, value.clone().into())];
                &constant
            }
            Repr::Dense(_) => return *self += a * b,
        };
        if self.tally().is_none() && Tally::<Atom>::suits(angle) {
            let tally = Mutex::new(Tally::new(std::mem::take(self).into_sum()));
            self.0 = State::Open(Arc::new(Open { tally, value: OnceLock::new() }));
        }
        if let Some(tally) = self.tally() {
            tally.add_rotated(terms, angle, scale);
        } else if !self.change_in_place(|sum| sum.add_rotated(terms, angle, scale)) {
            *self += a * b;
        }
    }

    /// If this is an open sum that nobody else holds.
    #[inline]
    fn tally(&mut self) -> Option<&mut Tally<Atom>> {
        let State::Open(open) = &mut self.0 else { return None };
        Arc::get_mut(open).filter(|open| open.value.get().is_none())?.tally.get_mut().ok()
    }

    fn into_sum(mut self) -> Sum {
        if let Repr::Sparse(shared) = self.repr_mut()
            && let Some(own) = Arc::get_mut(shared)
        {
            return std::mem::replace(&mut own.sum, Sum::zero());
        }
        self.sum().into_owned()
    }

    /// A root of unity times a short rational that is not zero.
    #[inline]
    pub(super) fn as_light_constant(&self) -> Option<(&Angle, &Rational)> {
        let (angle, scale) = match self.repr() {
            Repr::Rational(value) if !value.is_zero() => (&Angle::ZERO, value),
            Repr::Sparse(sparse) => sparse.sum.as_constant()?.as_single()?,
            _ => return None,
        };
        scale.as_words().map(|_| (angle, scale))
    }

    /// The number of terms that adding one more has to move.
    #[inline]
    fn length(&mut self) -> usize {
        match self.tally().map(|tally| tally.overflow()) {
            Some(length) => length,
            None => {
                if let Repr::Sparse(sparse) = self.repr() {
                    sparse.sum.terms().len()
                } else {
                    1
                }
            }
        }
    }
}

/// A running sum that takes time `n log n` for `n` distinct terms, where `+=` would take `n^2`.
#[derive(Clone, Default)]
pub(crate) struct Accumulator {
    open: Number,
    /// Earlier parts with their lengths, each more than twice as long as the next.
    closed: Vec<(Number, usize)>,
}

impl Accumulator {
    #[inline]
    pub fn add(&mut self, number: &Number) {
        match self.open.tally() {
            Some(_) => self.open.add_product(number, &Number::one()),
            None => self.open += number,
        }
        self.close_if_long();
    }

    #[inline]
    fn close_if_long(&mut self) {
        /// Adding to a sum copies it, so a longer one is set aside, and merged with others of its length.
        const LONGEST_OPEN: usize = 256;
        let mut length = self.open.length();
        if length > LONGEST_OPEN {
            let mut part = std::mem::take(&mut self.open);
            while let Some((earlier, _)) = self.closed.pop_if(|(_, earlier)| *earlier <= 2 * length)
            {
                limits::tick(length);
                part = earlier + part;
                length = part.length();
            }
            self.closed.push((part, length));
        }
    }

    pub fn total(self) -> Number {
        self.closed.into_iter().rev().fold(self.open, |total, (earlier, _)| earlier + total)
    }
}

impl<T: std::borrow::Borrow<Number>> std::iter::Sum<T> for Number {
    fn sum<I: Iterator<Item = T>>(numbers: I) -> Number {
        let mut accumulator = Accumulator::default();
        numbers.for_each(|number| accumulator.add(number.borrow()));
        accumulator.total()
    }
}
