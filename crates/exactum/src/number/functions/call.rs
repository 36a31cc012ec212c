//! Any function or formula at numbers.

use crate::Result;
use crate::form::Operator;
use crate::function::{Algebra, Constant, Family, Function, each_function};
use crate::number::Number;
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

impl Family {
    pub(crate) fn of(self, arguments: &[Number]) -> Result<Number> {
        match self {
            Family::BesselJ => Number::bessel_j(&arguments[0], &arguments[1]),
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
