//! Applies functions to expressions. A rule is used only where the context proves it valid.

use super::circular::{circular, pi_times, symmetric};
use super::exponential;
use crate::function::Function::{self, *};
use crate::function::{Algebra, Family};
use crate::number::Number;
use crate::number::equations::elementary;
use crate::ring::Rational;
use crate::symbolic::{Context, Expr, Kernel, Kind, Operation, Signs};
use crate::{Error, Result};

/// Comparing and printing kernels takes time that grows with the square of their depth.
const DEEPEST_NESTING: usize = 250;

impl Expr {
    pub(super) fn check_nesting<'a>(arguments: impl IntoIterator<Item = &'a Expr>) -> Result<()> {
        if arguments.into_iter().flat_map(Expr::each_kernel).any(|k| k.height() >= DEEPEST_NESTING)
        {
            return Err(Error::limit(format!(
                "functions of symbols are nested over {DEEPEST_NESTING} deep"
            )));
        }
        Ok(())
    }

    /// `function(self)`. `Singular` where it plainly has no value.
    pub(crate) fn call(&self, function: Function, context: &Context) -> Result<Expr> {
        if let Some(constant) = self.as_constant() {
            return function.of(constant).map(Expr::from);
        }
        Expr::check_nesting([self])?;
        match function {
            Sqrt | Cbrt | Cot | Sec | Csc => {
                context.algebra().at(function.record().definition.expect("these have one"), self)
            }
            Exp => exponential::exp(self, context),
            Log => exponential::log(self, context),
            Sin | Cos | Tan => circular(function, self, context),
            Re | Im | Conj => self.complex_part(function, context),
            Abs => self.absolute_value(context),
            Sgn | Arg => self.direction(function, context),
            Floor | Ceil | Trunc | Round => self.rounded(function, context),
            LambertW => self.lambert_w(context),
            _ => symmetric(function, self, context),
        }
    }

    /// The caller gives as many arguments as the operation takes.
    pub(crate) fn apply(
        operation: &Operation,
        arguments: &[Expr],
        context: &Context,
    ) -> Result<Expr> {
        Expr::check_nesting(arguments)?;
        let plain = || Ok(Kind::Apply(operation.clone(), arguments.to_vec()).unevaluated());
        match (operation, arguments) {
            (Operation::Held, [held]) => Ok(held.clone()),
            (Operation::Min | Operation::Max, _) => extreme(operation, arguments, context),
            (Operation::RealRoot, [radicand, degree]) => radicand.real_root(degree, context),
            (Operation::Atan2, [y, x]) => match (y.as_constant(), x.as_constant()) {
                (Some(y), Some(x)) => y.atan2(x).map(Expr::from),
                _ if y.is_zero() => x.call(Arg, context),
                _ if context.proves(x, Signs::POSITIVE) => (y / x)?.call(Atan, context),
                _ => plain(),
            },
            (Operation::Family(family), _) => {
                let numbers: Option<Vec<_>> =
                    arguments.iter().map(|u| u.as_constant().cloned()).collect();
                if let Some(numbers) = numbers {
                    return family.of(&numbers).map(Expr::from);
                } else if let Some(order) = arguments[0].as_constant() {
                    family.check_index(order)?;
                }
                if let (Family::BesselJ | Family::BesselI, [n, x]) = (family, arguments)
                    && n.as_rational().is_some_and(Rational::is_integer)
                    && x.looks_negative()
                {
                    let mirrored = Expr::apply(operation, &[n.clone(), -x], context)?;
                    return Ok(mirrored * Expr::from(-1).pow(n, context)?);
                }
                elementary(&mut context.algebra(), *family, arguments)?.map_or_else(plain, Ok)
            }
            _ => plain(),
        }
    }

    /// `lambert_w(u*exp(u)) = u` for `u >= -1`.
    fn lambert_w(&self, context: &Context) -> Result<Expr> {
        let solves = |(power, u): &(&Kernel, &Expr)| {
            *u * Expr::from((*power).clone()) == *self
                && context.proves(&(*u + Expr::one()), Signs::NONNEGATIVE)
        };
        let solution = self
            .each_kernel()
            .filter_map(|kernel| Some((kernel, kernel.argument_of(Exp)?)))
            .find(solves);
        Ok(solution
            .map_or_else(|| Kind::Call(LambertW, self.clone()).unevaluated(), |(_, u)| u.clone()))
    }

    fn real_root(&self, degree: &Expr, context: &Context) -> Result<Expr> {
        let degree = degree.as_constant().and_then(Number::to_rational);
        let Some(degree) = degree.filter(|degree| degree.is_integer() && !degree.is_zero()) else {
            return Err(Error::domain("the degree of a real root must be an integer other than 0"));
        };
        let signs = context.signs(self);
        if let Some(constant) = self.as_constant() {
            constant.real_root(&degree.into()).map(Expr::from)
        } else if degree.is_negative() {
            self.real_root(&degree.abs().into(), context)?.recip()
        } else if let Some(root) = self.exact_odd_root(&degree, context) {
            root
        } else if degree.is_one() || signs.within(Signs::NONNEGATIVE) {
            self.pow(&degree.recip().into(), context)
        } else {
            Ok(Kind::Apply(Operation::RealRoot, vec![self.clone(), degree.into()]).unevaluated())
        }
    }

    /// The real root of odd degree of a product of such powers of reals.
    fn exact_odd_root(&self, degree: &Rational, context: &Context) -> Option<Result<Expr>> {
        let (n, factors) = (degree.to_i64().filter(|n| n % 2 == 1 && *n > 1)?, self.factors());
        let is_power = |(factor, count): &(Expr, i64)| count % n == 0 && context.is_real(factor);
        let scale = factors
            .powers
            .iter()
            .all(is_power)
            .then(|| factors.constant.real_root(&n.into()).ok())??;
        let roots = factors.powers.iter().map(|(factor, count)| factor.powi(count / n));
        Some(roots.product::<Result<Expr>>().map(|root| root.scaled(&scale)))
    }

    fn complex_part(&self, function: Function, context: &Context) -> Result<Expr> {
        Ok(match (function, self.plain_parts(context)) {
            (Re, Some([re, _])) => re,
            (Im, Some([_, im])) => im,
            (_, Some([re, im])) => re - im.scaled(&Number::i()),
            (_, None) => Kind::Call(function, self.clone()).unevaluated(),
        })
    }

    /// `abs` is multiplicative, so each factor of known sign comes out.
    fn absolute_value(&self, context: &Context) -> Result<Expr> {
        let signs = context.signs(self);
        if signs.within(Signs::NONNEGATIVE) {
            return Ok(self.clone());
        } else if signs.within(Signs::NONPOSITIVE) {
            return Ok(-self);
        } else if !self.has_real_coefficients()
            && let Some([re, im]) = self.plain_parts(context)
        {
            return (re.square() + im.square()).sqrt(context);
        }
        let factors = self.factors();
        let (mut outside, mut inside) =
            (Expr::from(factors.constant.abs()?), [Expr::one(), Expr::one()]);
        for (factor, count) in factors.powers {
            let signs = context.signs(&factor);
            let exponent = factor.argument_of(Exp).and_then(|u| u.plain_parts(context));
            let size = if let Some([re, _]) = exponent {
                re.call(Exp, context)?
            } else if signs.within(Signs::NONPOSITIVE) {
                -factor
            } else if signs.within(Signs::NONNEGATIVE)
                || (count % 2 == 0 && signs.within(Signs::REAL))
            {
                factor
            } else if factor.as_kernel().is_some() || count.abs() > 1 {
                Kind::Call(Abs, factor).unevaluated()
            } else {
                let side = &mut inside[usize::from(count < 0)];
                *side = &*side * factor;
                continue;
            };
            outside = outside * size.powi(count)?;
        }
        let [top, bottom] = inside.map(|side| match side.as_constant() {
            Some(constant) => constant.abs().map(Expr::from),
            None => Ok(Kind::Call(Abs, side).unevaluated()),
        });
        outside * top? / bottom?
    }

    /// `sgn` and `arg`, which a positive factor does not change.
    fn direction(&self, function: Function, context: &Context) -> Result<Expr> {
        let signs = context.signs(self);
        let mut rest = self.clone();
        if context.assumes_something() && signs.single().is_none() {
            for (factor, count) in self
                .factors()
                .powers
                .into_iter()
                .filter(|(f, _)| context.proves(f, Signs::POSITIVE))
            {
                rest = (rest / factor.powi(count)?)?;
            }
            if rest.as_constant().is_some() {
                return rest.call(function, context);
            }
        }
        let (_, sign, rest) = rest.split_content();
        Ok(match (function, signs.single()) {
            (Sgn, Some(sign)) => (sign as i64).into(),
            (Sgn, None) => Kind::Call(Sgn, rest).unevaluated().scaled(&(sign as i64).into()),
            _ if signs.within(Signs::NONNEGATIVE) => Expr::zero(),
            _ if signs.within(Signs::NEGATIVE) => pi_times(1, 1),
            _ => Kind::Call(Arg, if sign.is_lt() { -rest } else { rest }).unevaluated(),
        })
    }

    fn rounded(&self, function: Function, context: &Context) -> Result<Expr> {
        if context.is_integer(self) {
            return Ok(self.clone());
        } else if let Some(value) = context.constant_rounding(function, self) {
            return Ok(value.into());
        } else if matches!(function, Trunc | Round) || !self.is_polynomial() {
            return Ok(Kind::Call(function, self.clone()).unevaluated());
        }
        let whole: Expr =
            self.summands().into_iter().filter(|term| context.is_plainly_integer(term)).sum();
        match whole.is_zero() {
            true => Ok(Kind::Call(function, self.clone()).unevaluated()),
            false => Ok((self - &whole).call(function, context)? + whole),
        }
    }
}

/// `min` or `max` of the arguments that no other is proved to beat.
fn extreme(operation: &Operation, arguments: &[Expr], context: &Context) -> Result<Expr> {
    let beats = if *operation == Operation::Max { Signs::NONNEGATIVE } else { Signs::NONPOSITIVE };
    let flattened =
        arguments.iter().flat_map(|argument| match argument.as_kernel().map(|k| k.kind()) {
            Some(Kind::Apply(inner, nested)) if inner == operation => &nested[..],
            _ => std::slice::from_ref(argument),
        });
    let mut kept: Vec<Expr> = Vec::new();
    for argument in flattened {
        if argument.as_constant().is_some_and(|constant| constant.is_real().is_false()) {
            return Err(Error::domain(format!(
                "the arguments of `{}` must be real",
                operation.name()
            )));
        }
        if !kept.iter().any(|other| context.proves(&(other - argument), beats)) {
            kept.retain(|other| !context.proves(&(argument - other), beats));
            kept.push(argument.clone());
        }
    }
    kept.sort_by_key(|argument| (argument.as_constant().is_some(), argument.clone()));
    Ok(match &kept[..] {
        [only] => only.clone(),
        _ => Kind::Apply(operation.clone(), kept).unevaluated(),
    })
}
