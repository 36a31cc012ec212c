//! The dense path: elements of one number field, as polynomials in its generator.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use exactum_flint::{Fraction, RatPoly};

use super::atom::{Atom, Kind};
use super::{Monomial, Number, Repr, Sum};
use crate::limits;
use crate::ring::{Rational, word_lcm};

/// A polynomial of positive degree in a root of an irreducible rational polynomial.
pub(super) struct Element {
    root: Atom,
    polynomial: RatPoly,
    sum: OnceLock<Sum>,
}

impl Element {
    pub fn sum(&self) -> &Sum {
        self.sum.get_or_init(|| in_powers(&self.root, 1, &self.polynomial))
    }

    pub fn height(&self) -> u64 {
        self.polynomial.height()
    }
}

/// The polynomial at `atom^(1/steps)`, whose powers must need no reduction.
fn in_powers(atom: &Atom, steps: u64, polynomial: &RatPoly) -> Sum {
    Sum::from_terms(polynomial.coefficients().into_iter().zip(0u64..).map(|(value, k)| {
        let power = (k > 0).then(|| (atom.clone(), Rational::new(k, steps)));
        (Monomial::from_reduced(power), Rational::from(value).into())
    }))
}

fn modulus(root: &Atom) -> Option<&RatPoly> {
    match root.kind() {
        Kind::Root(set, _) => set.minimal_polynomial(),
        _ => None,
    }
}

/// The value of a polynomial at a root that has a minimal polynomial.
pub(super) fn element(root: &Atom, mut polynomial: RatPoly) -> Option<Number> {
    let modulus = modulus(root)?;
    if polynomial.degree() >= modulus.degree() {
        polynomial = polynomial.remainder(modulus)?;
    }
    Some(match polynomial.degree() {
        None | Some(0) => {
            Rational::from(polynomial.coefficients().pop().unwrap_or_default()).into()
        }
        Some(_) => Number(Repr::Dense(Arc::new(Element {
            root: root.clone(),
            polynomial,
            sum: OnceLock::new(),
        }))),
    })
}

/// The result of a ring operation, if the two numbers are dense or rational in one field.
#[inline]
pub(super) fn combine(
    a: &Number,
    b: &Number,
    operation: impl FnOnce(&RatPoly, &RatPoly) -> RatPoly,
) -> Option<Number> {
    let ((Repr::Dense(dense), _) | (_, Repr::Dense(dense))) = (&a.0, &b.0) else { return None };
    fn polynomial<'a>(number: &'a Number, root: &Atom) -> Option<Cow<'a, RatPoly>> {
        match &number.0 {
            Repr::Dense(element) if element.root == *root => {
                Some(Cow::Borrowed(&element.polynomial))
            }
            Repr::Rational(value) => {
                Some(Cow::Owned(RatPoly::new(&[value.to_fraction().into_owned()])))
            }
            _ => None,
        }
    }
    element(&dense.root, operation(&*polynomial(a, &dense.root)?, &*polynomial(b, &dense.root)?))
}

/// The inverse of a rational polynomial in one root, or in one radical of a prime.
pub(super) fn inverse(number: &Number) -> Option<Number> {
    limits::checkpoint();
    if let Repr::Dense(dense) = &number.0 {
        return element(&dense.root, dense.polynomial.inverse_mod(modulus(&dense.root)?)?);
    }
    let sum = number.sum();
    let [atom] = &sum.generators()[..] else { return None };
    let steps =
        sum.powers().try_fold(1, |steps, (_, exponent)| word_lcm(steps, exponent.as_words()?.1))?;
    let degree = match modulus(atom) {
        Some(modulus) => modulus.degree()?,
        None => {
            atom.as_prime().and((steps <= limits::degree().min(64)).then_some(steps as usize))?
        }
    };
    let mut coefficients = vec![Fraction::zero(); degree];
    for (monomial, coefficient) in sum.terms() {
        let index = (monomial.exponent(atom) * Rational::from(steps as i64)).to_i64()?;
        *coefficients.get_mut(usize::try_from(index).ok()?)? =
            coefficient.as_rational()?.to_fraction().into_owned();
    }
    let polynomial = RatPoly::new(&coefficients);
    let Some(prime) = atom.as_prime() else {
        return element(atom, polynomial.inverse_mod(modulus(atom)?)?);
    };
    let mut binomial = vec![Fraction::zero(); degree + 1];
    (binomial[0], binomial[degree]) = (
        -Fraction::from(exactum_flint::Integer::from(prime)),
        Rational::ONE.to_fraction().into_owned(),
    );
    Some(in_powers(atom, steps, &polynomial.inverse_mod(&RatPoly::new(&binomial))?).into())
}
