//! Looks for a point of a condition by ball arithmetic, and refutes one by ranges over boxes.

use std::collections::{BTreeMap, VecDeque};

use exactum_flint::{Ball, ComplexBall, Integer};

use super::Witness;
use super::range::Range;
use crate::number::Number;
use crate::ring::{Rational, stable_hash};
use crate::symbolic::polynomial::Poly;
use crate::symbolic::{
    Condition, Context, Expr, Kernel, Kind, Operation, Predicate, Signs, Symbol,
};
use crate::{Truth, limits};

/// A sample that needs more is not worth it, since another one will do.
const BITS: u64 = 96;
/// In quarters.
const SAMPLES: [i64; 12] = [4, -4, 0, 8, 2, -8, 12, -2, 1, -20, 28, -7];
/// Boxes in more symbols are too many.
const MOST_PAVED: usize = 3;

/// Balls around the values of kernels at one point.
struct Evaluation(BTreeMap<Kernel, ComplexBall>);

impl Evaluation {
    fn polynomial(&mut self, p: &Poly) -> ComplexBall {
        let mut sum = ComplexBall::zero();
        for (monomial, coefficient) in p.terms() {
            limits::tick(1);
            let mut term = coefficient.enclosure(BITS);
            for (kernel, exponent) in monomial.factors() {
                term = term.mul(
                    &self.kernel(kernel).pow_integer(&u64::from(*exponent).into(), BITS),
                    BITS,
                );
            }
            sum = sum.add(&term, BITS);
        }
        sum
    }

    /// Finite only if `e` has a value.
    fn expr(&mut self, e: &Expr) -> ComplexBall {
        let top = self.polynomial(e.top());
        if e.is_polynomial() { top } else { top.div(&self.polynomial(e.bottom()), BITS) }
    }

    fn kernel(&mut self, kernel: &Kernel) -> ComplexBall {
        if let Some(known) = self.0.get(kernel) {
            return known.clone();
        }
        let arguments: Vec<_> =
            kernel.arguments().iter().map(|e| limits::deeper(|| self.expr(e))).collect();
        let tame = arguments.iter().all(|ball| ball.is_finite() && ball.magnitude() < 40);
        let value = tame
            .then(|| enclose(kernel.kind(), &arguments))
            .flatten()
            .filter(ComplexBall::is_finite);
        self.0
            .entry(kernel.clone())
            .or_insert(value.unwrap_or_else(ComplexBall::everything))
            .clone()
    }

    fn atom(&mut self, atom: &Predicate) -> Truth {
        let value = self.expr(atom.expr());
        let whole = |value: ComplexBall| match value.contains_integer() {
            true if !value.is_exact() => Truth::Unknown,
            truth => (truth != atom.holds_off_the_reals()).into(),
        };
        match atom {
            _ if !value.is_finite()
                || !atom.expr().each_kernel().all(|k| self.kernel(k).is_finite()) =>
            {
                Truth::Unknown
            }
            Predicate::Integer(..) => whole(value),
            Predicate::Congruence(_, modulus, _) => {
                whole(value.div(&Ball::from_integer(modulus).into(), BITS))
            }
            Predicate::Sign(_, signs) => {
                let real = if value.im().contains_zero() {
                    Range::of_ball(value.re()).signs()
                } else {
                    Signs::NONE
                };
                let possible = if value.is_real() { real } else { real | Signs::OTHER };
                (possible.within(*signs) || !possible.meets(*signs))
                    .then(|| possible.within(*signs))
                    .into()
            }
        }
    }

    fn holds(&mut self, condition: &Condition) -> bool {
        match condition {
            Condition::Atom(atom) => self.atom(atom).is_true(),
            Condition::And(parts) => limits::deeper(|| parts.iter().all(|part| self.holds(part))),
            Condition::Or(parts) => limits::deeper(|| parts.iter().any(|part| self.holds(part))),
            constant => constant.is_true(),
        }
    }
}

impl Expr {
    /// A ball around its value at a point, which is finite only if it has one.
    pub(crate) fn enclosure_at(&self, point: &BTreeMap<Symbol, Number>) -> ComplexBall {
        let balls = point.iter().map(|(symbol, x)| (symbol.clone().into(), x.enclosure(BITS)));
        Evaluation(balls.collect()).expr(self)
    }
}

fn enclose(kind: &Kind, arguments: &[ComplexBall]) -> Option<ComplexBall> {
    let reals = || {
        arguments.iter().all(ComplexBall::is_real).then(|| arguments.iter().map(|z| z.re().clone()))
    };
    let first = arguments.first()?;
    Some(match kind {
        Kind::Power([_, exponent]) if exponent.as_rational() == Some(&Rational::half()) => {
            first.sqrt(BITS)
        }
        Kind::Power(_) if !first.contains_zero() => first.pow(&arguments[1], BITS),
        Kind::Call(function, _) => function.enclose(first, BITS),
        Kind::Apply(Operation::Held, _) => first.clone(),
        Kind::Apply(Operation::Max, _) => reals()?.reduce(|a, b| a.max(&b, BITS))?.into(),
        Kind::Apply(Operation::Min, _) => {
            (-reals()?.map(|a| -a).reduce(|a, b| a.max(&b, BITS))?).into()
        }
        Kind::Apply(Operation::Family(family), _) if first.magnitude() < 8 => {
            family.record().enclose(arguments, BITS)
        }
        Kind::Apply(Operation::Atan2, _) => {
            let point =
                reals()?.reduce(|y, x| y.abs().add(&x.abs(), BITS)).filter(Ball::is_positive);
            point
                .map(|_| ComplexBall::new(arguments[1].re().clone(), first.re().clone()).arg(BITS))?
                .into()
        }
        _ => return None,
    })
}

fn check(condition: &Condition, symbols: &[Symbol], values: &[Rational]) -> Option<Witness> {
    if symbols.iter().zip(values).any(|(symbol, value)| symbol.is_integer() && !value.is_integer())
    {
        return None;
    }
    let balls = symbols
        .iter()
        .zip(values)
        .map(|(symbol, value)| (symbol.clone().into(), value.enclosure(BITS).into()));
    let holds = Evaluation(balls.collect()).holds(condition);
    holds.then(|| {
        symbols.iter().cloned().zip(values.iter().map(|value| value.clone().into())).collect()
    })
}

/// A simple value in `range`, which is `quarters/4` if that fits.
fn value_in(range: &Range, quarters: i64, whole: bool) -> Rational {
    let wanted = if whole {
        Rational::from(quarters / 4 + quarters % 4)
    } else {
        Rational::new(quarters, 4)
    };
    let inside = match (range.low.finite(), range.high.finite()) {
        _ if range.contains(&wanted) => wanted,
        (Some(low), Some(high)) => {
            let step = (high - low) * Rational::new(1, 16);
            let start = low + &step * Rational::from(1 + quarters.rem_euclid(13));
            start.to_fraction().simplest_between(&(&start + step).to_fraction()).into()
        }
        (Some(low), None) => Rational::from(low.ceil()) + wanted.abs(),
        (None, high) => {
            Rational::from(high.map_or_else(Integer::zero, Rational::floor)) - wanted.abs()
        }
    };
    if whole { inside.floor().into() } else { inside }
}

fn ranges(symbols: &[Symbol], context: &Context) -> Vec<(Range, bool)> {
    let range = |kernel: Kernel| {
        (
            context.kernel_range(&kernel).unwrap_or_else(Range::everything),
            context.is_whole_kernel(&kernel),
        )
    };
    symbols.iter().map(|symbol| range(symbol.clone().into())).collect()
}

/// Tries a few points within the bounds that `context` knows. A point that is found is proved.
pub(super) fn probe(
    condition: &Condition,
    symbols: &[Symbol],
    context: &Context,
) -> Option<Witness> {
    let ranges = ranges(symbols, context);
    (0..SAMPLES.len()).find_map(|round| {
        let pick = |index: usize| {
            if round < 3 || index == 0 {
                round
            } else {
                stable_hash(&(round, index)) as usize % SAMPLES.len()
            }
        };
        let values = ranges
            .iter()
            .enumerate()
            .map(|(index, (range, whole))| value_in(range, SAMPLES[pick(index)], *whole));
        check(condition, symbols, &values.collect::<Vec<_>>())
    })
}

/// A simple number that `e` seems to be at `point`.
pub(in crate::symbolic) fn simple_value(e: &Expr, point: &Witness) -> Option<Expr> {
    let balls = point.iter().map(|(symbol, value)| (symbol.clone().into(), value.enclosure(BITS)));
    let value = Evaluation(balls.collect()).expr(e);
    let multiple_of = |unit: Number| {
        let range = Range::of_ball(&value.re().div(unit.enclosure(BITS).re(), BITS));
        let (low, high) = (range.low.finite()?, range.high.finite()?);
        let simplest = Rational::from(low.to_fraction().simplest_between(&high.to_fraction()));
        (simplest.bits() <= 20 && value.im().contains_zero()).then(|| unit.scaled(&simplest).into())
    };
    if value.is_finite() {
        multiple_of(Number::one()).or_else(|| multiple_of(Number::pi()))
    } else {
        Some(Expr::zero())
    }
}

pub(super) enum Paving {
    Empty,
    Point(Witness),
    Open,
}

/// Halves the bounds that `context` knows until the ranges refute the condition in every box.
pub(super) fn pave(
    condition: &Condition,
    symbols: &[Symbol],
    context: &Context,
    most_boxes: usize,
) -> Paving {
    if symbols.is_empty() || symbols.len() > MOST_PAVED {
        return Paving::Open;
    }
    let bounded = |symbol: &Symbol, range: &Range| {
        let side = |end: &super::range::End, signs: Signs| {
            let signs = if end.is_open() { signs } else { signs | Signs::ZERO };
            end.finite().map(|end| {
                Condition::sign(&(Expr::from(symbol.clone()) - Expr::from(end.clone())), signs)
            })
        };
        Condition::all(
            side(&range.low, Signs::POSITIVE).into_iter().chain(side(&range.high, Signs::NEGATIVE)),
        )
    };
    let mut boxes = VecDeque::from([(ranges(symbols, context), 0)]);
    for _ in 0..most_boxes {
        let Some((sides, depth)) = boxes.pop_front() else { return Paving::Empty };
        let inside = Condition::all(
            symbols.iter().zip(&sides).map(|(symbol, (range, _))| bounded(symbol, range)),
        );
        if sides.iter().any(|(range, _)| range.is_empty())
            || Context::blind().with(&inside).glance(condition).is_false()
        {
            continue;
        }
        let centre: Vec<_> = sides.iter().map(|(range, whole)| middle(range, *whole)).collect();
        if let Some(point) = check(condition, symbols, &centre) {
            return Paving::Point(point);
        }
        let cut = depth % symbols.len();
        for signs in [Signs::NONPOSITIVE, Signs::POSITIVE] {
            let mut half = sides.clone();
            let side = sides[cut]
                .0
                .clone()
                .meet(Range::of_signs(signs).plus(&Range::point(centre[cut].clone())));
            half[cut].0 = if sides[cut].1 { side.whole() } else { side };
            boxes.push_back((half, depth + 1));
        }
    }
    Paving::Open
}

fn middle(range: &Range, whole: bool) -> Rational {
    let middle = match (range.low.finite(), range.high.finite()) {
        (Some(low), Some(high)) => (low + high) * Rational::half(),
        (Some(low), None) => low + low.abs() + Rational::one(),
        (None, Some(high)) => high - high.abs() - Rational::one(),
        (None, None) => Rational::zero(),
    };
    if whole { middle.floor().into() } else { middle }
}
