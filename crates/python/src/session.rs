//! Sessions, and the one that is current in each thread.

use std::cell::RefCell;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use exactum::{Answer, Flags, Model};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::running::Context;
use crate::value::Value;
use crate::{convert, errors};

const DEFAULT_SECONDS: f64 = 60.0;

/// Names, assumptions, flags, the model of infinities and the limits.
///
/// Inside `with session:` the operators and functions of this thread use it. `traps` may name
/// "zero_division" and "invalid". `time_limit` is in seconds for one call, and `None` for no limit.
#[pyclass(frozen, module = "exactum")]
#[derive(Clone)]
pub struct Session(Arc<Mutex<Context>>);

thread_local! {
    /// The thread's own session, then those that were entered.
    static ENTERED: RefCell<Vec<Session>> = RefCell::new(vec![Session::of(Context {
        session: exactum::Session::new(),
        time_limit: Some(Duration::from_secs_f64(DEFAULT_SECONDS)),
    })]);
}

impl Session {
    fn of(context: Context) -> Session {
        Session(Arc::new(Mutex::new(context)))
    }

    pub fn current() -> Session {
        ENTERED.with_borrow(|entered| entered[entered.len() - 1].clone())
    }

    /// No Python code may run while this is held.
    pub fn context(&self) -> MutexGuard<'_, Context> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Does `work`, and keeps what it does to the session.
    pub fn perform<T, W>(&self, py: Python<'_>, work: W) -> PyResult<T>
    where
        T: Send + 'static,
        W: Fn(&mut exactum::Session) -> T + Send + Sync + 'static,
    {
        let context = self.context().clone();
        let (session, result) = context.run(py, work)?;
        self.context().session = session;
        Ok(result)
    }

    fn last_answer(
        &self,
        py: Python<'_>,
        text: &str,
        names: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Option<Answer>> {
        let binding = |(name, value): (Bound<'_, PyAny>, Bound<'_, PyAny>)| {
            Ok((name.extract()?, convert::argument(&value)?))
        };
        let names: Vec<(String, exactum::Value)> =
            names.into_iter().flatten().map(binding).collect::<PyResult<_>>()?;
        let script: Arc<str> = text.into();
        let answers = self.perform(py, move |session| {
            names.iter().try_for_each(|(name, value)| session.assign(name, value.clone()))?;
            session.evaluate(&script)
        })?;
        Ok(answers.map_err(|error| errors::raise(py, &error, Some(text)))?.pop())
    }
}

/// Does work that changes nothing, under the limits of the current session.
pub fn inspect<T, W>(py: Python<'_>, work: W) -> PyResult<T>
where
    T: Send + 'static,
    W: Fn(&mut exactum::Session) -> exactum::Result<T> + Send + Sync + 'static,
{
    let context = Session::current().context().clone();
    context.run(py, work)?.1.map_err(|error| errors::raise(py, &error, None))
}

pub fn duration(seconds: f64) -> PyResult<Duration> {
    let time = Duration::try_from_secs_f64(seconds).ok().filter(|time| !time.is_zero());
    time.ok_or_else(|| {
        PyValueError::new_err(format!(
            "the time limit must be a positive number of seconds, not {seconds}"
        ))
    })
}

fn flags(names: &[String]) -> PyResult<Flags> {
    let mut flags = Flags::default();
    for name in names {
        match &*name.replace('-', "_") {
            "zero_division" => flags.zero_division = true,
            "invalid" => flags.invalid = true,
            _ => {
                return Err(PyValueError::new_err(format!(
                    "{name:?} is not a trap; the traps are \"zero_division\" and \"invalid\""
                )));
            }
        }
    }
    Ok(flags)
}

#[pymethods]
impl Session {
    #[new]
    #[pyo3(signature = (*, model = "complex", traps = Vec::new(), time_limit = Some(DEFAULT_SECONDS),
        precision_limit = None, degree_limit = None, expansion_limit = None))]
    fn new(
        py: Python<'_>,
        model: &str,
        traps: Vec<String>,
        time_limit: Option<f64>,
        precision_limit: Option<u32>,
        degree_limit: Option<u32>,
        expansion_limit: Option<u32>,
    ) -> PyResult<Session> {
        let mut session = exactum::Session::new();
        session.set_model(model.parse::<Model>().map_err(|error| errors::raise(py, &error, None))?);
        session.set_traps(flags(&traps)?);
        let limits = session.limits_mut();
        let sizes = [
            (&mut limits.precision, precision_limit),
            (&mut limits.degree, degree_limit),
            (&mut limits.expansion, expansion_limit),
        ];
        for (size, given) in sizes {
            match given {
                Some(0) => return Err(PyValueError::new_err("a limit must be positive")),
                given => *size = given.map_or(*size, u64::from),
            }
        }
        Ok(Session::of(Context { session, time_limit: time_limit.map(duration).transpose()? }))
    }

    /// Runs a script, keeps its names and assumptions, and gives its last answer or `None`.
    /// Each keyword is assigned first.
    #[pyo3(signature = (text, /, **names))]
    fn evaluate(
        &self,
        py: Python<'_>,
        text: &str,
        names: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Py<PyAny>> {
        self.last_answer(py, text, names)?
            .map_or(Ok(py.None()), |answer| Value::from(answer).into_python(py))
    }

    /// A session that starts as this one and goes its own way.
    fn copy(&self) -> Session {
        Session::of(self.context().clone())
    }

    fn __enter__(this: Py<Session>) -> Py<Session> {
        ENTERED.with_borrow_mut(|entered| entered.push(this.get().clone()));
        this
    }

    #[pyo3(signature = (*_details))]
    fn __exit__(&self, _details: &Bound<'_, PyTuple>) {
        ENTERED.with_borrow_mut(|entered| {
            if let Some(place) =
                entered[1..].iter().rposition(|session| Arc::ptr_eq(&session.0, &self.0))
            {
                entered.remove(place + 1);
            }
        });
    }
}

/// The last answer of a script, which runs on a copy of the current session.
pub fn value_of(
    py: Python<'_>,
    text: &str,
    time_limit: Option<f64>,
    names: Option<&Bound<'_, PyDict>>,
) -> PyResult<Value> {
    let session = Session::current().copy();
    if let Some(seconds) = time_limit {
        session.context().time_limit = Some(duration(seconds)?);
    }
    let message =
        "no statement has an answer; to keep names and assumptions for later, use Session.evaluate";
    session
        .last_answer(py, text, names)?
        .map(Value::from)
        .ok_or_else(|| errors::exception(py, "DomainError", (message,)))
}

/// The last answer of a script in exactum's language. Each other keyword is assigned first.
///
/// The script sees the current session, but leaves it as it was.
#[pyfunction]
#[pyo3(signature = (text, /, *, time_limit = None, **names))]
pub fn evaluate(
    py: Python<'_>,
    text: &str,
    time_limit: Option<f64>,
    names: Option<&Bound<'_, PyDict>>,
) -> PyResult<Py<PyAny>> {
    value_of(py, text, time_limit, names)?.into_python(py)
}
