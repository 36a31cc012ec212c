//! Truncated series in one level, with real exponents and germs as coefficients.

use std::cmp::Ordering;

use super::Germs;
use crate::symbolic::Expr;
use crate::{Result, limits};

/// An exponent and its coefficient, which may be zero without being written so.
pub(super) type Term = (Expr, Expr);

#[derive(Clone, Default)]
pub(super) struct Series {
    /// By rising exponent.
    pub(super) terms: Vec<Term>,
    /// The exponent of the first term that is left out, or `None` if the series is exact.
    pub(super) rest: Option<Expr>,
}

impl Series {
    pub(super) fn term(exponent: Expr, coefficient: Expr) -> Series {
        let terms = if coefficient.is_zero() { Vec::new() } else { vec![(exponent, coefficient)] };
        Series { terms, rest: None }
    }

    pub(super) fn constant(coefficient: Expr) -> Series {
        Series::term(Expr::zero(), coefficient)
    }

    /// No exponent is lower. `None` for zero.
    pub(super) fn lowest(&self) -> Option<&Expr> {
        self.terms.first().map(|(exponent, _)| exponent).or(self.rest.as_ref())
    }

    pub(super) fn times_term(&self, shift: &Expr, factor: &Expr) -> Series {
        if factor.is_zero() {
            return Series::default();
        }
        limits::tick(self.terms.len());
        let terms = self.terms.iter().map(|(exponent, c)| (exponent + shift, c * factor)).collect();
        Series { terms, rest: self.rest.as_ref().map(|rest| rest + shift) }
    }
}

/// Things gathered by exponent, of which only the lowest few below `rest` are kept.
struct Gathered<T> {
    groups: Vec<(Expr, Vec<T>)>,
    rest: Option<Expr>,
    most: usize,
}

impl<T> Gathered<T> {
    /// Says whether the exponent was low enough.
    fn put(&mut self, germs: &Germs, exponent: Expr, item: T) -> Result<bool> {
        limits::tick(1);
        if !germs.is_below(&exponent, self.rest.as_ref())? {
            return Ok(false);
        }
        let (mut low, mut high) = (0, self.groups.len());
        while low < high {
            let middle = low.midpoint(high);
            match germs.compare(&exponent, &self.groups[middle].0)? {
                Ordering::Less => high = middle,
                Ordering::Greater => low = middle + 1,
                Ordering::Equal => {
                    self.groups[middle].1.push(item);
                    return Ok(true);
                }
            }
        }
        self.groups.insert(low, (exponent, vec![item]));
        if self.groups.len() > self.most {
            self.rest = self.groups.pop().map(|(exponent, _)| exponent);
        }
        Ok(true)
    }

    /// The first `length` sums that are not written as zero.
    fn summed(self, length: usize, value: impl Fn(T) -> Expr) -> Series {
        let mut terms = Vec::new();
        for (exponent, items) in self.groups {
            if terms.len() == length {
                return Series { terms, rest: Some(exponent) };
            }
            let sum: Expr = items.into_iter().map(&value).sum();
            terms.extend((!sum.is_zero()).then_some((exponent, sum)));
        }
        Series { terms, rest: self.rest }
    }
}

/// Each operation keeps at most `length` terms.
impl Germs<'_> {
    /// `None` is above every exponent.
    pub(super) fn is_below(&self, exponent: &Expr, bound: Option<&Expr>) -> Result<bool> {
        bound.map_or(Ok(true), |bound| Ok(self.compare(exponent, bound)?.is_lt()))
    }

    fn least(&self, exponents: impl IntoIterator<Item = Option<Expr>>) -> Result<Option<Expr>> {
        let mut least = None;
        for exponent in exponents.into_iter().flatten() {
            if self.is_below(&exponent, least.as_ref())? {
                least = Some(exponent);
            }
        }
        Ok(least)
    }

    pub(super) fn add_series(&self, summands: Vec<Series>, length: usize) -> Result<Series> {
        let rest = self.least(summands.iter().map(|series| series.rest.clone()))?;
        let mut sum = Gathered { groups: Vec::new(), rest, most: usize::MAX };
        for (exponent, coefficient) in summands.into_iter().flat_map(|series| series.terms) {
            sum.put(self, exponent, coefficient)?;
        }
        Ok(sum.summed(length, |coefficient| coefficient))
    }

    pub(super) fn multiply_series(&self, a: &Series, b: &Series, length: usize) -> Result<Series> {
        self.multiply_below(a, b, None, length)
    }

    fn multiply_below(
        &self,
        a: &Series,
        b: &Series,
        bound: Option<Expr>,
        length: usize,
    ) -> Result<Series> {
        let error = |a: &Series, b: &Series| Some(a.rest.as_ref()? + b.lowest()?);
        let rest = self.least([error(a, b), error(b, a), bound])?;
        let mut product = Gathered { groups: Vec::new(), rest, most: length };
        for (left, c) in &a.terms {
            for (right, d) in &b.terms {
                if !product.put(self, left + right, (c, d))? {
                    break;
                }
            }
        }
        Ok(product.summed(length, |(c, d)| c * d))
    }

    pub(super) fn raise_series(&self, base: &Series, count: u32, length: usize) -> Result<Series> {
        let mut power = base.clone();
        for bit in (0..count.ilog2()).rev() {
            power = self.multiply_series(&power, &power, length)?;
            if count >> bit & 1 == 1 {
                power = self.multiply_series(&power, base, length)?;
            }
        }
        Ok(power)
    }

    /// Long division by `first + others`, where the coefficient of `first` is steady.
    pub(super) fn divide_series(
        &self,
        mut remainder: Series,
        (shift, divisor): &Term,
        others: &Series,
        length: usize,
    ) -> Result<Series> {
        let mut terms = Vec::new();
        while terms.len() < length && !remainder.terms.is_empty() {
            let (exponent, coefficient) = remainder.terms.remove(0);
            let (exponent, coefficient) = (exponent - shift, (coefficient / divisor)?);
            let multiple = others.times_term(&exponent, &-&coefficient);
            remainder = self.add_series(vec![remainder, multiple], length - terms.len())?;
            terms.push((exponent, coefficient));
        }
        Ok(Series { terms, rest: remainder.lowest().map(|lowest| lowest - shift) })
    }

    /// The power series that begins with these coefficients, at a series with positive exponents.
    pub(super) fn compose_series(
        &self,
        coefficients: &[Expr],
        small: &Series,
        length: usize,
    ) -> Result<Series> {
        let rest = small.lowest().map(|lowest| lowest * Expr::from(coefficients.len() as i64));
        let mut summands = vec![Series { terms: Vec::new(), rest: rest.clone() }];
        let mut power = Series::constant(Expr::one());
        for (index, coefficient) in coefficients.iter().enumerate() {
            if index > 0 {
                power = self.multiply_below(&power, small, rest.clone(), length)?;
            }
            summands.push(power.times_term(&Expr::zero(), coefficient));
        }
        self.add_series(summands, length)
    }
}
