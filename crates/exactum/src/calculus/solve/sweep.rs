//! Cuts the line until the condition has one truth, or one simple form, on each cell.

use super::{Problem, unsolved};
use crate::calculus::line::{Cell, OnCell, Range, Stop};
use crate::symbolic::{Bindings, Condition, Context, Expr, Predicate, Signs};
use crate::{Error, ErrorKind, Result};

/// What the condition comes to on a cell.
pub(super) struct Span {
    /// In the caller's symbol. Unless it is constant, it is periodic or speaks of integers.
    pub(super) rest: Condition,
    /// Why a comparison is left in `rest` unsolved.
    pub(super) doubt: Option<Error>,
}

impl Problem<'_> {
    /// The spans of a range, rising.
    pub(super) fn sweep(&self, condition: &Condition, range: &Range) -> Result<Vec<(Range, Span)>> {
        self.cut(range, |cell| self.span(cell, condition))
    }

    /// Whether a point is a solution.
    pub(super) fn holds_at(&self, condition: &Condition, point: &Expr) -> Result<bool> {
        let bindings =
            Bindings::from([&self.x, &self.symbol].map(|symbol| (symbol.clone(), point.clone())));
        let context = self.context();
        let substituted = condition.try_map(&mut |atom| match atom {
            Predicate::Sign(e, signs) if self.is_known_root(point, e) => {
                let defined = e.domain().substitute(&bindings, &context)?;
                let gives = |sign: Signs| Condition::from(signs.meets(sign));
                Ok(defined.and(&gives(Signs::ZERO)).or(&(!defined).and(&gives(Signs::OTHER))))
            }
            _ => Condition::Atom(atom.clone()).substitute(&bindings, &context),
        })?;
        if self.symbol.is_integer() && !self.branch.holds(&Condition::integer(point))? {
            return Ok(false);
        }
        self.branch.holds(&substituted)
    }

    fn span(&self, cell: &Cell, condition: &Condition) -> OnCell<Span> {
        let (mut rest, mut doubt) = (condition.clone(), None);
        // The easy comparisons go first, since they may make the others needless.
        for stage in 0..3 {
            let mut cut = None;
            rest = rest.try_map(&mut |atom| {
                let kept = Condition::Atom(atom.clone());
                let outcome = match atom {
                    _ if cut.is_some() || self.stage_of(atom) != Some(stage) => return Ok(kept),
                    Predicate::Sign(e, signs) if stage > 0 => cell.comparison(e, *signs),
                    // The poles of gamma bring tests for integers.
                    _ if stage > 0 => cell.holds(&kept).map(Condition::from),
                    _ => self.branch.holds(&kept).map(Condition::from).map_err(Stop::from),
                };
                match outcome {
                    Ok(reduced) => return Ok(reduced),
                    Err(Stop::Cut(points)) => cut = Some(points),
                    Err(Stop::Failed(error)) if error.kind() == ErrorKind::Undecided => {
                        doubt = Some(error)
                    }
                    Err(Stop::Failed(error)) => return Err(error),
                }
                Ok(kept)
            })?;
            if let Some(points) = cut.filter(|_| !rest.is_true() && !rest.is_false()) {
                return Err(Stop::Cut(points));
            }
        }
        let is_compared = |atom: &&Predicate| {
            matches!(atom, Predicate::Sign(..)) || self.stage_of(atom).is_some()
        };
        doubt = doubt.filter(|_| rest.atoms().iter().any(is_compared));
        if rest.depends_on(&self.x) {
            let renamed = Bindings::from([(self.x.clone(), self.symbol.clone().into())]);
            let periodic = if self.is_circle { Ok(None) } else { self.periodic_part(&rest) };
            match periodic.transpose() {
                Some(Ok(solved)) => (rest, doubt) = (solved, None),
                failure => {
                    let error = failure.and_then(Result::err);
                    doubt = doubt
                        .or(error)
                        .or_else(|| Some(unsolved("the periods of its parts do not fit")));
                    rest = rest.substitute(&renamed, &Context::default())?;
                }
            }
        }
        Ok(Span { rest, doubt })
    }

    /// 0 for an atom of parameters, 1 for one that is rational in the unknown, 2 for other
    /// comparisons, and none for congruences and their like.
    fn stage_of(&self, atom: &Predicate) -> Option<u8> {
        let varying = self.varying(atom.expr());
        if varying.is_empty() {
            return (!atom.expr().depends_on(&self.symbol)).then_some(0);
        }
        let is_rational = varying.iter().all(|kernel| kernel.as_symbol().is_some());
        Some(if is_rational && matches!(atom, Predicate::Sign(..)) { 1 } else { 2 })
    }
}
