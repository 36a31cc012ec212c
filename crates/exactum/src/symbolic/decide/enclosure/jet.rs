//! The first Taylor coefficients of a function, by automatic differentiation.

use std::cell::Cell;

use super::arithmetic::Arithmetic;
use crate::function::Function::{self, *};
use crate::function::Regularity;
use crate::limits;
use crate::number::Number;
use crate::ring::Rational;

/// Derivatives that name each other would otherwise be followed for ever.
const MOST_NESTED_FORMULAS: u32 = 2;

/// Series of at most `length` coefficients; those that a shorter one lacks are zero. With two or
/// more, balls prove that the function is analytic at every point of the constant one.
pub(super) struct Jets<A> {
    scalars: A,
    length: usize,
    nesting: Cell<u32>,
}

type Jet<A> = Vec<<A as Arithmetic>::Value>;

impl<A: Arithmetic> Jets<A> {
    pub(super) fn new(scalars: A, length: usize) -> Jets<A> {
        Jets { scalars, length, nesting: Cell::new(0) }
    }

    /// The variable, around `centre`.
    pub(super) fn variable(&self, centre: A::Value) -> Jet<A> {
        [centre, self.scalars.number(&Number::one())].into_iter().take(self.length).collect()
    }

    /// The sum of `a[j]*b[k - j]`.
    fn convolved(&self, a: &[A::Value], b: &[A::Value], k: usize) -> Option<A::Value> {
        let mut products = ((k + 1).saturating_sub(b.len())..a.len().min(k + 1))
            .map(|j| self.scalars.mul(&a[j], &b[k - j]));
        let first = products.next().unwrap_or_else(|| Some(self.scalars.number(&Number::zero())));
        products.try_fold(first?, |sum, product| self.scalars.add(&sum, &product?))
    }

    fn derivative(&self, u: &[A::Value]) -> Option<Jet<A>> {
        (1..u.len()).map(|k| self.scalars.scaled(&u[k], &(k as i64).into())).collect()
    }

    /// Coefficient `k` of an antiderivative of `slope*g`.
    fn integrated(&self, slope: &[A::Value], g: &[A::Value], k: usize) -> Option<A::Value> {
        self.scalars.scaled(&self.convolved(slope, g, k - 1)?, &Rational::new(1, k as i64))
    }

    /// The solution of `f' = slope*f`.
    fn growing(&self, start: A::Value, slope: &[A::Value]) -> Option<Jet<A>> {
        let mut f = vec![start];
        for k in 1..self.length {
            f.push(self.integrated(slope, &f, k)?);
        }
        Some(f)
    }

    fn quotient(&self, a: &[A::Value], b: &[A::Value]) -> Option<Jet<A>> {
        let (inverse, mut q) = (self.scalars.raised(&b[0], &(-1).into())?, Vec::new());
        for k in 0..self.length {
            let taken = self.scalars.scaled(&self.convolved(&q, b, k)?, &(-1).into())?;
            let left = a.get(k).map_or(Some(taken.clone()), |a| self.scalars.add(a, &taken))?;
            q.push(self.scalars.mul(&left, &inverse)?);
        }
        Some(q)
    }

    /// A sine and a cosine, of which the second has `sign` times the first for its derivative.
    fn pair(&self, both: [Function; 2], sign: i64, u: &[A::Value]) -> Option<[Jet<A>; 2]> {
        let (mut s, mut c) =
            (vec![self.scalars.call(both[0], &u[0])?], vec![self.scalars.call(both[1], &u[0])?]);
        let slope = self.derivative(u)?;
        for k in 1..self.length {
            s.push(self.integrated(&slope, &c, k)?);
            c.push(self.scalars.scaled(&self.integrated(&slope, &s, k)?, &sign.into())?);
        }
        Some([s, c])
    }

    /// By the derivative in its record. Where that names the function, each round gains a coefficient.
    fn by_record(&self, function: Function, u: &Jet<A>) -> Option<Jet<A>> {
        let record = function.record();
        let formula =
            record.derivative.filter(|_| matches!(record.regularity, Regularity::Analytic(..)))?;
        let is_implicit =
            formula.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == "f");
        let (mut f, slope) = (vec![self.scalars.call(function, &u[0])?], self.derivative(u)?);
        let mut g = Vec::new();
        for k in 1..self.length {
            if k == 1 || is_implicit {
                g = self.formula(formula, u, &f)?;
            }
            f.push(self.integrated(&slope, &g, k)?);
        }
        Some(f)
    }
}

impl<A: Arithmetic> Arithmetic for Jets<A> {
    type Value = Jet<A>;

    fn number(&self, number: &Number) -> Jet<A> {
        vec![self.scalars.number(number)]
    }

    fn add(&self, a: &Jet<A>, b: &Jet<A>) -> Option<Jet<A>> {
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let sum = |(k, a): (usize, &A::Value)| {
            short.get(k).map_or_else(|| Some(a.clone()), |b| self.scalars.add(a, b))
        };
        long.iter().enumerate().map(sum).collect()
    }

    fn mul(&self, a: &Jet<A>, b: &Jet<A>) -> Option<Jet<A>> {
        limits::tick(a.len());
        (0..self.length.min(a.len() + b.len() - 1)).map(|k| self.convolved(a, b, k)).collect()
    }

    fn raised(&self, base: &Jet<A>, exponent: &Rational) -> Option<Jet<A>> {
        if let Some(count) = exponent.to_i64().filter(|&count| count > 0) {
            return (0..count.ilog2()).rev().try_fold(base.clone(), |power, bit| {
                let square = self.mul(&power, &power)?;
                if count >> bit & 1 == 1 { self.mul(&square, base) } else { Some(square) }
            });
        }
        let start = self.scalars.raised(&base[0], exponent)?;
        if base.len() == 1 {
            return Some(vec![start]);
        } else if *exponent == Rational::from(-1) {
            return self.quotient(&self.number(&Number::one()), base);
        }
        self.growing(start, &self.scaled(&self.quotient(&self.derivative(base)?, base)?, exponent)?)
    }

    fn call(&self, function: Function, u: &Jet<A>) -> Option<Jet<A>> {
        let value = || self.scalars.call(function, &u[0]);
        match function {
            _ if u.len() == 1 => Some(vec![value()?]),
            Exp => self.growing(value()?, &self.derivative(u)?),
            Sin | Cos | Tan | Sinh | Cosh | Tanh => {
                let (both, sign) =
                    if function.is_hyperbolic() { ([Sinh, Cosh], 1) } else { ([Sin, Cos], -1) };
                let [s, c] = self.pair(both, sign, u)?;
                if both.contains(&function) {
                    Some(if function == both[0] { s } else { c })
                } else {
                    self.quotient(&s, &c)
                }
            }
            Abs | Sgn => {
                self.scalars.raised(&u[0], &(-1).into())?;
                let sign = vec![self.scalars.call(Sgn, &u[0])?];
                if function == Sgn { Some(sign) } else { self.mul(&sign, u) }
            }
            _ if self.nesting.get() > MOST_NESTED_FORMULAS => None,
            _ => {
                self.nesting.update(|depth| depth + 1);
                let f = self.by_record(function, u);
                self.nesting.update(|depth| depth - 1);
                f
            }
        }
    }
}
