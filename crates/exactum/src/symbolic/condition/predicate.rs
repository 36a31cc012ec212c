//! The atoms of conditions.

use exactum_flint::Integer;

use crate::logic::{Literal, Meet, merge_classes};
use crate::ring::Rational;
use crate::symbolic::{Condition, Expr, Signs, Symbol};

/// A statement that is true or false at every point. It is made by the functions of [`Condition`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Predicate {
    /// The expression is in its standard scale. If it is plainly real everywhere, the signs leave
    /// out `OTHER`. It is constant only if its sign was not decided.
    Sign(Expr, Signs),
    /// Whether the expression is an integer.
    Integer(Expr, bool),
    /// Whether the modulus divides a polynomial with integer coefficients in integer kernels.
    Congruence(Expr, Integer, bool),
}

impl Predicate {
    pub(crate) fn expr(&self) -> &Expr {
        let (Predicate::Sign(e, _) | Predicate::Integer(e, _) | Predicate::Congruence(e, ..)) =
            self;
        e
    }

    /// The same statement about another expression.
    pub(crate) fn on(&self, e: &Expr) -> Condition {
        let affirmed =
            |condition: Condition, holds: bool| if holds { condition } else { !condition };
        match self {
            // `!=` stays that for a value that is not real.
            Predicate::Sign(own, signs) if *signs == own.conceivable_signs() & Signs::NONZERO => {
                !Condition::vanishes(e)
            }
            Predicate::Sign(_, signs) => Condition::sign(e, *signs),
            Predicate::Integer(_, holds) => affirmed(Condition::integer(e), *holds),
            Predicate::Congruence(_, modulus, holds) => {
                affirmed(Condition::congruence(e, modulus), *holds)
            }
        }
    }

    /// Its truth where the expression is undefined or not real.
    pub(crate) fn holds_off_the_reals(&self) -> bool {
        match self {
            Predicate::Sign(_, signs) => signs.meets(Signs::OTHER),
            Predicate::Integer(_, holds) | Predicate::Congruence(_, _, holds) => !holds,
        }
    }

    /// The expression, residue and modulus of a congruence `e == residue (mod modulus)`.
    pub(crate) fn as_class(&self) -> Option<(Expr, Integer, &Integer)> {
        let Predicate::Congruence(e, modulus, _) = self else { return None };
        let (varying, constant) = e.split_constant();
        Some((varying, (-constant.as_rational()?.numerator()).mod_floor(modulus), modulus))
    }

    /// Whether it is printed as a congruence, which it is if it says that a function of integers is one.
    pub(crate) fn is_congruence(&self) -> bool {
        let symbols = || self.expr().symbols();
        !matches!(self, Predicate::Sign(..))
            && !symbols().is_empty()
            && symbols().iter().all(Symbol::is_integer)
    }

    /// The residue is reduced. A denial modulo 2 is the other class.
    pub(super) fn class(
        varying: &Expr,
        residue: Integer,
        modulus: Integer,
        holds: bool,
    ) -> Predicate {
        if !holds && modulus == Integer::from(2) {
            return Predicate::class(varying, Integer::one() - residue, modulus, true);
        }
        Predicate::Congruence(varying - Expr::from(Rational::from(residue)), modulus, holds)
    }

    fn meet_classes(&self, other: &Predicate) -> Option<Meet<Predicate>> {
        let ((e, r, m), (f, s, n)) = (self.as_class()?, other.as_class()?);
        if e != f {
            return Some(Meet::Both);
        }
        let common = merge_classes((&r, m), (&s, n));
        Some(match (!self.holds_off_the_reals(), !other.holds_off_the_reals(), common) {
            (true, true, None) => Meet::Impossible,
            (true, true, Some((residue, modulus))) => {
                Meet::Atom(Predicate::class(&e, residue, modulus, true))
            }
            (true, false, None) => Meet::Atom(self.clone()),
            (true, false, Some((_, modulus))) if modulus == *m => Meet::Impossible,
            (true, false, Some((residue, modulus))) if modulus == m + m => {
                Meet::Atom(Predicate::class(&e, (residue + m).mod_floor(&modulus), modulus, true))
            }
            (false, true, _) => other.meet_classes(self)?,
            _ => Meet::Both,
        })
    }
}

impl Expr {
    /// The signs that its form leaves open, if its range is not looked at.
    pub(in crate::symbolic) fn conceivable_signs(&self) -> Signs {
        if self.is_plainly_real() && self.domain().is_true() { Signs::REAL } else { Signs::ALL }
    }
}

impl Literal for Predicate {
    fn negated(&self) -> Predicate {
        match (self, self.as_class()) {
            (Predicate::Congruence(.., holds), Some((varying, residue, modulus))) => {
                Predicate::class(&varying, residue, modulus.clone(), !holds)
            }
            (Predicate::Congruence(e, modulus, holds), None) => {
                Predicate::Congruence(e.clone(), modulus.clone(), !holds)
            }
            (Predicate::Sign(e, signs), _) => {
                Predicate::Sign(e.clone(), !*signs & e.conceivable_signs())
            }
            (Predicate::Integer(e, holds), _) => Predicate::Integer(e.clone(), !holds),
        }
    }

    fn meet(&self, other: &Predicate) -> Meet<Predicate> {
        match (self, other) {
            (Predicate::Sign(e, these), Predicate::Sign(f, those)) if e == f => {
                match *these & *those {
                    Signs::NONE => Meet::Impossible,
                    signs => Meet::Atom(Predicate::Sign(e.clone(), signs)),
                }
            }
            (Predicate::Integer(e, this), Predicate::Integer(f, that))
                if e == f && this != that =>
            {
                Meet::Impossible
            }
            _ => self.meet_classes(other).unwrap_or(Meet::Unrelated),
        }
    }
}
