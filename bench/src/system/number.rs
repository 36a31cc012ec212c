//! exactum, through its public number type.

use std::cmp::Ordering;

use exactum::Number;
use exactum_flint::Integer;

use super::{Arithmetic, Exact, Function};

impl Arithmetic for Number {
    fn pi() -> Number {
        Number::pi()
    }
    fn i() -> Number {
        Number::i()
    }
    fn negated(&self) -> Number {
        -self
    }
    fn over(&self, other: &Number) -> Option<Number> {
        (self / other).ok()
    }
    fn add_in_place(&mut self, other: &Number) {
        *self += other;
    }
    fn subtract_in_place(&mut self, other: &Number) {
        *self -= other;
    }
    fn multiply_in_place(&mut self, other: &Number) {
        *self *= other;
    }
    fn pow(&self, exponent: &Number) -> Option<Number> {
        Number::pow(self, exponent).ok()
    }
    fn apply(&self, function: Function) -> Option<Number> {
        function.of_number(self)
    }
}

impl Exact for Number {
    fn plus(&self, other: &Number) -> Number {
        self + other
    }
    fn minus(&self, other: &Number) -> Number {
        self - other
    }
    fn times(&self, other: &Number) -> Number {
        self * other
    }
    fn add_product(&mut self, a: &Number, b: &Number) {
        Number::add_product(self, a, b);
    }
    fn powi(&self, exponent: i64) -> Option<Number> {
        Number::powi(self, exponent).ok()
    }
    fn is_zero(&self) -> Option<bool> {
        Number::is_zero(self).known()
    }
    fn equals(&self, other: &Number) -> Option<bool> {
        Number::equals(self, other).known()
    }
    fn is_less_than(&self, other: &Number) -> Option<bool> {
        self.compare(other).ok().map(Ordering::is_lt)
    }
    fn sign(&self) -> Option<Ordering> {
        Number::sign(self).ok()
    }
    fn to_integer(&self) -> Option<Integer> {
        Integer::parse(&exactum::ExtendedRational::from_number(self)?.to_string(), 10)
    }
    fn decimal(&self, digits: u32) -> Option<String> {
        Some(self.approx(digits as usize).ok()?.to_string())
    }
}
