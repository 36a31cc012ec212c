//! The atoms of conditions.

use exactum_flint::Integer;

use super::{Condition, Expr, Signs, Symbol};
use crate::logic::{Literal, Meet, merge_classes};
use crate::ring::Rational;

/// A statement that is true or false at every point. It is made by the functions of [`Condition`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Atom {
    /// The expression is in its standard scale. If it is plainly real everywhere, the signs leave
    /// out `OTHER`. It is constant only if its sign was not decided.
    Sign(Expr, Signs),
    /// Whether the expression is an integer.
    Integer(Expr, bool),
    /// Whether the modulus divides a polynomial with integer coefficients in integer kernels.
    Congruence(Expr, Integer, bool),
}

impl Atom {
    pub(crate) fn expr(&self) -> &Expr {
        let (Atom::Sign(e, _) | Atom::Integer(e, _) | Atom::Congruence(e, ..)) = self;
        e
    }

    /// The same statement about another expression.
    pub(crate) fn on(&self, e: &Expr) -> Condition {
        let affirmed =
            |condition: Condition, holds: bool| if holds { condition } else { !condition };
        match self {
            // `!=` stays that for a value that is not real.
            Atom::Sign(own, signs) if *signs == own.conceivable_signs() & Signs::NONZERO => {
                !Condition::vanishes(e)
            }
            Atom::Sign(_, signs) => Condition::sign(e, *signs),
            Atom::Integer(_, holds) => affirmed(Condition::integer(e), *holds),
            Atom::Congruence(_, modulus, holds) => {
                affirmed(Condition::congruence(e, modulus), *holds)
            }
        }
    }

    /// Its truth where the expression is undefined or not real.
    pub(crate) fn holds_off_the_reals(&self) -> bool {
        match self {
            Atom::Sign(_, signs) => signs.meets(Signs::OTHER),
            Atom::Integer(_, holds) | Atom::Congruence(_, _, holds) => !holds,
        }
    }

    /// The expression, residue and modulus of a congruence `e == residue (mod modulus)`.
    pub(crate) fn as_class(&self) -> Option<(Expr, Integer, &Integer)> {
        let Atom::Congruence(e, modulus, _) = self else { return None };
        let (varying, constant) = e.split_constant();
        Some((varying, (-constant.as_rational()?.numerator()).mod_floor(modulus), modulus))
    }

    /// Whether it is printed as a congruence, which it is if it says that a function of integers is one.
    pub(crate) fn is_congruence(&self) -> bool {
        let symbols = || self.expr().symbols();
        !matches!(self, Atom::Sign(..))
            && !symbols().is_empty()
            && symbols().iter().all(Symbol::is_integer)
    }

    /// The residue is reduced. A denial modulo 2 is the other class.
    pub(super) fn class(varying: &Expr, residue: Integer, modulus: Integer, holds: bool) -> Atom {
        if !holds && modulus == Integer::from(2) {
            return Atom::class(varying, Integer::one() - residue, modulus, true);
        }
        Atom::Congruence(varying - Expr::from(Rational::from(residue)), modulus, holds)
    }

    fn meet_classes(&self, other: &Atom) -> Option<Meet<Atom>> {
        let ((e, r, m), (f, s, n)) = (self.as_class()?, other.as_class()?);
        if e != f {
            return Some(Meet::Both);
        }
        let common = merge_classes((&r, m), (&s, n));
        Some(match (!self.holds_off_the_reals(), !other.holds_off_the_reals(), common) {
            (true, true, None) => Meet::Impossible,
            (true, true, Some((residue, modulus))) => {
                Meet::Atom(Atom::class(&e, residue, modulus, true))
            }
            (true, false, None) => Meet::Atom(self.clone()),
            (true, false, Some((_, modulus))) if modulus == *m => Meet::Impossible,
            (true, false, Some((residue, modulus))) if modulus == m + m => {
                Meet::Atom(Atom::class(&e, (residue + m).mod_floor(&modulus), modulus, true))
            }
            (false, true, _) => other.meet_classes(self)?,
            _ => Meet::Both,
        })
    }
}

impl Expr {
    /// The signs that its form leaves open, if its range is not looked at.
    pub(super) fn conceivable_signs(&self) -> Signs {
        if self.is_plainly_real() && self.domain().is_true() { Signs::REAL } else { Signs::ALL }
    }
}

impl Literal for Atom {
    fn negated(&self) -> Atom {
        match (self, self.as_class()) {
            (Atom::Congruence(.., holds), Some((varying, residue, modulus))) => {
                Atom::class(&varying, residue, modulus.clone(), !holds)
            }
            (Atom::Congruence(e, modulus, holds), None) => {
                Atom::Congruence(e.clone(), modulus.clone(), !holds)
            }
            (Atom::Sign(e, signs), _) => Atom::Sign(e.clone(), !*signs & e.conceivable_signs()),
            (Atom::Integer(e, holds), _) => Atom::Integer(e.clone(), !holds),
        }
    }

    fn meet(&self, other: &Atom) -> Meet<Atom> {
        match (self, other) {
            (Atom::Sign(e, these), Atom::Sign(f, those)) if e == f => match *these & *those {
                Signs::NONE => Meet::Impossible,
                signs => Meet::Atom(Atom::Sign(e.clone(), signs)),
            },
            (Atom::Integer(e, this), Atom::Integer(f, that)) if e == f && this != that => {
                Meet::Impossible
            }
            _ => self.meet_classes(other).unwrap_or(Meet::Unrelated),
        }
    }
}
