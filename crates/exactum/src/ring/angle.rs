//! Roots of unity, up to sign.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::{Rational, word_gcd};

/// The root of unity `exp(pi*i*t)`, by its `t` in `[0, 1)`.
///
/// The fraction is not kept in lowest terms: powers of one root then add with no gcd.
#[derive(Clone, Debug)]
pub(crate) enum Angle {
    Small(u32, u32),
    Large(Arc<Rational>),
}

impl Angle {
    pub const ZERO: Angle = Angle::Small(0, 1);
    /// The angle of `i`.
    pub const RIGHT: Angle = Angle::Small(1, 2);

    /// The angle of `exp(pi*i*t)`, and whether that root is the negative of the angle's.
    pub fn new(t: &Rational) -> (Angle, bool) {
        if let Some((numerator, denominator)) = t.as_words()
            && let Ok(small) = u32::try_from(denominator)
        {
            let (whole, rest) =
                (numerator.div_euclid(small.into()), numerator.rem_euclid(small.into()));
            return (Angle::Small(rest as u32, small), whole % 2 != 0);
        }
        let (whole, rest) = t.split();
        let negated = !whole.numerator().is_even();
        match rest.as_words().map(|(n, d)| (n as u32, u32::try_from(d))) {
            Some((numerator, Ok(denominator))) => (Angle::Small(numerator, denominator), negated),
            _ => (Angle::Large(Arc::new(rest)), negated),
        }
    }

    pub fn value(&self) -> Rational {
        match self {
            Angle::Small(numerator, denominator) => {
                Rational::from(i64::from(*numerator)) / Rational::from(i64::from(*denominator))
            }
            Angle::Large(value) => (**value).clone(),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Angle::Small(0, _))
    }

    pub fn is_right(&self) -> bool {
        *self == Angle::RIGHT
    }

    /// About where the angle stands among so many that are evenly spread.
    #[inline(always)]
    pub fn rank_among(&self, count: usize) -> usize {
        match *self {
            Angle::Small(numerator, order) => {
                (numerator as f32 * (count as f32 / order as f32) + 0.01) as usize
            }
            Angle::Large(_) => 0,
        }
    }

    /// The fraction in lowest terms, if it is small.
    pub fn words(&self) -> Option<(u64, u64)> {
        let &Angle::Small(numerator, denominator) = self else { return None };
        let common = word_gcd(numerator.into(), denominator.into());
        Some((u64::from(numerator) / common, u64::from(denominator) / common))
    }

    /// The product of the two roots, as [`Angle::new`] gives it.
    #[inline(always)]
    pub fn plus(&self, other: &Angle) -> (Angle, bool) {
        match (self, other) {
            (&Angle::Small(a, order), &Angle::Small(b, other_order)) if order == other_order => {
                let (sum, carry) =
                    if a >= order - b { (a - (order - b), true) } else { (a + b, false) };
                (Angle::Small(sum, order), carry)
            }
            (Angle::Small(0, _), angle) | (angle, Angle::Small(0, _)) => (angle.clone(), false),
            _ => self.plus_unlike(other),
        }
    }

    #[inline(never)]
    fn plus_unlike(&self, other: &Angle) -> (Angle, bool) {
        if let (&Angle::Small(a, b), &Angle::Small(c, d)) = (self, other) {
            let common = word_gcd(b.into(), d.into()) as u32;
            if let Some(order) = b.checked_mul(d / common) {
                return Angle::Small(a * (d / common), order)
                    .plus(&Angle::Small(c * (b / common), order));
            }
        }
        Angle::new(&(self.value() + other.value()))
    }

    /// The inverse of the root, as [`Angle::new`] gives it.
    pub fn opposite(&self) -> (Angle, bool) {
        match *self {
            Angle::Small(0, _) => (Angle::ZERO, false),
            Angle::Small(numerator, order) => (Angle::Small(order - numerator, order), true),
            Angle::Large(_) => Angle::new(&-self.value()),
        }
    }
}

impl Ord for Angle {
    #[inline(always)]
    fn cmp(&self, other: &Angle) -> Ordering {
        #[cold]
        #[inline(never)]
        fn by_value(a: &Angle, b: &Angle) -> Ordering {
            a.value().cmp(&b.value())
        }
        match (self, other) {
            (&Angle::Small(a, b), &Angle::Small(c, d)) => {
                (u64::from(a) * u64::from(d)).cmp(&(u64::from(c) * u64::from(b)))
            }
            _ => by_value(self, other),
        }
    }
}

impl PartialOrd for Angle {
    #[inline(always)]
    fn partial_cmp(&self, other: &Angle) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Angle {
    #[inline]
    fn eq(&self, other: &Angle) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Angle {}

impl Hash for Angle {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Angle::Small(0, _) => state.write_u8(0),
            Angle::Small(..) => self.words().hash(state),
            Angle::Large(value) => value.hash(state),
        }
    }
}
