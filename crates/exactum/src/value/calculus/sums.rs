//! Sums and products that are not taken term by term.

use super::Place;
use crate::calculus::sum::{Span, product, sum};
use crate::form::Operator;
use crate::symbolic::{Arm, Branch, Cases, Condition, Symbol};
use crate::value::Arms;
use crate::value::Evaluator;
use crate::value::Value;
use crate::{Error, ErrorKind, Result};

/// `Singular` where it is an expression that is not an integer.
fn bound(value: &Value, branch: &Branch) -> Result<Place> {
    if value.to_number().is_some() {
        value.integer("a bound")?;
    }
    match value.place("a bound", branch)? {
        Place::Real(e) if !branch.holds(&Condition::integer(&e))? => {
            Err(Error::singular("a bound is not an integer"))
        }
        place => Ok(place),
    }
}

impl Evaluator {
    pub(crate) fn closed_form_of(
        &mut self,
        operator: Operator,
        term: &Value,
        k: &Symbol,
        bounds: &[Value; 2],
    ) -> Result<Value> {
        let is_product = operator == Operator::Multiply;
        self.through_cases(bounds, |this, bounds| {
            this.explore(|this, branch| {
                let ends = match [bound(&bounds[0], branch)?, bound(&bounds[1], branch)?] {
                    [Place::Infinity, _] | [_, Place::NegativeInfinity] => {
                        return Ok(i64::from(is_product).into());
                    }
                    places => places
                        .map(|place| if let Place::Real(end) = place { Some(end) } else { None }),
                };
                let inside = Span::new(&ends).contains(&k.clone().into());
                let mut arms = Vec::new();
                for Arm { guard, value } in term.arms() {
                    match value.to_expr() {
                        Some(value) => arms.push(Arm { guard, value }),
                        None if value.to_extended().is_none() => {
                            return Err(value.mismatch("the term", "a number or an expression"));
                        }
                        None if branch.context().is_impossible(&guard.and(&inside)) => {}
                        None if branch.holds(&Span::new(&ends).is_empty())? => {}
                        None => {
                            return Err(Error::new(
                                ErrorKind::Undecided,
                                "a term is infinite or unknown",
                            ));
                        }
                    }
                }
                this.limit_value(if is_product { product } else { sum }(
                    &Cases::new(arms),
                    k,
                    &ends,
                    branch,
                )?)
            })
        })?
        .closed_form()
    }
}
