//! What a tape needs of its values, and the two plainest kinds of them.

use exactum_flint::Ball;

use crate::Result;
use crate::form::Operator;
use crate::function::{Algebra, Constant, Family, Formula, Function};
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::{Signs, too_hard};

/// Real arithmetic. Each kind says what it means by `None`.
pub(super) trait Arithmetic: Sized {
    type Value: Clone;

    fn number(&self, number: &Number) -> Self::Value;
    fn add(&self, a: &Self::Value, b: &Self::Value) -> Option<Self::Value>;
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Option<Self::Value>;
    /// The exponent is not zero. Unless it is an integer, the base must not be negative.
    fn raised(&self, base: &Self::Value, exponent: &Rational) -> Option<Self::Value>;
    fn call(&self, function: Function, x: &Self::Value) -> Option<Self::Value>;

    fn scaled(&self, value: &Self::Value, factor: &Rational) -> Option<Self::Value> {
        self.mul(value, &self.number(&factor.clone().into()))
    }

    /// A formula of a record, given the argument and the value of the function.
    fn formula(&self, formula: Formula, x: &Self::Value, f: &Self::Value) -> Option<Self::Value> {
        let [x, f] = [x, f].map(|value| Operand::Varying(value.clone()));
        Some(Formulas(self).evaluate(formula, "xf", &[&x, &f]).ok()?.value(self))
    }
}

/// The numbers of a formula stay exact, so that they can be exponents.
#[derive(Clone)]
enum Operand<V> {
    Fixed(Number),
    Varying(V),
}

impl<V: Clone> Operand<V> {
    fn value(&self, arithmetic: &impl Arithmetic<Value = V>) -> V {
        match self {
            Operand::Fixed(number) => arithmetic.number(number),
            Operand::Varying(value) => value.clone(),
        }
    }
}

struct Formulas<'a, A>(&'a A);

impl<A: Arithmetic> Algebra for Formulas<'_, A> {
    type Value = Operand<A::Value>;

    fn constant(&mut self, constant: Constant) -> Result<Self::Value> {
        if constant == Constant::I {
            Err(too_hard())
        } else {
            Ok(Operand::Fixed(constant.number()))
        }
    }

    fn operate(&mut self, how: Operator, a: &Self::Value, b: &Self::Value) -> Result<Self::Value> {
        let (reals, minus_one) = (self.0, Rational::from(-1));
        let value = match (how, a, b) {
            (Operator::Multiply, Operand::Fixed(a), Operand::Fixed(b)) => {
                return Ok(Operand::Fixed(a * b));
            }
            (Operator::Divide, Operand::Fixed(a), Operand::Fixed(b)) => {
                return (a / b).map(Operand::Fixed);
            }
            (Operator::Power, _, Operand::Fixed(b)) => {
                b.as_rational().and_then(|b| reals.raised(&a.value(reals), b))
            }
            (Operator::Power, ..) => None,
            (Operator::Add, ..) => reals.add(&a.value(reals), &b.value(reals)),
            (Operator::Multiply, ..) => reals.mul(&a.value(reals), &b.value(reals)),
            (Operator::Subtract, ..) => reals
                .scaled(&b.value(reals), &minus_one)
                .and_then(|b| reals.add(&a.value(reals), &b)),
            (Operator::Divide, ..) => reals
                .raised(&b.value(reals), &minus_one)
                .and_then(|b| reals.mul(&a.value(reals), &b)),
        };
        value.map(Operand::Varying).ok_or_else(too_hard)
    }

    fn call(&mut self, function: Function, x: &Self::Value) -> Result<Self::Value> {
        let x = x.value(self.0);
        let value = match function {
            Function::Sqrt => self.0.raised(&x, &Rational::half()),
            _ => self.0.call(function, &x),
        };
        value.map(Operand::Varying).ok_or_else(too_hard)
    }

    fn apply(&mut self, _: Family, _: &[Self::Value]) -> Result<Self::Value> {
        Err(too_hard())
    }
}

/// With so many bits. A ball proves that the value is real at every point; `None` proves nothing.
#[derive(Clone, Copy)]
pub(super) struct Balls(pub(super) u64);

impl Arithmetic for Balls {
    type Value = Ball;

    fn number(&self, number: &Number) -> Ball {
        match number.as_rational() {
            Some(rational) => rational.enclosure(self.0),
            None => number.enclosure(self.0).into_real(),
        }
    }

    fn add(&self, a: &Ball, b: &Ball) -> Option<Ball> {
        Some(a.add(b, self.0))
    }

    fn mul(&self, a: &Ball, b: &Ball) -> Option<Ball> {
        Some(a.mul(b, self.0))
    }

    fn raised(&self, base: &Ball, exponent: &Rational) -> Option<Ball> {
        let is_real = exponent.is_integer() || base.is_positive() || base.is_zero();
        is_real.then(|| base.pow(&exponent.enclosure(self.0), self.0)).filter(Ball::is_finite)
    }

    fn call(&self, function: Function, x: &Ball) -> Option<Ball> {
        // Far out, a special function can take any time.
        let is_tame =
            x.is_finite() && x.magnitude() < if function.record().is_special { 30 } else { 1100 };
        is_tame.then(|| function.enclose_real(x, self.0)).filter(Ball::is_finite)
    }
}

pub(super) fn signs_of(ball: &Ball) -> Signs {
    let has = [!ball.is_nonnegative(), ball.contains_zero(), !ball.is_nonpositive()];
    let signs = Signs::REAL.orderings().zip(has).filter(|(_, has)| *has);
    signs.fold(Signs::NONE, |all, (sign, _)| all | sign.into())
}

/// Exact numbers. That they are real is for balls to show.
pub(super) struct Numbers;

impl Arithmetic for Numbers {
    type Value = Number;

    fn number(&self, number: &Number) -> Number {
        number.clone()
    }

    fn add(&self, a: &Number, b: &Number) -> Option<Number> {
        Some(a + b)
    }

    fn mul(&self, a: &Number, b: &Number) -> Option<Number> {
        Some(a * b)
    }

    fn raised(&self, base: &Number, exponent: &Rational) -> Option<Number> {
        base.pow_rational(exponent).ok()
    }

    fn call(&self, function: Function, x: &Number) -> Option<Number> {
        function.of(x).ok()
    }
}
