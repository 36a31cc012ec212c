//! Python's operators, each of which is an expression of the language in `a` and `b`.

use std::borrow::Cow;
use std::sync::{Arc, LazyLock};

use exactum::{Kind, Model, Number, Script, Statement, Truth};
use pyo3::prelude::*;
use pyo3::types::{PyComplex, PyFloat};

use crate::session::Session;
use crate::value::Value;
use crate::{convert, errors};

pub type Operands = Vec<(Cow<'static, str>, exactum::Value)>;

/// An expression, read once.
#[derive(Clone)]
pub struct Formula(Arc<Statement>);

impl Formula {
    pub fn parse(py: Python<'_>, text: &str) -> PyResult<Formula> {
        let statements = Script::new(text).collect::<exactum::Result<Vec<_>>>();
        match <[Statement; 1]>::try_from(
            statements.map_err(|error| errors::raise(py, &error, Some(text)))?,
        ) {
            Ok([statement]) => Ok(Formula(Arc::new(statement))),
            Err(_) => Err(errors::exception(py, "ParseError", ("expected one expression", text))),
        }
    }

    /// The value in the current session; `None` for a call that is made for its effect.
    pub fn compute(&self, py: Python<'_>, operands: Operands) -> PyResult<Option<Value>> {
        let formula = self.0.clone();
        let value = Session::current().perform(py, move |session| {
            let operands: Vec<_> =
                operands.iter().map(|(name, value)| (&**name, value.clone())).collect();
            let value = session.compute(&formula, &operands)?;
            Ok(value.map(|inner| Value { inner, notes: session.notes().into() }))
        })?;
        value.map_err(|error| errors::raise(py, &error, None))
    }
}

type Shortcut = fn(&Number, &Number) -> Option<exactum::Value>;

pub struct Operator {
    formula: LazyLock<Formula>,
    /// The same on two numbers. It gives up wherever a flag, a note or a special value may be due.
    shortcut: Option<Shortcut>,
}

macro_rules! operators {
    ($($name:ident $text:literal $(=> $shortcut:expr)?;)+) => {$(
        pub static $name: Operator = Operator {
            formula: LazyLock::new(|| {
                let statement = Script::new($text).flatten().next().expect("an operator is an expression");
                Formula(Arc::new(statement))
            }),
            shortcut: operators!(@ $($shortcut)?),
        };
    )+};
    (@) => { None };
    (@ $shortcut:expr) => { Some($shortcut) };
}

operators! {
    ADD "a + b" => |a, b| Some((a + b).into());
    SUBTRACT "a - b" => |a, b| Some((a - b).into());
    MULTIPLY "a*b" => |a, b| Some((a * b).into());
    DIVIDE "a/b" => |a, b| Some((a / b).ok()?.into());
    NEGATE "-a" => |a, _| Some((-a).into());
    POWER "a^b" => |a, b| Some(a.pow(b).ok()?.into());
    FLOOR_DIVIDE "floor(a/b)";
    MODULO "mod(a, b)";
    ABS "abs(a)";
    AND "a and b";
    OR "a or b";
    NOT "not a";
    EQUAL "a == b" => |a, b| truth(a.equals(b).known()?);
    NOT_EQUAL "a != b" => |a, b| truth(!a.equals(b).known()?);
    LESS "a < b" => |a, b| truth(a.compare(b).ok()?.is_lt());
    AT_MOST "a <= b" => |a, b| truth(a.compare(b).ok()?.is_le());
    GREATER "a > b" => |a, b| truth(a.compare(b).ok()?.is_gt());
    AT_LEAST "a >= b" => |a, b| truth(a.compare(b).ok()?.is_ge());
}

fn truth(holds: bool) -> Option<exactum::Value> {
    Some(Truth::from(holds).into())
}

impl Operator {
    /// A unary operator takes its operand twice.
    pub fn of(&self, py: Python<'_>, a: &exactum::Value, b: &exactum::Value) -> PyResult<Value> {
        if let Some(value) = self.by_shortcut(a, b) {
            return Ok(value.into());
        }
        let value =
            self.formula.compute(py, vec![("a".into(), a.clone()), ("b".into(), b.clone())])?;
        Ok(value.expect("an operator has a value"))
    }

    fn by_shortcut(&self, a: &exactum::Value, b: &exactum::Value) -> Option<exactum::Value> {
        let (shortcut, a, b) = (self.shortcut?, a.number()?, b.number()?);
        let limits = {
            let session = Session::current();
            let context = session.context();
            // There a zero has a sign.
            (context.session.model() != Model::Affine).then(|| context.brief_limits())?
        };
        limits.run(|| shortcut(&a, &b)).ok()?
    }

    /// `this operator other`, or with `reflected` the other way round.
    pub fn apply(
        &self,
        this: &Value,
        other: &Bound<'_, PyAny>,
        reflected: bool,
    ) -> PyResult<Py<PyAny>> {
        let py = other.py();
        let is_float = other.is_instance_of::<PyFloat>() || other.is_instance_of::<PyComplex>();
        let is_exponent = std::ptr::eq(self, &POWER) && !reflected;
        if is_float && (is_exponent || matches!(this.inner.kind(), Kind::Expression | Kind::Cases))
        {
            py.import("exactum._surprises")?.call_method1("check_float", (other,))?;
        }
        let Some(other) = convert::operand(other)? else { return Ok(py.NotImplemented()) };
        // Beside a quantity, a `bool` is the integer that it is in Python.
        let is_logical =
            || matches!(this.inner.kind(), Kind::Truth | Kind::Condition | Kind::Unknown);
        let other = match other.truth().and_then(Truth::known) {
            Some(truth) if !is_logical() => Number::from(i64::from(truth)).into(),
            _ => other,
        };
        let (a, b) = if reflected { (&other, &this.inner) } else { (&this.inner, &other) };
        let result = self.of(py, a, b)?;
        // A condition that turns out true or false stays a value, since Python's `~True` is -2.
        let has_symbols = |value: &exactum::Value| {
            matches!(value.kind(), Kind::Expression | Kind::Condition | Kind::Cases | Kind::Truth)
        };
        if result.inner.kind() == Kind::Truth && (has_symbols(a) || has_symbols(b)) {
            return Ok(Py::new(py, result)?.into_any());
        }
        result.into_python(py)
    }
}
