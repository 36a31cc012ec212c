//! The first terms of the expansion of a function about a point.

use super::germ::Germs;
use super::germ_of;
use crate::calculus::{Approach, not_found, refuse_private};
use crate::form::Form;
use crate::symbolic::{Arm, Branch, Cases, Condition, Expr, Signs, Symbol};
use crate::{Error, Result};

/// Higher orders take too long.
const HIGHEST_ORDER: i64 = 2000;

#[derive(Clone)]
pub(crate) struct Expansion {
    pub(crate) value: Expr,
    /// Term by term, in powers of the distance.
    pub(crate) form: Form,
}

/// The terms whose exponent is below `order`, in the distance from the point or in `1/x`. Exponents
/// may be any real numbers, and coefficients may have logarithms. The approaches are the two sides of
/// a point, the left one first, or an infinity. Where the sides differ, each is an arm.
pub(crate) fn series(
    f: &Cases<Expr>,
    x: &Symbol,
    approaches: &[Approach],
    order: i64,
    branch: &Branch,
) -> Result<Cases<Result<Expansion>>> {
    if order > HIGHEST_ORDER {
        return Err(Error::limit(format!(
            "the order of a series is past the limit of {HIGHEST_ORDER}"
        )));
    }
    let side = |approach| from_one_side(f, x, approach, order, branch);
    let [left @ Approach::Left(point), right] = approaches else {
        let only = approaches.first().ok_or_else(|| not_found("the point of the series"))?;
        return Ok(Cases::total(side(only)));
    };
    let (above, below) = (side(right), side(left));
    if let (Ok(above), Ok(below)) = (&above, &below) {
        let mut germs = Germs::new(x, left, None, branch);
        if germs.germ(&(&above.value - &below.value)).and_then(|gap| germs.is_zero(&gap))
            == Ok(true)
        {
            return Ok(Cases::total(Ok(above.clone())));
        }
    }
    let offset = Expr::from(x.clone()) - point;
    let arm = |signs, value| Arm { guard: Condition::sign(&offset, signs), value };
    Ok(Cases::new(vec![arm(Signs::NONNEGATIVE, above), arm(Signs::NEGATIVE, below)]))
}

fn from_one_side(
    f: &Cases<Expr>,
    x: &Symbol,
    approach: &Approach,
    order: i64,
    branch: &Branch,
) -> Result<Expansion> {
    let mut germs = Germs::new(x, approach, None, branch);
    let mut chosen = None;
    for arm in f.arms() {
        if germs
            .truth(&arm.guard)?
            .known()
            .ok_or_else(|| not_found("which case holds near the point"))?
        {
            chosen = Some(germ_of(&arm.value, &mut germs, branch)?);
            break;
        }
    }
    let germ = chosen.ok_or_else(|| Error::singular("the function has no value near the point"))?;
    let variable = Expr::from(x.clone());
    let (base, sign) = match approach {
        Approach::Left(point) => (point - variable, 1),
        Approach::Right(point) => (variable - point, 1),
        Approach::Infinity => (variable, -1),
        Approach::NegativeInfinity => (-variable, -1),
    };
    let (mut values, mut forms) = (Vec::new(), Vec::new());
    for (exponent, coefficient) in germs.terms_below(&germ, order)? {
        if germs.oscillates(&coefficient) {
            return Err(not_found("a series, as the function oscillates"));
        }
        let coefficient =
            branch.refined(&germs.restored(refuse_private(&coefficient)?, &base.powi(sign)?)?)?;
        let exponent = branch.refined(&(exponent * Expr::from(sign)))?;
        if !coefficient.is_zero() {
            values.push(&coefficient * base.pow(&exponent, &branch.context())?);
            // A first power of the distance keeps its brackets.
            forms.push(match exponent.is_zero() {
                true => coefficient.form().into_terms(),
                false => vec![term_form(&coefficient, &base, &exponent)],
            });
        }
    }
    let form = if forms.is_empty() { Form::integer(0) } else { Form::Sum(forms.concat()) };
    Ok(Expansion { value: values.into_iter().sum(), form })
}

fn term_form(coefficient: &Expr, base: &Expr, exponent: &Expr) -> Form {
    if let ([_], [_]) = (coefficient.terms(), base.terms()) {
        return (coefficient * Expr::raw_power(Some(base), exponent)).form();
    }
    coefficient.form_times_power(base, exponent)
}
