//! Shorter forms of a formula, with the same derivative, poles and realness.

use super::integrator::Integrator;
use super::placeholders::{as_plain_log, log_by_square};
use crate::calculus::dense::Dense;
use crate::calculus::dependence::{
    all_functions_of, angle_of, functions_of, grouped, ratio, varying_part,
};
use crate::function::Function::{Abs, Atanh, Cos, Cosh, Log, Sin, Sinh, Tan, Tanh};
use crate::symbolic::{Context, Expr, Kernel, Kind, Symbol};
use crate::{Number, Result};

/// Protects against trying all the pairs of many logarithms, and all the terms of a long divisor.
const MOST_TRIED: usize = 12;

/// Protects against exact tests on the long numbers of a larger formula.
const LARGEST: usize = 1200;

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

fn smallest(first: Expr, others: impl IntoIterator<Item = Expr>) -> Expr {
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

/// A polynomial of even degree in the sine and the cosine of an angle, in those of twice the angle.
fn doubled(e: &Expr, angle: &Expr, [sine, cosine]: &[Expr; 2]) -> Result<Option<Expr>> {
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
fn half_angles(e: &Expr, f: &Expr, x: &Symbol) -> Result<Vec<(Expr, [Expr; 2])>> {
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
    } else if bottom.is_rational_function() || bottom.terms().len() > MOST_TRIED {
        return Ok(e.clone());
    }
    let matching = bottom.terms().iter().filter_map(|(monomial, scale)| {
        let (_, own) = e.terms().iter().find(|(other, _)| other == monomial)?;
        Some(e - Expr::from((own / scale).ok()?))
    });
    Ok(smallest(e.clone(), matching))
}

/// The logarithms that are added in `e`, each as its kernel, its argument and its constant factor.
fn added_logarithms(e: &Expr, x: &Symbol) -> Vec<(Expr, Expr, Expr)> {
    let added = |kernel: Kernel| {
        let u = as_plain_log(&kernel)?.clone();
        let [_, factor] = <[Expr; 2]>::try_from(e.coefficients_of(&kernel)?).ok()?;
        let has_real_constants = u.has_real_coefficients()
            && u.each_kernel().all(|k| k.depends_on(x) || k.is_plainly_real());
        (!factor.depends_on(x) && has_real_constants).then(|| (kernel.into(), u, factor))
    };
    functions_of(e, x).into_iter().filter_map(added).take(MOST_TRIED).collect()
}

/// The shortest `atanh((u - k*v)/(u + k*v))`, for a `k` of this sign that cancels a term.
fn area_tangent(u: &Expr, v: &Expr, sign: i64) -> Option<Expr> {
    let scales = u.terms().iter().filter_map(|(monomial, own)| {
        let (_, other) = v.terms().iter().find(|(other, _)| other == monomial)?;
        Some(Expr::from((own / other).ok()?.abs().ok()?) * Expr::from(sign))
    });
    let form = |k: Expr| ((u - &k * v) / (u + k * v)).ok()?.call(Atanh, &Context::blind()).ok();
    scales.take(4).filter_map(form).min_by_key(size)
}

/// A sine over its cosine, circular or hyperbolic.
fn as_tangent(e: &Expr) -> Option<Expr> {
    let (top, bottom) = (e.numerator(), e.denominator());
    [(Sin, Cos, Tan), (Sinh, Cosh, Tanh)].into_iter().find_map(|(odd, even, tangent)| {
        top.argument_of(odd)
            .filter(|u| bottom.argument_of(even) == Some(u))?
            .call(tangent, &Context::blind())
            .ok()
    })
}

impl Integrator<'_> {
    /// With two logarithms made one, or an `atanh`, wherever that is shorter.
    pub(super) fn with_logarithms_joined(&self, mut e: Expr, f: &Expr, x: &Symbol) -> Result<Expr> {
        if size(&e) > LARGEST {
            return Ok(e);
        }
        let logarithms = added_logarithms(&e, x);
        let mut used = vec![false; logarithms.len()];
        for (j, (first, u, a)) in logarithms.iter().enumerate() {
            for (k, (second, v, b)) in logarithms.iter().enumerate().skip(j + 1) {
                // The sine goes above the cosine.
                let is_flipped = u.argument_of(Cos).or(u.argument_of(Cosh)).is_some();
                let (top, bottom) = if is_flipped { (v, u) } else { (u, v) };
                if !used[j]
                    && !used[k]
                    && (a + b).is_zero()
                    && let Some(joined) = self.log_of_quotient(top, bottom, f, x)?
                {
                    e = e + a * (if is_flipped { -joined } else { joined } - first + second);
                    (used[j], used[k]) = (true, true);
                }
            }
        }
        // A product of conjugates is shorter than they are. With equal weights it has no new zero.
        let logarithms = added_logarithms(&e, x);
        let mut used = vec![false; logarithms.len()];
        for (j, (long, u, a)) in logarithms.iter().enumerate() {
            for (k, (short, v, b)) in logarithms.iter().enumerate() {
                if j == k
                    || used[j]
                    || used[k]
                    || size(v) > size(u)
                    || (u.is_rational_function() && a != b)
                {
                    continue;
                }
                let product = on_unit_circle(&(u * v), x)?;
                if product.terms().len() + usize::from(a != b) <= u.terms().len()
                    && size(&product) <= size(u) + 1
                {
                    let is_whole = product.terms().len() > 1 && product.is_rational_function();
                    let log = if is_whole {
                        super::placeholders::plain_log(&product)?
                    } else {
                        self.log(&product, x)?
                    };
                    e = e + a * (log - long - short);
                    (used[j], used[k]) = (true, true);
                }
            }
        }
        Ok(e)
    }

    /// A short form of `log(abs(u/v))`, up to a constant.
    fn log_of_quotient(&self, u: &Expr, v: &Expr, f: &Expr, x: &Symbol) -> Result<Option<Expr>> {
        let (product, mut forms) = (on_unit_circle(&(u * v), x)?, Vec::new());
        let is_real = u.is_plainly_real() && v.is_plainly_real();
        if let [(angle, pair)] = &half_angles(&product, f, x)?[..]
            && let (Some(u), Some(v)) =
                (doubled(&u.square(), angle, pair)?, doubled(&v.square(), angle, pair)?)
        {
            forms.extend(area_tangent(&u, &v, 1).filter(|_| is_real));
        }
        let has_roots =
            |e: &Expr| functions_of(e, x).iter().any(|kernel| kernel.as_radical().is_some());
        let by_factors = || Some(self.sign_where_real(u, f, x)? * self.sign_where_real(v, f, x)?);
        let by_product = || (!has_roots(&product)).then(|| self.sign_where_real(&product, f, x))?;
        if let Some(sign) = by_product().or_else(by_factors) {
            forms.extend(area_tangent(u, v, sign).map(|form| form * Expr::from(2)));
        } else if let Ok(quotient) = u / v {
            let quotient = as_tangent(&quotient).unwrap_or(quotient);
            let size = Kind::Call(Abs, quotient.clone()).unevaluated();
            forms.push(if is_real {
                Kind::Call(Log, size).unevaluated()
            } else {
                log_by_square(&quotient)
            });
        }
        let apart = size(u) + size(v) + 8;
        Ok(forms.into_iter().min_by_key(size).filter(|form| size(form) < apart))
    }
}
