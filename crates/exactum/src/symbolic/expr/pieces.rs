//! Kernels that are made of simpler pieces.

use super::circular::pi_times;
use crate::function::Function::*;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::decide::branch::{MOST_ARMS, too_many_arms};
use crate::symbolic::{
    Arm, Cases, Condition, Context, Effort, Expr, Kernel, Kind, Operation, Signs,
};
use crate::{ErrorKind, Result, Truth, limits};

fn on(e: &Expr, signs: Signs, value: Expr) -> Arm<Expr> {
    Arm { guard: Condition::sign(e, signs), value }
}

impl Kernel {
    pub(crate) fn is_piecewise(&self) -> bool {
        matches!(
            self.kind(),
            Kind::Call(Abs | Sgn | Arg, _) | Kind::Apply(Operation::Min | Operation::Max, _)
        )
    }

    /// The pieces of a piecewise kernel with real arguments.
    fn pieces(&self) -> Cases<Expr> {
        Cases::new(match self.kind() {
            Kind::Call(Abs, u) => {
                vec![on(u, Signs::NONNEGATIVE, u.clone()), on(u, Signs::NEGATIVE, -u)]
            }
            Kind::Call(Arg, u) => {
                vec![on(u, Signs::NONNEGATIVE, 0.into()), on(u, Signs::NEGATIVE, pi_times(1, 1))]
            }
            Kind::Call(_, u) => {
                Signs::REAL.orderings().rev().map(|s| on(u, s.into(), (s as i64).into())).collect()
            }
            kind => {
                let (all, least) =
                    (kind.arguments(), matches!(kind, Kind::Apply(Operation::Min, _)));
                let beats = |this: usize, that: usize| {
                    let signs = if that < this { Signs::POSITIVE } else { Signs::NONNEGATIVE };
                    Condition::sign(&(&all[this] - &all[that]), if least { -signs } else { signs })
                };
                let guard = |this| Condition::all((0..all.len()).map(|that| beats(this, that)));
                (0..all.len())
                    .map(|this| Arm { guard: guard(this), value: all[this].clone() })
                    .collect()
            }
        })
    }

    /// For a kernel with real arguments that may not be real, a power of a base that may be
    /// negative, or `atan2`: pieces in each of which every kernel is real and every base is not negative.
    pub(in crate::symbolic) fn real_pieces(&self, context: &Context) -> Option<Cases<Expr>> {
        let this = Expr::from(self.clone());
        let settled = match self.kind() {
            Kind::Power([base, _]) if self.as_radical().is_some() => {
                context.proves(base, Signs::NONNEGATIVE)
            }
            Kind::Power([base, _]) => context.proves(base, Signs::POSITIVE),
            Kind::Apply(Operation::Atan2, _) => false,
            _ => context.is_real(&this),
        };
        if settled || !self.arguments().iter().all(|argument| context.is_real(argument)) {
            return None;
        }
        let raw = |function, u: Expr| Kind::Call(function, u).unevaluated();
        let (i, one) = (Number::i(), Expr::one());
        let within = |u: &Expr, [below, above]: [Expr; 2]| {
            let inside = Condition::sign(&(u + &one), Signs::NONNEGATIVE)
                .and(&Condition::sign(&(u - &one), Signs::NONPOSITIVE));
            let middle = Arm { guard: inside, value: this.clone() };
            vec![
                middle,
                on(&(u + &one), Signs::NEGATIVE, below),
                on(&(u - &one), Signs::POSITIVE, above),
            ]
        };
        // What `asin` exceeds `-pi/2` by below -1, and falls short of `pi/2` by above 1.
        let beyond = |u: Expr| raw(Acosh, u).scaled(&i);
        Some(Cases::new(match self.kind() {
            Kind::Power([base, exponent]) => return negative_base(&this, base, exponent, context),
            Kind::Apply(Operation::Atan2, point) => {
                let (y, x) = (&point[0], &point[1]);
                let angle = |a: &Expr, b: &Expr| {
                    (a / b).map_or(Ok(Expr::zero()), |slope| slope.call(Atan, context)).ok()
                };
                let level = |signs, value| Arm {
                    guard: Condition::vanishes(y).and(&Condition::sign(x, signs)),
                    value,
                };
                let upper = on(y, Signs::POSITIVE, pi_times(1, 2) - angle(x, y)?);
                let lower = on(y, Signs::NEGATIVE, pi_times(-1, 2) - angle(x, y)?);
                vec![
                    upper,
                    lower,
                    level(Signs::POSITIVE, 0.into()),
                    level(Signs::NEGATIVE, pi_times(1, 1)),
                ]
            }
            Kind::Call(Log, u) => {
                let mirrored = raw(Log, -u) + pi_times(1, 1).scaled(&i);
                vec![on(u, Signs::POSITIVE, this.clone()), on(u, Signs::NEGATIVE, mirrored)]
            }
            Kind::Call(Asin, u) => {
                within(u, [beyond(-u) - pi_times(1, 2), pi_times(1, 2) - beyond(u.clone())])
            }
            Kind::Call(Acos, u) => within(u, [pi_times(1, 1) - beyond(-u), beyond(u.clone())]),
            Kind::Call(Atanh, u) => {
                let (real, quarter) = (raw(Atanh, u.recip().ok()?), pi_times(1, 2).scaled(&i));
                within(u, [&real + &quarter, real - quarter])
            }
            Kind::Call(Acosh, u) => {
                let below = raw(Acos, u.clone()).scaled(&i);
                vec![
                    on(&(u - &one), Signs::NONNEGATIVE, this.clone()),
                    on(&(u - &one), Signs::NEGATIVE, below),
                ]
            }
            _ => return None,
        }))
    }
}

/// `b^v = (-b)^v * exp(pi*i*v)` for `b < 0`.
fn negative_base(
    power: &Expr,
    base: &Expr,
    exponent: &Expr,
    context: &Context,
) -> Option<Cases<Expr>> {
    let size = if (-base).is_one() { Expr::one() } else { Expr::raw_power(Some(&-base), exponent) };
    let mut arms = vec![on(base, Signs::NONNEGATIVE, power.clone())];
    if exponent.as_rational().is_none() {
        let at_zero = |signs, value: i64| Arm {
            guard: Condition::vanishes(base).and(&Condition::sign(exponent, signs)),
            value: value.into(),
        };
        arms = vec![
            on(base, Signs::POSITIVE, power.clone()),
            at_zero(Signs::POSITIVE, 0),
            at_zero(Signs::ZERO, 1),
        ];
    }
    let negative = Condition::sign(base, Signs::NEGATIVE);
    if context.is_integer(exponent) {
        let even = Condition::integer(&exponent.scaled(&Rational::half().into()));
        arms.push(Arm { guard: negative.and(&even), value: size.clone() });
        arms.push(Arm { guard: negative.and(&!even), value: -size });
    } else {
        let [cosine, sine] =
            [Cos, Sin].map(|function| exponent.scaled(&Number::pi()).call(function, context).ok());
        arms.push(Arm { guard: negative, value: size * (cosine? + sine?.scaled(&Number::i())) });
    }
    Some(Cases::new(arms))
}

impl Expr {
    /// A `wanted` piecewise kernel of reals with no other inside it. It is the middle one, which
    /// in a long sum settles half of the others.
    pub(in crate::symbolic) fn next_pieces(
        &self,
        context: &Context,
        wanted: impl Fn(&Kernel) -> bool,
    ) -> Option<(Kernel, Cases<Expr>)> {
        let mut kernels = self.all_kernels();
        kernels.retain(|k| {
            k.is_piecewise() && wanted(k) && k.arguments().iter().all(|u| context.is_real(u))
        });
        let lowest = kernels.first()?.height();
        let kernel =
            &kernels[(kernels.partition_point(|kernel| kernel.height() == lowest) - 1) / 2];
        Some((kernel.clone(), kernel.pieces()))
    }

    /// With `value` for `kernel`, and the piece of each other kernel that is evident.
    pub(in crate::symbolic) fn on_piece(
        &self,
        kernel: &Kernel,
        value: &Expr,
        context: &Context,
    ) -> Result<Expr> {
        let context = context.at(Effort::Glance);
        self.transform(&context, |other, arguments| {
            let evident = || match (other.kind(), arguments) {
                (Kind::Call(Abs, _), [u]) => {
                    let signs = context.evident_signs(u);
                    signs
                        .within(Signs::NONNEGATIVE)
                        .then(|| u.clone())
                        .or_else(|| signs.within(Signs::NONPOSITIVE).then(|| -u))
                }
                _ => None,
            };
            Ok(if other == kernel { Some(value.clone()) } else { evident() })
        })
    }

    /// A kernel that keeps the argument of a piecewise one from being real, if its pieces tell more.
    fn pieces_off_the_reals(&self, context: &Context) -> Option<(Kernel, Cases<Expr>)> {
        let piecewise: Vec<_> =
            self.all_kernels().into_iter().filter(Kernel::is_piecewise).collect();
        Expr::all_kernels_of(piecewise.iter().flat_map(Kernel::arguments)).into_iter().find_map(
            |kernel| {
                let pieces =
                    kernel.real_pieces(context).filter(|_| !context.is_real_kernel(&kernel))?;
                let is_news = |arm: &Arm<Expr>| {
                    arm.value.as_kernel() != Some(&kernel) || !context.decide(&arm.guard).is_true()
                };
                pieces.arms().iter().all(is_news).then_some((kernel, pieces))
            },
        )
    }

    /// The cases of its piecewise kernels. They are right on its domain.
    pub(crate) fn split(&self, context: &Context) -> Result<Cases<Expr>> {
        let mut arms = Vec::new();
        let mut pending = vec![(self.clone(), Condition::True, context.clone())];
        while let Some((e, guard, context)) = pending.pop() {
            limits::tick(1);
            let Some((kernel, pieces)) =
                e.next_pieces(&context, |_| true).or_else(|| e.pieces_off_the_reals(&context))
            else {
                arms.push(Arm { guard, value: e });
                continue;
            };
            for piece in pieces.arms().iter().rev() {
                let (guard, context) = match context.decide(&piece.guard) {
                    Truth::False => continue,
                    Truth::True => (guard.clone(), context.clone()),
                    Truth::Unknown => (
                        guard.and(&piece.guard).without_weaker_bounds(),
                        context.with(&piece.guard),
                    ),
                };
                match e.on_piece(&kernel, &piece.value, &context) {
                    Err(error) if error.kind() == ErrorKind::Singular => {}
                    value => pending.push((value?, guard, context)),
                }
            }
            if arms.len() + pending.len() > MOST_ARMS {
                return Err(too_many_arms());
            }
        }
        Ok(Cases::new(arms))
    }
}
