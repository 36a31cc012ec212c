//! Poles that come again and again, as those of `tan(x)/x` at infinity.

use super::Germs;
use super::oscillation::{Motion, Oscillator};
use crate::Result;
use crate::calculus::{pi, ratio};
use crate::symbolic::{Expr, Symbol};

/// The poles are looked for at this many quarter turns.
const QUARTERS: i64 = 8;

impl Germs<'_> {
    /// The one phase of the germ and its speed, if it has only that oscillator and only rational
    /// multiples of it. A value of the phase then stands for a sequence of points.
    fn only_phase(&self, germ: &Expr) -> Option<(Symbol, Expr)> {
        let moving: Vec<_> =
            self.oscillators.iter().filter(|o| germ.depends_on(&o.symbol)).collect();
        let [Oscillator { symbol, motion: Motion::Phase { speed, .. } }] = &moving[..] else {
            return None;
        };
        let is_in_step = |angle: &Expr| {
            let multiple =
                angle.coefficients_of(&symbol.clone().into()).and_then(|c| c.get(1).cloned());
            multiple
                .is_none_or(|multiple| (multiple / speed).is_ok_and(|q| q.as_rational().is_some()))
        };
        let kernels = germ.all_kernels();
        kernels
            .iter()
            .flat_map(|kernel| kernel.arguments())
            .all(is_in_step)
            .then(|| (symbol.clone(), speed.clone()))
    }

    pub(in crate::calculus) fn is_periodic(&self, flat: &Expr) -> bool {
        self.only_phase(flat).is_some()
    }

    /// The order of poles that the germ is proved to have in every neighbourhood of the point.
    pub(in crate::calculus) fn recurring_pole(&mut self, germ: &Expr) -> Result<Option<i64>> {
        let Some((phase, speed)) = &self.only_phase(germ) else { return Ok(None) };
        let context = self.context();
        for (factor, order) in germ.denominator().factors().powers {
            if !self.is_flat(&factor) || !self.oscillates(&factor) {
                continue;
            }
            let (slope, rest) = (factor.derivative(phase, &context)?, germ * factor.powi(order)?);
            for quarter in 0..QUARTERS {
                let angle = (pi() * ratio(quarter, 2) / speed)?;
                if !factor.at(phase, &angle, &context).is_ok_and(|value| value.is_zero()) {
                    continue;
                }
                // The zero is simple, and nothing else in the quotient vanishes or has a pole there.
                let mut is_pole = true;
                for part in [&slope, &rest.numerator(), &rest.denominator()] {
                    let value = self.with_phase(part, phase, &angle);
                    is_pole = is_pole && value.and_then(|value| self.is_zero(&value)) == Ok(false);
                }
                if is_pole {
                    return Ok(Some(order));
                }
            }
        }
        Ok(None)
    }

    fn with_phase(&self, germ: &Expr, phase: &Symbol, angle: &Expr) -> Result<Expr> {
        germ.transform(&self.context(), |kernel, arguments| match kernel.as_symbol() {
            Some(symbol) => Ok((symbol == phase).then(|| angle.clone())),
            None => self.rebuilt(kernel, arguments).map(Some),
        })
    }
}
