//! Writes exponents or angles as integer combinations of a few generators, term by term.

use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::Expr;
use crate::symbolic::polynomial::{Monomial, Poly, rational_ratio};

#[derive(Default)]
pub(in crate::symbolic) struct Lattice {
    directions: Vec<Direction>,
}

/// The generator `unit*monomial/denominator`.
struct Direction {
    monomial: Monomial,
    denominator: Poly,
    unit: Number,
}

impl Direction {
    fn multiple(&self, term: &(Monomial, Number), denominator: &Poly) -> Option<Rational> {
        (self.monomial == term.0 && self.denominator == *denominator)
            .then(|| rational_ratio(&term.1, &self.unit))?
    }
}

impl Lattice {
    pub(in crate::symbolic) fn include(&mut self, e: &Expr) {
        for term in e.terms() {
            let mut known = self.directions.iter_mut();
            match known
                .find_map(|direction| Some((direction.multiple(term, e.bottom())?, direction)))
            {
                Some((multiple, direction)) => {
                    direction.unit = direction.unit.scaled(&multiple.gcd(&Rational::one()));
                }
                None => {
                    let negative = Expr::from(term.1.clone()).looks_negative();
                    self.directions.push(Direction {
                        monomial: term.0.clone(),
                        denominator: e.bottom().clone(),
                        unit: if negative { -&term.1 } else { term.1.clone() },
                    });
                }
            }
        }
    }

    pub(in crate::symbolic) fn rank(&self) -> usize {
        self.directions.len()
    }

    pub(in crate::symbolic) fn generators(&self) -> Vec<Expr> {
        let generator = |direction: &Direction| {
            let top = Poly::new([(direction.monomial.clone(), direction.unit.clone())]);
            Expr::fraction(top, direction.denominator.clone())
        };
        self.directions.iter().map(generator).collect()
    }

    /// The multiple of each generator in an included expression, if none is above `largest` in size.
    pub(in crate::symbolic) fn coordinates(&self, e: &Expr, largest: i64) -> Option<Vec<i64>> {
        let mut coordinates = vec![0; self.rank()];
        for term in e.terms() {
            let mut known = self.directions.iter().enumerate();
            let (index, multiple) =
                known.find_map(|(k, d)| Some((k, d.multiple(term, e.bottom())?)))?;
            coordinates[index] = multiple.to_i64().filter(|k| (-largest..=largest).contains(k))?;
        }
        Some(coordinates)
    }
}
