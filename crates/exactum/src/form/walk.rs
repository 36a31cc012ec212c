//! A printed form as a tree, for programs that translate it.

use super::Form;
use crate::limits;

/// A node of the printed form of an [`Answer`](crate::Answer), with what was made of its operands.
#[derive(Debug)]

pub enum Part<'a, T> {
    /// Digits with no sign, perhaps with a point and an exponent.
    Numeral(&'a str),
    /// A constant, a symbol or a word.
    Name(&'a str),
    /// A function by its name, or one of these:
    /// - `+`, `*`, `and`, `or` and `list`, with any number of operands;
    /// - `-` and `not`, with one;
    /// - `/`, `^` and the six comparisons, with two;
    /// - `congruent`, with the two sides and the modulus;
    /// - `cases`, with conditions and values in turn, where the last condition may be `else`;
    /// - `matrix`, with a `list` for each row.
    Call(&'a str, Vec<T>),
}

impl Form {
    /// Calls `make` on each node, after its operands.
    pub(crate) fn fold<T>(&self, make: &mut impl FnMut(Part<'_, T>) -> T) -> T {
        let (head, operands) = limits::deeper(|| match self {
            Form::Numeral(_) | Form::Name(_) => ("", Vec::new()),
            Form::Call(name, all) => (&**name, fold_all(all, make)),
            Form::Power(base, exponent) => ("^", fold_all([&**base, exponent], make)),
            Form::Product(all) => ("*", fold_all(all, make)),
            Form::Quotient(top, bottom) => ("/", fold_all([&**top, bottom], make)),
            Form::Negative(operand) => ("-", vec![operand.fold(make)]),
            Form::Sum(all) => ("+", fold_all(all, make)),
            Form::List(all) => ("list", fold_all(all, make)),
            Form::Comparison(first, rest) => {
                let lefts = std::iter::once(&**first).chain(rest.iter().map(|link| &link.1));
                if let [(relation, right)] = &rest[..] {
                    return (relation.symbol(), fold_all([&**first, right], make));
                }
                let links = lefts.zip(rest).map(|(left, (relation, right))| {
                    let sides = fold_all([left, right], make);
                    make(Part::Call(relation.symbol(), sides))
                });
                ("and", links.collect())
            }
            Form::Congruence(all) => ("congruent", fold_all(&**all, make)),
            Form::Not(operand) => ("not", vec![operand.fold(make)]),
            Form::And(all) => ("and", fold_all(all, make)),
            Form::Or(all) => ("or", fold_all(all, make)),
            Form::Cases(arms) => {
                ("cases", fold_all(arms.iter().flat_map(|arm| [&arm.0, &arm.1]), make))
            }
            Form::Matrix(rows) => {
                let rows = rows.iter().map(|row| {
                    let entries = fold_all(row, make);
                    make(Part::Call("list", entries))
                });
                ("matrix", rows.collect())
            }
        });
        make(match self {
            Form::Numeral(digits) => Part::Numeral(digits),
            Form::Name(name) => Part::Name(name),
            _ => Part::Call(head, operands),
        })
    }
}

fn fold_all<'a, T>(
    forms: impl IntoIterator<Item = &'a Form>,
    make: &mut impl FnMut(Part<'_, T>) -> T,
) -> Vec<T> {
    forms.into_iter().map(|form| form.fold(make)).collect()
}
