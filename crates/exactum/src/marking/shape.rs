//! The forms that answers are compared in. Names are set apart from values, and lists are flat.

use std::collections::BTreeSet;

use crate::form::Relation;
use crate::syntax::latex::{Label, Phrase, is_constant};
use crate::syntax::{Connective, Expr, Name};

const NUMBERS: &str = "zero one two three four five six seven eight nine ten eleven twelve";

pub(super) fn symbols(expr: &Expr) -> BTreeSet<Name> {
    let mut names = expr.free_names();
    names.retain(|name| !is_constant(name));
    names
}

/// The name without its index.
pub(super) fn stem(name: &str) -> &str {
    name.split_once('_')
        .filter(|(_, index)| index.parse::<u8>().is_ok())
        .map_or(name, |(stem, _)| stem)
}

pub(super) fn label_of(phrase: &Phrase) -> Option<&Label> {
    if let Phrase::Named(label, _) = phrase { Some(label) } else { None }
}

/// The sides, if it is one equation or a chain of them.
pub(super) fn sides(phrase: &Phrase) -> Option<Vec<&Phrase>> {
    let Phrase::Comparison(first, rest) = phrase else { return None };
    let is_equation = rest.iter().all(|(relation, _)| *relation == Relation::Equal);
    is_equation
        .then(|| std::iter::once(&**first).chain(rest.iter().map(|(_, side)| side)).collect())
}

pub(super) fn is_condition(phrase: &Phrase) -> bool {
    match phrase {
        Phrase::Comparison(..) | Phrase::Member(_) | Phrase::Logic(..) | Phrase::Claim(_) => true,
        Phrase::List(members) => members.iter().any(is_condition),
        _ => false,
    }
}

/// `e` and `i` count, since no one writes an equation to define them.
fn as_name(phrase: &Phrase) -> Option<Name> {
    let Phrase::Value(value) = phrase else { return None };
    value.as_name().filter(|name| name.len() == 1 || !is_constant(name)).cloned()
}

pub(super) fn normal(phrase: Phrase) -> Phrase {
    let each = |parts: Vec<Phrase>| parts.into_iter().map(normal).collect::<Vec<_>>();
    match phrase {
        Phrase::Words(words) => meaning(words),
        Phrase::Brackets(ends, entries) => Phrase::Brackets(ends, each(entries)),
        Phrase::Set(members) => Phrase::Set(flat(each(members))),
        Phrase::Named(label, value) => named(label, normal(*value)),
        Phrase::List(_) | Phrase::Logic(..) => listed(phrase),
        Phrase::Builder(name, conditions)
            if super::families::has_integer_besides(&conditions, &name) =>
        {
            normal(*conditions)
        }
        Phrase::Member(pair) if matches!(&pair[1], Phrase::Set(members) if !members.is_empty()) => {
            let [names, set] = pair.as_ref().clone();
            assigned(&names, normal(set)).unwrap_or(Phrase::Member(pair))
        }
        Phrase::Comparison(..) => equation(&phrase).unwrap_or(phrase),
        other => other,
    }
}

/// The words that have a meaning in mathematics.
fn meaning(words: String) -> Phrase {
    match words.trim_start_matches("the ").trim_end_matches('s') {
        "no solution" | "no real solution" | "empty set" => Phrase::Set(Vec::new()),
        "all real number" | "all real" | "real number" => Phrase::Numbers('ℝ'),
        "dne" => Phrase::Words("does not exist".into()),
        _ => match NUMBERS.split(' ').position(|number| number == words) {
            Some(number) => Phrase::Value(Expr::from(number as i64)),
            None => Phrase::Words(words),
        },
    }
}

fn named(label: Label, value: Phrase) -> Phrase {
    let each =
        |members: Vec<Phrase>| members.into_iter().map(|x| named(label.clone(), x)).collect();
    match value {
        Phrase::List(members) => Phrase::List(each(members)),
        Phrase::Set(members) if !members.is_empty() => Phrase::Set(each(members)),
        value => Phrase::Named(label, Box::new(value)),
    }
}

/// `x = value`, or `(x, y) = (1, 2)` as `(x = 1, y = 2)`.
fn assigned(names: &Phrase, value: Phrase) -> Option<Phrase> {
    let each = |members: Vec<Phrase>| {
        members.into_iter().map(|x| assigned(names, x)).collect::<Option<_>>()
    };
    Some(match (names, value) {
        (Phrase::Brackets(_, names), Phrase::Brackets(_, values))
            if names.len() == values.len() =>
        {
            let entries = names.iter().zip(values).map(|(name, value)| assigned(name, value));
            Phrase::Brackets(['⟨', '⟩'], entries.collect::<Option<_>>()?)
        }
        (Phrase::Brackets(..), Phrase::List(members)) => Phrase::List(each(members)?),
        (Phrase::Brackets(..), Phrase::Set(members)) => Phrase::Set(each(members)?),
        (_, value) => {
            let name = as_name(names)?;
            // `x = 2x - 1` is to be solved.
            if value.as_value().is_some_and(|value| value.free_names().contains(&name)) {
                return None;
            }
            named(Label { name, parameters: Vec::new() }, value)
        }
    })
}

/// An equation that only names a value.
fn equation(phrase: &Phrase) -> Option<Phrase> {
    let mut sides = sides(phrase)?;
    let is_symbol = |side: &Phrase| as_name(side).is_some_and(|name| !is_constant(&name));
    if as_name(sides[0]).is_none() && sides.last().is_some_and(|last| is_symbol(last)) {
        sides.reverse();
    }
    let count = 1 + sides[1..sides.len() - 1].iter().take_while(|side| is_symbol(side)).count();
    let (names, values) = sides.split_at(count);
    let value = match values {
        [only] => normal((*only).clone()),
        _ => {
            let rest = values[1..].iter().map(|side| (Relation::Equal, (*side).clone()));
            Phrase::Comparison(Box::new(values[0].clone()), rest.collect())
        }
    };
    let mut all =
        names.iter().map(|name| assigned(name, value.clone())).collect::<Option<Vec<_>>>()?;
    if all.len() == 1 { all.pop() } else { Some(Phrase::List(flat(all))) }
}

fn flat(members: Vec<Phrase>) -> Vec<Phrase> {
    let parts = |member| if let Phrase::List(parts) = member { parts } else { vec![member] };
    members.into_iter().flat_map(parts).collect()
}

/// The members between commas, "and" and "or". Says whether an "or" was among those.
fn gather(phrase: Phrase, members: &mut Vec<Phrase>) -> bool {
    let is_or = matches!(phrase, Phrase::Logic(Connective::Or, _));
    match phrase {
        Phrase::List(parts) | Phrase::Logic(_, parts) => {
            parts.into_iter().fold(is_or, |has_or, part| gather(part, members) | has_or)
        }
        other => {
            members.extend(flat(vec![normal(other)]));
            false
        }
    }
}

fn listed(phrase: Phrase) -> Phrase {
    let mut members = Vec::new();
    let has_or = gather(phrase.clone(), &mut members);
    let has_logic = match &phrase {
        Phrase::List(parts) => parts.iter().any(|part| matches!(part, Phrase::Logic(..))),
        _ => true,
    };
    let is_plain = |member: &Phrase| {
        !is_condition(member)
            || sides(member).is_some()
            || super::families::integer(member).is_some()
    };
    if has_logic && !members.iter().all(is_plain) {
        return phrase;
    }
    spread_names(&mut members);
    let stems: BTreeSet<&str> =
        members.iter().filter_map(label_of).map(|x| stem(&x.name)).collect();
    let has_stems = stems.len() > 1;
    match solutions(&members) {
        Some(tuples) => Phrase::List(tuples),
        None if has_or && has_stems => phrase,
        None => Phrase::List(members),
    }
}

/// In `n = 2, 3, 4` the name goes on to the values after it, and so does `(x, y) =`.
fn spread_names(members: &mut [Phrase]) {
    for index in 1..members.len() {
        let (before, member) = (&members[index - 1], &members[index]);
        let spread = |before: &Phrase, member: &Phrase| {
            let is_bare = label_of(member).is_none() && !is_condition(member);
            label_of(before).filter(|_| is_bare).map(|label| named(label.clone(), member.clone()))
        };
        let whole = match (before, member) {
            (Phrase::Brackets(ends, names), Phrase::Brackets(_, values))
                if names.len() == values.len() =>
            {
                let entries = names.iter().zip(values).map(|(name, value)| spread(name, value));
                entries.collect::<Option<_>>().map(|entries| Phrase::Brackets(*ends, entries))
            }
            _ => spread(before, member),
        };
        if let Some(whole) = whole {
            members[index] = whole;
        }
    }
}

/// `x = 1, y = 2 or x = 2, y = 1` as two tuples.
fn solutions(members: &[Phrase]) -> Option<Vec<Phrase>> {
    let names = |members: &[Phrase]| -> Option<BTreeSet<Name>> {
        members.iter().map(|member| Some(label_of(member)?.name.clone())).collect()
    };
    let all = names(members).filter(|all| (2..members.len()).contains(&all.len()))?;
    let tuple = |chunk: &[Phrase]| {
        (names(chunk)? == all).then(|| Phrase::Brackets(['⟨', '⟩'], chunk.to_vec()))
    };
    members.chunks(all.len()).map(tuple).collect()
}
