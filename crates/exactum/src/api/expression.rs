//! Expressions and conditions for programs in Rust.

use std::fmt;
use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use super::PublicValue;
use crate::extended::{Extended, PairFunction};
use crate::form::{Form, Operator, Relation};
use crate::function::{Family, Function, each_function};
use crate::interpreter::Interpreter;
use crate::ring::forward_operator;
use crate::symbolic::{Bindings, Expr, Symbol};
use crate::syntax::{Action, Connective, Script};
use crate::value::Arms;
use crate::value::Evaluator;
use crate::value::Property;
use crate::value::Value;
use crate::value::symbolic::Occurrence;
use crate::{Error, Number, Result};

/// A value that depends on real or integer symbols, in cases where it needs them.
///
/// It is right for every value of its symbols: where a step that made it has no finite value, it
/// has none either. The operators and functions never fail; past a limit their result is the
/// expression `unknown`. It displays in the shortest form that is found.
///
/// ```
/// use exactum::Expression;
/// let (x, one) = (Expression::symbol("x")?, Expression::from(1));
/// let quotient = (&x * &x - &one) / (&x + &one);
/// assert_eq!(quotient.to_string(), "cases(x != -1: x - 1)");
/// assert_eq!(quotient.substitute(&[(&x, 3.into())])?.to_string(), "2");
/// assert!(quotient.substitute(&[(&x, (-1).into())])?.number().is_none());
/// # Ok::<(), exactum::Error>(())
/// ```
#[derive(Clone)]
pub struct Expression(pub(super) Value);

/// A statement about symbols that is true or false at each point.
///
/// `&`, `|` and `!` only put conditions together. [`Assumptions`](crate::Assumptions) decides them.
///
/// ```
/// use exactum::Expression;
/// let (x, one) = (Expression::symbol("x")?, Expression::from(1));
/// assert_eq!((&one / &x).greater(&one).to_string(), "0 < x < 1");
/// assert_eq!((x.less(&one) | x.exp().greater(&one)).to_string(), "true");
/// # Ok::<(), exactum::Error>(())
/// ```
#[derive(Clone)]
pub struct Condition(pub(super) Value);

impl Evaluator {
    /// One in which a symbol is an integer only if it was made as one.
    pub(super) fn for_programs() -> Evaluator {
        let mut evaluator = Evaluator::default();
        evaluator.symbols.keeps_kinds = true;
        evaluator
    }

    /// The result of `work`, or `unknown` past a limit.
    pub(super) fn total(mut self, work: impl FnOnce(&mut Self) -> Result<Value>) -> Value {
        let result = work(&mut self);
        self.value_of_arm(result).unwrap_or(Value::UNKNOWN)
    }
}

pub(super) fn computed(work: impl FnOnce(&mut Evaluator) -> Result<Value>) -> Value {
    Evaluator::for_programs().total(work)
}

pub(super) fn attempted(work: impl FnOnce(&mut Evaluator) -> Result<Value>) -> Result<Expression> {
    let mut evaluator = Evaluator::for_programs();
    let result = work(&mut evaluator);
    evaluator.value_of_arm(result).map(Expression)
}

fn printed(value: &Value) -> Form {
    Evaluator::for_programs().finished(value).as_ref().unwrap_or(value).form()
}

/// The name, if the language reads it as a symbol.
fn checked(name: &str) -> Result<&str> {
    let statement = Script::new(name).next().and_then(Result::ok);
    let is_free = statement.is_some_and(|statement| match &*statement.action {
        Action::Evaluate(expr) => expr
            .as_name()
            .is_some_and(|read| **read == *name && !Interpreter::default().has_value(read)),
        _ => false,
    });
    if is_free && name != "ans" {
        Ok(name)
    } else {
        Err(Error::new(crate::ErrorKind::Name, format!("`{name}` cannot be the name of a symbol")))
    }
}

macro_rules! functions {
    ($($function:ident $method:ident $record:path),*) => {$(
        #[doc = concat!("The function `", stringify!($method), "` of the language.")]
        #[must_use]
        pub fn $method(&self) -> Expression {
            Expression(computed(|this| this.apply(Function::$function, self.0.clone())))
        }
    )*};
}

macro_rules! pair_functions {
    ($($method:ident $function:ident$(($family:path))?),*) => {$(
        #[doc = concat!("`", stringify!($method), "(self, other)` of the language.")]
        #[must_use]
        pub fn $method(&self, other: &Expression) -> Expression {
            Expression(computed(|this| this.apply_pair(PairFunction::$function$(($family))?, self.0.clone(), other.0.clone())))
        }
    )*};
}

macro_rules! comparisons {
    ($($method:ident $relation:ident $symbol:literal),*) => {$(
        #[doc = concat!("`self ", $symbol, " other`, which is false where a side has no value.")]
        pub fn $method(&self, other: &Expression) -> Condition {
            Condition(computed(|this| this.compare(Relation::$relation, &self.0, &other.0)))
        }
    )*};
}

impl Expression {
    /// An unknown finite real number.
    ///
    /// # Errors
    /// If the language would not read `name` as a symbol.
    pub fn symbol(name: &str) -> Result<Expression> {
        Ok(Expression(Expr::from(Symbol::new(checked(name)?)).into()))
    }

    /// An unknown integer. It is not the real symbol of that name, though it prints alike.
    ///
    /// # Errors
    /// As [`Expression::symbol`].
    pub fn integer_symbol(name: &str) -> Result<Expression> {
        Ok(Expression(Expr::from(Symbol::integer(checked(name)?)).into()))
    }

    /// The value of the first arm that holds, and no value where none does.
    pub fn cases(arms: &[(Condition, Expression)]) -> Expression {
        fn first(this: &mut Evaluator, arms: &[(Condition, Expression)]) -> Result<Value> {
            let [(guard, value), later @ ..] = arms else { return Ok(Value::UNDEFINED) };
            this.branch(guard.0.clone(), &mut |_| Ok(value.0.clone()), &mut |this| {
                first(this, later)
            })
        }
        Expression(computed(|this| first(this, arms)))
    }

    /// Its arms, which exclude each other. An expression with no cases has one.
    pub fn arms(&self) -> Vec<(Condition, Expression)> {
        let arms =
            Evaluator::for_programs().finished_arms(&self.0).unwrap_or_else(|_| self.0.arms());
        arms.into_iter().map(|arm| (Condition(arm.guard.into()), Expression(arm.value))).collect()
    }

    /// The value, if it is written as a finite number.
    pub fn number(&self) -> Option<Number> {
        self.0.to_number()
    }

    /// The principal power.
    #[must_use]
    pub fn pow(&self, exponent: &Expression) -> Expression {
        self.operate(Operator::Power, exponent)
    }

    fn operate(&self, operator: Operator, other: &Expression) -> Expression {
        Expression(computed(|this| this.binary(operator, self.0.clone(), other.0.clone())))
    }

    each_function!(functions);
    pair_functions!(min Min, max Max, atan2 Atan2, real_root RealRoot, bessel_j Family(Family::BesselJ),
        bessel_y Family(Family::BesselY), bessel_i Family(Family::BesselI), bessel_k Family(Family::BesselK),
        polygamma Family(Family::Polygamma), gamma_upper Family(Family::GammaUpper), polylog Family(Family::Polylog));
    comparisons!(equals Equal "==", less Less "<", at_most LessEqual "<=", greater Greater ">",
        at_least GreaterEqual ">=");

    /// Where it is an integer.
    pub fn is_integer(&self) -> Condition {
        Condition(computed(|this| this.test(Property::Integer, self.0.clone())))
    }

    /// Where it has a finite value.
    pub fn domain(&self) -> Condition {
        Condition(computed(|this| this.test(Property::Finite, self.0.clone())))
    }

    /// `self == other (mod modulus)`.
    ///
    /// # Errors
    /// Unless the modulus is a positive integer.
    pub fn congruent(&self, other: &Expression, modulus: &Number) -> Result<Condition> {
        let modulus = Value::from(modulus.clone()).modulus()?;
        Ok(Condition(computed(|this| this.congruent(self.0.clone(), other.0.clone(), &modulus))))
    }

    /// With each value in the place of its symbol, all at once.
    ///
    /// # Errors
    /// If what is replaced is not a symbol, or a value is one that the symbol cannot have.
    pub fn substitute(&self, values: &[(&Expression, Expression)]) -> Result<Expression> {
        let symbols = values
            .iter()
            .map(|(symbol, _)| symbol.0.symbol("what is replaced"))
            .collect::<Result<Vec<_>>>()?;
        let values: Vec<_> = values.iter().map(|(_, value)| value.0.clone()).collect();
        attempted(|this| {
            this.through_outer_cases(&values, |this, values| {
                let checked = symbols.iter().zip(values).map(|(symbol, value)| {
                    Ok((symbol.clone(), this.substituted_value(symbol, value)?))
                });
                let bindings = checked.collect::<Result<Bindings>>()?;
                this.checked_substitution(&self.0, &bindings, |_| Occurrence::Absent)
            })
        })
    }

    /// The derivative, which has no value at a corner or a jump.
    ///
    /// # Errors
    /// If `symbol` is not one, and past a limit.
    pub fn derivative(&self, symbol: &Expression) -> Result<Expression> {
        attempted(|this| this.derivative_of_order(&self.0, &symbol.0.symbol("the variable")?, 1))
    }

    /// An antiderivative that is real and continuous on each interval where this expression is both.
    /// For parameters at which none is found, it is `unknown`.
    ///
    /// ```
    /// use exactum::Expression;
    /// let (x, a) = (Expression::symbol("x")?, Expression::symbol("a")?);
    /// let integral = (&a * &x).cos().antiderivative(&x)?;
    /// assert_eq!(integral.to_string(), "cases(a != 0: sin(a*x)/a, a == 0: x)");
    /// # Ok::<(), exactum::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `symbol` is not one, and past a limit.
    pub fn antiderivative(&self, symbol: &Expression) -> Result<Expression> {
        attempted(|this| this.antiderivative(&self.0, &symbol.0.symbol("the variable")?))
    }

    /// The integral between two bounds. With no `from` it starts at `-inf`, and with no `to` it ends
    /// at `inf`. If it diverges it is an infinity, or has no value.
    ///
    /// ```
    /// use exactum::Expression;
    /// let (x, zero) = (Expression::symbol("x")?, Expression::from(0));
    /// assert_eq!((-(&x * &x)).exp().integral(&x, None, None)?.to_string(), "sqrt(pi)");
    /// assert_eq!(x.integral(&x, Some(&zero), Some(&x))?.to_string(), "x^2/2");
    /// assert_eq!(x.integral(&x, Some(&zero), None)?.to_string(), "inf");
    /// # Ok::<(), exactum::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `symbol` is not one, if a bound is a number that is not real, and past a limit.
    pub fn integral(
        &self,
        symbol: &Expression,
        from: Option<&Expression>,
        to: Option<&Expression>,
    ) -> Result<Expression> {
        attempted(|this| {
            let x = symbol.0.symbol("the variable")?;
            let inner = x.primed(false);
            let f = this.substitute(self.0.clone(), &[(x, inner.clone().into())].into())?;
            let bounds = [(from, Extended::NEGATIVE_INFINITY), (to, Extended::INFINITY)]
                .map(|(bound, endless)| bound.map_or_else(|| endless.into(), |b| b.0.clone()));
            this.integral(&f, &inner, &bounds)
        })
    }

    /// With `abs`, `sgn`, `min` and `max` written as cases.
    ///
    /// # Errors
    /// Past the limit on the number of arms.
    pub fn split(&self) -> Result<Expression> {
        attempted(|this| this.split(&self.0))
    }

    /// LaTeX for math mode, with `amsmath`.
    pub fn latex(&self) -> String {
        printed(&self.0).latex()
    }
}

impl Condition {
    /// `!self | other`.
    #[must_use]
    pub fn implies(&self, other: &Condition) -> Condition {
        !self | other
    }

    /// LaTeX for math mode, with `amsmath`.
    pub fn latex(&self) -> String {
        printed(&self.0).latex()
    }
}

macro_rules! arithmetic {
    ($($trait:ident $method:ident $operator:ident),*) => {$(
        impl $trait for &Expression {
            type Output = Expression;

            fn $method(self, other: &Expression) -> Expression {
                self.operate(Operator::$operator, other)
            }
        }
        forward_operator!(Expression, Expression: $trait $method);
    )*};
}
arithmetic!(Add add Add, Sub sub Subtract, Mul mul Multiply, Div div Divide);

macro_rules! connectives {
    ($($trait:ident $method:ident $connective:ident),*) => {$(
        impl $trait for &Condition {
            type Output = Condition;

            fn $method(self, other: &Condition) -> Condition {
                Condition(computed(|this| this.connect(Connective::$connective, vec![self.0.clone(), other.0.clone()])))
            }
        }
        forward_operator!(Condition, Condition: $trait $method);
    )*};
}
connectives!(BitAnd bitand And, BitOr bitor Or);

macro_rules! common_traits {
    ($($type:ident: $opposite:ident $method:ident by $step:ident),*) => {$(
        impl $opposite for &$type {
            type Output = $type;

            fn $method(self) -> $type {
                $type(computed(|this| this.$step(self.0.clone())))
            }
        }

        impl $opposite for $type {
            type Output = $type;

            fn $method(self) -> $type {
                (&self).$method()
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(&printed(&self.0).text())
            }
        }

        /// As it is held, with no search for a shorter form.
        impl fmt::Debug for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(&self.0.form().text())
            }
        }

        impl From<$type> for PublicValue {
            fn from(value: $type) -> PublicValue {
                PublicValue(value.0)
            }
        }
    )*};
}
common_traits!(Expression: Neg neg by negate, Condition: Not not by not);

impl From<Number> for Expression {
    fn from(number: Number) -> Expression {
        Expression(number.into())
    }
}

impl From<i64> for Expression {
    fn from(integer: i64) -> Expression {
        Expression(integer.into())
    }
}

impl From<bool> for Condition {
    fn from(holds: bool) -> Condition {
        Condition(Value::Bool(holds))
    }
}

impl PublicValue {
    /// The value, if it is a number, a special value, an expression or cases of those.
    pub fn expression(&self) -> Option<Expression> {
        let value = self.0.clone().plain();
        let is_scalar = |value: &Value| value.is_symbolic() || value.to_extended().is_some();
        value.arms().iter().all(|arm| is_scalar(&arm.value)).then_some(Expression(value))
    }

    /// The value, if it is a condition, `true` or `false`.
    pub fn condition(&self) -> Option<Condition> {
        self.0.to_condition().map(|condition| Condition(condition.into()))
    }
}
