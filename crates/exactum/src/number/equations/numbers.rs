//! The equations at numbers.

use rustc_hash::FxHashMap;

use super::{Call, Fact, Term, Terms, normalized};
use crate::Result;
use crate::function::{Function, Head};
use crate::number::atom::{Atom, Kind};
use crate::number::decide::gamma_fractions::dependent_values;
use crate::number::functions::power::leans_left;
use crate::number::rewrite::Replacement;
use crate::number::special::Plain;
use crate::number::{Number, integer_relations};
use crate::ring::Rational;

impl Number {
    /// An equal number in which no functional equation relates the special functions.
    pub(in crate::number) fn by_functional_equations(&self) -> Result<Number> {
        let number = normalized(&mut Plain, self)?;
        let fraction = |atom: Atom| {
            let z = atom.argument_of(Function::Gamma)?.as_rational()?.clone();
            z.split().0.is_zero().then_some((atom, z))
        };
        let fractions: Vec<_> = number.tower().into_iter().filter_map(fraction).collect();
        let values = (fractions.len() > 1).then(|| dependent_values(fractions));
        Replacement::apply(&number, values.flatten().unwrap_or_default())
    }

    fn special_calls(&self) -> impl Iterator<Item = (Atom, Head)> {
        self.tower().into_iter().filter_map(|atom| {
            let head = match atom.kind() {
                Kind::Call(function, _) if function.record().is_special => {
                    Head::Function(*function)
                }
                Kind::Member(family, _) => Head::Family(*family),
                _ => return None,
            };
            Some((atom, head))
        })
    }
}

impl Term for Number {
    fn as_number(&self) -> Option<&Number> {
        Some(self)
    }
}

impl Terms for Plain {
    fn calls(&self, e: &Number) -> Vec<Call<Number>> {
        e.special_calls()
            .map(|(atom, head)| Call { head, arguments: atom.kind().arguments().to_vec() })
            .collect()
    }

    fn replaced(&mut self, e: &Number, values: Vec<Option<Number>>) -> Result<Number> {
        let pairs =
            e.special_calls().zip(values).filter_map(|((atom, _), value)| Some((atom, value?)));
        Replacement::apply(e, pairs.collect::<FxHashMap<_, _>>())
    }

    fn proves(&self, v: &Number, fact: Fact) -> bool {
        match fact {
            Fact::Positive => v.sign().is_ok_and(|sign| sign.is_gt()),
            Fact::Nonnegative => v.sign().is_ok_and(|sign| sign.is_ge()),
            Fact::Nonzero => v.is_zero().is_false(),
            Fact::NotInteger => v.is_integer().is_false(),
        }
    }

    fn are_identical(&self, a: &Number, b: &Number) -> bool {
        a.identical(b)
    }

    fn are_equal(&self, a: &Number, b: &Number) -> bool {
        a.equals(b).is_true()
    }

    fn are_independent(&self, _: &Number, _: &Number) -> bool {
        true
    }

    fn leans_left(&self, v: &Number) -> bool {
        v.direction().is_some_and(|ball| leans_left(&ball))
    }

    fn rational(&self, v: &Number) -> Option<Rational> {
        v.to_rational()
    }

    fn slope(&self, z: &Number, first: &Number) -> Option<Rational> {
        let bits = 128 + 2 * z.height().max(first.height()).min(1024);
        let relations =
            integer_relations(&[z.enclosure(2 * bits), first.enclosure(2 * bits), 1.into()], bits);
        let row = relations.iter().find(|row| !row[0].is_zero() && !row[1].is_zero())?;
        let [slope, offset] = [&row[1], &row[2]].map(|entry| Rational::new(-entry, row[0].clone()));
        self.are_equal(z, &(first.scaled(&slope) + Number::from(offset))).then_some(slope)
    }

    fn integer(&self, v: Number) -> Result<Number> {
        v.known_integer()
    }
}
