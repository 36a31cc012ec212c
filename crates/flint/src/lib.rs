//! Safe owners of the FLINT types that exactum uses. This crate is an implementation detail.
//!
//! FLINT aborts the process on a bad argument, so each precondition is checked here: by an `Option`
//! where a caller can meet it in good faith, and by an assertion where that would be a bug. It also aborts
//! when memory runs out, so each call that can be large states its [`Cost`] to a [`Guard`] first.
//!
//! Two facts make most calls sound, and the `SAFETY` comments name them:
//! - *owned*: each wrapper holds an initialised FLINT object from creation until `Drop`;
//! - *fresh*: the output is a new object or behind `&mut`, so it aliases no input.
//!
//! FLINT's functions do not write through `const` pointers, and its caches are thread-local, so the
//! wrappers are `Send` and `Sync`.
#![warn(clippy::undocumented_unsafe_blocks)]

#[macro_use]
mod macros;

mod ball;
mod complex_ball;
mod composed;
mod cost;
mod factor;
mod fraction;
mod int_poly;
mod int_poly_roots;
mod integer;
mod matrix;
mod multi_poly;
#[cfg(feature = "peer")]
#[path = "../peer/mod.rs"]
pub mod peer;
mod quadrature;
mod rat_poly;
mod special;

pub use ball::Ball;
pub use complex_ball::ComplexBall;
pub use cost::{Cost, Guard, set_guard};
pub use factor::{Factorization, factor_word};
pub use fraction::Fraction;
pub use int_poly::IntPoly;
pub use int_poly_roots::Prime;
pub use integer::Integer;
pub use matrix::{IntMatrix, RatMatrix};
pub use multi_poly::MultiPoly;
pub use quadrature::integrate;
pub use rat_poly::RatPoly;

/// The most bits that one integer or one ball may be asked to have, far below where GMP aborts.
pub const MAX_BITS: u64 = 1 << 32;

/// The highest degree of a dense polynomial that a small argument may ask for.
pub const MAX_DEGREE: u64 = 1 << 26;

/// Magnitudes and accuracies of balls are clamped to this size, so that a few can be added.
pub const MAX_MAGNITUDE: i64 = 1 << 60;

/// A precision as FLINT takes it, which is at least two bits.
fn precision(bits: u64) -> i64 {
    bits.clamp(2, MAX_BITS) as i64
}

/// Frees the constants and spare integers that FLINT keeps for this thread. Values stay valid.
pub fn release_thread_caches() {
    // SAFETY: FLINT allows this at any time between calls, and rebuilds its caches on demand.
    unsafe { flint3_sys::flint_cleanup() }
}

/// Has [`release_thread_caches`] called when this thread ends; FLINT itself would leak them.
#[inline]
pub fn release_caches_at_thread_exit() {
    struct Release;
    impl Drop for Release {
        fn drop(&mut self) {
            release_thread_caches();
        }
    }
    thread_local!(static RELEASE: Release = const { Release });
    // This fails only if the thread is ending already.
    let _ = RELEASE.try_with(|_| ());
}
