//! Derivatives of values of every kind.

use super::Formal;
use crate::Result;
use crate::calculus::limit::{Approach, Limit, limit};
use crate::symbolic::{Arm, Branch, Cases, Expr, Symbol};
use crate::value::Arms;
use crate::value::Evaluator;
use crate::value::Value;

fn limit_at_zero(e: &Cases<Expr>, symbol: &Symbol, branch: &Branch) -> Result<Option<Expr>> {
    let sides = [Approach::Right(Expr::zero()), Approach::Left(Expr::zero())];
    Ok(if let Limit::Finite(value) = limit(e, symbol, &sides, branch)? {
        Some(value)
    } else {
        None
    })
}

impl Evaluator {
    pub(crate) fn derivative(&mut self, value: &Value, symbol: &Symbol) -> Result<Value> {
        crate::limits::tick(1);
        let arms = value.arms();
        if value.parts().is_some() {
            return value.map_parts(|part| self.derivative(&part.clone().plain(), symbol));
        } else if let Value::Formal(Formal::Finite(e)) = value {
            return Ok(Value::Formal(Formal::Finite(e.derivative(symbol, &self.context)?)));
        } else if value.is_cases() && arms.iter().all(|arm| !arm.guard.depends_on(symbol)) {
            return self.through_outer_cases(std::slice::from_ref(value), |this, one| {
                this.derivative(&one[0], symbol)
            });
        } else if arms.iter().any(|arm| arm.value.is_unknown()) {
            return Ok(Value::UNKNOWN);
        }
        let mut slopes = Vec::new();
        for Arm { guard, value } in value
            .expr_cases("the argument of `diff`")?
            .derivative(symbol, &self.context, &limit_at_zero)?
            .into_arms()
        {
            slopes.push(Arm { guard, value: self.value_of_arm(value.map(Value::from))? });
        }
        self.absorb(&mut slopes);
        // A polynomial is differentiated term by term, and reads best so.
        let is_plain = |e: &Expr| e.is_polynomial() && e.is_rational_function();
        self.join_cases(slopes)?.map_exprs(&|e| e.as_closed_form(!is_plain(&e)).into())
    }
}
