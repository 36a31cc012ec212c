//! Products, factor by factor: exponents are summed, shifts cancel, and linear factors give gamma.

use super::runs::{Run, Span};
use super::telescoping::shifts;
use super::{Summation, without_singular};
use crate::Result;
use crate::calculus::dense::Dense;
use crate::calculus::dependence::functions_of;
use crate::calculus::fractions::zeros_of;
use crate::calculus::gamma::{rising, whole_gap, with_gammas_aligned};
use crate::calculus::limit::{Approach, Limit, Tail, tail};
use crate::calculus::{not_found, pi, undecided_as_none};
use crate::function::Function::*;
use crate::number::Number;
use crate::symbolic::{Arm, Cases, Condition, Expr, Kind, Signs, Symbol};

fn no_form() -> crate::Error {
    not_found("a closed form for the product")
}

impl Summation<'_> {
    pub(super) fn product(self, f: &Cases<Expr>, span: &Span) -> Result<Limit> {
        match (&span.low, &span.high) {
            (Some(low), Some(high)) if !self.at_most(low, high)? => {
                return Ok(Limit::Finite(Expr::one()));
            }
            (Some(low), Some(high))
                if let Some(value) = self.product_of_cosines(f, [low, high])? =>
            {
                return Ok(Limit::Finite(value));
            }
            (None, Some(high)) => {
                return self.product(
                    &self.reindexed(f, &-self.index())?,
                    &Span { low: Some(-high), high: None },
                );
            }
            (None, None) => {
                let below = self.product(f, &Span { low: None, high: Some(Expr::from(-1)) })?;
                let above = self.product(f, &Span { low: Some(Expr::zero()), high: None })?;
                let (Limit::Finite(below), Limit::Finite(above)) = (below, above) else {
                    return Err(no_form());
                };
                return Ok(Limit::Finite(below * above));
            }
            _ => {}
        }
        let (head, turns, start) = match (&span.low, &span.high) {
            (Some(low), None) => self.endless_runs(f, low, false)?,
            _ => (self.finite_runs(f, span, false)?, Vec::new(), Expr::zero()),
        };
        let tail = Run { term: turns.iter().cloned().product(), low: start, high: None };
        for run in head.iter().chain([&tail]) {
            // Each zero that is not shared by a whole run is a run of its own.
            if self.branch.is_zero(&self.needed(&run.term, &run.low)?)? {
                return Ok(Limit::Finite(Expr::zero()));
            }
        }
        let head: Expr = head.iter().map(|run| self.product_of_run(run)).product::<Result<_>>()?;
        if turns.is_empty() {
            return Ok(Limit::Finite(with_gammas_aligned(&head, &self.context())?));
        }
        for term in turns.iter().filter(|_| turns.len() > 1) {
            // Otherwise it may matter in which turn the product stops.
            if !self.limit_of_sequence(term)?.agrees(&Limit::Finite(Expr::one()), self.branch)? {
                return Err(no_form());
            }
        }
        self.product_to_infinity(&head, &tail).map_err(without_singular)
    }

    /// A power of a cosine whose argument doubles or halves, times a constant. The double angles
    /// telescope even where a term is zero, so those need not be found.
    fn product_of_cosines(self, f: &Cases<Expr>, [low, high]: [&Expr; 2]) -> Result<Option<Expr>> {
        let (context, length) = (self.context(), high - low + Expr::one());
        let [Arm { guard: Condition::True, value }] = f.arms() else { return Ok(None) };
        let [kernel] = &functions_of(value, self.k)[..] else { return Ok(None) };
        let (Kind::Call(even @ (Cos | Cosh), u), [(monomial, _)]) = (kernel.kind(), value.terms())
        else {
            return Ok(None);
        };
        let count = i64::from(monomial.exponent(kernel));
        let constant = (value / Expr::from(kernel.clone()).powi(count)?)?;
        if length.as_constant().is_some()
            || constant.depends_on(self.k)
            || !value.domain().is_true()
        {
            return Ok(None);
        }
        let [first, beyond] = match self.shifted(u, 1)? {
            next if next == u + u => [low.clone(), high + Expr::one()],
            next if &next + &next == *u => [high.clone(), low - Expr::one()],
            _ => return Ok(None),
        };
        let (least, odd) = (u.at(self.k, &first, &context)?, if *even == Cos { Sin } else { Sinh });
        let sine = least.call(odd, &context)?;
        // Where the least angle has no sine, the cosines of its multiples are 1.
        let product = match self.branch.is_zero(&sine)? {
            true => least.call(*even, &context)?,
            false => {
                let last = u.at(self.k, &beyond, &context)?.call(odd, &context)?;
                (last / (sine * Expr::from(2).pow(&length, &context)?))?
            }
        };
        Ok(Some(product.powi(count)? * constant.pow(&length, &context)?))
    }

    fn product_to_infinity(self, head: &Expr, run: &Run) -> Result<Limit> {
        match undecided_as_none(self.product_of_run(run))? {
            Some(partial) => self.limit_of_sequence(&(partial * head)),
            None if self.inside(&run.span()).proves(&run.term, Signs::POSITIVE) => {
                let log = run.term.call(Log, &self.context())?;
                match tail(&log, self.k, &Approach::Infinity, self.branch)? {
                    Tail::Diverges(direction) if direction.is_one() => {
                        self.limit_of_sequence(&(head * self.index()))
                    }
                    Tail::Diverges(_) => Ok(Limit::Finite(Expr::zero())),
                    Tail::Converges => {
                        Err(not_found("a closed form for the product, which converges"))
                    }
                }
            }
            None => Err(no_form()),
        }
    }

    /// No term is zero. With no high end, what is asymptotic to the product up to the index.
    pub(super) fn product_of_run(self, run: &Run) -> Result<Expr> {
        self.over_run(run, Iterator::product, || self.closed_product(run))
    }

    fn closed_product(self, run: &Run) -> Result<Expr> {
        let context = self.context();
        let high = run.high.clone().unwrap_or_else(|| self.index());
        let factors = run.term.factors();
        let (mut constant, mut product) = (Expr::from(factors.constant), Expr::one());
        let mut classes: Vec<(Expr, i64)> = Vec::new();
        for (factor, count) in factors.powers {
            if !factor.depends_on(self.k) {
                constant = constant * factor.powi(count)?;
            } else if let Some(power) = self.product_of_power(&factor, run)? {
                product = product * power.powi(count)?;
            } else if let Some((place, shift, scale)) = self.shift_of_known(&factor, &classes) {
                // What `factor(k)/factor(k - shift)` leaves at the two ends.
                for step in (-shift).min(0)..(-shift).max(0) {
                    let end = |index: Expr| {
                        self.nonzero(&factor, &(index + Expr::from(step)), run.high.is_none())
                    };
                    product = product
                        * (end(&high + Expr::one())? / end(run.low.clone())?)?
                            .powi(count * shift.signum())?;
                }
                classes[place].1 += count;
                constant = constant * scale.powi(count)?;
            } else {
                classes.push((factor, count));
            }
        }
        let mut offsets = Vec::new();
        for (factor, count) in classes.into_iter().filter(|(_, count)| *count != 0) {
            let polynomial =
                Dense::of(&factor, self.k)?.ok_or_else(no_form)?.trimmed(&mut &*self.branch)?;
            constant = constant * polynomial.lead().powi(count)?;
            offsets.extend(
                zeros_of(&factor, self.k, self.branch)?
                    .into_iter()
                    .map(|(root, times)| (-root, count * times as i64)),
            );
        }
        let length = &high - &run.low + Expr::one();
        Ok(product * constant.pow(&length, &context)? * self.product_of_linear(&offsets, run)?)
    }

    /// A factor at one index. An index that goes to infinity is not asked about.
    fn nonzero(self, factor: &Expr, index: &Expr, is_endless: bool) -> Result<Expr> {
        if is_endless && index.depends_on(self.k) {
            return factor.at(self.k, index, &self.context());
        }
        let value = self.needed(factor, index)?;
        if self.branch.is_zero(&value)? { Err(super::degenerate()) } else { Ok(value) }
    }

    /// The place of a factor of which this one is a constant multiple once it is shifted back.
    fn shift_of_known(self, factor: &Expr, classes: &[(Expr, i64)]) -> Option<(usize, i64, Expr)> {
        shifts().take_while(|_| !classes.is_empty()).find_map(|shift| {
            let moved = self.shifted(factor, -shift).ok()?;
            let scale = |(known, _): &(Expr, i64)| {
                (&moved / known).ok().filter(|scale| scale.as_constant().is_some())
            };
            classes
                .iter()
                .enumerate()
                .find_map(|(place, class)| Some((place, shift, scale(class)?)))
        })
    }

    /// `b^u*b^v = b^(u + v)`, and `a^u*b^u = (a*b)^u` for positive bases.
    fn product_of_power(self, factor: &Expr, run: &Run) -> Result<Option<Expr>> {
        let context = self.context();
        let total = |exponent: &Expr| {
            let exponents = Run { term: exponent.clone(), ..run.clone() };
            if run.high.is_some() {
                return self.sum_of_run(&exponents);
            } else if let Ok(Limit::Finite(total)) =
                self.infinite_sum(&Cases::total(exponent.clone()), &run.low)
            {
                return Ok(total);
            }
            let end = Symbol::fresh_integer("end");
            let is_late = Condition::sign(&(Expr::from(end.clone()) - &run.low), Signs::POSITIVE);
            let partial = Run { high: Some(end.clone().into()), ..exponents };
            match &context
                .with(&is_late)
                .explore(|branch| Summation { k: self.k, branch }.sum_of_run(&partial))?
                .into_arms()[..]
            {
                [only] => only.value.clone()?.at(&end, &self.index(), &context),
                _ => Err(no_form()),
            }
        };
        Ok(Some(match factor.as_kernel().map(|kernel| kernel.kind()) {
            Some(Kind::Call(Exp, exponent)) => total(exponent)?.call(Exp, &context)?,
            Some(Kind::Power([base, exponent])) if !base.depends_on(self.k) => {
                base.pow(&total(exponent)?, &context)?
            }
            Some(Kind::Power([base, exponent]))
                if !exponent.depends_on(self.k)
                    && self.inside(&run.span()).proves(base, Signs::POSITIVE) =>
            {
                self.product_of_run(&Run { term: base.clone(), ..run.clone() })?
                    .pow(exponent, &context)?
            }
            // Where the argument halves from each term to the next, the double angles telescope.
            Some(Kind::Call(function @ (Cos | Cosh), u)) if self.shifted(u, -1)? == u + u => {
                let sine = |index: &Expr| {
                    u.at(self.k, index, &context)?
                        .call(if *function == Cos { Sin } else { Sinh }, &context)
                };
                let (before, high) =
                    (&run.low - Expr::one(), run.high.clone().unwrap_or_else(|| self.index()));
                let last = match run.high {
                    Some(_) => sine(&high)? * Expr::from(2).pow(&(&high - &before), &context)?,
                    None => self.needed(u, &before)?,
                };
                self.valid(sine(&before)? / last)?
            }
            _ => return Ok(None),
        }))
    }

    /// Of the powers `(k + a)^count`. At infinity `gamma(n + a)` is asymptotic to `gamma(n)*n^a`.
    fn product_of_linear(self, offsets: &[(Expr, i64)], run: &Run) -> Result<Expr> {
        let context = self.context();
        let gamma = |u: Expr| u.call(Gamma, &context);
        let (mut product, mut starts) = (Expr::one(), Vec::new());
        for (offset, count) in offsets {
            let start = &run.low + offset;
            let is_pole =
                Condition::integer(&start).and(&Condition::sign(&start, Signs::NONPOSITIVE));
            let end = match &run.high {
                // The factors are negative integers.
                Some(high) if self.branch.holds(&is_pole)? => {
                    let sign = Expr::from(-1).pow(&(high - &run.low + Expr::one()), &context)?;
                    product = product
                        * (sign * gamma(Expr::one() - &start)? / gamma(-high - offset)?)?
                            .powi(*count)?;
                    continue;
                }
                Some(high) => gamma(high + offset + Expr::one())?,
                None => gamma(self.index() + Expr::one())? * self.index().pow(offset, &context)?,
            };
            product = product * end.powi(*count)?;
            starts.push((start, *count));
        }
        product / self.product_of_gammas(starts)?
    }

    /// With the reflection formula used for each pair of arguments that add up to an integer.
    fn product_of_gammas(self, mut powers: Vec<(Expr, i64)>) -> Result<Expr> {
        let (context, mut product) = (self.context(), Expr::one());
        while let Some((u, count)) = powers.pop() {
            let mirror = |(v, other): &(Expr, i64)| {
                whole_gap(&(&u + v), &Expr::one()).filter(|_| *other == count)
            };
            let partner =
                powers.iter().enumerate().find_map(|(place, power)| Some((place, mirror(power)?)));
            let value = match partner {
                Some((place, steps)) if !self.branch.holds(&Condition::integer(&u))? => {
                    powers.remove(place);
                    (rising(&(Expr::one() - &u), steps)? * pi() / self.sine(&(&u * pi()))?)?
                }
                _ => u.call(Gamma, &context)?,
            };
            product = product * value.powi(count)?;
        }
        Ok(product)
    }

    /// In rectangular form.
    fn sine(self, angle: &Expr) -> Result<Expr> {
        let call = |function, u: &Expr| u.call(function, &self.context());
        let (x, y) = (call(Re, angle)?, call(Im, angle)?);
        Ok(call(Sin, &x)? * call(Cosh, &y)?
            + (call(Cos, &x)? * call(Sinh, &y)?).scaled(&Number::i()))
    }
}
