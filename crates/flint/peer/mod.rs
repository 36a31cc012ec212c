//! Safe owners of FLINT's Calcium types, the peer that the benchmark measures against. They are
//! no part of the product.
//!
//! Every value belongs to its thread's context, which is made on first use and never freed. The
//! values are not `Send`, so *owned* here also means that the context is the value's own.

mod fraction;
mod matrix;
mod number;
mod polynomial;

use std::cell::RefCell;
use std::mem::MaybeUninit;

use flint3_sys::*;

pub use matrix::CaMatrix;
pub use number::Ca;
pub use polynomial::CaPoly;

thread_local! {
    static CONTEXT: *mut ca_ctx_struct = {
        let context = Box::leak(Box::new(MaybeUninit::zeroed())).as_mut_ptr();
        // SAFETY: fresh, and at an address that lasts.
        unsafe { ca_ctx_init(context) };
        context
    };
    /// Holds products on their way into a sum, so that its memory is reused.
    static SCRATCH: RefCell<Ca> = RefCell::new(Ca::from(0));
}

#[inline]
fn context() -> *mut ca_ctx_struct {
    CONTEXT.with(|context| *context)
}

/// The highest degree of an algebraic number that Calcium will compute with on this thread.
pub fn set_degree_limit(degree: u16) {
    // SAFETY: the context is initialised, and holds an entry for each option.
    unsafe { *(*context()).options.add(CA_OPT_QQBAR_DEG_LIMIT as usize) = degree.into() }
}

fn known(truth: truth_t) -> Option<bool> {
    (truth != truth_t_T_UNKNOWN).then_some(truth == truth_t_T_TRUE)
}

/// The roots that `find` writes, each as often as its multiplicity, unless it returns 0.
/// `find` gets room for `most` multiplicities.
fn roots_found_by(
    most: usize,
    find: impl FnOnce(*mut ca_vec_struct, *mut u64) -> i32,
) -> Option<Vec<Ca>> {
    let mut multiplicities = vec![0; most];
    let mut vector = MaybeUninit::<ca_vec_struct>::zeroed();
    // SAFETY: the vector is initialised first and cleared last, and read only below its length.
    unsafe {
        ca_vec_init(vector.as_mut_ptr(), 0, context());
        let found = find(vector.as_mut_ptr(), multiplicities.as_mut_ptr()) != 0;
        let ca_vec_struct { entries, length, .. } = *vector.as_ptr();
        let copies =
            |k| std::iter::repeat_n(Ca::copied(entries.add(k)), multiplicities[k] as usize);
        let roots = found.then(|| (0..length as usize).flat_map(copies).collect());
        ca_vec_clear(vector.as_mut_ptr(), context());
        roots
    }
}
