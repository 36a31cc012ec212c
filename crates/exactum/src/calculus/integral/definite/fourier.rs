//! Integrals over the whole line of rational functions times sines and cosines, by residues.

use crate::calculus::dense::Dense;
use crate::calculus::dependence::{functions_of, grouped, ratio, slope_of};
use crate::calculus::line::ends::limit_of_continuous;
use crate::calculus::roots::{coprime_factors, roots};
use crate::calculus::{Approach, Limit};
use crate::function::Function::{Exp, Re};
use crate::symbolic::{Branch, Expr, Symbol};
use crate::{Number, Result};

/// The integral of each `r(x)*exp(i*w*x)` is taken as its finite part at the real poles, which
/// adds up to the true integral since those poles cancel in `f`.
pub(super) fn by_residues(f: &Expr, x: &Symbol, branch: &Branch) -> Result<Option<Expr>> {
    let (context, i) = (branch.context(), Number::i());
    let Some(bottom) =
        Dense::of(&f.denominator(), x)?.filter(|_| f.denominator().is_plainly_real())
    else {
        return Ok(None);
    };
    let bottom = bottom.trimmed(&mut &*branch)?;
    let exponentials = f.numerator().in_exponentials(&context)?;
    let mut waves = Vec::new();
    for (wave, amplitude) in
        grouped(&exponentials, |kernel| kernel.as_symbol().is_none() && kernel.depends_on(x))?
    {
        let slope = if wave.is_one() {
            Some(Expr::zero())
        } else {
            wave.argument_of(Exp).and_then(|u| slope_of(u, x))
        };
        let frequency = slope.map(|slope| slope.scaled(&-&i)).filter(Expr::is_plainly_real);
        let (Some(frequency), Some(top)) =
            (frequency, Dense::of(&(amplitude / exponentials.denominator())?, x)?)
        else {
            return Ok(None);
        };
        let sign = branch.sign(&frequency)?;
        if top.written_degree() + 1 + usize::from(sign.is_eq()) > bottom.written_degree()
            || !functions_of(&frequency, x).is_empty()
        {
            return Ok(None);
        }
        waves.push((wave, frequency, sign as i64, top));
    }
    let mut total = Expr::zero();
    for (factor, [order]) in coprime_factors([&f.denominator()], x, branch)? {
        for root in roots(&factor, branch)? {
            let poles = match root.im {
                Some(im) => {
                    let side = branch.sign(&im)? as i64;
                    vec![(&root.re + im.scaled(&i), side), (root.re - im.scaled(&i), -side)]
                }
                None if matches!(
                    limit_of_continuous(f, x, &Approach::Right(root.re.clone()), branch)?,
                    Limit::Finite(_)
                ) =>
                {
                    vec![(root.re, 0)]
                }
                None => return Ok(None),
            };
            for (pole, side) in poles {
                for (wave, frequency, sign, top) in
                    waves.iter().filter(|(_, _, sign, _)| sign + side != 0)
                {
                    let residue = residue(top, &bottom, &frequency.scaled(&i), &pole, order)?
                        * wave.at(x, &pole, &context)?;
                    total = total + residue * Expr::from(sign + side);
                }
            }
        }
    }
    let total = total.scaled(&(Number::pi() * i));
    if f.is_plainly_real() { total.call(Re, &context).map(Some) } else { Ok(Some(total)) }
}

/// Of `top/bottom*exp(rate*(x - pole))`, where `bottom` has a zero of this order.
fn residue(top: &Dense, bottom: &Dense, rate: &Expr, pole: &Expr, order: usize) -> Result<Expr> {
    let shift = Dense::from_iter([pole.clone(), Expr::one()]);
    let rest = Dense::from_iter(bottom.composed(&shift).coefficients().iter().skip(order).cloned());
    let exponential = (1..=order as i64)
        .scan(Expr::one(), |term, k| Some(std::mem::replace(term, &*term * rate * ratio(1, k))));
    let series = (&top.composed(&shift) * &Dense::from_iter(exponential))
        .over_modulo(&rest, &Dense::term(Expr::one(), order))?;
    Ok(series.coefficient(order - 1))
}
