//! Fibonacci numbers, as the powers of Binet's formula and back.

use super::Summation;
use crate::Result;
use crate::calculus::dependence::all_functions_of;
use crate::calculus::ratio;
use crate::function::Function::Fibonacci;
use crate::symbolic::{Arm, Cases, Expr, Kind};

/// Protects against comparing each base with many powers of the golden ratios.
const HIGHEST_POWER: i64 = 4;

impl Summation<'_> {
    /// The roots of `x^2 = x + 1`, the greater first.
    fn golden_ratios(self) -> Result<[Expr; 2]> {
        let root = ratio(5, 4).sqrt(&self.context())?;
        Ok([ratio(1, 2) + &root, ratio(1, 2) - root])
    }

    /// `None` if no Fibonacci number of the index stands above a fraction bar alone.
    pub(super) fn in_golden_powers(self, f: &Cases<Expr>) -> Result<Option<Cases<Expr>>> {
        let has_one = |e: &Expr| {
            all_functions_of(e, self.k).iter().any(|k| k.argument_of(Fibonacci).is_some())
        };
        if !f.arms().iter().any(|arm| has_one(&arm.value))
            || f.arms().iter().any(|arm| has_one(&arm.value.denominator()))
        {
            return Ok(None);
        }
        let (context, [large, small]) = (self.context(), self.golden_ratios()?);
        let expanded = |arm: &Arm<Expr>| {
            let value = arm.value.replace_kernels(|kernel| {
                let Some(n) = kernel.argument_of(Fibonacci).filter(|n| n.depends_on(self.k)) else {
                    return Ok(None);
                };
                ((large.pow(n, &context)? - small.pow(n, &context)?) / (&large - &small)).map(Some)
            })?;
            Ok(Arm { guard: arm.guard.and(arm.value.domain()), value })
        };
        f.arms().iter().map(expanded).collect::<Result<_>>().map(|arms| Some(Cases::new(arms)))
    }

    /// Either root to the integer power `n` is `fibonacci(n + 1)` less `fibonacci(n)` times the other.
    pub(super) fn in_fibonacci_numbers(self, e: &Expr) -> Result<Expr> {
        let (context, roots) = (self.context(), self.golden_ratios()?);
        let fibonacci = |n: &Expr| n.call(Fibonacci, &context);
        let found = e.replace_kernels(|kernel| {
            let Kind::Power([base, n]) = kernel.kind() else { return Ok(None) };
            let is_power = |(root, j): &(&Expr, i64)| {
                root.powi(*j).is_ok_and(|power| (power - base).is_zero())
            };
            let mut powers =
                (1..=HIGHEST_POWER).flat_map(|j| roots.iter().map(move |root| (root, j)));
            let is_quadratic = base
                .as_constant()
                .is_some_and(|base| base.as_rational().is_none() && base.is_plainly_algebraic());
            let Some((root, j)) =
                (is_quadratic && context.is_integer(n)).then(|| powers.find(is_power)).flatten()
            else {
                return Ok(None);
            };
            // The reciprocal of one root is the opposite of the other.
            let (n, other, sign) = match n * Expr::from(j) {
                n if n.looks_negative() => (-&n, root.clone(), Expr::from(-1).pow(&n, &context)?),
                n => (n, Expr::one() - root, Expr::one()),
            };
            Ok(Some((fibonacci(&(&n + Expr::one()))? - fibonacci(&n)? * other) * sign))
        })?;
        // A combination of two neighbours may be a multiple of one farther on.
        for n in found.kernels().iter().filter_map(|kernel| kernel.argument_of(Fibonacci)) {
            let [this, next] = [fibonacci(n)?, fibonacci(&(n + Expr::one()))?];
            let factor =
                |of: &Expr| found.coefficients_of(of.as_kernel()?).filter(|c| c.len() == 2)?.pop();
            let Some((a, b)) = factor(&this)
                .zip(factor(&next))
                .filter(|(a, b)| a.as_constant().and(b.as_constant()).is_some())
            else {
                continue;
            };
            for shift in super::telescoping::shifts() {
                let [earlier, later] = [fibonacci(&(shift - 1).into())?, fibonacci(&shift.into())?];
                if !later.is_zero() && (&a * &later - &b * earlier).is_zero() {
                    return Ok(&found - a * this - &b * next
                        + (b / later)? * fibonacci(&(n + Expr::from(shift)))?);
                }
            }
        }
        Ok(found)
    }
}
