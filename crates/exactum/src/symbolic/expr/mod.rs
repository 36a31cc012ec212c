//! The expression type, and the ways to take one apart.

pub(crate) mod arithmetic;
pub(crate) mod circular;
pub(crate) mod derivative;
pub(crate) mod domain;
pub(crate) mod entries;
pub(crate) mod exponential;
pub(crate) mod functions;
pub(crate) mod guarded;
pub(crate) mod kernel;
pub(crate) mod parts;
pub(crate) mod period;
pub(crate) mod pieces;
pub(crate) mod piecewise_derivative;
pub(crate) mod rebuild;
pub(crate) mod record;
pub(crate) mod symbol;

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::fmt;
use std::sync::{Arc, OnceLock};

use super::polynomial::{Monomial, Poly, Term};
use super::{Condition, Kernel, Kind, Symbol};
use crate::function::Function;
use crate::limits;
use crate::number::Number;
use crate::ring::Rational;

/// A rational function of kernels. See the [module](super) for its normal form.
#[derive(Clone)]
pub(crate) struct Expr(Arc<Fraction>);

#[derive(Clone)]
struct Fraction {
    top: Poly,
    /// One, or not constant.
    bottom: Poly,
    real: OnceLock<bool>,
    domain: OnceLock<Condition>,
    /// It bears on printing alone, and no operation passes it on.
    is_closed_form: bool,
}

impl Expr {
    /// The caller answers for the normal form.
    pub(super) fn raw(top: Poly, bottom: Poly) -> Expr {
        let (real, domain) = Default::default();
        Expr(Arc::new(Fraction { top, bottom, real, domain, is_closed_form: false }))
    }

    /// Whether it is printed in factors where that takes fewer operations.
    pub(crate) fn is_closed_form(&self) -> bool {
        self.0.is_closed_form
    }

    /// The same expression, with that choice made.
    pub(crate) fn as_closed_form(&self, is_closed_form: bool) -> Expr {
        if self.is_closed_form() == is_closed_form {
            return self.clone();
        }
        Expr(Arc::new(Fraction { is_closed_form, ..Fraction::clone(&self.0) }))
    }

    pub(super) fn top(&self) -> &Poly {
        &self.0.top
    }

    pub(super) fn bottom(&self) -> &Poly {
        &self.0.bottom
    }

    pub(crate) fn zero() -> Expr {
        Poly::default().into()
    }

    pub(crate) fn one() -> Expr {
        Poly::one().into()
    }

    /// Whether it is written as 0.
    pub(crate) fn is_zero(&self) -> bool {
        self.top().is_zero()
    }

    pub(crate) fn is_one(&self) -> bool {
        self.top().is_one() && self.is_polynomial()
    }

    /// Whether it has no denominator; its kernels may be anything.
    pub(crate) fn is_polynomial(&self) -> bool {
        self.bottom().is_one()
    }

    /// Whether its kernels are all symbols.
    pub(crate) fn is_rational_function(&self) -> bool {
        self.each_kernel().all(|kernel| kernel.as_symbol().is_some())
    }

    pub(crate) fn as_constant(&self) -> Option<&Number> {
        self.top().as_constant().filter(|_| self.is_polynomial())
    }

    pub(crate) fn as_rational(&self) -> Option<&Rational> {
        self.as_constant()?.as_rational()
    }

    /// The one kernel and its coefficient.
    pub(crate) fn as_multiple_of_kernel(&self) -> Option<(&Kernel, &Number)> {
        let [(monomial, coefficient)] = self.terms() else { return None };
        let [(kernel, 1)] = monomial.factors() else { return None };
        self.is_polynomial().then_some((kernel, coefficient))
    }

    pub(crate) fn as_kernel(&self) -> Option<&Kernel> {
        let (kernel, coefficient) = self.as_multiple_of_kernel()?;
        coefficient.as_rational()?.is_one().then_some(kernel)
    }

    pub(crate) fn as_symbol(&self) -> Option<&Symbol> {
        self.as_kernel()?.as_symbol()
    }

    /// The argument, if this is a call of `function`.
    pub(crate) fn argument_of(&self, function: Function) -> Option<&Expr> {
        self.as_kernel()?.argument_of(function)
    }

    pub(crate) fn numerator(&self) -> Expr {
        if self.is_polynomial() { self.clone() } else { self.top().clone().into() }
    }

    pub(crate) fn denominator(&self) -> Expr {
        self.bottom().clone().into()
    }

    /// The numerator and the denominator, with no fractions among their coefficients.
    pub(crate) fn as_quotient(&self) -> (Expr, Expr) {
        let rationals = self.terms().iter().filter_map(|(_, c)| c.as_rational());
        let scale = rationals.fold(Rational::one(), |common, c| common.gcd(c)).recip().into();
        (self.numerator().scaled(&scale), self.denominator().scaled(&scale))
    }

    /// The terms of the numerator, by falling degree.
    pub(crate) fn terms(&self) -> &[Term] {
        self.top().terms()
    }

    /// Each term of the numerator, over the denominator.
    pub(crate) fn summands(&self) -> Vec<Expr> {
        let summand =
            |term: &Term| Expr::fraction(Poly::new([term.clone()]), self.bottom().clone());
        self.terms().iter().map(summand).collect()
    }

    /// The part of a polynomial that is not constant, and its constant term. A quotient has none.
    pub(crate) fn split_constant(&self) -> (Expr, Number) {
        match self.terms().split_last() {
            Some(((monomial, constant), rest)) if monomial.is_one() && self.is_polynomial() => {
                (Poly::new(rest.iter().cloned()).into(), constant.clone())
            }
            _ => (self.clone(), Number::zero()),
        }
    }

    /// A real constant, its sign, and the rest, which is the same for all real multiples of this.
    pub(crate) fn split_content(&self) -> (Number, Ordering, Expr) {
        let (content, sign) = self.top().content();
        let rest = match content.as_rational() {
            Some(content) if content.is_one() => self.clone(),
            _ => match self.top().divided_by(&content) {
                Some(top) => Expr::raw(top, self.bottom().clone()),
                None => return (Number::one(), Ordering::Greater, self.clone()),
            },
        };
        (content, sign, rest)
    }

    /// Whether the standard one of this and its opposite is the opposite.
    pub(crate) fn looks_negative(&self) -> bool {
        self.top().content().1.is_lt()
    }

    /// Each occurrence of a kernel in the numerator or the denominator.
    pub(crate) fn each_kernel(&self) -> impl Iterator<Item = &Kernel> {
        self.top().kernels().chain(self.bottom().kernels())
    }

    /// The kernels of the numerator and the denominator.
    pub(crate) fn kernels(&self) -> BTreeSet<Kernel> {
        self.each_kernel().cloned().collect()
    }

    /// The kernels at every depth, each after those inside it.
    pub(crate) fn all_kernels(&self) -> Vec<Kernel> {
        Expr::all_kernels_of([self])
    }

    pub(crate) fn all_kernels_of<'a>(exprs: impl IntoIterator<Item = &'a Expr>) -> Vec<Kernel> {
        let mut pending: Vec<&Kernel> = exprs.into_iter().flat_map(Expr::each_kernel).collect();
        let mut seen = BTreeSet::new();
        while let Some(kernel) = pending.pop() {
            limits::tick(1);
            if seen.insert((kernel.height(), kernel)) {
                pending.extend(kernel.arguments().iter().flat_map(Expr::each_kernel));
            }
        }
        seen.into_iter().map(|(_, kernel)| kernel.clone()).collect()
    }

    pub(crate) fn symbols(&self) -> BTreeSet<Symbol> {
        self.each_kernel().flat_map(Kernel::symbols).cloned().collect()
    }

    pub(crate) fn depends_on(&self, symbol: &Symbol) -> bool {
        self.each_kernel().any(|kernel| kernel.depends_on(symbol))
    }

    /// The coefficients of the powers of `kernel`, the constant first and with no zero last. `None`
    /// if it is in the denominator. Its occurrences inside other kernels are not looked at.
    pub(crate) fn coefficients_of(&self, kernel: &Kernel) -> Option<Vec<Expr>> {
        if self.bottom().kernels().any(|other| other == kernel) {
            return None;
        }
        let mut groups: Vec<Vec<Term>> = Vec::new();
        for (monomial, coefficient) in self.terms() {
            let exponent = monomial.exponent(kernel) as usize;
            groups.resize(groups.len().max(exponent + 1), Vec::new());
            groups[exponent].push((monomial.keeping(|other| other != kernel), coefficient.clone()));
        }
        let coefficient = |terms| Expr::fraction(Poly::new(terms), self.bottom().clone());
        Some(groups.into_iter().map(coefficient).collect())
    }

    /// The same for a symbol, and `None` unless this is a polynomial in it.
    pub(crate) fn coefficients_in(&self, symbol: &Symbol) -> Option<Vec<Expr>> {
        let hides = |kernel: &Kernel| kernel.as_symbol().is_none() && kernel.depends_on(symbol);
        if self.each_kernel().any(hides) {
            None
        } else {
            self.coefficients_of(&symbol.clone().into())
        }
    }

    /// The polynomial in `variable` with these coefficients, the constant first.
    pub(crate) fn from_coefficients(
        coefficients: impl IntoIterator<Item = Expr>,
        variable: &Expr,
    ) -> Expr {
        let powers = std::iter::successors(Some(Expr::one()), |power| Some(power * variable));
        coefficients.into_iter().zip(powers).map(|(coefficient, power)| coefficient * power).sum()
    }

    pub(crate) fn has_real_coefficients(&self) -> bool {
        let mut coefficients = self.terms().iter().chain(self.bottom().terms()).map(|(_, c)| c);
        coefficients.all(|c| c.is_plainly_real() || c.is_real().is_true())
    }

    /// Whether its form shows that it is real wherever it has a value.
    pub(crate) fn is_plainly_real(&self) -> bool {
        let real =
            || self.each_kernel().all(Kernel::is_plainly_real) && self.has_real_coefficients();
        *self.0.real.get_or_init(real)
    }

    /// Where it has a finite value.
    pub(crate) fn domain(&self) -> &Condition {
        self.0.domain.get_or_init(|| self.find_domain())
    }
}

impl Poly {
    /// Exactly rational where the coefficients are plainly rational multiples of the divisor.
    pub(super) fn divided_by(&self, divisor: &Number) -> Option<Poly> {
        if divisor.as_rational().is_some() {
            return Some(self.scaled(&divisor.recip().ok()?));
        }
        let divide = |(monomial, c): &Term| {
            let ratio = super::polynomial::rational_ratio(c, divisor).map(Number::from);
            Some((monomial.clone(), ratio.or_else(|| (c / divisor).ok())?))
        };
        self.terms().iter().map(divide).collect::<Option<Vec<_>>>().map(Poly::new)
    }
}

/// The polynomial has no term in which kernels could merge.
impl From<Poly> for Expr {
    fn from(top: Poly) -> Expr {
        Expr::raw(top, Poly::one())
    }
}

/// The monomial is part of a term of an expression.
impl From<Monomial> for Expr {
    fn from(monomial: Monomial) -> Expr {
        Poly::from(monomial).into()
    }
}

impl From<Kernel> for Expr {
    fn from(kernel: Kernel) -> Expr {
        Monomial::new([(kernel, 1)]).into()
    }
}

impl From<Symbol> for Expr {
    fn from(symbol: Symbol) -> Expr {
        Kernel::from(symbol).into()
    }
}

impl From<Number> for Expr {
    fn from(value: Number) -> Expr {
        Poly::constant(value).into()
    }
}

impl From<Rational> for Expr {
    fn from(value: Rational) -> Expr {
        Number::from(value).into()
    }
}

impl From<i64> for Expr {
    fn from(value: i64) -> Expr {
        Number::from(value).into()
    }
}

impl Kind {
    /// The kernel of this kind, with no rule applied.
    pub(crate) fn unevaluated(self) -> Expr {
        Kernel::new(self).into()
    }
}

impl Ord for Expr {
    fn cmp(&self, other: &Expr) -> Ordering {
        if Arc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        self.top().cmp(other.top()).then_with(|| self.bottom().cmp(other.bottom()))
    }
}

impl PartialOrd for Expr {
    fn partial_cmp(&self, other: &Expr) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Expr {
    fn eq(&self, other: &Expr) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Expr {}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.form().into_text())
    }
}

impl fmt::Debug for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
