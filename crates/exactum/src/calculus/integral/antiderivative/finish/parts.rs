//! Shorter forms of the arguments and the coefficients of the functions in a formula.

use std::collections::BTreeSet;

use super::super::shorten::with_single_angles;
use super::{Integrator, on_unit_circle, size};
use crate::Result;
use crate::calculus::dense::Dense;
use crate::calculus::dependence::{all_functions_of, angle_of, functions_of, grouped, hazards};
use crate::calculus::integral::antiderivative::algebraic::without_roots_below;
use crate::function::Function::*;
use crate::symbolic::{Condition, Context, Expr, Kernel, Kind, Operation, Signs, Symbol};

/// A formula for the integral of `f`, and the places at which it may lack a value.
struct Parts<'a> {
    x: &'a Symbol,
    context: Context,
    given: Vec<Kernel>,
    poles: BTreeSet<Expr>,
}

impl Integrator<'_> {
    /// The same function, with a value wherever it had one and `f` has.
    pub(super) fn with_short_parts(&self, e: &Expr, f: &Expr, x: &Symbol) -> Result<Expr> {
        let (context, given) = (self.context(), all_functions_of(f, x));
        let parts = Parts { x, poles: hazards(f, x, &context)?, context, given };
        parts.with_short_coefficients(&parts.with_short_arguments(&parts.with_roots_split(e)?)?)
    }
}

impl Parts<'_> {
    /// `(a*b)^q` is `a^q*b^q` for real factors that are not both negative. It pays where `a^q` is there too.
    fn with_roots_split(&self, e: &Expr) -> Result<Expr> {
        let (mut e, roots) = (e.clone(), functions_of(e, self.x));
        let radicals = || roots.iter().filter_map(|kernel| Some((kernel, kernel.as_radical()?)));
        for (long, (product, q)) in radicals() {
            for (short, (base, _)) in radicals().filter(|(_, (_, own))| *own == q) {
                let rest = (product / base)?;
                if long == short || size(&rest) >= size(product) || !rest.is_rational_function() {
                    continue;
                }
                let split =
                    Expr::from(short.clone()) * Expr::raw_power(Some(&rest), &q.clone().into());
                let other = e.replace_kernels(|kernel| Ok((kernel == long).then(|| split.clone())));
                if let Ok(other) = other
                    && size(&other) < size(&e)
                    && rest.is_polynomial()
                    && [base, &rest].iter().all(|factor| factor.is_plainly_real())
                    && self.context.is_impossible(&Condition::all(
                        [base, &rest].map(|factor| Condition::sign(factor, Signs::NEGATIVE)),
                    ))
                {
                    e = other;
                }
            }
        }
        Ok(e)
    }

    fn with_short_arguments(&self, e: &Expr) -> Result<Expr> {
        e.replace_kernels(|kernel| {
            if !kernel.depends_on(self.x) || self.given.contains(kernel) {
                return Ok(None);
            }
            let shorter = |u: &Expr| self.shortest(&self.with_short_arguments(u)?);
            Ok(match kernel.kind() {
                Kind::Call(function @ (Log | Abs | Atan | Atanh | Asin | Asinh), u) => {
                    let other = shorter(u)?;
                    (other != *u).then(|| Kind::Call(*function, other).unevaluated())
                }
                Kind::Apply(Operation::Held, held) => {
                    Some(Kind::Apply(Operation::Held, vec![shorter(&held[0])?]).unevaluated())
                }
                _ => None,
            })
        })
    }

    fn with_short_coefficients(&self, e: &Expr) -> Result<Expr> {
        let below = e.denominator().kernels();
        let has_roots = e.each_kernel().any(|kernel| kernel.as_radical().is_some());
        let stands_apart = |kernel: &Kernel| {
            let is_akin = match kernel.kind() {
                Kind::Symbol(_) => has_roots,
                kind => matches!(kind, Kind::Power(_) | Kind::Call(Exp | Sin | Cos | Tan | Abs, _)),
            };
            kernel.depends_on(self.x) && !is_akin && !below.contains(kernel)
        };
        if !e.denominator().depends_on(self.x) {
            return Ok(e.clone());
        }
        let (mut terms, mut is_changed) = (Vec::new(), false);
        for (functions, top) in grouped(e, stands_apart)? {
            let coefficient = (top / e.denominator())?;
            let other = self.shortest(&coefficient)?;
            is_changed |= other != coefficient;
            terms.push(functions * other);
        }
        Ok(if is_changed { super::shorter(e.clone(), terms.into_iter().sum()) } else { e.clone() })
    }

    fn shortest(&self, e: &Expr) -> Result<Expr> {
        if e.is_rational_function() {
            return Ok(e.clone());
        }
        let mut forms = vec![on_unit_circle(e, self.x)?];
        forms.extend(self.in_tangents(e)?);
        if functions_of(e, self.x).iter().filter_map(angle_of).collect::<BTreeSet<_>>().len() > 1 {
            forms.push(with_single_angles(e, self.x)?);
        }
        // A conjugate that is zero throughout gives no form.
        forms.extend(without_roots_below(&forms[0], self.x).ok().flatten());
        for form in forms.clone().iter().filter(|form| form.terms().len() > 1) {
            let turned = without_roots_below(&form.recip()?, self.x).ok().flatten();
            forms.extend(turned.and_then(|turned| turned.recip().ok()));
        }
        forms.retain(|form| size(form) < size(e));
        forms.sort_by_cached_key(size);
        for form in forms {
            let known = hazards(e, self.x, &self.context)?;
            let is_harmless = |pole: &Expr| {
                known.contains(pole)
                    || self.poles.contains(pole)
                    || self.context.proves(pole, Signs::NONZERO)
            };
            if hazards(&form, self.x, &self.context)?.iter().all(is_harmless) {
                return Ok(form);
            }
        }
        Ok(e.clone())
    }

    /// With the tangent alone for the sine and the cosine, if it has their period halved.
    fn in_tangents(&self, e: &Expr) -> Result<Option<Expr>> {
        let functions = functions_of(e, self.x);
        let Some(cosine) = functions.iter().find(|kernel| kernel.argument_of(Cos).is_some()) else {
            return Ok(None);
        };
        let Some(angle) = angle_of(cosine) else { return Ok(None) };
        let tangent = angle.call(Tan, &self.context)?;
        let sine = &tangent * Expr::from(cosine.clone());
        let turned = e.replace_kernels(|kernel| {
            Ok((kernel.argument_of(Sin) == Some(angle)).then(|| sine.clone()))
        })?;
        let sides = Dense::fraction(&turned, cosine)?;
        if !sides.iter().all(|p| p.coefficients().iter().skip(1).step_by(2).all(Expr::is_zero)) {
            return Ok(None);
        }
        let square = (Expr::one() + tangent.square()).recip()?;
        let [top, bottom] = sides.map(|p| {
            Expr::from_coefficients(p.into_coefficients().into_iter().step_by(2), &square)
        });
        Ok((top / bottom).ok())
    }
}
