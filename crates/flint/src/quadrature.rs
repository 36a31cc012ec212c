//! Rigorous quadrature along a segment.

use std::any::Any;
use std::ffi::{c_int, c_void};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use flint3_sys::*;

use crate::{Ball, ComplexBall, precision};

/// Encloses the function on a ball. If the flag is set, the result may be finite only where the
/// function is analytic throughout the ball.
pub type Integrand<'a> = &'a mut dyn FnMut(&ComplexBall, bool, u64) -> ComplexBall;

struct Work<'a> {
    integrand: Integrand<'a>,
    /// What unwound out of the integrand. It must not pass through C.
    stop: Option<Box<dyn Any + Send>>,
}

/// # Safety
/// `work` points to a [`Work`], and the two balls are valid.
unsafe extern "C" fn evaluate(
    out: acb_ptr,
    at: *const acb_struct,
    work: *mut c_void,
    order: slong,
    bits: slong,
) -> c_int {
    // SAFETY: by the contract; the wrapper is transparent.
    let (work, at) = unsafe { (&mut *work.cast::<Work>(), &*at.cast::<ComplexBall>()) };
    // After a stop the integrand counts as zero, so that FLINT returns at once.
    let mut value = ComplexBall::zero();
    if work.stop.is_none() {
        match catch_unwind(AssertUnwindSafe(|| (work.integrand)(at, order > 0, bits as u64))) {
            Ok(ball) => value = ball,
            Err(stop) => work.stop = Some(stop),
        }
    }
    // SAFETY: both are valid, and distinct.
    unsafe { acb_swap(out, &mut value.0) };
    0
}

/// A ball around the integral. It aims at an error below `tolerance`, or at `bits` right bits, and
/// is wider if that takes more than about `most_calls` calls of the integrand.
pub fn integrate(
    integrand: Integrand,
    ends: [&ComplexBall; 2],
    tolerance: &Ball,
    most_calls: u32,
    bits: u64,
) -> ComplexBall {
    let mut work = Work { integrand, stop: None };
    let options = acb_calc_integrate_opt_struct {
        eval_limit: most_calls.into(),
        use_heap: 1,
        // The pieces that may wait at one time. Near a pole, hundreds have no bound yet.
        depth_limit: (i64::from(most_calls) / 16).max(2 * precision(bits) + 48),
        ..Default::default()
    };
    let bound = Ball::zero().widened(tolerance);
    // SAFETY: owned and fresh; `work` outlives the call, and `evaluate` does not unwind.
    let value = ComplexBall::made_by(|out| unsafe {
        let (work, goal) = ((&raw mut work).cast(), precision(bits));
        let (from, to) = (&ends[0].0, &ends[1].0);
        acb_calc_integrate(
            out,
            Some(evaluate),
            work,
            from,
            to,
            goal,
            &bound.0.rad,
            &options,
            goal + 24,
        )
    });
    work.stop.map_or(value, |stop| resume_unwind(stop))
}
