//! Values of the parameters at which an integrand is simpler, or a formula fails.

use super::integrator::Integrator;
use crate::Result;
use crate::calculus::dependence::{all_functions_of, angle_of, grouped, hazards};
use crate::calculus::line::Line;
use crate::calculus::roots::{coprime_factors, roots};
use crate::calculus::{undecided_as_none, with_equations};
use crate::function::Function::{Cos, Sin};
use crate::symbolic::{Branch, Context, Expr, Kind, Predicate, Signs, Symbol};

impl Integrator<'_> {
    /// Whether a divisor or the argument of a logarithm in the formula may be zero for every `x`.
    pub(super) fn is_degenerate(&self, formula: &Expr, f: &Expr, x: &Symbol) -> Result<bool> {
        if formula.symbols().len() < 2 {
            return Ok(false);
        }
        let (context, kernels) = (self.context(), formula.all_kernels());
        for e in kernels.iter().flat_map(|kernel| kernel.arguments()).chain([formula]) {
            for (factor, _) in e.denominator().factors().powers {
                if !factor.depends_on(x) && self.is_zero(&factor)? {
                    return Ok(true);
                }
            }
        }
        let line = Line::new(x, self.branch);
        for hazard in hazards(formula, x, &context)?.difference(&hazards(f, x, &context)?) {
            let Some(norm) = undecided_as_none(line.norm(hazard))? else { continue };
            let mut coefficients =
                Vec::from_iter(grouped(&norm, |kernel| kernel.depends_on(x))?.into_values());
            coefficients.sort_by_key(|c| (c.as_constant().is_none(), c.terms().len()));
            let answers = coefficients.iter().map(|c| self.is_zero(c));
            if !norm.is_zero()
                && answers.into_iter().find(|zero| *zero != Ok(true)).transpose()?.is_none()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// With the addition formula used for each angle that holds one whose sine or cosine is zero.
fn with_vanishing_waves(e: &Expr, equations: &[Expr], context: &Context) -> Result<Expr> {
    let mut e = e.clone();
    for equation in equations {
        let Some(Kind::Call(zero @ (Sin | Cos), u)) = equation.as_kernel().map(|k| k.kind()) else {
            continue;
        };
        let pair = |u: &Expr| Ok::<_, crate::Error>([u.call(Sin, context)?, u.call(Cos, context)?]);
        e = e.transform(context, |kernel, arguments| {
            let (Some(_), [angle]) = (angle_of(kernel), arguments) else { return Ok(None) };
            let holds =
                |u: &Expr| (angle - u).terms().len() + u.terms().len() == angle.terms().len();
            let Some(offset) = [u.clone(), -u].into_iter().find(holds) else { return Ok(None) };
            let ([s, c], [sine, cosine]) = (pair(&(angle - &offset))?, pair(&offset)?);
            let (sine, cosine) = match zero {
                Sin => (s * &cosine, c * cosine),
                _ => (c * &sine, -s * sine),
            };
            Ok(Some(match kernel.kind() {
                Kind::Call(Sin, _) => sine,
                Kind::Call(Cos, _) => cosine,
                _ => (sine / cosine)?,
            }))
        })?;
    }
    Ok(e)
}

/// Asks which of its roots a parameter is that an equation such as `a^2 = 6` ties down.
pub(super) fn fix_parameters(branch: &Branch) -> Result<()> {
    let context = branch.context();
    for atom in context.assumed().required() {
        let Predicate::Sign(equation, Signs::ZERO) = atom else { continue };
        let equation = specialised(equation, branch)?;
        let (symbols, true) = (Vec::from_iter(equation.symbols()), equation.is_rational_function())
        else {
            continue;
        };
        let [parameter] = &symbols[..] else { continue };
        for (factor, _) in coprime_factors([&equation.numerator()], parameter, branch)? {
            for root in roots(&factor, branch)?.into_iter().filter(|root| root.im.is_none()) {
                if branch.is_zero(&(root.re - Expr::from(parameter.clone())))? {
                    return Ok(());
                }
            }
        }
    }
    Ok(())
}

/// The expressions in the parameters whose vanishing makes `f` simpler.
pub(super) fn coefficients(f: &Expr, x: &Symbol) -> Result<Vec<Expr>> {
    let (functions, mut found) = (all_functions_of(f, x), Vec::new());
    let arguments = functions.iter().flat_map(|kernel| kernel.arguments());
    for e in arguments.chain([f]) {
        for (part, coefficient) in grouped(e, |kernel| kernel.depends_on(x))? {
            let matters = part.depends_on(x) || !e.depends_on(x);
            if matters && coefficient.as_constant().is_none() && !found.contains(&coefficient) {
                found.push(coefficient);
            }
        }
    }
    Ok(found)
}

/// With each parameter put in that an equation of the branch fixes, as `c` in `4*a*c = b^2`.
pub(crate) fn specialised(e: &Expr, branch: &Branch) -> Result<Expr> {
    let context = branch.context();
    if !context.assumes_something() {
        return Ok(e.clone());
    }
    let mut e = e.refined(&context)?;
    let mut equations = Vec::new();
    for atom in context.assumed().required() {
        if let Predicate::Sign(equation, Signs::ZERO) = atom {
            equations.push(equation.refined(&context)?);
        }
    }
    while let Some((symbol, value)) =
        equations.iter().find_map(|equation| solved(equation, &context))
    {
        equations = equations
            .iter()
            .map(|equation| Ok(equation.at(&symbol, &value, &context)?.numerator()))
            .collect::<Result<_>>()?;
        e = e.at(&symbol, &value, &context)?;
    }
    if equations.iter().all(Expr::is_rational_function) {
        return Ok(e);
    }
    with_equations(&with_vanishing_waves(&e, &equations, &context)?, &context)
}

fn solved(equation: &Expr, context: &Context) -> Option<(Symbol, Expr)> {
    let factors = equation.factors().powers;
    let vanishing = factors
        .iter()
        .map(|(factor, _)| factor)
        .find(|factor| factors.len() == 1 || context.proves(factor, Signs::ZERO))?;
    vanishing.symbols().into_iter().rev().find_map(|symbol| {
        match &vanishing.coefficients_in(&symbol)?[..] {
            [constant, slope] if context.proves(slope, Signs::NONZERO) => {
                Some((symbol, (-constant / slope).ok().filter(Expr::is_plainly_real)?))
            }
            _ => {
                context.proves(&symbol.clone().into(), Signs::ZERO).then(|| (symbol, Expr::zero()))
            }
        }
    })
}
