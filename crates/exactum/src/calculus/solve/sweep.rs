//! Cuts the line until the condition has one truth, or one simple form, on each cell.

use super::cell::{Cell, OnCell, Stop};
use super::{Line, unsolved};
use crate::symbolic::{Bindings, Condition, Context, Expr, Predicate, Signs};
use crate::{Error, ErrorKind, Result, limits};

const MOST_CELLS: usize = 20_000;

/// A cell, and what the condition comes to on it.
pub(super) struct Span {
    pub(super) low: Option<Expr>,
    pub(super) high: Option<Expr>,
    /// In the caller's symbol. Unless it is constant, it is periodic or speaks of integers.
    pub(super) rest: Condition,
    /// Why a comparison is left in `rest` unsolved.
    pub(super) doubt: Option<Error>,
}

impl Line<'_> {
    /// The spans of an open interval, rising.
    pub(super) fn sweep(
        &self,
        condition: &Condition,
        low: Option<Expr>,
        high: Option<Expr>,
    ) -> Result<Vec<Span>> {
        let (mut spans, mut pending) = (Vec::new(), vec![Cell::new(self, low, high)]);
        while let Some(cell) = pending.pop() {
            limits::checkpoint();
            match cell.span(condition) {
                Ok(span) => spans.push(span),
                Err(Stop::Cut(points)) => pending.extend(cell.divided(&points).into_iter().rev()),
                Err(Stop::Failed(error)) => return Err(error),
            }
            if spans.len() + pending.len() > MOST_CELLS {
                return Err(unsolved(&format!(
                    "the line falls into more than {MOST_CELLS} pieces"
                )));
            }
        }
        Ok(spans)
    }

    /// A condition on the stand-in, at a point.
    pub(super) fn at(&self, condition: &Condition, point: &Expr) -> Result<Condition> {
        condition.substitute(&Bindings::from([(self.x.clone(), point.clone())]), &self.context())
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

    /// Whether the point was found as a root of a factor of the numerator, so that no proof is needed.
    fn is_known_root(&self, point: &Expr, e: &Expr) -> bool {
        let divides =
            |factor: &Expr| (e.numerator() / factor).is_ok_and(|quotient| quotient.is_polynomial());
        self.roots.borrow().iter().any(|(factor, roots)| roots.contains(point) && divides(factor))
    }
}

impl Cell<'_> {
    fn span(&self, condition: &Condition) -> OnCell<Span> {
        let line = self.line;
        let (mut rest, mut doubt) = (condition.clone(), None);
        // The easy comparisons go first, since they may make the others needless.
        for stage in 0..3 {
            let mut cut = None;
            rest = rest.try_map(&mut |atom| {
                let kept = Condition::Atom(atom.clone());
                let outcome = match atom {
                    _ if cut.is_some() || line.stage_of(atom) != Some(stage) => return Ok(kept),
                    Predicate::Sign(e, signs) if stage > 0 => self.comparison(e, *signs),
                    _ => line.branch.holds(&kept).map(Condition::from).map_err(Stop::from),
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
            matches!(atom, Predicate::Sign(..)) || line.stage_of(atom).is_some()
        };
        doubt = doubt.filter(|_| rest.atoms().iter().any(is_compared));
        if rest.depends_on(&line.x) {
            let renamed = Bindings::from([(line.x.clone(), line.symbol.clone().into())]);
            let periodic = if line.is_circle { Ok(None) } else { line.periodic_part(&rest) };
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
        Ok(Span { low: self.low.clone(), high: self.high.clone(), rest, doubt })
    }
}

impl Line<'_> {
    /// 0 for an atom of parameters, 1 for one that is rational in the unknown, 2 for other
    /// comparisons, and none for congruences and their like.
    fn stage_of(&self, atom: &Predicate) -> Option<u8> {
        let varying = self.varying(atom.expr());
        if varying.is_empty() {
            return (!atom.expr().depends_on(&self.symbol)).then_some(0);
        }
        Some(if varying.iter().all(|kernel| kernel.as_symbol().is_some()) { 1 } else { 2 })
    }
}
