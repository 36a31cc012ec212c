//! Oscillators: the symbols for what stays bounded without settling.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::exponential::MOST_PARTS;
use super::{Germs, Lead};
use crate::calculus::{not_found, pi, ratio, undecided_as_none};
use crate::effort::DOUBLINGS;
use crate::function::Function;
use crate::interval::End;
use crate::symbolic::{Bindings, Expr, Kernel, Kind, Symbol};
use crate::{Error, Result};

/// The number of values to which the first oscillator can be pinned.
pub(in crate::calculus) const PINS: usize = 6;

#[derive(Clone)]
pub(super) struct Oscillator {
    pub(super) symbol: Symbol,
    pub(super) motion: Motion,
}

#[derive(Clone)]
pub(super) enum Motion {
    /// An angle that tends to infinity, and occurs only inside `sin` and `cos`. No two phases grow
    /// alike, so by Weyl's criterion they come near every combination of values again and again.
    /// `speed` is the multiple in which it was first met.
    Phase { angle: Expr, speed: Expr },
    /// The fractional part of a germ that tends to an infinity.
    Sawtooth(Expr),
    /// An angle of which nothing is known.
    Wild(Expr),
    /// Stands for a function of a germ, of which only bounds are known.
    Bounded { origin: (Function, Expr), bounds: [Expr; 2] },
}

impl Germs<'_> {
    pub(in crate::calculus) fn oscillates(&self, germ: &Expr) -> bool {
        self.oscillators.iter().any(|oscillator| germ.depends_on(&oscillator.symbol))
    }

    /// Whether pinning would restrict anything.
    pub(in crate::calculus) fn can_be_pinned(&self) -> bool {
        self.oscillators
            .iter()
            .any(|o| matches!(o.motion, Motion::Phase { .. } | Motion::Sawtooth(_)))
    }

    /// The oscillator that `is_wanted`, or else a new one.
    fn oscillator(&mut self, motion: Motion, is_wanted: impl Fn(&Motion) -> bool) -> Symbol {
        if let Some(known) =
            self.oscillators.iter().find(|oscillator| is_wanted(&oscillator.motion))
        {
            return known.symbol.clone();
        }
        let symbol = Symbol::fresh(format!("oscillator{}", self.oscillators.len()));
        self.oscillators.push(Oscillator { symbol: symbol.clone(), motion });
        symbol
    }

    /// The pin, if it applies to this oscillator.
    fn pin_of(&self, symbol: &Symbol) -> Option<i64> {
        let first = self
            .oscillators
            .iter()
            .find(|o| matches!(o.motion, Motion::Phase { .. } | Motion::Sawtooth(_)));
        self.pin
            .filter(|_| first.is_some_and(|first| first.symbol == *symbol))
            .map(|pin| pin as i64)
    }

    pub(super) fn bounded(&mut self, function: Function, u: &Expr, bounds: [Expr; 2]) -> Expr {
        let origin = (function, u.clone());
        let motion = Motion::Bounded { origin: origin.clone(), bounds };
        self.oscillator(
            motion,
            |known| matches!(known, Motion::Bounded { origin: o, .. } if *o == origin),
        )
        .into()
    }

    /// `u - floor(u)` for a real germ that has no finite limit.
    pub(super) fn sawtooth(&mut self, u: &Expr) -> Result<Expr> {
        if self.oscillates(u) {
            return Ok(self.bounded(Function::Trunc, u, [0, 1].map(Expr::from)));
        }
        let is_alike = |known: &Motion| matches!(known, Motion::Sawtooth(v) if (u - v).as_rational().is_some_and(|gap| gap.is_integer()));
        let symbol = self.oscillator(Motion::Sawtooth(u.clone()), is_alike);
        Ok(self.pin_of(&symbol).map_or_else(|| symbol.into(), |pin| ratio(pin % 3, 3)))
    }

    /// A bounded germ plus multiples of phases, with the same sine and cosine as the real `u`.
    pub(super) fn in_phases(&mut self, u: &Expr) -> Result<Expr> {
        let (mut rest, mut phases) = (u.clone(), Expr::zero());
        for _ in 0..MOST_PARTS {
            if self.is_bounded(&rest)? {
                return Ok(phases + rest);
            }
            let lead = undecided_as_none(self.lead(&rest))?.flatten();
            let Some(lead) = lead.filter(|lead| !self.oscillates(&lead.coefficient)) else { break };
            if let Some((multiple, steps, pin)) = self.in_pinned_steps(&lead)? {
                (phases, rest) = (phases + &multiple * ratio(pin, 3), rest - multiple * steps);
                continue;
            }
            let (symbol, angle, speed) = self.phase_for(&rest, &lead)?;
            let multiple = self.branch.refined(&(&lead.coefficient / speed)?)?;
            phases = phases
                + match (self.pin_of(&symbol), multiple.as_rational()) {
                    // Rational multiples have a common period.
                    (Some(pin), Some(_)) => multiple * sample_angle(pin),
                    _ => &lead.coefficient * Expr::from(symbol),
                };
            rest = rest - angle * &lead.coefficient;
        }
        Ok(self
            .oscillator(Motion::Wild(u.clone()), |known| matches!(known, Motion::Wild(v) if v == u))
            .into())
    }

    /// The rational multiple of pi by which the lead is that of a pinned sawtooth's germ, that germ and
    /// the pin. The germ is a third of the pin, modulo any integer.
    fn in_pinned_steps(&mut self, lead: &Lead) -> Result<Option<(Expr, Expr, i64)>> {
        let pinned = self.oscillators.iter().find_map(|o| match &o.motion {
            Motion::Sawtooth(steps) => Some((steps.clone(), self.pin_of(&o.symbol)?)),
            _ => None,
        });
        let Some((steps, pin)) = pinned else { return Ok(None) };
        let ratio = lead.over(&self.steady_lead(&steps)?)?;
        let is_in_step =
            (&ratio.coefficient / pi())?.as_rational().is_some() && self.growth(&ratio)?.is_eq();
        Ok(is_in_step.then_some((ratio.coefficient, steps, pin)))
    }

    fn phase_for(&mut self, u: &Expr, lead: &Lead) -> Result<(Symbol, Expr, Expr)> {
        for Oscillator { symbol, motion } in self.oscillators.clone() {
            let Motion::Phase { angle, speed } = motion else { continue };
            let ratio = lead.over(&self.steady_lead(&angle)?)?;
            if self.growth(&ratio)?.is_eq() {
                return Ok((symbol, angle, speed));
            }
        }
        let (angle, speed) = (self.main_part(u, lead)?, lead.coefficient.clone());
        let symbol = self
            .oscillator(Motion::Phase { angle: angle.clone(), speed: speed.clone() }, |_| false);
        Ok((symbol, angle, speed))
    }

    /// Whether the germ is proved to be bounded.
    pub(super) fn is_bounded(&mut self, u: &Expr) -> Result<bool> {
        match self.oscillates(&u.denominator()) {
            true => Ok(undecided_as_none(self.finite_part(u))?.flatten().is_some()),
            false => Ok(self.finite_part(u)?.is_some()),
        }
    }

    /// The constant that a flat germ is, if it is proved not to move.
    pub(in crate::calculus) fn as_constant(&mut self, flat: &Expr) -> Result<Option<Expr>> {
        let moving =
            self.oscillators.iter().filter(|oscillator| flat.depends_on(&oscillator.symbol));
        let at_rest: Bindings =
            moving.map(|oscillator| (oscillator.symbol.clone(), Expr::zero())).collect();
        if at_rest.is_empty() {
            return Ok(Some(flat.clone()));
        }
        let Ok(value) = flat.substitute(&at_rest, &self.context()) else { return Ok(None) };
        Ok(self.is_zero(&(flat - &value))?.then_some(value))
    }

    /// Whether a flat germ is proved to be zero. It splits on parameters that could make it so.
    pub(super) fn never_stirs(&self, flat: &Expr) -> Result<bool> {
        let is_own = |symbol: &Symbol| self.oscillators.iter().any(|o| o.symbol == *symbol);
        if flat.symbols().iter().all(is_own) {
            return Ok(flat.is_identically_zero(&self.context()));
        }
        if let Some(spectrum) = self.spectrum(flat)?.filter(|_| flat.is_plainly_real()) {
            return Ok(!spectrum.has_waves && self.constant_is_zero(&spectrum.mean)?);
        }
        let mut groups = BTreeMap::new();
        for (monomial, number) in flat.with_angles_expanded()?.terms() {
            let moves = |kernel: &Kernel| kernel.symbols().iter().any(is_own);
            let sum = groups.entry(Expr::from(monomial.keeping(moves))).or_insert_with(Expr::zero);
            *sum = &*sum + Expr::from(monomial.keeping(|kernel| !moves(kernel))).scaled(number);
        }
        for coefficient in groups.values() {
            if !self.constant_is_zero(coefficient)? {
                return Ok(self.branch.refined(flat)?.is_identically_zero(&self.context()));
            }
        }
        Ok(true)
    }

    /// The lead of a germ that may be divided by. `Singular` for zero.
    pub(in crate::calculus) fn steady_lead(&mut self, germ: &Expr) -> Result<Lead> {
        let lead = self
            .lead(germ)?
            .ok_or_else(|| Error::singular("the function has no value near the point"))?;
        if self.oscillates(&lead.coefficient) {
            let [real, imaginary] = self.parts(&lead.coefficient)?;
            let tested =
                if imaginary.is_zero() { real } else { real.square() + imaginary.square() };
            self.steady_sign(&tested)?
                .filter(|sign| sign.is_ne())
                .ok_or_else(|| not_found("a lower bound for a function that oscillates"))?;
        }
        Ok(lead)
    }

    /// The sign of a real flat germ that is constant or proved to be bounded away from zero.
    pub(in crate::calculus) fn steady_sign(&mut self, flat: &Expr) -> Result<Option<Ordering>> {
        if !self.oscillates(flat) {
            let [real, _] = self.parts(flat)?;
            return self.constant_sign(&real).map(Some);
        }
        if let Some(range) = self.range(flat)? {
            let sign = |end: Option<&End>| end.map(End::sign).transpose();
            let (low, high) = (sign(range.values.lower())?, sign(range.values.upper())?);
            return Ok(low.filter(|sign| sign.is_ne() && low == high));
        }
        let (top, bottom) =
            (self.sign_at_corners(&flat.numerator())?, self.sign_at_corners(&flat.denominator())?);
        Ok(top.zip(bottom).map(|(top, bottom)| if bottom.is_lt() { top.reverse() } else { top }))
    }

    /// What is linear in each of its oscillating kernels has its extremes at the corners of their box.
    fn sign_at_corners(&mut self, flat: &Expr) -> Result<Option<Ordering>> {
        let mut corners = vec![flat.clone()];
        let moving: Vec<_> =
            flat.kernels().into_iter().filter(|k| self.oscillates(&k.clone().into())).collect();
        for kernel in &moving {
            let is_wave = matches!(kernel.kind(), Kind::Call(Function::Sin | Function::Cos, u) if u.is_plainly_real());
            let ends = match self.range(&kernel.clone().into())? {
                Some(range) => [range.values.lower(), range.values.upper()]
                    .map(|end| Some(Expr::from(end?.finite()?.clone()))),
                None => [-1, 1].map(|end| is_wave.then(|| Expr::from(end))),
            };
            let is_linear = flat.coefficients_of(kernel).is_some_and(|c| c.len() <= 2);
            let ([Some(low), Some(high)], true) = (ends, is_linear && moving.len() <= DOUBLINGS)
            else {
                return Ok(None);
            };
            let at = |e: &Expr, end: &Expr| {
                e.replace_kernels(|k| Ok((k == kernel).then(|| end.clone())))
            };
            corners =
                corners.iter().flat_map(|e| [at(e, &low), at(e, &high)]).collect::<Result<_>>()?;
        }
        let mut common = None;
        for corner in corners {
            let sign = self.constant_sign(&corner)?;
            if sign.is_eq() || common.replace(sign).is_some_and(|earlier| earlier != sign) {
                return Ok(None);
            }
        }
        Ok(common)
    }
}

/// The quarter turns, and two angles at which few things vanish.
fn sample_angle(pin: i64) -> Expr {
    pi() * match pin {
        0..4 => ratio(pin, 2),
        4 => ratio(1, 6),
        _ => ratio(-1, 4),
    }
}
