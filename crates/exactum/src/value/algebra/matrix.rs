//! The matrix as a value, and its operators. These work on any entries that have arithmetic.

use std::ops::Deref;
use std::sync::Arc;

use super::linear;
use crate::algebra::{Grid, Matrix};
use crate::calculus::spectrum::Analytic;
use crate::form::{Form, Operator};
use crate::value::Evaluator;
use crate::value::dispatch::refuse;
use crate::value::fold::Fold;
use crate::value::list::MAX_LIST_WEIGHT;
use crate::value::{Kind, Value};
use crate::{Error, Result};

#[derive(Clone)]
pub(crate) struct MatrixValue {
    grid: Arc<Grid<Value>>,
    weight: usize,
    may_have_symbols: bool,
}

fn is_scalar(value: &Value) -> bool {
    !matches!(value.kind(), Kind::List | Kind::Matrix | Kind::Truth | Kind::Condition | Kind::Word)
}

/// Whether [`Evaluator::matrix_operator`] takes the two. Cases are taken apart first.
pub(crate) fn are_operands(left: &Value, right: &Value) -> bool {
    (matches!(left, Value::Matrix(_)) || matches!(right, Value::Matrix(_)))
        && !left.is_cases()
        && !right.is_cases()
}

impl Value {
    /// Fails if an entry has no arithmetic, and past the limit on the size of lists.
    pub(crate) fn matrix(grid: Grid<Value>) -> Result<Value> {
        if let Some(entry) = grid.entries().iter().find(|entry| !is_scalar(entry)) {
            return Err(entry.mismatch("an entry of a matrix", "a number or an expression"));
        }
        let weight = grid.entries().iter().map(Value::weight).sum();
        if weight > MAX_LIST_WEIGHT {
            return Err(Error::limit("the entries of the matrix are past the limit on size"));
        }
        let may_have_symbols = grid.entries().iter().any(Value::may_have_symbols);
        Ok(Value::Matrix(MatrixValue { grid: Arc::new(grid), weight, may_have_symbols }))
    }

    pub(crate) fn grid(&self, role: &str) -> Result<&Grid<Value>> {
        if let Value::Matrix(matrix) = self {
            Ok(matrix)
        } else {
            Err(self.mismatch(role, "a matrix, as from `matrix([[1, 2], [3, 4]])`"))
        }
    }
}

impl Deref for MatrixValue {
    type Target = Grid<Value>;

    fn deref(&self) -> &Grid<Value> {
        &self.grid
    }
}

impl MatrixValue {
    pub(crate) fn weight(&self) -> usize {
        self.weight
    }

    pub(crate) fn map(&self, image: impl FnMut(&Value) -> Result<Value>) -> Result<Value> {
        Value::matrix(self.try_map(image)?)
    }

    pub(crate) fn form(&self) -> Form {
        Form::Matrix(self.each_row().map(|row| row.iter().map(Value::form).collect()).collect())
    }

    pub(crate) fn may_have_symbols(&self) -> bool {
        self.may_have_symbols
    }

    pub(crate) fn identical(&self, other: &MatrixValue) -> bool {
        self.has_shape_of(other)
            && self.entries().iter().zip(other.entries()).all(|(a, b)| a.identical(b))
    }

    /// `A[r]` is a row, and `A[r, c]` an entry.
    pub(crate) fn at(&self, indices: &[Value]) -> Result<Value> {
        match indices {
            [row] => Value::list(self.row(row.position(self.rows())?).iter().cloned()),
            [row, column] => {
                Ok(self[(row.position(self.rows())?, column.position(self.columns())?)].clone())
            }
            _ => Err(Error::domain("a matrix takes a row and a column as its indices")),
        }
    }
}

/// The matrix of numbers, if every entry is one.
pub(crate) fn numbers(grid: &Grid<Value>) -> Option<Matrix> {
    grid.try_map(|entry| entry.to_number().ok_or_else(|| Error::domain(""))).ok().map(Matrix)
}

pub(crate) fn values(matrix: &Matrix) -> Grid<Value> {
    matrix.0.map(|entry| entry.clone().into())
}

/// A list as one column.
pub(crate) fn column(entries: &[Value]) -> Result<Grid<Value>> {
    Ok(Grid::from_rows(&[entries])?.transpose())
}

impl Evaluator {
    /// At least one operand is a matrix. A list is a vector.
    pub(crate) fn matrix_operator(
        &mut self,
        operator: Operator,
        left: Value,
        right: Value,
    ) -> Result<Value> {
        use Operator::*;
        match (operator, &left, &right) {
            _ if [&left, &right]
                .iter()
                .any(|operand| operand.is_undefined() || operand.is_unknown()) =>
            {
                refuse(operator.symbol(), &[left, right])
            }
            (Add | Subtract, Value::Matrix(a), Value::Matrix(b)) => {
                Value::matrix(a.zip_with(b, |a, b| self.on_entries(operator, a, b))?)
            }
            (Multiply, Value::Matrix(a), Value::Matrix(b)) => Value::matrix(self.product(a, b)?),
            (Multiply, Value::Matrix(a), Value::List(v)) => {
                Value::list(self.product(a, &column(v)?)?.entries().to_vec())
            }
            (Multiply, Value::List(v), Value::Matrix(a)) => {
                Value::list(self.product(&column(v)?.transpose(), a)?.entries().to_vec())
            }
            (Multiply | Divide, Value::Matrix(a), factor) if is_scalar(factor) => {
                a.map(|entry| self.on_entries(operator, entry, factor))
            }
            (Multiply, factor, Value::Matrix(a)) if is_scalar(factor) => {
                a.map(|entry| self.on_entries(operator, factor, entry))
            }
            (Power, Value::Matrix(a), exponent) => self.matrix_power(a, exponent),
            (Power, base, Value::Matrix(_)) if base.to_expr().is_some() => {
                self.power_with_matrix(left, right)
            }
            _ => refuse(operator.symbol(), &[left, right]),
        }
    }

    fn on_entries(&mut self, operator: Operator, a: &Value, b: &Value) -> Result<Value> {
        let mut result = a.clone().plain();
        self.assign_operator(&mut result, operator, b.clone().plain()).map(|()| result)
    }

    /// The sum of at least one term.
    pub(crate) fn sum_of(&mut self, terms: Vec<Value>) -> Result<Value> {
        let mut terms = terms.into_iter().map(Value::plain);
        let mut fold = Fold::new(terms.next().unwrap_or_else(|| 0i64.into()));
        terms.try_for_each(|term| fold.push(self, Operator::Add, term))?;
        fold.finish(self)
    }

    fn product(&mut self, a: &Grid<Value>, b: &Grid<Value>) -> Result<Grid<Value>> {
        if let (Some(a), Some(b)) = (numbers(a), numbers(b)) {
            return Ok(values(&(a * b)?));
        }
        a.check_product(b)?;
        Grid::try_from_fn(a.rows(), b.columns(), |row, column| {
            let pairs = a.row(row).iter().zip(b.column(column));
            let terms = pairs
                .map(|(a, b)| self.on_entries(Operator::Multiply, a, b))
                .collect::<Result<_>>()?;
            self.sum_of(terms)
        })
    }

    fn matrix_power(&mut self, base: &MatrixValue, exponent: &Value) -> Result<Value> {
        let (size, exponent) = (base.side("a power")?, exponent.expr("the exponent of a matrix")?);
        let whole = exponent.as_constant().and_then(|number| number.to_rational()?.to_integer());
        let Some(exponent) = whole else {
            let (base, power) = (Value::Matrix(base.clone()), Analytic::Power(exponent.clone()));
            return self.matrix_function(&base, &power, Some(&exponent));
        };
        if let Some(numbers) = numbers(base) {
            return Value::matrix(values(&numbers.power(&exponent)?));
        }
        match exponent.signum() {
            0 => Value::matrix(values(&Matrix::identity(size)?)),
            1 => Value::matrix(base.power_by(&exponent, |a, b| self.product(a, b))?),
            _ => {
                let inverse = linear::inverse(self, &[Value::Matrix(base.clone())])?;
                self.binary(Operator::Power, inverse, exponent.abs().into())
            }
        }
    }
}
