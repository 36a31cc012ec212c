//! Numbers that are known only through enclosures.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use exactum_flint::ComplexBall;

use super::Number;
use super::atom::{Atom, Kind};
use crate::Result;
use crate::form::Form;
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
    /// With whether it is the conjugate.
    Defined(Arc<dyn Definition>, bool),
}

/// A number that a call of the language makes. Two that print alike are the same.
pub(crate) trait Definition: Send + Sync {
    fn form(&self) -> Form;

    fn is_real(&self) -> bool;

    fn enclosure(&self, bits: u64) -> ComplexBall;

    /// For a root: its real range, and the function at a number, which has no other zero there.
    fn equation(&self) -> Option<&dyn Equation>;
}

pub(crate) trait Equation {
    fn range(&self) -> [Number; 2];

    fn at(&self, x: &Number) -> Result<Number>;
}

impl BlackBox {
    pub fn form(&self) -> Form {
        match &self.source {
            Source::Defined(definition, false) => definition.form(),
            Source::Defined(definition, true) => Form::call("conj", [definition.form()]),
            Source::Bounds(_) | Source::Fixed(..) => Form::name(&self.name),
        }
    }

    pub fn is_same(&self, other: &BlackBox) -> bool {
        match (&self.source, &other.source) {
            (Source::Defined(_, this), Source::Defined(_, that)) => {
                this == that && self.name == other.name
            }
            _ => std::ptr::eq(self, other),
        }
    }

    pub fn definition(&self) -> Option<&dyn Definition> {
        if let Source::Defined(definition, _) = &self.source { Some(&**definition) } else { None }
    }

    pub fn conjugate(&self) -> Option<BlackBox> {
        let Source::Defined(definition, is_mirrored) = &self.source else { return None };
        Some(BlackBox {
            name: self.name.clone(),
            source: Source::Defined(definition.clone(), !is_mirrored),
        })
    }

    pub fn hash(&self) -> u64 {
        match self.source {
            Source::Bounds(_) => stable_hash(&self.name),
            Source::Fixed(_, serial) => serial,
            Source::Defined(_, is_mirrored) => stable_hash(&(&self.name, is_mirrored)),
        }
    }

    pub fn is_real(&self) -> bool {
        matches!(self.source, Source::Bounds(_))
            || self.definition().is_some_and(Definition::is_real)
    }

    pub fn is_remainder(&self) -> bool {
        matches!(self.source, Source::Fixed(..))
    }

    pub fn enclosure(&self, bits: u64) -> ComplexBall {
        match &self.source {
            Source::Fixed(ball, _) => ball.clone(),
            Source::Defined(definition, false) => definition.enclosure(bits),
            Source::Defined(definition, true) => definition.enclosure(bits).conj(),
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

    pub(crate) fn defined_by(definition: impl Definition + 'static) -> Number {
        let name = definition.form().into_text();
        let source = Source::Defined(Arc::new(definition), false);
        Atom::new(Kind::BlackBox(Arc::new(BlackBox { name, source }))).into()
    }

    /// Whether it holds an integral, whose digits are dear and which no rule could remove.
    pub(super) fn holds_integral(&self) -> bool {
        let is_integral = |atom: &Atom| match atom.kind() {
            Kind::BlackBox(black_box) => {
                black_box.definition().is_some_and(|it| it.equation().is_none())
            }
            _ => false,
        };
        !self.all_atoms(|atom| !is_integral(atom))
    }

    /// A number of which only this enclosure is known.
    pub(super) fn remainder(ball: ComplexBall) -> Number {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        let source = Source::Fixed(ball, SERIAL.fetch_add(1, Ordering::Relaxed));
        Atom::new(Kind::BlackBox(Arc::new(BlackBox { name: "remainder".into(), source }))).into()
    }
}
