//! What is known of each mathematical function, as one [`Record`] that every layer reads.
//!
//! A record has no defaults, and one test holds all that it states against balls. What needs code
//! (values at infinity, asymptotics) is an exhaustive `match`, so the compiler asks for it.

mod balls;
mod bessel;
mod derived;
mod elementary;
mod elliptic;
mod estimates;
mod formula;
mod gamma;
mod integrals;
mod lambert;
mod parts;
mod record;
#[cfg(test)]
mod tests;
mod zeta;

pub(crate) use balls::Balls;
pub(crate) use derived::{Derived, each_derived};
pub(crate) use formula::{Algebra, Constant, Formula};
pub(crate) use record::{
    Cut, Infinity, Inverse, Joints, Monotony, Poles, Reals, Record, Regularity, Stretch, Symmetry,
};

use exactum_flint::ComplexBall;

use crate::form::Form;

/// Hands `$receiver` the functions of one argument, each with its name and its record. An atom's
/// hash holds the position in this list, and decides the order of atoms, so new ones go last.
macro_rules! each_function {
    ($receiver:ident) => {
        $receiver! {
            Log log elementary::LOG, Sin sin elementary::SIN, Cos cos elementary::COS,
            Sinh sinh elementary::SINH, Cosh cosh elementary::COSH, Asin asin elementary::ASIN,
            Acos acos elementary::ACOS, Atan atan elementary::ATAN, Asinh asinh elementary::ASINH,
            Acosh acosh elementary::ACOSH, Atanh atanh elementary::ATANH, Gamma gamma gamma::GAMMA,
            Erf erf integrals::ERF, Erfc erfc integrals::ERFC, Erfi erfi integrals::ERFI,
            Zeta zeta zeta::ZETA, Re re parts::RE, Im im parts::IM, Conj conj parts::CONJ,
            Abs abs parts::ABS, Arg arg parts::ARG, Sgn sgn parts::SGN, Floor floor parts::FLOOR,
            Ceil ceil parts::CEIL, Trunc trunc parts::TRUNC, Round round parts::ROUND,
            Sqrt sqrt elementary::SQRT, Cbrt cbrt elementary::CBRT, Exp exp elementary::EXP,
            Tan tan elementary::TAN, Cot cot elementary::COT, Sec sec elementary::SEC,
            Csc csc elementary::CSC, Tanh tanh elementary::TANH,
            LogGamma log_gamma gamma::LOG_GAMMA, Digamma digamma gamma::DIGAMMA,
            Harmonic harmonic gamma::HARMONIC, Ei ei integrals::EI, Li li integrals::LI,
            Si si integrals::SI, Ci ci integrals::CI, Shi shi integrals::SHI, Chi chi integrals::CHI,
            FresnelS fresnel_s integrals::FRESNEL_S, FresnelC fresnel_c integrals::FRESNEL_C,
            LambertW lambert_w lambert::PRINCIPAL, EllipticK elliptic_k elliptic::K,
            EllipticE elliptic_e elliptic::E, Bernoulli bernoulli zeta::BERNOULLI,
            Fibonacci fibonacci zeta::FIBONACCI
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
    enum Family: BesselJ bessel_j bessel::J, BesselY bessel_y bessel::Y, BesselI bessel_i bessel::I,
        BesselK bessel_k bessel::K, Polygamma polygamma gamma::POLYGAMMA,
        GammaUpper gamma_upper gamma::GAMMA_UPPER, Hurwitz zeta zeta::HURWITZ,
        ZetaDerivative zeta_derivative zeta::ZETA_DERIVATIVE, Polylog polylog zeta::POLYLOG,
        LambertBranch lambert_w lambert::BRANCH
}

impl Family {
    /// The function of one argument that it is at the order zero.
    pub(crate) fn of_order_zero(self) -> Option<Function> {
        match self {
            Family::Polygamma => Some(Function::Digamma),
            Family::LambertBranch => Some(Function::LambertW),
            _ => None,
        }
    }

    /// The call, given the orders and the argument. The language puts a branch, or a count of
    /// derivatives, last.
    pub(crate) fn form(self, mut arguments: Vec<Form>) -> Form {
        if matches!(self, Family::LambertBranch | Family::ZetaDerivative) {
            arguments.rotate_left(1);
        }
        Form::call(self.name(), arguments)
    }
}

/// What a call is of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Head {
    Function(Function),
    Family(Family),
}

impl Head {
    pub(crate) fn record(self) -> &'static Record {
        match self {
            Head::Function(function) => function.record(),
            Head::Family(family) => family.record(),
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Head::Function(function) => function.name(),
            Head::Family(family) => family.name(),
        }
    }
}

/// FLINT's series take time in proportion to the order, and cannot be interrupted.
fn small_order(order: &ComplexBall, value: impl FnOnce() -> ComplexBall) -> ComplexBall {
    if order.magnitude() > 17 { ComplexBall::everything() } else { value() }
}
