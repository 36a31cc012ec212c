//! Partial fractions over the complex numbers.

use super::dense::Dense;
use super::not_found;
use super::roots::{any_root, coprime_factors, discriminant, roots};
use crate::symbolic::{Branch, Expr, Symbol};
use crate::{Number, Result};

pub(super) struct Pole {
    pub(super) point: Expr,
    /// Its imaginary part, if it is one of a conjugate pair.
    pub(super) height: Option<Expr>,
    /// Of the powers -1, -2 and so on of the distance.
    pub(super) coefficients: Vec<Expr>,
}

/// The distinct roots of a polynomial, as poles of its reciprocal with coefficients yet to be found.
fn poles_of(polynomial: &Expr, x: &Symbol, branch: &Branch) -> Result<Vec<Pole>> {
    let mut found = Vec::new();
    for (factor, [count]) in coprime_factors([polynomial], x, branch)? {
        let pole = |point, height| Pole { point, height, coefficients: vec![Expr::zero(); count] };
        if factor.written_degree() == 1 {
            found.push(pole(-factor.monic()?.coefficient(0), None));
            continue;
        } else if !factor.coefficients().iter().all(|c| branch.context().is_real(c)) {
            if factor.written_degree() > 2 {
                return Err(not_found("the roots of a polynomial whose coefficients are not real"));
            }
            let root = any_root(&discriminant(&factor), 2, branch)?;
            for root in [-&root, root] {
                found.push(pole(
                    ((root - factor.coefficient(1)) / (factor.lead() + factor.lead()))?,
                    None,
                ));
            }
            continue;
        }
        for root in roots(&factor, branch)? {
            match root.im {
                Some(im) => found.extend(
                    [-&im, im].map(|im| pole(&root.re + im.scaled(&Number::i()), Some(im))),
                ),
                None => found.push(pole(root.re, None)),
            }
        }
    }
    Ok(found)
}

/// The distinct roots of a polynomial, with their multiplicities.
pub(super) fn zeros_of(
    polynomial: &Expr,
    x: &Symbol,
    branch: &Branch,
) -> Result<Vec<(Expr, usize)>> {
    Ok(poles_of(polynomial, x, branch)?
        .into_iter()
        .map(|pole| (pole.point, pole.coefficients.len()))
        .collect())
}

/// The polynomial part and the poles of a rational function of `x`.
pub(super) fn partial_fractions(
    e: &Expr,
    x: &Symbol,
    mut branch: &Branch,
) -> Result<(Dense, Vec<Pole>)> {
    let [top, bottom] = Dense::fraction(e, &x.clone().into())?;
    let bottom = bottom.trimmed(&mut branch)?;
    let (polynomial, top) = top.div_rem(&bottom)?;
    let mut poles = poles_of(&e.denominator(), x, branch)?;
    for Pole { point, coefficients, .. } in &mut poles {
        let around = Dense::from_iter([point.clone(), Expr::one()]);
        let divisor = Dense::from_iter(
            bottom.composed(&around).into_coefficients().into_iter().skip(coefficients.len()),
        );
        let mut rest = top.composed(&around);
        for coefficient in coefficients.iter_mut().rev() {
            *coefficient = (rest.coefficient(0) / divisor.coefficient(0))?;
            rest = Dense::from_iter(
                (&rest - &divisor.scaled(coefficient)).into_coefficients().into_iter().skip(1),
            );
        }
    }
    Ok((polynomial, poles))
}
