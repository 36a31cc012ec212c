//! Assumptions, and the questions that are asked under them, for programs in Rust.

use std::collections::BTreeMap;
use std::fmt;

use super::expression::{Condition, Expression};
use crate::value::Evaluator;
use crate::value::Value;
use crate::{Number, Result, Truth};

/// What is taken to hold of symbols. The default assumes nothing.
///
/// ```
/// use exactum::{Assumptions, Expression, Truth};
/// let (x, y) = (Expression::symbol("x")?, Expression::symbol("y")?);
/// let mut known = Assumptions::new();
/// known.assume(&x.greater(&y.abs()))?;
/// assert_eq!(known.simplify(&x.abs()).to_string(), "x");
/// assert_eq!(known.decide(&(&x * &x).greater(&(&y * &y))), Truth::True);
/// assert!(known.assume(&x.less(&y)).is_err());
/// # Ok::<(), exactum::Error>(())
/// ```
#[derive(Clone)]
pub struct Assumptions(pub(super) Evaluator);

impl Assumptions {
    /// No assumptions.
    pub fn new() -> Assumptions {
        Assumptions(Evaluator::for_programs())
    }

    /// Adds an assumption.
    ///
    /// # Errors
    /// If it is impossible. The message names those that it conflicts with, which stay in force.
    pub fn assume(&mut self, condition: &Condition) -> Result<()> {
        self.0.assume(&condition.0.condition("an assumption")?)
    }

    fn truth(&self, work: impl FnOnce(&mut Evaluator) -> Result<Value>) -> Truth {
        self.0.clone().total(work).to_truth().unwrap_or(Truth::Unknown)
    }

    /// The expression in the simplest form that is found. It does not remember what was assumed.
    pub fn simplify(&self, expression: &Expression) -> Expression {
        Expression(self.0.clone().finished(&expression.0).unwrap_or_else(|_| expression.0.clone()))
    }

    /// `True` if it is proved always to hold, `False` if it is proved never to, and else `Unknown`.
    pub fn decide(&self, condition: &Condition) -> Truth {
        self.truth(|this| Ok(this.settled(condition.0.clone())))
    }

    /// Whether it holds at some point.
    pub fn is_possible(&self, condition: &Condition) -> Truth {
        condition
            .0
            .to_condition()
            .map_or(Truth::Unknown, |condition| self.0.context.is_possible(&condition))
    }

    /// A point at which it holds, by the names of the symbols, or `None` if there is none.
    ///
    /// # Errors
    /// `Undecided` if neither was found.
    pub fn witness(&self, condition: &Condition) -> Result<Option<BTreeMap<String, Number>>> {
        let condition = condition.0.condition("the condition")?;
        let point = self.0.witness(&condition, &condition.symbols())?;
        Ok(point.map(|point| {
            point.into_iter().map(|(symbol, value)| (symbol.name().into(), value)).collect()
        }))
    }

    /// Whether the two are finite at the same points, and equal there.
    pub fn equivalent(&self, this: &Expression, that: &Expression) -> Truth {
        self.truth(|evaluator| evaluator.equivalent(&this.0, &that.0))
    }

    /// Whether the two hold at the same points.
    pub fn equivalent_conditions(&self, this: &Condition, that: &Condition) -> Truth {
        self.truth(|evaluator| evaluator.equivalent(&this.0, &that.0))
    }

    /// The residues, rising, of the integer values of `expression`.
    ///
    /// # Errors
    /// Unless the modulus is a positive integer; `Undecided` or `Limit` if they were not found.
    pub fn residues(&self, expression: &Expression, modulus: &Number) -> Result<Vec<Number>> {
        let modulus = Value::from(modulus.clone()).modulus()?;
        let residues =
            self.0.context.residues(&expression.0.expr_cases("the expression")?, &modulus)?;
        Ok(residues.into_iter().map(Number::from).collect())
    }

    /// The residue and the largest modulus that all values of `expression` share, with the modulus
    /// 0 if it has just one value. `None` if it has none.
    ///
    /// # Errors
    /// If a value is not an integer; `Undecided` if they were not found.
    pub fn deduce(&self, expression: &Expression) -> Result<Option<(Number, Number)>> {
        let class = self.0.context.common_class(&expression.0.expr_cases("the expression")?)?;
        Ok(class.map(|[residue, modulus]| (residue.into(), modulus.into())))
    }
}

impl Default for Assumptions {
    fn default() -> Assumptions {
        Assumptions::new()
    }
}

impl fmt::Debug for Assumptions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.0.symbols.assumptions.iter().map(|c| c.form().text())).finish()
    }
}
