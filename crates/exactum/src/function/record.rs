//! The facts that a record states.

use std::ops::Bound::{self, Excluded, Included, Unbounded};

use exactum_flint::ComplexBall;

use super::Constant::{self, Whole};
use super::{Formula, Function};

/// In its formulas `x` is the argument, `n` the order, `k` an order before that, and `f` the value of the function.
pub(crate) struct Record {
    pub(super) ball: Enclosure,
    pub(crate) regularity: Regularity,
    pub(crate) at_poles: Infinity,
    pub(crate) real_on: Reals,
    /// Holds its real values at real arguments. For a monotone function it is the least that does.
    pub(crate) values: Stretch,
    pub(crate) monotony: Monotony,
    pub(crate) symmetry: Symmetry,
    /// Right wherever the function is analytic and the formula has a value.
    pub(crate) derivative: Option<Formula>,
    pub(crate) inverse: Inverse,
    /// The same in simpler functions, on the cuts too.
    pub(crate) definition: Option<Formula>,
    /// The value where a real argument gives one that is not, in calls that are off their cuts.
    pub(crate) on_cut: Option<Formula>,
    /// Whether it is beyond `exp` and `log`, and so slow at high precision.
    pub(crate) is_special: bool,
}

/// Gives the ball that says nothing where FLINT would take too long.
pub(super) enum Enclosure {
    Of(fn(&ComplexBall, u64) -> ComplexBall),
    WithOrder(fn(&ComplexBall, &ComplexBall, u64) -> ComplexBall),
    WithOrders(fn(&ComplexBall, &ComplexBall, &ComplexBall, u64) -> ComplexBall),
}

#[derive(Clone, Copy)]
pub(crate) enum Regularity {
    /// Analytic off the cuts and the poles, where it commutes with conjugation if it is real anywhere.
    /// Along a cut it is analytic too, but for the ends, which are the branch points.
    Analytic(&'static [Cut], Poles),
    /// Finite everywhere, and analytic only as a function of a real argument, between its joints.
    Piecewise(Joints),
    /// It has values only at the integers of the stretch.
    Sequence(Stretch),
}

#[derive(Clone, Copy)]
pub(crate) enum Cut {
    Real(Stretch),
    /// The multiples of `i` by the stretch.
    Imaginary(Stretch),
}

/// Where there is no finite value, be it a pole proper or a branch point like that of `log`.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Poles {
    Nowhere,
    At(&'static [i64]),
    PlusMinusI,
    ZerosOf(Function),
    IntegersUpTo(i64),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Joints {
    Nowhere,
    Zero,
    Integers,
    NonzeroIntegers,
    HalfIntegers,
}

/// The value at a pole.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Infinity {
    Never,
    /// In this direction, in which `x` is the pole.
    Toward(Formula),
    Unsigned,
    /// Unsigned, but of this sign just right of a pole at zero, which a signed zero can tell.
    RightOfZero(i64),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reals {
    /// At every complex argument.
    Plane,
    /// At these real arguments, poles aside, and at no other real ones.
    On(Stretch),
    /// Nothing is claimed, as the order decides.
    Unknown,
}

/// Strict, and over all the real arguments at which the function is real.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Monotony {
    Rising,
    Falling,
    /// It is even, and rises right of zero.
    RisingFromZero,
    Neither,
}

/// In the whole plane, cuts included.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Symmetry {
    Odd,
    Even,
    Asymmetric,
}

/// What gives the argument back from the value, which the formula calls `x`.
#[derive(Clone, Copy)]
pub(crate) enum Inverse {
    Everywhere(Formula),
    OnReals(Formula),
    Unnamed,
}

/// A connected set of reals.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Stretch(pub(crate) Bound<Constant>, pub(crate) Bound<Constant>);

impl Stretch {
    pub(crate) const LINE: Stretch = Stretch(Unbounded, Unbounded);

    pub(super) const fn closed(low: i64, high: i64) -> Stretch {
        Stretch(Included(Whole(low)), Included(Whole(high)))
    }

    pub(super) const fn open(low: i64, high: i64) -> Stretch {
        Stretch(Excluded(Whole(low)), Excluded(Whole(high)))
    }

    pub(super) const fn from(low: i64) -> Stretch {
        Stretch(Included(Whole(low)), Unbounded)
    }

    pub(super) const fn up_to(high: i64) -> Stretch {
        Stretch(Unbounded, Included(Whole(high)))
    }

    pub(crate) fn is_positive(self) -> bool {
        matches!(self.0, Included(Whole(1..)) | Excluded(Whole(0..)))
    }

    /// Each finite end, with the sign of a member less that end, and whether the end is a member.
    pub(crate) fn ends(self) -> impl Iterator<Item = (Constant, std::cmp::Ordering, bool)> {
        [(self.0, 1), (self.1, -1)].into_iter().filter_map(|(end, side)| match end {
            Included(at) | Excluded(at) => Some((at, side.cmp(&0), end == Included(at))),
            Unbounded => None,
        })
    }
}

impl Function {
    /// Whether it is an inverse circular or hyperbolic function.
    pub(crate) fn is_inverse(self) -> bool {
        use Function::*;
        matches!(self, Asin | Acos | Atan | Asinh | Acosh | Atanh)
    }

    pub(crate) fn is_hyperbolic(self) -> bool {
        matches!(self, Function::Sinh | Function::Cosh | Function::Tanh)
    }
}

impl Record {
    pub(crate) fn cuts(&self) -> &'static [Cut] {
        if let Regularity::Analytic(cuts, _) = self.regularity { cuts } else { &[] }
    }

    pub(crate) fn poles(&self) -> Poles {
        if let Regularity::Analytic(_, poles) = self.regularity { poles } else { Poles::Nowhere }
    }

    /// The real branch points that are not poles, rising.
    pub(crate) fn branch_points(&self) -> Vec<Constant> {
        let is_pole = |at: &Constant| match (self.poles(), at) {
            (Poles::At(poles), Whole(at)) => poles.contains(at),
            (Poles::IntegersUpTo(last), Whole(at)) => *at <= last,
            _ => false,
        };
        let real = self.cuts().iter().filter_map(|cut| match cut {
            Cut::Real(stretch) => Some(stretch.ends().map(|end| end.0)),
            Cut::Imaginary(_) => None,
        });
        let mut points: Vec<_> = real.flatten().filter(|at| !is_pole(at)).collect();
        points.dedup();
        points
    }

    /// Whether it rises or falls, if it does one of them.
    pub(crate) fn is_rising(&self) -> Option<bool> {
        matches!(self.monotony, Monotony::Rising | Monotony::Falling)
            .then_some(self.monotony == Monotony::Rising)
    }
}

/// The names that records are written in.
pub(super) mod words {
    pub(in crate::function) use std::ops::Bound::*;

    pub(in crate::function) use exactum_flint::ComplexBall as Ball;

    pub(in crate::function) use super::{
        Cut::*, Enclosure::*, Infinity::*, Inverse::*, Monotony::*, Poles::*, Reals::*, Record,
        Regularity::*, Stretch, Symmetry::*,
    };
    pub(in crate::function) use crate::function::Constant::*;

    pub(in crate::function) const LINE: Stretch = Stretch::LINE;
    pub(in crate::function) const ENTIRE: super::Regularity = Analytic(&[], Nowhere);
    pub(in crate::function) const NEGATIVE_AXIS: &[super::Cut] = &[Real(Stretch::up_to(0))];
}

/// Declares records, which a macro keeps from being spread to a line for each fact.
macro_rules! records {
    ($($(#[$doc:meta])* $name:ident { $($facts:tt)+ })+) => {
        $($(#[$doc])* pub(super) static $name: Record = Record { $($facts)+ };)+
    };
}
pub(super) use records;
