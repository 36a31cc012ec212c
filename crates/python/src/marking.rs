//! LaTeX and marking. `exactum._marking` gives these their public form.

use exactum::Marker;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::errors;
use crate::running::Context;
use crate::session::{duration, inspect};
use crate::value::Value;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Options {
    tolerance: Option<f64>,
    digits: Option<u32>,
    assume: Vec<String>,
    up_to_constant: bool,
    same_domain: bool,
    extract: bool,
    decimal_comma: bool,
    time_limit: Option<f64>,
}

impl Options {
    fn marker(&self, time: Option<std::time::Duration>) -> exactum::Result<Marker> {
        let mut marker = (Marker::new().up_to_constant(self.up_to_constant))
            .same_domain(self.same_domain)
            .extract(self.extract)
            .decimal_comma(self.decimal_comma);
        marker.limits_mut().time = time;
        let marker = self.tolerance.into_iter().try_fold(marker, Marker::tolerance)?;
        let marker = self.digits.into_iter().try_fold(marker, Marker::digits)?;
        self.assume.iter().try_fold(marker, |marker, condition| marker.assume(condition))
    }
}

type Parts = (String, String, Vec<(String, String)>);

/// The verdict, the reason and the counterexample.
#[pyfunction]
pub fn mark(
    reference: &Bound<'_, PyString>,
    answer: &Bound<'_, PyString>,
    options: Options,
) -> PyResult<Parts> {
    let py = reference.py();
    // Half of a surrogate pair makes an answer unreadable, and is no error of the caller's.
    let [reference, answer] = [reference, answer].map(|text| text.to_string_lossy().into_owned());
    let time_limit = options.time_limit.map(duration).transpose()?;
    let context = Context { session: exactum::Session::new(), time_limit };
    let work = move |_: &mut exactum::Session| {
        options.marker(time_limit).map(|marker| marker.mark(&reference, &answer))
    };
    let mark = context.run(py, work)?.1.map_err(|error| errors::raise(py, &error, None))?;
    Ok((mark.verdict().to_string(), mark.reason().into(), mark.counterexample().into()))
}

/// The value of one formula in LaTeX. It sees the current session, but leaves it as it was.
#[pyfunction]
#[pyo3(signature = (text, /))]
pub fn from_latex(py: Python<'_>, text: &str) -> PyResult<Py<PyAny>> {
    let formula = text.to_owned();
    let answer = inspect(py, move |session| Ok(session.latex_value(&formula)))?;
    Value::from(answer.map_err(|error| errors::raise(py, &error, Some(text)))?).into_python(py)
}
