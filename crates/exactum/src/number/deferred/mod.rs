//! Arithmetic that is put off until something looks at how its result is written.
//!
//! A product of sums or a quotient by one is first only noted, and so is all arithmetic on it. Signs
//! and equalities are often settled from those notes alone. Whatever else is asked does the steps
//! as they would have been done at once, so no written form depends on the delay.

mod side;
#[cfg(test)]
mod tests;

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use exactum_flint::ComplexBall;
use rustc_hash::FxHashMap;

use super::float_filter::Rectangle;
use super::{Number, Repr, State};
use crate::limits;
pub(super) use side::Expecting;

/// Bounds the precision that a ball needs to get through the steps.
const MOST_DEPTH: u32 = 2048;
/// A long sum with no quotient is small when written out, so its steps are not worth their memory.
const MOST_DEPTH_PER_PRODUCT: u32 = 16;
/// An iteration that is written out only while it has so few terms cannot swell.
const MOST_SIMPLE_TERMS: usize = 4;
/// A recursion through no more steps fits any stack. The first look at the stack costs more than they do.
const SHALLOW: u32 = 64;
/// The same for writing them out, which takes larger frames.
const SHALLOW_TO_WRITE: u32 = 8;

#[derive(Clone, Copy)]
pub(super) enum Operation {
    Sum,
    Difference,
    Product,
    /// By a number that is proved not to be zero, and to be on this side of it.
    Quotient {
        is_left: bool,
    },
}

pub(super) struct Step {
    operation: Operation,
    depth: u32,
    /// The most products and quotients on one path down.
    products: u32,
    has_quotient: bool,
    /// The precision that balls have needed here or below; 0 while none was.
    precision: AtomicU32,
    rectangle: Rectangle,
    /// Let go once there is a value.
    notes: Mutex<Option<Notes>>,
    value: OnceLock<Number>,
}

struct Notes {
    operands: [Number; 2],
    enclosure: Option<(u32, Arc<ComplexBall>)>,
}

/// A number as a list of steps, each with the places of its operands.
pub(super) enum Line {
    Written(Number),
    Step(Operation, [usize; 2]),
}

impl Line {
    pub fn written(&self) -> Option<&Number> {
        if let Line::Written(number) = self { Some(number) } else { None }
    }
}

impl Step {
    fn notes(&self) -> MutexGuard<'_, Option<Notes>> {
        self.notes.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// `None` once there is a value, which another thread may bring about at any time.
    fn operands(&self) -> Option<[Number; 2]> {
        self.notes().as_ref().map(|notes| notes.operands.clone())
    }

    /// Whether it is a sum of products and quotients of written numbers.
    fn is_linear(&self) -> bool {
        self.products <= 1
    }

    /// Whether it is one quotient or product of short sums with no denominator.
    pub fn is_simple(&self) -> bool {
        let is_short = |x: &Number| x.size() <= MOST_SIMPLE_TERMS && !x.has_denominator();
        self.depth == 1 && self.operands().is_none_or(|operands| operands.iter().all(is_short))
    }

    /// Whether it is mostly a sum, whose terms may well cancel as they stand once it is written out.
    pub fn is_wide(&self) -> bool {
        self.depth > 4 * (self.products + 1)
    }

    fn descend<T>(&self, work: impl FnOnce() -> T) -> T {
        if self.depth <= SHALLOW { work() } else { limits::deeper(work) }
    }

    #[inline(never)]
    pub fn value(&self) -> &Number {
        if self.value.get().is_none()
            && let Some([a, b]) = self.operands()
        {
            let work = || match self.operation {
                Operation::Sum => a + b,
                Operation::Difference => a - b,
                Operation::Product => a * b,
                Operation::Quotient { is_left } => a.divide_by_nonzero(&b, is_left),
            };
            limits::tick(1);
            limits::cached(&self.value, || match self.depth <= SHALLOW_TO_WRITE {
                true => limits::catching_up(work),
                false => limits::deeper(|| limits::catching_up(work)),
            });
            let notes = self.notes().take();
            drop(notes);
        }
        self.value.wait()
    }
}

impl Drop for Step {
    fn drop(&mut self) {
        let notes = self.notes.get_mut().ok().and_then(Option::take);
        self.descend(|| drop(notes));
    }
}

impl Number {
    /// The last step, if the number is not written out yet.
    #[inline]
    pub(super) fn pending(&self) -> Option<&Step> {
        match &self.0 {
            State::Deferred(step) if step.value.get().is_none() => Some(step),
            _ => None,
        }
    }

    pub(super) fn rectangle(&self) -> Rectangle {
        self.pending().map_or_else(|| Rectangle::around(self), |step| step.rectangle)
    }

    /// Whether its steps, or the way that it is written, show that it is real.
    pub(super) fn is_evidently_real(&self) -> bool {
        self.pending().is_some_and(|step| step.rectangle.is_real()) || self.is_plainly_real()
    }

    /// Whether it is written as a sum in several monomials.
    pub(super) fn is_sum(&self) -> bool {
        matches!(self.repr(), Repr::Sparse(sparse) if sparse.sum.terms().len() > 1)
    }

    /// The result as a step, unless it is to be worked out now.
    pub(super) fn deferred(&self, operation: Operation, other: &Number) -> Option<Number> {
        let highest = |of: fn(&Step) -> u32| {
            [self, other].into_iter().filter_map(Number::pending).map(of).max().unwrap_or(0)
        };
        let is_additive = matches!(operation, Operation::Sum | Operation::Difference);
        let depth = highest(|step| step.depth) + 1;
        let products = highest(|step| step.products) + u32::from(!is_additive);
        let has_quotient = matches!(operation, Operation::Quotient { .. })
            || highest(|step| step.has_quotient.into()) > 0;
        let is_long_sum = !has_quotient && depth > MOST_DEPTH_PER_PRODUCT * (products + 1);
        if is_long_sum || depth > MOST_DEPTH || !limits::may_defer() {
            return None;
        }
        let (a, b) = (self.rectangle(), other.rectangle());
        let rectangle = match operation {
            Operation::Sum => a.add(b),
            Operation::Difference => a.add(b.negated()),
            Operation::Product => a.mul(b),
            Operation::Quotient { .. } => a.mul(b.recip()),
        };
        let operand = |number: &Number| match &number.0 {
            State::Deferred(step) => step.value.get().unwrap_or(number).clone(),
            _ => number.clone(),
        };
        let notes = Notes { operands: [self, other].map(operand), enclosure: None };
        Some(Number(State::Deferred(Arc::new(Step {
            operation,
            depth,
            products,
            has_quotient,
            precision: highest(|step| step.precision.load(Relaxed)).into(),
            rectangle,
            notes: Mutex::new(Some(notes)),
            value: OnceLock::new(),
        }))))
    }

    /// The last line is the number. What several steps share stands once.
    pub(super) fn lines(&self) -> Vec<Line> {
        let mut lines = Vec::new();
        self.clone().enter(&mut lines, &mut FxHashMap::default());
        lines
    }

    /// `places` holds on to each number, so that its address stays its own.
    fn enter(self, lines: &mut Vec<Line>, places: &mut FxHashMap<usize, (usize, Number)>) -> usize {
        // The copy at hand and that of one step are two.
        let address = match &self.0 {
            State::Deferred(step) if Arc::strong_count(step) > 2 => Some(Arc::as_ptr(step).addr()),
            State::Ready(Repr::Sparse(sum)) if Arc::strong_count(sum) > 2 => {
                Some(Arc::as_ptr(sum).addr())
            }
            _ => None,
        };
        if let Some((place, _)) = address.and_then(|address| places.get(&address)) {
            return *place;
        }
        limits::tick(1);
        let line = match self.pending().and_then(|step| Some((step, step.operands()?))) {
            Some((step, operands)) => Line::Step(
                step.operation,
                step.descend(|| operands.map(|x| x.enter(lines, places))),
            ),
            None => Line::Written(self.clone()),
        };
        lines.push(line);
        places.extend(address.map(|address| (address, (lines.len() - 1, self))));
        lines.len() - 1
    }
}
