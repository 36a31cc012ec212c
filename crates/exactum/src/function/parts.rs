//! The parts of a number, and its roundings: the functions that are not analytic.

use exactum_flint::Ball as RealBall;

use super::Joints::{self, HalfIntegers, Integers, NonzeroIntegers, Zero};
use super::record::words::*;

/// None of these has a pole, a derivative in the plane, an inverse or a simpler form.
macro_rules! piecewise {
    ($($name:ident: $ball:expr, $joints:expr, $real_on:expr, $values:expr, $symmetry:expr;)+) => {$(
        pub(super) static $name: Record = Record {
            ball: Of($ball), regularity: Piecewise($joints), at_poles: Never, real_on: $real_on,
            values: $values, monotony: Neither, symmetry: $symmetry, derivative: None,
            inverse: Unnamed, definition: None, on_cut: None, is_special: false,
        };
    )+};
}

piecewise! {
    RE: |z, _| z.re().clone().into(), Joints::Nowhere, Plane, LINE, Odd;
    IM: |z, _| z.im().clone().into(), Joints::Nowhere, Plane, LINE, Odd;
    CONJ: |z, _| z.conj(), Joints::Nowhere, On(LINE), LINE, Odd;
    ABS: |z, bits| z.abs(bits).into(), Zero, Plane, Stretch::from(0), Even;
    ARG: |z, bits| z.arg(bits).into(), Zero, Plane, Stretch(Included(Whole(0)), Included(Quarters(2))), Asymmetric;
    SGN: Ball::sgn, Zero, On(LINE), Stretch::closed(-1, 1), Odd;
    FLOOR: |z, bits| by_parts(z, |x| x.floor(bits)), Integers, On(LINE), LINE, Asymmetric;
    CEIL: |z, bits| by_parts(z, |x| x.ceil(bits)), Integers, On(LINE), LINE, Asymmetric;
    TRUNC: |z, bits| by_parts(z, |x| x.trunc(bits)), NonzeroIntegers, On(LINE), LINE, Odd;
    ROUND: |z, bits| by_parts(z, |x| x.round(bits)), HalfIntegers, On(LINE), LINE, Odd;
}

fn by_parts(z: &Ball, round: impl Fn(&RealBall) -> RealBall) -> Ball {
    Ball::new(round(z.re()), round(z.im()))
}
