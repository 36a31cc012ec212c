//! The zero test and the sign test. Balls prove that a number is not zero, and algebra that it is;
//! the two take turns with rising effort. `docs/design.md` says why that ends.

mod algebraic;
mod asymptotic;
mod coprime;
mod defined;
mod dependence;
mod derivation;
mod extraction;
pub(super) mod gamma_fractions;
mod gaussian;
mod lattice;
mod lowering;
mod relations;
mod scale;
mod splitting;
mod transcendence;

use std::cmp::Ordering;

use exactum_flint::ComplexBall;

use super::atom::{Atom, Kind, Nature};
use super::deferred::Expecting;
use super::flatten::{MANY_DENOMINATORS, MOST_DENOMINATORS};
use super::functions::power::ball_sign;
use super::{Number, Repr, flatten};
use crate::ring::Rational;
use crate::{Error, Result, Truth, limits};
use algebraic::Prover;
pub(crate) use lattice::integer_relations;

/// After this many rounds only the precision goes on rising.
const ROUNDS_OF_ALGEBRA: usize = 4;

/// A decision may expand so many times more terms than arithmetic does.
const ROOM_TO_EXPAND: u64 = 16;

enum Verdict {
    Zero,
    /// With a ball that excludes zero and holds a positive multiple of the number.
    Nonzero(ComplexBall),
    Unknown,
}

impl Number {
    /// Whether the number is zero.
    #[inline]
    pub fn is_zero(&self) -> Truth {
        if let Some(side) = self.pending().and_then(|_| self.side(Expecting::Anything)) {
            return side.is_eq().into();
        }
        match self.repr() {
            Repr::Rational(value) => value.is_zero().into(),
            Repr::Dense(_) => Truth::False,
            Repr::Sparse(_) => self.sparse_is_zero(),
        }
    }

    fn sparse_is_zero(&self) -> Truth {
        if self.is_plainly_nonzero() {
            return Truth::False;
        }
        match self.examine() {
            Verdict::Zero => Truth::True,
            Verdict::Nonzero(_) => Truth::False,
            Verdict::Unknown => Truth::Unknown,
        }
    }

    /// Whether the two numbers are equal.
    pub fn equals(&self, other: &Number) -> Truth {
        match (self.as_known_rational(), other.as_known_rational()) {
            (Some(a), Some(b)) => (a == b).into(),
            _ => (self - other).is_zero(),
        }
    }

    /// [`Number::is_zero`] where the answer is needed; `question` words the error.
    pub(crate) fn decide_zero(&self, question: &str) -> Result<bool> {
        self.is_zero().known().ok_or_else(|| Error::undecided(question))
    }

    /// Whether the imaginary part is zero.
    pub fn is_real(&self) -> Truth {
        if self.is_evidently_real() {
            return Truth::True;
        }
        if !self.enclosure(64).im().contains_zero() {
            return Truth::False;
        }
        self.conj().map_or(Truth::Unknown, |conjugate| conjugate.equals(self))
    }

    /// How a real number compares with zero. One that is not real is a domain error.
    #[inline]
    pub fn sign(&self) -> Result<Ordering> {
        if self.pending().is_some() {
            self.require_real()?;
            return self.real_sign();
        }
        if let Some(value) = self.as_rational() {
            return Ok(value.signum().cmp(&0));
        }
        if let Some(sign) = self.rough().and_then(|rough| rough.sign()) {
            return Ok(sign);
        }
        self.require_real()?;
        self.real_sign()
    }

    /// The order of two real numbers. One that is not real is a domain error.
    pub fn compare(&self, other: &Number) -> Result<Ordering> {
        if self.pending().or(other.pending()).is_none() {
            if let (Some(a), Some(b)) = (self.as_rational(), other.as_rational()) {
                return Ok(a.cmp(b));
            }
            if let Some(order) = self.rough().zip(other.rough()).and_then(|(a, b)| a.compare(b)) {
                return Ok(order);
            }
        }
        self.require_real()?;
        other.require_real()?;
        (self - other).real_sign()
    }

    fn require_real(&self) -> Result<()> {
        match self.is_real() {
            Truth::True => Ok(()),
            Truth::False => Err(Error::domain("a real number is needed, and this one is not real")),
            Truth::Unknown => Err(Error::undecided("whether a number is real")),
        }
    }

    /// For a number that is known to be real.
    pub(crate) fn real_sign(&self) -> Result<Ordering> {
        if let Some(side) = self.side(Expecting::Anything) {
            return Ok(side);
        }
        if let Some(value) = self.as_rational() {
            return Ok(value.signum().cmp(&0));
        }
        match self.examine() {
            Verdict::Zero => Ok(Ordering::Equal),
            Verdict::Nonzero(ball) if !ball.re().contains_zero() => {
                Ok(ball_sign(ball.re()).cmp(&0))
            }
            _ => Err(Error::undecided("the sign of a number")),
        }
    }

    /// A ball that excludes zero and holds a positive multiple of the number.
    pub(super) fn direction(&self) -> Option<ComplexBall> {
        match self.examine() {
            Verdict::Nonzero(ball) => Some(ball),
            _ => None,
        }
    }

    /// A ball with so many right bits in its larger part, or the exact ball of zero.
    pub(crate) fn accurate_enclosure(&self, bits: u64) -> Result<ComplexBall> {
        if let Some(ball) = self.accurate_by_steps(bits) {
            return Ok(ball);
        }
        let number = self.tidied();
        let is_accurate = |ball: &ComplexBall| ball.is_finite() && ball.accuracy() >= bits as i64;
        let first = number.enclosure(bits + 32);
        if !first.contains_zero() && is_accurate(&first) {
            return Ok(first);
        }
        if number.decide_zero("whether a number is zero")? {
            return Ok(ComplexBall::zero());
        }
        let mut reduced = None;
        for (round, extra) in number.precisions(128 + 2 * number.height()).enumerate() {
            let mut ball = number.enclosure(bits + extra);
            if !is_accurate(&ball) && (1..ROUNDS_OF_ALGEBRA).contains(&round) {
                let reduced = reduced.get_or_insert_with(|| number.with_relations_applied());
                ball = asymptotic::enclosure(reduced, 4 * bits + extra).unwrap_or(ball);
            }
            if is_accurate(&ball) {
                return Ok(if number.is_plainly_real() { ball.into_real().into() } else { ball });
            }
        }
        Err(Error::undecided("the leading digits of a number"))
    }

    /// Whether this is a sum of monomials that are independent over its coefficients: roots of
    /// primes and powers of `pi`, over the Gaussian rationals. Equal such numbers are identical.
    pub(super) fn is_in_normal_form(&self) -> bool {
        let Repr::Sparse(sparse) = self.repr() else { return true };
        let is_independent = |(atom, exponent): &(Atom, Rational)| match atom.kind() {
            Kind::Radicand(_) => {
                atom.as_prime().is_some()
                    && exponent.as_words().is_some_and(|(n, d)| n > 0 && (n as u64) < d)
            }
            kind => matches!(kind, Kind::Pi),
        };
        sparse.sum.terms().iter().all(|(monomial, coefficient)| {
            coefficient.entries().iter().all(|(angle, _)| angle.is_zero() || angle.is_right())
                && monomial.factors().iter().all(is_independent)
        })
    }

    fn is_plainly_nonzero(&self) -> bool {
        let sum = self.sum();
        match sum.as_term() {
            Some((monomial, coefficient)) if coefficient.as_single().is_some() => monomial
                .factors()
                .iter()
                .all(|(atom, exponent)| exponent.is_negative() || atom.is_plainly_nonzero()),
            _ => !sum.is_empty() && self.is_in_normal_form(),
        }
    }

    /// An equal number, in exponentials and logarithms with no short relation among them.
    pub(super) fn with_relations_applied(&self) -> Number {
        let lowered = self.lowered().unwrap_or_else(|_| self.clone());
        relations::apply(&lowered, 0).unwrap_or(lowered)
    }

    fn examine(&self) -> Verdict {
        let number = self.tidied();
        if number.is_plainly_zero() {
            return Verdict::Zero;
        }
        if let Some(sign) = number.rough().and_then(|rough| rough.sign()) {
            return Verdict::Nonzero((sign as i64).into());
        }
        if number.nature() == Nature::Positive {
            return Verdict::Nonzero(1.into());
        }
        let is_fraction = number.is_nested() || number.count_denominators() >= MANY_DENOMINATORS;
        let by_fraction = || is_fraction.then(|| number.examine_as_fraction())?;
        let by_any_way = || by_fraction().unwrap_or_else(|| number.examine_in_rounds());
        limits::deeper(|| limits::expanding(by_any_way))
    }

    /// For nested or many denominators, which the rounds would clear one by one. `None` if the fraction
    /// is too large.
    fn examine_as_fraction(&self) -> Option<Verdict> {
        // A ball loses a few bits at each level.
        let enough = 128 + 4 * u64::from(self.depth()) + 2 * self.height().min(1024);
        let precisions = self.precisions(128).take_while(|&bits| bits < 2 * enough);
        if let Some(ball) =
            precisions.map(|bits| self.enclosure(bits)).find(|ball| !ball.contains_zero())
        {
            return Some(Verdict::Nonzero(ball));
        }
        if flatten::vanishes_in_words(self) {
            return Some(Verdict::Zero);
        } else if !self.is_nested() && self.count_denominators() > MOST_DENOMINATORS {
            return None;
        }
        let flat = self.flattened(limits::expansion())?;
        let mut is_open = false;
        for numerator in flat.numerators()? {
            match numerator.as_rational().is_none().then(|| numerator.examine_in_rounds()) {
                Some(Verdict::Zero) => return Some(Verdict::Zero),
                None if numerator.is_plainly_zero() => return Some(Verdict::Zero),
                Some(Verdict::Unknown) => is_open = true,
                _ => {}
            }
        }
        Some(if is_open { Verdict::Unknown } else { flat.into_number()?.examine_in_rounds() })
    }

    fn examine_in_rounds(&self) -> Verdict {
        let mut form = self.clone();
        let mut is_spent = false;
        let needs_algebra = !self.is_in_normal_form();
        for (round, bits) in self.precisions(128 + 2 * self.height().min(1024)).enumerate() {
            let ball = self.enclosure(bits);
            if !ball.contains_zero() {
                return Verdict::Nonzero(ball);
            }
            if !needs_algebra || round >= ROUNDS_OF_ALGEBRA {
                continue;
            }
            let prepared = match round {
                0 => limits::with_room(ROOM_TO_EXPAND, || self.lowered().ok()),
                _ => extraction::extract_roots(&form, bits)
                    .and_then(|form| form.in_exponentials().ok()),
            };
            let changed = relations::apply(prepared.as_ref().unwrap_or(&form), round).or(prepared);
            is_spent &= changed.is_none();
            form = changed.unwrap_or(form);
            let is_last = bits >= limits::precision() || round + 1 == ROUNDS_OF_ALGEBRA;
            if !is_spent {
                let mut prover = Prover::new(bits, if is_last { ROUNDS_OF_ALGEBRA } else { round });
                if prover.vanishes(&form) {
                    return Verdict::Zero;
                }
                is_spent = !prover.wants_more;
            }
            if round == 0
                && !self.all_atoms(|atom| !atom.is_special())
                && defined::vanishes(self, bits)
            {
                return Verdict::Zero;
            }
            // Precision is the cheaper way to a difference that is merely small.
            if (round >= 2 || is_last || !ball.is_finite())
                && let Some(verdict) = asymptotic::examine(&form, 2 * bits.clamp(128, 1 << 12))
            {
                return verdict;
            }
        }
        Verdict::Unknown
    }
}

/// One round of algebra, with no search for a sign.
fn proves_zero(number: &Number, bits: u64) -> bool {
    Prover::new(bits, 1).vanishes(&number.with_relations_applied())
}
