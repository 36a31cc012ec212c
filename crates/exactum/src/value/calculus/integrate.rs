//! `integrate`, with and without bounds.

use std::cmp::Ordering;

use super::Place;
use super::numeric::Definite;
use crate::calculus::integral::antiderivative::antiderivative;
use crate::calculus::integral::definite::{Bound, derivative_of_integral, integral};
use crate::function::Function::Log;
use crate::symbolic::{Arm, Branch, Cases, Expr, Kernel, Kind, Symbol};
use crate::value::Arms;
use crate::value::Evaluator;
use crate::value::Value;
use crate::{Error, Limits, Result, limits};

const INTEGRAND: &str = "the integrand";

/// The checkpoints for an antiderivative. With roots or logarithms, the questions about a formula can go
/// on for minutes and end in nothing. Without them, work grows only with the size of the answer.
fn budget_for(f: &Cases<Expr>, x: &Symbol) -> u64 {
    let has_branches = |kernel: &Kernel| match kernel.kind() {
        Kind::Power([u, _]) | Kind::Call(Log, u) => u.depends_on(x),
        _ => false,
    };
    match Expr::all_kernels_of(f.arms().iter().map(|arm| &arm.value)).iter().any(has_branches) {
        true => limits::expansion().max(Limits::default().expansion).saturating_mul(2),
        false => u64::MAX,
    }
}

fn bound(value: &Value, branch: &Branch) -> Result<Bound> {
    Ok(match value.place("a bound", branch)? {
        Place::Real(point) => Bound::Finite(point),
        Place::Infinity => Bound::Infinite(Ordering::Greater),
        Place::NegativeInfinity => Bound::Infinite(Ordering::Less),
    })
}

impl Evaluator {
    pub(crate) fn antiderivative(&mut self, f: &Value, x: &Symbol) -> Result<Value> {
        if x.is_integer() {
            return Err(Error::domain(format!(
                "the variable `{}` of an integral cannot be an integer",
                x.name()
            )));
        }
        self.each_integrand(f, x, &mut |this, f| {
            let f = f.expr_cases(INTEGRAND)?;
            let search = || antiderivative(&f, x, &this.context);
            let Some(found) = limits::within_budget(budget_for(&f, x), search) else {
                return Ok(this.unknown(
                    "the search for an antiderivative was given up; a higher expansion limit may help",
                ));
            };
            let found = found?;
            let arm = |Arm { guard, value }: Arm<Result<Expr>>| {
                Ok(Arm { guard, value: this.value_of_arm(value.map(Value::from))? })
            };
            let arms = found.into_arms().into_iter().map(arm).collect::<Result<_>>()?;
            this.join_cases(arms)
        })
    }

    /// Neither the bounds nor the assumptions hold `x`.
    pub(crate) fn integral(&mut self, f: &Value, x: &Symbol, bounds: &[Value; 2]) -> Result<Value> {
        self.through_cases(bounds, |this, bounds| {
            this.each_integrand(f, x, &mut |this, integrand| {
                let f = integrand.expr_cases(INTEGRAND)?;
                let numeric = Definite::new(integrand, x, [&bounds[0], &bounds[1]]);
                this.explore(|this, branch| {
                    let bounds = [bound(&bounds[0], branch)?, bound(&bounds[1], branch)?];
                    let search = || integral(&f, x, &bounds, branch);
                    match &numeric {
                        Some(numeric) => numeric.value(this, search, branch),
                        None => this.limit_value(search()?),
                    }
                })
            })
        })
    }

    /// By Leibniz's rule, for an integral that was not found. `None` unless the bounds are finite.
    pub(crate) fn derivative_of_integral(
        &mut self,
        f: &Value,
        t: &Symbol,
        bounds: &[Value; 2],
        x: &Symbol,
        order: usize,
    ) -> Result<Option<Value>> {
        let (Some(f), [Some(low), Some(high)]) =
            (f.to_expr(), bounds.each_ref().map(Value::to_expr))
        else {
            return Ok(None);
        };
        self.explore(|_, branch| {
            for end in bounds {
                bound(end, branch)?;
            }
            derivative_of_integral(&f, t, &[low.clone(), high.clone()], x, order, branch)
                .map(Value::from)
        })?
        .closed_form()
        .map(Some)
    }

    /// Does `work` for each entry of a list or a matrix, and for each arm if no guard holds `x`.
    fn each_integrand(
        &mut self,
        f: &Value,
        x: &Symbol,
        work: &mut dyn FnMut(&mut Self, &Value) -> Result<Value>,
    ) -> Result<Value> {
        let arms = f.arms();
        if f.parts().is_some() {
            f.map_parts(|part| {
                limits::deeper(|| self.each_integrand(&part.clone().plain(), x, work))
            })
        } else if matches!(f, Value::Cases(_)) && arms.iter().all(|arm| !arm.guard.depends_on(x)) {
            self.through_outer_cases(std::slice::from_ref(f), |this, one| {
                this.each_integrand(&one[0], x, work)
            })
        } else if arms.iter().any(|arm| arm.value.is_unknown()) {
            Ok(Value::UNKNOWN)
        } else {
            work(self, f)?.closed_form()
        }
    }
}
