//! The special functions of expressions that take more than a record.

use super::Expression;
use super::expression::computed;
use crate::extended::PairFunction;
use crate::function::{Derived, Family, each_derived};

macro_rules! derived {
    ($($name:ident $constant:ident $formula:literal $finite:literal $at_zero:expr),+) => {$(
        #[doc = concat!("The function `", stringify!($name), "` of the language.")]
        #[must_use]
        pub fn $name(&self) -> Expression {
            Expression(computed(|this| this.derived(&Derived::$constant, &self.0)))
        }
    )+};
}

impl Expression {
    each_derived!(derived);

    /// `beta(self, other)` of the language.
    #[must_use]
    pub fn beta(&self, other: &Expression) -> Expression {
        Expression(computed(|this| {
            this.apply_builtin(
                |this, all| this.beta(&all[0], &all[1]),
                &[self.0.clone(), other.0.clone()],
            )
        }))
    }

    /// `zeta(self, a)` of the language.
    #[must_use]
    pub fn hurwitz_zeta(&self, a: &Expression) -> Expression {
        Expression(computed(|this| this.zeta(&[self.0.clone(), a.0.clone()])))
    }

    /// `lambert_w(self, branch)` of the language.
    #[must_use]
    pub fn lambert_w_on(&self, branch: &Expression) -> Expression {
        let function = PairFunction::Family(Family::LambertBranch);
        Expression(computed(|this| this.apply_pair(function, branch.0.clone(), self.0.clone())))
    }
}
