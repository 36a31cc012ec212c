//! The table of products of a tower of roots of monic polynomials with integer coefficients.

use smallvec::{SmallVec, smallvec};

/// The table has the square of this many entries, and is made anew for each question.
const HIGHEST_RANK: usize = 64;

/// Elements with their coefficients.
type Combination = SmallVec<[(usize, i64); 2]>;

/// The products of the powers of the roots, numbered with later roots as the higher digits.
pub(crate) struct RootBasis {
    rank: usize,
    products: Vec<Combination>,
}

impl Default for RootBasis {
    fn default() -> RootBasis {
        RootBasis { rank: 1, products: vec![smallvec![(0, 1)]] }
    }
}

impl RootBasis {
    pub fn rank(&self) -> usize {
        self.rank
    }

    #[inline]
    pub(super) fn products_with(&self, element: usize) -> &[Combination] {
        &self.products[element * self.rank..][..self.rank]
    }

    /// Adds a root whose power `degree` is `lower`, in the elements of the new basis. The root gets
    /// the old rank as its number, and the old elements keep theirs.
    pub fn adjoin(&mut self, degree: usize, lower: &[(usize, i64)]) -> Option<()> {
        let old = self.rank;
        let rank = old.checked_mul(degree).filter(|&rank| rank <= HIGHEST_RANK)?;
        let mut products: Vec<Combination> = Vec::with_capacity(rank * rank);
        let mut dense = vec![0i64; 2 * rank];
        for (a, b) in (0..rank).flat_map(|a| (0..rank).map(move |b| (a, b))) {
            let shift = (a / old + b / old) * old;
            let plain = self.products_with(a % old)[b % old].iter().map(|&(k, c)| (shift + k, c));
            products.push(match shift < rank {
                _ if b < a => products[b * rank + a].clone(),
                true => plain.collect(),
                false => {
                    plain.for_each(|(k, c)| dense[k] = c);
                    self.reduced(&mut dense[..shift + old], rank, lower)?
                }
            });
        }
        *self = RootBasis { rank, products };
        Some(())
    }

    /// Replaces the entries from `rank` on, and leaves all of them zero.
    fn reduced(
        &self,
        dense: &mut [i64],
        rank: usize,
        lower: &[(usize, i64)],
    ) -> Option<Combination> {
        let old = self.rank;
        for high in (rank..dense.len()).rev() {
            let value = std::mem::take(&mut dense[high]);
            for &(low, coefficient) in lower.iter().filter(|_| value != 0) {
                let shift = ((high - rank) / old + low / old) * old;
                for &(k, c) in &self.products_with(high % old)[low % old] {
                    let term = value.checked_mul(coefficient)?.checked_mul(c)?;
                    dense[shift + k] = dense[shift + k].checked_add(term)?;
                }
            }
        }
        Some(dense.iter_mut().map(std::mem::take).enumerate().filter(|(_, c)| *c != 0).collect())
    }
}
