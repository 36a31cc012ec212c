//! The built-in functions of calculus, which bind a variable.

use super::lists::MAX_TERMS;
use super::{Builtin, Run, Topic, bound_name, option};
use crate::extended::Extended;
use crate::form::Operator;
use crate::interpreter::Interpreter;
use crate::symbolic::{Expr, Symbol};
use crate::syntax::{Expr as Syntax, Name, Node};
use crate::value::Side;
use crate::value::calculus::solve;
use crate::value::{Arms, Evaluator, Value};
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
            "sequence_limit(e, n)",
            Run::Lazy(Interpreter::limit_of_sequence),
            "The limit as the integer `n` grows.",
            ("sequence_limit(sin(pi*n) + 1/n, n)", "0"),
        ),
        Builtin::new(
            "root_between(e, x, a, b)",
            Run::Lazy(Interpreter::root),
            "The one zero of `e` from `a` to `b`. It is a number even where it has no closed form.",
            ("approx(root_between(cos(x) - x, x, 0, 1), 6)", "0.739085"),
        ),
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
            ("series(sin(x), x, 0, 4)", "x - x^3/6"),
        )
        .or(&["taylor"]),
    ],
};

pub(super) static EQUATIONS: Topic = Topic {
    title: "Equations",
    builtins: &[Builtin::new(
        "solve(c, [x])",
        Run::Lazy(solve),
        "The real `x` at which the condition holds: a rising list if they are finitely many, or else a condition. With a list of unknowns, the points of a system.",
        ("solve(sqrt(x + 2) == x, x)", "[2]"),
    )],
};

/// The order of a series that names none.
const USUAL_ORDER: i64 = 6;

impl Interpreter {
    /// The value of `body` with `name` as a variable of its own, and the symbol of that. It is renamed
    /// if the same symbol has another meaning in the assumptions or in one of the `outer` values.
    pub(super) fn function_of(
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

    fn integrate(&mut self, arguments: &[Syntax]) -> Result<Value> {
        match arguments {
            [integrand, variable] => self.indefinite_integral(integrand, variable),
            [integrand, variable, from, to] => {
                self.definite_integral(integrand, variable, [from, to])
            }
            _ => Err(Error::domain(
                "`integrate` takes both bounds or neither, as in `integrate(e, x, a, b)`",
            )),
        }
    }

    fn indefinite_integral(&mut self, integrand: &Syntax, variable: &Syntax) -> Result<Value> {
        let x = self
            .eval(variable)?
            .symbol("the variable of `integrate`")
            .map_err(|error| error.at(variable.span.range()))?;
        // An antiderivative is taken over intervals, even if the variable is assumed to be an integer.
        let f = self.in_context(self.context.forgetting(&x), |this| this.eval(integrand))?;
        let result = self.antiderivative(&f, &x)?;
        if self.context.assumes_something() { self.under_assumptions(&result) } else { Ok(result) }
    }

    fn definite_integral(
        &mut self,
        integrand: &Syntax,
        variable: &Syntax,
        ends: [&Syntax; 2],
    ) -> Result<Value> {
        let bounds = [self.eval_bound(ends[0])?, self.eval_bound(ends[1])?];
        let (f, x) = self.function_of(bound_name(variable)?, false, integrand, &bounds)?;
        self.integral(&f, &x, &bounds)
    }

    /// The values of the arguments of `approx`, if the first is written as a definite integral. It is
    /// then worked out only as far as the digits need.
    pub(in crate::interpreter) fn approximated_integral(
        &mut self,
        arguments: &[Syntax],
    ) -> Result<Option<Vec<Value>>> {
        let [Syntax { node: Node::Call(name, inner), span, .. }, count @ ..] = arguments else {
            return Ok(None);
        };
        let ([integrand, variable, from, to], "integrate") = (&inner[..], &**name) else {
            return Ok(None);
        };
        if self.is_defined(name) {
            return Ok(None);
        }
        let count = self.eval_all(count)?;
        let digits =
            count.first().map_or(self.digits, |count| count.count("", usize::MAX).unwrap_or(0));
        let mut integral = || {
            let bounds = [self.eval_bound(from)?, self.eval_bound(to)?];
            let (f, x) = self.function_of(bound_name(variable)?, false, integrand, &bounds)?;
            self.integral_to_digits(&f, &x, &bounds, digits)
        };
        let value =
            integral().or_else(|error| self.recover(error)).map_err(|e| e.at(span.range()))?;
        Ok(Some([value].into_iter().chain(count).collect()))
    }

    /// Reads the arguments `e, x, p, side`.
    fn approaching(
        &mut self,
        arguments: &[Syntax],
        work: fn(&mut Evaluator, &Value, &Symbol, &Value, Side) -> Result<Value>,
    ) -> Result<Value> {
        let name = bound_name(&arguments[1])?;
        let point = [self.eval_bound(&arguments[2])?];
        let sides = [("left", Side::Left), ("right", Side::Right)];
        let side = arguments.get(3).map_or(Ok(Side::Both), |side| option(side, &sides))?;
        let (function, x) = self
            .with_signed_infinities(|this| this.function_of(name, false, &arguments[0], &point))?;
        work(self, &function, &x, &point[0], side)
    }

    fn limit(&mut self, arguments: &[Syntax]) -> Result<Value> {
        let name = bound_name(&arguments[1])?;
        if self.context.is_integer(&Symbol::new(name.clone()).into()) {
            self.note(
                "`limit` takes a real variable, whatever is assumed of it; see `sequence_limit`",
            );
        }
        self.bound_integers.remove(name);
        let real = self.approaching(arguments, Evaluator::limit_of);
        // In the bound of a sum, the variable is an integer.
        let point = self
            .bound_integers
            .contains(name)
            .then(|| self.eval_bound(&arguments[2]))
            .transpose()?;
        let Some(Extended::Infinite(direction, _)) = point.and_then(|point| point.to_extended())
        else {
            return real;
        };
        if real.as_ref().is_err_and(|error| error.kind() == ErrorKind::Domain) {
            return real;
        }
        let (sequence, n) =
            self.with_signed_infinities(|this| this.function_of(name, true, &arguments[0], &[]))?;
        let way = Expr::from(n.clone()).scaled(&direction.unit().unwrap_or_default());
        let sequence = self.substitute(sequence, &[(n.clone(), way)].into())?;
        self.sequence_limit(&sequence, &n)
    }

    fn limit_of_sequence(&mut self, arguments: &[Syntax]) -> Result<Value> {
        let name = bound_name(&arguments[1])?;
        let (sequence, n) =
            self.with_signed_infinities(|this| this.function_of(name, true, &arguments[0], &[]))?;
        self.sequence_limit(&sequence, &n)
    }

    fn root(&mut self, arguments: &[Syntax]) -> Result<Value> {
        let bounds = [self.eval_bound(&arguments[2])?, self.eval_bound(&arguments[3])?];
        let (e, x) = self.function_of(bound_name(&arguments[1])?, false, &arguments[0], &bounds)?;
        self.root_between(&e, &x, &bounds)
    }

    fn limit_set(&mut self, arguments: &[Syntax]) -> Result<Value> {
        self.approaching(arguments, Evaluator::limit_set_of)
    }

    fn series(&mut self, arguments: &[Syntax]) -> Result<Value> {
        let variable = self.eval(&arguments[1])?;
        // The variable runs over the reals near the point, whatever is assumed of it.
        let context = self.context.forgetting(&variable.symbol("the variable")?);
        let function = self.in_context(context.clone(), |this| this.eval(&arguments[0]))?;
        let point =
            arguments.get(2).map_or(Ok(Value::from(0_i64)), |point| self.eval_bound(point))?;
        let order = match arguments.get(3) {
            Some(order) => self.eval(order)?.integer("the order")?.to_i64(),
            None => Some(USUAL_ORDER),
        };
        let order = order.ok_or_else(|| Error::limit("the order is too large"))?;
        self.in_context(context, |this| this.series_of(&function, &variable, &point, order))
    }

    /// A sum or a product whose range is symbolic, infinite or too long to run through.
    pub(super) fn closed_form(
        &mut self,
        operator: Operator,
        term: &Syntax,
        name: &Name,
        bounds: [Value; 2],
    ) -> Result<Value> {
        self.make_integer(&bounds.iter().flat_map(Value::symbols).collect::<Vec<_>>())?;
        let (term, k) = self.function_of(name, true, term, &bounds)?;
        let value = self.closed_form_of(operator, &term, &k, &bounds)?;
        if value.is_unknown()
            && !term.is_unknown()
            && bounds.iter().all(|bound| bound.to_number().is_some())
        {
            return Err(Error::limit(format!(
                "the range is past the limit of {MAX_TERMS} terms, and no closed form was found"
            )));
        }
        Ok(value)
    }
}

fn solve(this: &mut Interpreter, arguments: &[Syntax]) -> Result<Value> {
    let unknowns = arguments.get(1).map(|unknowns| this.eval(unknowns)).transpose()?;
    let problem = this.eval(&arguments[0])?;
    if problem.is_undefined() || problem.is_unknown() {
        return Ok(problem);
    }
    let here = |place: usize| move |error: Error| error.at(arguments[place].span.range());
    let condition = solve::as_condition(this, &problem).map_err(here(0))?;
    let symbol = match unknowns {
        Some(Value::List(all)) => {
            let all = all.iter().map(|unknown| unknown.symbol("an unknown"));
            let all = all.collect::<Result<Vec<_>>>().map_err(here(1))?;
            return this.solve_system(&condition, &all).map_err(here(1));
        }
        Some(unknown) => unknown.symbol("the unknown").map_err(here(1))?,
        None => {
            let mut symbols = condition.symbols();
            if symbols.is_empty() {
                symbols = this.symbols_named_in(&arguments[0])?;
            }
            let only = symbols.pop_first().filter(|_| symbols.is_empty());
            let refusal =
                "`solve(c)` needs `c` to have one symbol; name the unknown, as in `solve(c, x)`";
            only.ok_or_else(|| here(0)(Error::domain(refusal)))?
        }
    };
    let arms = this.solution_arms(&condition, &symbol)?;
    solve::joined(this, arms)
}
