//! `+ - * /`, and the operations of IEEE 754 that are built on them.

use super::Extended::{self, Finite, Infinite, NegativeZero, Undefined};
use super::{Direction, Environment, Flag, absorbing, is_zero, unless_singular};
use crate::form::{Form, Operator};
use crate::function::Function;
use crate::{Error, Result};

impl Environment {
    /// The operands belong to this model, as after [`Environment::adapt`].
    pub(crate) fn binary(
        &mut self,
        operator: Operator,
        a: &Extended,
        b: &Extended,
    ) -> Result<Extended> {
        let twins = a.index().is_some() && a.index() == b.index();
        let result = match (absorbing(&[a, b]), operator) {
            (Some(result), _) => result,
            (_, Operator::Subtract) if twins => Extended::zero(false),
            (_, Operator::Divide) if twins => Finite(1.into()),
            (_, Operator::Add) => sum(a, b)?,
            (_, Operator::Subtract) => self.difference(a, b)?,
            (_, Operator::Multiply) => self.product(a, b)?,
            (_, Operator::Divide) => self.quotient(a, b).inspect_err(|_| self.in_doubt = true)?,
            (_, Operator::Power) => self.power(a, b).inspect_err(|_| self.in_doubt = true)?,
        };
        let operation = || operator.form(a.form(), b.form());
        // Finite operands give an infinity only by a division by zero or a negative power of it.
        if matches!(
            (&result, a, b),
            (Infinite(..), Finite(_) | NegativeZero, Finite(_) | NegativeZero)
        ) {
            self.raise(Flag::ZeroDivision, operation)?;
        }
        self.conclude(result, &[a, b], operation)
    }

    pub(crate) fn negate(&mut self, a: &Extended) -> Result<Extended> {
        let result = self.opposite(a)?;
        self.conclude(result, &[a], || Form::negative(a.form()))
    }

    pub(super) fn opposite(&self, a: &Extended) -> Result<Extended> {
        Ok(match a {
            // The sign of a zero that is not seen to be one cannot be seen either.
            Finite(number) if self.is_affine() && number.is_zero().is_true() => NegativeZero,
            Finite(number) => Finite(-number),
            NegativeZero => Extended::zero(false),
            Infinite(direction, _) => direction.opposite().into(),
            other => other.clone(),
        })
    }

    fn difference(&self, a: &Extended, b: &Extended) -> Result<Extended> {
        match (a, b) {
            (Finite(a), Finite(b)) => Ok(Finite(a - b)),
            _ => sum(a, &self.opposite(b)?),
        }
    }

    /// The zero that a product or quotient of these gives. It is negative only for real operands.
    fn zero_from(&self, a: &Extended, b: &Extended) -> Result<Extended> {
        let signs = if self.is_affine() { a.sign_bit()?.zip(b.sign_bit()?) } else { None };
        Ok(Extended::zero(signs.is_some_and(|(a, b)| a != b)))
    }

    fn product(&self, a: &Extended, b: &Extended) -> Result<Extended> {
        Ok(match (a, b) {
            (Finite(x), Finite(y))
                if !self.is_affine() || !(x.is_zero().is_true() || y.is_zero().is_true()) =>
            {
                Finite(x * y)
            }
            (Infinite(d, _), Infinite(e, _)) => match e.unit() {
                Some(e) => d.map(|d| Ok(d * e))?.into(),
                None => Extended::UNSIGNED_INFINITY,
            },
            (Infinite(d, _), factor) | (factor, Infinite(d, _)) => match factor {
                Finite(x) if !is_zero(x)? => d.map(|d| Ok(&d * x))?.into(),
                _ => Undefined,
            },
            _ => self.zero_from(a, b)?,
        })
    }

    pub(super) fn quotient(&self, a: &Extended, b: &Extended) -> Result<Extended> {
        Ok(match (a, b) {
            (Infinite(..), Infinite(..)) => Undefined,
            (_, Infinite(..)) => self.zero_from(a, b)?,
            (Finite(x), Finite(y)) => match unless_singular(x / y)? {
                Some(_) if self.is_affine() && x.is_zero().is_true() => self.zero_from(a, b)?,
                Some(quotient) => Finite(quotient),
                None => self.over_zero(a, false)?,
            },
            _ if b.is_zero()? => self.over_zero(a, matches!(b, NegativeZero))?,
            (Infinite(d, _), Finite(y)) => d.map(|d| &d / y)?.into(),
            _ => self.zero_from(a, b)?,
        })
    }

    fn over_zero(&self, dividend: &Extended, negative: bool) -> Result<Extended> {
        let direction = match dividend {
            _ if dividend.is_zero()? => return Ok(Undefined),
            Finite(x) if self.is_affine() => Direction::of(x)?,
            Infinite(direction, _) if self.is_affine() => direction.clone(),
            _ => Direction::Unsigned,
        };
        Ok(if negative { direction.opposite() } else { direction }.into())
    }

    /// The size of `a` with the sign of `b`.
    pub(super) fn copysign(&self, a: &Extended, b: &Extended) -> Result<Extended> {
        require_real("copysign", &[a, b])?;
        match (a.sign_bit()?, b.sign_bit()?) {
            (Some(have), Some(want)) if have == want => Ok(a.clone()),
            (Some(_), Some(_)) => self.opposite(a),
            _ => Ok(Undefined),
        }
    }

    /// `a - n*b`, where `n` is `a/b` rounded to the nearest integer, ties to even.
    pub(super) fn remainder(&self, a: &Extended, b: &Extended) -> Result<Extended> {
        Ok(match reduced("remainder", a, b, Function::Round)? {
            Finite(rest) if self.is_affine() && rest.is_zero().is_true() => {
                Extended::zero(a.sign_bit()? == Some(true))
            }
            other => other,
        })
    }
}

/// `a - floor(a/b)*b`, which has the sign of `b`.
pub(super) fn modulo(a: &Extended, b: &Extended) -> Result<Extended> {
    if let (Finite(x), Finite(y)) = (a, b)
        && let Some(residue) = y.as_rational().and_then(|modulus| x.residue(&modulus.to_integer()?))
    {
        return Ok(Finite(residue.into()));
    }
    Ok(match (reduced("mod", a, b, Function::Floor)?, b) {
        // The limit for a growing modulus, which `a` is added to if their signs differ.
        (Finite(x), Infinite(direction, _)) if !is_zero(&x)? => match direction.is_real() {
            true if a.sign_bit()? == b.sign_bit()? => Finite(x),
            true => b.clone(),
            false => Undefined,
        },
        (other, _) => other,
    })
}

/// `a - round(a/b)*b`, or a finite `a` itself if `b` is infinite.
fn reduced(name: &str, a: &Extended, b: &Extended, round: Function) -> Result<Extended> {
    require_real(name, &[a, b])?;
    Ok(match (a.finite(), b.finite()) {
        (None, _) => Undefined,
        (Some(x), None) => Finite(x),
        (Some(x), Some(y)) => match unless_singular(&x / &y)? {
            Some(ratio) => Finite(x - round.of(&ratio)? * y),
            None => Undefined,
        },
    })
}

fn sum(a: &Extended, b: &Extended) -> Result<Extended> {
    Ok(match (a, b) {
        (Finite(a), Finite(b)) => Finite(a + b),
        (Infinite(Direction::Unsigned, _), Infinite(..)) => Undefined,
        (Infinite(d, _), Infinite(e, _)) => match d.equals(e).known() {
            Some(true) => a.clone(),
            Some(false) => Undefined,
            None => return Err(Error::undecided("whether two infinities have one direction")),
        },
        (Infinite(..), _) | (_, NegativeZero) => a.clone(),
        _ => b.clone(),
    })
}

/// Refuses a finite operand that is not real.
pub(super) fn require_real(name: &str, operands: &[&Extended]) -> Result<()> {
    for operand in operands {
        let Finite(number) = operand else { continue };
        match number.is_real().known() {
            Some(true) => {}
            Some(false) => return Err(Error::domain(format!("`{name}` takes real arguments"))),
            None => {
                return Err(Error::undecided(&format!("whether an argument of `{name}` is real")));
            }
        }
    }
    Ok(())
}
