//! Complete elliptic integrals of the first and the second kind.

use crate::Result;
use crate::calculus::dense::Dense;
use crate::calculus::dependence::{functions_of, grouped, ratio};
use crate::calculus::line::ends::value_at;
use crate::calculus::line::{Range, Smooth};
use crate::calculus::pi;
use crate::function::Function::{Cos, EllipticE, EllipticK, Sin};
use crate::symbolic::{Branch, Condition, Expr, Signs, Symbol};

/// From 0 to `pi/2`, of a sum of odd powers of one root `sqrt(a + b*sin(x)^2)`, however it is written.
pub(super) fn complete(f: &Expr, x: &Symbol, branch: &Branch) -> Result<Option<Expr>> {
    let range = Range { low: Some(Expr::zero()), high: Some(pi() * ratio(1, 2)) };
    if !Smooth::on(f, x, &range, branch)?.is_some_and(|piece| piece.is_real()) {
        return Ok(None);
    }
    let mut total = Expr::zero();
    for (roots, top) in grouped(f, |kernel| kernel.as_radical().is_some() && kernel.depends_on(x))?
    {
        let Some(value) = of_product(&(roots * top / f.denominator())?, x, branch)? else {
            return Ok(None);
        };
        total = total + value;
    }
    Ok(Some(total))
}

/// A rational function of the sine and the cosine, in the square `u` of the sine.
fn in_square(e: &Expr, x: &Symbol, u: &Symbol, branch: &Branch) -> Result<Option<Expr>> {
    let [sine, cosine] =
        [Sin, Cos].map(|function| Expr::from(x.clone()).call(function, &branch.context()));
    let (mut e, u) = (e.clone(), Expr::from(u.clone()));
    for (wave, square) in [(sine?, u.clone()), (cosine?, Expr::one() - u)] {
        let Some(kernel) = wave.as_kernel() else { return Ok(None) };
        let sides = Dense::fraction(&e, kernel)?;
        if sides
            .iter()
            .flat_map(|p| p.coefficients().iter().skip(1).step_by(2))
            .any(|c| !c.is_zero())
        {
            return Ok(None);
        }
        let [top, bottom] = sides.map(|p| {
            Expr::from_coefficients(p.into_coefficients().into_iter().step_by(2), &square)
        });
        e = (top / bottom)?;
    }
    Ok(Some(e).filter(|e| !e.depends_on(x)))
}

fn of_product(f: &Expr, x: &Symbol, branch: &Branch) -> Result<Option<Expr>> {
    let (context, u) = (branch.context(), Symbol::fresh("square"));
    let Some(square) =
        in_square(&f.square(), x, &u, branch)?.filter(|e| functions_of(e, &u).is_empty())
    else {
        return Ok(None);
    };
    let varying = square.factors().powers.into_iter().filter(|(factor, _)| factor.depends_on(&u));
    let outside: Expr =
        varying.map(|(factor, count)| factor.powi(count.div_euclid(2))).product::<Result<_>>()?;
    let Some(line) =
        Dense::of(&(square / outside.square())?, &u)?.filter(|p| p.written_degree() == 1)
    else {
        return Ok(None);
    };
    let ends = [line.coefficient(0), line.at(&Expr::one())];
    if !branch
        .holds(&Condition::all(ends.iter().map(|end| Condition::sign(end, Signs::POSITIVE))))?
        || branch.is_zero(&line.lead())?
    {
        return Ok(None);
    }
    // The integrand is smooth, so one sign serves for the whole range.
    let mut sign = 0;
    for (turns, square) in [(4, ratio(1, 2)), (6, ratio(1, 4)), (3, ratio(3, 4))] {
        if sign == 0
            && let Some(height) = value_at(f, x, &(pi() * ratio(1, turns)), branch)?
        {
            sign = branch.sign(&(height * outside.at(&u, &square, &context)?))? as i64;
        }
    }
    // From here on `u` stands for `1 - m*sin(x)^2`.
    let (m, one) = ((-line.lead() / &ends[0])?, Expr::one());
    let [top, bottom] = Dense::fraction(
        &outside.at(&u, &((&one - Expr::from(u.clone())) / &m)?, &context)?,
        &u.clone().into(),
    )?;
    if sign == 0 || !bottom.without_leading().is_zero() {
        return Ok(None);
    }
    // The integrals of the odd powers `k` obey `(k + 2)*j(k + 2) = (k + 1)*(2 - m)*j(k) - k*(1 - m)*j(k - 2)`.
    let mut powers = vec![m.call(EllipticK, &context)?, m.call(EllipticE, &context)?];
    let middle = |k: i64| (Expr::from(2) - &m) * Expr::from(k + 1);
    for j in 0..top.written_degree() {
        let k = 2 * j as i64 + 1;
        powers.push(
            (middle(k) * &powers[j + 1] - (&one - &m) * &powers[j] * Expr::from(k))
                * ratio(1, k + 2),
        );
    }
    let lowest = bottom.written_degree();
    for k in (1..lowest.max(1) as i64).map(|j| 1 - 2 * j) {
        powers.insert(
            0,
            ((middle(k) * &powers[0] - &powers[1] * Expr::from(k + 2))
                / ((&one - &m) * Expr::from(k)))?,
        );
    }
    let sum: Expr = top
        .coefficients()
        .iter()
        .zip(&powers[usize::from(lowest == 0)..])
        .map(|(c, j)| c * j)
        .sum();
    (sum * ends[0].sqrt(&context)? * Expr::from(sign) / bottom.lead()).map(Some)
}
