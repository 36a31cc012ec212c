//! Where kernels and expressions have values, and where those are real.

use crate::extended::Function::{self, *};
use crate::ring::Rational;
use crate::symbolic::{Condition, Context, Expr, Kind, Operation, Signs};

impl Expr {
    pub(super) fn find_domain(&self) -> Condition {
        let kernels = self.each_kernel().filter(|kernel| kernel.as_symbol().is_none());
        let mut parts: Vec<_> = kernels.map(|kernel| kernel.domain().clone()).collect();
        if !self.is_polynomial() {
            parts.push(!Condition::vanishes(&self.denominator()));
        }
        Condition::all(parts)
    }
}

impl Kind {
    /// Where the arguments have values and the function has one at them.
    pub(in crate::symbolic) fn domain(&self) -> Condition {
        let inner = self.arguments().iter().map(|argument| argument.domain().clone());
        Condition::all(inner.chain([self.restriction()]))
    }

    /// Where the function has a value, given that its arguments have.
    fn restriction(&self) -> Condition {
        let nonzero = |e: &Expr| !Condition::vanishes(e);
        let real = |e: &Expr| match e.is_plainly_real() {
            true => Condition::True,
            false => Condition::sign(e, Signs::REAL),
        };
        // A function that is finite everywhere fails only past a limit, and is then kept as it is.
        let of = |function: Function, u: &Expr| {
            u.call(function, &Context::blind())
                .unwrap_or_else(|_| Kind::Call(function, u.clone()).unevaluated())
        };
        let one = Expr::one();
        match self {
            Kind::Symbol(_) => Condition::True,
            Kind::Power([base, exponent]) => {
                let at_zero = match exponent.is_plainly_real() {
                    true => Condition::sign(exponent, Signs::NONNEGATIVE),
                    false => Condition::vanishes(exponent)
                        .or(&Condition::sign(&of(Re, exponent), Signs::POSITIVE)),
                };
                if at_zero.is_true() { at_zero } else { nonzero(base).or(&at_zero) }
            }
            Kind::Call(function, u) => match function {
                Log => nonzero(u),
                Tan | Sec => nonzero(&of(Cos, u)),
                Cot | Csc => nonzero(&of(Sin, u)),
                Tanh if !u.is_plainly_real() => nonzero(&of(Cosh, u)),
                Atan if !u.is_plainly_real() => nonzero(&(u.square() + one)),
                Atanh => nonzero(&(u - &one)).and(&nonzero(&(u + &one))),
                Gamma => !Condition::integer(u).and(&Condition::sign(u, Signs::NONPOSITIVE)),
                Zeta => nonzero(&(u - one)),
                _ => Condition::True,
            },
            Kind::Apply(operation, arguments) => match (operation, &arguments[..]) {
                (Operation::Atan2, [y, x]) => {
                    Condition::all([real(y), real(x), nonzero(y).or(&nonzero(x))])
                }
                (Operation::Min | Operation::Max, _) => Condition::all(arguments.iter().map(real)),
                (Operation::RealRoot, [radicand, degree]) => {
                    let even = degree.as_rational().is_some_and(|n| n.numerator().is_even());
                    let inside = if even {
                        Condition::sign(radicand, Signs::NONNEGATIVE)
                    } else {
                        real(radicand)
                    };
                    let inverse = degree.as_rational().is_some_and(Rational::is_negative);
                    if inverse { inside.and(&nonzero(radicand)) } else { inside }
                }
                (Operation::BesselJ, [order, x]) => Condition::any([
                    Condition::integer(order),
                    Condition::sign(&of(Re, order), Signs::POSITIVE),
                    nonzero(x),
                ]),
                _ => Condition::True,
            },
        }
    }

    /// Whether the context proves it real wherever it has a value.
    pub(in crate::symbolic) fn is_real(&self, context: &Context) -> bool {
        let at_least =
            |u: &Expr, bound: i64| context.proves(&(u - Expr::from(bound)), Signs::NONNEGATIVE);
        let is_real_power = |base: &Expr, exponent: &Expr| {
            context.is_real(base)
                && context.is_real(exponent)
                && (at_least(base, 0) || context.is_integer(exponent))
        };
        match self {
            Kind::Symbol(_) | Kind::Call(Re | Im | Abs | Arg, _) => true,
            Kind::Call(Log, u) => at_least(u, 0),
            Kind::Call(Acosh, u) => at_least(u, 1),
            Kind::Call(Asin | Acos | Atanh, u) => at_least(u, -1) && at_least(&-u, -1),
            Kind::Call(_, u) => context.is_real(u),
            Kind::Power([base, exponent]) => is_real_power(base, exponent),
            Kind::Apply(Operation::BesselJ, arguments) => {
                is_real_power(&arguments[1], &arguments[0])
            }
            Kind::Apply(Operation::Held, held) => context.is_real(&held[0]),
            Kind::Apply(..) => true,
        }
    }
}
