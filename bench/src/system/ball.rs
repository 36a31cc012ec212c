//! Balls of more than 600 digits, which owe nothing to either system and so can judge both.

use exactum_flint::{Ball, ComplexBall, Integer};

use super::{Arithmetic, Function};

const BITS: u64 = 2300;
/// Two sides count as equal if their difference is below this power of two, which is below `10^-600`.
const NEGLIGIBLE: i64 = -1994;
/// Values stay between `2^-MODERATE` and `2^MODERATE`, so that no true difference is negligible.
const MODERATE: i64 = 40;

/// A sharp enclosure. An operation gives `None` at a pole, and where it cannot tell the side of a cut.
#[derive(Clone)]
pub struct Reference(ComplexBall);

impl Reference {
    fn if_sharp(ball: ComplexBall) -> Option<Reference> {
        let is_sharp =
            [ball.re(), ball.im()].iter().all(|part| part.radius().magnitude() < NEGLIGIBLE);
        let is_moderate = ball.contains_zero() || ball.magnitude().abs() < MODERATE;
        (ball.is_finite() && is_sharp && is_moderate).then_some(Reference(ball))
    }

    /// `false` is proved; `true` means agreement to 600 decimal places.
    pub fn agrees_with(&self, other: &Reference) -> Option<bool> {
        let difference = self.0.sub(&other.0, BITS);
        if difference.contains_zero() {
            (difference.magnitude() < NEGLIGIBLE).then_some(true)
        } else {
            Some(false)
        }
    }
}

impl From<i64> for Reference {
    fn from(value: i64) -> Reference {
        Reference(value.into())
    }
}

impl From<Integer> for Reference {
    fn from(value: Integer) -> Reference {
        Reference(Ball::from_integer(&value).into())
    }
}

impl Arithmetic for Reference {
    fn pi() -> Reference {
        Reference(Ball::pi(BITS).into())
    }
    fn i() -> Reference {
        Reference(ComplexBall::from(1).times_i())
    }
    fn negated(&self) -> Reference {
        Reference(-&self.0)
    }
    fn over(&self, other: &Reference) -> Option<Reference> {
        Reference::if_sharp(self.0.div(&other.0, BITS))
    }
    fn add_in_place(&mut self, other: &Reference) {
        self.0 = self.0.add(&other.0, BITS);
    }
    fn subtract_in_place(&mut self, other: &Reference) {
        self.0 = self.0.sub(&other.0, BITS);
    }
    fn multiply_in_place(&mut self, other: &Reference) {
        self.0 = self.0.mul(&other.0, BITS);
    }
    fn pow(&self, exponent: &Reference) -> Option<Reference> {
        (!self.0.contains_zero())
            .then(|| self.0.pow(&exponent.0, BITS))
            .and_then(Reference::if_sharp)
    }
    fn apply(&self, function: Function) -> Option<Reference> {
        let z = &self.0;
        Reference::if_sharp(match function {
            Function::Sqrt => z.sqrt(BITS),
            Function::Exp => z.exp(BITS),
            Function::Log => z.log(BITS),
            Function::Sin => z.sin(BITS),
            Function::Cos => z.cos(BITS),
            Function::Tan => z.tan(BITS),
            Function::Asin => z.asin(BITS),
            Function::Acos => z.acos(BITS),
            Function::Atan => z.atan(BITS),
            Function::Sinh => z.sinh(BITS),
            Function::Cosh => z.cosh(BITS),
            Function::Tanh => z.tanh(BITS),
            Function::Asinh => z.asinh(BITS),
            Function::Acosh => z.acosh(BITS),
            Function::Atanh => z.atanh(BITS),
            Function::Erf => z.erf(BITS),
            Function::Erfc => z.erfc(BITS),
            Function::Gamma => z.gamma(BITS),
            Function::Abs => z.abs(BITS).into(),
            Function::Arg => z.arg(BITS).into(),
            Function::Re => z.re().clone().into(),
            Function::Im => z.im().clone().into(),
            Function::Conj => z.conj(),
        })
    }
}
