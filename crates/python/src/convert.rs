//! Python's numbers and lists as values, exactly.

use exactum::{ExtendedRational, Number, Truth};
use exactum_flint::Integer;
use pyo3::exceptions::{PyRecursionError, PyTypeError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBool, PyComplex, PyFloat, PyInt, PyList, PyRange, PyTuple, PyType};

use crate::errors;
use crate::session::inspect;
use crate::value::Value;

const MOST_NESTING: usize = 200;

fn integer(object: &Bound<'_, PyAny>) -> PyResult<Number> {
    if let Ok(small) = object.extract::<i64>() {
        return Ok(small.into());
    }
    // Python limits the length of decimal text, but not of hexadecimal.
    let digits: String =
        object.call_method0("__index__")?.call_method1("__format__", ("x",))?.extract()?;
    Integer::parse(&digits, 16)
        .map(Number::from)
        .ok_or_else(|| PyValueError::new_err("this integer cannot be read"))
}

fn ratio(numerator: &Bound<'_, PyAny>, denominator: &Bound<'_, PyAny>) -> PyResult<Number> {
    let (py, top, bottom) = (numerator.py(), integer(numerator)?, integer(denominator)?);
    // Only the gcd with a long denominator can take a while.
    if denominator.extract::<i64>().is_ok() {
        (top / bottom).map_err(|error| errors::raise(py, &error, None))
    } else {
        inspect(py, move |_| &top / &bottom)
    }
}

fn float(value: f64) -> exactum::Value {
    ExtendedRational::from(value).into()
}

fn decimal(object: &Bound<'_, PyAny>) -> PyResult<exactum::Value> {
    if !object.call_method0("is_finite")?.is_truthy()? || !object.is_truthy()? {
        return Ok(float(object.extract()?));
    }
    let (sign, digits, exponent): (u8, Vec<u8>, i64) =
        object.call_method0("as_tuple")?.extract()?;
    let digits: String = digits.into_iter().map(|digit| char::from(b'0' + digit)).collect();
    let size = inspect(object.py(), move |_| {
        let mantissa = Number::from(Integer::parse(&digits, 10).unwrap_or_default());
        Ok(Number::from(10).powi(exponent)? * mantissa)
    })?;
    Ok(if sign == 0 { size } else { -size }.into())
}

/// The value of an operand, or `None` if its type is not supported.
pub fn operand(object: &Bound<'_, PyAny>) -> PyResult<Option<exactum::Value>> {
    static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    static RATIONAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    static DECIMAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    let py = object.py();
    let checked =
        |number: exactum::Result<Number>| number.map_err(|error| errors::raise(py, &error, None));
    Ok(Some(if let Ok(value) = object.cast::<Value>() {
        value.get().inner.clone()
    } else if let Ok(truth) = object.cast::<PyBool>() {
        Truth::from(truth.is_true()).into()
    } else if object.is_instance_of::<PyInt>() {
        integer(object)?.into()
    } else if let Ok(number) = object.cast::<PyFloat>() {
        float(number.value())
    } else if object.get_type().is(FRACTION.import(py, "fractions", "Fraction")?)
        || object.is_instance(RATIONAL.import(py, "numbers", "Rational")?)?
    {
        ratio(
            &object.getattr(intern!(py, "numerator"))?,
            &object.getattr(intern!(py, "denominator"))?,
        )?
        .into()
    } else if object.is_instance(DECIMAL.import(py, "decimal", "Decimal")?)? {
        decimal(object)?
    } else if let Ok(number) = object.cast::<PyComplex>() {
        (checked(Number::from_f64(number.real()))?
            + checked(Number::from_f64(number.imag()))? * Number::i())
        .into()
    } else {
        return Ok(None);
    }))
}

/// The value of an argument, which may also be a list, a tuple or a range.
pub fn argument(object: &Bound<'_, PyAny>) -> PyResult<exactum::Value> {
    nested(object, 0)
}

fn nested(object: &Bound<'_, PyAny>, depth: usize) -> PyResult<exactum::Value> {
    if let Some(value) = operand(object)? {
        return Ok(value);
    }
    if !(object.is_instance_of::<PyList>()
        || object.is_instance_of::<PyTuple>()
        || object.is_instance_of::<PyRange>())
    {
        let methods = object.py().import("exactum._methods")?;
        let plain = methods.call_method1("from_foreign", (object,))?;
        if !plain.is_none() && depth < MOST_NESTING {
            return nested(&plain, depth + 1);
        }
        let name = object.get_type().fully_qualified_name()?;
        let hint =
            if name.to_string().starts_with("sympy.") { "; use exactum.from_sympy" } else { "" };
        return Err(PyTypeError::new_err(format!(
            "exactum has no value for an object of type '{name}'{hint}"
        )));
    }
    if depth == MOST_NESTING {
        return Err(PyRecursionError::new_err(format!(
            "the lists are nested past the limit of {MOST_NESTING} levels"
        )));
    }
    // Lazily, so that the limit on lists stops a huge range.
    let mut failure = None;
    let entries = object.try_iter()?.map_while(|entry| {
        entry
            .and_then(|entry| nested(&entry, depth + 1))
            .map_err(|error| failure = Some(error))
            .ok()
    });
    let list =
        exactum::Value::list(entries).map_err(|error| errors::raise(object.py(), &error, None));
    failure.map_or(list, Err)
}
