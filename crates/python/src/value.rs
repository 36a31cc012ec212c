//! The class of all values. What is easier to say in Python is left to `exactum._protocols`.

use exactum::{Answer, Kind, Number, Part, Rounding};
use pyo3::call::PyCallArgs;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::pyclass::CompareOp;
use pyo3::types::{PyBool, PyDict, PyList, PyString, PyTuple};

use crate::convert;
use crate::operators::*;
use crate::session::{inspect, value_of};

type Any<'a, 'py> = &'a Bound<'py, PyAny>;
type This<'a, 'py> = &'a Bound<'py, Value>;
type Object = PyResult<Py<PyAny>>;

/// An exact number, an infinity, an expression, a condition, cases, an interval or a matrix.
///
/// `Value(x)` takes an `int`, `Fraction`, `Decimal`, `float` or `complex` at its exact value, and
/// evaluates a string. Values never change.
#[pyclass(frozen, subclass, module = "exactum")]
pub struct Value {
    pub inner: exactum::Value,
    pub notes: Box<[String]>,
}

impl From<exactum::Value> for Value {
    fn from(inner: exactum::Value) -> Value {
        Value { inner, notes: Box::default() }
    }
}

impl From<Answer> for Value {
    fn from(answer: Answer) -> Value {
        Value { inner: answer.value(), notes: answer.notes().into() }
    }
}

/// Calls a function of `exactum._protocols`.
fn delegate<'py>(py: Python<'py>, name: &str, arguments: impl PyCallArgs<'py>) -> Object {
    Ok(py.import("exactum._protocols")?.call_method1(name, arguments)?.unbind())
}

/// Calls a function of `exactum._methods`.
fn method<'py>(py: Python<'py>, name: &str, arguments: impl PyCallArgs<'py>) -> Object {
    Ok(py.import("exactum._methods")?.call_method1(name, arguments)?.unbind())
}

impl Value {
    /// A truth becomes a `bool`, a list a `list` and a word a `str`.
    pub fn into_python(self, py: Python<'_>) -> Object {
        if let Some(truth) = self.inner.truth().and_then(exactum::Truth::known) {
            return Ok(PyBool::new(py, truth).to_owned().into_any().unbind());
        }
        match self.inner.kind() {
            Kind::List => self.tolist(py),
            Kind::Word => Ok(PyString::new(py, &self.__repr__(py)?).into_any().unbind()),
            _ => Ok(Py::new(py, self)?.into_any()),
        }
    }

    fn printed<T: Send + 'static>(&self, py: Python<'_>, print: fn(&Answer) -> T) -> PyResult<T> {
        let value = self.inner.clone();
        inspect(py, move |session| Ok(print(&session.answer(&value)?)))
    }
}

#[pymethods]
impl Value {
    #[new]
    fn new(value: Any) -> PyResult<Value> {
        match value.cast::<PyString>() {
            Ok(text) => value_of(value.py(), &text.to_cow()?, None, None),
            Err(_) => convert::argument(value).map(Value::from),
        }
    }

    /// "number", "special", "unknown", "truth", "expression", "condition", "cases", "interval",
    /// "matrix", "list" or "word".
    #[getter]
    fn kind(&self) -> String {
        self.inner.kind().to_string()
    }

    /// Remarks from the call that made it, such as why it is `unknown`.
    #[getter]
    fn notes(&self) -> Vec<String> {
        self.notes.to_vec()
    }

    /// The real part.
    #[getter]
    fn real(this: This) -> Object {
        delegate(this.py(), "apply", ("re", this))
    }

    /// The imaginary part.
    #[getter]
    fn imag(this: This) -> Object {
        delegate(this.py(), "apply", ("im", this))
    }

    /// The complex conjugate.
    fn conjugate(this: This) -> Object {
        delegate(this.py(), "apply", ("conj", this))
    }

    /// Without this, SymPy would take a number by its `float`.
    fn _sympy_(this: This) -> Object {
        Ok(this.py().import("exactum._sympy")?.call_method1("to_sympy", (this,))?.unbind())
    }

    /// LaTeX for math mode.
    fn latex(&self, py: Python<'_>) -> PyResult<String> {
        self.printed(py, Answer::latex)
    }

    /// The entries of a list, or the rows of a matrix.
    fn tolist(&self, py: Python<'_>) -> Object {
        let entries = self.inner.entries().ok_or_else(|| {
            PyTypeError::new_err(format!("a value of the kind '{}' has no entries", self.kind()))
        })?;
        let entry = |inner: exactum::Value| {
            let notes =
                if inner.kind() == Kind::Unknown { self.notes.clone() } else { Box::default() };
            Value { inner, notes }.into_python(py)
        };
        Ok(PyList::new(py, entries.into_iter().map(entry).collect::<PyResult<Vec<_>>>()?)?
            .into_any()
            .unbind())
    }

    /// The numerator and denominator of a rational number; `ValueError` for any other.
    fn as_integer_ratio(this: This) -> Object {
        delegate(this.py(), "as_integer_ratio", (this,))
    }

    /// Replaces symbols, all at once: `e.subs(x=1)`, `e.subs(x, 1)`, `e.subs({x: 1})` or `e.subs([(x, 1)])`.
    #[pyo3(signature = (*arguments, **values))]
    fn subs(
        this: This,
        arguments: &Bound<'_, PyTuple>,
        values: Option<&Bound<'_, PyDict>>,
    ) -> Object {
        delegate(this.py(), "substitute", (this, arguments, values))
    }

    /// The derivative: `e.diff(x)`, `e.diff(x, 2)` or `e.diff(x, y)`.
    #[pyo3(signature = (*arguments))]
    fn diff(this: This, arguments: &Bound<'_, PyTuple>) -> Object {
        method(this.py(), "method", ("diff", this, arguments))
    }

    /// The integral: `e.integrate(x)` or `e.integrate((x, 0, 1))`.
    #[pyo3(signature = (*arguments))]
    fn integrate(this: This, arguments: &Bound<'_, PyTuple>) -> Object {
        method(this.py(), "method", ("integrate", this, arguments))
    }

    /// The limit: `e.limit(x, 0)`.
    #[pyo3(signature = (*arguments))]
    fn limit(this: This, arguments: &Bound<'_, PyTuple>) -> Object {
        method(this.py(), "method", ("limit", this, arguments))
    }

    /// The series: `e.series(x, 0, 6)`.
    #[pyo3(signature = (*arguments))]
    fn series(this: This, arguments: &Bound<'_, PyTuple>) -> Object {
        method(this.py(), "method", ("series", this, arguments))
    }

    /// With every product and power of sums multiplied out.
    fn expand(this: This) -> Object {
        delegate(this.py(), "apply", ("expand", this))
    }

    /// As a product of irreducible factors.
    fn factor(this: This) -> Object {
        delegate(this.py(), "apply", ("factor", this))
    }

    /// The nearest decimal with `n` significant digits, after the replacements of `subs`.
    #[pyo3(signature = (n = 15, subs = None))]
    fn evalf(this: This, n: i64, subs: Option<Any>) -> Object {
        method(this.py(), "evalf", (this, n, subs))
    }

    /// The set of its symbols.
    #[getter]
    fn free_symbols(this: This) -> Object {
        method(this.py(), "free_symbols", (this,))
    }

    /// The numbers of rows and columns of a matrix.
    #[getter]
    fn shape(this: This) -> Object {
        method(this.py(), "shape", (this,))
    }

    #[pyo3(signature = (dtype = None, copy = None))]
    fn __array__(this: This, dtype: Option<Any>, copy: Option<bool>) -> Object {
        if copy == Some(false) {
            return Err(PyValueError::new_err("an array of a value is always a copy"));
        }
        method(this.py(), "to_array", (this, dtype))
    }

    fn _mpmath_(this: This, bits: u64, rounding: Any) -> Object {
        method(this.py(), "to_mpmath", (this, bits, rounding))
    }

    /// The text `p/q` or `p`, if it is found to be rational.
    fn _rational(&self, py: Python<'_>) -> PyResult<Option<String>> {
        let value = self.inner.clone();
        inspect(py, move |_| {
            Ok(value
                .number()
                .and_then(|number| exactum::Value::from(number).extended_rational())
                .map(|ratio| ratio.to_string()))
        })
    }

    /// The nearest binary64 numbers to the real and imaginary parts of a finite number.
    fn _parts(&self, py: Python<'_>) -> PyResult<Option<(f64, f64)>> {
        let Some(number) = self.inner.number() else { return Ok(None) };
        let nearest = |part: Number| part.to_f64(Rounding::Nearest);
        inspect(py, move |_| Ok(Some((nearest(number.re()?)?, nearest(number.im()?)?))))
    }

    /// The printed form in postfix order: each head with the count of its operands, or `None`.
    fn _postfix(&self, py: Python<'_>) -> PyResult<Vec<(String, Option<usize>)>> {
        self.printed(py, |answer| {
            let mut parts = Vec::new();
            answer.fold(|part: Part<'_, ()>| {
                parts.push(match part {
                    Part::Numeral(text) | Part::Name(text) => (text.to_owned(), None),
                    Part::Call(head, operands) => (head.to_owned(), Some(operands.len())),
                })
            });
            parts
        })
    }

    fn _symbol(&self) -> Option<String> {
        self.inner.symbol_name()
    }

    fn _stored(&self, py: Python<'_>) -> PyResult<String> {
        let value = self.inner.clone();
        inspect(py, move |_| Ok(value.store()))
    }

    fn _integer_symbols(&self) -> Vec<String> {
        self.inner.integer_symbols()
    }

    fn _repr_latex_(&self, py: Python<'_>) -> PyResult<String> {
        Ok(format!(r"$\displaystyle {}$", self.latex(py)?))
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        self.printed(py, Answer::text)
    }

    fn __reduce__(&self, py: Python<'_>) -> PyResult<(Py<PyAny>, (String,))> {
        Ok((py.import("exactum._native")?.getattr("restore")?.unbind(), (self._stored(py)?,)))
    }

    fn __copy__(this: Py<Value>) -> Py<Value> {
        this
    }

    fn __deepcopy__(this: Py<Value>, _memo: Any) -> Py<Value> {
        this
    }

    fn __bool__(this: This) -> PyResult<bool> {
        match this.get().inner.truth().and_then(exactum::Truth::known) {
            Some(truth) => Ok(truth),
            None => delegate(this.py(), "truth", (this,))?.extract(this.py()),
        }
    }

    fn __hash__(this: This) -> PyResult<isize> {
        delegate(this.py(), "hashed", (this,))?.extract(this.py())
    }

    fn __format__(this: This, specification: Any) -> Object {
        delegate(this.py(), "formatted", (this, specification))
    }

    fn __float__(this: This) -> Object {
        delegate(this.py(), "to_float", (this,))
    }

    fn __complex__(this: This) -> Object {
        delegate(this.py(), "to_complex", (this,))
    }

    fn __int__(this: This) -> Object {
        delegate(this.py(), "to_int", (this,))
    }

    fn __index__(this: This) -> Object {
        delegate(this.py(), "to_index", (this,))
    }

    fn __floor__(this: This) -> Object {
        delegate(this.py(), "to_whole", ("floor", this))
    }

    fn __ceil__(this: This) -> Object {
        delegate(this.py(), "to_whole", ("ceil", this))
    }

    fn __trunc__(this: This) -> Object {
        delegate(this.py(), "to_whole", ("trunc", this))
    }

    #[pyo3(signature = (ndigits = None))]
    fn __round__(this: This, ndigits: Option<i64>) -> Object {
        delegate(this.py(), "rounded", (this, ndigits))
    }

    fn __getitem__(this: This, index: Any) -> Object {
        delegate(this.py(), "entry", (this, index))
    }

    fn __iter__(&self, py: Python<'_>) -> Object {
        self.tolist(py)?.call_method0(py, "__iter__")
    }

    fn __contains__(this: This, member: Any) -> PyResult<bool> {
        delegate(this.py(), "contains", (this, member))?.extract(this.py())
    }

    fn __richcmp__(&self, other: Any, comparison: CompareOp) -> Object {
        let operator = match comparison {
            CompareOp::Eq => &EQUAL,
            CompareOp::Ne => &NOT_EQUAL,
            CompareOp::Lt => &LESS,
            CompareOp::Le => &AT_MOST,
            CompareOp::Gt => &GREATER,
            CompareOp::Ge => &AT_LEAST,
        };
        if self.inner.kind() == Kind::List && other.is_instance_of::<PyList>() {
            return operator
                .of(other.py(), &self.inner, &convert::argument(other)?)?
                .into_python(other.py());
        }
        operator.apply(self, other, false)
    }

    fn __pos__(this: Py<Value>) -> Py<Value> {
        this
    }
    fn __neg__(&self, py: Python<'_>) -> PyResult<Value> {
        NEGATE.of(py, &self.inner, &self.inner)
    }
    fn __abs__(&self, py: Python<'_>) -> PyResult<Value> {
        ABS.of(py, &self.inner, &self.inner)
    }
    fn __invert__(&self, py: Python<'_>) -> PyResult<Value> {
        NOT.of(py, &self.inner, &self.inner)
    }
    fn __pow__(&self, other: Any, modulus: Option<Any>) -> Object {
        if modulus.is_some() {
            Ok(other.py().NotImplemented())
        } else {
            POWER.apply(self, other, false)
        }
    }
    fn __rpow__(&self, other: Any, modulus: Option<Any>) -> Object {
        if modulus.is_some() {
            Ok(other.py().NotImplemented())
        } else {
            POWER.apply(self, other, true)
        }
    }
    fn __divmod__(this: This, other: Any) -> PyResult<(Py<PyAny>, Py<PyAny>)> {
        Ok((this.floor_div(other)?.unbind(), this.rem(other)?.unbind()))
    }
    fn __rdivmod__(this: This, other: Any) -> PyResult<(Py<PyAny>, Py<PyAny>)> {
        Ok((other.floor_div(this)?.unbind(), other.rem(this)?.unbind()))
    }
    fn __add__(&self, other: Any) -> Object {
        ADD.apply(self, other, false)
    }
    fn __radd__(&self, other: Any) -> Object {
        ADD.apply(self, other, true)
    }
    fn __sub__(&self, other: Any) -> Object {
        SUBTRACT.apply(self, other, false)
    }
    fn __rsub__(&self, other: Any) -> Object {
        SUBTRACT.apply(self, other, true)
    }
    fn __mul__(&self, other: Any) -> Object {
        MULTIPLY.apply(self, other, false)
    }
    fn __rmul__(&self, other: Any) -> Object {
        MULTIPLY.apply(self, other, true)
    }
    fn __matmul__(&self, other: Any) -> Object {
        MULTIPLY.apply(self, other, false)
    }
    fn __rmatmul__(&self, other: Any) -> Object {
        MULTIPLY.apply(self, other, true)
    }
    fn __truediv__(&self, other: Any) -> Object {
        DIVIDE.apply(self, other, false)
    }
    fn __rtruediv__(&self, other: Any) -> Object {
        DIVIDE.apply(self, other, true)
    }
    fn __floordiv__(&self, other: Any) -> Object {
        FLOOR_DIVIDE.apply(self, other, false)
    }
    fn __rfloordiv__(&self, other: Any) -> Object {
        FLOOR_DIVIDE.apply(self, other, true)
    }
    fn __mod__(&self, other: Any) -> Object {
        MODULO.apply(self, other, false)
    }
    fn __rmod__(&self, other: Any) -> Object {
        MODULO.apply(self, other, true)
    }
    fn __and__(&self, other: Any) -> Object {
        AND.apply(self, other, false)
    }
    fn __rand__(&self, other: Any) -> Object {
        AND.apply(self, other, true)
    }
    fn __or__(&self, other: Any) -> Object {
        OR.apply(self, other, false)
    }
    fn __ror__(&self, other: Any) -> Object {
        OR.apply(self, other, true)
    }
}
