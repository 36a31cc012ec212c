//! A verdict from the verdicts on each way of reading the two texts.

use super::judge::Judge;
use super::{Mark, Marker, Verdict, shape};
use crate::Error;
use crate::syntax::latex::{self, Choice, Choices, Findings, Reading};

/// How the other reading of a choice counts.
#[derive(Clone, Copy, PartialEq)]
enum Weight {
    /// Neither reading can be ruled out, so they must agree.
    Open,
    /// Both are ordinary, and the one that fits the other side is taken.
    Fitting,
    /// It is not the reading of the rules, but if it fits then the two are not called different.
    Suspected,
}

/// The earlier ones are settled last. Each has the words for its two readings.
const CHOICES: [(Choice, Weight, [&str; 2]); 15] = [
    (
        Choice::DecimalComma,
        Weight::Suspected,
        ["", "the comma is a decimal point, as the option for decimal commas has it"],
    ),
    (
        Choice::UnitAsSymbols,
        Weight::Suspected,
        [
            "",
            r"the letters after a number are a unit on both sides, or on neither; write a unit in `\text`",
        ],
    ),
    (
        Choice::RealPower,
        Weight::Suspected,
        ["", "the power of a negative number is the real root, not the principal one"],
    ),
    (
        Choice::Calls,
        Weight::Open,
        ["a letter before a bracket as a factor", "a letter before a bracket as a function"],
    ),
    (Choice::TightSlash, Weight::Open, ["`/` reaching one factor", "`/` reaching further"]),
    (
        Choice::ShortArgument,
        Weight::Open,
        ["a long argument of a function", "a short argument of a function"],
    ),
    (Choice::FractionAsFactor, Weight::Open, ["a mixed number", "a product with a fraction"]),
    (Choice::LongRadicand, Weight::Open, ["one digit under a root", "all digits under a root"]),
    (Choice::SplitCommas, Weight::Fitting, ["commas between thousands", "commas between entries"]),
    (Choice::JoinCommas, Weight::Fitting, ["commas between entries", "commas between thousands"]),
    (Choice::Scientific, Weight::Fitting, ["`e` as the constant", "`e` as a power of ten"]),
    (Choice::LinkedSigns, Weight::Fitting, ["each sign free", "the signs taken together"]),
    (Choice::Combinations, Weight::Fitting, ["`C` as a symbol", "`C` as a binomial coefficient"]),
    (Choice::PercentAsUnit, Weight::Fitting, ["`%` as a hundredth", "`%` as a unit"]),
    (Choice::DegreesAsUnit, Weight::Fitting, ["degrees in radians", "degrees as a unit"]),
];

struct Pair<'a> {
    marker: &'a Marker,
    texts: [&'a str; 2],
}

/// The mark under one reading, and the choices that each side met.
type Trial = (Mark, [Findings; 2]);

pub(super) fn mark(marker: &Marker, texts: [&str; 2]) -> Mark {
    let (pair, none) = (Pair { marker, texts }, Choices::default());
    let choices = if marker.decimal_comma { none.with(Choice::DecimalComma) } else { none };
    pair.settle(choices, 0, &pair.trial(choices))
}

fn unreadable(side: &str, text: &str, error: &Error) -> Mark {
    let before = error.span().and_then(|span| text.get(..span.start)).unwrap_or_default();
    let reason = match text.trim().is_empty() {
        true => format!("the {side} is empty"),
        false => {
            format!("the {side} cannot be read at column {}: {error}", before.chars().count() + 1)
        }
    };
    Mark::new(Verdict::Unreadable, reason)
}

impl Pair<'_> {
    fn trial(&self, choices: Choices) -> Trial {
        let reading = Reading { is_answer: true, choices };
        let [(reference, first), (answer, second)] =
            self.texts.map(|text| latex::read(text, reading));
        let mut mark = match (reference, answer) {
            (Err(error), _) => unreadable("reference", self.texts[0], &error),
            (_, Err(error)) => unreadable("answer", self.texts[1], &error),
            (Ok(reference), Ok(answer)) => {
                let functions = [&first.functions[..], &second.functions].concat();
                let [reference, answer] = [reference, answer].map(shape::normal);
                match self.texts[0].trim() == self.texts[1].trim() {
                    true => Mark::equal("the two texts are the same"),
                    false => Judge::new(self.marker, &functions).compare(&reference, &answer),
                }
            }
        };
        if mark.verdict != Verdict::Unreadable
            && (first.has_approximation || second.has_approximation)
        {
            mark = mark.noting(r"leaving aside what follows `\approx`");
        }
        (mark, [first, second])
    }

    /// The mark once the choices from number `next` on are settled. `trial` takes none of those.
    fn settle(&self, choices: Choices, next: usize, trial: &Trial) -> Mark {
        let findings = &trial.1;
        let is_met =
            |choice| !choices.has(choice) && findings.iter().any(|side| side.met.has(choice));
        let Some(number) = (next..CHOICES.len()).find(|&number| is_met(CHOICES[number].0)) else {
            return trial.0.clone();
        };
        let (choice, mut weight, words) = CHOICES[number];
        let first = self.settle(choices, number + 1, trial);
        // `100,200` and `200,100` give each other no hint.
        if choice == Choice::SplitCommas
            && findings.iter().all(|side| side.met.has(choice))
            && !first.is_equal()
        {
            weight = Weight::Open;
        }
        let is_settled = match weight {
            // A product is one of the things that a function may be.
            _ if choice == Choice::Calls => {
                first.is_different() || findings.iter().any(|side| side.has_bare_function_letter)
            }
            _ if choice == Choice::DecimalComma
                && findings.iter().all(|side| side.met.has(choice)) =>
            {
                true
            }
            Weight::Open => false,
            Weight::Fitting => first.is_equal(),
            Weight::Suspected => matches!(first.verdict, Verdict::Equal | Verdict::Unknown),
        };
        let under = |mark: Mark, reading: usize| mark.noting(&format!("with {}", words[reading]));
        if is_settled {
            return if weight == Weight::Fitting { under(first, 0) } else { first };
        }
        let other = choices.with(choice);
        let second = self.settle(other, number + 1, &self.trial(other));
        match (weight, first.verdict, second.verdict) {
            (_, _, Verdict::Unreadable) => first,
            (Weight::Suspected, _, Verdict::Equal)
                if choice != Choice::UnitAsSymbols || first.is_different() =>
            {
                Mark::unknown(format!("the two are equal only if {}", words[1]))
            }
            (Weight::Suspected, Verdict::Unreadable, _)
                if choice == Choice::UnitAsSymbols && second.is_equal() =>
            {
                second
            }
            (Weight::Suspected, ..) => first,
            (_, Verdict::Unreadable, _) | (Weight::Fitting, _, Verdict::Equal) => under(second, 1),
            (_, Verdict::Unknown, _) => first,
            (_, _, Verdict::Unknown) => under(second, 1),
            (_, this, that) if this == that => first,
            (_, this, that) => Mark::unknown(format!(
                "the two are {this} with {}, but {that} with {}",
                words[0], words[1]
            )),
        }
    }
}
