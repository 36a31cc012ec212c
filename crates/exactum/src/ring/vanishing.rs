//! The relations among roots of unity.
//!
//! All of them follow from `exp(pi*i) = -1` and, for each odd prime `p`, from the vanishing of the
//! sum over a regular `p`-gon. So a sum keeps its value when one number is taken from all `p`
//! coefficients of a polygon. Clearing the last corner of every polygon gives coordinates in a
//! basis. A prime above the number of terms leaves a corner of each polygon empty, so it cannot help
//! a sum to vanish and is passed over.

use exactum_flint::Integer;

use super::cyclotomic::signed;
use super::{Angle, Cyclotomic, Rational};
use crate::limits;

/// Protects memory.
const MOST_BASIS_TERMS: usize = 1 << 20;

impl Cyclotomic {
    /// Whether [`Cyclotomic::shortened`] could find anything.
    #[inline]
    pub fn may_shorten(&self) -> bool {
        let has_odd_order = |(angle, _): &(Angle, Rational)| !matches!(angle, Angle::Small(k, n) if *k == 0 || n.is_power_of_two());
        self.entries().len() > 1 && self.entries().iter().any(has_odd_order)
    }

    /// An equal sum with fewer terms, if one is found. Zero becomes empty and a rational one term,
    /// wherever [`Cyclotomic::in_basis`] succeeds.
    pub fn shortened(&self) -> Option<Cyclotomic> {
        if !self.may_shorten() {
            return None;
        }
        let primes = self.odd_primes(2 * self.entries().len() as u64);
        let thin =
            |sum: Cyclotomic| primes.iter().fold(sum, |sum, &p| sum.without_polygons(p, commonest));
        let mut best = thin(self.clone());
        if primes.len() > 1
            && best.entries().len() > 1
            && let Some(other) = best.in_basis().map(thin)
            && other.entries().len() < best.entries().len()
        {
            best = other;
        }
        (best.entries().len() < self.entries().len()).then_some(best)
    }

    /// An equal sum that is empty if the value is zero and one term if it is rational.
    /// `None` if that takes too many terms.
    pub fn in_basis(&self) -> Option<Cyclotomic> {
        let primes = self.odd_primes(self.entries().len() as u64 + 1);
        primes.into_iter().try_fold(self.clone(), |sum, p| {
            let last_corners =
                sum.entries().iter().filter(|(angle, _)| corner(angle, p) == p - 1).count();
            (sum.entries().len() + last_corners * p as usize <= MOST_BASIS_TERMS)
                .then(|| sum.without_polygons(p, last))
        })
    }

    /// The odd primes up to `bound` that divide the order of a root, rising.
    fn odd_primes(&self, bound: u64) -> Vec<u64> {
        let mut primes = Vec::new();
        let mut orders = Vec::new();
        for (angle, _) in self.entries() {
            match angle {
                Angle::Small(_, order) if orders.last() != Some(order) => orders.push(*order),
                Angle::Small(..) => {}
                Angle::Large(value) => {
                    let order = value.denominator();
                    let divides = |p: &u64| order.mod_word(*p) == 0 && Integer::from(*p).is_prime();
                    primes.extend((3..=bound).step_by(2).filter(divides));
                }
            }
        }
        orders.sort_unstable();
        orders.dedup();
        let factors = orders.into_iter().flat_map(|order| exactum_flint::factor_word(order.into()));
        primes.extend(factors.map(|(p, _)| p).filter(|p| (3..=bound).contains(p)));
        primes.sort_unstable();
        primes.dedup();
        primes
    }

    /// Takes from every corner of each `p`-gon what `choose` picks for that polygon.
    fn without_polygons(
        self,
        p: u64,
        choose: fn(&[Corner], u64) -> Option<&Rational>,
    ) -> Cyclotomic {
        limits::tick(self.entries().len());
        let step = |corners: u64| Angle::new(&Rational::new(2 * corners, p));
        let moved = |angle: &Angle, value: &Rational, corners: u64| {
            let (by, negate) = match u32::try_from(p) {
                Ok(order) => {
                    (Angle::Small((2 * corners % p) as u32, order), 2 * corners / p % 2 == 1)
                }
                Err(_) => step(corners),
            };
            let (angle, wrapped) = angle.plus(&by);
            (angle, signed(value.clone(), negate != wrapped))
        };
        let mut corners: Vec<Corner> = self
            .entries()
            .iter()
            .map(|(angle, value)| {
                let index = corner(angle, p);
                let (polygon, value) = moved(angle, value, p - index);
                Corner { polygon, index, value }
            })
            .collect();
        corners.sort_unstable_by(|a, b| a.polygon.cmp(&b.polygon).then(a.index.cmp(&b.index)));
        let mut entries = Vec::new();
        for polygon in corners.chunk_by(|a, b| a.polygon == b.polygon) {
            let first = &polygon[0].polygon;
            let Some(common) = choose(polygon, p) else {
                entries.extend(polygon.iter().map(|held| moved(first, &held.value, held.index)));
                continue;
            };
            let mut held = polygon.iter().peekable();
            for index in 0..p {
                let value = held
                    .next_if(|held| held.index == index)
                    .map_or_else(|| -common, |held| &held.value - common);
                if !value.is_zero() {
                    entries.push(moved(first, &value, index));
                }
            }
        }
        Cyclotomic::from_entries(entries)
    }
}

/// The term `value * exp(pi*i*(polygon + 2*index/p))`.
struct Corner {
    polygon: Angle,
    index: u64,
    value: Rational,
}

fn last(polygon: &[Corner], p: u64) -> Option<&Rational> {
    polygon.last().filter(|corner| corner.index == p - 1).map(|corner| &corner.value)
}

/// The value whose removal leaves the fewest terms, if that is fewer than now.
fn commonest(polygon: &[Corner], p: u64) -> Option<&Rational> {
    let empty = p as usize - polygon.len();
    if polygon.len() <= empty {
        return None;
    }
    let mut values: smallvec::SmallVec<[&Rational; 8]> =
        polygon.iter().map(|corner| &corner.value).collect();
    values.sort_unstable();
    let (count, value) = values.chunk_by(|a, b| a == b).map(|run| (run.len(), run[0])).max()?;
    (count > empty).then_some(value)
}

/// Which corner of its `p`-gon a root is: the top digit of the `p`-part of its turn. The sign of
/// the root does not matter, and one step of `2/p` in the angle adds one.
fn corner(angle: &Angle, p: u64) -> u64 {
    let (numerator, mut rest) = match angle {
        Angle::Small(numerator, order) if u64::from(*order) % p != 0 || *numerator == 0 => {
            return 0;
        }
        Angle::Small(numerator, order) => {
            return small_corner((*numerator).into(), 2 * u64::from(*order), p);
        }
        Angle::Large(value) => (value.numerator(), value.denominator().shifted_left(1)),
    };
    let (prime, mut power) = (Integer::from(p), Integer::one());
    while rest.is_divisible_by(&prime) {
        (rest, power) = (rest.div_floor(&prime), power * &prime);
    }
    let part = (numerator * rest.inverse_mod(&power).unwrap_or_default()).mod_floor(&power);
    (part * prime).div_floor(&power).mod_word(p)
}

fn small_corner(numerator: u64, mut rest: u64, p: u64) -> u64 {
    let mut power = 1;
    while rest.is_multiple_of(p) {
        (rest, power) = (rest / p, power * p);
    }
    // The extended Euclidean algorithm, for the inverse of `rest` modulo `power`.
    let (mut a, mut b, mut u, mut v) = ((rest % power) as i64, power as i64, 1i64, 0i64);
    while b != 0 {
        (a, b, u, v) = (b, a % b, v, u - a / b * v);
    }
    numerator % power * u.rem_euclid(power as i64) as u64 % power / (power / p)
}

#[cfg(test)]
mod tests {
    use super::super::merge::Summand;
    use super::*;

    #[test]
    fn shortening_keeps_the_value_and_finds_every_zero() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..300 {
            let order = [6, 15, 45, 105, 60, 3 << 40][random.usize(..6)];
            let mut sum = Cyclotomic::default();
            for _ in 0..random.usize(1..6) {
                let (start, scale) = (
                    Rational::new(random.i64(0..2 * order), order),
                    Rational::from(random.i64(1..4)),
                );
                let p = [3, 5, 7][random.usize(..3)];
                for k in 0..p {
                    sum.add_signed(
                        &Cyclotomic::root_of_unity(&(&start + Rational::new(2 * k, p)))
                            .scaled(&scale),
                        false,
                    );
                }
            }
            assert!(sum.shortened().unwrap_or(sum.clone()).is_zero(), "{sum:?}");
            sum.add_signed(&Cyclotomic::one(), false);
            assert_eq!(sum.shortened().unwrap_or(sum.clone()), Cyclotomic::one());
            sum.add_signed(
                &Cyclotomic::root_of_unity(&Rational::new(random.i64(0..order), order)),
                false,
            );
            assert!(
                sum.shortened().unwrap_or(sum.clone()).enclosure(200).overlaps(&sum.enclosure(200))
            );
        }
    }
}
