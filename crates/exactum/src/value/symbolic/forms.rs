//! Functions of how a value is written: `expand`, `split`, `factor` and `head`.

use crate::Result;
use crate::form::{Form, Relation};
use crate::symbolic::guarded;
use crate::symbolic::{Arm, Condition};
use crate::value::Arms;
use crate::value::Evaluator;
use crate::value::Value;
use crate::value::primes;

impl Evaluator {
    pub(crate) fn expand(&mut self, value: &Value) -> Result<Value> {
        match value {
            Value::Expr(e) => {
                self.guarded(guarded::restrict(e.domain(), &self.context, || e.expanded()))
            }
            Value::Cases(_) => self
                .through_outer_cases(std::slice::from_ref(value), |this, one| this.expand(&one[0])),
            _ if value.parts().is_some() => {
                value.map_parts(|part| self.expand(&part.clone().plain()))
            }
            _ => Ok(value.clone()),
        }
    }

    pub(crate) fn split(&mut self, value: &Value) -> Result<Value> {
        let e = match value {
            Value::Expr(e) => e,
            Value::Cases(_) => {
                return self.through_outer_cases(std::slice::from_ref(value), |this, one| {
                    this.split(&one[0])
                });
            }
            _ if value.parts().is_some() => {
                return value.map_parts(|part| self.split(&part.clone().plain()));
            }
            _ => return Ok(value.clone()),
        };
        let mut arms = Vec::new();
        for Arm { guard, value } in e.split(&self.context)?.into_arms() {
            let kept = value.domain().conjuncts();
            let lost = e.domain().conjuncts().iter().filter(|part| !kept.contains(part));
            arms.push(Arm {
                guard: guard.and(&Condition::all(lost.cloned())),
                value: value.into(),
            });
        }
        self.join_cases(arms)
    }

    pub(crate) fn factor(&mut self, value: &Value) -> Result<Value> {
        if value.parts().is_some() {
            return value.map_parts(|part| self.factor(&part.clone().plain()));
        } else if value.is_cases() {
            return self.through_outer_cases(std::slice::from_ref(value), |this, one| {
                this.factor(&one[0])
            });
        } else if let Some(rational) = value.to_number().and_then(|number| number.to_rational()) {
            return Ok(value.clone().shown_as(primes::factored_form(&rational)?));
        }
        let e = value.expr("the argument of `factor`")?;
        if e.is_too_large_to_factor() {
            self.note("the degree is too high for the factors to be split further");
        }
        Ok(if e.as_constant().is_some() {
            value.clone()
        } else {
            value.clone().shown_as(e.factored_fully()?.form())
        })
    }

    /// The name of the outermost operation of the printed form, and the forms that it joins.
    pub(crate) fn taken_apart(&mut self, value: &Value) -> Result<(String, Vec<Form>)> {
        let relation = |left: &Form, (relation, right): &(Relation, Form)| {
            Form::comparison(left.clone(), *relation, right.clone())
        };
        let (head, operands) = match self.finished(value)?.form() {
            Form::Numeral(_) => ("number", Vec::new()),
            Form::Name(_) if value.to_symbol().is_some() => ("symbol", Vec::new()),
            Form::Name(_) => ("constant", Vec::new()),
            Form::Call(name, arguments) => return Ok((name, arguments)),
            Form::Power(base, exponent) => ("power", vec![*base, *exponent]),
            Form::Product(factors) => ("product", factors),
            Form::Quotient(top, bottom) => ("quotient", vec![*top, *bottom]),
            Form::Negative(operand) => ("negative", vec![*operand]),
            Form::Sum(terms) => ("sum", terms),
            Form::List(entries) => ("list", entries),
            Form::Comparison(first, rest) => match &rest[..] {
                [(only, right)] => (relation_name(*only), vec![*first, right.clone()]),
                _ => (
                    "all",
                    [&*first]
                        .into_iter()
                        .chain(rest.iter().map(|link| &link.1))
                        .zip(&rest)
                        .map(|(l, r)| relation(l, r))
                        .collect(),
                ),
            },
            Form::Congruence(parts) => ("congruent", parts.to_vec()),
            Form::Not(operand) => ("negation", vec![*operand]),
            Form::And(parts) => ("all", parts),
            Form::Or(parts) => ("any", parts),
            Form::Cases(arms) => (
                "cases",
                arms.into_iter().map(|(guard, value)| Form::List(vec![guard, value])).collect(),
            ),
            Form::Matrix(rows) => ("matrix", rows.into_iter().map(Form::List).collect()),
        };
        Ok((head.into(), operands))
    }

    pub(crate) fn head(&mut self, value: &Value) -> Result<Value> {
        Ok(Value::word(&self.taken_apart(value)?.0))
    }
}

fn relation_name(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "equal",
        Relation::NotEqual => "not_equal",
        Relation::Less => "less",
        Relation::LessEqual => "less_equal",
        Relation::Greater => "greater",
        Relation::GreaterEqual => "greater_equal",
    }
}
