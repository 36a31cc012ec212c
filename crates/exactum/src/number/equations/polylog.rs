//! Polylogarithms: inversion and duplication, and for the dilogarithm reflection and Abel's equation.

use super::elementary::{bernoulli_polynomial, factorial};
use super::gamma::LARGEST_MULTIPLIER;
use super::linear::Row;
use super::{Call, Fact, Rules, Term, Terms, Values};
use crate::function::Family::{Hurwitz, Polylog};
use crate::function::{Formula, Head};
use crate::number::Number;
use crate::ring::Rational;
use crate::{Result, limits};

/// Abel's equation is tried on each pair of arguments, if they are no more than this.
const MOST_PAIRED: usize = 36;

/// The arguments at which one polylogarithm is related.
struct Orbits<V> {
    order: V,
    nodes: Vec<V>,
    rows: Vec<Row<V>>,
}

impl<T: Terms> Rules<'_, T> {
    /// At a root of unity the series falls into residue classes.
    pub(super) fn polylog_on_circle(&mut self, call: &Call<T::Value>) -> Result<Option<T::Value>> {
        let (s, z) = (&call.arguments[0], call.argument());
        let Some(z) = z.as_number().filter(|z| z.enclosure(64).abs(64).overlaps(&1.into())) else {
            return Ok(None);
        };
        let turns = (z.log()? / Number::pi_i().scaled(&2.into()))?.to_rational();
        let q = turns.as_ref().and_then(|turns| turns.denominator().to_i64());
        let (Some(turns), Some(q @ 2..=LARGEST_MULTIPLIER), true) =
            (turns, q, self.terms.proves(&(s.clone() - 1.into()), Fact::Nonzero))
        else {
            return Ok(None);
        };
        let mut sum = T::Value::from(0);
        for k in 1..=q {
            let weight = Number::root_of_unity(&(&turns * Rational::from(2 * k)));
            sum = sum
                + self.terms.apply(Hurwitz, &[s.clone(), Rational::new(k, q).into()])?
                    * weight.into();
        }
        self.terms.evaluate("p*q^(-s)", "pqs", &[&sum, &q.into(), s]).map(Some)
    }

    /// In Hurwitz's function, for an order that is not an integer and an argument that is not 0 or 1.
    pub(super) fn jonquiere(&mut self, call: &Call<T::Value>) -> Result<Option<T::Value>> {
        let z = call.argument().clone();
        let holds = self.terms.proves(&call.arguments[0], Fact::NotInteger)
            && self.terms.proves(&(z.clone() * (z - 1.into())), Fact::Nonzero);
        let formula = "gamma(1 - n)*(2*pi)^(n - 1)*(i^(1 - n)*zeta(1 - n, 1/2 + log(-x)/(2*pi*i)) \
            + i^(n - 1)*zeta(1 - n, 1/2 - log(-x)/(2*pi*i)))";
        if holds { self.by(formula, call) } else { Ok(None) }
    }

    pub(super) fn by_orbits(&mut self, calls: &[Call<T::Value>]) -> Result<Values<T>> {
        let mut values = vec![None; calls.len()];
        for group in self.groups(calls, |call| call.head == Head::Family(Polylog)) {
            let nodes = group.iter().map(|place| calls[*place].argument().clone()).collect();
            let call = &calls[group[0]];
            let mut orbits = Orbits { order: call.arguments[0].clone(), nodes, rows: Vec::new() };
            self.close(&mut orbits, 6 * group.len())?;
            self.duplicate(&mut orbits)?;
            if orbits.order.written_integer() == Some(2) && orbits.nodes.len() <= MOST_PAIRED {
                self.pair(&mut orbits)?;
            }
            for (place, value) in
                group.iter().zip(self.solved(call, &orbits.nodes, group.len(), orbits.rows)?)
            {
                values[*place] = value;
            }
        }
        Ok(values)
    }

    fn node(&self, orbits: &Orbits<T::Value>, z: &T::Value) -> Option<usize> {
        limits::tick(orbits.nodes.len());
        orbits.nodes.iter().position(|node| self.terms.are_equal(node, z))
    }

    /// Adds the images under inversion and reflection, with their equations. With a symbol, those
    /// have no value at 0 and 1, but hold there by continuity.
    fn close(&mut self, orbits: &mut Orbits<T::Value>, most: usize) -> Result<()> {
        let Some(n @ 2..=LARGEST_MULTIPLIER) = orbits.order.written_integer() else {
            return Ok(());
        };
        let mut next = 0;
        while let Some(z) = orbits.nodes.get(next).cloned().filter(|_| next < most) {
            let mut images = Vec::new();
            let inverse = (T::Value::from(1) / z.clone())?;
            // It holds off `[0, 1]`. The points of that are reached from their inverses.
            let proves = |v: T::Value, fact| self.terms.proves(&v, fact);
            let is_complex = z.as_number().is_some_and(|z| z.is_real().is_false());
            if is_complex
                || proves(-z.clone(), Fact::Positive)
                || proves(z.clone() - 1.into(), Fact::Positive)
            {
                let place = self.terms.at("1/2 + log(-x)/(2*pi*i)", &z)?;
                let scale =
                    -Number::pi_i().scaled(&2.into()).powi(n)?.scaled(&factorial(n).recip());
                images.push((
                    inverse,
                    Some((1 - 2 * (n % 2), bernoulli_polynomial(n, &place) * scale.into())),
                ));
            } else {
                images.push((inverse, None));
            }
            if n == 2 {
                let constant = self.terms.at("pi^2/6 - log(x)*log(1 - x)", &z)?;
                images.push((T::Value::from(1) - z.clone(), Some((1, constant))));
            }
            for (image, equation) in images {
                let other = self.node(orbits, &image).unwrap_or_else(|| {
                    orbits.nodes.push(image);
                    orbits.nodes.len() - 1
                });
                let row = |(sign, constant): (i64, _)| {
                    Row::new([(next, 1.into()), (other, sign.into())], constant)
                };
                orbits.rows.extend(equation.map(row));
            }
            if z.written_integer() == Some(-1) {
                let value = self.terms.apply(Polylog, &[orbits.order.clone(), z])?;
                orbits.rows.push(Row::new([(next, 1.into())], value));
            }
            next += 1;
        }
        Ok(())
    }

    /// The node of each image, if all are nodes.
    fn nodes_of(
        &mut self,
        orbits: &Orbits<T::Value>,
        images: &[Formula],
        at: [&T::Value; 2],
    ) -> Result<Option<Vec<usize>>> {
        let mut found = Vec::new();
        for image in images {
            let image = self.terms.evaluate(image, "xy", &at)?;
            let Some(node) = self.node(orbits, &image) else { return Ok(None) };
            found.push(node);
        }
        Ok(Some(found))
    }

    /// `polylog(s, z) + polylog(s, -z) = 2^(1 - s)*polylog(s, z^2)`, on the cuts too.
    fn duplicate(&mut self, orbits: &mut Orbits<T::Value>) -> Result<()> {
        for (node, z) in orbits.nodes.clone().iter().enumerate() {
            if let Some(&[opposite, square]) =
                self.nodes_of(orbits, &["-x", "x*x"], [z, z])?.as_deref()
            {
                let weight = self.terms.at("2^(x - 1)", &orbits.order)?;
                let terms = [(node, weight.clone()), (opposite, weight), (square, (-1).into())];
                orbits.rows.push(Row::new(terms, 0.into()));
            }
        }
        Ok(())
    }

    /// Abel's equation, for two arguments in `(0, 1)`.
    fn pair(&mut self, orbits: &mut Orbits<T::Value>) -> Result<()> {
        let is_inside = |z: &T::Value| {
            [z.clone(), T::Value::from(1) - z.clone()]
                .iter()
                .all(|v| self.terms.proves(v, Fact::Positive))
        };
        let inside: Vec<_> =
            orbits.nodes.iter().cloned().enumerate().filter(|(_, z)| is_inside(z)).collect();
        for (count, (first, x)) in inside.iter().enumerate() {
            for (second, y) in &inside[..=count] {
                let images = ["x*y", "x*(1 - y)/(1 - x*y)", "y*(1 - x)/(1 - x*y)"];
                let Some(others) = self.nodes_of(orbits, &images, [x, y])? else { continue };
                let constant = self.terms.evaluate(
                    "log((1 - x)/(1 - x*y))*log((1 - y)/(1 - x*y))",
                    "xy",
                    &[x, y],
                )?;
                let terms = [*first, *second].map(|node| (node, 1.into()));
                orbits.rows.push(Row::new(
                    others.into_iter().map(|node| (node, (-1).into())).chain(terms),
                    constant,
                ));
            }
        }
        Ok(())
    }
}
