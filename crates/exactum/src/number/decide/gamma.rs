//! The shift, reflection and multiplication formulas of gamma. Each holds wherever no value of
//! gamma in it is a pole; `Number::gamma` and division refuse those.

use exactum_flint::{RatMatrix, factor_word};
use rustc_hash::FxHashMap;

use super::integer_relations;
use crate::number::Number;
use crate::number::atom::{Atom, Function, Nature};
use crate::number::rewrite::{Memo, Rewriter};
use crate::number::special::LONGEST_RECURRENCE;
use crate::ring::{Rational, word_lcm};
use crate::{Result, limits};

const LARGEST_MULTIPLIER: i64 = 60;
const LARGEST_DENOMINATOR: u64 = 360;

/// An equal number in which no formula relates the values of gamma.
pub(super) fn normalize(number: &Number) -> Result<Number> {
    let number = Replacement::apply(number, by_classes(number))?;
    Replacement::apply(&number, at_fractions(&number).unwrap_or_else(|| by_reflection(&number)))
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

/// For fractions whose common denominator is too large for [`at_fractions`].
fn by_reflection(number: &Number) -> FxHashMap<Atom, Number> {
    let present = gammas(number);
    let reflected = |(atom, z): &(Atom, Number)| {
        let mirror =
            Number::from(Rational::ONE - z.as_rational().filter(|&z| *z > Rational::half())?);
        let (partner, _) = present.iter().find(|(_, other)| other.identical(&mirror))?;
        Some((
            atom.clone(),
            (Number::pi() * (Number::pi() * z).csc().ok()? / Number::from(partner.clone())).ok()?,
        ))
    };
    present.iter().filter_map(reflected).collect()
}

/// Relates the values at fractions in `(0, 1)`, by elimination in the logarithms of all the formulas
/// for their common denominator. Every factor is positive, so its logarithm is real.
fn at_fractions(number: &Number) -> Option<FxHashMap<Atom, Number>> {
    let fraction = |(atom, z): (Atom, Number)| {
        Some((atom, z.as_rational()?.as_words().filter(|&(k, d)| k > 0 && (k as u64) < d)?))
    };
    let mut present: Vec<_> = gammas(number).into_iter().filter_map(fraction).collect();
    let order = present
        .iter()
        .try_fold(1, |order, (_, (_, d))| word_lcm(order, *d))
        .filter(|&order| order <= LARGEST_DENOMINATOR)?;
    if present.len() < 2 {
        return None;
    }
    present.sort_by_key(|(_, (k, d))| std::cmp::Reverse((*d, *k)));
    let indices: Vec<u64> = present.iter().map(|(_, (k, d))| *k as u64 * (order / d)).collect();
    // The absent values come first, so that the rows after them hold only the present ones.
    let unknowns: Vec<u64> =
        (1..order).filter(|k| !indices.contains(k)).chain(indices.iter().copied()).collect();
    let column_of = |k: u64| unknowns.iter().position(|&held| held == k).unwrap_or(0);
    let primes: Vec<u64> = factor_word(order).into_iter().map(|(prime, _)| prime).collect();
    let (sines, powers) = (unknowns.len(), unknowns.len() + order as usize / 2);
    let two_pi = powers + primes.len();
    let mut rows: Vec<Vec<(usize, Rational)>> = Vec::new();
    for k in 1..=order / 2 {
        let sine = sines + (order / 2 - k) as usize;
        rows.push(vec![
            (column_of(k), Rational::ONE),
            (column_of(order - k), Rational::ONE),
            (sine, Rational::ONE),
            (two_pi, -Rational::ONE),
        ]);
    }
    for (index, &p) in primes.iter().enumerate() {
        for k in 1..order / p {
            let mut row: Vec<_> =
                (0..p).map(|j| (column_of(k + j * (order / p)), Rational::ONE)).collect();
            row.push((column_of(p * k), -Rational::ONE));
            row.push((powers + index, Rational::new(p * k, order) - Rational::half()));
            row.push((two_pi, Rational::new(1 - p as i64, 2)));
            rows.push(row);
        }
    }
    let entry = |row: usize, column| {
        rows[row]
            .iter()
            .filter(|(at, _)| *at == column)
            .fold(Rational::ZERO, |sum, (_, value)| sum + value)
    };
    limits::checkpoint();
    let (reduced, rank) = RatMatrix::from_fn(rows.len(), two_pi + 1, |row, column| {
        entry(row, column).to_fraction().into_owned()
    })
    .rref();
    let first_present = unknowns.len() - present.len();
    let value_of = |column: usize| match column {
        _ if column < sines => Some(Number::from(present[column - first_present].0.clone())),
        _ if column < powers => Some(
            Number::pi()
                .scaled(&Rational::new((powers - column) as u64, order))
                .sin()
                .ok()?
                .scaled(&2.into()),
        ),
        _ if column < two_pi => Some(Number::from(primes[column - powers] as i64)),
        _ => Some(Number::pi().scaled(&2.into())),
    };
    let mut values = FxHashMap::default();
    for row in 0..rank {
        let mut entries = (0..=two_pi)
            .map(|column| (column, Rational::from(reduced[(row, column)].clone())))
            .filter(|(_, value)| !value.is_zero());
        let (pivot, _) = entries.next()?;
        if (first_present..sines).contains(&pivot) {
            let factors = entries.map(|(column, exponent)| {
                value_of(column)?.power_off_cut(Nature::Positive, &-exponent).ok()
            });
            values.insert(
                present[pivot - first_present].0.clone(),
                factors.product::<Option<Number>>()?,
            );
        }
    }
    Some(values)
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
