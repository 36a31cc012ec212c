//! The operations that workloads are written in, for exactum, for `ca` and for balls.

mod ball;
mod calcium;
mod number;

use std::cmp::Ordering;

use exactum_flint::Integer;

pub use ball::Reference;

/// What a formula takes. `None` means that the system gave no finite answer.
pub trait Arithmetic: Clone + From<i64> + From<Integer> {
    fn pi() -> Self;
    fn i() -> Self;
    fn negated(&self) -> Self;
    fn over(&self, other: &Self) -> Option<Self>;
    fn add_in_place(&mut self, other: &Self);
    fn subtract_in_place(&mut self, other: &Self);
    fn multiply_in_place(&mut self, other: &Self);
    fn pow(&self, exponent: &Self) -> Option<Self>;
    fn apply(&self, function: Function) -> Option<Self>;
}

/// An exact number type. `None` means that the system gave no finite or no certain answer.
pub trait Exact: Arithmetic {
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    /// Adds `a*b`.
    fn add_product(&mut self, a: &Self, b: &Self);
    fn powi(&self, exponent: i64) -> Option<Self>;
    fn is_zero(&self) -> Option<bool>;
    fn equals(&self, other: &Self) -> Option<bool>;
    fn is_less_than(&self, other: &Self) -> Option<bool>;
    fn sign(&self) -> Option<Ordering>;
    fn to_integer(&self) -> Option<Integer>;
    /// Significant digits of a real number, the last of which may be off by one.
    fn decimal(&self, digits: u32) -> Option<String>;
}

macro_rules! functions {
    ($($variant:ident $name:ident),+) => {
        #[derive(Clone, Copy, Debug)]
        pub enum Function {
            $($variant),+
        }

        impl Function {
            pub fn named(name: &str) -> Option<Function> {
                match name {
                    $(stringify!($name) => Some(Function::$variant),)+
                    _ => None,
                }
            }

            fn of_number(self, x: &exactum::Number) -> Option<exactum::Number> {
                match self {
                    $(Function::$variant => x.$name().ok()),+
                }
            }
        }
    };
}

functions!(Sqrt sqrt, Exp exp, Log log, Sin sin, Cos cos, Tan tan, Asin asin, Acos acos, Atan atan,
    Sinh sinh, Cosh cosh, Tanh tanh, Asinh asinh, Acosh acosh, Atanh atanh,
    Erf erf, Erfc erfc, Gamma gamma, Abs abs, Arg arg, Re re, Im im, Conj conj);

/// Whether all hold: `false` at the first that does not, and `None` at the first undecided one.
pub fn all(truths: impl IntoIterator<Item = Option<bool>>) -> Option<bool> {
    truths.into_iter().find(|truth| *truth != Some(true)).unwrap_or(Some(true))
}
