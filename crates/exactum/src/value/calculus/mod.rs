//! Calculus on values: through cases, lists and infinities.

mod integrate;
mod limits;
mod numeric;
mod reals;
pub(crate) mod solve;
mod sums;

use super::Value;
use crate::calculus::Limit;
use crate::extended::{Direction, Extended};
use crate::symbolic::{Bindings, Branch, Condition, Expr, Signs, Symbol};
use crate::value::Evaluator;
use crate::{Error, ErrorKind, Result};

/// From where a point is approached. An infinity has only one side, which `Both` stands for too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Side {
    /// From below and from above, with the same result.
    #[default]
    Both,
    /// From below.
    Left,
    /// From above.
    Right,
}

/// A point or a bound.
enum Place {
    Real(Expr),
    Infinity,
    NegativeInfinity,
}

impl Evaluator {
    /// The function with `variable` renamed, if an `outer` value has it too or its kind must change.
    pub(crate) fn bound_in(
        &mut self,
        function: &Value,
        variable: &Value,
        integer: bool,
        outer: &[Value],
    ) -> Result<(Value, Symbol)> {
        let symbol = variable.symbol("the variable")?;
        if symbol.is_integer() == integer
            && !outer.iter().any(|value| value.symbols().contains(&symbol))
        {
            return Ok((function.clone(), symbol));
        }
        self.renamed(function.clone(), &symbol, integer)
    }

    /// In a symbol that cannot be typed.
    pub(crate) fn renamed(
        &mut self,
        function: Value,
        symbol: &Symbol,
        integer: bool,
    ) -> Result<(Value, Symbol)> {
        let fresh = symbol.primed(integer);
        let bindings = Bindings::from([(symbol.clone(), fresh.clone().into())]);
        Ok((self.substitute(function, &bindings)?, fresh))
    }

    fn limit_value(&mut self, limit: Limit) -> Result<Value> {
        Ok(match limit {
            Limit::Finite(value) => value.into(),
            Limit::Undefined => Value::UNDEFINED,
            Limit::Infinite(direction) => {
                let unnamed = || {
                    Error::new(
                        ErrorKind::Undecided,
                        "the direction of an infinity cannot depend on a symbol",
                    )
                };
                let direction = Direction::of(direction.as_constant().ok_or_else(unnamed)?)?;
                self.environment.adapt(Extended::from(direction)).into()
            }
        })
    }
}

impl Value {
    /// Of a value that is not cases. `Singular` where it is an expression that is not real.
    fn place(&self, role: &str, branch: &Branch) -> Result<Place> {
        let refusal = || self.mismatch(role, "real, `inf` or `-inf`");
        match self.to_extended() {
            Some(Extended::Infinite(Direction::Positive, _)) => return Ok(Place::Infinity),
            Some(Extended::Infinite(Direction::Negative, _)) => return Ok(Place::NegativeInfinity),
            Some(Extended::Undefined) => {
                return Err(Error::singular(format!("{role} has no value")));
            }
            _ => {}
        }
        let e = self.to_expr().ok_or_else(refusal)?;
        let is_real = Condition::sign(&e, Signs::REAL);
        if is_real.is_false() {
            Err(refusal())
        } else if branch.holds(&is_real)? {
            Ok(Place::Real(e))
        } else {
            Err(Error::singular(format!("{role} is not real")))
        }
    }
}
