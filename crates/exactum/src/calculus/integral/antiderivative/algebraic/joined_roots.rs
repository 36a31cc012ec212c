//! Products of roots and signs as one root, in the variable itself or in a new one.
//!
//! If a power of such a product is a function of the new variable, the product is a branch of a root
//! of that. Which branch may change from place to place, so the root is never taken apart: the
//! product is put in its place in the integral.

use super::{Found, Integrator, Substitution, on_unit_circle};
use crate::calculus::HIGHEST_INDEX;
use crate::calculus::dense::Dense;
use crate::calculus::dependence::{
    all_functions_of, functions_of, grouped, half_angle, has_bare, ratio, with_angles_of,
    with_common_angles,
};
use crate::function::Function::{Abs, Cos, Sgn, Sin};
use crate::ring::Rational;
use crate::symbolic::{Expr, Kernel, Kind, Symbol};
use crate::{ErrorKind, Result};

/// Protects against the swell of a norm, whose degree each conjugation multiplies.
const MOST_CONJUGATIONS: usize = 4;

/// The least power of a root or a sign that is free of it.
fn index(kernel: &Kernel) -> Option<i64> {
    match kernel.kind() {
        Kind::Call(Abs | Sgn, u) if u.is_plainly_real() => Some(2),
        _ => kernel.as_radical()?.1.denominator().to_i64(),
    }
}

fn common_index(kernels: &[Kernel]) -> Option<i64> {
    let reciprocals = kernels.iter().filter_map(index).map(|index| Rational::new(1, index));
    let common = reciprocals.fold(Rational::one(), |common, own| common.gcd(&own));
    common.recip().to_i64().filter(|common| *common <= HIGHEST_INDEX)
}

/// Multiplied above and below by the conjugates of the denominator.
pub(in super::super) fn without_roots_below(e: &Expr, x: &Symbol) -> Result<Option<Expr>> {
    let (mut e, name) = (e.clone(), Symbol::fresh("root"));
    for _ in 0..=MOST_CONJUGATIONS {
        let mut roots = functions_of(&e.denominator(), x);
        roots.retain(|kernel| index(kernel).is_some());
        let Some(last) = roots.iter().max_by_key(|kernel| kernel.height()).cloned() else {
            return Ok(Some(e));
        };
        let base = |kernel: &Kernel| kernel.as_radical().map(|(base, _)| base.clone());
        roots.retain(|kernel| {
            *kernel == last || (base(kernel).is_some() && base(kernel) == base(&last))
        });
        let Some(degree) = common_index(&roots) else { break };
        let (root, power) = match (base(&last), last.argument_of(Abs)) {
            (Some(base), _) => (Expr::raw_power(Some(&base), &ratio(1, degree)), base),
            (_, size) => (last.clone().into(), size.map_or_else(Expr::one, Expr::square)),
        };
        let bottom = e.denominator().replace_kernels(|kernel| {
            let count =
                kernel.as_radical().and_then(|(_, q)| (q * Rational::from(degree)).to_i64());
            roots
                .contains(kernel)
                .then(|| Expr::from(name.clone()).powi(count.unwrap_or(1)))
                .transpose()
        })?;
        let [bottom, _] = Dense::fraction(&bottom, &name.clone().into())?;
        let modulus = &Dense::term(Expr::one(), degree as usize) - &Dense::constant(power);
        e = e.numerator() * Dense::one().over_modulo(&bottom, &modulus)?.at(&root);
    }
    Ok(None)
}

/// A term in the new variable, in which a root of `radicand` stands for `branch`.
struct Term {
    integrand: Expr,
    radicand: Expr,
    degree: i64,
    /// In the old variable.
    branch: Expr,
}

fn degree_of(e: &Expr) -> i64 {
    let sides = [e.numerator(), e.denominator()];
    sides.iter().filter_map(|side| side.terms().first()).map(|term| term.0.degree() as i64).sum()
}

/// The residue of least size.
fn residue(count: i64, modulus: i64) -> i64 {
    (count + (modulus - 1) / 2).rem_euclid(modulus) - (modulus - 1) / 2
}

impl Integrator<'_> {
    /// In the variable itself, or in a sine, a cosine or a tangent.
    pub(in super::super) fn by_joined_roots(&mut self, f: &Expr, x: &Symbol) -> Found {
        if !functions_of(f, x).iter().any(|kernel| index(kernel).is_some()) {
            return Ok(None);
        }
        self.by_best_change(f, x, self.changes_of_variable(f, x)?)
    }

    /// In the power of the variable that the radicands are written in. The variable is then a root too.
    pub(in super::super) fn by_powers_of_the_variable(&mut self, f: &Expr, x: &Symbol) -> Found {
        let (functions, name) = (all_functions_of(f, x), self.variable());
        let arguments = functions.iter().flat_map(Kernel::arguments);
        let mut step = Rational::zero();
        for side in arguments.flat_map(|u| [u.numerator(), u.denominator()]) {
            for (monomial, _) in side.terms() {
                step = step.gcd(&i64::from(monomial.exponent(&x.clone().into())).into());
            }
        }
        let Some(step @ 2..=HIGHEST_INDEX) = step.to_i64() else { return Ok(None) };
        if !functions.iter().all(|kernel| index(kernel).is_some()) {
            return Ok(None);
        }
        let power = Expr::from(x.clone()).powi(step)?;
        let relation = &power - Expr::from(name.clone());
        self.by_best_change(f, x, vec![Substitution::new(&name, power).with_relation(relation)])
    }

    fn by_best_change(&mut self, f: &Expr, x: &Symbol, changes: Vec<Substitution>) -> Found {
        let mut plans = Vec::new();
        for substitution in changes {
            match self.terms_in(f, x, &substitution) {
                Err(error) if error.kind() == ErrorKind::Singular => {}
                terms => plans.extend(terms?.map(|terms| (terms, substitution))),
            }
        }
        // The genus grows with the degrees of the radicands.
        plans.sort_by_key(|(terms, _)| {
            (terms.iter().map(|term| degree_of(&term.radicand) * term.degree).max(), terms.len())
        });
        'plans: for (terms, substitution) in plans {
            let mut total = Expr::zero();
            for term in &terms {
                let Some(integral) = self.along_branch(term, x, &substitution)? else {
                    continue 'plans;
                };
                total = total + integral;
            }
            self.doubtful = true;
            return Ok(Some(total));
        }
        Ok(None)
    }

    fn changes_of_variable(&self, f: &Expr, x: &Symbol) -> Result<Vec<Substitution>> {
        let (context, name, variable) = (self.context(), self.variable(), Expr::from(x.clone()));
        let t = Expr::from(name.clone());
        if let [angle] = &with_common_angles(f, x, &context)?.0[..]
            && !has_bare(f, x)
        {
            let (sine, cosine) = (angle.call(Sin, &context)?, angle.call(Cos, &context)?);
            let [s, c] = half_angle(&t)?;
            let by_half = Substitution::new(&name, (&sine / (Expr::one() + &cosine))?)
                .with_image(&sine, s)
                .with_image(&cosine, c);
            return Ok(Substitution::circular(angle, &name, &context)?
                .into_iter()
                .chain([by_half])
                .collect());
        }
        Ok(vec![Substitution::new(&name, variable.clone()).with_image(&variable, t)])
    }

    fn terms_in(
        &self,
        f: &Expr,
        x: &Symbol,
        substitution: &Substitution,
    ) -> Result<Option<Vec<Term>>> {
        let context = self.context();
        let slope = self.derivative(&substitution.value, x)?;
        let Some(e) = without_roots_below(&(f / slope)?, x)? else { return Ok(None) };
        let inner = Expr::all_kernels_of(functions_of(&e, x).iter().flat_map(Kernel::arguments));
        let is_outer = |kernel: &Kernel| {
            kernel.depends_on(x) && index(kernel).is_some() && !inner.contains(kernel)
        };
        let mut terms = Vec::new();
        for (roots, top) in grouped(&e, is_outer)? {
            let rest = with_angles_of(&(top / e.denominator())?, f, x, &context)?.1;
            let Some(parts) = substitution.expand(&rest, x, &context)? else { return Ok(None) };
            for (power, factor) in parts {
                let Some(term) = self.term(&(&roots * power), factor, f, x, substitution)? else {
                    return Ok(None);
                };
                terms.push(term);
            }
        }
        Ok(Some(terms))
    }

    /// `product*factor`, with the radicand of the least degree that serves.
    fn term(
        &self,
        product: &Expr,
        factor: Expr,
        f: &Expr,
        x: &Symbol,
        substitution: &Substitution,
    ) -> Result<Option<Term>> {
        let (context, t) = (self.context(), &substitution.variable);
        let Some(least) = common_index(&functions_of(product, x)) else { return Ok(None) };
        let mut found = None;
        for degree in [1, 2, 3, 4].map(|multiple| multiple * least) {
            let power = product.powi(degree)?.replace_kernels(|kernel| {
                Ok(kernel
                    .argument_of(Sgn)
                    .filter(|_| degree % 2 == 0 && index(kernel).is_some())
                    .map(|_| Expr::one()))
            })?;
            let is_free =
                functions_of(&power, x).iter().all(|kernel| kernel.argument_of(Abs).is_none());
            if is_free
                && let Some(power) =
                    substitution.express(&with_angles_of(&power, f, x, &context)?.1, x, &context)?
            {
                found = Some((degree, power));
                break;
            }
        }
        let Some((degree, power)) = found else { return Ok(None) };
        let factors = power.factors();
        let varying: Vec<_> = factors.powers.iter().filter(|(p, _)| p.depends_on(t)).collect();
        let size = |k: i64| {
            varying
                .iter()
                .map(|(p, count)| degree_of(p) * residue(count * k, degree).abs())
                .sum::<i64>()
        };
        // The new root is the power `raise` of the product, and the product its power `back`.
        let inverse = |k: i64| (1..=degree).find(|other| (k * other - 1) % degree == 0);
        let units = (1..=degree).filter_map(|k| Some((k, inverse(k)?)));
        let Some((raise, back)) = units.min_by_key(|(k, _)| size(*k)) else { return Ok(None) };
        let (mut outside, mut radicand) = (Expr::one(), power.powi(raise)?);
        for (p, count) in &factors.powers {
            let whole = (count * raise - residue(count * raise, degree)) / degree;
            outside = outside * p.powi(if p.depends_on(t) { whole } else { 0 })?;
        }
        radicand = (radicand / outside.powi(degree)?)?;
        let (content, sign, rest) = radicand.split_content();
        let (content, rest) = if sign.is_lt() { (-content, -rest) } else { (content, rest) };
        let scale = Expr::from(content).pow(&ratio(1, degree), &context)?;
        (outside, radicand) = (outside * scale, rest);
        let branch = (product.powi(raise)? / outside.at(t, &substitution.value, &context)?)?;
        let branch = on_unit_circle(&branch, x)?;
        let rational = (outside.powi(back)? / power.powi((raise * back - 1) / degree)?)?;
        if degree == 1 || !radicand.depends_on(t) {
            // The product is a rational function but for a factor that is constant from place to place.
            let branch = if degree == 1 { Expr::one() } else { branch.powi(back)? };
            let integrand = factor * if degree == 1 { power } else { rational };
            return Ok(Some(Term { integrand, radicand: Expr::one(), degree: 1, branch }));
        }
        let root = Expr::raw_power(Some(&radicand), &ratio(back, degree));
        Ok(Some(Term { integrand: factor * rational * root, radicand, degree, branch }))
    }

    fn along_branch(&mut self, term: &Term, x: &Symbol, substitution: &Substitution) -> Found {
        let (t, value) = (&substitution.variable, &substitution.value);
        let Some(integral) = self.integrate(&term.integrand, t)? else { return Ok(None) };
        let back = |undo: &dyn Fn(&Kernel) -> Option<Expr>| {
            on_unit_circle(&self.back(&integral, t, value, x, undo)?, x)
        };
        if term.degree == 1 {
            return Ok(Some(back(&|_| None)? * &term.branch));
        }
        // An identity between rational functions of a root, and their logarithms, holds on all its branches.
        if !all_functions_of(&integral, t).iter().any(|kernel| self.implies_a_root(kernel)) {
            let on_branch = |kernel: &Kernel| {
                let (_, q) = kernel.as_radical().filter(|(base, _)| **base == term.radicand)?;
                term.branch.powi((q * Rational::from(term.degree)).to_i64()?).ok()
            };
            return back(&on_branch).map(Some);
        }
        let root = Expr::raw_power(Some(&term.radicand), &ratio(1, term.degree));
        let turn = (&term.branch / root.at(t, value, &self.context())?)?;
        if term.degree > 2 && !turn.is_one() { Ok(None) } else { Ok(Some(back(&|_| None)? * turn)) }
    }
}
