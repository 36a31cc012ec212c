//! Powers of the variable times Gaussians, exponentials, sines and cosines, over the whole line.

use super::mellin::{in_exponentials, real_if_so};
use crate::Result;
use crate::calculus::dense::Dense;
use crate::calculus::dependence::{grouped, ratio};
use crate::calculus::line::ends::limit_of_continuous;
use crate::calculus::{Approach, Limit, pi};
use crate::function::Function::{Erfi, Exp, Re};
use crate::symbolic::{Branch, Condition, Expr, Signs, Symbol};

/// Each term is taken by its finite part at zero, where `f` itself has no pole.
pub(super) fn over_line(f: &Expr, x: &Symbol, branch: &Branch) -> Result<Option<Expr>> {
    let (context, g) = (branch.context(), in_exponentials(f, x, &branch.context())?);
    let Some(bottom) = Dense::of(&g.denominator(), x)?.filter(|p| p.without_leading().is_zero())
    else {
        return Ok(None);
    };
    let (pole, mut total) = (bottom.written_degree(), Expr::zero());
    for (wave, amplitude) in
        grouped(&g, |kernel| kernel.as_symbol().is_none() && kernel.depends_on(x))?
    {
        let exponent = wave.argument_of(Exp).map(|u| Dense::of(u, x)).transpose()?.flatten();
        let (Some(exponent), Some(amplitude)) =
            (exponent.filter(|p| p.written_degree() == 2), Dense::of(&amplitude, x)?)
        else {
            return Ok(None);
        };
        let (b, c) = (exponent.coefficient(1), -exponent.lead());
        if !branch.holds(&Condition::sign(&c.call(Re, &context)?, Signs::POSITIVE))? {
            return Ok(None);
        }
        let centre = (&b * ratio(1, 2) / c.sqrt(&context)?)?;
        let height =
            (pi().sqrt(&context)? * centre.square().call(Exp, &context)? / c.sqrt(&context)?)?;
        // The moments `m` obey `(k + 1)*m(k) + b*m(k + 1) = 2*c*m(k + 2)`. They start at -1 and 0.
        let mut moments = vec![pi() * centre.call(Erfi, &context)?, height];
        for k in 0..amplitude.written_degree() {
            moments.push(
                ((&moments[k] * Expr::from(k as i64) + &b * &moments[k + 1]) * ratio(1, 2) / &c)?,
            );
        }
        for k in 1..pole.max(1) {
            moments.insert(
                0,
                (&b * &moments[0] - &c * &moments[1] * Expr::from(2)) * ratio(1, k as i64),
            );
        }
        let terms = amplitude.coefficients().iter().zip(&moments[usize::from(pole == 0)..]);
        total = total
            + terms.map(|(a, m)| a * m).sum::<Expr>()
                * exponent.coefficient(0).call(Exp, &context)?;
    }
    if pole > 0
        && !matches!(
            limit_of_continuous(f, x, &Approach::Right(Expr::zero()), branch)?,
            Limit::Finite(_)
        )
    {
        return Ok(None);
    }
    real_if_so((total / bottom.lead())?, f, &context).map(Some)
}
