//! Taking roots of perfect powers, which spares the zero test a radical each.

use exactum_flint::Ball;

use super::splitting::is_radical;
use crate::Result;
use crate::number::atom::{Atom, Kind};
use crate::number::rewrite::{Memo, Rewriter};
use crate::number::{Number, factor_formally};
use crate::ring::Rational;

pub(super) fn extract_roots(number: &Number, bits: u64) -> Option<Number> {
    Extraction { memo: Memo::default(), bits }.changed(number).ok()?
}

struct Extraction {
    memo: Memo,
    bits: u64,
}

impl Extraction {
    /// Some `degree`th root, if the number is a term times a perfect power.
    fn some_root(number: &Number, degree: u64) -> Option<Number> {
        let (mut root, mut rest) = (Number::one(), number.clone());
        for (factor, times) in factor_formally(std::slice::from_ref(number))? {
            let factor = factor.first()?;
            if factor.sum().terms().len() > 1 {
                root *= factor
                    .powi(times.is_multiple_of(degree).then_some(times / degree)? as i64)
                    .ok()?;
                rest = (rest / factor.powi(times as i64).ok()?).ok()?;
            }
        }
        (rest.sum().terms().len() == 1)
            .then(|| rest.pow_rational(&Rational::new(1, degree)).ok().map(|rest| rest * root))?
    }

    /// Two roots of one number differ by a root of unity, which their quotient's ball picks out.
    fn principal_root(&self, atom: &Atom, base: &Number, degree: u64) -> Option<Number> {
        let (top, bottom) = base.as_fraction()?;
        let parts = crate::number::remove_common_factor(&[top, bottom]);
        let root =
            (Self::some_root(&parts[0], degree)? / Self::some_root(&parts[1], degree)?).ok()?;
        let bits = self.bits;
        let ratio =
            atom.power_enclosure(&Rational::new(1, degree), bits).div(&root.enclosure(bits), bits);
        let turns = ratio
            .midpoint()
            .arg(bits)
            .div(&Ball::pi(bits), bits)
            .mul(&(degree as i64).into(), bits)
            .scaled(-1);
        let is_sharp = ratio.is_finite() && ratio.accuracy() > 16 + i64::from(degree.ilog2());
        is_sharp.then(|| {
            Some(
                root * Number::root_of_unity(&Rational::new(
                    turns.nearest_integer(64)?.shifted_left(1),
                    degree,
                )),
            )
        })?
    }
}

impl Rewriter for Extraction {
    fn memo(&mut self) -> &mut Memo {
        &mut self.memo
    }

    fn power(&mut self, atom: &Atom, exponent: &Rational) -> Result<Option<Number>> {
        if let Kind::Base(base) = atom.kind()
            && is_radical(&(atom.clone(), exponent.clone()))
            && let Some(degree) = exponent.denominator().to_u64()
            && let base = self.rewrite(base)?
            && base.sum().terms().len() > 1
            && let Some(root) = self.principal_root(atom, &base, degree)
        {
            return root.nonzero_power(&exponent.numerator().into()).map(Some);
        }
        self.rebuilt(atom, exponent)
    }
}
