//! FLINT's `ca`.

use std::cmp::Ordering;

use exactum_flint::Integer;
use exactum_flint::peer::Ca;

use super::{Arithmetic, Exact, Function};
use crate::formula::evaluate_at;

impl Arithmetic for Ca {
    fn pi() -> Ca {
        Ca::pi()
    }
    fn i() -> Ca {
        Ca::i()
    }
    fn negated(&self) -> Ca {
        Ca::negated(self)
    }
    fn over(&self, other: &Ca) -> Option<Ca> {
        Ca::over(self, other).finite()
    }
    fn add_in_place(&mut self, other: &Ca) {
        Ca::add_in_place(self, other);
    }
    fn subtract_in_place(&mut self, other: &Ca) {
        Ca::subtract_in_place(self, other);
    }
    fn multiply_in_place(&mut self, other: &Ca) {
        Ca::multiply_in_place(self, other);
    }
    fn pow(&self, exponent: &Ca) -> Option<Ca> {
        Ca::pow(self, exponent).finite()
    }
    fn apply(&self, function: Function) -> Option<Ca> {
        match function {
            Function::Sqrt => self.sqrt().finite(),
            Function::Exp => self.exp().finite(),
            Function::Log => self.log().finite(),
            Function::Sin => self.sin().finite(),
            Function::Cos => self.cos().finite(),
            Function::Tan => self.tan().finite(),
            Function::Asin => self.asin().finite(),
            Function::Acos => self.acos().finite(),
            Function::Atan => self.atan().finite(),
            Function::Erf => self.erf().finite(),
            Function::Erfc => self.erfc().finite(),
            Function::Gamma => self.gamma().finite(),
            Function::Abs => self.abs().finite(),
            Function::Re => self.re().finite(),
            Function::Im => self.im().finite(),
            Function::Conj => self.conj().finite(),
            // It has no hyperbolic functions, and its own `arg(-1)` is `-pi`.
            Function::Sinh => evaluate_at("(exp(z) - exp(-z))/2", self),
            Function::Cosh => evaluate_at("(exp(z) + exp(-z))/2", self),
            Function::Tanh => evaluate_at("(exp(2*z) - 1)/(exp(2*z) + 1)", self),
            Function::Asinh => evaluate_at("log(z + sqrt(z^2 + 1))", self),
            Function::Acosh => evaluate_at("log(z + sqrt(z + 1)*sqrt(z - 1))", self),
            Function::Atanh => evaluate_at("(log(1 + z) - log(1 - z))/2", self),
            Function::Arg => evaluate_at("im(log(z))", self),
        }
    }
}

impl Exact for Ca {
    fn plus(&self, other: &Ca) -> Ca {
        Ca::plus(self, other)
    }
    fn minus(&self, other: &Ca) -> Ca {
        Ca::minus(self, other)
    }
    fn times(&self, other: &Ca) -> Ca {
        Ca::times(self, other)
    }
    fn add_product(&mut self, a: &Ca, b: &Ca) {
        Ca::add_product(self, a, b);
    }
    fn powi(&self, exponent: i64) -> Option<Ca> {
        Ca::powi(self, exponent).finite()
    }
    fn is_zero(&self) -> Option<bool> {
        Ca::is_zero(self)
    }
    fn equals(&self, other: &Ca) -> Option<bool> {
        Ca::equals(self, other)
    }
    fn is_less_than(&self, other: &Ca) -> Option<bool> {
        Ca::is_less_than(self, other)
    }
    fn sign(&self) -> Option<Ordering> {
        Some(self.real_sign().to_integer()?.signum().cmp(&0))
    }
    fn to_integer(&self) -> Option<Integer> {
        Ca::to_integer(self)
    }
    fn decimal(&self, digits: u32) -> Option<String> {
        Some(Ca::decimal(self, digits))
    }
}
