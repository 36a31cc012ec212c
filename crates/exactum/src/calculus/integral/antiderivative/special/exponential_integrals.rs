//! The exponential, sine, cosine and Fresnel integrals, and the incomplete gamma function.

use super::{Found, Integrator, all_functions_real};
use crate::Number;
use crate::calculus::dense::Dense;
use crate::calculus::dependence::{angle_of, functions_of, grouped, ratio, slope_of, varying_part};
use crate::calculus::fractions::{Pole, partial_fractions};
use crate::calculus::{member, pi};
use crate::function::Family::GammaUpper;
use crate::function::Function::*;
use crate::symbolic::{Condition, Expr, Signs, Symbol};

/// `exp(exponent)` times the cosine and the sine of `angle`, both linear.
struct Wave<'a> {
    exponent: &'a Expr,
    angle: &'a Expr,
    x: &'a Symbol,
}

impl Integrator<'_> {
    /// Rational functions times exponentials, sines and cosines of linear functions.
    pub(in super::super) fn waves_over_poles(&mut self, f: &Expr, x: &Symbol) -> Found {
        let bottom = f.denominator();
        if !self.takes_special_functions()
            || !functions_of(&bottom, x).is_empty()
            || !bottom.depends_on(x)
        {
            return Ok(None);
        }
        let Some(spectra) = self.spectra(f, x)? else { return Ok(None) };
        let mut total = Expr::zero();
        for (exponent, spectrum) in &spectra {
            for (angle, [p, q]) in spectrum {
                if exponent.is_zero() && angle.is_zero() {
                    total = total + self.rational(&(p / &bottom)?, x)?;
                    continue;
                }
                // With a symbol for their ratio, the two amplitudes have the same poles.
                let name = Symbol::fresh("sine");
                let both = ((p + q * Expr::from(name.clone())) / &bottom)?;
                let apart = |e: &Expr| {
                    let parts = Dense::from_iter(e.coefficients_in(&name).unwrap_or_default());
                    [0, 1].map(|k| parts.coefficient(k))
                };
                let (polynomial, poles) = partial_fractions(&both, x, self.branch)?;
                total = total
                    + self.wave(exponent, angle, &apart(&polynomial.at(&x.clone().into())), x)?;
                for pole in poles {
                    let amplitudes = pole.coefficients.iter().map(apart).collect();
                    let Some(part) =
                        self.at_pole(&Wave { exponent, angle, x }, &pole, amplitudes)?
                    else {
                        return Ok(None);
                    };
                    total = total + part;
                }
            }
        }
        Ok(Some(total))
    }

    /// By parts down to a simple pole.
    fn at_pole(&self, wave: &Wave, pole: &Pole, mut amplitudes: Vec<[Expr; 2]>) -> Found {
        let (context, Wave { exponent, angle, x }) = (self.context(), wave);
        let [a, b] = [exponent, angle].map(|e| slope_of(e, x).unwrap_or_else(Expr::zero));
        let distance = Expr::from((*x).clone()) - &pole.point;
        let (mut total, [mut p, mut q]) = (Expr::zero(), [Expr::zero(), Expr::zero()]);
        while let Some([cosine, sine]) = amplitudes.pop() {
            (p, q) = (p + cosine, q + sine);
            let order = amplitudes.len() as i64;
            if order > 0 {
                let top = &p * angle.call(Cos, &context)? + &q * angle.call(Sin, &context)?;
                total = total - (top * ratio(1, order) / distance.powi(order)?)?;
                (p, q) =
                    ((&a * &p + &b * &q) * ratio(1, order), (&a * &q - &b * &p) * ratio(1, order));
            }
        }
        let total = total * exponent.call(Exp, &context)?;
        let there = |e: &Expr, function| e.at(x, &pole.point, &context)?.call(function, &context);
        let (c, s) = (there(angle, Cos)?, there(angle, Sin)?);
        let (p, q) = (&p * &c + &q * &s, q * c - p * s);
        let of = |function, rate: &Expr| (rate * &distance).call(function, &context);
        let is_real = pole.height.is_none()
            && self.branch.holds(&Condition::sign(&pole.point, Signs::REAL))?;
        let rest = match (self.is_zero(&a)?, self.is_zero(&b)?) {
            (true, true) if is_real => p * self.log(&distance, x)?,
            // Off the real line the distance keeps its imaginary part, and so stays off the cut.
            (false, true) if is_real || context.is_real(&a) => p * of(Ei, &a)?,
            (true, false) if context.is_real(&b) => p * of(Ci, &b)? + q * of(Si, &b)?,
            (false, false) if is_real && context.is_real(&a) && context.is_real(&b) => {
                let (b, q) = (b.scaled(&Number::i()), q.scaled(&Number::i()));
                ((&p - &q) * of(Ei, &(&a + &b))? + (p + q) * of(Ei, &(a - b))?) * ratio(1, 2)
            }
            _ => return Ok(None),
        };
        Ok(Some(total + rest * there(exponent, Exp)?))
    }

    /// `ei(u)` for `exp(u)`, and `li(u)` for `log(u)`.
    pub(in super::super) fn exponential_integral_of(&self, generator: &Expr) -> Found {
        let argument = generator.argument_of(Exp).or(generator.argument_of(Log).map(|_| generator));
        let argument = argument.filter(|u| self.is_thorough && u.has_real_coefficients());
        argument.map(|u| u.call(Ei, &self.context())).transpose()
    }

    /// A polynomial times the sine or the cosine of a real quadratic.
    pub(in super::super) fn by_fresnel_integrals(&mut self, f: &Expr, x: &Symbol) -> Found {
        let (context, [wave]) = (self.context(), &functions_of(f, x)[..]) else { return Ok(None) };
        let (Some(angle), Some([rest, amplitude])) =
            (angle_of(wave), f.coefficients_of(wave).and_then(|c| <[Expr; 2]>::try_from(c).ok()))
        else {
            return Ok(None);
        };
        let (Some(phase), Some(amplitude)) = (Dense::of(angle, x)?, Dense::of(&amplitude, x)?)
        else {
            return Ok(None);
        };
        if !self.takes_special_functions()
            || !angle.is_plainly_real()
            || self.is_zero(&phase.lead())?
        {
            return Ok(None);
        }
        let (sine, cosine, variable) =
            (angle.call(Sin, &context)?, angle.call(Cos, &context)?, Expr::from(x.clone()));
        let (mut p, mut q) = if wave.argument_of(Cos).is_some() {
            (amplitude, Dense::zero())
        } else {
            (Dense::zero(), amplitude)
        };
        let mut total = self.rational(&rest, x)?;
        while p.written_degree() + q.written_degree() > 0 {
            let ((u, below), (v, above)) =
                (p.div_rem(&phase.derivative())?, q.div_rem(&phase.derivative())?);
            total = total + u.at(&variable) * &sine - v.at(&variable) * &cosine;
            (p, q) = (&below + &v.derivative(), &above - &u.derivative());
        }
        let sign = Expr::from(self.branch.sign(&phase.lead())? as i64);
        let centre = (phase.coefficient(1) * ratio(-1, 2) / phase.lead())?;
        let scale = (phase.lead() * &sign * Expr::from(2) / pi())?.sqrt(&context)?;
        let [c, s] = [Cos, Sin].map(|function| phase.at(&centre).call(function, &context));
        let [first, second] = [FresnelC, FresnelS]
            .map(|function| (&scale * (&variable - &centre)).call(function, &context));
        let (p, q, c, s) = (p.lead(), q.lead(), c?, s?);
        Ok(Some(
            total + (((&p * &c + &q * &s) * first? + (q * c - p * s) * sign * second?) / scale)?,
        ))
    }

    /// A multiple of `d^s*exp(b*d^k)`, where `d` is the distance from a point.
    pub(in super::super) fn by_incomplete_gamma(&mut self, f: &Expr, x: &Symbol) -> Found {
        let (context, functions) = (self.context(), functions_of(f, x));
        let mut exponents = functions.iter().filter_map(|kernel| kernel.argument_of(Exp));
        let (Some(exponent), None, true) = (exponents.next(), exponents.next(), self.is_thorough)
        else {
            return Ok(None);
        };
        let rate = self.derivative(exponent, x)?;
        let others = (self.derivative(f, x)? / f)? - &rate;
        let distance = match others.recip().ok().filter(|e| slope_of(e, x).is_some()) {
            Some(line) => (&line / slope_of(&line, x).unwrap_or_else(Expr::one))?,
            None => x.clone().into(),
        };
        let s = others * &distance;
        let k = (self.derivative(&rate, x)? * &distance / &rate)? + Expr::one();
        if s.depends_on(x)
            || k.depends_on(x)
            || !context.is_real(&s)
            || !context.is_real(&k)
            || self.is_zero(&k)?
        {
            return Ok(None);
        }
        let z = if distance.as_symbol().is_some() {
            -varying_part(exponent, x)
        } else {
            (-rate * &distance / &k)?
        };
        for factor in grouped(&z, |kernel| kernel.depends_on(x))?.into_values() {
            if !context.is_real(&factor) || self.is_zero(&factor)? {
                return Ok(None);
            }
        }
        let order = ((s + Expr::one()) / &k)?;
        let mut upper = member(GammaUpper, &order, &z, &context)?;
        if !context.with(&all_functions_real(f, x)).proves(&z, Signs::NONNEGATIVE) {
            // The lower function over `z^order` is entire, and so is real on both sides of zero.
            let has_pole =
                Condition::integer(&order).and(&Condition::sign(&order, Signs::NONPOSITIVE));
            if self.branch.holds(&has_pole)? {
                return Ok(None);
            }
            upper = upper - order.call(Gamma, &context)?;
        }
        self.doubtful = true;
        (-f * distance * z.call(Exp, &context)? * z.pow(&-order, &context)? * upper / k).map(Some)
    }
}
