//! The search along the line of one symbol.
//!
//! Taylor's formula settles a stretch on which no value is zero. Halving would never end at a point
//! where one is zero or singular, or at infinity. Such a point is guessed, tested exactly, and
//! approached from each side by an asymptotic series. Nothing rests on the guess.

use std::cell::OnceCell;
use std::collections::VecDeque;

use exactum_flint::Ball;

use super::arithmetic::{Arithmetic, Balls, signs_of};
use super::jet::Jets;
use super::span::{Span, Spans};
use super::stretch::{End, Stretch, TAIL_LENGTHS, simplest};
use super::tail::{Tail, Tails};
use super::{Demand, Demands, Enclosure};
use crate::function::Function::Exp;
use crate::logic::Budget;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::decide::search::Finding;
use crate::symbolic::{Condition, Context, Effort, Signs};
use crate::{Truth, limits};

/// From so many halvings on, the roots of the polynomials are worth finding.
const DEEP: usize = 16;

/// A rising function whose values at simple rationals are worth a guess.
struct Shape {
    number: fn(Number) -> crate::Result<Number>,
    ball: fn(&Ball, u64) -> Ball,
    undo: fn(&Ball, u64) -> Ball,
}

/// The commonest first.
const SHAPES: [Shape; 5] = [
    Shape { number: Ok, ball: Ball::rounded, undo: |x, _| x.clone() },
    Shape {
        number: |q| Ok(q * Number::pi()),
        ball: |q, bits| q.mul(&Ball::pi(bits), bits),
        undo: |x, bits| x.div(&Ball::pi(bits), bits),
    },
    Shape { number: |q| q.exp(), ball: Ball::exp, undo: Ball::log },
    Shape {
        number: |q| &q / q.abs()?.sqrt()?,
        ball: |q, bits| q.div(&q.abs().sqrt(bits), bits),
        undo: |x, bits| x.mul(&x.abs(), bits),
    },
    Shape {
        number: |q| q.log(),
        ball: Ball::log,
        undo: |x, bits| Balls(bits).call(Exp, x).unwrap_or_default(),
    },
];

struct Search<'a> {
    problem: &'a Enclosure<'a>,
    wants_point: bool,
    budget: &'a Budget,
    /// How many stretches were looked at.
    count: usize,
    roots: OnceCell<Vec<Number>>,
}

pub(super) fn search(problem: &Enclosure, wants_point: bool, budget: &Budget) -> Option<Finding> {
    let mut search = Search { problem, wants_point, budget, count: 0, roots: OnceCell::new() };
    let ends = [End::Special(None, 0), End::Special(None, 0)];
    let mut pending =
        VecDeque::from([Stretch { ends, demands: problem.demands.clone(), depth: 0, bits: 192 }]);
    let linear =
        problem.exprs.iter().filter_map(|e| match &e.coefficients_in(&problem.symbols[0])?[..] {
            [constant, slope] => (-constant.as_constant()? / slope.as_constant()?).ok(),
            _ => None,
        });
    let (bounds, mut is_refuted): (Vec<Number>, _) = (linear.collect(), true);
    while let Some(mut stretch) = pending.pop_front() {
        budget.spend(10).ok()?;
        search.count += 1;
        stretch.demands = search.narrowed(&stretch);
        if stretch.demands.is_false() {
            continue;
        }
        let middle = stretch.middle();
        if let Some(found) = middle.as_ref().and_then(|middle| search.point_near(&stretch, middle))
        {
            return Some(found);
        }
        let special = bounds.iter().find(|at| stretch.surrounds(at)).cloned();
        let cut = match (special.or_else(|| search.special_point(&stretch)), middle) {
            (Some(at), _) => {
                let point = [(problem.symbols[0].clone(), at.clone())].into();
                match (problem.check)(&point) {
                    Truth::True => return Some(Finding::Possible(Some(point))),
                    truth => is_refuted &= truth.is_false(),
                }
                End::Special(Some(at), 0)
            }
            (None, Some(middle)) if !stretch.demands.is_true() || stretch.depth < DEEP / 2 => {
                End::Plain(middle)
            }
            (None, _) => {
                is_refuted = false;
                continue;
            }
        };
        pending.extend(stretch.parts(&cut));
    }
    is_refuted.then_some(Finding::Impossible)
}

impl Search<'_> {
    /// The demands that are still open, by the cheapest means first.
    fn narrowed(&self, stretch: &Stretch) -> Demands {
        let [low, high] = stretch.balls();
        let side = |end: &Option<Ball>| end.as_ref().map_or(Span::LINE, Span::of_ball);
        let span = [Span(side(&low).0, side(&high).1)];
        let on_span = |k: usize| {
            self.problem.tapes[k].value(&Spans::new(), &span).map_or(Signs::NONE, Span::signs)
        };
        let mut demands = stretch.demands.given(on_span);
        if let (Some(low), Some(high)) = (&low, &high) {
            demands = demands
                .given(|k| self.by_taylor(k, [low, high], stretch.bits).unwrap_or(Signs::REAL));
        }
        let (point, tries, side, other) = match (&stretch.ends, &low, &high) {
            ([End::Special(point, tries), End::Plain(_)], _, Some(other)) => {
                (point, *tries, 1, other)
            }
            ([End::Plain(_), End::Special(point, tries)], Some(other), _) => {
                (point, *tries, -1, other)
            }
            _ => return demands,
        };
        let (reach, side) = match point {
            Some(point) => {
                (other.sub(&Balls(stretch.bits).number(point), stretch.bits).abs(), side)
            }
            None if other.mul(&side.into(), stretch.bits).is_negative() => {
                (other.recip(stretch.bits).abs(), -side)
            }
            None => return demands,
        };
        let length = TAIL_LENGTHS[tries.min(TAIL_LENGTHS.len() - 1)];
        self.budget.share(self.budget.left() / 8, |budget| {
            let (tails, x) = (
                Tails::new(reach.upper_bound(64), length, budget),
                [Tail::variable(point.as_ref(), side)],
            );
            demands.given(|k| {
                self.problem.tapes[k]
                    .value(&tails, &x)
                    .map_or(Signs::REAL, |tail| tails.signs(&tail))
            })
        })
    }

    /// The signs on a closed stretch, on which it is then proved analytic.
    fn by_taylor(&self, tape: usize, [low, high]: [&Ball; 2], bits: u64) -> Option<Signs> {
        let tape = &self.problem.tapes[tape];
        // A search that lasts is one in which the two sides are close, and a higher order pays.
        let order = if tape.0.len() < 8 && tape.weight() < 20 {
            4
        } else {
            (4 + 2 * (self.count / 32)).min(20)
        };
        self.budget.spend(tape.weight() * order as u64 * (3 + bits / 128) / 16).ok()?;
        let (centre, radius) =
            (low.add(high, bits).scaled(-1), high.sub(low, bits).scaled(-1).upper_bound(64));
        let (wide, narrow) = (Jets::new(Balls(bits), order + 1), Jets::new(Balls(bits), order));
        let remainder =
            tape.value(&wide, &[wide.variable(centre.widened(&radius))])?.into_iter().nth(order);
        let mut coefficients = tape.value(&narrow, &[narrow.variable(centre)])?;
        coefficients.extend(remainder);
        let (mut sum, mut power) = (coefficients[0].clone(), Ball::from(1));
        for (k, coefficient) in coefficients.iter().enumerate().skip(1) {
            power = power.mul(&radius, bits);
            let reach = coefficient.mul(&power, bits);
            sum = if k % 2 == 0 {
                sum.add(&reach.union(&Ball::zero(), bits), bits)
            } else {
                sum.widened(&reach)
            };
        }
        Some(signs_of(&sum))
    }

    fn signs_at(&self, tape: usize, point: &Ball, bits: u64) -> Option<Signs> {
        let tape = &self.problem.tapes[tape];
        self.budget.spend(1 + tape.weight() * (1 + bits / 256) / 8).ok()?;
        tape.value(&Balls(bits), std::slice::from_ref(point)).map(|value| signs_of(&value))
    }

    /// The middle, if the condition holds there; or a change of sign, if that is all that it asks.
    fn point_near(&self, stretch: &Stretch, middle: &Rational) -> Option<Finding> {
        let (at, bits) = (middle.enclosure(stretch.bits), stretch.bits);
        let point = [(self.problem.symbols[0].clone(), middle.clone().into())].into();
        if stretch.demands.given(|k| self.signs_at(k, &at, bits).unwrap_or(Signs::NONE)).is_true() {
            self.budget.spend(1000).ok()?;
            return (self.problem.check)(&point)
                .is_true()
                .then_some(Finding::Possible(Some(point)));
        }
        let (&Demand(tape, Signs::ZERO), [Some(low), Some(high)]) =
            (stretch.demands.as_atom()?, stretch.balls())
        else {
            return None;
        };
        let crosses =
            self.signs_at(tape, &low, bits)? * self.signs_at(tape, &high, bits)? == Signs::NEGATIVE;
        let at_zero = |k: usize| match self.by_taylor(k, [&low, &high], bits) {
            Some(_) if k == tape => Signs::ZERO,
            signs => signs.unwrap_or(Signs::NONE),
        };
        let is_proved = crosses
            && !self.wants_point
            && self.problem.is_whole
            && self.problem.demands.given(at_zero).is_true();
        is_proved.then_some(Finding::Possible(None))
    }

    /// A simple number in the stretch at which an open demand seems to be zero or singular.
    fn special_point(&self, stretch: &Stretch) -> Option<Number> {
        let (bits, [Some(low), Some(high)]) = (stretch.bits, stretch.balls()) else { return None };
        let tapes = stretch.demands.tapes();
        let is_special = |at: &Ball| {
            tapes.iter().map(|&k| &self.problem.tapes[k]).any(|tape| {
                let (jets, paid) =
                    (Jets::new(Balls(bits), 2), self.budget.spend(1 + tape.weight() / 3));
                match tape.value(&jets, &[jets.variable(at.clone())]) {
                    Some(jet) => jet[0].contains_zero() && paid.is_ok(),
                    None => {
                        at.magnitude() < 30
                            && tape
                                .value(
                                    &Spans::new(),
                                    &[Span::of_ball(at).plus(Span(-1e-30, 1e-30))],
                                )
                                .is_some()
                    }
                }
            })
        };
        // A special end is the simplest number of its stretch, and hides the others.
        let margin = high.sub(&low, bits).scaled(-20);
        let inset = |side: usize| {
            if let End::Plain(_) = stretch.ends[side] { -&margin } else { margin.clone() }
        };
        let (low, high) = (low.add(&inset(0), bits), high.sub(&inset(1), bits));
        let tried = SHAPES.iter().take(if stretch.depth % 4 == 3 { 5 } else { 2 });
        let mut guesses = tried.filter_map(|shape| {
            let q = simplest(&(shape.undo)(&low, bits), &(shape.undo)(&high, bits), bits)
                .filter(|q| q.bits() < 64)?;
            let at = (shape.ball)(&q.enclosure(bits), bits);
            (at.is_finite() && is_special(&at)).then(|| (shape.number)(q.into()).ok())?
        });
        let roots = if stretch.depth < DEEP {
            &[][..]
        } else {
            self.roots.get_or_init(|| self.polynomial_roots())
        };
        let root = || {
            roots
                .iter()
                .find(|at| stretch.surrounds(at) && is_special(&Balls(bits).number(at)))
                .cloned()
        };
        guesses.find(|at| stretch.surrounds(at)).or_else(root)
    }

    /// Where a value or its slope is zero, as far as that can be solved.
    fn polynomial_roots(&self) -> Vec<Number> {
        let x = &self.problem.symbols[0];
        let slopes = self.problem.exprs.iter().filter(|e| !e.is_rational_function());
        let slopes: Vec<_> =
            slopes.filter_map(|e| e.derivative(x, &Context::blind()).ok()).collect();
        let lines = self.problem.exprs.iter().chain(&slopes).filter_map(|e| {
            limits::with_precision_cap(1 << 10, || {
                Condition::vanishes(e).line_within(x, Effort::Routine)
            })
        });
        lines.flat_map(|line| line.ends).collect()
    }
}
