//! Makes conditions, with what the form of an expression settles already applied.

pub(crate) mod cases;
pub(crate) mod power_residues;
pub(crate) mod predicate;
pub(crate) mod residues;

use std::collections::BTreeSet;

use exactum_flint::Integer;

use super::polynomial::Poly;
use super::{Bindings, Context, Expr, Kernel, Kind, Predicate, Signs, Symbol};
use crate::form::Relation;
use crate::function::Function::{Ceil, Floor, Round, Sgn, Trunc};
use crate::logic::Formula;
use crate::number::Number;
use crate::ring::Rational;
use crate::{ErrorKind, Result};

pub(crate) type Condition = Formula<Predicate>;

impl Kernel {
    /// Whether it is an integer wherever it has a value, given which expressions are real.
    pub(super) fn is_whole(&self, is_real: impl Fn(&Expr) -> bool) -> bool {
        match self.kind() {
            Kind::Symbol(symbol) => symbol.is_integer(),
            Kind::Call(Floor | Ceil | Trunc | Round | Sgn, u) => is_real(u),
            _ => false,
        }
    }
}

impl Condition {
    /// The sign of `e` is among `signs`.
    pub(crate) fn sign(e: &Expr, signs: Signs) -> Condition {
        let possible = Context::blind().evident_signs(e);
        if possible.within(signs) || !possible.meets(signs) {
            return Condition::where_defined(
                e,
                possible.within(signs).into(),
                signs.meets(Signs::OTHER),
            );
        }
        if !e.is_polynomial() {
            let (top, bottom) = (e.numerator(), e.denominator());
            if signs == Signs::ZERO || signs == Signs::NONZERO {
                return Condition::where_defined(
                    e,
                    Condition::sign(&top, signs),
                    signs.meets(Signs::OTHER),
                );
            } else if top.is_plainly_real() && bottom.is_plainly_real() {
                let alike = match Context::blind().evident_signs(&bottom) {
                    below if below.within(Signs::NONNEGATIVE) => top,
                    _ => top * bottom,
                };
                if alike.is_polynomial() {
                    return Condition::where_defined(
                        e,
                        Condition::sign(&alike, signs),
                        signs.meets(Signs::OTHER),
                    );
                }
            }
        }
        let (_, sign, rest) = e.split_content();
        let signs = if sign.is_lt() { -signs } else { signs } & rest.conceivable_signs();
        Formula::Atom(Predicate::Sign(rest, signs))
    }

    /// `inside` where `e` has a value, and `outside` elsewhere.
    fn where_defined(e: &Expr, inside: Condition, outside: bool) -> Condition {
        if outside { e.domain().implies(&inside) } else { e.domain().and(&inside) }
    }

    pub(crate) fn vanishes(e: &Expr) -> Condition {
        Condition::sign(e, Signs::ZERO)
    }

    /// `!=` denies `==`. The others are false where a side has no value, and an order also where
    /// one is not real.
    pub(crate) fn compare(left: &Expr, relation: Relation, right: &Expr) -> Condition {
        if relation == Relation::NotEqual {
            return !Condition::compare(left, Relation::Equal, right);
        }
        let difference = left - right;
        let kept = difference.domain().conjuncts();
        let domains = left.domain().conjuncts().iter().chain(right.domain().conjuncts());
        let mut parts: Vec<_> = domains.filter(|part| !kept.contains(part)).cloned().collect();
        if relation.is_order() && !left.is_plainly_real() && !right.is_plainly_real() {
            parts.push(Condition::sign(left, Signs::REAL));
        }
        parts.push(Condition::sign(&difference, relation.into()));
        Condition::all(parts)
    }

    pub(crate) fn integer(e: &Expr) -> Condition {
        Condition::congruence(e, &Integer::one())
    }

    /// `e` is a whole multiple of the positive `modulus`.
    pub(crate) fn congruence(e: &Expr, modulus: &Integer) -> Condition {
        let ratio = e.scaled(&Rational::from(modulus.clone()).recip().into());
        let whole = |kernel: &Kernel| // A congruence is printed as one, which makes all of its symbols integers.
            kernel.is_whole(Expr::is_plainly_real) && kernel.domain().is_true() && kernel.symbols().iter().all(Symbol::is_integer);
        let (varying, constant) = ratio.split_constant();
        if ratio.is_polynomial()
            && varying.top().has_rational_coefficients()
            && ratio.each_kernel().all(whole)
        {
            if constant.as_rational().is_some() {
                return Condition::whole_polynomial(&ratio);
            } else if !varying.is_zero() && constant.is_rational().is_false() {
                return Condition::False;
            }
        }
        let is_whole_term = |term: &Expr| {
            let is_integer = term.terms()[0].1.as_rational().is_some_and(Rational::is_integer);
            is_integer && term.is_polynomial() && term.each_kernel().all(whole)
        };
        let ratio: Expr = ratio.summands().into_iter().filter(|term| !is_whole_term(term)).sum();
        if let Some(truth) = ratio.as_constant().and_then(|constant| constant.is_integer().known())
        {
            return truth.into();
        }
        Formula::Atom(Predicate::Integer(if ratio.looks_negative() { -ratio } else { ratio }, true))
    }

    /// A polynomial with rational coefficients in integers is an integer.
    fn whole_polynomial(ratio: &Expr) -> Condition {
        let (varying, constant) = ratio.split_constant();
        let fractions = varying.terms().iter().filter_map(|(_, c)| c.as_rational());
        let modulus = fractions.fold(Rational::one(), |common, c| common.gcd(c)).denominator();
        let cleared =
            |c: &Number| (c.as_rational()? * Rational::from(modulus.clone())).to_integer();
        let Some(constant) = cleared(&constant) else { return Condition::False };
        let mut slopes = varying.terms().iter().filter_map(|(_, c)| cleared(c));
        let Some(first) = slopes.find(|slope| !slope.is_divisible_by(&modulus)) else {
            return Condition::True;
        };
        let unit = first.inverse_mod(&modulus).unwrap_or_else(Integer::one);
        let nearest_zero = |slope: Integer| {
            let slope = (slope * &unit).mod_floor(&modulus);
            if &slope + &slope > modulus { slope - &modulus } else { slope }
        };
        let terms = varying
            .terms()
            .iter()
            .filter_map(|(m, c)| Some((m.clone(), nearest_zero(cleared(c)?).into())));
        let varying = Expr::from(Poly::new(terms));
        Formula::Atom(Predicate::class(
            &varying,
            (-constant * &unit).mod_floor(&modulus),
            modulus,
            true,
        ))
    }

    pub(crate) fn symbols(&self) -> BTreeSet<Symbol> {
        let kernels = self.atoms().into_iter().flat_map(|atom| atom.expr().each_kernel());
        kernels.flat_map(Kernel::symbols).cloned().collect()
    }

    pub(crate) fn depends_on(&self, symbol: &Symbol) -> bool {
        self.atoms().iter().any(|atom| atom.expr().depends_on(symbol))
    }

    /// The values are real where they are defined, and where they are not the result is arbitrary.
    pub(crate) fn substitute(&self, bindings: &Bindings, context: &Context) -> Result<Condition> {
        self.try_map(&mut |atom| {
            let e = atom.expr();
            if !bindings.keys().any(|symbol| e.depends_on(symbol)) {
                return Ok(Formula::Atom(atom.clone()));
            }
            let outside = atom.holds_off_the_reals();
            let domain = crate::limits::deeper(|| e.domain().substitute(bindings, context))?;
            if domain.is_false() {
                return Ok(outside.into());
            }
            let inside = match e.substitute(bindings, context) {
                Err(error) if error.kind() == ErrorKind::Singular => return Ok(outside.into()),
                value => atom.on(&value?),
            };
            Ok(if outside { domain.implies(&inside) } else { domain.and(&inside) })
        })
    }

    /// Whether an atom is about a number, on which the truth then hangs undecided.
    pub(crate) fn has_undecided_number(&self) -> bool {
        self.atoms().iter().any(|atom| atom.expr().as_constant().is_some())
    }
}
