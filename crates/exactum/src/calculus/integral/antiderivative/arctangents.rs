//! Arctangents of quotients, in forms that do not jump where the divisor vanishes.

use super::integrator::Integrator;
use crate::Result;
use crate::calculus::dependence::{all_functions_of, angle_of, functions_of, vanishing_factors};
use crate::calculus::line::ends::value_at;
use crate::calculus::line::{Range, zeros};
use crate::calculus::undecided_as_none;
use crate::function::Function::Atan;
use crate::symbolic::{Condition, Expr, Signs, Symbol};
use crate::Number;

impl Integrator<'_> {
    /// Each form that is tried has the same derivative, and is real where the given one is.
    pub(super) fn with_continuous_arctangents(&self, mut formula: Expr, f: &Expr, x: &Symbol) -> Result<Expr> {
        let context = self.context();
        for kernel in functions_of(&formula, x) {
            let Some(u) = kernel.argument_of(Atan) else { continue };
            let Some([rest, factor]) = formula.coefficients_of(&kernel).and_then(|c| <[Expr; 2]>::try_from(c).ok()) else {
                continue;
            };
            if factor.depends_on(x) || !self.has_new_pole(u, f, x)? {
                continue;
            }
            let flipped = u.recip()?;
            let mut forms = vec![(-1, flipped.clone())];
            // Half the angle of the point `(above, below)` jumps only on one ray.
            for (above, below) in [(u.numerator(), u.denominator()), (flipped.denominator(), flipped.numerator())] {
                let radius = Expr::raw_power(Some(&(above.square() + below.square())), &crate::calculus::ratio(1, 2));
                for side in [&above + &radius, &above - &radius] {
                    forms.extend((&below / side).ok().map(|half| (-2, half)));
                }
            }
            forms.sort_by_key(|(_, u)| u.terms().len() + u.denominator().terms().len());
            for (multiple, form) in forms {
                if !self.has_new_pole(&form, f, x)? {
                    formula = rest + factor * Expr::from(multiple) * form.call(Atan, &context)?;
                    break;
                }
            }
        }
        Ok(formula)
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
        let end = |side: i64| turns.then(|| Expr::from(Number::pi()) * Expr::from(side) + Expr::from(side));
        let range = Range { low: end(-1), high: end(1) };
        let Some(points) = undecided_as_none(zeros(&divisors, x, &range, self.branch))? else {
            return Ok(true);
        };
        for point in points {
            if value_at(u, x, &point, self.branch)?.is_none()
                && let Some(height) = value_at(f, x, &point, self.branch)?
                && !context.decide(&Condition::sign(&height, Signs::REAL)).is_false()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
