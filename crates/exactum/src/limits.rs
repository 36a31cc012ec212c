//! The budget of time, precision and size that a computation runs under.
//!
//! Operators take no context, so the limits in force live with the thread while [`Limits::run`]
//! lasts. Running out of time unwinds to that call: no lock is held across a [`checkpoint`],
//! and every large call into FLINT is one.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use exactum_flint::{Cost, Guard, MAX_BITS};

use crate::memory::Gauge;
use crate::{Error, ErrorKind, Result, pause};

/// How much work a computation may do before it gives up.
///
/// Outside [`Limits::run`] the default limits hold, which have no bound on time.
///
/// ```
/// use std::time::Duration;
/// let mut limits = exactum::Limits::default();
/// limits.time = Some(Duration::from_secs(1));
/// assert_eq!(limits.run(|| 1 + 1), Ok(2));
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// The longest that one call of [`Limits::run`] may take.
    pub time: Option<Duration>,
    /// Whether to stop at once, as if the time had passed, rather than start a step that cannot be
    /// interrupted and may outlast it. The estimate of a step errs on the long side.
    pub punctual: bool,
    /// The bytes of resident memory in the process past which work that still grows is stopped.
    /// `None` stands for half of what the system allows. It has an effect on Linux only.
    pub memory: Option<u64>,
    /// The most bits of precision that a decision may use.
    pub precision: u64,
    /// The highest algebraic degree that a decision may work with.
    pub degree: u64,
    /// The most terms into which a power or a product is expanded.
    pub expansion: u64,
    /// Stops the work from another thread.
    pub canceller: Canceller,
}

/// Stops the computations that run under the [`Limits`] that hold a clone of it.
#[derive(Clone, Debug, Default)]
pub struct Canceller(Arc<AtomicBool>);

impl Canceller {
    /// Makes running and later computations end with [`ErrorKind::Cancelled`].
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Lets computations run again.
    pub fn reset(&self) {
        self.0.store(false, Ordering::Relaxed);
    }
}

#[derive(Clone, Copy)]
struct Sizes {
    precision: u64,
    degree: u64,
    expansion: u64,
    room: u64,
    /// Whether products and quotients are multiplied out even where holding them back is quicker.
    is_expanding: bool,
    /// Whether no arithmetic may be put off.
    is_at_once: bool,
}

const DEFAULT_SIZES: Sizes = Sizes {
    precision: 1 << 18,
    degree: 1024,
    expansion: 20_000,
    room: 1,
    is_expanding: false,
    is_at_once: false,
};

/// Reading the clock costs as much as a small operation, so cheap loops read it only this often.
const TICKS_PER_CHECK: usize = 256;

struct Watch {
    deadline: Option<(Instant, Duration)>,
    punctual: bool,
    memory: Gauge,
    canceller: Canceller,
    /// The checkpoints that are left of a budget.
    budget: Option<u64>,
}

thread_local! {
    static SIZES: Cell<Sizes> = const { Cell::new(DEFAULT_SIZES) };
    static TICKS: Cell<usize> = const { Cell::new(0) };
    static UNDISTURBED: Cell<bool> = const { Cell::new(false) };
    static WATCHES: RefCell<Vec<Watch>> = const { RefCell::new(Vec::new()) };
}

/// What unwinds to the `run` at the given depth of nesting.
struct Stop {
    depth: usize,
    error: Error,
}

impl Default for Limits {
    fn default() -> Limits {
        let Sizes { precision, degree, expansion, .. } = DEFAULT_SIZES;
        let canceller = Canceller::default();
        Limits {
            time: None,
            punctual: false,
            memory: None,
            precision,
            degree,
            expansion,
            canceller,
        }
    }
}

impl Limits {
    /// Does `work` under these limits. Every value that existed before stays usable.
    ///
    /// # Errors
    /// [`ErrorKind::TimedOut`], [`ErrorKind::Cancelled`] or, for memory, [`ErrorKind::Limit`] if the
    /// work was stopped. Stopping unwinds the stack, so it needs the default `panic = "unwind"`.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> Result<T> {
        exactum_flint::release_caches_at_thread_exit();
        exactum_flint::set_guard(&Guard { before: admit, after: pause::step_in });
        let deadline = self.time.and_then(|time| Some((Instant::now().checked_add(time)?, time)));
        let (memory, canceller) = (Gauge::new(self.memory), self.canceller.clone());
        let watch = Watch { deadline, punctual: self.punctual, memory, canceller, budget: None };
        let Limits { precision, degree, expansion, .. } = *self;
        watch.over(|| with_sizes(Sizes { precision, degree, expansion, ..DEFAULT_SIZES }, work))
    }
}

impl Watch {
    fn over<T>(self, work: impl FnOnce() -> T) -> Result<T> {
        let depth = WATCHES.with_borrow_mut(|watches| {
            watches.push(self);
            watches.len() - 1
        });
        let outcome = catch_unwind(AssertUnwindSafe(work));
        WATCHES.with_borrow_mut(|watches| watches.truncate(depth));
        outcome.map_err(|payload| match payload.downcast::<Stop>() {
            Ok(stop) if stop.depth == depth => stop.error,
            Ok(outer) => resume_unwind(outer),
            Err(panic) => resume_unwind(panic),
        })
    }
}

/// Gives up on `work` after so many checkpoints. Unlike a time, that is the same on every machine.
pub(crate) fn within_budget<T>(checkpoints: u64, work: impl FnOnce() -> T) -> Option<T> {
    let (memory, canceller) = (Gauge::new(Some(u64::MAX)), Canceller::default());
    Watch { deadline: None, punctual: false, memory, canceller, budget: Some(checkpoints) }
        .over(work)
        .ok()
}

fn with_sizes<T>(sizes: Sizes, work: impl FnOnce() -> T) -> T {
    struct Restore(Sizes);
    impl Drop for Restore {
        fn drop(&mut self) {
            SIZES.set(self.0);
        }
    }
    let _restore = Restore(SIZES.replace(sizes));
    work()
}

/// Does optional work, such as tidying an answer, with at most this much precision.
pub(crate) fn with_precision_cap<T>(bits: u64, work: impl FnOnce() -> T) -> T {
    let sizes = SIZES.get();
    with_sizes(Sizes { precision: sizes.precision.min(bits), ..sizes }, work)
}

/// Does `work` with so many times the expansion limit, which nested calls do not raise again.
pub(crate) fn with_room<T>(times: u64, work: impl FnOnce() -> T) -> T {
    let sizes = SIZES.get();
    with_sizes(Sizes { room: times, ..sizes }, work)
}

/// Does algebra that must see every term, so that only what is too large is held back.
#[inline]
pub(crate) fn expanding<T>(work: impl FnOnce() -> T) -> T {
    with_sizes(Sizes { is_expanding: true, ..SIZES.get() }, work)
}

pub(crate) fn is_expanding() -> bool {
    SIZES.get().is_expanding
}

/// Does arithmetic that was put off, in the way that it would have been done then.
pub(crate) fn catching_up<T>(work: impl FnOnce() -> T) -> T {
    with_sizes(Sizes { room: 1, is_expanding: false, is_at_once: true, ..SIZES.get() }, work)
}

/// Does arithmetic whose result is sure to be looked at, so that putting it off would gain nothing.
#[inline]
pub(crate) fn at_once<T>(work: impl FnOnce() -> T) -> T {
    with_sizes(Sizes { is_at_once: true, ..SIZES.get() }, work)
}

pub(crate) fn may_defer() -> bool {
    let Sizes { room, is_expanding, is_at_once, .. } = SIZES.get();
    room == 1 && !is_expanding && !is_at_once
}

/// The expansion limit, with the room that a decision under way has.
pub(crate) fn expansion_with_room() -> u64 {
    SIZES.get().expansion.saturating_mul(SIZES.get().room)
}

pub(crate) fn precision() -> u64 {
    SIZES.get().precision
}

pub(crate) fn degree() -> u64 {
    SIZES.get().degree
}

pub(crate) fn expansion() -> u64 {
    SIZES.get().expansion
}

/// Counts `steps` small operations, and calls [`checkpoint`] once enough have passed.
#[inline]
pub(crate) fn tick(steps: usize) {
    let ticks = TICKS.get().saturating_add(steps);
    TICKS.set(ticks);
    if ticks >= TICKS_PER_CHECK {
        checkpoint();
    }
}

/// Unwinds to [`Limits::run`] if the time or the memory is used up or the work is cancelled.
pub(crate) fn checkpoint() {
    TICKS.set(0);
    if !UNDISTURBED.get() {
        pause::heed();
        stop_unless_allowed(Cost { bytes: 0, nanoseconds: 0 });
    }
}

/// The checkpoint before a large call into FLINT.
fn admit(cost: Cost) {
    if !UNDISTURBED.get() {
        stop_unless_allowed(cost);
        pause::step_aside();
    }
}

/// Does short `work` with no checkpoint, because it holds a lock or cannot be left half done.
#[inline]
pub(crate) fn undisturbed<T>(work: impl FnOnce() -> T) -> T {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            UNDISTURBED.set(self.0);
        }
    }
    let _restore = Restore(UNDISTURBED.replace(true));
    work()
}

/// The value in a cache. It is worked out before the cache is locked, so no thread waits for another.
#[inline]
pub(crate) fn cached<T>(cache: &OnceLock<T>, work: impl FnOnce() -> T) -> &T {
    cache.get().unwrap_or_else(|| {
        let value = work();
        cache.get_or_init(|| value)
    })
}

fn stop_unless_allowed(step: Cost) {
    let stop = WATCHES.with_borrow_mut(|watches| {
        let mut reasons = watches.iter_mut().map(|watch| watch.reason_to_stop(step)).enumerate();
        reasons.find_map(|(depth, error)| Some(Stop { depth, error: error? }))
    });
    if let Some(stop) = stop {
        resume_unwind(Box::new(stop));
    }
}

impl Watch {
    fn reason_to_stop(&mut self, step: Cost) -> Option<Error> {
        if let Some(left) = &mut self.budget {
            *left = left.saturating_sub(1);
            return (*left == 0).then(|| Error::limit("a budget is spent"));
        }
        if self.canceller.0.load(Ordering::Relaxed) {
            return Some(Error::new(ErrorKind::Cancelled, "interrupted"));
        }
        let now = Instant::now();
        if let Some(bytes) = self.memory.passed_limit(now) {
            let message = format!("the memory in use is past the limit of {} MiB", bytes >> 20);
            return Some(Error::limit(message));
        }
        // Whatever the memory, no number may come near the size at which GMP aborts.
        let refusal = self.memory.refusing_limit(step.bytes);
        if let Some(bytes) = refusal.or((step.bytes >= MAX_BITS).then_some(MAX_BITS)) {
            let message = format!("one step would need more than the limit of {} MiB", bytes >> 20);
            return Some(Error::limit(message));
        }
        let ahead = Duration::from_nanos(if self.punctual { step.nanoseconds } else { 0 });
        let (_, time) =
            self.deadline.filter(|(deadline, _)| deadline.duration_since(now) <= ahead)?;
        let message = format!("the time limit of {} s passed", time.as_secs_f64());
        Some(Error::new(ErrorKind::TimedOut, message))
    }
}

/// Runs one level of a recursion whose depth the input decides, on more stack if need be.
#[inline]
pub(crate) fn deeper<T>(work: impl FnOnce() -> T) -> T {
    // FLINT keeps large temporaries on the stack.
    stacker::maybe_grow(256 << 10, 4 << 20, work)
}
