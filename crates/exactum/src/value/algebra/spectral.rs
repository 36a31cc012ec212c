//! Eigenvalues, eigenvectors, Jordan forms and functions of matrices.

use super::linear::refined;
use super::matrix::values;
use super::{require_values, with_multiplicities};
use crate::algebra::{Eigenspace, Grid, Powers};
use crate::calculus::spectrum::{self, Analytic};
use crate::form::Operator;
use crate::function::{Family, Function};
use crate::symbolic::{Branch, Expr};
use crate::value::dispatch::{absorbing, refuse};
use crate::value::{Arms, Evaluator, Value};
use crate::{Error, Result};

type Eigenvalues = Vec<(Expr, usize)>;

fn square<'a>(argument: &'a Value, purpose: &str) -> Result<&'a Grid<Value>> {
    let grid = argument.grid("the argument")?;
    grid.side(purpose).map(|_| grid)
}

pub(crate) fn eigenvalues(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    this.on_matrix(
        square(&arguments[0], "an eigenvalue")?,
        |a| with_multiplicities(a.eigenvalues()?),
        |a, branch| with_multiplicities(spectrum::eigenvalues(a, branch)?),
    )
}

/// The matrix and its eigenvalues, with the values put in that the cases of those force.
fn with_eigenvalues(a: &Grid<Expr>, branch: &Branch) -> Result<(Grid<Expr>, Eigenvalues)> {
    let eigenvalues = spectrum::eigenvalues(a, branch)?;
    Ok((a.try_map(|entry| branch.refined(entry))?, eigenvalues))
}

pub(crate) fn eigenvectors(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    fn listed<T>(spaces: Vec<Eigenspace<T>>, value: impl Fn(T) -> Result<Value>) -> Result<Value> {
        let all = |entries: Result<Vec<Value>>| Value::list(entries?);
        let vector = |entries: Vec<T>| all(entries.into_iter().map(&value).collect());
        let space = |(root, count, basis): Eigenspace<T>| {
            Value::list([value(root)?, count.into(), all(basis.into_iter().map(vector).collect())?])
        };
        all(spaces.into_iter().map(space).collect())
    }
    this.on_matrix(
        square(&arguments[0], "an eigenvector")?,
        |a| listed(a.eigenvectors()?, |entry| Ok(entry.into())),
        |a, mut branch| {
            let (a, eigenvalues) = with_eigenvalues(a, branch)?;
            let (characteristic, mut powers) = (a.characteristic_polynomial()?, Powers::new(&a)?);
            let mut spaces = Vec::new();
            for root in eigenvalues {
                let basis = powers.eigenvectors(&characteristic, &root, &mut branch)?;
                spaces.push((root.0, root.1, basis));
            }
            listed(spaces, |entry| branch.refined(&entry).map(Value::from))
        },
    )
}

pub(crate) fn jordan_form(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let pair =
        |[p, j]: [Result<Grid<Value>>; 2]| Value::list([Value::matrix(p?)?, Value::matrix(j?)?]);
    this.on_matrix(
        square(&arguments[0], "a Jordan form")?,
        |a| pair(a.jordan_form()?.map(|matrix| Ok(values(&matrix)))),
        |a, mut branch| {
            let (a, eigenvalues) = with_eigenvalues(a, branch)?;
            let characteristic = a.characteristic_polynomial()?;
            let found = Powers::new(&a)?.jordan_form(&characteristic, &eigenvalues, &mut branch)?;
            pair(found.map(|matrix| refined(&matrix, branch)))
        },
    )
}

pub(crate) fn minimal_polynomial(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let symbol = arguments[1].symbol("the variable")?;
    if arguments[0].symbols().contains(&symbol) {
        return Err(Error::domain(format!(
            "the matrix holds `{}`; choose another variable",
            symbol.name()
        )));
    }
    let variable = Expr::from(symbol);
    let in_variable = |all: Vec<Expr>| Ok(Expr::from_coefficients(all, &variable).into());
    this.on_matrix(
        square(&arguments[0], "a minimal polynomial")?,
        |a| {
            in_variable(
                a.minimal_polynomial()?.coefficients().iter().cloned().map(Expr::from).collect(),
            )
        },
        |a, mut branch| {
            let characteristic = a.characteristic_polynomial()?;
            let minimal = Powers::new(a)?.minimal_polynomial(&characteristic, &mut branch)?;
            in_variable(
                minimal.coefficients().iter().map(|c| branch.refined(c)).collect::<Result<_>>()?,
            )
        },
    )
}

impl Evaluator {
    /// The primary matrix function. `parameter` is what else it depends on.
    pub(crate) fn matrix_function(
        &mut self,
        matrix: &Value,
        function: &Analytic,
        parameter: Option<&Expr>,
    ) -> Result<Value> {
        let grid = square(matrix, "a function of a matrix")?;
        if let Some(absorbing) = absorbing(grid.entries()) {
            return Ok(absorbing);
        }
        let has_symbols =
            matrix.may_have_symbols() || parameter.is_some_and(|e| e.as_constant().is_none());
        let result = self.through_cases(grid.entries(), |this, entries| {
            let grid = grid
                .with_entries(entries)?
                .try_map(|entry| entry.expr("an entry of the matrix"))?;
            this.explore(|_, branch| {
                require_values(grid.entries().iter().chain(parameter), branch)?;
                let image = spectrum::matrix_function(&grid, function, branch)?;
                match has_symbols {
                    true => Value::matrix(refined(&image, branch)?)?.closed_form(),
                    false => Value::matrix(image.map(|entry| entry.clone().into())),
                }
            })
        })?;
        if result.is_undefined() && !has_symbols {
            return Err(crate::Error::singular("the function has no value at this matrix"));
        }
        Ok(result)
    }

    pub(crate) fn apply_to_matrix(&mut self, function: Function, matrix: Value) -> Result<Value> {
        match Analytic::of(function) {
            Some(analytic) => self.matrix_function(&matrix, &analytic?, None),
            None => refuse(function.name(), &[matrix]),
        }
    }

    pub(crate) fn family_at_matrix(
        &mut self,
        family: Family,
        order: Expr,
        matrix: &Value,
    ) -> Result<Value> {
        self.matrix_function(matrix, &Analytic::of_family(family, order.clone()), Some(&order))
    }

    /// `base^A`, which is `exp(log(base)*A)`.
    pub(super) fn power_with_matrix(&mut self, base: Value, matrix: Value) -> Result<Value> {
        let rate = self.apply(Function::Log, base)?;
        if rate.is_never_finite() {
            return Err(crate::Error::singular("the base has no finite logarithm"));
        }
        let exponent = self.binary(Operator::Multiply, rate, matrix)?;
        self.apply(Function::Exp, exponent)
    }
}
