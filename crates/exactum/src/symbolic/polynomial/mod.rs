//! Sparse polynomials in kernels. No relation between kernels is applied here.

pub(crate) mod factor;
pub(crate) mod to_flint;

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::Kernel;
use crate::limits;
use crate::number::Number;
use crate::ring::Rational;

/// Kernels, rising, with positive exponents. Monomials are ordered by degree, then lexically.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Monomial(SmallVec<[(Kernel, u32); 2]>);

impl Monomial {
    pub(super) fn new(factors: impl IntoIterator<Item = (Kernel, u32)>) -> Monomial {
        let mut factors: SmallVec<[_; 2]> = factors.into_iter().filter(|(_, e)| *e > 0).collect();
        factors.sort();
        factors.dedup_by(|later, kept| {
            let same = later.0 == kept.0;
            kept.1 += if same { later.1 } else { 0 };
            same
        });
        Monomial(factors)
    }

    pub(crate) fn factors(&self) -> &[(Kernel, u32)] {
        &self.0
    }

    pub(crate) fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn degree(&self) -> u64 {
        self.0.iter().map(|(_, exponent)| u64::from(*exponent)).sum()
    }

    pub(crate) fn exponent(&self, kernel: &Kernel) -> u32 {
        self.0.iter().find(|(k, _)| k == kernel).map_or(0, |(_, exponent)| *exponent)
    }

    pub(super) fn times(&self, other: &Monomial) -> Monomial {
        Monomial::new(self.0.iter().chain(&other.0).cloned())
    }

    /// Without as much of `other` as it has.
    pub(super) fn over(&self, other: &Monomial) -> Monomial {
        Monomial::new(self.0.iter().map(|(k, e)| (k.clone(), e.saturating_sub(other.exponent(k)))))
    }

    pub(super) fn gcd(&self, other: &Monomial) -> Monomial {
        Monomial::new(self.0.iter().map(|(k, e)| (k.clone(), other.exponent(k).min(*e))))
    }

    pub(crate) fn keeping(&self, keep: impl Fn(&Kernel) -> bool) -> Monomial {
        Monomial(self.0.iter().filter(|(kernel, _)| keep(kernel)).cloned().collect())
    }
}

impl Ord for Monomial {
    fn cmp(&self, other: &Monomial) -> Ordering {
        let mut pairs = self.0.iter().zip(&other.0).map(|(a, b)| b.0.cmp(&a.0).then(a.1.cmp(&b.1)));
        let lexically = || pairs.find(|order| order.is_ne()).unwrap_or(Ordering::Equal);
        self.degree().cmp(&other.degree()).then_with(lexically)
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Monomial) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

pub(crate) type Term = (Monomial, Number);

/// Terms with falling monomials. No coefficient is proved to be zero.
#[derive(Clone, Debug, Default)]
pub(super) struct Poly(Vec<Term>);

impl Poly {
    pub(super) fn new(terms: impl IntoIterator<Item = Term>) -> Poly {
        let mut terms: Vec<Term> = terms.into_iter().collect();
        limits::tick(terms.len());
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        terms.dedup_by(|later, kept| {
            let same = later.0 == kept.0;
            if same {
                kept.1 += &later.1;
            }
            same
        });
        terms.retain(|(_, c)| {
            !c.as_rational().map_or_else(|| c.is_zero().is_true(), Rational::is_zero)
        });
        Poly(terms)
    }

    pub(super) fn constant(value: Number) -> Poly {
        Poly::new([(Monomial::default(), value)])
    }

    pub(super) fn one() -> Poly {
        Poly::from(Monomial::default())
    }

    pub(super) fn terms(&self) -> &[Term] {
        &self.0
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn as_constant(&self) -> Option<&Number> {
        static ZERO: Number = Number::zero();
        match &self.0[..] {
            [] => Some(&ZERO),
            [(monomial, value)] if monomial.is_one() => Some(value),
            _ => None,
        }
    }

    pub(super) fn is_one(&self) -> bool {
        self.as_constant().and_then(Number::as_rational).is_some_and(Rational::is_one)
    }

    /// Each occurrence.
    pub(super) fn kernels(&self) -> impl Iterator<Item = &Kernel> {
        self.0.iter().flat_map(|(monomial, _)| monomial.factors()).map(|(kernel, _)| kernel)
    }

    pub(super) fn has_rational_coefficients(&self) -> bool {
        self.0.iter().all(|(_, coefficient)| coefficient.as_rational().is_some())
    }

    pub(super) fn plus(&self, other: &Poly) -> Poly {
        Poly::new(self.0.iter().chain(&other.0).cloned())
    }

    /// The factor is not zero.
    pub(super) fn scaled(&self, factor: &Number) -> Poly {
        limits::tick(self.len());
        Poly(self.0.iter().map(|(monomial, c)| (monomial.clone(), c * factor)).collect())
    }

    pub(super) fn times(&self, other: &Poly) -> Poly {
        /// Bounds the terms that are held before like ones are collected.
        const ROWS_AT_ONCE: usize = 64;
        if let Some(constant) = other.as_constant().filter(|_| !other.is_zero()) {
            return self.scaled(constant);
        }
        self.0.chunks(ROWS_AT_ONCE).fold(Poly::default(), |sum, rows| {
            let products = rows.iter().flat_map(|(m, c)| {
                limits::tick(other.len());
                other.0.iter().map(move |(n, d)| (m.times(n), c * d))
            });
            Poly::new(sum.0.into_iter().chain(products))
        })
    }

    /// The largest monomial that divides every term.
    pub(super) fn common_monomial(&self) -> Monomial {
        let mut monomials = self.0.iter().rev().map(|(monomial, _)| monomial);
        let first = monomials.next().cloned().unwrap_or_default();
        monomials
            .fold(first, |common, next| if common.is_one() { common } else { common.gcd(next) })
    }

    /// The divisor divides every term.
    pub(super) fn over(&self, divisor: &Monomial) -> Poly {
        Poly(self.0.iter().map(|(monomial, c)| (monomial.over(divisor), c.clone())).collect())
    }

    /// A real factor, with its sign, whose removal leaves the polynomial in a standard scale: with
    /// coprime integers and a positive first one, as far as the coefficients allow.
    pub(super) fn content(&self) -> (Number, Ordering) {
        let Some((_, first)) = self.0.first() else { return (Number::one(), Ordering::Greater) };
        let sign = first.sign().ok().filter(|sign| sign.is_ne());
        let gcd = |common: Rational, ratio: Rational| common.gcd(&ratio);
        if let (None, Some(sign)) = (first.as_rational(), sign) {
            let ratios: Option<Vec<_>> =
                self.0.iter().map(|(_, c)| rational_ratio(c, first)).collect();
            if let Some(ratios) = ratios {
                return (first.scaled(&ratios.into_iter().fold(Rational::zero(), gcd)), sign);
            }
        }
        let rationals = self.0.iter().filter_map(|(_, c)| c.as_rational().cloned());
        let size = rationals.reduce(gcd).map_or_else(Rational::one, |size| size.abs());
        let imaginary = || first.im().ok()?.sign().ok();
        match sign.or_else(imaginary) {
            Some(Ordering::Less) => ((-size).into(), Ordering::Less),
            _ => (size.into(), Ordering::Greater),
        }
    }
}

/// `a/b`, if it is plainly rational.
pub(super) fn rational_ratio(a: &Number, b: &Number) -> Option<Rational> {
    match (a.as_rational(), b.as_rational()) {
        (Some(a), Some(b)) => (!b.is_zero()).then(|| a / b),
        (None, None) if a.identical(b) => Some(Rational::one()),
        (None, None) if a.size() == b.size() => {
            // A guess from the enclosures avoids a division, which may be dear.
            let quotient = a.enclosure(128).div(&b.enclosure(128), 128);
            let end = |ball: exactum_flint::Ball| ball.midpoint_fraction(1 << 12);
            let (low, high) =
                (end(quotient.re().lower_bound(96))?, end(quotient.re().upper_bound(96))?);
            let guess = Rational::from(low.simplest_between(&high));
            (guess.bits() <= 80 && b.scaled(&guess).identical(a)).then_some(guess)
        }
        _ => None,
    }
}

/// An order by form, in which rationals rise.
fn order(a: &Number, b: &Number) -> Ordering {
    match (a.as_rational(), b.as_rational()) {
        (Some(a), Some(b)) => a.cmp(b),
        (Some(_), None) => Ordering::Less,
        (None, Some(_)) => Ordering::Greater,
        _ if a.identical(b) => Ordering::Equal,
        _ => a.structure_hash().cmp(&b.structure_hash()).then_with(|| a.form().cmp(&b.form())),
    }
}

impl From<Monomial> for Poly {
    fn from(monomial: Monomial) -> Poly {
        Poly(vec![(monomial, Number::one())])
    }
}

impl Ord for Poly {
    fn cmp(&self, other: &Poly) -> Ordering {
        let simpler =
            |a: &Monomial, b: &Monomial| a.degree().cmp(&b.degree()).then_with(|| b.cmp(a));
        let pairs = self.0.iter().zip(&other.0);
        let mut pairs = pairs.map(|(a, b)| simpler(&a.0, &b.0).then_with(|| order(&a.1, &b.1)));
        pairs.find(|order| order.is_ne()).unwrap_or_else(|| self.len().cmp(&other.len()))
    }
}

impl PartialOrd for Poly {
    fn partial_cmp(&self, other: &Poly) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Poly {
    fn eq(&self, other: &Poly) -> bool {
        self.len() == other.len() && self.cmp(other).is_eq()
    }
}

impl Eq for Poly {}
