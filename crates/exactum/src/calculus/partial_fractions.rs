//! Partial fractions over the factors that `factor` finds, in cases where factors can meet.

use super::dense::Dense;
use super::roots::coprime_basis;
use crate::form::Form;
use crate::symbolic::{Branch, Expr, Symbol};
use crate::{Error, Result};

/// A rational function of `x` as it is on the branch, and its form as a polynomial plus fractions
/// `p/q^k` with `p` of lower degree than `q`.
pub(crate) fn partial_fractions(e: &Expr, x: &Symbol, branch: &Branch) -> Result<(Expr, Form)> {
    let variable = Expr::from(x.clone());
    let polynomial = |e: &Expr| {
        Dense::of(e, x)?.ok_or_else(|| {
            let name = x.name();
            Error::domain(format!(
                "the argument of `apart` must be a rational function of `{name}`"
            ))
        })
    };
    let refined =
        |p: &Dense| p.coefficients().iter().map(|c| branch.refined(c)).collect::<Result<Dense>>();
    let top = polynomial(&e.numerator())?;
    let bottom = polynomial(&e.denominator())?.trimmed(&mut &*branch)?;
    if bottom.is_zero() {
        return Err(Error::singular("the denominator is zero"));
    }
    let mut pending = Vec::new();
    for (factor, count) in e.denominator().factored_fully()?.powers {
        pending.push((polynomial(&factor)?, [count.unsigned_abs() as usize]));
    }
    let mut factors = Vec::new();
    for (factor, [count]) in coprime_basis(pending, branch)? {
        let primitive = refined(&factor)?.at(&variable).numerator().split_content().2;
        let is_falling = polynomial(&primitive)?.lead().looks_negative();
        factors.push((if is_falling { -primitive } else { primitive }, count));
    }
    factors.sort();
    let powers: Vec<Dense> = factors
        .iter()
        .map(|(factor, count)| Ok(polynomial(factor)?.power(*count)))
        .collect::<Result<_>>()?;
    let whole = powers.iter().fold(Dense::one(), |product, power| &product * power);
    let top = refined(&top)?.scaled(&(whole.lead() / branch.refined(&bottom.lead())?)?);
    let (quotient, proper) = top.div_rem(&whole)?;
    let mut terms = Vec::from_iter((!quotient.is_zero()).then(|| quotient.at(&variable).form()));
    for ((factor, count), power) in factors.iter().zip(&powers) {
        let (mut rest, base) =
            (proper.over_modulo(&whole.quotient(power)?, power)?, polynomial(factor)?);
        let falling = base.coefficients().iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        let falling = falling.map(|(k, c)| Dense::term(c.clone(), k).at(&variable).form());
        let (start, base_form) = (terms.len(), Form::sum(falling));
        for exponent in (1..=*count as i64).rev() {
            let (higher, digit) = rest.div_rem(&base)?;
            if !digit.is_zero() {
                terms.insert(start, digit.at(&variable).form_over_power(&base_form, exponent));
            }
            rest = higher;
        }
    }
    Ok(((top.at(&variable) / whole.at(&variable))?, Form::sum(terms)))
}
