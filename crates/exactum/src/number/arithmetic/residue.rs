//! Remainders of integers that are too large to write out.

use exactum_flint::Integer;

use crate::limits;
use crate::number::Number;
use crate::number::atom::Kind;

impl Number {
    /// An integer that is congruent to this number, with the sign of `modulus` and smaller than it,
    /// if the number is plainly an integer and the modulus is not zero.
    pub(crate) fn residue(&self, modulus: &Integer) -> Option<Integer> {
        if modulus.is_zero() || !self.is_plainly_integer() {
            return None;
        }
        if let Some(value) = self.as_rational() {
            return Some(value.numerator().mod_floor(modulus));
        }
        let (size, mut total) = (modulus.abs(), Integer::zero());
        for (monomial, coefficient) in self.sum().terms() {
            let mut term = coefficient.as_rational()?.to_integer()?;
            for (atom, exponent) in monomial.factors() {
                let Kind::Radicand(base) = atom.kind() else { return None };
                limits::checkpoint();
                term = (term * base.pow_mod(&exponent.to_integer()?, &size)).mod_floor(&size);
            }
            total += &term;
        }
        Some(total.mod_floor(modulus))
    }
}
