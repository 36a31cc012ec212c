//! Arctangents of quotients, in forms that do not jump where the divisor vanishes.

use exactum_flint::ComplexBall;

use super::super::shorten::{MOST_TRIED, smallest, with_single_angles};
use super::{Integrator, Purpose, on_unit_circle, size};
use crate::Number;
use crate::Result;
use crate::calculus::dependence::{all_functions_of, angle_of, functions_of, vanishing_factors};
use crate::calculus::line::{Range, zeros};
use crate::calculus::undecided_as_none;
use crate::function::Function::Atan;
use crate::ring::Rational;
use crate::symbolic::{Expr, Kernel, Signs, Symbol};

/// The tangents of the angle plus constants: those that leave the divisor a term less, and beside cube
/// roots the multiples of `pi/6`.
fn turned(u: &Expr, x: &Symbol) -> Vec<Expr> {
    let (top, bottom) = (u.numerator(), u.denominator());
    let mut slopes = Vec::new();
    for (monomial, own) in bottom.terms().iter().take(MOST_TRIED) {
        let other = top.terms().iter().find(|(other, _)| other == monomial);
        slopes.extend(other.and_then(|(_, other)| (own / other).ok()));
    }
    let is_cube_root =
        |kernel: &Kernel| kernel.as_radical().is_some_and(|(_, q)| q.denominator() == 3.into());
    if let (true, Ok(root)) = (functions_of(u, x).iter().any(is_cube_root), Number::from(3).sqrt())
    {
        slopes.extend(
            [(1, 1), (-1, 1), (1, 3), (-1, 3)].map(|(p, q)| root.scaled(&Rational::new(p, q))),
        );
    }
    slopes.retain(|slope| slope.is_real().is_true());
    slopes
        .iter()
        .filter_map(|k| ((&top + bottom.scaled(k)) / (&bottom - top.scaled(k))).ok())
        .collect()
}

impl Integrator<'_> {
    /// Each form that is tried has the same derivative, and is real where the given one is.
    pub(super) fn with_continuous_arctangents(
        &self,
        mut formula: Expr,
        f: &Expr,
        x: &Symbol,
    ) -> Result<Expr> {
        let context = self.context();
        for kernel in functions_of(&formula, x) {
            let Some(u) = kernel.argument_of(Atan) else { continue };
            let Some([rest, factor]) =
                formula.coefficients_of(&kernel).and_then(|c| <[Expr; 2]>::try_from(c).ok())
            else {
                continue;
            };
            if factor.depends_on(x) {
                continue;
            }
            let must_change = self.has_new_pole(u, f, x)?;
            if !must_change && (self.purpose != Purpose::Answer || formula.symbols().len() > 1) {
                continue;
            }
            let flipped = u.recip()?;
            let mut forms = vec![(-1, flipped.clone())];
            forms.extend(turned(u, x).into_iter().map(|form| (1, form)));
            // Half the angle of the point `(above, below)` jumps only on one ray.
            for (above, below) in
                [(u.numerator(), u.denominator()), (flipped.denominator(), flipped.numerator())]
            {
                let radius = Expr::raw_power(
                    Some(&(above.square() + below.square())),
                    &crate::calculus::ratio(1, 2),
                );
                for side in [&above + &radius, &above - &radius] {
                    forms.extend((&below / side).ok().map(|half| (-2, half)));
                }
            }
            forms.retain(|(multiple, form)| {
                must_change || (*multiple != -2 && size(form) < size(u))
            });
            forms.sort_by_key(|(_, u)| size(u));
            for (multiple, form) in forms {
                if !self.has_new_pole(&form, f, x)? {
                    formula = rest + factor * Expr::from(multiple) * form.call(Atan, &context)?;
                    break;
                }
            }
        }
        Ok(formula)
    }

    /// With two arctangents made one by the addition formula, or its reciprocal, wherever that is shorter.
    pub(super) fn with_arctangents_joined(
        &self,
        mut e: Expr,
        f: &Expr,
        x: &Symbol,
    ) -> Result<Expr> {
        let factor_of = |kernel: &Kernel, e: &Expr| {
            let [_, factor] = <[Expr; 2]>::try_from(e.coefficients_of(kernel)?).ok()?;
            factor.as_constant().is_some().then_some(factor)
        };
        let mut all = functions_of(&e, x);
        all.retain(|kernel| kernel.argument_of(Atan).is_some() && kernel.symbols().len() == 1);
        while let Some(first) = all.pop() {
            for second in &all {
                let (Some(a), Some(b)) = (factor_of(&first, &e), factor_of(second, &e)) else {
                    continue;
                };
                let sign = (&b / &a)?;
                let (u, v) = (&first.arguments()[0], &second.arguments()[0] * &sign);
                if !sign.square().is_one() {
                    continue;
                }
                let Ok(tangent) = (u + &v) / (Expr::one() - u * &v) else { continue };
                let tangent = on_unit_circle(&tangent, x)?;
                let tangent = smallest(tangent.clone(), [with_single_angles(&tangent, x)?]);
                if !tangent.depends_on(x) || size(&tangent) >= size(u) + size(&v) {
                    continue;
                }
                for form in [tangent.clone(), -tangent.recip()?] {
                    if !self.has_new_pole(&form, f, x)? {
                        let joined = form.call(Atan, &self.context())? - Expr::from(first.clone());
                        e = e + a * joined - b * Expr::from(second.clone());
                        break;
                    }
                }
            }
        }
        Ok(e)
    }

    /// Whether `u` may lack a value at a point where `f` has a real one.
    fn has_new_pole(&self, u: &Expr, f: &Expr, x: &Symbol) -> Result<bool> {
        let (divisors, context) = (vanishing_factors(&u.denominator(), x), self.context());
        if divisors.is_empty() {
            return Ok(false);
        } else if u.symbols().len() > 1 || f.symbols().len() > 1 {
            return Ok(!divisors.iter().all(|divisor| context.proves(divisor, Signs::NONZERO)));
        }
        let turns = all_functions_of(u, x).iter().any(|kernel| angle_of(kernel).is_some());
        let end = |side: i64| {
            turns.then(|| Expr::from(Number::pi()) * Expr::from(side) + Expr::from(side))
        };
        let range = Range { low: end(-1), high: end(1) };
        let Some(points) = undecided_as_none(zeros(&divisors, x, &range, self.branch))? else {
            return Ok(true);
        };
        // Balls are enough, since a doubt only keeps a form from being chosen.
        Ok(points.iter().any(|point| {
            let Some(point) = point.as_constant() else { return true };
            let [value, height] =
                [u, f].map(|e| e.enclosure_at(&[(x.clone(), point.clone())].into()));
            let [above, below] = [1, -1].map(|side| {
                f.enclosure_at(
                    &[(x.clone(), point + Number::from(Rational::new(side, 1 << 30)))].into(),
                )
            });
            let is_huge = |ball: &ComplexBall| ball.is_finite() && ball.magnitude() > 6;
            let is_edge = !above.im().contains_zero() || !below.im().contains_zero();
            let is_pole = !height.is_finite() && (is_edge || is_huge(&above) && is_huge(&below));
            !value.is_finite()
                && !is_pole
                && (above.im().contains_zero() || below.im().contains_zero())
        }))
    }
}
