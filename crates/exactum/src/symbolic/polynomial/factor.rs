//! Common factors and irreducible factors, with kernels taken as independent.

use std::collections::BTreeMap;

use super::to_flint::Frame;
use super::{Monomial, Poly};
use crate::Result;
use crate::algebra::{Dense, Exact, Polynomial};
use crate::effort::FACTORED_DEGREE;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::{Expr, Kernel};

/// Past this size, factoring that nobody asked for takes too long.
const MOST_TERMS: usize = 600;
/// The same where the coefficients are irrational, and each step asks a zero test.
const HIGHEST_DEGREE_OVER_NUMBERS: u64 = 16;

/// The two without their common factor, if something changes. They share no monomial.
pub(in crate::symbolic) fn cancelled(top: &Poly, bottom: &Poly) -> Option<(Poly, Poly)> {
    let has_units = || bottom.kernels().any(|kernel| kernel.as_unit().is_some());
    if bottom.len() == 1 || (top.len() == 1 && !has_units()) {
        return None;
    }
    let frame = Frame::new([top, bottom])?;
    let (a, b) = (frame.encode(top)?, frame.encode(bottom)?);
    let common = a.polynomial.gcd(&b.polynomial)?;
    let formally = || {
        let shift: Vec<_> = a.shift.iter().zip(&b.shift).map(|(s, t)| s - t).collect();
        let top = frame.decode(&a.polynomial.div_exact(&common)?, &a.scale, &shift)?;
        Some((top, frame.decode(&b.polynomial.div_exact(&common)?, &b.scale, &[])?))
    };
    let changed =
        (!common.is_constant() || b.shift.iter().any(|&s| s != 0)).then(formally).flatten();
    if frame.constants.is_empty() {
        return changed;
    }
    // Relations between the coefficients, as in `(x^2 - 2)/(x - sqrt(2))`, are hidden from FLINT.
    let (top, bottom) = changed.as_ref().map_or((top, bottom), |(top, bottom)| (top, bottom));
    let common = [bottom.clone(), top.clone()].into_iter().chain(gcd_in_one_kernel(top, bottom));
    let mut common = common.filter(|common| common.len() > 1);
    common.find_map(|g| Some((exact_quotient(top, &g)?, exact_quotient(bottom, &g)?))).or(changed)
}

pub(in crate::symbolic) fn exact_quotient(a: &Poly, b: &Poly) -> Option<Poly> {
    // Most attempts fail, and the last terms show that at once.
    if !b.terms().last()?.0.over(&a.terms().last()?.0).is_one() {
        return None;
    }
    let (lead, scale) = b.terms().first()?;
    let (mut quotient, mut rest) = (Vec::new(), a.clone());
    while let Some((monomial, coefficient)) = rest.terms().first() {
        if !lead.over(monomial).is_one() {
            return None;
        }
        let term = (monomial.over(lead), (coefficient / scale).ok()?);
        let multiple = b.times(&Poly::new([(term.0.clone(), -&term.1)]));
        let lower = rest.terms()[1..].iter().chain(multiple.terms().get(1..)?);
        rest = Poly::new(lower.cloned().collect::<Vec<_>>());
        quotient.push(term);
    }
    Some(Poly::new(quotient))
}

fn gcd_in_one_kernel(a: &Poly, b: &Poly) -> Option<Poly> {
    let kernel = b.kernels().next()?;
    let low =
        |p: &Poly| p.terms().first().is_some_and(|t| t.0.degree() <= HIGHEST_DEGREE_OVER_NUMBERS);
    if !(a.kernels().chain(b.kernels()).all(|other| other == kernel) && low(a) && low(b)) {
        return None;
    }
    let dense = |p: &Poly| in_kernel(&p.clone().into(), kernel).map(Dense::new);
    let common = dense(a)?.gcd(&dense(b)?, &mut Exact).ok()?.map(|c| Expr::from(c.clone()));
    Some(Expr::from_coefficients(common.into_coefficients(), &kernel.clone().into()).top().clone())
}

/// The coefficients of a polynomial in one kernel alone.
fn in_kernel(e: &Expr, kernel: &Kernel) -> Option<Vec<Number>> {
    e.coefficients_of(kernel)?.iter().map(|c| c.as_constant().cloned()).collect()
}

/// A constant times powers of factors, each in the standard scale.
pub(crate) struct Factors {
    pub(crate) constant: Number,
    pub(crate) powers: Vec<(Expr, i64)>,
}

impl Factors {
    fn include(&mut self, p: &Poly, exponent: i64, thorough: bool) -> Option<()> {
        let common = p.common_monomial();
        let kernel =
            |(kernel, e): &(Kernel, u32)| (kernel.clone().into(), exponent * i64::from(*e));
        self.powers.extend(common.factors().iter().map(kernel));
        let rest = p.over(&common);
        let degree = rest.terms().first().map_or(0, |(monomial, _)| monomial.degree());
        let has_units = rest.kernels().any(|kernel| kernel.as_unit().is_some());
        let affordable = thorough
            || (rest.len() <= MOST_TERMS && degree <= FACTORED_DEGREE)
            || is_high_power(&rest);
        let parts = (affordable && (degree > 1 || has_units)).then(|| irreducible(&rest)).flatten();
        for (part, count) in parts.unwrap_or_else(|| vec![(rest, 1)]) {
            let (content, part) = match part.terms() {
                [] => (Number::zero(), Expr::one()),
                [(monomial, content)] => (content.clone(), Expr::from(Monomial::clone(monomial))),
                _ => {
                    let (content, _, part) = Expr::from(part).split_content();
                    (content, part)
                }
            };
            self.constant *= content.powi(exponent * count).ok()?;
            self.powers.extend((!part.is_one()).then_some((part, exponent * count)));
        }
        Some(())
    }
}

/// Whether it is in one kernel, and of low degree but for repeated factors.
fn is_high_power(p: &Poly) -> bool {
    let low = || {
        let frame = Frame::new([p]).filter(|frame| frame.variables() == 1)?;
        let p = frame.encode(p)?.polynomial;
        let repeated =
            (p.total_degree() <= 5 * FACTORED_DEGREE).then(|| p.gcd(&p.derivative(0)))??;
        Some(p.total_degree() - repeated.total_degree() <= FACTORED_DEGREE / 4)
    };
    low() == Some(true)
}

fn irreducible(p: &Poly) -> Option<Vec<(Poly, i64)>> {
    let frame = Frame::new([p])?;
    let encoded = frame.encode(p)?;
    if encoded.polynomial.total_degree() > 5 * FACTORED_DEGREE {
        return None;
    }
    let (content, factors) = encoded.polynomial.factor()?;
    let content = exactum_flint::MultiPoly::constant(frame.variables(), &content);
    let mut parts = vec![(frame.decode(&content, &encoded.scale, &encoded.shift)?, 1)];
    for (factor, count) in factors {
        parts.push((frame.decode(&factor, &Rational::one(), &[])?, count as i64));
    }
    Some(parts)
}

fn linear_factors(factor: &Expr) -> Option<Vec<(Expr, i64)>> {
    let mut kernels = factor.kernels();
    let kernel = kernels
        .pop_first()
        .filter(|_| kernels.is_empty() && !factor.top().has_rational_coefficients())?;
    let coefficients = in_kernel(factor, &kernel)?;
    if !(3..=HIGHEST_DEGREE_OVER_NUMBERS as usize + 1).contains(&coefficients.len()) {
        return None;
    }
    let known: Vec<Number> = coefficients.iter().flat_map(Number::generators).collect();
    let is_known = |generator: &Number| known.iter().any(|other| other.identical(generator));
    let roots = Polynomial::new(coefficients)
        .roots()
        .ok()?
        .into_iter()
        .map(|(root, times)| (root.simplify(), times));
    let linear = |(root, times): (Number, usize)| {
        (Expr::from(kernel.clone()) - Expr::from(root), times as i64)
    };
    Some(roots.filter(|(root, _)| root.generators().iter().all(is_known)).map(linear).collect())
}

impl Expr {
    /// The factors over the rationals, those of the denominator with negative exponents. A very
    /// large polynomial is left whole.
    pub(crate) fn factors(&self) -> Factors {
        self.factored(false)
    }

    /// The factors that `factor` shows, however large. Those in one symbol with irrational
    /// coefficients are split at the roots that can be written in the same numbers.
    pub(crate) fn factored_fully(&self) -> Result<Factors> {
        let Factors { mut constant, powers } = self.factored(true);
        let mut finer: BTreeMap<Expr, i64> = BTreeMap::new();
        for (factor, count) in powers {
            let mut rest = factor.clone();
            for (linear, times) in linear_factors(&factor).unwrap_or_default() {
                rest = (rest / linear.powi(times)?)?;
                *finer.entry(linear).or_default() += times * count;
            }
            match rest.as_constant() {
                Some(scale) => constant *= scale.powi(count)?,
                None => *finer.entry(rest).or_default() += count,
            }
        }
        Ok(Factors { constant, powers: finer.into_iter().collect() })
    }

    /// Whether [`Expr::factored_fully`] may leave a factor that is not irreducible.
    pub(crate) fn is_too_large_to_factor(&self) -> bool {
        let is_huge = |(kernel, exponent): &(Kernel, u32)| {
            u64::from(*exponent) > 5 * FACTORED_DEGREE
                || kernel.as_radical().is_some_and(|(_, exponent)| exponent.is_integer())
        };
        [self.top(), self.bottom()]
            .iter()
            .any(|p| p.len() > 1 && p.terms().iter().flat_map(|(m, _)| m.factors()).any(is_huge))
    }

    fn factored(&self, thorough: bool) -> Factors {
        let mut factors = Factors { constant: Number::one(), powers: Vec::new() };
        let done = factors
            .include(self.top(), 1, thorough)
            .and_then(|()| factors.include(self.bottom(), -1, thorough));
        if done.is_none() {
            return Factors { constant: Number::one(), powers: vec![(self.clone(), 1)] };
        }
        factors.powers.sort();
        factors
    }
}
