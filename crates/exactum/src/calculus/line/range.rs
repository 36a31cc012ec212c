//! Intervals of the line, whose ends may have parameters.

use exactum_flint::Fraction;

use crate::calculus::Approach;
use crate::form::Relation;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::{Branch, Condition, Context, Expr, Signs, Symbol};

/// An open interval, in which a missing end is infinite.
#[derive(Clone, Debug, Default)]
pub(crate) struct Range {
    pub(crate) low: Option<Expr>,
    pub(crate) high: Option<Expr>,
}

/// A finite end, and whether it belongs to the interval.
pub(in crate::calculus) type End = (Expr, bool);

/// Says that `e` lies between the ends.
pub(in crate::calculus) fn bounded(e: &Expr, low: Option<&End>, high: Option<&End>) -> Condition {
    let below = |closed| if closed { Relation::LessEqual } else { Relation::Less };
    let low = low.map(|(end, closed)| Condition::compare(end, below(*closed), e));
    let high = high.map(|(end, closed)| Condition::compare(e, below(*closed), end));
    Condition::all(low.into_iter().chain(high))
}

impl Range {
    pub(crate) fn contains(&self, point: &Expr) -> Condition {
        let above = self.low.iter().map(|low| point - low);
        let gaps = above.chain(self.high.iter().map(|high| high - point));
        Condition::all(gaps.map(|gap| Condition::sign(&gap, Signs::POSITIVE)))
    }

    /// What is known of `x` in the range.
    pub(crate) fn context(&self, x: &Symbol, branch: &Branch) -> Context {
        branch.context().with(&self.contains(&x.clone().into()))
    }

    /// The approaches to its low and its high end, from inside.
    pub(crate) fn approaches(&self) -> [Approach; 2] {
        let low = self.low.clone().map_or(Approach::NegativeInfinity, Approach::Right);
        [low, self.high.clone().map_or(Approach::Infinity, Approach::Left)]
    }

    pub(crate) fn has_parameters(&self) -> bool {
        self.low.iter().chain(&self.high).any(|end| end.as_constant().is_none())
    }

    /// Both ends, if they are numbers.
    pub(crate) fn numeric_ends(&self) -> Option<[&Number; 2]> {
        Some([self.low.as_ref()?.as_constant()?, self.high.as_ref()?.as_constant()?])
    }

    /// A point inside, which is a short rational if the ends are numbers.
    pub(crate) fn sample(&self) -> Expr {
        let (low, high) = match (&self.low, &self.high) {
            (None, None) => return Expr::zero(),
            (Some(low), None) => (low.clone(), low + Expr::from(2)),
            (None, Some(high)) => (high - Expr::from(2), high.clone()),
            (Some(low), Some(high)) => (low.clone(), high.clone()),
        };
        let short =
            low.as_constant().zip(high.as_constant()).and_then(|(a, b)| rational_between(a, b));
        short.map_or_else(|| (low + high).scaled(&Rational::half().into()), Expr::from)
    }

    /// The parts between rising points of the range.
    pub(crate) fn cut(&self, points: Vec<Expr>) -> Vec<Range> {
        let inner = points.into_iter().map(Some);
        let lows = [self.low.clone()].into_iter().chain(inner.clone());
        lows.zip(inner.chain([self.high.clone()])).map(|(low, high)| Range { low, high }).collect()
    }
}

/// The simplest rational in the middle half of the interval, if balls of modest size find it.
fn rational_between(low: &Number, high: &Number) -> Option<Rational> {
    [64, 512, 4096].into_iter().find_map(|bits| {
        let low =
            Rational::from(low.enclosure(bits).re().upper_bound(bits).midpoint_fraction(1 << 14)?);
        let high =
            Rational::from(high.enclosure(bits).re().lower_bound(bits).midpoint_fraction(1 << 14)?);
        let quarter = (&high - &low) * Rational::new(1, 4);
        quarter.is_positive().then(|| simplest(&(low + &quarter), &(high - &quarter)))
    })
}

/// The rational with the least denominator in a closed interval.
fn simplest(low: &Rational, high: &Rational) -> Rational {
    Fraction::simplest_between(&low.to_fraction(), &high.to_fraction()).into()
}
