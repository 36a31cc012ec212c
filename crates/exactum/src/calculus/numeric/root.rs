//! A simple zero of a smooth real function, as a number.

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

use exactum_flint::{Ball, ComplexBall, Fraction};

use super::printed_variable;
use super::tape::Tape;
use crate::calculus::line::{Line, Range};
use crate::form::Form;
use crate::function::{Algebra, Balls};
use crate::number::{Definition, Equation, Number, Numbers};
use crate::ring::Rational;
use crate::symbolic::{Branch, Context, Expr, Kernel, Kind, Operation, Symbol};
use crate::{Result, limits};

/// What a zero is tried as a short multiple of.
const UNITS: [&str; 9] =
    ["1", "exp(1)", "exp(-1)", "exp(2)", "pi", "sqrt(2)", "sqrt(3)", "log(2)", "log(3)"];
/// Their values, to more bits than a guess works with.
static UNIT_BALLS: LazyLock<[Ball; 9]> = LazyLock::new(|| {
    let value = |unit| Balls(600).at(unit, &1.into()).unwrap_or_else(|_| ComplexBall::everything());
    limits::undisturbed(|| UNITS.map(|unit| value(unit).into_real()))
});
/// Protects against an endless search for a printed range where two zeros are very close.
const MOST_DECIMALS: i64 = 400;

/// A function of the printed variable, with its derivative.
pub(super) struct Function {
    pub(super) e: Expr,
    pub(super) tapes: [Tape; 2],
}

struct Root {
    function: Arc<Function>,
    range: [Rational; 2],
    /// A narrow ball around it, on which the derivative is not zero.
    ball: Ball,
}

pub(super) fn sign_of(ball: &Ball) -> Option<bool> {
    (!ball.contains_zero()).then(|| ball.is_positive())
}

fn exact(ball: &Ball) -> Option<Rational> {
    ball.midpoint_fraction(1 << 16).map(Rational::from)
}

fn value_of(e: &Expr, kernels: &BTreeMap<Kernel, Number>) -> Result<Number> {
    let [top, bottom] = [e.numerator(), e.denominator()].map(|p| {
        let terms = p.terms().iter().map(|(monomial, coefficient)| {
            let powers = monomial
                .factors()
                .iter()
                .map(|(kernel, count)| kernels[kernel].powi((*count).into()));
            Ok(coefficient * powers.product::<Result<Number>>()?)
        });
        terms.sum::<Result<Number>>()
    });
    top? / bottom?
}

/// The zero of a real `e` in a range where it is smooth and changes sign.
pub(in crate::calculus) fn root_in(e: &Expr, x: &Symbol, range: [&Number; 2]) -> Option<Number> {
    let [low, high] = range.map(|end| end.enclosure(256).into_real());
    Function::new(e, x)?.root(&low.union(&high, 256))
}

/// The one zero of `e` in a closed range, if balls show at once that `e` is real, analytic and strictly
/// monotone there and changes sign. `None` too if some formula gives its zeros.
pub(crate) fn simple_root(
    e: &Expr,
    x: &Symbol,
    ends: [&Number; 2],
    branch: &Branch,
) -> Option<Number> {
    const BITS: u64 = 128;
    let [low, high] = ends.map(|end| Some(end.enclosure(BITS)).filter(ComplexBall::is_real));
    let [low, high] = [low?.into_real(), high?.into_real()];
    if e.is_rational_function() || !e.is_polynomial() || !low.is_less_than(&high) {
        return None;
    }
    Tape::new(e, x)?.values_over([&low, &high])?;
    let function = Function::new(e, x)?;
    let [first, last] = [&low, &high].map(|end| sign_of(&function.tapes[0].real_at(end, BITS)));
    if first? == last? || !function.is_monotone([&low, &high], BITS) {
        return None;
    }
    let range = Range { low: Some(ends[0].clone().into()), high: Some(ends[1].clone().into()) };
    (!Line::new(x, branch).has_formula_for_zeros(e, range))
        .then(|| function.root(&low.union(&high, BITS)))?
}

impl Function {
    pub(super) fn new(e: &Expr, x: &Symbol) -> Option<Arc<Function>> {
        let e = e.at(x, &printed_variable().into(), &Context::blind()).ok()?.split_content().2;
        let e = e.as_quotient().0;
        Some(Arc::new(Function { tapes: Tape::with_slope(&e, &printed_variable())?, e }))
    }

    /// In the arithmetic of numbers: that of expressions would ask whether the value is zero.
    fn at(&self, x: &Number) -> Result<Number> {
        let mut values = BTreeMap::new();
        for kernel in self.e.all_kernels() {
            let arguments = kernel
                .arguments()
                .iter()
                .map(|u| value_of(u, &values))
                .collect::<Result<Vec<_>>>()?;
            let value = match kernel.kind() {
                Kind::Symbol(_) => x.clone(),
                Kind::Power(_) => arguments[0].pow(&arguments[1])?,
                Kind::Call(function, _) => function.of(&arguments[0])?,
                Kind::Apply(Operation::Family(family), _) => family.of(&arguments)?,
                // A tape has no other operation but a held polynomial.
                Kind::Apply(..) => arguments[0].clone(),
            };
            values.insert(kernel, value);
        }
        value_of(&self.e, &values)
    }

    /// A zero in the ball that is a short multiple of a unit.
    pub(super) fn guess(&self, ball: &Ball) -> Option<Number> {
        let bits = 64 + ball.accuracy().clamp(0, 512) as u64;
        // A longer fraction would be in the ball by chance.
        let longest =
            (ball.magnitude().max(0) - ball.radius().magnitude()).clamp(12, 120) as u64 / 3;
        UNITS.into_iter().zip(&*UNIT_BALLS).find_map(|(unit, size)| {
            let share = ball.div(size, bits);
            let [low, high] = [share.lower_bound(bits), share.upper_bound(bits)]
                .map(|end| end.midpoint_fraction(1 << 12));
            let multiple = Some(Rational::from(Fraction::simplest_between(&low?, &high?)))
                .filter(|q| q.bits() <= longest + 4)?;
            let point = Numbers.at(unit, &Number::one()).ok()?.scaled(&multiple);
            let may_vanish = self.tapes[0].real_at(point.enclosure(256).re(), 256).contains_zero();
            (may_vanish && self.at(&point).ok()?.is_zero().is_true()).then_some(point)
        })
    }

    /// The ball holds exactly one zero.
    pub(super) fn root(self: &Arc<Self>, ball: &Ball) -> Option<Number> {
        let ball = self.refined(ball.clone(), 128);
        if let Some(point) = self.guess(&ball) {
            return Some(point);
        }
        // Whole ends if they will do, and else the fewest decimals, so that the text is the same
        // wherever the root was found.
        let middle = exact(&ball)?;
        let range = (0..MOST_DECIMALS).find_map(|decimals| {
            let step = Rational::from(10).pow(-decimals);
            let low = Rational::from((&middle / &step).floor()) * &step;
            let range = [low.clone(), low + step];
            self.has_one_zero(&range, &ball).then_some(range)
        })?;
        Some(Number::defined_by(Root { function: self.clone(), range, ball }))
    }

    /// Whether the range holds the ball, and the function is smooth and strictly monotone on it.
    fn has_one_zero(&self, range: &[Rational; 2], ball: &Ball) -> bool {
        let bits = 96 + range[0].bits().max(range[1].bits());
        let [low, high] = range.each_ref().map(|end| end.enclosure(bits));
        low.is_less_than(ball) && ball.is_less_than(&high) && self.is_monotone([&low, &high], bits)
    }

    /// Whether it is smooth from one end to the other, with a slope that is nowhere zero.
    fn is_monotone(&self, [low, high]: [&Ball; 2], bits: u64) -> bool {
        let mut pending = vec![(low.clone(), high.clone(), 0)];
        while let Some((a, b, depth)) = pending.pop() {
            let x = ComplexBall::from(a.union(&b, bits));
            let [value, slope] = self.tapes.each_ref().map(|tape| tape.at(&x, true, bits));
            // A lower branch of Lambert's function, or `ei`, may be real on its cut.
            let is_smooth =
                value.is_finite() || depth == 4 && self.tapes[0].at(&x, false, bits).is_real();
            if is_smooth && slope.is_finite() && !slope.re().contains_zero() {
                continue;
            } else if depth == 4 {
                return false;
            }
            let middle = a.add(&b, bits).scaled(-1);
            pending.extend([(a, middle.clone(), depth + 1), (middle, b, depth + 1)]);
        }
        true
    }

    /// A ball around the one zero in this one, by Newton's method on balls. A step that gains
    /// little still tells on which side of the middle the zero is.
    fn refined(&self, mut ball: Ball, bits: u64) -> Ball {
        let mut spare = 32 + ball.magnitude().clamp(0, 1 << 16) as u64;
        for _ in 0..4 * bits.min(512) {
            let (radius, size) = (ball.radius().magnitude(), ball.magnitude());
            if ball.is_exact()
                || radius < size.max(-(bits as i64)) - bits as i64
                || spare > 8 * bits + 4096
            {
                break;
            }
            limits::checkpoint();
            let work = (2 * (size - radius).max(32) as u64).min(bits) + spare;
            let middle = ball.midpoint();
            let (value, slope) = (
                self.tapes[0].real_at(&middle, work),
                self.tapes[1].real_at(&ball, work / 2 + spare),
            );
            let next = middle.sub(&value.div(&slope, work), work);
            let rises = sign_of(&slope).or_else(|| {
                let [low, high] = [ball.lower_bound(work), ball.upper_bound(work)]
                    .map(|end| sign_of(&self.tapes[0].real_at(&end, work)));
                high.filter(|high| low == Some(!high))
            });
            ball = match (sign_of(&value), rises) {
                _ if next.is_finite()
                    && next.radius().magnitude() < radius - 1
                    && (ball.contains(&next) || sign_of(&value).is_none()) =>
                {
                    next
                }
                (Some(is_positive), Some(rises)) => middle.union(
                    &if is_positive == rises {
                        ball.lower_bound(work)
                    } else {
                        ball.upper_bound(work)
                    },
                    work,
                ),
                _ => {
                    spare *= 2;
                    continue;
                }
            };
        }
        ball
    }
}

impl Definition for Root {
    fn form(&self) -> Form {
        let [low, high] = self.range().map(|end| end.form());
        Form::call(
            "root_between",
            [self.function.e.form(), Form::name(printed_variable().name()), low, high],
        )
    }

    fn is_real(&self) -> bool {
        true
    }

    fn enclosure(&self, bits: u64) -> ComplexBall {
        self.function.refined(self.ball.clone(), bits).rounded(bits).into()
    }

    fn equation(&self) -> Option<&dyn Equation> {
        Some(self)
    }
}

impl Equation for Root {
    fn range(&self) -> [Number; 2] {
        self.range.clone().map(Number::from)
    }

    fn at(&self, x: &Number) -> Result<Number> {
        self.function.at(x)
    }
}
