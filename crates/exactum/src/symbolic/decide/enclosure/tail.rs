//! Asymptotic series with exact terms and a proved bound on the rest.
//!
//! Exact terms cancel exactly, so the sign of a function shows right up to a point at which it
//! vanishes to any order or is singular, and out to infinity.

use std::cell::RefCell;
use std::collections::BTreeMap;

use exactum_flint::Ball;

use super::arithmetic::{Arithmetic, Balls, Numbers, signs_of};
use super::jet::Jets;
use super::scale::Scale;
use super::span::Span;
use crate::function::Function::{self, *};
use crate::limits;
use crate::logic::Budget;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::Signs;

const BALLS: Balls = Balls(128);
/// The multiples of a larger coefficient cost more than the term is worth, and it joins the rest.
const LARGEST_COEFFICIENT: usize = 200;

/// The sum of the terms, and of some member of the ball times its scale, which they all outgrow.
#[derive(Clone, Default)]
pub(super) struct Tail {
    terms: BTreeMap<Scale, Number>,
    rest: Option<(Scale, Ball)>,
}

impl Tail {
    fn term(scale: Scale, coefficient: Number) -> Tail {
        let terms = (!coefficient.is_plainly_zero()).then_some((scale, coefficient));
        Tail { terms: terms.into_iter().collect(), rest: None }
    }

    fn within(scale: Scale, ball: Ball) -> Tail {
        Tail { terms: BTreeMap::new(), rest: Some((scale, ball)) }
    }

    /// `point + side*t`, or with no point `side/t`.
    pub(super) fn variable(point: Option<&Number>, side: i64) -> Tail {
        let power = Rational::from(if point.is_some() { 1 } else { -1 });
        let mut tail = Tail::term(Scale::of(power, Rational::zero()), side.into());
        tail.terms
            .extend(point.filter(|p| !p.is_plainly_zero()).map(|p| (Scale::default(), p.clone())));
        tail
    }

    fn shifted(&self, by: &Scale) -> Tail {
        let terms = self.terms.iter().map(|(scale, c)| (scale.times(by), c.clone())).collect();
        Tail {
            terms,
            rest: self.rest.as_ref().map(|(scale, ball)| (scale.times(by), ball.clone())),
        }
    }

    /// The terms and the rest alike, as balls.
    fn balls(&self) -> impl Iterator<Item = (Scale, Ball)> {
        self.terms
            .iter()
            .map(|(scale, c)| (scale.clone(), BALLS.number(c)))
            .chain(self.rest.clone())
    }

    /// Without the leading terms whose coefficients are zero in disguise.
    fn trimmed(&self) -> Tail {
        let mut tail = self.clone();
        while let Some(lead) = tail.terms.last_entry()
            && BALLS.number(lead.get()).contains_zero()
            && lead.get().is_zero().is_true()
        {
            lead.remove();
        }
        tail
    }

    /// Its largest scale, and itself divided by that. `None` for zero.
    fn factored(&self) -> Option<(Scale, Tail)> {
        let tail = self.trimmed();
        let lead = tail.terms.keys().last().or(tail.rest.as_ref().map(|rest| &rest.0))?;
        Some((lead.clone(), tail.shifted(&Scale::default().over(lead))))
    }
}

/// Tails of at most `length` terms that hold for `0 < t <= reach`. One proves that the function is
/// real there; `None` proves nothing.
pub(super) struct Tails<'a> {
    reach: Ball,
    length: usize,
    ranges: RefCell<BTreeMap<Scale, Option<Ball>>>,
    budget: &'a Budget,
}

impl Tails<'_> {
    /// `reach` is exact.
    pub(super) fn new(reach: Ball, length: usize, budget: &Budget) -> Tails<'_> {
        Tails { reach, length, ranges: RefCell::default(), budget }
    }

    pub(super) fn signs(&self, tail: &Tail) -> Signs {
        let Some((_, unit)) = tail.factored() else { return Signs::ZERO };
        self.range(&unit).map_or(Signs::REAL, |range| signs_of(&range))
    }

    fn range(&self, tail: &Tail) -> Option<Ball> {
        self.gathered(tail.balls(), &Scale::default())
    }

    /// The sum of the parts as a multiple of `unit`, which none of them outgrows.
    fn gathered(
        &self,
        parts: impl IntoIterator<Item = (Scale, Ball)>,
        unit: &Scale,
    ) -> Option<Ball> {
        parts.into_iter().try_fold(Ball::zero(), |sum, (scale, ball)| {
            let (ratio, mut ranges) = (scale.over(unit), self.ranges.borrow_mut());
            if ratio.is_one() {
                return BALLS.add(&sum, &ball);
            }
            let range = |ratio: &Scale| {
                Some(ratio.bound(&self.reach, BALLS)?.union(&Ball::zero(), BALLS.0))
            };
            BALLS.add(
                &sum,
                &BALLS.mul(&ball, ranges.entry(ratio).or_insert_with_key(range).as_ref()?)?,
            )
        })
    }

    /// The sum of exact terms and of loose parts, cut down to the length.
    fn sum(
        &self,
        mut terms: BTreeMap<Scale, Number>,
        mut loose: Vec<(Scale, Ball)>,
    ) -> Option<Tail> {
        self.budget
            .spend(
                2 + (terms.values().map(Number::size).sum::<usize>() / 2
                    + terms.len()
                    + loose.len()) as u64,
            )
            .ok()?;
        terms.retain(|_, c| !c.is_plainly_zero());
        loose.retain(|(_, ball)| !ball.is_zero());
        let past = terms.keys().rev().nth(self.length);
        let heavy = terms
            .iter()
            .rev()
            .skip(1)
            .find(|(_, c)| c.size() > LARGEST_COEFFICIENT)
            .map(|(scale, _)| scale);
        let Some(unit) =
            loose.iter().map(|(scale, _)| scale).chain(past).chain(heavy).max().cloned()
        else {
            return Some(Tail { terms, rest: None });
        };
        let (dropped, terms): (BTreeMap<_, _>, _) =
            terms.into_iter().partition(|(scale, _)| *scale <= unit);
        let dropped = dropped.into_iter().map(|(scale, c)| (scale, BALLS.number(&c)));
        let ball = self.gathered(dropped.chain(loose), &unit).filter(Ball::is_finite)?;
        Some(Tail { terms, rest: Some((unit, ball)) })
    }

    /// A function of a tail that has a limit, by Taylor's formula with Lagrange's remainder; or of
    /// one that is only bounded.
    fn composed(&self, outer: Outer, u: &Tail) -> Option<Tail> {
        let (mut small, range) = (u.clone(), self.range(u)?);
        if u.rest.as_ref().is_some_and(|(scale, _)| scale.is_one()) {
            return Some(Tail::within(Scale::default(), outer.of(&BALLS, &range)?));
        }
        let centre = small.terms.remove(&Scale::default()).unwrap_or_default();
        let hull = range.union(&BALLS.number(&centre), BALLS.0);
        let (jets, exact) = (Jets::new(BALLS, self.length + 1), Jets::new(Numbers, self.length));
        let last =
            outer.of(&jets, &jets.variable(hull))?.get(self.length).cloned().unwrap_or_default();
        self.budget.spend((self.length.pow(2) * (1 + centre.size())) as u64).ok()?;
        let (mut sum, mut power) = (Tail::default(), self.number(&Number::one()));
        let mut coefficients = outer.of(&exact, &exact.variable(centre))?;
        coefficients.resize(self.length, Number::zero());
        for coefficient in &coefficients {
            sum = self.add(&sum, &self.mul(&power, &self.number(coefficient))?)?;
            power = self.mul(&power, &small)?;
        }
        self.add(&sum, &self.mul(&power, &Tail::within(Scale::default(), last))?)
    }

    fn exp(&self, u: &Tail) -> Option<Tail> {
        let (mut bounded, mut scale) = (u.trimmed(), Scale::default());
        let large: BTreeMap<_, _>;
        (large, bounded.terms) =
            bounded.terms.into_iter().partition(|(scale, _)| *scale > Scale::default());
        for (Scale { power, logs, rates }, c) in large {
            match (rates.is_empty(), power.signum(), logs.to_i64()) {
                (true, -1, Some(0)) => drop(scale.rates.insert(-power, c)),
                (true, 0, Some(1)) => scale.power = -c.to_rational()?,
                _ => return None,
            }
        }
        Some(self.composed(Outer::Call(Exp), &bounded)?.shifted(&scale))
    }

    fn log(&self, u: &Tail) -> Option<Tail> {
        let (Scale { power, logs, rates }, unit) = u.factored()?;
        let rates = rates.into_iter().map(|(k, c)| (Scale::of(-k, Rational::zero()), c));
        let terms = rates.chain([(Scale::of(Rational::zero(), Rational::one()), (-power).into())]);
        // For `L >= 1`, `log(L)` is between 0 and `L^(1/4)*4/e`.
        let slow = BALLS.scaled(&Span(0.0, 1.5).ball()?, &logs)?;
        let is_far = logs.is_zero() || self.reach.is_less_than(&Ball::from_f64(0.3));
        let slow = is_far.then(|| (Scale::of(Rational::zero(), Rational::new(1, 4)), slow))?;
        self.add(&self.sum(terms.collect(), vec![slow])?, &self.composed(Outer::Call(Log), &unit)?)
    }

    /// Where the argument is unbounded, or tends to a point at which the function is not analytic.
    fn singular(&self, function: Function, u: &Tail) -> Option<Tail> {
        let formula = match (function, self.signs(u)) {
            (Atan, Signs::POSITIVE) => "pi/2 - atan(1/x)",
            (Atan, Signs::NEGATIVE) => "-pi/2 - atan(1/x)",
            (Asin, _) => "2*atan(x/(1 + sqrt(1 - x^2)))",
            (Acos, _) => "pi/2 - asin(x)",
            (Tan | Sinh | Cosh | Tanh | Asinh | Acosh | Atanh, _) => function.record().definition?,
            _ => return None,
        };
        // The arc tangent of what is bounded is not singular, and its inverse may be bounded too.
        let is_large = || u.factored().is_some_and(|(scale, _)| scale > Scale::default());
        (function != Atan || is_large()).then(|| limits::deeper(|| self.formula(formula, u, u)))?
    }
}

#[cfg(test)]
impl Tail {
    /// What it says of the value at one `t`.
    pub(super) fn at(&self, t: &Ball) -> Ball {
        let part = |(Scale { power, logs, rates }, ball): (Scale, Ball)| {
            let raised = |x: &Ball, k: &Rational| x.pow(&k.enclosure(128), 128);
            let rates = rates.iter().map(|(k, c)| BALLS.number(c).div(&raised(t, k), 128).exp(128));
            let factors = rates.chain([raised(t, &power), raised(&-t.log(128), &logs)]);
            factors.fold(ball, |product, factor| product.mul(&factor, 128))
        };
        self.balls().map(part).fold(Ball::zero(), |sum, part| sum.add(&part, 128))
    }
}

#[derive(Clone, Copy)]
enum Outer<'a> {
    Call(Function),
    Power(&'a Rational),
}

impl Outer<'_> {
    fn of<A: Arithmetic>(self, reals: &A, x: &A::Value) -> Option<A::Value> {
        match self {
            Outer::Call(function) => reals.call(function, x),
            Outer::Power(exponent) => reals.raised(x, exponent),
        }
    }
}

impl Arithmetic for Tails<'_> {
    type Value = Tail;

    fn number(&self, number: &Number) -> Tail {
        Tail::term(Scale::default(), number.clone())
    }

    fn add(&self, a: &Tail, b: &Tail) -> Option<Tail> {
        let mut terms = a.terms.clone();
        b.terms.iter().for_each(|(scale, c)| *terms.entry(scale.clone()).or_default() += c);
        self.sum(terms, a.rest.iter().chain(&b.rest).cloned().collect())
    }

    fn mul(&self, a: &Tail, b: &Tail) -> Option<Tail> {
        let mut loose = Vec::new();
        let exact = Tail { terms: a.terms.clone(), rest: None };
        for ((scale, ball), other) in
            a.rest.iter().map(|rest| (rest, b)).chain(b.rest.iter().map(|rest| (rest, &exact)))
        {
            loose.extend(other.balls().map(|(s, c)| (s.times(scale), c.mul(ball, BALLS.0))));
        }
        let (floor, mut terms) =
            (loose.iter().map(|(scale, _)| scale).max().cloned(), BTreeMap::new());
        for ((s, c), (t, d)) in
            a.terms.iter().flat_map(|this| b.terms.iter().map(move |that| (this, that)))
        {
            let scale = s.times(t);
            if floor.as_ref().is_some_and(|floor| scale <= *floor) {
                loose.push((scale, BALLS.mul(&BALLS.number(c), &BALLS.number(d))?));
            } else {
                self.budget.spend(1 + (c.size() * d.size() / 4) as u64).ok()?;
                *terms.entry(scale).or_insert_with(Number::zero) += c * d;
            }
        }
        self.sum(terms, loose)
    }

    fn raised(&self, base: &Tail, exponent: &Rational) -> Option<Tail> {
        if let Some(count) = exponent.to_i64().filter(|&count| count > 0) {
            return (0..count.ilog2()).rev().try_fold(base.clone(), |power, bit| {
                let square = self.mul(&power, &power)?;
                if count >> bit & 1 == 1 { self.mul(&square, base) } else { Some(square) }
            });
        }
        let (scale, unit) = base.factored()?;
        Some(self.composed(Outer::Power(exponent), &unit)?.shifted(&scale.raised(exponent)))
    }

    fn call(&self, function: Function, u: &Tail) -> Option<Tail> {
        match function {
            Exp => self.exp(u),
            Log => self.log(u),
            Abs | Sgn => {
                let sign = self.number(&(self.signs(u).single()? as i64).into());
                if function == Sgn { Some(sign) } else { self.mul(&sign, u) }
            }
            _ => {
                let u = &u.trimmed();
                let bounded = || Span::of_stretch(function.record().values).ball();
                let is_total = matches!(function, Sin | Cos | Atan | Tanh | Erf | Erfc);
                self.composed(Outer::Call(function), u)
                    .or_else(|| self.singular(function, u))
                    .or_else(|| {
                        Some(Tail::within(Scale::default(), bounded().filter(|_| is_total)?))
                    })
            }
        }
    }
}
