//! Sums of roots of unity with rational coefficients.

use std::cmp::Ordering;

use exactum_flint::{ComplexBall, Fraction, IntPoly, RatPoly, factor_word};
use smallvec::{SmallVec, smallvec};

use super::merge::{self, Sparse, Summand};
use super::{Angle, Rational, word_lcm};
use crate::limits;

/// A sum of roots of unity. Arithmetic uses only `exp(pi*i) = -1`, so a sum can be zero without
/// being empty until [`Cyclotomic::shortened`] is called.
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Cyclotomic(Sparse<Angle, Rational>);

impl Clone for Cyclotomic {
    /// Most have one entry, for which the general copy is several times slower.
    #[inline]
    fn clone(&self) -> Cyclotomic {
        Cyclotomic(match self.entries() {
            [entry] => SmallVec::from_buf([entry.clone()]),
            entries => SmallVec::from_vec(entries.to_vec()),
        })
    }
}

impl Summand for Rational {
    #[inline]
    fn is_zero(&self) -> bool {
        self.is_zero()
    }

    #[inline]
    fn add_signed(&mut self, other: &Rational, negate: bool) {
        if negate { *self -= other } else { *self += other }
    }

    fn negated(&self) -> Rational {
        -self
    }
}

impl Summand for Cyclotomic {
    #[inline]
    fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    fn add_signed(&mut self, other: &Cyclotomic, negate: bool) {
        if let ([(angle, sum)], [(same, value)]) = (self.0.as_mut_slice(), other.entries())
            && angle == same
        {
            sum.add_signed(value, negate);
            if sum.is_zero() {
                self.0.clear();
            }
        } else {
            merge::add_into(&mut self.0, &other.0, negate);
        }
    }

    #[inline]
    fn negated(&self) -> Cyclotomic {
        let mut negated = self.clone();
        negated.0.iter_mut().for_each(|(_, value)| *value = -&*value);
        negated
    }
}

#[inline]
pub(super) fn signed(value: Rational, negate: bool) -> Rational {
    if negate { -value } else { value }
}

impl Cyclotomic {
    pub fn one() -> Cyclotomic {
        Rational::ONE.into()
    }

    #[inline]
    pub fn single(angle: Angle, scale: Rational) -> Cyclotomic {
        Cyclotomic(if scale.is_zero() {
            SmallVec::new()
        } else {
            SmallVec::from_buf([(angle, scale)])
        })
    }

    /// `exp(pi*i*t)`.
    pub fn root_of_unity(t: &Rational) -> Cyclotomic {
        let (angle, negate) = Angle::new(t);
        Cyclotomic::single(angle, signed(Rational::ONE, negate))
    }

    pub fn from_entries(entries: impl IntoIterator<Item = (Angle, Rational)>) -> Cyclotomic {
        Cyclotomic(merge::collect(entries.into_iter().collect()))
    }

    /// From entries with rising angles and no zero.
    #[inline]
    pub fn from_sorted(entries: impl IntoIterator<Item = (Angle, Rational)>) -> Cyclotomic {
        Cyclotomic(entries.into_iter().collect())
    }

    /// By rising angle, with no zero among them.
    #[inline]
    pub fn entries(&self) -> &[(Angle, Rational)] {
        &self.0
    }

    #[inline]
    pub fn as_single(&self) -> Option<(&Angle, &Rational)> {
        match self.entries() {
            [(angle, scale)] => Some((angle, scale)),
            _ => None,
        }
    }

    #[inline]
    pub fn as_rational(&self) -> Option<&Rational> {
        self.as_single().and_then(|(angle, scale)| angle.is_zero().then_some(scale))
    }

    /// The real and imaginary parts, if this is written as `a + b*i`.
    pub fn as_gaussian(&self) -> Option<(Rational, Rational)> {
        let mut parts = (Rational::ZERO, Rational::ZERO);
        for (angle, value) in self.entries() {
            match angle {
                _ if angle.is_zero() => parts.0 = value.clone(),
                _ if angle.is_right() => parts.1 = value.clone(),
                _ => return None,
            }
        }
        Some(parts)
    }

    /// The least `n` such that each root is a power of `exp(pi*i/n)`, if it fits a word.
    pub fn order(&self) -> Option<u64> {
        self.entries().iter().try_fold(1, |order, (angle, _)| word_lcm(order, angle.words()?.1))
    }

    /// `self * scale * exp(pi*i*by)`, for a scale that is not zero.
    #[inline]
    pub fn rotated(&self, by: &Angle, scale: &Rational) -> Cyclotomic {
        let turn = |(angle, value): &(Angle, Rational)| {
            let (angle, negate) = angle.plus(by);
            ((angle, signed(value * scale, negate)), negate)
        };
        if let [entry] = self.entries() {
            return Cyclotomic(SmallVec::from_buf([turn(entry).0]));
        }
        let mut wrapped = 0;
        let mut entries: Vec<_> = self
            .entries()
            .iter()
            .map(turn)
            .map(|(entry, negate)| {
                wrapped += usize::from(negate);
                entry
            })
            .collect();
        entries.rotate_right(wrapped);
        Cyclotomic(SmallVec::from_vec(entries))
    }

    /// `self += other * scale * exp(pi*i*by)`, for a scale that is not zero.
    #[inline]
    pub fn add_rotated(&mut self, other: &Cyclotomic, by: &Angle, scale: &Rational) {
        // Each insertion moves the later entries, so many into a long sum are better merged at once.
        if self.0.len() > 128 && other.0.len() > 8 {
            return self.add_signed(&other.rotated(by, scale), false);
        }
        for (angle, value) in other.entries() {
            let (angle, negate) = angle.plus(by);
            match self.find(&angle) {
                Ok(at) => {
                    let sum = &mut self.0[at].1;
                    sum.add_product(value, scale, negate);
                    if sum.is_zero() {
                        self.0.remove(at);
                    }
                }
                Err(at) => {
                    if self.0.len() == self.0.capacity() {
                        self.0.reserve(self.0.len().max(3));
                    }
                    self.0.insert(at, (angle, signed(value * scale, negate)));
                }
            }
        }
    }

    /// As a binary search, but beginning with a few steps from where the angle is likely to be.
    #[inline(always)]
    fn find(&self, angle: &Angle) -> Result<usize, usize> {
        let entries = self.entries();
        let Some(last) = entries.len().checked_sub(1) else { return Err(0) };
        let mut at = angle.rank_among(entries.len()).min(last);
        let side = entries[at].0.cmp(angle);
        for _ in 0..4 {
            match side {
                Ordering::Equal => return Ok(at),
                Ordering::Less if at == last => return Err(at + 1),
                Ordering::Greater if at == 0 => return Err(0),
                Ordering::Less => at += 1,
                Ordering::Greater => at -= 1,
            }
            match entries[at].0.cmp(angle) {
                Ordering::Equal => return Ok(at),
                next if next != side => return Err(at + usize::from(next.is_lt())),
                _ => {}
            }
        }
        entries.binary_search_by(|(held, _)| held.cmp(angle))
    }

    pub fn scaled(&self, scale: &Rational) -> Cyclotomic {
        if scale.is_zero() { Cyclotomic::default() } else { self.rotated(&Angle::ZERO, scale) }
    }

    #[inline]
    pub fn mul(&self, other: &Cyclotomic) -> Cyclotomic {
        match (self.as_single(), other.as_single()) {
            (_, Some((angle, scale))) => self.rotated(angle, scale),
            (Some((angle, scale)), _) => other.rotated(angle, scale),
            _ => self.mul_sums(other),
        }
    }

    fn mul_sums(&self, other: &Cyclotomic) -> Cyclotomic {
        let (short, long) =
            if self.0.len() <= other.0.len() { (self, other) } else { (other, self) };
        if short.0.len() <= 8 {
            let mut product = Cyclotomic::default();
            for (angle, scale) in short.entries() {
                product.add_signed(&long.rotated(angle, scale), false);
            }
            return product;
        }
        let order = self.order().zip(other.order()).and_then(|(a, b)| word_lcm(a, b));
        if let Some(order) = order
            .filter(|&order| order < 1 << 24 && order as usize <= short.0.len() * long.0.len() / 4)
        {
            limits::tick(order as usize);
            return Cyclotomic::from_dense(&(self.dense(order) * other.dense(order)), order);
        }
        Cyclotomic::from_entries(short.entries().iter().flat_map(|(angle, scale)| {
            limits::tick(long.0.len());
            long.rotated(angle, scale).0
        }))
    }

    /// As a polynomial in `exp(pi*i/order)`, for a multiple of the order.
    fn dense(&self, order: u64) -> RatPoly {
        let mut dense = vec![Fraction::zero(); order as usize];
        for (angle, value) in self.entries() {
            let (numerator, denominator) = angle.words().unwrap_or((0, 1));
            dense[(numerator * (order / denominator)) as usize] = value.to_fraction().into_owned();
        }
        RatPoly::new(&dense)
    }

    fn from_dense(polynomial: &RatPoly, order: u64) -> Cyclotomic {
        let entry = |(value, k): (Fraction, u64)| {
            (
                Angle::Small((k % order) as u32, order as u32),
                signed(value.into(), k / order % 2 == 1),
            )
        };
        Cyclotomic::from_entries(polynomial.coefficients().into_iter().zip(0..).map(entry))
    }

    pub fn conj(&self) -> Cyclotomic {
        Cyclotomic::from_entries(self.entries().iter().map(|(angle, value)| {
            let (angle, negate) = angle.opposite();
            (angle, signed(value.clone(), negate))
        }))
    }

    /// Whether the value is real. `false` is proved too, unless the sum is too large to shorten.
    pub fn is_real(&self) -> bool {
        if let Some((angle, _)) = self.as_single() {
            return angle.is_zero();
        }
        let mut difference = self.conj();
        difference.add_signed(self, true);
        difference.shortened().as_ref().unwrap_or(&difference).is_zero()
    }

    /// The inverse, unless this is zero or lies in a field of degree above `most_degree`.
    pub fn recip(&self, most_degree: u64) -> Option<Cyclotomic> {
        let (first, _) = self.entries().first()?;
        let (back, negate) = first.opposite();
        let sign = signed(Rational::ONE, negate);
        if let Some((_, scale)) = self.as_single() {
            return Some(Cyclotomic(smallvec![(back, sign / scale)]));
        }
        if let Some((re, im)) = self.as_gaussian() {
            return Some(self.conj().scaled(&(&re * &re + &im * &im).recip()));
        }
        // Dividing by one of the roots can only make the field smaller.
        let turned = self.rotated(&back, &sign);
        let order = u32::try_from(turned.order()?).ok().filter(|&order| order < 1 << 30)?;
        // For a root `w` of order `n > 1`, `1/(1 - w)` is the sum of `-k*w^k/n` over `k < n`.
        if let [(_, a), (angle, b)] = turned.entries()
            && a.abs() == b.abs()
            && u64::from(order) <= 16 * most_degree
        {
            let turn = angle.value() + Rational::from(i64::from(a == b));
            let n = (&turn * Rational::half()).denominator().to_i64()?;
            let terms = (1..n).flat_map(|k| {
                Cyclotomic::root_of_unity(&(&turn * Rational::from(k))).scaled(&k.into()).0
            });
            return Some(
                Cyclotomic::from_entries(terms).rotated(&back, &(-sign / (a * Rational::from(n)))),
            );
        }
        let degree: u64 = factor_word(2 * u64::from(order))
            .iter()
            .map(|&(p, e)| (p - 1) * p.pow(e as u32 - 1))
            .product();
        if degree > most_degree {
            return None;
        }
        limits::checkpoint();
        let inverse = turned
            .dense(order.into())
            .inverse_mod(&RatPoly::from(&IntPoly::cyclotomic(2 * order)))?;
        Some(Cyclotomic::from_dense(&inverse, order.into()).rotated(&back, &sign))
    }

    pub fn enclosure(&self, bits: u64) -> ComplexBall {
        if let Some((re, im)) = self.as_gaussian() {
            return ComplexBall::new(re.enclosure(bits), im.enclosure(bits));
        }
        let mut sum = ComplexBall::zero();
        for (angle, value) in self.entries() {
            limits::tick(bits as usize / 16);
            let root = ComplexBall::root_of_unity(&angle.value().to_fraction(), bits);
            sum.add_product(&root, &value.enclosure(bits).into(), bits);
        }
        sum
    }
}

impl From<Rational> for Cyclotomic {
    #[inline]
    fn from(value: Rational) -> Cyclotomic {
        Cyclotomic::single(Angle::ZERO, value)
    }
}
