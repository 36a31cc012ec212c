//! Sums and products that are not taken term by term.

use super::Place;
use crate::calculus::sum::{product, sum};
use crate::form::Operator;
use crate::interpreter::builtins::MAX_TERMS;
use crate::interpreter::{Interpreter, Value};
use crate::symbolic::{Branch, Condition};
use crate::syntax::{Expr as Syntax, Name};
use crate::{Error, ErrorKind, Result};

/// `Singular` where it is an expression that is not an integer.
fn bound(value: &Value, branch: &Branch) -> Result<Place> {
    if value.to_number().is_some() {
        value.integer("a bound")?;
    }
    match value.place("a bound", branch)? {
        Place::Real(e) if !branch.holds(&Condition::integer(&e))? => Err(Error::singular("a bound is not an integer")),
        place => Ok(place),
    }
}

impl Interpreter {
    /// A sum or a product whose range is symbolic, infinite or too long to run through.
    pub(in crate::interpreter) fn closed_form(
        &mut self,
        operator: Operator,
        term: &Syntax,
        name: &Name,
        bounds: [Value; 2],
    ) -> Result<Value> {
        self.make_integer(&bounds.iter().flat_map(Value::symbols).collect::<Vec<_>>())?;
        let (term, k) = self.function_of(name, true, term, &bounds)?;
        let is_product = operator == Operator::Multiply;
        let value = self.through_cases(&bounds, |this, bounds| {
            this.explore(|this, branch| {
                let ends = match [bound(&bounds[0], branch)?, bound(&bounds[1], branch)?] {
                    [Place::Infinity, _] | [_, Place::NegativeInfinity] => return Ok(i64::from(is_product).into()),
                    places => places.map(|place| if let Place::Real(end) = place { Some(end) } else { None }),
                };
                let finite = term.expr_cases("the term")?;
                if finite.arms().len() < term.arms().len() {
                    return Err(Error::new(ErrorKind::Undecided, "no closed form is known for terms that are infinite"));
                }
                this.limit_value(if is_product { product } else { sum }(&finite, &k, &ends, branch)?)
            })
        })?;
        if value.is_unknown() && bounds.iter().all(|bound| bound.to_number().is_some()) {
            return Err(Error::limit(format!("the range is past the limit of {MAX_TERMS} terms, and no closed form was found")));
        }
        Ok(value)
    }
}
