//! Work that releases the interpreter lock, keeps to a time limit and stops on Ctrl-C.
//!
//! Starting a thread costs more than most calls do. So work is first tried on the caller's thread
//! for a moment, and only if it needs longer is it started again on a thread of its own, while the
//! caller watches for signals. The first try is punctual: it does not start a call into FLINT that
//! may take longer, since that could not be stopped.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use exactum::{Canceller, Limits, Session, pause};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::types::{PyCFunction, PyDict};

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
        let mut limits =
            self.limits(Some(self.time_limit.map_or(MOMENT, |limit| limit.min(MOMENT))));
        limits.punctual = true;
        limits
    }

    /// Does `work` on a copy of the session, and gives that back with the result.
    pub fn run<T, W>(&self, py: Python<'_>, work: W) -> PyResult<(Session, T)>
    where
        T: Send + 'static,
        W: Fn(&mut Session) -> T + Send + Sync + 'static,
    {
        let (limits, mut session) = (self.brief_limits(), self.session.clone());
        match py.detach(|| pause::heeding(|| limits.run(|| work(&mut session)))) {
            Ok(result) => Ok((session, result)),
            Err(_) => self.run_watched(py, work),
        }
    }

    /// As [`Context::run`], without the first try. A single call into FLINT cannot be stopped, but
    /// this way it can be left behind.
    fn run_watched<T, W>(&self, py: Python<'_>, work: W) -> PyResult<(Session, T)>
    where
        T: Send + 'static,
        W: Fn(&mut Session) -> T + Send + 'static,
    {
        let (mut limits, mut session) = (self.limits(self.time_limit), self.session.clone());
        let canceller = Canceller::default();
        limits.canceller = canceller.clone();
        let (sender, mut receiver) = mpsc::channel();
        let job = move || {
            let result = limits.run(|| work(&mut session));
            // Nobody listens if the work was left behind.
            let _ = sender.send(result.map(|result| (session, result)));
        };
        thread::Builder::new().stack_size(8 << 20).spawn(|| pause::heeding(job))?;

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
}

/// Has all work stand still while Python forks, so that the child inherits no lock that is held.
pub fn guard_forks(py: Python<'_>) -> PyResult<()> {
    let Some(register) = py.import("os")?.getattr_opt("register_at_fork")? else { return Ok(()) };
    let hooks = PyDict::new(py);
    for (moment, hook) in [
        ("before", pause::begin as fn()),
        ("after_in_parent", pause::end),
        ("after_in_child", pause::end_in_child),
    ] {
        hooks.set_item(moment, PyCFunction::new_closure(py, None, None, move |_, _| hook())?)?;
    }
    register.call((), Some(&hooks)).map(drop)
}
