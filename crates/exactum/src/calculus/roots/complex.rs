//! All the roots of a polynomial with parameters.

use std::cmp::Ordering;

use super::{coprime_factors, numeric, roots};
use crate::algebra::Dense;
use crate::calculus::not_found;
use crate::function::Function::{Im, Re};
use crate::number::Number;
use crate::symbolic::{Branch, Condition, Expr, Signs, Symbol};
use crate::{Error, Result};

/// The distinct roots with their multiplicities, in no order. The last coefficient is not zero.
pub(crate) fn unordered_roots(
    coefficients: Vec<Expr>,
    branch: &Branch,
) -> Result<Vec<(Expr, usize)>> {
    let (x, mut found) = (Symbol::fresh("x"), Vec::new());
    let polynomial = Expr::from_coefficients(coefficients, &x.clone().into()).numerator();
    for (factor, [count]) in coprime_factors([&polynomial], &x, branch)? {
        let is_real = factor.coefficients().iter().map(|c| Condition::sign(c, Signs::REAL));
        if let Some(polynomial) = numeric(factor.coefficients()) {
            found.extend(polynomial.roots()?.into_iter().map(|(root, _)| (root.into(), count)));
        } else if factor.written_degree() == 1 {
            found.push((-factor.monic()?.coefficient(0), count));
        } else if branch.holds(&Condition::all(is_real))? {
            for root in roots(&factor, branch)? {
                match root.im.map(|im| im.scaled(&Number::i())) {
                    Some(im) => found.extend([(&root.re + &im, count), (root.re - im, count)]),
                    None => found.push((root.re, count)),
                }
            }
        } else {
            return Err(not_found("the roots of a polynomial whose coefficients are not real"));
        }
    }
    Ok(found)
}

/// The same in the order of the language.
pub(crate) fn complex_roots(
    polynomial: Dense<Expr>,
    mut branch: &Branch,
) -> Result<Vec<(Expr, usize)>> {
    let trimmed = polynomial.trimmed(&mut branch)?.into_coefficients();
    if trimmed.is_empty() {
        return Err(Error::singular("every number is a root of the zero polynomial"));
    }
    let mut sorted: Vec<(Expr, usize)> = Vec::new();
    for (root, count) in unordered_roots(trimmed, branch)? {
        let mut place = 0;
        while place < sorted.len() && compare(&root, &sorted[place].0, branch)?.is_gt() {
            place += 1;
        }
        sorted.insert(place, (root, count));
    }
    sorted.into_iter().map(|(root, count)| Ok((branch.refined(&root)?, count))).collect()
}

fn compare(a: &Expr, b: &Expr, branch: &Branch) -> Result<Ordering> {
    let part = |function, root: &Expr| root.call(function, &branch.context());
    let mut order = branch.is_zero(&part(Im, b)?)?.cmp(&branch.is_zero(&part(Im, a)?)?);
    for function in [Re, Im] {
        if order.is_eq() {
            order = branch.sign(&(part(function, a)? - part(function, b)?))?;
        }
    }
    Ok(order)
}
