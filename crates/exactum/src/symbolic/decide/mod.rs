//! The questions that a context answers.

pub(crate) mod bounds;
pub(crate) mod branch;
pub(crate) mod context;
mod enclosure;
pub(crate) mod lemmas;
pub(crate) mod monotony;
pub(crate) mod quantifier;
pub(crate) mod range;
pub(crate) mod relaxation;
pub(crate) mod sample;
pub(crate) mod search;
mod substitution;

use std::collections::{BTreeMap, BTreeSet};

use super::rewrite::lower::{Lowering, Style};
use super::{Condition, Context, Effort, Expr, Kernel, Signs, Symbol};
use crate::logic::{Budget, Line};
use crate::number::Number;
use crate::{Error, ErrorKind, Result, Truth};
use relaxation::Relaxation;
use search::{Finding, Search};

pub(crate) type Witness = BTreeMap<Symbol, Number>;

impl Context {
    /// The signs that `e` may have where it has a value.
    pub(crate) fn signs(&self, e: &Expr) -> Signs {
        let mut signs = self.evident_signs(e);
        if self.effort == Effort::Glance || e.as_constant().is_some() || signs.single().is_some() {
            return signs;
        }
        for sign in [Signs::OTHER, Signs::NEGATIVE, Signs::POSITIVE, Signs::ZERO] {
            // What has both signs has a zero too, unless that is assumed away. With waves, the search
            // for such an assumption is long and fails.
            let crosses = sign == Signs::ZERO
                && Signs::REAL.within(signs)
                && (!self.assumes_something() || e.each_kernel().any(|k| k.cycle().is_some()));
            if signs.meets(sign) && signs != sign && !crosses && self.never(e, sign) {
                signs = signs & !sign;
            }
        }
        signs
    }

    fn never(&self, e: &Expr, signs: Signs) -> bool {
        self.is_impossible(&e.domain().and(&Condition::sign(e, signs)))
    }

    /// Whether the sign of `e` is among `signs` wherever it has a value.
    pub(crate) fn proves(&self, e: &Expr, signs: Signs) -> bool {
        let evident = self.evident_signs(e);
        evident.within(signs)
            || (self.effort > Effort::Glance && evident.meets(signs) && self.never(e, !signs))
    }

    /// Whether `e` is real wherever it has a value.
    pub(crate) fn is_real(&self, e: &Expr) -> bool {
        e.is_plainly_real() || self.proves(e, Signs::REAL)
    }

    pub(super) fn is_real_kernel(&self, kernel: &Kernel) -> bool {
        kernel.is_plainly_real() || self.is_real(&kernel.clone().into())
    }

    /// Whether `e` is an integer wherever it has a value.
    pub(crate) fn is_integer(&self, e: &Expr) -> bool {
        if let Some(constant) = e.as_constant() {
            return constant.is_integer().is_true();
        }
        let may_be = || {
            self.assumes_integers() || e.each_kernel().all(|kernel| self.is_whole_kernel(kernel))
        };
        self.is_plainly_integer(e)
            || (may_be() && self.is_impossible(&e.domain().and(&!Condition::integer(e))))
    }

    /// `True` if it always holds, and `False` if it never does.
    pub(crate) fn decide(&self, condition: &Condition) -> Truth {
        let condition = self.glance(condition);
        if condition.is_true() || condition.is_false() {
            condition.is_true().into()
        } else if self.is_impossible(&condition) {
            Truth::False
        } else if self.is_impossible(&!&condition) {
            Truth::True
        } else {
            Truth::Unknown
        }
    }

    /// Whether it is proved never to hold.
    pub(crate) fn is_impossible(&self, condition: &Condition) -> bool {
        let condition = self.glance(condition);
        if condition.is_true() || condition.is_false() || self.effort == Effort::Glance {
            return condition.is_false();
        }
        self.remembered_refutation(&condition, || {
            matches!(Search::new(self, &condition, None).run(), Some(Finding::Impossible))
        })
    }

    /// Whether it holds somewhere.
    pub(crate) fn is_possible(&self, condition: &Condition) -> Truth {
        let found = Search::new(&self.at(Effort::Thorough), &self.glance(condition), None).run();
        found.map(|found| matches!(found, Finding::Possible(_))).into()
    }

    /// A point at which it holds, with a value for each of its symbols at least.
    pub(crate) fn witness(&self, condition: &Condition) -> Result<Option<Witness>> {
        self.witness_for(condition, &BTreeSet::new())
    }

    /// The same, with values for `symbols` too.
    pub(crate) fn witness_for(
        &self,
        condition: &Condition,
        symbols: &BTreeSet<Symbol>,
    ) -> Result<Option<Witness>> {
        match Search::new(&self.at(Effort::Thorough), condition, Some(symbols)).run() {
            Some(Finding::Impossible) => Ok(None),
            Some(Finding::Possible(Some(point))) => Ok(Some(point)),
            _ => Err(too_hard()),
        }
    }
}

/// The error for a condition that was not decided.
pub(crate) fn too_hard() -> Error {
    Error::new(
        ErrorKind::Undecided,
        "a condition on symbols is too hard to decide; if it is polynomial, a higher expansion limit may help",
    )
}

impl Condition {
    /// Where on the real line it holds, if `symbol` is its only one and the functions in it can be undone.
    pub(crate) fn line(&self, symbol: &Symbol) -> Option<Line> {
        self.line_within(symbol, Effort::Thorough)
    }

    pub(super) fn line_within(&self, symbol: &Symbol, effort: Effort) -> Option<Line> {
        let facts = Lowering::new(Style::Inverting, effort).conjunction(self, &Context::blind());
        Relaxation::line(&facts, symbol, &Budget::new(effort.steps(true)))
    }

    /// That `e` lies in the cells of `line` that hold.
    pub(crate) fn of_line(e: &Expr, line: &Line) -> Condition {
        let against =
            |end: usize, signs| Condition::sign(&(e - Expr::from(line.ends[end].clone())), signs);
        let (mut runs, mut cell) = (Vec::new(), 0);
        while cell < line.truths.len() {
            if !line.truths[cell] {
                cell += 1;
                continue;
            }
            let strict =
                |cell: usize| if cell % 2 == 1 { Signs::NONNEGATIVE } else { Signs::POSITIVE };
            let mut parts =
                Vec::from_iter((cell > 0).then(|| against((cell - 1) / 2, strict(cell))));
            loop {
                match line.truths[cell + 1..] {
                    [true, ..] => cell += 1,
                    [false, true, ..] if cell % 2 == 0 => {
                        parts.push(against(cell / 2, Signs::NONZERO));
                        cell += 2;
                    }
                    _ => break,
                }
            }
            parts.extend((cell + 1 < line.truths.len()).then(|| against(cell / 2, -strict(cell))));
            runs.push(Condition::all(parts));
            cell += 1;
        }
        Condition::any(runs)
    }
}
