//! The orders of growth of functions of `t` as it falls to zero.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use exactum_flint::Ball;

use super::arithmetic::{Arithmetic, Balls};
use crate::number::Number;
use crate::ring::Rational;

/// `t^power * L^logs * exp(the sum of c/t^k)`, where `L` is `-log(t)`. The larger one outgrows the other.
#[derive(Clone, Default)]
pub(super) struct Scale {
    pub(super) power: Rational,
    pub(super) logs: Rational,
    /// From `k`, which is positive, to `c`.
    pub(super) rates: BTreeMap<Rational, Number>,
}

impl Scale {
    pub(super) fn of(power: Rational, logs: Rational) -> Scale {
        Scale { power, logs, rates: BTreeMap::new() }
    }

    pub(super) fn is_one(&self) -> bool {
        self.power.is_zero() && self.logs.is_zero() && self.rates.is_empty()
    }

    pub(super) fn times(&self, other: &Scale) -> Scale {
        let mut rates = self.rates.clone();
        other.rates.iter().for_each(|(k, c)| *rates.entry(k.clone()).or_default() += c);
        rates.retain(|_, c| !c.is_plainly_zero());
        Scale { power: &self.power + &other.power, logs: &self.logs + &other.logs, rates }
    }

    /// For an exponent other than zero.
    pub(super) fn raised(&self, exponent: &Rational) -> Scale {
        let rates = self.rates.iter().map(|(k, c)| (k.clone(), c.scaled(exponent))).collect();
        Scale { power: &self.power * exponent, logs: &self.logs * exponent, rates }
    }

    pub(super) fn over(&self, other: &Scale) -> Scale {
        self.times(&other.raised(&(-1).into()))
    }

    /// A bound on its values for `0 < t <= reach`, if it has one. Nothing here rests on the order.
    pub(super) fn bound(&self, reach: &Ball, balls: Balls) -> Option<Ball> {
        let bits = balls.0;
        let raised = |x: &Ball, k: &Rational| {
            if k.is_zero() { Some(Ball::from(1)) } else { balls.raised(x, k) }
        };
        if self.logs.is_zero() && self.rates.is_empty() {
            return (!self.power.is_negative()).then(|| raised(reach, &self.power))?;
        }
        let least_log = Some(-reach.log(bits)).filter(|log| Ball::from(1).is_less_than(log))?;
        let Some((top, lead)) = self.rates.last_key_value() else {
            if self.power.is_negative() || (self.power.is_zero() && self.logs.is_positive()) {
                return None;
            }
            // It is `exp(-power*L)*L^logs`, which falls once `L` is past `logs/power`.
            let peak =
                if self.logs.is_positive() { &self.logs / &self.power } else { Rational::zero() };
            let at = least_log.max(&peak.enclosure(bits), bits);
            return Some(
                balls.scaled(&at, &-&self.power)?.exp(bits).mul(&raised(&at, &self.logs)?, bits),
            );
        };
        // Its logarithm is at most `rate/t^top`, since `0 <= log(L) <= L`.
        let spare = (-&self.power).max(Rational::zero()) + self.logs.clone().max(Rational::zero());
        let slow = Scale::of(top.clone(), Rational::one()).bound(reach, balls)?;
        let mut rate = balls.number(lead).add(&balls.scaled(&slow, &spare)?, bits);
        for (k, c) in self.rates.range(..top) {
            let share = balls.number(c).nonnegative_part().mul(&raised(reach, &(top - k))?, bits);
            rate = rate.add(&share, bits);
        }
        // Any smaller bound would be of no more use.
        let exponent =
            rate.div(&raised(reach, top)?, bits).upper_bound(bits).max(&Ball::from(-1 << 40), bits);
        rate.is_negative().then(|| exponent.exp(bits))
    }
}

/// Two are equal only if they are the same. Rates that 128 bits do not tell apart get some order.
impl Ord for Scale {
    fn cmp(&self, other: &Scale) -> Ordering {
        let has_rates = !self.rates.is_empty() || !other.rates.is_empty();
        let Some((k, gap)) = has_rates.then(|| self.over(other).rates.pop_last()).flatten() else {
            return other.power.cmp(&self.power).then_with(|| self.logs.cmp(&other.logs));
        };
        let (gap, hash) = (Balls(128).number(&gap), |scale: &Scale| {
            scale.rates.get(&k).map(Number::structure_hash)
        });
        let is_larger = gap.is_positive() || (!gap.is_negative() && hash(self) > hash(other));
        if is_larger { Ordering::Greater } else { Ordering::Less }
    }
}

impl PartialOrd for Scale {
    fn partial_cmp(&self, other: &Scale) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Scale {
    fn eq(&self, other: &Scale) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Scale {}
