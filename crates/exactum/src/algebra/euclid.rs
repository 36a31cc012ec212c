//! Greatest common divisors and square-free parts.

use std::collections::BTreeMap;

use super::{Dense, Oracle, Scalar};
use crate::{Error, Result};

/// Polynomials with their multiplicities.
type Factors<T> = Vec<(Dense<T>, usize)>;

impl<T: Scalar> Dense<T> {
    /// Monic, or zero if both are.
    pub(crate) fn gcd(&self, other: &Dense<T>, oracle: &mut impl Oracle<T>) -> Result<Dense<T>> {
        let (a, b) = (self.clone().trimmed(oracle)?, other.clone().trimmed(oracle)?);
        let (mut a, mut b) = if a.degree() < b.degree() { (b, a) } else { (a, b) };
        if let Some(common) = T::quick_gcd(&a, &b) {
            return Ok(common);
        }
        // Short factors swell far less than their product.
        let split = |whole, other| Some((T::evident_factors(whole)?, other));
        if b.degree() > Some(1)
            && let Some((factors, other)) = split(&b, &a).or_else(|| split(&a, &b))
        {
            return other.gcd_with_product(factors, oracle);
        }
        let divides = T::divide_cheaply(a.coefficients().iter().chain(b.coefficients()));
        let mut subresultants = Subresultants { leading: T::integer(1), principal: T::integer(1) };
        while b.degree() > Some(0) {
            (a, b) = if divides {
                let monic = b.monic()?;
                let rest = a.div_rem(&monic)?.1;
                (monic, rest.trimmed(oracle)?)
            } else {
                let rest = subresultants.next(&a, &b)?;
                (b, rest.trimmed(oracle)?)
            };
        }
        if b.degree().is_none() { a.monic() } else { Ok(Dense::constant(T::integer(1))) }
    }

    /// The resultant of trimmed polynomials of positive degree, of which the second's is not higher.
    pub(super) fn last_subresultant(
        &self,
        other: &Dense<T>,
        oracle: &mut impl Oracle<T>,
    ) -> Result<T> {
        let (mut a, mut b, mut is_negated) = (self.clone(), other.clone(), false);
        let mut subresultants = Subresultants { leading: T::integer(1), principal: T::integer(1) };
        while let (Some(m), Some(n @ 1..)) = (a.degree(), b.degree()) {
            is_negated ^= m * n % 2 == 1;
            let rest = subresultants.next(&a, &b)?;
            (a, b) = (b, rest.trimmed(oracle)?);
        }
        let (Some(degree), Some(last)) = (a.degree(), b.leading()) else {
            return Ok(T::integer(0));
        };
        let size = last.raised(degree).over(&subresultants.principal.raised(degree - 1))?;
        Ok(if is_negated { size.opposite() } else { size })
    }

    /// `gcd(a, f*g) = d*gcd(a/d, g)` with `d = gcd(a, f)`.
    fn gcd_with_product(
        &self,
        factors: Factors<T>,
        oracle: &mut impl Oracle<T>,
    ) -> Result<Dense<T>> {
        let (mut rest, mut common) = (self.clone(), Dense::constant(T::integer(1)));
        for (mut shared, count) in factors {
            for _ in 0..count {
                shared = rest.gcd(&shared, oracle)?;
                (rest, common) = (rest.div_rem(&shared)?.0, &common * &shared);
            }
        }
        Ok(common)
    }

    /// The square-free factors of a product, if its own factors are coprime.
    fn squarefree_of_product(
        factors: &Factors<T>,
        oracle: &mut impl Oracle<T>,
    ) -> Result<Option<Factors<T>>> {
        let mut products = BTreeMap::new();
        for (k, (factor, count)) in factors.iter().enumerate() {
            for (earlier, _) in &factors[..k] {
                if factor.gcd(earlier, oracle)?.degree() != Some(0) {
                    return Ok(None);
                }
            }
            for (part, times) in factor.squarefree(oracle)? {
                products
                    .entry(count * times)
                    .and_modify(|product| *product = &*product * &part)
                    .or_insert(part);
            }
        }
        Ok(Some(products.into_iter().map(|(count, product)| (product, count)).collect()))
    }

    /// The monic square-free factors of positive degree, by rising multiplicity (Yun).
    pub(crate) fn squarefree(&self, oracle: &mut impl Oracle<T>) -> Result<Factors<T>> {
        let whole = self.clone().trimmed(oracle)?;
        if whole.degree().is_none() {
            return Err(Error::domain("the zero polynomial has no square-free factors"));
        }
        if let Some(factors) = T::evident_factors(&whole)
            && let Some(parts) = Dense::squarefree_of_product(&factors, oracle)?
        {
            return Ok(parts);
        }
        let slope = whole.derivative();
        let repeated = whole.gcd(&slope, oracle)?;
        let (mut rest, mut slope) = (whole.div_rem(&repeated)?.0, slope.div_rem(&repeated)?.0);
        // The degree of what is left of `repeated`, which says when the last factor is reached.
        let mut excess = repeated.degree().unwrap_or(0);
        let mut factors = Vec::new();
        for multiplicity in 1.. {
            let Some(degree @ 1..) = rest.degree() else { break };
            if excess == 0 {
                factors.push((rest.monic()?, multiplicity));
                break;
            }
            let difference = &slope - &rest.derivative();
            let factor = rest.gcd(&difference, oracle)?;
            (rest, slope) = (rest.div_rem(&factor)?.0, difference.div_rem(&factor)?.0);
            excess = excess.saturating_sub(rest.degree().unwrap_or(0));
            if rest.degree() < Some(degree) {
                factors.push((factor, multiplicity));
            }
        }
        Ok(factors)
    }
}

/// The state of the subresultant sequence of Collins and Brown, whose divisions are all exact.
struct Subresultants<T> {
    leading: T,
    principal: T,
}

impl<T: Scalar> Subresultants<T> {
    /// The member after two trimmed ones.
    fn next(&mut self, a: &Dense<T>, b: &Dense<T>) -> Result<Dense<T>> {
        let gap = a.coefficients().len() - b.coefficients().len();
        let known_factor = self.leading.times(&self.principal.raised(gap));
        let rest = a.pseudo_remainder(b).divided_by(&known_factor)?;
        if let Some(leading) = b.leading() {
            self.leading = leading.clone();
        }
        if gap > 0 {
            self.principal = self.leading.raised(gap).over(&self.principal.raised(gap - 1))?;
        }
        Ok(rest)
    }
}
