//! The search in several symbols: boxes are narrowed by each demand, and halved.

use std::collections::VecDeque;

use exactum_flint::Ball;

use super::arithmetic::Arithmetic;
use super::span::{Span, Spans};
use super::tape::{Step, Tape};
use super::{Demand, Demands, Enclosure};
use crate::function::Function::{Abs, Exp, Log, Sgn};
use crate::limits;
use crate::logic::Budget;
use crate::ring::Rational;
use crate::symbolic::decide::search::Finding;
use crate::symbolic::{Signs, Symbol};

/// The rounds of narrowing before a box is halved; they end early once they gain little.
const MOST_ROUNDS: usize = 6;

type Sides = Vec<Span>;

/// A tape with the spans of its numbers.
struct Bounder<'a> {
    tape: &'a Tape,
    numbers: Vec<Span>,
    budget: &'a Budget,
    cost: u64,
}

impl Bounder<'_> {
    /// The span of each step, and whether they are all continuous on the box.
    fn values(&self, sides: &[Span]) -> Option<(Vec<Span>, bool)> {
        // The search ends at the next box if this was not paid for.
        _ = self.budget.spend(self.cost);
        let (spans, mut values) = (Spans::new(), self.numbers.clone());
        for (place, step) in
            self.tape.0.iter().enumerate().filter(|(_, step)| !matches!(step, Step::Number(_)))
        {
            values[place] = step.value(&spans, sides, &values)?;
        }
        Some((values, spans.is_continuous.get()))
    }

    /// Takes from the box what cannot give a value in `wanted`, from the last step back.
    fn narrow(&self, sides: &mut [Span], wanted: Span) -> Option<()> {
        let (forward, _) = self.values(sides)?;
        let (mut values, spans) = (forward.clone(), Spans::new());
        let limit = |values: &mut [Span], k: usize, to: Span| {
            values[k].meet(to).map(|span| values[k] = span)
        };
        limit(&mut values, forward.len() - 1, wanted)?;
        for (place, step) in self.tape.0.iter().enumerate().rev() {
            let value = values[place];
            let either_sign = |size: Span, x: Span| {
                [size, size.negated()]
                    .into_iter()
                    .filter_map(|side| side.meet(x))
                    .reduce(Span::hull)
            };
            let (k, to) = match *step {
                _ if value == forward[place] => continue,
                Step::Symbol(k) => {
                    limit(sides, k, value)?;
                    continue;
                }
                Step::Add(a, b) => {
                    let left = value.minus(values[b]);
                    limit(&mut values, a, left)?;
                    (b, value.minus(values[a]))
                }
                Step::Multiply(a, b) => {
                    let over = |x: Span| {
                        if x.has_zero() && value.has_zero() {
                            Some(Span::LINE)
                        } else {
                            Some(value.times(x.recip()?))
                        }
                    };
                    let left = over(values[b])?;
                    limit(&mut values, a, left)?;
                    (b, over(values[a])?)
                }
                Step::Raise(k, ref exponent) if *exponent == Rational::from(-1) => {
                    (k, value.recip()?)
                }
                Step::Raise(k, ref exponent) => {
                    let root = |part: Span| {
                        spans.raised(&part.meet(Span::NONNEGATIVE)?, &exponent.recip())
                    };
                    let is_odd = exponent.to_integer().is_some_and(|n| !n.is_even());
                    let negative = root(if is_odd { value.negated() } else { value })
                        .filter(|_| exponent.is_integer());
                    let both = root(value).into_iter().chain(negative.map(Span::negated));
                    (k, both.filter_map(|side| side.meet(values[k])).reduce(Span::hull)?)
                }
                Step::Call(Abs, k) => (k, either_sign(value, values[k])?),
                Step::Call(Exp, k) => (k, spans.call(Log, &value)?),
                Step::Call(Log, k) => (k, spans.call(Exp, &value)?),
                Step::Call(..) | Step::Number(_) => continue,
            };
            limit(&mut values, k, to)?;
        }
        Some(())
    }

    /// The span of the value, and spans of its slopes in each symbol if it is continuous on the box.
    fn slopes(&self, sides: &[Span]) -> Option<(Span, Option<Vec<Span>>)> {
        let (values, is_continuous) = self.values(sides)?;
        let slopes = || {
            _ = self.budget.spend(self.cost);
            let (spans, zero) = (Spans::new(), Span::point(0.0));
            let (mut weights, mut slopes) = (vec![zero; values.len()], vec![zero; sides.len()]);
            weights[values.len() - 1] = Span::point(1.0);
            for (place, step) in self.tape.0.iter().enumerate().rev() {
                let weight = weights[place];
                let mut pass =
                    |k: usize, slope: Span| weights[k] = weights[k].plus(weight.times(slope));
                match *step {
                    Step::Symbol(k) => slopes[k] = slopes[k].plus(weight),
                    Step::Number(_) | Step::Call(Sgn, _) => {}
                    Step::Add(a, b) => [a, b].into_iter().for_each(|k| pass(k, Span::point(1.0))),
                    Step::Multiply(a, b) => {
                        [(a, b), (b, a)].into_iter().for_each(|(k, other)| pass(k, values[other]))
                    }
                    Step::Raise(k, ref exponent) => {
                        pass(
                            k,
                            spans.scaled(
                                &spans.raised(&values[k], &(exponent - Rational::one()))?,
                                exponent,
                            )?,
                        );
                    }
                    Step::Call(Abs, k) => pass(k, spans.call(Sgn, &values[k])?),
                    Step::Call(function, k) => {
                        let (own, record) = (Spans::new(), function.record());
                        let slope = own.formula(record.derivative?, &values[k], &values[place]);
                        pass(k, slope.filter(|_| own.is_continuous.get())?);
                    }
                }
            }
            Some(slopes)
        };
        Some((values[values.len() - 1], is_continuous.then(slopes).flatten()))
    }

    /// A bound from below on the value times `side`, which is 1 or -1. Where the value is monotone
    /// in a symbol it is least on a face; the mean value theorem does the rest.
    fn least(&self, sides: &[Span], slopes: &[Span], side: f64) -> Option<f64> {
        let face = |(&Span(low, high), slope): (&Span, &Span)| match slope.times(Span::point(side))
        {
            Span(least, _) if least >= 0.0 && low.is_finite() => Span::point(low),
            Span(_, most) if most <= 0.0 && high.is_finite() => Span::point(high),
            _ => Span(low, high),
        };
        let face: Sides = sides.iter().zip(slopes).map(face).collect();
        let oriented = |span: Span| span.times(Span::point(side)).0;
        if face
            .iter()
            .zip(sides)
            .zip(slopes)
            .any(|((new, old), slope)| new != old && *slope != Span::point(0.0))
        {
            let (value, slopes) = self.slopes(&face)?;
            let finer = slopes
                .filter(|_| oriented(value) <= 0.0)
                .and_then(|slopes| self.least(&face, &slopes, side));
            return Some(finer.map_or(oriented(value), |finer| finer.max(oriented(value))));
        }
        let centre: Sides = face.iter().map(|side| Span::point(middle(*side))).collect();
        let change = face
            .iter()
            .zip(&centre)
            .zip(slopes)
            .map(|((side, at), slope)| side.minus(*at).times(*slope));
        Some(oriented(change.fold(self.values(&centre)?.0.pop()?, Span::plus)))
    }

    /// The signs on the box, as far as they bear on `wanted`. Adds to `gains` what halving each side may bring.
    fn signs(&self, sides: &[Span], wanted: Signs, gains: &mut [f64]) -> Signs {
        let Some((mut value, slopes)) = self.slopes(sides) else { return Signs::NONE };
        if !value.signs().meets(wanted) || value.signs().within(wanted) {
            return value.signs();
        }
        let mut smears = vec![0.0; sides.len()];
        if let Some(slopes) = &slopes {
            let bound =
                |side: f64, sign| (!wanted.meets(sign)).then(|| self.least(sides, slopes, side))?;
            value.0 = bound(1.0, Signs::POSITIVE).map_or(value.0, |least| least.max(value.0));
            value.1 = bound(-1.0, Signs::NEGATIVE).map_or(value.1, |least| value.1.min(-least));
            let smear = |(side, slope): (&Span, &Span)| {
                Span::point(side.1).minus(Span::point(side.0)).times(slope.abs()).1
            };
            smears = sides.iter().zip(slopes).map(smear).collect();
        }
        if !smears.iter().sum::<f64>().is_normal() {
            smears.fill(0.0);
            for step in &self.tape.0 {
                if let Step::Symbol(k) = *step {
                    smears[k] = breadth(sides[k]);
                }
            }
        }
        // A long tape is the one that is hard to bound.
        let share = self.cost as f64 / smears.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        gains.iter_mut().zip(smears).for_each(|(gain, smear)| *gain += smear * share);
        value.signs()
    }
}

/// A width in which the far parts of the line count for little.
fn breadth(Span(low, high): Span) -> f64 {
    let squeezed = |x: f64| x.signum() * (1.0 - 1.0 / (1.0 + x.abs().min(f64::MAX).ln_1p()));
    squeezed(high) - squeezed(low)
}

fn middle(Span(low, high): Span) -> f64 {
    if low < 0.0
        && 0.0 < high
        && (high > -8.0 * low || -low > 8.0 * high || !Span(low, high).is_bounded())
    {
        0.0
    } else if high <= 0.0 && low < 0.0 {
        -middle(Span(-high, -low))
    } else if high.is_infinite() {
        (low * low + low + 1.0).min(f64::MAX)
    } else if high > 16.0 * low.max(1.0) && low >= 0.0 {
        low.max(1.0).sqrt() * high.sqrt()
    } else {
        low.midpoint(high)
    }
}

fn narrow(demands: &Demands, sides: &mut Sides, bounders: &[Bounder]) -> Option<()> {
    match demands {
        Demands::Atom(Demand(_, signs)) if Span::of_signs(*signs) == Span::LINE => Some(()),
        Demands::Atom(Demand(tape, signs)) => bounders[*tape].narrow(sides, Span::of_signs(*signs)),
        Demands::And(_) | Demands::True => demands
            .conjuncts()
            .iter()
            .try_for_each(|part| limits::deeper(|| narrow(part, sides, bounders))),
        Demands::Or(_) | Demands::False => {
            let each = demands.disjuncts().iter().filter_map(|part| {
                let mut own = sides.clone();
                limits::deeper(|| narrow(part, &mut own, bounders)).map(|()| own)
            });
            *sides = each.reduce(|a, b| a.iter().zip(b).map(|(a, b)| a.hull(b)).collect())?;
            Some(())
        }
    }
}

/// A rational near the middle of a side.
fn simple_point(side: Span) -> Option<Rational> {
    let at = middle(side);
    let room = ((side.1 - side.0) / 16.0).min(at.abs() / 16.0 + 1e-3) / 1024.0;
    let [low, high] = [at - room, at + room].map(|x| Ball::from_f64(x).midpoint_fraction(2048));
    Some(low?.simplest_between(&high?).into())
}

pub(super) fn search(problem: &Enclosure, budget: &Budget) -> Option<Finding> {
    let number = |step: &Step| {
        if let Step::Number(number) = step { Spans::new().number(number) } else { Span::LINE }
    };
    let bounder = |tape| Bounder {
        tape,
        numbers: tape.0.iter().map(number).collect(),
        budget,
        cost: 1 + tape.weight() / 16,
    };
    let bounders: Vec<Bounder> = problem.tapes.iter().map(bounder).collect();
    let mut pending =
        VecDeque::from([(vec![Span::LINE; problem.symbols.len()], problem.demands.clone())]);
    let most_cost = bounders.iter().map(|bounder| bounder.cost).max().unwrap_or(0);
    let mut is_refuted = true;
    'boxes: while let Some((mut sides, demands)) = pending.pop_front() {
        budget.spend(5 + most_cost).ok()?;
        for _ in 0..MOST_ROUNDS {
            let before = sides.clone();
            if narrow(&demands, &mut sides, &bounders).is_none() {
                continue 'boxes;
            } else if before
                .iter()
                .zip(&sides)
                .all(|(old, new)| breadth(*new) >= 0.8 * breadth(*old))
            {
                break;
            }
        }
        let mut gains = vec![0.0; sides.len()];
        let demands = demands.map(|&Demand(tape, wanted)| {
            Demands::Atom(Demand(tape, wanted))
                .given(|_| bounders[tape].signs(&sides, wanted, &mut gains))
        });
        if demands.is_false() {
            continue;
        }
        let centre: Sides = sides.iter().map(|side| Span::point(middle(*side))).collect();
        let at_centre = |k: usize| {
            bounders[k].values(&centre).and_then(|mut v| v.0.pop()).map_or(Signs::NONE, Span::signs)
        };
        if demands.given(at_centre).is_true() {
            budget.spend(1000).ok()?;
            let value = |(symbol, side): (&Symbol, &Span)| {
                Some((symbol.clone(), simple_point(*side)?.into()))
            };
            let point = problem.symbols.iter().zip(&sides).map(value).collect::<Option<_>>();
            if let Some(point) = point.filter(|point| (problem.check)(point).is_true()) {
                return Some(Finding::Possible(Some(point)));
            }
        }
        let can_halve =
            |k: &usize| sides[*k].0 < centre[*k].0 && centre[*k].0 < sides[*k].1 && gains[*k] > 0.0;
        let Some(k) =
            (0..sides.len()).filter(can_halve).max_by(|&a, &b| gains[a].total_cmp(&gains[b]))
        else {
            is_refuted = false;
            continue;
        };
        for half in [Span(sides[k].0, centre[k].0), Span(centre[k].0, sides[k].1)] {
            let mut part = sides.clone();
            part[k] = half;
            pending.push_back((part, demands.clone()));
        }
    }
    is_refuted.then_some(Finding::Impossible)
}
