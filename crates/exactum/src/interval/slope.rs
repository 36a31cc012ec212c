//! Where each operation is defined and continuous, and how steep it is there.

use exactum_flint::Integer;

use super::function::{Circular, Monotone, Step};
use super::operation::{Binary, Call, Unary};
use super::piece::Piece;
use super::set::Set;
use crate::Result;
use crate::number::Number;

/// Whether the operation is sure to have a value at every point of its operands, given its image.
pub(super) fn is_defined(call: &Call<&Set>, image: &Set) -> Result<bool> {
    let least_sign =
        |set: &Set| set.hull().map_or(Ok(-1), |hull| hull.lower.sign().map(|s| s as i8));
    Ok(match *call {
        Call::Unary(Unary::Recip, x) | Call::Binary(Binary::Modulo | Binary::Remainder, _, x) => {
            !x.contains_zero()?
        }
        Call::Unary(Unary::IntegerPower(ref n), x) => !n.is_negative() || !x.contains_zero()?,
        Call::Unary(Unary::Monotone(Monotone::Log), x) => least_sign(x)? > 0,
        Call::Unary(Unary::Monotone(function), x) => {
            Set::from(function.domain_and_image().0).includes(x)?
                && (function != Monotone::Atanh
                    || image.is_bounded() && !image.is_empty() && is_inside_unit(x)?)
        }
        Call::Unary(Unary::Circular(Circular::Sin | Circular::Cos), _) => true,
        // An isolated pole leaves no trace in the image, so only one piece will do.
        Call::Unary(Unary::Circular(_), x) => {
            x.pieces().len() == 1 && image.is_bounded() && !image.is_empty()
        }
        Call::Binary(Binary::Power, x, y) => {
            least_sign(x)? > 0 || least_sign(x)? == 0 && least_sign(y)? > 0
        }
        Call::Binary(Binary::Atan2, y, x) => !y.contains_zero()? || !x.contains_zero()?,
        _ => true,
    })
}

fn is_inside_unit(set: &Set) -> Result<bool> {
    let Some(hull) = set.abs()?.hull() else { return Ok(true) };
    Ok(hull.upper.compare(&1.into())?.is_lt())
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
    let one = number(1);
    let monotone = |function, x: &Set| of(Unary::Monotone(function), x);
    let circular = |function| of(Unary::Circular(function), x);
    let inverse_root = |radicand: Set| monotone(Monotone::Sqrt, &radicand).recip();
    let bell = |exponent: Set| {
        let scale = (Number::from(2) / Number::pi().sqrt()?)?;
        monotone(Monotone::Exp, &exponent).times(&number(scale))
    };
    Ok(Some(match operation {
        Unary::Negate => number(-1),
        Unary::Recip => square(value).negated(),
        Unary::Abs if Set::from(Piece::non_negative()).includes(x)? => one,
        Unary::Abs if Set::from(Piece::non_positive()).includes(x)? => number(-1),
        Unary::Abs => Piece::new(-1, 1).into(),
        Unary::IntegerPower(n) if n.is_zero() => number(0),
        Unary::IntegerPower(n) => {
            of(Unary::IntegerPower(n - Integer::one()), x).times(&number(n.clone()))?
        }
        Unary::OddRoot(n) => {
            of(Unary::IntegerPower(n - Integer::one()), value).times(&number(n.clone()))?.recip()?
        }
        Unary::Step(_) if value.as_point().is_some() => number(0),
        Unary::Step(_) => return Ok(None),
        Unary::Circular(function) => match function {
            Circular::Sin => circular(Circular::Cos),
            Circular::Cos => circular(Circular::Sin).negated(),
            Circular::Tan => square(value).plus(&one)?,
            Circular::Cot => square(value).plus(&one)?.negated(),
            Circular::Sec => value.times(&circular(Circular::Tan))?,
            Circular::Csc => value.times(&circular(Circular::Cot))?.negated(),
        },
        Unary::Monotone(function) => match function {
            Monotone::Sqrt => value.times(&number(2))?.recip()?,
            Monotone::Exp => value.clone(),
            Monotone::Log => x.recip()?,
            Monotone::Asin => inverse_root(square(x).negated().plus(&one)?)?,
            Monotone::Acos => inverse_root(square(x).negated().plus(&one)?)?.negated(),
            Monotone::Atan => square(x).plus(&one)?.recip()?,
            Monotone::Sinh => monotone(Monotone::Cosh, x),
            Monotone::Cosh => monotone(Monotone::Sinh, x),
            Monotone::Tanh => square(value).negated().plus(&one)?,
            Monotone::Asinh => inverse_root(square(x).plus(&one)?)?,
            Monotone::Acosh => inverse_root(square(x).plus(&number(-1))?)?,
            Monotone::Atanh => square(x).negated().plus(&one)?.recip()?,
            Monotone::Erf => bell(square(x).negated())?,
            Monotone::Erfc => bell(square(x).negated())?.negated(),
            Monotone::Erfi => bell(square(x))?,
        },
    }))
}

fn binary_slopes(operation: Binary, a: &Set, b: &Set, value: &Set) -> Result<Option<[Set; 2]>> {
    Ok(Some(match operation {
        Binary::Add => [number(1), number(1)],
        Binary::Multiply => [b.clone(), a.clone()],
        Binary::Power => {
            let lowered = Call::Binary(Binary::Power, a, &b.plus(&number(-1))?).enclosure();
            [b.times(&lowered)?, value.times(&of(Unary::Monotone(Monotone::Log), a))?]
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
            let step = if operation == Binary::Modulo { Step::Floor } else { Step::Round };
            let quotient = of(Unary::Step(step), &a.times(&b.recip()?)?.rounded());
            if quotient.as_point().is_none() {
                return Ok(None);
            }
            [number(1), quotient.negated()]
        }
    }))
}
