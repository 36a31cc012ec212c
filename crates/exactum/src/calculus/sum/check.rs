//! A second check of a closed sum or product, against its first terms. It proves nothing.

use super::Summation;
use crate::calculus::BITS_OF_CHECK;
use crate::calculus::dependence::unknown;
use crate::calculus::limit::Limit;
use crate::form::Operator;
use crate::symbolic::{Bindings, Cases, Condition, Context, Expr, Signs};
use crate::{Number, Result};
use exactum_flint::ComplexBall;

/// The formula is tried on a range that is long enough to show a fault and short enough to be cheap.
const FEWEST_TERMS: i64 = 3;
const MOST_TERMS: i64 = 24;

impl Summation<'_> {
    pub(super) fn checked(
        self,
        found: Limit,
        f: &Cases<Expr>,
        bounds: &[Option<Expr>; 2],
        how: Operator,
    ) -> Result<Limit> {
        if let (Limit::Finite(value), [Some(low), Some(high)]) = (&found, bounds)
            && self
                .error_at_a_point(value, f, [low, high], how)
                .is_some_and(|error| error.is_finite() && !error.contains_zero())
        {
            return Err(unknown("the closed form that was found disagrees with the first terms"));
        }
        Ok(found)
    }

    fn error_at_a_point(
        self,
        value: &Expr,
        f: &Cases<Expr>,
        [low, high]: [&Expr; 2],
        how: Operator,
    ) -> Option<ComplexBall> {
        let count = high - low + Expr::one();
        let all = f
            .arms()
            .iter()
            .flat_map(|arm| arm.guard.symbols().into_iter().chain(arm.value.symbols()));
        let mut symbols =
            Vec::from_iter(all.chain([value, low, high].into_iter().flat_map(Expr::symbols)));
        symbols.retain(|symbol| symbol != self.k);
        let is_short = Condition::all(
            [&count - Expr::from(FEWEST_TERMS), Expr::from(MOST_TERMS) - &count]
                .iter()
                .map(|gap| Condition::sign(gap, Signs::NONNEGATIVE)),
        );
        // With numbers for bounds, so short a range was added term by term.
        let context = count.as_constant().is_none().then(|| self.context())?;
        let mut point = context.witness_for(&is_short, &symbols.into_iter().collect()).ok()??;
        let exact = |point: &std::collections::BTreeMap<_, Number>| -> Bindings {
            point
                .iter()
                .map(|(symbol, value): (&crate::symbolic::Symbol, _)| {
                    (symbol.clone(), value.clone().into())
                })
                .collect()
        };
        let [first, last] = [low, high].map(|end| {
            end.substitute(&exact(&point), &Context::blind()).ok()?.as_rational()?.to_i64()
        });
        let (claimed, mut total) =
            (value.enclosure_at(&point), ComplexBall::from(i64::from(how == Operator::Multiply)));
        for index in first?..=last? {
            point.insert(self.k.clone(), index.into());
            let holds = |guard: &Condition| {
                guard.substitute(&exact(&point), &Context::blind()).is_ok_and(|c| c.is_true())
            };
            let term = f.arms().iter().find(|arm| holds(&arm.guard))?.value.enclosure_at(&point);
            total = if how == Operator::Multiply {
                total.mul(&term, BITS_OF_CHECK)
            } else {
                total.add(&term, BITS_OF_CHECK)
            };
        }
        Some(total.sub(&claimed, BITS_OF_CHECK))
    }
}
