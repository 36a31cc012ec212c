//! The variables that a fraction is written in, and the rules of those that are roots.
//!
//! The rules hold for the values, but need not be all that does. So a polynomial that reduces to
//! zero is zero, while one that does not may be zero too.

use std::rc::Rc;

use exactum_flint::{ComplexBall, IntPoly, Integer, MultiPoly};
use smallvec::{SmallVec, smallvec};

use super::factored::{self, Polynomials, Power};
use super::survey::Survey;
use crate::effort::DENSE_DEGREE;
use crate::limits;
use crate::number::arithmetic::expansion::MOST_EXPANDED_BITS;
use crate::number::atom::{Atom, Kind};
use crate::number::{Number, Sum};
use crate::ring::{Cyclotomic, Rational};

pub(super) type Factored = factored::Factored<MultiPoly>;

/// Every term holds an exponent for each.
const MOST_VARIABLES: usize = 30;
/// Keeps sums of exponents far from overflow.
const HIGHEST_EXPONENT: u64 = 1 << 24;

/// Stands for `scale*atom^(1/steps)`; or, with no atom, for `exp(pi*i/steps)`.
struct Variable {
    atom: Option<Atom>,
    steps: u64,
    /// What makes the rule of a root monic, if it needs anything.
    scale: Option<MultiPoly>,
}

/// A monic polynomial in one variable and later ones, whose value is zero.
pub(super) struct Rule {
    pub variable: usize,
    pub degree: u64,
    pub polynomial: MultiPoly,
}

pub(super) struct Tower {
    /// From the top of the tower down.
    variables: Vec<Variable>,
    /// From the bottom up.
    pub(super) rules: Vec<Rule>,
    pub(super) most_terms: u64,
}

impl Tower {
    /// With only the rule of the root of unity so far.
    pub(super) fn new(survey: &Survey, most_terms: u64) -> Option<Tower> {
        let (own, order) = (survey.variables().rev(), survey.order);
        // An exponential that a sine is written in may stand above a root of that sine.
        let (free, bound): (Vec<_>, Vec<_>) =
            own.partition(|(atom, _)| matches!(atom.kind(), Kind::Exp(_)));
        let own = bound.into_iter().chain(free);
        let mut variables: Vec<_> = own
            .map(|(atom, steps)| Variable { atom: Some(atom.clone()), steps, scale: None })
            .collect();
        if variables.len() > MOST_VARIABLES || order > DENSE_DEGREE {
            return None;
        }
        let (last, mut rules) = (variables.len(), Vec::new());
        if order > 1 {
            let cyclotomic = IntPoly::cyclotomic(2 * order as u32);
            let polynomial = MultiPoly::from_univariate(last + 1, last, &cyclotomic);
            rules.push(Rule { variable: last, degree: cyclotomic.degree()? as u64, polynomial });
            variables.push(Variable { atom: None, steps: order, scale: None });
        }
        Some(Tower { variables, rules, most_terms })
    }

    fn place(&self, atom: &Atom) -> Option<usize> {
        self.variables.iter().position(|variable| variable.atom.as_ref() == Some(atom))
    }

    pub(super) fn constant(&self, value: &Integer) -> MultiPoly {
        MultiPoly::constant(self.variables.len(), value)
    }

    fn monomial(&self, place: usize, exponent: u64) -> MultiPoly {
        let exponents = (0..self.variables.len()).map(|k| if k == place { exponent } else { 0 });
        MultiPoly::from_terms(
            self.variables.len(),
            [(exponents.collect::<Vec<_>>(), Integer::one())],
        )
    }

    fn reduce(&self, mut polynomial: MultiPoly) -> MultiPoly {
        for rule in self.rules.iter().rev() {
            if polynomial.degree(rule.variable) >= Some(rule.degree) {
                polynomial = polynomial.remainder(&rule.polynomial);
            }
        }
        polynomial
    }

    /// `None` if it would be too large.
    pub(super) fn multiply(&self, a: &MultiPoly, b: &MultiPoly) -> Option<MultiPoly> {
        let pairs = (a.len() as u64).saturating_mul(b.len() as u64);
        limits::tick(1 + pairs as usize / 8);
        if pairs > self.most_terms {
            let spans = a.degrees().into_iter().zip(b.degrees()).map(|(a, b)| a + b + 1);
            let terms = spans.fold(1, u64::saturating_mul);
            if pairs / 1024 > self.most_terms || terms.min(pairs) / 16 > self.most_terms {
                return None;
            }
        }
        let is_light = |size: u64| size / 64 <= self.most_terms.min(MOST_EXPANDED_BITS / 256);
        let product = is_light(Tower::weight(a) + Tower::weight(b)).then(|| self.reduce(a * b))?;
        let is_small =
            product.len() as u64 <= self.most_terms && product.total_degree() <= HIGHEST_EXPONENT;
        is_small.then_some(product)
    }

    /// The product of positive powers. Factors in the same variables meet first, since that is
    /// where conjugates cancel.
    fn expanded(&self, powers: impl Iterator<Item = Power<MultiPoly>>) -> Option<Rc<MultiPoly>> {
        let mut factors = Vec::new();
        for (factor, exponent) in powers.filter(|(_, exponent)| *exponent > 0) {
            let mut power = factor.clone();
            for bit in (0..exponent.ilog2()).rev() {
                let square = self.multiply(&power, &power)?;
                let is_odd = exponent >> bit & 1 == 1;
                power = Rc::new(if is_odd { self.multiply(&square, &factor)? } else { square });
            }
            factors.push(power);
        }
        if factors.len() > 2 {
            let support =
                |p: &MultiPoly| p.degrees().into_iter().map(|d| d > 0).collect::<Vec<_>>();
            factors.sort_by_cached_key(|factor| (support(factor), factor.len()));
            let alike = factors.chunk_by(|a, b| support(a) == support(b));
            factors = alike.map(|run| self.product_of(run)).collect::<Option<_>>()?;
            factors.sort_by_key(|factor| factor.len());
        }
        self.product_of(&factors)
    }

    fn product_of(&self, factors: &[Rc<MultiPoly>]) -> Option<Rc<MultiPoly>> {
        let Some((first, rest)) = factors.split_first() else {
            return Some(Rc::new(self.constant(&Integer::one())));
        };
        rest.iter().try_fold(first.clone(), |all, next| self.multiply(&all, next).map(Rc::new))
    }

    /// The numerator and the denominator, without the scale.
    pub(super) fn sides(&self, value: &Factored) -> Option<[Rc<MultiPoly>; 2]> {
        let side =
            |sign: i64| self.expanded(value.factors.iter().map(|(f, e)| (f.clone(), sign * e)));
        Some([side(1)?, side(-1)?])
    }

    fn written_out(&self, term: &Factored) -> Option<MultiPoly> {
        Some(self.expanded(term.factors.iter().cloned())?.scaled(&term.scale.numerator()))
    }

    /// The variable and its exponent, if this power of an atom is just that.
    fn plain_power(&self, atom: &Atom, exponent: &Rational) -> Option<(usize, u64)> {
        let (place, (numerator, denominator)) = (self.place(atom)?, exponent.as_words()?);
        let Variable { steps, scale, .. } = &self.variables[place];
        let count = u64::try_from(numerator).ok()?.checked_mul(steps / denominator)?;
        let bound = self.rules.iter().find(|rule| rule.variable == place).map(|rule| rule.degree);
        (scale.is_none() && count < bound.unwrap_or(HIGHEST_EXPONENT)).then_some((place, count))
    }

    pub(super) fn number(&self, polynomial: &Rc<MultiPoly>) -> Option<Number> {
        let mut polynomial = MultiPoly::clone(polynomial);
        // From here on, each variable that has been passed stands for its root with no scale.
        for (place, variable) in self.variables.iter().enumerate() {
            let Some(scale) = &variable.scale else { continue };
            let (mut total, mut power) =
                (polynomial.coefficient(place, 0), self.constant(&Integer::one()));
            for k in 1..=polynomial.degree(place).unwrap_or(0) {
                power = self.multiply(&power, scale)?;
                let coefficient = self.multiply(&polynomial.coefficient(place, k), &power)?;
                total = &total + &(&coefficient * &self.monomial(place, k));
            }
            polynomial = total;
        }
        let terms = polynomial.terms().flat_map(|(exponents, integer)| {
            limits::tick(1);
            let (mut coefficient, mut powers) =
                (Cyclotomic::from(Rational::from(integer.clone())), Vec::new());
            for (variable, &count) in self.variables.iter().zip(&exponents).filter(|(_, e)| **e > 0)
            {
                let exponent = Rational::new(count, variable.steps);
                match &variable.atom {
                    Some(atom) => powers.push((atom.clone(), exponent)),
                    None => coefficient = coefficient.mul(&Cyclotomic::root_of_unity(&exponent)),
                }
            }
            Sum::from_powers(coefficient, powers).into_terms()
        });
        Some(Number::from(Sum::from_terms(terms)).tidied())
    }

    /// Whether a ball shows that the value is not zero.
    pub(super) fn is_nonzero(&self, polynomial: &Rc<MultiPoly>) -> bool {
        let excludes_zero = |ball: ComplexBall| !ball.contains_zero();
        polynomial.to_constant().map_or_else(
            || {
                self.number(polynomial)
                    .is_some_and(|n| excludes_zero(n.enclosure(256 + 2 * n.height())))
            },
            |constant| !constant.is_zero(),
        )
    }
}

impl Factored {
    pub fn new(polynomial: MultiPoly, scale: Rational) -> Factored {
        if let Some(constant) = polynomial.to_constant() {
            return Factored::constant(scale * Rational::from(constant));
        }
        let primitive = polynomial.primitive_part();
        let content = polynomial.coefficients()[0].div_floor(&primitive.coefficients()[0]);
        Factored {
            scale: scale * Rational::from(content),
            ..Factored::of_factor(Rc::new(primitive))
        }
    }
}

impl Polynomials for Tower {
    type Factor = MultiPoly;

    fn weight(factor: &MultiPoly) -> u64 {
        factor.len() as u64 * (1 + factor.height() / 64)
    }

    fn is_plain(&self, atom: &Atom, exponent: &Rational) -> bool {
        self.plain_power(atom, exponent).is_some()
    }

    fn power(&self, atom: &Atom, exponent: &Rational) -> Option<Factored> {
        let place = self.place(atom)?;
        let Variable { steps, scale, .. } = &self.variables[place];
        let mut root = Factored::new(self.reduce(self.monomial(place, 1)), Rational::ONE);
        if let Some(scale) = scale {
            root = root.times(&Factored::new(scale.clone(), Rational::ONE), -1)?;
        }
        let count = (exponent * Rational::from(i64::try_from(*steps).ok()?)).to_i64()?;
        Factored::constant(Rational::ONE).times(&root, count)
    }

    fn polynomial(&self, sum: &Sum) -> Option<Factored> {
        if let Some(value) = sum.as_constant().and_then(Cyclotomic::as_rational) {
            return Some(Factored::constant(value.clone()));
        }
        let (count, content, mut terms) = (self.variables.len(), sum.content(), Vec::new());
        for (monomial, coefficient) in sum.terms() {
            let mut exponents: SmallVec<[u64; 8]> = smallvec![0; count];
            for (atom, exponent) in monomial.factors() {
                let (place, exponent) = self.plain_power(atom, exponent)?;
                exponents[place] = exponent;
            }
            for (angle, value) in coefficient.entries() {
                let (mut exponents, (turns, order)) = (exponents.clone(), angle.words()?);
                if turns > 0 {
                    exponents[count - 1] = turns * self.variables[count - 1].steps / order;
                }
                terms.push((exponents, (value / &content).numerator()));
            }
        }
        Some(Factored::new(self.reduce(MultiPoly::from_terms(count, terms)), content))
    }

    /// If `d` is the denominator of the coefficients, `d` times the root has a polynomial with none.
    fn add_rule(&mut self, atom: &Atom, mut lower: Vec<Factored>) -> Option<()> {
        let Some(variable) = self.place(atom) else { return Some(()) };
        let degree = self.variables[variable].steps.max(lower.len() as u64);
        if degree > DENSE_DEGREE {
            return None;
        }
        lower.push(Factored::constant(Rational::ONE));
        let (_, lower) = Factored::over_common(&lower)?;
        let mut lower: Vec<_> = lower.iter().map(|c| self.written_out(c)).collect::<Option<_>>()?;
        let scale = lower.pop()?;
        let is_plain = scale.to_constant().is_some_and(|scale| scale.is_one());
        let (mut polynomial, mut power) =
            (self.monomial(variable, degree), self.constant(&Integer::one()));
        for k in (0..degree).rev() {
            if let Some(coefficient) = lower.get(k as usize) {
                polynomial = &polynomial
                    + &(&self.multiply(coefficient, &power)? * &self.monomial(variable, k));
            }
            if k > 0 && !is_plain {
                power = self.multiply(&power, &scale)?;
            }
        }
        self.variables[variable].scale = (!is_plain).then_some(scale);
        self.rules.push(Rule { variable, degree, polynomial });
        Some(())
    }

    fn total(&self, terms: &[Factored]) -> Option<Factored> {
        let (first, rest) = terms.split_first()?;
        let add = |total: MultiPoly, term| Some(&total + &self.written_out(term)?);
        Some(Factored::new(rest.iter().try_fold(self.written_out(first)?, add)?, Rational::ONE))
    }

    fn proper_quotient(&self, whole: &MultiPoly, divisor: &MultiPoly) -> Option<MultiPoly> {
        let (these, those) = (whole.coefficients(), divisor.coefficients());
        let ends_divide =
            these[0].is_divisible_by(&those[0]) && these.last()?.is_divisible_by(those.last()?);
        let quotient = (ends_divide && whole != divisor)
            .then(|| whole.short_quotient(divisor, 2 * whole.len() as u64))??;
        (!quotient.is_constant()).then_some(quotient)
    }

    fn reduced(&self, value: Factored) -> Factored {
        self.in_lowest_terms(value, false)
    }
}
