//! Linear recurrences with rational coefficients, and Petkovšek's hypergeometric solutions.

use super::gosper::shifted;
use super::{Summation, without_singular};
use crate::calculus::dense::Dense;
use crate::calculus::fractions::zeros_of;
use crate::calculus::gamma::{rising, whole_gap, with_gammas_aligned};
use crate::calculus::ratio;
use crate::calculus::span::{Span, vector};
use crate::function::Function::Gamma;
use crate::symbolic::{Cases, Condition, Context, Expr, Signs, Symbol};
use crate::{Result, limits};

/// Protects the time of the search, which is exponential in the factors of the outer coefficients.
const MOST_FACTORS: usize = 10;
/// Protects the size of the linear system for a polynomial solution.
const HIGHEST_DEGREE: i64 = 24;
/// Protects the order of the recurrence, which each term of the right side raises.
const MOST_RIGHT_SIDES: usize = 2;
/// Of the index in Gauss's multiplication formula. It protects the search for the factors that join.
const STEEPEST: i64 = 6;

/// The weights times the members at `m`, `m + 1` and so on add up to the right side. The last is 1.
#[derive(Clone)]
pub(super) struct Recurrence {
    pub(super) weights: Vec<Expr>,
    pub(super) right: Expr,
}

/// The products of some of the factors.
fn divisors(factors: &[Dense]) -> Vec<Dense> {
    let mut all = vec![Dense::one()];
    for factor in factors {
        for product in all.clone().iter().map(|known| known * factor) {
            if !all.contains(&product) {
                all.push(product);
            }
        }
    }
    all
}

impl Summation<'_> {
    /// A sequence of powers and gamma functions with this ratio from each member to the next.
    fn with_ratio(self, step: &Expr) -> Result<Expr> {
        let (context, m) = (self.context(), self.index());
        let [top, bottom] = Dense::fraction(step, &self.k.clone().into())?;
        let (mut base, mut product, mut offsets) =
            ((top.lead() / bottom.lead())?, Expr::one(), Vec::new());
        for (side, sign) in [(step.numerator(), 1), (step.denominator(), -1)] {
            for (root, count) in zeros_of(&side, self.k, self.branch)? {
                offsets.extend(std::iter::repeat_n((-root, sign), count));
            }
        }
        for (d, sign) in (2..=STEEPEST).rev().flat_map(|d| [(d, 1), (d, -1)]) {
            let place = |offsets: &[(Expr, i64)], j: i64| {
                offsets
                    .iter()
                    .position(|(a, own)| *own == sign && whole_gap(a, &ratio(j, d)).is_some())
            };
            while (1..d).all(|j| place(&offsets, j).is_some()) {
                for j in 1..d {
                    let (a, _) = offsets.swap_remove(place(&offsets, j).unwrap_or(0));
                    product = product
                        * rising(&(&m + ratio(j, d)), whole_gap(&a, &ratio(j, d)).unwrap_or(0))?
                            .powi(sign)?;
                }
                product = product
                    * (&m * Expr::from(d) + Expr::one()).call(Gamma, &context)?.powi(sign)?;
                base = base * Expr::from(d).powi(-d * sign)?;
                offsets.push((Expr::one(), -sign));
            }
        }
        for (a, sign) in offsets {
            product = product * (&m + a).call(Gamma, &context)?.powi(sign)?;
        }
        Ok(with_gammas_aligned(&product, &context)? * base.pow(&m, &context)?)
    }

    /// A basis of the polynomials that the recurrence with these coefficients takes to zero.
    fn polynomial_solutions(self, coefficients: &[Dense]) -> Result<Vec<Dense>> {
        // In powers of the difference operator, the leading terms show the degrees that can cancel.
        let mut by_differences = coefficients.to_vec();
        for low in 0..by_differences.len() {
            for j in (low..by_differences.len() - 1).rev() {
                by_differences[j] = &by_differences[j] + &by_differences[j + 1];
            }
        }
        let excess = |(q, j): (&Dense, i64)| (!q.is_zero()).then(|| q.written_degree() as i64 - j);
        let most = by_differences.iter().zip(0..).filter_map(excess).max();
        let cancels = |degree: &i64| {
            let leading = by_differences.iter().zip(0..).filter(|term| excess(*term) == most);
            let term = |(q, j): (&Dense, i64)| {
                q.lead() * Expr::from((0..j).map(|i| degree - i).product::<i64>())
            };
            leading.map(term).sum::<Expr>().is_zero()
        };
        let (mut span, mut found) = (Span::new(), Vec::new());
        for degree in 0..(0..=HIGHEST_DEGREE).rfind(cancels).map_or(0, |degree| degree as usize + 1)
        {
            let power = Dense::term(Expr::one(), degree);
            let image = coefficients
                .iter()
                .zip(0..)
                .fold(Dense::zero(), |sum, (c, j)| &sum + &(c * &shifted(&power, j)));
            if let Some(lower) = span.cancelling(vector(&image))? {
                found.push(lower.into_iter().fold(power, |sum, (j, c)| &sum + &Dense::term(c, j)));
            }
            span.insert(vector(&image))?;
        }
        Ok(found)
    }

    /// The ratio of each is `z*a(m)/b(m)*c(m + 1)/c(m)`, where `a` and `b` divide the outer coefficients.
    fn hypergeometric_solutions(self, weights: &[Expr]) -> Result<Vec<Expr>> {
        let (order, m) = (weights.len() - 1, self.index());
        if order == 1 {
            return Ok(vec![self.with_ratio(&-&weights[0])?]);
        }
        let common =
            weights.iter().fold(Expr::one(), |common, e| (e * &common).denominator() * common);
        let coefficients = weights.iter().map(|weight| Dense::of(&(weight * &common), self.k));
        let Some(coefficients) = coefficients.collect::<Result<Option<Vec<_>>>>()? else {
            return Ok(Vec::new());
        };
        let first = self.monic_factors(&coefficients[0].at(&m))?;
        let last = self.monic_factors(&shifted(&coefficients[order], 1 - order as i64).at(&m))?;
        let (name, mut found) = (Symbol::fresh("ratio"), Vec::new());
        if first.len() + last.len() > MOST_FACTORS {
            return Ok(found);
        }
        for (a, b) in
            divisors(&first).iter().flat_map(|a| divisors(&last).into_iter().map(move |b| (a, b)))
        {
            limits::checkpoint();
            let scaled = |(c, j): (&Dense, usize)| {
                (0..order).fold(c.clone(), |product, i| {
                    &product * &shifted(if i < j { a } else { &b }, i as i64)
                })
            };
            let scaled: Vec<Dense> = coefficients.iter().zip(0..).map(scaled).collect();
            let degree = scaled.iter().map(Dense::written_degree).max().unwrap_or(0);
            let leading = Expr::from_coefficients(
                scaled.iter().map(|p| p.coefficient(degree)),
                &name.clone().into(),
            );
            for (z, _) in zeros_of(&leading.numerator(), &name, self.branch)?
                .into_iter()
                .filter(|(z, _)| !z.is_zero())
            {
                let powers = scaled.iter().zip(0..).map(|(p, j)| Ok(p.scaled(&z.powi(j)?)));
                for c in self.polynomial_solutions(&powers.collect::<Result<Vec<_>>>()?)? {
                    found.push(c.at(&m) * self.with_ratio(&(a.at(&m) * &z / b.at(&m))?)?);
                }
            }
        }
        Ok(found)
    }
}

impl Recurrence {
    /// One with the right side zero that the same sequence obeys, and where its steps have values.
    fn homogeneous(&self, along: Summation) -> Result<Option<(Vec<Expr>, Condition)>> {
        let (Recurrence { mut weights, mut right }, mut domain) = (self.clone(), Condition::True);
        for _ in 0..=MOST_RIGHT_SIDES {
            let parts = along.parts(&right)?;
            let (Some(part), true) = (parts.hypergeometric.first(), parts.others.is_empty()) else {
                return Ok(parts.others.is_empty().then_some((weights, domain)));
            };
            let (step, mut next) = (along.ratio(part)?, vec![Expr::zero()]);
            for (j, weight) in weights.iter().enumerate() {
                next[j] = &next[j] - weight * &step;
                next.push(along.shifted(weight, 1)?);
            }
            let rest = parts.hypergeometric[1..]
                .iter()
                .map(|part| Ok(part.value() * (along.ratio(part)? - &step)));
            (weights, right, domain) =
                (next, rest.sum::<Result<Expr>>()?, domain.and(step.domain()));
        }
        Ok(None)
    }

    /// A formula for the members from `start` on, which it may raise. `member` gives the first ones.
    pub(super) fn solution(
        &self,
        along: Summation,
        start: &mut i64,
        context: &Context,
        member: &dyn Fn(i64) -> Result<Option<Expr>>,
    ) -> Result<Option<Expr>> {
        let Some((weights, domain)) =
            self.homogeneous(along)?.filter(|(weights, _)| !weights[0].is_zero())
        else {
            return Ok(None);
        };
        let (mut solutions, order) =
            (along.hypergeometric_solutions(&weights)?, weights.len() as i64 - 1);
        let from = *start + 2 * order;
        let later =
            context.with(&Condition::sign(&(along.index() - Expr::from(from)), Signs::NONNEGATIVE));
        solutions.retain(|solution| later.decide(solution.domain()).is_true());
        let first: Option<Vec<Expr>> = (from..from + order).map(member).collect::<Result<_>>()?;
        let (Some(first), true) = (first, later.decide(&domain).is_true()) else { return Ok(None) };
        let mut span = Span::new();
        for solution in &solutions {
            let values = (from..from + order)
                .map(|m| with_gammas_aligned(&solution.at(along.k, &m.into(), context)?, context));
            span.insert(vector(&Dense::from_iter(values.collect::<Result<Vec<_>>>()?)))?;
        }
        let Some(multiples) = span.cancelling(vector(&-&Dense::from_iter(first)))? else {
            return Ok(None);
        };
        let terms = multiples
            .into_iter()
            .map(|(j, multiple)| Ok(along.valid(Ok(multiple))? * &solutions[j]));
        *start = from;
        with_gammas_aligned(&terms.sum::<Result<Expr>>()?, context).map(Some)
    }

    /// For the order 1, the member at `count` by variation of the constant.
    pub(super) fn by_variation(
        &self,
        along: Summation,
        start: i64,
        first: &Expr,
        count: &Expr,
    ) -> Result<Option<Expr>> {
        if self.weights[0].is_zero() {
            return Ok(None);
        }
        let solution = along.with_ratio(&-&self.weights[0])?;
        let later = along
            .context()
            .with(&Condition::sign(&(along.index() - Expr::from(start)), Signs::NONNEGATIVE));
        if !later.decide(&solution.domain().and(&!Condition::vanishes(&self.weights[0]))).is_true()
        {
            return Ok(None);
        }
        let term = with_gammas_aligned(&(&self.right / along.shifted(&solution, 1)?)?, &later)?;
        let sum = along
            .finite_sum(&Cases::total(term), &start.into(), &(count - Expr::one()))
            .map_err(without_singular)?;
        let constant = along.valid(first / along.needed(&solution, &start.into())?)?;
        Ok(Some((sum + constant) * along.needed(&solution, count)?))
    }
}
