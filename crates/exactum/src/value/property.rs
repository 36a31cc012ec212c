//! Questions about one value.

use crate::extended::Extended;
use crate::{Error, ErrorKind, Result, Truth};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Property {
    Real,
    Integer,
    Rational,
    Algebraic,
    Finite,
    Infinite,
    Undefined,
}

impl Property {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Property::Real => "is_real",
            Property::Integer => "is_integer",
            Property::Rational => "is_rational",
            Property::Algebraic => "is_algebraic",
            Property::Finite => "is_finite",
            Property::Infinite => "is_infinite",
            Property::Undefined => "is_undefined",
        }
    }

    pub(crate) fn of(self, x: &Extended) -> Result<bool> {
        let truth = match (self, x.finite()) {
            _ if matches!(x, Extended::Unknown) => {
                return Err(Error::new(
                    ErrorKind::Undecided,
                    format!("the argument of `{}` is unknown", self.name()),
                ));
            }
            (Property::Infinite, _) => matches!(x, Extended::Infinite(..)).into(),
            (Property::Undefined, _) => matches!(x, Extended::Undefined).into(),
            (_, None) => Truth::False,
            (Property::Finite, _) => Truth::True,
            (Property::Real, Some(number)) => number.is_real(),
            (Property::Integer, Some(number)) => number.is_integer(),
            (Property::Rational, Some(number)) => number.is_rational(),
            (Property::Algebraic, Some(number)) => number.is_algebraic(),
        };
        truth.known().ok_or_else(|| match self {
            Property::Real => Error::undecided("whether the number is real"),
            Property::Integer => Error::undecided("whether the number is an integer"),
            _ => {
                let adjective = &self.name()["is_".len()..];
                let message = format!("no proof was found that the number is {adjective}, or that it is not; a higher precision limit helps only if it is");
                Error::new(ErrorKind::Undecided, message)
            }
        })
    }
}
