//! Sums that lead to harmonic numbers and polygamma functions, and sums of those by parts.

use super::Summation;
use super::hypergeometric::Hypergeometric;
use super::polygamma::{as_polygamma, polygamma};
use super::runs::Run;
use crate::calculus::dependence::{functions_of, grouped, slope_of};
use crate::calculus::fractions::partial_fractions;
use crate::calculus::gamma::whole_gap;
use crate::calculus::{factorial, ratio};
use crate::function::Function::{Digamma, Harmonic, Zeta};
use crate::symbolic::{Condition, Expr, Kernel, Signs};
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
    /// Each `m` with its multiple.
    pub(super) euler_terms: Vec<(i64, Expr)>,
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
        let aligned = |e: &Expr| self.aligned(e, z);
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
            let ([(kernel, count)], true) = (product.terms()[0].0.factors(), part.special.is_one())
            else {
                return Ok(None);
            };
            // What is left of the poles once they are all shifted to `z = 0`.
            let mut residues: Vec<Expr> = Vec::new();
            for pole in partial_fractions(&part.rational, self.k, self.branch)?.1 {
                residues.resize(residues.len().max(pole.coefficients.len()), Expr::zero());
                residues
                    .iter_mut()
                    .zip(pole.coefficients)
                    .for_each(|(sum, own)| *sum = &*sum + own);
            }
            let mut rational = part.rational.clone();
            for (residue, m) in
                residues.into_iter().zip(1..).filter(|(residue, _)| !residue.is_zero())
            {
                let (order, left) =
                    (as_polygamma(kernel).map_or(0, |(order, _)| order), (&residue / z.powi(m)?)?);
                if m == order as i64 + 1 {
                    piece = piece
                        + (&left / step(order, &z)?)?
                            * product
                            * Expr::from(kernel.clone())
                            * ratio(1, i64::from(*count) + 1);
                } else if order == 0 && *count == 1 {
                    found.rest = &found.rest - &left * product;
                    found.euler_terms.push((m, residue));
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

    /// The sum of `digamma(z)/z^m` over the integers from `first` on, by Euler's formula.
    pub(super) fn euler_sum(self, m: i64, first: &Expr) -> Result<Option<Expr>> {
        let Some(first @ 1..=256) = first.as_rational().and_then(|first| first.to_i64()) else {
            return Ok(None);
        };
        let of = |function, n: i64| Expr::from(n).call(function, &self.context());
        let products =
            (1..m - 1).map(|j| Ok(of(Zeta, j + 1)? * of(Zeta, m - j)?)).sum::<Result<Expr>>()?;
        let earlier =
            (1..first).map(|n| of(Digamma, n)? / Expr::from(n).powi(m)?).sum::<Result<Expr>>()?;
        Ok(Some(
            (of(Zeta, m + 1)? * Expr::from(m) - products) * ratio(1, 2)
                + of(Digamma, 1)? * of(Zeta, m)?
                - earlier,
        ))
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
