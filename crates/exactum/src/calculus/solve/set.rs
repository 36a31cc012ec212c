//! Joins spans and the points between them into the set of solutions.

use super::sweep::Span;
use super::{Problem, Solved, unsolved};
use crate::Result;
use crate::calculus::line::{End, Range, bounded};
use crate::form::{Form, Relation};
use crate::symbolic::{Condition, Context, Expr};

/// More answers than this take too long to rewrite for the sake of a nicer formula.
const MOST_SETTLED_ATOMS: usize = 12;

/// The points of an interval, but for some holes, at which `rest` holds.
pub(super) struct Run {
    pub(super) low: Option<End>,
    pub(super) high: Option<End>,
    pub(super) holes: Vec<Expr>,
    pub(super) rest: Condition,
    doubt: Option<crate::Error>,
}

fn below(closed: bool) -> Relation {
    if closed { Relation::LessEqual } else { Relation::Less }
}

impl Run {
    fn point(point: &Expr) -> Run {
        let end = Some((point.clone(), true));
        Run { low: end.clone(), high: end, holes: Vec::new(), rest: Condition::True, doubt: None }
    }

    fn refine(&mut self, context: &Context) {
        let ends = self.low.iter_mut().chain(&mut self.high).map(|(point, _)| point);
        for point in ends.chain(&mut self.holes) {
            if let Ok(refined) = point.refined(context) {
                *point = refined;
            }
        }
    }

    fn as_point(&self) -> Option<&Expr> {
        self.low.as_ref().filter(|_| self.low == self.high).map(|(point, _)| point)
    }

    /// Says that `e` belongs to the run, but for `rest`.
    pub(super) fn condition(&self, e: &Expr) -> Condition {
        let holes = self.holes.iter().map(|hole| Condition::compare(e, Relation::NotEqual, hole));
        bounded(e, self.low.as_ref(), self.high.as_ref()).and(&Condition::all(holes))
    }
}

impl Problem<'_> {
    pub(super) fn solutions(&self, condition: &Condition) -> Result<Solved> {
        let runs = match self.by_norm(condition)? {
            Some(points) => points.iter().map(Run::point).collect(),
            None => self.runs(condition, self.sweep(condition, &Range::default())?)?,
        };
        let mut parts = Vec::new();
        for mut run in runs {
            if !run.rest.is_true() && run.doubt.is_none() && self.symbol.is_integer() {
                run.rest = self.context().shortened(&self.by_residues(&run.rest)?);
            }
            let members = if run.as_point().is_some() { None } else { self.members(&run)? };
            match members {
                Some(members) => parts.extend(members.iter().map(Run::point)),
                None if !self.is_linear(&run.rest) => {
                    return Err(unsolved(
                        "a condition on integers does not reduce to residue classes",
                    ));
                }
                None => parts.push(run.doubt.take().map_or(Ok(run), Err)?),
            }
        }
        let context = self.settled_context();
        parts.iter_mut().for_each(|run| run.refine(&context));
        if let Some(points) = parts.iter().map(|run| run.as_point().cloned()).collect() {
            return Ok(Solved::Finite(points));
        }
        let unknown = Expr::from(self.symbol.clone());
        let whole = Condition::any(parts.iter().map(|run| run.condition(&unknown).and(&run.rest)));
        Ok(Solved::Where(whole, Form::Or(parts.iter().map(|run| self.form(run)).collect())))
    }

    /// What the branch knows, in a form that shows the values that it forces.
    pub(super) fn settled_context(&self) -> Context {
        let (nothing, known) = (Context::default(), self.context());
        let is_plain = known.assumed().atoms().len() <= MOST_SETTLED_ATOMS;
        if known.assumed().is_true() || !is_plain {
            known
        } else {
            known.with(&nothing.shortened(known.assumed()))
        }
    }

    fn form(&self, run: &Run) -> Form {
        let unknown = || Form::name(self.symbol.name());
        let point = |e: &Expr| e.tidied(&self.context()).form();
        let against = |relation, e: &Expr| Form::comparison(unknown(), relation, point(e));
        let bounds = match (&run.low, &run.high) {
            (Some((only, _)), _) if run.as_point().is_some() => {
                Some(against(Relation::Equal, only))
            }
            (Some((low, has_low)), Some((high, has_high))) => {
                let links = vec![(below(*has_low), unknown()), (below(*has_high), point(high))];
                Some(Form::Comparison(Box::new(point(low)), links))
            }
            (Some((low, true)), None) => Some(against(Relation::GreaterEqual, low)),
            (Some((low, false)), None) => Some(against(Relation::Greater, low)),
            (None, Some((high, closed))) => Some(against(below(*closed), high)),
            (None, None) => None,
        };
        let holes = run.holes.iter().map(|hole| against(Relation::NotEqual, hole));
        let mut parts: Vec<Form> = bounds.into_iter().chain(holes).collect();
        if parts.is_empty() || !run.rest.is_true() {
            parts.push(self.lattice_form(&run.rest));
        }
        Form::And(parts)
    }

    /// The solutions within the spans and between them, rising.
    pub(super) fn runs(
        &self,
        condition: &Condition,
        spans: Vec<(Range, Span)>,
    ) -> Result<Vec<Run>> {
        let mut runs: Vec<Run> = Vec::new();
        // The run that reaches up to the low end of the next span.
        let mut open: Option<Run> = None;
        for (place, (Range { low, high }, Span { rest, doubt })) in spans.into_iter().enumerate() {
            let unclosed = |end: Option<Expr>| end.map(|point| (point, false));
            let mut next = Run {
                low: unclosed(low.clone()),
                high: unclosed(high),
                holes: Vec::new(),
                rest,
                doubt,
            };
            if let Some(joint) = low.filter(|_| place > 0) {
                let holds = self.holds_at(condition, &joint)?;
                let covers = |run: &Run| {
                    Ok::<_, crate::Error>(!run.rest.is_false() && self.holds_at(&run.rest, &joint)?)
                };
                let is_covered = open.as_ref().map_or(Ok(false), covers)?;
                match open.take() {
                    Some(mut run) if run.rest == next.rest && (is_covered || !holds) => {
                        run.holes.extend((is_covered && !holds).then_some(joint));
                        next = Run { high: next.high, doubt: run.doubt.or(next.doubt), ..run };
                    }
                    Some(run) if holds && is_covered => {
                        runs.push(Run { high: Some((joint, true)), ..run })
                    }
                    before => {
                        runs.extend(before);
                        if holds && covers(&next)? {
                            next.low = Some((joint, true));
                        } else if holds {
                            runs.push(Run::point(&joint));
                        }
                    }
                }
            }
            open = Some(next).filter(|run| !run.rest.is_false());
        }
        runs.extend(open);
        Ok(runs)
    }
}
