//! Puts values in the place of symbols.

use super::Formal;
use super::formal::excludes_points;
use crate::extended::{Environment, Extended};
use crate::interpreter::builtins::{Builtin, Run};
use crate::interpreter::scope::Local;
use crate::interpreter::{Interpreter, Value};
use crate::symbolic::guarded;
use crate::symbolic::{Arm, Bindings, Condition, Effort, Expr, Signs, Symbol};
use crate::syntax::{self, Name, Node};
use crate::{Error, ErrorKind, Result, Truth};

impl Interpreter {
    /// The value at `bindings`, whose values are real and defined.
    pub(in crate::interpreter) fn substitute(
        &mut self,
        value: Value,
        bindings: &Bindings,
    ) -> Result<Value> {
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
    pub(super) fn each_possible_arm(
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

    /// `subs(e, x = a, ...)`.
    pub(super) fn subs(&mut self, arguments: &[syntax::Expr]) -> Result<Value> {
        let (mut symbols, mut values) = (Vec::new(), Vec::new());
        for argument in &arguments[1..] {
            let at = |error: Error| error.at(argument.span.range());
            let (name, value) = argument
                .as_binding()
                .ok_or_else(|| at(Error::domain("a substitution is written `name = value`")))?;
            let symbol = self.substituted_symbol(name).map_err(at)?;
            if symbols.contains(&symbol) {
                return Err(at(Error::domain(format!("`{name}` is given two values"))));
            }
            symbols.push(symbol);
            values.push(self.eval(value)?);
        }
        self.through_outer_cases(&values, |this, values| {
            let mut bindings = Bindings::new();
            for ((symbol, value), argument) in symbols.iter().zip(values).zip(&arguments[1..]) {
                if value.is_undefined() || value.is_unknown() {
                    return Ok(value.clone());
                }
                bindings.insert(
                    symbol.clone(),
                    this.substituted_value(symbol, value)
                        .map_err(|e| e.at(argument.span.range()))?,
                );
            }
            this.eval_at(&arguments[0], &bindings)
        })
    }

    fn substituted_symbol(&mut self, name: &Name) -> Result<Symbol> {
        let value = self.look_up(name)?;
        match value.to_symbol() {
            None if Interpreter::check_assignable(name).is_err() => {
                Err(value.mismatch("what is replaced", "a symbol"))
            }
            symbol => Ok(symbol.unwrap_or_else(|| self.symbol_named(name))),
        }
    }

    pub(super) fn substituted_value(&mut self, symbol: &Symbol, value: &Value) -> Result<Expr> {
        if matches!(value, Value::Special(Extended::Infinite(..)) | Value::Formal(Formal::Infinite))
        {
            return Err(Error::domain(
                "a symbol stands for a finite number; for an infinity use `limit`",
            ));
        }
        let e = value.expr("the value of a symbol")?;
        if symbol.is_integer() {
            self.make_integer(&e.symbols())?;
            if e.as_constant().is_some_and(|constant| constant.is_integer().is_false()) {
                return Err(Error::domain(format!(
                    "`{}` is an integer here, so it cannot be `{e}`",
                    symbol.name()
                )));
            }
        }
        Ok(e)
    }

    fn eval_at(&mut self, expr: &syntax::Expr, bindings: &Bindings) -> Result<Value> {
        let assumed = self.assumed()?.at(Effort::Thorough);
        let bound = |symbol: &&Symbol| self.is_bound(symbol.name());
        let assumed = bindings
            .keys()
            .filter(bound)
            .fold(assumed, |context, symbol| context.forgetting(symbol.name()));
        for assumption in assumed.assumed().conjuncts().iter().chain([assumed.assumed()]) {
            if bindings.keys().any(|symbol| assumption.depends_on(symbol))
                && assumed.is_impossible(&assumption.substitute(bindings, &assumed)?)
            {
                return Err(Error::domain(format!(
                    "the substitution is against the assumption `{}`",
                    assumption.form().text()
                )));
            }
        }
        // What is assumed of a symbol helps only if it holds of its value too.
        let mut context = self.context.clone();
        if !context.decide(&context.assumed().substitute(bindings, &context)?).is_true() {
            context =
                bindings.keys().fold(context, |context, symbol| context.forgetting(symbol.name()));
        }
        let hidden: Vec<_> = bindings
            .keys()
            .filter(|symbol| {
                self.stored(&symbol.name().into()).is_some_and(|v| v.to_symbol().is_none())
            })
            .collect();
        let locals = hidden.into_iter().map(|symbol| (symbol, Expr::from(symbol.clone())));
        let value = self.in_context(context, |this| this.eval_with(expr, locals, false))?;
        let result = self.checked_substitution(&value, bindings, Some(expr))?;
        self.confirmed_off_the_reals(expr, bindings, result)
    }

    /// The value of `expr` where the names of these symbols stand for the expressions.
    fn eval_with<'a>(
        &mut self,
        expr: &syntax::Expr,
        values: impl Iterator<Item = (&'a Symbol, Expr)>,
        captures: bool,
    ) -> Result<Value> {
        let outer = self.locals.len();
        self.locals.extend(values.map(|(symbol, e)| Local {
            name: symbol.name().into(),
            value: e.into(),
            captures,
        }));
        let value = self.eval(expr);
        self.locals.truncate(outer);
        value
    }

    /// A rule for reals may have dropped a pole or a condition that a number off the reals meets,
    /// so there `result` is held against an evaluation step by step.
    fn confirmed_off_the_reals(
        &mut self,
        expr: &syntax::Expr,
        bindings: &Bindings,
        result: Value,
    ) -> Result<Value> {
        let constants = || bindings.iter().filter(|(_, e)| e.as_constant().is_some());
        if constants().all(|(_, e)| e.has_real_coefficients())
            || constants().count() < bindings.len()
        {
            return Ok(result);
        }
        let mut trial = self.clone();
        trial.environment = Environment::new(self.environment.model);
        let Ok(stepwise) =
            trial.eval_with(expr, constants().map(|(symbol, e)| (symbol, e.clone())), true)
        else {
            return Ok(result);
        };
        if stepwise.is_never_finite() {
            return Ok(Value::UNDEFINED);
        } else if matches!(trial.equivalent(&stepwise, &result), Ok(Value::Bool(false)))
            && !result.is_undefined()
        {
            return Err(Error::domain(
                "a number that is not real can stand for a symbol only in a rational function",
            ));
        }
        Ok(result)
    }

    /// The value at `bindings`, where those are values that their symbols can have. `source` is
    /// what `value` was evaluated from.
    pub(super) fn checked_substitution(
        &mut self,
        value: &Value,
        bindings: &Bindings,
        source: Option<&syntax::Expr>,
    ) -> Result<Value> {
        let (mut needs, symbols) = (Vec::new(), value.symbols());
        for (symbol, e) in bindings.iter().filter(|(symbol, _)| {
            symbols.contains(symbol) || source.is_some_and(|expr| mentions(expr, symbol))
        }) {
            needs.push(if symbol.is_integer() {
                Condition::integer(e)
            } else {
                e.domain().clone()
            });
            if self.context.is_real(e)
                || (is_rational_in(value, symbol)
                    && !source.is_some_and(|expr| applies_function(expr, symbol)))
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

fn mentions(expr: &syntax::Expr, symbol: &Symbol) -> bool {
    expr.walk().any(|part| part.as_name().is_some_and(|name| **name == *symbol.name()))
}

/// Whether a function of numbers is applied to `symbol`, which a rule for reals may have hidden.
fn applies_function(expr: &syntax::Expr, symbol: &Symbol) -> bool {
    let is_function = |name: &Name| {
        Builtin::find(name)
            .is_some_and(|builtin| matches!(builtin.run, Run::Function(_) | Run::Pair(_)))
    };
    expr.walk().any(|part| matches!(&part.node, Node::Call(name, _) if is_function(name) && mentions(part, symbol)))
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
