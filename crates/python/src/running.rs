//! Work that releases the interpreter lock, keeps to a time limit and stops on Ctrl-C.
//!
//! Starting a thread costs more than most calls do. So work is first tried on the caller's thread
//! for a moment, and only if it needs longer is it started again on a thread of its own, while the
//! caller watches for signals.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use exactum::{Canceller, Limits, Session};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::errors;

const MOMENT: Duration = Duration::from_millis(20);
/// How long past its limit work may take to stop by itself, before it is left behind.
const GRACE: Duration = Duration::from_millis(250);

/// A session with the time that one call may take. The session's own limits have no bound on time.
#[derive(Clone)]
pub struct Context {
    pub session: Session,
    pub time_limit: Option<Duration>,
}

impl Context {
    fn limits(&self, time: Option<Duration>) -> Limits {
        let mut limits = self.session.limits().clone();
        limits.time = time;
        limits
    }

    /// The limits of a first try.
    pub fn brief_limits(&self) -> Limits {
        self.limits(Some(self.time_limit.map_or(MOMENT, |limit| limit.min(MOMENT))))
    }

    /// Does `work` on a copy of the session, and gives that back with the result.
    pub fn run<T, W>(&self, py: Python<'_>, work: W) -> PyResult<(Session, T)>
    where
        T: Send + 'static,
        W: Fn(&mut Session) -> T + Send + Sync + 'static,
    {
        let (limits, mut session) = (self.brief_limits(), self.session.clone());
        match py.detach(|| limits.run(|| work(&mut session))) {
            Ok(result) => Ok((session, result)),
            Err(_) => self.run_watched(py, work),
        }
    }

    /// As [`Context::run`], without the first try. A single call into FLINT cannot be stopped, but
    /// this way it can be left behind.
    pub fn run_watched<T, W>(&self, py: Python<'_>, work: W) -> PyResult<(Session, T)>
    where
        T: Send + 'static,
        W: Fn(&mut Session) -> T + Send + 'static,
    {
        let (mut limits, mut session) = (self.limits(self.time_limit), self.session.clone());
        let canceller = Canceller::default();
        limits.canceller = canceller.clone();
        let (sender, mut receiver) = mpsc::channel();
        thread::Builder::new().stack_size(8 << 20).spawn(move || {
            let result = limits.run(|| work(&mut session));
            // Nobody listens if the work was left behind.
            let _ = sender.send(result.map(|result| (session, result)));
        })?;

        let start = Instant::now();
        let failure = loop {
            let waiting = &mut receiver;
            match py.detach(move || waiting.recv_timeout(MOMENT)) {
                Ok(result) => return result.map_err(|error| errors::raise(py, &error, None)),
                Err(RecvTimeoutError::Disconnected) => {
                    break PyRuntimeError::new_err("exactum failed; please report this");
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
            if let Err(signal) = py.check_signals() {
                break signal;
            }
            if let Some(limit) =
                self.time_limit.filter(|limit| start.elapsed() > limit.saturating_add(GRACE))
            {
                break errors::exception(
                    py,
                    "TimedOut",
                    (format!("the time limit of {} s passed", limit.as_secs_f64()),),
                );
            }
        };
        canceller.cancel();
        Err(failure)
    }

    /// Chooses between the two by whether the text names a function that can stay long in FLINT.
    pub fn run_text<T, W>(&self, py: Python<'_>, text: &str, work: W) -> PyResult<(Session, T)>
    where
        T: Send + 'static,
        W: Fn(&mut Session) -> T + Send + Sync + 'static,
    {
        const SLOW_IN_ONE_CALL: [&str; 5] = ["approx", "bessel", "binomial", "factor", "zeta"];
        if SLOW_IN_ONE_CALL.iter().any(|name| text.contains(name)) {
            self.run_watched(py, work)
        } else {
            self.run(py, work)
        }
    }
}
