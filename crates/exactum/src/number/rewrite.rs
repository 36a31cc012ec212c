//! Walking a number and replacing its atoms, and the forms that a caller can ask for.

use rustc_hash::FxHashMap;

use super::atom::{Atom, Kind, Nature};
use super::{Accumulator, Monomial, Number, Repr, Sparse, Sum};
use crate::function::Function;
use crate::ring::{Cyclotomic, Rational, word_lcm};
use crate::{Error, Result, limits};

/// What [`Number::rewrite`] writes a number in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Basis {
    /// Exponentials and logarithms, in place of the circular and hyperbolic functions.
    Exponential,
    /// `a + b*i`, with real `a` and `b`.
    Rectangular,
    /// One root of a polynomial, for an algebraic number.
    Primitive,
}

pub(super) type Memo = FxHashMap<(Atom, Rational), Option<Number>>;

/// A map that respects sums and products. Throughout, `None` means "unchanged".
pub(super) trait Rewriter {
    fn memo(&mut self) -> &mut Memo;

    fn power(&mut self, atom: &Atom, exponent: &Rational) -> Result<Option<Number>>;

    fn coefficient(&self, _: &Cyclotomic) -> Option<Cyclotomic> {
        None
    }

    fn product(&mut self, a: &Number, b: &Number) -> Number {
        limits::expanding(|| a * b)
    }

    fn image(&mut self, atom: &Atom, exponent: &Rational) -> Result<Option<Number>> {
        let key = (atom.clone(), exponent.clone());
        if let Some(known) = self.memo().get(&key) {
            return Ok(known.clone());
        }
        let image = limits::deeper(|| limits::expanding(|| self.power(atom, exponent)))?;
        self.memo().insert(key, image.clone());
        Ok(image)
    }

    fn changed(&mut self, number: &Number) -> Result<Option<Number>> {
        if number.as_rational().is_some() {
            return Ok(None);
        }
        let sum = number.sum();
        let (mut kept, mut total) = (Vec::new(), None::<Accumulator>);
        for term @ (monomial, coefficient) in sum.terms() {
            limits::tick(1);
            let (mut same, mut images) = (Vec::new(), Vec::new());
            for (atom, exponent) in monomial.factors() {
                match self.image(atom, exponent)? {
                    Some(image) => images.push(image),
                    None => same.push((atom.clone(), exponent.clone())),
                }
            }
            match self.coefficient(coefficient) {
                None if images.is_empty() => kept.push(term),
                new => {
                    let start =
                        (Monomial::from_reduced(same), new.unwrap_or_else(|| coefficient.clone()));
                    let image = images
                        .iter()
                        .fold(start.into(), |product, image| self.product(&product, image));
                    total.get_or_insert_default().add(&image);
                }
            }
        }
        Ok(total.map(|total| {
            (total.total() + Number::from(Sum::from_terms(kept.into_iter().cloned()))).tidied()
        }))
    }

    fn rewrite(&mut self, number: &Number) -> Result<Number> {
        Ok(self.changed(number)?.unwrap_or_else(|| number.clone()))
    }

    fn changed_arguments(&mut self, atom: &Atom) -> Result<Option<Vec<Number>>> {
        let old = atom.kind().arguments();
        let new = old.iter().map(|argument| self.changed(argument)).collect::<Result<Vec<_>>>()?;
        let any = new.iter().any(Option::is_some);
        Ok(any.then(|| {
            new.into_iter().zip(old).map(|(new, old)| new.unwrap_or_else(|| old.clone())).collect()
        }))
    }

    /// The same function of the rewritten arguments, for a rewriter that keeps values.
    fn rebuilt(&mut self, atom: &Atom, exponent: &Rational) -> Result<Option<Number>> {
        self.changed_arguments(atom)?
            .map(|arguments| atom.with_arguments(arguments, exponent))
            .transpose()
    }
}

/// Puts values for atoms.
pub(super) struct Replacement {
    memo: Memo,
    values: FxHashMap<Atom, Number>,
}

impl Replacement {
    pub(super) fn apply(number: &Number, values: FxHashMap<Atom, Number>) -> Result<Number> {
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

impl Atom {
    /// This power, written with other arguments of the same values. What was proved carries over.
    pub(super) fn with_arguments(
        &self,
        mut arguments: Vec<Number>,
        exponent: &Rational,
    ) -> Result<Number> {
        let value = match self.kind() {
            Kind::Base(_) => return arguments[0].power_off_cut(self.nature(), exponent),
            Kind::Exp(_) => return arguments[0].scaled(exponent).exp(),
            Kind::Call(Function::Log, _) => {
                arguments[0].log_off_cut(self.nature_of_log_argument())?
            }
            Kind::Held(_) => arguments.swap_remove(0),
            Kind::Call(function, _) => {
                Atom::with_nature(Kind::Call(*function, arguments.swap_remove(0)), self.nature())
                    .into()
            }
            Kind::Member(family, _) => {
                Atom::with_nature(Kind::Member(*family, arguments), self.nature()).into()
            }
            Kind::Root(set, slot) => {
                set.matching_root(arguments, |bits| set.enclosure(*slot, bits))?.into()
            }
            Kind::Pi | Kind::EulerGamma | Kind::Catalan | Kind::Radicand(_) | Kind::BlackBox(_) => {
                return Ok(self.power(exponent.clone()));
            }
        };
        value.in_place_of_atom(exponent)
    }

    pub(super) fn nature_of_log_argument(&self) -> Nature {
        if self.nature() == Nature::Complex { Nature::Complex } else { Nature::Positive }
    }
}

impl Number {
    /// An integer power of the value of an atom that had this exponent.
    pub(super) fn in_place_of_atom(&self, exponent: &Rational) -> Result<Number> {
        if exponent.is_negative() {
            self.nonzero_power(exponent)
        } else {
            self.pow_rational(exponent)
        }
    }

    /// The same number in another form, which printing keeps.
    ///
    /// ```
    /// use exactum::{Basis, Number};
    /// let z = Number::i().exp()?.rewrite(Basis::Rectangular)?;
    /// assert_eq!(z.to_string(), "cos(1) + sin(1)*i");
    /// # Ok::<(), exactum::Error>(())
    /// ```
    pub fn rewrite(&self, basis: Basis) -> Result<Number> {
        let number = match basis {
            Basis::Exponential => self.in_exponentials()?,
            Basis::Rectangular => self.simplify().rectangular()?.with_roots_of_unity_as_cosines(),
            Basis::Primitive => self.as_one_root()?,
        };
        Ok(match number.repr() {
            Repr::Sparse(sparse) => Number::ready(Repr::Sparse(
                Sparse { is_final: true, ..Sparse::new(sparse.sum.clone()) }.into(),
            )),
            _ => number,
        })
    }

    fn as_one_root(&self) -> Result<Number> {
        let polynomial = self.minimal_polynomial()?;
        if let [constant, leading] = polynomial.coefficients() {
            return Ok(Rational::new(-constant, leading.clone()).into());
        }
        let mut roots = Number::roots_of_irreducible(&polynomial)?;
        for bits in self.precisions(64) {
            let ball = self.enclosure(bits);
            roots.retain(|root| root.enclosure(bits).overlaps(&ball));
            if roots.len() == 1 {
                return Ok(roots.swap_remove(0));
            }
        }
        Err(Error::undecided("which root of its minimal polynomial a number is"))
    }

    /// The numbers in which this one is a rational function with rational coefficients.
    pub fn generators(&self) -> Vec<Number> {
        let simplest = self.simplify();
        let sum = simplest.sum();
        let mut generators: Vec<Number> = sum
            .generators()
            .iter()
            .map(|atom| {
                let exponents = sum.powers().filter(|(held, _)| held == atom);
                atom.power(exponents.fold(Rational::ONE, |step, (_, exponent)| step.gcd(exponent)))
            })
            .collect();
        generators.sort_by_cached_key(|generator| generator.form().into_text());
        let angles = sum.terms().iter().flat_map(|(_, coefficient)| coefficient.entries());
        let step = angles.fold(Rational::ONE, |step, (angle, _)| step.gcd(&angle.value()));
        generators.extend((!step.is_one()).then(|| Number::root_of_unity(&step)));
        generators
    }

    /// The least `d` such that each power of `atom` here is an integer power of its `d`th root.
    pub(super) fn root_degree(&self, atom: &Atom) -> Option<u64> {
        let sum = self.sum();
        let mut exponents = sum.powers().filter(|(held, _)| held == atom);
        exponents
            .try_fold(1, |steps, (_, exponent)| word_lcm(steps, exponent.denominator().to_u64()?))
    }
}
