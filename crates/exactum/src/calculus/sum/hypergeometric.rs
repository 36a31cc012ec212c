//! Terms whose ratio from one index to the next is a rational function.

use super::Summation;
use crate::Result;
use crate::calculus::dependence::{functions_of, grouped, slope_of, with_fewer_functions};
use crate::calculus::gamma::with_gammas_aligned;
use crate::calculus::{ratio, refuse_private};
use crate::function::Function::*;
use crate::number::Number;
use crate::symbolic::{Expr, Kernel, Kind};

/// Of the index in a factorial. It protects the ratio of two terms, which has so many linear factors.
const STEEPEST: i64 = 64;

/// `rational*special`, where `special(k + 1)/special(k)` is `base` times the product of the `k + a`
/// for `a` in `upper`, over that for `lower`.
#[derive(Clone)]
pub(super) struct Hypergeometric {
    pub(super) rational: Expr,
    pub(super) special: Expr,
    pub(super) base: Expr,
    pub(super) upper: Vec<Expr>,
    pub(super) lower: Vec<Expr>,
}

impl Hypergeometric {
    pub(super) fn value(&self) -> Expr {
        &self.rational * &self.special
    }

    pub(super) fn is_geometric(&self) -> bool {
        self.upper.is_empty() && self.lower.is_empty()
    }
}

/// A term as a sum.
pub(super) struct Parts {
    pub(super) hypergeometric: Vec<Hypergeometric>,
    pub(super) others: Vec<Expr>,
}

impl Summation<'_> {
    /// The special factor at the next index, over that at this one.
    pub(super) fn special_ratio(self, term: &Hypergeometric) -> Result<Expr> {
        let product = |offsets: &[Expr]| offsets.iter().map(|a| self.index() + a).product::<Expr>();
        product(&term.upper) * &term.base / product(&term.lower)
    }

    /// The same for the whole term.
    pub(super) fn ratio(self, term: &Hypergeometric) -> Result<Expr> {
        self.special_ratio(term)? * self.shifted(&term.rational, 1)? / &term.rational
    }

    pub(super) fn parts(self, term: &Expr) -> Result<Parts> {
        let mut parts = Parts { hypergeometric: Vec::new(), others: Vec::new() };
        for group in self.groups(&with_gammas_aligned(term, &self.context())?)? {
            let waves = self.groups(&self.in_exponentials(&group)?)?;
            let found = waves
                .iter()
                .map(|wave| self.hypergeometric(wave))
                .collect::<Result<Option<Vec<_>>>>()?;
            match found {
                Some(found) => found
                    .into_iter()
                    .try_for_each(|part| self.include(&mut parts.hypergeometric, part))?,
                None => parts.others.push(group),
            }
        }
        parts.hypergeometric.retain(|part| !part.rational.is_zero());
        Ok(parts)
    }

    fn include(self, parts: &mut Vec<Hypergeometric>, mut part: Hypergeometric) -> Result<()> {
        if part.is_geometric()
            && !part.special.is_one()
            && self.vanishes(&(&part.base - Expr::one()))?
        {
            let constant = self.needed(&part.special, &Expr::zero())?;
            part = Hypergeometric {
                rational: part.rational * constant,
                special: Expr::one(),
                base: Expr::one(),
                ..part
            };
        }
        match parts.iter_mut().find(|known| known.special == part.special) {
            Some(known) => known.rational = &known.rational + part.rational,
            None => parts.push(part),
        }
        Ok(())
    }

    /// The summands that differ by more than a rational function.
    pub(super) fn groups(self, term: &Expr) -> Result<Vec<Expr>> {
        let groups =
            grouped(term, |kernel| kernel.as_symbol().is_none() && kernel.depends_on(self.k))?;
        groups
            .into_iter()
            .map(|(special, rational)| special * rational / term.denominator())
            .collect()
    }

    fn in_exponentials(self, term: &Expr) -> Result<Expr> {
        let context = self.context();
        with_fewer_functions(term, self.k, &context)?.replace_kernels(|kernel| {
            match kernel.kind() {
                Kind::Call(function @ (Sin | Cos), angle) if angle.depends_on(self.k) => {
                    let turned = angle.scaled(&Number::i());
                    let (up, down) = (turned.call(Exp, &context)?, (-turned).call(Exp, &context)?);
                    Ok(Some(
                        if *function == Cos { up + down } else { (down - up).scaled(&Number::i()) }
                            * ratio(1, 2),
                    ))
                }
                _ => Ok(None),
            }
        })
    }

    pub(super) fn hypergeometric(self, term: &Expr) -> Result<Option<Hypergeometric>> {
        let (upper, lower) = (Vec::new(), Vec::new());
        let mut found = Hypergeometric {
            rational: term.clone(),
            special: Expr::one(),
            base: Expr::one(),
            upper,
            lower,
        };
        let mut sides = [term.numerator(), term.denominator()];
        for (side, sign) in sides.iter_mut().zip([1, -1]) {
            let groups =
                grouped(side, |kernel| kernel.as_symbol().is_none() && kernel.depends_on(self.k))?;
            let (1, Some((special, rational))) = (groups.len(), groups.into_iter().next()) else {
                return Ok(None);
            };
            for kernel in functions_of(&special, self.k) {
                let count = special.terms()[0].0.exponent(&kernel);
                if !self.multiply(&mut found, &kernel, sign * i64::from(count))? {
                    return Ok(None);
                }
            }
            found.special = found.special * special.powi(sign)?;
            *side = rational;
        }
        found.rational = (&sides[0] / &sides[1])?;
        while let Some((a, b)) = found
            .upper
            .iter()
            .enumerate()
            .find_map(|(a, u)| Some((a, found.lower.iter().position(|v| u == v)?)))
        {
            found.upper.remove(a);
            found.lower.remove(b);
        }
        Ok(Some(found))
    }

    /// Takes a power of a kernel into the ratio, if it is of a kind that allows that.
    fn multiply(self, term: &mut Hypergeometric, kernel: &Kernel, count: i64) -> Result<bool> {
        let context = self.context();
        let Some(argument) = kernel.arguments().last() else { return Ok(false) };
        let Some(slope) = slope_of(argument, self.k) else { return Ok(false) };
        let factor = match kernel.kind() {
            Kind::Call(Exp, _) => slope.call(Exp, &context)?,
            Kind::Power([base, _]) if !base.depends_on(self.k) => base.pow(&slope, &context)?,
            Kind::Call(Gamma, _) if count.abs() <= STEEPEST => {
                let whole = slope.as_rational().and_then(|slope| slope.to_i64());
                let Some(steps) = whole.filter(|steps| (-STEEPEST..=STEEPEST).contains(steps))
                else {
                    return Ok(false);
                };
                let offset = argument - &slope * self.index();
                let side =
                    if (steps > 0) == (count > 0) { &mut term.upper } else { &mut term.lower };
                for step in steps.min(0)..steps.max(0) {
                    let root = (&offset + Expr::from(step)) * ratio(1, steps);
                    side.extend(std::iter::repeat_n(root, count.unsigned_abs() as usize));
                }
                slope.powi(steps)?
            }
            _ => return Ok(false),
        };
        term.base = &term.base * factor.powi(count)?;
        Ok(true)
    }

    /// Whether a constant is zero. One with `exp(i*x)` in it is asked about in a real form.
    pub(super) fn vanishes(self, e: &Expr) -> Result<bool> {
        match self.conjugate(e)? {
            Some(conjugate) if conjugate != *e && e.as_constant().is_none() => {
                self.branch.is_zero(&(e * conjugate).numerator().call(Re, &self.context())?)
            }
            _ => self.branch.is_zero(e),
        }
    }

    /// The conjugate with its exponentials kept, if all other kernels are real.
    pub(super) fn conjugate(self, e: &Expr) -> Result<Option<Expr>> {
        let context = self.context();
        let mut sides = Vec::new();
        for side in [e.numerator(), e.denominator()] {
            let mut terms = Vec::new();
            for (monomial, number) in side.terms() {
                let mut term =
                    Expr::from(monomial.keeping(|kernel| kernel.argument_of(Exp).is_none()))
                        .scaled(&number.conj()?);
                for (kernel, _) in monomial.factors() {
                    match kernel.argument_of(Exp).map(|u| self.conjugate(u)).transpose()? {
                        Some(Some(exponent)) => term = term * exponent.call(Exp, &context)?,
                        None if context.is_real(&kernel.clone().into()) => {}
                        _ => return Ok(None),
                    }
                }
                terms.push(term);
            }
            sides.push(terms.into_iter().sum::<Expr>());
        }
        (&sides[0] / &sides[1]).map(Some)
    }

    /// The real part of a value, in sines and cosines.
    fn real_part(self, value: &Expr) -> Result<Expr> {
        let (context, bottom) = (self.context(), value.denominator());
        match self.conjugate(&bottom)? {
            Some(factor) if factor != bottom => {
                (value.numerator() * &factor).call(Re, &context)?
                    / (bottom * factor).call(Re, &context)?
            }
            _ => value.call(Re, &context),
        }
    }

    /// The total of the sums of the parts of a term. If that is real, so is the form of the total.
    pub(super) fn total(self, term: &Expr, mut values: Vec<Expr>) -> Result<Expr> {
        let context = self.context();
        let is_private = |value: &Expr| refuse_private(value).is_err();
        if values.iter().any(is_private) {
            values = vec![values.into_iter().sum()];
        }
        let looks_complex = |value: &Expr| {
            let kernels = value.all_kernels();
            !kernels
                .iter()
                .flat_map(Kernel::arguments)
                .chain([value])
                .all(Expr::has_real_coefficients)
        };
        let is_wanted = values.iter().any(looks_complex)
            && !values.iter().any(is_private)
            && context.is_real(term);
        if is_wanted {
            let real = values.iter().map(|value| self.real_part(value)).sum::<Result<Expr>>()?;
            if real
                .all_kernels()
                .iter()
                .all(|kernel| !matches!(kernel.kind(), Kind::Call(Re | Im, _)))
            {
                return Ok(real);
            }
        }
        Ok(values.into_iter().sum())
    }
}
