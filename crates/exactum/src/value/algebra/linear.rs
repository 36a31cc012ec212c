//! Functions of matrices. Entries with symbols give cases.

use super::matrix::{column, numbers, values};
use super::require_values;
use crate::algebra::{Grid, Matrix};
use crate::symbolic::{Branch, Expr};
use crate::value::Arms;
use crate::value::Evaluator;
use crate::value::Value;
use crate::value::dispatch::absorbing;
use crate::{ErrorKind, Result};

const ROLE: &str = "the argument";

pub(crate) fn matrix(_: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    if let Value::Matrix(_) = arguments[0] {
        return Ok(arguments[0].clone());
    }
    let rows = arguments[0]
        .entries("the argument of `matrix`")?
        .iter()
        .map(|row| row.entries("a row of a matrix"));
    Value::matrix(Grid::from_rows(&rows.collect::<Result<Vec<_>>>()?)?)
}

pub(crate) fn identity(_: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    if arguments[0].integer("the size")?.signum() <= 0 {
        return Err(arguments[0].mismatch("the size", "at least 1"));
    }
    Value::matrix(values(&Matrix::identity(arguments[0].count("the size", u32::MAX as usize)?)?))
}

pub(crate) fn trace(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let grid = arguments[0].grid(ROLE)?;
    this.sum_of((0..grid.side("a trace")?).map(|k| grid[(k, k)].clone()).collect())
}

impl Evaluator {
    /// Applies one function to a matrix of numbers, or the other to each case of one with symbols.
    pub(super) fn on_matrix(
        &mut self,
        grid: &Grid<Value>,
        of_numbers: impl Fn(Matrix) -> Result<Value>,
        of_symbols: impl Fn(&Grid<Expr>, &Branch) -> Result<Value>,
    ) -> Result<Value> {
        if let Some(numbers) = numbers(grid) {
            return of_numbers(numbers);
        } else if let Some(absorbing) = absorbing(grid.entries()) {
            return Ok(absorbing);
        }
        self.through_cases(grid.entries(), |this, entries| {
            let grid = grid.with_entries(entries)?;
            if let Some(numbers) = numbers(&grid) {
                return of_numbers(numbers);
            }
            let grid = grid.try_map(|entry| entry.expr("an entry of the matrix"))?;
            this.explore(|_, branch| {
                require_values(grid.entries(), branch)?;
                of_symbols(&grid, branch)
            })
        })
    }
}

/// With the values put in that the branch forces.
pub(super) fn refined(grid: &Grid<Expr>, branch: &Branch) -> Result<Grid<Value>> {
    grid.try_map(|entry| branch.refined(entry).map(Value::from))
}

pub(crate) fn determinant(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let grid = arguments[0].grid(ROLE)?;
    grid.side("a determinant")?;
    this.on_matrix(
        grid,
        |a| a.determinant().map(Value::from),
        |a, _| a.determinant().map(Value::from),
    )
}

pub(crate) fn rank(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let of_symbols = |a: &Grid<Expr>, branch: &Branch| a.rank_on(branch).map(Value::from);
    this.on_matrix(arguments[0].grid(ROLE)?, |a| a.rank().map(Value::from), of_symbols)
}

pub(crate) fn inverse(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let grid = arguments[0].grid(ROLE)?;
    grid.side("an inverse")?;
    this.on_matrix(
        grid,
        |a| Value::matrix(values(&a.inverse()?)),
        |a, branch| Value::matrix(refined(&a.inverse(&mut { branch })?, branch)?),
    )
}

pub(crate) fn rref(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    this.on_matrix(
        arguments[0].grid(ROLE)?,
        |a| Value::matrix(values(&a.rref()?)),
        |a, branch| Value::matrix(refined(&a.echelon(&mut { branch })?.matrix, branch)?),
    )
}

pub(crate) fn nullspace(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    fn lists<T>(basis: Vec<Vec<T>>, value: impl Fn(T) -> Result<Value>) -> Result<Value> {
        let list = |vector: Vec<T>| {
            Value::list(vector.into_iter().map(&value).collect::<Result<Vec<_>>>()?)
        };
        Value::list(basis.into_iter().map(list).collect::<Result<Vec<_>>>()?)
    }
    this.on_matrix(
        arguments[0].grid(ROLE)?,
        |a| lists(a.nullspace()?, |entry| Ok(entry.into())),
        |a, branch| {
            lists(a.echelon(&mut { branch })?.nullspace()?, |entry| {
                branch.refined(&entry).map(Value::from)
            })
        },
    )
}

pub(crate) fn lu(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let list = |factors: [Result<Grid<Value>>; 3]| {
        Value::list(
            factors.into_iter().map(|factor| Value::matrix(factor?)).collect::<Result<Vec<_>>>()?,
        )
    };
    this.on_matrix(
        arguments[0].grid(ROLE)?,
        |a| list(a.lu()?.map(|factor| Ok(values(&factor)))),
        |a, branch| list(a.lu(&mut { branch })?.map(|factor| refined(&factor, branch))),
    )
}

pub(crate) fn linsolve(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let left = arguments[0].grid("the first argument")?;
    let system = match &arguments[1] {
        Value::Matrix(right) => left.beside(right)?,
        right => left.beside(&column(right.entries("the right-hand side")?)?)?,
    };
    let shaped = |solution: Grid<Value>| match arguments[1] {
        Value::Matrix(_) => Value::matrix(solution),
        _ => Value::list(solution.entries().to_vec()),
    };
    let of_numbers = |system: Matrix| {
        let [a, b] = system.0.split(left.columns())?;
        shaped(Matrix(a).solve_all(&b)?.map(|entry| entry.clone().into()))
    };
    let solution = this.on_matrix(&system, of_numbers, |system, branch| {
        let [a, b] = system.split(left.columns())?;
        shaped(refined(&a.solve(&b, &mut { branch })?, branch)?)
    });
    if solution
        .as_ref()
        .map_or_else(|error| error.kind() == ErrorKind::Singular, Value::is_undefined)
    {
        let ranks = [left.clone(), system].map(|grid| rank(this, &[Value::matrix(grid)?]));
        if matches!(ranks, [Ok(own), Ok(joint)] if own.identical(&joint)) {
            this.note("the system has many solutions; `solve([...], [x, y])` gives them all");
        }
    }
    solution
}

pub(crate) fn charpoly(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let (grid, variable) = (
        arguments[0].grid("the first argument")?,
        Expr::from(arguments[1].symbol("the variable")?),
    );
    let in_variable =
        |coefficients: Vec<Expr>| Ok(Expr::from_coefficients(coefficients, &variable).into());
    this.on_matrix(
        grid,
        |a| {
            in_variable(
                a.characteristic_polynomial()?
                    .coefficients()
                    .iter()
                    .cloned()
                    .map(Expr::from)
                    .collect(),
            )
        },
        |a, _| in_variable(a.characteristic_polynomial()?.into_coefficients()),
    )
}
