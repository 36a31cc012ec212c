//! Lists, and sums and products term by term.

use super::{Builtin, Run, Topic, bound_name};
use crate::form::Operator;
use crate::interpreter::Interpreter;
use crate::syntax::Expr;
use crate::value::Value;
use crate::value::fold::Fold;
use crate::value::list::integers;
use crate::{Error, Result};

/// The most terms of a sum or a product that are taken one by one.
pub(crate) const MAX_TERMS: u64 = 100_000_000;

pub(super) static TOPIC: Topic = Topic {
    title: "Lists, sums and products",
    builtins: &[
        Builtin::new(
            "len(list)",
            Run::Eager(|_, list| Ok(list[0].entries("the argument of `len`")?.len().into())),
            "The number of entries.",
            ("len(3..7)", "5"),
        )
        .or(&["length"]),
        Builtin::new(
            "sort(list)",
            Run::Eager(crate::value::list::sort),
            "The entries in rising order; lists by their first entries that differ.",
            ("sort([22/7, pi, 3])", "[3, pi, 22/7]"),
        ),
        Builtin::new(
            "sum(e, [k], [lo], [hi])",
            Run::Lazy(|this, all| series(this, Operator::Add, all)),
            "The sum of `e` for each integer `k` from `lo` to `hi`, or of the entries of a list.",
            ("sum(k^2, k, 1, 3)", "14"),
        ),
        Builtin::new(
            "product(e, [k], [lo], [hi])",
            Run::Lazy(|this, all| series(this, Operator::Multiply, all)),
            "The product of `e` for each integer `k` from `lo` to `hi`, or of the entries of a list.",
            ("product(k, k, 1, 5)", "120"),
        ),
    ],
};

fn series(this: &mut Interpreter, operator: Operator, arguments: &[Expr]) -> Result<Value> {
    let [term, name, first, last] = arguments else {
        let [list] = arguments else {
            return Err(Error::domain(
                "a sum or a product takes a list, or the four arguments `e, k, lo, hi`",
            ));
        };
        let list = this.eval(list)?;
        return join_entries(this, operator, list.entries("a single argument")?);
    };
    let name = bound_name(name)?;
    let bounds = [this.eval_bound(first)?, this.eval_bound(last)?];
    this.make_integer(bounds[0].symbols().union(&bounds[1].symbols()))?;
    if let Some(absorbing) = bounds.iter().find(|bound| bound.is_undefined() || bound.is_unknown())
    {
        return Ok(absorbing.clone());
    }
    let [first, last] =
        bounds.each_ref().map(|bound| bound.to_number()?.to_rational()?.to_integer());
    let Some(steps) = first.zip(last).and_then(|(first, last)| integers(first, &last, MAX_TERMS))
    else {
        return this.closed_form(operator, term, name, bounds);
    };
    this.with_variables_near(term, |this| {
        this.with_bound(name, Value::Nothing, |this| join_terms(this, operator, term, steps))
    })
}

fn neutral(operator: Operator) -> Value {
    i64::from(operator == Operator::Multiply).into()
}

fn join_entries(this: &mut Interpreter, operator: Operator, entries: &[Value]) -> Result<Value> {
    let mut entries = entries.iter().map(|entry| entry.clone().plain());
    let mut fold = Fold::new(entries.next().unwrap_or_else(|| neutral(operator)));
    entries.try_for_each(|entry| fold.push(this, operator, entry))?;
    fold.finish(this)
}

/// The innermost local takes each of the `steps`.
fn join_terms(
    this: &mut Interpreter,
    operator: Operator,
    term: &Expr,
    mut steps: impl Iterator<Item = Value>,
) -> Result<Value> {
    let Some(first) = steps.next() else { return Ok(neutral(operator)) };
    this.rebind(first);
    let mut fold = Fold::new(this.eval(term)?);
    for step in steps {
        this.rebind(step);
        let fused = operator == Operator::Add
            && this.plain_factors(term).is_some_and(|[a, b]| fold.add_product(&a, &b));
        if !fused {
            let operand = this.eval(term)?;
            fold.push(this, operator, operand)?;
        }
    }
    fold.finish(this)
}
