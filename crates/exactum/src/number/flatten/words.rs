//! The atoms as the variables and roots of [compact](Compact) polynomials, for a first try.
//!
//! A root must be an algebraic integer over those before it. As in a [tower](super::tower), the
//! rules hold for the values but need not be all that does.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::factored::{self, Polynomials};
use super::survey::Survey;
use crate::number::Sum;
use crate::number::atom::{Atom, Kind};
use crate::ring::{Compact, CompactRing, Rational};

type Factored = factored::Factored<Compact>;

/// A power is multiplied out factor by factor.
const HIGHEST_POWER: i64 = 1 << 12;
/// Bounds the memory of the products that are remembered.
const MOST_REMEMBERED_DIGITS: usize = 1 << 18;

#[derive(Clone, Copy)]
enum Role {
    Free(usize),
    /// Its number in the basis, and the degree of its rule, which is 0 until that is known.
    Root {
        element: usize,
        degree: u64,
    },
}

/// Stands for `atom^(1/steps)`.
struct Variable {
    atom: Atom,
    steps: u64,
    role: Role,
}

/// Products by the addresses of their factors, which are kept alive beside them.
#[derive(Default)]
struct Remembered {
    products: FxHashMap<[*const Compact; 2], [Rc<Compact>; 3]>,
    digits: usize,
}

pub(super) struct Words {
    ring: CompactRing,
    variables: Vec<Variable>,
    /// The first root is `exp(pi*i/order)`.
    order: u64,
    /// The most digits in a sum.
    longest: usize,
    one: Rc<Compact>,
    /// A sum of fractions needs the same denominator multiplied out again for each new term.
    remembered: RefCell<Remembered>,
}

impl Words {
    pub fn new(survey: &Survey, longest: usize) -> Option<Words> {
        let (mut variables, mut free) = (Vec::new(), 0);
        for (atom, steps) in survey.variables() {
            let role = if atom.is_root() || matches!(atom.kind(), Kind::Radicand(_)) {
                atom.is_algebraic().then_some(Role::Root { element: 0, degree: 0 })?
            } else {
                free += 1;
                Role::Free(free - 1)
            };
            variables.push(Variable { atom: atom.clone(), steps, role });
        }
        let mut ring = CompactRing::new(free)?;
        ring.basis.adjoin(usize::try_from(survey.order).ok()?, &[(0, -1)])?;
        let one = Rc::new(Compact::new([(0, 0, Rational::ONE)])?);
        Some(Words {
            ring,
            variables,
            order: survey.order,
            longest,
            one,
            remembered: RefCell::default(),
        })
    }

    fn variable(&self, atom: &Atom) -> Option<&Variable> {
        self.variables.iter().find(|variable| variable.atom == *atom)
    }

    /// The monomial and the element of a plain power.
    fn place(&self, atom: &Atom, exponent: &Rational) -> Option<(u64, usize)> {
        let (variable, (numerator, denominator)) = (self.variable(atom)?, exponent.as_words()?);
        let count = u64::try_from(numerator).ok()?.checked_mul(variable.steps / denominator)?;
        match variable.role {
            Role::Free(index) => Some((self.ring.monomial(index, count)?, 0)),
            Role::Root { element, degree } => {
                (count < degree).then(|| (0, element * count as usize))
            }
        }
    }

    fn product(&self, a: Rc<Compact>, b: &Rc<Compact>) -> Option<Rc<Compact>> {
        if a.is_one() {
            return Some(b.clone());
        }
        let (key, remembered) = ([&a, b].map(Rc::as_ptr), &mut *self.remembered.borrow_mut());
        if let Some([_, _, product]) = remembered.products.get(&key) {
            return Some(product.clone());
        }
        let product = Rc::new(self.ring.sum_of_products(&[[&a, b]])?);
        remembered.digits += a.len() + b.len() + product.len();
        if remembered.digits > MOST_REMEMBERED_DIGITS {
            *remembered = Remembered::default();
        }
        remembered.products.insert(key, [a, b.clone(), product.clone()]);
        Some(product)
    }

    /// A term with an integer for its scale and no denominator, as a product of two.
    fn halves(&self, term: &Factored) -> Option<[Rc<Compact>; 2]> {
        let mut halves = [self.one.clone(), self.one.clone()];
        for (factor, exponent) in &term.factors {
            (0..=HIGHEST_POWER).contains(exponent).then_some(())?;
            for _ in 0..*exponent {
                let [earlier, last] = halves;
                halves = [self.product(earlier, &last)?, factor.clone()];
            }
        }
        halves.sort_by_key(|half| half.len());
        if !term.scale.is_one() {
            let scale = Compact::new([(0, 0, term.scale.clone())])?;
            let is_alone = halves[0].is_one();
            halves[0] = Rc::new(if is_alone {
                scale
            } else {
                self.ring.sum_of_products(&[[&scale, &halves[0]]])?
            });
        }
        Some(halves)
    }
}

fn factored(mut polynomial: Compact, scale: Rational) -> Factored {
    let scale = scale * Rational::from(polynomial.remove_content());
    if scale.is_zero() || polynomial.is_one() {
        return Factored::constant(scale);
    }
    Factored { scale, ..Factored::of_factor(Rc::new(polynomial)) }
}

impl Polynomials for Words {
    type Factor = Compact;

    fn weight(factor: &Compact) -> u64 {
        factor.len() as u64
    }

    fn is_plain(&self, atom: &Atom, exponent: &Rational) -> bool {
        self.place(atom, exponent).is_some()
    }

    fn polynomial(&self, sum: &Sum) -> Option<Factored> {
        let is_integral = sum.rationals().all(Rational::is_integer);
        let content = if is_integral { Rational::ONE } else { sum.content() };
        let mut terms = Vec::with_capacity(sum.terms().len());
        for (powers, coefficient) in sum.terms() {
            let (mut monomial, mut element) = (0, 0);
            for (atom, exponent) in powers.factors() {
                let place = self.place(atom, exponent)?;
                (monomial, element) = (monomial + place.0, element + place.1);
            }
            for (angle, value) in coefficient.entries() {
                let (turns, order) = angle.words()?;
                let element = element + (turns * self.order / order) as usize;
                terms.push((monomial, element, value / &content));
            }
        }
        Some(factored(Compact::new(terms)?, content))
    }

    fn power(&self, atom: &Atom, exponent: &Rational) -> Option<Factored> {
        let steps = self.variable(atom)?.steps;
        let (monomial, element) = self.place(atom, &Rational::new(1, steps))?;
        let root = factored(Compact::new([(monomial, element, Rational::ONE)])?, Rational::ONE);
        let count = (exponent * Rational::from(i64::try_from(steps).ok()?)).to_i64()?;
        Factored::constant(Rational::ONE).times(&root, count)
    }

    fn add_rule(&mut self, atom: &Atom, lower: Vec<Factored>) -> Option<()> {
        let Some(at) = self.variables.iter().position(|v| v.atom == *atom) else { return Some(()) };
        let (element, mut rest) = (self.ring.basis.rank(), Vec::new());
        for (power, coefficient) in lower.iter().enumerate() {
            let [a, b] = self.halves(coefficient)?;
            let coordinates = self.ring.sum_of_products(&[[&a, &b]])?.coordinates()?;
            rest.extend(coordinates.into_iter().map(|(k, c)| (power * element + k, -c)));
        }
        let degree = self.variables[at].steps.max(lower.len() as u64);
        self.variables[at].role = Role::Root { element, degree };
        self.ring.basis.adjoin(usize::try_from(degree).ok()?, &rest)
    }

    fn total(&self, terms: &[Factored]) -> Option<Factored> {
        let [a, b] = terms else { return None };
        let ([a, b], [c, d]) = (self.halves(a)?, self.halves(b)?);
        let total = self.ring.sum_of_products(&[[&a, &b], [&c, &d]])?;
        (total.len() <= self.longest).then(|| factored(total, Rational::ONE))
    }

    fn proper_quotient(&self, whole: &Compact, divisor: &Compact) -> Option<Compact> {
        let quotient = (whole != divisor).then(|| self.ring.quotient(whole, divisor))??;
        (!quotient.is_one()).then_some(quotient)
    }

    fn reduced(&self, value: Factored) -> Factored {
        value
    }
}
