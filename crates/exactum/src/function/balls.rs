//! Enclosures of functions and formulas.

use std::cmp::Ordering;

use exactum_flint::{Ball, ComplexBall};

use super::record::Enclosure;
use super::{Algebra, Constant, Cut, Family, Function, Reals, Record, Stretch};
use crate::Result;
use crate::form::Operator;

impl Constant {
    pub(crate) fn ball(self, bits: u64) -> ComplexBall {
        match self {
            Constant::Whole(n) => n.into(),
            Constant::Quarters(n) => Ball::pi(bits).mul(&n.into(), bits).scaled(-1).into(),
            Constant::MinusInverseE => -ComplexBall::from(-1).exp(bits),
            Constant::I => ComplexBall::from(1).times_i(),
            Constant::EulerGamma => Ball::euler_gamma(bits).into(),
        }
    }
}

impl Stretch {
    /// Whether every point of the ball is proved to be a member.
    pub(crate) fn includes(self, x: &Ball, bits: u64) -> bool {
        self.ends().all(|(end, side, is_member)| {
            let gap = x.sub(end.ball(bits).re(), bits);
            let gap = if side.is_gt() { gap } else { -gap };
            gap.is_positive() || (is_member && gap.is_zero())
        })
    }
}

impl Record {
    /// A ball around its values, which is finite only if it has one throughout.
    pub(crate) fn enclose(&self, arguments: &[ComplexBall], bits: u64) -> ComplexBall {
        let (value, x) = match (&self.ball, arguments) {
            (Enclosure::Of(ball), [x]) => (ball(x, bits), x),
            (Enclosure::WithOrder(ball), [order, x]) => (ball(order, x, bits), x),
            (Enclosure::WithOrders(ball), [first, order, x]) => (ball(first, order, x, bits), x),
            _ => return ComplexBall::everything(),
        };
        let is_real = arguments.iter().all(ComplexBall::is_real)
            && matches!(self.real_on, Reals::On(stretch) if stretch.includes(x.re(), bits));
        if is_real && value.is_finite() { value.into_real().into() } else { value }
    }

    /// Whether the ball may hold a point of a cut. Cuts are closed.
    pub(crate) fn may_meet_cut(&self, z: &ComplexBall, bits: u64) -> bool {
        self.cuts().iter().any(|cut| {
            let (stretch, along, across) = match cut {
                Cut::Real(stretch) => (stretch, z.re(), z.im()),
                Cut::Imaginary(stretch) => (stretch, z.im(), z.re()),
            };
            let is_beyond = |(end, side, _): (Constant, Ordering, bool)| {
                let gap = along.sub(end.ball(bits).re(), bits);
                if side.is_gt() { gap.is_negative() } else { gap.is_positive() }
            };
            across.contains_zero() && !stretch.ends().any(is_beyond)
        })
    }
}

impl Function {
    pub(crate) fn enclose(self, x: &ComplexBall, bits: u64) -> ComplexBall {
        self.record().enclose(std::slice::from_ref(x), bits)
    }

    /// As a real function, whose ball is not finite unless the value is proved real.
    pub(crate) fn enclose_real(self, x: &Ball, bits: u64) -> Ball {
        let value = self.enclose(&x.clone().into(), bits);
        if value.is_real() { value } else { ComplexBall::everything() }.into_real()
    }
}

/// Arithmetic on balls with so many bits.
pub(crate) struct Balls(pub(crate) u64);

impl Algebra for Balls {
    type Value = ComplexBall;

    fn constant(&mut self, constant: Constant) -> Result<ComplexBall> {
        Ok(constant.ball(self.0))
    }

    fn operate(&mut self, how: Operator, a: &ComplexBall, b: &ComplexBall) -> Result<ComplexBall> {
        Ok(match how {
            Operator::Add => a.add(b, self.0),
            Operator::Subtract => a.sub(b, self.0),
            Operator::Multiply => a.mul(b, self.0),
            Operator::Divide => a.div(b, self.0),
            Operator::Power => a.pow(b, self.0),
        })
    }

    fn call(&mut self, function: Function, x: &ComplexBall) -> Result<ComplexBall> {
        Ok(function.enclose(x, self.0))
    }

    fn apply(&mut self, family: Family, arguments: &[ComplexBall]) -> Result<ComplexBall> {
        Ok(family.record().enclose(arguments, self.0))
    }
}
