//! General solutions such as `\pi/4 + k\pi, k \in \mathbb{Z}`, which are unions of progressions.

use super::Mark;
use super::judge::{Judge, text};
use super::members::members;
use super::sets::is_region;
use super::shape::{label_of, symbols};
use crate::form::Operator::{Add, Divide, Multiply, Subtract};
use crate::syntax::latex::Phrase;
use crate::syntax::{Expr, Name};

/// The most terms of one progression that are looked up in the others.
const MOST_TERMS: i64 = 360;

/// The `k` of `k \in \mathbb{Z}`.
pub(super) fn integer(phrase: &Phrase) -> Option<&Name> {
    let Phrase::Member(pair) = phrase else { return None };
    let is_integers = matches!(pair[1], Phrase::Numbers('ℤ'))
        || pair[1].as_value().is_some_and(|x| x.is_name("Z"));
    pair[0].as_value()?.as_name().filter(|_| is_integers)
}

pub(super) fn has_integer_besides(conditions: &Phrase, name: &Name) -> bool {
    members(conditions).iter().filter_map(integer).any(|other| other != name)
}

struct Progression {
    start: Expr,
    step: Expr,
}

impl Judge<'_> {
    pub(super) fn families(&self, these: &[Phrase], those: &[Phrase]) -> Mark {
        let declared: Vec<&Name> = these.iter().chain(those).filter_map(integer).collect();
        let [these, those] = [these, those].map(|side| -> Vec<Phrase> {
            side.iter().filter(|member| integer(member).is_none()).cloned().collect()
        });
        // Beside a condition, `x \in \mathbb{Z}` narrows the set, and is no note on a parameter.
        let are_values = these.iter().chain(&those).all(|member| !is_region(member));
        if are_values && !these.is_empty() && self.any_order(&these, &those, false).is_equal() {
            return Mark::equal("the two have the same members for every integer");
        }
        let mut labels = these.iter().chain(&those).filter_map(label_of).map(|label| &label.name);
        let has_one_name = labels.next().is_none_or(|first| labels.all(|name| name == first));
        let progressions = |side: &[Phrase]| -> Option<Vec<_>> {
            side.iter().map(|member| self.progression(member, &declared)).collect()
        };
        let compared = || {
            let [a, b] = [progressions(&these)?, progressions(&those)?];
            for (own, other, side) in [(&a, &b, "reference"), (&b, &a, "answer")] {
                for progression in own {
                    if let Some(term) = self.term_outside(progression, other)? {
                        let term = text(&self.value(&term).ok()?.to_number()?);
                        return Some(Mark::different(format!("only the {side} includes {term}")));
                    }
                }
            }
            Some(Mark::equal("the two give the same numbers as the integer varies"))
        };
        let undecided = || {
            Mark::unknown(
                "it was not settled whether the two give the same set as the integer varies",
            )
        };
        has_one_name.then(compared).flatten().unwrap_or_else(undecided)
    }

    /// A single number has the step 0.
    fn progression(&self, member: &Phrase, declared: &[&Name]) -> Option<Progression> {
        let value = if let Phrase::Named(_, value) = member { value } else { member }.as_value()?;
        let mut names = symbols(value);
        let Some(k) = names.pop_first() else {
            return Some(Progression { start: value.clone(), step: 0.into() });
        };
        (names.is_empty() && (declared.contains(&&k) || matches!(&*k, "k" | "n" | "m")))
            .then_some(())?;
        let at = |n: i64| {
            let mut term = value.clone();
            term.replace(&[(k.clone(), n.into())]);
            term
        };
        let (start, step) = (at(0), at(1).then(Subtract, at(0)));
        let line = start.clone().then(Add, step.clone().then(Multiply, Expr::name(k.clone())));
        self.agree(value, &line, true.into()).then_some(Progression { start, step })
    }

    /// A term that is in none of the others, or the proof that there is none.
    fn term_outside(&self, own: &Progression, others: &[Progression]) -> Option<Option<Expr>> {
        let is_single =
            |x: &Progression| self.holds(&x.step.clone().is(crate::form::Relation::Equal, 0));
        let (mut period, mut singles) = (1, 0);
        for other in others {
            if is_single(other)? {
                singles += 1;
                continue;
            }
            let ratio = own.step.clone().then(Divide, other.step.clone());
            let count =
                self.value(&ratio).ok()?.to_number()?.to_rational()?.denominator().to_i64()?;
            period = (1..=MOST_TERMS)
                .find(|multiple| multiple % period == 0 && multiple % count == 0)?;
        }
        // Membership of a progression repeats with the period, and each single number can fill one gap.
        'terms: for n in 0..period * (singles + 1) {
            let term = own.start.clone().then(Add, own.step.clone().then(Multiply, n));
            for other in others {
                let gap = term.clone().then(Subtract, other.start.clone());
                let claim = match is_single(other)? {
                    true => gap.is(crate::form::Relation::Equal, 0),
                    false => Expr::call("is_integer", [gap.then(Divide, other.step.clone())]),
                };
                if self.holds(&claim)? {
                    continue 'terms;
                }
            }
            return Some(Some(term));
        }
        Some(None)
    }
}
