//! How long a number is when it is written out, shared parts counted each time.

use crate::limits;
use crate::number::Number;

/// What an atom costs besides its exponent and its arguments.
const ATOM_BITS: u64 = 64;

impl Number {
    /// Whether writing the number takes more than about that many bits. The time is bounded by them.
    pub(crate) fn is_longer_than(&self, bits: u64) -> bool {
        self.bits_left_of(bits).is_none()
    }

    fn bits_left_of(&self, mut bits: u64) -> Option<u64> {
        if let Some(value) = self.as_rational() {
            return bits.checked_sub(value.bits());
        }
        let sum = self.sum();
        for value in sum.rationals() {
            bits = bits.checked_sub(value.bits())?;
        }
        for (atom, exponent) in sum.powers() {
            bits = bits.checked_sub(ATOM_BITS + exponent.bits())?;
            for argument in atom.kind().arguments() {
                bits = limits::deeper(|| argument.bits_left_of(bits))?;
            }
        }
        Some(bits)
    }
}
