//! Shorter forms of a formula, with the same derivative, poles and realness.

use super::placeholders::has_roots;
use crate::calculus::dense::Dense;
use crate::calculus::dependence::{
    all_functions_of, angle_of, functions_of, grouped, ratio, varying_part, with_angles_of,
};
use crate::function::Function::{Cos, Sin};
use crate::symbolic::{Context, Expr, Kernel, Symbol};
use crate::{Number, Result};

/// Protects against trying all the pairs of many logarithms, and all the terms of a long divisor.
pub(super) const MOST_TRIED: usize = 12;

/// About the number of leaves and operations in the printed form.
pub(super) fn size(e: &Expr) -> usize {
    let of_number = |c: &Number| match c.as_rational() {
        Some(q) if q.is_integer() => usize::from(!q.is_one()),
        Some(_) => 2,
        None => 3 + 2 * c.size(),
    };
    let of_power = |(kernel, count): &(Kernel, u32)| {
        1 + usize::from(*count > 1) + kernel.arguments().iter().map(size).sum::<usize>()
    };
    let of_sum = |e: &Expr| {
        let terms = e
            .terms()
            .iter()
            .map(|(m, c)| 1 + of_number(c) + m.factors().iter().map(of_power).sum::<usize>());
        terms.sum::<usize>()
    };
    of_sum(e) + if e.is_polynomial() { 0 } else { 1 + of_sum(&e.denominator()) }
}

pub(super) fn smallest(first: Expr, others: impl IntoIterator<Item = Expr>) -> Expr {
    [first].into_iter().chain(others).min_by_key(size).unwrap_or_else(Expr::zero)
}

/// The sines and cosines of the angles that stand outside all other functions.
fn wave_pairs(e: &Expr, x: &Symbol) -> Result<Vec<(Expr, [Expr; 2])>> {
    let (mut pairs, blind) = (Vec::<(Expr, [Expr; 2])>::new(), Context::blind());
    for angle in functions_of(e, x).iter().filter_map(angle_of) {
        if pairs.iter().all(|(known, _)| known != angle) {
            pairs.push((angle.clone(), [angle.call(Sin, &blind)?, angle.call(Cos, &blind)?]));
        }
    }
    Ok(pairs)
}

/// With `sin^2 + cos^2 = 1` used where that shortens it.
pub(super) fn on_unit_circle(e: &Expr, x: &Symbol) -> Result<Expr> {
    let mut e = e.clone();
    for (_, [sine, cosine]) in wave_pairs(&e, x)? {
        let reduced = |side: Expr| {
            let without = |own: &Expr, other: &Expr| {
                let coefficients = side.coefficients_of(own.as_kernel()?)?;
                let square = Expr::one() - other.square();
                let part = |start| {
                    Expr::from_coefficients(
                        coefficients.iter().skip(start).step_by(2).cloned(),
                        &square,
                    )
                };
                Some(part(0) + part(1) * own)
            };
            let circle = sine.square() + cosine.square();
            let mut divided = side.clone();
            while let Some(quotient) =
                (&divided / &circle).ok().filter(|q| q.is_polynomial() && !q.is_zero())
            {
                divided = quotient;
            }
            smallest(
                divided,
                [without(&sine, &cosine), without(&cosine, &sine)].into_iter().flatten(),
            )
        };
        if let Ok(shorter) = reduced(e.numerator()) / reduced(e.denominator()) {
            e = shorter;
        }
    }
    Ok(e)
}

/// With the multiples of an angle that stand outside all other functions written in that angle.
pub(super) fn with_single_angles(e: &Expr, x: &Symbol) -> Result<Expr> {
    let waves: Expr = wave_pairs(e, x)?.into_iter().map(|(_, [sine, _])| sine).sum();
    let single = e.replace_kernels(|kernel| {
        let single = || with_angles_of(&kernel.clone().into(), &waves, x, &Context::blind());
        angle_of(kernel).filter(|_| kernel.depends_on(x)).map(|_| Ok(single()?.1)).transpose()
    })?;
    on_unit_circle(&single, x)
}

/// A polynomial of even degree in the sine and the cosine of an angle, in those of twice the angle.
pub(super) fn doubled(e: &Expr, angle: &Expr, [sine, cosine]: &[Expr; 2]) -> Result<Option<Expr>> {
    let (Some(sine), Some(cosine)) = (sine.as_kernel(), cosine.as_kernel()) else {
        return Ok(None);
    };
    let [s, c] = [Sin, Cos].map(|function| (angle + angle).call(function, &Context::blind()));
    let (s, c, half) = (s? * ratio(1, 2), c? * ratio(1, 2), ratio(1, 2));
    let mut sum = Expr::zero();
    for (wave, factor) in grouped(e, |kernel| kernel == sine || kernel == cosine)? {
        let [j, k] = [sine, cosine].map(|kernel| i64::from(wave.terms()[0].0.exponent(kernel)));
        if (j + k) % 2 == 1 {
            return Ok(None);
        }
        sum =
            sum + factor * (&half - &c).powi(j / 2)? * (&half + &c).powi(k / 2)? * s.powi(j % 2)?;
    }
    Ok(Some(sum))
}

/// The angles of `e` that are halves of what the integrand has.
pub(super) fn half_angles(e: &Expr, f: &Expr, x: &Symbol) -> Result<Vec<(Expr, [Expr; 2])>> {
    let (given, mut pairs) = (all_functions_of(f, x), wave_pairs(e, x)?);
    pairs.retain(|(angle, _)| !given.iter().any(|kernel| angle_of(kernel) == Some(angle)));
    Ok(pairs)
}

/// With no half angle in the denominator. A divisor is made even by a factor that it has already.
pub(super) fn with_double_angles(e: &Expr, f: &Expr, x: &Symbol) -> Result<Expr> {
    let bottom = e.denominator();
    let [(angle, pair)] = &half_angles(&bottom, f, x)?[..] else { return Ok(e.clone()) };
    let factors = bottom.factors().powers.into_iter().map(|(factor, _)| factor);
    for factor in [Expr::one()].into_iter().chain(factors) {
        let [top, bottom] =
            [e.numerator(), bottom.clone()].map(|side| doubled(&(side * &factor), angle, pair));
        if let (Some(top), Some(bottom)) = (top?, bottom?) {
            let forms = [e.clone(), (top / bottom)?].map(|e| with_best_constant(&e, f, x));
            let [plain, whole] = forms;
            return Ok(smallest(whole?, [plain?]));
        }
    }
    Ok(e.clone())
}

/// With the constant added that cancels the most, or that leaves a multiple of a power.
pub(super) fn with_best_constant(e: &Expr, f: &Expr, x: &Symbol) -> Result<Expr> {
    let bottom = e.denominator();
    if !bottom.depends_on(x) {
        let e = varying_part(e, x);
        if let Some(p) =
            Dense::of(&e, x)?.filter(|_| e.terms().len() > 4 && f.is_rational_function())
            && let Some((factor, _)) =
                f.factors().powers.into_iter().find(|(p, count)| *count > 2 && p.terms().len() > 1)
            && let Some(factor) = Dense::of(&factor, x)?
                .filter(|p| p.written_degree() > 0 && p.lead().as_constant().is_some())
            && let [constant] = p.remainder(&factor)?.coefficients()
        {
            return Ok(e - constant);
        }
        return Ok(e);
    } else if (bottom.is_rational_function() && !has_roots(e, x))
        || bottom.terms().len() > MOST_TRIED
    {
        return Ok(e.clone());
    }
    let matching = bottom.terms().iter().filter_map(|(monomial, scale)| {
        let (_, own) = e.terms().iter().find(|(other, _)| other == monomial)?;
        Some(e - Expr::from((own / scale).ok()?))
    });
    Ok(smallest(e.clone(), matching))
}
