//! Expressions as the entries of polynomials and matrices, whose zero test splits into cases.

use crate::Result;
use crate::algebra::{Grid, Oracle, Scalar};
use crate::symbolic::{Branch, Condition, Expr, Signs};

impl Scalar for Expr {
    fn integer(value: i64) -> Expr {
        value.into()
    }

    fn plus(&self, other: &Expr) -> Expr {
        self + other
    }

    fn minus(&self, other: &Expr) -> Expr {
        self - other
    }

    fn times(&self, other: &Expr) -> Expr {
        self * other
    }

    fn over(&self, divisor: &Expr) -> Result<Expr> {
        self / divisor
    }

    fn is_written_zero(&self) -> bool {
        self.is_zero()
    }

    fn weight(&self) -> usize {
        let terms = self.terms().iter().chain(self.bottom().terms());
        terms
            .map(|(monomial, coefficient)| coefficient.weight() + monomial.degree().min(8) as usize)
            .sum()
    }

    fn total(terms: impl Iterator<Item = Expr>) -> Expr {
        terms.sum()
    }
}

impl Oracle<Expr> for &Branch {
    /// Factor by factor, so that a branch knows the values that its answers force.
    fn is_zero(&mut self, entry: &Expr) -> Result<bool> {
        let factors = entry.numerator().factors();
        for factor in
            factors.powers.into_iter().map(|(factor, _)| factor).chain([factors.constant.into()])
        {
            if Branch::is_zero(self, &factor)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn is_evidently_nonzero(&mut self, entry: &Expr) -> bool {
        self.context().proves(entry, Signs::NONZERO)
    }
}

/// A larger matrix has too many minors to name in a condition.
const MOST_ENTRIES_FOR_MINORS: usize = 20;

impl Grid<Expr> {
    /// The rank. The size of the largest minor that is not zero takes one question for each rank,
    /// where elimination takes one for each way of choosing pivots.
    pub(crate) fn rank_on(&self, mut branch: &Branch) -> Result<usize> {
        if self.entries().len() > MOST_ENTRIES_FOR_MINORS {
            return self.rank(&mut branch);
        }
        for size in (1..=self.rows().min(self.columns())).rev() {
            let Some(minors) = self.minors(size) else { return self.rank(&mut branch) };
            if branch
                .holds(&Condition::any(minors.iter().map(|minor| !Condition::vanishes(minor))))?
            {
                return Ok(size);
            }
        }
        Ok(0)
    }
}
