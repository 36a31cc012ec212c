//! Inverses and quotients. A denominator that is not cheap to remove becomes an atom.

use std::cmp::Ordering;

use super::field;
use crate::effort::FIELD_DEGREE;
use crate::number::atom::{Atom, Kind, Nature};
use crate::number::deferred::{Expecting, Operation};
use crate::number::{Number, Repr, Sum};
use crate::ring::{Cyclotomic, Packing, Rational, word_lcm};
use crate::{Error, Result, Truth, limits};

/// Past this many terms, a denominator with radicals is better kept than rationalised.
const MOST_CONJUGATE_TERMS: usize = 32;
/// Rationalising a quotient of taller sums would multiply their height.
const MOST_RATIONALISED_BITS: u64 = 48;
/// From this depth on, a chain of quotients is replaced by its value whenever its depth has doubled,
/// if that takes few terms.
const LEAST_COLLAPSED_DEPTH: u32 = 256;
/// Keeps a failure to do so cheap.
const MOST_COLLAPSED_TERMS: u64 = 64;

impl Number {
    /// `1/self`.
    pub fn recip(&self) -> Result<Number> {
        Number::one().divide(self)
    }

    pub(in crate::number) fn divide(&self, divisor: &Number) -> Result<Number> {
        let is_pending = self.pending().or(divisor.pending()).is_some();
        if !limits::may_defer() || !(is_pending || divisor.is_sum()) {
            return self.divide_at_once(&divisor.require_nonzero()?);
        }
        let side = match divisor.pending() {
            Some(_) => divisor.side(Expecting::Nonzero),
            None => divisor.rectangle().side(),
        };
        let is_left = match side {
            Some(Ordering::Equal) => return Err(Error::singular("division by zero")),
            Some(side) => side.is_lt(),
            None => divisor.require_nonzero()?.lies_to_the_left()?,
        };
        let deferred = self.deferred(Operation::Quotient { is_left }, divisor);
        Ok(deferred.unwrap_or_else(|| self.divide_by_nonzero(divisor, is_left)))
    }

    /// `is_left` is what [`Number::lies_to_the_left`] could say of the divisor. It serves where the
    /// limits in force are too tight to find that again.
    pub(in crate::number) fn divide_by_nonzero(&self, divisor: &Number, is_left: bool) -> Number {
        self.divide_at_once(&divisor.tidied()).unwrap_or_else(|_| {
            let sign = Number::from(if is_left { -1 } else { 1 });
            let base = Atom::new(Kind::Base(divisor * &sign));
            self * sign * base.power(-Rational::ONE)
        })
    }

    fn divide_at_once(&self, divisor: &Number) -> Result<Number> {
        if divisor.is_nested() && !limits::is_expanding() {
            return self.divide_in_chain(divisor);
        }
        match self.exact_quotient(divisor) {
            Some(quotient) => Ok(quotient),
            None if self.is_tall() && divisor.is_tall() && !limits::is_expanding() => {
                Ok(self * divisor.power_as_atom(&-Rational::ONE)?)
            }
            None => Ok(self * divisor.invert()?),
        }
    }

    /// Whether it is a long sum with large coefficients. A quotient of two such is likely a step in
    /// a chain, which rationalising would make many times taller.
    fn is_tall(&self) -> bool {
        matches!(self.repr(), Repr::Sparse(sparse) if sparse.sum.terms().len() > 4)
            && self.height() > MOST_RATIONALISED_BITS
    }

    /// A step in a chain of quotients. The numerator becomes an atom too, so that the step takes
    /// constant time; [`Number::flattened`] undoes that.
    fn divide_in_chain(&self, divisor: &Number) -> Result<Number> {
        let (above, below) = (self.sum().terms().len(), divisor.sum().terms().len());
        if (above > below || self.identical(divisor))
            && let Some(quotient) = self.exact_quotient(divisor)
        {
            return Ok(quotient);
        }
        let is_held = above > 1 && below > 1 && self.has_denominator();
        let top = if is_held { Atom::new(Kind::Held(self.clone())).into() } else { self.clone() };
        let quotient = top * divisor.invert()?;
        // A chain that comes back to a short value would need ever more precision if it grew on.
        let (before, after) = (divisor.depth(), quotient.depth());
        let is_due =
            after >= LEAST_COLLAPSED_DEPTH && after.leading_zeros() < before.leading_zeros();
        let collapsed = is_due.then(|| quotient.flattened(MOST_COLLAPSED_TERMS)?.into_number());
        Ok(collapsed.flatten().unwrap_or(quotient))
    }

    fn require_nonzero(&self) -> Result<Number> {
        let tidy = self.tidied();
        match tidy.is_zero() {
            Truth::False => Ok(tidy),
            Truth::True => Err(Error::singular("division by zero")),
            Truth::Unknown => Err(Error::undecided("whether a divisor is zero")),
        }
    }

    /// The inverse of a number that is known not to be zero.
    pub(in crate::number) fn invert(&self) -> Result<Number> {
        match self.short_inverse() {
            Some(inverse) => Ok(inverse),
            None => self.power_as_atom(&-Rational::ONE),
        }
    }

    /// An integer power of a number that is not zero, with the number as the base of an atom.
    pub(in crate::number) fn power_as_atom(&self, exponent: &Rational) -> Result<Number> {
        // A factor of every term is not zero either.
        let common = self.sum().lowest_powers();
        let common: Vec<_> = common
            .into_iter()
            .filter(|(atom, _)| {
                !matches!(
                    atom.kind(),
                    Kind::Base(_) | Kind::Root(..) | Kind::Radicand(_) | Kind::Exp(_)
                )
            })
            .collect();
        if !common.is_empty() {
            let rest =
                Number::from(self.sum().divided_by_powers(&common)).nonzero_power(exponent)?;
            return Ok(rest
                * Number::from(Sum::from_powers(
                    Cyclotomic::one(),
                    common.into_iter().map(|(atom, own)| (atom, own * exponent)),
                )));
        }
        let content = self.sum().content();
        let negate = self.lies_to_the_left()?;
        let content = if negate { -content } else { content };
        let base = Atom::with_nature(Kind::Base(self.scaled(&content.recip())), Nature::Complex);
        Ok(base.power(exponent.clone()) * Number::rational_power(&content, exponent))
    }

    /// The inverse of a number that is not zero, if it needs no new atom.
    pub(crate) fn cheap_inverse(&self) -> Option<Number> {
        self.inverse_within(FIELD_DEGREE)
    }

    /// The same, if it is not much longer than the number.
    pub(in crate::number) fn short_inverse(&self) -> Option<Number> {
        if !matches!(self.repr(), Repr::Sparse(_)) {
            return self.cheap_inverse();
        }
        let most = (2 * self.size()).max(8);
        self.inverse_within((2 * most as u64).min(FIELD_DEGREE))
            .filter(|inverse| inverse.size() <= most)
    }

    fn inverse_within(&self, most_degree: u64) -> Option<Number> {
        if let Repr::Dense(_) = self.repr() {
            return field::inverse(self);
        }
        if let Some(inverse) = self.power_of_term(&-Rational::ONE) {
            return Some(inverse);
        }
        let sum = self.sum();
        if let Some((monomial, coefficient)) = sum.as_term() {
            let inverse = coefficient.recip(most_degree.min(limits::degree()))?;
            return Some(
                Number::from(monomial.clone()).power_of_term(&-Rational::ONE)?
                    * Number::from(inverse).tidied(),
            );
        }
        if !self.is_plainly_algebraic() {
            return None;
        }
        let is_small_radical =
            self.all_atoms(|atom| atom.as_prime().is_some()) && sum.terms().len() <= 2;
        if !is_small_radical && let Some(inverse) = field::inverse(self) {
            return Some(inverse);
        }
        if !self.all_atoms(|atom| matches!(atom.kind(), Kind::Radicand(_))) {
            return None;
        }
        let conjugated =
            self.without_radicals().filter(|(_, norm)| norm.sum().as_constant().is_some());
        conjugated
            .and_then(|(cofactor, norm)| Some(cofactor * norm.inverse_within(most_degree)?))
            .or_else(|| field::inverse(self))
    }

    /// A cofactor, and its product with this number, which has no radical of an integer and is
    /// not written as zero. The cofactor is a product of conjugates, and may itself be zero.
    pub(super) fn without_radicals(&self) -> Option<(Number, Number)> {
        let (mut cofactor, mut norm) = (Number::one(), self.clone());
        loop {
            let sum = norm.sum().into_owned();
            let is_radical = |(atom, exponent): &&(Atom, Rational)| {
                matches!(atom.kind(), Kind::Radicand(_)) && !exponent.is_integer()
            };
            let Some((radicand, _)) = sum.powers().find(is_radical) else {
                return (!norm.is_plainly_zero()).then_some((cofactor, norm));
            };
            let mut exponents = sum.powers().filter(|(atom, _)| atom == radicand);
            let steps = exponents
                .try_fold(1, |steps, (_, exponent)| word_lcm(steps, exponent.as_words()?.1))?;
            let prime = [2, 3, 5].into_iter().find(|prime| steps % prime == 0)?;
            if sum.size() > MOST_CONJUGATE_TERMS {
                return None;
            }
            // Multiplying the root by each `prime`th root of unity leaves a product in its `prime`th power.
            let conjugate = |k: u64| {
                Number::from(Sum::from_terms(sum.terms().iter().map(|(monomial, coefficient)| {
                    let turn = monomial.exponent(radicand) * Rational::new(2 * k * steps, prime);
                    (monomial.clone(), coefficient.mul(&Cyclotomic::root_of_unity(&turn)))
                })))
            };
            let conjugates = (1..prime).map(conjugate).product::<Number>().tidied();
            cofactor = (cofactor * &conjugates).tidied();
            let product = (&norm * conjugates).tidied();
            if cofactor.size() > MOST_CONJUGATE_TERMS
                || !product.all_atoms(|atom| norm.sum().powers().any(|(held, _)| held == atom))
            {
                return None;
            }
            norm = product;
        }
    }

    /// The quotient by a sum that is not zero, if it is one of polynomials in the atoms.
    pub(super) fn exact_quotient(&self, divisor: &Number) -> Option<Number> {
        let (Repr::Sparse(top), Repr::Sparse(bottom)) = (self.repr(), divisor.repr()) else {
            return None;
        };
        if top.sum.terms().len() < 2 || bottom.sum.terms().len() < 2 {
            return None;
        }
        if let Some(quotient) = formal_quotient(&top.sum, &bottom.sum) {
            return Some(quotient);
        }
        // FLINT misses a quotient that needs `sqrt(2)^2 = 2`, unless the divisor is free of radicals.
        let is_mixed =
            !divisor.is_plainly_algebraic() && !divisor.all_atoms(|atom| atom.as_prime().is_none());
        let (cofactor, norm) = is_mixed.then(|| divisor.without_radicals())??;
        if cofactor.enclosure(64).contains_zero() {
            return None;
        }
        formal_quotient(&(self * cofactor).tidied().sum(), &norm.sum())
    }
}

fn formal_quotient(top: &Sum, bottom: &Sum) -> Option<Number> {
    let packing = Packing::new([top, bottom])?;
    let content = bottom.content();
    let bottom = bottom.map_coefficients(|coefficient| coefficient.scaled(&content.recip()));
    limits::checkpoint();
    // As for `(x^n - 1)/(x - 1)`, a fraction can be far shorter than its quotient.
    let most_terms = 4 * top.size() + 16;
    let quotient = packing.pack(&[top]).over(&packing.pack(&[&bottom]), most_terms)?;
    if quotient.polynomial.len() > most_terms {
        return None;
    }
    let quotient = packing.unpack_one(&quotient);
    // An atom may get a negative exponent only if it is known not to be zero.
    let is_safe = quotient.powers().all(|(atom, exponent)| {
        exponent.is_positive() || atom.is_plainly_nonzero() || !atom.enclosure(64).contains_zero()
    });
    is_safe.then(|| Number::from(quotient).scaled(&content.recip()))
}
