//! Expressions as the entries of polynomials and matrices, whose zero test splits into cases.

use super::{Branch, Expr, Signs};
use crate::Result;
use crate::algebra::{Oracle, Scalar};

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
    fn is_zero(&mut self, entry: &Expr) -> Result<bool> {
        Branch::is_zero(self, entry)
    }

    fn is_evidently_nonzero(&mut self, entry: &Expr) -> bool {
        self.context().proves(entry, Signs::NONZERO)
    }
}
