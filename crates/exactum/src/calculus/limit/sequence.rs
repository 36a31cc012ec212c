//! The limit of a sequence.
//!
//! The integers fall into residue classes on which signs, waves and steps with a rational period
//! stand still. On each class the sequence has the limit of the function of a real variable, if
//! that has one. If that has none, the sequence still may.

use super::germ::Germs;
use super::{Approach, Limit, candidates, common, from_one_side, has_no_limit};
use crate::Result;
use crate::calculus::dependence::{all_functions_of, angle_of};
use crate::calculus::{not_found, pi, ratio, undecided_as_none};
use crate::effort::RESIDUE_CLASSES;
use crate::function::Function::*;
use crate::number::Number;
use crate::ring::word_lcm;
use crate::symbolic::{
    Arm, Bindings, Branch, Cases, Condition, Expr, Kernel, Kind, Predicate, Signs, Symbol, guarded,
};

/// The highest degree of a polynomial that is taken out of an angle.
const HIGHEST_DEGREE: i64 = 4;

/// `n` is an integer symbol.
pub(crate) fn sequence_limit(f: &Cases<Expr>, n: &Symbol, branch: &Branch) -> Result<Limit> {
    let sequence = Sequence { n, x: n.stand_in(), branch };
    let exprs = f
        .arms()
        .iter()
        .flat_map(|arm| arm.guard.atoms().into_iter().map(Predicate::expr).chain([&arm.value]));
    let reals = exprs.map(|e| sequence.real(e)).collect::<Result<Vec<_>>>()?;
    let mut rests = Vec::new();
    for kernel in
        Expr::all_kernels_of(&reals).iter().filter(|kernel| kernel.depends_on(&sequence.x))
    {
        rests.extend(sequence.counted(kernel)?);
    }
    for atom in f.arms().iter().flat_map(|arm| arm.guard.atoms()) {
        match atom {
            Predicate::Integer(e, _) => rests.push(e.clone()),
            Predicate::Congruence(e, m, _) => {
                rests.push((e / Expr::from(Number::from(m.clone())))?)
            }
            Predicate::Sign(..) => {}
        }
    }
    let denominators = rests
        .iter()
        .flat_map(Expr::terms)
        .filter(|term| !term.0.is_one())
        .filter_map(|term| term.1.as_rational()?.denominator().to_u64());
    let period =
        denominators.into_iter().try_fold(1, word_lcm).filter(|period| *period <= RESIDUE_CLASSES);
    let period =
        period.ok_or_else(|| not_found("the limit of a sequence with so long a period"))? as i64;
    common((0..period).map(|residue| sequence.on_class(f, period, residue)), branch)
}

struct Sequence<'a> {
    n: &'a Symbol,
    /// The real variable.
    x: Symbol,
    branch: &'a Branch,
}

impl Sequence<'_> {
    /// The same formula in the real variable.
    fn real(&self, e: &Expr) -> Result<Expr> {
        let context = self.branch.context();
        let mut lowering = context.lowering(|function| function == Fibonacci);
        e.transform(&context, |kernel, arguments| lowering.kernel(kernel, arguments))?.at(
            self.n,
            &self.x.clone().into(),
            &context,
        )
    }

    /// What the kernel depends on only up to an integer, if that grows like a polynomial.
    fn counted(&self, kernel: &Kernel) -> Result<Option<Expr>> {
        let turns = match kernel.kind() {
            Kind::Call(Floor | Ceil | Trunc | Round, u) => return Ok(Some(u * ratio(1, 2))),
            Kind::Power([base, exponent])
                if !base.depends_on(&self.x)
                    && exponent.is_plainly_real()
                    && self.is_negative(base)? =>
            {
                exponent * ratio(1, 2)
            }
            _ => match self.angle(kernel) {
                Some(angle) => (angle / (pi() * Expr::from(2)))?,
                None => return Ok(None),
            },
        };
        self.polynomial_part(&turns).map(Some)
    }

    fn is_negative(&self, base: &Expr) -> Result<bool> {
        self.branch.holds(&Condition::sign(base, Signs::NEGATIVE))
    }

    fn angle(&self, kernel: &Kernel) -> Option<Expr> {
        let context = self.branch.context();
        match kernel.kind() {
            Kind::Call(Exp, u) => u.plain_parts(&context).map(|[_, im]| im),
            Kind::Power([base, u]) if u.is_plainly_real() => {
                Some(u * Expr::from(base.as_constant()?.arg().ok()?))
            }
            _ => angle_of(kernel).cloned(),
        }
        .filter(|angle| angle.depends_on(&self.x))
    }

    /// The leading terms with rational coefficients. Any choice would be right.
    fn polynomial_part(&self, e: &Expr) -> Result<Expr> {
        let n = Expr::from(self.x.clone());
        let mut part = Expr::zero();
        for degree in (1..=HIGHEST_DEGREE).rev() {
            let ratio = ((e - &part) / n.powi(degree)?)?;
            let is_plain = ratio.symbols().iter().all(|symbol| *symbol == self.x);
            let limit = is_plain.then(|| {
                undecided_as_none(super::one_sided(
                    &ratio,
                    &self.x,
                    &Approach::Infinity,
                    self.branch,
                ))
            });
            let Some(Some(Limit::Finite(value))) = limit.transpose()? else { break };
            let Some(coefficient) = value.as_constant().and_then(Number::to_rational) else {
                break;
            };
            part = part + n.powi(degree)? * Expr::from(coefficient);
        }
        Ok(part)
    }

    /// With whole turns taken out of each wave, and signs out of powers, at integers.
    fn calmed(&self, e: &Expr) -> Result<Expr> {
        let context = self.branch.context();
        self.real(e)?.transform(&context, |kernel, arguments| {
            let is_step = matches!(kernel.kind(), Kind::Call(Floor | Ceil | Trunc | Round, _));
            let is_whole =
                |turns: &Expr| turns.terms().iter().all(|term| term.1.is_integer().is_true());
            let turns =
                if is_step || !kernel.depends_on(&self.x) { None } else { self.counted(kernel)? };
            let Some(turns) = turns.filter(|turns| !turns.is_zero() && is_whole(turns)) else {
                return Ok(None);
            };
            let whole = turns * pi() * Expr::from(2);
            let (u, i) = (&arguments[0], Expr::from(Number::i()));
            Ok(Some(match kernel.kind() {
                Kind::Call(Exp, _) => (u - whole * i).call(Exp, &context)?,
                Kind::Call(function, _) => (u - whole).call(*function, &context)?,
                _ => {
                    let angle = if self.is_negative(u)? { pi() } else { u.call(Arg, &context)? };
                    let size = if self.is_negative(u)? { -u } else { u.call(Abs, &context)? };
                    size.pow(&arguments[1], &context)?
                        * ((angle * &arguments[1] - whole) * i).call(Exp, &context)?
                }
            }))
        })
    }

    fn on_class(&self, f: &Cases<Expr>, period: i64, residue: i64) -> Result<Limit> {
        let context = self.branch.context();
        let stretched = Bindings::from([(
            self.n.clone(),
            Expr::from(self.n.clone()) * Expr::from(period) + Expr::from(residue),
        )]);
        let mut arms = Vec::new();
        for arm in f.arms() {
            let Some(own) = guarded::substitute(&arm.value, &stretched, &context)? else {
                continue;
            };
            let guard = context
                .glance(&arm.guard.and(arm.value.domain()).substitute(&stretched, &context)?);
            arms.push(Arm {
                guard: guard
                    .and(&own.guard)
                    .try_map(&mut |atom| self.calmed(atom.expr()).map(|e| atom.on(&e)))?,
                value: self.calmed(&own.value)?,
            });
        }
        let f = Cases::new(arms);
        let asks_for_integers = |arm: &Arm<Expr>| {
            arm.guard
                .atoms()
                .iter()
                .any(|atom| !matches!(atom, Predicate::Sign(..)) && atom.expr().depends_on(&self.x))
        };
        let mut germs = Germs::new(&self.x, &Approach::Infinity, None, self.branch);
        let found = candidates(&f, &mut germs, self.branch)?;
        // A guard that comes and goes might never hold at an integer.
        if !found.is_total || f.arms().iter().any(asks_for_integers) && found.germs.is_empty() {
            return Err(not_found("whether the sequence has values in the end"));
        }
        match from_one_side(&f, &self.x, &Approach::Infinity, self.branch)? {
            Limit::Undefined if found.germs.is_empty() => Ok(Limit::Undefined),
            Limit::Undefined => match found.only() {
                Some(germ)
                    if f.arms().iter().all(|arm| self.is_equidistributed(&arm.value))
                        && has_no_limit(germ, &mut germs)? =>
                {
                    Ok(Limit::Undefined)
                }
                _ => Err(not_found("whether this sequence oscillates as the function does")),
            },
            limit => Ok(limit),
        }
    }

    /// Whether every wave has an algebraic speed. Then no sum of speeds is a whole turn, unless it
    /// is zero, and by Kronecker's theorem the integers come near all the phases that the reals do.
    fn is_equidistributed(&self, e: &Expr) -> bool {
        let context = self.branch.context();
        all_functions_of(e, &self.x).iter().all(|kernel| {
            let angle = match kernel.kind() {
                Kind::Call(Sin | Cos, u) => Some(u.clone()),
                Kind::Call(Exp, u) => u.plain_parts(&context).map(|[_, im]| im),
                Kind::Power([base, u]) => {
                    let far = context.with(&Condition::sign(
                        &(Expr::from(self.x.clone()) - Expr::from(1 << 20)),
                        Signs::POSITIVE,
                    ));
                    (far.proves(base, Signs::NONNEGATIVE) && u.is_plainly_real()).then(Expr::zero)
                }
                Kind::Call(Log | Abs | Gamma | Atan | Sinh | Cosh | Tanh, u) => {
                    u.is_plainly_real().then(Expr::zero)
                }
                _ => None,
            };
            let speed =
                angle.and_then(|angle| angle.coefficients_in(&self.x)).filter(|all| all.len() <= 2);
            speed.is_some_and(|all| {
                all.get(1).is_none_or(|speed| {
                    speed.as_constant().is_some_and(Number::is_plainly_algebraic)
                })
            })
        })
    }
}
