//! Real and imaginary parts, where they can be had without cases.

use std::collections::BTreeMap;

use crate::effort::EXPANDED_POWER;
use crate::function::Function::*;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::polynomial::{Monomial, Poly};
use crate::symbolic::{Context, Expr, Kernel, Kind, Operation, Signs};

type Parts = [Expr; 2];

fn times([a, b]: &Parts, [c, d]: &Parts) -> Parts {
    [a * c - b * d, a * d + b * c]
}

fn over(top: &Parts, [c, d]: &Parts) -> Option<Parts> {
    let (product, norm) = match d.is_zero() {
        true => (top.clone(), c.clone()),
        false => (times(top, &[c.clone(), -d]), c.square() + d.square()),
    };
    let [re, im] = product.map(|part| (part / &norm).ok());
    Some([re?, im?])
}

fn of_polynomial(p: &Poly, known: &BTreeMap<Kernel, Option<Parts>>) -> Option<Parts> {
    let (mut reals, mut imaginaries) = (Vec::new(), Vec::new());
    for (monomial, coefficient) in p.terms() {
        let rest: Monomial = monomial.keeping(|kernel| !known.contains_key(kernel));
        let scales = match coefficient.is_plainly_real() {
            true => [coefficient.clone(), Number::zero()],
            false => [coefficient.re().ok()?, coefficient.im().ok()?],
        };
        let mut term = scales.map(|scale| Expr::from(rest.clone()).scaled(&scale));
        for (kernel, exponent) in monomial.factors() {
            let Some(parts) = known.get(kernel) else { continue };
            let parts = parts.as_ref().filter(|_| *exponent <= EXPANDED_POWER as u32)?;
            term = (0..*exponent).fold(term, |term, _| times(&term, parts));
        }
        let [re, im] = term;
        reals.push(re);
        imaginaries.push(im);
    }
    Some([reals.into_iter().sum(), imaginaries.into_iter().sum()])
}

fn of_expr(e: &Expr, known: &BTreeMap<Kernel, Option<Parts>>) -> Option<Parts> {
    over(&of_polynomial(e.top(), known)?, &of_polynomial(e.bottom(), known)?)
}

fn logarithm([a, b]: &Parts, context: &Context) -> Option<Parts> {
    let size = (a.square() + b.square()).call(Log, context).ok()?.scaled(&Rational::half().into());
    Some([size, Expr::apply(&Operation::Atan2, &[b.clone(), a.clone()], context).ok()?])
}

fn exponential([a, b]: &Parts, context: &Context) -> Option<Parts> {
    let size = a.call(Exp, context).ok()?;
    Some([&size * b.call(Cos, context).ok()?, size * b.call(Sin, context).ok()?])
}

fn of_kernel(kernel: &Kernel, arguments: &[Parts], context: &Context) -> Option<Parts> {
    let real = |e: Expr| Some([e, Expr::zero()]);
    if arguments.iter().all(|[_, im]| im.is_zero()) {
        let arguments: Vec<_> = arguments.iter().map(|[re, _]| re.clone()).collect();
        let value = kernel.with_arguments(&arguments, context).ok()?;
        if context.is_real(&value) {
            return real(value);
        }
    }
    let [a, b] = &arguments[0];
    let of = |function, u: &Expr| u.call(function, context).ok();
    let nonzero = || context.proves(&(a.square() + b.square()), Signs::POSITIVE);
    let sine = |[f, g, h, k]: [_; 4]| Some([of(f, a)? * of(g, b)?, of(h, a)? * of(k, b)?]);
    let [sin, sinh, cosh] =
        [[Sin, Cosh, Cos, Sinh], [Sinh, Cos, Cosh, Sin], [Cosh, Cos, Sinh, Sin]];
    let cosine = || sine([Cos, Cosh, Sin, Sinh]).map(|[re, im]| [re, -im]);
    match kernel.kind() {
        Kind::Power(_) if nonzero() => {
            exponential(&times(&arguments[1], &logarithm(&arguments[0], context)?), context)
        }
        Kind::Call(function, _) => match function {
            Re => real(a.clone()),
            Im => real(b.clone()),
            Conj => Some([a.clone(), -b]),
            Abs => real(of(Sqrt, &(a.square() + b.square()))?),
            Arg if nonzero() => real(logarithm(&arguments[0], context)?[1].clone()),
            Exp => exponential(&arguments[0], context),
            Log if !b.is_zero() || context.proves(a, Signs::NEGATIVE) => {
                logarithm(&arguments[0], context)
            }
            Sin => sine(sin),
            Cos => cosine(),
            Tan => over(&sine(sin)?, &cosine()?),
            Sinh => sine(sinh),
            Cosh => sine(cosh),
            Tanh => over(&sine(sinh)?, &sine(cosh)?),
            Floor | Ceil | Trunc | Round => Some([of(*function, a)?, of(*function, b)?]),
            _ => None,
        },
        _ => None,
    }
}

impl Expr {
    /// Its real and imaginary parts, written in real kernels, wherever it has a value.
    pub(crate) fn plain_parts(&self, context: &Context) -> Option<Parts> {
        // Only the kernels that do not stand for themselves are entered.
        let mut known: BTreeMap<Kernel, Option<Parts>> = BTreeMap::new();
        for kernel in self.all_kernels() {
            let stays = |e: &Expr| {
                e.has_real_coefficients() && !e.each_kernel().any(|k| known.contains_key(k))
            };
            let this = Expr::from(kernel.clone());
            if kernel.arguments().iter().all(stays) && context.is_real(&this) {
                continue;
            }
            let arguments: Option<Vec<_>> =
                kernel.arguments().iter().map(|e| of_expr(e, &known)).collect();
            let parts = arguments.and_then(|arguments| of_kernel(&kernel, &arguments, context));
            known.insert(
                kernel,
                parts.or_else(|| context.is_real(&this).then(|| [this, Expr::zero()])),
            );
        }
        of_expr(self, &known)
    }

    /// Whether every kernel and every coefficient, at every depth, is proved real.
    pub(in crate::symbolic) fn is_real_throughout(&self, context: &Context) -> bool {
        let is_real = |kernel: &Kernel| {
            kernel.arguments().iter().all(Expr::has_real_coefficients)
                && context.is_real_kernel(kernel)
        };
        self.has_real_coefficients() && self.all_kernels().iter().all(is_real)
    }
}
