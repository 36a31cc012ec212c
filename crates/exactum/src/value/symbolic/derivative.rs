//! Derivatives of values of every kind.

use super::Formal;
use crate::Result;
use crate::calculus::limit::{Approach, finite_limit};
use crate::function::{Algebra, Function, Poles};
use crate::symbolic::{Arm, Branch, Cases, Condition, Context, Expr, Symbol};
use crate::value::Arms;
use crate::value::Evaluator;
use crate::value::Value;

fn limit_at_zero(e: &Cases<Expr>, symbol: &Symbol, branch: &Branch) -> Result<Option<Expr>> {
    let sides = [Approach::Right(Expr::zero()), Approach::Left(Expr::zero())];
    finite_limit(e, symbol, &sides, branch)
}

impl Evaluator {
    /// The derivative of this order. The reciprocal of gamma counts as the entire function that it
    /// is, so at a pole of a gamma in the denominator the reflection formula takes its place.
    pub(crate) fn derivative_of_order(
        &mut self,
        value: &Value,
        symbol: &Symbol,
        order: usize,
    ) -> Result<Value> {
        let repeated = |this: &mut Self, value: Value| {
            (0..order).try_fold(value, |value, _| this.derivative(&value, symbol))
        };
        let reflected = value.to_expr().filter(|_| order > 0).and_then(|e| {
            let [gamma] = &e.special_calls()[..] else { return None };
            let u = gamma
                .argument_of(Function::Gamma)
                .filter(|u| u.depends_on(symbol) && u.coefficients_in(symbol).is_some())?;
            let [rest, cofactor] = &e.denominator().coefficients_of(gamma)?[..] else {
                return None;
            };
            let is_divisor = rest.is_zero()
                && ![&e.numerator(), cofactor]
                    .iter()
                    .any(|part| part.all_kernels().contains(gamma));
            let pole = Some(Poles::IntegersUpTo(0).hold(u))
                .filter(|pole| is_divisor && !self.context.is_impossible(pole))?;
            let reciprocal = Context::blind().algebra().at("sin(pi*x)*gamma(1 - x)/pi", u).ok()?;
            Some((pole, (e.numerator() * reciprocal / cofactor).ok()?))
        });
        let regular = repeated(self, value.clone())?;
        let Some((pole, reflected)) = reflected else { return Ok(regular) };
        let at_poles = repeated(self, reflected.into())?.arms().into_iter();
        let at_poles = at_poles.map(|Arm { guard, value }| Arm { guard: guard.and(&pole), value });
        let elsewhere = regular
            .arms()
            .into_iter()
            .map(|Arm { guard, value }| Arm { guard: guard.and(&!&pole), value });
        self.join_cases(elsewhere.chain(at_poles).collect())
    }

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
        }
        // Nothing is known on the border of an unknown arm either.
        let (unknown, known): (Vec<_>, Vec<_>) =
            arms.into_iter().partition(|arm| arm.value.is_unknown());
        let doubt =
            Condition::any(unknown.iter().map(|arm| arm.guard.or(&arm.guard.boundary(symbol))));
        let known = known.into_iter().filter(|arm| !arm.value.is_never_finite());
        let known = known.map(|Arm { guard, value }| {
            Ok(Arm { guard, value: value.expr("the argument of `diff`")? })
        });
        let known = Cases::new(known.collect::<Result<_>>()?);
        let mut slopes = Vec::from_iter(
            (!doubt.is_false()).then(|| Arm { guard: doubt.clone(), value: Value::UNKNOWN }),
        );
        for Arm { guard, value } in
            known.derivative(symbol, &self.context.with(&!&doubt), &limit_at_zero)?.into_arms()
        {
            slopes.push(Arm {
                guard: guard.and(&!&doubt),
                value: self.value_of_arm(value.map(Value::from))?,
            });
        }
        self.absorb(&mut slopes);
        // A polynomial is differentiated term by term, and reads best so.
        let is_plain = |e: &Expr| e.is_polynomial() && e.is_rational_function();
        self.join_cases(slopes)?.map_exprs(&|e| e.as_closed_form(!is_plain(&e)).into())
    }
}
