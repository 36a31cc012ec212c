//! Brings a value into the form in which it is printed.

use std::sync::Arc;
use std::time::Instant;

use super::Formal;
use crate::form::Relation;
use crate::function::Function::{Asin, Asinh, Atan, Atanh, Cos, Log, Sin};
use crate::symbolic::guarded;
use crate::symbolic::{
    Arm, Cases, Condition, Context, Effort, Expr, Kernel, Kind, Predicate, Signs,
};
use crate::value::Arms;
use crate::value::Evaluator;
use crate::value::Value;
use crate::{ErrorKind, Limits, Result, limits};

/// Among more arms, only identical values are joined.
const MOST_COMPARED_ARMS: usize = 24;
/// A single intricate value with more kernels is printed as it is.
const MOST_TIDIED_KERNELS: usize = 7;
/// The checkpoints for tidying one with fewer. They protect against searches for signs that fail.
const INTRICATE_TIDYING: u64 = 600;

impl Evaluator {
    /// A stored value with the rules that the assumptions allow applied.
    pub(crate) fn under_assumptions(&mut self, value: &Value) -> Result<Value> {
        match value {
            Value::Expr(e) => {
                let domain = self.context.glance(e.domain());
                let rebuilt = || Ok(e.rebuilt(&self.context)?.as_closed_form(e.is_closed_form()));
                self.guarded(guarded::restrict(&domain, &self.context, rebuilt))
            }
            Value::Condition(condition) => Ok(self.context.glance(condition).into()),
            Value::Cases(cases) => {
                let arms = cases
                    .arms()
                    .iter()
                    .map(|arm| (self.context.glance(&arm.guard), &arm.value))
                    .collect();
                self.each_possible_arm(arms, Self::under_assumptions)
            }
            _ if value.may_have_symbols() && value.parts().is_some() => {
                value.map_parts(|part| self.under_assumptions(part))
            }
            _ => Ok(value.clone()),
        }
    }

    /// The finished value, or the value as it is, which is right too, once most of the time is spent.
    pub(crate) fn finished_in_time(
        &mut self,
        value: Value,
        limits: &Limits,
        start: Instant,
    ) -> Result<Value> {
        if !value.may_have_symbols() {
            return Ok(value);
        }
        let mut share = limits.clone();
        share.time = limits.time.map(|time| time.mul_f64(0.8).saturating_sub(start.elapsed()));
        match share.run(|| self.clone().finished(&value)) {
            Err(error) if error.kind() == ErrorKind::TimedOut => {
                self.note("the answer was not simplified; a higher time limit may help");
                Ok(value)
            }
            finished => finished?,
        }
    }

    /// With conditions decided or shortened, impossible arms dropped and arms that agree joined.
    pub(crate) fn finished(&mut self, value: &Value) -> Result<Value> {
        match value {
            Value::Condition(condition) => {
                Ok(self.context.at(Effort::Thorough).shortened(condition).into())
            }
            Value::Formal(Formal::Finite(e)) if e.as_constant().is_some() => Ok(e.clone().into()),
            Value::Expr(e)
                if e.is_polynomial()
                    && e.is_rational_function()
                    && !self.context.assumes_something() =>
            {
                Ok(value.clone())
            }
            Value::Expr(_) | Value::Cases(_) => {
                let mut arms = self.finished_arms(value)?;
                let is_whole = |arm: &Arm<Value>| {
                    arm.guard.is_true()
                        || self.context.is_impossible(&domain(&arm.value).and(&!&arm.guard))
                };
                Ok(match &arms[..] {
                    [] => Value::UNDEFINED,
                    [only] if is_whole(only) => arms.remove(0).value,
                    _ => Value::Cases(Arc::new(Cases::new(arms))),
                })
            }
            _ if value.may_have_symbols() && value.parts().is_some() => {
                value.map_parts(|part| self.finished(part))
            }
            _ => Ok(value.clone()),
        }
    }

    pub(crate) fn finished_arms(&mut self, value: &Value) -> Result<Vec<Arm<Value>>> {
        let mut arms = value.arms();
        let is_alone = arms.len() == 1;
        let is_left_alone = |value: &Value| {
            value.to_expr().is_some_and(|e| {
                is_intricate(&e) && (!is_alone || e.all_kernels().len() > MOST_TIDIED_KERNELS)
            })
        };
        arms.retain(|arm| match is_left_alone(&arm.value) {
            true => !self.context.is_impossible(&arm.guard),
            false => !self.context.is_impossible(&arm.guard.and(&domain(&arm.value))),
        });
        self.absorb(&mut arms);
        let mut tidy: Vec<Arm<Value>> = Vec::new();
        for Arm { guard, value } in arms {
            let tidied = match is_left_alone(&value) {
                true => Some(Arm { guard: Condition::True, value }),
                false => self.supposing(&guard, |this| this.tidied(&value))?,
            };
            let Some(Arm { guard: lost, value }) = tidied else { continue };
            match tidy.iter_mut().find(|known| known.value.identical(&value)) {
                Some(known) => known.guard = known.guard.or(&guard.and(&lost)),
                None => tidy.push(Arm { guard: guard.and(&lost), value }),
            }
        }
        self.join_logarithms(&mut tidy);
        self.absorb(&mut tidy);
        for arm in &mut tidy {
            arm.guard = self.context.shortened(&arm.guard);
        }
        self.move_borders(&mut tidy);
        tidy.retain(|arm| !arm.guard.is_false());
        Ok(tidy)
    }

    /// The value of one arm, with what its new form no longer says about its domain.
    fn tidied(&mut self, value: &Value) -> Result<Option<Arm<Value>>> {
        let Value::Expr(e) = value else {
            return Ok(Some(Arm {
                guard: Condition::True,
                value: limits::deeper(|| self.finished(value))?,
            }));
        };
        let context = &self.context;
        let shortest = || {
            let length = |e: &Expr| e.form().text().len();
            let plain = if context.assumes_something() { e.rebuilt(context)? } else { e.clone() };
            let forced =
                (!context.forced_values().is_empty()).then(|| e.refined(context).ok()).flatten();
            Ok(forced
                .filter(|forced| forced.as_constant().is_some() || length(forced) <= length(&plain))
                .unwrap_or(plain)
                .tidied(context)
                .as_closed_form(e.is_closed_form()))
        };
        let in_time = || match is_intricate(e) {
            true => {
                limits::within_budget(INTRICATE_TIDYING, shortest).unwrap_or_else(|| Ok(e.clone()))
            }
            false => shortest(),
        };
        let arm = guarded::restrict(&context.glance(e.domain()), context, in_time)?;
        Ok(arm.map(|Arm { guard, value }| Arm { guard, value: value.into() }))
    }

    /// Gives each arm whose value another arm's formula also yields to that other arm.
    pub(crate) fn absorb(&self, arms: &mut Vec<Arm<Value>>) {
        for index in
            (0..arms.len()).rev().filter(|_| arms.len() <= MOST_COMPARED_ARMS).collect::<Vec<_>>()
        {
            let arm = &arms[index];
            let agrees = |other: &usize| {
                *other != index && agree(&arm.value, &arms[*other].value, &arm.guard, &self.context)
            };
            if let Some(other) = (0..arms.len()).find(agrees) {
                arms[other].guard = arms[other].guard.or(&arms[index].guard);
                arms.remove(index);
            }
        }
    }
}

/// Whether it has a logarithm or an inverse function of roots or waves, as integrals do. A search
/// for its signs takes seconds and seldom finds anything.
fn is_intricate(e: &Expr) -> bool {
    let is_curved = |kernel: &Kernel| {
        kernel.as_radical().is_some() || matches!(kernel.kind(), Kind::Call(Sin | Cos, _))
    };
    e.each_kernel().any(|kernel| match kernel.kind() {
        Kind::Call(Log | Atan | Asin | Asinh | Atanh, u) => u.all_kernels().iter().any(is_curved),
        _ => false,
    })
}

pub(super) fn domain(value: &Value) -> Condition {
    if let Value::Expr(e) = value { e.domain().clone() } else { Condition::True }
}

/// Whether it requires an equation, or that something be an integer.
pub(super) fn is_thin(part: &Condition) -> bool {
    part.required().any(|atom| !matches!(atom, Predicate::Sign(_, signs) if *signs != Signs::ZERO))
}

/// Whether it is proved that the two are the same value, or both without one, wherever `guard` holds.
pub(super) fn agree(this: &Value, that: &Value, guard: &Condition, context: &Context) -> bool {
    if let (Some(these), Some(those)) = (this.parts(), that.parts()) {
        return this.has_shape_of(that)
            && these
                .iter()
                .zip(those.iter())
                .all(|(a, b)| limits::deeper(|| agree(a, b, guard, context)));
    }
    let plain = |value: &Value| {
        matches!(value, Value::Expr(_) | Value::Number(_)).then(|| value.to_expr())?
    };
    let (Some(a), Some(b)) = (plain(this), plain(that)) else { return this.identical(that) };
    // Two analytic formulas that look different seldom agree on an open set.
    let has_pieces = Expr::all_kernels_of([&a, &b]).iter().any(Kernel::is_piecewise);
    let is_cheap = a.is_rational_function() && b.is_rational_function();
    if !is_cheap && !has_pieces && !guard.disjuncts().iter().all(is_thin) {
        return a == b;
    }
    if is_intricate(&a) || is_intricate(&b) {
        let known = context.with(guard).at(Effort::Glance);
        let refined = |e| guarded::refine(e, &known).ok()?.map(|arm| (arm.guard, arm.value));
        let has_values = !known.forced_values().is_empty();
        return a == b || (has_values && refined(&a).is_some_and(|a| Some(a) == refined(&b)));
    }
    let differ = a.domain().or(b.domain()).and(&Condition::compare(&a, Relation::NotEqual, &b));
    context.is_impossible(&guard.and(&differ))
}
