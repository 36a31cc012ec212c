//! Sums that are hypergeometric functions with a name, such as the series of `exp` or the binomial.
//!
//! A known series gives others: its derivative raises every parameter by one, and the operator
//! `z*d/dz` multiplies the terms by the index, which raises an upper or lowers a lower parameter.

use super::Summation;
use super::hypergeometric::Hypergeometric;
use crate::calculus::dense::Dense;
use crate::calculus::gamma::{rising, whole_gap};
use crate::calculus::line::ends::value_at;
use crate::calculus::{factorial, member, pi, ratio};
use crate::function::Family;
use crate::function::Function::{self, *};
use crate::symbolic::{Context, Expr, Kind, Signs, Symbol};
use crate::{Result, limits};

/// Protects against long formulas, from terms added or taken away at an end and from derivatives.
const MOST_STEPS: i64 = 40;

/// The terms `polynomial(n)*z^n*product(gamma(n + upper))/product(gamma(n + lower))`, up to a factor.
#[derive(Clone)]
struct Pattern {
    polynomial: Dense,
    upper: Vec<Expr>,
    lower: Vec<Expr>,
}

/// A series with `n!` among its divisors, which `lower` leaves out.
struct Known {
    upper: Vec<Expr>,
    lower: Vec<Expr>,
    /// Its argument is `s` for 1, and else this power of `s` or the opposite of that.
    degree: i64,
    /// In `s`.
    sum: Expr,
}

fn rising_polynomial(start: &Expr, steps: i64) -> Dense {
    (0..steps).fold(Dense::one(), |product, step| {
        &product * &Dense::from_iter([start + Expr::from(step), Expr::one()])
    })
}

impl Pattern {
    /// Each upper parameter that exceeds a lower one by an integer leaves a polynomial.
    fn reduced(mut self) -> Pattern {
        loop {
            let pairs =
                (0..self.upper.len()).flat_map(|i| (0..self.lower.len()).map(move |j| (i, j)));
            let gap = |(i, j)| {
                Some((whole_gap(&self.upper[i], &self.lower[j]).filter(|gap| *gap >= 0)?, i, j))
            };
            let Some((gap, i, j)) = pairs.filter_map(gap).min() else { return self };
            self.upper.remove(i);
            self.polynomial = &self.polynomial * &rising_polynomial(&self.lower.remove(j), gap);
        }
    }

    /// In `n = k - origin`, and without the lower parameter 1 that stands for `n!`.
    fn from(&self, origin: &Expr) -> Pattern {
        let moved = |parameters: &[Expr]| parameters.iter().map(|p| p + origin).collect::<Vec<_>>();
        let polynomial = self.polynomial.composed(&Dense::from_iter([origin.clone(), Expr::one()]));
        let (mut upper, mut lower) = (moved(&self.upper), moved(&self.lower));
        match lower.iter().position(Expr::is_one) {
            Some(place) => drop(lower.remove(place)),
            None => upper.push(Expr::one()),
        }
        Pattern { polynomial, upper, lower }
    }

    /// How often to differentiate a known series, and the polynomial that then multiplies its terms.
    fn through(&self, known: &Known) -> Option<(i64, Dense)> {
        let gaps = |own: &[Expr], known: &[Expr]| {
            let mut left = own.to_vec();
            let mut gap = |parameter: &Expr| {
                let (gap, place) = left
                    .iter()
                    .enumerate()
                    .filter_map(|(j, own)| Some((whole_gap(own, parameter)?, j)))
                    .min()?;
                left.remove(place);
                Some(gap)
            };
            (own.len() == known.len())
                .then(|| known.iter().map(&mut gap).collect::<Option<Vec<_>>>())?
        };
        let (above, below) = (gaps(&self.upper, &known.upper)?, gaps(&self.lower, &known.lower)?);
        let order = below.iter().copied().fold(0, i64::max);
        let mut polynomial = self.polynomial.clone();
        for (parameter, gap) in known.upper.iter().zip(&above) {
            polynomial =
                &polynomial * &rising_polynomial(&(parameter + Expr::from(order)), gap - order);
        }
        for (parameter, gap) in known.lower.iter().zip(&below) {
            polynomial =
                &polynomial * &rising_polynomial(&(parameter + Expr::from(*gap)), order - gap);
        }
        (above.iter().all(|gap| *gap >= order) && order <= MOST_STEPS)
            .then_some((order, polynomial))
    }
}

/// The series that may fit the pattern, with the argument `-s^degree` if `is_negated`.
fn known_series(
    pattern: &Pattern,
    s: &Expr,
    is_negated: bool,
    context: &Context,
) -> Result<Vec<Known>> {
    let (one, half) = (Expr::one(), ratio(1, 2));
    let either = |plain: Function, negated: Function, u: &Expr| {
        u.call(if is_negated { negated } else { plain }, context)
    };
    let known = |upper: &[i64], lower: &[i64], sum: Expr| {
        let halves = |twice: &[i64]| twice.iter().map(|twice| ratio(*twice, 2)).collect();
        Known { upper: halves(upper), lower: halves(lower), degree: 2, sum }
    };
    let z = if is_negated { -s.square() } else { s.square() };
    Ok(match (&pattern.upper[..], &pattern.lower[..]) {
        ([], []) => vec![Known { degree: 1, ..known(&[], &[], s.call(Exp, context)?) }],
        ([a], []) => vec![Known {
            upper: vec![a.clone()],
            lower: Vec::new(),
            degree: 1,
            sum: (one - s).pow(&-a, context)?,
        }],
        ([], [b]) if whole_gap(b, &half).is_some() => {
            vec![known(&[], &[1], either(Cosh, Cos, &(s + s))?)]
        }
        ([], [b]) => {
            let (order, family) =
                (b - one, if is_negated { Family::BesselJ } else { Family::BesselI });
            let bessel = member(family, &order, &(s + s), context)?;
            let sum = b.call(Gamma, context)? * s.pow(&-order, context)? * bessel;
            vec![Known { upper: Vec::new(), lower: vec![b.clone()], degree: 2, sum }]
        }
        // Kummer's function with the parameters `v + 1/2` and `2*v + 1`, for an integer `v`.
        ([a], [b]) if whole_gap(a, &half).and(whole_gap(b, &one)).is_some() => {
            let middle = s * half;
            let sum = middle.call(Exp, context)?
                * member(Family::BesselI, &Expr::zero(), &middle, context)?;
            vec![Known { degree: 1, ..known(&[1], &[2], sum) }]
        }
        ([_, _], [c]) if whole_gap(c, &one).is_some() => {
            let scaled = |function| s.call(function, context)? * Expr::from(2) / pi();
            let series = [([1, 1], scaled(EllipticK)?), ([-1, 1], scaled(EllipticE)?)];
            series
                .into_iter()
                .map(|(upper, sum)| Known { degree: 1, ..known(&upper, &[2], sum) })
                .collect()
        }
        ([_], [_]) => {
            let scale = (pi().sqrt(context)? * half / s)?;
            let scaled = either(Erf, Erfi, s)? * z.call(Exp, context)? * &scale;
            vec![known(&[1], &[3], either(Erfi, Erf, s)? * scale), known(&[2], &[3], scaled)]
        }
        ([_, _], [_]) | ([_, _, _], [_, _]) => {
            let angle = (either(Asin, Asinh, s)? / s)?;
            let slope = (&angle / (&one - z).sqrt(context)?)?;
            let mean = ((&one - s).sqrt(context)? + one) * half;
            let central = (mean.call(Log, context)? * Expr::from(-4) / s)?;
            vec![
                Known { degree: 1, ..known(&[2, 2, 3], &[4, 4], central) },
                known(&[2, 2, 2], &[3, 4], angle.square()),
                known(&[1, 1], &[3], angle),
                known(&[2, 2], &[3], slope),
            ]
        }
        // Every so many terms of the exponential series, by its values at the roots of unity.
        ([], lower) if (lower.len() as i64) < MOST_STEPS => {
            let degree = lower.len() as i64 + 1;
            let term = |j: i64| {
                let angle = pi() * ratio(2 * j + i64::from(is_negated), degree);
                let [re, im] = [Cos, Sin].map(|part| {
                    angle.call(part, context).map(|value| value * s * Expr::from(degree))
                });
                Ok(re?.call(Exp, context)? * im?.call(Cos, context)? * ratio(1, degree))
            };
            let (lower, sum) = (
                (1..degree).map(|j| ratio(j, degree)).collect(),
                (0..degree).map(term).sum::<Result<_>>()?,
            );
            vec![Known { upper: Vec::new(), lower, degree, sum }]
        }
        _ => Vec::new(),
    })
}

impl Summation<'_> {
    /// The sum of a convergent series, or up to where its terms would stop by themselves or a little
    /// before that.
    pub(super) fn power_series(
        self,
        part: &Hypergeometric,
        low: &Expr,
        high: Option<&Expr>,
    ) -> Result<Option<Expr>> {
        let Some(polynomial) = Dense::of(&part.rational.numerator(), self.k)? else {
            return Ok(None);
        };
        let mut pattern =
            Pattern { polynomial, upper: part.upper.clone(), lower: part.lower.clone() };
        for pole in self.monic_factors(&part.rational.denominator())? {
            if pole.written_degree() > 1 {
                return Ok(None);
            }
            pattern.upper.push(pole.coefficient(0));
            pattern.lower.push(pole.coefficient(0) + Expr::one());
        }
        let pattern = pattern.reduced();
        let mut missing = Expr::zero();
        if let Some(high) = high {
            let short = pattern
                .upper
                .iter()
                .filter_map(|a| whole_gap(&-a, high))
                .filter(|gap| (0..=MOST_STEPS).contains(gap))
                .min();
            let Some(short) = short else { return Ok(None) };
            for step in 1..=short {
                missing = missing + self.needed(&part.value(), &(high + Expr::from(step)))?;
            }
        }
        let starts = pattern
            .lower
            .iter()
            .chain(&pattern.upper)
            .map(|p| Expr::one() - p)
            .chain([low.clone(), Expr::zero()]);
        for origin in starts
            .filter(|origin| whole_gap(origin, low).is_some_and(|gap| gap.abs() <= MOST_STEPS))
        {
            if let Some(value) =
                self.series_from(part, &pattern.from(&origin), &origin, low, high)?
            {
                return Ok(Some(value - missing));
            }
        }
        Ok(None)
    }

    fn series_from(
        self,
        part: &Hypergeometric,
        pattern: &Pattern,
        origin: &Expr,
        low: &Expr,
        high: Option<&Expr>,
    ) -> Result<Option<Expr>> {
        let is_pole =
            |p: &Expr| p.as_rational().is_some_and(|p| p.is_integer() && !p.is_positive());
        if pattern.lower.iter().any(is_pole)
            || (high.is_none() && pattern.upper.iter().any(is_pole))
        {
            return Ok(None);
        }
        let Some((known, order, polynomial, whole)) = self.sum_of_pattern(pattern, &part.base)?
        else {
            return Ok(None);
        };
        let coefficient = |n: i64| {
            let product = |parameters: &[Expr]| {
                parameters.iter().map(|p| rising(p, n + order)).product::<Result<Expr>>()
            };
            product(&known.upper)? * part.base.powi(n)?
                / (product(&known.lower)? * factorial(n as usize))
        };
        let skipped = whole_gap(low, origin).unwrap_or(0);
        let first = skipped.max(0);
        if let Some(high) = high
            && !self.at_most(&(origin + Expr::from(first)), high)?
        {
            return Err(super::degenerate());
        }
        let without_polynomial = (part.value() / polynomial.at(&(self.index() - origin)))?;
        let Some(sample) =
            value_at(&without_polynomial, self.k, &(origin + Expr::from(first)), self.branch)?
        else {
            return Ok(None);
        };
        let earlier = (0..skipped)
            .map(|n| Ok(coefficient(n)? * polynomial.at(&n.into())))
            .sum::<Result<Expr>>()?;
        let before = (skipped..0)
            .map(|n| self.needed(&part.value(), &(origin + Expr::from(n))))
            .sum::<Result<Expr>>()?;
        let whole = self.with_powers_cleared(&whole, &sample)?;
        self.valid(Ok((sample / coefficient(first)?)? * (whole - earlier) + before)).map(Some)
    }

    /// Writes `(a/b)^n` as `a^n*b^-n` for an integer `n`, where the factor has a power of `b` to cancel.
    fn with_powers_cleared(self, sum: &Expr, factor: &Expr) -> Result<Expr> {
        let context = self.context();
        let bases = factor
            .each_kernel()
            .filter(|kernel| matches!(kernel.kind(), Kind::Power(_)))
            .map(|kernel| &kernel.arguments()[0]);
        let bases: Vec<&Expr> = bases.filter(|base| context.proves(base, Signs::NONZERO)).collect();
        sum.replace_kernels(|kernel| {
            let Kind::Power([quotient, exponent]) = kernel.kind() else { return Ok(None) };
            let clears =
                |base: &&&Expr| !quotient.is_polynomial() && (quotient * **base).is_polynomial();
            let Some(base) = bases.iter().find(clears).filter(|_| context.is_integer(exponent))
            else {
                return Ok(None);
            };
            Ok(Some((quotient * *base).pow(exponent, &context)? * base.pow(&-exponent, &context)?))
        })
    }

    /// A known series, the order of its derivative and the polynomial that give the pattern, and the
    /// sum of those terms at `z`.
    fn sum_of_pattern(
        self,
        pattern: &Pattern,
        z: &Expr,
    ) -> Result<Option<(Known, i64, Dense, Expr)>> {
        let context = self.context();
        if let ([a, b], [c], true) = (&pattern.upper[..], &pattern.lower[..], z.is_one()) {
            let sum = self.gauss_sum(&pattern.polynomial, a, b, c)?;
            let known = Known {
                upper: pattern.upper.clone(),
                lower: pattern.lower.clone(),
                degree: 1,
                sum: sum.clone(),
            };
            return Ok(Some((known, 0, pattern.polynomial.clone(), sum)));
        }
        let name = Symbol::fresh("argument");
        let s = Expr::from(name.clone());
        let is_negated = z.looks_negative();
        for known in known_series(pattern, &s, is_negated, &context)? {
            let Some((order, polynomial)) = pattern.through(&known) else { continue };
            let (argument, point) = &match known.degree {
                1 => (s.clone(), z.clone()),
                degree => (
                    s.powi(degree)? * Expr::from(if is_negated { -1 } else { 1 }),
                    self.signed_root(z, degree)?.0,
                ),
            };
            let speed = argument.derivative(&name, &context)?;
            let slope = |e: &Expr| e.derivative(&name, &context)? / &speed;
            let mut term = (0..order).try_fold(known.sum.clone(), |e, _| slope(&e))?;
            let mut sum = Expr::zero();
            for (degree, coefficient) in polynomial.coefficients().iter().enumerate() {
                limits::checkpoint();
                if degree > 0 {
                    term = slope(&term)? * argument;
                }
                sum = sum + coefficient * &term;
            }
            // A pole at zero may cancel later, and the series is continuous there.
            let pole = sum
                .denominator()
                .terms()
                .iter()
                .map(|(monomial, _)| monomial.exponent(&name.clone().into()))
                .min();
            let pole = i64::from(pole.unwrap_or(0));
            let value = value_at(&(sum * s.powi(pole)?), &name, point, self.branch)?
                .ok_or_else(super::degenerate)?;
            return Ok(Some((known, order, polynomial, (value / point.powi(pole)?)?)));
        }
        Ok(None)
    }

    /// Gauss's theorem, for each falling power of the index in the polynomial.
    fn gauss_sum(self, polynomial: &Dense, a: &Expr, b: &Expr, c: &Expr) -> Result<Expr> {
        let gamma = |u: Expr| self.valid(u.call(Gamma, &self.context()));
        let (mut rest, mut sum) = (polynomial.clone(), Expr::zero());
        for degree in 0..=polynomial.written_degree() as i64 {
            let (quotient, remainder) =
                rest.div_rem(&Dense::from_iter([Expr::from(-degree), Expr::one()]))?;
            if !remainder.is_zero() {
                let weight = remainder.coefficient(0) * rising(a, degree)? * rising(b, degree)?;
                sum = sum + weight * gamma(c - a - b - Expr::from(degree))?;
            }
            rest = quotient;
        }
        sum * gamma(c.clone())? / (gamma(c - a)? * gamma(c - b)?)
    }
}
