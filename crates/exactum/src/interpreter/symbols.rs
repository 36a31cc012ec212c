//! Which symbol a name stands for.
//!
//! A symbol in a congruence or in the bound of a sum is an integer throughout its statement. That
//! shows only on the way, so the statement is then begun again.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::interpreter::Interpreter;
use crate::interpreter::builtins::{Run, bound_argument};
use crate::symbolic::{Bindings, Expr, Symbol};
use crate::syntax::{self, Name, Node, Qualifier};
use crate::value::Arms;
use crate::value::Value;
use crate::{Error, Result};

fn in_congruences(value: &Value) -> BTreeSet<Symbol> {
    let mut symbols = BTreeSet::new();
    value.each_expr(&mut |e, is_congruence| {
        symbols.extend(if is_congruence { e.symbols() } else { BTreeSet::new() })
    });
    symbols
}

/// The names that this node may bind, or take as a word.
fn names_bound_by<'a>(this: &Interpreter, expr: &'a syntax::Expr) -> Vec<&'a Name> {
    if let Node::Call(name, arguments) = &expr.node
        && let Some(bound) = bound_argument(this, name, arguments)
    {
        return bound.walk().filter_map(syntax::Expr::as_name).collect();
    }
    match &expr.node {
        Node::Comprehension(_, qualifiers) => qualifiers
            .iter()
            .filter_map(|q| if let Qualifier::For(name, _) = q { Some(name) } else { None })
            .collect(),
        Node::Call(name, arguments)
            if this.builtin(name).is_some_and(|builtin| {
                matches!(builtin.run, Run::Lazy(_)) && builtin.name() != "congruent"
            }) =>
        {
            arguments
                .iter()
                .skip(1)
                .filter_map(|argument| {
                    argument.as_name().or(argument.as_binding().map(|binding| binding.0))
                })
                .collect()
        }
        _ => Vec::new(),
    }
}

impl Interpreter {
    /// The value of the expression of a statement.
    pub(crate) fn eval_statement(&mut self, expr: &syntax::Expr) -> Result<Value> {
        let assumed = self
            .symbols
            .assumptions
            .iter()
            .flat_map(|assumption| in_congruences(&assumption.clone().into()));
        let mut integers: BTreeSet<Name> = assumed.map(|symbol| symbol.name().into()).collect();
        // The only locals at this point are the operands that a program has passed in.
        let passed = self.locals.iter().flat_map(|local| local.value.symbols());
        integers.extend(passed.filter(Symbol::is_integer).map(|symbol| symbol.name().into()));
        let start = self.clone();
        loop {
            if *self.symbols.integers != integers {
                self.symbols.integers = Arc::new(integers.clone());
                self.context = self.assumed()?;
            }
            let result = self.eval_shown(expr);
            if self.late_integers.is_empty() {
                return result;
            }
            integers.append(&mut self.late_integers);
            self.clone_from(&start);
        }
    }

    /// Has these be integers throughout the statement. The error is never seen: it starts that anew.
    pub(crate) fn make_integer<'a>(
        &mut self,
        symbols: impl IntoIterator<Item = &'a Symbol>,
    ) -> Result<()> {
        let (bound, symbols): (Vec<&Symbol>, Vec<_>) =
            symbols.into_iter().partition(|symbol| self.is_bound(symbol.name()));
        self.bound_integers.extend(bound.iter().map(|symbol| symbol.name().into()));
        let is_late = |symbol: &&Symbol| {
            !(self.symbols.keeps_kinds || self.symbols.integers.contains(symbol.name()))
        };
        let late: Vec<Name> =
            symbols.into_iter().filter(is_late).map(|symbol| symbol.name().into()).collect();
        self.late_integers.extend(late);
        if self.late_integers.is_empty() {
            Ok(())
        } else {
            Err(Error::limit("a symbol has become an integer"))
        }
    }

    pub(super) fn is_bound(&self, name: &str) -> bool {
        self.locals.iter().any(|local| local.captures && *local.name == *name)
    }

    /// The symbols that `expr` names, itself or through stored values, other than those that it binds.
    pub(super) fn symbols_named_in(&mut self, expr: &syntax::Expr) -> Result<BTreeSet<Symbol>> {
        let bound: BTreeSet<&Name> =
            expr.walk().flat_map(|part| names_bound_by(self, part)).collect();
        let mut symbols = BTreeSet::new();
        for name in
            expr.walk().filter_map(syntax::Expr::as_name).filter(|name| !bound.contains(name))
        {
            symbols.extend(self.look_up(name)?.symbols());
        }
        Ok(symbols)
    }

    /// Makes integers of the symbols that `expr` names, even of those that cancel from its value.
    pub(crate) fn eval_over_integers(&mut self, expr: &syntax::Expr) -> Result<Value> {
        let is_number = |name| matches!(self.stored(name), Some(Value::Number(_)));
        if !expr.walk().filter_map(syntax::Expr::as_name).all(is_number) {
            let symbols = self.symbols_named_in(expr)?;
            self.make_integer(&symbols)?;
        }
        let value = self.eval(expr)?;
        self.make_integer(&value.symbols())?;
        Ok(value)
    }

    /// Does `work` with `name` as a symbol of its own, which captures that symbol in stored values.
    pub(crate) fn with_variable<T>(
        &mut self,
        name: &Name,
        integer: bool,
        work: impl FnOnce(&mut Self, &Symbol) -> T,
    ) -> T {
        let symbol =
            if integer { Symbol::integer(name.clone()) } else { Symbol::new(name.clone()) };
        self.in_context(self.context.forgetting(&symbol), |this| {
            this.with_bound(name, Expr::from(symbol.clone()).into(), |this| work(this, &symbol))
        })
    }

    /// A stored value with the symbols of this statement, and the values of the bound names.
    pub(crate) fn refresh_symbols(&mut self, value: Value) -> Result<Value> {
        let is_symbol = value.to_symbol().is_some();
        if !is_symbol {
            self.make_integer(&in_congruences(&value))?;
        }
        let mut bindings = Bindings::new();
        for symbol in value.symbols() {
            let bound = self
                .locals
                .iter()
                .rev()
                .find(|local| local.captures && *local.name == *symbol.name());
            let present = bound
                .and_then(|local| local.value.to_expr())
                .unwrap_or_else(|| self.symbol_named(symbol.name()).into());
            if present.as_symbol() != Some(&symbol) {
                bindings.insert(symbol, present);
            }
        }
        let value = if bindings.is_empty() { value } else { self.substitute(value, &bindings)? };
        if is_symbol || !self.context.assumes_something() {
            Ok(value)
        } else {
            self.under_assumptions(&value)
        }
    }
}
