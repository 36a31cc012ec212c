//! Exponentials and powers times rational functions, and polynomials times damped waves.

use std::collections::BTreeMap;

use super::integrator::{Found, Integrator};
use crate::calculus::dense::Dense;
use crate::calculus::dependence::{functions_of, grouped, has_bare, ratio, slope_of};
use crate::function::Function::*;
use crate::symbolic::{Condition, Expr, Kernel, Kind, Signs, Symbol};
use crate::{Number, Result, limits};

/// For each angle, what multiplies its cosine and its sine.
pub(super) type Spectrum = BTreeMap<Expr, [Expr; 2]>;

fn add_wave(spectrum: &mut Spectrum, angle: Expr, [cosine, sine]: [Expr; 2]) {
    let (angle, sine) = if angle.looks_negative() { (-angle, -sine) } else { (angle, sine) };
    let sums = spectrum.entry(angle).or_insert_with(|| [Expr::zero(), Expr::zero()]);
    *sums = [&sums[0] + cosine, &sums[1] + sine];
}

/// The product with the sine or the cosine of `other`, as a sum again.
fn times_wave(spectrum: &Spectrum, other: &Expr, is_sine: bool) -> Spectrum {
    let mut product = Spectrum::new();
    for (angle, amplitudes) in spectrum {
        limits::tick(8);
        let [c, s] = amplitudes.each_ref().map(|amplitude| amplitude * ratio(1, 2));
        let (sum, difference) =
            if is_sine { ([-&s, c.clone()], [s, -c]) } else { ([c.clone(), s.clone()], [c, s]) };
        add_wave(&mut product, angle + other, sum);
        add_wave(&mut product, angle - other, difference);
    }
    product
}

impl Integrator<'_> {
    /// Whether a product of sines and cosines of one angle is better integrated by a substitution.
    pub(super) fn has_odd_power(&self, f: &Expr, x: &Symbol) -> bool {
        let functions = functions_of(f, x);
        let angle = crate::calculus::dependence::angle_of;
        let is_odd = |kernel: &Kernel| f.terms()[0].0.exponent(kernel) % 2 == 1;
        !has_bare(f, x)
            && functions.iter().all(|k| angle(k).is_some() && angle(k) == angle(&functions[0]))
            && functions.iter().any(is_odd)
    }

    /// The numerator by its exponents, if its functions are exponentials, sines and cosines of linear ones.
    pub(super) fn spectra(&self, f: &Expr, x: &Symbol) -> Result<Option<BTreeMap<Expr, Spectrum>>> {
        let is_wave = |kernel: &Kernel| matches!(kernel.kind(), Kind::Call(Exp | Sin | Cos, u) if slope_of(u, x).is_some());
        if !functions_of(f, x).iter().all(is_wave) {
            return Ok(None);
        }
        let mut by_exponent: BTreeMap<Expr, Spectrum> = BTreeMap::new();
        for (functions, polynomial) in
            grouped(f, |kernel| kernel.as_symbol().is_none() && kernel.depends_on(x))?
        {
            let (mut exponent, mut spectrum) =
                (Expr::zero(), Spectrum::from([(Expr::zero(), [polynomial, Expr::zero()])]));
            for (kernel, count) in functions.terms()[0].0.factors() {
                match kernel.kind() {
                    Kind::Call(Exp, u) => exponent = u.clone(),
                    Kind::Call(function, u) => (0..*count)
                        .for_each(|_| spectrum = times_wave(&spectrum, u, *function == Sin)),
                    _ => return Ok(None),
                }
            }
            let total = by_exponent.entry(exponent).or_default();
            spectrum.into_iter().for_each(|(angle, amplitudes)| add_wave(total, angle, amplitudes));
        }
        Ok(Some(by_exponent))
    }

    /// Polynomials in `x` and in the exponentials, sines and cosines of linear functions.
    pub(super) fn waves(&self, f: &Expr, x: &Symbol) -> Found {
        if f.denominator().depends_on(x) {
            return Ok(None);
        }
        let Some(by_exponent) = self.spectra(f, x)? else { return Ok(None) };
        let mut integrals = Vec::new();
        for (exponent, spectrum) in &by_exponent {
            for (angle, amplitudes) in spectrum {
                integrals.push(self.wave(exponent, angle, amplitudes, x)?);
            }
        }
        (integrals.into_iter().sum::<Expr>() / f.denominator()).map(Some)
    }

    /// Finds `u` and `v` with `u' + a*u + b*v = p` and `v' + a*v - b*u = q`, from the top degree down.
    pub(super) fn wave(
        &self,
        exponent: &Expr,
        angle: &Expr,
        amplitudes: &[Expr; 2],
        x: &Symbol,
    ) -> Result<Expr> {
        if amplitudes.iter().all(Expr::is_zero) {
            return Ok(Expr::zero());
        }
        let (context, variable) = (self.context(), Expr::from(x.clone()));
        let [a, b] = [exponent, angle].map(|e| slope_of(e, x).unwrap_or_else(Expr::zero));
        let [p, q] =
            amplitudes.each_ref().map(|e| Dense::of(e, x).map(|p| p.unwrap_or_else(Dense::zero)));
        let (p, q, norm) = (p?, q?, a.square() + b.square());
        let [u, v] = if self.is_zero(&a)? && self.is_zero(&b)? {
            let raised = |(c, k): (&Expr, i64)| c * ratio(1, k);
            [p, q].map(|p| {
                Dense::from_iter(p.coefficients().iter().zip(1..).map(raised)).at(&variable)
                    * &variable
            })
        } else if !a.has_real_coefficients() && self.is_zero(&norm)? {
            let wave = &amplitudes[0] * angle.call(Cos, &context)?
                + &amplitudes[1] * angle.call(Sin, &context)?;
            let exponentials = (wave * exponent.call(Exp, &context)?).in_exponentials(&context)?;
            return self.waves(&exponentials, x).map(|found| found.unwrap_or_else(Expr::zero));
        } else {
            let (mut u, mut v) = (vec![Expr::zero()], vec![Expr::zero()]);
            for k in (0..=p.written_degree().max(q.written_degree())).rev() {
                let rest = |p: &Dense, above: &[Expr]| {
                    p.coefficient(k) - &above[above.len() - 1] * Expr::from(k as i64 + 1)
                };
                let (p, q) = (rest(&p, &u), rest(&q, &v));
                u.push(((&a * &p - &b * &q) / &norm)?);
                v.push(((&b * &p + &a * &q) / &norm)?);
            }
            [u, v].map(|falling| Expr::from_coefficients(falling.into_iter().rev(), &variable))
        };
        Ok((u * angle.call(Cos, &context)? + v * angle.call(Sin, &context)?)
            * exponent.call(Exp, &context)?)
    }

    /// A rational function times exponentials and constant powers of rational functions.
    pub(super) fn hyperexponential(&mut self, f: &Expr, x: &Symbol) -> Found {
        let is_plain = |kernel: &Kernel| {
            matches!(kernel.kind(), Kind::Call(Exp, _) | Kind::Power(_))
                && kernel.arguments().iter().all(|u| functions_of(u, x).is_empty())
        };
        let functions = functions_of(f, x);
        if !functions_of(&f.denominator(), x).is_empty() || !functions.iter().all(is_plain) {
            return Ok(None);
        }
        let mut groups = grouped(f, |kernel| functions.contains(kernel))?;
        let (Some((h, top)), true) = (groups.pop_first(), groups.is_empty()) else {
            return Ok(None);
        };
        // Roots alone are left to substitutions, which find logarithms too and split less often.
        let is_root = |kernel: &Kernel| {
            kernel
                .as_radical()
                .is_some_and(|(base, _)| base.coefficients_in(x).is_some_and(|c| c.len() == 3))
        };
        if functions.len() == 1
            && is_root(&functions[0])
            && functions[0].as_radical().is_some_and(|(_, q)| q.recip() == 2.into())
        {
            return Ok(None);
        }
        let growth = (self.derivative(&h, x)? / &h)?;
        if !functions_of(&growth, x).is_empty() {
            return Ok(None);
        }
        // With exponential integrals, no value of a parameter is special.
        let has_poles = f.denominator().depends_on(x) && self.takes_special_functions();
        if has_poles
            && h.argument_of(Exp).is_some_and(|u| slope_of(u, x).is_some())
            && f.symbols().len() > 1
        {
            return Ok(None);
        }
        let Some(reduction) = self.reduce(&(top / f.denominator())?, &growth, x)? else {
            return Ok(None);
        };
        let is_algebraic = functions.iter().all(|kernel| kernel.as_radical().is_some());
        let gaussian =
            h.argument_of(Exp).filter(|_| growth.coefficients_in(x).is_some_and(|c| c.len() == 2));
        let mut left: Vec<&Expr> =
            reduction.fractions.iter().flat_map(|(top, _)| top.coefficients()).collect();
        left.extend(
            reduction.polynomial.coefficients().iter().skip(usize::from(gaussian.is_some())),
        );
        for coefficient in left {
            if !coefficient.is_zero() && (is_algebraic || !self.is_zero(coefficient)?) {
                if self.depth == 1 && f.symbols().len() == 1 && h.argument_of(Exp).is_some() {
                    self.obstruction =
                        Some("Risch's differential equation has no rational solution");
                }
                return Ok(None);
            }
        }
        let rest = match gaussian.filter(|_| !reduction.polynomial.is_zero()) {
            Some(exponent) => reduction.polynomial.lead() * self.gaussian(exponent, x)?,
            None => Expr::zero(),
        };
        Ok(Some(reduction.integrated * h + rest))
    }

    /// The integral of the exponential of a polynomial of degree two.
    fn gaussian(&self, exponent: &Expr, x: &Symbol) -> Result<Expr> {
        let (context, p) = (self.context(), Dense::of(exponent, x)?.unwrap_or_else(Dense::zero));
        let (function, square) =
            match self.branch.holds(&Condition::sign(&p.lead(), Signs::POSITIVE))? {
                true => (Erfi, p.lead()),
                false => (Erf, -p.lead()),
            };
        let scale = match self.branch.holds(&Condition::sign(&square, Signs::POSITIVE))? {
            true => crate::calculus::roots::any_root(&square, 2, self.branch)?,
            false => square.sqrt(&context)?,
        };
        let centre = (p.coefficient(1) * ratio(-1, 2) / p.lead())?;
        let height =
            p.at(&centre).call(Exp, &context)? * Expr::from(Number::pi().sqrt()?) * ratio(1, 2);
        height * (&scale * (Expr::from(x.clone()) - centre)).call(function, &context)? / scale
    }

    /// Sines and cosines of polynomials of degree two or less times a Gaussian, by `erf` off the real line.
    pub(super) fn by_complex_gaussians(&mut self, f: &Expr, x: &Symbol) -> Found {
        let degree = |kernel: &Kernel| match kernel.kind() {
            Kind::Call(Exp | Sin | Cos, u) => {
                u.coefficients_in(x).map_or(usize::MAX, |c| c.len() - 1)
            }
            _ => usize::MAX,
        };
        if f.denominator().depends_on(x) || functions_of(f, x).iter().map(degree).max() != Some(2) {
            return Ok(None);
        }
        if let Some(found) = self.by_fresnel_integrals(f, x)? {
            return Ok(Some(found));
        }
        let exponentials = f.in_exponentials(&self.context())?;
        let mut found = Vec::new();
        for (h, top) in
            grouped(&exponentials, |kernel| kernel.as_symbol().is_none() && kernel.depends_on(x))?
        {
            let term = (h * top / exponentials.denominator())?;
            let integral = if let Some(wave) = self.waves(&term, x)? {
                Some(wave)
            } else {
                self.hyperexponential(&term, x)?
            };
            let Some(integral) = integral else { return Ok(None) };
            found.push(integral);
        }
        Ok(Some(found.into_iter().sum()))
    }
}
