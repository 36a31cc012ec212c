//! Gosper's algorithm: the hypergeometric term whose difference is a given one, if there is one.

use super::Summation;
use super::hypergeometric::Hypergeometric;
use crate::calculus::dense::Dense;
use crate::calculus::gamma::{LONGEST_SHIFT, whole_gap};
use crate::symbolic::Expr;
use crate::{Result, limits};

fn shifted(p: &Dense, step: i64) -> Dense {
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
        let Some(mut c) = Dense::of(&term.rational.numerator(), self.k)? else { return Ok(None) };
        let linear = |root: &Expr| Dense::from_iter([root.clone(), Expr::one()]);
        let poles = self.monic_factors(&term.rational.denominator())?;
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
        c = &c * &extra;
        let product = |factors: &[Dense]| {
            factors.iter().fold(Dense::one(), |product, factor| &product * factor)
        };
        let (a, b) = (product(&above).scaled(&term.base), shifted(&product(&below), -1));
        let Some(x) = solve(&a, &b, &c)? else { return Ok(None) };
        let index = self.index();
        let rational = ((&b * &x).at(&index) / (extra.at(&index) * term.rational.denominator()))?;
        Ok(Some(rational * &term.special))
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

/// A polynomial with `a(k)*x(k + 1) - b(k)*x(k) = c(k)`.
fn solve(a: &Dense, b: &Dense, c: &Dense) -> Result<Option<Dense>> {
    let (sum, difference) = (a + b, a - b);
    let mut degree = c.written_degree() as i64 - difference.written_degree() as i64;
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
        degree = (c.written_degree() as i64 - sum.written_degree() as i64 + 1)
            .max(special.unwrap_or(-1));
    }
    // Images of different degrees, each with what it is the image of.
    let mut echelon: Vec<(Dense, Dense)> = Vec::new();
    let reduce = |echelon: &[(Dense, Dense)],
                  mut image: Dense,
                  mut source: Dense|
     -> Result<(Dense, Dense)> {
        while let Some((other, its_source)) = echelon
            .iter()
            .find(|(other, _)| !image.is_zero() && other.written_degree() == image.written_degree())
        {
            limits::checkpoint();
            let factor = (image.lead() / other.lead())?;
            image = &image.without_leading() - &other.without_leading().scaled(&factor);
            source = &source - &its_source.scaled(&factor);
        }
        Ok((image, source))
    };
    let mut raised = a.clone();
    for power in 0..=degree {
        let source = Dense::term(Expr::one(), power as usize);
        let (image, source) = reduce(&echelon, &raised - &(b * &source), source)?;
        echelon.extend((!image.is_zero()).then_some((image, source)));
        raised = &raised * &Dense::from_iter([Expr::one(), Expr::one()]);
    }
    let (rest, source) = reduce(&echelon, c.clone(), Dense::zero())?;
    Ok(rest.is_zero().then(|| -&source))
}
