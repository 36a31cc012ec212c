//! What is known of each mathematical function, as one [`Record`] that every layer reads.
//!
//! A record has no defaults, and one test holds all that it states against balls. What needs code
//! (values at infinity, asymptotics) is an exhaustive `match`, so the compiler asks for it.

mod balls;
mod elementary;
mod formula;
mod parts;
mod record;
mod special;
#[cfg(test)]
mod tests;

pub(crate) use balls::Balls;
pub(crate) use formula::{Algebra, Constant, Formula};
pub(crate) use record::{
    Cut, Infinity, Inverse, Joints, Monotony, Poles, Reals, Record, Regularity, Stretch, Symmetry,
};

use crate::form::Form;

/// Hands `$receiver` the functions of one argument, each with its name and its record. An atom's
/// hash holds the position in this list, and decides the order of atoms, so new ones go last.
macro_rules! each_function {
    ($receiver:ident) => {
        $receiver! {
            Log log elementary::LOG, Sin sin elementary::SIN, Cos cos elementary::COS,
            Sinh sinh elementary::SINH, Cosh cosh elementary::COSH, Asin asin elementary::ASIN,
            Acos acos elementary::ACOS, Atan atan elementary::ATAN, Asinh asinh elementary::ASINH,
            Acosh acosh elementary::ACOSH, Atanh atanh elementary::ATANH, Gamma gamma special::GAMMA,
            Erf erf special::ERF, Erfc erfc special::ERFC, Erfi erfi special::ERFI,
            Zeta zeta special::ZETA, Re re parts::RE, Im im parts::IM, Conj conj parts::CONJ,
            Abs abs parts::ABS, Arg arg parts::ARG, Sgn sgn parts::SGN, Floor floor parts::FLOOR,
            Ceil ceil parts::CEIL, Trunc trunc parts::TRUNC, Round round parts::ROUND,
            Sqrt sqrt elementary::SQRT, Cbrt cbrt elementary::CBRT, Exp exp elementary::EXP,
            Tan tan elementary::TAN, Cot cot elementary::COT, Sec sec elementary::SEC,
            Csc csc elementary::CSC, Tanh tanh elementary::TANH
        }
    };
}
pub(crate) use each_function;

macro_rules! declare {
    ($(#[$doc:meta])* enum $type:ident: $($variant:ident $name:ident $record:path),+) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum $type { $($variant),+ }

        impl $type {
            pub(crate) const ALL: &[$type] = &[$($type::$variant),+];

            pub(crate) fn name(self) -> &'static str {
                match self { $($type::$variant => stringify!($name)),+ }
            }

            pub(crate) fn named(name: &str) -> Option<$type> {
                $type::ALL.iter().copied().find(|function| function.name() == name)
            }

            pub(crate) fn record(self) -> &'static Record {
                match self { $($type::$variant => &$record),+ }
            }
        }
    };
    ($($all:tt)+) => {
        declare! {
            /// A function of one number.
            enum Function: $($all)+
        }
    };
}

each_function!(declare);

declare! {
    /// A function with an order, which comes before its argument. Its record speaks of the argument,
    /// and holds for every order: so some orders lack a cut or a pole, or are real in more places.
    enum Family: BesselJ bessel_j special::BESSEL_J
}

impl Family {
    /// The call, given the order and the argument.
    pub(crate) fn form(self, arguments: Vec<Form>) -> Form {
        Form::call(self.name(), arguments)
    }
}
