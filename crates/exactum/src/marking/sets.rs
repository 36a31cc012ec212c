//! Inequalities, intervals and other sets of real numbers, as conditions.

use std::collections::BTreeSet;

use super::Mark;
use super::judge::{Judge, Search, either};
use super::members::members;
use super::shape::{is_condition, label_of, symbols};
use super::steps::over_the_reals;
use crate::Result;
use crate::form::Relation::LessEqual;
use crate::syntax::latex::Phrase;
use crate::syntax::{Expr, Name};

/// Whether it can only be a set of numbers or a condition.
pub(super) fn is_region(phrase: &Phrase) -> bool {
    match phrase {
        Phrase::Numbers(_) | Phrase::Builder(..) | Phrase::Combined(..) => true,
        Phrase::Named(_, value) => is_region(value) && !is_condition(value),
        _ => is_condition(phrase) || phrase.is_surely_interval(),
    }
}

impl Judge<'_> {
    /// Whether it is a tuple that is no interval, or something else that has no real members.
    fn is_no_set(&self, phrase: &Phrase) -> bool {
        match (phrase, phrase.as_interval()) {
            (Phrase::Named(_, value), _) => self.is_no_set(value),
            (Phrase::List(members), _) => members.iter().any(|member| self.is_no_set(member)),
            (Phrase::Set(members), _) => {
                members.iter().any(|x| matches!(x, Phrase::Brackets(..) | Phrase::Set(_)))
            }
            (_, Some([(lower, is_closed), (upper, _)])) => {
                let relation = if is_closed { LessEqual } else { crate::form::Relation::Less };
                self.holds(&lower.clone().is(relation, upper.clone())) == Some(false)
            }
            _ => matches!(phrase, Phrase::Brackets(..) | Phrase::Ratio(_)),
        }
    }

    /// Commas between conditions mean "and", unless that leaves nothing.
    fn claim(&self, phrase: &Phrase) -> Result<Expr> {
        let parts = members(phrase).iter().map(|part| Ok(over_the_reals(&part.condition()?)));
        let parts = parts.collect::<Result<Vec<_>>>()?;
        if parts.len() == 1 {
            return Ok(Expr::all(parts));
        }
        match self.is_possible(Expr::all(parts.clone())) {
            Some(true) => Ok(Expr::all(parts)),
            Some(false) => Ok(Expr::any(parts)),
            None => Err(crate::Error::undecided("whether the commas mean \"and\" or \"or\"")),
        }
    }

    pub(super) fn sets(&self, reference: &Phrase, answer: &Phrase) -> Mark {
        let sides = [reference, answer];
        let is_claim = |side: &Phrase| is_condition(side);
        if let Some(tuple) = sides.into_iter().find(|side| !is_claim(side) && self.is_no_set(side))
        {
            let other = if std::ptr::eq(tuple, reference) { answer } else { reference };
            return match self.claim(other) {
                // Points may be the solutions of a condition in several symbols.
                Ok(claim) if is_claim(other) && symbols(&claim).len() > 1 => {
                    Mark::unknown("tuples are not compared with a condition in several symbols")
                }
                _ => super::compare::other_kinds(reference, answer),
            };
        }
        self.regions(sides).unwrap_or_else(Mark::from)
    }

    fn regions(&self, sides: [&Phrase; 2]) -> Result<Mark> {
        let stated = |side: &Phrase| is_condition(side).then(|| self.claim(side)).transpose();
        let mut claims = [stated(sides[0])?, stated(sides[1])?];
        let mut names: BTreeSet<Name> = claims.iter().flatten().flat_map(symbols).collect();
        // `x = 1` is a condition beside one on `x`, but `D = (0, 1)` is only a set.
        let is_stated = |member| label_of(member).is_some_and(|label| names.contains(&label.name));
        for (claim, side) in claims.iter_mut().zip(sides) {
            if claim.is_none() && !members(side).is_empty() && members(side).iter().all(is_stated) {
                *claim = Some(self.claim(side)?);
            }
        }
        if let [Some(this), Some(that)] = &claims {
            return Ok(self.claims(this, that));
        }
        let mut parameters = BTreeSet::new();
        for (_, side) in claims.iter().zip(sides).filter(|(claim, _)| claim.is_none()) {
            parameters.extend(symbols(&side.membership(&0.into())?));
        }
        names.retain(|name| !parameters.contains(name));
        let variable = match (names.pop_first(), claims.iter().any(Option::is_some)) {
            (_, false) => ["x", "t", "x__"]
                .into_iter()
                .find(|name| !parameters.contains(*name))
                .unwrap_or_default()
                .into(),
            (Some(name), true) if names.is_empty() => name,
            _ => {
                return Ok(Mark::unknown(
                    "it is not clear which symbol of the condition the set is for",
                ));
            }
        };
        let [this, that] = [0, 1].map(|k| match claims[k].take() {
            Some(claim) => Ok(claim),
            None => sides[k].membership(&Expr::name(variable.clone())).map(|x| over_the_reals(&x)),
        });
        let mark = self.conditions(&this?, &that?);
        let is_pair = |side: &&Phrase| side.as_interval().is_some() && !side.is_surely_interval();
        Ok(if sides.iter().any(is_pair) {
            mark.noting("with the brackets as an interval")
        } else {
            mark
        })
    }

    fn claims(&self, this: &Expr, that: &Expr) -> Mark {
        let mark = self.conditions(this, that);
        let [mut these, mut those] = [this, that].map(symbols);
        if let (Some(a), Some(b)) = (these.pop_first(), those.pop_first())
            && mark.is_different()
            && a != b
            && these.is_empty()
            && those.is_empty()
        {
            let mut renamed = that.clone();
            renamed.replace(&[(b, Expr::name(a))]);
            if !self.conditions(this, &renamed).is_different() {
                return Mark::unknown(
                    "the two conditions may give the same set, but on different symbols",
                );
            }
        }
        mark
    }

    pub(super) fn conditions(&self, this: &Expr, that: &Expr) -> Mark {
        if [this, that].iter().any(|side| side.free_names().contains("i")) {
            return Mark::unknown("conditions are compared over the reals, and these have `i`");
        }
        match self.find(&BTreeSet::new(), either(this, that)) {
            Search::Impossible => Mark::equal("the two describe the same set"),
            Search::Found(point) if point.is_empty() => {
                Mark::different("only one of the two holds")
            }
            Search::Found(point) => {
                let side =
                    if self.holds_at(this, &point) == Some(true) { "reference" } else { "answer" };
                Mark::refuted(&format!("only the {side} includes {{}}"), &point)
            }
            Search::Undecided if self.agree(this, that, true.into()) => {
                Mark::equal("the two describe the same set")
            }
            Search::Undecided => {
                Mark::unknown("it was not settled whether the two describe the same set")
            }
        }
    }
}
