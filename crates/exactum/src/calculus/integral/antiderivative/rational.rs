//! Rational functions: logarithms after Lazard, Rioboo and Trager, in Rioboo's real form.

use super::integrator::Integrator;
use super::placeholders::plain_log;
use crate::Result;
use crate::calculus::dense::Dense;
use crate::calculus::dependence::{grouped, unknown};
use crate::calculus::roots::{Root, roots};
use crate::calculus::span::{Span, Vector, vector};
use crate::function::Function::Atan;
use crate::symbolic::{Condition, Expr, Symbol};

/// A constant times a function of a polynomial.
pub(super) enum Term {
    Log(Expr, Dense),
    Atan(Expr, Dense),
}

/// The integral of a proper fraction with a squarefree denominator is the sum, over the roots `z`
/// of `minimal`, of `residue(z)*log(argument(z, x))`.
struct RootSum {
    minimal: Dense,
    residue: Dense,
    /// The coefficient of each power of `x`, as a polynomial in `z`.
    argument: Vec<Dense>,
}

impl RootSum {
    /// One logarithm for each root of the denominator.
    fn by_poles(residue: Dense, denominator: &Dense) -> RootSum {
        RootSum {
            minimal: denominator.clone(),
            residue,
            argument: vec![Dense::term(Expr::from(-1), 1), Dense::one()],
        }
    }

    /// One logarithm for each value of the residue, if poles share them. The argument is the
    /// minimal polynomial of a pole over the field of its residue, which is the subresultant of
    /// Lazard, Rioboo and Trager made monic. Each of the `n` poles is a root of the argument at its
    /// own residue, and the arguments have `n` roots in all, so each pole is counted once.
    fn by_residues(residue: &Dense, denominator: &Dense) -> Result<Option<RootSum>> {
        let poles = denominator.written_degree();
        let (mut span, mut powers, mut power) = (Span::new(), Vec::new(), Dense::one());
        let relation = loop {
            if let Some(relation) = span.cancelling(vector(&power))? {
                break relation;
            } else if 2 * powers.len() >= poles {
                return Ok(None);
            }
            span.insert(vector(&power))?;
            let next = (&power * residue).remainder(denominator)?;
            powers.push(std::mem::replace(&mut power, next));
        };
        let values = powers.len();
        if !poles.is_multiple_of(values) {
            return Ok(None);
        }
        let shifted = |p: &Dense, k| {
            Ok::<_, crate::Error>(vector(
                &(p * &Dense::term(Expr::one(), k)).remainder(denominator)?,
            ))
        };
        for k in 1..poles / values {
            powers.iter().try_for_each(|power| span.insert(shifted(power, k)?))?;
        }
        let Some(lower) = span.cancelling(shifted(&Dense::one(), poles / values)?)? else {
            return Ok(None);
        };
        let block = |entries: &Vector<usize>, k: usize| {
            Dense::from_iter(
                (k * values..(k + 1) * values)
                    .map(|j| entries.get(&j).cloned().unwrap_or_else(Expr::zero)),
            )
        };
        Ok(Some(RootSum {
            minimal: &block(&relation, 0) + &Dense::term(Expr::one(), values),
            residue: Dense::term(Expr::one(), 1),
            argument: (0..poles / values).map(|k| block(&lower, k)).chain([Dense::one()]).collect(),
        }))
    }

    fn terms_at(&self, root: &Root) -> Result<Vec<Term>> {
        let Some(im) = &root.im else {
            let argument = Dense::from_iter(self.argument.iter().map(|c| c.at(&root.re)));
            return Ok(vec![Term::Log(self.residue.at(&root.re), argument)]);
        };
        let [u, v] = self.residue.at_complex(&root.re, im);
        let parts: Vec<_> = self.argument.iter().map(|c| c.at_complex(&root.re, im)).collect();
        let [a, b] = [0, 1].map(|k| Dense::from_iter(parts.iter().map(|part| part[k].clone())));
        let mut terms = vec![Term::Log(u, &(&a * &a) + &(&b * &b))];
        terms.extend(
            continuous_arctangents(a, b)?.into_iter().map(|p| Term::Atan(&v * Expr::from(2), p)),
        );
        Ok(terms)
    }
}

/// Polynomials whose arctangents add up to that of `a/b`, without its jumps (Rioboo).
fn continuous_arctangents(mut a: Dense, mut b: Dense) -> Result<Vec<Dense>> {
    let mut found = Vec::new();
    while !b.is_zero() {
        let (quotient, rest) = a.div_rem(&b)?;
        if rest.is_zero() {
            found.push(quotient);
            break;
        } else if a.written_degree() < b.written_degree() {
            (a, b) = (-&b, a);
            continue;
        }
        let (gcd, d) = b.half_bezout(&a)?;
        let c = (&(&b * &d) - &gcd).quotient(&a)?;
        found.push((&(&a * &d) + &(&b * &c)).quotient(&gcd)?);
        (a, b) = (d, c);
    }
    Ok(found)
}

/// The integral of a proper fraction with a squarefree denominator.
pub(super) struct Logarithms {
    pub(super) terms: Vec<Term>,
    /// The fraction, if the terms run over the roots of a polynomial of degree three or more.
    pub(super) hidden_slope: Option<Expr>,
}

impl Integrator<'_> {
    pub(super) fn rational(&mut self, f: &Expr, x: &Symbol) -> Result<Expr> {
        if f.denominator().terms().len() == 1 {
            return self.laurent_polynomial(f, x);
        }
        let (mut sum, logarithms) = self.rational_parts(f, x, true)?;
        let (context, variable) = (self.context(), Expr::from(x.clone()));
        for Logarithms { terms, hidden_slope } in logarithms {
            let value = |term: &Term| match term {
                Term::Log(factor, p) => Ok(factor * plain_log(&without_scale(p, x))?),
                Term::Atan(factor, p) => Ok(factor * p.at(&variable).call(Atan, &context)?),
            };
            let value = terms.iter().map(value).sum::<Result<Expr>>()?;
            sum =
                sum + hidden_slope.map_or(Ok(value.clone()), |slope| self.hide(value, slope, x))?;
        }
        Ok(sum)
    }

    /// Term by term, so that the degree may be huge.
    fn laurent_polynomial(&self, f: &Expr, x: &Symbol) -> Result<Expr> {
        let variable = Expr::from(x.clone());
        let degree = |e: &Expr| i64::from(e.terms()[0].0.exponent(&x.clone().into()));
        let term = |(power, coefficient): (Expr, Expr)| {
            let raised = (&power * coefficient * &variable / f.denominator())?;
            match degree(&power) - degree(&f.denominator()) + 1 {
                0 => Ok(raised * plain_log(&variable)?),
                exponent => raised / Expr::from(exponent),
            }
        };
        grouped(f, |kernel| kernel.depends_on(x))?.into_iter().map(term).sum()
    }

    /// The rational part of the integral, and the rest. Unless poles are `joined`, each arctangent
    /// is that of a polynomial of degree one.
    pub(super) fn rational_parts(
        &self,
        f: &Expr,
        x: &Symbol,
        joined: bool,
    ) -> Result<(Expr, Vec<Logarithms>)> {
        let reduction = self
            .reduce(f, &Expr::zero(), x)?
            .ok_or_else(|| unknown("Hermite's reduction failed"))?;
        let logarithms =
            reduction.fractions.iter().map(|(top, bottom)| self.logarithms(top, bottom, x, joined));
        Ok((reduction.integrated, logarithms.collect::<Result<_>>()?))
    }

    fn logarithms(
        &self,
        top: &Dense,
        bottom: &Dense,
        x: &Symbol,
        joined: bool,
    ) -> Result<Logarithms> {
        let residue = top.over_modulo(&bottom.derivative(), bottom)?;
        if residue.written_degree() == 0 {
            return Ok(Logarithms {
                terms: vec![Term::Log(residue.lead(), bottom.clone())],
                hidden_slope: None,
            });
        }
        let shared = if joined && bottom.written_degree() > 3 {
            RootSum::by_residues(&residue, bottom)?
        } else {
            None
        };
        let sum = match shared {
            Some(sum) if self.is_always_valid(&sum)? => sum,
            _ => RootSum::by_poles(residue, bottom),
        };
        let mut terms = Vec::new();
        for root in roots(&sum.minimal, self.branch)? {
            terms.extend(sum.terms_at(&root)?);
        }
        terms.retain(|(Term::Log(factor, _) | Term::Atan(factor, _))| !factor.is_zero());
        let variable = Expr::from(x.clone());
        let hidden_slope = (sum.minimal.written_degree() > 2)
            .then(|| top.at(&variable) / bottom.at(&variable))
            .transpose()?;
        Ok(Logarithms { terms, hidden_slope })
    }

    /// Whether joining the poles calls for no more cases.
    fn is_always_valid(&self, sum: &RootSum) -> Result<bool> {
        let coefficients = sum.argument.iter().chain([&sum.minimal]).flat_map(Dense::coefficients);
        let is_squarefree =
            !Condition::vanishes(&sum.minimal.resultant(&sum.minimal.derivative())?);
        let is_valid =
            Condition::all(coefficients.map(|c| c.domain().clone()).chain([is_squarefree]));
        Ok(self.branch.context().decide(&is_valid).is_true())
    }
}

/// A constant multiple of `p` with no denominator.
fn without_scale(p: &Dense, x: &Symbol) -> Expr {
    p.at(&x.clone().into()).numerator()
}
