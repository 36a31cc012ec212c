//! Quantifiers, extrema and systems for programs in Rust.

use super::expression::attempted;
use super::{Assumptions, Expression, PublicCondition as Condition};
use crate::Result;
use crate::symbolic::{Arm, Cases, Quantifier, Symbol};
use crate::value::Value;

/// The real solutions of a system, for some values of its parameters.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum SystemSolutions {
    /// Finitely many points, sorted, each with a value for each unknown.
    Finite(Vec<Vec<Expression>>),
    /// The points at which this holds. It displays in solved form.
    Where(Condition),
    /// They were not found.
    Unknown,
}

fn symbols(all: &[&Expression]) -> Result<Vec<Symbol>> {
    all.iter().map(|symbol| symbol.0.symbol("a variable")).collect()
}

impl Condition {
    /// Where it holds for some values of `bound`. The result is `unknown` if that is not found.
    ///
    /// ```
    /// use exactum::Expression;
    /// let (x, c) = (Expression::symbol("x")?, Expression::symbol("c")?);
    /// let has_root = (&x * &x + &x).equals(&c).exists(&[&x])?;
    /// assert_eq!(has_root.to_string(), "c >= -1/4");
    /// assert_eq!(has_root.for_all(&[&c])?.to_string(), "false");
    /// # Ok::<(), exactum::Error>(())
    /// ```
    ///
    /// # Errors
    /// If one of `bound` is not a symbol, and past a limit.
    pub fn exists(&self, bound: &[&Expression]) -> Result<Condition> {
        self.quantified(true, bound)
    }

    /// Where it holds for all values of `bound`.
    ///
    /// # Errors
    /// As [`Condition::exists`].
    pub fn for_all(&self, bound: &[&Expression]) -> Result<Condition> {
        self.quantified(false, bound)
    }

    fn quantified(&self, exists: bool, bound: &[&Expression]) -> Result<Condition> {
        let prefix = [Quantifier { exists, symbols: symbols(bound)? }];
        Ok(Condition(attempted(|this| this.quantified(&prefix, &self.0))?.0))
    }

    /// The real values of `unknowns` at which this holds. The conditions beside them are on the
    /// other symbols; they exclude each other and cover every case.
    ///
    /// ```
    /// use exactum::{Expression, SystemSolutions};
    /// let (x, y) = (Expression::symbol("x")?, Expression::symbol("y")?);
    /// let system = (&x * &y).equals(&6.into()) & (&x - &y).equals(&1.into());
    /// let [(_, SystemSolutions::Finite(points))] = &system.solve_system(&[&x, &y])?[..] else { panic!() };
    /// assert_eq!(format!("{points:?}"), "[[-2, -3], [3, 2]]");
    /// # Ok::<(), exactum::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless the unknowns are distinct symbols, and past a limit.
    pub fn solve_system(
        &self,
        unknowns: &[&Expression],
    ) -> Result<Vec<(Condition, SystemSolutions)>> {
        Assumptions::new().solve_system(self, unknowns)
    }
}

impl Assumptions {
    /// [`Condition::solve_system`], where the assumptions hold.
    ///
    /// # Errors
    /// As that.
    pub fn solve_system(
        &self,
        condition: &Condition,
        unknowns: &[&Expression],
    ) -> Result<Vec<(Condition, SystemSolutions)>> {
        let mut this = self.0.clone();
        let arms =
            this.system_arms(&condition.0.condition("the condition")?, &symbols(unknowns)?)?;
        let point = |point: &Value| {
            point.parts().unwrap_or_default().iter().cloned().map(Expression).collect()
        };
        let solutions = |value: Value| match value.parts() {
            Some(points) => SystemSolutions::Finite(points.iter().map(point).collect()),
            None if value.is_unknown() => SystemSolutions::Unknown,
            None => SystemSolutions::Where(Condition(value)),
        };
        let arms = this.finished_arms(&Value::Cases(Cases::new(arms).into()))?.into_iter();
        Ok(arms.map(|Arm { guard, value }| (Condition(guard.into()), solutions(value))).collect())
    }
}

impl Expression {
    /// The greatest lower bound of its real values as `variables` range over `region`, in cases
    /// over the other symbols. Over no points it is `inf`.
    ///
    /// ```
    /// use exactum::Expression;
    /// let (a, x) = (Expression::symbol("a")?, Expression::symbol("x")?);
    /// assert_eq!((&x * (&x + &a)).infimum(&[&x], &true.into())?.to_string(), "-a^2/4");
    /// assert_eq!(x.atan().supremum(&[&x], &x.greater(&a))?.to_string(), "pi/2");
    /// # Ok::<(), exactum::Error>(())
    /// ```
    ///
    /// # Errors
    /// If one of `variables` is not a symbol, and past a limit.
    pub fn infimum(&self, variables: &[&Expression], region: &Condition) -> Result<Expression> {
        attempted(|this| this.extremum(true, &self.0, &symbols(variables)?, &region.0))
    }

    /// The least upper bound, as [`Expression::infimum`]. Over no points it is `-inf`.
    ///
    /// # Errors
    /// As that.
    pub fn supremum(&self, variables: &[&Expression], region: &Condition) -> Result<Expression> {
        attempted(|this| this.extremum(false, &self.0, &symbols(variables)?, &region.0))
    }
}
