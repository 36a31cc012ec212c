//! Equations and matrices with parameters, for programs in Rust.

use std::fmt;

use super::{Assumptions, Expression, PublicCondition as Condition, PublicValue};
use crate::algebra::{Grid, Matrix};
use crate::form::Operator;
use crate::function::Function;
use crate::number::Number;
use crate::symbolic::Arm;
use crate::value::Eager;
use crate::value::Evaluator;
use crate::value::Value;
use crate::value::algebra::{linear, spectral};
use crate::{Error, ErrorKind, Result};

/// The real solutions of a condition, for some values of its parameters.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Solutions {
    /// Finitely many, rising.
    Finite(Vec<Expression>),
    /// The points at which this holds.
    Where(Condition),
    /// They were not found.
    Unknown,
}

fn expressions(list: &Value) -> Vec<Expression> {
    list.parts().unwrap_or_default().iter().cloned().map(Expression).collect()
}

impl Assumptions {
    /// [`Condition::solve`], where the assumptions hold.
    ///
    /// # Errors
    /// As that.
    pub fn solve(
        &self,
        condition: &Condition,
        unknown: &Expression,
    ) -> Result<Vec<(Condition, Solutions)>> {
        let mut this = self.0.clone();
        let arms = this.solution_arms(
            &condition.0.condition("the condition")?,
            &unknown.0.symbol("the unknown")?,
        )?;
        let whole = Value::Cases(crate::symbolic::Cases::new(arms).into());
        let solutions = |value: Value| match value.to_condition() {
            Some(_) => Solutions::Where(Condition(value)),
            None if value.is_unknown() => Solutions::Unknown,
            None => Solutions::Finite(expressions(&value)),
        };
        let arms = this.finished_arms(&whole)?.into_iter();
        Ok(arms.map(|Arm { guard, value }| (Condition(guard.into()), solutions(value))).collect())
    }
}

impl Condition {
    /// The real values of `unknown` at which this holds. The conditions beside them are on the
    /// other symbols; they exclude each other and cover every case.
    ///
    /// ```
    /// use exactum::{Expression, Solutions};
    /// let (a, x) = (Expression::symbol("a")?, Expression::symbol("x")?);
    /// let cases = (&a * &x).equals(&1.into()).solve(&x)?;
    /// let (guard, Solutions::Finite(points)) = &cases[0] else { panic!() };
    /// assert_eq!((guard.to_string(), points[0].to_string()), ("a != 0".into(), "1/a".into()));
    /// assert!(matches!(&cases[1].1, Solutions::Finite(points) if points.is_empty()));
    /// # Ok::<(), exactum::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `unknown` is not a symbol, and past a limit.
    pub fn solve(&self, unknown: &Expression) -> Result<Vec<(Condition, Solutions)>> {
        Assumptions::new().solve(self, unknown)
    }
}

/// A matrix of expressions. Indices start at 0.
///
/// A result that is not one expression is a list of cases. Their conditions exclude each other, and
/// where none holds there is no result. Shapes that do not fit are an error of the kind
/// [`Domain`](ErrorKind::Domain), and a case that is not settled is [`Undecided`](ErrorKind::Undecided).
///
/// ```
/// use exactum::{Expression, SymbolicMatrix};
/// let (a, one) = (Expression::symbol("a")?, Expression::from(1));
/// let matrix = SymbolicMatrix::from_rows(&[[a.clone(), one.clone()], [one.clone(), a.clone()]])?;
/// assert_eq!(matrix.determinant()?.to_string(), "a^2 - 1");
/// assert_eq!(matrix.rank()?.substitute(&[(&a, one.clone())])?.to_string(), "1");
/// let [(guard, solution)] = &matrix.solve(&[one.clone(), one])?[..] else { panic!() };
/// assert_eq!(guard.to_string(), "a != -1 and a != 1");
/// assert_eq!(solution[0].to_string(), "1/(a + 1)");
/// # Ok::<(), exactum::Error>(())
/// ```
#[derive(Clone)]
pub struct SymbolicMatrix(Value);

impl SymbolicMatrix {
    /// The matrix with these rows, which must have one length.
    pub fn from_rows(rows: &[impl AsRef<[Expression]>]) -> Result<SymbolicMatrix> {
        Value::matrix(Grid::from_rows(rows)?.map(|entry| entry.0.clone())).map(SymbolicMatrix)
    }

    /// Its rows.
    pub fn to_rows(&self) -> Vec<Vec<Expression>> {
        let rows = self.0.grid("the matrix").into_iter().flat_map(Grid::each_row);
        rows.map(|row| row.iter().cloned().map(Expression).collect()).collect()
    }

    fn call(&self, function: Eager, second: Option<Value>) -> Result<Value> {
        let mut this = Evaluator::for_programs();
        let result =
            function(&mut this, &[self.0.clone()].into_iter().chain(second).collect::<Vec<_>>());
        this.value_of_arm(result)
    }

    /// The determinant of a square matrix.
    pub fn determinant(&self) -> Result<Expression> {
        self.call(linear::determinant, None).map(Expression)
    }

    /// The rank, in cases.
    pub fn rank(&self) -> Result<Expression> {
        self.call(linear::rank, None).map(Expression)
    }

    /// The inverse of a square matrix, where there is one.
    pub fn inverse(&self) -> Result<Vec<(Condition, SymbolicMatrix)>> {
        cases(&self.call(linear::inverse, None)?, SymbolicMatrix)
    }

    /// The reduced row echelon form.
    pub fn rref(&self) -> Result<Vec<(Condition, SymbolicMatrix)>> {
        cases(&self.call(linear::rref, None)?, SymbolicMatrix)
    }

    /// A basis of the null space, as [`Matrix::nullspace`](crate::Matrix::nullspace) gives it.
    pub fn nullspace(&self) -> Result<Vec<(Condition, Vec<Vec<Expression>>)>> {
        let basis =
            |lists: Value| lists.parts().unwrap_or_default().iter().map(expressions).collect();
        cases(&self.call(linear::nullspace, None)?, basis)
    }

    /// The `x` with `A*x == right`, where there is just one.
    pub fn solve(&self, right: &[Expression]) -> Result<Vec<(Condition, Vec<Expression>)>> {
        let right = Value::list(right.iter().map(|entry| entry.0.clone()))?;
        cases(&self.call(linear::linsolve, Some(right))?, |list| expressions(&list))
    }

    /// The eigenvalues, multiplicities and vectors, as [`Matrix::eigenvectors`] gives them.
    #[allow(clippy::type_complexity, reason = "plain tuples read better here than names")]
    pub fn eigenvectors(
        &self,
    ) -> Result<Vec<(Condition, Vec<(Expression, usize, Vec<Vec<Expression>>)>)>> {
        let space = |space: &Value| {
            let [value, count, basis] = space.parts()? else { return None };
            let count = count.count("a multiplicity", usize::MAX).ok()?;
            Some((
                Expression(value.clone()),
                count,
                basis.parts()?.iter().map(expressions).collect(),
            ))
        };
        let spaces =
            |all: Value| all.parts().unwrap_or_default().iter().filter_map(space).collect();
        cases(&self.call(spectral::eigenvectors, None)?, spaces)
    }

    /// `[P, J]`, as [`Matrix::jordan_form`] gives them.
    pub fn jordan_form(&self) -> Result<Vec<(Condition, [SymbolicMatrix; 2])>> {
        let pair = |pair: Value| {
            [0, 1].map(|k| SymbolicMatrix(pair.parts().unwrap_or_default()[k].clone()))
        };
        cases(&self.call(spectral::jordan_form, None)?, pair)
    }

    /// The minimal polynomial in a symbol, in cases.
    pub fn minimal_polynomial(&self, variable: &Expression) -> Result<Expression> {
        self.call(spectral::minimal_polynomial, Some(variable.0.clone())).map(Expression)
    }

    /// The primary matrix function with this name, as [`Matrix::function`] has it.
    pub fn function(&self, name: &str) -> Result<Vec<(Condition, SymbolicMatrix)>> {
        let mut this = Evaluator::for_programs();
        let image = this.apply(function_named(name)?, self.0.clone());
        cases(&this.value_of_arm(image)?, SymbolicMatrix)
    }

    /// The principal power with any exponent.
    pub fn pow(&self, exponent: &Expression) -> Result<Vec<(Condition, SymbolicMatrix)>> {
        let power: Eager = |this, all| this.binary(Operator::Power, all[0].clone(), all[1].clone());
        cases(&self.call(power, Some(exponent.0.clone()))?, SymbolicMatrix)
    }
}

fn function_named(name: &str) -> Result<Function> {
    Function::named(name)
        .ok_or_else(|| Error::domain(format!("`{name}` is no function of one number")))
}

impl Matrix {
    fn image(&self, work: impl FnOnce(&mut Evaluator, Value) -> Result<Value>) -> Result<Matrix> {
        let matrix = Value::matrix(self.0.map(|entry| entry.clone().into()))?;
        let image = work(&mut Evaluator::for_programs(), matrix)?;
        image
            .grid("the function of the matrix")?
            .try_map(|entry| entry.number("an entry"))
            .map(Matrix)
    }

    /// The primary matrix function with this name in the language, such as `"sin"`. It is an error
    /// of the kind [`Singular`](ErrorKind::Singular) if that needs a value or a derivative that
    /// does not exist.
    ///
    /// ```
    /// use exactum::{Matrix, Number};
    /// let a = Matrix::from_rows(&[[0, 1], [0, 0]].map(|row| row.map(Number::from)))?;
    /// assert_eq!(a.function("cos")?.to_string(), "matrix([[1, 0], [0, 1]])");
    /// assert_eq!(a.exp()?.to_string(), "matrix([[1, 1], [0, 1]])");
    /// assert!(a.sqrt().is_err());
    /// # Ok::<(), exactum::Error>(())
    /// ```
    pub fn function(&self, name: &str) -> Result<Matrix> {
        self.image(|this, matrix| this.apply(function_named(name)?, matrix))
    }

    /// The exponential of a square matrix.
    pub fn exp(&self) -> Result<Matrix> {
        self.function("exp")
    }

    /// The principal logarithm, as a [function](Matrix::function).
    pub fn log(&self) -> Result<Matrix> {
        self.function("log")
    }

    /// The principal square root, as a [function](Matrix::function).
    pub fn sqrt(&self) -> Result<Matrix> {
        self.function("sqrt")
    }

    /// The principal power with any exponent, as a [function](Matrix::function).
    pub fn pow(&self, exponent: &Number) -> Result<Matrix> {
        self.image(|this, matrix| this.binary(Operator::Power, matrix, exponent.clone().into()))
    }
}

fn cases<T>(value: &Value, convert: impl Fn(Value) -> T) -> Result<Vec<(Condition, T)>> {
    let case = |Arm { guard, value }: Arm<Value>| match value.is_unknown() {
        true => Err(Error::new(ErrorKind::Undecided, "a case of the matrix was not settled")),
        false => Ok((Condition(guard.into()), convert(value))),
    };
    Evaluator::for_programs().finished_arms(value)?.into_iter().map(case).collect()
}

impl From<SymbolicMatrix> for PublicValue {
    fn from(matrix: SymbolicMatrix) -> PublicValue {
        PublicValue(matrix.0)
    }
}

/// In the syntax of the language.
impl fmt::Display for SymbolicMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(
            &Evaluator::for_programs().finished(&self.0).as_ref().unwrap_or(&self.0).form().text(),
        )
    }
}

/// As it is held, with no search for a shorter form.
impl fmt::Debug for SymbolicMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0.form().text())
    }
}
