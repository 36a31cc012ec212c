//! Takes functions out of the sign of a real expression, by factors, powers and inverses.

use super::lower::{Facts, Lowering, Style};
use crate::effort::DOUBLINGS;
use crate::function::Function::{self, *};
use crate::function::{Algebra, Inverse};
use crate::limits;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::expr::circular::pi_times;
use crate::symbolic::{
    Condition, Context, Expr, Kernel, Kind, Operation, Predicate, Signs, Symbol,
};

/// Each radical multiplies the degree by its index.
const MOST_RADICALS: usize = 3;
/// That index, and the power that a logarithm becomes.
const HIGHEST_ROOT: i64 = 12;

impl Lowering {
    /// The sign of `e`, given that every kernel in it is defined and real.
    pub(in crate::symbolic) fn sign(&self, e: &Expr, signs: Signs, context: &Context) -> Facts {
        let signs = signs & Signs::REAL;
        let possible = context.evident_signs(e) & Signs::REAL;
        if possible.within(signs) || !possible.meets(signs) {
            return possible.within(signs).into();
        } else if e.is_rational_function() {
            return Facts::real(&(e.numerator() * e.denominator()), signs);
        } else if e.is_identically_zero(context) {
            return signs.meets(Signs::ZERO).into();
        }
        let simpler = || {
            let undone =
                || (self.style != Style::Keeping).then(|| self.undone(e, signs, context))?;
            self.by_factors(e, signs, context).or_else(|| {
                let is_undone = self.style != Style::Enclosing;
                is_undone.then(|| self.without_radical(e, signs, context).or_else(undone))?
            })
        };
        self.has_fuel()
            .then(|| limits::deeper(simpler))
            .flatten()
            .unwrap_or_else(|| Facts::real(e, signs))
    }

    fn by_factors(&self, e: &Expr, signs: Signs, context: &Context) -> Option<Facts> {
        let factors = e.factors();
        if matches!(factors.powers[..], [(_, 1)])
            || !factors.powers.iter().all(|(f, _)| f.has_real_coefficients())
        {
            return None;
        }
        let mut signs = if factors.constant.sign().ok()?.is_lt() { -signs } else { signs };
        let mut open = Vec::new();
        for (factor, count) in factors.powers {
            match context.evident_signs(&factor) & Signs::REAL {
                Signs::POSITIVE => {}
                Signs::NEGATIVE => signs = if count % 2 == 0 { signs } else { -signs },
                _ => open.push((factor, count)),
            }
        }
        (open.len() <= DOUBLINGS).then(|| self.product(&open, signs, context))
    }

    fn product(&self, factors: &[(Expr, i64)], signs: Signs, context: &Context) -> Facts {
        let Some(((first, count), rest)) = factors.split_first() else {
            return signs.meets(Signs::POSITIVE).into();
        };
        let of_first = |signs| self.sign(first, signs, context);
        let zero = if signs.meets(Signs::ZERO) && *count > 0 {
            of_first(Signs::ZERO)
        } else {
            Facts::False
        };
        let nonzero = match count % 2 == 0 || signs == -signs {
            true => of_first(Signs::NONZERO).and(&self.product(rest, signs, context)),
            false => Facts::any([(Signs::POSITIVE, signs), (Signs::NEGATIVE, -signs)].map(
                |(own, others)| {
                    let others = self.product(rest, others, context);
                    if others.is_false() { others } else { of_first(own).and(&others) }
                },
            )),
        };
        zero.or(&nonzero)
    }

    /// The sign of `a + b*u^(p/q)` follows from those of `a`, `b` and `a^q - (-b)^q*u^p`.
    fn without_radical(&self, e: &Expr, signs: Signs, context: &Context) -> Option<Facts> {
        let radicals: Vec<_> =
            e.all_kernels().into_iter().filter(|kernel| as_root(kernel).is_some()).collect();
        let root =
            radicals.last().filter(|_| radicals.len() <= MOST_RADICALS && e.is_polynomial())?;
        let (base, [p, q]) = as_root(root)?;
        let [a, b] = &e.coefficients_of(root)?[..] else { return None };
        let same_base = |kernel: &Kernel| as_root(kernel).is_some_and(|(other, _)| other == base);
        if Expr::all_kernels_of([a, b]).iter().any(same_base) {
            return None;
        }
        let norm = a.powi(q).ok()? - (-b).powi(q).ok()? * base.powi(p).ok()?;
        let of = |e: &Expr, signs| self.sign(e, signs, context);
        Some(match signs {
            _ if q % 2 == 1 => of(&norm, signs),
            Signs::ZERO => {
                let opposed = [Signs::NONNEGATIVE, Signs::NONPOSITIVE]
                    .map(|side| of(a, side).and(&of(b, -side)));
                of(&norm, signs).and(&Facts::any(opposed))
            }
            _ if signs == -signs => {
                let alike =
                    [Signs::POSITIVE, Signs::NEGATIVE].map(|side| of(a, side).and(&of(b, side)));
                of(&norm, signs).or(&Facts::any(alike))
            }
            _ => {
                let larger = Signs::POSITIVE | (signs & Signs::ZERO);
                let by_a = of(a, signs).and(&of(b, signs | Signs::ZERO).or(&of(&norm, larger)));
                by_a.or(&of(b, signs).and(&of(&norm, -larger)))
            }
        })
    }

    fn undone(&self, e: &Expr, signs: Signs, context: &Context) -> Option<Facts> {
        if let Some(alike) =
            e.is_polynomial().then(|| by_logarithms(e, context).or_else(|| by_exponentials(e)))?
        {
            return Some(self.sign(&alike, signs, context));
        }
        match &Vec::from_iter(e.kernels())[..] {
            [kernel] => self.in_one_kernel(e, kernel, signs, context),
            [this, that] => {
                let (Kind::Call(function, u), Kind::Call(same, v)) = (this.kind(), that.kind())
                else {
                    return None;
                };
                let ratio = (e / (Expr::from(this.clone()) - Expr::from(that.clone()))).ok()?;
                let signs = if ratio.as_constant()?.sign().ok()?.is_lt() { -signs } else { signs };
                let signs = if function.record().is_rising().filter(|_| function == same)? {
                    signs
                } else {
                    -signs
                };
                Some(self.sign(&(u - v), signs, context))
            }
            _ => None,
        }
    }

    fn in_one_kernel(
        &self,
        e: &Expr,
        kernel: &Kernel,
        signs: Signs,
        context: &Context,
    ) -> Option<Facts> {
        let Kind::Call(function, u) = kernel.kind() else { return None };
        let linear = |e: &Expr, of: &Kernel, signs: Signs| {
            let [a, b] = &e.coefficients_of(of)?[..] else { return None };
            let (a, b) = (a.as_constant()?, b.as_constant()?);
            self.against(
                *function,
                u,
                &(-a / b).ok()?,
                if b.sign().ok()?.is_lt() { -signs } else { signs },
                context,
            )
        };
        let coefficients = e.coefficients_of(kernel)?;
        if coefficients.len() == 2 {
            return linear(e, kernel, signs);
        }
        let stand_in = Symbol::fresh("");
        let variable = Expr::from(stand_in.clone());
        let line = Condition::sign(&Expr::from_coefficients(coefficients, &variable), signs)
            .line(&stand_in)?;
        let bounds = Condition::of_line(&variable, &line).try_map(&mut |atom| match atom {
            Predicate::Sign(bound, signs) => {
                linear(bound, &stand_in.clone().into(), *signs).ok_or(())
            }
            _ => Err(()),
        });
        bounds.ok()
    }

    /// The sign of `function(u) - level`.
    fn against(
        &self,
        function: Function,
        u: &Expr,
        level: &Number,
        signs: Signs,
        context: &Context,
    ) -> Option<Facts> {
        let of = |e: Expr, signs| Some(self.sign(&e, signs, context));
        let at = |inverse: Function| inverse.of(level).ok().map(Expr::from);
        let (pi, record) = (Number::pi(), function.record());
        for (end, side, is_reached) in record.values.ends() {
            let sign = end.number().compare(level).ok()?;
            if sign == side || (sign.is_eq() && !is_reached) {
                return Some(signs.meets(side.into()).into());
            }
        }
        // The angle that differs from `angle` by whole periods and is nearest zero.
        let reduced = |angle: Expr, period: Number| {
            let turns = angle.scaled(&period.recip().ok()?) + Expr::from(Rational::half());
            (self.style == Style::Periodic)
                .then(|| angle - Kind::Call(Floor, turns).unevaluated().scaled(&period))
        };
        let by_size = |v: Expr, size: Expr, signs| {
            let side =
                |half, e: Expr| self.sign(&v, half, context).and(&self.sign(&e, signs, context));
            Some(side(Signs::NONNEGATIVE, &v - &size).or(&side(Signs::NEGATIVE, -&v - &size)))
        };
        match function {
            Exp | Log => None,
            Erf | Erfi if level.is_plainly_zero() => of(u.clone(), signs),
            Cosh => by_size(u.clone(), at(Acosh)?, signs),
            Tan => of(reduced(u.clone(), pi)? - at(Atan)?, signs),
            Cos => by_size(reduced(u.clone(), &pi + &pi)?, at(Acos)?, -signs),
            Sin => by_size(reduced(u - pi_times(1, 2), &pi + &pi)?, at(Acos)?, -signs),
            Ceil => self.against(Floor, &-u, &-level, -signs, context),
            Floor => {
                let (up, past) = (at(Ceil)?, at(Floor)? + Expr::one());
                let below = of(u - &up, Signs::NEGATIVE)?;
                let level = of(u - &up, Signs::NONNEGATIVE)?.and(&of(u - &past, Signs::NEGATIVE)?);
                let sides = [below, level, of(u - past, Signs::NONNEGATIVE)?]
                    .into_iter()
                    .zip(Signs::REAL.orderings());
                Some(Facts::any(
                    sides.filter(|(_, sign)| signs.meets((*sign).into())).map(|(side, _)| side),
                ))
            }
            _ => {
                let (Inverse::Everywhere(inverse) | Inverse::OnReals(inverse)) = record.inverse
                else {
                    return None;
                };
                let point = context.algebra().at(inverse, &level.clone().into()).ok()?;
                of(u - point, if record.is_rising()? { signs } else { -signs })
            }
        }
    }
}

/// The base, and the two terms of the exponent, of a root of low degree.
pub(in crate::symbolic) fn as_root(kernel: &Kernel) -> Option<(&Expr, [i64; 2])> {
    let (base, exponent) = match kernel.kind() {
        Kind::Apply(Operation::RealRoot, arguments) => {
            (&arguments[0], arguments[1].as_rational()?.recip())
        }
        _ => kernel.as_radical().map(|(base, exponent)| (base, exponent.clone()))?,
    };
    let [p, q] = [exponent.numerator().to_i64()?, exponent.denominator().to_i64()?];
    (0 < p && p < q && q <= HIGHEST_ROOT).then_some((base, [p, q]))
}

/// For a difference of two positive terms in exponentials and powers, the difference of their logarithms.
fn by_logarithms(e: &Expr, context: &Context) -> Option<Expr> {
    let [(_, a), (_, b)] = e.terms() else { return None };
    if a.sign().ok()? == b.sign().ok()? {
        return None;
    }
    let (mut total, mut has_other_factors) = (Expr::zero(), false);
    for (monomial, coefficient) in e.terms() {
        let mut logarithm = Expr::from(coefficient.abs().ok()?.log().ok()?);
        for (kernel, count) in monomial.factors() {
            let (this, count) = (Expr::from(kernel.clone()), Expr::from(i64::from(*count)));
            let (base, exponent) = match kernel.kind() {
                Kind::Symbol(_) => {
                    has_other_factors = true;
                    (Some(context.proves(&this, Signs::POSITIVE).then_some(&this)?), &count)
                }
                Kind::Power([base, exponent]) if kernel.as_radical().is_none() => {
                    (Some(context.proves(base, Signs::POSITIVE).then_some(base)?), exponent)
                }
                _ => (None, kernel.argument_of(Exp)?),
            };
            let scale = base.map_or(Some(Expr::one()), |base| base.call(Log, context).ok());
            logarithm = logarithm + exponent * scale.filter(Expr::has_real_coefficients)?;
        }
        total = total + logarithm.scaled(&coefficient.sgn().ok()?);
    }
    // The logarithm of a symbol is no simpler than an exponential, unless it cancels.
    (!has_other_factors || total.is_zero()).then_some(total)
}

/// For a sum of small multiples of logarithms and a constant, an expression of the same sign with none.
fn by_exponentials(e: &Expr) -> Option<Expr> {
    let ([scale, shift], standard) = e.as_affine();
    let mut sides = [Expr::one(), Expr::from((-shift / &scale).ok()?.exp().ok()?)];
    for (monomial, coefficient) in standard.terms() {
        let [(kernel, 1)] = monomial.factors() else { return None };
        let count =
            coefficient.as_rational()?.to_i64().filter(|count| count.abs() <= HIGHEST_ROOT)?;
        let side = &mut sides[usize::from(count < 0)];
        *side = &*side * kernel.argument_of(Log)?.powi(count.abs()).ok()?;
    }
    Some((&sides[0] - &sides[1]).scaled(&scale.sgn().ok()?))
}
