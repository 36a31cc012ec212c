//! Three-valued logic, choices and requirements.

use super::{Builtin, Run, Topic};
use crate::interpreter::Interpreter;
use crate::syntax::{Connective, Expr, Node};
use crate::value::Arms;
use crate::value::Evaluator;
use crate::value::Value;
use crate::{Error, Result};

pub(super) static TOPIC: Topic = Topic {
    title: "Logic",
    builtins: &[
        Builtin::new(
            "implies(a, b)",
            Run::Eager(|this, pair| implies(this, &pair[0], &pair[1])),
            "`not a or b`.",
            ("implies(false, unknown)", "true"),
        ),
        Builtin::new(
            "iff(a, b)",
            Run::Eager(iff),
            "Whether each implies the other.",
            ("iff(1 < 2, 2 < 1)", "false"),
        ),
        Builtin::new(
            "all(list)",
            Run::Eager(|this, list| join(this, Connective::And, &list[0])),
            "Whether every entry holds.",
            ("all([k! >= k for k in 1..9])", "true"),
        ),
        Builtin::new(
            "any(list)",
            Run::Eager(|this, list| join(this, Connective::Or, &list[0])),
            "Whether some entry holds.",
            ("any([k^2 == 2 for k in 1..9])", "false"),
        ),
        Builtin::new(
            "congruent(a, b, m)",
            Run::Lazy(|this, all| this.eval_congruence(&all[0], &all[1], &all[2])),
            "`a == b (mod m)`, for a positive integer `m`.",
            ("congruent(17, 2, 5)", "true"),
        ),
        Builtin::new(
            "cases(c: v, ...)",
            Run::Lazy(cases),
            "The value of the first arm that holds, and `undefined` where none does; the last arm may be `else: v`.",
            ("cases(pi < 3: 1, else: 2)", "2"),
        ),
        Builtin::new(
            "require(c)",
            Run::Lazy(require),
            "An error unless `c` is proved, so that a script can be a test.",
            ("require(pi < 22/7)", "true"),
        ),
    ],
};

fn implies(this: &mut Evaluator, premise: &Value, conclusion: &Value) -> Result<Value> {
    let denied = this.not(premise.clone())?;
    this.connect(Connective::Or, vec![denied, conclusion.clone()])
}

fn iff(this: &mut Evaluator, pair: &[Value]) -> Result<Value> {
    let both_ways = vec![implies(this, &pair[0], &pair[1])?, implies(this, &pair[1], &pair[0])?];
    this.connect(Connective::And, both_ways)
}

fn join(this: &mut Evaluator, connective: Connective, list: &Value) -> Result<Value> {
    this.connect(connective, list.entries("the argument")?.to_vec())
}

fn cases(this: &mut Interpreter, arms: &[Expr]) -> Result<Value> {
    for (position, arm) in arms.iter().enumerate() {
        let problem = match arm.node {
            Node::Arm(None, _) if position + 1 < arms.len() => "`else` must be the last arm",
            Node::Arm(..) => continue,
            _ => "an arm is written `condition: value`",
        };
        return Err(Error::domain(problem).at(arm.span.range()));
    }
    first_arm(this, arms)
}

fn first_arm(this: &mut Interpreter, arms: &[Expr]) -> Result<Value> {
    let [Expr { node: Node::Arm(condition, value), .. }, later @ ..] = arms else {
        return Ok(Value::UNDEFINED);
    };
    let Some(condition) = condition else { return this.eval_shown(value) };
    let holds = this.eval(condition)?;
    this.branch(holds, &mut |this| this.eval_shown(value), &mut |this| first_arm(this, later))
}

fn require(this: &mut Interpreter, arguments: &[Expr]) -> Result<Value> {
    let problem = match this.eval_settled(&arguments[0])? {
        Value::Bool(true) => return Ok(Value::Bool(true)),
        Value::Bool(false) => "the requirement is false".into(),
        other => match this.doubts.last().filter(|_| other.is_unknown()) {
            Some(doubt) => format!("the requirement was not proved: {doubt}"),
            None => format!("the requirement was not proved: it is {}", other.description()),
        },
    };
    Err(Error::domain(problem).at(arguments[0].span.range()))
}
