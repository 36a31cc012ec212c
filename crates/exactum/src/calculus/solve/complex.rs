//! All the roots of a polynomial with parameters, whose factors are at most quadratic.

use std::cmp::Ordering;

use super::polynomial::{numeric, part, too_high};
use crate::algebra::Dense;
use crate::function::Function;
use crate::number::Number;
use crate::symbolic::{Branch, Condition, Expr, Signs, Symbol};
use crate::{Error, Result};

/// A root by its real and imaginary parts.
type Root = [Expr; 2];

/// The distinct roots with their multiplicities, in the order of the language.
pub(crate) fn complex_roots(
    polynomial: Dense<Expr>,
    mut branch: &Branch,
) -> Result<Vec<(Expr, usize)>> {
    let x = Symbol::fresh("x");
    let trimmed = polynomial.trimmed(&mut branch)?.into_coefficients();
    if trimmed.is_empty() {
        return Err(Error::singular("every number is a root of the zero polynomial"));
    }
    let mut sorted: Vec<(Root, usize)> = Vec::new();
    for (factor, count) in
        Expr::from_coefficients(trimmed, &x.clone().into()).numerator().factors().powers
    {
        for (root, times) in of_factor(&factor.coefficients_in(&x).ok_or_else(too_high)?, branch)? {
            let (mut place, mut order) = (0, Ordering::Greater);
            while place < sorted.len() && order.is_gt() {
                order = compare(&root, &sorted[place].0, branch)?;
                place += usize::from(order.is_gt());
            }
            if order.is_ne() {
                sorted.insert(place, (root, 0));
            }
            sorted[place].1 += times * count as usize;
        }
    }
    let whole = |([re, im], count): (Root, usize)| {
        Ok((branch.refined(&(re + im.scaled(&Number::i())))?, count))
    };
    sorted.into_iter().map(whole).collect()
}

fn of_factor(coefficients: &[Expr], branch: &Branch) -> Result<Vec<(Root, usize)>> {
    let context = branch.context();
    let parts = |root: Expr| {
        Ok::<Root, Error>([root.call(Function::Re, &context)?, root.call(Function::Im, &context)?])
    };
    if let Some(polynomial) = numeric(coefficients) {
        return polynomial
            .roots()?
            .into_iter()
            .map(|(root, count)| Ok((parts(root.into())?, count)))
            .collect();
    }
    let is_real = || {
        branch.holds(&Condition::all(coefficients.iter().map(|c| Condition::sign(c, Signs::REAL))))
    };
    match coefficients {
        [] | [_] => Ok(Vec::new()),
        [constant, slope] => Ok(vec![(parts((-constant / slope)?)?, 1)]),
        [c, b, a] if is_real()? => {
            let (centre, discriminant) = ((b / part(a, -2, 1))?, b.square() - part(&(a * c), 4, 1));
            let side = branch.sign(&discriminant)?;
            if side.is_eq() {
                return Ok(vec![([centre, Expr::zero()], 2)]);
            }
            let radius =
                (part(&discriminant, side as i64, 1).sqrt(&branch.context())? / part(a, 2, 1))?;
            let root = |offset: Expr| {
                if side.is_gt() {
                    [&centre + offset, Expr::zero()]
                } else {
                    [centre.clone(), offset]
                }
            };
            Ok(vec![(root(-&radius), 1), (root(radius), 1)])
        }
        _ => Err(too_high()),
    }
}

fn compare(a: &Root, b: &Root, branch: &Branch) -> Result<Ordering> {
    let mut order = branch.is_zero(&b[1])?.cmp(&branch.is_zero(&a[1])?);
    for (a, b) in a.iter().zip(b) {
        if order.is_eq() {
            order = branch.sign(&(a - b))?;
        }
    }
    Ok(order)
}
