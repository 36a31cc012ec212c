//! Multiplying sums: term by term while they are short, and packed into words by FLINT when long.

use smallvec::SmallVec;

use super::{Generator, Packing, Sum, Term, quadratic};
use crate::limits;

/// From this many products of terms on, packing pays for itself.
const PACKED_FROM: usize = 200;

impl<G: Generator> Sum<G> {
    #[inline]
    pub fn mul(&self, other: &Sum<G>) -> Sum<G> {
        match (self.as_constant(), other.as_constant()) {
            (_, Some(factor)) if factor.entries().len() <= 2 => {
                self.map_coefficients(|c| c.mul(factor))
            }
            (Some(factor), _) if factor.entries().len() <= 2 => {
                other.map_coefficients(|c| c.mul(factor))
            }
            _ => self.mul_sums(other),
        }
    }

    fn mul_sums(&self, other: &Sum<G>) -> Sum<G> {
        if let (Some((a, x)), Some((b, y))) = (self.as_term(), other.as_term()) {
            return Sum::from_reduced(x.mul(y), a.mul(b));
        }
        if self.terms().len() * other.terms().len() >= 6
            && let Some(mut product) = quadratic::multiply(&[self], &[other])
        {
            return product.swap_remove(0);
        }
        let (left, right) = (self.size(), other.size());
        if left.min(right) > 3
            && left * right >= PACKED_FROM
            && let Some(mut product) = multiply_packed(&[self], &[other])
        {
            return product.pop().unwrap_or(Sum::zero());
        }
        let mut terms = Vec::with_capacity((self.terms().len() * other.terms().len()).min(1 << 12));
        self.push_products(other, &mut terms);
        Sum::from_terms(SmallVec::<[_; 1]>::from_vec(terms))
    }

    fn push_products(&self, other: &Sum<G>, terms: &mut Vec<Term<G>>) {
        for (a, x) in self.terms() {
            limits::tick(other.terms().len());
            for (b, y) in other.terms() {
                terms.extend(Sum::from_reduced(x.mul(y), a.mul(b)).into_terms());
            }
        }
    }
}

/// The product of two polynomials, each by its coefficients, constant term first.
pub(crate) fn multiply_polynomials<G: Generator>(
    left: &[&Sum<G>],
    right: &[&Sum<G>],
) -> Vec<Sum<G>> {
    if left.is_empty() || right.is_empty() {
        return Vec::new();
    }
    if let Some(product) = quadratic::multiply(left, right) {
        return product.into_vec();
    }
    let size = |sums: &[&Sum<G>]| sums.iter().map(|sum| sum.size()).sum::<usize>();
    if size(left) * size(right) >= PACKED_FROM
        && let Some(product) = multiply_packed(left, right)
    {
        return product;
    }
    let mut product = vec![Vec::new(); left.len() + right.len() - 1];
    for (j, a) in left.iter().enumerate() {
        for (k, b) in right.iter().enumerate() {
            a.push_products(b, &mut product[j + k]);
        }
    }
    product.into_iter().map(Sum::from_terms).collect()
}

fn multiply_packed<G: Generator>(left: &[&Sum<G>], right: &[&Sum<G>]) -> Option<Vec<Sum<G>>> {
    let packing = Packing::new(left.iter().chain(right).copied())?;
    limits::checkpoint();
    let product = packing.pack(left).times(&packing.pack(right));
    let mut coefficients = packing.unpack(&product);
    coefficients.resize(left.len() + right.len() - 1, Sum::zero());
    Some(coefficients)
}
