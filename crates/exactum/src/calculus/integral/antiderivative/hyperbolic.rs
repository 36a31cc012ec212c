//! Functions of the hyperbolic sine and cosine of one angle, with one of those or the tangent as the
//! variable. Exponentials would serve too, but their answers are long.

use super::Purpose;
use super::integrator::{Found, Integrator};
use super::placeholders::{as_plain_log, plain_log};
use super::substitution::Substitution;
use crate::calculus::dependence::{
    Family, all_functions_of, families, functions_of, has_bare, ratio, slope_of,
};
use crate::function::Function::{Cosh, Exp, Sinh, Tanh};
use crate::symbolic::{Expr, Kernel, Kind, Signs, Symbol};

/// Protects against the swell of the addition formulas.
const HIGHEST_MULTIPLE: i64 = 12;

fn angle_of(kernel: &Kernel) -> Option<&Expr> {
    if let Kind::Call(Sinh | Cosh | Tanh, angle) = kernel.kind() { Some(angle) } else { None }
}

impl Integrator<'_> {
    pub(super) fn by_hyperbolic_function(&mut self, f: &Expr, x: &Symbol) -> Found {
        let (context, functions) = (self.context(), all_functions_of(f, x));
        let is_wave = |kernel: &Kernel| matches!(kernel.kind(), Kind::Call(Sinh | Cosh, _));
        let is_polynomial = !f.denominator().depends_on(x) && functions.iter().all(is_wave);
        if self.purpose != Purpose::Answer
            || is_polynomial
            || has_bare(f, x)
            || functions.iter().any(|kernel| kernel.argument_of(Exp).is_some())
        {
            return Ok(None);
        }
        let angles = functions.iter().filter_map(angle_of).cloned().collect();
        let [Family { unit, members }] = &families(angles, Expr::clone)[..] else {
            return Ok(None);
        };
        let Some(slope) = slope_of(unit, x).filter(|_| unit.is_plainly_real()) else {
            return Ok(None);
        };
        if members.values().any(|(count, _)| count.abs() > HIGHEST_MULTIPLE)
            || self.is_zero(&slope)?
        {
            return Ok(None);
        }
        let (name, one) = (self.variable(), Expr::one());
        let [s, c, tangent] = [Sinh, Cosh, Tanh].map(|function| unit.call(function, &context));
        let (s, c, tangent, t) = (s?, c?, tangent?, Expr::from(name.clone()));
        // The variable, the sine and the cosine in it, their relation, and its slope by the angle.
        let charts = [
            (&s, [t.clone(), c.clone()], c.square() - t.square() - &one, c.clone()),
            (&c, [s.clone(), t.clone()], t.square() - s.square() - &one, s.clone()),
            (&tangent, [&t * &c, c.clone()], c.square() * (&one - t.square()) - &one, c.powi(-2)?),
        ];
        for (value, [sine, cosine], relation, speed) in charts {
            let mut substitution = Substitution::new(&name, value.clone())
                .with_relation(relation)
                .with_image(&s, sine.clone())
                .with_image(&c, cosine.clone());
            for kernel in &functions {
                let Some((count, _)) = angle_of(kernel).and_then(|u| members.get(u)) else {
                    continue;
                };
                let [up, down] = [&cosine + &sine, &cosine - &sine].map(|e| e.powi(count.abs()));
                let (up, down) = (up?, down?);
                let odd = (&up - &down) * ratio(count.signum(), 2);
                let even = (up + down) * ratio(1, 2);
                let image = match kernel.kind() {
                    Kind::Call(Sinh, _) => odd,
                    Kind::Call(Cosh, _) => even,
                    _ => (odd / even)?,
                };
                substitution = substitution.with_image(&kernel.clone().into(), image);
            }
            if *value == c {
                substitution.signs = Signs::POSITIVE;
            }
            let doubtful = self.doubtful;
            if let Some(found) = self.substituted_with(f, x, &substitution, &(speed * &slope))? {
                // `1 ± tanh(u)` is `exp(±u)/cosh(u)`.
                let found = found.replace_kernels(|kernel| {
                    let side = as_plain_log(kernel)
                        .map(|u| u - &tangent)
                        .filter(|side| side.square().is_one());
                    side.map(|side| Ok(side * unit - plain_log(&c)?)).transpose()
                })?;
                // A root in the new variable need not be seen to be one of exponentials.
                let has_roots =
                    functions_of(f, x).iter().any(|kernel| kernel.as_radical().is_some());
                if !has_roots || self.differentiates_to(&found, f, x)? {
                    return Ok(Some(found));
                }
            }
            self.doubtful = doubtful;
        }
        Ok(None)
    }
}
