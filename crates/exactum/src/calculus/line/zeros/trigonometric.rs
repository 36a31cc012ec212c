//! The zeros, on a bounded cell, of polynomials in sines and cosines, and of sums of angles.

use super::Zeros;
use super::exponential::no_closed_form;
use crate::Result;
use crate::calculus::Limit;
use crate::calculus::dependence::angle_of;
use crate::calculus::line::Cell;
use crate::calculus::line::ends::limit_of_continuous;
use crate::calculus::line::unsolved;
use crate::effort::EXPANDED_POWER;
use crate::function::Function::{self, *};
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::{Condition, Expr, Kernel, Kind, Signs, Symbol, common_measure};

/// The most times that a function may pass equally spaced levels on one cell.
const MOST_LEVELS: i64 = 10_000;

fn turns(count: i64) -> Number {
    Number::pi() * Number::from(count)
}

/// `(cos + i*sin)^n` as its two parts.
fn multiple_angle(cosine: &Expr, sine: &Expr, n: i64) -> [Expr; 2] {
    let sine = if n < 0 { -sine } else { sine.clone() };
    (0..n.abs()).fold([Expr::one(), Expr::zero()], |[c, s], _| {
        [&c * cosine - &s * &sine, s * cosine + c * &sine]
    })
}

/// `A` and `B` in `e = A + B*first`, where `first^2` is `square`.
fn reduced(e: &Expr, first: &Symbol, square: &Expr) -> [Expr; 2] {
    let coefficients = e.coefficients_in(first).unwrap_or_default();
    [0, 1].map(|start| {
        Expr::from_coefficients(coefficients.iter().skip(start).step_by(2).cloned(), square)
    })
}

impl Cell<'_> {
    /// Where the real `w` is `start` plus a multiple of `step`. A `start` with parameters is within
    /// two steps of 0.
    pub(in crate::calculus::line) fn crossings(
        &self,
        w: &Expr,
        start: &Expr,
        step: &Number,
    ) -> Result<Zeros> {
        let (line, context) = (self.line, self.line.context());
        let endless =
            || unsolved("a function of the unknown repeats or jumps too often on its range");
        let mut values = Vec::new();
        for (side, approach) in self.range.approaches().iter().enumerate() {
            values.push(match &self.hull[side] {
                // Only a polynomial is known to be smooth beyond the cell.
                Some(end) if line.linear(w).is_some() => {
                    w.at(&line.x, &end.clone().into(), &context)?
                }
                None if line.linear(w).is_some()
                    && [&self.range.low, &self.range.high][side].is_none() =>
                {
                    return if line.branch.is_zero(&w.derivative(&line.x, &context)?)? {
                        Ok(Zeros::everywhere())
                    } else {
                        Err(endless())
                    };
                }
                _ => match limit_of_continuous(w, &line.x, approach, line.branch)? {
                    Limit::Finite(value) => value,
                    _ => return Err(endless()),
                },
            });
        }
        // A smooth function is extreme at an end or at a turning point.
        for point in self.inside(self.zeros(&w.derivative(&line.x, &context)?)?.points)? {
            values.push(w.at(&line.x, &point, &context)?);
        }
        let mut levels = Vec::new();
        for value in values {
            let offset = value - Expr::from(start.as_constant().cloned().unwrap_or_default());
            levels.extend(self.floors(&offset.scaled(&step.recip()?))?.ok_or_else(endless)?);
        }
        let margin = Rational::from(if start.as_constant().is_some() { 0 } else { 2 });
        let first = levels.iter().min().ok_or_else(endless)? - &margin;
        let count = (levels.iter().max().ok_or_else(endless)? + &margin - &first).to_i64();
        let count = count.filter(|&count| count <= MOST_LEVELS).ok_or_else(endless)?;
        let level = |k: i64| start + Expr::from(step.scaled(&(&first + Rational::from(k))));
        Zeros::of_all((0..=count).map(|k| self.zeros(&(w - level(k)))))
    }

    /// The least and the greatest that the floor of a real constant may be. With parameters, only
    /// small bounds are looked for.
    fn floors(&self, e: &Expr) -> Result<Option<[Rational; 2]>> {
        if let Some(constant) = e.as_constant() {
            return Ok(constant.floor()?.to_rational().map(|floor| [floor.clone(), floor]));
        }
        let branch = self.line.branch;
        let above = |e: &Expr| -> Result<Option<i64>> {
            let is_above = |k: i64| Condition::sign(&(Expr::from(k) - e), Signs::POSITIVE);
            let proved = [0, 1, 2, 4, 16]
                .into_iter()
                .find(|&k| branch.context().decide(&is_above(k)).is_true());
            Ok(if proved.is_some() { proved } else { branch.holds(&is_above(1))?.then_some(1) })
        };
        let Some(below) = above(&-e)? else { return Ok(None) };
        Ok(above(e)?.map(|above| [(-below).into(), (above - 1).into()]))
    }

    /// Where `sin`, `cos` or `tan` of the real `w` has a real value.
    fn angles_with(&self, function: Function, w: &Expr, value: &Expr) -> Result<Zeros> {
        let in_range = Condition::sign(&(value.square() - Expr::one()), Signs::NONPOSITIVE);
        if function != Tan && !self.line.branch.holds(&in_range)? {
            return Ok(Zeros::default());
        }
        let inverse = match function {
            Sin => Asin,
            Cos => Acos,
            _ => Atan,
        };
        let angle = value.call(inverse, &self.line.context())?;
        let share =
            angle.as_constant().and_then(|angle| (angle / Number::pi()).ok()?.to_rational());
        let angle = share.map_or(angle, |share| Number::pi().scaled(&share).into());
        let other = match function {
            Sin => Expr::from(turns(1)) - &angle,
            Cos => -&angle,
            _ => Expr::from(turns(1)) + &angle,
        };
        Zeros::of_all([angle, other].iter().map(|start| self.crossings(w, start, &turns(2))))
    }

    /// For an expression whose kernels with the unknown are all sines, cosines and tangents.
    pub(super) fn zeros_of_circular(&self, e: &Expr) -> Result<Zeros> {
        let (line, context) = (self.line, self.line.context());
        let kernels = line.varying(e);
        for kernel in &kernels {
            if !self.is_real_kernel(kernel)? {
                return Err(unsolved("an angle is not real"));
            }
        }
        if let [kernel] = &kernels[..]
            && let Kind::Call(function, w) = kernel.kind()
        {
            let coefficients = e.coefficients_of(kernel).unwrap_or_default();
            return self.zeros_by_values(coefficients, true, |value| {
                self.angles_with(*function, w, &value)
            });
        }
        let moving = |angle: &Expr| {
            angle.summands().into_iter().filter(|term| term.depends_on(&line.x)).sum()
        };
        let angles: Vec<Expr> = kernels.iter().filter_map(angle_of).map(moving).collect();
        let is_low = |(_, multiples): &(Expr, Vec<i64>)| {
            multiples.iter().all(|n| n.unsigned_abs() <= EXPANDED_POWER)
        };
        let (w, multiples) = common_measure(&angles).filter(is_low).ok_or_else(no_closed_form)?;
        let (c, s) = (Symbol::fresh("cos"), Symbol::fresh("sin"));
        let (cosine, sine) = (Expr::from(c.clone()), Expr::from(s.clone()));
        let expanded = e.replace_kernels(|kernel| {
            let (Some(k), Kind::Call(function, angle)) =
                (kernels.iter().position(|other| other == kernel), kernel.kind())
            else {
                return Ok(None);
            };
            let [a, b] = multiple_angle(&cosine, &sine, multiples[k]);
            let phase = angle - &angles[k];
            let (p, q) = (phase.call(Cos, &context)?, phase.call(Sin, &context)?);
            let (across, up) = (&a * &p - &b * &q, a * q + b * p);
            Ok(Some(match function {
                Sin => up,
                Cos => across,
                _ => (up / across)?,
            }))
        })?;
        let factors = expanded.numerator().factors();
        let factors =
            factors.powers.into_iter().map(|(factor, _)| factor).chain([factors.constant.into()]);
        Zeros::of_all(factors.map(|factor| self.zeros_on_circle(&factor, &w, &c, &s)))
    }

    /// For a polynomial in the cosine `c` and the sine `s` of `w`.
    fn zeros_on_circle(&self, e: &Expr, w: &Expr, c: &Symbol, s: &Symbol) -> Result<Zeros> {
        let by = |function, polynomial: &Expr, symbol: &Symbol| {
            let coefficients = polynomial.coefficients_in(symbol).unwrap_or_default();
            self.zeros_by_values(coefficients, true, |value| self.angles_with(function, w, &value))
        };
        let complement = |symbol: &Symbol| Expr::one() - Expr::from(symbol.clone()).square();
        let ([a, b], [even, odd]) = (reduced(e, c, &complement(s)), reduced(e, s, &complement(c)));
        if b.is_zero() {
            return by(Sin, &a, s);
        } else if odd.is_zero() {
            return by(Cos, &even, c);
        }
        let kernels = [c, s].map(|symbol| Kernel::from(symbol.clone()));
        let degrees = e
            .terms()
            .iter()
            .map(|(monomial, _)| kernels.iter().map(|k| monomial.exponent(k)).sum::<u32>());
        if degrees.clone().min() == degrees.max() {
            // A homogeneous polynomial is one in the tangent, but where the cosine is zero.
            let in_tangent = e.at(c, &Expr::one(), &self.line.context())?;
            return Zeros::of_all([
                by(Tan, &in_tangent, s),
                self.angles_with(Cos, w, &Expr::zero()),
            ]);
        }
        by(Sin, &(a.square() - complement(s) * b.square()), s)
    }

    /// A sum of multiples of `asin`, `acos` and `atan` is zero only where its sine is, which is algebraic.
    pub(super) fn zeros_of_angles(&self, e: &Expr) -> Result<Zeros> {
        let context = self.line.context();
        let kernels = self.line.varying(e);
        let (factors, constant) =
            self.line.linear_combination(e, &kernels).ok_or_else(no_closed_form)?;
        let is_low = |(unit, multiples): &(Expr, Vec<i64>)| {
            unit.as_constant().is_some() && multiples.iter().all(|n| n.abs() <= 8)
        };
        let (unit, multiples) =
            common_measure(&factors).filter(is_low).ok_or_else(no_closed_form)?;
        let phase = (constant / unit)?;
        let [mut cosine, mut sine] = [phase.call(Cos, &context)?, phase.call(Sin, &context)?];
        for (kernel, multiple) in kernels.iter().zip(multiples) {
            let other_leg = |u: &Expr| (Expr::one() - u.square()).sqrt(&context);
            // A positive multiple of a direction serves as well.
            let [c, s] = match kernel.kind() {
                Kind::Call(Asin, u) => multiple_angle(&other_leg(u)?, u, multiple),
                Kind::Call(Acos, u) => multiple_angle(u, &other_leg(u)?, multiple),
                Kind::Call(Atan, u) => multiple_angle(&Expr::one(), u, multiple),
                _ => return Err(no_closed_form()),
            };
            [cosine, sine] = [&cosine * &c - &sine * &s, sine * c + cosine * s];
        }
        // Where the sine is zero throughout, the sum is constant.
        self.zeros(&self.smooth(&sine).ok().flatten().ok_or_else(no_closed_form)?)
    }
}
