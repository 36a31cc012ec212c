//! Rational functions of the variable and of the square root `y` of a quadratic polynomial.

use std::cmp::Ordering;

use super::integrator::{Found, Integrator};
use crate::Result;
use crate::calculus::dense::Dense;
use crate::calculus::dependence::{functions_of, ratio};
use crate::calculus::roots::{any_root, discriminant, roots};
use crate::function::Function::{Asin, Asinh, Atan, Atanh};
use crate::symbolic::{Expr, Symbol};

struct Conic<'a> {
    x: &'a Symbol,
    variable: Expr,
    root: Expr,
    square: Dense,
    /// The signs of the leading coefficient and of the discriminant, neither of which is zero.
    opens_up: bool,
    has_ends: bool,
}

impl Conic<'_> {
    fn slope(&self) -> Expr {
        self.square.derivative().at(&self.variable)
    }
}

impl Integrator<'_> {
    pub(super) fn quadratic_root(&mut self, f: &Expr, x: &Symbol) -> Found {
        let [kernel] = &functions_of(f, x)[..] else { return Ok(None) };
        let Some((base, _)) = kernel
            .as_radical()
            .filter(|(base, q)| q.recip() == 2.into() && base.has_real_coefficients())
        else {
            return Ok(None);
        };
        let Some(square) = Dense::of(base, x)?.filter(|square| square.written_degree() == 2) else {
            return Ok(None);
        };
        if self.is_zero(&square.lead())? || self.is_zero(&discriminant(&square))? {
            return Ok(None);
        }
        let (opens_up, has_ends) = (
            self.branch.sign(&square.lead())?.is_gt(),
            self.branch.sign(&discriminant(&square))?.is_gt(),
        );
        let conic = Conic {
            x,
            variable: x.clone().into(),
            root: kernel.clone().into(),
            square,
            opens_up,
            has_ends,
        };
        let Some(parts) = Dense::in_kernel(f, kernel)? else { return self.by_euler(f, &conic) };
        let over_root = parts.coefficient(1) * base;
        let growth = (conic.slope() * ratio(-1, 2) / base)?;
        let Some(reduction) = self.reduce(&over_root, &growth, x)? else { return Ok(None) };
        let mut sum =
            (reduction.integrated / &conic.root)? + self.rational(&parts.coefficient(0), x)?;
        if !reduction.polynomial.is_zero() {
            sum = sum + reduction.polynomial.lead() * self.over_root(&conic)?;
        }
        for (top, bottom) in &reduction.fractions {
            let integral = match bottom.written_degree() {
                2 if self.branch.sign(&discriminant(bottom))?.is_lt() => {
                    self.over_quadratic(top, bottom, &conic)?
                }
                1 | 2 => {
                    let pole = |at: &Expr| {
                        Ok((top.at(at) / bottom.derivative().at(at))?
                            * self.over_line(at, &conic)?)
                    };
                    roots(bottom, self.branch)?
                        .iter()
                        .map(|root| pole(&root.re))
                        .sum::<Result<Expr>>()?
                }
                _ => return self.by_euler(f, &conic),
            };
            sum = sum + integral;
        }
        Ok(Some(sum))
    }

    fn sqrt(&self, e: &Expr) -> Result<Expr> {
        e.sqrt(&self.context())
    }

    /// The integral of `1/y`.
    fn over_root(&mut self, conic: &Conic) -> Result<Expr> {
        let (context, a, d) = (self.context(), conic.square.lead(), discriminant(&conic.square));
        let scale = self.sqrt(&if conic.opens_up || !conic.has_ends { a.clone() } else { -&a })?;
        let value = match (conic.opens_up, conic.has_ends) {
            (true, true) => {
                (Expr::from(2) * &scale * &conic.root / conic.slope())?.call(Atanh, &context)?
            }
            (opens_up, has_ends) => {
                // The derivative of either is that of its argument `u` over `sqrt(1 ± u^2)`, and
                // `1 ± u^2` is `y^2` times the constant `-4*a/d`. If `y` is nowhere real, nor is `scale`.
                let (function, width) =
                    if has_ends { (Asin, self.sqrt(&d)?) } else { (Asinh, self.sqrt(&-d)?) };
                let width = if opens_up { width } else { -width };
                let value = (conic.slope() / width)?.call(function, &context)?;
                let slope = (&scale / &conic.root)?;
                if self.derivative(&value, conic.x)? == slope {
                    value
                } else {
                    self.hide(value, slope, conic.x)?
                }
            }
        };
        value / scale
    }

    /// The integral of `1/((x - pole)*y)`, where `y` is not zero at the pole.
    fn over_line(&self, pole: &Expr, conic: &Conic) -> Result<Expr> {
        let (context, y) = (self.context(), &conic.root);
        let (height, distance) = (conic.square.at(pole), &conic.variable - pole);
        let tilt = conic.square.derivative().at(pole);
        // `polar^2 - 4*height*y^2` is the discriminant times `distance^2`.
        let polar = Expr::from(2) * &height + &tilt * &distance;
        if self.branch.sign(&height)?.is_gt() || !(conic.opens_up || conic.has_ends) {
            let scale = self.sqrt(&height)?;
            return (self.log(&distance, conic.x)?
                - self.log(&(polar + Expr::from(2) * &scale * y), conic.x)?)
                / scale;
        }
        let scale = self.sqrt(&-&height)?;
        let angle = |tangent: Result<Expr>| tangent?.call(Atan, &context);
        if tilt.is_zero() {
            return angle(y / &scale)? / scale;
        }
        let half = if conic.opens_up {
            angle((y + self.sqrt(&conic.square.lead())? * distance) / &scale)?
        } else {
            // Where `y` is real, `distance` has the sign of `tilt`.
            let reach = self.sqrt(&discriminant(&conic.square))?
                * Expr::from(self.branch.sign(&tilt)? as i64)
                * distance;
            angle(polar / (Expr::from(2) * &scale * y + reach))?
        };
        half * Expr::from(2) / scale
    }

    /// The integral of `top/(bottom*y)` for a quadratic `bottom` with no real root.
    ///
    /// For two values of `k`, `y^2 - k*bottom` is a multiple `e*line^2` of a square. With
    /// `u = line/y`, `k*u'/(1 - e*u^2)` is a polynomial of degree one over `bottom*y`.
    fn over_quadratic(&self, top: &Dense, bottom: &Dense, conic: &Conic) -> Result<Expr> {
        let member = |k: &Expr| &conic.square - &bottom.scaled(k);
        let [below, middle, above] = [-1, 0, 1].map(|k| discriminant(&member(&k.into())));
        let pencil = Dense::from_iter([
            middle.clone(),
            (&above - &below) * ratio(1, 2),
            (above + below) * ratio(1, 2) - middle,
        ]);
        let axis = |p: &Dense| p.coefficient(1) / p.lead();
        let weights = match axis(bottom)? == axis(&conic.square)? {
            true => {
                let centre = axis(bottom)? * ratio(-1, 2);
                vec![
                    (conic.square.lead() / bottom.lead())?,
                    (conic.square.at(&centre) / bottom.at(&centre))?,
                ]
            }
            false => roots(&pencil, self.branch)?.into_iter().map(|root| root.re).collect(),
        };
        let mut pairs = Vec::new();
        for weight in weights {
            let square = member(&weight);
            let (line, multiple) = match self.is_zero(&square.coefficient(2))? {
                true => (Dense::one(), square.coefficient(0)),
                false => (square.derivative().monic()?, square.lead()),
            };
            let slope = &(&line.derivative() * &conic.square)
                - &(&line * &conic.square.derivative()).scaled(&ratio(1, 2));
            let integral = self.over_difference(
                &line.at(&conic.variable),
                &multiple,
                &(bottom.at(&conic.variable) * &weight),
                conic,
            )?;
            pairs.push((slope, integral * weight));
        }
        let [(first, first_integral), (second, second_integral)] = &pairs[..] else {
            return Err(crate::calculus::dependence::unknown(
                "a pencil of quadratics is degenerate",
            ));
        };
        let cross = |a: &Dense, b: &Dense| {
            a.coefficient(0) * b.coefficient(1) - a.coefficient(1) * b.coefficient(0)
        };
        (cross(top, second) * first_integral + cross(first, top) * second_integral)
            / cross(first, second)
    }

    /// The integral of `u'/(1 - multiple*u^2)` for `u = line/y`. `norm` is `y^2 - multiple*line^2`.
    fn over_difference(
        &self,
        line: &Expr,
        multiple: &Expr,
        norm: &Expr,
        conic: &Conic,
    ) -> Result<Expr> {
        let (context, y) = (self.context(), &conic.root);
        if self.branch.sign(multiple)? == Ordering::Greater {
            let scale = any_root(multiple, 2, self.branch)?;
            let logs = self.log(&(y + &scale * line), conic.x)?
                - self.log(&(y - &scale * line), conic.x)?;
            return logs * ratio(1, 2) / scale;
        }
        let scale = any_root(&-multiple, 2, self.branch)?;
        // The forms other than `atan(scale*u)` have values where `y` is zero.
        let angle = if !line.depends_on(conic.x) {
            -(y / &scale)?.call(Atan, &context)?
        } else if conic.has_ends {
            (&scale * line / (y + self.sqrt(norm)?))?.call(Atan, &context)? * Expr::from(2)
        } else {
            (&scale * line / y)?.call(Atan, &context)?
        };
        angle / scale
    }

    /// By one of Euler's substitutions that is continuous wherever `y` is real.
    fn by_euler(&mut self, f: &Expr, conic: &Conic) -> Found {
        let (name, a, y) = (self.variable(), conic.square.lead(), &conic.root);
        let (t, two) = (Expr::from(name.clone()), Expr::from(2));
        let (value, variable, root) = if conic.opens_up {
            let scale = self.sqrt(&a)?;
            let variable = ((t.square() - conic.square.coefficient(0))
                / (&two * &scale * &t + conic.square.coefficient(1)))?;
            (y + &scale * &conic.variable, variable.clone(), &t - scale * variable)
        } else if conic.has_ends {
            let (scale, centre) = (self.sqrt(&-&a)?, (conic.square.coefficient(1) / (-&two * &a))?);
            let radius = (self.sqrt(&discriminant(&conic.square))? / (-two * a))?;
            let [sine, cosine] = crate::calculus::dependence::half_angle(&t)?;
            (
                ((&conic.variable - &centre) / (&radius + (y / &scale)?))?,
                centre + &radius * sine,
                scale * radius * cosine,
            )
        } else {
            return Ok(None);
        };
        let image = |kernel: &crate::symbolic::Kernel| {
            if kernel.as_symbol().is_some() { variable.clone() } else { root.clone() }
        };
        let g =
            f.replace_kernels(|kernel| Ok(kernel.depends_on(conic.x).then(|| image(kernel))))?;
        let Some(integral) = self.integrate(&(g * self.derivative(&variable, &name)?), &name)?
        else {
            return Ok(None);
        };
        self.back(&integral, &name, &value, conic.x, |_| None).map(Some)
    }
}
