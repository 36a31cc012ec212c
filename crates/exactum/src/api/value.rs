//! Values that pass between a program and a session without being written as text.

use std::fmt;

use super::{Answer, Session};
use crate::interpreter::Interpreter;
use crate::interpreter::Local;
use crate::symbolic::Symbol;
use crate::syntax::{Action, Statement};
use crate::value::Kind;
use crate::{Error, ExtendedRational, Interval, Number, Result, Truth};

/// Any value of the language. It is cheap to clone, and keeps the identity of an indexed infinity
/// or an interval, which its text does not.
///
/// ```
/// use exactum::{Number, Script, Session};
/// let hypotenuse = Script::new("sqrt(a^2 + b^2)").next().unwrap()?;
/// let sides = [("a", Number::from(2).into()), ("b", Number::from(4).into())];
/// let mut session = Session::new();
/// let value = session.compute(&hypotenuse, &sides)?.unwrap();
/// assert_eq!(session.answer(&value)?.to_string(), "2*sqrt(5)");
/// # Ok::<(), exactum::Error>(())
/// ```
#[derive(Clone)]
pub struct Value(pub(super) crate::value::Value);

impl Value {
    /// A list.
    ///
    /// # Errors
    /// Past the limit on the size of lists.
    pub fn list(entries: impl IntoIterator<Item = Value>) -> Result<Value> {
        crate::value::Value::list(entries.into_iter().map(|entry| entry.0)).map(Value)
    }

    /// The name, if it is a symbol.
    pub fn symbol_name(&self) -> Option<String> {
        Some(self.0.to_symbol()?.name().into())
    }

    /// The names of those of its symbols that are integers, in order.
    pub fn integer_symbols(&self) -> Vec<String> {
        let integers = self.0.symbols().into_iter().filter(Symbol::is_integer);
        integers.map(|symbol| symbol.name().into()).collect()
    }

    /// What sort of thing it is.
    pub fn kind(&self) -> Kind {
        self.0.kind()
    }

    /// The value, if it is a finite number.
    pub fn number(&self) -> Option<Number> {
        self.0.to_number()
    }

    /// The value, if it is `true`, `false` or `unknown`.
    pub fn truth(&self) -> Option<Truth> {
        self.0.to_truth()
    }

    /// The value, if it is rational, `-0`, `inf`, `-inf`, `uinf` or `undefined`.
    pub fn extended_rational(&self) -> Option<ExtendedRational> {
        ExtendedRational::narrowed(&self.0.to_extended()?)
    }

    /// The value, if it is an interval.
    pub fn interval(&self) -> Option<Interval> {
        if let crate::value::Value::Interval(interval) = &self.0 {
            Some(interval.clone())
        } else {
            None
        }
    }

    /// The entries of a list, or the rows of a matrix as lists.
    pub fn entries(&self) -> Option<Vec<Value>> {
        match &self.0 {
            crate::value::Value::List(list) => Some(list.iter().cloned().map(Value).collect()),
            crate::value::Value::Matrix(matrix) => matrix
                .each_row()
                .map(|row| Value::list(row.iter().cloned().map(Value)).ok())
                .collect(),
            _ => None,
        }
    }
}

impl From<Number> for Value {
    fn from(number: Number) -> Value {
        Value(number.into())
    }
}

impl From<Interval> for Value {
    fn from(interval: Interval) -> Value {
        Value(interval.into())
    }
}

impl From<Truth> for Value {
    fn from(truth: Truth) -> Value {
        Value(truth.into())
    }
}

impl From<ExtendedRational> for Value {
    fn from(rational: ExtendedRational) -> Value {
        Value(rational.widened().into())
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.form().into_text())
    }
}

impl Answer {
    /// The value, for further work.
    pub fn value(&self) -> Value {
        Value(self.value.clone())
    }
}

impl Session {
    /// Evaluates an expression in which the names of `operands` stand for their values. No printed
    /// form is looked for, and `ans` stays as it is. A call such as `assume(c)` gives `None`.
    /// An integer symbol in an operand makes its name an integer throughout the expression.
    ///
    /// # Errors
    /// As [`Session::execute`], but `TimedOut` too; and if the statement is not an expression.
    pub fn compute(
        &mut self,
        statement: &Statement,
        operands: &[(&str, Value)],
    ) -> Result<Option<Value>> {
        let Action::Evaluate(expr) = &*statement.action else {
            return Err(Error::domain("expected an expression").at(statement.span()));
        };
        let value = self.attempt(statement, |interpreter, _| {
            let local = |(name, value): &(&str, Value)| Local {
                name: (*name).into(),
                value: value.0.clone(),
                captures: false,
            };
            interpreter.locals.extend(operands.iter().map(local));
            let value = interpreter.eval_statement(expr).map(|value| interpreter.settled(value))?;
            interpreter.locals.clear();
            interpreter.adapted(&value)
        })?;
        self.collect_notes(|| value.is_unknown());
        Ok((!matches!(value, crate::value::Value::Nothing)).then_some(Value(value)))
    }

    /// Does what the statement `name = value` does.
    ///
    /// # Errors
    /// If the name is that of a built-in constant.
    pub fn assign(&mut self, name: &str, value: Value) -> Result<()> {
        Interpreter::check_assignable(name)?;
        self.interpreter.variables.insert_mut(name.into(), value.0);
        Ok(())
    }

    /// The value in the simplest form that is found.
    ///
    /// # Errors
    /// If the search for that form is stopped.
    pub fn answer(&self, value: &Value) -> Result<Answer> {
        self.limits().run(|| {
            let finished = self.interpreter.clone().finished(&value.0)?;
            Ok(Answer::new(finished, self.limits()))
        })?
    }
}
