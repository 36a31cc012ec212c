//! How an expression depends on one variable.

use std::collections::{BTreeMap, BTreeSet};

use crate::effort::DENSE_DEGREE;
use crate::function::Function::*;
use crate::function::Poles;
use crate::ring::Rational;
use crate::symbolic::{Context, Expr, Kernel, Kind, Operation, Signs, Symbol};
use crate::{Error, ErrorKind, Result};

pub(crate) fn ratio(numerator: i64, denominator: i64) -> Expr {
    Rational::new(numerator, denominator).into()
}

pub(crate) fn unknown(reason: impl Into<String>) -> Error {
    Error::new(ErrorKind::Undecided, reason)
}

/// A step on the way that has no value does not show that the result has none.
pub(crate) fn as_unknown(error: Error) -> Error {
    match error.kind() {
        ErrorKind::Singular => unknown(format!("a step of the integration failed: {error}")),
        _ => error,
    }
}

/// The kernels of the numerator and the denominator that depend on `x` and are not `x`.
pub(crate) fn functions_of(e: &Expr, x: &Symbol) -> Vec<Kernel> {
    let kernels =
        e.each_kernel().filter(|kernel| kernel.as_symbol().is_none() && kernel.depends_on(x));
    kernels.cloned().collect::<BTreeSet<_>>().into_iter().collect()
}

/// The same at every depth, each after those inside it.
pub(crate) fn all_functions_of(e: &Expr, x: &Symbol) -> Vec<Kernel> {
    e.all_kernels()
        .into_iter()
        .filter(|kernel| kernel.as_symbol().is_none() && kernel.depends_on(x))
        .collect()
}

/// Whether `x` stands outside every function.
pub(crate) fn has_bare(e: &Expr, x: &Symbol) -> bool {
    e.each_kernel().any(|kernel| kernel.as_symbol() == Some(x))
}

/// The slope of a polynomial of degree one in `x`.
pub(crate) fn slope_of(e: &Expr, x: &Symbol) -> Option<Expr> {
    let variable = Kernel::from(x.clone());
    let is_linear = e.terms().iter().all(|(monomial, _)| monomial.exponent(&variable) <= 1);
    is_linear.then(|| e.coefficients_in(x)?.into_iter().nth(1))?
}

/// The numerator by its products of the chosen kernels, each with what multiplies it.
pub(crate) fn grouped(
    e: &Expr,
    is_chosen: impl Fn(&Kernel) -> bool,
) -> Result<BTreeMap<Expr, Expr>> {
    let mut groups: BTreeMap<Expr, Vec<Expr>> = BTreeMap::new();
    for (monomial, coefficient) in e.terms() {
        let mut sides = [Expr::from(coefficient.clone()), Expr::one()];
        for (kernel, exponent) in monomial.factors() {
            let side = &mut sides[usize::from(is_chosen(kernel))];
            *side = &*side * Expr::from(kernel.clone()).powi(i64::from(*exponent))?;
        }
        let [rest, chosen] = sides;
        groups.entry(chosen).or_default().push(rest);
    }
    Ok(groups.into_iter().map(|(chosen, rest)| (chosen, rest.into_iter().sum())).collect())
}

/// Without the terms that are free of `x`, if the denominator is free of it.
pub(crate) fn varying_part(e: &Expr, x: &Symbol) -> Expr {
    if e.denominator().depends_on(x) {
        return e.clone();
    }
    e.summands().into_iter().filter(|term| term.depends_on(x)).sum()
}

/// `e` with one kernel replaced at every depth.
pub(crate) fn replaced(e: &Expr, kernel: &Kernel, value: &Expr, context: &Context) -> Result<Expr> {
    e.transform(context, |other, _| Ok((other == kernel).then(|| value.clone())))
}

/// Expressions that are integer multiples of one unit, but for offsets.
pub(crate) struct Family {
    pub(crate) unit: Expr,
    /// For each member, its multiple and its offset.
    pub(crate) members: BTreeMap<Expr, (i64, Expr)>,
}

/// Sorts expressions by the rational ratios of their `essential` parts.
pub(crate) fn families(all: BTreeSet<Expr>, essential: impl Fn(&Expr) -> Expr) -> Vec<Family> {
    let (mut rest, mut families): (Vec<Expr>, _) = (all.into_iter().collect(), Vec::new());
    rest.sort_by_key(|e| std::cmp::Reverse(e.terms().len()));
    while let Some(first) = rest.pop() {
        let (base, mut step) = (essential(&first), Rational::one());
        let mut found = vec![(first.clone(), Rational::one())];
        rest.retain(|other| {
            let Some(multiple) =
                (essential(other) / &base).ok().and_then(|q| q.as_rational().cloned())
            else {
                return true;
            };
            let finer = step.gcd(&multiple);
            let is_small = |q: &Rational| (q / &finer).abs() <= (DENSE_DEGREE as i64).into();
            let fits = is_small(&multiple) && found.iter().all(|(_, q)| is_small(q));
            if fits {
                found.push((other.clone(), multiple));
                step = finer;
            }
            !fits
        });
        let step = if first.looks_negative() { -step } else { step };
        let unit = first * Expr::from(step.clone());
        let member = |(e, multiple): (Expr, Rational)| {
            let multiple = (multiple / &step).to_i64()?;
            let offset = &e - &unit * Expr::from(multiple);
            Some((e, (multiple, offset)))
        };
        let members = found.into_iter().filter_map(member).collect();
        families.push(Family { unit, members });
    }
    families
}

pub(crate) fn angle_of(kernel: &Kernel) -> Option<&Expr> {
    if let Kind::Call(Sin | Cos | Tan, angle) = kernel.kind() { Some(angle) } else { None }
}

/// Angles with no rational ratio, and `e` with just their sines and cosines.
pub(crate) fn with_common_angles(
    e: &Expr,
    x: &Symbol,
    context: &Context,
) -> Result<(Vec<Expr>, Expr)> {
    with_angles_of(e, e, x, context)
}

/// The same, with the angles that serve for `model`.
pub(crate) fn with_angles_of(
    e: &Expr,
    model: &Expr,
    x: &Symbol,
    context: &Context,
) -> Result<(Vec<Expr>, Expr)> {
    let angles = all_functions_of(model, x).iter().filter_map(angle_of).cloned().collect();
    let families = families(angles, |angle| varying_part(angle, x));
    let pair =
        |angle: &Expr| Ok::<_, Error>((angle.call(Sin, context)?, angle.call(Cos, context)?));
    let rewritten = e.transform(context, |kernel, arguments| {
        let Some(angle) = angle_of(kernel).filter(|angle| **angle == arguments[0]) else {
            return Ok(None);
        };
        let member =
            families.iter().find_map(|family| Some((&family.unit, family.members.get(angle)?)));
        let Some((unit, (multiple, offset))) = member else { return Ok(None) };
        let ((mut sine, mut cosine), (s, c)) =
            (pair(offset)?, pair(&(unit * Expr::from(multiple.signum())))?);
        for _ in 0..multiple.abs() {
            (sine, cosine) = (&sine * &c + &cosine * &s, &cosine * &c - &sine * &s);
        }
        Ok(Some(match kernel.kind() {
            Kind::Call(Sin, _) => sine,
            Kind::Call(Cos, _) => cosine,
            _ => (sine / cosine)?,
        }))
    })?;
    Ok((families.into_iter().map(|family| family.unit).collect(), rewritten))
}

/// A function of the variable, of which some kernels are multiples of powers.
pub(crate) struct Generator {
    pub(crate) value: Expr,
    variable: Symbol,
    /// The base, which is `None` for `exp`, and the exponent, if this is a power.
    power: Option<(Option<Expr>, Expr)>,
}

/// The base, which is `None` for `exp`, and the exponent, of which only one depends on `x`.
fn as_power<'a>(kernel: &'a Kernel, x: &Symbol) -> Option<(Option<&'a Expr>, &'a Expr)> {
    match kernel.kind() {
        Kind::Call(Exp, exponent) => Some((None, exponent)),
        Kind::Power([base, exponent]) if !exponent.depends_on(x) => Some((Some(base), exponent)),
        _ => None,
    }
}

impl Generator {
    /// The kernel in terms of `name`, which stands for this generator.
    pub(crate) fn express(&self, kernel: &Kernel, name: &Expr) -> Result<Option<Expr>> {
        let x = &self.variable;
        let (Some((own_base, unit)), Some((base, exponent))) = (&self.power, as_power(kernel, x))
        else {
            return Ok((self.value.as_kernel() == Some(kernel)).then(|| name.clone()));
        };
        if own_base.as_ref() != base || !kernel.depends_on(x) {
            return Ok(None);
        }
        let multiple = if base.is_some() {
            exponent / unit
        } else {
            varying_part(exponent, x) / varying_part(unit, x)
        }?;
        let multiple = multiple.as_rational().and_then(Rational::to_i64);
        let Some(multiple) = multiple.filter(|k| k.unsigned_abs() <= 4 * DENSE_DEGREE) else {
            return Ok(None);
        };
        let offset = exponent - unit * Expr::from(multiple);
        Ok(Some(name.powi(multiple)? * offset.call(Exp, &Context::blind())?))
    }

    /// The radicand and the degree, if this is a root.
    pub(crate) fn as_root(&self) -> Option<(&Expr, i64)> {
        let (base, exponent) = self.value.as_kernel()?.as_radical()?;
        Some((base, exponent.recip().to_i64()?))
    }
}

/// One generator for each family of exponentials, of powers of one base, and for each other kernel.
pub(crate) fn generators(
    kernels: &[Kernel],
    x: &Symbol,
    context: &Context,
) -> Result<Vec<Generator>> {
    let mut by_base: BTreeMap<Option<&Expr>, BTreeSet<Expr>> = BTreeMap::new();
    let mut generators = Vec::new();
    for kernel in kernels {
        match as_power(kernel, x) {
            Some((base, exponent)) => by_base.entry(base).or_default().extend([exponent.clone()]),
            None => generators.push(Generator {
                value: kernel.clone().into(),
                variable: x.clone(),
                power: None,
            }),
        }
    }
    for (base, mut exponents) in by_base {
        // With the base itself in their family, radicals get a generator that is a plain root.
        if exponents.iter().any(|exponent| exponent.as_rational().is_some()) {
            exponents.insert(Expr::one());
        }
        for Family { unit, .. } in
            families(exponents, |e| if base.is_some() { e.clone() } else { varying_part(e, x) })
        {
            let value =
                base.map_or_else(|| unit.call(Exp, context), |base| base.pow(&unit, context))?;
            let is_new = base.is_none() || !unit.is_one();
            generators.extend(is_new.then(|| Generator {
                value,
                variable: x.clone(),
                power: Some((base.cloned(), unit)),
            }));
        }
    }
    Ok(generators)
}

/// `e` with `sinh`, `cosh` and `tanh` of `x` in exponentials, and `tan` as a quotient.
pub(crate) fn with_fewer_functions(e: &Expr, x: &Symbol, context: &Context) -> Result<Expr> {
    let mut lowering = context.lowering(|function| function == Tan || function.is_hyperbolic());
    e.transform(context, |kernel, arguments| {
        if kernel.depends_on(x) { lowering.kernel(kernel, arguments) } else { Ok(None) }
    })
}

/// The irreducible factors that depend on `x`.
pub(crate) fn varying_factors(e: &Expr, x: &Symbol) -> Vec<Expr> {
    if !e.depends_on(x) {
        return Vec::new();
    }
    e.factors()
        .powers
        .into_iter()
        .map(|(factor, _)| factor)
        .filter(|factor| factor.depends_on(x))
        .collect()
}

/// The factors at whose zeros in `x` the expression may have no value.
pub(crate) fn hazards(e: &Expr, x: &Symbol, context: &Context) -> Result<BTreeSet<Expr>> {
    let mut found = vec![e.denominator()];
    for kernel in all_functions_of(e, x) {
        found.extend(kernel.arguments().iter().map(Expr::denominator));
        if let Some((record, u)) = kernel.kind().record() {
            let is_clear = matches!(record.poles(), Poles::IntegersUpTo(last)
                if context.proves(&(u - Expr::from(last)), Signs::POSITIVE));
            let equations = if is_clear { Vec::new() } else { record.poles().equations(u, true) };
            found.extend(equations.iter().map(Expr::numerator));
        } else if let Kind::Power([base, _]) = kernel.kind() {
            found.extend(kernel.as_radical().is_none().then(|| base.numerator()));
        }
    }
    Ok(found.iter().flat_map(|e| vanishing_factors(e, x)).collect())
}

/// Irreducible factors that depend on `x` and vanish where `e` does, with no root or `abs` around them.
pub(crate) fn vanishing_factors(e: &Expr, x: &Symbol) -> Vec<Expr> {
    let inner = |factor: Expr| match factor.as_kernel().map(Kernel::kind) {
        Some(Kind::Call(Exp, _)) => Vec::new(),
        Some(Kind::Apply(Operation::Held, held)) => {
            crate::limits::deeper(|| vanishing_factors(&held[0].numerator(), x))
        }
        Some(Kind::Call(Abs, u) | Kind::Power([u, _])) => {
            crate::limits::deeper(|| vanishing_factors(&u.numerator(), x))
        }
        _ => vec![factor],
    };
    varying_factors(e, x).into_iter().flat_map(inner).collect()
}

/// The sine and the cosine of an angle, from the tangent of its half.
pub(crate) fn half_angle(tangent: &Expr) -> Result<[Expr; 2]> {
    let square = Expr::one() + tangent.square();
    Ok([(tangent * Expr::from(2) / &square)?, ((Expr::from(2) - &square) / square)?])
}
