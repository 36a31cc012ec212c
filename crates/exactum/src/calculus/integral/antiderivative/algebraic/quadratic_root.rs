//! Rational functions of the variable and of the square root `y` of a quadratic polynomial.

use std::cmp::Ordering;

use super::{Found, Integrator, Substitution};
use crate::Result;
use crate::calculus::dense::Dense;
use crate::calculus::dependence::{all_functions_of, functions_of, half_angle, ratio};
use crate::calculus::roots::{any_root, discriminant, roots};
use crate::function::Function::{Asin, Asinh, Atan, Atanh};
use crate::symbolic::{Expr, Kernel, Signs, Symbol};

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
    /// `None` unless the kernel is the square root of a quadratic that is no square.
    fn conic<'a>(&self, kernel: &Kernel, x: &'a Symbol) -> Result<Option<Conic<'a>>> {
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
        let (variable, root) = (x.clone().into(), kernel.clone().into());
        Ok(Some(Conic { x, variable, root, square, opens_up, has_ends }))
    }

    /// For such a root among other functions, or inside them.
    pub(in super::super) fn by_nested_conic(&mut self, f: &Expr, x: &Symbol) -> Found {
        let functions = all_functions_of(f, x);
        let inner = Expr::all_kernels_of(functions.iter().flat_map(Kernel::arguments));
        for kernel in functions.iter().filter(|kernel| inner.contains(kernel)) {
            if let Some(conic) = self.conic(kernel, x)? {
                return self.by_euler(f, &conic);
            }
        }
        Ok(None)
    }

    pub(in super::super) fn quadratic_root(&mut self, f: &Expr, x: &Symbol) -> Found {
        let [kernel] = &functions_of(f, x)[..] else { return Ok(None) };
        let Some(conic) = self.conic(kernel, x)? else { return Ok(None) };
        let base = &kernel.arguments()[0];
        let Some(parts) = Dense::in_kernel(f, kernel)? else { return self.by_euler(f, &conic) };
        let over_root = parts.coefficient(1) * base;
        let growth = (conic.slope() * ratio(-1, 2) / base)?;
        let Some(reduction) = self.reduce(&over_root, &growth, x)? else { return Ok(None) };
        let mut sum =
            (reduction.integrated / &conic.root)? + self.rational(&parts.coefficient(0), x)?;
        if !reduction.polynomial.is_zero() {
            sum = sum + reduction.polynomial.lead() * self.over_root(&conic)?;
        }
        let is_centred = |p: &Dense| {
            f.symbols().len() == 1
                && p.coefficient(1) * conic.square.lead() == conic.square.coefficient(1) * p.lead()
        };
        // Two poles that mirror each other in the axis give one function, not two.
        let (mut pending, mut fractions) = (reduction.fractions, Vec::new());
        while let Some((top, bottom)) = pending.pop() {
            let mirrors = |(_, other): &(Dense, Dense)| {
                bottom.written_degree() == 1
                    && other.written_degree() == 1
                    && is_centred(&(&bottom * other))
            };
            fractions.push(match pending.iter().position(mirrors).map(|k| pending.remove(k)) {
                Some((own, other)) => (&(&top * &other) + &(&own * &bottom), &bottom * &other),
                None => (top, bottom),
            });
        }
        for (top, bottom) in &fractions {
            let integral = match bottom.written_degree() {
                2 if is_centred(bottom) || self.branch.sign(&discriminant(bottom))?.is_lt() => {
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
        let scale = self.sqrt(&if conic.opens_up { a.clone() } else { -&a })?;
        let value = match (conic.opens_up, conic.has_ends) {
            (true, true) => {
                (Expr::from(2) * &scale * &conic.root / conic.slope())?.call(Atanh, &context)?
            }
            // `y` is nowhere real, and its quotient with the real root is `i` or `-i`.
            (false, false) => {
                let (square, root) = (-&conic.square, self.sqrt(&-conic.root.square())?);
                let real = Conic {
                    square,
                    root,
                    opens_up: true,
                    variable: conic.variable.clone(),
                    ..*conic
                };
                return self.over_root(&real)? * real.root / &conic.root;
            }
            (opens_up, has_ends) => {
                // The derivative of either is that of its argument `u` over `sqrt(1 ± u^2)`, and
                // `1 ± u^2` is `y^2` times the positive `-4*a/d`, which may leave any root.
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

    /// The integral of `top/(bottom*y)` for a quadratic `bottom` with no real root, or with the axis of `y`.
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
            let shift = (conic.square.coefficient(1) / (&two * &scale))?;
            let line = ((&t - ((conic.square.coefficient(0) - shift.square()) / &t)?) / &two)?;
            (y + &scale * &conic.variable + &shift, ((&line - shift) / scale)?, &t - line)
        } else if conic.has_ends {
            let (scale, centre) = (self.sqrt(&-&a)?, (conic.square.coefficient(1) / (-&two * &a))?);
            let radius = (self.sqrt(&discriminant(&conic.square))? / (-two * a))?;
            let [sine, cosine] = half_angle(&t)?;
            (
                ((&conic.variable - &centre) / (&radius + (y / &scale)?))?,
                centre + &radius * sine,
                scale * radius * cosine,
            )
        } else {
            return Ok(None);
        };
        let mut substitution = Substitution::new(&name, value)
            .with_image(&conic.variable, variable)
            .with_image(y, root);
        if !conic.has_ends {
            substitution.signs = Signs::POSITIVE;
        }
        self.substituted(f, conic.x, &substitution)
    }
}
