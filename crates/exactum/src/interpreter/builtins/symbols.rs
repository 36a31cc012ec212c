//! The built-in functions of expressions, conditions and cases.

use std::sync::Arc;

use crate::Truth;
use crate::form::Form;
use crate::interpreter::Interpreter;
use crate::interpreter::builtins::{Builtin, Run, Topic, bound_name};
use crate::symbolic::too_hard;
use crate::symbolic::{Arm, Condition, Context};
use crate::syntax::Expr as Syntax;
use crate::syntax::{Action, Node, Script};
use crate::value::Arms;
use crate::value::Evaluator;
use crate::value::Value;
use crate::{Error, ErrorKind, Result};

/// The highest order of a derivative.
const HIGHEST_ORDER: usize = 10_000;

const fn lazy(
    usage: &'static str,
    run: fn(&mut Interpreter, &[Syntax]) -> Result<Value>,
    help: &'static str,
    example: (&'static str, &'static str),
) -> Builtin {
    Builtin::new(usage, Run::Lazy(run), help, example)
}

/// For a function that sees all the arms of its one argument at once.
fn whole(
    this: &mut Interpreter,
    arguments: &[Syntax],
    work: fn(&mut Evaluator, &Value) -> Result<Value>,
) -> Result<Value> {
    let value = this.eval(&arguments[0])?;
    if value.is_unknown() { Ok(value) } else { work(this, &value) }
}

pub(crate) static EXPRESSIONS: Topic = Topic {
    title: "Expressions in symbols",
    builtins: &[
        lazy(
            "subs(e, x = a, ...)",
            Interpreter::subs,
            "`e` with values in the place of symbols, all at once.",
            ("subs(x - y, x = y, y = 1)", "y - 1"),
        ),
        lazy(
            "diff(e, x, [n])",
            diff,
            "The derivative by `x`, or the `n`th one. It has no value at a corner or a jump.",
            ("diff(x*abs(x), x)", "2*abs(x)"),
        )
        .or(&["derivative"]),
        lazy(
            "expand(e)",
            |this, all| whole(this, all, Evaluator::expand),
            "`e` with every product and power of sums multiplied out.",
            ("expand((x + 1)^2)", "x^2 + 2*x + 1"),
        ),
        lazy(
            "factor(e)",
            |this, all| whole(this, all, Evaluator::factor),
            "`e` as a product of factors that are irreducible over its coefficients, or of primes.",
            ("factor(x^3 - x)", "x*(x - 1)*(x + 1)"),
        ),
        lazy(
            "head(e)",
            |this, all| this.eval_shown(&all[0]).and_then(|value| this.head(&value)),
            "The outermost operation of the printed form, as a word.",
            ("head(x + 1)", "sum"),
        ),
        lazy(
            "operands(e)",
            |this, all| this.eval_shown(&all[0]).and_then(|value| this.operands(&value)),
            "The list of what that operation is applied to.",
            ("operands(2*x*sin(x))", "[2, x, sin(x)]"),
        ),
        lazy(
            "function(f, ...)",
            function,
            "Declares real functions of which nothing is known.",
            ("function(f); f(x) - f(x)", "0"),
        ),
        lazy(
            "rat(e)",
            |this, all| whole(this, all, |this, value| this.formal(value.clone())),
            "`e` as a formal quotient, which forgets excluded points and spreads to what it is combined with.",
            ("rat(x)/x", "1"),
        ),
        Builtin::new(
            "unrat(e)",
            Run::Eager(|_, one| unrat(&one[0])),
            "A formal quotient as an ordinary value.",
            ("unrat(rat(x))/x", "cases(x != 0: 1)"),
        ),
    ],
};

pub(crate) static CONDITIONS: Topic = Topic {
    title: "Conditions, cases and assumptions",
    builtins: &[
        lazy(
            "assume(c, ...)",
            assume,
            "Takes conditions to hold until `forget()`.",
            ("assume(x < 0); abs(x)", "-x"),
        ),
        lazy(
            "assuming(c, e)",
            assuming,
            "The value of `e` with `c` assumed.",
            ("assuming(x > 0, sqrt(x^2))", "x"),
        ),
        lazy(
            "assumptions()",
            assumptions,
            "The list of what is assumed.",
            ("assume(x > 1); assumptions()", "[x > 1]"),
        ),
        lazy(
            "forget()",
            forget,
            "Drops every assumption.",
            ("assume(x < 0); forget(); abs(x)", "abs(x)"),
        ),
        lazy(
            "witness(c)",
            witness,
            "Numbers that satisfy `c`, one a symbol in alphabetical order, or `false`.",
            ("witness(x == 3 (mod 10) and 100 < x < 110)", "[103]"),
        ),
        lazy(
            "equivalent(a, b)",
            |this, all| this.eval_all(all).and_then(|pair| this.equivalent(&pair[0], &pair[1])),
            "Whether two conditions hold at the same points, two values are finite at the same points and equal there, or two intervals are one set.",
            ("equivalent(sqrt(x^2), abs(x))", "true"),
        ),
        lazy(
            "domain(e)",
            |this, all| whole(this, all, |this, value| this.domain(value).map(Value::from)),
            "The condition under which `e` is finite.",
            ("domain(log(x)/(x - 1))", "x != 0 and x != 1"),
        ),
        Builtin::new(
            "split(e)",
            Run::Eager(|this, one| this.split(&one[0])),
            "`e` with its `abs`, `sgn`, `min` and `max` written as cases.",
            ("split(abs(x))", "cases(x >= 0: x, x < 0: -x)"),
        ),
        lazy(
            "cases_of(e)",
            |this, all| whole(this, all, cases_of),
            "The arms, as `[[condition, value], ...]`.",
            ("cases_of(x/x)", "[[x != 0, 1]]"),
        ),
        lazy(
            "is_complete(e)",
            |this, all| whole(this, all, Evaluator::is_complete),
            "Whether the arms cover every point.",
            ("is_complete(cases(x > 0: 1, x < 0: 2))", "false"),
        ),
        lazy(
            "is_coherent(c: v, ...)",
            Interpreter::is_coherent,
            "Whether the arms agree where they overlap.",
            ("is_coherent(x >= 0: x, x <= 0: -x)", "true"),
        ),
        lazy(
            "residues(e, m)",
            residues,
            "The residues modulo `m` that `e` can have, rising.",
            ("residues(n^2, 8)", "[0, 1, 4]"),
        ),
        lazy(
            "deduce(e)",
            deduce,
            "`[r, m]` with the largest `m` such that `e == r (mod m)` always holds; `m` is 0 if `e` has one value.",
            ("deduce(n^5 - n)", "[0, 30]"),
        ),
    ],
};

fn diff(this: &mut Interpreter, arguments: &[Syntax]) -> Result<Value> {
    let symbol = this
        .eval(&arguments[1])?
        .symbol("the variable of `diff`")
        .map_err(|e| e.at(arguments[1].span.range()))?;
    let order = match arguments.get(2) {
        Some(order) => this
            .eval(order)?
            .count("the order of a derivative", HIGHEST_ORDER)
            .map_err(|e| e.at(order.span.range()))?,
        None => 1,
    };
    // A derivative looks to both sides of a point, whatever is assumed of the point.
    let result = this.in_context(this.context.forgetting(&symbol), |this| {
        this.derivative_as_written(&arguments[0], &symbol, order)
    })?;
    if this.context.assumes_something() { this.under_assumptions(&result) } else { Ok(result) }
}

fn function(this: &mut Interpreter, names: &[Syntax]) -> Result<Value> {
    for argument in names {
        let name = bound_name(argument)?;
        if Builtin::spelled(name).is_some() && super::is_reserved(name) {
            let message = format!("`{name}` is a built-in function; choose another name");
            return Err(Error::new(ErrorKind::Name, message).at(argument.span.range()));
        }
        this.functions.insert_mut(name.clone(), Vec::new());
    }
    Ok(Value::Nothing)
}

fn unrat(value: &Value) -> Result<Value> {
    if value.parts().is_some() { value.map_parts(unrat) } else { Ok(value.clone().informal()) }
}

/// Adds the assumption that `argument` states. It is read as if nothing were assumed yet.
fn add_assumption(this: &mut Interpreter, argument: &Syntax) -> Result<()> {
    let value = this.in_context(Context::default(), |this| this.eval(argument))?;
    let condition = match value.is_unknown() {
        true => Err(Error::domain("an assumption must be a condition, and this one is unknown")),
        false => value.condition("an assumption"),
    };
    condition
        .and_then(|condition| this.assume(&condition))
        .map_err(|error| error.at(argument.span.range()))
}

fn assume(this: &mut Interpreter, arguments: &[Syntax]) -> Result<Value> {
    arguments.iter().try_for_each(|argument| add_assumption(this, argument))?;
    Ok(Value::Nothing)
}

fn assuming(this: &mut Interpreter, arguments: &[Syntax]) -> Result<Value> {
    let outer = this.symbols.assumptions.clone();
    let result = this.in_context(this.context.clone(), |this| {
        add_assumption(this, &arguments[0])?;
        let value = this.eval_shown(&arguments[1])?;
        this.finished(&value)
    });
    this.symbols.assumptions = outer;
    result
}

fn assumptions(this: &mut Interpreter, _: &[Syntax]) -> Result<Value> {
    let shown = |condition: &Condition| {
        Ok(Value::from(this.in_present_symbols(condition)?).shown_as(condition.form()))
    };
    Value::list(this.symbols.assumptions.iter().map(shown).collect::<Result<Vec<_>>>()?)
}

fn forget(this: &mut Interpreter, _: &[Syntax]) -> Result<Value> {
    (this.symbols.assumptions, this.context) = (Arc::default(), Context::default());
    Ok(Value::Nothing)
}

fn witness(this: &mut Interpreter, arguments: &[Syntax]) -> Result<Value> {
    let condition = this.eval(&arguments[0])?.condition("the argument of `witness`")?;
    // A symbol that cancels from the condition still has its place in the list.
    let mut symbols = this.symbols_named_in(&arguments[0])?;
    symbols.extend(condition.symbols());
    let Some(point) = Evaluator::witness(this, &condition, &symbols)? else {
        return Ok(Value::Bool(false));
    };
    Value::list(
        point
            .into_iter()
            .filter(|(symbol, _)| symbols.contains(symbol))
            .map(|(_, number)| number.into()),
    )
}

fn cases_of(this: &mut Evaluator, value: &Value) -> Result<Value> {
    let mut arms = this.finished_arms(value)?;
    if let [Arm { guard, value: Value::Expr(e) }] = &mut arms[..] {
        *guard = guard.and(e.domain());
    }
    Value::list(
        arms.into_iter()
            .map(|arm| Value::list([arm.guard.into(), arm.value]))
            .collect::<Result<Vec<_>>>()?,
    )
}

fn residues(this: &mut Interpreter, arguments: &[Syntax]) -> Result<Value> {
    let (value, divisor) = (this.eval_over_integers(&arguments[0])?, this.eval(&arguments[1])?);
    let modulus = divisor.modulus().map_err(|error| error.at(arguments[1].span.range()))?;
    let residues =
        this.context.residues(&value.expr_cases("the argument of `residues`")?, &modulus)?;
    Value::list(residues.into_iter().map(Value::from))
}

fn deduce(this: &mut Interpreter, arguments: &[Syntax]) -> Result<Value> {
    let value = this.eval_over_integers(&arguments[0])?;
    let class = this.context.common_class(&value.expr_cases("the argument of `deduce`")?)?;
    class.map_or(Ok(Value::UNDEFINED), |class| Value::list(class.map(Value::from)))
}

impl Interpreter {
    /// `is_coherent(c1: v1, c2: v2, ...)`.
    fn is_coherent(&mut self, arguments: &[Syntax]) -> Result<Value> {
        let (mut arms, mut clash): (Vec<Arm<Value>>, _) = (Vec::new(), Truth::False);
        for argument in arguments {
            let Node::Arm(condition, value) = &argument.node else {
                return Err(
                    Error::domain("an arm is written `condition: value`").at(argument.span.range())
                );
            };
            let guard = match condition {
                Some(condition) => self
                    .eval(condition)?
                    .condition("a guard")
                    .map_err(|e| e.at(condition.span.range()))?,
                None => !Condition::any(arms.iter().map(|arm| arm.guard.clone())),
            };
            if self.context.is_impossible(&guard) {
                continue;
            }
            let value = self.supposing(&guard, |this| this.eval(value))?;
            for earlier in &arms {
                clash = clash | self.differ(&earlier.value, &value, &earlier.guard.and(&guard))?;
            }
            arms.push(Arm { guard, value });
        }
        Ok(Value::Bool(!clash.known().ok_or_else(too_hard)?))
    }

    /// Each operand is read back where no name has a value.
    fn operands(&mut self, value: &Value) -> Result<Value> {
        let forms = self.taken_apart(value)?.1;
        let mut reader = Interpreter {
            variables: Default::default(),
            locals: Vec::new(),
            frame: 0,
            ..self.clone()
        };
        let mut read = |form: Form| {
            let statement = Script::new(form.text()).next().transpose()?;
            let Some(Action::Evaluate(expr)) =
                statement.as_ref().map(|statement| &*statement.action)
            else {
                return Ok(Value::UNDEFINED);
            };
            let operand = reader.eval_statement(expr)?;
            Ok(if operand.form() == form { operand } else { operand.plain().shown_as(form) })
        };
        Value::list(forms.into_iter().map(&mut read).collect::<Result<Vec<_>>>()?)
    }
}
