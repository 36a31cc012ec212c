//! Lambert's function at numbers, and its equation.

use exactum_flint::ComplexBall;

use super::Plain;
use crate::Result;
use crate::effort::GUESSING_BITS;
use crate::function::{Algebra, Constant, Family, Function, Head};
use crate::number::atom::{Atom, Kind};
use crate::number::rewrite::{Memo, Rewriter};
use crate::number::{Number, integer_relations};
use crate::ring::Rational;

/// The branch is an integer, and `z` is zero only on the principal one.
pub(super) fn value(branch: &Number, z: Number) -> Result<Number> {
    let is = |k: i64| branch.identical(&k.into());
    let mut is_real = false;
    if (is(0) || is(-1)) && z.place_in(Function::LambertW.record())? == Some(true) {
        if z.equals(&Constant::MinusInverseE.number()).is_true() {
            return Ok((-1).into());
        }
        is_real = is(0) || z.real_sign()?.is_lt();
    }
    let atom = match is(0) {
        true => Plain::atom(Head::Function(Function::LambertW), vec![z.clone()], is_real),
        false => Plain::atom(
            Head::Family(Family::LambertBranch),
            vec![branch.clone(), z.clone()],
            is_real,
        ),
    };
    Ok(recognised(&atom.enclosure(2 * GUESSING_BITS), &z).unwrap_or_else(|| atom.into()))
}

/// The solution in the ball, if it is a rational multiple of something that `z` is written in.
fn recognised(ball: &ComplexBall, z: &Number) -> Option<Number> {
    // Away from -1, `w*exp(w)` is one to one on so small a disc. So a solution there is the one.
    let is_near =
        |c: &Number| c.enclosure(2 * GUESSING_BITS).sub(ball, 2 * GUESSING_BITS).magnitude() < -64;
    if ball.add(&1.into(), GUESSING_BITS).abs(GUESSING_BITS).lower_bound(GUESSING_BITS).magnitude()
        < -16
        || ball.accuracy() < GUESSING_BITS as i64
    {
        return None;
    }
    let sum = z.sum();
    let exponent = |(atom, power): &(Atom, Rational)| match atom.kind() {
        Kind::Exp(argument) => Some(argument.scaled(power)),
        _ => None,
    };
    let exponents =
        sum.terms().iter().take(2).map(|term| term.0.factors().iter().filter_map(exponent).sum());
    let logarithms =
        sum.generators().into_iter().filter(|atom| atom.argument_of(Function::Log).is_some());
    let units = [Number::one(), Number::pi_i(), z.clone()].into_iter().chain(exponents);
    units.chain(logarithms.take(4).map(Number::from)).find_map(|unit| {
        let relations =
            integer_relations(&[ball.clone(), unit.enclosure(2 * GUESSING_BITS)], GUESSING_BITS);
        let row = relations.iter().find(|row| !row[0].is_zero())?;
        let guess = unit.scaled(&Rational::new(-&row[1], row[0].clone()));
        (is_near(&guess) && (&guess * guess.exp().ok()?).equals(z).is_true()).then_some(guess)
    })
}

/// The value of Lambert's function that this is a multiple of, the multiple, and the argument.
fn as_multiple(number: &Number) -> Option<(Number, Rational, Number)> {
    let (atom, multiple) = number.as_multiple_of_atom()?;
    match atom.kind() {
        Kind::Call(Function::LambertW, _) | Kind::Member(Family::LambertBranch, _) => {
            Some((atom.clone().into(), multiple, atom.kind().arguments().last()?.clone()))
        }
        _ => None,
    }
}

impl Number {
    /// With `w*exp(w) = z` applied to the exponentials and the logarithms of such `w`.
    pub(in crate::number) fn by_lambert_equation(&self) -> Result<Number> {
        Equation::default().rewrite(self)
    }

    /// `log(z)` plus the multiple of `2*pi*i` that makes it `value`, which is some logarithm of `z`.
    pub(in crate::number) fn logarithm_equal_to(value: &Number, z: &Number) -> Result<Number> {
        let (log, turn) = (z.log()?, Number::pi_i().scaled(&2.into()));
        Ok((((value - &log) / &turn)?.known_integer()?) * turn + log)
    }

    /// Of a number that is known to be an integer.
    pub(in crate::number) fn known_integer(&self) -> Result<Number> {
        let isolated = |bits| {
            let ball = self.enclosure(bits).into_real();
            ball.nearest_integer(bits).filter(|_| ball.radius().magnitude() < -2)
        };
        let found = self.precisions(64).take(3).find_map(isolated);
        found.map(Number::from).ok_or_else(|| crate::Error::undecided("the branch of a logarithm"))
    }
}

#[derive(Default)]
struct Equation(Memo);

impl Rewriter for Equation {
    fn memo(&mut self) -> &mut Memo {
        &mut self.0
    }

    fn power(&mut self, atom: &Atom, exponent: &Rational) -> Result<Option<Number>> {
        let found = atom.kind().arguments().first().and_then(as_multiple);
        match (atom.kind(), found) {
            (Kind::Exp(_), Some((w, multiple, z))) => {
                let log = Number::logarithm_equal_to(&(&w + w.log()?), &self.rewrite(&z)?)?;
                Plain
                    .evaluate("exp(q*l)*w^(-q)", "qlw", &[&(multiple * exponent).into(), &log, &w])
                    .map(Some)
            }
            (Kind::Call(Function::Log, _), Some((w, multiple, z))) => {
                let log = Number::logarithm_equal_to(
                    &(&w + Number::from(atom.clone())),
                    &self.rewrite(&z)?.scaled(&multiple),
                )?;
                (log - w).in_place_of_atom(exponent).map(Some)
            }
            _ => self.rebuilt(atom, exponent),
        }
    }
}
