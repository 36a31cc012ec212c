//! The operations on intervals, and the image of independent operands under each.

use exactum_flint::Integer;

use super::function::{Ends, quarter_turn};
use super::piece::Piece;
use super::set::Set;
use super::special::Graph;
use super::{power, remainder};
use crate::Result;
use crate::function::{Function, Head};
use crate::number::Number;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Unary {
    Negate,
    Recip,
    IntegerPower(Integer),
    /// The real root of an odd positive degree.
    OddRoot(Integer),
    Function(Function),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Binary {
    Add,
    Multiply,
    Power,
    Min,
    Max,
    /// Of `y`, then `x`.
    Atan2,
    /// `x - m*floor(x/m)`.
    Modulo,
    /// `x - m*round(x/m)`.
    Remainder,
}

/// An operation with its operands: sets, nodes, or places in a tape.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Call<T> {
    Unary(Unary, T),
    Binary(Binary, T, T),
}

impl<T> Call<T> {
    pub(super) fn map<'a, U>(&'a self, mut convert: impl FnMut(&'a T) -> U) -> Call<U> {
        match self {
            Call::Unary(operation, a) => Call::Unary(operation.clone(), convert(a)),
            Call::Binary(operation, a, b) => Call::Binary(*operation, convert(a), convert(b)),
        }
    }

    pub(super) fn operands(&self) -> impl Iterator<Item = &T> {
        let (a, b) = match self {
            Call::Unary(_, a) => (a, None),
            Call::Binary(_, a, b) => (a, Some(b)),
        };
        std::iter::once(a).chain(b)
    }
}

impl Unary {
    pub(super) fn image(&self, set: &Set, ends: Ends) -> Result<Set> {
        match self {
            Unary::Negate => Ok(set.negated()),
            Unary::Recip => set.recip(),
            Unary::IntegerPower(exponent) => power::integer_power(set, exponent, ends),
            Unary::OddRoot(degree) => {
                power::odd_power(set, Number::from(degree.clone()).recip()?, ends)
            }
            Unary::Function(function) => function.image(set, ends),
        }
    }
}

impl Call<&Set> {
    /// The closure of the values at the points where they are real and finite, or with outward
    /// ends a set that includes it.
    pub(super) fn image(&self, ends: Ends) -> Result<Set> {
        let (operation, a, b) = match *self {
            Call::Unary(ref operation, a) => return operation.image(a, ends),
            Call::Binary(operation, a, b) => (operation, a, b),
        };
        match operation {
            Binary::Add => a.plus(b),
            Binary::Multiply => a.times(b),
            Binary::Power => power::power(a, b, ends),
            Binary::Min => least(a, b),
            Binary::Max => Ok(least(&a.negated(), &b.negated())?.negated()),
            Binary::Atan2 => angles(a, b, ends),
            Binary::Modulo => remainder::modulo(a, b),
            Binary::Remainder => remainder::remainder(a, b),
        }
    }

    /// A set with short ends that includes the image, for operands with short ends.
    pub(super) fn enclosure(&self) -> Set {
        match (self.image(Ends::Outward), self) {
            (Ok(set), _) => set.rounded(),
            (_, Call::Unary(Unary::Function(function), _)) if function.is_circular() => {
                function.image(&Piece::WHOLE.into(), Ends::Exact).unwrap_or(Piece::WHOLE.into())
            }
            _ => Piece::WHOLE.into(),
        }
    }

    /// Whether [`Call::image`] may be larger than the closure of the values.
    pub(super) fn overestimates(&self) -> bool {
        match self {
            Call::Binary(Binary::Modulo | Binary::Remainder, _, m) => {
                m.pieces().iter().any(|m| m.as_point().is_none())
            }
            Call::Unary(Unary::Function(function), _) => {
                !Graph::has_exact_images(Head::Function(*function))
            }
            _ => false,
        }
    }
}

fn least(a: &Set, b: &Set) -> Result<Set> {
    a.pairs(b, |a, b| Ok([Piece::new(a.lower.min(&b.lower)?, a.upper.min(&b.upper)?)]))
}

/// The values of `atan2`, which jumps from `pi` to `-pi` below the negative axis.
fn angles(y: &Set, x: &Set, ends: Ends) -> Result<Set> {
    let (Some(rise), false) = (y.hull(), x.is_empty()) else { return Ok(Set::EMPTY) };
    let turned = |y: &Set, x: &Set, half_turns: i64| -> Result<Set> {
        let turn = Piece::point(Number::pi() * Number::from(half_turns));
        Function::Atan.image(&y.times(&x.recip()?)?, ends)?.plus(&turn.into())
    };
    let left = x.within(Piece::non_positive())?;
    let mut angles = turned(y, &x.within(Piece::non_negative())?, 0)?;
    angles = angles.union(turned(&y.within(Piece::non_negative())?, &left, 1)?)?;
    let below = y.map(|piece| match piece.lower.sign()?.is_lt() {
        true => piece.intersection(&Piece::non_positive()),
        false => Ok(None),
    })?;
    angles = angles.union(turned(&below, &left, -1)?)?;
    if x.contains_zero()? {
        let up = rise.upper.sign()?.is_gt().then(|| Piece::point(quarter_turn()));
        let down = rise.lower.sign()?.is_lt().then(|| Piece::point(-quarter_turn()));
        angles = angles.union(up.into())?.union(down.into())?;
    }
    Ok(angles)
}
