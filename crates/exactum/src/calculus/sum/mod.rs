//! Sums and products over ranges of integers whose ends may be symbolic or infinite.
//!
//! [`runs`] cuts the range into parts on which the term has one formula and a value throughout. The
//! methods for one run find a formula for general parameters and then ask whether it has a value.
//! Where it has none, the values that this forces are put in and the work starts again.

mod divergence;
mod finite;
mod gosper;
mod hypergeometric;
mod infinite;
mod lerch;
mod power_series;
mod product;
mod runs;
mod telescoping;
mod zeta;

use self::runs::{Run, Span};
use super::ends::value_at;
use super::limit::Limit;
use super::{not_found, ratio, refuse_private};
use crate::extended::Function::{Ceil, Floor};
use crate::symbolic::{Arm, Branch, Cases, Condition, Context, Expr, Signs, Symbol, guarded};
use crate::{Error, ErrorKind, Result, limits};

/// The work on one sum or product.
#[derive(Clone, Copy)]
struct Summation<'a> {
    /// The index, an integer.
    k: &'a Symbol,
    branch: &'a Branch,
}

/// The limit of the partial sums. A missing bound is infinite, and the others are integers.
pub(crate) fn sum(f: &Cases<Expr>, k: &Symbol, bounds: &[Option<Expr>; 2], branch: &Branch) -> Result<Limit> {
    let this = Summation { k, branch };
    this.solve(f, bounds, |f, span| this.sum(f, span))
}

/// The limit of the partial products, with bounds as for [`sum`].
pub(crate) fn product(f: &Cases<Expr>, k: &Symbol, bounds: &[Option<Expr>; 2], branch: &Branch) -> Result<Limit> {
    let this = Summation { k, branch };
    this.solve(f, bounds, |f, span| this.product(f, span))
}

impl Summation<'_> {
    fn solve(
        self,
        f: &Cases<Expr>,
        [low, high]: &[Option<Expr>; 2],
        method: impl Fn(&Cases<Expr>, &Span) -> Result<Limit>,
    ) -> Result<Limit> {
        let (mut f, mut span) = (f.clone(), Span { low: low.clone(), high: high.clone() });
        loop {
            let forced = self.context().forced_values().len();
            match method(&f, &span) {
                Ok(Limit::Finite(value)) => {
                    return Ok(Limit::Finite(self.branch.refined(refuse_private(&value)?)?));
                }
                Err(error) if error.kind() == ErrorKind::Singular => return Ok(Limit::Undefined),
                Err(error) if error.kind() == ErrorKind::Undecided => {
                    let bindings = self.context().forced_values().clone();
                    if bindings.len() == forced {
                        return Err(error);
                    }
                    f = self.substituted(&f, &bindings)?;
                    let refined = |end: Option<Expr>| end.map(|end| self.branch.refined(&end)).transpose();
                    span = Span { low: refined(span.low)?, high: refined(span.high)? };
                }
                other => return other,
            }
        }
    }

    fn sum(self, f: &Cases<Expr>, span: &Span) -> Result<Limit> {
        match (&span.low, &span.high) {
            (Some(low), Some(high)) => self.finite_sum(f, low, high).map(Limit::Finite),
            (Some(low), None) => self.infinite_sum(f, low),
            (None, Some(high)) => self.infinite_sum(&self.reindexed(f, &-self.index())?, &-high),
            (None, None) => {
                let below = self.sum(f, &Span { low: None, high: Some(Expr::from(-1)) })?;
                below.plus(&self.infinite_sum(f, &Expr::zero())?, self.branch)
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
        let mut parts = Vec::new();
        for (f, span) in self.residue_classes(f, &span)? {
            parts.extend(self.runs(&f, &span, false)?);
        }
        parts.iter().map(|run| self.sum_of_run(run)).sum()
    }

    /// The term on each class of a modulus that makes its congruences and steps disappear.
    fn residue_classes(self, f: &Cases<Expr>, span: &Span) -> Result<Vec<(Cases<Expr>, Span)>> {
        let period = self.period(f, span)?;
        let class = |residue: i64| {
            let scaled = |end: &Option<Expr>, function| {
                let scaled = end.as_ref().map(|end| (end - Expr::from(residue)) * ratio(1, period));
                scaled.map(|end| end.call(function, &self.context())).transpose()
            };
            let f = self.reindexed(f, &(self.index() * Expr::from(period) + Expr::from(residue)))?;
            Ok((f, Span { low: scaled(&span.low, Ceil)?, high: scaled(&span.high, Floor)? }))
        };
        if period == 1 { Ok(vec![(f.clone(), span.clone())]) } else { (0..period).map(class).collect() }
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

    fn substituted(self, f: &Cases<Expr>, bindings: &crate::symbolic::Bindings) -> Result<Cases<Expr>> {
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

impl Run {
    /// The indices, if they are few.
    fn few_indices(&self) -> Option<Vec<Expr>> {
        const FEW: i64 = 32;
        let last = (self.high.as_ref()? - &self.low).as_rational()?.to_i64().filter(|last| *last < FEW)?;
        Some((0..=last).map(|step| &self.low + Expr::from(step)).collect())
    }
}
