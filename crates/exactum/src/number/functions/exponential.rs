//! The exponential and the logarithm, split into atoms as they are made.

use exactum_flint::Integer;

use super::power::{OffCut, Polar, radicands};
use crate::function::Function;
use crate::number::atom::{Atom, Kind, Nature};
use crate::number::{Number, Sum};
use crate::ring::{Cyclotomic, Rational};
use crate::{Error, Result};

impl Number {
    /// The exponential function.
    pub fn exp(&self) -> Result<Number> {
        if let Some(reduced) = self.without_huge_turns(Number::pi_i) {
            return reduced.exp();
        }
        // `exp(a + b) = exp(a)*exp(b)` always holds.
        let (mut factor, mut powers) = (Number::one(), Vec::new());
        for (monomial, coefficient) in self.tidied().sum().terms() {
            let only_atom = match monomial.factors() {
                [(atom, exponent)] if exponent.is_one() => Some(atom),
                _ => None,
            };
            if coefficient.as_gaussian().is_none() && coefficient.entries().len() > 1 {
                // Splitting a sum of roots of unity would hide that it is real.
                let scale = Sum::constant(coefficient.clone()).content();
                let argument = Number::from((monomial.clone(), coefficient.scaled(&scale.recip())));
                powers.push((Atom::new(Kind::Exp(argument)), scale));
                continue;
            }
            for (angle, scale) in coefficient.entries() {
                match only_atom.map(|atom| (atom.kind(), atom.nature())) {
                    Some((Kind::Pi, _)) if angle.is_right() => {
                        factor *= Number::root_of_unity(scale)
                    }
                    // `exp(q*log(u))` is the definition of `u^q`.
                    Some((Kind::Call(Function::Log, base), nature)) if angle.is_zero() => {
                        let nature =
                            if nature == Nature::Complex { nature } else { Nature::Positive };
                        factor *= base.power_off_cut(nature, scale)?;
                    }
                    _ => {
                        let argument = Number::from((
                            monomial.clone(),
                            Cyclotomic::single(angle.clone(), Rational::ONE),
                        ));
                        powers.push((Atom::new(Kind::Exp(argument)), scale.clone()));
                    }
                }
            }
        }
        Ok(factor * Number::from(Sum::from_powers(Cyclotomic::one(), powers)))
    }

    /// The natural logarithm, with imaginary part in `(-pi, pi]`.
    pub fn log(&self) -> Result<Number> {
        let argument = self.tidied();
        if argument.decide_zero("whether the argument of a logarithm is zero")? {
            return Err(Error::singular("the logarithm of zero is not finite"));
        }
        let OffCut { value, half_turns, nature } = argument.off_cut()?;
        let log = value.log_off_cut(nature)?;
        Ok(if half_turns == 0 { log } else { log + Number::pi_i().scaled(&half_turns.into()) })
    }

    /// The logarithm of a number that is neither zero nor negative real.
    pub(in crate::number) fn log_off_cut(&self, nature: Nature) -> Result<Number> {
        if let Some(value) = self.as_rational() {
            return Ok(log_of_rational(value));
        }
        let sum = self.sum();
        if sum.as_term().is_none() {
            return Ok(log_atom(self.clone(), nature));
        }
        let Polar { scale, angle, powers, rest } = self.polar()?;
        let mut log = log_of_rational(&scale) + Number::pi_i().scaled(&angle);
        for (atom, exponent) in powers {
            log += atom.log().scaled(&exponent);
        }
        if let Some(rest) = rest {
            log += match rest.sum().as_constant().and_then(Cyclotomic::as_gaussian) {
                Some((re, im)) => {
                    let modulus =
                        log_of_rational(&(&re * &re + &im * &im)).scaled(&Rational::half());
                    modulus + Number::from(im).atan2(&re.into())? * Number::i()
                }
                None => log_atom(rest.clone(), nature),
            };
        }
        Ok(log)
    }
}

impl Atom {
    /// The logarithm that the powers of an atom are built on, for one that takes every exponent.
    pub(in crate::number) fn log(&self) -> Number {
        match self.kind() {
            Kind::Exp(argument) => argument.clone(),
            Kind::Radicand(value) => log_of_radicand(value),
            Kind::Base(base) => log_atom(base.clone(), self.nature()),
            _ => log_atom(self.clone().into(), self.nature()),
        }
    }
}

/// `nature` is that of the argument.
pub(in crate::number) fn log_atom(argument: Number, nature: Nature) -> Number {
    let nature = if nature == Nature::Positive { Nature::Real } else { Nature::Complex };
    Atom::with_nature(Kind::Call(Function::Log, argument), nature).into()
}

fn log_of_radicand(value: &Integer) -> Number {
    Atom::with_nature(Kind::Call(Function::Log, value.clone().into()), Nature::Positive).into()
}

/// For a positive rational.
pub(in crate::number) fn log_of_rational(value: &Rational) -> Number {
    radicands(value).iter().map(|(radicand, exponent)| radicand.log().scaled(exponent)).sum()
}
