//! Bounds on an expression in which unknowns recur, by monotonicity and subdivision.
//!
//! Each end is found by branch and bound. A box shrinks to a face in every unknown in which the
//! expression is monotone, so an extreme at a corner is found exactly.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::end::{End, ball_of};
use super::operation::{Binary, Call, Unary};
use super::piece::Piece;
use super::range::{Fit, Range};
use super::set::Set;
use super::slope::slopes;
use super::tape::{Step, Tape};
use crate::Result;
use crate::number::Number;
use crate::ring::Rational;

/// The steps of a tape that the search for one end may evaluate.
const EFFORT: usize = 1500;
/// The same where the inputs are enclosures already, as in a long iteration.
const OUTGROWN_EFFORT: usize = 60;
/// The search stops once an end is known to this many digits of the width of the range.
const DIGITS: i64 = 10;
/// Inputs with several pieces are searched apart while that makes at most this many boxes.
const MOST_BOXES: usize = 8;

/// What is known of an expression on a box.
#[derive(Clone)]
struct Estimate {
    values: Set,
    /// Encloses the value at the centre of the box.
    central: Set,
    /// Bounds on the difference quotients in each input that occurs; `None` unless the expression
    /// is defined and continuous on all the box.
    slopes: Option<BTreeMap<usize, Piece>>,
    /// Encloses the value at 0, if the box has one input and that has 0 in it.
    at_zero: Option<Set>,
    /// For the reciprocal of something that vanishes at 0, that thing's [`Estimate::slope_from_zero`].
    divisor_slope: Option<Set>,
}

impl Estimate {
    fn new(tape: &Tape, sides: &[Piece]) -> Result<Estimate> {
        let centre: Vec<Piece> =
            sides.iter().map(|side| Piece::point(side.inner_point())).collect();
        let offset = |(side, centre): (&Piece, &Piece)| side.plus(&centre.negated()).rounded();
        let offsets: Vec<Piece> = sides.iter().zip(&centre).map(offset).collect();
        let zero = Piece::point(0);
        let has_zero = matches!(sides, [side] if side.includes(&zero)?);
        tape.try_run(|step| match step {
            Step::Input(index) => Ok(Estimate {
                at_zero: has_zero.then(|| zero.clone().into()),
                divisor_slope: None,
                values: sides[index].rounded().into(),
                central: centre[index].rounded().into(),
                slopes: Some(match sides[index].as_point() {
                    Some(_) => BTreeMap::new(),
                    None => BTreeMap::from([(index, Piece::point(1))]),
                }),
            }),
            Step::Constant(value) => {
                let values = Set::from(Piece::point(value.clone()).rounded());
                let (central, at_zero) = (values.clone(), has_zero.then(|| values.clone()));
                Ok(Estimate {
                    values,
                    central,
                    slopes: Some(BTreeMap::new()),
                    at_zero,
                    divisor_slope: None,
                })
            }
            Step::Call(call) => Estimate::of_call(&call, &offsets),
        })
    }

    /// If the expression vanishes at 0, bounds on its quotient by its only input.
    fn slope_from_zero(&self) -> Option<Set> {
        let vanishes = self.at_zero.as_ref()?.as_point()?.is_plainly_zero();
        Some(self.slopes.as_ref()?.get(&0).filter(|_| vanishes)?.clone().into())
    }

    fn of_call(call: &Call<&Estimate>, offsets: &[Piece]) -> Result<Estimate> {
        let operands = call.map(|operand| &operand.values);
        let mut values = operands.enclosure();
        let central = call.map(|operand| &operand.central).enclosure();
        let at_zero = call.operands().all(|operand| operand.at_zero.is_some()).then(|| {
            call.map(|operand| operand.at_zero.as_ref().expect("every operand has one")).enclosure()
        });
        let mut divisor_slope = None;
        match call {
            Call::Unary(Unary::Recip, divisor) => divisor_slope = divisor.slope_from_zero(),
            // Where both vanish at 0, as in `sin(x)/x`, a quotient is that of their slopes.
            Call::Binary(Binary::Multiply, a, b) => {
                for (top, factor) in [(a, b), (b, a)] {
                    if let (Some(top), Some(bottom)) =
                        (top.slope_from_zero(), &factor.divisor_slope)
                    {
                        values = values.intersection(&top.times(&bottom.recip()?)?.rounded())?;
                    }
                }
            }
            _ => {}
        }
        let inner: Option<Vec<_>> =
            call.operands().map(|operand| operand.slopes.as_ref()).collect();
        let outer = if inner.is_some() { slopes(&operands, &values)? } else { None };
        let (Some(inner), Some(outer)) = (inner, outer) else {
            return Ok(Estimate { values, central, slopes: None, at_zero, divisor_slope });
        };

        let (mut slopes, mut recurs) = (BTreeMap::<usize, Piece>::new(), false);
        for (inner, outer) in inner.into_iter().zip(&outer) {
            for (&index, slope) in inner {
                let mut total = slope.times(outer)?;
                if let Some(earlier) = slopes.get(&index) {
                    (total, recurs) = (total.plus(earlier), true);
                }
                slopes.insert(index, total.rounded());
            }
        }
        // The mean value form, whose excess shrinks with the square of the box.
        if recurs && let Some(mut form) = central.hull() {
            for (&index, slope) in &slopes {
                form = form.plus(&slope.times(&offsets[index])?);
            }
            values = values.within(form.rounded())?;
        }
        Ok(Estimate { values, central, slopes: Some(slopes), at_zero, divisor_slope })
    }
}

/// A box, with a bound below the objective on it.
struct Candidate {
    sides: Vec<Piece>,
    bound: End,
    /// Whether the bound is the value at a point.
    is_attained: bool,
    /// The side to cut next.
    widest: Option<usize>,
}

/// The search for the least value of the objective: the expression, or its negative.
struct Search<'a> {
    tape: &'a Tape,
    is_negated: bool,
    /// Rising by bound, with attained bounds first among equals.
    candidates: Vec<Candidate>,
    /// At or above the least value.
    ceiling: End,
    /// The largest value seen, which gives the scale of the range.
    summit: End,
    effort: usize,
    is_continuous: bool,
}

impl Search<'_> {
    fn objective(&self, piece: Piece) -> Piece {
        if self.is_negated { piece.negated() } else { piece }
    }

    fn add(&mut self, mut sides: Vec<Piece>) -> Result<()> {
        let candidate = loop {
            self.effort += self.tape.len();
            if let Some(point) = sides.iter().map(Piece::as_point).collect::<Option<Vec<_>>>() {
                let value = self.tape.at(&point);
                let Some(hull) = value.set.hull() else { return Ok(()) };
                let bound = self.objective(hull).lower;
                break Candidate {
                    sides,
                    bound,
                    is_attained: value.fit == Fit::Exact,
                    widest: None,
                };
            }
            let estimate = Estimate::new(self.tape, &sides)?;
            let Some(hull) = estimate.values.hull() else { return Ok(()) };
            if let Some(central) = estimate.central.hull().map(|hull| self.objective(hull)) {
                self.summit = self.summit.max(&central.lower)?;
                // Elsewhere the centre might be outside the domain.
                if estimate.slopes.is_some() {
                    self.ceiling = self.ceiling.min(&central.upper)?;
                }
            }
            self.is_continuous &= estimate.slopes.is_some();
            if !self.shrink(&mut sides, &estimate)? {
                let (bound, widest) = (self.objective(hull).lower, widest(&sides, &estimate)?);
                break Candidate { sides, bound, is_attained: false, widest };
            }
        };
        let (mut low, mut high) = (0, self.candidates.len());
        while low < high {
            let middle = (low + high) / 2;
            let other = &self.candidates[middle];
            let order = candidate.bound.compare(&other.bound)?;
            if order.then(other.is_attained.cmp(&candidate.is_attained)).is_lt() {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        self.candidates.insert(low, candidate);
        Ok(())
    }

    /// Moves to the lowest face in each input in which the objective is monotone. True if it moved.
    fn shrink(&self, sides: &mut [Piece], estimate: &Estimate) -> Result<bool> {
        let mut moved = false;
        for (&index, slope) in estimate.slopes.iter().flatten() {
            let (slope, side) = (self.objective(slope.clone()), &sides[index]);
            let face = match (slope.lower.sign()?.is_ge(), slope.upper.sign()?.is_le()) {
                (true, true) => Some(side.inner_point()),
                (true, false) => side.lower.finite().cloned(),
                (false, true) => side.upper.finite().cloned(),
                (false, false) => None,
            };
            if let Some(face) = face {
                (sides[index], moved) = (Piece::point(face), true);
            }
        }
        Ok(moved)
    }

    /// Whether `bound` is so near the least value that the gap is not worth closing.
    fn is_near_enough(&self, bound: &End) -> Result<bool> {
        let tolerance = decimal_unit(&self.ceiling, &self.summit, DIGITS);
        let reach = tolerance.map_or(bound.clone(), |tolerance| bound.plus(&tolerance.into()));
        Ok(reach.compare(&self.ceiling)?.is_ge())
    }

    /// A decimal just below `bound`, without the digits that mean nothing.
    fn shortened(&self, bound: &End) -> Option<End> {
        let fine = decimal_unit(&self.ceiling, &self.summit, DIGITS);
        let units = fine.into_iter().chain(decimal_unit(bound, &self.ceiling, 1));
        let unit =
            units.reduce(|a, b| if a.compare(&b).is_ok_and(Ordering::is_lt) { b } else { a })?;
        bound.map(|x| Ok((x / &unit)?.floor()? * &unit)).ok()
    }

    /// A bound below the objective, and whether it is the least value; `None` if it has no values.
    fn run(&mut self, most_effort: usize) -> Result<Option<(End, bool)>> {
        while !self.candidates.is_empty() {
            let Candidate { sides, bound, is_attained, widest } = self.candidates.remove(0);
            if is_attained || self.ceiling.compare(&bound)?.is_le() {
                return Ok(Some((bound, true)));
            }
            let goes_on = self.effort < most_effort && !self.is_near_enough(&bound)?;
            let Some(index) = widest.filter(|_| goes_on) else {
                return Ok(Some((self.shortened(&bound).unwrap_or(bound), false)));
            };
            let Piece { lower, upper } = sides[index].clone();
            let cut = cut_point(&sides[index])?;
            for half in [Piece::new(lower, cut.clone()), Piece::new(cut, upper)] {
                let mut sides = sides.clone();
                sides[index] = half;
                self.add(sides)?;
            }
        }
        Ok(None)
    }
}

/// A power of ten that is about that many digits below the distance between two ends.
fn decimal_unit(a: &End, b: &End, digits: i64) -> Option<Number> {
    let bits = ball_of(&(b.finite()? - a.finite()?)).magnitude();
    let unit = || Rational::from(10).pow((bits * 3).div_euclid(10) - digits).into();
    (bits.unsigned_abs() < 1024).then(unit)
}

/// Zero, where poles, kinks and edges of domains mostly are, or else near the middle.
fn cut_point(side: &Piece) -> Result<End> {
    if side.lower.sign()?.is_lt() && side.upper.sign()?.is_gt() {
        return Ok(0.into());
    }
    Ok(side.inner_point().into())
}

/// The input that adds most to the width of the estimate.
fn widest(sides: &[Piece], estimate: &Estimate) -> Result<Option<usize>> {
    let mut best: Option<(usize, End, End)> = None;
    for (index, side) in sides.iter().enumerate().filter(|(_, side)| side.as_point().is_none()) {
        let slope = estimate.slopes.as_ref().and_then(|slopes| slopes.get(&index));
        let width = side.width().rounded_up();
        let spread = slope.map_or(Ok(width.clone()), |slope| slope.abs()?.upper.times(&width))?;
        let is_better = match &best {
            Some((_, most, widest)) => spread.compare(most)?.then(width.compare(widest)?).is_gt(),
            None => true,
        };
        if is_better {
            best = Some((index, spread, width));
        }
    }
    Ok(best.map(|(index, ..)| index))
}

/// An enclosure of the values of the tape, which are known to lie in `known`.
pub(super) fn range(tape: &Tape, known: &Set) -> Result<Range> {
    let (mut boxes, mut is_exact) = (vec![Vec::new()], true);
    for input in &tape.inputs {
        let set = input.set.coarsened(MOST_BOXES / boxes.len().max(1));
        is_exact &= set.pieces().len() == input.set.pieces().len();
        let extended = |sides: &Vec<Piece>| {
            set.pieces()
                .iter()
                .map(|side| [&sides[..], std::slice::from_ref(side)].concat())
                .collect::<Vec<_>>()
        };
        boxes = boxes.iter().flat_map(extended).collect();
    }
    let most_effort = if tape.fit() == Fit::Outgrown { OUTGROWN_EFFORT } else { EFFORT };
    let mut pieces = Vec::new();
    for sides in boxes {
        let mut end = |is_negated| -> Result<Option<End>> {
            let mut search = Search {
                tape,
                is_negated,
                candidates: Vec::new(),
                ceiling: End::Infinity,
                summit: End::NegativeInfinity,
                effort: 0,
                is_continuous: true,
            };
            search.add(sides.clone())?;
            let found = search.run(most_effort)?;
            // Between its extremes a continuous function takes every value.
            is_exact &= found.as_ref().is_none_or(|found| found.1 && search.is_continuous);
            Ok(found.map(|found| found.0))
        };
        if let (Some(lower), Some(upper)) = (end(false)?, end(true)?) {
            pieces.push(Piece::new(lower, upper.negated()));
        }
    }
    let fit = if is_exact { tape.fit() } else { tape.fit().max(Fit::Enclosure) };
    Ok(Range::limited(Set::union_of(pieces)?.intersection(known)?, fit))
}
