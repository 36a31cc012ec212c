//! The images of sets under the special functions that are not monotone.
//!
//! A piece is cut at the poles and at the known turning points. Where neither those nor a theorem
//! say that the function is monotone, a ball around its derivative does, on boxes that shrink.

use exactum_flint::{Ball, ComplexBall};

use super::end::{End, ROUNDED_BITS, ball_of};
use super::piece::Piece;
use super::set::Set;
use crate::extended::{Direction, Environment, Extended, PairFunction};
use crate::function::Family::*;
use crate::function::Function::*;
use crate::function::{Algebra, Balls, Constant, Head, Poles, Reals};
use crate::number::{Number, Numbers};
use crate::ring::Rational;
use crate::{Error, Result, limits};

/// A box around a turning point is halved so often, which leaves about as many right bits.
const MOST_HALVINGS: u64 = 64;
/// These two bound the time for a range with many poles or waves.
const MOST_POLES: i64 = 200;
const MOST_BOXES: usize = 300;

/// A real function: a call with all its arguments but the last.
pub(super) struct Graph<'a> {
    pub(super) head: Head,
    pub(super) orders: &'a [Number],
}

fn too_hard() -> Error {
    Error::undecided("the range of a special function")
}

fn whole(end: &End, round: fn(&Number) -> Result<Number>) -> Result<Option<i64>> {
    Ok(end.finite().map(round).transpose()?.and_then(|n| n.as_rational()?.to_i64()))
}

impl Graph<'_> {
    /// Whether the image has no rounded end, since the turning points have closed forms.
    pub(super) fn has_exact_images(head: Head) -> bool {
        !matches!(head, Head::Function(Gamma | LogGamma | Zeta) | Head::Family(_))
    }

    pub(super) fn image(&self, set: &Set) -> Result<Set> {
        set.within(self.real_domain(set)?)?.map(|piece| {
            if let Some(x) = piece.as_point() {
                return Ok(Vec::from_iter(self.value(x)?.map(Piece::point)));
            }
            let mut ends = vec![piece.lower.clone()];
            for point in self.cuts(piece)? {
                let point = End::from(point);
                if ends[ends.len() - 1].compare(&point)?.is_lt()
                    && point.compare(&piece.upper)?.is_lt()
                {
                    ends.push(point);
                }
            }
            ends.push(piece.upper.clone());
            ends.windows(2).map(|pair| self.between(&pair[0], &pair[1])).collect()
        })
    }

    /// It holds every point of the set at which the function is real.
    fn real_domain(&self, set: &Set) -> Result<Piece> {
        let is_whole = self.orders.first().is_some_and(|n| n.is_integer().is_true());
        let is_positive = || self.orders[0].sign().map(|sign| sign.is_gt());
        Ok(match (self.head, self.head.record().real_on) {
            // These orders have no cut.
            (Head::Family(BesselJ | BesselI | Hurwitz), _) if is_whole => Piece::WHOLE,
            (Head::Family(GammaUpper), _) if is_whole && is_positive()? => Piece::WHOLE,
            (Head::Family(Polylog), _) if is_whole && !is_positive()? => Piece::WHOLE,
            // On these cuts the imaginary part has no zero; on the others it may have some.
            (Head::Family(BesselK | GammaUpper), _) if is_whole => Piece::non_negative(),
            (Head::Family(BesselI), _) if is_positive()? => Piece::non_negative(),
            (Head::Family(BesselJ | BesselY | BesselI | BesselK | GammaUpper | Hurwitz), _)
                if !Set::from(Piece::non_negative()).includes(set)? =>
            {
                return Err(Error::undecided("where on its cut the function is real"));
            }
            (Head::Family(LambertBranch), _) if self.is_order(-1) => {
                Piece::new(Constant::MinusInverseE.number(), 0)
            }
            (_, Reals::On(stretch)) => stretch.into(),
            _ => {
                return Err(Error::domain(format!(
                    "`{}` is not real on this branch",
                    self.head.name()
                )));
            }
        })
    }

    fn is_order(&self, n: i64) -> bool {
        self.orders[0].identical(&n.into())
    }

    fn value(&self, x: &Number) -> Result<Option<Number>> {
        match Numbers.call_of(self.head, &[self.orders, std::slice::from_ref(x)].concat()) {
            Err(error) if error.kind() == crate::ErrorKind::Singular => Ok(None),
            value => value.map(Some),
        }
    }

    /// Rising: the poles, the known turning points that matter, and the ends of monotone stretches.
    fn cuts(&self, piece: &Piece) -> Result<Vec<Number>> {
        let mut points: Vec<Number> = match self.head.record().poles() {
            Poles::At(poles) => poles.iter().map(|pole| Number::from(*pole)).collect(),
            Poles::IntegersUpTo(last) => {
                let top = whole(&piece.upper, Number::floor)?.map_or(last, |top| top.min(last));
                let bottom = whole(&piece.lower, Number::ceil)?.unwrap_or(i64::MIN);
                (bottom.max(top.saturating_sub(MOST_POLES))..=top).map(Number::from).collect()
            }
            Poles::Nowhere | Poles::PlusMinusI | Poles::ZerosOf(_) => Vec::new(),
        };
        // The waves of these shrink, so the two turning points nearest to zero on each side suffice.
        let turning = match self.head {
            Head::Function(Si) => Some(("x/pi", "x*pi")),
            Head::Function(Ci) => Some(("x/pi + 1/2", "(x - 1/2)*pi")),
            Head::Function(FresnelS) => Some(("x^2/2", "sqrt(2*x)")),
            Head::Function(FresnelC) => Some(("(x^2 + 1)/2", "sqrt(2*x - 1)")),
            _ => None,
        };
        if let Some((count, point)) = turning {
            let nearest = piece.abs()?.lower.finite().cloned().unwrap_or_default();
            let passed = Numbers.at(count, &nearest)?.floor()?;
            for step in 1..=2 {
                let point = Numbers.at(point, &(&passed + Number::from(step)))?;
                points.insert(0, -&point);
                points.push(point);
            }
        }
        points.extend(
            self.monotone_stretches()?
                .into_iter()
                .flat_map(|stretch| [stretch.lower, stretch.upper])
                .filter_map(|end| end.finite().cloned()),
        );
        points.sort_by(|a, b| a.compare(b).unwrap_or(std::cmp::Ordering::Equal));
        Ok(points)
    }

    /// Where it is known to be monotone between its cuts, or to stay within its values at those.
    fn monotone_stretches(&self) -> Result<Vec<Piece>> {
        let from = |low: i64| Piece::new(low, End::Infinity);
        let is_positive = || self.orders[0].sign().map(|sign| sign.is_gt());
        Ok(match self.head {
            Head::Function(Gamma | LogGamma) => vec![Piece::new(0, 1), from(2)],
            Head::Function(Zeta) => vec![Piece::new(Number::fraction(-27, 10)?, 1), from(1)],
            Head::Function(_) | Head::Family(BesselK | GammaUpper | LambertBranch) => {
                vec![Piece::WHOLE]
            }
            Head::Family(Polygamma) => vec![from(0)],
            Head::Family(BesselI | Hurwitz | Polylog) if is_positive()? => {
                vec![Piece::new(End::NegativeInfinity, 0), from(0)]
                    .split_off(usize::from(self.head == Head::Family(Hurwitz)))
            }
            Head::Family(BesselI) if self.is_order(0) => {
                vec![Piece::new(End::NegativeInfinity, 0), from(0)]
            }
            // The first turning point lies beyond the order.
            Head::Family(BesselJ | BesselY) if is_positive()? => {
                vec![Piece::new(0, self.orders[0].clone())]
            }
            Head::Family(BesselJ | BesselY) if self.is_order(0) => vec![Piece::new(0, 2)],
            Head::Family(BesselJ | BesselY | BesselI | Hurwitz | ZetaDerivative | Polylog) => {
                Vec::new()
            }
        })
    }

    /// The image of a piece with no cut inside.
    fn between(&self, low: &End, high: &End) -> Result<Piece> {
        let piece = Piece::new(low.clone(), high.clone());
        let is_long = piece.width().compare(&1.into())?.is_gt();
        if matches!(self.head.record().poles(), Poles::IntegersUpTo(_))
            && is_long
            && low.compare(&(-1).into())?.is_lt()
        {
            return Ok(Piece::WHOLE);
        }
        for stretch in self.monotone_stretches()? {
            if stretch.includes(&piece)? {
                let inner = piece.inner_point();
                return Piece::point(self.limit(low, &inner)?)
                    .hull(&Piece::point(self.limit(high, &inner)?));
            }
        }
        match (low.finite(), high.finite(), self.head) {
            (Some(low), Some(high), _) => self.by_boxes(low, high),
            // `sqrt(J^2 + Y^2)` falls for every real order.
            (Some(low), None, Head::Family(BesselJ | BesselY)) => {
                let far = low.abs()? + self.orders[0].abs()? + Number::from(20);
                let size = Numbers.in_call(
                    "sqrt(bessel_j(n, x)^2 + bessel_y(n, x)^2)",
                    &[self.orders[0].clone(), far.clone()],
                )?;
                let tail = Piece::around(&Ball::zero().widened(&ball_of(&size)));
                self.by_boxes(low, &far)?.hull(&tail)
            }
            _ => Ok(Piece::WHOLE),
        }
    }

    /// The limit at an end of a monotone stretch, which holds `inner` too.
    fn limit(&self, end: &End, inner: &Number) -> Result<End> {
        let at = match end {
            End::Infinity => Extended::INFINITY,
            End::NegativeInfinity => Extended::NEGATIVE_INFINITY,
            end => {
                let x = end.finite().ok_or_else(too_hard)?;
                if let Some(value) = self.value(x)? {
                    return Ok(value.into());
                }
                // Toward a pole it grows without bound, in the way that it has set out on.
                let nearer = (x + inner).scaled(&Rational::half());
                let [first, second] = [inner, &nearer].map(|x| self.value(x)?.ok_or_else(too_hard));
                return Ok(End::infinity(second?.compare(&first?)?));
            }
        };
        let value = match self.head {
            Head::Function(function) => Environment::default().apply(function, &at)?,
            Head::Family(family) => Environment::default().apply_pair(
                PairFunction::Family(family),
                &Extended::Finite(self.orders[0].clone()),
                &at,
            )?,
        };
        match value {
            Extended::Finite(value) => Ok(value.into()),
            Extended::Infinite(Direction::Positive, _) => Ok(End::Infinity),
            Extended::Infinite(Direction::Negative, _) => Ok(End::NegativeInfinity),
            _ => Err(too_hard()),
        }
    }

    /// The hull of the values at the ends, and of balls around the points where it may turn.
    fn by_boxes(&self, low: &Number, high: &Number) -> Result<Piece> {
        let orders: Vec<ComplexBall> = self.orders.iter().map(|n| ball_of(n).into()).collect();
        let at = |x: &Ball, bits| {
            self.head.record().enclose(&[&orders[..], &[x.clone().into()]].concat(), bits)
        };
        let mut boxes = vec![(ball_of(low), ball_of(high))];
        for depth in 0..MOST_HALVINGS {
            let bits = 64 + 2 * depth;
            boxes.retain(|(a, b)| !self.is_monotone(&orders, a, b, bits));
            if boxes.len() > MOST_BOXES {
                break;
            }
            let halves = |(a, b): (Ball, Ball)| {
                let middle = a.add(&b, 2 * ROUNDED_BITS).scaled(-1).midpoint();
                [(a, middle.clone()), (middle, b)]
            };
            boxes = boxes.into_iter().flat_map(halves).collect();
        }
        let turning = boxes.iter().map(|(a, b)| {
            limits::checkpoint();
            let value = at(&a.union(b, 2 * ROUNDED_BITS), 2 * ROUNDED_BITS);
            if value.is_finite() { Piece::around(value.re()) } else { Piece::WHOLE }
        });
        let inner = (low + high).scaled(&Rational::half());
        let end = |x: &Number| match self.value(x)? {
            Some(value) => Ok(Piece::point(value)),
            // Gamma keeps its sign between its poles.
            None if self.head == Head::Function(Gamma) => {
                Ok(Piece::point(End::infinity(inner.gamma()?.sign()?)))
            }
            None => Ok::<_, Error>(Piece::WHOLE),
        };
        turning.chain([end(high)?]).try_fold(end(low)?, |hull, piece| hull.hull(&piece))
    }

    fn is_monotone(&self, orders: &[ComplexBall], a: &Ball, b: &Ball, bits: u64) -> bool {
        limits::checkpoint();
        if matches!(self.head, Head::Function(Gamma | LogGamma)) {
            // Between two poles digamma rises, so its sign at one end can tell.
            return Digamma.enclose_real(a, bits).is_positive()
                || Digamma.enclose_real(b, bits).is_negative();
        }
        let (record, x) = (self.head.record(), ComplexBall::from(a.union(b, bits)));
        let value = record.enclose(&[orders, std::slice::from_ref(&x)].concat(), bits);
        let letters: Vec<_> = [&value, &x].into_iter().chain(orders.iter().rev()).collect();
        let slope = record
            .derivative
            .and_then(|formula| Balls(bits).evaluate(formula, "fxnk", &letters).ok());
        slope.is_some_and(|slope| slope.is_finite() && !slope.re().contains_zero())
    }
}
