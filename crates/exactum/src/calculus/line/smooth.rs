//! Smooth forms. An expression is *smooth* on a cell if it is analytic there, no argument lies on a
//! branch cut, and each kernel whose arguments are real is real.

use super::cell::{Cell, OnCell, Stop};
use super::unsolved;
use crate::calculus::ratio;
use crate::function::Family::{BesselI, BesselJ};
use crate::function::Function::{self, *};
use crate::function::{Algebra, Poles, Reals, Regularity};
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::{Expr, Kernel, Kind, Operation, Signs};
use crate::{ErrorKind, limits};

/// A step function jumps only where its argument is an integer plus this.
pub(super) fn step_offset(kernel: &Kernel) -> Option<Rational> {
    match kernel.kind() {
        Kind::Call(Floor | Ceil | Trunc, _) => Some(Rational::zero()),
        Kind::Call(Round, _) => Some(Rational::half()),
        _ => None,
    }
}

fn unsupported<T>(name: &str) -> OnCell<T> {
    Err(unsolved(&format!("the unknown stands in `{name}` in a way that is not handled")).into())
}

impl Cell<'_> {
    /// An equal smooth expression, or `None` if there is no value anywhere on the cell.
    pub(super) fn smooth(&self, e: &Expr) -> OnCell<Option<Expr>> {
        for kernel in e.kernels() {
            if !self.smoothed.borrow().contains_key(&kernel) {
                let form = match limits::deeper(|| self.smooth_kernel(&kernel)) {
                    Err(Stop::Failed(error)) if error.kind() == ErrorKind::Singular => None,
                    form => form?,
                };
                self.smoothed.borrow_mut().insert(kernel.clone(), form);
            }
            if self.smoothed.borrow()[&kernel].is_none() {
                return Ok(None);
            }
        }
        let replaced =
            |part: Expr| part.replace_kernels(|kernel| Ok(self.smoothed.borrow()[kernel].clone()));
        let (top, bottom) = (replaced(e.numerator())?, replaced(e.denominator())?);
        if !e.is_polynomial() && self.vanishes(&bottom)? {
            return Ok(None);
        }
        Ok(Some((top / bottom)?))
    }

    fn smooth_kernel(&self, kernel: &Kernel) -> OnCell<Option<Expr>> {
        let line = self.line;
        if kernel.as_symbol().is_some() || !kernel.depends_on(&line.x) {
            return Ok(line.branch.holds(kernel.domain())?.then(|| kernel.clone().into()));
        }
        let mut arguments = Vec::new();
        for argument in kernel.arguments() {
            let Some(argument) = self.smooth(argument)? else { return Ok(None) };
            arguments.push(argument);
        }
        if arguments != kernel.arguments() {
            return self.smooth(&kernel.with_arguments(&arguments, &line.context())?);
        }
        let rewritten = match kernel.kind() {
            Kind::Symbol(_) => None,
            Kind::Power([base, exponent]) => self.smooth_power(base, exponent)?,
            Kind::Call(function, u) => self.smooth_call(kernel, *function, u)?,
            Kind::Apply(Operation::Family(_), _) => self.smooth_special(kernel)?,
            Kind::Apply(operation, arguments) => self.smooth_operation(operation, arguments)?,
        };
        match rewritten {
            None => Ok(Some(kernel.clone().into())),
            Some(form) if form.all_kernels().contains(kernel) => {
                unsupported("a power or a logarithm")
            }
            Some(form) => self.smooth(&form),
        }
    }

    /// Each of these gives a form that is nearer to smooth, or `None` if the kernel is smooth
    /// already. `Singular` says that it has no value.
    fn smooth_power(&self, base: &Expr, exponent: &Expr) -> OnCell<Option<Expr>> {
        let context = self.line.context();
        Ok(match self.sign(base)? {
            Signs::NEGATIVE => {
                let turn = exponent.scaled(&(Number::pi() * Number::i())).call(Exp, &context)?;
                Some((-base).pow(exponent, &context)? * turn)
            }
            Signs::ZERO => match self.sign(exponent)?.single() {
                Some(sign) => Some(Expr::zero().powi(sign as i64)?),
                None => return unsupported("a power of zero"),
            },
            _ => None,
        })
    }

    fn smooth_call(&self, kernel: &Kernel, function: Function, u: &Expr) -> OnCell<Option<Expr>> {
        let context = self.line.context();
        let of = |function, u: Expr| u.call(function, &context);
        let (one, i, pi) = (Expr::one(), Expr::from(Number::i()), Expr::from(Number::pi()));
        let half = |e: Expr| e.scaled(&Rational::half().into());
        // Which side of `[-1, 1]` the argument is on, and whether it is at an end.
        let side = || -> OnCell<_> { Ok((self.sign(&(u + &one))?, self.sign(&(u - &one))?)) };
        Ok(Some(match function {
            _ if function.record().is_special => return self.smooth_special(kernel),
            Exp | Sin | Cos | Sinh | Cosh => return Ok(None),
            Log => match self.sign(u)? {
                Signs::NEGATIVE => of(Log, -u)? + i * pi,
                Signs::ZERO => of(Log, Expr::zero())?,
                _ => return Ok(None),
            },
            Re | Im | Conj | Abs | Sgn if !self.is_written_real(u)? => {
                self.of_parts(function, u)?
            }
            _ if !self.is_real(u)? => return unsupported(function.name()),
            Atan | Asinh | Tanh => return Ok(None),
            Tan if self.vanishes(&of(Cos, u.clone())?)? => Expr::zero().recip()?,
            Tan => return Ok(None),
            Re | Conj => u.clone(),
            Im => Expr::zero(),
            Abs if self.sign(u)? == Signs::NEGATIVE => -u,
            Abs => u.clone(),
            Arg if self.sign(u)? == Signs::NEGATIVE => pi,
            Arg => Expr::zero(),
            Sgn => self.sign(u)?.single().map_or(0, |sign| sign as i64).into(),
            Floor | Ceil | Trunc | Round => {
                let offset = step_offset(kernel).unwrap_or_default();
                self.avoid(self.crossings(u, &offset.into(), &Number::one())?.points)?;
                self.at_sample(&kernel.clone().into())?
            }
            Asin | Acos | Acosh | Atanh => match (function, side()?) {
                (_, (Signs::ZERO, _)) => of(function, -one)?,
                (_, (_, Signs::ZERO)) => of(function, one)?,
                (Acosh, (_, Signs::POSITIVE)) => return Ok(None),
                (Acosh, (Signs::POSITIVE, _)) => i * of(Acos, u.clone())?,
                (_, (Signs::POSITIVE, Signs::NEGATIVE)) => return Ok(None),
                // Outside `[-1, 1]` these follow from the formulas that fix the branches.
                (Acosh, _) => of(Acosh, -u)? + i * pi,
                (Atanh, _) => half(of(Log, &one + u)? - of(Log, &one - u)?),
                (Acos, _) => half(pi) - of(Asin, u.clone())?,
                (_, (_, Signs::POSITIVE)) => half(pi) - i * of(Acosh, u.clone())?,
                _ => i * of(Acosh, -u)? - half(pi),
            },
            _ => return unsupported(function.name()),
        }))
    }

    /// The argument is smooth, so its conjugate is too.
    fn of_parts(&self, function: Function, u: &Expr) -> OnCell<Expr> {
        let (context, conjugate) = (self.line.context(), self.conjugate(u)?);
        let by_conjugate = || {
            [u + &conjugate, (&conjugate - u).scaled(&Number::i())].map(|twice| twice * ratio(1, 2))
        };
        let [re, im] = u.plain_parts(&context).unwrap_or_else(by_conjugate);
        let size = || (re.square() + im.square()).tidied(&context).sqrt(&context);
        Ok(match function {
            Re => re.clone(),
            Im => im.clone(),
            Conj => conjugate,
            Abs => size()?,
            _ if self.vanishes(u)? => Expr::zero(),
            _ => (u / size()?)?,
        })
    }

    /// By the record: a real argument is kept clear of the poles and the branch points.
    fn smooth_special(&self, kernel: &Kernel) -> OnCell<Option<Expr>> {
        let (line, name) = (self.line, kernel.kind().name().unwrap_or_default());
        let (Some((record, u)), [orders @ .., _]) = (kernel.kind().record(), kernel.arguments())
        else {
            return unsupported(name);
        };
        let Regularity::Analytic(cuts, poles) = record.regularity else { return unsupported(name) };
        let is_entire = match kernel.kind() {
            Kind::Apply(Operation::Family(BesselJ | BesselI), _) => {
                line.context().is_integer(&orders[0])
            }
            _ => cuts.is_empty() && poles == Poles::Nowhere,
        };
        if orders.iter().any(|order| order.depends_on(&line.x)) {
            return unsupported(name);
        } else if is_entire {
            return Ok(None);
        } else if !self.is_written_real(u)? || !line.are_real(orders)? {
            return unsupported(name);
        }
        let mut points: Vec<Expr> = record.branch_points().into_iter().map(Expr::from).collect();
        match poles {
            Poles::Nowhere => {}
            Poles::At(poles) => points.extend(poles.iter().map(|pole| Expr::from(*pole))),
            Poles::IntegersUpTo(last) if self.sign(&(u - Expr::from(last)))? == Signs::POSITIVE => {
            }
            Poles::IntegersUpTo(_) => {
                self.avoid(self.crossings(u, &Expr::zero(), &Number::one())?.points)?
            }
            Poles::PlusMinusI | Poles::ZerosOf(_) => return unsupported(name),
        }
        for point in points {
            if self.sign(&(u - &point))? == Signs::ZERO {
                return Ok(Some(
                    kernel.with_arguments(&[orders, &[point]].concat(), &line.context())?,
                ));
            }
        }
        // Nothing changes on the cell now, so one point tells.
        let sample = self.range.sample();
        if !line.branch.holds(&line.at(kernel.domain(), &sample)?)? {
            return Ok(Some(Expr::zero().recip()?));
        }
        let stretch = match record.real_on {
            Reals::On(stretch) => Some(stretch),
            Reals::Plane | Reals::Unknown => kernel.kind().real_stretch(),
        };
        match (stretch, record.on_cut) {
            (Some(stretch), _) if line.branch.holds(&line.at(&stretch.holds(u), &sample)?)? => {
                Ok(None)
            }
            (_, Some(formula)) => {
                Ok(Some(line.context().algebra().in_call(formula, kernel.arguments())?))
            }
            _ => unsupported(name),
        }
    }

    fn smooth_operation(&self, operation: &Operation, arguments: &[Expr]) -> OnCell<Option<Expr>> {
        let context = self.line.context();
        let undefined = || Expr::zero().recip();
        if *operation != Operation::Held {
            for argument in arguments {
                if !self.is_real(argument)? {
                    return Ok(Some(undefined()?));
                }
            }
        }
        Ok(Some(match (operation, arguments) {
            (Operation::Held, _) => return Ok(None),
            (Operation::Max | Operation::Min, [first, others @ ..]) => {
                let better =
                    if *operation == Operation::Max { Signs::POSITIVE } else { Signs::NEGATIVE };
                let best = |best: &Expr, other: &Expr| -> OnCell<Expr> {
                    Ok(if self.sign(&(other - best))? == better { other } else { best }.clone())
                };
                others.iter().try_fold(first.clone(), |so_far, other| best(&so_far, other))?
            }
            (Operation::RealRoot, [radicand, degree]) => match self.sign(radicand)? {
                Signs::NEGATIVE
                    if degree.as_rational().is_some_and(|n| n.numerator().is_even()) =>
                {
                    undefined()?
                }
                Signs::NEGATIVE => -(-radicand).pow(&degree.recip()?, &context)?,
                _ => radicand.pow(&degree.recip()?, &context)?,
            },
            (Operation::Atan2, [y, x]) => {
                let turn = |halves: i64| Expr::from(Number::pi().scaled(&Rational::new(halves, 2)));
                match (self.sign(y)?.single().map_or(0, |sign| sign as i64), self.sign(x)?) {
                    (_, Signs::POSITIVE) => (y / x)?.call(Atan, &context)?,
                    (0, Signs::ZERO) => undefined()?,
                    (0, _) => turn(2),
                    (side, _) => turn(side) - (x / y)?.call(Atan, &context)?,
                }
            }
            _ => return unsupported(operation.name()),
        }))
    }
}
