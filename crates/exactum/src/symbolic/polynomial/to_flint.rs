//! Polynomials in kernels as FLINT's polynomials over the integers, and back.
//!
//! The first variables stand for the irrational coefficients, up to rational factors. Then come the
//! generators of the exponentials, so that `exp(2*x)` is the square of `exp(x)`, then other kernels.

use std::collections::{BTreeMap, BTreeSet};

use exactum_flint::MultiPoly;

use super::{Monomial, Poly, rational_ratio};
use crate::limits;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::rewrite::lattice::Lattice;
use crate::symbolic::{Expr, Kernel};

/// FLINT's gcds and resultants are dense in each variable.
const LARGEST_DEGREE: i64 = 20_000;
/// Every term holds an exponent for each.
const MOST_VARIABLES: usize = 400;

pub(in crate::symbolic) struct Frame {
    pub(in crate::symbolic) constants: Vec<Number>,
    /// For each base, which is `None` for `exp`, the lattice of its exponents.
    lattices: BTreeMap<Option<Expr>, Lattice>,
    /// Sorted.
    pub(in crate::symbolic) kernels: Vec<Kernel>,
}

/// `scale * variables^shift * polynomial`, where only generators of exponentials are shifted.
pub(in crate::symbolic) struct Encoded {
    pub(in crate::symbolic) polynomial: MultiPoly,
    /// Positive.
    pub(in crate::symbolic) scale: Rational,
    pub(in crate::symbolic) shift: Vec<i64>,
}

impl Frame {
    pub(in crate::symbolic) fn new<'a>(
        polynomials: impl IntoIterator<Item = &'a Poly>,
    ) -> Option<Frame> {
        let mut frame =
            Frame { constants: Vec::new(), lattices: BTreeMap::new(), kernels: Vec::new() };
        let mut kernels = BTreeSet::new();
        for (monomial, coefficient) in polynomials.into_iter().flat_map(Poly::terms) {
            kernels.extend(monomial.factors().iter().map(|(kernel, _)| kernel));
            if frame.locate(coefficient).is_none() {
                frame.constants.push(coefficient.clone());
            }
            if frame.constants.len() + kernels.len() > MOST_VARIABLES {
                return None;
            }
        }
        for kernel in kernels {
            match kernel.as_unit() {
                Some((base, exponent)) => {
                    frame.lattices.entry(base.cloned()).or_default().include(exponent)
                }
                None => frame.kernels.push(kernel.clone()),
            }
        }
        Some(frame)
    }

    /// The variable, if any, and the rational whose product is `coefficient`.
    fn locate(&self, coefficient: &Number) -> Option<(Option<usize>, Rational)> {
        if let Some(rational) = coefficient.as_rational() {
            return Some((None, rational.clone()));
        }
        limits::tick(self.constants.len());
        let mut constants = self.constants.iter().enumerate();
        constants.find_map(|(index, c)| Some((Some(index), rational_ratio(coefficient, c)?)))
    }

    /// Whether the generators of the exponentials are positive wherever their exponents are real.
    pub(in crate::symbolic) fn has_positive_bases(&self) -> bool {
        let positive = |base: &Expr| {
            base.as_constant().is_some_and(|b| b.sign().is_ok_and(|sign| sign.is_gt()))
        };
        self.lattices.keys().flatten().all(positive)
    }

    /// The variable of the first of the kernels.
    pub(in crate::symbolic) fn first_kernel(&self) -> usize {
        self.constants.len() + self.lattices.values().map(Lattice::rank).sum::<usize>()
    }

    pub(in crate::symbolic) fn variables(&self) -> usize {
        self.first_kernel() + self.kernels.len()
    }

    /// For one of the polynomials that the frame was made for. `None` if its degree is too high.
    pub(in crate::symbolic) fn encode(&self, p: &Poly) -> Option<Encoded> {
        let (variables, first_kernel) = (self.variables(), self.first_kernel());
        let mut terms = Vec::with_capacity(p.len());
        for (monomial, coefficient) in p.terms() {
            limits::tick(1);
            let mut exponents = vec![0; variables];
            let (constant, rational) = self.locate(coefficient)?;
            if let Some(constant) = constant {
                exponents[constant] = 1;
            }
            for (kernel, exponent) in monomial.factors() {
                if let Ok(index) = self.kernels.binary_search(kernel) {
                    exponents[first_kernel + index] = i64::from(*exponent);
                    continue;
                }
                let (base, exponent) = kernel.as_unit()?;
                let before = self.lattices.iter().take_while(|(other, _)| other.as_ref() != base);
                let start = self.constants.len() + before.map(|(_, l)| l.rank()).sum::<usize>();
                let coordinates =
                    self.lattices.get(&base.cloned())?.coordinates(exponent, LARGEST_DEGREE)?;
                exponents[start..start + coordinates.len()].copy_from_slice(&coordinates);
            }
            terms.push((exponents, rational));
        }
        let mut shift = vec![0; variables];
        for k in self.constants.len()..first_kernel {
            shift[k] = terms.iter().map(|(exponents, _)| exponents[k]).min().unwrap_or(0);
        }
        if terms.iter().flat_map(|(exponents, _)| exponents).any(|&e| e > LARGEST_DEGREE) {
            return None;
        }
        let scale = terms.iter().fold(Rational::zero(), |scale, (_, rational)| scale.gcd(rational));
        let integral = terms.iter().map(|(exponents, rational)| {
            let exponents: Vec<u64> =
                exponents.iter().zip(&shift).map(|(e, s)| (e - s) as u64).collect();
            (exponents, (rational / &scale).numerator())
        });
        Some(Encoded { polynomial: MultiPoly::from_terms(variables, integral), scale, shift })
    }

    /// `scale * variables^shift * p`; the shift may be cut short.
    pub(in crate::symbolic) fn decode(
        &self,
        p: &MultiPoly,
        scale: &Rational,
        shift: &[i64],
    ) -> Option<Poly> {
        let generators: Vec<_> =
            self.lattices.iter().map(|(base, l)| (base, l.generators())).collect();
        let mut terms = Vec::with_capacity(p.len());
        for (exponents, integer) in p.terms() {
            limits::tick(1);
            let shifted = |(k, e): (usize, u64)| e as i64 + shift.get(k).unwrap_or(&0);
            let mut exponents = exponents.into_iter().enumerate().map(shifted);
            let mut coefficient = Number::from(scale * Rational::from(integer.clone()));
            for (constant, exponent) in
                self.constants.iter().zip(&mut exponents).filter(|(_, e)| *e > 0)
            {
                coefficient *= constant.powi(exponent).ok()?;
            }
            let mut factors = Vec::new();
            for (base, generators) in &generators {
                let sum =
                    generators.iter().zip(&mut exponents).map(|(g, e)| g.scaled(&e.into())).sum();
                let power = Expr::raw_power(base.as_ref(), &sum);
                let [(monomial, factor)] = power.terms() else { return None };
                factors.extend_from_slice(monomial.factors());
                coefficient *= factor;
            }
            factors.extend(self.kernels.iter().cloned().zip(exponents.map(|e| e as u32)));
            terms.push((Monomial::new(factors), coefficient));
        }
        Some(Poly::new(terms))
    }
}

/// The product of two polynomials with rational coefficients.
pub(in crate::symbolic) fn product(a: &Poly, b: &Poly) -> Option<Poly> {
    let frame = (a.has_rational_coefficients() && b.has_rational_coefficients())
        .then(|| Frame::new([a, b]))??;
    let (a, b) = (frame.encode(a)?, frame.encode(b)?);
    let shift: Vec<_> = a.shift.iter().zip(&b.shift).map(|(s, t)| s + t).collect();
    frame.decode(&(&a.polynomial * &b.polynomial), &(a.scale * b.scale), &shift)
}
