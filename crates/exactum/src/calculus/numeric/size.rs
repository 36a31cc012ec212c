//! Bounds on a function near an end of its range, where a ball alone would say nothing.
//!
//! The distance `h` from the end, or the reciprocal of the variable, runs through `(0, epsilon]`.
//! With `L = -log(h)`, each value there lies in `ball * h^power * L^logs * exp(exponent)`.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Included, Unbounded};
use std::sync::{Arc, Mutex, PoisonError};

use exactum_flint::{Ball, ComplexBall};

use super::tape::Tape;
use crate::calculus::{Approach, factorial};
use crate::function::Function::*;
use crate::function::{Algebra, Formula, Reals, Record, Stretch};
use crate::limits;
use crate::ring::Rational;
use crate::symbolic::{Condition, Context, Expr, Kernel, Kind, Operation, Signs, Symbol};

const BITS: u64 = 96;
/// Protects against the swell of the derivatives that find the order of a zero at the end.
const HIGHEST_ORDER: usize = 16;

#[derive(Clone)]
struct Size {
    ball: ComplexBall,
    power: Rational,
    logs: Rational,
    /// It is real.
    exponent: Expr,
}

impl From<ComplexBall> for Size {
    fn from(ball: ComplexBall) -> Size {
        Size { ball, power: Rational::ZERO, logs: Rational::ZERO, exponent: Expr::zero() }
    }
}

impl Size {
    fn times(&self, other: &Size) -> Size {
        Size {
            ball: self.ball.mul(&other.ball, BITS),
            power: &self.power + &other.power,
            logs: &self.logs + &other.logs,
            exponent: &self.exponent + &other.exponent,
        }
    }

    /// The principal power, since all factors but the ball are positive.
    fn to(&self, n: &Rational) -> Option<Size> {
        let ball = match n.to_integer() {
            Some(whole) => self.ball.pow_integer(&whole, BITS),
            None => self.ball.pow(&n.enclosure(BITS).into(), BITS),
        };
        let exponent = self.exponent.scaled(&n.clone().into());
        ball.is_finite().then(|| Size {
            ball,
            power: &self.power * n,
            logs: &self.logs * n,
            exponent,
        })
    }

    fn with(&self, ball: ComplexBall) -> Size {
        Size { ball, ..self.clone() }
    }
}

/// The ball from zero up to this one.
fn up_to(top: &Ball) -> ComplexBall {
    Ball::zero().union(top, BITS).into()
}

/// A short rational at or below the ball.
fn below(ball: &Ball) -> Option<Rational> {
    let sixteenths = ball.scaled(4).lower_bound(BITS).floor(BITS);
    let whole = if sixteenths.is_finite() && sixteenths.magnitude() > 40 && sixteenths.is_positive()
    {
        (1i64 << 38).into()
    } else {
        sixteenths.nearest_integer(42)?
    };
    Some(Rational::new(whole, 16))
}

/// Of a part that vanishes at the end: the order, the part, and its Taylor coefficient of that order.
type Zero = (usize, Tape, Tape);

/// A function seen from one end.
pub(super) struct End {
    /// As a function of `h`.
    formula: Expr,
    h: Symbol,
    context: Context,
    zeros: Mutex<BTreeMap<Expr, Option<Arc<Zero>>>>,
}

impl End {
    pub(super) fn new(e: &Expr, x: &Symbol, approach: &Approach) -> Option<End> {
        let h = Symbol::fresh("distance");
        let step = Expr::from(h.clone());
        let context = Context::blind().with(&Condition::sign(&step, Signs::POSITIVE));
        let position = match approach {
            Approach::Left(point) => point - step,
            Approach::Right(point) => point + step,
            Approach::Infinity => step.recip().ok()?,
            Approach::NegativeInfinity => -step.recip().ok()?,
        };
        let mut lowering =
            context.lowering(|f| f.is_hyperbolic() || matches!(f, Tan | Asinh | Acosh | Atanh));
        let lowered =
            e.transform(&context, |kernel, arguments| lowering.kernel(kernel, arguments)).ok()?;
        let formula = lowered.at(x, &position, &context).ok()?;
        Some(End { formula, h, context, zeros: Default::default() })
    }

    /// With the largest exponential of the denominator divided out, since the ball of a quotient of
    /// huge numbers is wide.
    pub(super) fn tape(&self) -> Option<Tape> {
        let bottom = self.formula.denominator();
        let exponent = self.zone(16).size(&bottom).map_or_else(Expr::zero, |size| size.exponent);
        let exponent = if bottom.terms().len() > 1 { exponent } else { Expr::zero() };
        let scale = (-exponent)
            .call(Exp, &self.context)
            .ok()
            .filter(Expr::is_polynomial)
            .unwrap_or_else(Expr::one);
        let parts = [self.formula.numerator() * &scale, bottom * scale];
        match parts.iter().all(Expr::is_polynomial) {
            true => Tape::of_quotient(&parts, &self.h),
            false => Tape::new(&self.formula, &self.h),
        }
    }

    /// Up to `epsilon = 2^-depth`, for a depth of at least 2.
    fn zone(&self, depth: u64) -> Zone<'_> {
        let epsilon = Ball::from(1).scaled(-(depth as i64));
        Zone { end: self, log: -epsilon.log(BITS), epsilon, known: RefCell::default() }
    }

    /// Whether it has a value that is not zero throughout the zone.
    pub(super) fn is_nonzero(&self, depth: u64) -> bool {
        self.zone(depth)
            .size(&self.formula)
            .is_some_and(|size| size.ball.is_finite() && !size.ball.contains_zero())
    }

    /// A bound on the integral over the zone of its absolute value, times `h^weight`.
    pub(super) fn tail(&self, weight: i64, depth: u64) -> Option<Ball> {
        let zone = self.zone(depth);
        let mut size = zone.without_exponent(&zone.size(&self.formula)?)?;
        let margin =
            Some(&size.power + Rational::from(weight + 1)).filter(Rational::is_positive)?;
        // A little of the power pays for the logarithms.
        size.power = &margin * Rational::new(1, 16);
        let rest = (margin - &size.power).enclosure(BITS);
        let bound =
            zone.flat(&size)?.abs(BITS).mul(&zone.epsilon.pow(&rest, BITS), BITS).div(&rest, BITS);
        Some(bound).filter(Ball::is_finite)
    }

    fn zero_at_end(&self, p: &Expr) -> Option<Arc<Zero>> {
        let known = || self.zeros.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(found) = known().get(p) {
            return found.clone();
        }
        let search = || {
            let (tape, mut derivative) = (Tape::new(p, &self.h)?, p.clone());
            tape.at(&ComplexBall::zero(), true, BITS).is_finite().then_some(())?;
            for order in 0..=HIGHEST_ORDER {
                let value = derivative.at(&self.h, &Expr::zero(), &Context::blind()).ok()?;
                if !value.as_constant()?.is_zero().known()? {
                    let scaled = (derivative / factorial(order)).ok().filter(|_| order > 0)?;
                    return Some(Arc::new((order, tape, Tape::new(&scaled, &self.h)?)));
                }
                derivative = derivative.derivative(&self.h, &Context::blind()).ok()?;
            }
            None
        };
        let found = search();
        known().insert(p.clone(), found.clone());
        found
    }
}

struct Zone<'a> {
    end: &'a End,
    epsilon: Ball,
    /// The least `L`, which is above 1.
    log: Ball,
    known: RefCell<BTreeMap<Kernel, Option<Size>>>,
}

impl Zone<'_> {
    fn size(&self, e: &Expr) -> Option<Size> {
        let top = limits::deeper(|| self.of_polynomial(&e.numerator()))?;
        if e.is_polynomial() {
            return Some(top);
        }
        Some(top.times(&self.of_polynomial(&e.denominator())?.to(&-Rational::ONE)?))
    }

    fn of_polynomial(&self, p: &Expr) -> Option<Size> {
        let terms = p.terms().iter().map(|(monomial, coefficient)| {
            monomial.factors().iter().try_fold(
                Size::from(coefficient.enclosure(BITS)),
                |size, (kernel, count)| {
                    Some(size.times(&self.of_kernel(kernel)?.to(&i64::from(*count).into())?))
                },
            )
        });
        let size = self.sum(terms.collect::<Option<_>>()?);
        if p.terms().len() > 1 { self.sharpened(p, size) } else { size }
    }

    /// Where terms cancel at the end, by Taylor's theorem with the remainder.
    fn sharpened(&self, p: &Expr, size: Option<Size>) -> Option<Size> {
        if size.as_ref().is_none_or(|size| size.ball.contains_zero())
            && let Some((order, whole, derivative)) = self.end.zero_at_end(p).as_deref()
            && let zone = up_to(&self.epsilon)
            && whole.at(&zone, true, BITS).is_finite()
            && let ball = derivative.at(&zone, true, BITS)
            && ball.is_finite()
        {
            return Some(Size { power: Rational::from(*order as i64), ..ball.into() });
        }
        size
    }

    /// In the scale of a term that the others are bounded by.
    fn sum(&self, terms: Vec<Size>) -> Option<Size> {
        let mut terms =
            terms.into_iter().filter(|term| !(term.ball.is_exact() && term.ball.contains_zero()));
        let first = terms.next().unwrap_or_else(|| ComplexBall::zero().into());
        terms.try_fold(first, |a, b| {
            let within = |large: &Size, small: &Size| {
                let ratio = self.flat(&small.times(&large.with(1.into()).to(&-Rational::ONE)?))?;
                Some(large.with(large.ball.add(&ratio, BITS)))
            };
            within(&a, &b).or_else(|| within(&b, &a))
        })
    }

    /// A ball around all its values, if it is bounded.
    fn flat(&self, size: &Size) -> Option<ComplexBall> {
        let Size { ball, power, logs, .. } = self.without_exponent(size)?;
        let (a, b) = (power.enclosure(BITS), logs.enclosure(BITS));
        let most = match (power.signum(), logs.signum()) {
            (0, 0) => return Some(ball).filter(ComplexBall::is_finite),
            (-1, _) | (0, 1) => return None,
            // `h^a*L^b` rises with `h` while `L > b/a`, and is largest there.
            _ if b.is_less_than(&a.mul(&self.log, BITS)) => {
                self.epsilon.pow(&a, BITS).mul(&self.log.pow(&b, BITS), BITS)
            }
            _ => b.div(&a.mul(&Ball::from(1).exp(BITS), BITS), BITS).pow(&b, BITS),
        };
        Some(ball.mul(&up_to(&most), BITS)).filter(ComplexBall::is_finite)
    }

    /// With its exponential bounded by a power of `h`.
    fn without_exponent(&self, size: &Size) -> Option<Size> {
        if size.exponent.is_zero() {
            return Some(size.clone());
        }
        let exponent = self.size(&size.exponent)?;
        let factor = match self.flat(&exponent) {
            Some(bounded) => bounded.exp(BITS).into(),
            None => self.decay(&exponent)?,
        };
        Some(Size { exponent: Expr::zero(), ..size.clone() }.times(&factor))
    }

    /// A bound on the exponential of a real size that is not bounded.
    fn decay(&self, exponent: &Size) -> Option<Size> {
        let (mut rate, mut growth) = (-exponent.ball.re().upper_bound(BITS), -&exponent.power);
        let bound = |top: &Ball, power| Some(Size { power, ..up_to(top).into() });
        if !exponent.exponent.is_zero() {
            let inverse = self.without_exponent(&Size {
                exponent: -&exponent.exponent,
                ..ComplexBall::from(1).into()
            })?;
            rate = rate
                .is_positive()
                .then(|| rate.div(&inverse.ball.abs(BITS).upper_bound(BITS), BITS))?;
            growth += &inverse.power;
        }
        if growth.is_zero()
            && (exponent.logs.is_one() || rate.is_positive() && exponent.logs > Rational::ONE)
        {
            // `exp(-c*L^b) = h^(c*L^(b - 1))`.
            let steeper = self.log.pow(&(&exponent.logs - Rational::ONE).enclosure(BITS), BITS);
            return bound(&1.into(), below(&rate.mul(&steeper, BITS))?);
        } else if !rate.is_positive() || growth.is_negative() || exponent.logs.is_negative() {
            return None;
        }
        // `exp(-c/h^a)/h^n` rises with `h` while `n <= a*c/h^a`.
        let growth = growth.enclosure(BITS);
        let least = rate.div(&self.epsilon.pow(&growth, BITS), BITS).lower_bound(BITS);
        let power =
            below(&least.mul(&growth, BITS))?.min(Rational::from(1 << 12)).max(Rational::ZERO);
        bound(&power.enclosure(BITS).mul(&self.log, BITS).sub(&least, BITS).exp(BITS), power)
    }

    fn of_kernel(&self, kernel: &Kernel) -> Option<Size> {
        if let Some(known) = self.known.borrow().get(kernel) {
            return known.clone();
        }
        limits::tick(8);
        let size = match kernel.kind() {
            // The `t` of an estimate.
            Kind::Symbol(symbol) if *symbol != self.end.h => Some(up_to(&1.into()).into()),
            Kind::Symbol(_) => Some(Size { power: Rational::ONE, ..ComplexBall::from(1).into() }),
            Kind::Apply(Operation::Held, held) => self.size(&held[0]),
            Kind::Power([base, exponent]) => match exponent.as_rational() {
                Some(n) => self.size(base).and_then(|size| size.to(n)),
                None => base
                    .call(Log, &self.end.context)
                    .ok()
                    .and_then(|log| self.exponential(&(log * exponent))),
            },
            Kind::Call(Exp, u) => self.exponential(u),
            Kind::Call(Log, u) => self.sharpened(&kernel.clone().into(), self.logarithm(u)),
            _ => self.sharpened(&kernel.clone().into(), self.call(kernel)),
        };
        self.known.borrow_mut().insert(kernel.clone(), size.clone());
        size
    }

    fn exponential(&self, u: &Expr) -> Option<Size> {
        let size = self.size(u)?;
        if let Some(bounded) = self.flat(&size) {
            return Some(bounded.exp(BITS).into());
        } else if size.ball.is_real() {
            return Some(Size { exponent: u.clone(), ..ComplexBall::from(1).into() });
        }
        let [exponent, angle] = u.plain_parts(&self.end.context)?;
        let angle = self.size(&angle).and_then(|angle| self.flat(&angle));
        let turn = angle.map_or_else(
            || ComplexBall::zero().widened(&1.into()),
            |angle| angle.times_i().exp(BITS),
        );
        Some(Size { exponent, ..turn.into() })
    }

    /// By `0 < log(L) <= sqrt(L)`.
    fn logarithm(&self, u: &Expr) -> Option<Size> {
        let Size { ball, power, logs, exponent } = self.size(u)?;
        let in_logs = |ball: ComplexBall, logs| Size { logs, ..ball.into() };
        let constant = Some(ball.log(BITS)).filter(ComplexBall::is_finite)?;
        let lesser = in_logs(up_to(&logs.enclosure(BITS)), Rational::half());
        self.sum(vec![
            constant.into(),
            in_logs((-power).enclosure(BITS).into(), Rational::ONE),
            lesser,
            self.size(&exponent)?,
        ])
    }

    fn call(&self, kernel: &Kernel) -> Option<Size> {
        let (record, u) = kernel.kind().record()?;
        let balls: Option<Vec<_>> =
            kernel.arguments().iter().map(|u| self.flat(&self.size(u)?)).collect();
        let value = balls.map(|balls| record.enclose(&balls, BITS)).filter(ComplexBall::is_finite);
        value
            .map(Size::from)
            .or_else(|| self.estimated(kernel, u))
            .or_else(|| self.shifted(kernel, u))
            .or_else(|| self.on_the_line(record, u).map(Size::from))
    }

    /// For a real argument that is large, or near a singular point, throughout.
    fn estimated(&self, kernel: &Kernel, u: &Expr) -> Option<Size> {
        let positive = |e: &Expr| {
            self.size(e).filter(|size| size.ball.is_real() && size.ball.re().is_positive())
        };
        let is_small = |size: Size| self.flat(&size).is_some_and(|ball| ball.magnitude() <= -2);
        let is_large =
            |e: &Expr| positive(e).and_then(|size| size.to(&-Rational::ONE)).is_some_and(is_small);
        let near = |estimates: &[(i64, i64, Formula)]| {
            let is_near = |point, side| {
                positive(&((u - Expr::from(point)) * Expr::from(side))).is_some_and(is_small)
            };
            estimates
                .iter()
                .find(|(point, side, _)| is_near(*point, *side))
                .map(|estimate| estimate.2)
        };
        let order = &kernel.arguments()[0];
        let formula = match kernel.kind() {
            Kind::Call(function, _) if is_large(u) => function.when_large(),
            Kind::Call(function, _) if is_large(&-u) => function.when_far_left(),
            Kind::Call(function, _) => near(function.when_near()),
            Kind::Apply(Operation::Family(family), _) if is_large(u) => {
                order.as_constant()?.sign().ok()?.is_ge().then(|| family.when_large())?
            }
            Kind::Apply(Operation::Family(family), _) => {
                near(family.when_near(order.as_rational()?.to_i64()?))
            }
            _ => None,
        };
        let share = Symbol::fresh("share").into();
        self.size(&self.end.context.algebra().evaluate(formula?, "xtn", &[u, &share, order]).ok()?)
    }

    /// Gamma and digamma at any of their poles, by the recurrence.
    fn shifted(&self, kernel: &Kernel, u: &Expr) -> Option<Size> {
        let formula = match kernel.kind() {
            Kind::Call(Gamma, _) => "gamma(x + 1)/x",
            Kind::Call(Digamma, _) => "digamma(x + 1) - 1/x",
            Kind::Call(Harmonic, _) => "harmonic(x + 1) - 1/(x + 1)",
            _ => return None,
        };
        self.flat(&self.size(u)?)
            .filter(|ball| ball.magnitude() <= 6 && !ball.re().is_positive())?;
        self.size(&self.end.context.algebra().at(formula, u).ok()?)
    }

    /// For a bounded function of a real argument. A monotone one is past its value at the least size.
    fn on_the_line(&self, record: &Record, u: &Expr) -> Option<ComplexBall> {
        let size = self.size(u).filter(|size| size.ball.is_real())?;
        let is_real = matches!(record.real_on, Reals::On(stretch) if stretch == Stretch::LINE);
        let ends = [record.values.0, record.values.1].map(|end| match end {
            Included(end) | Excluded(end) if is_real => Some(end.ball(BITS).into_real()),
            Included(_) | Excluded(_) | Unbounded => None,
        });
        let [Some(low), Some(high)] = ends else { return None };
        let inverse = size.to(&-Rational::ONE).and_then(|inverse| self.flat(&inverse));
        let (Some(rises), Some(inverse)) = (record.is_rising(), inverse) else {
            return Some(low.union(&high, BITS).into());
        };
        let is_positive = size.ball.re().is_positive();
        let least = inverse.abs(BITS).upper_bound(BITS).recip(BITS);
        let start = record.enclose(&[if is_positive { least } else { -least }.into()], BITS);
        Some(start.re().union(if rises == is_positive { &high } else { &low }, BITS).into())
    }
}
