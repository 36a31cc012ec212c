//! Finds the roots that lie in the field of the coefficients, by a guess that is then proved.

use super::Dense;
use crate::number::{Number, integer_relations};
use crate::ring::Rational;

/// These two keep the lattice small, since its reduction cannot be interrupted.
const HIGHEST_DEGREE: usize = 16;
const MOST_PRODUCTS: usize = 18;

/// Products of low powers of the generators of the coefficients, if they are few.
fn products(coefficients: &[Number]) -> Option<Vec<Number>> {
    let combination: Number =
        coefficients.iter().zip(1i64..).map(|(c, k)| c.scaled(&Rational::new(1, 30 * k + 1))).sum();
    let mut products = vec![Number::one()];
    for generator in combination.generators() {
        let count = match generator.is_plainly_algebraic() {
            true => generator.minimal_polynomial().ok()?.degree()?,
            false => 2,
        };
        if products.len() * count > MOST_PRODUCTS {
            return None;
        }
        let powers = std::iter::successors(Some(Number::one()), |power| Some(power * &generator));
        let powers: Vec<Number> = powers.take(count).collect();
        products = products
            .iter()
            .flat_map(|product| powers.iter().map(move |power| product * power))
            .collect();
    }
    Some(products)
}

/// One of the `roots` of the polynomial, or another root, as a short combination of such products.
pub(super) fn root_in_field(polynomial: &Dense<Number>, roots: &[Number]) -> Option<Number> {
    let coefficients = polynomial.coefficients();
    let is_small =
        roots.len() <= HIGHEST_DEGREE && coefficients.iter().all(|c| c.size() <= 4 * MOST_PRODUCTS);
    let products = is_small.then(|| products(coefficients))??;
    let bits = 64 + 16 * products.len() as u64;
    roots.iter().find_map(|root| {
        let balls: Vec<_> =
            [root].into_iter().chain(&products).map(|value| value.enclosure(2 * bits)).collect();
        let relation =
            integer_relations(&balls, bits).into_iter().find(|relation| !relation[0].is_zero())?;
        let terms = products.iter().zip(&relation[1..]);
        let guess: Number =
            terms.map(|(product, c)| product.scaled(&Rational::new(-c, relation[0].clone()))).sum();
        polynomial.evaluate(&guess).is_zero().is_true().then_some(guess)
    })
}
