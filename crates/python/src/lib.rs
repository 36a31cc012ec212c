//! The native half of the Python package. It converts and delegates, and does no mathematics.
#![forbid(unsafe_code)]

mod convert;
mod errors;
mod marking;
mod operators;
mod running;
mod session;
mod value;

use std::collections::HashMap;

use exactum::{Builtin, Expression};
use pyo3::prelude::*;

use crate::operators::Formula;
use crate::value::Value;

/// Evaluates one expression in the current session, with the operands bound to their names.
#[pyfunction]
fn compute(
    py: Python<'_>,
    text: &str,
    operands: HashMap<String, Bound<'_, PyAny>>,
) -> PyResult<Py<PyAny>> {
    let convert = |(name, operand): (String, Bound<'_, PyAny>)| {
        Ok((name.into(), convert::argument(&operand)?))
    };
    let operands = operands.into_iter().map(convert).collect::<PyResult<_>>()?;
    Formula::parse(py, text)?
        .compute(py, operands)?
        .map_or(Ok(py.None()), |value| value.into_python(py))
}

/// A real symbol, or an integer one.
#[pyfunction]
#[pyo3(signature = (name, *, integer = false))]
fn symbol(py: Python<'_>, name: &str, integer: bool) -> PyResult<Value> {
    let symbol = if integer { Expression::integer_symbol(name) } else { Expression::symbol(name) };
    Ok(exactum::Value::from(symbol.map_err(|error| errors::raise(py, &error, None))?).into())
}

/// The value that a pickle holds.
#[pyfunction]
fn restore(py: Python<'_>, stored: String) -> PyResult<Value> {
    session::inspect(py, move |_| exactum::Value::restore(&stored)).map(Value::from)
}

type Description = (Vec<&'static str>, &'static str, &'static str, (&'static str, &'static str));

/// The spellings, usage, help and example of each built-in function.
#[pyfunction]
fn builtins() -> Vec<Description> {
    Builtin::all().map(|f| (f.spellings().collect(), f.usage(), f.help(), f.example())).collect()
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{Value, builtins, compute, restore, symbol};
    #[pymodule_export]
    use crate::marking::{from_latex, mark};
    #[pymodule_export]
    use crate::session::{Session, evaluate};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(module: &pyo3::Bound<'_, pyo3::types::PyModule>) -> pyo3::PyResult<()> {
        crate::running::guard_forks(module.py())
    }
}
