//! Assumptions, held so that what they plainly say is quick to look up.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::range::Range;
use crate::function::Function::{self, Abs, Gamma};
use crate::limits;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::{
    Bindings, Condition, Expr, Kernel, Kind, Operation, Predicate, Signs, Symbol,
};

/// A memo that grows past this is emptied.
const MOST_REMEMBERED: usize = 4096;

/// How hard a question is worked on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Effort {
    /// Ranges and the assumed atoms alone.
    Glance,
    /// A short search, for the many questions on the way to an answer.
    #[default]
    Routine,
    /// A long search, for the question that was asked.
    Thorough,
}

#[derive(Clone, Default)]
pub(crate) struct Context {
    known: Arc<Known>,
    pub(in crate::symbolic) effort: Effort,
}

#[derive(Default)]
struct Known {
    /// `None` for `True`.
    assumed: Option<Condition>,
    /// For expressions in their standard scale.
    signs: BTreeMap<Expr, Signs>,
    /// For real expressions in their standard scale that have no constant term.
    bounds: BTreeMap<Expr, Range>,
    integers: BTreeSet<Expr>,
    forced: OnceLock<Bindings>,
    ranges: Memo<Kernel, Option<Range>>,
    refuted: Memo<(Effort, Condition), bool>,
}

struct Memo<K, V>(Mutex<BTreeMap<K, V>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Memo<K, V> {
        Memo(Mutex::default())
    }
}

impl<K: Ord + Clone, V: Clone> Memo<K, V> {
    /// Comparing keys can unwind, which leaves the map whole, so a poisoned lock is of no concern.
    fn get_or(&self, key: &K, find: impl FnOnce() -> V) -> V {
        let map = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(value) = map().get(key) {
            return value.clone();
        }
        let value = limits::deeper(find);
        let mut map = map();
        if map.len() >= MOST_REMEMBERED {
            map.clear();
        }
        map.insert(key.clone(), value.clone());
        value
    }
}

impl Expr {
    /// `[scale, shift]` and the standard `u` with no constant term such that this is `scale*u + shift`.
    pub(in crate::symbolic) fn as_affine(&self) -> ([Number; 2], Expr) {
        let (varying, shift) = self.split_constant();
        let (scale, _, standard) = varying.split_content();
        ([scale, shift], standard)
    }
}

impl Known {
    fn learn(&mut self, atom: &Predicate) {
        match atom {
            Predicate::Sign(e, signs) => {
                self.signs
                    .entry(e.clone())
                    .and_modify(|known| *known = *known & *signs)
                    .or_insert(*signs);
                let ([scale, shift], standard) = e.as_affine();
                if !signs.meets(Signs::OTHER) && shift.is_real().is_true() {
                    let range = Range::of_signs(*signs)
                        .plus(&Range::of_number(&-shift))
                        .times(&Range::of_number(&scale).recip());
                    let known = self.bounds.remove(&standard).unwrap_or_else(Range::everything);
                    self.bounds.insert(standard, known.meet(range));
                }
            }
            Predicate::Integer(e, true) => drop(self.integers.insert(e.clone())),
            _ => {}
        }
    }
}

impl Context {
    /// No assumptions and no search: what the form of an expression shows.
    pub(crate) fn blind() -> Context {
        thread_local!(static BLIND: Context = Context::default().at(Effort::Glance));
        BLIND.with(Context::clone)
    }

    /// The same assumptions.
    pub(crate) fn at(&self, effort: Effort) -> Context {
        Context { known: self.known.clone(), effort }
    }

    /// With one more assumption, which the caller has not found impossible.
    pub(crate) fn with(&self, condition: &Condition) -> Context {
        if condition.is_true() {
            return self.clone();
        }
        let Known { signs, bounds, integers, .. } = &*self.known;
        let assumed = Some(self.assumed().and(condition).without_weaker_bounds());
        let mut known = Known {
            assumed,
            signs: signs.clone(),
            bounds: bounds.clone(),
            integers: integers.clone(),
            ..Known::default()
        };
        limits::tick(signs.len());
        condition.required().for_each(|atom| known.learn(atom));
        Context { known: Arc::new(known), effort: self.effort }
    }

    /// Without the assumptions that mention a symbol of this name.
    pub(crate) fn forgetting(&self, symbol: &Symbol) -> Context {
        let mentions =
            |part: &Condition| part.symbols().iter().any(|other| other.has_name_of(symbol));
        if !mentions(self.assumed()) {
            return self.clone();
        }
        let rest = self.assumed().conjuncts().iter().filter(|part| !mentions(part));
        Context::default().at(self.effort).with(&Condition::all(rest.cloned()))
    }

    pub(crate) fn assumed(&self) -> &Condition {
        static TRUE: Condition = Condition::True;
        self.known.assumed.as_ref().unwrap_or(&TRUE)
    }

    pub(crate) fn assumes_something(&self) -> bool {
        self.known.assumed.is_some()
    }

    /// The assumptions that are linked to `symbols` by shared symbols.
    pub(in crate::symbolic) fn bearing_on(&self, mut symbols: BTreeSet<Symbol>) -> Condition {
        let mut rest: Vec<_> =
            self.assumed().conjuncts().iter().map(|part| (part, part.symbols())).collect();
        // A declared function links its calls whatever their arguments are.
        let is_declared =
            |kernel: &Kernel| matches!(kernel.kind(), Kind::Apply(Operation::Declared(..), _));
        let declares = |part: &Condition| {
            part.atoms().iter().any(|atom| atom.expr().each_kernel().any(is_declared))
        };
        let mut linked = Vec::new();
        while let Some(index) = rest
            .iter()
            .position(|(part, own)| own.is_empty() || !own.is_disjoint(&symbols) || declares(part))
        {
            limits::tick(rest.len());
            let (part, own) = rest.swap_remove(index);
            symbols.extend(own);
            linked.push(part.clone());
        }
        Condition::all(linked)
    }

    /// What an assumed atom says of the sign of `e`.
    pub(super) fn assumed_signs(&self, e: &Expr) -> Signs {
        if self.known.signs.is_empty() {
            return Signs::ALL;
        }
        let (_, sign, standard) = e.split_content();
        self.known
            .signs
            .get(&standard)
            .map_or(Signs::ALL, |&signs| if sign.is_lt() { -signs } else { signs })
    }

    pub(super) fn assumed_range(&self, e: &Expr) -> Option<Range> {
        if self.known.bounds.is_empty() {
            return None;
        }
        let ([scale, shift], standard) = e.as_affine();
        let range = self.known.bounds.get(&standard).filter(|_| shift.is_real().is_true())?;
        Some(range.times(&Range::of_number(&scale)).plus(&Range::of_number(&shift)))
    }

    /// `None` unless it is evidently real.
    pub(in crate::symbolic) fn kernel_range(&self, kernel: &Kernel) -> Option<Range> {
        match self.assumes_something() {
            true => self.known.ranges.get_or(kernel, || self.find_kernel_range(kernel)),
            false => kernel.range().cloned(),
        }
    }

    pub(super) fn remembered_refutation(
        &self,
        condition: &Condition,
        find: impl FnOnce() -> bool,
    ) -> bool {
        self.known.refuted.get_or(&(self.effort, condition.clone()), find)
    }

    pub(in crate::symbolic) fn is_whole_kernel(&self, kernel: &Kernel) -> bool {
        let whole = |e: &Expr| limits::deeper(|| self.is_plainly_integer(e));
        let natural = |e: &Expr| whole(e) && self.evident_signs(e).within(Signs::NONNEGATIVE);
        kernel.is_whole(|u| self.range(u).is_some())
            || (!self.known.integers.is_empty()
                && self.known.integers.contains(&kernel.clone().into()))
            || match kernel.kind() {
                Kind::Call(Abs | Gamma | Function::Fibonacci, u) => whole(u),
                Kind::Power([base, exponent]) if (-base).is_one() => whole(exponent),
                Kind::Power([base, exponent]) => whole(base) && natural(exponent),
                Kind::Apply(Operation::Min | Operation::Max | Operation::Held, arguments) => {
                    arguments.iter().all(whole)
                }
                _ => false,
            }
    }

    /// Whether it is assumed to be an integer, or is a polynomial over the integers in integers.
    pub(crate) fn is_plainly_integer(&self, e: &Expr) -> bool {
        let whole = |(_, c): &(_, Number)| c.as_rational().is_some_and(Rational::is_integer);
        self.known.integers.contains(e)
            || (e.is_polynomial()
                && e.terms().iter().all(whole)
                && e.each_kernel().all(|k| self.is_whole_kernel(k)))
    }

    pub(super) fn assumes_integers(&self) -> bool {
        !self.known.integers.is_empty()
    }

    /// The value of `floor(e)` or its like, if the range of `e` leaves only one.
    pub(in crate::symbolic) fn constant_rounding(
        &self,
        function: Function,
        e: &Expr,
    ) -> Option<Rational> {
        let range = self.kernel_range(&Kernel::new(Kind::Call(function, e.clone())))?;
        range.low.finite().filter(|&low| Some(low) == range.high.finite()).cloned()
    }

    /// Values for the symbols in which an assumed equation is linear, in terms of the others.
    pub(crate) fn forced_values(&self) -> &Bindings {
        self.known.forced.get_or_init(|| {
            let mut forced = Bindings::new();
            let blind = Context::blind();
            let vanishing = self.known.signs.iter().filter(|(_, signs)| **signs == Signs::ZERO);
            let mut equations: Vec<Expr> = vanishing.map(|(e, _)| e.clone()).collect();
            while let Some((symbol, value)) = equations.iter().find_map(solved) {
                let put = |e: &Expr| e.at(&symbol, &value, &blind).ok();
                equations = equations
                    .iter()
                    .filter_map(put)
                    .filter(|e| e.as_constant().is_none())
                    .collect();
                forced =
                    forced.iter().filter_map(|(other, e)| Some((other.clone(), put(e)?))).collect();
                forced.insert(symbol, value);
            }
            forced
        })
    }
}

/// A symbol, if possible a real one and late in the alphabet, and its real value where `e` is zero.
fn solved(e: &Expr) -> Option<(Symbol, Expr)> {
    let factors = e.factors();
    let e = if let [(only, _)] = &factors.powers[..] { only } else { e };
    let mut symbols = Vec::from_iter(e.symbols().into_iter().rev());
    symbols.sort_by_key(Symbol::is_integer);
    symbols.into_iter().find_map(|symbol| {
        let [constant, slope] = &e.coefficients_in(&symbol)?[..] else { return None };
        let value = (-constant / slope).ok().filter(|_| slope.as_constant().is_some())?;
        (value.is_plainly_real() && value.domain().is_true()).then_some((symbol, value))
    })
}

impl Condition {
    /// Without the required bounds on an expression that a tighter one implies.
    pub(crate) fn without_weaker_bounds(self) -> Condition {
        // For each expression and direction, the tightest bound and its place among the parts.
        let mut tightest: BTreeMap<(Expr, bool), (Rational, usize)> = BTreeMap::new();
        let mut weaker = BTreeSet::new();
        for (index, part) in
            self.conjuncts().iter().enumerate().filter(|_| self.conjuncts().len() > 1)
        {
            let Some(Predicate::Sign(e, signs)) = part.as_atom() else { continue };
            let ([scale, shift], standard) = e.as_affine();
            let (Some(scale), Some(shift)) =
                (scale.as_rational().filter(|s| s.is_positive()), shift.as_rational())
            else {
                continue;
            };
            let from_below = signs.meets(Signs::POSITIVE);
            if signs.meets(Signs::OTHER) || from_below == signs.meets(Signs::NEGATIVE) {
                continue;
            }
            let reach = if from_below { -shift } else { shift.clone() } / scale;
            let best = tightest.entry((standard, from_below)).or_insert((reach.clone(), index));
            if reach > best.0 {
                weaker.insert(std::mem::replace(best, (reach, index)).1);
            } else if reach < best.0 {
                weaker.insert(index);
            }
        }
        if weaker.is_empty() {
            return self;
        }
        let kept = self.conjuncts().iter().enumerate().filter(|(index, _)| !weaker.contains(index));
        Condition::all(kept.map(|(_, part)| part.clone()))
    }
}
