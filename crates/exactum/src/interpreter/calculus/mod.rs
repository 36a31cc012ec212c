//! The built-in functions of calculus.

mod api;
mod integrate;
mod limits;
pub(super) mod solve;
mod sums;

pub use api::Side;

use super::builtins::{Builtin, Run, Topic};
use super::{Interpreter, Value};
use crate::calculus::Limit;
use crate::extended::{Direction, Extended};
use crate::symbolic::{Bindings, Branch, Condition, Expr, Signs, Symbol};
use crate::syntax::{Expr as Syntax, Name};
use crate::{Error, ErrorKind, Result};

pub(super) static TOPIC: Topic = Topic {
    title: "Calculus",
    builtins: &[
        Builtin::new(
            "integrate(e, x, [a], [b])",
            Run::Lazy(Interpreter::integrate),
            "An antiderivative that has no jump where `e` is continuous, or the integral from `a` to `b`.",
            ("integrate(1/(1 + x^2), x, 0, inf)", "pi/2"),
        )
        .or(&["integral"]),
        Builtin::new(
            "limit(e, x, p, [side])",
            Run::Lazy(Interpreter::limit),
            "The limit as `x` tends to `p`, from both sides or from the `left` or the `right`.",
            ("limit((1 + 1/x)^x, x, inf)", "e"),
        )
        .or(&["lim"]),
        Builtin::new(
            "limit_set(e, x, p, [side])",
            Run::Lazy(Interpreter::limit_set),
            "The set of the finite values that `e` comes near again and again as `x` tends to `p`.",
            ("limit_set(sin(1/x), x, 0)", "interval(-1, 1)"),
        ),
        Builtin::new(
            "series(e, x, [p], [n])",
            Run::Lazy(Interpreter::series),
            "The terms below order `n`, or 6, of the expansion about `p`, or 0.",
            ("series(sin(x), x, 0, 4)", "-x^3/6 + x"),
        )
        .or(&["taylor"]),
    ],
};

/// A point or a bound.
enum Place {
    Real(Expr),
    Infinity,
    NegativeInfinity,
}

impl Interpreter {
    /// The value of `body` with `name` as a variable of its own, and the symbol of that. It is renamed
    /// if the same symbol has another meaning in the assumptions or in one of the `outer` values.
    fn function_of(
        &mut self,
        name: &Name,
        integer: bool,
        body: &Syntax,
        outer: &[Value],
    ) -> Result<(Value, Symbol)> {
        let mut taken =
            outer.iter().flat_map(Value::symbols).chain(self.context.assumed().symbols());
        let clashes = taken.any(|symbol| symbol.name() == &**name);
        self.with_variable(name, integer, |this, symbol| {
            let value = this.eval(body)?;
            if clashes { this.renamed(value, symbol, integer) } else { Ok((value, symbol.clone())) }
        })
    }

    /// The same for a function that is a value already.
    fn bound_in(
        &mut self,
        function: &Value,
        variable: &Value,
        integer: bool,
        outer: &[Value],
    ) -> Result<(Value, Symbol)> {
        let symbol = variable.symbol("the variable")?;
        if symbol.is_integer() == integer
            && !outer.iter().any(|value| value.symbols().contains(&symbol))
        {
            return Ok((function.clone(), symbol));
        }
        self.renamed(function.clone(), &symbol, integer)
    }

    /// In a symbol that cannot be typed.
    fn renamed(
        &mut self,
        function: Value,
        symbol: &Symbol,
        integer: bool,
    ) -> Result<(Value, Symbol)> {
        let name = format!("{}'", symbol.name());
        let fresh = if integer { Symbol::integer(name) } else { Symbol::new(name) };
        let bindings = Bindings::from([(symbol.clone(), fresh.clone().into())]);
        Ok((self.substitute(function, &bindings)?, fresh))
    }

    fn limit_value(&mut self, limit: Limit) -> Result<Value> {
        Ok(match limit {
            Limit::Finite(value) => value.into(),
            Limit::Undefined => Value::UNDEFINED,
            Limit::Infinite(direction) => {
                let unnamed = || {
                    Error::new(
                        ErrorKind::Undecided,
                        "the direction of an infinity cannot depend on a symbol",
                    )
                };
                let direction = Direction::of(direction.as_constant().ok_or_else(unnamed)?)?;
                self.environment.adapt(Extended::from(direction)).into()
            }
        })
    }
}

impl Value {
    /// Of a value that is not cases. `Singular` where it is an expression that is not real.
    fn place(&self, role: &str, branch: &Branch) -> Result<Place> {
        let refusal = || self.mismatch(role, "real, `inf` or `-inf`");
        match self.to_extended() {
            Some(Extended::Infinite(Direction::Positive, _)) => return Ok(Place::Infinity),
            Some(Extended::Infinite(Direction::Negative, _)) => return Ok(Place::NegativeInfinity),
            Some(Extended::Undefined) => {
                return Err(Error::singular(format!("{role} has no value")));
            }
            _ => {}
        }
        let e = self.to_expr().ok_or_else(refusal)?;
        let is_real = Condition::sign(&e, Signs::REAL);
        if is_real.is_false() {
            Err(refusal())
        } else if branch.holds(&is_real)? {
            Ok(Place::Real(e))
        } else {
            Err(Error::singular(format!("{role} is not real")))
        }
    }
}
