//! Models, indexed infinities, flags and traps, and the operations of IEEE 754.

use std::cmp::Ordering;

use super::{Builtin, Run, Topic, bound_name};
use crate::ErrorKind;
use crate::extended::{Direction, Extended, Flag, Flags, Index, PairFunction};
use crate::form::Form;
use crate::interpreter::Interpreter;
use crate::symbolic::Condition;
use crate::syntax::Expr;
use crate::value::Arms;
use crate::value::Evaluator;
use crate::value::Value;
use crate::{Error, Result};

pub(super) static TOPIC: Topic = Topic {
    title: "Infinities and flags",
    builtins: &[
        Builtin::new(
            "model(name)",
            Run::Lazy(model),
            "Chooses the model of infinities: `complex`, `affine` or `projective`.",
            ("model(affine); -1/0", "-inf"),
        ),
        Builtin::new(
            "inf([direction])",
            Run::Eager(indexed_infinity),
            "An infinity with an identity of its own; the direction 0 gives an unsigned one.",
            ("q = inf(); q - q", "0"),
        ),
        Builtin::new(
            "compare(a, b)",
            Run::Eager(compare),
            "`less`, `equal`, `greater` or `unordered`, with no flag raised.",
            ("compare(i, 1)", "unordered"),
        ),
        Builtin::new(
            "total_order(a, b)",
            Run::Eager(total_order),
            "Whether `a` is not after `b`, where `-0` is before `0` and `undefined` is last.",
            ("model(affine); total_order(0, -0)", "false"),
        ),
        Builtin::new(
            "classify(x)",
            Run::Eager(classify),
            "`undefined`, `infinite`, `zero` or `finite`.",
            ("classify(1/0)", "infinite"),
        ),
        Builtin::new(
            "copysign(a, b)",
            Run::Pair(PairFunction::Copysign),
            "The size of `a` with the sign of `b`.",
            ("model(affine); copysign(3, -0)", "-3"),
        ),
        Builtin::new(
            "remainder(a, b)",
            Run::Pair(PairFunction::Remainder),
            "`a - b*round(a/b)`, as in IEEE 754.",
            ("remainder(7, 2)", "-1"),
        ),
        Builtin::new(
            "flags()",
            Run::Eager(flags),
            "The flags that are raised, of `zero_division` and `invalid`.",
            ("t = 1/0; flags()", "[zero_division]"),
        ),
        Builtin::new(
            "clear_flags()",
            Run::Eager(clear_flags),
            "Lowers both flags.",
            ("t = 0/0; clear_flags(); flags()", "[]"),
        ),
        Builtin::new(
            "on_zero_division(e, fallback)",
            Run::Lazy(|this, pair| this.with_fallback(Flag::ZeroDivision, &pair[0], &pair[1], 0)),
            "`e`, or `fallback` as soon as `e` divides a nonzero number by zero.",
            ("on_zero_division(1/(1/0), 7)", "7"),
        ),
        Builtin::new(
            "on_invalid(e, fallback)",
            Run::Lazy(|this, pair| this.with_fallback(Flag::Invalid, &pair[0], &pair[1], 0)),
            "`e`, or `fallback` as soon as `e` raises `invalid`.",
            ("on_invalid(0*inf, -1)", "-1"),
        ),
    ],
};

fn model(this: &mut Interpreter, arguments: &[Expr]) -> Result<Value> {
    let name = &arguments[0];
    this.environment.model =
        bound_name(name)?.parse().map_err(|error: Error| error.at(name.span.range()))?;
    Ok(Value::Nothing)
}

fn scalar(this: &Evaluator, value: &Value) -> Result<Extended> {
    this.extended(value).ok_or_else(|| value.mismatch("the argument", "a number or an infinity"))
}

fn indexed_infinity(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let direction = match arguments.first().map(|direction| scalar(this, direction)).transpose()? {
        None => Direction::Positive,
        Some(Extended::Finite(number)) => Direction::of(&number)?,
        Some(Extended::NegativeZero) => Direction::Unsigned,
        Some(Extended::Infinite(direction, _)) => direction,
        Some(absorbing) => return Ok(absorbing.into()),
    };
    Ok(this.environment.adapt(Extended::Infinite(direction, Some(Index::fresh()))).into())
}

fn compare(this: &mut Evaluator, pair: &[Value]) -> Result<Value> {
    Ok(Value::word(match this.order(&pair[0], &pair[1])? {
        Some(Ordering::Less) => "less",
        Some(Ordering::Equal) => "equal",
        Some(Ordering::Greater) => "greater",
        None => "unordered",
    }))
}

fn total_order(this: &mut Evaluator, pair: &[Value]) -> Result<Value> {
    let (a, b) = (scalar(this, &pair[0])?, scalar(this, &pair[1])?);
    match a.total_order(&b)? {
        Some(ordering) => Ok(Value::Bool(ordering.is_le())),
        None => this.unordered(|| Form::call("total_order", [a.form(), b.form()])),
    }
}

fn classify(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    if let Value::Interval(x) = &arguments[0] {
        return crate::value::interval::classify(x);
    }
    Ok(Value::word(match scalar(this, &arguments[0])? {
        Extended::Unknown => return Ok(Value::UNKNOWN),
        Extended::Undefined => "undefined",
        Extended::Infinite(..) => "infinite",
        finite if finite.is_zero()? => "zero",
        _ => "finite",
    }))
}

fn flags(this: &mut Evaluator, _: &[Value]) -> Result<Value> {
    let Flags { zero_division, invalid } = this.environment.raised;
    if this.environment.in_doubt && !(zero_division && invalid) {
        return Ok(this.unknown("an earlier step that may have raised a flag was left undecided"));
    }
    let raised = [zero_division.then_some("zero_division"), invalid.then_some("invalid")];
    Value::list(raised.into_iter().flatten().map(Value::word))
}

fn clear_flags(this: &mut Evaluator, _: &[Value]) -> Result<Value> {
    this.environment.raised = Flags::default();
    this.environment.in_doubt = false;
    Ok(Value::Nothing)
}

/// The most conditions under which one expression may take its fallback.
const MOST_EXCEPTIONS: usize = 64;

impl Interpreter {
    /// The value of `body`, and of `fallback` for the values of the symbols at which `body` raises
    /// the flag.
    fn with_fallback(
        &mut self,
        flag: Flag,
        body: &Expr,
        fallback: &Expr,
        found: usize,
    ) -> Result<Value> {
        let outer = std::mem::replace(self.environment.handled.entry(flag), true);
        let result = self.eval_shown(body);
        *self.environment.handled.entry(flag) = outer;
        let is_trap = result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Trap);
        if !is_trap || self.environment.sprung.take_if(|sprung| *sprung == flag).is_none() {
            return result;
        }
        let condition = Condition::all(std::mem::take(&mut self.sprung_where));
        if found >= MOST_EXCEPTIONS {
            return Ok(
                self.unknown("the conditions under which a flag is raised were not all found")
            );
        }
        self.branch(condition.into(), &mut |this| this.eval_shown(fallback), &mut |this| {
            this.with_fallback(flag, body, fallback, found + 1)
        })
    }
}
