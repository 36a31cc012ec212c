//! Rewrites a condition as a short one that holds at the same points.

use std::collections::BTreeMap;

use super::lower::{Lowering, Style};
use crate::symbolic::{Condition, Context, Effort, Expr, Predicate, Signs, Symbol};
use crate::{Truth, limits};

/// Each atom of a larger condition would cost a search of its own.
const MOST_ATOMS: usize = 60;
/// A round asks about every atom, and later ones seldom gain.
const MOST_ROUNDS: usize = 3;
/// The roots of a higher power are no help to a reader, and are dear.
const HIGHEST_DEGREE: u64 = 40;

fn length(condition: &Condition) -> usize {
    condition.form().text().len()
}

impl Context {
    /// An equivalent condition under the assumptions.
    pub(crate) fn shortened(&self, condition: &Condition) -> Condition {
        if let Some(truth) = self.decide(condition).known() {
            return truth.into();
        }
        let routine = self.at(Effort::Routine);
        let condition = self.glance(condition).without_weaker_bounds();
        if condition.conjuncts().len() <= 2
            && !self.assumes_something()
            && condition.conjuncts().iter().all(is_plain_bound)
        {
            return routine.solved(&condition).unwrap_or(condition);
        }
        let condition = routine.with_classes_drawn_out(&condition);
        let mut best = routine.pruned_fully(&routine.without_idle_factors(&condition));
        let is_complex = best.atoms().iter().any(|atom| !atom.expr().has_real_coefficients());
        if is_complex || best.atoms().iter().any(|atom| !atom.expr().is_rational_function()) {
            let lowered = Lowering::new(Style::Inverting, Effort::Routine)
                .conjunction(&best, &self.at(Effort::Glance))
                .to_condition();
            if lowered != best && lowered.atoms().len() <= 4 * best.atoms().len() + 8 {
                let lowered = routine.solved_by_symbol(
                    &routine.pruned_fully(&routine.without_idle_factors(&lowered)),
                );
                let is_solved = lowered
                    .atoms()
                    .into_iter()
                    .all(|atom| is_plain_bound(&Condition::Atom(atom.clone())));
                if length(&lowered) <= length(&best) * if is_complex || is_solved { 3 } else { 1 } {
                    best = lowered;
                }
            }
        }
        let best = routine.solved_by_symbol(&best);
        let best = routine.made_anew(&best).unwrap_or(best);
        let is_rational = best.atoms().iter().all(|atom| atom.expr().is_rational_function());
        match self.effort {
            Effort::Thorough if !is_rational && best.symbols().len() == 1 => {
                self.guessed_bounds(&best)
            }
            _ if best.conjuncts().iter().all(is_plain_bound) => None,
            _ => routine.only_point(&best),
        }
        .unwrap_or(best)
    }

    /// With the polynomial parts described afresh, if that is shorter.
    fn made_anew(&self, condition: &Condition) -> Option<Condition> {
        let is_polynomial = |part: &Condition| {
            part.atoms()
                .iter()
                .all(|atom| matches!(atom, Predicate::Sign(e, _) if e.is_rational_function()))
        };
        let (plain, rest): (Vec<_>, Vec<_>) =
            condition.conjuncts().iter().cloned().partition(is_polynomial);
        let plain = Condition::all(plain);
        if plain.atoms().len() < 3
            || plain.symbols().len() < 2
            || plain.conjuncts().iter().all(is_plain_bound)
        {
            return None;
        }
        let anew = self.described(&plain)?.and(&Condition::all(rest));
        (length(&anew) < length(condition)).then_some(anew)
    }

    /// Without the factors that cannot change a sign, and with `a*b == 0` as `a == 0 or b == 0`.
    fn without_idle_factors(&self, condition: &Condition) -> Condition {
        condition.map(|atom| {
            self.factor_by_factor(atom).unwrap_or_else(|| Condition::Atom(atom.clone()))
        })
    }

    fn factor_by_factor(&self, atom: &Predicate) -> Option<Condition> {
        let Predicate::Sign(e, signs) = atom else { return None };
        if e.conceivable_signs() != Signs::REAL {
            return None;
        }
        if let Some(zero) = zeros_of_even_sum(e)
            .filter(|_| signs.meets(Signs::ZERO) && !signs.meets(Signs::POSITIVE))
        {
            return Some(zero);
        }
        let factors = e.factors();
        let mut signs = if factors.constant.sign().ok()?.is_lt() { -*signs } else { *signs };
        if matches!(factors.powers[..], [(_, 1)])
            || factors
                .powers
                .iter()
                .any(|(f, count)| *count < 0 || f.conceivable_signs() != Signs::REAL)
        {
            return None;
        }
        let (mut product, mut zeros) = (Expr::one(), Vec::new());
        for (factor, count) in &factors.powers {
            let own = self.signs(factor);
            if count % 2 == 1
                && signs != -signs
                && own.meets(Signs::NEGATIVE)
                && own.meets(Signs::POSITIVE)
            {
                product = product * factor;
                continue;
            } else if count % 2 == 1 && !own.meets(Signs::POSITIVE) {
                signs = -signs;
            }
            zeros.extend(own.meets(Signs::ZERO).then(|| Condition::vanishes(factor)));
        }
        let (rest, zero) = (Condition::sign(&product, signs), Condition::any(zeros));
        Some(if signs.meets(Signs::ZERO) { rest.or(&zero) } else { rest.and(&!zero) })
    }

    fn pruned_fully(&self, condition: &Condition) -> Condition {
        let mut condition = condition.clone();
        for _ in 0..MOST_ROUNDS {
            if condition.atoms().len() > MOST_ATOMS {
                break;
            }
            let pruned = with_neighbours_joined(&self.pruned(&condition));
            if pruned == std::mem::replace(&mut condition, pruned.clone()) {
                break;
            }
        }
        condition
    }

    /// Each part matters only where the others leave the whole open, and is rewritten under that.
    fn pruned(&self, condition: &Condition) -> Condition {
        let (mut parts, conjunction) = match condition {
            Condition::And(parts) => (parts.to_vec(), true),
            Condition::Or(parts) => (parts.to_vec(), false),
            Condition::Atom(atom) if self.assumes_something() => return self.pruned_atom(atom),
            _ => return condition.clone(),
        };
        parts.sort_by_cached_key(|part| std::cmp::Reverse(length(part)));
        for index in 0..parts.len() {
            let others = parts
                .iter()
                .enumerate()
                .filter(|(other, _)| *other != index)
                .map(|(_, part)| part.clone());
            let others = Condition::joined(others, conjunction);
            let open = if conjunction { others } else { !others };
            if !open.is_false() {
                parts[index] = limits::deeper(|| self.with(&open).pruned(&parts[index]));
            }
        }
        Condition::joined(parts, conjunction)
    }

    fn pruned_atom(&self, atom: &Predicate) -> Condition {
        let whole = Condition::Atom(atom.clone());
        match (self.decide(&whole), atom) {
            (Truth::Unknown, Predicate::Sign(e, signs))
                if signs.meets(Signs::ZERO) && signs.single().is_none() =>
            {
                let strict = Condition::sign(e, *signs & Signs::NONZERO);
                if self.is_impossible(&strict) {
                    Condition::vanishes(e)
                } else {
                    self.plainer(atom).unwrap_or(whole)
                }
            }
            (Truth::Unknown, _) => self.plainer(atom).unwrap_or(whole),
            (truth, _) => truth.is_true().into(),
        }
    }

    /// The atom at the forced values, or without its factors of known sign, if that is shorter.
    fn plainer(&self, atom: &Predicate) -> Option<Condition> {
        let whole = Condition::Atom(atom.clone());
        let forced = whole
            .substitute(self.forced_values(), &Context::blind())
            .ok()
            .filter(|forced| *forced != whole);
        let plainer = forced
            .map(|forced| self.without_idle_factors(&forced))
            .or_else(|| self.factor_by_factor(atom));
        plainer.filter(|plainer| length(plainer) < length(&whole))
    }

    /// With the parts that are about one symbol alone solved for it, where that reads better.
    fn solved_by_symbol(&self, condition: &Condition) -> Condition {
        let (parts, conjunction) = match condition {
            _ if condition.symbols().len() == 1 => {
                return self.solved(condition).unwrap_or_else(|| condition.clone());
            }
            Condition::And(parts) => (parts, true),
            Condition::Or(parts) => (parts, false),
            _ => return condition.clone(),
        };
        let (mut groups, mut rest): (BTreeMap<Symbol, Vec<Condition>>, Vec<_>) = Default::default();
        for part in parts.iter() {
            let mut symbols = part.symbols();
            match symbols.pop_first().filter(|_| symbols.is_empty()) {
                Some(symbol) => groups.entry(symbol).or_default().push(part.clone()),
                None => rest.push(limits::deeper(|| self.solved_by_symbol(part))),
            }
        }
        let solved = groups
            .into_values()
            .map(|group| self.solved_by_symbol(&Condition::joined(group, conjunction)));
        Condition::joined(rest.into_iter().chain(solved), conjunction)
    }

    /// For a condition in one symbol.
    fn solved(&self, condition: &Condition) -> Option<Condition> {
        let mut symbols = condition.symbols();
        let symbol = symbols.pop_first().filter(|_| symbols.is_empty())?;
        if let Some(only) = self.only_integer(condition, &symbol) {
            return Some(only);
        } else if condition.atoms().iter().any(|atom| matches!(atom, Predicate::Congruence(..))) {
            return self.solved_classes(condition, &symbol);
        }
        let degree = |atom: &&Predicate| {
            atom.expr().terms().first().map_or(0, |(monomial, _)| monomial.degree())
        };
        if is_plain_bound(condition)
            || condition.atoms().iter().map(degree).any(|degree| degree > HIGHEST_DEGREE)
        {
            return None;
        }
        let line = condition.line_within(&symbol, Effort::Routine)?;
        let mut solved = Condition::of_line(&symbol.clone().into(), &line);
        if self.assumes_something() || symbol.is_integer() {
            solved = self.pruned_fully(&solved);
        }
        let plain = line.ends.iter().all(|end| end.as_rational().is_some());
        let no_more = solved.atoms().len() <= condition.atoms().len()
            && length(&solved) <= 2 * length(condition);
        (plain || no_more || length(&solved) <= length(condition)).then_some(solved)
    }
}

/// With `(a and b) or (a and c)` as `a and (b or c)` where `b or c` is one atom.
fn with_neighbours_joined(condition: &Condition) -> Condition {
    let join = |this: &Condition, that: &Condition| {
        let (these, those) = (this.conjuncts(), that.conjuncts());
        let only_in = |these: &[Condition], those: &[Condition]| {
            Condition::all(these.iter().filter(|part| !those.contains(part)).cloned())
        };
        let either = only_in(these, those).or(&only_in(those, these));
        let shared = these.iter().filter(|part| those.contains(part)).cloned();
        (either.atoms().len() <= 1).then(|| Condition::all(shared).and(&either))
    };
    let mut kept: Vec<Condition> = Vec::new();
    for part in condition.disjuncts() {
        let mut part = Condition::all(part.conjuncts().iter().map(|inner| match inner {
            Condition::Or(_) => limits::deeper(|| with_neighbours_joined(inner)),
            _ => inner.clone(),
        }));
        while let Some((index, joined)) =
            kept.iter().enumerate().find_map(|(index, other)| Some((index, join(&part, other)?)))
        {
            kept.remove(index);
            part = joined;
        }
        kept.push(part);
    }
    Condition::any(kept)
}

/// Where a sum of several even powers of reals with positive coefficients is zero.
fn zeros_of_even_sum(e: &Expr) -> Option<Condition> {
    let zeros = e.terms().iter().map(|(monomial, coefficient)| {
        let is_even = monomial.factors().iter().all(|(_, exponent)| exponent % 2 == 0);
        let vanishing = monomial
            .factors()
            .iter()
            .map(|(kernel, _)| Condition::vanishes(&kernel.clone().into()));
        (is_even && coefficient.sign().ok()?.is_gt()).then(|| Condition::any(vanishing))
    });
    zeros
        .collect::<Option<Vec<_>>>()
        .filter(|zeros| zeros.len() > 1 && e.is_polynomial())
        .map(Condition::all)
}

/// A comparison of a symbol with a number.
fn is_plain_bound(condition: &Condition) -> bool {
    let is_linear = |e: &Expr| {
        e.split_constant().0.as_multiple_of_kernel().is_some_and(|(k, _)| k.as_symbol().is_some())
    };
    matches!(condition.as_atom(), Some(Predicate::Sign(e, _)) if is_linear(e))
}
