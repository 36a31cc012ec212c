//! The digits of a number and its side of zero, found without writing it out.

use std::cmp::Ordering;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use exactum_flint::{ComplexBall, Integer};

use super::{Notes, Operation, Step};
use crate::limits;
use crate::number::functions::power::leans_left;
use crate::number::{Number, flatten};

/// Fewer steps are as quickly done as looked through.
const LEAST_EXAMINED_DEPTH: u32 = 5;
/// Well past what hardware has just failed with.
const FIRST_PRECISION: u32 = 128;
/// A difference that cancels so many right bits is tried for zero before precision rises further.
const TELLING_BITS: i64 = 24;

/// Says which is tried first, algebra or more precision.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::number) enum Expecting {
    Anything,
    Nonzero,
}

impl Number {
    /// For a number that is not written out: `Equal` if it is zero, and otherwise `Less` if it
    /// [leans left](leans_left). For a real one that is its sign. `None` if the steps do not show it.
    pub(in crate::number) fn side(&self, expecting: Expecting) -> Option<Ordering> {
        let step = self.pending()?;
        if let Some(side) = step.rectangle.side() {
            return Some(side);
        }
        let [first, _] = step.operands().filter(|_| step.is_worth_examining())?;
        let may_vanish = expecting == Expecting::Anything;
        let mut is_cancelled = may_vanish && first.rectangle().is_sharp();
        let mut precisions = step.precisions(0);
        while !is_cancelled && let Some(bits) = precisions.next() {
            let ball = self.enclosure_by_steps(bits);
            step.precision.fetch_max(bits, Relaxed);
            if !ball.contains_zero() {
                return Some(if leans_left(&ball) { Ordering::Less } else { Ordering::Greater });
            }
            is_cancelled = may_vanish && first.enclosure_by_steps(bits).accuracy() >= TELLING_BITS;
        }
        flatten::vanishes_in_words(self).then_some(Ordering::Equal)
    }

    /// For a number that is not written out, a ball with so many right bits, if its steps give one.
    pub(in crate::number) fn accurate_by_steps(&self, bits: u64) -> Option<ComplexBall> {
        let step = self.pending().filter(|step| step.is_worth_examining())?;
        let mut balls = step.precisions(bits.try_into().ok()?).map(|b| self.enclosure_by_steps(b));
        let is_accurate = |ball: &Arc<ComplexBall>| {
            !ball.contains_zero() && ball.is_finite() && ball.accuracy() >= bits as i64
        };
        balls.find(is_accurate).map(Arc::unwrap_or_clone)
    }

    /// For a real number that is not written out, its floor and whether the two are equal.
    pub(in crate::number) fn floor_by_steps(&self) -> Option<(Integer, bool)> {
        let step = self.pending().filter(|step| step.is_worth_examining())?;
        let mut balls = step.precisions(0).map(|bits| self.enclosure_by_steps(bits));
        let narrow = balls.find(|ball| ball.is_finite() && ball.re().radius().magnitude() <= -2)?;
        let nearest = narrow.re().nearest_integer(limits::precision())?;
        let side = (self - Number::from(nearest.clone())).side(Expecting::Anything)?;
        Some((if side.is_lt() { nearest - Integer::one() } else { nearest }, side.is_eq()))
    }

    fn enclosure_by_steps(&self, bits: u32) -> Arc<ComplexBall> {
        let by_steps = self.pending().and_then(|step| step.enclosure(bits));
        by_steps.unwrap_or_else(|| Arc::new(self.enclosure(bits.into())))
    }
}

impl Step {
    fn is_worth_examining(&self) -> bool {
        self.depth >= LEAST_EXAMINED_DEPTH && !self.is_linear()
    }

    /// The precisions to try in turn for so many right bits. A ball loses a few at each step.
    fn precisions(&self, wanted: u32) -> impl Iterator<Item = u32> {
        let most = limits::precision().min((2 * FIRST_PRECISION + 8 * self.depth).into());
        let first = self.precision.load(Relaxed).max(FIRST_PRECISION);
        let extras = std::iter::successors(Some(first), |extra| Some(2 * extra));
        let within = extras.take_while(move |&extra| u64::from(extra) <= most);
        within.map_while(move |extra| extra.checked_add(wanted))
    }

    fn enclosure(&self, bits: u32) -> Option<Arc<ComplexBall>> {
        let operands = match self.notes().as_ref()? {
            Notes { enclosure: Some((known, ball)), .. } if *known >= bits => {
                return Some(ball.clone());
            }
            notes => notes.operands.clone(),
        };
        let [a, b] = self.descend(|| operands.map(|operand| operand.enclosure_by_steps(bits)));
        limits::tick(bits as usize / 64);
        let ball = Arc::new(match self.operation {
            Operation::Sum => a.add(&b, bits.into()),
            Operation::Difference => a.sub(&b, bits.into()),
            Operation::Product => a.mul(&b, bits.into()),
            Operation::Quotient { .. } => a.div(&b, bits.into()),
        });
        self.notes().as_mut()?.enclosure = Some((bits, ball.clone()));
        Some(ball)
    }
}
