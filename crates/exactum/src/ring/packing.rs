//! Handing sums to FLINT as polynomials with integer exponents and coefficients.
//!
//! FLINT sees no rule of any generator. So a product or an exact quotient that it finds holds for the
//! values too, but it misses the divisors that depend on a rule.

use exactum_flint::{Fraction, Integer, MultiPoly};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::cyclotomic::signed;
use super::monomial::Reduced;
use super::{Angle, Cyclotomic, Generator, Monomial, Rational, Sum, word_lcm};
use crate::effort::PACKED_EXPONENT;
use crate::limits;

/// Past these a packed exponent is longer than the sparse monomial that it stands for.
const MOST_GENERATORS: usize = 48;

/// The variables that follow the generators: a root of unity, and the index in a list of sums.
const EXTRA_VARIABLES: usize = 2;

/// A choice of variables that serves some sums.
pub(crate) struct Packing<G> {
    /// Each generator with the `d` such that its variable is `g^(1/d)`.
    generators: Vec<(G, u64)>,
    /// The root of unity is `exp(pi*i/order)`.
    order: u32,
}

/// `polynomial * monomial / denominator`, where the exponents of the monomial are the offsets.
pub(crate) struct Packed {
    pub polynomial: MultiPoly,
    offsets: Vec<i64>,
    denominator: Integer,
}

impl Packed {
    pub fn times(&self, other: &Packed) -> Packed {
        Packed {
            polynomial: &self.polynomial * &other.polynomial,
            offsets: self.offsets.iter().zip(&other.offsets).map(|(a, b)| a + b).collect(),
            denominator: &self.denominator * &other.denominator,
        }
    }

    /// The exact quotient by a polynomial with integer coefficients, if there is one. It may be missed
    /// if it has more than `most_terms`.
    pub fn over(&self, other: &Packed, most_terms: usize) -> Option<Packed> {
        Some(Packed {
            polynomial: other
                .denominator
                .is_one()
                .then(|| self.polynomial.short_quotient(&other.polynomial, most_terms as u64))??,
            offsets: self.offsets.iter().zip(&other.offsets).map(|(a, b)| a - b).collect(),
            denominator: self.denominator.clone(),
        })
    }

    /// The same monomial and denominator, with another polynomial.
    pub fn with(&self, polynomial: MultiPoly) -> Packed {
        Packed { polynomial, offsets: self.offsets.clone(), denominator: self.denominator.clone() }
    }
}

impl<G: Generator> Packing<G> {
    /// `None` if the sums have too many generators or too large exponents.
    pub fn new<'a>(sums: impl IntoIterator<Item = &'a Sum<G>> + Clone) -> Option<Packing<G>>
    where
        G: 'a,
    {
        let mut generators: Vec<(G, u64)> = Vec::new();
        let mut order = 1;
        let mut largest = 0;
        for sum in sums {
            for (generator, exponent) in sum.powers() {
                let (numerator, denominator) = exponent.as_words()?;
                largest = largest.max(numerator.unsigned_abs());
                match generators.binary_search_by(|(held, _)| held.cmp(generator)) {
                    Ok(at) => generators[at].1 = word_lcm(generators[at].1, denominator)?,
                    Err(at) if generators.len() < MOST_GENERATORS => {
                        generators.insert(at, (generator.clone(), denominator))
                    }
                    Err(_) => return None,
                }
            }
            order = sum
                .terms()
                .iter()
                .try_fold(order, |order, (_, coefficient)| word_lcm(order, coefficient.order()?))?;
        }
        let fits = order <= PACKED_EXPONENT
            && generators.iter().all(|(_, d)| d.saturating_mul(largest) <= PACKED_EXPONENT);
        fits.then_some(Packing { generators, order: order as u32 })
    }

    /// Packs sums that this packing was made for, as the coefficients of one more variable.
    pub fn pack(&self, sums: &[&Sum<G>]) -> Packed {
        let count = self.generators.len();
        let exponents = |monomial: &Monomial<G>| {
            let mut factors = monomial.factors().iter().peekable();
            let exponent = |(generator, scale): &(G, u64)| {
                let words =
                    factors.next_if(|(held, _)| held == generator).and_then(|(_, e)| e.as_words());
                words.map_or(0, |(numerator, denominator)| numerator * (scale / denominator) as i64)
            };
            self.generators.iter().map(exponent).collect::<SmallVec<[i64; 12]>>()
        };
        let terms = sums
            .iter()
            .zip(0u64..)
            .flat_map(|(sum, index)| sum.terms().iter().map(move |term| (term, index)));
        let rows: Vec<_> = terms
            .map(|((monomial, coefficient), index)| (exponents(monomial), coefficient, index))
            .collect();
        let offsets: Vec<i64> =
            (0..count).map(|k| rows.iter().map(|row| row.0[k]).min().unwrap_or(0)).collect();
        let fractions =
            sums.iter().flat_map(|sum| sum.rationals()).filter(|value| !value.is_integer());
        let denominator =
            fractions.fold(Integer::one(), |common, value| common.lcm(&value.denominator()));
        let entries = rows.iter().flat_map(|(row, coefficient, index)| {
            let (offsets, denominator) = (&offsets, &denominator);
            coefficient.entries().iter().map(move |(angle, value)| {
                let turn = angle.words().map_or(0, |(n, d)| n * (u64::from(self.order) / d));
                let shifted =
                    row.iter().zip(offsets).map(|(exponent, offset)| (exponent - offset) as u64);
                let value = value.to_fraction();
                let integer = if denominator.is_one() {
                    value.numerator().clone()
                } else {
                    value.numerator() * denominator.div_floor(value.denominator())
                };
                (shifted.chain([turn, *index]).collect::<SmallVec<[u64; 14]>>(), integer)
            })
        });
        Packed {
            polynomial: MultiPoly::from_terms(count + EXTRA_VARIABLES, entries),
            offsets,
            denominator,
        }
    }

    /// A polynomial in these variables, alone.
    pub fn unpack_polynomial(&self, polynomial: MultiPoly) -> Vec<Sum<G>> {
        self.unpack(&Packed {
            polynomial,
            offsets: vec![0; self.generators.len()],
            denominator: Integer::one(),
        })
    }

    pub fn unpack_one(&self, packed: &Packed) -> Sum<G> {
        self.unpack(packed).pop().unwrap_or(Sum::zero())
    }

    /// The coefficients of the last variable, reduced by the generators' rules.
    pub fn unpack(&self, packed: &Packed) -> Vec<Sum<G>> {
        let count = self.generators.len();
        let mut monomials: FxHashMap<Vec<u64>, (usize, Rational)> = FxHashMap::default();
        let mut distinct: FxHashMap<Monomial<G>, usize> = FxHashMap::default();
        let mut shapes: Vec<Sum<G>> = Vec::new();
        let mut totals: FxHashMap<(usize, usize, u32), Integer> = FxHashMap::default();
        for (mut exponents, coefficient) in packed.polynomial.terms() {
            limits::tick(1);
            let (turn, index) = (exponents[count], exponents[count + 1] as usize);
            exponents.truncate(count);
            // Powers that differ by integer factors, such as 1 and sqrt(2)^2, share a shape.
            let (shape, scale) = monomials.entry(exponents).or_insert_with_key(|exponents| {
                let mut reduced = self.reduce(exponents, &packed.offsets);
                let mut shape = shapes.len();
                let mut scale = Rational::ONE;
                if reduced.cofactors.is_empty() && reduced.scale.is_integer() {
                    scale = std::mem::replace(&mut reduced.scale, Rational::ONE);
                    shape = *distinct.entry(reduced.monomial.clone()).or_insert(shape);
                }
                if shape == shapes.len() {
                    shapes.push(Sum::from_reduced(Cyclotomic::one(), reduced));
                }
                (shape, scale)
            });
            let order = u64::from(self.order);
            let scale = signed(scale.clone(), turn / order % 2 == 1);
            totals
                .entry((index, *shape, (turn % order) as u32))
                .or_default()
                .add_product(coefficient, scale.to_fraction().numerator());
        }
        let mut totals: Vec<_> = totals.into_iter().filter(|(_, total)| !total.is_zero()).collect();
        totals.sort_unstable_by_key(|(key, _)| *key);
        let mut sums = vec![Vec::new(); totals.last().map_or(0, |((index, ..), _)| index + 1)];
        for run in totals.chunk_by_mut(|(a, _), (b, _)| (a.0, a.1) == (b.0, b.1)) {
            let (index, shape, _) = run[0].0;
            let coefficient =
                Cyclotomic::from_entries(run.iter_mut().map(|((.., turn), total)| {
                    let value = if packed.denominator.is_one() {
                        std::mem::take(total).into()
                    } else {
                        Fraction::new(total, &packed.denominator).unwrap_or_default()
                    };
                    (Angle::Small(*turn, self.order), value.into())
                }));
            sums[index].extend(
                shapes[shape].map_coefficients(|factor| coefficient.mul(factor)).into_terms(),
            );
        }
        sums.into_iter().map(Sum::from_terms).collect()
    }

    fn reduce(&self, exponents: &[u64], offsets: &[i64]) -> Reduced<G> {
        let powers = self.generators.iter().zip(exponents).zip(offsets).filter_map(
            |(((generator, scale), &exponent), offset)| {
                let exponent = exponent as i64 + offset;
                (exponent != 0).then(|| {
                    (generator.clone(), Rational::from(exponent) / Rational::from(*scale as i64))
                })
            },
        );
        Monomial::from_powers(powers)
    }
}
