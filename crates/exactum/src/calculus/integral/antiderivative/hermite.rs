//! Hermite's reduction of `r*h`, for a rational `r` and an `h` whose logarithmic derivative is rational.
//!
//! With `h = 1` it is the first step for rational functions. Other choices of `h` give
//! exponentials, Gaussians, symbolic powers and roots.

use super::integrator::Integrator;
use crate::Result;
use crate::calculus::dense::Dense;
use crate::calculus::roots::coprime_factors;
use crate::symbolic::{Expr, Symbol};

/// `r*h` is the derivative of `integrated*h`, plus `h` times the polynomial and the fractions.
pub(super) struct Reduction {
    pub(super) integrated: Expr,
    /// Of as low a degree as can be.
    pub(super) polynomial: Dense,
    /// Proper, with squarefree and coprime denominators.
    pub(super) fractions: Vec<(Dense, Dense)>,
}

fn product<'a>(powers: impl Iterator<Item = (&'a Dense, usize)>) -> Dense {
    powers.fold(Dense::one(), |product, (factor, count)| &product * &factor.power(count))
}

impl Integrator<'_> {
    /// `growth` is `h'/h`. `None` if it has a multiple pole.
    pub(super) fn reduce(&self, r: &Expr, growth: &Expr, x: &Symbol) -> Result<Option<Reduction>> {
        let variable = Expr::from(x.clone());
        let mut factors =
            coprime_factors([&r.denominator(), &growth.denominator()], x, self.branch)?;
        if factors.iter().any(|(_, [_, count])| *count > 1) {
            return Ok(None);
        }
        // The numerator over the product of the factors, and that product.
        let over_factors = |e: &Expr, index: usize| {
            let [top, bottom] = Dense::fraction(e, &x.clone().into())?;
            let denominator =
                product(factors.iter().map(|(factor, counts)| (factor, counts[index])));
            let scale = (denominator.lead() / bottom.trimmed(&mut &*self.branch)?.lead())?;
            Ok::<_, crate::Error>((top.scaled(&scale), denominator))
        };
        let (mut numerator, _) = over_factors(r, 0)?;
        let (rate, weight) = over_factors(growth, 1)?;
        let rate = if rate.written_degree() < weight.written_degree() {
            rate
        } else {
            rate.trimmed(&mut &*self.branch)?
        };
        self.require_current()?;
        // The derivative of `c*weight*h`, over `h`.
        let image = |c: &Dense| &(c * &weight).derivative() + &(c * &rate);
        let mut integrated = Vec::new();
        for k in 0..factors.len() {
            let others = product(
                factors
                    .iter()
                    .enumerate()
                    .filter(|(j, _)| *j != k)
                    .map(|(_, (q, counts))| (q, counts[0])),
            );
            let (q, [count, shared]) = &mut factors[k];
            // The derivative of `c*weight*h/q^order` has a pole of the order `count`.
            let (lift, cofactor) = if *shared == 1 {
                (Dense::one(), weight.quotient(q)?)
            } else {
                (q.clone(), weight.clone())
            };
            while *count + *shared > 1 {
                let order = *count + *shared - 1;
                let loss = (&cofactor * &q.derivative()).scaled(&Expr::from(order as i64));
                let top = |c: &Dense| &(&image(c) * &lift) - &(c * &loss);
                let leading = top(&Dense::one()).remainder(q)?;
                if *shared == 1 && (leading.is_zero() || self.is_zero(&q.resultant(&leading)?)?) {
                    return Ok(None);
                }
                let c = numerator.over_modulo(&(&leading * &others), q)?;
                numerator = (&numerator - &(&top(&c) * &others)).quotient(q)?;
                integrated
                    .push(((&c * &weight).at(&variable) / q.at(&variable).powi(order as i64)?)?);
                *count -= 1;
            }
        }
        let simple: Vec<&Dense> =
            factors.iter().filter(|(_, counts)| counts[0] == 1).map(|(q, _)| q).collect();
        let denominator = product(simple.iter().map(|q| (*q, 1)));
        let mut fractions = Vec::new();
        for q in simple {
            let top = numerator.over_modulo(&denominator.quotient(q)?, q)?;
            fractions.extend((!top.is_zero()).then(|| (top, q.clone())));
        }
        let (mut rest, mut polynomial) = (numerator.quotient(&denominator)?, Dense::zero());
        // The image of `x^k` has the degree `k + gain - 1`.
        let gain = if rate.is_zero() {
            weight.written_degree()
        } else {
            weight.written_degree().max(rate.written_degree() + 1)
        };
        while !rest.is_zero() && rest.written_degree() + 1 >= gain {
            let (degree, power) =
                (rest.written_degree(), Dense::term(Expr::one(), rest.written_degree() + 1 - gain));
            let slope = image(&power);
            if self.is_zero(&slope.coefficient(degree))? {
                polynomial = &polynomial + &Dense::term(rest.lead(), degree);
                rest = rest.without_leading();
                continue;
            }
            let factor = (rest.lead() / slope.coefficient(degree))?;
            rest = &rest.without_leading() - &slope.without_leading().scaled(&factor);
            integrated.push((&power * &weight).at(&variable) * factor);
        }
        Ok(Some(Reduction {
            integrated: integrated.into_iter().sum(),
            polynomial: &polynomial + &rest,
            fractions,
        }))
    }
}
