//! The table of built-in functions, which feeds calls, help, completion and the reference.

mod algebra;
mod calculus;
mod elementary;
mod infinities;
mod integers;
mod intervals;
mod leibniz;
mod lists;
mod logic;
mod output;
mod properties;
mod reals;
mod reserved;
mod special;
mod symbols;

pub(super) use reals::bound_argument;
pub(crate) use reserved::is_reserved;

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::Interpreter;
use super::calls::{count_of_arguments, wrong_count};
use crate::extended::PairFunction;
use crate::function::Function;
use crate::syntax::Expr;
use crate::value::Value;
use crate::value::{Eager, Property};
use crate::{Error, Result};

/// In the order of the reference.
static TOPICS: &[&Topic] = &[
    &elementary::POWERS,
    &elementary::CIRCULAR,
    &elementary::PARTS,
    &special::TOPIC,
    &integers::TOPIC,
    &properties::TOPIC,
    &output::TOPIC,
    &logic::TOPIC,
    &lists::TOPIC,
    &infinities::TOPIC,
    &calculus::TOPIC,
    &symbols::EXPRESSIONS,
    &symbols::CONDITIONS,
    &intervals::TOPIC,
    &algebra::NUMBERS,
    &algebra::POLYNOMIALS,
    &algebra::MATRICES,
    &calculus::EQUATIONS,
    &reals::TOPIC,
];

static BY_SPELLING: LazyLock<FxHashMap<&str, &Builtin>> = LazyLock::new(|| {
    Builtin::all()
        .flat_map(|builtin| builtin.spellings().map(move |spelling| (spelling, builtin)))
        .collect()
});

/// A group of built-in functions.
#[derive(Debug)]
pub struct Topic {
    pub(super) title: &'static str,
    pub(super) builtins: &'static [Builtin],
}

/// The description of a built-in function of the language.
///
/// ```
/// let log = exactum::Builtin::find("Ln").unwrap();
/// assert_eq!((log.name(), log.usage()), ("log", "log(x, [base])"));
/// ```
#[derive(Debug)]
pub struct Builtin {
    usage: &'static str,
    name: &'static str,
    least: usize,
    most: usize,
    aliases: &'static [&'static str],
    help: &'static str,
    example: (&'static str, &'static str),
    pub(super) run: Run,
}

/// How a call is carried out, once the count of its arguments is checked.
#[derive(Clone, Copy, Debug)]
pub(super) enum Run {
    Function(Function),
    Pair(PairFunction),
    Test(Property),
    /// On the values of the arguments.
    Eager(Eager),
    /// On the arguments as they are written.
    Lazy(fn(&mut Interpreter, &[Expr]) -> Result<Value>),
}

impl Topic {
    /// Every topic, in the order of the reference.
    pub fn all() -> impl Iterator<Item = &'static Topic> {
        TOPICS.iter().copied()
    }

    /// Its heading.
    pub fn title(&self) -> &'static str {
        self.title
    }

    /// Its functions.
    pub fn builtins(&self) -> &'static [Builtin] {
        self.builtins
    }
}

impl Builtin {
    /// `usage` gives the name and the count of arguments: in `f(a, [b], ...)`, `b` is optional and
    /// any number may follow. `example` is a script and its last answer.
    pub(super) const fn new(
        usage: &'static str,
        run: Run,
        help: &'static str,
        example: (&'static str, &'static str),
    ) -> Builtin {
        let bytes = usage.as_bytes();
        let mut position = 0;
        while bytes[position] != b'(' {
            position += 1;
        }
        let name = usage.split_at(position).0;
        let (mut least, mut most, mut at_start) = (0, 0, true);
        while position + 1 < bytes.len() {
            position += 1;
            match bytes[position] {
                b',' => at_start = true,
                b' ' | b')' => {}
                _ if !at_start => {}
                first => {
                    at_start = false;
                    most = if first == b'.' || most == usize::MAX { usize::MAX } else { most + 1 };
                    least += (first != b'.' && first != b'[') as usize;
                }
            }
        }
        Builtin { usage, name, least, most, aliases: &[], help, example, run }
    }

    pub(super) const fn or(self, aliases: &'static [&'static str]) -> Builtin {
        Builtin { aliases, ..self }
    }

    /// Every built-in function, topic by topic.
    pub fn all() -> impl Iterator<Item = &'static Builtin> {
        Topic::all().flat_map(Topic::builtins)
    }

    /// The function with this name or alias, in any letter case.
    pub fn find(name: &str) -> Option<&'static Builtin> {
        Builtin::spelled(name).or_else(|| Builtin::spelled(&name.to_ascii_lowercase()))
    }

    pub(super) fn spelled(name: &str) -> Option<&'static Builtin> {
        BY_SPELLING.get(name).copied()
    }

    /// Its name.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Its name, then its aliases.
    pub fn spellings(&self) -> impl Iterator<Item = &'static str> + use<> {
        std::iter::once(self.name).chain(self.aliases.iter().copied())
    }

    /// A call with named arguments, the optional ones in square brackets.
    pub fn usage(&self) -> &'static str {
        self.usage
    }

    /// What it does, in one line.
    pub fn help(&self) -> &'static str {
        self.help
    }

    /// A script that uses it, and the last answer of that script.
    pub fn example(&self) -> (&'static str, &'static str) {
        self.example
    }

    pub(super) fn check_count(&self, given: usize) -> Result<()> {
        let wanted = match (self.least, self.most) {
            (least, most) if (least..=most).contains(&given) => return Ok(()),
            (least, usize::MAX) => format!("at least {}", count_of_arguments(least)),
            (least, most) if least == most => count_of_arguments(least),
            (least, most) if least + 1 == most => format!("{least} or {most} arguments"),
            (least, most) => format!("{least} to {most} arguments"),
        };
        let error = wrong_count(self.usage, &wanted, given);
        Err(match super::advice::in_place_of(self.name) {
            Some(advice) => Error::domain(format!("{error}; {advice}")),
            None => error,
        })
    }
}

/// The meaning of an argument that is one of a few words, such as `up` or `down`.
pub(super) fn option<T: Copy>(argument: &Expr, choices: &[(&str, T)]) -> Result<T> {
    let word = argument.as_name().map_or("", |name| name);
    let choice = choices.iter().find(|(known, _)| known.eq_ignore_ascii_case(word));
    choice.map(|(_, meaning)| *meaning).ok_or_else(|| {
        let words: Vec<String> = choices.iter().map(|(known, _)| format!("`{known}`")).collect();
        Error::domain(format!("this argument must be one of {}", words.join(", ")))
            .at(argument.span.range())
    })
}

/// The name that an argument binds, such as the `k` of `sum(k^2, k, 1, 3)`.
pub(super) fn bound_name(argument: &Expr) -> Result<&crate::syntax::Name> {
    argument
        .as_name()
        .ok_or_else(|| Error::domain("this argument must be a name").at(argument.span.range()))
}
