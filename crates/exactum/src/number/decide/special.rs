//! The functional equations of the error functions, zeta and Bessel's function.

use crate::Result;
use crate::function::{Family, Function};
use crate::number::Number;
use crate::number::atom::{Atom, Kind};
use crate::number::functions::power::leans_left;
use crate::number::rewrite::{Memo, Rewriter};
use crate::ring::Rational;

const LONGEST_BESSEL_RECURRENCE: i64 = 256;

/// An equal number in which values that the equations relate are written in the same atoms.
pub(super) fn normalize(number: &Number) -> Result<Number> {
    Normalizer::default().rewrite(number)
}

#[derive(Default)]
struct Normalizer {
    memo: Memo,
    arguments: Vec<Number>,
    orders: Vec<Number>,
}

impl Normalizer {
    /// The first argument met that is proved equal to `z`.
    fn representative(&mut self, z: Number) -> Number {
        if let Some(value) = z.to_rational() {
            return value.into();
        }
        match self.arguments.iter().find(|known| known.equals(&z).is_true()) {
            Some(known) => known.clone(),
            None => {
                self.arguments.push(z.clone());
                z
            }
        }
    }

    /// `erfc(-z) = 2 - erfc(z)` always holds.
    fn erfc(&mut self, z: Number) -> Number {
        let negate = z.direction().is_some_and(|ball| leans_left(&ball));
        match self.representative(if negate { -z } else { z }) {
            z if z.is_plainly_zero() => Number::one(),
            z if negate => Number::from(2) - Number::from(Atom::call(Function::Erfc, z)),
            z => Atom::call(Function::Erfc, z).into(),
        }
    }

    /// Riemann's equation holds wherever both sides are finite, as they are left of the critical line
    /// and on it.
    fn zeta(&mut self, s: Number) -> Result<Number> {
        let s = self.representative(s);
        let offset = (&s - Number::from(Rational::half())).enclosure(64);
        if !leans_left(&offset) || s.as_rational().is_some_and(Rational::is_integer) {
            return s.zeta();
        }
        let mirrored = self.representative(Number::one() - &s);
        let factor = (Number::pi().scaled(&2.into()).pow(&s)? / Number::pi())?
            * (Number::pi() * s.scaled(&Rational::half())).sin()?;
        Ok(factor * mirrored.gamma()? * mirrored.zeta()?)
    }

    /// `J(n-1) + J(n+1) = 2*n/z*J(n)` holds for every order and every `z` but 0.
    fn bessel(&mut self, order: Number, z: Number) -> Result<Number> {
        let (order, z) = (self.representative(order), self.representative(z));
        let steps_from = |start: &Number| (&order - start).to_rational()?.to_i64();
        let (start, steps) = match order.as_rational() {
            Some(value) => (value.split().1.into(), value.split().0.to_i64()),
            None => self
                .orders
                .iter()
                .find_map(|start| Some((start.clone(), Some(steps_from(start)?))))
                .unwrap_or((order.clone(), Some(0))),
        };
        let Some(steps) = steps.filter(|steps| steps.abs() <= LONGEST_BESSEL_RECURRENCE) else {
            return Number::bessel_j(&order, &z);
        };
        self.orders.push(start.clone());
        let (mut low, mut high) = if start.as_rational() == Some(&Rational::half()) {
            // With principal roots, this holds off the cut, where the argument of such an atom lies.
            let scale =
                (Number::from(2) / Number::pi())?.sqrt()? * z.pow_rational(&-Rational::half())?;
            (&scale * z.sin()?, scale * ((z.sin()? / &z)? - z.cos()?))
        } else {
            (Number::bessel_j(&start, &z)?, Number::bessel_j(&(&start + Number::one()), &z)?)
        };
        let over_z = (Number::from(2) / &z)?;
        for k in 0..steps {
            (low, high) = (high.clone(), (&start + Number::from(k + 1)) * &over_z * high - low);
        }
        for k in (steps + 1..=0).rev() {
            (low, high) = ((&start + Number::from(k)) * &over_z * &low - high, low);
        }
        Ok(low)
    }
}

impl Rewriter for Normalizer {
    fn memo(&mut self) -> &mut Memo {
        &mut self.memo
    }

    fn power(&mut self, atom: &Atom, exponent: &Rational) -> Result<Option<Number>> {
        let value = match atom.kind() {
            Kind::Call(
                function @ (Function::Erf | Function::Erfc | Function::Erfi | Function::Zeta),
                z,
            ) => {
                let z = self.rewrite(z)?;
                match function {
                    Function::Erf => Number::one() - self.erfc(z),
                    Function::Erfi => (self.erfc(z * Number::i()) - Number::one()) * Number::i(),
                    Function::Erfc => self.erfc(z),
                    _ => self.zeta(z)?,
                }
            }
            Kind::Member(Family::BesselJ, all) => {
                let (order, z) = (self.rewrite(&all[0])?, self.rewrite(&all[1])?);
                self.bessel(order, z)?
            }
            _ => return self.rebuilt(atom, exponent),
        };
        value.in_place_of_atom(exponent).map(Some)
    }
}
