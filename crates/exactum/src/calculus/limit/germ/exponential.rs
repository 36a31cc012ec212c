//! `exp`, `log` and powers of germs. These are what extend the scale.

use std::cmp::Ordering;

use super::oscillation::{Motion, Oscillator};
use super::{Germs, Lead, level_power};
use crate::calculus::{not_found, ratio};
use crate::function::Function::{Cos, Exp, Log, Sin};
use crate::number::Number;
use crate::symbolic::{Bindings, Expr, Kind, Symbol};
use crate::{Error, Result, limits};

/// An unbounded germ is split into at most this many parts of different sizes.
pub(super) const MOST_PARTS: usize = 64;

/// A germ as `size*exp(pi*i*half_turns)`, times the powers of `lead`, times powers of units: germs
/// that tend to 1. The logarithms of these factors add up to the principal one.
struct Factored {
    size: Expr,
    half_turns: i64,
    lead: Lead,
    units: Vec<(Expr, Expr)>,
}

impl Germs<'_> {
    pub(super) fn exp(&mut self, u: &Expr) -> Result<Expr> {
        if let Some(limit) = self.finite_part(u)? {
            return self.exp_of_bounded(u, &limit);
        }
        let [mut rest, angle] = self.parts(u)?;
        let mut product = self.sine(Cos, &angle)? + self.sine(Sin, &angle)?.scaled(&Number::i());
        for _ in 0..MOST_PARTS {
            if let Some(limit) = self.finite_part(&rest)? {
                return Ok(product * self.exp_of_bounded(&rest, &limit)?);
            }
            let lead = self.steady_lead(&rest)?;
            if self.oscillates(&lead.coefficient) {
                return Ok(product * self.exp_of_swaying(&rest, &lead)?);
            }
            let (level, log) = self.level_for(&rest, &lead)?;
            let exponent = (&lead.coefficient / self.steady_lead(&log)?.coefficient)?;
            product = product * level_power(&level, &exponent);
            rest = rest - exponent * log;
        }
        Err(not_found("the size of an exponential"))
    }

    /// A steady `u` is beyond half its least size, which leaves a factor or a divisor of at most 1.
    fn exp_of_swaying(&mut self, u: &Expr, lead: &Lead) -> Result<Expr> {
        let sign = Expr::from(self.sign(&lead.coefficient)? as i64);
        let sizes = self.range(&(&lead.coefficient * &sign))?;
        let least = sizes.and_then(|sizes| sizes.values.lower()?.finite().cloned());
        let least = least.ok_or_else(|| not_found("the size of an exponential that oscillates"))?;
        let bound =
            limits::deeper(|| self.exp(&(lead.monomial() * &sign * ratio(1, 2)).scaled(&least)))?;
        let rest = self.bounded(Exp, u, [0, 1].map(Expr::from));
        if sign.is_one() { bound / rest } else { Ok(bound * rest) }
    }

    /// The germ without a divisor of that kind, which could only make it larger.
    pub(in crate::calculus) fn without_swaying_divisor(&self, germ: &Expr) -> Option<Expr> {
        let is_wanted =
            |o: &&Oscillator| matches!(o.motion, Motion::Bounded { origin: (Exp, _), .. });
        let mut others = self
            .oscillators
            .iter()
            .filter(is_wanted)
            .map(|o| (germ * Expr::from(o.symbol.clone()), &o.symbol));
        others.find(|(product, symbol)| !product.depends_on(symbol)).map(|(product, _)| product)
    }

    fn exp_of_bounded(&self, u: &Expr, limit: &Expr) -> Result<Expr> {
        Ok(self.of_flat(Exp, limit)? * self.analytic(Exp, &(u - limit))?)
    }

    /// The level whose logarithm is as large as the unbounded `u`, and that logarithm.
    fn level_for(&mut self, u: &Expr, lead: &Lead) -> Result<(Symbol, Expr)> {
        let mut index = 1;
        while let Some(level) = self.scale.get(index).cloned() {
            let Some(log) = level.log else { break };
            let ratio = lead.over(&self.steady_lead(&log)?)?;
            match self.growth(&ratio)? {
                Ordering::Equal => return Ok((level.symbol, log)),
                Ordering::Less => break,
                Ordering::Greater => index += 1,
            }
        }
        let log = -self.main_part(u, lead)?;
        Ok((self.add_level(index, Some(log.clone())), log))
    }

    /// A germ that is asymptotic to the powers of `lead`, has no faster level than they have, does not
    /// oscillate, and takes in as much of `u` as that allows.
    pub(super) fn main_part(&mut self, u: &Expr, lead: &Lead) -> Result<Expr> {
        let mut main = u.clone();
        while let Some(level) = self.fastest(&main)
            && self.constant_is_zero(&lead.exponent(&level))?
            && let Some((centre, _)) = self.split_at_zero(&main, &level, 1)?
        {
            main = centre;
        }
        if self.oscillates(&main) {
            let mut lead = lead.clone();
            lead.powers.retain(|level, _| main.depends_on(level));
            return Ok(lead.monomial());
        }
        main / &lead.coefficient
    }

    fn log_of_powers(&mut self, lead: &Lead) -> Expr {
        let mut sum = Expr::zero();
        for (symbol, exponent) in lead.powers.iter().filter(|(_, exponent)| !exponent.is_zero()) {
            if self.scale[0].symbol == *symbol {
                let slower = self.add_level(0, None);
                self.scale[1].log = Some(-level_power(&slower, &Expr::from(-1)));
            }
            let level = self.scale.iter().find(|level| level.symbol == *symbol);
            sum = sum
                + level
                    .and_then(|level| level.log.as_ref())
                    .map_or_else(Expr::zero, |log| log * exponent);
        }
        sum
    }

    /// Factors are taken one by one, so that equal roots and logarithms come to be written alike.
    fn factored(&mut self, u: &Expr) -> Result<Factored> {
        let lead = self.steady_lead(u)?;
        let mut units = Vec::new();
        for (factor, count) in u.factors().powers {
            if !self.is_flat(&factor) {
                let own = self.steady_lead(&factor)?;
                units.push(((factor / (own.monomial() * &own.coefficient))?, Expr::from(count)));
            }
        }
        units.retain(|(unit, _)| !self.is_flat(unit));
        // On the real axis the angle of the coefficient is that of the germ, whatever its sign.
        if self.looks_real(u) && !self.oscillates(&lead.coefficient) {
            return Ok(Factored { size: lead.coefficient.clone(), half_turns: 0, lead, units });
        }
        let (size, half_turns) = match self.real(&lead.coefficient)? {
            Some(real) if self.sign(&real)?.is_gt() => (real, 0),
            Some(real) => {
                let [_, imaginary] = self.parts(u)?;
                (-real, if self.sign(&imaginary)?.is_lt() { -1 } else { 1 })
            }
            None if self.oscillates(&lead.coefficient) => {
                return Err(not_found("the angle of a value that oscillates"));
            }
            None => (lead.coefficient.clone(), 0),
        };
        Ok(Factored { size, half_turns, lead, units })
    }

    pub(super) fn log(&mut self, u: &Expr) -> Result<Expr> {
        let Factored { size, half_turns, lead, units } = self.factored(u)?;
        let turn = Number::pi() * Number::i() * Number::from(half_turns);
        let mut sum = self.of_flat(Log, &size)? + Expr::from(turn) + self.log_of_powers(&lead);
        for (unit, count) in units {
            sum = sum + self.log_of_unit(&unit)? * count;
        }
        Ok(sum)
    }

    fn log_of_unit(&mut self, unit: &Expr) -> Result<Expr> {
        match unit.as_multiple_of_kernel().map(|(kernel, _)| kernel.kind()) {
            Some(Kind::Call(Exp, u)) => {
                Ok(u - self.finite_part(u)?.ok_or_else(|| not_found("the limit of an exponent"))?)
            }
            Some(Kind::Power([base, exponent])) => {
                Ok(limits::deeper(|| self.log_of_unit(base))? * exponent)
            }
            _ => self.analytic(Log, unit),
        }
    }

    pub(super) fn sqrt(&mut self, u: &Expr) -> Result<Expr> {
        self.power(u, &ratio(1, 2))
    }

    /// The principal power.
    pub(super) fn power(&mut self, base: &Expr, exponent: &Expr) -> Result<Expr> {
        if self.is_zero(base)? {
            return self.power_of_zero(exponent);
        } else if self.is_constant(exponent) {
            return self.constant_power(base, exponent);
        }
        let limit = self
            .finite_part(exponent)?
            .filter(|limit| self.is_constant(limit))
            .unwrap_or_else(Expr::zero);
        let log = self.log(base)?;
        Ok(self.constant_power(base, &limit)? * self.exp(&((exponent - &limit) * log))?)
    }

    fn power_of_zero(&mut self, exponent: &Expr) -> Result<Expr> {
        let [real, imaginary] = self.parts(exponent)?;
        match self.sign(&real)? {
            Ordering::Greater => Ok(Expr::zero()),
            Ordering::Equal if self.sign(&imaginary)?.is_eq() => Ok(Expr::one()),
            _ => Err(Error::singular("this power of zero has no value")),
        }
    }

    fn constant_power(&mut self, base: &Expr, exponent: &Expr) -> Result<Expr> {
        if exponent.is_zero() {
            return Ok(Expr::one());
        }
        if exponent.as_rational().is_some_and(|exponent| exponent.is_positive())
            && let Some((lead, flat)) = self.as_multiple_of_powers(base)?
            && self.oscillates(&flat)
        {
            // A positive power is bounded even where its base is not steady.
            return Ok(lead.monomial_to(exponent) * flat.pow(exponent, &self.context())?);
        }
        let Factored { size, half_turns, lead, units } = self.factored(base)?;
        let context = self.context();
        let turn = Expr::from(-1).pow(&(exponent * Expr::from(half_turns)), &context)?;
        let mut product = size.pow(exponent, &context)? * turn;
        if lead.powers.values().any(|own| !own.is_zero()) {
            let [real, imaginary] = self.parts(exponent)?;
            product = product * lead.monomial_to(&real);
            if !imaginary.is_zero() {
                let angle = self.log_of_powers(&lead) * imaginary;
                product = product * self.exp(&angle.scaled(&Number::i()))?;
            }
        }
        for (unit, count) in units {
            let exponent = exponent * count;
            product = product
                * match unit.as_multiple_of_kernel().map(|(kernel, _)| kernel.kind()) {
                    Some(Kind::Call(Exp, _)) => {
                        let log = self.log_of_unit(&unit)?;
                        self.analytic(Exp, &(log * exponent))?
                    }
                    Some(Kind::Power([inner, own])) => self.unit_power(inner, &(own * exponent)),
                    _ => self.unit_power(&unit, &exponent),
                };
        }
        Ok(product)
    }

    /// The lead and the other factor, if the germ is exactly its powers times a flat germ.
    pub(in crate::calculus) fn as_multiple_of_powers(
        &mut self,
        u: &Expr,
    ) -> Result<Option<(Lead, Expr)>> {
        let Some(lead) = self.lead(u)? else { return Ok(None) };
        let flat = (u / lead.monomial())?;
        Ok(self.is_flat(&flat).then_some((lead, flat)))
    }

    /// A germ in the distance and slower levels as a function again, given the distance.
    pub(in crate::calculus) fn restored(&self, germ: &Expr, distance: &Expr) -> Result<Expr> {
        let context = self.context();
        let mut values = Bindings::from([(self.distance.clone(), distance.clone())]);
        let mut link = (self.distance.clone(), distance.clone());
        while let Some(log) =
            self.scale.iter().find(|l| l.symbol == link.0).and_then(|l| l.log.as_ref())
            && let Some(slower) = self.fastest(log)
        {
            link = (slower, -link.1.call(Log, &context)?.recip()?);
            values.insert(link.0.clone(), link.1.clone());
        }
        for level in self.scale.iter().take_while(|level| level.symbol != self.distance) {
            if let Some(log) = level.log.as_ref().filter(|_| !values.contains_key(&level.symbol)) {
                let value = log.substitute(&values, &context)?.call(Exp, &context)?;
                values.insert(level.symbol.clone(), value);
            }
        }
        germ.substitute(&values, &context)
    }
}
