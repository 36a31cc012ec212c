//! The roots of a polynomial, as atoms.

use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use exactum_flint::{Ball, ComplexBall, Fraction, IntPoly, RatPoly};

use super::arithmetic::field;
use super::atom::{Atom, Kind, identical_lists};
use super::functions::power::ball_sign;
use super::{Monomial, Number, Sum};
use crate::ring::{Cyclotomic, Rational};
use crate::{Error, Result, limits};

/// Higher powers of a root stay as they are.
const HIGHEST_REDUCED_POWER: i64 = 1 << 16;

/// The roots of a monic polynomial of degree two or more, which are simple and not zero.
pub(super) struct RootSet {
    /// Constant term first, without the leading 1.
    coefficients: Vec<Number>,
    /// The polynomial itself, if it is rational and irreducible.
    minimal: Option<RatPoly>,
    /// Disjoint, one for each root; exactly real where the root is known to be. They stand by
    /// [`slant`], so that a slot depends on the polynomial alone and needs no exact comparison.
    isolating: Vec<ComplexBall>,
    /// For each slot, the number of its root in the language.
    numbers: OnceLock<Vec<usize>>,
}

/// A linear function that separates the roots of any polynomial not built to defeat it.
fn slant(ball: &ComplexBall, bits: u64) -> Ball {
    ball.re().add(&ball.im().mul(&Ball::from_f64(0.058_310_247_916_538_27), bits), bits)
}

impl Number {
    /// The roots of an irreducible integer polynomial of degree two or more, in no stated order.
    pub(crate) fn roots_of_irreducible(polynomial: &IntPoly) -> Result<Vec<Number>> {
        let minimal = RatPoly::from(polynomial);
        let mut coefficients: Vec<Rational> =
            minimal.coefficients().into_iter().map(Rational::from).collect();
        let leading = coefficients.pop().unwrap_or(Rational::ONE);
        let monic = coefficients.into_iter().map(|c| (c / &leading).into()).collect();
        let set = RootSet::with_minimal(monic, Some(minimal))?;
        let x = RatPoly::new(&[Fraction::zero(), Rational::ONE.to_fraction().into_owned()]);
        Ok(set
            .atoms()
            .map(|root| field::element(&root, x.clone()).unwrap_or(root.into()))
            .collect())
    }

    /// The roots of a monic polynomial of degree two or more, given without its leading 1, in no
    /// stated order. They must be simple and not zero.
    pub(crate) fn roots_of_squarefree(coefficients: Vec<Number>) -> Result<Vec<Number>> {
        Ok(RootSet::new(coefficients)?.atoms().map(Number::from).collect())
    }

    /// Orders distinct roots as the language numbers them: the real ones rising, then the others by
    /// real part and by imaginary part.
    pub(crate) fn sort_roots<T>(roots: Vec<(Number, T)>) -> Result<Vec<(Number, T)>> {
        let mut sorted: Vec<(bool, Number, T)> = Vec::new();
        for (root, extra) in roots {
            let is_real =
                root.is_real().known().ok_or_else(|| Error::undecided("whether a root is real"))?;
            let (mut low, mut high) = (0, sorted.len());
            while low < high {
                let middle = usize::midpoint(low, high);
                let (other_is_real, other, _) = &sorted[middle];
                let order = match other_is_real.cmp(&is_real) {
                    Ordering::Equal => root.compare_parts(other)?,
                    unlike => unlike,
                };
                if order.is_lt() { high = middle } else { low = middle + 1 }
            }
            sorted.insert(low, (is_real, root, extra));
        }
        Ok(sorted.into_iter().map(|(_, root, extra)| (root, extra)).collect())
    }

    fn compare_parts(&self, other: &Number) -> Result<Ordering> {
        let difference = self - other;
        let ball = difference.enclosure(64);
        match ball_sign(ball.re()) {
            0 => Ok(match difference.re()?.real_sign()? {
                Ordering::Equal if !ball.im().contains_zero() => ball_sign(ball.im()).cmp(&0),
                Ordering::Equal => difference.im()?.real_sign()?,
                order => order,
            }),
            sign => Ok(sign.cmp(&0)),
        }
    }
}

impl RootSet {
    /// Atoms with the same coefficients are one object, whichever was made first. So all that a set
    /// knows must follow from its coefficients, and not from the way that led to them.
    fn new(coefficients: Vec<Number>) -> Result<Arc<RootSet>> {
        let coefficients: Vec<Number> = coefficients.iter().map(Number::tidied).collect();
        let minimal = if_irreducible(&coefficients);
        RootSet::with_minimal(coefficients, minimal)
    }

    fn with_minimal(coefficients: Vec<Number>, minimal: Option<RatPoly>) -> Result<Arc<RootSet>> {
        if coefficients.len() as u64 > limits::degree() {
            let (degree, most) = (coefficients.len(), limits::degree());
            return Err(Error::new(
                crate::ErrorKind::Undecided,
                format!("roots of degree {degree} are past the degree limit of {most}"),
            ));
        }
        let is_real = minimal.is_some() || coefficients.iter().all(|c| c.is_real().is_true());
        let mut set =
            RootSet { coefficients, minimal, isolating: Vec::new(), numbers: OnceLock::new() };
        let mut guesses = Vec::new();
        for bits in set.coefficients[0].precisions(64) {
            let Some(mut balls) = set.isolate(&mut guesses, bits) else { continue };
            if is_real && set.minimal.is_none() && !mark_real_roots(&mut balls) {
                continue;
            }
            let bits = bits.max(
                balls
                    .iter()
                    .map(|ball| ball.accuracy().clamp(0, 1 << 20) as u64)
                    .max()
                    .unwrap_or(0),
            );
            let mut keyed: Vec<_> =
                balls.into_iter().map(|ball| (slant(&ball, bits), ball)).collect();
            let below = |a: &Ball, b: &Ball| a.midpoint().is_less_than(&b.midpoint());
            keyed.sort_by(|(a, _), (b, _)| below(b, a).cmp(&below(a, b)));
            if keyed.windows(2).all(|pair| pair[0].0.is_less_than(&pair[1].0)) {
                set.isolating = keyed.into_iter().map(|(_, ball)| ball).collect();
                return Ok(Arc::new(set));
            }
        }
        Err(Error::undecided("how the roots of a polynomial lie"))
    }

    fn atoms(self: &Arc<Self>) -> impl Iterator<Item = Atom> {
        (0..self.isolating.len()).map(|slot| Atom::new(Kind::Root(self.clone(), slot)))
    }

    pub fn coefficients(&self) -> &[Number] {
        &self.coefficients
    }

    pub fn minimal_polynomial(&self) -> Option<&RatPoly> {
        self.minimal.as_ref()
    }

    pub fn is_same(&self, other: &RootSet) -> bool {
        identical_lists(&self.coefficients, &other.coefficients)
    }

    /// A Gaussian rational that is nearer to this root than to any other.
    pub fn point_near(&self, slot: usize) -> Number {
        let bits = 2 * self.isolating[slot].accuracy().clamp(32, 1 << 16) as u64;
        let ball = self.enclosure(slot, bits);
        let part = |part: &Ball| {
            Number::from(Rational::from(part.midpoint_fraction(1 << 20).unwrap_or_default()))
        };
        part(ball.re()) + part(ball.im()) * Number::i()
    }

    pub fn is_real(&self, slot: usize) -> bool {
        self.isolating[slot].is_real()
    }

    /// The number of a root in the language, from 1.
    pub fn number_of(self: &Arc<Self>, slot: usize) -> Option<usize> {
        if self.is_real(slot)
            && (0..self.isolating.len())
                .all(|k| self.is_real(k) || !self.isolating[k].im().contains_zero())
        {
            return Some((0..=slot).filter(|&k| self.is_real(k)).count());
        }
        if self.numbers.get().is_none() {
            let sorted = Number::sort_roots(self.atoms().map(Number::from).zip(0usize..).collect());
            // A failure is not kept, since other limits may do better.
            let slots = sorted.ok()?.into_iter().map(|(_, slot)| slot).collect();
            self.numbers.get_or_init(|| slots);
        }
        Some(self.numbers.get()?.iter().position(|&held| held == slot)? + 1)
    }

    /// The root in `target` of a polynomial that is known to have simple roots, one of them there.
    pub fn matching_root(
        self: &Arc<Self>,
        coefficients: Vec<Number>,
        target: impl Fn(u64) -> ComplexBall,
    ) -> Result<Atom> {
        let set = if identical_lists(&coefficients, &self.coefficients) {
            self.clone()
        } else {
            RootSet::new(coefficients)?
        };
        let slot = set.coefficients[0]
            .precisions(64)
            .find_map(|bits| only_overlap(&set.isolating, &target(bits)));
        slot.map(|slot| Atom::new(Kind::Root(set, slot)))
            .ok_or_else(|| Error::undecided("which root of a polynomial is meant"))
    }

    pub fn coefficient_enclosures(&self, bits: u64) -> Vec<ComplexBall> {
        self.coefficients.iter().map(|c| c.enclosure(bits)).chain([1.into()]).collect()
    }

    fn isolate(&self, guesses: &mut Vec<ComplexBall>, bits: u64) -> Option<Vec<ComplexBall>> {
        limits::checkpoint();
        if let Some(minimal) = &self.minimal {
            return minimal.numerator().complex_roots(bits);
        }
        let steps = 4 * self.coefficients.len() as u64 + bits.min(2048);
        let (balls, isolated) =
            ComplexBall::find_roots(&self.coefficient_enclosures(bits), guesses, steps, bits);
        guesses.clone_from(&balls);
        isolated.then_some(balls)
    }

    pub fn enclosure(&self, slot: usize, bits: u64) -> ComplexBall {
        let known = &self.isolating[slot];
        if known.accuracy() >= bits as i64 {
            return known.rounded(bits);
        }
        let is_ours = |ball: &ComplexBall| only_overlap(&self.isolating, ball) == Some(slot);
        let is_sharp = |ball: &ComplexBall| ball.accuracy() >= bits as i64 / 2;
        // Horner's rule on rectangles can lose half a bit at each step.
        let spare = 64 + self.coefficients.len() as u64;
        let refined =
            self.newton(known, bits, spare).filter(|ball| is_ours(ball) && is_sharp(ball));
        let again = || self.isolate(&mut self.isolating.clone(), bits)?.into_iter().find(is_ours);
        refined.or_else(again).unwrap_or_else(|| known.clone())
    }

    /// A ball that holds some root, near `start` if all goes well.
    fn newton(&self, start: &ComplexBall, wanted: u64, spare: u64) -> Option<ComplexBall> {
        let bits = wanted + spare;
        let coefficients = self.coefficient_enclosures(bits);
        let mut point = start.midpoint();
        let mut working = start.accuracy().clamp(32, bits as i64) as u64;
        for _ in 0..bits.ilog2() + 8 {
            limits::tick(working as usize);
            working = (2 * working).max(spare + 64).min(bits);
            let (value, slope) = point.evaluate_with_derivative(&coefficients, working);
            let step = value.div(&slope, working);
            if !step.is_finite() {
                return None;
            }
            if working == bits
                && (step.contains_zero()
                    || step.magnitude() < point.magnitude().saturating_sub(wanted as i64 + 16))
            {
                // `p'/p` is the sum of `1/(z - root)`, so some root is within `degree*|p/p'|`.
                return Some(
                    point.widened(
                        &step.abs(32).mul(&Ball::from(self.coefficients.len() as i64), 32),
                    ),
                );
            }
            point = point.sub(&step, working).midpoint();
        }
        None
    }

    /// `root^exponent` in powers from 0 to below the degree, unless it is one of them.
    pub fn reduced_power(&self, root: &Atom, exponent: i64) -> Option<Sum> {
        let degree = self.coefficients.len() as i64;
        if (0..degree).contains(&exponent) || exponent.abs() > HIGHEST_REDUCED_POWER {
            return None;
        }
        let power = |k: i64| {
            Number::from((
                Monomial::from_reduced((k > 0).then(|| (root.clone(), k.into()))),
                Cyclotomic::one(),
            ))
        };
        let value = match exponent {
            -1 => {
                let higher = self.coefficients[1..].iter().zip(0..).map(|(c, k)| c * power(k));
                -(higher.sum::<Number>() + power(degree - 1))
                    * self.coefficients[0].invert().ok()?
            }
            _ if exponent == degree => {
                -self.coefficients.iter().zip(0..).map(|(c, k)| c * power(k)).sum::<Number>()
            }
            _ if (degree..2 * degree).contains(&exponent) => (degree..=exponent)
                .fold(power(degree - 1), |value, _| value.expand_product(&power(1))),
            _ => {
                let base = root.power(exponent.signum().into());
                base.can_expand_power(exponent.unsigned_abs())
                    .then(|| base.expand_power(exponent.unsigned_abs()))?
            }
        };
        Some(value.sum().into_owned())
    }
}

/// The monic polynomial with these lower coefficients, if it is rational and irreducible.
fn if_irreducible(coefficients: &[Number]) -> Option<RatPoly> {
    if coefficients.len() as u64 > limits::degree() {
        return None;
    }
    let fraction = |c: &Number| Some(c.as_rational()?.to_fraction().into_owned());
    let monic: Vec<_> =
        coefficients.iter().chain([&Number::one()]).map(fraction).collect::<Option<_>>()?;
    match &RatPoly::new(&monic).numerator().factor()[..] {
        [(whole, 1)] => Some(whole.into()),
        _ => None,
    }
}

fn only_overlap(balls: &[ComplexBall], target: &ComplexBall) -> Option<usize> {
    let mut overlapping = (0..balls.len()).filter(|&k| balls[k].overlaps(target));
    overlapping.next().filter(|_| overlapping.next().is_none())
}

/// For a real polynomial. The conjugate of a root is a root, so one whose mirrored ball meets only
/// its own is real. Says whether every root is now known to be real or not.
fn mark_real_roots(balls: &mut [ComplexBall]) -> bool {
    (0..balls.len()).all(|k| {
        let is_real = only_overlap(balls, &balls[k].conj()) == Some(k);
        if is_real {
            balls[k] = balls[k].re().clone().into();
        }
        is_real || !balls[k].im().contains_zero()
    })
}
