//! Runs statements on worker threads, and gives up a worker that is stuck.
//!
//! The library stops itself at the time limit, but not inside one call into FLINT. So each feed of
//! statements lives outside its worker, and a new worker takes it over if the old one is overdue.
//! The threads of a pool cannot be left behind in that way, which is why there is none.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use exactum::Limits;

use crate::lock::lock;
use crate::priority::Thread;

const PATROL: Duration = Duration::from_millis(25);

/// How long a statement has to stop by itself.
const GRACE: Duration = Duration::from_millis(400);

/// The library grows the stack on demand; this much saves it from doing so in ordinary use.
const STACK_BYTES: usize = 16 << 20;

/// What runs under one time limit, such as a statement. The watchdog keeps a clone.
pub trait Work: Clone + Send + 'static {
    type Outcome;

    /// Their canceller must serve no other work, since it stays cancelled if this is given up.
    fn limits(&self) -> &Limits;

    fn run(&self) -> Self::Outcome;

    /// The outcome if `run` is overdue, or has panicked.
    fn abandon(&self, reason: &str) -> Self::Outcome;

    /// The outcome if `run` goes on after Ctrl-C.
    fn interrupt(&self) -> Self::Outcome {
        self.abandon("interrupted")
    }
}

/// A source of tasks, each of which may depend on the outcome of the one before.
pub trait Feed: Send + 'static {
    type Task: Work;

    /// This may wait for input.
    fn next_task(&mut self) -> Option<Self::Task>;

    fn accept(&mut self, outcome: <Self::Task as Work>::Outcome);

    /// Whether the exit status is to say that something failed.
    fn has_failed(&self) -> bool {
        false
    }
}

struct Post<F: Feed> {
    feed: F,
    running: Option<Running<F::Task>>,
    /// Counts the workers, so that one that was given up knows it when it wakes.
    shift: usize,
    worker: Option<Thread>,
}

struct Running<W> {
    task: W,
    started: Instant,
    interrupted: Option<Instant>,
}

type Shared<F> = Arc<Mutex<Post<F>>>;

/// Runs the feeds side by side until all have ended, and says whether none has failed.
/// Setting `interrupt` stops the statement that is running.
pub fn run<F: Feed>(feeds: Vec<F>, interrupt: Option<&AtomicBool>) -> Result<bool, String> {
    let (finished, endings) = mpsc::channel();
    let post = |feed| Arc::new(Mutex::new(Post { feed, running: None, shift: 0, worker: None }));
    let posts: Vec<Shared<F>> = feeds.into_iter().map(post).collect();
    posts.iter().try_for_each(|post| start_worker(post, 0, &finished))?;
    let mut working = posts.len();
    while working > 0 {
        match endings.recv_timeout(PATROL) {
            Ok(true) => working -= 1,
            Ok(false) => return Err("an internal error ended the command".into()),
            Err(_) => crate::output::flush(),
        }
        for shared in &posts {
            // A worker holds the lock only between statements, perhaps while it waits for input.
            let Ok(mut post) = shared.try_lock() else { continue };
            if let Some(outcome) =
                post.running.as_mut().and_then(|running| running.overdue(interrupt))
            {
                post.accept(outcome);
                post.worker.take().into_iter().for_each(Thread::give_way);
                post.shift += 1;
                start_worker(shared, post.shift, &finished)?;
            }
        }
    }
    Ok(posts.iter().all(|post| !lock(post).feed.has_failed()))
}

fn start_worker<F: Feed>(
    post: &Shared<F>,
    shift: usize,
    finished: &Sender<bool>,
) -> Result<(), String> {
    let (post, finished) = (Arc::clone(post), finished.clone());
    let worker = move || match catch_unwind(|| work(&post, shift)) {
        Ok(false) => Ok(()),
        ending => finished.send(ending.is_ok()),
    };
    let spawned = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(worker);
    spawned.map(drop).map_err(|error| format!("cannot start a thread: {error}"))
}

/// Whether the feed has ended; if not, this worker was given up.
fn work<F: Feed>(shared: &Shared<F>, shift: usize) -> bool {
    let mut post = lock(shared);
    post.worker = Some(Thread::current());
    while let Some(task) = post.feed.next_task() {
        post.running =
            Some(Running { task: task.clone(), started: Instant::now(), interrupted: None });
        drop(post);
        // A bug in one statement does not take the others with it.
        let outcome = catch_unwind(AssertUnwindSafe(|| task.run())).unwrap_or_else(|_| {
            task.abandon("an internal error stopped the work; please report this input")
        });
        post = lock(shared);
        if post.shift != shift {
            return false;
        }
        post.accept(outcome);
    }
    true
}

impl<F: Feed> Post<F> {
    fn accept(&mut self, outcome: <F::Task as Work>::Outcome) {
        self.running = None;
        self.feed.accept(outcome);
    }
}

impl<W: Work> Running<W> {
    /// The outcome to go on with, if the statement should have stopped by now.
    fn overdue(&mut self, interrupt: Option<&AtomicBool>) -> Option<W::Outcome> {
        let limits = self.task.limits();
        if interrupt.is_some_and(|flag| flag.swap(false, Ordering::Relaxed)) {
            limits.canceller.cancel();
            self.interrupted.get_or_insert_with(Instant::now);
        }
        if self.interrupted.is_some_and(|since| since.elapsed() > GRACE) {
            return Some(self.task.interrupt());
        }
        let time =
            limits.time.filter(|&time| self.started.elapsed().saturating_sub(GRACE) > time)?;
        let reason = format!(
            "the time limit of {} s passed; a higher time limit may help",
            time.as_secs_f64()
        );
        let outcome = self.task.abandon(&reason);
        limits.canceller.cancel();
        Some(outcome)
    }
}
