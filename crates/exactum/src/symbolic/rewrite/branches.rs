//! Identities that hold on one branch only: sums of angles, sums of logarithms and products of
//! roots. Each is proved by an algebraic identity, and a sign that shows which branch it is.

use crate::function::Function::*;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::expr::circular::pi_times;
use crate::symbolic::{Condition, Context, Effort, Expr, Kernel, Kind, Operation, Signs};

/// A higher multiple of an angle or a logarithm makes too long a product.
const HIGHEST_MULTIPLE: i64 = 8;

/// Chosen kernels with integer factors, and the rest: a positive multiple of an expression.
type Combination = (Vec<(Kernel, i64)>, Expr);

impl Expr {
    /// Whether one of these arguments shows that it is zero wherever it has a value.
    pub(super) fn vanishes_on_its_branch(&self, context: &Context) -> bool {
        let top = self.numerator();
        let context = || context.with(self.domain()).at(Effort::Routine);
        let has = |test: fn(&Kernel) -> bool| top.each_kernel().any(test);
        (has(is_angle) && top.is_zero_angle(&context()) == Some(true))
            || (has(is_area) && top.is_zero_logarithm(&context()) == Some(true))
            || (has(is_complex_root)
                && top.with_roots_joined(&context()).is_some_and(|e| e.is_zero()))
    }

    fn combination(&self, is_chosen: fn(&Kernel) -> bool) -> Option<Combination> {
        let (chosen, rest): (Vec<_>, Vec<_>) =
            self.summands().into_iter().partition(|term| term.each_kernel().any(is_chosen));
        let part = |term: &Expr| {
            let (kernel, factor) = term.as_multiple_of_kernel()?;
            Some((kernel.clone(), factor.as_rational()?.clone()))
        };
        let parts: Vec<_> = chosen.iter().map(part).collect::<Option<_>>()?;
        let unit = parts.iter().fold(Rational::ZERO, |unit, (_, factor)| unit.gcd(factor));
        let whole = |(kernel, factor): (Kernel, Rational)| {
            Some((kernel, (factor / &unit).to_i64().filter(|k| k.abs() <= HIGHEST_MULTIPLE)?))
        };
        let parts: Vec<_> = parts.into_iter().map(whole).collect::<Option<_>>()?;
        (!parts.is_empty())
            .then(|| (parts, rest.into_iter().sum::<Expr>().scaled(&unit.recip().into())))
    }

    /// Each real angle is that of a point in the plane, and their sum that of the product. If this
    /// is positive the sum is a multiple of `2*pi`, and so zero if it is smaller; below `pi`,
    /// it is enough that the product is real.
    fn is_zero_angle(&self, context: &Context) -> Option<bool> {
        let (angles, rest) = self.combination(is_angle)?;
        let glance = context.at(Effort::Glance);
        let term =
            |(kernel, count): &(Kernel, i64)| Expr::from(kernel.clone()).scaled(&(*count).into());
        let whole = angles.iter().map(term).sum::<Expr>() + &rest;
        let is_within = |half_turns| {
            let bound = pi_times(half_turns, 1);
            [&bound + &whole, &bound - &whole].iter().all(|gap| glance.proves(gap, Signs::POSITIVE))
        };
        if !glance.is_real(&rest) || !is_within(2) {
            return None;
        }
        let mut point = [rest.call(Cos, &glance).ok()?, rest.call(Sin, &glance).ok()?];
        for (kernel, count) in &angles {
            let u = &kernel.arguments()[0];
            let other = || (Expr::one() - u.square()).sqrt(&glance).ok();
            let [x, y] = match kernel.kind() {
                Kind::Call(Atan, _) => [Expr::one(), u.clone()],
                Kind::Call(Asin, _) => [other()?, u.clone()],
                Kind::Call(Acos, _) => [u.clone(), other()?],
                _ => [kernel.arguments()[1].clone(), u.clone()],
            };
            let y = if *count < 0 { -y } else { y };
            for _ in 0..count.abs() {
                point = [&point[0] * &x - &point[1] * &y, &point[0] * &y + &point[1] * &x];
            }
        }
        let is_real = |(kernel, _): &(Kernel, i64)| {
            let u = &kernel.arguments()[0];
            let is_bounded = matches!(kernel.kind(), Kind::Call(Asin | Acos, _));
            kernel.arguments().iter().all(|u| context.is_real(u))
                && (!is_bounded || context.proves(&(Expr::one() - u.square()), Signs::NONNEGATIVE))
        };
        let [x, y] = point;
        Some(
            y.is_identically_zero(&glance)
                && angles.iter().all(is_real)
                && (is_within(1) || context.proves(&x, Signs::POSITIVE)),
        )
    }

    /// A sum of logarithms of positive numbers is zero where their product is 1.
    fn is_zero_logarithm(&self, context: &Context) -> Option<bool> {
        let lowered = self.in_logarithms(&context.at(Effort::Glance)).ok()?;
        let (logarithms, rest) = lowered.combination(|kernel| kernel.argument_of(Log).is_some())?;
        let mut product =
            rest.as_constant().filter(|c| c.is_plainly_real())?.exp().map(Expr::from).ok()?;
        for (kernel, count) in &logarithms {
            product = product * kernel.arguments()[0].powi(*count).ok()?;
        }
        let is_positive =
            |(kernel, _): &(Kernel, i64)| context.proves(&kernel.arguments()[0], Signs::POSITIVE);
        Some(
            context.is_impossible(&!Condition::vanishes(&(product - Expr::one())))
                && logarithms.iter().all(is_positive),
        )
    }

    /// With `a^q*b^q` as `(a*b)^q` in each term where their [angles add](angles_add). `None` if
    /// there is no such pair.
    fn with_roots_joined(&self, context: &Context) -> Option<Expr> {
        let join = |term: &Expr| {
            let roots: Vec<_> = term.kernels().into_iter().filter(is_complex_root).collect();
            let [first, second] = &roots[..] else { return None };
            let ((a, q), (b, other)) = (first.as_radical()?, second.as_radical()?);
            if q != other || !angles_add(a, b, context) {
                return None;
            }
            let rest =
                term.replace_kernels(|kernel| Ok(roots.contains(kernel).then(Expr::one))).ok()?;
            Some(rest * (a * b).pow(&Number::from(q.clone()).into(), context).ok()?)
        };
        let terms = self.summands();
        let joined: Vec<_> = terms.iter().map(join).collect();
        let has_any = joined.iter().any(Option::is_some);
        has_any.then(|| joined.into_iter().zip(terms).map(|(new, old)| new.unwrap_or(old)).sum())
    }
}

/// Whether it is proved that the principal angles of `u` and `v` add up to one in `(-pi, pi]`.
pub(super) fn angles_add(u: &Expr, v: &Expr, context: &Context) -> bool {
    let Some(([a, b], [c, d])) = u.plain_parts(context).zip(v.plain_parts(context)) else {
        return false;
    };
    let is_nonnegative = |e: &Expr| context.proves(e, Signs::NONNEGATIVE);
    // Two angles of `-pi/2` are the one case in the right half-plane that fails.
    let are_right = is_nonnegative(&a)
        && is_nonnegative(&c)
        && (is_nonnegative(&b) || is_nonnegative(&d) || context.proves(&(a + c), Signs::POSITIVE));
    are_right || context.proves(&(b * d), Signs::NEGATIVE)
}

fn is_angle(kernel: &Kernel) -> bool {
    matches!(kernel.kind(), Kind::Call(Asin | Acos | Atan, _) | Kind::Apply(Operation::Atan2, _))
}

fn is_area(kernel: &Kernel) -> bool {
    matches!(kernel.kind(), Kind::Call(Asinh | Acosh | Atanh, _))
}

fn is_complex_root(kernel: &Kernel) -> bool {
    kernel.as_radical().is_some_and(|(base, q)| q.is_positive() && !base.has_real_coefficients())
}
