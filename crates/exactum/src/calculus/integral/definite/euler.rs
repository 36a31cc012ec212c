//! Euler's integrals, which are values of `gamma`. They are known by their logarithmic derivatives.

use crate::Result;
use crate::calculus::dependence::{all_functions_of, grouped, varying_part};
use crate::calculus::line::Range;
use crate::calculus::line::ends::value_at;
use crate::function::Function::{Exp, Gamma};
use crate::symbolic::{Branch, Condition, Expr, Kernel, Kind, Signs, Symbol};

/// The integral of a sum of such integrands, which are smooth inside a range that starts at 0.
pub(super) fn by_gamma(
    f: &Expr,
    x: &Symbol,
    range: &Range,
    branch: &Branch,
) -> Result<Option<Expr>> {
    let is_power = |kernel: &Kernel| matches!(kernel.kind(), Kind::Power(_) | Kind::Call(Exp, _));
    if !all_functions_of(f, x).iter().all(is_power) {
        return Ok(None);
    } else if let Some(value) = of_product(f, x, range, branch)? {
        return Ok(Some(value));
    }
    let mut total = Expr::zero();
    for (part, coefficient) in grouped(f, |kernel| kernel.depends_on(x))? {
        let Some(value) = of_product(&(part / f.denominator())?, x, range, branch)? else {
            return Ok(None);
        };
        total = total + coefficient * value;
    }
    Ok(Some(total))
}

/// For a multiple of `x^s*exp(b*x^k)` or `x^s*(1 + b*x^k)^m`.
fn of_product(f: &Expr, x: &Symbol, range: &Range, branch: &Branch) -> Result<Option<Expr>> {
    let (context, variable, one) = (range.context(x, branch), Expr::from(x.clone()), Expr::one());
    let outer = branch.context();
    // `x*e'/e`, with powers as exponentials so that those of one base cancel.
    let elasticity = |e: &Expr| -> Result<Expr> {
        e.derivative(x, &context)?.in_exponentials(&context)? * &variable
            / e.in_exponentials(&context)?
    };
    let are_positive = |all: &[&Expr]| {
        branch.holds(&Condition::all(all.iter().map(|e| Condition::sign(e, Signs::POSITIVE))))
    };
    let growth = elasticity(f)?;
    let [top, bottom] = [growth.numerator(), growth.denominator()];
    let level = &bottom - varying_part(&bottom, x);
    if level.is_zero() || branch.is_zero(&level)? {
        return Ok(None);
    }
    let s = ((&top - varying_part(&top, x)) / &level)?;
    let is_exponential = !bottom.depends_on(x);
    let shape = if is_exponential { &growth - &s } else { (varying_part(&bottom, x) / level)? };
    if shape.is_zero() {
        return Ok(None);
    }
    let k = elasticity(&shape)?;
    if k.depends_on(x) || branch.is_zero(&k)? {
        return Ok(None);
    }
    let z = if is_exponential { (shape / &k)? } else { shape };
    let (b, p, sample) = (z.at(x, &one, &outer)?, ((&s + &one) / &k)?, range.sample());
    let m = ((growth - &s) * (&one + &z) / (&k * &z))?;
    let gamma = |e: &Expr| e.call(Gamma, &outer);
    let (model, value) = match &range.high {
        None if is_exponential && are_positive(&[&p, &-&b])? => {
            (z.call(Exp, &context)?, gamma(&p)? * (-b).pow(&-&p, &outer)?)
        }
        _ if is_exponential || m.depends_on(x) => return Ok(None),
        None if are_positive(&[&p, &b, &-(&m + &p)])? => (
            (&one + z).pow(&m, &context)?,
            (gamma(&p)? * gamma(&-(&m + &p))? * b.pow(&-&p, &outer)? / gamma(&-m)?)?,
        ),
        Some(high)
            if are_positive(&[&p, &k, &(&m + &one)])?
                && branch.is_zero(&(z.at(x, high, &outer)? + &one))? =>
        {
            let beta = (gamma(&p)? * gamma(&(&m + &one))? / gamma(&(&p + &m + &one))?)?;
            ((&one + z).pow(&m, &context)?, beta * (-b).pow(&-&p, &outer)?)
        }
        _ => return Ok(None),
    };
    let model = model.at(x, &sample, &outer)? * sample.pow(&s, &outer)?;
    let size = &k * Expr::from(branch.sign(&k)? as i64);
    value_at(f, x, &sample, branch)?.map(|height| height * value / (model * size)).transpose()
}
