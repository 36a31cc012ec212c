//! Polynomials in a function `h` whose derivative is rational in `t`, with coefficients rational in `t`.
//!
//! `h` is a logarithm or an arctangent, or the variable itself where `t` is an exponential or a
//! tangent. Hermite's reduction leaves simple poles, and those give polylogarithms, whose arguments
//! are chosen so that none crosses its cut.

use super::super::MOST_POLES;
use super::super::check::in_logarithms;
use super::{
    Found, Integrator, Substitution, all_functions_real, as_mean_polylog, as_plain_log,
    mean_polylog, on_unit_circle, plain_log,
};
use crate::calculus::dense::Dense;
use crate::calculus::dependence::{
    angle_of, functions_of, generators, half_angle, has_bare, ratio, slope_of, with_common_angles,
};
use crate::calculus::fractions::{Pole, partial_fractions};
use crate::calculus::{as_member, member};
use crate::function::Family::Polylog;
use crate::function::Function::*;
use crate::symbolic::{Effort, Expr, Kernel, Kind, Signs, Symbol};
use crate::{Number, Result};

struct Chart {
    t: Symbol,
    /// `t` and `h` in the variable.
    value: Expr,
    h: Expr,
    /// The derivative of `h` by `t`.
    rate: Expr,
    /// Of the powers of `h`, in the integrand by `t`.
    coefficients: Vec<Expr>,
    /// The angle whose tangent is `t`, if it is one.
    angle: Option<Expr>,
}

impl Integrator<'_> {
    /// A multiple of a polylogarithm times the logarithmic derivative of its argument.
    pub(in super::super) fn by_raising_the_order(&mut self, f: &Expr, x: &Symbol) -> Found {
        for kernel in functions_of(f, x) {
            let (raised, z) = match (as_mean_polylog(&kernel), as_member(&kernel, Polylog)) {
                (Some((order, z)), _) => (mean_polylog(order + 1, z)?, z),
                (_, Some((order, z))) if !order.depends_on(x) => {
                    (member(Polylog, &(order + Expr::one()), z, &self.context())?, z)
                }
                _ => continue,
            };
            let multiple = on_unit_circle(
                &(f * z / (self.derivative(z, x)? * Expr::from(kernel.clone())))?,
                x,
            )?;
            if !multiple.depends_on(x) {
                return Ok(Some(multiple * raised));
            }
        }
        Ok(None)
    }

    pub(in super::super) fn by_polylogarithms(&mut self, f: &Expr, x: &Symbol) -> Found {
        if !self.is_thorough || !f.has_real_coefficients() {
            return Ok(None);
        }
        let Some(mut chart) = self.chart(f, x)? else { return Ok(None) };
        let (context, t) = (self.context(), &chart.t.clone());
        let degree =
            |e: &Expr| e.denominator().coefficients_in(t).map_or(usize::MAX, |c| c.len() - 1);
        if degree(&chart.rate) > MOST_POLES {
            return Ok(None);
        }
        let (whole, ends) = partial_fractions(&chart.rate, t, self.branch)?;
        if !whole.is_zero() || ends.iter().any(|end| end.coefficients.len() > 1) {
            return Ok(None);
        }
        let mut total = Expr::zero();
        for n in (1..chart.coefficients.len()).rev() {
            let Some(reduction) = self.reduce(&chart.coefficients[n], &Expr::zero(), t)? else {
                return Ok(None);
            };
            let carried = &reduction.integrated * &chart.rate * Expr::from(n as i64);
            chart.coefficients[n - 1] = &chart.coefficients[n - 1] - carried;
            total = total
                + self.in_variable(&reduction.integrated, &chart, x)? * chart.h.powi(n as i64)?;
            let (mut poles, variable) = (Vec::new(), Expr::from(t.clone()));
            for (top, bottom) in &reduction.fractions {
                if bottom.written_degree() > MOST_POLES {
                    return Ok(None);
                }
                poles.extend(
                    partial_fractions(
                        &(top.at(&variable) / bottom.at(&variable))?,
                        t,
                        self.branch,
                    )?
                    .1,
                );
            }
            if !poles
                .iter()
                .chain(&ends)
                .all(|pole| pole.height.is_some() || context.is_real(&pole.point))
            {
                return Ok(None);
            }
            let has_two_ends = match &ends[..] {
                [first, second] => (&first.coefficients[0] + &second.coefficients[0]).is_zero(),
                ends => ends.len() == 1,
            };
            let vanishes_there = |pole: &Pole| {
                let h = match chart.h.as_kernel().and_then(as_plain_log) {
                    Some(u) => u.square() - Expr::one(),
                    None => chart.h.clone(),
                };
                pole.height.is_none() && h.at(x, &pole.point, &context).is_ok_and(|h| h.is_zero())
            };
            let is_better =
                n == 1 && chart.value.as_symbol().is_some() && poles.iter().all(vanishes_there);
            total = total
                + match has_two_ends && !is_better {
                    _ if poles.is_empty() => Expr::zero(),
                    true => self.between_two_ends(n as i64, &poles, &ends, &chart, f, x)?,
                    false if n == 1 => self.dilogarithms(&poles, &ends, &chart, x)?,
                    false => return Ok(None),
                };
        }
        let rest = self.in_variable(&chart.coefficients[0], &chart, x)?
            * self.derivative(&chart.value, x)?;
        let rest = on_unit_circle(&rest, x)?;
        let terms =
            if rest.denominator().terms().len() == 1 { rest.summands() } else { vec![rest] };
        Ok(self.sum_of_integrals(terms, x)?.map(|rest| rest + total))
    }

    fn in_variable(&self, e: &Expr, chart: &Chart, x: &Symbol) -> Result<Expr> {
        on_unit_circle(&e.at(&chart.t, &chart.value, &self.context())?, x)
    }

    fn chart(&self, f: &Expr, x: &Symbol) -> Result<Option<Chart>> {
        let (context, t, functions) = (self.context(), self.variable(), functions_of(f, x));
        let (variable, new) = (Expr::from(x.clone()), Expr::from(t.clone()));
        let is_linear =
            |u: Option<&Expr>| u.is_some_and(|u| slope_of(u, x).is_some() && u.is_plainly_real());
        let mut angle = None;
        let (h, substitution, f): (Kernel, _, _) = match &functions[..] {
            [only]
                if as_plain_log(only).is_some()
                    || matches!(only.kind(), Kind::Call(Log | Atan | Atanh, _)) =>
            {
                (
                    only.clone(),
                    Substitution::new(&t, variable.clone()).with_image(&variable, new),
                    f.clone(),
                )
            }
            _ if !has_bare(f, x) => return Ok(None),
            _ if functions.iter().all(|kernel| is_linear(kernel.argument_of(Exp))) => {
                let Ok([generator]) = <[_; 1]>::try_from(generators(&functions, x, &context)?)
                else {
                    return Ok(None);
                };
                (x.clone().into(), Substitution::of_generator(&t, generator)?, f.clone())
            }
            _ if functions.iter().all(|kernel| is_linear(angle_of(kernel))) => {
                let (angles, f) = with_common_angles(f, x, &context)?;
                let [unit] = &angles[..] else { return Ok(None) };
                let [_, _, mut by_tangent] = Substitution::circular(unit, &t, &context)?;
                let Some(coefficients) = f.coefficients_of(&x.clone().into()) else {
                    return Ok(None);
                };
                angle = Some(unit.clone());
                if coefficients
                    .iter()
                    .any(|c| by_tangent.express(c, x, &context).ok().flatten().is_none())
                {
                    let (sine, cosine, [s, c]) =
                        (unit.call(Sin, &context)?, unit.call(Cos, &context)?, half_angle(&new)?);
                    by_tangent = Substitution::new(&t, (&sine / (Expr::one() + &cosine))?)
                        .with_image(&sine, s)
                        .with_image(&cosine, c);
                    angle = Some(unit * ratio(1, 2));
                }
                (x.clone().into(), by_tangent, f)
            }
            _ => return Ok(None),
        };
        let Some(polynomial) = Dense::in_kernel(&f, &h)? else { return Ok(None) };
        let (h, speed) = (Expr::from(h), self.derivative(&substitution.value, x)?);
        let mut all = Vec::new();
        for e in polynomial.into_coefficients().into_iter().chain([self.derivative(&h, x)?]) {
            match substitution.express(&(e / &speed)?, x, &context)? {
                Some(e) if functions_of(&e, &t).is_empty() && e.has_real_coefficients() => {
                    all.push(e)
                }
                _ => return Ok(None),
            }
        }
        Ok(all.pop().map(|rate| Chart {
            t,
            value: substitution.value,
            h,
            rate,
            coefficients: all,
            angle,
        }))
    }

    /// The integral of `h^n` times the fractions, where `h` is `m*log(w)` for a fractional linear `w`.
    fn between_two_ends(
        &self,
        n: i64,
        poles: &[Pole],
        ends: &[Pole],
        chart: &Chart,
        f: &Expr,
        x: &Symbol,
    ) -> Result<Expr> {
        let context = self.context();
        let (zero, infinity, m) = (&ends[0], ends.get(1), &ends[0].coefficients[0]);
        let at =
            |t: &Expr| (t - &zero.point) / infinity.map_or_else(Expr::one, |end| t - &end.point);
        let [w, inverse] = match (&chart.angle, &zero.height) {
            (Some(angle), Some(side)) => {
                let angle = angle * side * Expr::from(2);
                let (c, s) =
                    (angle.call(Cos, &context)?, angle.call(Sin, &context)?.scaled(&Number::i()));
                [-&c - &s, s - c]
            }
            _ => [at(&chart.value)?, at(&chart.value)?.recip()?],
        };
        let where_real = context.with(&all_functions_real(f, x)).at(Effort::Routine);
        // Each value of `w` at a pole, with its residue and the share that is taken in `1/w`.
        let (mut terms, mut power) = (Vec::new(), Expr::zero());
        let mut share_at = |value: Expr, residue: Expr, height: Option<&Expr>| {
            let share = match (&zero.height, height) {
                (Some(own), Some(height)) => {
                    Expr::from(i64::from(self.branch.sign(&(own * height))?.is_gt()))
                }
                (Some(_), None) => ratio(1, 2),
                (None, Some(_)) => Expr::zero(),
                (None, None) => i64::from(
                    where_real.proves(&((&w / &value)? - Expr::one()), Signs::NONNEGATIVE),
                )
                .into(),
            };
            terms.push((value, residue, share, zero.height.is_none() && height.is_none()));
            Ok::<_, crate::Error>(())
        };
        for pole in poles {
            if (&pole.point - &zero.point).is_zero() {
                power = power + &pole.coefficients[0];
            } else if infinity.is_none_or(|end| !(&pole.point - &end.point).is_zero()) {
                share_at(at(&pole.point)?, pole.coefficients[0].clone(), pole.height.as_ref())?;
            }
        }
        let at_infinity: Expr = poles.iter().map(|pole| -&pole.coefficients[0]).sum();
        if infinity.is_some() && !at_infinity.is_zero() {
            share_at(Expr::one(), at_infinity, None)?;
        }
        let mut total = Expr::zero();
        for (value, residue, share, is_real) in terms {
            power = power + &residue * &share;
            for (z, weight, m) in
                [((&w / &value)?, Expr::one() - &share, m.clone()), (&inverse * &value, share, -m)]
            {
                let mut factor = -&residue * weight;
                for k in 0..=if factor.is_zero() { -1 } else { n } {
                    total = total
                        + &factor * chart.h.powi(n - k)? * self.polylog(k + 1, &z, is_real)?;
                    factor = factor * &m * Expr::from(k - n);
                }
            }
        }
        Ok(total + (power * chart.h.powi(n + 1)? * ratio(1, n + 1) / m)?)
    }

    fn polylog(&self, order: i64, z: &Expr, is_real: bool) -> Result<Expr> {
        if is_real {
            mean_polylog(order, z)
        } else {
            member(Polylog, &order.into(), z, &self.context())
        }
    }

    /// The integral of `h` times the fractions. For each pole, `h` is a sum of logarithms that suit
    /// it and of a rest that is constant between the real ends.
    fn dilogarithms(
        &self,
        poles: &[Pole],
        ends: &[Pole],
        chart: &Chart,
        x: &Symbol,
    ) -> Result<Expr> {
        let (context, t) = (self.context(), Expr::from(x.clone()));
        let log = |pole: &Pole| match pole.height {
            Some(_) => (&t - &pole.point).call(Log, &context),
            None => plain_log(&(&t - &pole.point)),
        };
        let mut total = Expr::zero();
        for pole in poles {
            let (mut rest, mut sum) = (chart.h.clone(), Expr::zero());
            for end in ends {
                let gap = &end.point - &pole.point;
                let (own, integral) = if gap.is_zero() {
                    (log(pole)?, log(pole)?.square() * ratio(1, 2))
                } else {
                    let (z, is_real) = (
                        ((&t - &pole.point) / gap)?,
                        pole.height.is_none() && end.height.is_none(),
                    );
                    // `z` meets the real line beyond 1 if the end lies between that line and the pole.
                    let crosses = match (&pole.height, &end.height) {
                        (Some(far), Some(near)) => {
                            self.branch.sign(&(near * (far - near)))?.is_gt()
                        }
                        _ => false,
                    };
                    if crosses {
                        let image = Expr::one() - z;
                        (
                            log(end)?,
                            self.polylog(2, &image, false)?
                                - log(end)? * self.polylog(1, &image, false)?,
                        )
                    } else {
                        (-self.polylog(1, &z, is_real)?, -self.polylog(2, &z, is_real)?)
                    }
                };
                (rest, sum) =
                    (rest - own * &end.coefficients[0], sum + integral * &end.coefficients[0]);
            }
            if in_logarithms(&rest, &context)?.is_zero() {
                rest = Expr::zero();
            }
            total = total + (sum + rest * log(pole)?) * &pole.coefficients[0];
        }
        Ok(total)
    }
}
