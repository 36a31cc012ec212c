//! The zeros that Lambert's function gives: those of `exp(w) - c*(x + s)^k` for a linear `w`, and
//! of what becomes that when a logarithm is taken for the unknown.

use std::cmp::Ordering::{Equal, Greater, Less};

use crate::Result;
use crate::calculus::line::Line;
use crate::function::Function::{Exp, Log};
use crate::function::{Algebra, Constant};
use crate::symbolic::Expr;

impl Line<'_> {
    /// The zeros of a real `e`, if it has such a form.
    pub(super) fn zeros_by_lambert(&self, e: &Expr) -> Result<Option<Vec<Expr>>> {
        let points = self.rising_zeros(e)?;
        // No other way could tell their order where they have parameters.
        self.roots.borrow_mut().extend(points.clone().map(|points| (e.clone(), points)));
        Ok(points)
    }

    fn rising_zeros(&self, e: &Expr) -> Result<Option<Vec<Expr>>> {
        let (context, t) = (self.context(), self.variable());
        let mut functions = self.varying(e);
        functions.retain(|kernel| kernel.as_symbol().is_none());
        let logarithm = functions
            .iter()
            .find_map(|kernel| Some((kernel, self.linear(kernel.argument_of(Log)?)?)));
        let Some((logarithm, (slope, offset))) = logarithm else {
            return self.of_power_and_exponential(e);
        };
        if self.branch.is_zero(&slope)? {
            return Ok(None);
        }
        // The logarithm is real, so its argument is `exp(t)`, and a root of that is `exp(q*t)`.
        let unknown_at = |t: &Expr| (t.call(Exp, &context)? - &offset) / &slope;
        let in_t = e.transform(&context, |kernel, _| match kernel.as_radical() {
            _ if kernel == logarithm => Ok(Some(t.clone())),
            Some((base, q)) if *base == logarithm.arguments()[0] => {
                t.scaled(&q.clone().into()).call(Exp, &context).map(Some)
            }
            _ => (kernel.as_symbol() == Some(&self.x)).then(|| unknown_at(&t)).transpose(),
        })?;
        let Some(mut points) = self.of_power_and_exponential(&in_t.numerator())? else {
            return Ok(None);
        };
        if points.len() > 1 && self.branch.sign(&slope)?.is_lt() {
            points.reverse();
        }
        points.iter().map(unknown_at).collect::<Result<_>>().map(Some)
    }

    fn of_power_and_exponential(&self, e: &Expr) -> Result<Option<Vec<Expr>>> {
        let [(a, v), (b, w)] = &self.by_exponents(e)?[..] else { return Ok(None) };
        let (Some((rate, offset)), ratio) = (self.linear(&(v - w)), (-b / a)?) else {
            return Ok(None);
        };
        let factors = ratio.factors().powers;
        let mut moving = factors.iter().filter(|(factor, _)| factor.depends_on(&self.x));
        let (Some((factor, k)), None) = (moving.next(), moving.next()) else { return Ok(None) };
        let Some((slope, constant)) = self.linear(factor) else { return Ok(None) };
        // Neither side may have a zero or a pole but that of the factor.
        let rest = |side: &Expr| {
            side.factors()
                .powers
                .into_iter()
                .map(|power| power.0)
                .filter(|own| own != factor)
                .collect::<Vec<_>>()
        };
        for part in rest(a).iter().chain(&rest(b)).chain([&rate, &slope]) {
            if part.depends_on(&self.x) || self.branch.is_zero(part)? {
                return Ok(None);
            }
        }
        // With `y = x + s` it says that `(y*exp(-rate*y/k))^k` is this level.
        let (context, shift) = (self.context(), (constant / &slope)?);
        let scale = (ratio / (self.variable() + &shift).powi(*k)?)?;
        let level = ((offset - &rate * &shift).call(Exp, &context)? / scale)?;
        let sign = Expr::from(self.branch.sign(&level)? as i64);
        let size = (&sign * level).pow(&Expr::from(*k).recip()?, &context)?;
        let roots = match (k % 2 == 0, sign.is_one()) {
            (false, _) => vec![sign * size],
            (true, true) => vec![-&size, size],
            (true, false) => Vec::new(),
        };
        let (rate, mut points) = ((-rate / Expr::from(*k))?, Vec::new());
        for root in roots {
            let z = root * &rate;
            let branches: &[_] =
                match self.branch.sign(&(&z - Expr::from(Constant::MinusInverseE)))? {
                    Less => &[],
                    Equal => &["-1"],
                    Greater if self.branch.sign(&z)?.is_gt() => &["lambert_w(x)"],
                    Greater if self.branch.sign(&rate)?.is_gt() => {
                        &["lambert_w(-1, x)", "lambert_w(x)"]
                    }
                    Greater => &["lambert_w(x)", "lambert_w(-1, x)"],
                };
            for branch in branches {
                points.push((context.algebra().at(branch, &z)? / &rate)? - &shift);
            }
        }
        Ok(Some(points))
    }
}
