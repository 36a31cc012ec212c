//! Holding all work still for a moment, so that the process can fork.
//!
//! The child of a fork has only the forking thread, and a lock that another held stays locked there
//! for ever. So threads announce their work, and while a pause lasts they wait at their next
//! checkpoint, where they hold no lock. One that is inside a large call into FLINT holds none either,
//! and waits when it comes back. Only atomics are used here, for the same reason.
//!
//! This serves the Python package, and is not part of the interface.

use std::cell::Cell;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::time::{Duration, Instant};

/// The threads that may hold a lock.
static BUSY: AtomicUsize = AtomicUsize::new(0);
static PAUSES: AtomicUsize = AtomicUsize::new(0);

const NAP: Duration = Duration::from_micros(200);

/// A thread that is silent for so long is in a call whose cost was underrated, and holds no lock.
const PATIENCE: Duration = Duration::from_secs(2);

#[derive(Clone, Copy, PartialEq)]
enum State {
    Unannounced,
    Busy,
    Aside,
}

thread_local!(static STATE: Cell<State> = const { Cell::new(State::Unannounced) });

/// Does `work` on this thread, standing still during every pause.
pub fn heeding<T>(work: impl FnOnce() -> T) -> T {
    struct Leave;
    impl Drop for Leave {
        fn drop(&mut self) {
            step_aside();
            STATE.set(State::Unannounced);
        }
    }
    if STATE.get() != State::Unannounced {
        return work();
    }
    STATE.set(State::Aside);
    let _leave = Leave;
    step_in();
    work()
}

/// Waits until all work stands still.
pub fn begin() {
    PAUSES.fetch_add(1, SeqCst);
    let start = Instant::now();
    while BUSY.load(SeqCst) > 0 && start.elapsed() < PATIENCE {
        std::thread::sleep(NAP);
    }
}

/// Ends a pause in the process that began it.
pub fn end() {
    // A hook that was registered during a fork can hear of the end alone.
    let _ = PAUSES.fetch_update(SeqCst, SeqCst, |pauses| pauses.checked_sub(1));
}

/// Ends all pauses in the child of a fork, where the other threads are gone.
pub fn end_in_child() {
    BUSY.store(0, SeqCst);
    PAUSES.store(0, SeqCst);
}

/// Waits out a pause, if there is one. The caller holds no lock.
#[inline]
pub(crate) fn heed() {
    if PAUSES.load(Relaxed) > 0 {
        step_aside();
        step_in();
    }
}

/// Says that this thread takes no lock until [`step_in`].
pub(crate) fn step_aside() {
    if STATE.get() == State::Busy {
        STATE.set(State::Aside);
        BUSY.fetch_sub(1, SeqCst);
    }
}

pub(crate) fn step_in() {
    while STATE.get() == State::Aside {
        while PAUSES.load(SeqCst) > 0 {
            std::thread::sleep(NAP);
        }
        STATE.set(State::Busy);
        BUSY.fetch_add(1, SeqCst);
        if PAUSES.load(SeqCst) > 0 {
            step_aside();
        }
    }
}
