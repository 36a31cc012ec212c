//! Polynomials in several variables, seen as polynomials in one of them.

use exactum_flint::{Integer, MultiPoly};

use super::{Attempt, Budget, GaveUp};

pub(super) fn variables_of(p: &MultiPoly) -> impl Iterator<Item = usize> + use<> {
    p.degrees().into_iter().enumerate().filter(|(_, degree)| *degree > 0).map(|(k, _)| k)
}

/// 0 for the zero polynomial.
pub(super) fn degree(p: &MultiPoly, variable: usize) -> u64 {
    p.degree(variable).unwrap_or(0)
}

pub(super) fn leading(p: &MultiPoly, variable: usize) -> MultiPoly {
    p.coefficient(variable, degree(p, variable))
}

/// The terms that are not constant, and the constant one.
pub(super) fn split_constant(p: &MultiPoly) -> (MultiPoly, Integer) {
    match p.terms().last() {
        Some((exponents, constant)) if exponents.iter().all(|&exponent| exponent == 0) => {
            (p - &MultiPoly::constant(p.variables(), constant), constant.clone())
        }
        _ => (p.clone(), Integer::zero()),
    }
}

/// `p * variable^exponent`.
pub(super) fn shifted(p: &MultiPoly, variable: usize, exponent: u64) -> MultiPoly {
    let mut exponents = vec![0; p.variables()];
    exponents[variable] = exponent;
    p * &MultiPoly::from_terms(p.variables(), [(exponents, Integer::one())])
}

/// The machine words in the largest coefficient.
pub(super) fn words(p: &MultiPoly) -> u64 {
    p.coefficients().iter().map(Integer::bits).max().unwrap_or(0) / 64 + 1
}

pub(super) fn product(a: &MultiPoly, b: &MultiPoly, budget: &Budget) -> Attempt<MultiPoly> {
    let pairs = (a.len() as u64).saturating_mul(b.len() as u64);
    let (these, those) = (words(a), words(b));
    budget
        .spend(1 + pairs.saturating_mul(these + those + these.saturating_mul(those) / 12) / 64)?;
    Ok(a * b)
}

fn power(p: &MultiPoly, exponent: u64, budget: &Budget) -> Attempt<MultiPoly> {
    let one = MultiPoly::constant(p.variables(), &Integer::one());
    (0..exponent).try_fold(one, |power, _| product(&power, p, budget))
}

/// `p` at `variable = numerator/denominator`, times the power of the denominator that clears it.
pub(super) fn substituted(
    p: &MultiPoly,
    variable: usize,
    numerator: &MultiPoly,
    denominator: &Integer,
    budget: &Budget,
) -> Attempt<MultiPoly> {
    let (mut value, mut scale) = (leading(p, variable), Integer::one());
    for exponent in (0..degree(p, variable)).rev() {
        scale = scale * denominator;
        let coefficient = p.coefficient(variable, exponent).scaled(&scale);
        value = &product(&value, numerator, budget)? + &coefficient;
    }
    Ok(value)
}

/// The quotient and remainder of `leading(b)^(deg a - deg b + 1) * a` by `b`, which is not zero.
pub(super) fn pseudo_divide(
    a: &MultiPoly,
    b: &MultiPoly,
    variable: usize,
    budget: &Budget,
) -> Attempt<(MultiPoly, MultiPoly)> {
    let (low, lead) = (degree(b, variable), leading(b, variable));
    let (mut quotient, mut remainder) = (MultiPoly::zero(a.variables()), a.clone());
    for exponent in (low..=degree(a, variable)).rev() {
        let term = shifted(&remainder.coefficient(variable, exponent), variable, exponent - low);
        remainder = &product(&remainder, &lead, budget)? - &product(&term, b, budget)?;
        quotient = &product(&quotient, &lead, budget)? + &term;
    }
    Ok((quotient, remainder))
}

/// `b` and the regular subresultants of `a` and `b`, by falling degree, for `deg a >= deg b > 0`.
/// Wherever the two keep their degrees, the last whose leading coefficient is not zero is their gcd.
pub(super) fn subresultants(
    a: &MultiPoly,
    b: &MultiPoly,
    variable: usize,
    budget: &Budget,
) -> Attempt<Vec<MultiPoly>> {
    let divided = |p: &MultiPoly, q: &MultiPoly| p.div_exact(q).ok_or(GaveUp);
    let gap = degree(a, variable) - degree(b, variable);
    let mut principal = power(&leading(b, variable), gap, budget)?;
    let mut chain = vec![b.clone()];
    let mut next = pseudo_divide(a, b, variable, budget)?.1;
    while !next.is_empty() {
        let last = &chain[chain.len() - 1];
        let gap = degree(last, variable) - degree(&next, variable);
        let scale = power(&principal, gap - 1, budget)?;
        let raised = product(&power(&leading(&next, variable), gap - 1, budget)?, &next, budget)?;
        let regular = divided(&raised, &scale)?;
        let divisor = &(&scale * &principal) * &leading(last, variable);
        next = divided(&pseudo_divide(last, &next, variable, budget)?.1, &divisor)?;
        principal = leading(&regular, variable);
        chain.push(regular);
    }
    Ok(chain)
}

/// The irreducible factors of a primitive polynomial, with their multiplicities.
pub(super) fn factors(p: &MultiPoly, budget: &Budget) -> Attempt<Vec<(MultiPoly, u64)>> {
    if p.total_degree() == 1 {
        return Ok(vec![(p.clone(), 1)]);
    }
    // However few its terms, it is factored as a dense polynomial.
    let degree = p.total_degree();
    budget.spend(20 + (p.len() as u64 + degree) * words(p) * (1 + degree / 4))?;
    Ok(p.factor().ok_or(GaveUp)?.1)
}
