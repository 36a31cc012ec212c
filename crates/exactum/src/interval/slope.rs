//! Where each operation is defined and continuous, and how steep it is there.

use exactum_flint::Integer;

use super::operation::{Binary, Call, Unary};
use super::piece::Piece;
use super::set::Set;
use crate::form::Operator;
use crate::function::Function::{self, *};
use crate::function::{Algebra, Constant, Family, Poles, Regularity};
use crate::number::Number;
use crate::{Error, Result};

/// Whether the operation is sure to have a value at every point of its operands, given its image.
pub(super) fn is_defined(call: &Call<&Set>, image: &Set) -> Result<bool> {
    let least_sign =
        |set: &Set| set.hull().map_or(Ok(-1), |hull| hull.lower.sign().map(|s| s as i8));
    Ok(match *call {
        Call::Unary(Unary::Recip, x) | Call::Binary(Binary::Modulo | Binary::Remainder, _, x) => {
            !x.contains_zero()?
        }
        Call::Unary(Unary::IntegerPower(ref n), x) => !n.is_negative() || !x.contains_zero()?,
        Call::Unary(Unary::Function(function), x) => {
            let misses = |pole: Piece| Ok::<_, Error>(x.within(pole)?.is_empty());
            Set::from(function.real_domain()).includes(x)?
                && match function.record().regularity {
                    Regularity::Analytic(
                        _,
                        Poles::Nowhere | Poles::PlusMinusI | Poles::ZerosOf(Cosh),
                    )
                    | Regularity::Piecewise(_) => true,
                    Regularity::Analytic(_, Poles::At(poles)) => {
                        poles.iter().all(|pole| misses(Piece::point(*pole)) == Ok(true))
                    }
                    // An isolated pole leaves no trace in the image, so only one piece will do.
                    Regularity::Analytic(_, Poles::ZerosOf(_) | Poles::IntegersUpTo(_)) => {
                        x.pieces().len() == 1 && image.is_bounded() && !image.is_empty()
                    }
                    Regularity::Sequence(_) => false,
                }
        }
        Call::Binary(Binary::Power, x, y) => {
            least_sign(x)? > 0 || least_sign(x)? == 0 && least_sign(y)? > 0
        }
        Call::Binary(Binary::Atan2, y, x) => !y.contains_zero()? || !x.contains_zero()?,
        Call::Unary(Unary::Negate | Unary::OddRoot(_), _)
        | Call::Binary(Binary::Add | Binary::Multiply | Binary::Min | Binary::Max, ..) => true,
    })
}

/// For each operand, bounds on the difference quotients of the operation in that operand, or `None`
/// unless the operation is defined and continuous throughout. Each operand must be one piece.
pub(super) fn slopes(call: &Call<&Set>, image: &Set) -> Result<Option<Vec<Piece>>> {
    if image.pieces().len() != 1 || !is_defined(call, image)? {
        return Ok(None);
    }
    let slopes = match *call {
        Call::Unary(ref operation, x) => unary_slope(operation, x, image)?.map(|slope| vec![slope]),
        Call::Binary(operation, a, b) => binary_slopes(operation, a, b, image)?.map(Vec::from),
    };
    // A derivative has no values only at a single point where it is infinite.
    Ok(slopes
        .map(|slopes| slopes.iter().map(|slope| slope.hull().unwrap_or(Piece::WHOLE)).collect()))
}

fn number(value: impl Into<Number>) -> Set {
    Piece::point(value.into()).rounded().into()
}

fn of(operation: Unary, x: &Set) -> Set {
    Call::Unary(operation, x).enclosure()
}

fn square(x: &Set) -> Set {
    of(Unary::IntegerPower(2.into()), x)
}

fn unary_slope(operation: &Unary, x: &Set, value: &Set) -> Result<Option<Set>> {
    Ok(Some(match operation {
        Unary::Negate => number(-1),
        Unary::Recip => square(value).negated(),
        Unary::Function(Abs) if Set::from(Piece::non_negative()).includes(x)? => number(1),
        Unary::Function(Abs) if Set::from(Piece::non_positive()).includes(x)? => number(-1),
        Unary::Function(Abs) => Piece::new(-1, 1).into(),
        Unary::IntegerPower(n) if n.is_zero() => number(0),
        Unary::IntegerPower(n) => {
            of(Unary::IntegerPower(n - Integer::one()), x).times(&number(n.clone()))?
        }
        Unary::OddRoot(n) => {
            of(Unary::IntegerPower(n - Integer::one()), value).times(&number(n.clone()))?.recip()?
        }
        Unary::Function(function) => match function.record().derivative {
            Some(derivative) => Sets.evaluate(derivative, "xf", &[x, value])?,
            None if value.as_point().is_some() => number(0),
            None => return Ok(None),
        },
    }))
}

/// Arithmetic that encloses the real values.
struct Sets;

impl Algebra for Sets {
    type Value = Set;

    fn constant(&mut self, constant: Constant) -> Result<Set> {
        Ok(number(constant.number()))
    }

    fn operate(&mut self, operator: Operator, a: &Set, b: &Set) -> Result<Set> {
        match operator {
            Operator::Add => a.plus(b),
            Operator::Subtract => a.plus(&b.negated()),
            Operator::Multiply => a.times(b),
            Operator::Divide => a.times(&b.recip()?),
            Operator::Power => Ok(match b.as_point().and_then(|n| n.as_rational()?.to_integer()) {
                Some(exponent) => of(Unary::IntegerPower(exponent), a),
                None => Call::Binary(Binary::Power, a, b).enclosure(),
            }),
        }
    }

    fn call(&mut self, function: Function, x: &Set) -> Result<Set> {
        Ok(of(Unary::Function(function), x))
    }

    fn apply(&mut self, _: Family, _: &[Set]) -> Result<Set> {
        Ok(Piece::WHOLE.into())
    }
}

fn binary_slopes(operation: Binary, a: &Set, b: &Set, value: &Set) -> Result<Option<[Set; 2]>> {
    Ok(Some(match operation {
        Binary::Add => [number(1), number(1)],
        Binary::Multiply => [b.clone(), a.clone()],
        Binary::Power => {
            let lowered = Call::Binary(Binary::Power, a, &b.plus(&number(-1))?).enclosure();
            [b.times(&lowered)?, value.times(&of(Unary::Function(Log), a))?]
        }
        Binary::Min | Binary::Max => {
            let gap = a.plus(&b.negated())?;
            let lead = if operation == Binary::Max { gap } else { gap.negated() };
            if Set::from(Piece::non_negative()).includes(&lead)? {
                [number(1), number(0)]
            } else if Set::from(Piece::non_positive()).includes(&lead)? {
                [number(0), number(1)]
            } else {
                [Piece::new(0, 1).into(), Piece::new(0, 1).into()]
            }
        }
        Binary::Atan2 => {
            let is_below = !Set::from(Piece::non_negative()).includes(a)?;
            if is_below && a.contains_zero()? && !Set::from(Piece::non_negative()).includes(b)? {
                return Ok(None);
            }
            let inverse_norm = square(a).plus(&square(b))?.recip()?;
            [b.times(&inverse_norm)?, a.negated().times(&inverse_norm)?]
        }
        Binary::Modulo | Binary::Remainder => {
            let step = if operation == Binary::Modulo { Floor } else { Round };
            let quotient = of(Unary::Function(step), &a.times(&b.recip()?)?.rounded());
            if quotient.as_point().is_none() {
                return Ok(None);
            }
            [number(1), quotient.negated()]
        }
    }))
}
