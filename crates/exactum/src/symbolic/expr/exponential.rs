//! Powers, `exp` and `log`, with the rules that their branches allow.

use crate::Result;
use crate::function::Function;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::{Context, Expr, Kind, Signs};

impl Expr {
    /// The principal power. `Singular` where the operands are numbers and it has no value.
    pub(crate) fn pow(&self, exponent: &Expr, context: &Context) -> Result<Expr> {
        Expr::check_nesting([self, exponent])?;
        match (self.as_constant(), exponent.as_rational()) {
            (Some(base), _) => constant_power(base, exponent, context),
            (None, Some(exponent)) if exponent.is_integer() => self.whole_power(exponent),
            (None, _) => self.power_by_factors(exponent, context),
        }
    }

    pub(crate) fn sqrt(&self, context: &Context) -> Result<Expr> {
        self.pow(&Rational::half().into(), context)
    }

    /// `(f^k * w)^v = f^(k*v) * w^v` for a positive `f`; for a rational `v`, also where `f` is zero.
    fn power_by_factors(&self, exponent: &Expr, context: &Context) -> Result<Expr> {
        let rational = exponent.as_rational();
        let wanted = if rational.is_some() { Signs::NONNEGATIVE } else { Signs::POSITIVE };
        let factors = self.factors();
        let (mut outside, mut inside) = (Expr::one(), self.clone());
        for (factor, count) in &factors.powers {
            let total = exponent.scaled(&(*count).into());
            let leaves_whole =
                total.as_rational().is_some_and(|total| total.abs() >= Rational::one());
            let repeated = count.abs() > 1 && (leaves_whole || factors.powers.len() == 1);
            if !repeated && factor.as_kernel().is_none() {
                continue;
            }
            let signs = context.signs(factor);
            let size = if signs.within(wanted) {
                factor.clone()
            } else if signs.within(-wanted) && (count % 2 == 0 || factors.powers.len() > 1) {
                -factor
            } else if repeated && count % 2 == 0 && rational.is_some() && signs.within(Signs::REAL)
            {
                factor.call(Function::Abs, context)?
            } else {
                continue;
            };
            let removed = if count % 2 == 0 { factor } else { &size };
            inside = (inside / removed.powi(*count)?)?;
            outside = outside * size.power_of_nonnegative(&total, context)?;
        }
        if let Some(constant) = inside.as_constant() {
            return Ok(outside * constant_power(constant, exponent, context)?);
        }
        let (content, sign, rest) = inside.split_content();
        let (size, rest) = if sign.is_lt() { (-content, -rest) } else { (content, rest) };
        // `(u^a)^v = u^(a*v)` for `0 < a < 1`, since the angle of `u^a` is `a` times that of `u`.
        let power = match rest.as_kernel().and_then(|kernel| kernel.as_radical()) {
            Some((base, inner)) if *inner < Rational::one() && inner.is_positive() => {
                base.pow(&exponent.scaled(&inner.clone().into()), context)?
            }
            _ => Expr::raw_power(Some(&rest), exponent),
        };
        Ok(outside * constant_power(&size, exponent, context)? * power)
    }

    /// `(b^a)^v = b^(a*v)` for `b >= 0` and a real `a`.
    fn power_of_nonnegative(&self, exponent: &Expr, context: &Context) -> Result<Expr> {
        match self.as_kernel().map(|kernel| kernel.kind()) {
            Some(Kind::Call(Function::Exp, a)) if context.is_real(a) => {
                exp(&(a * exponent), context)
            }
            Some(Kind::Power([base, a]))
                if context.is_real(a) && context.proves(base, Signs::NONNEGATIVE) =>
            {
                base.pow(&(a * exponent), context)
            }
            _ => Ok(Expr::raw_power(Some(self), exponent)),
        }
    }
}

fn constant_power(base: &Number, exponent: &Expr, context: &Context) -> Result<Expr> {
    if let Some(exponent) = exponent.as_constant() {
        return Ok(base.pow(exponent)?.into());
    }
    let is = |value: i64| base.as_rational() == Some(&value.into());
    Ok(if is(1) {
        Expr::one()
    } else if base.identical(&Number::e()) {
        exp(exponent, context)?
    } else if is(0) && context.proves(exponent, Signs::POSITIVE) {
        Expr::zero()
    } else if is(-1) {
        sign_power(exponent, context)
    } else {
        Expr::raw_power(Some(&base.clone().into()), exponent)
    })
}

/// `(-1)^exponent`, in which an integer counts only modulo 2.
pub(super) fn sign_power(exponent: &Expr, context: &Context) -> Expr {
    let minus_one = Expr::from(-1);
    let (whole, rest): (Vec<_>, Vec<_>) =
        exponent.summands().into_iter().partition(|term| context.is_plainly_integer(term));
    // A term such as `x/2` may be an integer by assumption alone; then its parity is not that of `x`.
    let reduced = |term: Expr| {
        let (monomial, coefficient) = term.terms()[0].clone();
        let multiple = coefficient.as_rational().and_then(Rational::to_integer);
        match multiple.filter(|_| {
            term.is_polynomial() && context.is_plainly_integer(&monomial.clone().into())
        }) {
            Some(multiple) if multiple.is_even() => Expr::zero(),
            Some(_) => monomial.into(),
            None => term,
        }
    };
    let odd = whole.into_iter().map(reduced);
    let exponent: Expr = odd.chain(rest).sum();
    let half = |e: &Expr| e.scaled(&Rational::half().into());
    if exponent.as_constant().is_none() && context.is_integer(&exponent) {
        if context.is_integer(&half(&exponent)) {
            return Expr::one();
        } else if context.is_integer(&half(&(&exponent + Expr::one()))) {
            return minus_one;
        }
    }
    Expr::raw_power(Some(&minus_one), &exponent)
}

/// `exp(q*log(u)) = u^q` by definition, and `exp(pi*i*n) = (-1)^n`.
pub(in crate::symbolic) fn exp(argument: &Expr, context: &Context) -> Result<Expr> {
    if !argument.is_polynomial() {
        return Ok(Expr::raw_power(None, argument));
    }
    let (mut product, mut rest) = (Expr::one(), Vec::new());
    for term in argument.summands() {
        let logarithm = term.as_multiple_of_kernel().and_then(|(kernel, coefficient)| {
            Some((kernel.argument_of(Function::Log)?, coefficient.as_rational()?))
        });
        if let Some((base, exponent)) = logarithm {
            product = product * base.pow(&exponent.clone().into(), context)?;
        } else if !term.has_real_coefficients()
            && let turns = term.scaled(&(Number::pi() * Number::i()).recip()?)
            && context.is_plainly_integer(&turns)
        {
            product = product * sign_power(&turns, context);
        } else {
            rest.push(term);
        }
    }
    Ok(product * Expr::raw_power(None, &rest.into_iter().sum()))
}

/// `log(f^k * w) = k*log(f) + log(w)` for a positive `f`.
pub(in crate::symbolic) fn log(argument: &Expr, context: &Context) -> Result<Expr> {
    let factors = argument.factors();
    let (mut outside, mut inside) = (Expr::zero(), argument.clone());
    for (factor, count) in &factors.powers {
        let signs = context.signs(factor);
        let size = if signs.within(Signs::NONNEGATIVE) {
            factor.clone()
        } else if signs.within(Signs::NONPOSITIVE) && (factors.powers.len() > 1 || *count != 1) {
            -factor
        } else {
            continue;
        };
        inside = (inside / size.powi(*count)?)?;
        outside = outside + log_of_factor(&size, context)?.scaled(&(*count).into());
    }
    if let Some(constant) = inside.as_constant() {
        return Ok(outside + Expr::from(constant.log()?));
    }
    let (content, sign, rest) = inside.split_content();
    let (size, rest) = if sign.is_lt() { (-content, -rest) } else { (content, rest) };
    Ok(outside + Expr::from(size.log()?) + log_of_factor(&rest, context)?)
}

/// `log(b^a) = a*log(b)` where the imaginary part of the right side lies in `(-pi, pi]`.
fn log_of_factor(argument: &Expr, context: &Context) -> Result<Expr> {
    let is_fraction =
        |a: &Expr| a.as_rational().is_some_and(|a| a.is_positive() && *a < Rational::one());
    Ok(match argument.as_kernel().map(|kernel| kernel.kind()) {
        Some(Kind::Call(Function::Exp, a)) if context.is_real(a) => a.clone(),
        Some(Kind::Power([base, a]))
            if is_fraction(a) || (context.is_real(a) && context.proves(base, Signs::POSITIVE)) =>
        {
            a * base.call(Function::Log, context)?
        }
        _ => Kind::Call(Function::Log, argument.clone()).unevaluated(),
    })
}
