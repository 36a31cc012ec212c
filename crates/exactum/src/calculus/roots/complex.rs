//! All the roots of a polynomial with parameters.

use std::cmp::Ordering;

use super::{Factor, coprime_basis, numeric, roots};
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
    roots_of_product(vec![coefficients], branch)
}

/// The same for a product of such polynomials, which is not multiplied out.
pub(crate) fn roots_of_product(
    polynomials: Vec<Vec<Expr>>,
    branch: &Branch,
) -> Result<Vec<(Expr, usize)>> {
    let (x, mut found, mut pending) = (Symbol::fresh("x"), Vec::new(), Vec::<Factor<1>>::new());
    for coefficients in polynomials {
        let polynomial = Expr::from_coefficients(coefficients, &x.clone().into()).numerator();
        for (factor, count) in polynomial.factors().powers {
            let Some(factor) = Dense::of(&factor, &x)? else { continue };
            match pending.iter_mut().find(|(known, _)| *known == factor) {
                Some((_, [total])) => *total += count as usize,
                None if factor.written_degree() > 0 => pending.push((factor, [count as usize])),
                None => {}
            }
        }
    }
    for (factor, [count]) in coprime_basis(pending, branch)? {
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
    in_order(unordered_roots(trimmed, branch)?, branch)
}

/// Distinct roots in the order of the language.
pub(crate) fn in_order(roots: Vec<(Expr, usize)>, branch: &Branch) -> Result<Vec<(Expr, usize)>> {
    let mut sorted: Vec<(Expr, usize)> = Vec::new();
    for (root, count) in roots {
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
