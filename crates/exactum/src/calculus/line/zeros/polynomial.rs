//! The roots of polynomials whose coefficients have parameters.

use std::cmp::Ordering;

use super::Zeros;
use crate::algebra::Dense;
use crate::calculus::line::{Line, unsolved};
use crate::calculus::roots::{centred, numeric, roots_of_cubic, unordered_roots};
use crate::function::Function;
use crate::ring::{Rational, word_gcd};
use crate::symbolic::{Expr, Operation};
use crate::{Result, limits};

fn part(e: &Expr, numerator: i64, denominator: i64) -> Expr {
    e.scaled(&Rational::new(numerator, denominator).into())
}

fn too_high() -> crate::Error {
    unsolved("a polynomial with parameters has a factor whose roots have no formula here")
}

impl Line<'_> {
    /// Without the leading coefficients that are zero on this branch.
    pub(in crate::calculus::line) fn trimmed(&self, coefficients: Vec<Expr>) -> Result<Vec<Expr>> {
        Ok(Dense::new(coefficients).trimmed(&mut { self.branch })?.into_coefficients())
    }

    /// For a polynomial in the unknown, which is factored first.
    pub(in crate::calculus) fn roots_of_factors(&self, polynomial: &Expr) -> Result<Zeros> {
        let factors = polynomial.factors();
        let factors =
            factors.powers.into_iter().map(|(factor, _)| factor).chain([factors.constant.into()]);
        Zeros::of_all(factors.map(|factor| self.roots_of(&factor)))
    }

    /// For a polynomial in the unknown.
    pub(super) fn roots_of(&self, polynomial: &Expr) -> Result<Zeros> {
        if let Some(points) = self.roots.borrow().get(polynomial) {
            return Ok(Zeros { points: points.clone(), may_vanish: false });
        }
        let coefficients = polynomial.coefficients_in(&self.x).ok_or_else(too_high)?;
        let is_real = self.are_real(&coefficients)?;
        let Some(points) = self.real_roots(coefficients)? else { return Ok(Zeros::everywhere()) };
        if is_real {
            self.roots.borrow_mut().insert(polynomial.clone(), points.clone());
        }
        Ok(Zeros { points, may_vanish: false })
    }

    pub(in crate::calculus::line) fn are_real(&self, coefficients: &[Expr]) -> Result<bool> {
        coefficients.iter().try_fold(true, |real, c| Ok(real && self.is_real(c)?))
    }

    /// Rising, or `None` for the zero polynomial. If it is not real, they may be too many.
    pub(super) fn real_roots(&self, coefficients: Vec<Expr>) -> Result<Option<Vec<Expr>>> {
        if !self.are_real(&coefficients)? {
            let part = |function| {
                coefficients
                    .iter()
                    .map(|c| c.call(function, &self.context()))
                    .collect::<Result<Vec<_>>>()
            };
            let (re, im) = (Dense::new(part(Function::Re)?), Dense::new(part(Function::Im)?));
            return self.real_roots(re.gcd(&im, &mut { self.branch })?.into_coefficients());
        }
        let coefficients = self.trimmed(coefficients)?;
        let coefficients =
            coefficients.iter().map(|c| self.branch.refined(c)).collect::<Result<Vec<_>>>()?;
        if coefficients.is_empty() { Ok(None) } else { self.by_formulas(&coefficients).map(Some) }
    }

    /// The complex roots too, in no order.
    pub(super) fn all_roots(&self, coefficients: Vec<Expr>) -> Result<Option<Vec<Expr>>> {
        let coefficients = self.trimmed(coefficients)?;
        if coefficients.is_empty() {
            return Ok(None);
        }
        let roots = unordered_roots(coefficients, self.branch)?;
        Ok(Some(roots.into_iter().map(|(root, _)| root).collect()))
    }

    /// For real coefficients, of which the last is not zero.
    fn by_formulas(&self, coefficients: &[Expr]) -> Result<Vec<Expr>> {
        let exponents = coefficients.iter().zip(0..).filter(|(c, _)| !c.is_zero());
        let step = exponents.fold(0, |step, (_, exponent)| word_gcd(step, exponent));
        let is_too_high = step > 1 && coefficients.len() as u64 > limits::degree();
        if let Some(polynomial) = numeric(coefficients).filter(|_| !is_too_high) {
            return Ok(polynomial.real_roots()?.into_iter().map(|(root, _)| root.into()).collect());
        }
        match coefficients {
            [] | [_] => Ok(Vec::new()),
            [constant, slope] => Ok(vec![(-constant / slope)?]),
            [constant, ..] if constant.is_zero() => {
                let zeros = coefficients.iter().take_while(|c| c.is_zero()).count();
                self.sorted(
                    self.by_formulas(&coefficients[zeros..])?.into_iter().chain([Expr::zero()]),
                )
            }
            [c, b, a] => self.quadratic(a, b, c),
            _ if step > 1 => {
                let powers = self.by_formulas(
                    &coefficients.iter().step_by(step as usize).cloned().collect::<Vec<_>>(),
                )?;
                self.roots_of_powers(powers, step as i64)
            }
            // After a reduction these roots would have to be tested, which is past the decision procedures.
            [_, _, _, _] if self.depth.get() <= 1 => self.cubic(coefficients),
            [_, _, _, _, _] | [_, _, _, _, _, _, _]
                if self.count_real_roots(coefficients)? == 0 =>
            {
                Ok(Vec::new())
            }
            _ => Err(too_high()),
        }
    }

    /// By Sturm's theorem, for real coefficients of which the last is not zero.
    fn count_real_roots(&self, coefficients: &[Expr]) -> Result<i64> {
        let mut a = Dense::new(coefficients.to_vec());
        let (mut b, mut count) = (a.derivative(), 0);
        while let (Some(first), Some(second)) = (a.leading(), b.leading()) {
            // Neighbours whose degrees differ by an even number look alike at both ends of the line.
            if (a.coefficients().len() + b.coefficients().len()) % 2 == 1 {
                count += self.branch.sign(first)? as i64 * self.branch.sign(second)? as i64;
            }
            let rest = Dense::new(self.trimmed(a.div_rem(&b)?.1.into_coefficients())?);
            (a, b) = (b, -&rest);
        }
        Ok(count)
    }

    fn quadratic(&self, a: &Expr, b: &Expr, c: &Expr) -> Result<Vec<Expr>> {
        let discriminant = b.square() - part(&(a * c), 4, 1);
        let root = |radical: Expr| (radical - b) / part(a, 2, 1);
        Ok(match self.branch.sign(&discriminant)? {
            Ordering::Less => Vec::new(),
            Ordering::Equal => vec![root(Expr::zero())?],
            Ordering::Greater => {
                let side = self.branch.sign(a)? as i64;
                let radical = part(&discriminant.sqrt(&self.context())?, side, 1);
                vec![root(-&radical)?, root(radical)?]
            }
        })
    }

    /// The real numbers whose `n`th powers are among the rising `powers`.
    fn roots_of_powers(&self, powers: Vec<Expr>, n: i64) -> Result<Vec<Expr>> {
        let mut roots = Vec::new();
        for power in powers {
            let sign = if n % 2 == 1 { None } else { Some(self.branch.sign(&power)?) };
            match sign {
                None => roots.push(self.real_root(power, n)?),
                Some(Ordering::Less) => {}
                Some(Ordering::Equal) => roots.push(Expr::zero()),
                Some(Ordering::Greater) => {
                    let root = power.pow(&Rational::new(1, n).into(), &self.context())?;
                    roots.insert(0, -&root);
                    roots.push(root);
                }
            }
        }
        Ok(roots)
    }

    fn real_root(&self, radicand: Expr, n: i64) -> Result<Expr> {
        Expr::apply(&Operation::RealRoot, &[radicand, n.into()], &self.context())
    }

    /// For a cubic: the formulas if its roots are distinct, and otherwise they are rational.
    fn cubic(&self, coefficients: &[Expr]) -> Result<Vec<Expr>> {
        let (centre, centred) = centred(&Dense::new(coefficients.to_vec()))?;
        let [q, p] = [0, 1].map(|degree| centred.coefficient(degree));
        let shifted = if !self.branch.is_zero(&(part(&p.powi(3)?, 4, 27) + q.square()))? {
            let roots = roots_of_cubic(&centred, self.branch)?;
            roots.into_iter().filter(|root| root.im.is_none()).map(|root| root.re).collect()
        } else if self.branch.is_zero(&p)? {
            vec![Expr::zero()]
        } else {
            let simple = part(&(&q / &p)?, 3, 1);
            self.sorted([part(&simple, -1, 2), simple])?
        };
        Ok(shifted.into_iter().map(|root| root + &centre).collect())
    }
}
