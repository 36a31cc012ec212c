//! Sums of powers of the index whose exponents are not integers, and series of values of zeta.

use std::cmp::Ordering;

use super::runs::Run;
use super::{Summation, without_singular};
use crate::Result;
use crate::calculus::dependence::{functions_of, slope_of};
use crate::calculus::gamma::LONGEST_SHIFT;
use crate::calculus::limit::Limit;
use crate::calculus::{member, ratio};
use crate::function::Family::{Polylog, ZetaDerivative};
use crate::function::Function::{Log, Re, Zeta};
use crate::symbolic::{Cases, Condition, Expr, Kind, Operation, Signs, Symbol};

/// The terms of zeta that are taken out of a series so that it converges fast. Each is a sum of its own.
const MOST_TERMS_APART: i64 = 16;

impl Summation<'_> {
    /// A multiple of `(k + a)^-s*log(k + a)^n`, by the derivatives of Hurwitz's function. Its signs may alternate.
    pub(super) fn hurwitz_sum(self, term: &Expr, run: &Run) -> Result<Option<Expr>> {
        let (context, inside) = (self.context(), self.inside(&run.span()));
        let sign = Expr::from(-1).pow(&self.index(), &context)?;
        let size =
            term.replace_kernels(|kernel| Ok((Some(kernel) == sign.as_kernel()).then(Expr::one)))?;
        let (alternates, functions) = (size != *term, functions_of(&size, self.k));
        let Some(base) = functions.first().map(|kernel| &kernel.arguments()[0]) else {
            return Ok(None);
        };
        let Some(slope) =
            slope_of(base, self.k).filter(|slope| context.proves(slope, Signs::POSITIVE))
        else {
            return Ok(None);
        };
        let (log, mut logs) = (Kind::Call(Log, base.clone()).unevaluated(), 0);
        while log.as_kernel().is_some_and(|log| {
            size.terms().iter().all(|(monomial, _)| i64::from(monomial.exponent(log)) > logs)
        }) {
            logs += 1;
        }
        let power = (&size / log.powi(logs)?)?;
        let mut slopes = std::collections::BTreeMap::from([(self.k.clone().into(), Expr::one())]);
        for kernel in functions_of(&power, self.k) {
            let Kind::Power([own, exponent]) = kernel.kind() else { return Ok(None) };
            if own != base || exponent.depends_on(self.k) {
                return Ok(None);
            }
            slopes.insert(kernel.clone(), (exponent * &slope / base)? * Expr::from(kernel));
        }
        let s = (-power.derived(&slopes)? * base / (&power * &slope))?;
        if s.depends_on(self.k)
            || (alternates && term != &(&size * &sign))
            || !inside.proves(base, Signs::POSITIVE)
        {
            return Ok(None);
        }
        let converges = Condition::sign(
            &(s.call(Re, &context)? - Expr::from(i64::from(!alternates))),
            Signs::POSITIVE,
        );
        if (run.high.is_none() && !self.branch.holds(&converges)?)
            || self.branch.is_zero(&(&s - Expr::one()))?
        {
            return Ok(None);
        }
        let name = Symbol::fresh("order");
        let (order, stride) =
            (Expr::from(name.clone()), &slope * Expr::from(1 + i64::from(alternates)));
        let tail = |from: &Expr| {
            let zeta = |offset: Expr| {
                let a = ((base.at(self.k, from, &context)? + offset) / &stride)?;
                Expr::apply(
                    &Operation::Family(ZetaDerivative),
                    &[Expr::zero(), order.clone(), a],
                    &context,
                )
            };
            let sum = match alternates {
                true => {
                    (zeta(Expr::zero())? - zeta(slope.clone())?)
                        * sign.at(self.k, from, &context)?
                }
                false => zeta(Expr::zero())?,
            };
            let sum = (0..logs).try_fold(sum * stride.pow(&-&order, &context)?, |e, _| {
                e.derivative(&name, &context).map(|e| -e)
            })?;
            self.valid(sum.at(&name, &s, &context))
        };
        let beyond =
            run.high.as_ref().map_or(Ok(Expr::zero()), |high| tail(&(high + Expr::one())))?;
        let scale =
            self.needed(&power, &run.low)? * self.needed(base, &run.low)?.pow(&s, &context)?;
        Ok(Some((tail(&run.low)? - beyond) * scale))
    }

    /// A multiple of `z^k*(k + a)^-s` for an integer `a`, where it converges. For `z = ±1` zeta serves.
    pub(super) fn polylog_sum(self, term: &Expr, low: &Expr) -> Result<Option<Expr>> {
        let (context, functions) = (self.context(), functions_of(term, self.k));
        let mut powers = functions.iter().filter_map(|kernel| match kernel.kind() {
            Kind::Power([base, own]) if !own.depends_on(self.k) => Some((kernel, base, own)),
            _ => None,
        });
        let (Some((power, base, own)), None) = (powers.next(), powers.next()) else {
            return Ok(None);
        };
        let Some(slope) =
            slope_of(base, self.k).filter(|slope| context.proves(slope, Signs::POSITIVE))
        else {
            return Ok(None);
        };
        let size = term.replace_kernels(|kernel| {
            Ok((kernel != power && functions.contains(kernel)).then(Expr::one))
        });
        let Some(size) = size.ok().filter(|size| !size.is_zero()) else { return Ok(None) };
        let (growth, shifted) = ((term / &size)?, (base / slope)?);
        let rate = (own / &shifted)? * Expr::from(power.clone());
        let slopes = [(self.k.clone().into(), Expr::one()), (power.clone(), rate)].into();
        let s = (-size.derived(&slopes)? * &shifted / &size)?;
        let parts = self.parts(&growth)?;
        let ([part], []) = (&parts.hypergeometric[..], &parts.others[..]) else { return Ok(None) };
        let (z, is_geometric) =
            (&part.base, part.is_geometric() && !part.rational.depends_on(self.k));
        let first = shifted.at(self.k, low, &context)?.as_rational().and_then(|m| m.to_i64());
        let Some(first @ 1..=LONGEST_SHIFT) = first else { return Ok(None) };
        if s.depends_on(self.k) || !is_geometric || self.vanishes(z)? {
            return Ok(None);
        }
        let converges = match self.size_against_one(z)? {
            Ordering::Equal => {
                !self.vanishes(&(z.square() - Expr::one()))?
                    && self.branch.sign(&s.call(Re, &context)?)?.is_gt()
            }
            order => order.is_lt(),
        };
        if !converges {
            return Ok(None);
        }
        let model = |j: i64| Ok(z.powi(j)? * Expr::from(j).pow(&-&s, &context)?);
        let earlier = (1..first).map(model).sum::<Result<Expr>>()?;
        let whole = self.valid(member(Polylog, &s, z, &context))?;
        ((whole - earlier) * self.needed(term, low)? / model(first)?).map(Some)
    }

    /// A hypergeometric term times `zeta(a*k + b)`, summed over the index first. The terms of zeta
    /// for which that does not converge as fast as a geometric series stay with the rest.
    pub(super) fn series_of_zetas(self, run: &Run) -> Result<Option<Expr>> {
        let (context, functions) = (self.context(), functions_of(&run.term, self.k));
        let Some((zeta, s)) =
            functions.iter().find_map(|kernel| Some((kernel, kernel.argument_of(Zeta)?)))
        else {
            return Ok(None);
        };
        let Some([mut rest, factor]) =
            run.term.coefficients_of(zeta).and_then(|c| <[Expr; 2]>::try_from(c).ok())
        else {
            return Ok(None);
        };
        let (parts, mut first) = (self.parts(&factor)?, 1);
        let slope = slope_of(s, self.k).filter(|slope| context.proves(slope, Signs::POSITIVE));
        let (Some(slope), true) = (
            slope,
            parts.others.is_empty()
                && context.proves(&(self.needed(s, &run.low)? - Expr::one()), Signs::POSITIVE),
        ) else {
            return Ok(None);
        };
        for part in parts.hypergeometric.iter().filter(|part| part.upper.len() >= part.lower.len())
        {
            while self
                .size_against_one(&(&part.base / Expr::from(first).pow(&slope, &context)?)?)?
                .is_ge()
            {
                if part.upper.len() > part.lower.len()
                    || first == MOST_TERMS_APART
                    || part.base.as_constant().is_none()
                {
                    return Ok(None);
                }
                rest = rest + &factor * Expr::from(first).pow(&-s, &context)?;
                first += 1;
            }
        }
        let j = Symbol::fresh_integer("base");
        let base = Expr::from(j.clone());
        let later =
            context.with(&Condition::sign(&(&base - Expr::from(first)), Signs::NONNEGATIVE));
        let term = Cases::total(factor * base.pow(&-s, &later)?);
        let inner = later
            .explore(|branch| Summation { k: self.k, branch }.infinite_sum(&term, &run.low))?;
        let arms = inner.into_arms().into_iter().map(|arm| match arm.value {
            Ok(Limit::Finite(value)) => Some(crate::symbolic::Arm { guard: arm.guard, value }),
            _ => None,
        });
        let Some(arms) = arms.collect() else { return Ok(None) };
        let outer =
            Summation { k: &j, branch: self.branch }.infinite_sum(&Cases::new(arms), &first.into());
        match (outer.map_err(without_singular)?, self.infinite_sum(&Cases::total(rest), &run.low)?)
        {
            (Limit::Finite(outer), Limit::Finite(rest)) => Ok(Some(outer + rest)),
            _ => Ok(None),
        }
    }

    /// `None` unless each summand is a convergent `c*(k + a)^-s`, with `2*a` an integer, or such a
    /// one with alternating signs and an integer `a`.
    pub(super) fn zeta_sum(self, term: &Expr, low: &Expr) -> Result<Option<Expr>> {
        let values = term.summands().into_iter().map(|summand| self.zeta_summand(&summand, low));
        Ok(values.collect::<Result<Option<Vec<_>>>>()?.map(|values| values.into_iter().sum()))
    }

    fn zeta_summand(self, term: &Expr, low: &Expr) -> Result<Option<Expr>> {
        let (context, index) = (self.context(), self.index());
        let sign = Expr::from(-1).pow(&index, &context)?;
        let functions = functions_of(term, self.k);
        let alternates = sign.as_kernel().is_some_and(|sign| functions.contains(sign));
        let size =
            term.replace_kernels(|kernel| Ok((Some(kernel) == sign.as_kernel()).then(Expr::one)))?;
        let [power] = &functions_of(&size, self.k)[..] else { return Ok(None) };
        let Kind::Power([base, own]) = power.kind() else { return Ok(None) };
        let Some(slope) = slope_of(base, self.k) else { return Ok(None) };
        let shifted = (base / slope)?;
        // The logarithmic derivative of a power of `shifted` is its exponent over `shifted`.
        let rate = (own / &shifted)? * Expr::from(power.clone());
        let slopes = [(self.k.clone().into(), Expr::one()), (power.clone(), rate)].into();
        let exponent =
            Some((size.derived(&slopes)? * &shifted / &size)?).filter(|e| !e.depends_on(self.k));
        let start = shifted.at(self.k, low, &context)?;
        let doubled = (&start + &start).as_rational().and_then(|doubled| doubled.to_i64());
        let (Some(exponent), Some(doubled @ 1..=LONGEST_SHIFT)) = (exponent, doubled) else {
            return Ok(None);
        };
        let margin = (&exponent + Expr::from(i64::from(!alternates))).call(Re, &context)?;
        if (alternates && doubled % 2 == 1) || !self.branch.sign(&margin)?.is_lt() {
            return Ok(None);
        }
        let raised = |base: Expr| base.pow(&exponent, &context);
        let weight = |twice: i64| Expr::from(if alternates && twice % 4 == 0 { -1 } else { 1 });
        let whole = self.valid((-&exponent).call(Zeta, &context))?
            * match doubled % 2 {
                1 => raised(ratio(1, 2))? - Expr::one(),
                _ if alternates => Expr::one() - raised(Expr::from(2))? * Expr::from(2),
                _ => Expr::one(),
            };
        let earlier = (2 - doubled % 2..doubled)
            .step_by(2)
            .map(|twice| Ok(raised(ratio(twice, 2))? * weight(twice)));
        let scale = (self.needed(term, low)? * weight(doubled) / raised(start)?)?;
        Ok(Some((whole - earlier.sum::<Result<Expr>>()?) * scale))
    }
}
