//! Which rule two answers are compared by, and the rules for words, units, tuples and matrices.

use super::Mark;
use super::equations::as_equation;
use super::judge::Judge;
use super::sets::is_region;
use super::shape::{label_of, sides, symbols};
use crate::form::Operator::{Divide, Multiply};
use crate::form::Relation::Greater;
use crate::limits;
use crate::syntax::latex::Phrase;
use crate::syntax::{Expr, Node};
use crate::value::Value;

pub(super) fn other_kinds(reference: &Phrase, answer: &Phrase) -> Mark {
    let [this, that] = [reference, answer].map(Phrase::description);
    Mark::different(format!("the reference is {this}, but the answer is {that}"))
}

/// The letters of a product that is nothing else.
fn letters(value: &Expr) -> Option<String> {
    let letter = |factor: &Expr| {
        let name = factor.as_name()?.trim_end_matches('_');
        (name.chars().count() == 1 || name == "pi").then(|| name.to_string())
    };
    match &value.node {
        Node::Chain(first, rest) if rest.iter().all(|(operator, _)| *operator == Multiply) => {
            std::iter::once(&**first)
                .chain(rest.iter().map(|(_, factor)| factor))
                .map(letter)
                .collect()
        }
        _ => letter(value),
    }
}

fn words(these: &str, other: &Phrase, kinds: impl FnOnce() -> Mark) -> Mark {
    let spelled = match other {
        Phrase::Words(those) => Some(those.clone()),
        _ => other.as_value().and_then(letters).map(|letters| letters.to_lowercase()),
    };
    let squeezed = |text: &str| text.chars().filter(|c| *c != ' ').collect::<Vec<_>>();
    let sorted = |text: &str| {
        let mut letters = squeezed(text);
        letters.sort_unstable();
        letters
    };
    let is_sentence = |text: &str| text.split(' ').count() > 2;
    // As in "5 or more".
    let is_vague = matches!(these, "more" | "less" | "fewer" | "greater" | "above" | "below");
    let is_nothing = matches!(these, "none" | "undefined") && other.as_value().is_none();
    match spelled {
        Some(those) if squeezed(these) == squeezed(&those) => {
            Mark::equal("the two are the same words")
        }
        Some(those) if other.as_value().is_some() && sorted(these) == sorted(&those) => {
            Mark::unknown("the letters differ as words, but not as a product")
        }
        Some(those) if is_sentence(these) == is_sentence(&those) => {
            Mark::different("the two are different words")
        }
        _ if these.contains(' ') || is_vague || matches!(other, Phrase::Words(_)) || is_nothing => {
            Mark::unknown("one of the two is a phrase, whose meaning is not known")
        }
        _ => kinds(),
    }
}

impl Judge<'_> {
    pub(super) fn compare(&self, reference: &Phrase, answer: &Phrase) -> Mark {
        limits::tick(1);
        limits::deeper(|| self.by_shapes(reference, answer))
    }

    fn by_shapes(&self, reference: &Phrase, answer: &Phrase) -> Mark {
        use Phrase::{Brackets, List, Named, Ratio, Set, Words};
        let both = [reference, answer];
        let is_equation = |side: &Phrase| sides(side).is_some();
        match (reference, answer) {
            (Words(these), other) | (other, Words(these))
                if !matches!(other, Named(..) | List(_)) =>
            {
                words(these, other, || other_kinds(reference, answer))
            }
            (List(_) | Set(_), _) | (_, List(_) | Set(_)) => self.collections(reference, answer),
            (Named(this, a), Named(that, b)) => self.named(both, [this, that], [a, b]),
            _ if both.iter().all(|side| is_equation(side) || label_of(side).is_some()) => {
                match (as_equation(reference), as_equation(answer)) {
                    (Some(this), Some(that))
                        if both.iter().all(|x| is_equation(x))
                            || [&this, &that]
                                .iter()
                                .all(|x| x.iter().any(|side| !symbols(side).is_empty())) =>
                    {
                        self.equations(&this, &that)
                    }
                    _ => self.without_names(reference, answer),
                }
            }
            (Brackets(..), Brackets(..)) => self.brackets(reference, answer),
            _ if both.iter().any(|side| is_region(side) && !is_equation(side)) => {
                self.sets(reference, answer)
            }
            (Named(_, value), _) => self.compare(value, answer),
            (_, Named(_, value)) => self.compare(reference, value),
            _ if both.into_iter().any(is_equation) => {
                let solutions = || self.sets(reference, answer);
                match (sides(reference), sides(answer)) {
                    (Some(sides), _) => self.equation_and_value(
                        &sides,
                        |side| self.compare(side, answer),
                        solutions,
                    ),
                    (_, sides) => self.equation_and_value(
                        &sides.unwrap_or_default(),
                        |side| self.compare(reference, side),
                        solutions,
                    ),
                }
            }
            (Ratio(these), Ratio(those)) => self.ratios(these, those),
            (Ratio(_), _) | (_, Ratio(_)) => {
                match both.map(|side| (side.to_expr(), matches!(side, Brackets(..)))) {
                    [(Ok(this), false), (Ok(that), false)] => {
                        self.values(&this, &that).noting("with the ratio as a quotient")
                    }
                    _ => other_kinds(reference, answer),
                }
            }
            _ => self
                .matrices(reference, answer)
                .unwrap_or_else(|| self.quantities(reference, answer)),
        }
    }

    /// Chains of equations, or an equation beside a name that is no symbol.
    fn without_names(&self, reference: &Phrase, answer: &Phrase) -> Mark {
        let mark = match (reference, answer) {
            (Phrase::Named(_, value), _) => self.compare(value, answer),
            (_, Phrase::Named(_, value)) => self.compare(reference, value),
            _ => return self.sets(reference, answer),
        };
        if mark.is_equal() {
            mark
        } else {
            Mark::unknown("a named value is not compared with such an equation")
        }
    }

    fn quantities(&self, reference: &Phrase, answer: &Phrase) -> Mark {
        let (Some(a), Some(b)) = (reference.as_value(), answer.as_value()) else {
            return other_kinds(reference, answer);
        };
        let mark = self.values(a, b);
        if let (Phrase::Quantity(_, this), Phrase::Quantity(_, that)) = (reference, answer)
            && this != that
        {
            let reason = format!("the units differ, `{this}` and `{that}`, and none is converted");
            let is_sure = mark.is_different() || (this.is_known() && that.is_known());
            return if is_sure { Mark::different(reason) } else { Mark::unknown(reason) };
        }
        let is_name = |(a, b): (String, String)| {
            a.len() > 2 && a.get(1..) == b.get(1..) && a.eq_ignore_ascii_case(&b)
        };
        if mark.is_different() && letters(a).zip(letters(b)).is_some_and(is_name) {
            return Mark::unknown("the letters differ as a product, but not as words");
        }
        let is_reordered = |(a, b): (String, String)| {
            a != b && a.len() > 2 && a.bytes().all(|c| c.is_ascii_uppercase())
        };
        if mark.is_equal() && letters(a).zip(letters(b)).is_some_and(is_reordered) {
            return Mark::unknown("the letters are equal as a product, but not as a sequence");
        }
        mark
    }

    fn ratios(&self, these: &[Expr], those: &[Expr]) -> Mark {
        let shares = |terms: &[Expr]| -> Vec<Phrase> {
            let share = |term: &Expr| {
                Phrase::Value(term.clone().then(Divide, terms[terms.len() - 1].clone()))
            };
            terms.iter().map(share).collect()
        };
        let plain = |terms: &[Expr]| terms.iter().cloned().map(Phrase::Value).collect::<Vec<_>>();
        let is_time = |terms: &[Expr]| {
            let parts: Vec<_> = terms.iter().map(|term| term.as_rational()?.to_i64()).collect();
            matches!(parts[..], [Some(0..=24), Some(0 | 10..60)])
        };
        let mark = self.in_order(&plain(these), &plain(those));
        match self.in_order(&shares(these), &shares(those)) {
            _ if mark.is_equal() => mark,
            other if other.is_equal() && is_time(these) && is_time(those) => {
                Mark::unknown("the two are equal as ratios, but not as times of day")
            }
            other if other.is_equal() => Mark::equal("the two ratios are equal"),
            other => other,
        }
    }

    fn in_order(&self, these: &[Phrase], those: &[Phrase]) -> Mark {
        if these.len() != those.len() {
            return Mark::different(format!(
                "the reference has {} entries, but the answer {}",
                these.len(),
                those.len()
            ));
        }
        let mut found = Mark::equal("the entries are equal in order");
        for (place, (this, that)) in (1..).zip(these.iter().zip(those)) {
            let mark = self.compare(this, that);
            if mark.is_different() {
                return mark.prefixed(&format!("in entry {place}"));
            } else if !mark.is_equal() {
                found = mark.prefixed(&format!("in entry {place}"));
            }
        }
        found
    }

    fn brackets(&self, reference: &Phrase, answer: &Phrase) -> Mark {
        let (Phrase::Brackets(a, these), Phrase::Brackets(b, those)) = (reference, answer) else {
            return other_kinds(reference, answer);
        };
        if these.iter().chain(those).all(|entry| label_of(entry).is_some()) && !these.is_empty() {
            return self.any_order(these, those, true);
        }
        let mark = self.in_order(these, those);
        let intervals = reference.as_interval().zip(answer.as_interval());
        let is_sure = reference.is_surely_interval() || answer.is_surely_interval();
        match intervals {
            None if is_sure => other_kinds(reference, answer),
            Some(([(lower, _), (upper, _)], _)) if a != b => {
                let falls = self.holds(&lower.clone().is(Greater, upper.clone())) == Some(true);
                if !is_sure && (falls || mark.is_different()) {
                    mark
                } else {
                    self.sets(reference, answer)
                }
            }
            _ => mark,
        }
    }

    /// The rows, if it is a matrix.
    fn rows(&self, phrase: &Phrase) -> Option<Vec<Vec<Phrase>>> {
        let value = phrase.as_value().filter(|value| value.calls("matrix"))?;
        if let Node::Call(name, arguments) = &value.node
            && &**name == "matrix"
            && let Node::List(rows) = &arguments[0].node
        {
            let row = |row: &Expr| row.parts().into_iter().cloned().map(Phrase::Value).collect();
            return Some(rows.iter().map(row).collect());
        }
        let Value::Matrix(matrix) = self.value(value).ok()? else { return None };
        let entry = |row: usize, column: usize| {
            let place = [row, column].map(|k| Expr::from(k as i64));
            Phrase::Value(Node::Index(Box::new(value.clone()), place.into()).into())
        };
        let (height, width) = (matrix.rows(), matrix.columns());
        Some(
            (1..=height)
                .map(|row| (1..=width).map(|column| entry(row, column)).collect())
                .collect(),
        )
    }

    fn matrices(&self, reference: &Phrase, answer: &Phrase) -> Option<Mark> {
        let tuple = |entries| Phrase::Brackets(['⟨', '⟩'], entries);
        // Beside a flat tuple, a row and a column are both vectors.
        let like = |rows: Vec<Vec<Phrase>>, other: &Phrase| {
            let is_flat = matches!(other, Phrase::Brackets(_, entries) if entries.iter().all(|x| x.as_value().is_some()));
            match is_flat && (rows.len() == 1 || rows[0].len() == 1) {
                true => tuple(rows.concat()),
                false => tuple(rows.into_iter().map(tuple).collect()),
            }
        };
        Some(match (self.rows(reference), self.rows(answer)) {
            (None, None) => return None,
            (Some(these), Some(those)) => {
                let [a, b] =
                    [&these, &those].map(|rows| format!("{} by {}", rows.len(), rows[0].len()));
                match a == b {
                    true => self.in_order(&these.concat(), &those.concat()),
                    false => Mark::different(format!("the reference is {a}, but the answer {b}")),
                }
            }
            (Some(_), None) | (None, Some(_))
                if reference.as_value().is_some() && answer.as_value().is_some() =>
            {
                let [a, b] = [reference, answer].map(|side| {
                    side.as_value().is_some_and(|x| x.calls("matrix") || !symbols(x).is_empty())
                });
                match a && b {
                    true => Mark::unknown("only one of the two is known to be a matrix"),
                    false => Mark::different("only one of the two is a matrix"),
                }
            }
            (Some(rows), None) => self.compare(&like(rows, answer), answer),
            (None, Some(rows)) => self.compare(reference, &like(rows, reference)),
        })
    }
}
