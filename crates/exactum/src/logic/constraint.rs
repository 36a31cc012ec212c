//! The atoms that the searches work on.

use std::collections::BTreeSet;
use std::sync::Arc;

use exactum_flint::{Integer, MultiPoly};

use super::polynomial::{degree, split_constant, variables_of};
use super::{Formula, Literal, Meet, Signs};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Constraint {
    /// The polynomial is primitive and not constant; the signs are some but not all real ones.
    Sign(Arc<MultiPoly>, Signs),
    /// Whether the modulus divides the polynomial, whose variables are integers. The modulus has no
    /// factor in common with all of the terms that are not constant.
    Congruence { polynomial: Arc<MultiPoly>, modulus: Integer, holds: bool },
}

pub(crate) type System = Formula<Constraint>;

impl Constraint {
    pub(super) fn polynomial(&self) -> &MultiPoly {
        let (Constraint::Sign(polynomial, _) | Constraint::Congruence { polynomial, .. }) = self;
        polynomial
    }

    /// The same constraint on another polynomial.
    pub(super) fn on(&self, polynomial: &MultiPoly) -> System {
        match self {
            Constraint::Sign(_, signs) => System::sign(polynomial, *signs),
            Constraint::Congruence { modulus, holds, .. } => {
                System::congruence(polynomial, modulus, *holds)
            }
        }
    }

    /// Whether it can hold at a point without holding nearby.
    pub(super) fn is_weak(&self) -> bool {
        !matches!(self, Constraint::Sign(_, signs) if !signs.meets(Signs::ZERO))
    }

    pub(super) fn is_congruence(&self) -> bool {
        matches!(self, Constraint::Congruence { .. })
    }
}

impl Literal for Constraint {
    fn negated(&self) -> Constraint {
        let mut negated = self.clone();
        match &mut negated {
            Constraint::Sign(_, signs) => *signs = !*signs & Signs::REAL,
            Constraint::Congruence { holds, .. } => *holds = !*holds,
        }
        negated
    }

    fn meet(&self, other: &Constraint) -> Meet<Constraint> {
        match (self, other) {
            (Constraint::Sign(p, a), Constraint::Sign(q, b)) if p == q => match *a & *b {
                Signs::NONE => Meet::Impossible,
                signs => Meet::Atom(Constraint::Sign(p.clone(), signs)),
            },
            _ if self.is_congruence() && *self == other.negated() => Meet::Impossible,
            _ => Meet::Unrelated,
        }
    }
}

impl System {
    pub(crate) fn sign(polynomial: &MultiPoly, signs: Signs) -> System {
        let signs = signs & Signs::REAL;
        if let Some(constant) = polynomial.to_constant() {
            return signs.meets(constant.signum().cmp(&0).into()).into();
        }
        if signs == Signs::NONE || signs == Signs::REAL {
            return (signs == Signs::REAL).into();
        }
        let signs = if polynomial.coefficients()[0].is_negative() { -signs } else { signs };
        Formula::Atom(Constraint::Sign(Arc::new(polynomial.primitive_part()), signs))
    }

    /// The modulus is positive.
    pub(crate) fn congruence(polynomial: &MultiPoly, modulus: &Integer, holds: bool) -> System {
        let (varying, constant) = split_constant(polynomial);
        let common = varying.coefficients().iter().fold(modulus.clone(), |g, c| g.gcd(c));
        let solvable = constant.is_divisible_by(&common);
        if !solvable || common == *modulus {
            return (solvable == holds).into();
        }
        let modulus = modulus.div_floor(&common);
        let terms = polynomial.terms().map(|(e, c)| (e, c.div_floor(&common).mod_floor(&modulus)));
        let polynomial = Arc::new(MultiPoly::from_terms(polynomial.variables(), terms));
        Formula::Atom(Constraint::Congruence { polynomial, modulus, holds })
    }

    pub(super) fn variables(&self) -> BTreeSet<usize> {
        self.atoms().iter().flat_map(|atom| variables_of(atom.polynomial())).collect()
    }

    pub(super) fn mentions(&self, variable: usize) -> bool {
        self.atoms().iter().any(|atom| degree(atom.polynomial(), variable) > 0)
    }
}
