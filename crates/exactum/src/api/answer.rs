//! Answers, which are rendered only as far as the caller asks.

use std::fmt;
use std::sync::Arc;

use crate::form::{Form, Part};
use crate::number::Number;
use crate::value::Kind;
use crate::value::Value;
use crate::{Limits, Result, Truth};

/// The value of a statement. It displays as one line of text that reads back.
///
/// ```
/// let answer = exactum::Session::new().value("sqrt(8)")?;
/// assert_eq!(answer.kind(), exactum::Kind::Number);
/// assert_eq!(answer.to_string(), "2*sqrt(2)");
/// assert_eq!(answer.latex(), r"2 \sqrt{2}");
/// assert_eq!(answer.approx(5)?, Some(("2.8284".into(), "0".into())));
/// # Ok::<(), exactum::Error>(())
/// ```
#[derive(Clone)]
pub struct Answer {
    pub(super) value: Value,
    form: Arc<Written>,
    pub(super) notes: Vec<String>,
    pub(super) line: usize,
    limits: Limits,
}

struct Written(Form);

impl Drop for Written {
    fn drop(&mut self) {
        std::mem::replace(&mut self.0, Form::List(Vec::new())).discard();
    }
}

impl Answer {
    /// This looks for the simplest form, which can take as long as a decision.
    pub(super) fn new(value: Value, limits: &Limits) -> Answer {
        let (form, value) = match value {
            Value::Number(number) => {
                let simplest = number.simplify();
                (simplest.form(), simplest.into())
            }
            other => (other.form(), other),
        };
        Answer {
            value,
            form: Arc::new(Written(form)),
            notes: Vec::new(),
            line: 1,
            limits: limits.clone(),
        }
    }

    /// What sort of thing it is.
    pub fn kind(&self) -> Kind {
        self.value.kind()
    }

    /// The line of its statement, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// One line of exact text.
    pub fn text(&self) -> String {
        self.form.0.text()
    }

    /// The text, with cases and matrices in aligned rows.
    pub fn rows(&self) -> String {
        self.rows_within(usize::MAX)
    }

    /// The same, with cases, matrices and lists broken into lines of at most `width` characters
    /// where their spaces allow. It reads back too.
    pub fn rows_within(&self, width: usize) -> String {
        self.form.0.rows(width)
    }

    /// LaTeX for math mode, with `amsmath`.
    pub fn latex(&self) -> String {
        self.form.0.latex()
    }

    /// Takes the printed form apart: `make` is called on each node, after its operands.
    ///
    /// ```
    /// use exactum::Part;
    /// let lisp = exactum::Session::new().value("sqrt(8)")?.fold(|part: Part<String>| match part {
    ///     Part::Call(head, operands) => format!("({head} {})", operands.join(" ")),
    ///     Part::Numeral(text) | Part::Name(text) => text.into(),
    /// });
    /// assert_eq!(lisp, "(* 2 (sqrt 2))");
    /// # Ok::<(), exactum::Error>(())
    /// ```
    pub fn fold<T>(&self, mut make: impl FnMut(Part<'_, T>) -> T) -> T {
        self.form.0.fold(&mut make)
    }

    /// Remarks on it, such as why it is `unknown`.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// For a finite number, its real and imaginary parts as decimals, each within one unit of the
    /// last of `digits` significant digits of the larger.
    ///
    /// # Errors
    /// If the digits are not found within the limits of the session.
    pub fn approx(&self, digits: usize) -> Result<Option<(String, String)>> {
        self.limits.run(|| self.number().map(|number| number.approx_parts(digits)).transpose())?
    }

    /// For cases, the text of each arm's condition and value.
    pub fn cases(&self) -> Option<Vec<(String, String)>> {
        let Form::Cases(arms) = &self.form.0 else { return None };
        Some(arms.iter().map(|(condition, value)| (condition.text(), value.text())).collect())
    }

    /// The value, if it is a finite number.
    pub fn number(&self) -> Option<Number> {
        self.value.to_number()
    }

    /// The value, if it is `true`, `false` or `unknown`.
    pub fn truth(&self) -> Option<Truth> {
        self.value.to_truth()
    }

    pub(super) fn has_unknown(&self) -> bool {
        self.value.is_unknown() || (self.kind() != Kind::Number && self.text().contains("unknown"))
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text())
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Answer").field("text", &self.text()).field("notes", &self.notes).finish()
    }
}
