//! Riemann's and Hurwitz's zeta functions.

use exactum_flint::factor_word;

use super::gamma::LARGEST_MULTIPLIER;
use super::linear::Row;
use super::{Call, Fact, Rules, Term, Terms, Values};
use crate::Result;
use crate::function::Family::Hurwitz;
use crate::function::Head;
use crate::number::Number;
use crate::ring::{Rational, word_lcm};

/// The numerator and the denominator of a fraction in `(0, 1]` that is not too fine.
fn unit_fraction<V: Term>(a: &V) -> Option<(i64, i64)> {
    let (p, q) = a.written_rational()?.as_words()?;
    (q <= LARGEST_MULTIPLIER as u64 && (1..=q as i64).contains(&p)).then_some((p, q as i64))
}

impl<T: Terms> Rules<'_, T> {
    /// Whether the functional equation is to take `s` to `1 - s`. At integers it has poles.
    fn is_mirrored(&self, s: &T::Value) -> bool {
        let offset = s.clone() - Rational::half().into();
        self.terms.leans_left(&offset) && self.terms.proves(s, Fact::NotInteger)
    }

    pub(super) fn riemann(&mut self, s: &T::Value) -> Result<Option<T::Value>> {
        let formula = "(2*pi)^x/pi*sin(pi*x/2)*gamma(1 - x)*zeta(1 - x)";
        self.is_mirrored(s).then(|| self.terms.at(formula, s)).transpose()
    }

    /// At a fraction: the shift into `(0, 1]`, and then Hurwitz's functional equation.
    pub(super) fn hurwitz(&mut self, call: &Call<T::Value>) -> Result<Option<T::Value>> {
        let (s, a) = (&call.arguments[0], call.argument());
        let Some((p, q)) = unit_fraction(a) else {
            return a.written_rational().map_or(Ok(None), |a| self.shifted_to_unit(call, a));
        };
        if !self.is_mirrored(s) {
            return Ok(None);
        }
        let t = T::Value::from(1) - s.clone();
        let term = "cos(pi*t/2 - 2*pi*p*x)*zeta(t, x)";
        let terms = (1..=q).map(|k| {
            self.terms.evaluate(term, "tpx", &[&t, &p.into(), &Rational::new(k, q).into()])
        });
        let sum: T::Value = terms.collect::<Result<Vec<_>>>()?.into_iter().sum();
        self.terms.evaluate("2*gamma(t)*(2*pi*q)^(-t)*s", "tqs", &[&t, &q.into(), &sum]).map(Some)
    }

    /// The relations among Hurwitz's values at fractions, which the coarsest of them are left by.
    pub(super) fn by_fractions(&mut self, calls: &[Call<T::Value>]) -> Result<Values<T>> {
        let mut values = vec![None; calls.len()];
        let fraction = |place: &usize| unit_fraction(calls[*place].argument()).unwrap_or((1, 1));
        let is_at_fraction = |call: &Call<T::Value>| {
            call.head == Head::Family(Hurwitz) && unit_fraction(call.argument()).is_some()
        };
        for mut group in self.groups(calls, is_at_fraction) {
            group.sort_by_key(|place| (fraction(place).1, fraction(place).0));
            let common = group
                .iter()
                .try_fold(1, |common, place| word_lcm(common, fraction(place).1 as u64));
            let Some(q) = common.filter(|q| *q <= LARGEST_MULTIPLIER as u64).map(|q| q as i64)
            else {
                continue;
            };
            let mut numerators: Vec<i64> =
                group.iter().map(fraction).map(|(p, own)| p * (q / own)).collect();
            let mut absent: Vec<i64> = (1..=q).filter(|p| !numerators.contains(p)).collect();
            absent.sort_by_key(|p| Rational::new(*p, q).denominator());
            numerators.extend(absent);
            let call = &calls[group[0]];
            let rows = self.relations_at_fractions(&call.arguments[0], &numerators)?;
            let nodes: Vec<_> = numerators.iter().map(|p| Rational::new(*p, q).into()).collect();
            for (place, value) in group.iter().zip(self.solved(call, &nodes, group.len(), rows)?) {
                values[*place] = value;
            }
        }
        Ok(values)
    }

    /// The nodes are all fractions in `(0, 1]` with one denominator, by their numerators.
    fn relations_at_fractions(
        &mut self,
        s: &T::Value,
        numerators: &[i64],
    ) -> Result<Vec<Row<T::Value>>> {
        let q = numerators.len() as i64;
        let term = |p: i64, weight: T::Value| {
            (numerators.iter().position(|own| *own == p).unwrap_or(0), weight)
        };
        let mut rows = vec![Row::new([term(q, 1.into())], self.terms.at("zeta(x)", s)?)];
        for (prime, _) in factor_word(q as u64) {
            let (prime, step) = (prime as i64, q / prime as i64);
            let weight = self.terms.evaluate("-p^s", "ps", &[&prime.into(), s])?;
            for p in 1..=step {
                let parts = (0..prime).map(|k| term(p + k * step, 1.into()));
                rows.push(Row::new(parts.chain([term(p * prime, weight.clone())]), 0.into()));
            }
        }
        if let Some(s @ 2..=LARGEST_MULTIPLIER) = s.written_integer() {
            for p in 1..=(q - 1) / 2 {
                let pair = [term(p, 1.into()), term(q - p, (1 - 2 * (s % 2)).into())];
                rows.push(Row::new(pair, self.sum_over_integers(s, &Rational::new(p, q).into())?));
            }
            if s == 2 && q % 4 == 0 {
                let value = Number::pi().powi(2)? + Number::catalan().scaled(&8.into());
                rows.push(Row::new([term(q / 4, 1.into())], value.into()));
            }
        }
        Ok(rows)
    }
}
