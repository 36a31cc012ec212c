//! Estimates of what operations on polynomials in several variables will cost.

use flint3_sys::*;

use super::MultiPoly;
use crate::cost::{self, Call, Cost, words};

/// Up to so many words, the plain count of pairs of terms is a good enough bound on a product.
const PLAINLY_SMALL: u64 = 1 << 14;

/// A resultant is taken to be dense in so many variables. In more, that bound is far too high.
const DENSE_VARIABLES: usize = 3;

/// The ways to choose `times` of `kinds` things with repetition.
fn multisets(kinds: u64, times: u64) -> u64 {
    let (few, many) = (kinds.saturating_sub(1).min(times), kinds.saturating_sub(1).max(times));
    // The cast saturates, and 64 factors of at least 2 are enough for that.
    (1..=few.min(64)).map(|k| (many as f64 + k as f64) / k as f64).product::<f64>().ceil() as u64
}

fn product(factors: impl IntoIterator<Item = u64>) -> u64 {
    factors.into_iter().fold(1, u64::saturating_mul)
}

/// The most terms that a polynomial has with these degrees and this total degree.
fn most_terms(degrees: impl IntoIterator<Item = u64>, total: u64) -> u64 {
    let spans: Vec<u64> =
        degrees.into_iter().filter(|&degree| degree > 0).map(|d| d.saturating_add(1)).collect();
    multisets(spans.len() as u64 + 1, total).min(product(spans))
}

impl MultiPoly {
    /// The bits of the largest coefficient.
    pub fn height(&self) -> u64 {
        // SAFETY: owned; the vector has `length` entries.
        unsafe { _fmpz_vec_max_bits(self.raw.coeffs, self.raw.length) }.unsigned_abs()
    }

    /// The words of so many terms with coefficients of so many bits.
    pub(super) fn words_for(&self, terms: u64, height: u64) -> u64 {
        terms.saturating_mul(
            words(height).saturating_add(words(self.raw.bits * self.variables as u64)),
        )
    }

    pub(super) fn words(&self) -> u64 {
        self.words_for(self.len() as u64, self.height())
    }

    pub(super) fn begin_add(&self, other: &MultiPoly) -> Call {
        cost::begin(Cost::linear, self.words().saturating_add(other.words()))
    }

    pub(super) fn begin_mul(&self, other: &MultiPoly) -> Call {
        let pairs = product([self.len() as u64, other.len() as u64]);
        let height = self.height() + other.height();
        let work = self.words_for(pairs, height);
        let terms = if work <= PLAINLY_SMALL {
            pairs
        } else {
            let degrees = self.degrees().into_iter().zip(other.degrees()).map(|(a, b)| a + b);
            pairs.min(most_terms(degrees, self.total_degree() + other.total_degree()))
        };
        self.begin_expansion(terms, height, work)
    }

    /// `height` bounds the bits of the result's coefficients.
    pub(super) fn begin_power(&self, exponent: u64, height: u64) -> Call {
        let degrees = self.degrees().into_iter().map(|degree| degree.saturating_mul(exponent));
        let terms = most_terms(degrees, self.total_degree().saturating_mul(exponent))
            .min(multisets(self.len() as u64, exponent));
        let work = self.words_for(terms.saturating_mul(self.len() as u64), height);
        self.begin_expansion(terms, height, work)
    }

    pub(super) fn begin_composition(&self, images: &[MultiPoly]) -> Call {
        let (mut degrees, mut height) = (vec![0u64; self.variables], self.height());
        let (mut by_choices, mut steepest) = (self.len() as u64, 0);
        for (power, image) in self.degrees().into_iter().zip(images).filter(|(power, _)| *power > 0)
        {
            for (degree, own) in degrees.iter_mut().zip(image.degrees()) {
                *degree = degree.saturating_add(own.saturating_mul(power));
            }
            let growth = image.height() + u64::from(image.len().max(1).ilog2());
            height = height.saturating_add(growth.saturating_mul(power));
            by_choices = by_choices.saturating_mul(multisets(image.len() as u64, power));
            steepest = steepest.max(image.total_degree());
        }
        let terms =
            by_choices.min(most_terms(degrees, self.total_degree().saturating_mul(steepest)));
        let work = self.words_for(terms.saturating_mul(self.total_degree()), height);
        self.begin_expansion(terms, height, work)
    }

    /// For a result of this size that takes `work` words of products of terms.
    pub(super) fn begin_expansion(&self, terms: u64, height: u64, work: u64) -> Call {
        // A vector that grows holds its old room and twice as much at one moment.
        let bytes = Cost::linear(self.words_for(terms, height)).bytes.saturating_mul(3);
        Cost { bytes, ..Cost::product(work) }.begin()
    }

    /// Gcds and factors are found through dense images in one or two variables.
    pub(super) fn begin_factoring(&self, other: &MultiPoly) -> Call {
        let size = self.words().saturating_add(other.words());
        let degree = self.total_degree().max(other.total_degree());
        Cost::gcd(size.saturating_add(degree)).repeated(degree).begin()
    }

    pub(super) fn begin_resultant(&self, other: &MultiPoly, variable: usize) -> Call {
        let (own, others) = (self.degrees(), other.degrees());
        let (m, n) = (own[variable], others[variable]);
        let combined = |a: u64, b: u64| a.saturating_mul(n).saturating_add(b.saturating_mul(m));
        let mut degrees: Vec<u64> =
            own.iter().zip(&others).map(|(&a, &b)| combined(a, b)).collect();
        degrees.swap_remove(variable);
        degrees.sort_unstable_by(|a, b| b.cmp(a));
        degrees.truncate(DENSE_VARIABLES);
        let by_choices =
            product([multisets(self.len() as u64, n), multisets(other.len() as u64, m)]);
        let terms = most_terms(degrees, combined(self.total_degree(), other.total_degree()))
            .min(by_choices);
        let height = combined(self.height(), other.height());
        let work = self.words_for(product([terms, terms, m + n]), height);
        self.begin_expansion(terms, height, work)
    }
}
