//! An expression as a list of steps, each on the values of earlier ones.

use std::collections::BTreeMap;

use super::arithmetic::Arithmetic;
use crate::function::Function::{self, Abs, Exp, Log, Sgn};
use crate::limits;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::polynomial::{Monomial, Poly};
use crate::symbolic::{Context, Expr, Kernel, Kind, Operation, Signs, Symbol};

pub(super) enum Step {
    Symbol(usize),
    Number(Number),
    Add(usize, usize),
    Multiply(usize, usize),
    Raise(usize, Rational),
    Call(Function, usize),
}

/// Its value is that of the last step.
pub(super) struct Tape(pub(super) Vec<Step>);

impl Tape {
    /// `None` if it has a function that cannot be enclosed.
    pub(super) fn new(e: &Expr, symbols: &[Symbol], known: &Context) -> Option<Tape> {
        let mut writer = Writer { steps: Vec::new(), kernels: BTreeMap::new(), symbols, known };
        let last = writer.expr(e)?;
        writer.steps.truncate(last + 1);
        Some(Tape(writer.steps))
    }

    /// The value of every step.
    pub(super) fn values<A: Arithmetic>(
        &self,
        reals: &A,
        at: &[A::Value],
    ) -> Option<Vec<A::Value>> {
        let mut values: Vec<A::Value> = Vec::with_capacity(self.0.len());
        for step in &self.0 {
            values.push(step.value(reals, at, &values)?);
        }
        Some(values)
    }

    pub(super) fn value<A: Arithmetic>(&self, reals: &A, at: &[A::Value]) -> Option<A::Value> {
        self.values(reals, at)?.pop()
    }

    /// About the cost of one evaluation, in additions.
    pub(super) fn weight(&self) -> u64 {
        let weight = |step: &Step| match step {
            Step::Call(function, _) if function.record().is_special => 500,
            Step::Call(..) => 40,
            Step::Raise(_, exponent) if !exponent.is_integer() => 40,
            Step::Raise(..) => 3,
            _ => 1,
        };
        self.0.iter().map(weight).sum()
    }
}

impl Step {
    pub(super) fn value<A: Arithmetic>(
        &self,
        reals: &A,
        at: &[A::Value],
        earlier: &[A::Value],
    ) -> Option<A::Value> {
        match self {
            Step::Symbol(k) => Some(at[*k].clone()),
            Step::Number(number) => Some(reals.number(number)),
            Step::Add(a, b) => reals.add(&earlier[*a], &earlier[*b]),
            Step::Multiply(a, b) => reals.mul(&earlier[*a], &earlier[*b]),
            Step::Raise(base, exponent) => reals.raised(&earlier[*base], exponent),
            Step::Call(function, x) => reals.call(*function, &earlier[*x]),
        }
    }
}

struct Writer<'a> {
    steps: Vec<Step>,
    /// The places of the powers of kernels.
    kernels: BTreeMap<(Kernel, u32), usize>,
    symbols: &'a [Symbol],
    known: &'a Context,
}

impl Writer<'_> {
    fn push(&mut self, step: Step) -> usize {
        limits::tick(1);
        self.steps.push(step);
        self.steps.len() - 1
    }

    fn expr(&mut self, e: &Expr) -> Option<usize> {
        let top = self.polynomial(e.top())?;
        if e.is_polynomial() {
            return Some(top);
        }
        let bottom = self.polynomial(e.bottom())?;
        let inverse = self.push(Step::Raise(bottom, (-1).into()));
        Some(self.push(Step::Multiply(top, inverse)))
    }

    /// By Horner's rule in the commonest kernel, since each occurrence widens an enclosure.
    fn polynomial(&mut self, p: &Poly) -> Option<usize> {
        let mut counts: BTreeMap<&Kernel, usize> = BTreeMap::new();
        p.kernels().for_each(|kernel| *counts.entry(kernel).or_default() += 1);
        let Some((kernel, _)) = counts.into_iter().max_by_key(|(_, count)| *count) else {
            let number = p.as_constant().filter(|c| c.is_plainly_real() || c.is_real().is_true());
            return Some(self.push(Step::Number(number?.clone())));
        };
        let (inner, outer): (Vec<_>, Vec<_>) =
            p.terms().iter().cloned().partition(|(monomial, _)| monomial.exponent(kernel) > 0);
        let exponent = inner.iter().map(|(monomial, _)| monomial.exponent(kernel)).min()?;
        let cofactor = Poly::new(inner).over(&Monomial::new([(kernel.clone(), exponent)]));
        let mut value = self.power(kernel, exponent)?;
        if !cofactor.is_one() {
            let cofactor = limits::deeper(|| self.polynomial(&cofactor))?;
            value = self.push(Step::Multiply(value, cofactor));
        }
        if !outer.is_empty() {
            let rest = limits::deeper(|| self.polynomial(&Poly::new(outer)))?;
            value = self.push(Step::Add(value, rest));
        }
        Some(value)
    }

    fn power(&mut self, kernel: &Kernel, exponent: u32) -> Option<usize> {
        if let Some(place) = self.kernels.get(&(kernel.clone(), exponent)) {
            return Some(*place);
        }
        let place = match exponent {
            1 => limits::deeper(|| self.kernel(kernel))?,
            _ => {
                let base = self.power(kernel, 1)?;
                self.push(Step::Raise(base, i64::from(exponent).into()))
            }
        };
        Some(*self.kernels.entry((kernel.clone(), exponent)).or_insert(place))
    }

    fn kernel(&mut self, kernel: &Kernel) -> Option<usize> {
        let step = match (kernel.kind(), kernel.arguments()) {
            (Kind::Symbol(symbol), _) => {
                Step::Symbol(self.symbols.iter().position(|s| s == symbol)?)
            }
            (Kind::Call(function, u), _) => Step::Call(*function, self.expr(u)?),
            (Kind::Power([base, exponent]), _) => match exponent.as_rational() {
                Some(exponent) => Step::Raise(self.expr(base)?, exponent.clone()),
                None if self.known.proves(base, Signs::POSITIVE) => {
                    let (base, exponent) = (self.expr(base)?, self.expr(exponent)?);
                    let logarithm = self.push(Step::Call(Log, base));
                    Step::Call(Exp, self.push(Step::Multiply(logarithm, exponent)))
                }
                None => return None,
            },
            (Kind::Apply(Operation::Held, _), [held]) => return self.expr(held),
            (Kind::Apply(Operation::RealRoot, _), [u, degree]) => {
                let (u, degree) = (self.expr(u)?, degree.as_rational()?);
                let size = self.push(Step::Call(Abs, u));
                let root = self.push(Step::Raise(size, degree.recip()));
                Step::Multiply(root, self.push(Step::Call(Sgn, u)))
            }
            (Kind::Apply(..), _) => return None,
        };
        Some(self.push(step))
    }
}
