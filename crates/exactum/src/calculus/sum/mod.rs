//! Sums and products over ranges of integers whose ends may be symbolic or infinite.
//!
//! [`runs`] cuts the range into parts on which the term has one formula and a value throughout. The
//! methods for one run find a formula for general parameters and then ask whether it has a value.
//! Where it has none, the values that this forces are put in and the work starts again.

mod check;
mod divergence;
mod fibonacci;
mod finite;
mod gosper;
mod harmonic;
mod hypergeometric;
mod infinite;
mod lerch;
mod polygamma;
mod power_series;
mod product;
mod recurrence;
mod runs;
mod telescoping;
mod zeilberger;
mod zeta;

use self::runs::Run;
pub(crate) use self::runs::Span;
use super::forced::{forced_among, with_equations};
use super::limit::Limit;
use super::line::ends::value_at;
use super::{not_found, ratio, refuse_private};
use crate::form::Operator;
use crate::function::Function::{Ceil, Floor};
use crate::symbolic::guarded;
use crate::symbolic::{
    Arm, Bindings, Branch, Cases, Condition, Context, Expr, Predicate, Signs, Symbol,
};
use crate::{Error, ErrorKind, Result, limits};

/// So many terms are taken one by one at once, which is cheaper than a search for a formula.
const FEW: i64 = 32;
/// So many are taken where no formula is found. It protects time and memory.
const MANY: i64 = 100_000;

/// The work on one sum or product.
#[derive(Clone, Copy)]
struct Summation<'a> {
    /// The index, an integer.
    k: &'a Symbol,
    branch: &'a Branch,
}

/// The limit of the partial sums. A missing bound is infinite, and the others are integers.
pub(crate) fn sum(
    f: &Cases<Expr>,
    k: &Symbol,
    bounds: &[Option<Expr>; 2],
    branch: &Branch,
) -> Result<Limit> {
    let this = Summation { k, branch };
    let expanded = this.in_golden_powers(f)?;
    let found =
        match this.solve(expanded.as_ref().unwrap_or(f), bounds, |f, span| this.sum(f, span))? {
            Limit::Finite(value) if expanded.is_some() => {
                Limit::Finite(this.in_fibonacci_numbers(&value)?)
            }
            found => found,
        };
    this.checked(found, f, bounds, Operator::Add)
}

/// The limit of the partial products, with bounds as for [`sum`].
pub(crate) fn product(
    f: &Cases<Expr>,
    k: &Symbol,
    bounds: &[Option<Expr>; 2],
    branch: &Branch,
) -> Result<Limit> {
    let this = Summation { k, branch };
    let found = this.solve(f, bounds, |f, span| this.product(f, span))?;
    this.checked(found, f, bounds, Operator::Multiply)
}

impl Summation<'_> {
    fn solve(
        self,
        f: &Cases<Expr>,
        bounds: &[Option<Expr>; 2],
        method: impl Fn(&Cases<Expr>, &Span) -> Result<Limit>,
    ) -> Result<Limit> {
        let (mut f, mut span) = (f.clone(), Span::new(bounds));
        loop {
            match method(&f, &span) {
                Ok(Limit::Finite(value)) => {
                    return self
                        .with_forced(refuse_private(&self.in_polylogarithms(&value)?)?)
                        .map(Limit::Finite);
                }
                Err(error) if error.kind() == ErrorKind::Singular => return Ok(Limit::Undefined),
                Err(error) if error.kind() == ErrorKind::Undecided => {
                    let bindings = self.forced_in(&f, &span);
                    for (_, value) in bindings.iter().filter(|(symbol, _)| symbol.is_integer()) {
                        // No values of the symbols lead here, so there is nothing to give.
                        if self.context().decide(&Condition::integer(value)).is_false() {
                            return Ok(Limit::Undefined);
                        }
                    }
                    if bindings.is_empty() {
                        return Err(error);
                    }
                    f = self.substituted(&f, &bindings)?;
                    let put = |end: Option<Expr>| {
                        end.map(|end| end.substitute(&bindings, &self.context())).transpose()
                    };
                    span = Span { low: put(span.low)?, high: put(span.high)? };
                }
                other => return other,
            }
        }
    }

    /// An integer between two bounds may have just one value, which no equation shows.
    fn with_forced(self, value: &Expr) -> Result<Expr> {
        let context = self.context();
        let value = with_equations(value, &context)?;
        if !context.assumed().required().any(|atom| matches!(atom, Predicate::Integer(_, true))) {
            return Ok(value);
        }
        value.substitute(&forced_among(&value.symbols(), &context), &context)
    }

    /// The values that the answers so far leave for symbols of the problem.
    fn forced_in(self, f: &Cases<Expr>, span: &Span) -> Bindings {
        let all = f.arms().iter().map(|arm| &arm.value).chain(&span.low).chain(&span.high);
        forced_among(&all.flat_map(Expr::symbols).collect(), &self.context())
    }

    fn sum(self, f: &Cases<Expr>, span: &Span) -> Result<Limit> {
        match (&span.low, &span.high) {
            (Some(low), Some(high)) => self.finite_sum(f, low, high).map(Limit::Finite),
            (Some(low), None) => self.infinite_sum(f, low),
            (None, Some(high)) => self.infinite_sum(&self.reindexed(f, &-self.index())?, &-high),
            (None, None) => {
                let below = self.sum(f, &Span { low: None, high: Some(Expr::from(-1)) });
                let above = self.infinite_sum(f, &Expr::zero())?;
                below?.plus(&above, self.branch)
            }
        }
    }

    /// `Singular` if a term has no value.
    fn finite_sum(self, f: &Cases<Expr>, low: &Expr, high: &Expr) -> Result<Expr> {
        if let Some(value) = self.sum_that_may_be_empty(f, low, high)? {
            return Ok(value);
        } else if !self.at_most(low, high)? {
            return Ok(Expr::zero());
        }
        let span = Span { low: Some(low.clone()), high: Some(high.clone()) };
        self.finite_runs(f, &span, true)?.iter().map(|run| self.sum_of_run(run)).sum()
    }

    fn finite_runs(self, f: &Cases<Expr>, span: &Span, is_sum: bool) -> Result<Vec<Run>> {
        let classes = self.residue_classes(f, span, is_sum)?;
        Ok(classes
            .iter()
            .map(|(f, span)| self.runs(f, span, !is_sum))
            .collect::<Result<Vec<_>>>()?
            .concat())
    }

    /// The finite runs of a range with no high end, and then endless ones with a common start, from
    /// which the terms are taken in turn.
    fn endless_runs(
        self,
        f: &Cases<Expr>,
        low: &Expr,
        is_sum: bool,
    ) -> Result<(Vec<Run>, Vec<Expr>, Expr)> {
        let (mut head, mut tails) = (Vec::new(), Vec::new());
        for (f, span) in
            self.residue_classes(f, &Span { low: Some(low.clone()), high: None }, is_sum)?
        {
            let mut runs = self.runs(&f, &span, !is_sum)?;
            tails.push(runs.pop().ok_or_else(degenerate)?);
            head.extend(runs);
        }
        let mut start = tails[0].low.clone();
        for tail in &tails {
            if !self.at_most(&tail.low, &start)? {
                start = tail.low.clone();
            }
        }
        for tail in &tails {
            if !self.at_most(&start, &tail.low)? {
                head.push(Run { high: Some(&start - Expr::one()), ..tail.clone() });
            }
        }
        Ok((head, tails.into_iter().map(|tail| tail.term).collect(), start))
    }

    /// The term on each class of a modulus that makes its congruences and steps disappear.
    fn residue_classes(
        self,
        f: &Cases<Expr>,
        span: &Span,
        is_sum: bool,
    ) -> Result<Vec<(Cases<Expr>, Span)>> {
        let period = self.period(f, span, is_sum)?;
        let class = |residue: i64| {
            let scaled = |end: &Option<Expr>, function| {
                let scaled = end.as_ref().map(|end| (end - Expr::from(residue)) * ratio(1, period));
                scaled.map(|end| end.call(function, &self.context())).transpose()
            };
            let f =
                self.reindexed(f, &(self.index() * Expr::from(period) + Expr::from(residue)))?;
            Ok((f, Span { low: scaled(&span.low, Ceil)?, high: scaled(&span.high, Floor)? }))
        };
        if period == 1 {
            Ok(vec![(f.clone(), span.clone())])
        } else {
            (0..period).map(class).collect()
        }
    }

    fn context(self) -> Context {
        self.branch.context()
    }

    fn index(self) -> Expr {
        self.k.clone().into()
    }

    fn at_most(self, low: &Expr, high: &Expr) -> Result<bool> {
        self.branch.holds(&Condition::sign(&(high - low), Signs::NONNEGATIVE))
    }

    /// `e` at `k + step`.
    fn shifted(self, e: &Expr, step: i64) -> Result<Expr> {
        e.at(self.k, &(self.index() + Expr::from(step)), &self.context())
    }

    fn reindexed(self, f: &Cases<Expr>, index: &Expr) -> Result<Cases<Expr>> {
        self.substituted(f, &[(self.k.clone(), index.clone())].into())
    }

    fn substituted(self, f: &Cases<Expr>, bindings: &Bindings) -> Result<Cases<Expr>> {
        let (context, mut arms) = (self.context(), Vec::new());
        for arm in f.arms() {
            limits::tick(1);
            let guard = arm.guard.substitute(bindings, &context)?;
            if !guard.is_false()
                && let Some(inner) = guarded::substitute(&arm.value, bindings, &context)?
            {
                arms.push(Arm { guard: guard.and(&inner.guard), value: inner.value });
            }
        }
        Ok(Cases::new(arms))
    }

    /// A value that a formula needs. That there is none says nothing of the sum.
    fn needed(self, e: &Expr, index: &Expr) -> Result<Expr> {
        value_at(e, self.k, index, self.branch)?.ok_or_else(degenerate)
    }

    /// A formula, where it has a value.
    fn valid(self, formula: Result<Expr>) -> Result<Expr> {
        let formula = formula.map_err(without_singular)?;
        if self.branch.holds(formula.domain())? { Ok(formula) } else { Err(degenerate()) }
    }
}

fn degenerate() -> Error {
    not_found("a closed form for these special values")
}

/// A formula that divides by zero shows only that it is the wrong formula.
fn without_singular(error: Error) -> Error {
    if error.kind() == ErrorKind::Singular { degenerate() } else { error }
}

impl Summation<'_> {
    /// The terms of a run one by one, if it is proved to have at most so many. It splits on how many.
    fn terms(self, run: &Run, most: i64) -> Result<Option<Vec<Expr>>> {
        let Some(last) = run.high.as_ref().map(|high| high - &run.low) else { return Ok(None) };
        let last = match last.as_rational() {
            Some(last) => last.to_i64().filter(|last| *last < most),
            None if most > FEW
                && self.context().proves(&(Expr::from(FEW) - &last), Signs::POSITIVE) =>
            {
                let mut known = 0;
                while known < FEW && !self.at_most(&last, &known.into())? {
                    known += 1;
                }
                Some(known)
            }
            None => None,
        };
        last.map(|last| {
            (0..=last).map(|step| self.needed(&run.term, &(&run.low + Expr::from(step)))).collect()
        })
        .transpose()
    }

    /// The sum or the product of a run: term by term if it is short, or has no closed form and is not long.
    fn over_run(
        self,
        run: &Run,
        join: fn(std::vec::IntoIter<Expr>) -> Expr,
        closed: impl FnOnce() -> Result<Expr>,
    ) -> Result<Expr> {
        if let Some(terms) = self.terms(run, FEW)? {
            return Ok(join(terms.into_iter()));
        }
        match closed().map_err(without_singular) {
            Err(error) if error.kind() == ErrorKind::Undecided => {
                Ok(join(self.terms(run, MANY)?.ok_or(error)?.into_iter()))
            }
            result => result,
        }
    }
}
