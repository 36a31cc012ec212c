//! The real solutions of polynomial equations that have finitely many complex ones.
//!
//! A Gröbner basis gives the algebra of the functions on the solutions. Once that has no nilpotents,
//! some linear form generates it, and each coordinate is a polynomial in that form.

mod basis;

use exactum_flint::{Ball, Fraction, IntPoly, MultiPoly, RatMatrix, RatPoly};

use super::point::precisions;
use super::{Attempt, Budget, GaveUp};
use crate::algebra::Polynomial;
use crate::limits;
use crate::number::Number;
use crate::ring::Rational;
use basis::{Basis, Monomial, Terms};

/// The polynomials modulo an ideal with finitely many zeros.
struct Quotient {
    /// For each variable and each monomial of the basis, of which 1 is the first, their product.
    products: Vec<Vec<Vec<(usize, Rational)>>>,
    dimension: usize,
}

impl Quotient {
    fn new(basis: &Basis, variables: usize, budget: &Budget) -> Attempt<Quotient> {
        let monomials = basis.standard_monomials(variables, limits::degree() as usize)?;
        let product = |variable: usize, monomial: &Monomial| {
            let raised = monomial.times(&Monomial::variable(variables, variable));
            let reduced = basis.reduced(Terms::from([(raised, Rational::one())]), budget)?;
            let placed = |(m, c)| Ok((monomials.binary_search(&m).map_err(|_| GaveUp)?, c));
            reduced.into_iter().map(placed).collect()
        };
        let row = |variable| monomials.iter().map(|m| product(variable, m)).collect();
        let products = (0..variables).map(row).collect::<Attempt<_>>()?;
        Ok(Quotient { products, dimension: monomials.len() })
    }

    /// An element times the linear form with these weights.
    fn times(
        &self,
        v: &[Rational],
        weights: &[Rational],
        budget: &Budget,
    ) -> Attempt<Vec<Rational>> {
        let mut result = vec![Rational::zero(); self.dimension];
        for (products, weight) in self.products.iter().zip(weights).filter(|(_, w)| !w.is_zero()) {
            for (product, c) in products.iter().zip(v).filter(|(_, c)| !c.is_zero()) {
                budget.spend(1 + product.len() as u64 * (1 + c.bits() / 128) / 4)?;
                let scale = c * weight;
                product.iter().for_each(|(k, entry)| result[*k].add_product(entry, &scale, false));
            }
        }
        Ok(result)
    }

    fn one(&self) -> Vec<Rational> {
        unit(self.dimension, 0)
    }

    /// The minimal polynomial of a linear form. If that has the full degree, also the coefficients
    /// of each of `others` as a polynomial in the form.
    fn in_powers_of(
        &self,
        weights: &[Rational],
        others: &[Vec<Rational>],
        budget: &Budget,
    ) -> Attempt<(IntPoly, Vec<Vec<Fraction>>)> {
        let size = self.dimension;
        let mut columns = vec![self.one()];
        for k in 0..size {
            columns.push(self.times(&columns[k], weights, budget)?);
        }
        let words = columns[size].iter().map(Rational::bits).max().unwrap_or(0) / 64 + 1;
        budget.spend((size as u64).pow(3) * words / 64)?;
        columns.extend_from_slice(others);
        let entry = |row: usize, column: usize| columns[column][row].to_fraction().into_owned();
        let (echelon, _) = RatMatrix::from_fn(size, columns.len(), entry).rref();
        let degree = (0..size).take_while(|&k| echelon[(k, k)] != Fraction::zero()).count();
        let column = |k| (0..degree).map(|row| echelon[(row, k)].clone()).collect::<Vec<_>>();
        let mut relation = column(degree);
        relation.push(Rational::from(-1).to_fraction().into_owned());
        Ok((RatPoly::new(&relation).numerator(), (size + 1..columns.len()).map(column).collect()))
    }
}

fn unit(length: usize, place: usize) -> Vec<Rational> {
    (0..length).map(|k| i64::from(k == place).into()).collect()
}

/// The real zeros of equations in `variables` unknowns. Gives up if the complex ones are not finite.
pub(crate) fn real_zeros(
    equations: &[MultiPoly],
    variables: usize,
    budget: &Budget,
) -> Attempt<Vec<Vec<Number>>> {
    let mut basis = Basis::default();
    basis.extend(equations, budget)?;
    let (quotient, minimal) = loop {
        if basis.is_everything() {
            return Ok(Vec::new());
        }
        let quotient = Quotient::new(&basis, variables, budget)?;
        let own = |k| Ok(quotient.in_powers_of(&unit(variables, k), &[], budget)?.0);
        let minimal = (0..variables).map(own).collect::<Attempt<Vec<IntPoly>>>()?;
        // By Seidenberg's lemma the ideal is radical once each of these is squarefree.
        let repeated = minimal.iter().enumerate().filter(|(_, p)| !p.is_squarefree());
        let squarefree = repeated.map(|(k, p)| {
            let part = p.factor().into_iter().map(|(factor, _)| factor).reduce(|a, b| a * b);
            Ok(MultiPoly::from_univariate(variables, k, &part.ok_or(GaveUp)?))
        });
        match &squarefree.collect::<Attempt<Vec<_>>>()?[..] {
            [] => break (quotient, minimal),
            more => basis.extend(more, budget)?,
        }
    };
    let coordinate = |k| quotient.times(&quotient.one(), &unit(variables, k), budget);
    let coordinates = (0..variables).map(coordinate).collect::<Attempt<Vec<_>>>()?;
    // Two solutions agree in these forms for fewer values of `base` than there are variables.
    for base in (0..).map(Rational::from) {
        let powers = std::iter::successors(Some(Rational::one()), |power| Some(power * &base));
        let weights: Vec<_> = powers.take(variables).collect();
        let (generator, shapes) = quotient.in_powers_of(&weights, &coordinates, budget)?;
        if generator.degree() == Some(quotient.dimension) {
            let places = precisions().find_map(|bits| located(&generator, &shapes, &minimal, bits));
            let roots = minimal.iter().map(|p| Polynomial::from_integers(p).real_roots());
            let roots = roots.collect::<crate::Result<Vec<_>>>()?;
            let point = |places: Vec<usize>| {
                let value = |(k, roots): (usize, &Vec<(Number, _)>)| Some(roots.get(k)?.0.clone());
                places.into_iter().zip(&roots).map(value).collect::<Option<_>>().ok_or(GaveUp)
            };
            return places.ok_or(GaveUp)?.into_iter().map(point).collect();
        }
    }
    Err(GaveUp)
}

/// For each real root of the generator, which real root of its minimal polynomial each coordinate
/// is. They are sorted. `None` if the balls do not tell.
fn located(
    generator: &IntPoly,
    shapes: &[Vec<Fraction>],
    minimal: &[IntPoly],
    bits: u64,
) -> Option<Vec<Vec<usize>>> {
    let roots = minimal.iter().map(|p| p.real_roots(bits)).collect::<Option<Vec<_>>>()?;
    let place = |u: &Ball, shape: &[Fraction], roots: &[Ball]| {
        limits::tick(shape.len());
        let step = |sum: Ball, c| sum.mul(u, bits).add(&Ball::from_fraction(c, bits), bits);
        let value = shape.iter().rev().fold(Ball::zero(), step);
        let mut near = (0..roots.len()).filter(|&k| roots[k].overlaps(&value));
        near.next().filter(|_| near.next().is_none())
    };
    let point = |u: &Ball| shapes.iter().zip(&roots).map(|(s, r)| place(u, s, r)).collect();
    let mut points = generator.real_roots(bits)?.iter().map(point).collect::<Option<Vec<_>>>()?;
    points.sort();
    Some(points)
}
