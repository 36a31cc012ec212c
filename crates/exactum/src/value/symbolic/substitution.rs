//! Puts values in the place of symbols.

use super::Formal;
use super::formal::excludes_points;
use crate::extended::Extended;
use crate::symbolic::guarded;
use crate::symbolic::{Arm, Bindings, Condition, Expr, Signs, Symbol};
use crate::value::Arms;
use crate::value::Evaluator;
use crate::value::Value;
use crate::{Error, ErrorKind, Result, Truth};

/// How a symbol stands in a text, which a rule for reals may have hidden in its value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Occurrence {
    Absent,
    Plain,
    InFunction,
}

impl Evaluator {
    /// The value at `bindings`, whose values are real and defined.
    pub(crate) fn substitute(&mut self, value: Value, bindings: &Bindings) -> Result<Value> {
        match &value {
            Value::Expr(e) => self.guarded(guarded::substitute(e, bindings, &self.context)),
            Value::Condition(condition) => match condition.substitute(bindings, &self.context)? {
                open if open.has_undecided_number() && open.symbols().is_empty() => {
                    Err(Error::undecided("a condition on a number"))
                }
                condition => Ok(self.context.glance(&condition).into()),
            },
            Value::Formal(Formal::Finite(e)) => self.substitute_formally(e, bindings),
            Value::Shown(_) => self.substitute(value.plain(), bindings),
            Value::Cases(cases) => {
                let arms = cases
                    .arms()
                    .iter()
                    .map(|arm| Ok((arm.guard.substitute(bindings, &self.context)?, &arm.value)));
                let arms = arms.collect::<Result<Vec<_>>>()?;
                self.each_possible_arm(arms, |this, value| this.substitute(value.clone(), bindings))
            }
            _ if value.may_have_symbols() && value.parts().is_some() => value.map_parts(|part| {
                let image = self.substitute(part.clone(), bindings);
                self.value_of_arm(image)
            }),
            _ => Ok(value),
        }
    }

    /// The cases of the images of those arms that the assumptions leave.
    pub(crate) fn each_possible_arm(
        &mut self,
        arms: Vec<(Condition, &Value)>,
        mut image: impl FnMut(&mut Self, &Value) -> Result<Value>,
    ) -> Result<Value> {
        let mut images = Vec::new();
        for (guard, value) in arms {
            match self.context.decide(&guard) {
                Truth::False => {}
                Truth::True => return image(self, value),
                Truth::Unknown if guard.has_undecided_number() && guard.symbols().is_empty() => {
                    return Err(Error::undecided("which arm holds"));
                }
                Truth::Unknown => {
                    let result = self.supposing(&guard, |this| image(this, value));
                    images.push(Arm { guard, value: self.value_of_arm(result)? });
                }
            }
        }
        self.join_cases(images)
    }

    fn substitute_formally(&mut self, e: &Expr, bindings: &Bindings) -> Result<Value> {
        let side = |e: Expr| match e.substitute(bindings, &self.context) {
            Err(error) if error.kind() == ErrorKind::Singular => Ok(Value::UNDEFINED),
            side => side.map(|side| Value::Formal(Formal::Finite(side))),
        };
        let (top, bottom) = (side(e.numerator())?, side(e.denominator())?);
        let quotient = self.formal_binary(crate::form::Operator::Divide, top, bottom)?;
        Ok(if quotient.symbols().is_empty() { quotient.informal() } else { quotient })
    }

    pub(crate) fn substituted_value(&mut self, symbol: &Symbol, value: &Value) -> Result<Expr> {
        if matches!(value, Value::Special(Extended::Infinite(..)) | Value::Formal(Formal::Infinite))
        {
            return Err(Error::domain(
                "a symbol stands for a finite number; for an infinity use `limit`",
            ));
        }
        let e = value.expr("the value of a symbol")?;
        if symbol.is_integer()
            && e.as_constant().is_some_and(|constant| constant.is_integer().is_false())
        {
            return Err(Error::domain(format!(
                "`{}` is an integer here, so it cannot be `{e}`",
                symbol.name()
            )));
        }
        Ok(e)
    }

    /// The value at `bindings`, where those are values that their symbols can have. `source` tells
    /// of the text that `value` was evaluated from.
    pub(crate) fn checked_substitution(
        &mut self,
        value: &Value,
        bindings: &Bindings,
        source: impl Fn(&Symbol) -> Occurrence,
    ) -> Result<Value> {
        let (mut needs, symbols) = (Vec::new(), value.symbols());
        for (symbol, e) in bindings
            .iter()
            .filter(|(symbol, _)| symbols.contains(symbol) || source(symbol) != Occurrence::Absent)
        {
            needs.push(if symbol.is_integer() {
                Condition::integer(e)
            } else {
                e.domain().clone()
            });
            if self.context.is_real(e)
                || (is_rational_in(value, symbol) && source(symbol) != Occurrence::InFunction)
            {
                continue;
            } else if e.as_constant().is_some_and(|constant| !constant.is_real().is_false()) {
                return Err(Error::undecided("whether the value of a symbol is real"));
            } else if !e.has_real_coefficients() {
                return Err(Error::domain(format!(
                    "`{e}` is not real, so it can stand for `{}` only in a rational function",
                    symbol.name()
                )));
            }
            needs.push(Condition::sign(e, Signs::REAL));
        }
        self.each_possible_arm(vec![(Condition::all(needs), value)], |this, value| {
            this.substitute(value.clone(), bindings)
        })
    }
}

/// Whether it is a rational function of `symbol`, with no condition on it but its poles.
fn is_rational_in(value: &Value, symbol: &Symbol) -> bool {
    let rational = |e: &Expr| {
        e.kernels().iter().all(|kernel| kernel.as_symbol().is_some() || !kernel.depends_on(symbol))
    };
    match value {
        Value::Expr(e) | Value::Formal(Formal::Finite(e)) => rational(e),
        Value::Condition(condition) => !condition.depends_on(symbol),
        Value::Shown(shown) => is_rational_in(&shown.0, symbol),
        Value::Cases(cases) => cases.arms().iter().all(|Arm { guard, value }| {
            let poles = |part: &Condition| {
                excludes_points(part) && part.atoms().iter().all(|atom| rational(atom.expr()))
            };
            guard.conjuncts().iter().all(|part| !part.depends_on(symbol) || poles(part))
                && is_rational_in(value, symbol)
        }),
        _ => value
            .parts()
            .unwrap_or_default()
            .iter()
            .all(|part| crate::limits::deeper(|| is_rational_in(part, symbol))),
    }
}
