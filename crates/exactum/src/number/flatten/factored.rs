//! Fractions as products of powers of polynomials, in which equal factors cancel with no gcd.

use std::rc::Rc;

use smallvec::{SmallVec, smallvec};

use crate::number::Sum;
use crate::number::arithmetic::expansion::MOST_EXPANDED_BITS;
use crate::number::atom::Atom;
use crate::ring::Rational;

pub(super) type Power<P> = (Rc<P>, i64);
type Terms<P> = SmallVec<[Factored<P>; 2]>;

/// The factors are distinct, primitive, not constant, and reduced by the rules of the roots. One with
/// a negative exponent does not have the value zero.
pub(super) struct Factored<P> {
    pub scale: Rational,
    pub factors: SmallVec<[Power<P>; 4]>,
}

impl<P> Clone for Factored<P> {
    fn clone(&self) -> Factored<P> {
        Factored { scale: self.scale.clone(), factors: self.factors.clone() }
    }
}

impl<P: Eq> Factored<P> {
    pub fn constant(scale: Rational) -> Factored<P> {
        Factored { scale, factors: SmallVec::new() }
    }

    pub fn of_factor(factor: Rc<P>) -> Factored<P> {
        Factored { scale: Rational::ONE, factors: smallvec![(factor, 1)] }
    }

    pub fn is_zero(&self) -> bool {
        self.scale.is_zero()
    }

    pub fn negated(self) -> Factored<P> {
        Factored { scale: -self.scale, ..self }
    }

    fn exponent(&self, factor: &Rc<P>) -> i64 {
        self.factors.iter().find(|(own, _)| own == factor).map_or(0, |(_, exponent)| *exponent)
    }

    /// `self*other^count`.
    pub fn times(mut self, other: &Factored<P>, count: i64) -> Option<Factored<P>> {
        if count == 0 {
            return Some(self);
        } else if self.is_zero() || other.is_zero() {
            return (count > 0 || !other.is_zero()).then(|| Factored::constant(Rational::ZERO));
        } else if count.unsigned_abs().saturating_mul(other.scale.bits()) > MOST_EXPANDED_BITS {
            return None;
        }
        if !other.scale.is_one() {
            self.scale *= &other.scale.pow(count);
        }
        for (factor, exponent) in &other.factors {
            let exponent = exponent.checked_mul(count).filter(|e| e.unsigned_abs() < 1 << 24)?;
            match self.factors.iter_mut().find(|(own, _)| own == factor) {
                Some((_, own)) => *own += exponent,
                None => self.factors.push((factor.clone(), exponent)),
            }
        }
        self.factors.retain(|(_, exponent)| *exponent != 0);
        Some(self)
    }

    /// What the terms share, with the lowest power of each factor; and what is left of each, which
    /// has an integer for its scale and no denominator.
    pub fn over_common(terms: &[Factored<P>]) -> Option<(Factored<P>, Terms<P>)> {
        let present = || terms.iter().filter(|term| !term.is_zero());
        let scale = terms.iter().fold(Rational::ZERO, |common, term| common.gcd(&term.scale));
        let mut common = Factored::constant(scale);
        let mut rests = Terms::new();
        rests.extend(terms.iter().map(|term| match term.is_zero() {
            true => term.clone(),
            false => Factored::constant(&term.scale / &common.scale),
        }));
        for (k, term) in present().enumerate() {
            for (factor, _) in &term.factors {
                if present().take(k).any(|earlier| earlier.exponent(factor) != 0) {
                    continue;
                }
                let least = present().map(|term| term.exponent(factor)).min()?;
                for (term, rest) in terms.iter().zip(&mut rests).filter(|(term, _)| !term.is_zero())
                {
                    let excess = term.exponent(factor) - least;
                    rest.factors.extend((excess > 0).then(|| (factor.clone(), excess)));
                }
                common.factors.extend((least != 0).then(|| (factor.clone(), least)));
            }
        }
        Some((common, rests))
    }
}

/// Polynomials in the atoms of a number, with each root reduced by its rule. A method gives `None`
/// where its result would be too large or cannot be held.
pub(super) trait Polynomials {
    type Factor: Eq;

    /// About how many words a factor takes.
    fn weight(factor: &Self::Factor) -> u64;

    /// Whether this power of an atom is just a power of its variable.
    fn is_plain(&self, atom: &Atom, exponent: &Rational) -> bool;

    /// For a sum in which every power is plain.
    fn polynomial(&self, sum: &Sum) -> Option<Factored<Self::Factor>>;

    /// Any power of an atom that has a variable.
    fn power(&self, atom: &Atom, exponent: &Rational) -> Option<Factored<Self::Factor>>;

    /// Takes the lowest coefficients of the monic polynomial of an atom, if it has a variable; those
    /// that are missing are zero.
    fn add_rule(&mut self, atom: &Atom, lower: Vec<Factored<Self::Factor>>) -> Option<()>;

    /// The sum, as one factor, of terms with an integer for their scale and no denominator.
    fn total(&self, terms: &[Factored<Self::Factor>]) -> Option<Factored<Self::Factor>>;

    /// The quotient of two factors, if it is found to be one too.
    fn proper_quotient(&self, whole: &Self::Factor, divisor: &Self::Factor)
    -> Option<Self::Factor>;

    /// An equal fraction that is no heavier.
    fn reduced(&self, value: Factored<Self::Factor>) -> Factored<Self::Factor>;

    fn weight_of(value: &Factored<Self::Factor>) -> u64 {
        value.factors.iter().map(|(factor, _)| Self::weight(factor)).sum()
    }

    /// In halves, so that each denominator is multiplied into few terms.
    fn sum(&self, terms: &[Factored<Self::Factor>]) -> Option<Factored<Self::Factor>> {
        match terms {
            [term] => return Some(term.clone()),
            [term, zero] | [zero, term] if zero.is_zero() => return Some(term.clone()),
            [_, _, _, ..] => {
                let (earlier, later) = terms.split_at(terms.len() / 2);
                return self.sum(&[self.sum(earlier)?, self.sum(later)?]);
            }
            _ => {}
        }
        let (mut common, rests) = Factored::over_common(terms)?;
        let mut total = self.total(&rests)?;
        // Only a denominator that both terms have can divide the sum, as it does in an elimination.
        let is_shared = |factor: &Rc<_>| terms.iter().all(|term| term.exponent(factor) < 0);
        for (factor, exponent) in common.factors.iter_mut().filter(|(factor, _)| is_shared(factor))
        {
            while *exponent < 0
                && let [(rest, _)] = &mut total.factors[..]
                && let Some(quotient) = self.proper_quotient(rest, factor)
            {
                (*rest, *exponent) = (Rc::new(quotient), *exponent + 1);
            }
        }
        common.factors.retain(|(_, exponent)| *exponent != 0);
        common.times(&total, 1)
    }
}
