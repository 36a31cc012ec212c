//! Sparse polynomials over abstract generators, with rational exponents and coefficients that are
//! sums of roots of unity. Nothing here knows the value of a generator.

mod angle;
mod compact;
mod cyclotomic;
mod merge;
mod monomial;
mod packing;
mod product;
mod quadratic;
mod rational;
mod root_basis;
mod sum;
mod tally;
mod vanishing;

use std::hash::{Hash, Hasher};

pub(crate) use angle::Angle;
pub(crate) use compact::{Compact, CompactRing};
pub(crate) use cyclotomic::Cyclotomic;
pub(crate) use monomial::{Generator, Monomial, Reduction};
pub(crate) use packing::Packing;
pub(crate) use product::multiply_polynomials;
pub use rational::Rational;
use root_basis::RootBasis;
pub(crate) use sum::{Sum, Term};
pub(crate) use tally::Tally;

/// A hash that is the same in every run, so that orders by it do not depend on history.
pub(crate) fn stable_hash(value: &impl Hash) -> u64 {
    let mut hasher = rustc_hash::FxHasher::default();
    value.hash(&mut hasher);
    let hash = hasher.finish();
    (hash ^ (hash >> 29)).wrapping_mul(0xbf58_476d_1ce4_e5b9).rotate_left(32)
}

pub(crate) fn word_gcd(mut a: u64, mut b: u64) -> u64 {
    if a == 1 || b == 1 {
        return 1;
    }
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// `None` on overflow.
pub(crate) fn word_lcm(a: u64, b: u64) -> Option<u64> {
    if a == b { Some(a) } else { (a / word_gcd(a, b)).checked_mul(b) }
}

/// Derives the operator on owned operands from the one on references.
macro_rules! forward_operator {
    ($type:ty, $output:ty: $($trait:ident $method:ident),+) => {$(
        impl std::ops::$trait<$type> for &$type {
            type Output = $output;
            #[inline]
            fn $method(self, other: $type) -> $output {
                self.$method(&other)
            }
        }
        impl std::ops::$trait<&$type> for $type {
            type Output = $output;
            #[inline]
            fn $method(self, other: &$type) -> $output {
                (&self).$method(other)
            }
        }
        impl std::ops::$trait<$type> for $type {
            type Output = $output;
            #[inline]
            fn $method(self, other: $type) -> $output {
                (&self).$method(&other)
            }
        }
    )+};
}
pub(crate) use forward_operator;
