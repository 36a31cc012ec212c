//! Fewer and shorter logarithms, with the same derivative, poles and realness.

use super::super::placeholders::{as_plain_log, has_roots, log_by_square, plain_log};
use super::super::shorten::{MOST_TRIED, doubled, half_angles};
use super::{Integrator, on_unit_circle, size};
use crate::Result;
use crate::calculus::dependence::{functions_of, ratio};
use crate::function::Function::{Abs, Atanh, Cos, Cosh, Exp, Log, Sin, Sinh, Tan, Tanh};
use crate::symbolic::{Context, Expr, Kernel, Kind, Symbol};

/// Protects against exact tests on the long numbers of a larger formula.
const LARGEST: usize = 1200;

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

/// A sine over its cosine, circular or hyperbolic. The latter may be written with an exponential.
fn as_tangent(e: &Expr) -> Option<Expr> {
    let (top, bottom) = (e.numerator(), e.denominator());
    if (&bottom - &top) == Expr::from(2)
        && let Some(u) = (&top + Expr::one()).argument_of(Exp).filter(|u| u.is_plainly_real())
    {
        return (u * ratio(1, 2)).call(Tanh, &Context::blind()).ok();
    }
    [(Sin, Cos, Tan), (Sinh, Cosh, Tanh)].into_iter().find_map(|(odd, even, tangent)| {
        top.argument_of(odd)
            .filter(|u| bottom.argument_of(even) == Some(u))?
            .call(tangent, &Context::blind())
            .ok()
    })
}

/// The size of two logarithms.
fn size_apart(u: &Expr, v: &Expr) -> usize {
    size(u) + size(v) + 8
}

/// `join` gives a form of `log(abs(u/v))` up to a constant, if it has a short one.
fn with_quotients(
    mut e: Expr,
    x: &Symbol,
    join: impl Fn(&Expr, &Expr) -> Result<Option<Expr>>,
) -> Result<Expr> {
    let logarithms = added_logarithms(&e, x);
    let mut used = vec![false; logarithms.len()];
    for (j, (first, u, a)) in logarithms.iter().enumerate() {
        for (k, (second, v, b)) in logarithms.iter().enumerate().skip(j + 1) {
            // The sine goes above the cosine.
            let is_flipped = u.argument_of(Cos).or(u.argument_of(Cosh)).is_some()
                || as_tangent(&(v / u)?).is_some();
            let (top, bottom) = if is_flipped { (v, u) } else { (u, v) };
            if !used[j]
                && !used[k]
                && (a + b).is_zero()
                && let Some(joined) = join(top, bottom)?
            {
                e = e + a * (if is_flipped { -joined } else { joined } - first + second);
                (used[j], used[k]) = (true, true);
            }
        }
    }
    Ok(e)
}

impl Integrator<'_> {
    /// With two logarithms made one, or an `atanh`, wherever that is shorter.
    pub(super) fn with_logarithms_joined(&self, e: Expr, f: &Expr, x: &Symbol) -> Result<Expr> {
        if size(&e) > LARGEST {
            return Ok(e);
        }
        let plain = with_quotients(e.clone(), x, |u, v| self.log_of_quotient(u, v, f, x))?;
        // The squares have one sign, whatever those of `u` and `v`.
        let by_squares = |e| {
            with_quotients(e, x, |u, v| {
                let area = has_roots(u, x).then(|| area_tangent(&u.square(), &v.square(), 1));
                Ok(area.flatten().filter(|area| size(area) < size_apart(u, v)))
            })
        };
        let plain = self.with_norms_cancelled(self.with_products(plain, x)?, f, x)?;
        let (plain, squared) = (by_squares(plain)?, by_squares(e)?);
        // A logarithm gains an `abs` or a square when it is revealed, but is easier to read.
        Ok(if 4 * size(&squared) < 3 * size(&plain) { squared } else { plain })
    }

    /// A product of conjugates is shorter than they are. With equal weights it has no new zero.
    fn with_products(&self, mut e: Expr, x: &Symbol) -> Result<Expr> {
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
                    let with = |log: Expr| &e + a * (log - long - short);
                    let whole = is_whole.then(|| plain_log(&product)).transpose()?.map(with);
                    e = whole
                        .into_iter()
                        .chain([with(self.log(&product, x)?)])
                        .min_by_key(size)
                        .unwrap_or(e.clone());
                    (used[j], used[k]) = (true, true);
                }
            }
        }
        Ok(e)
    }

    /// `2*log(u)` is `log(u/v) + log(u*v)`. For a conjugate `v`, the last may cancel other logarithms.
    fn with_norms_cancelled(&self, mut e: Expr, f: &Expr, x: &Symbol) -> Result<Expr> {
        for (log, u, a) in added_logarithms(&e, x) {
            let is_square_root =
                |k: &Kernel| k.as_radical().is_some_and(|(_, q)| q.recip() == 2.into());
            let Some(root) = functions_of(&u, x).into_iter().rfind(is_square_root) else {
                continue;
            };
            let v = u.replace_kernels(|k| Ok((*k == root).then(|| -Expr::from(root.clone()))))?;
            let norm = &u * &v;
            if norm.is_zero()
                || (&u + &v).is_zero()
                || !functions_of(&e, x).iter().any(|k| Some(k) == log.as_kernel())
            {
                continue;
            }
            let (half, logs) = (&a * ratio(1, 2), self.log(&norm, x)?);
            let rest = &e - a * &log + &half * &logs;
            // Where `v` alone is zero the two new logarithms would have no value.
            if logs.depends_on(x)
                && logs.each_kernel().all(|kernel| !rest.kernels().contains(kernel))
                && let Some(quotient) = self.log_of_quotient(&u, &v, f, x)?
                && size(&quotient) < size(&log) + size(&logs)
            {
                e = rest + half * quotient;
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
        let by_factors = || Some(self.sign_where_real(u, f, x)? * self.sign_where_real(v, f, x)?);
        let by_product =
            || (!has_roots(&product, x)).then(|| self.sign_where_real(&product, f, x))?;
        if let Some(sign) = by_product().or_else(by_factors) {
            forms.extend(area_tangent(u, v, sign).map(|form| form * Expr::from(2)));
        } else if let Ok(quotient) = u / v {
            let quotient = as_tangent(&quotient).unwrap_or(quotient);
            let modulus = Kind::Call(Abs, quotient.clone()).unevaluated();
            forms.push(if is_real {
                Kind::Call(Log, modulus).unevaluated()
            } else {
                log_by_square(&quotient)
            });
        }
        Ok(forms.into_iter().min_by_key(size).filter(|form| size(form) < size_apart(u, v)))
    }
}
