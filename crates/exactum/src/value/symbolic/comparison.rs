//! Comparisons, tests and connectives that give conditions.

use std::cmp::Ordering;

use exactum_flint::Integer;

use super::Formal;
use crate::extended::Extended;
use crate::form::Relation;
use crate::symbolic::{Arm, Condition, Effort, Expr, Signs};
use crate::syntax::Connective;
use crate::value::Arms;
use crate::value::Evaluator;
use crate::value::Property;
use crate::value::Value;
use crate::value::dispatch::refuse;
use crate::{Error, ErrorKind, Result, Truth};

impl Evaluator {
    /// The condition, as far as the assumptions show it at a glance.
    fn truth(&mut self, condition: &Condition) -> Result<Value> {
        let condition = self.context.glance(condition);
        if condition.has_undecided_number() && condition.symbols().is_empty() {
            return Err(Error::undecided("a condition on a number"));
        }
        Ok(condition.into())
    }

    /// A condition as `true` or `false`, if a thorough search shows that it is. Other values stay.
    pub(crate) fn settled(&self, value: Value) -> Value {
        let Value::Condition(condition) = &value else { return value };
        self.context.at(Effort::Thorough).decide(condition).known().map_or(value, Value::Bool)
    }

    /// A truth that is found arm by arm, and is `outside` where there is no arm.
    fn truth_by_arms(
        &mut self,
        values: &[Value],
        outside: bool,
        work: impl FnMut(&mut Self, &[Value]) -> Result<Value>,
    ) -> Result<Value> {
        let cover = |value: &Value| {
            if let Value::Cases(cases) = value { cases.cover() } else { Condition::True }
        };
        let cover = Condition::all(values.iter().map(cover));
        match self.through_outer_cases(values, work)? {
            inside if !outside && inside.to_condition().is_some() => Ok(inside),
            inside if self.context.is_impossible(&!&cover) => Ok(inside),
            inside => self.join_cases(vec![
                Arm { guard: !&cover, value: Value::Bool(outside) },
                Arm { guard: cover, value: inside },
            ]),
        }
    }

    /// At least one side is symbolic or a condition.
    pub(crate) fn symbolic_compare(
        &mut self,
        relation: Relation,
        left: &Value,
        right: &Value,
    ) -> Result<Value> {
        if relation == Relation::NotEqual {
            let equal = self.symbolic_compare(Relation::Equal, left, right)?;
            return self.not(equal);
        } else if left.is_cases() || right.is_cases() {
            return self.truth_by_arms(&[left.clone(), right.clone()], false, |this, pair| {
                this.compare(relation, &pair[0], &pair[1])
            });
        }
        match (left, right) {
            _ if left.is_unknown() || right.is_unknown() => return Ok(Value::UNKNOWN),
            (Value::Formal(Formal::Finite(a)), b) | (b, Value::Formal(Formal::Finite(a)))
                if b.to_expr().as_ref() == Some(a) && !relation.is_order() =>
            {
                return Ok(Value::Bool(true));
            }
            // So that `head(x + 1) == sum` holds.
            (Value::Word(word), other) | (other, Value::Word(word)) if !relation.is_order() => {
                return Ok(Value::Bool(
                    other.to_symbol().is_some_and(|symbol| *symbol.name() == **word),
                ));
            }
            (Value::Formal(_), _) | (_, Value::Formal(_)) => {
                return self.compare(relation, &left.clone().informal(), &right.clone().informal());
            }
            _ => {}
        }
        let condition =
            match (left.to_expr(), right.to_expr(), left.to_condition(), right.to_condition()) {
                (Some(a), Some(b), ..) => Condition::compare(&a, relation, &b),
                (.., Some(a), Some(b)) if !relation.is_order() => a.iff(&b),
                _ if !relation.is_order() => Condition::False,
                (Some(e), ..) | (_, Some(e), ..)
                    if left.is_never_finite() || right.is_never_finite() =>
                {
                    let [a, b] = [left, right]
                        .map(|side| self.extended(side).unwrap_or(Extended::Finite(0.into())));
                    Condition::sign(&e, Signs::REAL)
                        .and(&a.order(&b)?.is_some_and(|ordering| relation.holds(ordering)).into())
                }
                _ => return refuse(relation.symbol(), &[left.clone(), right.clone()]),
            };
        self.truth(&condition)
    }

    /// The order, if it is the same for all values of the symbols.
    pub(crate) fn symbolic_order(
        &mut self,
        left: &Value,
        right: &Value,
    ) -> Result<Option<Ordering>> {
        let orders = [
            (Relation::Less, Ordering::Less),
            (Relation::Equal, Ordering::Equal),
            (Relation::Greater, Ordering::Greater),
        ];
        for (relation, ordering) in orders {
            let holds = self.symbolic_compare(relation, left, right)?;
            if matches!(self.settled(holds), Value::Bool(true)) {
                return Ok(Some(ordering));
            }
        }
        Err(Error::new(
            ErrorKind::Undecided,
            "the order depends on the symbols; an assumption may help",
        ))
    }

    pub(crate) fn symbolic_congruence(
        &mut self,
        left: Value,
        right: Value,
        modulus: &Integer,
    ) -> Result<Value> {
        if left.is_cases() || right.is_cases() {
            return self.truth_by_arms(&[left, right], false, |this, pair| {
                this.congruent(pair[0].clone(), pair[1].clone(), modulus)
            });
        }
        match (left.to_expr(), right.to_expr()) {
            (Some(a), Some(b)) => self.truth(&Condition::all([
                a.domain().clone(),
                b.domain().clone(),
                Condition::congruence(&(&a - &b), modulus),
            ])),
            _ if left.is_never_finite() || right.is_never_finite() => Ok(Value::Bool(false)),
            _ => refuse("congruent", &[left, right]),
        }
    }

    pub(crate) fn symbolic_test(&mut self, property: Property, argument: Value) -> Result<Value> {
        let e: &Expr = match &argument {
            Value::Expr(e) => e,
            Value::Formal(Formal::Finite(_))
                if matches!(property, Property::Finite | Property::Undefined) =>
            {
                return Ok(Value::Bool(property == Property::Finite));
            }
            Value::Formal(formal) => return self.test(property, formal.value()),
            _ => {
                return self.truth_by_arms(
                    &[argument],
                    property == Property::Undefined,
                    |this, one| this.test(property, one[0].clone()),
                );
            }
        };
        let is_rational = || {
            e.terms().iter().all(|(_, c)| c.as_rational().is_some())
                && e.kernels().into_iter().all(|k| self.context.is_integer(&k.into()))
        };
        self.truth(&match property {
            Property::Real => Condition::sign(e, Signs::REAL),
            Property::Integer => Condition::integer(e),
            Property::Finite => e.domain().clone(),
            Property::Undefined => !e.domain(),
            Property::Infinite => Condition::False,
            _ if e.is_polynomial() && is_rational() => e.domain().clone(),
            _ => {
                return Err(Error::new(
                    ErrorKind::Undecided,
                    format!(
                        "`{}` of symbols is not a condition that can be written",
                        property.name()
                    ),
                ));
            }
        })
    }

    pub(crate) fn symbolic_not(&mut self, operand: Value) -> Result<Value> {
        match operand {
            Value::Condition(condition) => Ok((!condition).into()),
            cases => self.through_outer_cases(&[cases], |this, one| this.not(one[0].clone())),
        }
    }

    /// At least one operand is a condition, or cases of truths.
    pub(crate) fn symbolic_connect(
        &mut self,
        connective: Connective,
        operands: &[Value],
    ) -> Result<Value> {
        if operands.iter().any(Value::is_cases) {
            return self.through_outer_cases(operands, |this, operands| {
                this.connect(connective, operands.to_vec())
            });
        }
        let known = operands.iter().filter(|operand| !operand.is_unknown());
        let parts = known
            .map(|operand| operand.condition("a logical operand"))
            .collect::<Result<Vec<_>>>()?;
        let joined = Condition::joined(parts, connective == Connective::And);
        if !operands.iter().any(Value::is_unknown) {
            return Ok(joined.into());
        }
        let decisive = Truth::from(connective == Connective::Or);
        Ok(if self.context.decide(&joined) == decisive { decisive } else { Truth::Unknown }.into())
    }
}
