//! The ways to find a point of a condition or to refute it, in the order in which they are tried.

use std::collections::BTreeSet;

use super::Witness;
use super::enclosure::Enclosure;
use super::monotony;
use super::relaxation::Relaxation;
use super::sample::{self, Paving};
use crate::function::Function::{Cos, Sin};
use crate::logic::Budget;
use crate::number::Number;
use crate::symbolic::expr::circular::pi_times;
use crate::symbolic::rewrite::lower::{Facts, Lowering, Style};
use crate::symbolic::rewrite::period::Reduction;
use crate::symbolic::{
    Bindings, Condition, Context, Effort, Expr, Kernel, Predicate, Signs, Symbol,
};
use crate::{Truth, limits};

/// With more symbols a covering can be dear, and a look at the bounds comes first.
const FEW_SYMBOLS: usize = 3;
/// For the numbers at a point that is tried, of which few are worth a long look.
const MOST_BITS: u64 = 1 << 12;
/// What that look may cost.
const GLIMPSE_STEPS: u64 = 300;

pub(in crate::symbolic) enum Finding {
    Impossible,
    /// With a point, if one was wanted.
    Possible(Option<Witness>),
}

impl Effort {
    /// The steps for a system that says just what its condition does, and for one that says less.
    pub(in crate::symbolic) fn steps(self, exact: bool) -> u64 {
        match (self, exact) {
            (Effort::Thorough, true) => limits::expansion().saturating_mul(600).max(1_000_000),
            (Effort::Thorough, false) => 250_000,
            (_, true) => 150_000,
            (_, false) => 15_000,
        }
    }
}

#[derive(Clone)]
pub(in crate::symbolic) struct Search {
    condition: Condition,
    /// The assumptions that bear on the condition.
    assumed: Condition,
    /// The two together.
    pub(super) whole: Condition,
    pub(super) symbols: Vec<Symbol>,
    /// All the assumptions, for a glance.
    plain: Context,
    effort: Effort,
    wants_point: bool,
}

pub(in crate::symbolic) fn bindings_of(point: &Witness) -> Bindings {
    point.iter().map(|(symbol, value)| (symbol.clone(), value.clone().into())).collect()
}

/// `sin(u) == 0` just where `u/pi` is an integer, and `cos(u) == 0` half-way between, off the reals too.
fn as_multiple_of_pi(atom: &Predicate) -> Condition {
    let rewritten = || {
        let Predicate::Sign(e, signs) = atom else { return None };
        let angle =
            e.argument_of(Sin).cloned().or_else(|| Some(e.argument_of(Cos)? + pi_times(1, 2)))?;
        let whole = Condition::integer(&angle.scaled(&Number::pi().recip().ok()?));
        let is_denial = *signs == Signs::NONZERO & e.conceivable_signs();
        if is_denial { Some(!whole) } else { (*signs == Signs::ZERO).then_some(whole) }
    };
    rewritten().unwrap_or_else(|| Condition::Atom(atom.clone()))
}

impl Search {
    /// A point is looked for only if symbols are `wanted` in it.
    pub(in crate::symbolic) fn new(
        context: &Context,
        condition: &Condition,
        wanted: Option<&BTreeSet<Symbol>>,
    ) -> Search {
        let mut symbols = condition.symbols();
        symbols.extend(wanted.into_iter().flatten().cloned());
        let assumed = context.bearing_on(symbols.clone());
        Search {
            condition: condition.clone(),
            whole: condition.and(&assumed),
            symbols: symbols.union(&assumed.symbols()).cloned().collect(),
            assumed,
            plain: context.at(Effort::Glance),
            effort: context.effort,
            wants_point: wanted.is_some(),
        }
    }

    /// `None` if it is too hard.
    pub(in crate::symbolic) fn run(&self) -> Option<Finding> {
        if self.whole.is_false() || self.whole.map(as_multiple_of_pi).is_false() {
            return Some(Finding::Impossible);
        }
        if let Some(forced) = self.forced_values() {
            return self.at_values(&forced);
        }
        let narrowed = self.plain.with(&self.condition);
        if let Some(point) = sample::probe(&self.whole, &self.symbols, &narrowed) {
            return Some(Finding::Possible(Some(point)));
        }
        let kernels = self.whole.atoms().into_iter().flat_map(|atom| atom.expr().each_kernel());
        if kernels.map(Kernel::height).max()
            > Some(if self.effort == Effort::Thorough { 40 } else { 6 })
        {
            return None;
        }
        let reduction = Reduction::new(&self.whole, &narrowed);
        let by_algebra = |this: &Search| {
            let in_one_period = || this.in_one_period(reduction.as_ref()?, Search::by_relaxations);
            // Steps that are not bounded would keep a search among integers going for ever.
            match reduction.as_ref().is_some_and(|reduction| reduction.has_steps) {
                true => in_one_period().or_else(|| this.by_relaxations()),
                false => this.by_relaxations().or_else(in_one_period),
            }
        };
        let has_integers = self.symbols.iter().any(Symbol::is_integer)
            || self.whole.atoms().iter().any(|atom| !matches!(atom, Predicate::Sign(..)));
        if self.effort < Effort::Thorough {
            return by_algebra(self).or_else(|| self.by_paving(&narrowed));
        }
        let (steps, briefly) =
            (self.effort.steps(true) / 8, Search { effort: Effort::Routine, ..self.clone() });
        let kernels = Expr::all_kernels_of(self.whole.atoms().into_iter().map(Predicate::expr));
        let at_length = || {
            let in_one_period =
                |reduction| self.in_one_period(reduction, |rest| rest.by_enclosures(steps));
            reduction.as_ref().and_then(in_one_period).or_else(|| self.by_enclosures(steps))
        };
        if has_integers {
            by_algebra(self)
                .or_else(|| self.by_paving(&narrowed))
                .or_else(|| self.by_enclosures(steps / 8))
        } else if kernels.iter().all(|kernel| kernel.as_symbol().is_some()) {
            let by_bounds =
                (self.symbols.len() > FEW_SYMBOLS).then(|| self.by_enclosures(GLIMPSE_STEPS));
            by_bounds.flatten().or_else(|| by_algebra(self)).or_else(at_length)
        } else if kernels.iter().all(Kernel::is_defined_by_lemma) {
            let quickly = by_algebra(&briefly).or_else(|| self.by_enclosures(steps / 8));
            let quickly = quickly.or_else(|| self.by_powers(&kernels, &narrowed));
            quickly.or_else(|| by_algebra(self)).or_else(|| self.by_paving(&narrowed))
        } else {
            // No enclosure shows that two sides are equal all along a stretch; their derivatives may.
            let is_identity = self.whole.required().any(|atom| {
                matches!(atom, Predicate::Sign(e, signs) if (Signs::NONZERO & Signs::REAL).within(*signs) && !e.is_rational_function())
            });
            let by_monotony = |now: bool| now.then(|| self.by_monotony())?;
            let is_direct = self.symbols.len() == 1 && !is_identity;
            let directly = is_direct.then(|| self.by_enclosures(steps / 16)).flatten();
            directly
                .or_else(|| by_algebra(&briefly))
                .or_else(|| by_monotony(is_identity))
                .or_else(|| self.by_equation().unwrap_or_else(at_length))
                .or_else(|| by_algebra(self))
                .or_else(|| self.by_paving(&narrowed))
                .or_else(|| by_monotony(!is_identity))
        }
    }

    pub(super) fn of(&self, condition: &Condition, wanted: BTreeSet<Symbol>) -> Search {
        Search::new(
            &Context::default().at(self.effort),
            condition,
            self.wants_point.then_some(&wanted),
        )
    }

    /// The values that linear equations force, if there are functions whose rules they may set off.
    fn forced_values(&self) -> Option<Bindings> {
        let has_equation =
            self.whole.required().any(|atom| matches!(atom, Predicate::Sign(_, Signs::ZERO)));
        let is_polynomial = |atom: &&Predicate| {
            !matches!(atom, Predicate::Integer(..)) && atom.expr().is_rational_function()
        };
        let is_rational = || self.whole.atoms().iter().all(is_polynomial);
        let known = (has_equation && !is_rational()).then(|| Context::blind().with(&self.whole))?;
        Some(known.forced_values().clone()).filter(|forced| !forced.is_empty())
    }

    pub(super) fn at_values(&self, forced: &Bindings) -> Option<Finding> {
        let blind = Context::blind();
        let whole = forced
            .iter()
            .filter(|(symbol, _)| symbol.is_integer())
            .map(|(_, value)| Condition::integer(value));
        let rest = self.whole.substitute(forced, &blind).ok()?.and(&Condition::all(whole));
        let free = self.symbols.iter().filter(|symbol| !forced.contains_key(symbol)).cloned();
        Some(match limits::deeper(|| self.of(&rest, free.collect()).run())? {
            Finding::Possible(Some(mut point)) if self.wants_point => {
                let bindings = bindings_of(&point);
                for (symbol, value) in forced {
                    point.insert(
                        symbol.clone(),
                        value.substitute(&bindings, &blind).ok()?.as_constant()?.clone(),
                    );
                }
                Finding::Possible(Some(point))
            }
            Finding::Possible(_) => Finding::Possible(None),
            Finding::Impossible => Finding::Impossible,
        })
    }

    fn facts(&self, style: Style) -> Facts {
        let lowering = Lowering::new(style, self.effort);
        let own = lowering.conjunction(&self.condition, &self.plain);
        own.and(&lowering.conjunction(&self.assumed, &Context::blind()))
    }

    fn by_enclosures(&self, steps: u64) -> Option<Finding> {
        let (facts, known) = (self.facts(Style::Enclosing), self.plain.with(&self.condition));
        // A symbol that has dropped out, as a count of periods does, may have any value.
        let used = self.whole.symbols();
        let (symbols, idle): (Vec<_>, Vec<_>) =
            self.symbols.iter().cloned().partition(|x| used.contains(x));
        let check = |point: &Witness| self.truth_at(point);
        let search = || {
            Enclosure::new(&facts, &symbols, &known, &check)
                .search(self.wants_point, &Budget::new(steps))
        };
        let mut found = limits::with_precision_cap(MOST_BITS, search)?;
        if let Finding::Possible(Some(point)) = &mut found {
            point.extend(idle.into_iter().map(|symbol| (symbol, Number::zero())));
        }
        Some(found)
    }

    fn by_relaxations(&self) -> Option<Finding> {
        let mut tried = Vec::new();
        let plans = [
            (Style::Inverting, false),
            (Style::Keeping, false),
            (Style::Periodic, false),
            (Style::Keeping, true),
        ];
        for (style, sharp) in
            plans.into_iter().filter(|(_, sharp)| !sharp || self.effort == Effort::Thorough)
        {
            let facts = self.facts(style);
            if facts.is_false() {
                return Some(Finding::Impossible);
            } else if !sharp && tried.contains(&facts) {
                continue;
            }
            let Some(relaxation) = Relaxation::new(&facts, sharp) else { continue };
            let exact = relaxation.exact;
            // A search among integers that does not end soon seldom ends at all.
            let steps = self.effort.steps(exact && !relaxation.has_steps());
            let steps = if relaxation.has_integers() { steps.min(2_500_000) } else { steps };
            let point = match relaxation.solve(&Budget::new(steps)) {
                Ok(None) => return Some(Finding::Impossible),
                Ok(Some(_)) if exact && !self.wants_point => return Some(Finding::Possible(None)),
                Ok(Some(point)) if exact || self.effort == Effort::Thorough => {
                    relaxation.witness(&point, &self.symbols)
                }
                Err(_) if exact => return None,
                _ => None,
            };
            if let Some(point) = point.filter(|point| exact || self.truth_at(point).is_true()) {
                return Some(Finding::Possible(Some(point)));
            }
            tried.push(facts);
        }
        None
    }

    fn truth_at(&self, point: &Witness) -> Truth {
        if point.iter().any(|(symbol, value)| symbol.is_integer() && !value.is_integer().is_true())
        {
            return Truth::Unknown;
        }
        let substituted = || self.whole.substitute(&bindings_of(point), &Context::blind());
        match limits::with_precision_cap(MOST_BITS, substituted) {
            Ok(Condition::True) => Truth::True,
            Ok(Condition::False) => Truth::False,
            _ => Truth::Unknown,
        }
    }

    fn in_one_period(
        &self,
        reduction: &Reduction,
        search: impl Fn(&Search) -> Option<Finding>,
    ) -> Option<Finding> {
        let wanted = self.symbols.iter().cloned().chain(reduction.counters()).collect();
        Some(match search(&self.of(&reduction.applied(&self.whole)?, wanted))? {
            Finding::Possible(Some(point)) if self.wants_point => {
                Finding::Possible(Some(reduction.undone(point)))
            }
            Finding::Possible(_) => Finding::Possible(None),
            Finding::Impossible => Finding::Impossible,
        })
    }

    fn by_monotony(&self) -> Option<Finding> {
        let [symbol] = &self.symbols[..] else { return None };
        monotony::refutes(&self.whole, symbol).then_some(Finding::Impossible)
    }

    fn by_paving(&self, narrowed: &Context) -> Option<Finding> {
        let boxes = if self.effort == Effort::Thorough { 1500 } else { 40 };
        match sample::pave(&self.whole, &self.symbols, narrowed, boxes) {
            Paving::Empty => Some(Finding::Impossible),
            Paving::Point(point) => Some(Finding::Possible(Some(point))),
            Paving::Open => None,
        }
    }
}
