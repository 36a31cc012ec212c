//! Sums that lead to harmonic numbers and polygamma functions, and sums of those by parts.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::hypergeometric::Hypergeometric;
use super::polygamma::{as_polygamma, polygamma};
use super::runs::Run;
use super::{Summation, degenerate};
use crate::calculus::dependence::{functions_of, grouped, slope_of};
use crate::calculus::fractions::partial_fractions;
use crate::calculus::gamma::{LONGEST_SHIFT, whole_gap};
use crate::calculus::{factorial, member, ratio};
use crate::function::Family::Polylog;
use crate::function::Function::{Digamma, Harmonic, Log, Zeta};
use crate::symbolic::{Condition, Expr, Kernel, Kind, Signs};
use crate::{Number, Result};

/// Protects against a reduction that does not end.
const MOST_STEPS: usize = 64;

/// A term as the difference of `whole`, plus multiples of `digamma(z)/z^m`, plus a rest without such functions.
pub(super) struct ByParts {
    /// The term, in functions of `z`.
    pub(super) normal: Expr,
    pub(super) whole: Expr,
    pub(super) rest: Expr,
    pub(super) z: Expr,
    pub(super) euler_terms: Vec<EulerTerm>,
}

/// `factor*digamma(z)/z^m`, with a factor that is multiplied by `base` from each index to the next.
pub(super) struct EulerTerm {
    m: i64,
    factor: Expr,
    base: Expr,
}

/// The difference of the polygamma function of this order at `z`.
fn step(order: usize, z: &Expr) -> Result<Expr> {
    Ok(-factorial(order) * (-z).powi(-1 - order as i64)?)
}

impl Summation<'_> {
    /// Over a finite range, of a rational function alone or with alternating signs.
    pub(super) fn harmonic_sum(
        self,
        part: &Hypergeometric,
        low: &Expr,
        high: &Expr,
    ) -> Result<Option<Expr>> {
        let (context, alternates) = (self.context(), (&part.base + Expr::one()).is_zero());
        if !part.is_geometric() || !(alternates || part.special.is_one()) {
            return Ok(None);
        }
        let (polynomial, poles) = partial_fractions(&part.rational, self.k, self.branch)?;
        let polynomial = Hypergeometric { rational: polynomial.at(&self.index()), ..part.clone() };
        let Some(whole) = self.antidifference(&polynomial)? else { return Ok(None) };
        let after = high + Expr::one();
        let mut total = self.needed(&whole, &after)? - self.needed(&whole, low)?;
        for pole in poles {
            // Left of a pole at an integer, the function is taken in the distance to it.
            let first = low - &pole.point;
            let is_left = self.branch.holds(
                &Condition::integer(&first).and(&Condition::sign(&first, Signs::NEGATIVE)),
            )?;
            for (order, coefficient) in
                pole.coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero())
            {
                let at = |index: &Expr| {
                    let z = if is_left {
                        &pole.point - index + Expr::one()
                    } else {
                        index - &pole.point
                    };
                    let sign = if is_left {
                        if alternates { -1 } else { 1 }
                    } else if order % 2 == 0 {
                        1
                    } else {
                        -1
                    };
                    let value = match alternates {
                        true => {
                            let [odd, even] = [&z + Expr::one(), z]
                                .map(|z| polygamma(order, &(z * ratio(1, 2)), &context));
                            (even? - odd?)
                                * ratio(1, 2).powi(order as i64 + 1)?
                                * self.needed(&part.special, index)?
                        }
                        false if order == 0 && context.is_integer(&z) => {
                            (z - Expr::one()).call(Harmonic, &context)?
                        }
                        false => polygamma(order, &z, &context)?,
                    };
                    self.valid(value * Expr::from(sign) / factorial(order))
                };
                total = total + coefficient * (at(&after)? - at(low)?);
            }
        }
        Ok(Some(total))
    }

    fn in_digammas(self, e: &Expr) -> Result<Expr> {
        e.replace_kernels(|kernel| {
            let Some(n) = kernel.argument_of(Harmonic) else { return Ok(None) };
            Ok(Some(
                (n + Expr::one()).call(Digamma, &self.context())?
                    + Expr::from(Number::euler_gamma()),
            ))
        })
    }

    /// With each polygamma function whose argument is `z` plus an integer written by that of `z`.
    pub(super) fn aligned(self, e: &Expr, z: &Expr) -> Result<Expr> {
        self.in_digammas(e)?.replace_kernels(|kernel| {
            let Some((order, gap)) =
                as_polygamma(kernel).and_then(|(order, own)| Some((order, whole_gap(own, z)?)))
            else {
                return Ok(None);
            };
            let steps = (gap.min(0)..gap.max(0)).map(|j| step(order, &(z + Expr::from(j))));
            Ok(Some(
                polygamma(order, z, &self.context())?
                    + steps.sum::<Result<Expr>>()? * Expr::from(gap.signum()),
            ))
        })
    }

    /// `b^(u + n)` as `b^n*b^u` for an integer `n`, which holds unless `b` is zero.
    fn with_powers_aligned(self, e: &Expr) -> Result<Expr> {
        e.replace_kernels(|kernel| {
            let Kind::Power([base, exponent]) = kernel.kind() else { return Ok(None) };
            let (varying, constant) = exponent.split_constant();
            let shift = constant.as_rational().and_then(|shift| shift.to_i64());
            match shift.filter(|shift| *shift != 0 && varying.depends_on(self.k)) {
                Some(_) if base.depends_on(self.k) => Ok(None),
                Some(_) if self.vanishes(base)? => Err(degenerate()),
                Some(shift) => Ok(Some(base.powi(shift)? * base.pow(&varying, &self.context())?)),
                None => Ok(None),
            }
        })
    }

    /// `None` unless the term is a polynomial in such functions of the index plus a constant.
    pub(super) fn by_parts(self, term: &Expr, run: &Run) -> Result<Option<ByParts>> {
        let context = self.context();
        let is_harmonic =
            |kernel: &Kernel| kernel.depends_on(self.k) && as_polygamma(kernel).is_some();
        let term = self.in_digammas(term)?;
        let functions = Vec::from_iter(functions_of(&term, self.k).into_iter().filter(is_harmonic));
        let Some((_, z)) = functions.first().and_then(as_polygamma) else { return Ok(None) };
        let first = z.at(self.k, &run.low, &context)?;
        if !slope_of(z, self.k).is_some_and(|slope| slope.is_one())
            || functions_of(&term.denominator(), self.k).iter().any(is_harmonic)
            || !self.branch.holds(first.call(Digamma, &context)?.domain())?
        {
            return Ok(None);
        }
        if functions.iter().filter_map(as_polygamma).any(|(_, own)| whole_gap(own, z).is_none()) {
            return Ok(None);
        }
        let aligned = |e: &Expr| self.with_powers_aligned(&self.aligned(e, z)?);
        let normal = aligned(&term)?;
        let mut found = ByParts {
            whole: Expr::zero(),
            rest: normal.clone(),
            normal,
            z: z.clone(),
            euler_terms: Vec::new(),
        };
        for _ in 0..MOST_STEPS {
            let weight = |product: &Expr| {
                let factors = product.terms()[0].0.factors().iter();
                factors
                    .filter_map(|(kernel, count)| {
                        Some((as_polygamma(kernel)?.0 + 1) * *count as usize)
                    })
                    .sum::<usize>()
            };
            let highest = grouped(&found.rest, is_harmonic)?
                .into_iter()
                .max_by_key(|(product, _)| weight(product));
            let Some((product, top)) = highest.filter(|(product, _)| !product.is_one()) else {
                return Ok(Some(found));
            };
            let factor = (top / found.rest.denominator())?;
            let Some(piece) = self.leading_piece(&product, &factor, &mut found)? else {
                return Ok(None);
            };
            found.rest = &found.rest - aligned(&self.shifted(&piece, 1)?)? + &piece;
            found.whole = &found.whole + piece;
        }
        Ok(None)
    }

    /// What has `factor*product` for the leading part of its difference.
    fn leading_piece(
        self,
        product: &Expr,
        factor: &Expr,
        found: &mut ByParts,
    ) -> Result<Option<Expr>> {
        let (parts, z, mut piece) = (self.parts(factor)?, found.z.clone(), Expr::zero());
        for part in &parts.hypergeometric {
            if let Some(whole) = self.antidifference(part)? {
                piece = piece + whole * product;
                continue;
            }
            let ([(kernel, count)], true) = (product.terms()[0].0.factors(), part.is_geometric())
            else {
                return Ok(None);
            };
            let is_steady = part.special.is_one();
            // What is left of the poles once they are all shifted to `z = 0`.
            let mut residues: Vec<Expr> = Vec::new();
            for pole in partial_fractions(&part.rational, self.k, self.branch)?.1 {
                // A shift of the pole is one of the geometric factor too.
                let weight =
                    match whole_gap(&z.at(self.k, &pole.point, &self.context())?, &Expr::zero()) {
                        _ if is_steady => Expr::one(),
                        Some(gap) => part.base.powi(gap)?,
                        None => return Ok(None),
                    };
                residues.resize(residues.len().max(pole.coefficients.len()), Expr::zero());
                residues
                    .iter_mut()
                    .zip(pole.coefficients)
                    .for_each(|(sum, own)| *sum = &*sum + own * &weight);
            }
            let mut rational = part.rational.clone();
            for (residue, m) in
                residues.into_iter().zip(1..).filter(|(residue, _)| !residue.is_zero())
            {
                let (order, left) =
                    (as_polygamma(kernel).map_or(0, |(order, _)| order), (&residue / z.powi(m)?)?);
                if is_steady && m == order as i64 + 1 {
                    piece = piece
                        + (&left / step(order, &z)?)?
                            * product
                            * Expr::from(kernel.clone())
                            * ratio(1, i64::from(*count) + 1);
                } else if order == 0 && *count == 1 {
                    found.rest = &found.rest - &left * product * &part.special;
                    let (factor, base) = (residue * &part.special, part.base.clone());
                    found.euler_terms.push(EulerTerm { m, factor, base });
                } else {
                    return Ok(None);
                }
                rational = rational - left;
            }
            let Some(whole) = self.antidifference(&Hypergeometric { rational, ..part.clone() })?
            else {
                return Ok(None);
            };
            piece = piece + whole * product;
        }
        Ok(parts.others.is_empty().then_some(piece))
    }

    /// The sum of such a term from an index on, if it converges and `z` runs over integers.
    pub(super) fn euler_sum(self, term: &EulerTerm, z: &Expr, low: &Expr) -> Result<Option<Expr>> {
        let EulerTerm { m, factor, base } = term;
        let first = self.needed(z, low)?.as_rational().and_then(|first| first.to_i64());
        let Some(first @ 1..=LONGEST_SHIFT) = first else { return Ok(None) };
        let (context, digamma) =
            (self.context(), |n: i64| Expr::from(n).call(Digamma, &self.context()));
        let Some(harmonic) = self.harmonic_series(*m, base)? else { return Ok(None) };
        let plain = self.valid(member(Polylog, &(*m).into(), base, &context))?;
        let earlier = (1..first).map(|n| digamma(n)? * base.powi(n)? / Expr::from(n).powi(*m)?);
        let whole = harmonic + digamma(1)? * plain - earlier.sum::<Result<Expr>>()?;
        (whole * self.needed(factor, low)? / base.powi(first)?).map(Some)
    }

    /// The sum of `w^n*harmonic(n - 1)/n^m` over `n >= 1`: Euler's for `w = 1`, and else Nielsen's
    /// polylogarithm, where that is one of the usual ones.
    fn harmonic_series(self, m: i64, w: &Expr) -> Result<Option<Expr>> {
        let (context, gap) = (self.context(), Expr::one() - w);
        let zeta = |n: i64| Expr::from(n).call(Zeta, &context);
        if self.vanishes(&gap)? {
            if m == 1 {
                return Ok(None);
            }
            let products =
                (1..m - 1).map(|j| Ok(zeta(j + 1)? * zeta(m - j)?)).sum::<Result<Expr>>()?;
            return Ok(Some((zeta(m + 1)? * Expr::from(m) - products) * ratio(1, 2)));
        } else if self.vanishes(w)? || self.size_against_one(w)?.is_gt() {
            return Ok(None);
        }
        let log = gap.call(Log, &context)?;
        let polylog = |order: i64| member(Polylog, &order.into(), &gap, &context);
        Ok(Some(match m {
            1 => log.square() * ratio(1, 2),
            2 if self.vanishes(&(w + Expr::one()))? => zeta(3)? * ratio(1, 8),
            2 if self.branch.holds(&Condition::sign(w, Signs::POSITIVE))? => {
                zeta(3)? - polylog(3)?
                    + polylog(2)? * &log
                    + w.call(Log, &context)? * log.square() * ratio(1, 2)
            }
            _ => return Ok(None),
        }))
    }

    /// For a polynomial in such functions with geometric coefficients of one base, how the size of
    /// that base compares with 1.
    pub(super) fn geometric_size(self, e: &Expr) -> Result<Option<Ordering>> {
        let is_harmonic =
            |kernel: &Kernel| kernel.depends_on(self.k) && as_polygamma(kernel).is_some();
        let mut bases = BTreeSet::new();
        for top in grouped(e, is_harmonic)?.into_values() {
            let parts = self.parts(&(top / e.denominator())?)?;
            if !parts.others.is_empty()
                || !parts.hypergeometric.iter().all(Hypergeometric::is_geometric)
            {
                return Ok(None);
            }
            bases.extend(parts.hypergeometric.into_iter().map(|part| part.base));
        }
        let Ok([base]) = <[Expr; 1]>::try_from(Vec::from_iter(bases)) else { return Ok(None) };
        self.size_against_one(&base).map(Some)
    }

    /// With `harmonic` for `digamma`, in a value that came from it.
    pub(super) fn in_harmonic_numbers(self, value: Expr, term: &Expr) -> Result<Expr> {
        if !term.each_kernel().any(|kernel| kernel.argument_of(Harmonic).is_some()) {
            return Ok(value);
        }
        value.replace_kernels(|kernel| {
            let Some(z) = kernel.argument_of(Digamma) else { return Ok(None) };
            Ok(Some(
                (z - Expr::one()).call(Harmonic, &self.context())?
                    - Expr::from(Number::euler_gamma()),
            ))
        })
    }
}
