//! Whether a number is algebraic or rational, from theorems. No conjecture is used.

use super::derivation;
use crate::function::Function;
use crate::number::atom::{Atom, Kind};
use crate::number::{Monomial, Number};
use crate::ring::Rational;
use crate::{Truth, limits};

impl Number {
    /// Whether the number is a root of a polynomial with integer coefficients. `False` comes from the
    /// theorems of Lindemann-Weierstrass, Gelfond-Schneider, Baker, Chudnovsky and Nesterenko.
    pub fn is_algebraic(&self) -> Truth {
        self.algebraic_form().map_or_else(|truth| truth, |_| Truth::True)
    }

    /// Whether the number is rational.
    pub fn is_rational(&self) -> Truth {
        let number = self.tidied();
        if number.to_rational().is_some() {
            return Truth::True;
        }
        if let Some(truth) = number.is_rational_by_basis() {
            return truth;
        }
        if number.is_in_normal_form() || number.is_real().is_false() || number.is_linear_in_zeta_3()
        {
            return Truth::False;
        }
        match number.algebraic_form() {
            Ok(algebraic) if algebraic.is_in_normal_form() => {
                algebraic.as_rational().is_some().into()
            }
            Ok(algebraic) => algebraic
                .minimal_polynomial_of_algebraic()
                .ok()
                .map(|minimal| minimal.degree() == Some(1))
                .into(),
            Err(truth) => truth,
        }
    }

    /// For a sum of roots of unity, and for roots of primes with powers that are too large to expand.
    fn is_rational_by_basis(&self) -> Option<Truth> {
        let sum = self.sum();
        if let Some(constant) = sum.as_constant() {
            return Some(
                constant
                    .in_basis()
                    .map(|sum| sum.entries().is_empty() || sum.as_rational().is_some())
                    .into(),
            );
        }
        let is_plain = self.all_atoms(|atom| atom.as_prime().is_some())
            && sum.terms().iter().all(|(_, c)| c.as_rational().is_some());
        let irrational = sum.terms().iter().filter(|(monomial, _)| {
            monomial.factors().iter().any(|(_, exponent)| !exponent.is_integer())
        });
        Some(irrational.count())
            .filter(|&count| is_plain && count <= 1)
            .map(|count| (count == 0).into())
    }

    /// Apéry proved `zeta(3)` irrational.
    fn is_linear_in_zeta_3(&self) -> bool {
        let sum = self.sum();
        let is_zeta_3 =
            |atom: &Atom| atom.argument_of(Function::Zeta).is_some_and(|s| s.identical(&3.into()));
        let powers: Vec<_> = sum.powers().collect();
        matches!(powers[..], [(atom, exponent)] if is_zeta_3(atom) && exponent.abs().is_one())
            && sum.terms().iter().all(|(_, coefficient)| coefficient.as_rational().is_some())
    }

    /// An equal number that is plainly algebraic; or else `False` or `Unknown`, for whether there is one.
    pub(in crate::number) fn algebraic_form(&self) -> Result<Number, Truth> {
        if self.is_plainly_algebraic() {
            return Ok(self.tidied());
        }
        if let Some(value) = self.to_rational() {
            return Ok(value.into());
        }
        limits::deeper(|| self.with_relations_applied().reduced_algebraic_form()).or_else(|truth| {
            match truth {
                Truth::Unknown => self.simplify().with_relations_applied().reduced_algebraic_form(),
                _ => Err(truth),
            }
        })
    }

    /// Any rates define a derivation on independent variables. On the exponentials of algebraic numbers,
    /// their exponents do, by Lindemann-Weierstrass.
    fn varies_with_transcendentals(&self) -> bool {
        let variables = derivation::variables(self);
        if variables
            .iter()
            .all(|atom| matches!(atom.kind(), Kind::Exp(a) if a.is_plainly_algebraic()))
        {
            return derivation::has_nonzero_derivative(self, &|atom| atom.enclosure(256));
        }
        are_algebraically_independent(&variables.iter().collect::<Vec<_>>())
            && variables.iter().any(|chosen| {
                derivation::has_nonzero_derivative(self, &|atom| i64::from(atom == chosen).into())
            })
    }

    fn reduced_algebraic_form(&self) -> Result<Number, Truth> {
        let terms = over_algebraic(self)?;
        let (constant, others): (Vec<_>, Vec<_>) =
            terms.iter().partition(|(monomial, _)| monomial.is_one());
        if others.is_empty() {
            return Ok(constant.first().map_or_else(Number::zero, |(_, value)| value.clone()));
        }
        let monomials: Vec<_> = others.iter().map(|(monomial, _)| monomial).collect();
        // Baker: a linear form in logarithms of algebraic numbers is zero or transcendental.
        if monomials.iter().all(|monomial| is_logarithm(monomial)) {
            let constant = constant.first().map_or_else(Number::zero, |(_, value)| value.clone());
            return match self.equals(&constant) {
                Truth::True => Ok(constant),
                truth => Err(truth),
            };
        }
        if let [monomial] = monomials[..]
            && is_transcendental(monomial)
        {
            return Err(Truth::False);
        }
        if self.varies_with_transcendentals() {
            return Err(Truth::False);
        }
        let (top, bottom) = self.as_fraction().ok_or(Truth::Unknown)?;
        let (top, bottom) = (over_algebraic(&top)?, over_algebraic(&bottom)?);
        let is_linear = top.iter().chain(&bottom).all(|(monomial, _)| is_logarithm(monomial));
        if is_linear && super::dependence::has_transcendental_ratio(&top, &bottom) {
            return Err(Truth::False);
        }
        ratio_of_independent(top, bottom)
    }
}

/// The monomials in the atoms that are not algebraic, with coefficients that are proved not zero.
fn over_algebraic(number: &Number) -> Result<Vec<(Monomial, Number)>, Truth> {
    let mut terms = Vec::new();
    for (monomial, coefficient) in number.sum().collect_by(|atom, _| !atom.is_algebraic()) {
        let coefficient = Number::from(coefficient);
        if !coefficient.is_zero().known().ok_or(Truth::Unknown)? {
            terms.push((monomial, coefficient));
        }
    }
    Ok(terms)
}

/// Where the monomials are linearly independent over the algebraic numbers, a quotient is algebraic
/// only if its two sides are proportional.
fn ratio_of_independent(
    top: Vec<(Monomial, Number)>,
    bottom: Vec<(Monomial, Number)>,
) -> Result<Number, Truth> {
    let mut monomials: Vec<&Monomial> =
        top.iter().chain(&bottom).map(|(monomial, _)| monomial).collect();
    monomials.sort_unstable();
    monomials.dedup();
    if !are_independent(&monomials) {
        return Err(Truth::Unknown);
    }
    if top.len() != monomials.len() || bottom.len() != monomials.len() {
        return Err(Truth::False);
    }
    let ratio = (&top[0].1 / &bottom[0].1).map_err(|_| Truth::Unknown)?;
    match Truth::all(top.iter().zip(&bottom).map(|((_, a), (_, b))| a.equals(&(b * &ratio)))) {
        Truth::True => Ok(ratio),
        truth => Err(truth),
    }
}

fn are_independent(monomials: &[&Monomial]) -> bool {
    let mut atoms: Vec<&Atom> =
        monomials.iter().flat_map(|monomial| monomial.factors()).map(|(atom, _)| atom).collect();
    atoms.sort_unstable();
    atoms.dedup();
    // Lindemann-Weierstrass: the exponentials of distinct algebraic numbers.
    if let Some(exponents) = monomials
        .iter()
        .map(|m| exponent_of(m).filter(Number::is_plainly_algebraic))
        .collect::<Option<Vec<_>>>()
    {
        return exponents
            .iter()
            .enumerate()
            .all(|(k, a)| exponents[..k].iter().all(|b| a.equals(b).is_false()));
    }
    // Baker: 1, `pi` and the logarithms of primes.
    let is_of_prime = |atom: &&Atom| {
        atom.argument_of(Function::Log).is_none_or(|n| {
            n.as_rational()
                .and_then(Rational::to_integer)
                .is_some_and(|n| n.bits() <= 64 && n.is_prime())
        })
    };
    if monomials.iter().all(|monomial| monomial.is_one() || is_logarithm(monomial))
        && atoms.iter().all(is_of_prime)
    {
        return true;
    }
    are_algebraically_independent(&atoms)
}

fn are_algebraically_independent(atoms: &[&Atom]) -> bool {
    match *atoms {
        [atom] => is_transcendental(&Monomial::from_reduced([(atom.clone(), Rational::ONE)])),
        _ => are_periods(atoms),
    }
}

/// Chudnovsky and Nesterenko: `pi` and `exp(pi*sqrt(d))` are algebraically independent, together with
/// `gamma(1/4)` for `d = 1` and with `gamma(1/3)` for `d = 3`.
fn are_periods(atoms: &[&Atom]) -> bool {
    let (mut exponentials, mut gammas) = (Vec::new(), Vec::new());
    for atom in atoms {
        match atom.kind() {
            Kind::Pi => {}
            Kind::Exp(argument) => exponentials.push(
                (argument / Number::pi())
                    .ok()
                    .and_then(|root| (&root * &root).as_rational().cloned()),
            ),
            Kind::Call(Function::Gamma, z) => {
                gammas.push(z.as_rational().and_then(Rational::as_words))
            }
            _ => return false,
        }
    }
    let field = match gammas[..] {
        [] => None,
        [Some((1 | 3, 4))] => Some(Rational::ONE),
        [Some((1 | 2, 3) | (1 | 5, 6))] => Some(3.into()),
        _ => return false,
    };
    match &exponentials[..] {
        [] => true,
        [Some(d)] => d.is_positive() && field.is_none_or(|field| *d == field),
        _ => false,
    }
}

/// The logarithm of an algebraic number, with `pi` counted as one.
fn is_logarithm(monomial: &Monomial) -> bool {
    let is_of_algebraic = |atom: &Atom| {
        matches!(atom.kind(), Kind::Pi)
            || atom.argument_of(Function::Log).is_some_and(Number::is_plainly_algebraic)
    };
    matches!(monomial.factors(), [(atom, exponent)] if exponent.is_one() && is_of_algebraic(atom))
}

/// The `a` of a monomial `exp(a)`.
fn exponent_of(monomial: &Monomial) -> Option<Number> {
    monomial
        .factors()
        .iter()
        .map(|(atom, own)| matches!(atom.kind(), Kind::Exp(_)).then(|| atom.log().scaled(own)))
        .sum()
}

fn is_transcendental(monomial: &Monomial) -> bool {
    if let Some(exponent) = exponent_of(monomial) {
        return over_algebraic(&exponent).is_ok_and(|terms| has_transcendental_exponential(&terms));
    }
    let [(atom, _)] = monomial.factors() else { return false };
    match atom.kind() {
        Kind::Base(base) => base.is_algebraic().is_false(),
        Kind::Call(Function::Log, argument) => {
            argument.is_plainly_algebraic() && argument.equals(&Number::one()).is_false()
        }
        // A root of a polynomial with one transcendental coefficient, and the others algebraic.
        Kind::Root(set, _) => {
            let mut others = set.coefficients().iter().filter(|c| !c.is_plainly_algebraic());
            others.next().is_some_and(|c| others.next().is_none() && c.is_algebraic().is_false())
        }
        _ => are_periods(&[atom]),
    }
}

/// For `b + sum of c*log(a)` with algebraic numbers throughout. By Baker the exponential is
/// transcendental if `b` is not zero, and otherwise if 1 and the `c` are independent over the
/// rationals; for one logarithm that is Gelfond-Schneider. Logarithms of distinct primes need only one
/// irrational `c`.
fn has_transcendental_exponential(terms: &[(Monomial, Number)]) -> bool {
    if !terms.iter().all(|(monomial, _)| monomial.is_one() || is_logarithm(monomial)) {
        return false;
    }
    if terms.iter().any(|(monomial, _)| monomial.is_one()) {
        return true;
    }
    let is_irrational = |(monomial, c): &(Monomial, Number)| {
        let is_pi = matches!(monomial.factors()[0].0.kind(), Kind::Pi);
        if is_pi { c * Number::i() } else { c.clone() }.is_rational().is_false()
    };
    let monomials: Vec<_> = terms.iter().map(|(monomial, _)| monomial).collect();
    !terms.is_empty() && are_independent(&monomials) && terms.iter().any(is_irrational)
}
