//! `subs`: which symbols its names stand for, and what the assumptions and the source allow.

use std::collections::BTreeMap;

use super::Interpreter;
use super::builtins::Run;
use super::scope::Local;
use crate::extended::Environment;
use crate::symbolic::{Bindings, Effort, Expr, Symbol};
use crate::syntax::{self, Name, Node};
use crate::value::symbolic::Occurrence;
use crate::value::{Arms, Value};
use crate::{Error, Result};

impl Interpreter {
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
                if symbol.is_integer() && value.to_expr().is_some() {
                    this.make_integer(&value.symbols())?;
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

    fn eval_at(&mut self, expr: &syntax::Expr, bindings: &Bindings) -> Result<Value> {
        let assumed = self.assumed()?.at(Effort::Thorough);
        let bound = |symbol: &&Symbol| self.is_bound(symbol.name());
        let assumed = bindings
            .keys()
            .filter(bound)
            .fold(assumed, |context, symbol| context.forgetting(symbol));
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
            context = bindings.keys().fold(context, |context, symbol| context.forgetting(symbol));
        }
        let hidden: Vec<_> = bindings
            .keys()
            .filter(|symbol| {
                self.stored(&symbol.name().into()).is_some_and(|v| v.to_symbol().is_none())
            })
            .collect();
        let locals = hidden.into_iter().map(|symbol| (symbol, Expr::from(symbol.clone())));
        let value = self.in_context(context, |this| this.eval_with(expr, locals, false))?;
        let source: BTreeMap<_, _> =
            bindings.keys().map(|symbol| (symbol, occurrence(self, expr, symbol))).collect();
        let result = self.checked_substitution(&value, bindings, |symbol| source[symbol])?;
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
}

fn mentions(expr: &syntax::Expr, symbol: &Symbol) -> bool {
    expr.walk().any(|part| part.as_name().is_some_and(|name| **name == *symbol.name()))
}

/// Whether a function of numbers is applied to `symbol`, which a rule for reals may have hidden.
fn applies_function(this: &Interpreter, expr: &syntax::Expr, symbol: &Symbol) -> bool {
    let is_function = |name: &Name| {
        this.builtin(name)
            .is_some_and(|builtin| matches!(builtin.run, Run::Function(_) | Run::Pair(_)))
    };
    expr.walk().any(|part| matches!(&part.node, Node::Call(name, _) if is_function(name) && mentions(part, symbol)))
}

fn occurrence(this: &Interpreter, expr: &syntax::Expr, symbol: &Symbol) -> Occurrence {
    if applies_function(this, expr, symbol) {
        Occurrence::InFunction
    } else if mentions(expr, symbol) {
        Occurrence::Plain
    } else {
        Occurrence::Absent
    }
}
