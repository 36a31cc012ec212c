//! Quantifiers, extrema and systems.

use std::collections::{BTreeMap, BTreeSet};

use super::solve::joined;
use crate::calculus::Limit;
use crate::calculus::solve::extremum::infimum;
use crate::calculus::solve::shadow::eliminated;
use crate::calculus::solve::system::{Solutions, solutions};
use crate::number::Number;
use crate::symbolic::{Arm, Cases, Condition, Context, Expr, Predicate, Quantifier, Signs, Symbol};
use crate::value::{Arms, Evaluator, Value};
use crate::{Error, ErrorKind, Result};

impl Evaluator {
    fn context_without<'a>(&self, symbols: impl IntoIterator<Item = &'a Symbol>) -> Context {
        symbols.into_iter().fold(self.context.clone(), |context, x| context.forgetting(x))
    }

    /// `matrix` under quantifiers, the outermost first.
    pub(crate) fn quantified(&mut self, prefix: &[Quantifier], matrix: &Value) -> Result<Value> {
        if matrix.is_unknown() {
            return Ok(Value::UNKNOWN);
        } else if matrix.is_cases() && matrix.arms().iter().any(|arm| arm.value.is_unknown()) {
            return Ok(self.unknown("the condition under a quantifier is unknown at some points"));
        }
        let matrix = matrix.condition("the condition under a quantifier")?;
        let context = self.context_without(prefix.iter().flat_map(|q| &q.symbols));
        let free = eliminated(prefix, &matrix, &context);
        free.map(Value::from).or_else(|error| self.recover(error))
    }

    /// The infimum of `f`, or its supremum, over the values of `symbols` in `region`.
    pub(crate) fn extremum(
        &mut self,
        is_lower: bool,
        f: &Value,
        symbols: &[Symbol],
        region: &Value,
    ) -> Result<Value> {
        let is_unknown = |value: &Value| value.arms().iter().any(|arm| arm.value.is_unknown());
        if is_unknown(f) || is_unknown(region) {
            return Ok(Value::UNKNOWN);
        }
        let (f, region) = (f.expr_cases("the function")?, region.condition("the region")?);
        let oriented = |e: Expr| if is_lower { e } else { -e };
        let f = f.into_arms().into_iter().map(|arm| Arm { value: oriented(arm.value), ..arm });
        let bounds =
            infimum(&Cases::new(f.collect()), symbols, &region, &self.context_without(symbols));
        let bounds = bounds.unwrap_or_else(|error| Cases::total(Err(error)));
        let mut arms = Vec::new();
        for Arm { guard, value } in bounds.into_arms() {
            let value = match value {
                Ok(Limit::Finite(e)) => oriented(e).into(),
                Ok(Limit::Infinite(side)) => self.limit_value(Limit::Infinite(oriented(side)))?,
                Ok(Limit::Undefined) => Value::UNKNOWN,
                Err(error) => self.unsolved(error)?,
            };
            arms.push(Arm { guard, value });
        }
        self.join_cases(arms)
    }

    /// A formula that fails is no proof that there is no answer.
    fn unsolved(&mut self, error: Error) -> Result<Value> {
        match error.kind() {
            ErrorKind::Singular => Ok(self.unknown(error.message())),
            _ => self.recover(error),
        }
    }

    /// Each value is a list of points, a condition, `true` or `unknown`.
    pub(crate) fn system_arms(
        &mut self,
        condition: &Condition,
        unknowns: &[Symbol],
    ) -> Result<Vec<Arm<Value>>> {
        if let Some(twice) = (1..unknowns.len()).find(|&k| unknowns[..k].contains(&unknowns[k])) {
            let name = unknowns[twice].name();
            return Err(Error::domain(format!("the unknown `{name}` is listed twice")));
        }
        let assumed = self.context.assumed().conjuncts().iter();
        let assumed = assumed.filter(|part| unknowns.iter().any(|x| part.depends_on(x)));
        let condition = condition.and(&Condition::all(assumed.cloned()));
        let cases = self
            .context_without(unknowns)
            .explore(|branch| solutions(&condition, unknowns, branch))?;
        let mut arms = Vec::new();
        for Arm { guard, value } in cases.into_arms() {
            let value = match value {
                Ok(Solutions::Points(points)) => {
                    let points =
                        points.into_iter().map(|p| Value::list(p.into_iter().map(Value::from)));
                    Value::list(points.collect::<Result<Vec<_>>>()?)?.closed_form()?
                }
                Ok(Solutions::Where(Condition::True, _)) => Value::Bool(true),
                Ok(Solutions::Where(set, form)) => Value::from(set).shown_as(form),
                Err(error) => self.unsolved(error)?,
            };
            arms.push(Arm { guard, value });
        }
        Ok(arms)
    }

    /// A point of the condition, with values for `symbols`, which hold all of its own. Where the
    /// search finds none, as on a transcendental equation, solving may.
    pub(crate) fn witness(
        &self,
        condition: &Condition,
        symbols: &BTreeSet<Symbol>,
    ) -> Result<Option<BTreeMap<Symbol, Number>>> {
        self.context.witness_for(condition, symbols).or_else(|error| {
            let has_equation =
                condition.required().any(|atom| matches!(atom, Predicate::Sign(_, Signs::ZERO)));
            let is_rational =
                condition.atoms().iter().all(|atom| atom.expr().is_rational_function());
            let unknowns = Vec::from_iter(symbols.iter().cloned());
            let arms = (has_equation && !is_rational)
                .then(|| self.clone().system_arms(condition, &unknowns));
            let first = || {
                let [Arm { value, .. }] = &arms?.ok()?[..] else { return None };
                let numbers = value.parts()?.first()?.parts()?.iter().map(Value::to_number);
                unknowns.iter().cloned().zip(numbers).map(|(x, value)| Some((x, value?))).collect()
            };
            first().map(Some).ok_or(error)
        })
    }

    pub(crate) fn solve_system(
        &mut self,
        condition: &Condition,
        unknowns: &[Symbol],
    ) -> Result<Value> {
        let arms = self.system_arms(condition, unknowns)?;
        self.in_context(self.context_without(unknowns), |this| joined(this, arms))
    }
}
