//! Numbers that are known only through enclosures.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use exactum_flint::ComplexBall;

use super::Number;
use super::atom::{Atom, Kind};
use crate::ring::stable_hash;

pub(super) struct BlackBox {
    name: String,
    source: Source,
}

type Bounds = dyn Fn(u64) -> (Number, Number) + Send + Sync;

enum Source {
    Bounds(Box<Bounds>),
    /// The remainder of a series, with a serial number.
    Fixed(ComplexBall, u64),
}

impl BlackBox {
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn hash(&self) -> u64 {
        match self.source {
            Source::Bounds(_) => stable_hash(&self.name),
            Source::Fixed(_, serial) => serial,
        }
    }

    pub fn is_real(&self) -> bool {
        matches!(self.source, Source::Bounds(_))
    }

    pub fn is_remainder(&self) -> bool {
        matches!(self.source, Source::Fixed(..))
    }

    pub fn enclosure(&self, bits: u64) -> ComplexBall {
        match &self.source {
            Source::Fixed(ball, _) => ball.clone(),
            Source::Bounds(bounds) => {
                let (lower, upper) = bounds(bits);
                lower.enclosure(bits).re().union(upper.enclosure(bits).re(), bits).into()
            }
        }
    }
}

impl Number {
    /// A real number that the caller defines. `bounds(bits)` must give real numbers below and above
    /// it, and should make their distance about `2^-bits`. Answers are as right as those bounds.
    ///
    /// The number prints as `name`, and nothing is assumed of it: it cancels against its own
    /// clones, and it can be proved different from another number, but never equal.
    ///
    /// ```
    /// use exactum::Number;
    /// // The sum of 2^(-k^2) over k >= 1.
    /// let theta = Number::from_bounds("theta", |bits| {
    ///     let term = |k: i64| Number::from(2).powi(-k * k).unwrap();
    ///     let last = bits.isqrt() as i64 + 1;
    ///     let partial: Number = (1..=last).map(term).sum();
    ///     (partial.clone(), partial + term(last))
    /// });
    /// assert_eq!(theta.approx(6)?.to_string(), "0.564468");
    /// assert!(theta.log()?.exp()?.equals(&theta).is_true());
    /// # Ok::<(), exactum::Error>(())
    /// ```
    pub fn from_bounds(
        name: &str,
        bounds: impl Fn(u64) -> (Number, Number) + Send + Sync + 'static,
    ) -> Number {
        let black_box = BlackBox { name: name.into(), source: Source::Bounds(Box::new(bounds)) };
        Atom::new(Kind::BlackBox(Arc::new(black_box))).into()
    }

    /// A number of which only this enclosure is known.
    pub(super) fn remainder(ball: ComplexBall) -> Number {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        let source = Source::Fixed(ball, SERIAL.fetch_add(1, Ordering::Relaxed));
        Atom::new(Kind::BlackBox(Arc::new(BlackBox { name: "remainder".into(), source }))).into()
    }
}
