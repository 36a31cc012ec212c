//! The first terms of the expansion of a function about a point.

use super::germ::Germs;
use super::limit::germ_of;
use super::{Approach, not_found, refuse_private};
use crate::symbolic::{Arm, Branch, Cases, Condition, Expr, Signs, Symbol};
use crate::{Error, ErrorKind, Result};

/// Higher orders take too long.
const HIGHEST_ORDER: i64 = 2000;

/// The terms whose exponent is below `order`, in the distance from the point or in `1/x`. Exponents
/// may be any real numbers, and coefficients may have logarithms. The approaches are the two sides of
/// a point, the left one first, or an infinity. Where the sides differ, each is an arm.
pub(crate) fn series(
    f: &Cases<Expr>,
    x: &Symbol,
    approaches: &[Approach],
    order: i64,
    branch: &Branch,
) -> Result<Cases<Result<Expr>>> {
    if order > HIGHEST_ORDER {
        return Err(Error::limit(format!("the order of a series is past the limit of {HIGHEST_ORDER}")));
    }
    let side = |approach| from_one_side(f, x, approach, order, branch);
    let [left @ Approach::Left(point), right] = approaches else {
        return Ok(Cases::total(approaches.first().map_or_else(|| Ok(Expr::zero()), side)));
    };
    let (above, below) = (side(right), side(left));
    if let (Ok(above), Ok(below)) = (&above, &below) {
        let mut germs = Germs::new(x, left, None, branch);
        if germs.germ(&(above - below)).and_then(|gap| germs.is_zero(&gap)) == Ok(true) {
            return Ok(Cases::total(Ok(above.clone())));
        }
    }
    let offset = Expr::from(x.clone()) - point;
    let arm = |signs, value| Arm { guard: Condition::sign(&offset, signs), value };
    Ok(Cases::new(vec![arm(Signs::NONNEGATIVE, above), arm(Signs::NEGATIVE, below)]))
}

fn from_one_side(f: &Cases<Expr>, x: &Symbol, approach: &Approach, order: i64, branch: &Branch) -> Result<Expr> {
    let mut germs = Germs::new(x, approach, None, branch);
    let mut chosen = None;
    for arm in f.arms() {
        if germs.truth(&arm.guard)?.known().ok_or_else(|| not_found("which case holds near the point"))? {
            chosen = Some(germ_of(&arm.value, &mut germs, branch)?);
            break;
        }
    }
    let germ = chosen.ok_or_else(|| Error::new(ErrorKind::Singular, "the function has no value near the point"))?;
    let variable = Expr::from(x.clone());
    let distance = match approach {
        Approach::Left(point) => point - variable,
        Approach::Right(point) => variable - point,
        Approach::Infinity => variable.recip()?,
        Approach::NegativeInfinity => -variable.recip()?,
    };
    let context = branch.context();
    let mut terms = Vec::new();
    for (exponent, coefficient) in germs.terms_below(&germ, order)? {
        if germs.oscillates(&coefficient) {
            return Err(not_found("a series, as the function oscillates"));
        }
        let power = match approach {
            Approach::Infinity => Expr::from(x.clone()).pow(&-exponent, &context)?,
            Approach::NegativeInfinity => (-Expr::from(x.clone())).pow(&-exponent, &context)?,
            _ => distance.pow(&exponent, &context)?,
        };
        terms.push(germs.restored(refuse_private(&coefficient)?, &distance)? * power);
    }
    branch.refined(&terms.into_iter().sum())
}
