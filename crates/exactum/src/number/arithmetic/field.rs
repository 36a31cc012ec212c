//! The dense path: elements of one number field, as polynomials in its generator.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use exactum_flint::{Fraction, Integer, RatPoly};

use crate::effort::FIELD_DEGREE;
use crate::limits;
use crate::number::atom::{Atom, Kind};
use crate::number::{Monomial, Number, Repr, Sum};
use crate::ring::Rational;

/// From this many terms on, a sum of powers of one radical is multiplied as a polynomial.
const DENSE_FROM: usize = 6;

/// The field of `atom^(1/steps)`: a root of an irreducible rational polynomial, or a root of a prime.
#[derive(Clone, PartialEq)]
struct Field {
    atom: Atom,
    steps: u64,
}

/// A polynomial of positive degree in the generator of a field, reduced by its minimal polynomial.
pub(in crate::number) struct Element {
    field: Field,
    polynomial: RatPoly,
    sum: OnceLock<Sum>,
}

impl Element {
    pub fn sum(&self) -> &Sum {
        limits::cached(&self.sum, || {
            Sum::from_terms(self.polynomial.coefficients().into_iter().zip(0u64..).map(
                |(value, k)| {
                    let power = (k > 0)
                        .then(|| (self.field.atom.clone(), Rational::new(k, self.field.steps)));
                    (Monomial::from_reduced(power), Rational::from(value).into())
                },
            ))
        })
    }

    pub fn height(&self) -> u64 {
        self.polynomial.height()
    }
}

impl Field {
    /// The field that a number is written in, if that has one generator.
    fn of(number: &Number) -> Option<Field> {
        if let Repr::Dense(element) = number.repr() {
            return Some(element.field.clone());
        }
        let sum = number.sum();
        let (atom, _) = sum.powers().next()?;
        if !matches!(atom.kind(), Kind::Root(..) | Kind::Radicand(_))
            || !sum.powers().all(|(other, _)| other == atom)
        {
            return None;
        }
        let steps = number
            .root_degree(atom)
            .filter(|&steps| steps <= FIELD_DEGREE.min(limits::degree()))?;
        Some(Field { atom: atom.clone(), steps })
    }

    fn modulus(&self) -> Option<Cow<'_, RatPoly>> {
        if let Kind::Root(set, _) = self.atom.kind() {
            return set.minimal_polynomial().map(Cow::Borrowed);
        }
        let mut binomial = vec![Fraction::zero(); self.steps as usize];
        binomial[0] = (-Integer::from(self.atom.as_prime()?)).into();
        binomial.push(Integer::one().into());
        Some(Cow::Owned(RatPoly::new(&binomial)))
    }

    fn polynomial<'a>(&self, number: &'a Number) -> Option<Cow<'a, RatPoly>> {
        if let Repr::Dense(element) = number.repr()
            && element.field == *self
        {
            return Some(Cow::Borrowed(&element.polynomial));
        }
        let mut coefficients = Vec::new();
        for (monomial, coefficient) in number.sum().terms() {
            let index = match monomial.factors() {
                [] => 0,
                [(atom, exponent)] if *atom == self.atom => {
                    (exponent * Rational::from(self.steps as i64)).to_i64()?
                }
                _ => return None,
            };
            let index = usize::try_from(index).ok().filter(|&index| index < 1 << 16)?;
            coefficients.resize(coefficients.len().max(index + 1), Fraction::zero());
            coefficients[index] = coefficient.as_rational()?.to_fraction().into_owned();
        }
        Some(Cow::Owned(RatPoly::new(&coefficients)))
    }

    fn element(self, mut polynomial: RatPoly) -> Option<Number> {
        let modulus = self.modulus()?;
        if polynomial.degree() >= modulus.degree() {
            polynomial = polynomial.remainder(&modulus)?;
        }
        drop(modulus);
        Some(match polynomial.degree() {
            None | Some(0) => {
                Rational::from(polynomial.coefficients().pop().unwrap_or_default()).into()
            }
            Some(_) => Number::ready(Repr::Dense(Arc::new(Element {
                field: self,
                polynomial,
                sum: OnceLock::new(),
            }))),
        })
    }

    fn combine(
        self,
        a: &Number,
        b: &Number,
        operation: impl FnOnce(&RatPoly, &RatPoly) -> RatPoly,
    ) -> Option<Number> {
        let result = operation(&*self.polynomial(a)?, &*self.polynomial(b)?);
        self.element(result)
    }
}

/// The value of a polynomial at a root that has a minimal polynomial.
pub(in crate::number) fn element(root: &Atom, polynomial: RatPoly) -> Option<Number> {
    Field { atom: root.clone(), steps: 1 }.element(polynomial)
}

/// The result of a ring operation, if one number is dense and the other lies in its field.
#[inline]
pub(super) fn combine(
    a: &Number,
    b: &Number,
    operation: impl FnOnce(&RatPoly, &RatPoly) -> RatPoly,
) -> Option<Number> {
    let ((Repr::Dense(dense), _) | (_, Repr::Dense(dense))) = (a.repr(), b.repr()) else {
        return None;
    };
    dense.field.clone().combine(a, b, operation)
}

/// The product of two sparse numbers, if they are long and lie in one field.
#[inline]
pub(super) fn dense_product(a: &Number, b: &Number) -> Option<Number> {
    let is_long = |number: &Number| number.sum().terms().len() >= DENSE_FROM;
    (is_long(a) && is_long(b)).then(|| Field::of(a)?.combine(a, b, |a, b| a * b))?
}

/// The inverse of a number that is not zero and lies in a field with one generator.
pub(in crate::number) fn inverse(number: &Number) -> Option<Number> {
    let field = Field::of(number)?;
    limits::checkpoint();
    let inverse = field.polynomial(number)?.inverse_mod(&*field.modulus()?)?;
    let stays_sparse = field.steps > 1 && field.steps < DENSE_FROM as u64;
    let inverse = field.element(inverse)?;
    Some(if stays_sparse { inverse.sum().into_owned().into() } else { inverse })
}
