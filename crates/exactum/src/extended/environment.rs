//! The model, the sticky flags and the traps that a computation runs under.

use std::fmt;
use std::str::FromStr;

use super::{Direction, Extended, Index};
use crate::form::Form;
use crate::{Error, ErrorKind, Result};

/// Which infinities and zeros there are.
///
/// ```
/// assert_eq!("affine".parse(), Ok(exactum::Model::Affine));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Model {
    /// An infinity in each direction and an unsigned one, which is the value of `1/0`.
    #[default]
    Complex,
    /// The signed zeros and infinities of IEEE 754.
    Affine,
    /// One unsigned infinity.
    Projective,
}

impl FromStr for Model {
    type Err = Error;

    fn from_str(name: &str) -> Result<Model> {
        let known = [Model::Complex, Model::Affine, Model::Projective];
        known.into_iter().find(|model| model.to_string().eq_ignore_ascii_case(name)).ok_or_else(
            || {
                Error::domain(format!(
                    "`{name}` is not a model; the models are complex, affine and projective"
                ))
            },
        )
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Model::Complex => "complex",
            Model::Affine => "affine",
            Model::Projective => "projective",
        })
    }
}

/// A set of exceptions: those that were raised, or those that are trapped.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Flags {
    /// A finite nonzero number is divided by zero.
    pub zero_division: bool,
    /// `undefined` is made out of operands that are not, or unordered values are compared.
    pub invalid: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flag {
    ZeroDivision,
    Invalid,
}

impl Flags {
    pub(crate) fn entry(&mut self, flag: Flag) -> &mut bool {
        match flag {
            Flag::ZeroDivision => &mut self.zero_division,
            Flag::Invalid => &mut self.invalid,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Environment {
    pub(crate) model: Model,
    pub(crate) raised: Flags,
    /// Whether a step that was left undecided since the flags were cleared may have raised one.
    pub(crate) in_doubt: bool,
    /// These end the statement with an error.
    pub(crate) trapped: Flags,
    /// These end the evaluation of an argument that has a fallback.
    pub(crate) handled: Flags,
    /// The flag behind an error of the kind `Trap`, until a fallback is taken for it.
    pub(crate) sprung: Option<Flag>,
}

impl Environment {
    pub(crate) fn new(model: Model) -> Environment {
        Environment { model, ..Environment::default() }
    }

    /// Raises a flag. `operation` is called only if the user is to see it in an error.
    pub(crate) fn raise(&mut self, flag: Flag, operation: impl FnOnce() -> Form) -> Result<()> {
        let message = if *self.handled.entry(flag) {
            String::new()
        } else {
            *self.raised.entry(flag) = true;
            if !*self.trapped.entry(flag) {
                return Ok(());
            }
            match flag {
                Flag::ZeroDivision => format!("division by zero in {}", operation().excerpt()),
                Flag::Invalid => format!("invalid operation {}", operation().excerpt()),
            }
        };
        self.sprung = Some(flag);
        Err(Error::new(ErrorKind::Trap, message))
    }

    pub(crate) fn is_affine(&self) -> bool {
        self.model == Model::Affine
    }

    /// The value that this model has in place of one from any model.
    pub(crate) fn adapt(&self, value: Extended) -> Extended {
        match (value, self.model) {
            (Extended::NegativeZero, Model::Complex | Model::Projective) => Extended::zero(false),
            (Extended::Infinite(_, index), Model::Projective) => {
                Extended::Infinite(Direction::Unsigned, index)
            }
            (value, _) => value,
        }
    }

    /// Ends an operation: raises `invalid` for a new `undefined`, and gives an infinity that comes
    /// from an indexed one an index of its own.
    pub(crate) fn conclude(
        &mut self,
        result: Extended,
        operands: &[&Extended],
        operation: impl FnOnce() -> Form,
    ) -> Result<Extended> {
        Ok(match self.adapt(result) {
            Extended::Undefined => {
                if !operands.iter().any(|operand| matches!(operand, Extended::Undefined)) {
                    self.raise(Flag::Invalid, operation)?;
                }
                Extended::Undefined
            }
            Extended::Infinite(direction, _) => {
                let indexed = operands.iter().any(|operand| operand.index().is_some());
                Extended::Infinite(direction, indexed.then(Index::fresh))
            }
            other => other,
        })
    }

    /// [`Environment::conclude`] for a function that has a name.
    pub(crate) fn conclude_call(
        &mut self,
        name: &str,
        operands: &[&Extended],
        result: Extended,
    ) -> Result<Extended> {
        let call =
            || Form::Call(name.into(), operands.iter().map(|operand| operand.form()).collect());
        self.conclude(result, operands, call)
    }
}
