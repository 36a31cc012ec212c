//! The field operations, which keep the normal form.

use std::collections::BTreeMap;
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::effort::PACKED_EXPONENT;
use crate::function::Function;
use crate::number::Number;
use crate::ring::{Rational, forward_operator};
use crate::symbolic::polynomial::{Monomial, Poly};
use crate::symbolic::polynomial::{factor, to_flint};
use crate::symbolic::{Expr, Kernel, Kind, Operation};
use crate::{Error, Result, limits};

/// From this many pairs of terms on, FLINT multiplies faster.
const MANY_PAIRS: usize = 400;

impl Expr {
    /// The quotient of two polynomials that are each in normal form. A denominator can turn out to
    /// be zero only where the operands have no common domain, and then any value will do.
    pub(in crate::symbolic) fn fraction(top: Poly, bottom: Poly) -> Expr {
        if bottom.is_one() {
            return top.into();
        } else if top.is_zero() || bottom.is_zero() {
            return Expr::zero();
        }
        let lower = bottom.common_monomial();
        let shared = lower.gcd(&top.common_monomial());
        let (top, bottom) = (top.over(&shared), bottom.over(&shared));
        if let Some(factor) =
            lower.over(&shared).factors().iter().find_map(|(k, _)| rationaliser(k))
        {
            return quotient(&(Expr::from(top) * &factor), &(Expr::from(bottom) * &factor));
        }
        let (top, bottom) = factor::cancelled(&top, &bottom).unwrap_or((top, bottom));
        let scale = bottom.as_constant().cloned().unwrap_or_else(|| bottom.content().0);
        match (top.divided_by(&scale), bottom.divided_by(&scale)) {
            (Some(top), Some(bottom)) => Expr::raw(top, bottom),
            // A divisor that may be zero stays in the domain.
            _ => Expr::raw(top, Poly::from(Monomial::new([(held(bottom), 1)]))),
        }
    }

    /// The expression that a product of polynomials stands for.
    fn merged(product: Poly) -> Expr {
        if !product.terms().iter().any(|(monomial, _)| can_merge(monomial)) {
            return product.into();
        }
        let term = |(monomial, coefficient): &(Monomial, Number)| match can_merge(monomial) {
            true => limits::deeper(|| merge(monomial)).scaled(coefficient),
            false => Poly::new([(monomial.clone(), coefficient.clone())]).into(),
        };
        product.terms().iter().map(term).sum()
    }

    pub(crate) fn scaled(&self, factor: &Number) -> Expr {
        match factor.is_plainly_zero() || factor.is_zero().is_true() {
            true => Expr::zero(),
            false => Expr::raw(self.top().scaled(factor), self.bottom().clone()),
        }
    }

    pub(crate) fn recip(&self) -> Result<Expr> {
        &Expr::one() / self
    }

    pub(crate) fn square(&self) -> Expr {
        self * self
    }

    /// `0^0` is 1. A power with too many terms is held unexpanded.
    pub(crate) fn powi(&self, exponent: i64) -> Result<Expr> {
        self.whole_power(&exponent.into())
    }

    pub(super) fn whole_power(&self, exponent: &Rational) -> Result<Expr> {
        let [top, bottom] = [self.top(), self.bottom()].map(|p| natural_power(p, &exponent.abs()));
        if exponent.is_negative() { bottom? / top? } else { Ok(quotient(&top?, &bottom?)) }
    }

    /// `base^exponent`, or `exp(exponent)` for no base, with only the rules of the normal form.
    /// The base is not the number zero unless the exponent has symbols.
    pub(crate) fn raw_power(base: Option<&Expr>, exponent: &Expr) -> Expr {
        let kernel = |exponent: Expr| match base {
            _ if exponent.is_zero() => Expr::one(),
            None => Kind::Call(Function::Exp, exponent).unevaluated(),
            Some(base) => Kind::Power([base.clone(), exponent]).unevaluated(),
        };
        let (varying, constant) = exponent.split_constant();
        // `b^(u + c) = b^c * b^u` where `b` is not zero.
        let factor = match base.map(Expr::as_constant) {
            _ if constant.is_plainly_zero() => None,
            None => constant.exp().ok(),
            Some(Some(base)) if base.is_zero().is_false() => base.pow(&constant).ok(),
            Some(_) => None,
        };
        if let Some(factor) = factor {
            return kernel(varying).scaled(&factor);
        }
        if let (Some(base), Some(exponent)) = (base, exponent.as_rational())
            && let (whole, rest) = exponent.split()
            && whole.abs() <= (PACKED_EXPONENT as i64).into()
            && let Ok(power) = base.whole_power(&whole)
        {
            return power * kernel(rest.into());
        }
        kernel(exponent.clone())
    }
}

/// What takes a kernel out of a denominator, in which it is not zero.
fn rationaliser(kernel: &Kernel) -> Option<Expr> {
    if let Some((base, exponent)) = kernel.as_unit() {
        return Some(Expr::raw_power(base, &-exponent));
    }
    let (base, exponent) = kernel.as_radical()?;
    let rest = Rational::one() - exponent;
    (exponent.is_positive() && rest.is_positive())
        .then(|| Expr::raw_power(Some(base), &rest.into()))
}

/// The base, which is `None` for `exp`, and the exponent of any power.
fn as_power(kernel: &Kernel) -> Option<(Option<&Expr>, &Expr)> {
    match kernel.kind() {
        Kind::Call(Function::Exp, exponent) => Some((None, exponent)),
        Kind::Power([base, exponent]) => Some((Some(base), exponent)),
        _ => None,
    }
}

fn can_merge(monomial: &Monomial) -> bool {
    let factors = monomial.factors();
    let alone = |(kernel, exponent): &(Kernel, u32)| match kernel.kind() {
        Kind::Power(_) | Kind::Call(Function::Exp, _) => *exponent > 1,
        Kind::Call(Function::Abs, u) => *exponent > 1 && u.is_plainly_real(),
        Kind::Call(Function::Sgn, u) => *exponent > 2 && u.is_plainly_real(),
        Kind::Apply(Operation::RealRoot, arguments) => {
            arguments[1].as_rational().is_some_and(|degree| *degree <= i64::from(*exponent).into())
        }
        _ => *exponent > PACKED_EXPONENT as u32,
    };
    let base = |factor: &(Kernel, u32)| as_power(&factor.0).map(|(base, _)| base.cloned());
    factors.iter().any(alone)
        || size_and_sign(monomial).is_some()
        || factors.windows(2).any(|w| base(&w[0]).is_some_and(|b| Some(b) == base(&w[1])))
}

/// The product `abs(u)*sgn(u)`, if it divides the monomial, and `u`.
fn size_and_sign(monomial: &Monomial) -> Option<(Monomial, &Expr)> {
    let kernels = || monomial.factors().iter().map(|(kernel, _)| kernel);
    kernels().find_map(|sign| {
        let u = sign.argument_of(Function::Sgn)?;
        let size = kernels().find(|size| size.argument_of(Function::Abs) == Some(u))?;
        Some((Monomial::new([(size.clone(), 1), (sign.clone(), 1)]), u))
    })
}

/// `b^u * b^v = b^(u + v)` on the principal branch, wherever the left side has a value.
fn merge(monomial: &Monomial) -> Expr {
    if let Some((product, u)) = size_and_sign(monomial) {
        return Expr::merged(monomial.over(&product).into()) * u;
    }
    let mut exponents: BTreeMap<Option<&Expr>, Expr> = BTreeMap::new();
    let mut product = Expr::one();
    for (kernel, count) in monomial.factors() {
        match as_power(kernel) {
            Some((base, exponent)) => {
                let sum = exponents.entry(base).or_insert_with(Expr::zero);
                *sum = &*sum + exponent.scaled(&i64::from(*count).into());
            }
            None => product = product * kernel_power(kernel, &i64::from(*count).into()),
        }
    }
    exponents.iter().fold(product, |product, (base, sum)| product * Expr::raw_power(*base, sum))
}

/// For a positive integer `count`.
fn kernel_power(kernel: &Kernel, count: &Rational) -> Expr {
    if let Some((base, exponent)) = as_power(kernel) {
        return Expr::raw_power(base, &exponent.scaled(&count.clone().into()));
    }
    let plain = |exponent: u32| Expr::from(Monomial::new([(kernel.clone(), exponent)]));
    let odd = u32::from(!count.numerator().is_even());
    match kernel.kind() {
        Kind::Call(Function::Sgn, u) if u.is_plainly_real() => return plain(2 - odd),
        Kind::Call(Function::Abs, u) if u.is_plainly_real() => {
            if let Ok(even) = u.whole_power(&(count - Rational::from(i64::from(odd)))) {
                return even * plain(odd);
            }
        }
        Kind::Apply(Operation::RealRoot, arguments) => {
            if let Some(degree) = arguments[1].as_rational().filter(|&degree| degree <= count)
                && let (whole, rest) = (count / degree).split()
                && let Ok(power) = arguments[0].whole_power(&whole)
            {
                return if rest.is_zero() {
                    power
                } else {
                    power * kernel_power(kernel, &(rest * degree))
                };
            }
        }
        _ => {}
    }
    match count.to_i64().and_then(|count| u32::try_from(count).ok()) {
        Some(count) if count <= PACKED_EXPONENT as u32 => plain(count),
        _ => Kind::Power([kernel.clone().into(), count.clone().into()]).unevaluated(),
    }
}

fn held(p: Poly) -> Kernel {
    Kernel::new(Kind::Apply(Operation::Held, vec![p.into()]))
}

/// So that `a - x` and `x - a` get one kernel.
fn held_up_to_sign(p: &Poly) -> (Number, Kernel) {
    let sign = Number::from(if p.content().1.is_lt() { -1 } else { 1 });
    let kernel = held(p.scaled(&sign));
    (sign, kernel)
}

/// A bound on the terms of the product of powers of polynomials.
fn most_terms(powers: &[(&Poly, f64)]) -> f64 {
    let mut degrees: BTreeMap<&Kernel, f64> = BTreeMap::new();
    let (mut choices, mut total) = (1.0, 0.0);
    let binomial = |n: f64, k: usize| (1..=k).fold(1.0, |b, j| b * (n + j as f64) / j as f64);
    for (p, count) in powers {
        let mut own: BTreeMap<&Kernel, u32> = BTreeMap::new();
        for (kernel, exponent) in p.terms().iter().flat_map(|(monomial, _)| monomial.factors()) {
            own.entry(kernel).and_modify(|e| *e = (*e).max(*exponent)).or_insert(*exponent);
        }
        for (kernel, exponent) in own {
            *degrees.entry(kernel).or_default() += f64::from(exponent) * count;
        }
        choices *= binomial(*count, p.len().saturating_sub(1));
        total += count * p.terms().first().map_or(0, |(monomial, _)| monomial.degree()) as f64;
    }
    let in_box: f64 = degrees.values().map(|degree| degree + 1.0).product();
    in_box.min(choices).min(binomial(total, degrees.len()))
}

fn natural_power(p: &Poly, count: &Rational) -> Result<Expr> {
    if count.is_zero() || count.is_one() || p.is_zero() {
        return Ok(if count.is_zero() { Expr::one() } else { p.clone().into() });
    }
    if let [(monomial, coefficient)] = p.terms() {
        let raise = |(kernel, e): &(Kernel, u32)| {
            kernel_power(kernel, &(count * Rational::from(i64::from(*e))))
        };
        let power: Expr = monomial.factors().iter().map(raise).product();
        return Ok(power.scaled(&coefficient.pow_rational(count)?));
    }
    let fits = |count: &i64| most_terms(&[(p, *count as f64)]) <= limits::expansion() as f64;
    let Some(count) = count.to_i64().filter(fits) else {
        let (sign, kernel) = held_up_to_sign(p);
        return Ok(kernel_power(&kernel, count).scaled(&sign.pow_rational(count)?));
    };
    let base = Expr::from(p.clone());
    let step = |power: Expr, bit| {
        if count >> bit & 1 == 1 { power.square() * &base } else { power.square() }
    };
    Ok((0..count.ilog2()).rev().fold(base.clone(), step))
}

fn product(a: &Poly, b: &Poly) -> Expr {
    if a.len() == 1 || b.len() == 1 || a.len() * b.len() < MANY_PAIRS {
        return Expr::merged(if a.len() == 1 { b.times(a) } else { a.times(b) });
    }
    let terms = if a == b { most_terms(&[(a, 2.0)]) } else { most_terms(&[(a, 1.0), (b, 1.0)]) };
    if terms > limits::expansion().max((a.len() + b.len()) as u64) as f64 {
        let [(s, a), (t, b)] = [a, b].map(held_up_to_sign);
        return Expr::from(Monomial::new([(a, 1), (b, 1)])).scaled(&(s * t));
    }
    Expr::merged(to_flint::product(a, b).unwrap_or_else(|| a.times(b)))
}

fn quotient(a: &Expr, b: &Expr) -> Expr {
    if b.is_one() {
        a.clone()
    } else if a.is_polynomial() && b.is_polynomial() {
        Expr::fraction(a.top().clone(), b.top().clone())
    } else {
        limits::deeper(|| quotient(&product(a.top(), b.bottom()), &product(a.bottom(), b.top())))
    }
}

impl Add for &Expr {
    type Output = Expr;

    fn add(self, other: &Expr) -> Expr {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self }.clone();
        } else if self.bottom() == other.bottom() {
            return Expr::fraction(self.top().plus(other.top()), self.bottom().clone());
        }
        let top = product(self.top(), other.bottom()) + product(other.top(), self.bottom());
        quotient(&top, &product(self.bottom(), other.bottom()))
    }
}

impl Neg for &Expr {
    type Output = Expr;

    fn neg(self) -> Expr {
        self.scaled(&Number::from(-1))
    }
}

impl Neg for Expr {
    type Output = Expr;

    fn neg(self) -> Expr {
        -&self
    }
}

impl Sub for &Expr {
    type Output = Expr;

    fn sub(self, other: &Expr) -> Expr {
        self + &-other
    }
}

impl Mul for &Expr {
    type Output = Expr;

    fn mul(self, other: &Expr) -> Expr {
        match (self.as_constant(), other.as_constant()) {
            (Some(constant), _) => other.scaled(constant),
            (_, Some(constant)) => self.scaled(constant),
            _ if self.is_polynomial() && other.is_polynomial() => product(self.top(), other.top()),
            _ => {
                quotient(&product(self.top(), other.top()), &product(self.bottom(), other.bottom()))
            }
        }
    }
}

/// `Singular` for a divisor that is written as zero.
impl Div for &Expr {
    type Output = Result<Expr>;

    fn div(self, divisor: &Expr) -> Result<Expr> {
        match divisor.as_constant() {
            _ if divisor.is_zero() => Err(Error::singular("division by zero")),
            Some(constant) if !constant.is_zero().is_false() => {
                Err(Error::undecided("whether a divisor is zero"))
            }
            _ => Ok(quotient(self, divisor)),
        }
    }
}

forward_operator!(Expr, Expr: Add add, Sub sub, Mul mul);
forward_operator!(Expr, Result<Expr>: Div div);

impl std::iter::Sum for Expr {
    fn sum<I: Iterator<Item = Expr>>(summands: I) -> Expr {
        let mut groups: BTreeMap<Poly, Vec<_>> = BTreeMap::new();
        for summand in summands {
            groups.entry(summand.bottom().clone()).or_default().extend_from_slice(summand.terms());
        }
        let fractions =
            groups.into_iter().map(|(bottom, terms)| Expr::fraction(Poly::new(terms), bottom));
        fractions.fold(Expr::zero(), Add::add)
    }
}

impl std::iter::Product for Expr {
    fn product<I: Iterator<Item = Expr>>(factors: I) -> Expr {
        factors.fold(Expr::one(), Mul::mul)
    }
}
