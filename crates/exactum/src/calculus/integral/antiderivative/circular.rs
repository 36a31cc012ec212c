//! Rational functions of the sine and the cosine of one angle.
//!
//! The substitution of a tangent is undone term by term, in forms that have no jump at its poles.

use super::integrator::{Found, Integrator};
use super::placeholders::plain_log;
use super::rational::Term;
use super::substitution::Substitution;
use crate::Result;
use crate::calculus::dense::Dense;
use crate::calculus::dependence::half_angle;
use crate::calculus::dependence::{
    angle_of, functions_of, has_bare, ratio, slope_of, with_common_angles,
};
use crate::function::Function::{Atan, Cos, Sin};
use crate::symbolic::{Branch, Context, Effort, Expr, Signs, Symbol};

/// The angle whose tangent was the variable.
struct Chart {
    angle: Expr,
    sine: Expr,
    cosine: Expr,
    /// The squares of the two and their product, in the functions that the integrand has.
    squares: [Expr; 3],
}

impl Chart {
    fn new(angle: Expr, is_half: bool, context: &Context) -> Result<Chart> {
        let (sine, cosine) = (angle.call(Sin, context)?, angle.call(Cos, context)?);
        let squares = if is_half {
            let [s, c] =
                [Sin, Cos].map(|function| (&angle * Expr::from(2)).call(function, context));
            let c = c?;
            [Expr::one() - &c, Expr::one() + c, s?].map(|e| e * ratio(1, 2))
        } else {
            [Expr::one() - cosine.square(), cosine.square(), &sine * &cosine]
        };
        Ok(Chart { angle, sine, cosine, squares })
    }

    /// `p(sine/cosine)*cosine^degree`.
    fn homogeneous(&self, p: &Dense, degree: usize) -> Result<Expr> {
        let term = |(k, coefficient): (usize, &Expr)| {
            let even = self.squares[0].powi(k as i64 / 2)?
                * self.squares[1].powi((degree - k) as i64 / 2)?
                * coefficient;
            Ok(match (k % 2, (degree - k) % 2) {
                (0, 0) => even,
                (0, _) => even * &self.cosine,
                (_, 0) => even * &self.sine,
                _ => even * &self.squares[2],
            })
        };
        p.coefficients().iter().enumerate().map(term).sum()
    }

    /// `atan((tangent - centre)/width)` without its jumps, for a positive width. It is the argument
    /// of `a*exp(i*angle) + b*exp(-i*angle)` with `abs(b) < abs(a)`, so it stays near the angle.
    fn arctangent(&self, centre: &Expr, width: &Expr, context: &Context) -> Result<Expr> {
        let (sine, cosine) =
            (&self.squares[2] * Expr::from(2), &self.squares[1] - &self.squares[0]);
        let large = (width + Expr::one()).square() + centre.square();
        let small = centre.square() + width.square() - Expr::one();
        let skew = centre * Expr::from(2);
        let swing = ((&small * &sine + &skew * &cosine) / (large + small * cosine - skew * sine))?;
        Ok(&self.angle - swing.call(Atan, context)?)
    }
}

/// Asks nothing about the factors whose sign is evident, such as roots.
fn sign_by_factors(e: &Expr, branch: &Branch) -> Result<i64> {
    let (factors, context) = (e.factors(), branch.context());
    let is_open = |(factor, count): &(Expr, i64)| {
        count % 2 != 0 && !context.proves(factor, Signs::NONNEGATIVE)
    };
    let open: Expr = factors.powers.into_iter().filter(is_open).map(|(factor, _)| factor).product();
    Ok(branch.sign(&open.scaled(&factors.constant))? as i64)
}

impl Integrator<'_> {
    pub(super) fn circular(&mut self, f: &Expr, x: &Symbol) -> Found {
        let is_wave = |kernel| angle_of(kernel).is_some_and(|angle| slope_of(angle, x).is_some());
        if has_bare(f, x) || !functions_of(f, x).iter().all(is_wave) {
            return Ok(None);
        }
        let (context, t) = (self.context(), self.variable());
        let (angles, f) = with_common_angles(f, x, &context)?;
        let [angle] = &angles[..] else { return Ok(None) };
        let Some(slope) = slope_of(angle, x) else { return Ok(None) };
        if self.is_zero(&slope)? {
            return Ok(Some(f * Expr::from(x.clone())));
        }
        let [by_cosine, by_sine, by_tangent] = Substitution::circular(angle, &t, &context)?;
        // The function with the higher power, in the denominator first, gives the shorter answer.
        let degree = |s: &Substitution| {
            [f.denominator(), f.numerator()].map(|side| {
                side.terms()
                    .iter()
                    .filter_map(|(m, _)| Some(m.exponent(s.value.as_kernel()?)))
                    .max()
            })
        };
        let odd = if degree(&by_sine) >= degree(&by_cosine) {
            [by_sine, by_cosine]
        } else {
            [by_cosine, by_sine]
        };
        for substitution in odd {
            if let Some(found) = self.substituted(&f, x, &substitution)? {
                return Ok(Some(found));
            }
        }
        let tangent = Expr::from(t.clone());
        let (g, chart) = match by_tangent.express(&f, x, &context)? {
            Some(g) => (g, Chart::new(angle.clone(), false, &context)?),
            None => {
                let [sine, cosine] = half_angle(&tangent)?;
                let g = f.replace_kernels(|kernel| {
                    let value = if kernel.argument_of(Sin).is_some() { &sine } else { &cosine };
                    Ok(kernel.depends_on(x).then(|| value.clone()))
                })?;
                (g * Expr::from(2), Chart::new(angle * ratio(1, 2), true, &context)?)
            }
        };
        let g = (g / (Expr::one() + tangent.square()))?;
        // Many poles with few residues give a short formula, whose jumps are taken out later.
        let is_large = |(p, _): &(Expr, i64)| {
            p.symbols().len() == 1 && p.terms().len() > 3 && p.terms()[0].0.degree() > 4
        };
        if g.denominator().factors().powers.iter().any(is_large)
            && self.rational_parts(&g, &t, true)?.1.iter().all(|part| part.hidden_slope.is_none())
        {
            let integral = self.rational(&g, &t)?;
            self.doubtful = true;
            return (self.back(&integral, &t, &(&chart.sine / &chart.cosine)?, x, &|_| None)?
                / slope)
                .map(Some);
        }
        (self.by_tangent(&g, &t, &chart, x)? / slope).map(Some)
    }

    /// The integral of the rational `g` by `t`, as a function of the angle whose tangent is `t`.
    fn by_tangent(&mut self, g: &Expr, t: &Symbol, chart: &Chart, x: &Symbol) -> Result<Expr> {
        let (rational, logarithms) = self.rational_parts(g, t, false)?;
        let [top, bottom] = Dense::fraction(&rational, &t.clone().into())?;
        let degree = top.written_degree().max(bottom.written_degree());
        let mut sum = (chart.homogeneous(&top, degree)? / chart.homogeneous(&bottom, degree)?)?;
        // The multiple of `log(cos)` adds up to zero unless the integrand has a pole where `t` has.
        let mut weight = Expr::zero();
        let tangent = (&chart.sine / &chart.cosine)?;
        for part in logarithms {
            let (mut value, mut own_weight) = (Expr::zero(), Expr::zero());
            for term in &part.terms {
                value = value
                    + match term {
                        Term::Log(factor, p) => {
                            own_weight =
                                own_weight + factor * Expr::from(p.written_degree() as i64);
                            let argument = chart.homogeneous(p, p.written_degree())?.numerator();
                            factor
                                * if part.hidden_slope.is_some() {
                                    plain_log(&argument)?
                                } else {
                                    self.log(&argument, x)?
                                }
                        }
                        Term::Atan(factor, line) => {
                            let sign = Expr::from(sign_by_factors(&line.lead(), self.branch)?);
                            let (centre, width) =
                                ((-line.coefficient(0) / line.lead())?, (&sign / line.lead())?);
                            factor
                                * sign
                                * chart.arctangent(
                                    &centre,
                                    &width,
                                    &self.context().at(Effort::Glance),
                                )?
                        }
                    };
            }
            if let Some(slope) = part.hidden_slope {
                let [top, bottom] = Dense::fraction(&slope, &t.clone().into())?;
                own_weight = (top.coefficient(bottom.written_degree() - 1) / bottom.lead())?;
                let rate = slope.at(t, &tangent, &self.context())?
                    * (Expr::one() + tangent.square())
                    - &own_weight * &tangent;
                value = self.hide(value, rate * self.derivative(&chart.angle, x)?, x)?;
            }
            (sum, weight) = (sum + value, weight + own_weight);
        }
        if !self.context().proves(&weight, Signs::ZERO) && !self.is_zero(&weight)? {
            sum = sum - weight * self.log(&chart.cosine, x)?;
        }
        Ok(sum)
    }
}
