//! What an expression evaluates to. Every value is cheap to clone.
//!
//! [`dispatch`] is the one place that says what each operator and function does to each kind. A new
//! kind takes a variant of [`Value`], with its `kind`, `form` and `identical`, and one line in each
//! method of [`dispatch`] that applies to it.

pub(crate) mod algebra;
pub(crate) mod calculus;
pub(crate) mod decimal;
pub(crate) mod dispatch;
mod evaluator;
pub(crate) mod fold;
pub(crate) mod integers;
pub(crate) mod interval;
mod kind;
pub(crate) mod list;
pub(crate) mod primes;
pub(crate) mod property;
mod special;
pub(crate) mod symbolic;

pub use calculus::Side;
pub(crate) use evaluator::{Eager, Evaluator};
pub use kind::Kind;
pub(crate) use property::Property;
pub(crate) use symbolic::{Arms, Choice};

use std::sync::Arc;

use exactum_flint::Integer;

use crate::extended::Extended;
use crate::form::Form;
use crate::interval::Interval;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::{Cases, Condition, Expr};
use crate::syntax::Name;
use crate::{Error, ErrorKind, Result, Truth, limits};
use algebra::MatrixValue;
use list::List;
use symbolic::{Formal, cases_form, identical_cases};

#[derive(Clone)]
pub(crate) enum Value {
    Number(Number),
    /// Never `Finite`. Its `Unknown` is also the undecided truth value.
    Special(Extended),
    /// A number from `approx`, with the decimal that it prints as. No operand is one, though an
    /// entry of a list can be.
    Decimal(Arc<(Number, Form)>),
    Bool(bool),
    Word(Name),
    List(List),
    Matrix(MatrixValue),
    Interval(Interval),
    /// Never constant.
    Expr(Expr),
    /// Never `True` or `False`.
    Condition(Condition),
    /// No value of an arm is cases or `undefined`.
    Cases(Arc<Cases<Value>>),
    /// From `rat`.
    Formal(Formal),
    /// A value with the form that it prints in, as from `factor`. Like a decimal, it is no operand.
    Shown(Arc<(Value, Form)>),
    /// A call that matches no clause, with an argument that is not finite.
    Unevaluated(Arc<Form>),
    /// The result of a call that is made for its effect.
    Nothing,
}

impl Value {
    pub(crate) const UNDEFINED: Value = Value::Special(Extended::Undefined);
    pub(crate) const UNKNOWN: Value = Value::Special(Extended::Unknown);

    pub(crate) fn word(word: &str) -> Value {
        Value::Word(word.into())
    }

    /// Fails past the limit on the size of lists.
    pub(crate) fn list(entries: impl IntoIterator<Item = Value>) -> Result<Value> {
        List::collect(entries.into_iter().map(Ok)).map(Value::List)
    }

    pub(crate) fn kind(&self) -> Kind {
        match self {
            Value::Number(_) | Value::Decimal(_) | Value::Special(Extended::NegativeZero) => {
                Kind::Number
            }
            Value::Special(Extended::Unknown) => Kind::Unknown,
            Value::Special(_) => Kind::Special,
            Value::Bool(_) => Kind::Truth,
            Value::Word(_) | Value::Nothing => Kind::Word,
            Value::List(_) => Kind::List,
            Value::Matrix(_) => Kind::Matrix,
            Value::Interval(_) => Kind::Interval,
            Value::Unevaluated(_) | Value::Expr(_) => Kind::Expression,
            Value::Condition(_) => Kind::Condition,
            Value::Cases(_) => Kind::Cases,
            Value::Formal(formal) => formal.value().kind(),
            Value::Shown(shown) => shown.0.kind(),
        }
    }

    /// The simplest form that is found.
    pub(crate) fn form(&self) -> Form {
        limits::tick(1);
        match self {
            Value::Number(number) => number.simplify().form(),
            Value::Special(special) => special.form(),
            Value::Decimal(decimal) => decimal.1.clone(),
            Value::Bool(truth) => Form::name(truth.to_string()),
            Value::Word(word) => Form::name(&**word),
            Value::List(list) => {
                limits::deeper(|| Form::List(list.iter().map(Value::form).collect()))
            }
            Value::Matrix(matrix) => matrix.form(),
            Value::Interval(interval) => interval.form(),
            Value::Expr(e) => e.form(),
            Value::Condition(condition) => condition.form(),
            Value::Cases(cases) => cases_form(cases),
            Value::Formal(formal) => formal.value().form(),
            Value::Shown(shown) => shown.1.clone(),
            Value::Unevaluated(call) => Form::clone(call),
            Value::Nothing => Form::name("nothing"),
        }
    }

    /// Whether the two are held alike.
    pub(crate) fn identical(&self, other: &Value) -> bool {
        limits::tick(1);
        match (self, other) {
            (Value::Bool(a), Value::Bool(b)) => a == b,
            (Value::Word(a), Value::Word(b)) => a == b,
            (Value::Expr(a), Value::Expr(b)) => a == b,
            (Value::Condition(a), Value::Condition(b)) => a == b,
            (Value::Cases(a), Value::Cases(b)) => identical_cases(a, b),
            (Value::Formal(a), Value::Formal(b)) => a == b,
            (Value::Shown(a), Value::Shown(b)) => a.0.identical(&b.0) && a.1 == b.1,
            (Value::Matrix(a), Value::Matrix(b)) => a.identical(b),
            (Value::Interval(a), Value::Interval(b)) => a.identical(b),
            (Value::Unevaluated(a), Value::Unevaluated(b)) => a == b,
            (Value::List(a), Value::List(b)) => {
                a.len() == b.len()
                    && limits::deeper(|| a.iter().zip(b.iter()).all(|(a, b)| a.identical(b)))
            }
            _ => self.to_extended().zip(other.to_extended()).is_some_and(|(a, b)| a.identical(&b)),
        }
    }

    /// Roughly the memory that it takes, in entries of a list.
    pub(crate) fn weight(&self) -> usize {
        match self {
            Value::Number(number) => match number.as_known_rational() {
                Some(rational) => 1 + (rational.bits() / 512) as usize,
                None => 2,
            },
            Value::List(list) => 1 + list.weight(),
            Value::Matrix(matrix) => 1 + matrix.weight(),
            Value::Expr(e) => 4 + 2 * e.terms().len(),
            _ => 1,
        }
    }

    /// Whether a long sum or product of such values may be bracketed anew.
    pub(crate) fn regroups(&self) -> bool {
        matches!(self, Value::Number(_) | Value::Expr(_))
    }

    pub(crate) fn is_unknown(&self) -> bool {
        matches!(self, Value::Special(Extended::Unknown))
    }

    pub(crate) fn is_undefined(&self) -> bool {
        matches!(self, Value::Special(Extended::Undefined))
    }

    /// The value if it is a finite number, with no sign on zero.
    pub(crate) fn to_number(&self) -> Option<Number> {
        self.to_extended()?.finite()
    }

    pub(crate) fn to_extended(&self) -> Option<Extended> {
        match self {
            Value::Number(number) => Some(Extended::Finite(number.clone())),
            Value::Decimal(decimal) => Some(Extended::Finite(decimal.0.clone())),
            Value::Special(special) => Some(special.clone()),
            Value::Shown(shown) => shown.0.to_extended(),
            _ => None,
        }
    }

    pub(crate) fn to_truth(&self) -> Option<Truth> {
        match self {
            Value::Bool(truth) => Some((*truth).into()),
            _ => self.is_unknown().then_some(Truth::Unknown),
        }
    }

    /// The value as an operand.
    pub(crate) fn plain(self) -> Value {
        match &self {
            Value::Decimal(decimal) => Value::Number(decimal.0.clone()),
            Value::Shown(shown) => shown.0.clone(),
            _ => self,
        }
    }

    /// The error for a value that stands as `role`, such as "an index", and is not `wanted`.
    pub(crate) fn mismatch(&self, role: &str, wanted: &str) -> Error {
        if self.is_unknown() {
            return Error::new(ErrorKind::Undecided, format!("{role} is unknown"));
        }
        Error::domain(format!("{role} must be {wanted}, not {}", self.description()))
    }

    /// A few words on the value, for a message.
    pub(crate) fn description(&self) -> String {
        let short = |text: String| (text.len() <= 40).then(|| format!("`{text}`"));
        let quoted = match self {
            Value::Number(number)
                if number.as_rational().is_none_or(|value| value.bits() > 100) =>
            {
                None
            }
            _ if matches!(self.kind(), Kind::List | Kind::Matrix | Kind::Cases) => None,
            _ => short(self.form().into_text()),
        };
        quoted.unwrap_or_else(|| match self.kind() {
            Kind::Number => "this number".into(),
            Kind::Cases => "cases".into(),
            kind @ (Kind::Expression | Kind::Interval) => format!("an {kind}"),
            kind => format!("a {kind}"),
        })
    }

    pub(crate) fn number(&self, role: &str) -> Result<Number> {
        self.to_number().ok_or_else(|| self.mismatch(role, "a finite number"))
    }

    pub(crate) fn rational(&self, role: &str) -> Result<Rational> {
        self.proved_rational(role, "rational", Number::is_rational)
    }

    pub(crate) fn integer(&self, role: &str) -> Result<Integer> {
        let rational = self.proved_rational(role, "an integer", Number::is_integer)?;
        rational.to_integer().ok_or_else(|| self.mismatch(role, "an integer"))
    }

    pub(crate) fn modulus(&self) -> Result<Integer> {
        let integer = self.integer("the modulus")?;
        if integer.signum() > 0 {
            Ok(integer)
        } else {
            Err(self.mismatch("the modulus", "positive"))
        }
    }

    fn proved_rational(
        &self,
        role: &str,
        wanted: &str,
        test: fn(&Number) -> Truth,
    ) -> Result<Rational> {
        let number = self.to_number().ok_or_else(|| self.mismatch(role, wanted))?;
        number.to_rational().ok_or_else(|| match test(&number) {
            Truth::False => self.mismatch(role, wanted),
            Truth::True => {
                Error::limit(format!("{role} is past the limit on the size of integers"))
            }
            Truth::Unknown => Error::undecided(&format!("whether {role} is {wanted}")),
        })
    }

    /// A count or a size, which is an error of the kind `Limit` above `most`.
    pub(crate) fn count(&self, role: &str, most: usize) -> Result<usize> {
        let integer = self.integer(role)?;
        if integer.is_negative() {
            return Err(self.mismatch(role, "at least 0"));
        }
        let count = integer.to_u64().and_then(|count| usize::try_from(count).ok());
        count
            .filter(|&count| count <= most)
            .ok_or_else(|| Error::limit(format!("{role} is past the limit of {most}")))
    }

    /// The position from 0 that this index from 1 stands for.
    pub(crate) fn position(&self, length: usize) -> Result<usize> {
        let small = if let Value::Number(number) = self {
            number.as_rational().and_then(Rational::to_i64)
        } else {
            None
        };
        let index = if small.is_some() { small } else { self.integer("an index")?.to_i64() };
        match index.and_then(|index| usize::try_from(index).ok()) {
            Some(index) if (1..=length).contains(&index) => Ok(index - 1),
            _ if length == 0 => Err(Error::domain("an empty list has no entries")),
            _ => Err(self.mismatch("the index", &format!("from 1 to {length}"))),
        }
    }

    pub(crate) fn entries(&self, role: &str) -> Result<&[Value]> {
        if let Value::List(list) = self { Ok(list) } else { Err(self.mismatch(role, "a list")) }
    }
}

impl From<Number> for Value {
    fn from(number: Number) -> Value {
        Value::Number(number)
    }
}

impl From<Rational> for Value {
    fn from(rational: Rational) -> Value {
        Value::Number(rational.into())
    }
}

impl From<Integer> for Value {
    fn from(integer: Integer) -> Value {
        Value::Number(integer.into())
    }
}

impl From<i64> for Value {
    fn from(integer: i64) -> Value {
        Value::Number(integer.into())
    }
}

impl From<usize> for Value {
    fn from(count: usize) -> Value {
        Integer::from(count as u64).into()
    }
}

impl From<Extended> for Value {
    fn from(value: Extended) -> Value {
        if let Extended::Finite(number) = value {
            Value::Number(number)
        } else {
            Value::Special(value)
        }
    }
}

impl From<Truth> for Value {
    fn from(truth: Truth) -> Value {
        truth.known().map_or(Value::UNKNOWN, Value::Bool)
    }
}
