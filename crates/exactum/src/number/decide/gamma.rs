//! The shift, reflection and multiplication formulas of gamma. Each holds wherever no value of
//! gamma in it is a pole; `Number::gamma` and division refuse those.

use rustc_hash::FxHashMap;

use super::integer_relations;
use crate::Result;
use crate::function::Function;
use crate::number::Number;
use crate::number::atom::Atom;
use crate::number::functions::special::LONGEST_RECURRENCE;
use crate::number::rewrite::{Memo, Rewriter};
use crate::ring::Rational;

const LARGEST_MULTIPLIER: i64 = 60;

/// An equal number in which no formula relates the values of gamma.
pub(super) fn normalize(number: &Number) -> Result<Number> {
    let number = Replacement::apply(number, by_classes(number))?;
    let fraction = |(atom, z): (Atom, Number)| {
        Some((atom, z.as_rational().filter(|z| z.split().0.is_zero())?.clone()))
    };
    let fractions: Vec<_> = gammas(&number).into_iter().filter_map(fraction).collect();
    let values = (fractions.len() > 1).then(|| super::gamma_fractions::dependent_values(fractions));
    Replacement::apply(&number, values.flatten().unwrap_or_default())
}

fn gammas(number: &Number) -> Vec<(Atom, Number)> {
    number
        .tower()
        .into_iter()
        .filter_map(|atom| Some((atom.clone(), atom.argument_of(Function::Gamma)?.clone())))
        .collect()
}

/// Arguments that are `slope*first + offset` with rational slopes and offsets.
struct Class {
    first: Number,
    members: Vec<(Atom, Rational, Rational)>,
}

fn by_classes(number: &Number) -> FxHashMap<Atom, Number> {
    let mut values = FxHashMap::default();
    let mut classes: Vec<Class> = Vec::new();
    let mut large: Vec<Rational> = Vec::new();
    for (atom, z) in gammas(number) {
        if let Some(value) = z.to_rational() {
            // A large argument is left unevaluated, but can still be a shift of another one.
            let near = large.iter().find_map(|start| {
                Some((start, (&value - start).to_i64().filter(|n| n.abs() <= LONGEST_RECURRENCE)?))
            });
            let shifted = near.and_then(|(start, n)| shifted(&start.clone().into(), n).ok());
            if shifted.is_none() && value.abs() > LONGEST_RECURRENCE.into() {
                large.push(value.clone());
            }
            let value = shifted.or_else(|| Number::from(value).gamma().ok());
            values.extend(
                value
                    .filter(|value| !value.identical(&atom.clone().into()))
                    .map(|value| (atom, value)),
            );
            continue;
        }
        match classes.iter_mut().find_map(|class| Some((affine_relation(&z, &class.first)?, class)))
        {
            Some(((slope, offset), class)) => class.members.push((atom, slope, offset)),
            None => classes
                .push(Class { first: z, members: vec![(atom, Rational::ONE, Rational::ZERO)] }),
        }
    }
    for Class { first, members } in classes.into_iter().filter(|class| class.members.len() > 1) {
        let unit = members.iter().fold(Rational::ZERO, |unit, (_, slope, _)| unit.gcd(slope));
        let w = first.scaled(&unit);
        for (atom, slope, offset) in members {
            let multiplier = (slope / &unit).to_i64().filter(|n| n.abs() <= LARGEST_MULTIPLIER);
            values.extend(
                multiplier.and_then(|n| multiplied(&w, n, &offset).ok()).map(|value| (atom, value)),
            );
        }
    }
    values
}

/// The proved rational `slope` and `offset` with `z = slope*first + offset`.
fn affine_relation(z: &Number, first: &Number) -> Option<(Rational, Rational)> {
    let bits = 128 + 2 * z.height().max(first.height()).min(1024);
    let relation =
        integer_relations(&[z.enclosure(2 * bits), first.enclosure(2 * bits), 1.into()], bits);
    let row = relation.iter().find(|row| !row[0].is_zero() && !row[1].is_zero())?;
    let (slope, offset) =
        (Rational::new(-&row[1], row[0].clone()), Rational::new(-&row[2], row[0].clone()));
    z.equals(&(first.scaled(&slope) + Number::from(offset.clone())))
        .is_true()
        .then_some((slope, offset))
}

fn shifted(z: &Number, n: i64) -> Result<Number> {
    Ok(z.gamma()? * z.rising_factorial(n)?)
}

/// `gamma(n*w + offset)`, in the values at `w + f` for `f` in `[0, 1)`.
fn multiplied(w: &Number, n: i64, offset: &Rational) -> Result<Number> {
    let z = w.scaled(&n.into()) + Number::from(offset.clone());
    if n < 0 {
        let mirrored = multiplied(w, -n, &(Rational::ONE - offset))?;
        return Ok((Number::pi() / (Number::pi() * z).sin()?)? * mirrored.recip()?);
    }
    let mut product = Number::pi().scaled(&2.into()).pow_rational(&Rational::new(1 - n, 2))?;
    product *= Number::from(n).pow(&(z - Number::from(Rational::half())))?;
    for k in 0..n {
        let shift = (offset + Rational::from(k)) / Rational::from(n);
        product *= match shift.split() {
            (whole, rest) if whole.abs() <= LONGEST_RECURRENCE.into() => {
                shifted(&(w + Number::from(rest)), whole.to_i64().unwrap_or(0))?
            }
            _ => (w + Number::from(shift)).gamma()?,
        };
    }
    Ok(product)
}

struct Replacement {
    memo: Memo,
    values: FxHashMap<Atom, Number>,
}

impl Replacement {
    fn apply(number: &Number, values: FxHashMap<Atom, Number>) -> Result<Number> {
        Replacement { memo: Memo::default(), values }.rewrite(number)
    }
}

impl Rewriter for Replacement {
    fn memo(&mut self) -> &mut Memo {
        &mut self.memo
    }

    fn power(&mut self, atom: &Atom, exponent: &Rational) -> Result<Option<Number>> {
        match self.values.get(atom) {
            Some(value) => value.in_place_of_atom(exponent).map(Some),
            None => self.rebuilt(atom, exponent),
        }
    }
}
