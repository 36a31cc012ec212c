//! The circular and hyperbolic functions and their inverses.

use super::exponential::sign_power;
use crate::Result;
use crate::effort::{DOUBLINGS, EXPANDED_MULTIPLE};
use crate::function::Function::{self, *};
use crate::function::Symmetry;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::polynomial::rational_ratio;
use crate::symbolic::rewrite::lattice::Lattice;
use crate::symbolic::{Context, Expr, Kind, Signs};

/// `pi*numerator/denominator`.
pub(in crate::symbolic) fn pi_times(numerator: i64, denominator: i64) -> Expr {
    Number::pi().scaled(&Rational::new(numerator, denominator)).into()
}

/// `sin`, `cos` or `tan`, without the whole quarter turns in the angle.
pub(in crate::symbolic) fn circular(
    function: Function,
    angle: &Expr,
    context: &Context,
) -> Result<Expr> {
    let (mut half_turns, mut quarters) = (Expr::zero(), 0);
    for (monomial, coefficient) in angle.terms().iter().filter(|_| angle.is_polynomial()) {
        let Some(multiple) = rational_ratio(coefficient, &Number::pi()) else { continue };
        let term = Expr::from(monomial.clone()).scaled(&multiple.clone().into());
        if monomial.is_one() {
            let doubled = (&multiple + &multiple).to_integer();
            quarters = doubled.map_or(0, |doubled| doubled.mod_word(4) as i64 + 4);
            half_turns = half_turns
                + if quarters > 0 {
                    term - Expr::from(Rational::new(quarters, 2))
                } else {
                    Expr::zero()
                };
        } else if context.is_integer(&term) {
            half_turns = half_turns + term;
        }
    }
    let rest = angle - half_turns.scaled(&Number::pi()) - pi_times(quarters, 2);
    let of = |function| match rest.as_constant() {
        Some(constant) => Function::of(function, constant).map(Expr::from),
        None => symmetric(function, &rest, context),
    };
    let value = match (function, quarters % 2) {
        (Tan, 0) => return of(Tan),
        (Tan, _) => return -of(Cos)? / of(Sin)?,
        (_, 0) => of(function)?,
        (Sin, _) => of(Cos)?,
        _ => -of(Sin)?,
    };
    Ok(value * sign_power(&(half_turns + Expr::from(quarters / 2)), context))
}

/// The argument of an odd or even function is given a standard sign.
pub(super) fn symmetric(function: Function, argument: &Expr, context: &Context) -> Result<Expr> {
    let symmetry = function.record().symmetry;
    if symmetry != Symmetry::Asymmetric && argument.looks_negative() {
        let value = undone(function, &-argument, context)?;
        return Ok(if symmetry == Symmetry::Even { value } else { -value });
    }
    undone(function, argument, context)
}

/// A function of its inverse, or of one akin to that.
pub(in crate::symbolic) fn undone(
    function: Function,
    argument: &Expr,
    context: &Context,
) -> Result<Expr> {
    let plain = || Kind::Call(function, argument.clone()).unevaluated();
    let Some(Kind::Call(inner, u)) = argument.as_kernel().map(|kernel| kernel.kind()) else {
        return Ok(plain());
    };
    let between = |low: Expr, high: Expr| {
        context.proves(&(u - low), Signs::NONNEGATIVE)
            && context.proves(&(high - u), Signs::NONNEGATIVE)
    };
    let leg = || (Expr::one() - u.square()).sqrt(context);
    let hypotenuse = || (Expr::one() + u.square()).sqrt(context);
    match (function, *inner) {
        (Sin, Asin) | (Cos, Acos) | (Tan, Atan) | (Sinh, Asinh) | (Cosh, Acosh) | (Tanh, Atanh) => {
            Ok(u.clone())
        }
        (Sin, Acos) | (Cos, Asin) => leg(),
        (Tan, Asin) => u / leg()?,
        (Tan, Acos) => leg()? / u,
        (Cosh, Asinh) => hypotenuse(),
        (Sin, Atan) if context.is_real(u) => u / hypotenuse()?,
        (Cos, Atan) if context.is_real(u) => hypotenuse()?.recip(),
        (Asinh, Sinh) | (Atanh, Tanh) if context.is_real(u) => Ok(u.clone()),
        (Acosh, Cosh) if context.is_real(u) => u.call(Abs, context),
        (Asin, Sin) | (Atan, Tan) if between(pi_times(-1, 2), pi_times(1, 2)) => Ok(u.clone()),
        (Acos, Cos) if between(Expr::zero(), pi_times(1, 1)) => Ok(u.clone()),
        _ => Ok(plain()),
    }
}

/// Rewrites sines and cosines by the addition formulas, in the generators of their angles.
pub(in crate::symbolic) struct Angles(Lattice);

impl Angles {
    pub(in crate::symbolic) fn new<'a>(angles: impl IntoIterator<Item = &'a Expr>) -> Angles {
        let mut lattice = Lattice::default();
        angles.into_iter().for_each(|angle| lattice.include(&angle.split_constant().0));
        Angles(lattice)
    }

    pub(in crate::symbolic) fn generators(&self) -> Vec<Expr> {
        self.0.generators()
    }

    /// The sine and cosine of one of the angles, given those of each generator, unless that is long.
    pub(in crate::symbolic) fn expand(
        &self,
        angle: &Expr,
        mut of_generator: impl FnMut(usize) -> Option<[Expr; 2]>,
    ) -> Option<[Expr; 2]> {
        let (varying, constant) = angle.split_constant();
        let multiples = self.0.coordinates(&varying, EXPANDED_MULTIPLE)?;
        if multiples.iter().filter(|&&multiple| multiple != 0).count() > DOUBLINGS {
            return None;
        }
        let (mut sine, mut cosine) =
            (Expr::from(constant.sin().ok()?), Expr::from(constant.cos().ok()?));
        for (index, multiple) in multiples.into_iter().enumerate().filter(|(_, k)| *k != 0) {
            let [s, c] = of_generator(index)?;
            let s = if multiple < 0 { -s } else { s };
            for _ in 0..multiple.abs() {
                (sine, cosine) = (&sine * &c + &cosine * &s, &cosine * &c - &sine * &s);
            }
        }
        Some([sine, cosine])
    }
}
