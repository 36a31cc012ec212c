//! What one comparison comes to on a cell. Periodic factors and steps are treated here, since they
//! would cut an unbounded cell without end.

use super::cell::{Cell, OnCell};
use super::smooth::step_offset;
use super::{Line, unsolved};
use crate::calculus::dependence::angle_of;
use crate::function::Function;
use crate::limits;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::{Condition, Context, Cycle, Expr, Kernel, Predicate, Signs};

impl Line<'_> {
    /// The angles of degree one in which the variable stands, if it stands nowhere else.
    pub(in crate::calculus) fn turns(&self, e: &Expr) -> Option<Vec<Cycle>> {
        let of_kernel = |kernel: &Kernel| match kernel.cycle() {
            _ if kernel.as_symbol().is_some() => None,
            Some(cycle) if !cycle.is_step && self.linear(&cycle.argument).is_some() => {
                Some(vec![cycle])
            }
            _ => Some(
                kernel
                    .arguments()
                    .iter()
                    .map(|u| self.turns(u))
                    .collect::<Option<Vec<_>>>()?
                    .concat(),
            ),
        };
        Some(self.varying(e).iter().map(of_kernel).collect::<Option<Vec<_>>>()?.concat())
    }

    /// A period of all the expressions, in which the variable stands in steps of degree one.
    pub(in crate::calculus) fn period_of_steps(&self, all: &[&Expr]) -> Option<Rational> {
        let cycles = all.iter().flat_map(|e| self.varying(e)).filter_map(|kernel| kernel.cycle());
        let steps = Vec::from_iter(cycles.filter(|cycle| cycle.is_step));
        let period = Cycle::common(&steps, &self.x)?.0.as_rational()?.abs().recip();
        let next = self.variable() + Expr::from(period.clone());
        let repeats = |e: &&Expr| {
            e.at(&self.x, &next, &Context::default()).is_ok_and(|shifted| shifted == **e)
        };
        all.iter().all(repeats).then_some(period)
    }
}

impl Cell<'_> {
    /// The one truth of a condition.
    pub(in crate::calculus) fn holds(&self, condition: &Condition) -> OnCell<bool> {
        let (parts, decisive) = match condition {
            _ if !condition.depends_on(&self.line.x) => {
                return Ok(self.line.branch.holds(condition)?);
            }
            Condition::Atom(atom) => return self.holds_atom(atom),
            Condition::And(parts) => (parts, false),
            Condition::Or(parts) => (parts, true),
            constant => return Ok(constant.is_true()),
        };
        // The simple parts go first, since they may make the others needless.
        let mut parts = Vec::from_iter(parts.iter());
        parts.sort_by_cached_key(|part| {
            (
                part.depends_on(&self.line.x),
                !part.atoms().iter().all(|atom| atom.expr().is_rational_function()),
            )
        });
        for part in parts {
            if limits::deeper(|| self.holds(part))? == decisive {
                return Ok(decisive);
            }
        }
        Ok(!decisive)
    }

    /// Whether it is a real multiple of a special function on its cut, which may have no smooth form.
    fn is_off_the_reals(&self, e: &Expr) -> OnCell<bool> {
        for kernel in e.special_calls() {
            let (Some(stretch), Some(u)) =
                (kernel.kind().real_stretch(), kernel.arguments().last())
            else {
                continue;
            };
            let Some([rest, factor]) =
                e.coefficients_of(&kernel).and_then(|all| <[Expr; 2]>::try_from(all).ok())
            else {
                continue;
            };
            if [&rest, &factor, u].iter().all(|part| part.is_plainly_real())
                && !self.holds(&stretch.holds(u))?
                && self.holds(&Condition::sign(&factor, Signs::NONZERO))?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn holds_atom(&self, atom: &Predicate) -> OnCell<bool> {
        let (e, modulus) = match atom {
            Predicate::Sign(e, signs) => {
                let truth = self.comparison(e, *signs)?;
                return match truth.depends_on(&self.line.x) {
                    true => Err(unsolved("a condition changes without end on the range").into()),
                    false => Ok(self.line.branch.holds(&truth)?),
                };
            }
            Predicate::Integer(e, _) => (e, Number::one()),
            Predicate::Congruence(e, modulus, _) => (e, modulus.clone().into()),
        };
        let angle = e.scaled(&(Number::pi() / modulus)?);
        let is_whole = match self.smooth(&angle)? {
            Some(angle) => {
                self.has_sign(&angle.call(Function::Sin, &self.line.context())?, Signs::ZERO)?
            }
            None => false,
        };
        Ok(is_whole != atom.holds_off_the_reals())
    }

    /// Whether the sign of `e` is among `wanted`: true, false, or a periodic condition.
    pub(in crate::calculus) fn comparison(&self, e: &Expr, wanted: Signs) -> OnCell<Condition> {
        if self.is_off_the_reals(e)? {
            return Ok(wanted.meets(Signs::OTHER).into());
        }
        let line = self.line;
        let is_long = !self.is_bounded();
        let is_special = |kernel: &Kernel| {
            let is_step = step_offset(kernel).is_some();
            kernel.depends_on(&line.x) && (is_step || (is_long && angle_of(kernel).is_some()))
        };
        if !e.all_kernels().iter().any(is_special) {
            return self.has_sign(e, wanted).map(Condition::from);
        }
        if is_long && line.period_of_steps(&[e]).is_some() {
            return Ok(Condition::sign(e, wanted));
        }
        let factors = e.factors();
        let (mut periodic, mut plain) = (Expr::one(), Expr::from(factors.constant));
        let mut is_undefined = false;
        for (factor, count) in factors.powers {
            if is_long && factor.depends_on(&line.x) && line.turns(&factor).is_some() {
                periodic = periodic * factor.powi(count)?;
            } else if let Some(sign) = self.sign_by_steps(&factor)? {
                is_undefined |= sign.is_eq() && count < 0;
                plain = plain * Expr::from(sign as i64).powi(count.abs())?;
            } else {
                plain = plain * factor.powi(count)?;
            }
        }
        if is_undefined || !self.has_value(e, &periodic)? {
            return Ok(wanted.meets(Signs::OTHER).into());
        } else if periodic.is_one() {
            return self.has_sign(&plain, wanted).map(Condition::from);
        }
        let Some(plain) = self.smooth(&plain)? else {
            return Ok(wanted.meets(Signs::OTHER).into());
        };
        let scale = match self.sign(&plain)?.single() {
            Some(sign) if sign.is_ne() => sign as i64,
            None if wanted == Signs::ZERO || wanted == Signs::NONZERO => 1,
            _ => {
                return Err(unsolved(
                    "a periodic factor stands beside one that is zero or not real",
                )
                .into());
            }
        };
        Ok(Condition::sign(&periodic.scaled(&scale.into()), wanted))
    }

    /// Whether the kernels that are neither steps nor periodic have values, in case they cancelled.
    fn has_value(&self, e: &Expr, periodic: &Expr) -> OnCell<bool> {
        for kernel in e.kernels().difference(&periodic.kernels()) {
            let is_free = step_offset(kernel).is_some() || angle_of(kernel).is_some();
            if !is_free && self.smooth(&kernel.clone().into())?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The sign of `A*step(u) + B`, where it can be found without the value of the step.
    fn sign_by_steps(&self, e: &Expr) -> OnCell<Option<std::cmp::Ordering>> {
        let line = self.line;
        let varying = line.varying(e);
        let Some((step, offset)) = varying.iter().find_map(|k| Some((k, step_offset(k)?))) else {
            return Ok(None);
        };
        let coefficients = e.coefficients_of(step).unwrap_or_default();
        let ([b, a], Some(u)) = (&coefficients[..], self.smooth(&step.arguments()[0])?) else {
            return Ok(None);
        };
        if !self.is_real(&u)? {
            return Ok(None);
        }
        if varying.len() == 1
            && line.branch.holds(&a.domain().and(b.domain()))?
            && line.is_real(a)?
            && line.is_real(b)?
        {
            if !line.branch.is_zero(a)? {
                // The step passes `-b/a` only where its argument is at one of three levels.
                let base = (-b / a)?.call(Function::Floor, &line.context())?;
                for shift in -1..=1 {
                    self.vanishes(&(&u - &base - Expr::from(&offset + Rational::from(shift))))?;
                }
            }
            return Ok(line.sign(&self.at_sample(e)?)?.single());
        }
        // A step lies within 1 of its argument. Other steps stay in the bounds, to be bounded in turn.
        let bound = |shift: i64| {
            let bound = a * (&u + Expr::from(shift)) + b;
            if line.varying(&bound).iter().any(|kernel| step_offset(kernel).is_some()) {
                return limits::deeper(|| self.sign_by_steps(&bound));
            }
            self.smooth(&bound)?.map_or(Ok(None), |bound| self.sign(&bound).map(Signs::single))
        };
        let Some(below) = bound(-1)? else { return Ok(None) };
        Ok(bound(1)?.filter(|above| *above == below))
    }
}
