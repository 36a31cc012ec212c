//! Intervals with rational ends, each open or closed, that hold every value of an expression.

use std::cmp::Ordering;

use exactum_flint::Ball;

use crate::effort::GLANCE_BITS;
use crate::function::Stretch;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::Signs;

/// A longer end is rounded outward.
const LONGEST_END: u64 = 1024;

#[derive(Clone, Debug)]
pub(in crate::symbolic) struct End {
    /// The sign of an infinite end, whose value is then that sign too; 0 for a finite one.
    infinite: i32,
    value: Rational,
    open: bool,
}

#[derive(Clone, Debug)]
pub(in crate::symbolic) struct Range {
    pub(in crate::symbolic) low: End,
    pub(in crate::symbolic) high: End,
}

impl End {
    fn infinity(sign: i32) -> End {
        End { infinite: sign, value: i64::from(sign).into(), open: true }
    }

    pub(in crate::symbolic) fn finite(&self) -> Option<&Rational> {
        (self.infinite == 0).then_some(&self.value)
    }

    pub(super) fn is_open(&self) -> bool {
        self.open
    }

    /// An end that lies beyond `ball` on the side of `side`, which is 1 or -1.
    fn beyond(ball: &Ball, side: i32, open: bool) -> End {
        let bound =
            if side > 0 { ball.upper_bound(GLANCE_BITS) } else { ball.lower_bound(GLANCE_BITS) };
        if let Some(value) = bound.midpoint_fraction(LONGEST_END / 2).filter(|_| ball.is_finite()) {
            return End { infinite: 0, value: value.into(), open };
        }
        let inward = if side > 0 { ball.is_negative() } else { ball.is_positive() };
        match (inward, ball.magnitude() < 0) {
            (true, true) => End { infinite: 0, value: Rational::zero(), open: true },
            (false, true) => {
                End { infinite: 0, value: Rational::new(side, 1i64 << 62), open: true }
            }
            (true, false) if Ball::from(1).is_less_than(&ball.abs()) => {
                End { infinite: 0, value: i64::from(-side).into(), open: true }
            }
            _ => End::infinity(side),
        }
    }

    fn shortened(self, side: i32) -> End {
        if self.value.bits() <= LONGEST_END {
            self
        } else {
            End::beyond(&self.value.enclosure(GLANCE_BITS), side, self.open)
        }
    }

    fn order(&self, other: &End) -> Ordering {
        (self.infinite, &self.value).cmp(&(other.infinite, &other.value))
    }

    /// The one further toward `side`. Of two at one place, the closed one is.
    fn outer(self, other: End, side: i32) -> End {
        let order = if side > 0 { self.order(&other) } else { other.order(&self) };
        if order.then(other.open.cmp(&self.open)).is_ge() { self } else { other }
    }

    fn inner(self, other: End, side: i32) -> End {
        let order = if side > 0 { self.order(&other) } else { other.order(&self) };
        if order.then(other.open.cmp(&self.open)).is_le() { self } else { other }
    }

    fn negated(&self) -> End {
        End { infinite: -self.infinite, value: -&self.value, open: self.open }
    }

    fn plus(&self, other: &End) -> End {
        match (self.finite(), other.finite()) {
            (Some(a), Some(b)) => End { infinite: 0, value: a + b, open: self.open || other.open },
            (None, _) => self.clone(),
            _ => other.clone(),
        }
    }

    fn times(&self, other: &End) -> End {
        let value = &self.value * &other.value;
        let attains_zero = |end: &End| end.value.is_zero() && !end.open;
        let open = (self.open || other.open) && !attains_zero(self) && !attains_zero(other);
        match (self.infinite, other.infinite) {
            (0, 0) => End { infinite: 0, value, open },
            _ if value.is_zero() => End { infinite: 0, value, open },
            _ => End::infinity(value.signum()),
        }
    }
}

impl Range {
    pub(super) fn everything() -> Range {
        Range { low: End::infinity(-1), high: End::infinity(1) }
    }

    pub(in crate::symbolic) fn point(value: Rational) -> Range {
        let end = End { infinite: 0, value, open: false };
        Range { low: end.clone(), high: end }
    }

    pub(super) fn closed(low: i64, high: i64) -> Range {
        Range::point(low.into()).hull(Range::point(high.into()))
    }

    pub(super) fn of_ball(ball: &Ball) -> Range {
        Range { low: End::beyond(ball, -1, false), high: End::beyond(ball, 1, false) }
    }

    pub(super) fn of_stretch(stretch: Stretch) -> Range {
        let mut range = Range::everything();
        for (at, side, is_member) in stretch.ends() {
            let end = End::beyond(at.ball(GLANCE_BITS).re(), -(side as i32), !is_member);
            *(if side.is_gt() { &mut range.low } else { &mut range.high }) = end;
        }
        range
    }

    /// For a real number.
    pub(super) fn of_number(number: &Number) -> Range {
        number.as_rational().map_or_else(
            || Range::of_ball(number.enclosure(GLANCE_BITS).re()),
            |r| Range::point(r.clone()),
        )
    }

    /// The least range that holds all reals of these signs.
    pub(super) fn of_signs(signs: Signs) -> Range {
        let zero = End { infinite: 0, value: Rational::zero(), open: !signs.meets(Signs::ZERO) };
        let end = |sign, side| if signs.meets(sign) { End::infinity(side) } else { zero.clone() };
        Range { low: end(Signs::NEGATIVE, -1), high: end(Signs::POSITIVE, 1) }
    }

    pub(in crate::symbolic) fn signs(&self) -> Signs {
        let (low, high) = (self.low.value.signum(), self.high.value.signum());
        let zero = (low < 0 || (low == 0 && !self.low.open))
            && (high > 0 || (high == 0 && !self.high.open));
        let present =
            [(low < 0, Signs::NEGATIVE), (zero, Signs::ZERO), (high > 0, Signs::POSITIVE)];
        present
            .into_iter()
            .filter(|(present, _)| *present)
            .fold(Signs::NONE, |all, (_, sign)| all | sign)
    }

    pub(in crate::symbolic) fn is_empty(&self) -> bool {
        let order = self.low.order(&self.high);
        order.is_gt() || (order.is_eq() && (self.low.open || self.high.open))
    }

    pub(in crate::symbolic) fn contains(&self, value: &Rational) -> bool {
        !self.clone().meet(Range::point(value.clone())).is_empty()
    }

    /// A ball around it, if it is bounded.
    pub(in crate::symbolic) fn ball(&self) -> Option<Ball> {
        Some(
            self.low
                .finite()?
                .enclosure(GLANCE_BITS)
                .union(&self.high.finite()?.enclosure(GLANCE_BITS), GLANCE_BITS),
        )
    }

    pub(super) fn hull(self, other: Range) -> Range {
        Range { low: self.low.outer(other.low, -1), high: self.high.outer(other.high, 1) }
    }

    pub(in crate::symbolic) fn meet(self, other: Range) -> Range {
        Range { low: self.low.inner(other.low, -1), high: self.high.inner(other.high, 1) }
    }

    pub(super) fn opened(mut self) -> Range {
        (self.low.open, self.high.open) = (true, true);
        self
    }

    pub(in crate::symbolic) fn negated(&self) -> Range {
        Range { low: self.high.negated(), high: self.low.negated() }
    }

    pub(in crate::symbolic) fn plus(&self, other: &Range) -> Range {
        Range {
            low: self.low.plus(&other.low).shortened(-1),
            high: self.high.plus(&other.high).shortened(1),
        }
    }

    pub(in crate::symbolic) fn times(&self, other: &Range) -> Range {
        let [a, b, c, d] = [
            (&self.low, &other.low),
            (&self.low, &other.high),
            (&self.high, &other.low),
            (&self.high, &other.high),
        ]
        .map(|(x, y)| x.times(y));
        let low = a.clone().outer(b.clone(), -1).outer(c.clone().outer(d.clone(), -1), -1);
        Range { low: low.shortened(-1), high: a.outer(b, 1).outer(c.outer(d, 1), 1).shortened(1) }
    }

    /// The range of the larger of two values.
    pub(in crate::symbolic) fn max(self, other: Range) -> Range {
        Range { low: self.low.inner(other.low, -1), high: self.high.outer(other.high, 1) }
    }

    pub(in crate::symbolic) fn abs(&self) -> Range {
        self.clone().max(self.negated()).meet(Range::of_signs(Signs::NONNEGATIVE))
    }

    /// For a positive exponent.
    pub(in crate::symbolic) fn power(&self, exponent: u32) -> Range {
        let base = if exponent.is_multiple_of(2) { self.abs() } else { self.clone() };
        let raised = |end: End, side| match end.finite() {
            None => end,
            Some(value) if value.bits().saturating_mul(exponent.into()) <= LONGEST_END => {
                End { value: value.pow(exponent.into()), ..end }
            }
            Some(value) => End::beyond(
                &value.enclosure(GLANCE_BITS).pow(&i64::from(exponent).into(), GLANCE_BITS),
                side,
                end.open,
            ),
        };
        Range { low: raised(base.low, -1), high: raised(base.high, 1) }
    }

    /// The range of the inverses of the values other than zero.
    pub(in crate::symbolic) fn recip(&self) -> Range {
        if self.signs().meets(Signs::NEGATIVE) && self.signs().meets(Signs::POSITIVE) {
            return Range::everything();
        }
        let inverse = |end: &End, side| match end.finite() {
            None => End { infinite: 0, value: Rational::zero(), open: true },
            Some(value) if value.is_zero() => End::infinity(side),
            Some(value) => End { infinite: 0, value: value.recip(), open: end.open },
        };
        Range { low: inverse(&self.high, -1), high: inverse(&self.low, 1) }
    }

    /// The image under a strictly rising function whose values lie in `values`.
    pub(in crate::symbolic) fn rising(
        &self,
        function: impl Fn(&Ball, u64) -> Ball,
        values: Range,
    ) -> Range {
        let image = |end: &End, side| match end.finite() {
            Some(value) => End::beyond(
                &function(&value.enclosure(2 * GLANCE_BITS), 2 * GLANCE_BITS),
                side,
                end.open,
            ),
            None => End::infinity(side),
        };
        Range { low: image(&self.low, -1), high: image(&self.high, 1) }.meet(values)
    }

    /// The least range with the same integers.
    pub(in crate::symbolic) fn whole(&self) -> Range {
        let rounded_up = |end: &End| match end.finite() {
            Some(value) if end.open => End {
                infinite: 0,
                value: Rational::from(value.floor()) + Rational::one(),
                open: false,
            },
            Some(value) => End { infinite: 0, value: value.ceil().into(), open: false },
            None => end.clone(),
        };
        Range { low: rounded_up(&self.low), high: rounded_up(&self.high.negated()).negated() }
    }
}
