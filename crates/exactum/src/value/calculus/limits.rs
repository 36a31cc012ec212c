//! `limit`, `sequence_limit`, `limit_set` and `series`.

use super::{Place, Side};
use crate::calculus::{self, Approach, Limit, limit};
use crate::extended::{Extended, Model};
use crate::symbolic::{Arm, Branch, Cases, Predicate, Symbol};
use crate::value::Arms;
use crate::value::Evaluator;
use crate::value::Value;
use crate::{Error, Result, limits};

fn approaches(point: &Value, side: Side, branch: &Branch) -> Result<Vec<Approach>> {
    Ok(match (point.place("the point", branch)?, side) {
        (Place::Infinity, Side::Right) | (Place::NegativeInfinity, Side::Left) => {
            return Err(Error::domain(
                "an infinity can be approached only from the side of the finite numbers",
            ));
        }
        (Place::Infinity, _) => vec![Approach::Infinity],
        (Place::NegativeInfinity, _) => vec![Approach::NegativeInfinity],
        (Place::Real(point), Side::Left) => vec![Approach::Left(point)],
        (Place::Real(point), Side::Right) => vec![Approach::Right(point)],
        (Place::Real(point), Side::Both) => {
            vec![Approach::Left(point.clone()), Approach::Right(point)]
        }
    })
}

/// For a function whose arms may be infinite or unknown too.
fn one_sided(function: &Value, x: &Symbol, approach: &Approach, branch: &Branch) -> Result<Limit> {
    let (finite, special): (Vec<_>, Vec<_>) =
        function.arms().into_iter().partition(|arm| arm.value.to_expr().is_some());
    for Arm { guard, value } in special {
        if limit::eventually(&guard, x, approach, branch)? {
            return match value.to_extended() {
                Some(Extended::Infinite(direction, _)) => Ok(direction
                    .unit()
                    .map_or(Limit::Undefined, |unit| Limit::Infinite(unit.into()))),
                _ => Err(value.mismatch("the function", "a number or an expression")),
            };
        }
    }
    let arm = |Arm { guard, value }: Arm<Value>| Some(Arm { guard, value: value.to_expr()? });
    let finite = Cases::new(finite.into_iter().filter_map(arm).collect());
    limit::from_one_side(&finite, x, approach, branch)
}

impl Evaluator {
    /// The cases of `work`, for each arm of the point.
    fn near(
        &mut self,
        point: &Value,
        side: Side,
        mut work: impl FnMut(&mut Self, &[Approach], &Branch) -> Result<Value>,
    ) -> Result<Value> {
        self.through_cases(std::slice::from_ref(point), |this, point| {
            this.explore(|this, branch| work(this, &approaches(&point[0], side, branch)?, branch))
        })
    }

    pub(crate) fn limit_of(
        &mut self,
        function: &Value,
        x: &Symbol,
        point: &Value,
        side: Side,
    ) -> Result<Value> {
        if let Some(entries) = function.parts() {
            let entry = |entry| limits::deeper(|| self.limit_of(entry, x, point, side));
            return function.with_parts(entries.iter().map(entry).collect::<Result<_>>()?);
        }
        self.near(point, side, |this, approaches, branch| {
            // The projective line has one infinity, which the sides may reach from any direction.
            let is_projective = this.environment.model == Model::Projective;
            let sides = approaches.iter().map(|side| match one_sided(function, x, side, branch)? {
                Limit::Infinite(_) if is_projective => Ok(Limit::Infinite(1.into())),
                limit => Ok(limit),
            });
            this.limit_value(limit::common(sides, branch)?)
        })
    }

    /// As the integer symbol `n` grows.
    pub(crate) fn sequence_limit(&mut self, sequence: &Value, n: &Symbol) -> Result<Value> {
        if sequence.parts().is_some() {
            return sequence.map_parts(|entry| {
                limits::deeper(|| self.sequence_limit(&entry.clone().plain(), n))
            });
        } else if !sequence.symbols().contains(n) {
            return Ok(sequence.clone());
        }
        self.explore(|this, branch| {
            let x = n.stand_in();
            let far = [(n.clone(), x.clone().into())].into();
            for Arm { guard, value } in
                sequence.arms().into_iter().filter(|arm| arm.value.to_expr().is_none())
            {
                if limit::eventually(
                    &guard.substitute(&far, &branch.context())?,
                    &x,
                    &Approach::Infinity,
                    branch,
                )? {
                    return Ok(value);
                } else if guard.atoms().iter().any(|atom| !matches!(atom, Predicate::Sign(..))) {
                    return Ok(
                        this.unknown("the sequence may be infinite or unknown again and again")
                    );
                }
            }
            let finite =
                |Arm { guard, value }: Arm<Value>| Some(Arm { guard, value: value.to_expr()? });
            let finite = Cases::new(sequence.arms().into_iter().filter_map(finite).collect());
            this.limit_value(limit::sequence_limit(&finite, n, branch)?)
        })
    }

    pub(crate) fn limit_set_of(
        &mut self,
        function: &Value,
        x: &Symbol,
        point: &Value,
        side: Side,
    ) -> Result<Value> {
        let function = function.expr_cases("the function")?;
        self.near(point, side, |_, approaches, branch| {
            limit::cluster_set(&function, x, approaches, branch).map(Value::Interval)
        })
    }

    /// Each arm is shown term by term.
    pub(crate) fn series_of(
        &mut self,
        function: &Value,
        variable: &Value,
        point: &Value,
        order: i64,
    ) -> Result<Value> {
        let (function, x) =
            (function.expr_cases("the function")?, variable.symbol("the variable")?);
        if point.symbols().contains(&x) {
            return Err(Error::domain("the point of a series cannot depend on its variable"));
        }
        let mut expansions = Vec::new();
        let value = self.near(point, Side::Both, |this, approaches, branch| {
            let mut arms = Vec::new();
            for Arm { guard, value } in
                calculus::series(&function, &x, approaches, order, branch)?.into_arms()
            {
                expansions.extend(value.clone());
                arms.push(Arm {
                    guard,
                    value: this.value_of_arm(value.map(|found| found.value.into()))?,
                });
            }
            this.join_cases(arms)
        })?;
        self.finished(&value)?.map_exprs(&|e| {
            let is_it = |found: &&calculus::Expansion| {
                (&e - &found.value).is_identically_zero(&self.context)
            };
            match expansions.iter().find(is_it) {
                Some(found) => Value::from(e).shown_as(found.form.clone()),
                None => e.into(),
            }
        })
    }
}
