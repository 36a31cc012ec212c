//! Minimal polynomials, from the first linear dependence among powers.

use exactum_flint::{Fraction, IntPoly, RatMatrix, RatPoly};
use rustc_hash::FxHashMap;

use super::Number;
use super::atom::{Atom, Kind};
use super::rewrite::{Memo, Rewriter};
use crate::ring::Rational;
use crate::{Error, ErrorKind, Result, Truth, limits};

impl Number {
    /// The primitive irreducible polynomial with this root and a positive leading coefficient.
    pub(crate) fn minimal_polynomial(&self) -> Result<IntPoly> {
        match self.algebraic_form() {
            Ok(algebraic) => algebraic.minimal_polynomial_of_algebraic(),
            Err(Truth::False) => Err(Error::domain("the number is not algebraic")),
            Err(_) => Err(Error::new(
                ErrorKind::Undecided,
                "could not decide whether the number is algebraic",
            )),
        }
    }

    /// For a number that is plainly algebraic.
    pub(super) fn minimal_polynomial_of_algebraic(&self) -> Result<IntPoly> {
        let flat = self.in_one_fraction().unwrap_or_else(|| self.clone());
        let annihilator = limits::expanding(|| Integral::default().rewrite(&flat)?.annihilator())?;
        limits::checkpoint();
        let mut factors = annihilator.factor();
        for bits in self.precisions(64) {
            if factors.len() > 1 {
                let ball = self.enclosure(bits);
                factors.retain(|(factor, _)| factor.evaluate(&ball, bits).contains_zero());
            }
            if factors.len() == 1 {
                return Ok(factors.swap_remove(0).0);
            }
        }
        Err(Error::undecided("which factor of a polynomial a number is a root of"))
    }

    /// A polynomial that is not zero and has this root, for a number with no atom in a denominator.
    fn annihilator(&self) -> Result<IntPoly> {
        let too_high = || {
            let message = format!(
                "the degree is past the limit of {}; a higher degree limit may help",
                limits::degree()
            );
            Error::new(ErrorKind::Undecided, message)
        };
        let mut rows = FxHashMap::default();
        let mut columns: Vec<Vec<(usize, Fraction)>> = Vec::new();
        let mut power = Number::one();
        loop {
            let mut column = Vec::new();
            for (monomial, coefficient) in power.sum().terms() {
                for (angle, value) in coefficient.entries() {
                    let next = rows.len();
                    column.push((
                        *rows.entry((monomial.clone(), angle.clone())).or_insert(next),
                        value.to_fraction().into_owned(),
                    ));
                }
            }
            columns.push(column);
            let degree = columns.len() as u64 - 1;
            let is_last = degree >= limits::degree() || rows.len() as u64 > limits::expansion();
            if (is_last || columns.len() > rows.len() || (degree >= 8 && degree.is_power_of_two()))
                && let Some(dependence) = first_dependence(rows.len(), &columns)
            {
                return Ok(dependence);
            }
            if is_last {
                return Err(too_high());
            }
            power = power.expand_product(self);
        }
    }
}

fn first_dependence(rows: usize, columns: &[Vec<(usize, Fraction)>]) -> Option<IntPoly> {
    let mut matrix = RatMatrix::zero(rows, columns.len());
    for (k, column) in columns.iter().enumerate() {
        for (row, value) in column {
            matrix[(*row, k)] = value.clone();
        }
    }
    limits::checkpoint();
    let (reduced, rank) = matrix.rref();
    let free = (0..columns.len()).find(|&k| k >= rank || reduced[(k, k)].numerator().is_zero())?;
    let one = Rational::ONE.to_fraction().into_owned();
    let coefficients: Vec<_> = (0..free).map(|k| -&reduced[(k, free)]).chain([one]).collect();
    Some(RatPoly::new(&coefficients).numerator())
}

/// Removes the denominators of an algebraic number: `1/b` is a polynomial in `b`.
#[derive(Default)]
struct Integral(Memo);

impl Rewriter for Integral {
    fn memo(&mut self) -> &mut Memo {
        &mut self.0
    }

    fn power(&mut self, atom: &Atom, exponent: &Rational) -> Result<Option<Number>> {
        let (whole, rest) = exponent.split();
        let too_large =
            || Error::limit("a power is too large for its minimal polynomial to be found");
        match atom.kind() {
            Kind::Held(factor) if factor.is_nested() || factor.has_denominator() => {
                let power = factor.in_place_of_atom(exponent)?;
                let is_gone = power.all_atoms(|other| other != atom);
                if is_gone { self.rewrite(&power).map(Some) } else { Err(too_large()) }
            }
            Kind::Held(_) => Err(too_large()),
            Kind::Base(base) if whole.is_negative() => {
                let base = self.rewrite(base)?;
                let polynomial = base.minimal_polynomial_of_algebraic()?;
                let [constant, higher @ ..] = polynomial.coefficients() else {
                    return Err(too_large());
                };
                let horner = higher.iter().rev().fold(Number::zero(), |sum, c| {
                    (sum.expand_product(&base) + Number::from(c.clone())).tidied()
                });
                let inverse = horner.scaled(&-Rational::from(constant.clone()).recip());
                let power = inverse.expanded_if_short(&-whole).ok_or_else(too_large)?;
                Ok(Some(power.expand_product(&self.rewrite(&atom.power(rest))?)))
            }
            Kind::Base(_) | Kind::Radicand(_) if !whole.is_zero() => Err(too_large()),
            // The atom is kept whole, since taking its new argument apart could bring denominators back.
            Kind::Base(base) => Ok(self
                .changed(base)?
                .map(|base| Atom::with_nature(Kind::Base(base), atom.nature()).power(rest))),
            _ => self.rebuilt(atom, exponent),
        }
    }
}
