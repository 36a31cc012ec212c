//! Any function or formula at numbers.

use crate::Result;
use crate::form::Operator;
use crate::function::{Algebra, Constant, Derived, Family, Function, each_derived, each_function};
use crate::number::Number;
use crate::number::special::Plain;
use crate::ring::Rational;

macro_rules! methods {
    ($($variant:ident $method:ident $record:path),+) => {
        impl Function {
            pub(crate) fn of(self, x: &Number) -> Result<Number> {
                match self { $(Function::$variant => x.$method()),+ }
            }
        }
    };
}

each_function!(methods);

macro_rules! derived {
    ($($name:ident $constant:ident $formula:literal $finite:literal $at_zero:expr),+) => {
        impl Number {$(
            #[doc = concat!("`", $formula, "`, with its limit where a step of that has no value.")]
            pub fn $name(&self) -> Result<Number> {
                let formula = Derived::$constant.at_zero.filter(|_| self.is_zero().is_true());
                Numbers.at(formula.unwrap_or($finite), self)
            }
        )+}
    };
}

each_derived!(derived);

impl Family {
    pub(crate) fn of(self, arguments: &[Number]) -> Result<Number> {
        let (order, turned) = (arguments[0].as_rational(), -Number::i() * &arguments[1]);
        let is_imaginary = turned.is_plainly_real() && !arguments[1].is_plainly_real();
        match self {
            // So that a real value looks real.
            Family::BesselJ if is_imaginary && order.is_some_and(Rational::is_integer) => {
                Plain.in_call("i^n*bessel_i(n, -i*x)", arguments)
            }
            _ => Ok(Plain.apply(self, arguments)?.closed_form()),
        }
    }
}

impl Constant {
    pub(crate) fn number(self) -> Number {
        match self {
            Constant::Whole(n) => n.into(),
            Constant::Quarters(n) => Number::pi().scaled(&Rational::new(n, 2)),
            Constant::MinusInverseE => -Number::e().cheap_inverse().expect("`e` is one atom"),
            Constant::I => Number::i(),
            Constant::EulerGamma => Number::euler_gamma(),
        }
    }
}

impl Number {
    /// The function of this number, written by its definition if it has one.
    pub(in crate::number) fn by_definition(&self, function: Function) -> Result<Number> {
        function
            .record()
            .definition
            .map_or_else(|| function.of(self), |text| Numbers.at(text, self))
    }
}

/// The arithmetic of numbers.
pub(crate) struct Numbers;

impl Algebra for Numbers {
    type Value = Number;

    fn constant(&mut self, constant: Constant) -> Result<Number> {
        Ok(constant.number())
    }

    fn operate(&mut self, operator: Operator, a: &Number, b: &Number) -> Result<Number> {
        match operator {
            Operator::Add => Ok(a + b),
            Operator::Subtract => Ok(a - b),
            Operator::Multiply => Ok(a * b),
            Operator::Divide => a / b,
            Operator::Power if b.identical(&2.into()) => Ok(a * a),
            Operator::Power => a.pow(b),
        }
    }

    fn call(&mut self, function: Function, x: &Number) -> Result<Number> {
        function.of(x)
    }

    fn apply(&mut self, family: Family, arguments: &[Number]) -> Result<Number> {
        family.of(arguments)
    }
}
