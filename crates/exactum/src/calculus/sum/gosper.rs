//! Gosper's algorithm: the hypergeometric term whose difference is a given one, if there is one.

use super::Summation;
use super::hypergeometric::Hypergeometric;
use crate::calculus::dense::Dense;
use crate::calculus::gamma::{LONGEST_SHIFT, whole_gap};
use crate::calculus::span::{Span, vector};
use crate::symbolic::Expr;
use crate::{Result, limits};

pub(super) fn shifted(p: &Dense, step: i64) -> Dense {
    p.composed(&Dense::from_iter([Expr::from(step), Expr::one()]))
}

/// The `h` with `a(k) = b(k + h)`, for monic polynomials.
pub(super) fn shift_between(a: &Dense, b: &Dense) -> Option<i64> {
    let degree = a.written_degree();
    let centre = |p: &Dense| p.coefficient(degree - 1) * crate::calculus::ratio(1, degree as i64);
    let gap = (degree == b.written_degree() && degree > 0)
        .then(|| whole_gap(&centre(a), &centre(b)))??;
    (degree == 1 || shifted(b, gap) == *a).then_some(gap)
}

impl Summation<'_> {
    /// The monic factors of a polynomial in the index, with repeats.
    pub(super) fn monic_factors(self, polynomial: &Expr) -> Result<Vec<Dense>> {
        let mut factors = Vec::new();
        for (factor, count) in polynomial.factors().powers {
            if let Some(factor) =
                Dense::of(&factor, self.k)?.filter(|factor| factor.written_degree() > 0)
            {
                factors.extend(std::iter::repeat_n(factor.monic()?, count.unsigned_abs() as usize));
            }
        }
        Ok(factors)
    }

    /// A `T` with `T(k + 1) - T(k)` equal to the term as a meromorphic function. So wherever the term
    /// has values from `low` to `high`, they add up to `T(high + 1) - T(low)` if those have values.
    pub(super) fn antidifference(self, term: &Hypergeometric) -> Result<Option<Expr>> {
        let found = self.telescoper(term, std::slice::from_ref(&term.rational))?;
        Ok(found.map(|(_, rational)| rational * &term.special))
    }

    /// Weights for the rational functions, the last of which is 1, and a rational function whose
    /// product with the special factor is an antidifference of their weighted sum times that factor.
    pub(super) fn telescoper(
        self,
        term: &Hypergeometric,
        rationals: &[Expr],
    ) -> Result<Option<(Vec<Expr>, Expr)>> {
        let common =
            rationals.iter().fold(Expr::one(), |common, e| (e * &common).denominator() * common);
        let tops = rationals.iter().map(|e| Dense::of(&(e * &common), self.k));
        let Some(tops) = tops.collect::<Result<Option<Vec<_>>>>()? else { return Ok(None) };
        let linear = |root: &Expr| Dense::from_iter([root.clone(), Expr::one()]);
        let poles = self.monic_factors(&common)?;
        let mut above: Vec<Dense> =
            term.upper.iter().map(linear).chain(poles.iter().cloned()).collect();
        let mut below: Vec<Dense> =
            term.lower.iter().map(linear).chain(poles.iter().map(|p| shifted(p, 1))).collect();
        // The ratio becomes `a(k)/b(k)*c(k + 1)/c(k)` with `a(k)` coprime to each `b(k + h)`, `h >= 0`.
        let mut extra = Dense::one();
        while let Some((gap, i, j)) = closest_pair(&above, &below) {
            let factor = above.swap_remove(i);
            below.swap_remove(j);
            extra = (1..=gap).fold(extra, |extra, step| &extra * &shifted(&factor, -step));
        }
        let tops: Vec<Dense> = tops.iter().map(|top| top * &extra).collect();
        let product = |factors: &[Dense]| {
            factors.iter().fold(Dense::one(), |product, factor| &product * factor)
        };
        let (a, b) = (product(&above).scaled(&term.base), shifted(&product(&below), -1));
        let Some((weights, x)) = solve(&a, &b, &tops)? else { return Ok(None) };
        let index = self.index();
        Ok(Some((weights, ((&b * &x).at(&index) / (extra.at(&index) * common))?)))
    }
}

fn closest_pair(above: &[Dense], below: &[Dense]) -> Option<(i64, usize, usize)> {
    let pairs = above
        .iter()
        .enumerate()
        .flat_map(|(i, a)| below.iter().enumerate().map(move |(j, b)| (a, b, i, j)));
    pairs
        .filter_map(|(a, b, i, j)| Some((shift_between(a, b).filter(|gap| *gap >= 0)?, i, j)))
        .min()
}

/// Weights, and a polynomial for which `a(k)*x(k + 1) - b(k)*x(k)` is the weighted sum of the others.
fn solve(a: &Dense, b: &Dense, others: &[Dense]) -> Result<Option<(Vec<Expr>, Dense)>> {
    let (sum, difference) = (a + b, a - b);
    let Some((last, earlier)) = others.split_last() else { return Ok(None) };
    let highest = others.iter().map(Dense::written_degree).max().unwrap_or(0) as i64;
    let mut degree = highest - difference.written_degree() as i64;
    if difference.is_zero() || difference.written_degree() < sum.written_degree() {
        // The leading terms cancel, and for one degree of `x` the next ones may too.
        let special = match sum.written_degree().checked_sub(1) {
            Some(next) => (difference.coefficient(next) * Expr::from(-2) / sum.lead())?,
            None => Expr::zero(),
        };
        let special = special
            .as_rational()
            .and_then(|special| special.to_i64())
            .filter(|d| *d <= LONGEST_SHIFT);
        degree = (highest - sum.written_degree() as i64 + 1).max(special.unwrap_or(-1));
    }
    let (mut span, mut raised, powers) = (Span::new(), a.clone(), (degree + 1).max(0) as usize);
    for power in 0..powers {
        limits::checkpoint();
        span.insert(vector(&(&(b * &Dense::term(Expr::one(), power)) - &raised)))?;
        raised = &raised * &Dense::from_iter([Expr::one(), Expr::one()]);
    }
    earlier.iter().try_for_each(|other| span.insert(vector(other)))?;
    Ok(span.cancelling(vector(last))?.map(|found| {
        let entry = |k: usize| found.get(&k).cloned().unwrap_or_else(Expr::zero);
        let weights = (powers..powers + earlier.len()).map(entry).chain([Expr::one()]);
        (weights.collect(), Dense::from_iter((0..powers).map(entry)))
    }))
}
