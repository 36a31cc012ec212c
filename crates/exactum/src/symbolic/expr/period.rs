//! The period finder: how often the circular functions and the steps of an expression repeat.

use crate::function::Function::*;
use crate::limits;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::{Expr, Kernel, Kind, Symbol};

/// An argument on whose remainder alone a kernel depends, but for whole steps.
#[derive(Clone)]
pub(crate) struct Cycle {
    pub(crate) argument: Expr,
    /// A step repeats after 1, and a circular function after a full turn.
    pub(crate) is_step: bool,
}

impl Kernel {
    pub(crate) fn cycle(&self) -> Option<Cycle> {
        match self.kind() {
            Kind::Call(Floor | Ceil | Trunc | Round, u) => Some(Cycle::step(u)),
            Kind::Call(Sin | Cos | Tan, u) => Some(Cycle { argument: u.clone(), is_step: false }),
            _ => None,
        }
    }
}

impl Cycle {
    pub(crate) fn step(argument: &Expr) -> Cycle {
        Cycle { argument: argument.clone(), is_step: true }
    }

    /// How many times it repeats as `x` grows by 1, if the argument is of degree one in `x`.
    /// Other kernels of `x` in it are not looked at.
    pub(crate) fn frequency(&self, x: &Symbol) -> Option<Expr> {
        let [_, slope] = &self.argument.coefficients_of(&x.clone().into())?[..] else {
            return None;
        };
        let length = if self.is_step { Number::one() } else { Number::pi() + Number::pi() };
        (!slope.depends_on(x)).then_some(slope.scaled(&length.recip().ok()?))
    }

    /// The frequency, of either sign, at which they all repeat, and the multiple of it that each has.
    pub(crate) fn common<'a>(
        cycles: impl IntoIterator<Item = &'a Cycle>,
        x: &Symbol,
    ) -> Option<(Expr, Vec<i64>)> {
        common_measure(
            &cycles.into_iter().map(|cycle| cycle.frequency(x)).collect::<Option<Vec<_>>>()?,
        )
    }
}

/// An expression of which all are integer multiples, and those integers, if they are small.
pub(crate) fn common_measure(all: &[Expr]) -> Option<(Expr, Vec<i64>)> {
    let first = all.iter().find(|e| !e.is_zero())?;
    let ratio = |e: &Expr| {
        let (Some((_, a)), Some((_, b))) = (e.terms().first(), first.terms().first()) else {
            return Some(Rational::zero());
        };
        let ratio = (a / b).ok()?.to_rational()?;
        (e - first.scaled(&ratio.clone().into())).is_zero().then_some(ratio)
    };
    let ratios = all.iter().map(ratio).collect::<Option<Vec<_>>>()?;
    let unit = ratios.iter().fold(Rational::zero(), |unit, ratio| unit.gcd(ratio));
    let multiple = |ratio: &Rational| {
        (ratio / &unit).to_i64().filter(|n| n.unsigned_abs() <= limits::degree())
    };
    Some((first.scaled(&unit.clone().into()), ratios.iter().map(multiple).collect::<Option<_>>()?))
}
