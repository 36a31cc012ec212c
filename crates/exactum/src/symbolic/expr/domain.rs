//! Where kernels and expressions have values, and where those are real.

use crate::function::{Family, Function, Reals, Regularity, Stretch};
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
        let has_positive_real_part = |u: &Expr| {
            let part = u.call(Function::Re, &Context::blind());
            let part = part.unwrap_or_else(|_| Kind::Call(Function::Re, u.clone()).unevaluated());
            Condition::sign(&part, Signs::POSITIVE)
        };
        match self {
            Kind::Symbol(_) => Condition::True,
            Kind::Power([base, exponent]) => {
                let at_zero = match exponent.is_plainly_real() {
                    true => Condition::sign(exponent, Signs::NONNEGATIVE),
                    false => Condition::vanishes(exponent).or(&has_positive_real_part(exponent)),
                };
                if at_zero.is_true() { at_zero } else { nonzero(base).or(&at_zero) }
            }
            Kind::Call(function, u) => match function.record().regularity {
                Regularity::Analytic(_, poles) => !poles.hold(u),
                Regularity::Piecewise(_) => Condition::True,
                Regularity::Sequence(stretch) => Condition::integer(u).and(&stretch.holds(u)),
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
                (Operation::Family(family), [.., order, x]) => match family {
                    Family::BesselJ => Condition::any([
                        Condition::integer(order),
                        has_positive_real_part(order),
                        nonzero(x),
                    ]),
                },
                (Operation::Held | Operation::Declared(..), _) => Condition::True,
                (Operation::Atan2 | Operation::RealRoot | Operation::Family(_), _) => {
                    Condition::False
                }
            },
        }
    }

    /// Whether the context proves it real wherever it has a value.
    pub(in crate::symbolic) fn is_real(&self, context: &Context) -> bool {
        let is_real_at = |real_on: Reals, u: &Expr| match real_on {
            Reals::Plane => true,
            Reals::On(Stretch::LINE) => context.is_real(u),
            Reals::On(stretch) => {
                stretch.margins(u).all(|(margin, signs)| context.proves(&margin, signs))
            }
            Reals::Unknown => false,
        };
        let is_real_power = |base: &Expr, exponent: &Expr| {
            context.is_real(base)
                && context.is_real(exponent)
                && (context.proves(base, Signs::NONNEGATIVE) || context.is_integer(exponent))
        };
        match self {
            Kind::Symbol(_) => true,
            Kind::Call(function, u) => is_real_at(function.record().real_on, u),
            Kind::Power([base, exponent]) => is_real_power(base, exponent),
            Kind::Apply(Operation::Family(Family::BesselJ), arguments) => {
                is_real_power(&arguments[1], &arguments[0])
            }
            Kind::Apply(Operation::Held, held) => context.is_real(&held[0]),
            Kind::Apply(
                Operation::Atan2
                | Operation::Declared(..)
                | Operation::Max
                | Operation::Min
                | Operation::RealRoot,
                _,
            ) => true,
        }
    }
}
