//! Where kernels and expressions have values, and where those are real.

use std::ops::Bound::Included;

use crate::function::Family::*;
use crate::function::{Constant, Function, Poles, Reals, Regularity, Stretch};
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
                (Operation::Family(family), [.., order, x]) => {
                    let (one, is_pole) = (Expr::one(), family.record().poles().hold(x));
                    let is_whole = Condition::integer(order);
                    let is_natural = || is_whole.and(&Condition::sign(order, Signs::NONNEGATIVE));
                    // What the order must be, and at which orders the poles have a value.
                    let (orders, spared) = match family {
                        BesselJ | BesselI => {
                            (Condition::True, is_whole.or(&has_positive_real_part(order)))
                        }
                        BesselY => (
                            Condition::True,
                            Poles::IntegersUpTo(0).hold(&(order + Expr::from(Rational::half()))),
                        ),
                        BesselK => (Condition::True, Condition::False),
                        Polygamma => (is_natural(), Condition::False),
                        GammaUpper => (Condition::True, has_positive_real_part(order)),
                        Hurwitz => (
                            nonzero(&(order - one)),
                            Condition::vanishes(order).or(&has_positive_real_part(&-order)),
                        ),
                        ZetaDerivative => (nonzero(&(order - one)), Condition::False),
                        Polylog => (Condition::True, has_positive_real_part(&(order - one))),
                        LambertBranch => (is_whole, Condition::vanishes(order)),
                    };
                    orders.and(&spared.or(&!is_pole))
                }
                (Operation::Held | Operation::Declared(..), _) => Condition::True,
                (Operation::Atan2 | Operation::RealRoot | Operation::Family(_), _) => {
                    Condition::False
                }
            },
        }
    }

    /// For a special function, all the real arguments at which it is real, if they are known.
    pub(crate) fn real_stretch(&self) -> Option<Stretch> {
        let order = self.arguments().first()?.as_rational();
        let real_on = match self {
            Kind::Call(function, _) if function.record().is_special => function.record().real_on,
            // On the cut its imaginary part is a power of `log(x)` over `gamma(s)`.
            Kind::Apply(Operation::Family(Polylog), _)
                if order?.is_positive() || !order?.is_integer() =>
            {
                Polylog.record().real_on
            }
            Kind::Apply(Operation::Family(LambertBranch), _) if *order? == Rational::from(-1) => {
                return Some(Stretch(
                    Included(Constant::MinusInverseE),
                    Included(Constant::Whole(0)),
                ));
            }
            _ => return None,
        };
        if let Reals::On(stretch) = real_on { Some(stretch) } else { None }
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
            Kind::Apply(Operation::Family(family), arguments) => {
                let [.., order, x] = &arguments[..] else { return false };
                match (family, self.real_stretch()) {
                    (BesselJ | BesselI | Hurwitz, _) => is_real_power(x, order),
                    (LambertBranch, stretch) => {
                        stretch.is_some_and(|on| is_real_at(Reals::On(on), x))
                    }
                    (BesselY | BesselK | Polygamma | GammaUpper | ZetaDerivative | Polylog, _) => {
                        context.is_real(order) && is_real_at(family.record().real_on, x)
                    }
                }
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
