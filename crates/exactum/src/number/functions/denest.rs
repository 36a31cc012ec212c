//! Square roots that need no nesting.

use crate::number::atom::Atom;
use crate::number::{Number, Sum};
use crate::ring::{Cyclotomic, Rational};

/// Denesting is tried on every square root, so these keep a failure cheap.
const MOST_TERMS: usize = 16;
const MOST_RADICALS: usize = 5;
const MOST_BITS: u64 = 512;

impl Number {
    /// A power of even root degree of a number off the cut, if its square root lies in a field of
    /// square roots of rationals.
    pub(super) fn denested_power(&self, exponent: &Rational) -> Option<Number> {
        let sum = self.sum();
        let is_quadratic =
            sum.terms().iter().all(|(_, coefficient)| coefficient.as_gaussian().is_some())
                && sum
                    .powers()
                    .all(|(atom, own)| atom.as_prime().is_some() && *own == Rational::half());
        if !exponent.denominator().is_even()
            || !(2..=MOST_TERMS).contains(&sum.size())
            || !is_quadratic
        {
            return None;
        }
        if self.height() > MOST_BITS || sum.generators().len() > MOST_RADICALS {
            return None;
        }
        let root = self.some_square_root()?;
        // Off the cut, the principal root is the one to the right of zero.
        let ball = root.enclosure(128 + 2 * root.height());
        let root = root.scaled(&super::power::ball_sign(ball.re()).into());
        (!root.is_plainly_zero()).then(|| root.pow_rational(&(exponent + exponent)).ok())?
    }

    /// With `self = a + b`, where `b` holds one radical, `d^2 = a^2 - b^2` and `u^2 = (a + d)/2`,
    /// the square of `u + b/(2*u)` is `self`.
    fn some_square_root(&self) -> Option<Number> {
        if let Some(value) = self.as_rational() {
            let root = (!value.is_zero())
                .then(|| Number::rational_power(&value.abs(), &Rational::half()))?;
            let root = root.all_atoms(|atom| atom.as_prime().is_some()).then_some(root)?;
            return Some(if value.is_negative() { root * Number::i() } else { root });
        }
        let sum = self.sum();
        let mut radicals = sum.generators();
        let last = radicals.pop();
        let b = match &last {
            Some(radical) => Sum::from_terms(
                sum.terms()
                    .iter()
                    .filter(|(monomial, _)| !monomial.exponent(radical).is_zero())
                    .cloned(),
            )
            .into(),
            None => Number::from(sum.as_constant()?.as_gaussian()?.1) * Number::i(),
        };
        let a = self - &b;
        let d = (&a * &a - &b * &b).some_square_root()?;
        let stays_below = d.all_atoms(|atom: &Atom| radicals.contains(atom));
        if !stays_below || (last.is_none() && d.as_rational().is_none()) {
            return None;
        }
        let is_real = |number: &Number| {
            number.sum().terms().iter().all(|(_, c)| Cyclotomic::as_rational(c).is_some())
        };
        if is_real(self) && !is_real(&d) {
            return None;
        }
        [&a + &d, &a - &d].into_iter().find_map(|twice| {
            let u = twice.scaled(&Rational::half()).some_square_root()?;
            Some((&b * u.cheap_inverse()?).scaled(&Rational::half()) + u)
        })
    }
}
