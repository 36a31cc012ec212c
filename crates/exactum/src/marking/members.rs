//! Sets and bare lists, whose members stand in any order.

use std::collections::BTreeSet;

use super::equations::{as_equation, claim};
use super::judge::Judge;
use super::shape::{is_condition, label_of, sides, stem, symbols};
use super::{Mark, Verdict, families, sets};
use crate::syntax::latex::Phrase;
use crate::syntax::{Connective, Expr};

pub(super) fn members(phrase: &Phrase) -> &[Phrase] {
    match phrase {
        Phrase::List(members) | Phrase::Set(members) => members,
        single => std::slice::from_ref(single),
    }
}

/// Whether each member has a name of its own, as in `x = 1, y = 2`.
fn is_record(members: &[Phrase]) -> bool {
    let names: BTreeSet<_> = members.iter().filter_map(label_of).map(|label| &label.name).collect();
    members.len() > 1 && names.len() == members.len()
}

/// `x_1 = 2, x_2 = 3` as `x = 2, x = 3`, if that changes it.
fn without_indices(members: &[Phrase]) -> Option<Vec<Phrase>> {
    let first = label_of(members.first()?)?;
    let plain = |member: &Phrase| {
        let Phrase::Named(mut label, value) = member.clone() else { return None };
        label.name = (stem(&label.name) == stem(&first.name)).then(|| stem(&first.name).into())?;
        Some(Phrase::Named(label, value))
    };
    (members.len() > 1 && *stem(&first.name) != *first.name)
        .then(|| members.iter().map(plain).collect())?
}

impl Judge<'_> {
    /// At least one is a set or a list.
    pub(super) fn collections(&self, reference: &Phrase, answer: &Phrase) -> Mark {
        let both = [reference, answer];
        let [these, those] = both.map(members);
        if these.iter().chain(those).any(|member| families::integer(member).is_some())
            && these.len() + those.len() > 2
        {
            return self.families(these, those);
        }
        let is_equation = |member: &Phrase| sides(member).is_some();
        let is_region = |side: &Phrase| match side {
            Phrase::List(members) => members.iter().any(|x| is_condition(x) && !is_equation(x)),
            single => sets::is_region(single) && !is_equation(single),
        };
        if both.into_iter().any(is_region) {
            let mark = self.sets(reference, answer);
            let is_alike = || self.any_order(these, those, true).is_equal();
            return if mark.verdict == Verdict::Unknown && is_alike() {
                Mark::equal("the two have the same members")
            } else {
                mark
            };
        }
        if let Some(mark) = self.list_and_tuple(reference, answer) {
            return mark;
        }
        let counts = !both.iter().any(|side| matches!(side, Phrase::Set(_)));
        let mark = self.any_order(these, those, counts);
        if !mark.is_different() {
            return mark;
        }
        let plain = [these, those].map(without_indices);
        if plain.iter().any(Option::is_some)
            && self
                .any_order(
                    plain[0].as_deref().unwrap_or(these),
                    plain[1].as_deref().unwrap_or(those),
                    counts,
                )
                .is_equal()
        {
            return match plain.iter().all(Option::is_some) {
                true => {
                    Mark::unknown("the two have the same values, but numbered in another order")
                }
                false => Mark::equal("the two have the same members"),
            };
        }
        self.as_systems(reference, answer).unwrap_or(mark)
    }

    /// Equations that differ one by one may have the same solutions.
    fn as_systems(&self, reference: &Phrase, answer: &Phrase) -> Option<Mark> {
        let [these, those] = [reference, answer].map(members);
        let is_open = |member: &Phrase| {
            as_equation(member)
                .is_some_and(|[_, right]| label_of(member).is_none() || !symbols(&right).is_empty())
        };
        these.iter().chain(those).any(is_open).then_some(())?;
        let joined = |members: &[Phrase], connective| {
            let claims = members.iter().map(|member| Some(claim(&as_equation(member)?)));
            claims
                .collect::<Option<Vec<_>>>()
                .filter(|all| !all.is_empty())
                .map(|all| Expr::joined(connective, all))
        };
        let under = |connective| {
            Some(self.conditions(&joined(these, connective)?, &joined(those, connective)?))
        };
        let Some(either) = under(Connective::Or) else {
            let is_lone = |members: &[Phrase]| matches!(members, [only] if sides(only).is_some());
            let is_solution =
                (is_lone(these) || is_lone(those)) && !self.sets(reference, answer).is_different();
            return is_solution.then(|| {
                Mark::unknown("one of the two is an equation, and the other may be its solutions")
            });
        };
        if these.len() == 1 || those.len() == 1 {
            if !either.is_different() {
                return Some(either);
            }
        } else if !either.is_different() {
            return Some(Mark::unknown(
                "the equations differ one by one, but may have the same solutions",
            ));
        }
        let together = under(Connective::And).filter(|mark| {
            mark.is_equal()
                && self.is_possible(joined(these, Connective::And).unwrap_or(false.into()))
                    != Some(false)
        });
        together.map(|_| {
            Mark::unknown(
                "the equations differ one by one, but as systems they have the same solutions",
            )
        })
    }

    /// A list beside one tuple, or beside several while it gives one solution by names.
    fn list_and_tuple(&self, reference: &Phrase, answer: &Phrase) -> Option<Mark> {
        let is_tuple = |phrase: &Phrase| matches!(phrase, Phrase::Brackets(..));
        let (list, other, is_first) = match (reference, answer) {
            (Phrase::List(list), other)
                if !list.iter().any(is_tuple) && members(other).iter().any(is_tuple) =>
            {
                (list, other, true)
            }
            (other, Phrase::List(list))
                if !list.iter().any(is_tuple) && members(other).iter().any(is_tuple) =>
            {
                (list, other, false)
            }
            _ => return None,
        };
        let as_tuple = |entries: Vec<Phrase>| {
            let tuple = Phrase::Brackets(['⟨', '⟩'], entries);
            if is_first { self.compare(&tuple, other) } else { self.compare(other, &tuple) }
        };
        let mark = as_tuple(list.clone());
        if !is_record(list) {
            return mark.is_equal().then(|| {
                Mark::unknown(
                    "the entries are equal, but one of the two is a tuple and the other a list",
                )
            });
        }
        let mut sorted = list.clone();
        sorted.sort_by_key(|member| label_of(member).map(|label| label.name.clone()));
        Some(match as_tuple(sorted) {
            other if other.verdict == mark.verdict => mark,
            _ => Mark::unknown("it is not clear in which order the tuple gives the named values"),
        })
    }

    /// `counts` says that it may matter how often a member is given.
    pub(super) fn any_order(&self, these: &[Phrase], those: &[Phrase], counts: bool) -> Mark {
        if let ([this], [that]) = (these, those) {
            return self.compare(this, that);
        }
        let mut unused: Vec<&Phrase> = those.iter().collect();
        let mut unmatched = Vec::new();
        for this in these {
            match unused.iter().position(|that| self.compare(this, that).is_equal()) {
                Some(position) => drop(unused.remove(position)),
                None => unmatched.push(this),
            }
        }
        if unmatched.is_empty() && unused.is_empty() {
            return Mark::equal("the two have the same members");
        }
        let mut doubt = None;
        for (member, is_first) in
            unmatched.into_iter().map(|x| (x, true)).chain(unused.into_iter().map(|x| (x, false)))
        {
            let against = |other| {
                if is_first { self.compare(member, other) } else { self.compare(other, member) }
            };
            let marks: Vec<Mark> =
                if is_first { those } else { these }.iter().map(against).collect();
            if marks.iter().all(Mark::is_different) {
                let (own, [has, lacks]) = if is_first {
                    (these, ["reference", "answer"])
                } else {
                    (those, ["answer", "reference"])
                };
                let place = 1 + own
                    .iter()
                    .position(|other| std::ptr::eq(other, member))
                    .unwrap_or_default();
                let reason = format!("member {place} of the {has} is not in the {lacks}");
                let counterexample = marks
                    .first()
                    .filter(|first| marks.iter().all(|x| x.counterexample == first.counterexample));
                return Mark {
                    counterexample: counterexample
                        .map(|x| x.counterexample.clone())
                        .unwrap_or_default(),
                    ..Mark::different(reason)
                };
            } else if !marks.iter().any(Mark::is_equal) {
                doubt = marks.into_iter().find(|mark| !mark.is_different());
            }
        }
        doubt.unwrap_or_else(|| match counts {
            true => Mark::unknown("the two lists have the same members, but not as often"),
            false => Mark::equal("the two have the same members"),
        })
    }
}
